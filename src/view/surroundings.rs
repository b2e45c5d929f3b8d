//! What a view needs to know about the code around its sites and inside their operands.

use std::ops::Range;

use rustc_hash::FxHashSet;
use swc_ecma_ast::*;
use swc_ecma_visit::{Visit, VisitWith};

use crate::syntax::{
    shapes::unwrapped,
    text::{range, start},
};

#[derive(Default)]
pub struct Surroundings {
    /// Where an opening parenthesis could change the meaning of the code before it. It would continue
    /// a line that has no semicolon, and TypeScript reads `a < b, c > (d)` as a generic call.
    unfit_for_parenthesis: FxHashSet<usize>,
    /// The expressions that are only tested for being true.
    conditions: FxHashSet<Range<usize>>,
    /// In source order, each before those inside it.
    functions: Vec<Range<usize>>,
    /// Where the function, array, object and template literals start, in source order.
    literals: Vec<usize>,
}

impl Surroundings {
    pub fn of(program: &Program) -> Self {
        let mut found = Self::default();
        program.visit_with(&mut found);
        found.functions.sort_by_key(|it| it.start);
        found.literals.sort_unstable();
        found
    }

    pub fn allows_parenthesis(&self, at: usize) -> bool {
        !self.unfit_for_parenthesis.contains(&at)
    }

    pub fn is_condition(&self, expression: &Range<usize>) -> bool {
        self.conditions.contains(expression)
    }

    /// The function literals in a stretch of code.
    pub fn functions_in(&self, code: &Range<usize>) -> &[Range<usize>] {
        let before = |at| self.functions.partition_point(|it| it.start < at);
        &self.functions[before(code.start)..before(code.end)]
    }

    /// Whether a stretch of code holds a literal whose type depends on the type that is expected of it.
    pub fn has_literal(&self, code: &Range<usize>) -> bool {
        let first = self.literals.partition_point(|&at| at < code.start);
        self.literals.get(first).is_some_and(|&at| at < code.end)
    }

    fn test(&mut self, condition: &Expr) {
        let mut pending = vec![condition];
        while let Some(expr) = pending.pop() {
            match unwrapped(expr) {
                Expr::Bin(it) if it.op.may_short_circuit() => pending.push(&it.right),
                Expr::Cond(it) => pending.extend([&*it.cons, &*it.alt]),
                Expr::Seq(it) => pending.extend(it.exprs.last().map(|last| &**last)),
                other => drop(self.conditions.insert(range(other))),
            }
        }
    }
}

impl Visit for Surroundings {
    fn visit_stmt(&mut self, statement: &Stmt) {
        match statement {
            Stmt::Expr(it) => drop(self.unfit_for_parenthesis.insert(start(it))),
            Stmt::If(IfStmt { test, .. })
            | Stmt::While(WhileStmt { test, .. })
            | Stmt::DoWhile(DoWhileStmt { test, .. })
            | Stmt::For(ForStmt {
                test: Some(test), ..
            }) => self.test(test),
            _ => {}
        }
        statement.visit_children_with(self);
    }

    fn visit_expr(&mut self, expr: &Expr) {
        match expr {
            Expr::Bin(it) => match it.op {
                op!("&&") | op!("||") => self.test(&it.left),
                op!(">") | op!(">>") | op!(">>>") => {
                    self.unfit_for_parenthesis.insert(start(&it.right));
                }
                _ => {}
            },
            Expr::Unary(it) if it.op == op!("!") => self.test(&it.arg),
            Expr::Cond(it) => self.test(&it.test),
            Expr::Arrow(_) | Expr::Fn(_) => {
                self.functions.push(range(expr));
                self.literals.push(start(expr));
            }
            Expr::Array(_) | Expr::Object(_) | Expr::Tpl(_) => self.literals.push(start(expr)),
            _ => {}
        }
        expr.visit_children_with(self);
    }

    fn visit_method_prop(&mut self, method: &MethodProp) {
        self.functions.push(range(method));
        method.visit_children_with(self);
    }
}
