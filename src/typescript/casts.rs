//! `a as T`, `a satisfies T`, `a!` and `<T>a`. The source's parentheses all stay, since
//! `(0, a.b)()` and `(a?.b).c` depend on them.

use std::{iter::successors, ops::Range};

use swc_ecma_ast::{AssignExpr, BinExpr, BinaryOp, Expr, SimpleAssignTarget};
use swc_ecma_visit::VisitWith;

use super::Stripper;
use crate::{
    Fault,
    syntax::{
        shapes::{is_anonymous, unwrapped, wrapped, wrapped_target},
        text::{end, is_line_end, is_word_byte, range, start},
    },
};

/// Offsets at which removing a leading `<T>` could change how the code after it is parsed.
#[derive(Default)]
pub struct RestrictedStarts {
    /// The start of a statement or of an arrow function's body, where `{`, `function` and `class`
    /// would not start an expression.
    pub of_statement: Option<usize>,
    /// The start of the operand that moves to such a place when its `<T>` is removed.
    exposed: Option<usize>,
    /// The start of the operand of `return`, `throw` or `yield`, before which no line may end.
    pub on_same_line: Option<usize>,
}

/// The operand of `as` or `satisfies`.
pub fn infix_operand(expr: &Expr) -> Option<&Expr> {
    let is_infix = expr.is_ts_as() || expr.is_ts_satisfies() || expr.is_ts_const_assertion();
    is_infix.then(|| wrapped(expr)).flatten()
}

impl Stripper<'_> {
    pub(super) fn cast(&mut self, operand: &Expr, whole: Range<usize>) {
        // The parser gives `<const>a` the same node as `a as const`.
        if whole.start < start(operand) {
            return self.assertion(operand, whole.start, whole.start);
        }
        operand.visit_with(self);
        // A space keeps the tokens on both sides apart, in `1!.toFixed()` and in `/a/!in b`.
        let needs_space = match self.source.as_bytes().get(whole.end) {
            Some(b'.') => unwrapped(operand).is_lit(),
            next => next.is_some_and(|&it| is_word_byte(it)),
        };
        self.replace(end(operand)..whole.end, if needs_space { " " } else { "" });
    }

    /// Strips the type from `<T>a`, which starts at `from`.
    pub(super) fn assertion(&mut self, operand: &Expr, from: usize, type_end: usize) {
        let here = Some(from);
        // Without a space, `-<T>-a` would become `--a`.
        let follows_sign = self.source[..from].ends_with(['+', '-', '/', '!']);
        let gap = if follows_sign { " " } else { "" };
        let is_restricted = self.starts.on_same_line == here;
        if is_restricted && self.source[from..start(operand)].contains(is_line_end) {
            self.splice(from..start(operand), gap.to_owned());
        } else {
            self.replace(from..self.find(type_end, ">").end, gap);
        }
        if is_restricted {
            self.starts.on_same_line = Some(start(operand));
        }
        if self.starts.of_statement == here || self.starts.exposed == here {
            self.starts.exposed = Some(start(operand));
        }
        operand.visit_with(self);
    }

    /// Adds parentheses where an expression would become a block or a declaration: in `<T>{ a
    /// }.a;`, `() => <T>{ a }` and `export default <T>function f() {}`.
    pub(super) fn parenthesize_if_exposed(&mut self, expr: &Expr) {
        if self.starts.exposed == Some(start(expr)) {
            self.insert(start(expr), "(");
            self.append(expr, ")");
        }
    }

    /// Records the cast in `-a as T ** b`, since `-a ** b` is a syntax error. The parser refuses
    /// every other cast whose removal would need parentheses.
    pub(super) fn note_cast_before_power(&mut self, node: &BinExpr) {
        let is_prefixed =
            |it: &Expr| it.is_unary() || it.is_await_expr() || it.is_ts_type_assertion();
        let mut operands = successors(infix_operand(&node.left), |it| infix_operand(it));
        if node.op == BinaryOp::Exp && operands.any(is_prefixed) {
            self.stripping.casts_before_power.insert(end(&node.left));
        }
    }

    /// With `tsc`, `(f as T) = () => {}` gives the function the name `f`. `(f) = () => {}` would
    /// not, so the parentheses are removed with the cast.
    pub(super) fn assignment(&mut self, node: &AssignExpr) {
        let target = node.left.as_simple();
        let is_cast = |it: &SimpleAssignTarget| {
            let inner = it.as_paren().map(|it| it.expr.unwrap_parens());
            inner.is_some_and(|it| wrapped(it).is_some())
        };
        let inner = target.filter(|it| is_cast(it)).and_then(wrapped_target);
        match inner.filter(|it| it.is_ident() && is_anonymous(&node.right)) {
            Some(name) => {
                self.erase(start(&node.left)..start(name));
                name.visit_with(self);
                self.erase(end(name)..end(&node.left));
            }
            None => node.left.visit_with(self),
        }
        node.right.visit_with(self);
    }

    /// Reports an invalid target under a cast, as in `(f() as T) = 1`, which the parser accepts.
    pub(super) fn check_target(&mut self, target: &SimpleAssignTarget) {
        let is_reference = |it: &Expr| it.is_ident() || it.is_member() || it.is_super_prop();
        if let Some(inner) = wrapped_target(target).filter(|it| !is_reference(it)) {
            let fault = Fault::error(range(inner), "this cannot be assigned to");
            self.faults.push(fault);
        }
    }
}
