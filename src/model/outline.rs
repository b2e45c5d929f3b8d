//! Where a file's directives hold, for a tool that has its own syntax tree, as ESLint does.

use std::ops::Range;

use serde::Serialize;

use crate::{
    Language,
    model::directive::{Overloading, Scopes, Words},
    syntax::{parse, text::Units},
};

/// A file or a function that has a directive. Offsets count UTF-16 code units.
#[derive(Clone, Debug, Serialize)]
pub struct Scope {
    pub start: usize,
    pub end: usize,
    pub words: Overloading,
    /// The string that counts, with its quotes.
    pub directive: Range<usize>,
}

/// Each scope comes before those inside it. A source that does not parse has none.
pub fn scopes(source: &str, filename: &str) -> Vec<Scope> {
    let language = Language::of(filename).unwrap_or(Language::Js);
    let find = || Some(Scopes::of(&parse::parse(source, language).ok()?).0);
    let found = parse::with_stack(source.len(), find).ok().flatten();
    let units = Units::new(source);
    let scopes = found.into_iter().flatten().map(|it| Scope {
        start: units.at(it.range.start),
        end: units.at(it.range.end.min(source.len())),
        words: it.reading.unwrap_or(Some(EVERY_WORD)),
        directive: units.at(it.directive.start)..units.at(it.directive.end),
    });
    scopes.collect()
}

/// A misspelt word may stand for any, and a linter's fix must not undo what it was meant to turn on.
const EVERY_WORD: Words = Words {
    assign: true,
    index: true,
    call: true,
    strict: true,
};
