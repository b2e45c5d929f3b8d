//! Functions and other bodies: their directives, and the declarations that follow those.

use std::{mem, ops::Range};

use swc_ecma_ast::{ArrowExpr, ArrowFunctionBody, Expr, Function, Stmt};
use swc_ecma_visit::VisitWith;

use super::{Rewriter, frames::FrameKind};
use crate::{
    Runtime,
    model::directive::Directive,
    names::tools,
    syntax::{
        shapes::{prologue, unwrapped},
        text::{end, is_line_end, range, start},
    },
};

/// What is left of a directive prologue.
pub struct Prologue {
    pub length: usize,
    /// Where it ends, if there is one.
    pub end: Option<usize>,
    /// `;` if text at that place needs one before it.
    pub separator: &'static str,
    /// Whether its last directive was ours, which left its line free.
    pub ends_with_ours: bool,
}

impl Rewriter<'_> {
    /// Removes our directives.
    pub(super) fn prologue<'n>(
        &mut self,
        statements: impl IntoIterator<Item = &'n Stmt>,
    ) -> Prologue {
        let mut left = Prologue {
            length: 0,
            end: None,
            separator: "",
            ends_with_ours: false,
        };
        for (statement, string) in prologue(statements) {
            let directive = Directive::of(string);
            self.has_unknown_directive |= matches!(directive, Directive::Unknown);
            left.ends_with_ours = matches!(directive, Directive::Ours(_));
            if left.ends_with_ours {
                self.edits
                    .replace(range(statement), mem::take(&mut left.separator));
            } else {
                left.separator = if self.source[range(statement)].ends_with(';') {
                    ""
                } else {
                    ";"
                };
            }
            (left.length, left.end) = (left.length + 1, Some(end(statement)));
        }
        left
    }

    /// The parameters and the body of any function that has braces.
    pub(super) fn callable(
        &mut self,
        parameters: &impl VisitWith<Self>,
        braces: Range<usize>,
        statements: &[Stmt],
    ) {
        let outer = (
            self.scope,
            self.may_be_moved,
            mem::take(&mut self.completes_script),
        );
        let inside = self.model.scopes.at(braces.start);
        (self.scope, self.may_be_moved) = (inside.overloading, inside.has_unknown_directive);
        self.in_frame(FrameKind::Bare, |this| parameters.visit_with(this));
        let prologue = self.prologue(statements);
        let statements = &statements[prologue.length..];
        let first = statements.first().filter(|it| tools::must_be_first(it));
        let at = first.map(end).or(prologue.end).unwrap_or(braces.start + 1);
        let slot = self.edits.reserve(at);
        let declarations = self.body(braces, |this| this.statements(statements, &prologue));
        if !declarations.is_empty() {
            let text = match first {
                Some(_) => format!(";{declarations}"),
                None if prologue.ends_with_ours => {
                    format!("{}{}", prologue.separator, declarations.trim_start())
                }
                None => format!("{}{declarations}", prologue.separator),
            };
            self.edits.prepend(slot, &text, None);
        }
        (self.scope, self.may_be_moved, self.completes_script) = outer;
    }

    pub(super) fn function(&mut self, node: &Function) {
        node.decorators.visit_with(self);
        self.undecorated(node);
    }

    /// A function but for its decorators.
    pub(super) fn undecorated(&mut self, node: &Function) {
        if let Some(body) = &node.body {
            self.callable(&node.params, range(body), &body.stmts);
        }
    }

    /// `x => x.y++` -> `x => { var _$0; return …; }`
    pub(super) fn arrow(&mut self, node: &ArrowExpr) {
        let expr = match &*node.body {
            ArrowFunctionBody::FunctionBody(body) => {
                return self.callable(&node.params, range(body), &body.stmts);
            }
            ArrowFunctionBody::Expr(expr) => expr,
        };
        self.in_frame(FrameKind::Bare, |this| node.params.visit_with(this));
        if self.model.sites.is_inspected(node) {
            return self
                .in_frame(FrameKind::Bare, |this| this.expression(expr))
                .0;
        }
        let slot = self.edits.reserve(self.opening(start(expr)));
        let declarations = self.body(range(expr), |this| this.expression(expr));
        if !declarations.is_empty() {
            // Without its type, `x => <T>⏎ x.y++` starts with a line break, which would end the `return`.
            let has_lines = self.source[range(expr)].contains(is_line_end);
            let (open, close) = if has_lines { ("(", ")") } else { ("", "") };
            self.edits
                .prepend(slot, &format!("{{{declarations} return {open}"), None);
            self.edits
                .insert(end(expr), format!("{close}; }}"), end(expr));
        }
    }

    /// Visits a body in a frame of its own. Returns the statements that must open it.
    pub(super) fn body(&mut self, range: Range<usize>, visit: impl FnOnce(&mut Self)) -> String {
        let (is_early, uses) = (self.frame().early, self.runtime_uses);
        let renders = self.analysis.frameworks.is_in_render(range.end - 1);
        let (key, frame) = self.in_frame(FrameKind::Body, |this| {
            this.frame().optimizes &= !renders;
            visit(this);
            this.key_pattern(&range)
        });
        let keyword = if renders { "let" } else { "var" };
        let declarations = self.declarations(&frame, keyword) + &key;
        match is_early.then(|| self.early_install(range, uses)).flatten() {
            Some(install) => format!(" {install};{declarations}"),
            None => declarations,
        }
    }

    /// A parameter's default or computed key. A body installs the runtime too late for those.
    pub(super) fn before_body(&mut self, expr: &Expr) {
        if !self.frame().early || matches!(unwrapped(expr), Expr::Arrow(_) | Expr::Fn(_)) {
            return self.expression(expr);
        }
        let (slot, uses) = (
            self.edits.reserve(self.opening(start(expr))),
            self.runtime_uses,
        );
        self.expression(expr);
        if let Some(install) = self.early_install(range(expr), uses) {
            self.edits.prepend(slot, &format!("({install}, "), None);
            self.edits.insert(end(expr), ")", end(expr));
        }
    }

    /// The call that installs the runtime, if the code just visited needs it.
    fn early_install(&mut self, range: Range<usize>, uses_before: usize) -> Option<String> {
        let mentions = &self.analysis.mentions;
        let next = mentions.get(mentions.partition_point(|&it| it < range.start));
        let needs_it = self.runtime_uses > uses_before || next.is_some_and(|it| range.contains(it));
        let installs = needs_it && self.options.runtime == Runtime::Inline;
        self.installs_early |= installs;
        installs.then(|| self.generated("install()"))
    }
}
