//! The model as plain offsets, for tools that have a syntax tree of their own: ESLint and editors.

use std::ops::Range;

use serde::Serialize;

use super::{Model, directive::Overloading, header::header_end};
use crate::{
    Language, names,
    syntax::{
        parse,
        text::{Units, range},
    },
};

/// Offsets count UTF-16 code units. `node/binding/types.d.cts` describes the fields.
#[derive(Debug, Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Outline {
    parses: bool,
    header_end: usize,
    scopes: Vec<Scope>,
    sites: Vec<Range<usize>>,
    decorators: Vec<Range<usize>>,
    type_expressions: Vec<Range<usize>>,
    overloads: Vec<Overload>,
}

#[derive(Debug, Serialize)]
struct Overload {
    parameters: Vec<Range<usize>>,
}

#[derive(Debug, Serialize)]
struct Scope {
    start: usize,
    end: usize,
    words: Overloading,
    directive: Range<usize>,
}

/// Of a source that does not parse, only the end of the header is known.
pub fn outline(source: &str, filename: &str) -> Outline {
    let language = Language::of(filename).unwrap_or(Language::Js);
    let units = Units::new(source);
    let convert =
        |range: &Range<usize>| units.at(range.start)..units.at(range.end.min(source.len()));
    let make = || {
        let program = parse::parse(source, language).ok()?;
        let names = names::analyze(&program, language, false);
        let Model {
            scopes,
            sites,
            definitions,
            ..
        } = Model::of(source, &program, names, &[], None);
        let scopes = scopes.list.iter().map(|scope| {
            let Range { start, end } = convert(&scope.range);
            Scope {
                start,
                end,
                words: scope.overloading,
                directive: convert(&scope.directive),
            }
        });
        let overloads = definitions.overloads.iter().map(|it| Overload {
            parameters: it.parameters.iter().map(|it| convert(&range(it))).collect(),
        });
        let type_expressions = definitions.type_expressions.values();
        Some(Outline {
            overloads: overloads.collect(),
            parses: true,
            header_end: 0,
            scopes: scopes.collect(),
            sites: sites
                .list
                .iter()
                .map(|it| convert(&(it.range.start..it.end)))
                .collect(),
            decorators: definitions.decorators.iter().map(convert).collect(),
            type_expressions: type_expressions.map(|it| convert(&it.range)).collect(),
        })
    };
    let found = parse::with_stack(source.len(), make).ok().flatten();
    Outline {
        header_end: units.at(header_end(source)),
        ..found.unwrap_or_default()
    }
}
