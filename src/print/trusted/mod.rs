//! Sites that the types have decided, under `trustTypes`: `a + b` stays, or becomes `a.add(b)`.
//!
//! A site without a verdict, or with one that cannot be printed here, dispatches as usual.

mod assignment;
mod callee;
mod functions;

use swc_ecma_ast::{BinExpr, BinaryOp, CallExpr, Expr, MemberExpr, UnaryExpr, UnaryOp};
use swc_ecma_visit::VisitWith;

use self::callee::{Callee, Verdict};
pub use self::functions::FileFunction;
use super::Rewriter;
use crate::{
    model::verdicts::Role,
    syntax::{
        shapes::{is_unfit_argument, unwrapped},
        text::{end, is_line_end, next_token, range, start},
    },
};

impl Rewriter<'_> {
    /// Returns false, having done nothing, for an expression that is no trusted site. `is_used`
    /// is false where the value is dropped.
    pub(super) fn trusted(&mut self, expr: &Expr, is_used: bool) -> bool {
        // Svelte reads the text of an assignment, and `svelte.rs` knows what it must see.
        if self.scope.is_none() || self.options.trusted.is_empty() || self.svelte.compiles {
            return false;
        }
        match (expr, self.verdict(expr, Role::Operator)) {
            (Expr::Assign(it), verdict) => return self.trusted_assignment(it, verdict, is_used),
            (Expr::Update(it), Some(verdict)) => return self.trusted_update(it, verdict, is_used),
            (Expr::Unary(it), Some(verdict)) => return self.trusted_unary(it, verdict),
            (Expr::Bin(it), Some(Verdict::Native)) => self.native_binary(it),
            (Expr::Bin(it), Some(Verdict::Call(callee))) => self.trusted_binary(it, &callee),
            _ => match (expr, self.trusted_link(expr)) {
                (Expr::Member(it), Some(callee)) => self.trusted_brackets(it, &callee, ")"),
                (Expr::Call(it), Some(callee)) => self.trusted_call(it, &callee),
                _ => return false,
            },
        }
        true
    }

    /// What serves an `a[k]` or an `f(x)`. To a chain around it, it is then a value like any other.
    pub(super) fn trusted_link(&self, expr: &Expr) -> Option<Callee> {
        match expr {
            Expr::Member(it) if it.prop.is_computed() => self.callee(it, Role::Read),
            Expr::Call(it) => self.callee(it.callee.as_expr()?, Role::Callee),
            _ => None,
        }
    }

    fn native_binary(&mut self, node: &BinExpr) {
        let whole = self.edits.reserve(self.opening(start(node)));
        self.expression(&node.left);
        let right = self.edits.reserve(self.opening(start(&node.right)));
        self.expression(&node.right);
        self.note_native(node);
        // To TypeScript, `f(i < n, j > (…))` calls `i` with type arguments.
        let first = self.edits.first_text_after(right, start(&node.right));
        if node.op.as_str().ends_with('>') && first.is_some_and(|it| it.starts_with('(')) {
            self.edits.prepend(whole, "(", Some(start(node)));
            self.edits.insert(end(node), ")", start(node));
        }
    }

    fn trusted_binary(&mut self, node: &BinExpr, callee: &Callee) {
        let infix = self.infix(end(&node.left), node.op.as_str(), start(&node.right));
        let (before, after) = callee.around(node.op == BinaryOp::NotEq);
        let opening = self.opening(start(node));
        // `a != b` -> `!a.equals(b)`
        if !callee.swapped && node.op != BinaryOp::In {
            self.edits.insert(opening, before, infix.at);
            let middle = self.first_operand(callee, &node.left, start(node), true);
            self.replace_infix(&infix, &middle);
            self.argument(&node.right);
            return self.edits.insert(end(node), format!("){after}"), infix.at);
        }
        // `2 * v` -> `v.times(2)`
        if let Some(left) = self.repeatable(&node.left, Some(&range(&node.right))) {
            self.edits.insert(opening, before, infix.at);
            let middle = self.first_operand(callee, &node.right, start(node), true);
            let close = format!("{middle}{left}){after}");
            return self.edits.insert(end(node), close, infix.at);
        }
        // `f() * v` -> `(_$0 = f(), v.times(_$0))`
        self.with_temps(range(node), |this| {
            this.edits.insert(opening, "(", infix.at);
            let left = this.keep(&node.left, None);
            this.replace_infix(&infix, before);
            let middle = this.first_operand(callee, &node.right, start(&node.right), true);
            let close = format!("{middle}{left}){after})");
            this.edits.insert(end(node), close, infix.at);
        });
    }

    /// `-v` -> `v.negated()`, and `delete a[k]` -> `a.remove(k)`
    fn trusted_unary(&mut self, node: &UnaryExpr, verdict: Verdict) -> bool {
        let at = start(node);
        match (node.op, verdict, &*node.arg) {
            (UnaryOp::Delete, Verdict::Native, operand) => match unwrapped(operand) {
                Expr::Member(member) => member.visit_children_with(self),
                _ => return false,
            },
            (UnaryOp::Delete, Verdict::Call(callee), Expr::Member(member)) => {
                self.brackets_from(at, member, &callee, ")")
            }
            (UnaryOp::Delete, ..) => return false,
            (_, Verdict::Native, operand) => self.expression(operand),
            (_, Verdict::Call(callee), operand) => {
                let middle = self.first_operand(&callee, operand, at, false);
                self.edits.insert(end(node), middle + ")", at);
            }
        }
        true
    }

    /// `a[k]` -> `a.get(k)`, where `close` takes the place of the second bracket.
    fn trusted_brackets(&mut self, member: &MemberExpr, callee: &Callee, close: &str) {
        self.brackets_from(start(member), member, callee, close);
    }

    fn brackets_from(&mut self, from: usize, member: &MemberExpr, callee: &Callee, close: &str) {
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
        self.expression(operand);
        // What was in front of the operand may have kept it from starting a statement, as in
        // `return -⏎v` and `a⏎2 * [v][0]`.
        let starts_safely = || {
            starts_with_name(operand)
                && self.edits.first_text_after(inner, start(operand)).is_none()
                && !self.source[from..start(operand)].contains(is_line_end)
        };
        if !self.takes_member(operand) || (is_moved && !starts_safely()) {
            self.edits.prepend(slot, "(", Some(from));
            self.edits.insert(end(operand), ")", from);
        }
        name + "("
    }

    /// Whether `.name` can follow the output of an expression.
    fn takes_member(&self, expr: &Expr) -> bool {
        match expr {
            Expr::Ident(_) | Expr::This(_) | Expr::Paren(_) | Expr::Array(_) => true,
            Expr::Member(_) | Expr::SuperProp(_) | Expr::Call(_) => true,
            Expr::New(it) => it.args.is_some(),
            Expr::TsNonNull(it) => self.takes_member(&it.expr),
            Expr::Bin(it) => it.op != BinaryOp::NotEq && self.callee(it, Role::Operator).is_some(),
            Expr::Unary(it) => {
                it.op != UnaryOp::Delete && self.callee(it, Role::Operator).is_some()
            }
            _ => false,
        }
    }

    fn argument(&mut self, expr: &Expr) {
        self.enclosed_if(is_unfit_argument(expr), expr);
        self.unparenthesize(expr);
    }

    /// An argument that others may follow. To TypeScript,
    /// `f(i < j, j > (k))` calls `i` with type arguments.
    fn leading_argument(&mut self, expr: &Expr) {
        let compares = !self.takes_member(expr) && self.source[range(expr)].contains('<');
        self.enclosed_if(is_unfit_argument(expr) || compares, expr);
    }

    fn enclosed_if(&mut self, is_enclosed: bool, expr: &Expr) {
        let (open, close) = if is_enclosed { ("(", ")") } else { ("", "") };
        self.edits
            .insert(self.opening(start(expr)), open, start(expr));
        self.expression(expr);
        self.edits.insert(end(expr), close, start(expr));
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
