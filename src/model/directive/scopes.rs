//! The stretches of a file that its directives cover, for code that asks by position.

use std::ops::Range;

use swc_common::Spanned;
use swc_ecma_ast::{ArrowExpr, Constructor, Function, Module, ModuleItem, Program, Script, Stmt};
use swc_ecma_visit::{Visit, VisitWith};

use super::{Overloading, read};
use crate::{
    Fault,
    syntax::{
        shapes::prologue,
        text::{end, range, start},
    },
};

/// Each file or function that has a directive, before those inside it.
pub struct Scopes(pub Vec<Scope>);

pub struct Scope {
    pub range: Range<usize>,
    /// The string that counts, with its quotes.
    pub directive: Range<usize>,
    pub reading: Result<Overloading, Fault>,
}

impl Scopes {
    pub fn of(program: &Program) -> Self {
        let mut scopes = Self(Vec::new());
        program.visit_with(&mut scopes);
        scopes
    }

    /// What holds at a position. Nothing does under a directive that has an error.
    pub fn at(&self, position: usize) -> Overloading {
        let scope = self.0.iter().rfind(|it| it.range.contains(&position))?;
        *scope.reading.as_ref().ok()?
    }

    fn add<'n>(&mut self, covered: Range<usize>, body: impl IntoIterator<Item = &'n Stmt>) {
        let ours = prologue(body).filter_map(|(_, string)| Some((range(string), read(string)?)));
        self.0.extend(ours.last().map(|(directive, reading)| Scope {
            range: covered,
            directive,
            reading,
        }));
    }

    /// A method's span starts at its decorators and its key, which are outside its scope.
    fn function(&mut self, parameters: &[impl Spanned], body: &impl Spanned, statements: &[Stmt]) {
        let from = parameters.first().map_or(start(body), start);
        self.add(from..end(body), statements);
    }
}

impl Visit for Scopes {
    fn visit_module(&mut self, node: &Module) {
        let statements = node.body.iter().map_while(ModuleItem::as_stmt);
        self.add(0..usize::MAX, statements);
        node.visit_children_with(self);
    }

    fn visit_script(&mut self, node: &Script) {
        self.add(0..usize::MAX, &node.body);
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
