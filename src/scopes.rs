//! Where a file's directives hold, for a tool that has its own syntax tree, as ESLint does.

use std::ops::Range;

use serde::Serialize;
use swc_common::Spanned;
use swc_ecma_ast::{ArrowExpr, Constructor, Function, Module, ModuleItem, Script, Stmt};
use swc_ecma_visit::{Visit, VisitWith};

use crate::{
    Language,
    directive::{self, Overloading, Words},
    parse,
    text::{Units, end, range, start},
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
    let find = || {
        let mut finder = Finder {
            units: Units::new(source),
            length: source.len(),
            scopes: Vec::new(),
        };
        let language = Language::of(filename).unwrap_or(Language::Js);
        parse::parse(source, language).ok()?.visit_with(&mut finder);
        Some(finder.scopes)
    };
    let found = parse::with_stack(source.len(), find);
    found.ok().flatten().unwrap_or_default()
}

/// A misspelt word may stand for any, and a linter's fix must not undo what it was meant to turn on.
const EVERY_WORD: Words = Words {
    assign: true,
    index: true,
    call: true,
    strict: true,
};

struct Finder {
    units: Units,
    length: usize,
    scopes: Vec<Scope>,
}

impl Finder {
    fn add<'n>(&mut self, start: usize, end: usize, body: impl IntoIterator<Item = &'n Stmt>) {
        let ours = directive::prologue(body)
            .filter_map(|(_, string)| Some((range(string), directive::read(string)?)));
        let units = &self.units;
        self.scopes
            .extend(ours.last().map(|(string, reading)| Scope {
                start: units.at(start),
                end: units.at(end),
                words: reading.unwrap_or(Some(EVERY_WORD)),
                directive: units.at(string.start)..units.at(string.end),
            }));
    }

    /// A method's span starts at its decorators and its key, which are outside its scope.
    fn function(&mut self, parameters: &[impl Spanned], body: &impl Spanned, statements: &[Stmt]) {
        let from = parameters.first().map_or(start(body), start);
        self.add(from, end(body), statements);
    }
}

impl Visit for Finder {
    fn visit_module(&mut self, node: &Module) {
        let statements = node.body.iter().map_while(ModuleItem::as_stmt);
        self.add(0, self.length, statements);
        node.visit_children_with(self);
    }

    fn visit_script(&mut self, node: &Script) {
        self.add(0, self.length, &node.body);
        node.visit_children_with(self);
    }

    fn visit_function(&mut self, node: &Function) {
        if let Some(body) = &node.body {
            self.function(&node.params, body, &body.stmts);
        }
        node.visit_children_with(self);
    }

    fn visit_constructor(&mut self, node: &Constructor) {
        if let Some(body) = &node.body {
            self.function(&node.params, body, &body.stmts);
        }
        node.visit_children_with(self);
    }

    fn visit_arrow_expr(&mut self, node: &ArrowExpr) {
        if let Some(body) = node.body.as_function_body() {
            self.function(&node.params, body, &body.stmts);
        }
        node.visit_children_with(self);
    }
}
