//! The definition scan: all that a file does that could give an operator a meaning.
//!
//! `node/typescript/trust` does the runtime's lookup at build time, and reads this as JSON. A site
//! can skip its dispatch only if nothing that is listed here could serve it differently.

use std::collections::BTreeSet;

use serde::Serialize;
use swc_ecma_ast::{Expr, ObjectLit, PropOrSpread};
use swc_ecma_visit::{Visit, VisitWith, noop_visit_type};

use super::definitions::{
    self, ClassInfo, Definition, Named, SymbolMethod,
    symbols::{key_text, literal_key},
};
use crate::{
    Language,
    names::{self, Bindings, Declared},
    syntax::{parse, text::Units},
};

/// Offsets count UTF-16 code units.
#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct DefinitionScan {
    definitions: Vec<Definition>,
    methods: Vec<SymbolMethod>,
    classes: Vec<ClassInfo>,
    /// The keys of each object literal. `...` stands for a spread.
    shapes: BTreeSet<Vec<String>>,
    imports: BTreeSet<String>,
    /// Whether it has an `import(path)` or a `require(path)` whose path is not a literal.
    has_computed_import: bool,
    /// The names of the variables that a call can assign.
    unsteady: BTreeSet<String>,
}

/// There is none of a source that does not parse.
pub fn scan(source: &str, filename: &str) -> Option<DefinitionScan> {
    let language = Language::of(filename).unwrap_or(Language::Js);
    let make = || {
        let program = parse::parse(source, language).ok()?;
        let names = names::analyze(&program, language, false);
        let found = definitions::find(&program, &names, &mut Vec::new());
        let mut scan = DefinitionScan {
            definitions: found.list,
            methods: found.methods,
            classes: found.classes,
            shapes: BTreeSet::new(),
            imports: names.imports.iter().map(|it| it.to_string()).collect(),
            has_computed_import: names.has_computed_import,
            unsteady: BTreeSet::new(),
        };
        program.visit_with(&mut Values {
            bindings: &names.bindings,
            scan: &mut scan,
        });
        scan.convert_offsets(&Units::new(source));
        Some(scan)
    };
    parse::with_stack(source.len(), make).ok().flatten()
}

impl DefinitionScan {
    fn convert_offsets(&mut self, units: &Units) {
        let types = self
            .definitions
            .iter_mut()
            .flat_map(|it| &mut it.types)
            .flatten();
        for named in types.chain(self.classes.iter_mut().flat_map(|it| &mut it.parent)) {
            if let Named::Name { at, .. } = named {
                *at = units.at(*at);
            }
        }
        for class in &mut self.classes {
            class.at = class.at.map(|at| units.at(at));
        }
    }
}

/// Gathers the facts about values that only `trustTypes` needs.
struct Values<'a> {
    bindings: &'a Bindings,
    scan: &'a mut DefinitionScan,
}

impl Visit for Values<'_> {
    noop_visit_type!();

    fn visit_expr(&mut self, node: &Expr) {
        if let Some(name) = node.as_ident() {
            let declared = self.bindings.declaration(name).map(|it| it.declared);
            let is_constant = matches!(
                declared,
                Some(Declared::Const | Declared::Class | Declared::Decorator)
            );
            if !is_constant && !self.bindings.is_steady(name) {
                self.scan.unsteady.insert(name.sym.to_string());
            }
        }
        node.visit_children_with(self);
    }

    fn visit_object_lit(&mut self, node: &ObjectLit) {
        let keys = node.props.iter().filter_map(|property| match property {
            PropOrSpread::Spread(_) => Some("...".to_owned()),
            PropOrSpread::Prop(it) if let Some(name) = it.as_shorthand() => {
                Some(name.sym.to_string())
            }
            other => key_text(literal_key(other)?),
        });
        self.scan.shapes.insert(keys.collect());
        node.visit_children_with(self);
    }
}
