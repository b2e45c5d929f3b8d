//! Statements: keeping them apart where the source has no semicolons, and blocks for temporaries.

use std::{mem, ops::Range};

use swc_common::Spanned;
use swc_ecma_ast::{ExprStmt, ForStmt, Stmt, SwitchCase, WithStmt};
use swc_ecma_visit::VisitWith;

use super::{Rewriter, frames::FrameKind, functions::Prologue, splice::starts_with_parenthesis};
use crate::syntax::text::{end, is_word_byte, next_token, range, start};

fn is_loop(statement: &Stmt) -> bool {
    match statement {
        Stmt::Labeled(it) => is_loop(&it.body),
        _ => matches!(
            statement,
            Stmt::For(_) | Stmt::ForIn(_) | Stmt::ForOf(_) | Stmt::While(_) | Stmt::DoWhile(_)
        ),
    }
}

/// An export never continues the statement before it. Its span also leaves out the decorators in
/// `@d(a + b) export class C {}`, and a semicolon after those would detach them from the class.
fn is_export(statement: &str) -> bool {
    let rest = statement.strip_prefix("export");
    rest.is_some_and(|it| !it.bytes().next().is_none_or(is_word_byte))
}

impl Rewriter<'_> {
    pub(super) fn statements<N: VisitWith<Self> + Spanned>(
        &mut self,
        items: &[N],
        prologue: &Prologue,
    ) {
        self.list(items, prologue.separator.is_empty(), |this, it| {
            it.visit_with(this)
        });
    }

    /// `a⏎f().x += 1` must not become `a⏎(_$0 = f(), …)`, which calls `a`.
    pub(super) fn list<N: Spanned>(
        &mut self,
        items: &[N],
        mut is_apart: bool,
        mut visit: impl FnMut(&mut Self, &N),
    ) {
        // `let⏎~x` reads a variable, but `let⏎Function[…](x)` declares one.
        let mut follows_let = false;
        for item in items {
            let slot = (!is_apart && self.scope.is_some() && !is_export(&self.source[range(item)]))
                .then(|| self.edits.reserve(self.opening(start(item))));
            visit(self, item);
            // A block would become the body of `declare function f(): void`.
            let is_typescript = self.language.is_typescript();
            let continues = |it: &str| {
                follows_let || starts_with_parenthesis(it) || (is_typescript && it.starts_with('{'))
            };
            if let Some(slot) = slot.filter(|&it| {
                self.edits
                    .first_text_after(it, start(item))
                    .is_some_and(continues)
            }) {
                self.edits.prepend(slot, ";", Some(start(item)));
            }
            is_apart = self.source[range(item)].ends_with(';');
            follows_let = &self.source[range(item)] == "let";
        }
    }

    /// `i++⏎[a, b] = …` must not become `i = increment(i)⏎[a, b] = …`, which indexes the result.
    pub(super) fn terminate(&mut self, range: Range<usize>) {
        let is_rewritten = self
            .edits
            .last_text_at(range.end)
            .is_some_and(|it| !it.is_empty());
        let continues = || {
            let next = &self.source[next_token(self.source, range.end)..];
            // A class member can be called `in` or `instanceof`.
            next.starts_with(['(', '[', '`', '+', '-', '/', '*', '<']) || next.starts_with("in")
        };
        if is_rewritten && !self.source[..range.end].ends_with(';') && continues() {
            self.edits.insert(range.end, ";", range.end);
        }
    }

    pub(super) fn statement(&mut self, statement: &Stmt) {
        match statement {
            _ if let Some(body) = self.reactive_body(statement) => self.reactive_statement(body),
            // Outside any function, a script has no place for temporaries, so a loop gets a block for them.
            _ if !self.can_declare() && self.scope.is_some() && is_loop(statement) => {
                self.in_block(statement, FrameKind::Body)
            }
            Stmt::Expr(_) | Stmt::Return(_) | Stmt::Throw(_) | Stmt::Decl(_) => {
                statement.visit_children_with(self);
                self.terminate(range(statement));
            }
            _ => statement.visit_children_with(self),
        }
    }

    /// `statement` -> `{ let _$0; statement }`
    fn in_block(&mut self, statement: &Stmt, kind: FrameKind) {
        let slot = self.edits.reserve(self.opening(start(statement)));
        let ((), frame) = self.in_frame(kind, |this| this.statement(statement));
        let declarations = self.declarations(&frame, "let");
        if !declarations.is_empty() {
            self.edits
                .prepend(slot, &format!("{{{declarations} "), None);
            self.edits.insert(end(statement), " }", end(statement));
        }
    }

    /// The object of a `with` could supply any name that is declared outside it.
    pub(super) fn with_statement(&mut self, node: &WithStmt) {
        self.expression(&node.obj);
        let outer = mem::replace(&mut self.inside_with, true);
        self.in_block(&node.body, FrameKind::Temporaries);
        self.inside_with = outer;
    }

    /// To TypeScript, `case (…): x => y` starts with an arrow function that has a return type.
    pub(super) fn switch_case(&mut self, node: &SwitchCase) {
        node.test.visit_with(self);
        let first = node.cons.first().and_then(Stmt::as_expr).map(|it| &it.expr);
        let first = first.map(|it| it.as_seq().map_or(it, |list| &list.exprs[0]));
        if let (Some(test), Some(arrow)) = (&node.test, first.filter(|it| it.is_arrow()))
            && self.language.is_typescript()
            && self.edits.last_text_at(end(test)).is_some()
        {
            self.edits.insert(start(arrow), ";", start(arrow));
        }
        node.cons.visit_with(self);
    }

    pub(super) fn expression_statement(&mut self, node: &ExprStmt) {
        if self.completes_script {
            self.expression(&node.expr);
        } else {
            self.discarded(&node.expr);
        }
    }

    pub(super) fn for_statement(&mut self, node: &ForStmt) {
        node.init.visit_with(self);
        node.test.visit_with(self);
        if let Some(update) = &node.update {
            // React Compiler gives up on a function whose loop has a bare `? :` in this place.
            let branches = self.words().assign || self.words().index;
            let is_voided = branches && self.analysis.frameworks.is_in_render(start(update));
            let (open, close) = if is_voided { ("void (", ")") } else { ("", "") };
            self.edits.insert(start(update), open, start(update));
            self.discarded(update);
            self.edits.insert(end(update), close, start(update));
        }
        node.body.visit_with(self);
    }
}
