//! Sites that the types have decided, under `trustTypes`: `a + b` stays, or becomes `a.add(b)`.
//!
//! A site without a verdict, or with one that cannot be printed here, dispatches as usual.
//! Assignments and updates ask for their own verdicts, in `assignment.rs` and `update.rs`.

mod callee;
mod functions;

use swc_ecma_ast::{BinExpr, BinaryOp, CallExpr, Expr, MemberExpr, UnaryExpr, UnaryOp};
use swc_ecma_visit::VisitWith;

pub use self::{
    callee::{Callee, Verdict},
    functions::FileFunction,
};
use super::{Rewriter, expression::Printed, fragment::Precedence, splice::starts_with_parenthesis};
use crate::{
    model::verdicts::Role,
    syntax::{
        shapes::unwrapped,
        text::{end, is_line_end, next_token, range, start},
    },
};

impl Rewriter<'_> {
    /// Returns `None`, having done nothing, for an expression that is no trusted site.
    pub(super) fn trusted(&mut self, expr: &Expr) -> Option<Printed> {
        if self.options.trusted.is_empty() {
            return None;
        }
        match (expr, self.verdict(expr, Role::Operator)) {
            (Expr::Unary(it), Some(verdict)) => return self.trusted_unary(it, verdict),
            (Expr::Bin(it), Some(Verdict::Native)) => return Some(self.native_binary(it)),
            (Expr::Bin(it), Some(Verdict::Call(callee))) => {
                return Some(self.trusted_binary(it, &callee));
            }
            _ => match (expr, self.trusted_link(expr)?) {
                (Expr::Member(it), callee) => self.trusted_brackets(start(it), it, &callee, ")"),
                (Expr::Call(it), callee) => self.trusted_call(it, &callee),
                _ => return None,
            },
        }
        Some(Precedence::Call.printed())
    }

    /// What serves an `a[k]` or an `f(x)`. To a chain around it, it is then a value like any other.
    pub(super) fn trusted_link(&self, expr: &Expr) -> Option<Callee> {
        match expr {
            Expr::Member(it) if it.prop.is_computed() => self.callee(it, Role::Read),
            Expr::Call(it) => self.callee(it.callee.as_expr()?, Role::Callee),
            _ => None,
        }
    }

    fn native_binary(&mut self, node: &BinExpr) -> Printed {
        let left = self.edits.reserve(self.opening(start(node)));
        self.expression(&node.left);
        let after_left = self.edits.reserve(end(&node.left));
        let right = self.edits.reserve(self.opening(start(&node.right)));
        self.expression(&node.right);
        self.note_native(node);
        // To TypeScript, `f(i < n, j > (…))` calls `i` with type arguments. Parentheses around the
        // second comparison do not stop its parser, which recovers from the error. `(0, j) > (…)` does.
        let first = self.edits.first_text_after(right, start(&node.right));
        if node.op.as_str().ends_with('>') && first.is_some_and(starts_with_parenthesis) {
            self.edits.prepend(left, "(0, ", Some(start(node)));
            self.edits.prepend(after_left, ")", Some(start(node)));
        }
        Precedence::Binary.printed()
    }

    fn trusted_binary(&mut self, node: &BinExpr, callee: &Callee) -> Printed {
        let infix = self.infix(end(&node.left), node.op.as_str(), start(&node.right));
        let (before, after, precedence) = callee.around(node.op == BinaryOp::NotEq);
        let opening = self.opening(start(node));
        // `a != b` -> `!a.equals(b)`
        if !callee.swapped && node.op != BinaryOp::In {
            self.edits.insert(opening, before, infix.at);
            let middle = self.first_operand(callee, &node.left, start(node), true);
            self.replace_infix(&infix, &middle);
            self.argument(&node.right);
            self.edits.insert(end(node), format!("){after}"), infix.at);
            return precedence.printed();
        }
        // `2 * v` -> `v.times(2)`
        if let Some(left) = self.repeatable(&node.left, Some(&range(&node.right))) {
            self.edits.insert(opening, before, infix.at);
            let middle = self.first_operand(callee, &node.right, start(node), true);
            self.edits
                .insert(end(node), format!("{middle}{left}){after}"), infix.at);
            return precedence.printed();
        }
        // `f() * v` -> `_$0 = f(), v.times(_$0)`
        self.with_temps(range(node), |this| {
            let left = this.keep(&node.left, None).text;
            this.replace_infix(&infix, before);
            let middle = this.first_operand(callee, &node.right, start(&node.right), true);
            this.edits
                .insert(end(node), format!("{middle}{left}){after}"), infix.at);
            Precedence::Sequence.printed()
        })
    }

    /// `-v` -> `v.negated()`, and `delete a[k]` -> `a.remove(k)`
    fn trusted_unary(&mut self, node: &UnaryExpr, verdict: Verdict) -> Option<Printed> {
        let (at, deletes) = (start(node), node.op == UnaryOp::Delete);
        let Verdict::Call(callee) = verdict else {
            match deletes {
                true => unwrapped(&node.arg).as_member()?.visit_children_with(self),
                false => self.expression(&node.arg),
            }
            return Some(Precedence::Unary.printed());
        };
        if deletes {
            self.trusted_brackets(at, node.arg.as_member()?, &callee, ")");
        } else {
            let middle = self.first_operand(&callee, &node.arg, at, false);
            self.edits.insert(end(node), middle + ")", at);
        }
        Some(Precedence::Call.printed())
    }

    /// `a[k]` -> `a.get(k)`. The source between `from` and the object goes, and `close` takes the
    /// place of the second bracket.
    pub(super) fn trusted_brackets(
        &mut self,
        from: usize,
        member: &MemberExpr,
        callee: &Callee,
        close: &str,
    ) {
        let middle = self.first_operand(callee, &member.obj, from, true);
        let bracket = next_token(self.source, end(&member.obj));
        self.edits.replace(bracket..bracket + 1, middle);
        if let Some(key) = member.prop.as_computed() {
            self.leading_argument(&key.expr);
        }
        self.edits
            .splice(end(member) - 1..end(member), close, Some(bracket));
    }

    /// `f(x)` -> `f.apply(x)`
    fn trusted_call(&mut self, node: &CallExpr, callee: &Callee) {
        let Some(object) = node.callee.as_expr() else {
            return;
        };
        let middle = self.first_operand(callee, object, start(node), !node.args.is_empty());
        let types_end = node.type_args.as_deref().map_or(end(object), end);
        let paren = next_token(self.source, types_end);
        self.erase(end(object)..paren);
        self.edits.replace(paren..paren + 1, middle);
        node.args.iter().for_each(|it| self.expression(&it.expr));
    }

    /// Makes an operand the receiver of a method, or the first argument of a function. The source
    /// between `from` and the operand goes. Returns the text that leads on to the other arguments.
    fn first_operand(
        &mut self,
        callee: &Callee,
        operand: &Expr,
        from: usize,
        more: bool,
    ) -> String {
        let opening = self.opening(from);
        let name = self.callee_name(callee);
        if !callee.is_method() {
            self.edits.insert(opening, name + "(", from);
            self.erase(from..start(operand));
            self.leading_argument(operand);
            return if more { ", " } else { "" }.to_owned();
        }

        let slot = self.edits.reserve(opening);
        let is_moved = from < start(operand);
        if let Some(paren) = operand.as_paren().filter(|_| is_moved) {
            self.edits.prepend(slot, "(", Some(from));
            self.erase(from..start(operand) + 1);
            self.expression(&paren.expr);
            return name + "(";
        }
        self.erase(from..start(operand));
        let inner = self.edits.reserve(self.opening(start(operand)));
        let printed = self.operand_at(operand, Precedence::Sequence);
        // What was in front of the operand may have kept it from starting a statement, as in
        // `return -⏎v` and `a⏎2 * [v][0]`.
        let starts_safely = || {
            starts_with_name(operand)
                && self.edits.first_text_after(inner, start(operand)).is_none()
                && !self.source[from..start(operand)].contains(is_line_end)
        };
        let printed = match is_moved && !starts_safely() {
            true => Precedence::Sequence.printed(),
            false => printed,
        };
        self.fit(slot, from..end(operand), printed, Precedence::Call);
        name + "("
    }

    pub(super) fn argument(&mut self, expr: &Expr) {
        self.operand_at(expr, Precedence::Assignment);
        self.unparenthesize(expr);
    }

    /// An argument that others may follow. To TypeScript, `f(i < j, j > (k))` calls `i` with type
    /// arguments, so no `<` may stand outside brackets.
    fn leading_argument(&mut self, expr: &Expr) {
        match self.source[range(expr)].contains('<') {
            true => self.operand_at(expr, Precedence::Unary),
            false => self.operand_at(expr, Precedence::Assignment),
        };
    }
}

fn starts_with_name(expr: &Expr) -> bool {
    match expr {
        Expr::Ident(name) => name.sym != "let",
        Expr::This(_) | Expr::New(_) | Expr::SuperProp(_) => true,
        Expr::Member(it) => starts_with_name(&it.obj),
        Expr::Call(it) => it.callee.as_expr().is_some_and(|it| starts_with_name(it)),
        Expr::TsNonNull(it) => starts_with_name(&it.expr),
        _ => false,
    }
}
