//! The word `index`: `a[k]`, `a[k] = v`, `k in a` and `delete a[k]`.
//!
//! A native write or delete stays in the user's code, where it fails or not as that code's
//! strict mode says: `setIndex.has(a, k) ? (setIndex(a, k, v), v) : a[k] = v`

use swc_ecma_ast::{BinExpr, Expr, MemberExpr, Pat};
use swc_ecma_visit::VisitWith;

use super::{
    Rewriter,
    abi::{
        Field::{Has, HasUnmarked, Mark, MethodSymbol},
        Helper,
    },
};
use crate::{
    analysis::shapes::unwrapped,
    operators::Operator,
    text::{end, next_token, range, start},
};

impl Rewriter<'_> {
    /// The dispatcher of an operator, and a test that is false for most objects without an
    /// overload. An optimizing compiler folds it once it knows the object's shape. On `null` it
    /// throws a `TypeError`, as the operator would.
    fn suspect(&mut self, token: &str, object: &str) -> (String, Option<String>) {
        let it = self.dispatcher(Operator::of(token, 1));
        let test = self.guards().then(|| {
            format!(
                "({it}.{HasUnmarked} || {object}[{it}.{Mark}] || {object}[{it}.{MethodSymbol}])"
            )
        });
        (it, test)
    }

    /// The dispatcher of an operator, and the test for an overload.
    fn ask(&mut self, token: &str, object: &str, key: &str) -> (String, String) {
        let (dispatcher, test) = self.suspect(token, object);
        let test = test.map(|it| it + " && ").unwrap_or_default();
        let test = format!("{test}{dispatcher}.{Has}({object}, {key})");
        (dispatcher, test)
    }

    /// `object` and `key` are names, here and below.
    pub(super) fn get_index(&mut self, object: &str, key: &str) -> String {
        match self.suspect("[]", object) {
            (get, Some(test)) => format!("({test} ? {get}({object}, {key}) : {object}[{key}])"),
            (get, None) => format!("{get}({object}, {key})"),
        }
    }

    /// The native write must follow.
    pub(super) fn set_index(&mut self, object: &str, key: &str, value: &str) -> String {
        let (set, test) = self.ask("[]=", object, key);
        format!("{test} ? ({set}({object}, {key}, {value}), {value}) : ")
    }

    pub(super) fn delete_index(&mut self, object: &str, key: &str) -> String {
        if self.options.for_coverage {
            return self.unbranched_delete(object, key);
        }
        let (delete, test) = self.ask("delete", object, key);
        format!("{test} ? {delete}({object}, {key}) : delete {object}[{key}]")
    }

    /// `k() in a()` -> `(_$0 = k(), _$1 = a(), hasIndex(_$1, _$0))`
    pub(super) fn has_index(&mut self, node: &BinExpr) {
        self.with_temps(range(node), |this| {
            let infix = this.infix(end(&node.left), "in", start(&node.right));
            this.edits.insert(this.opening(start(node)), "(", infix.at);
            let key = this.keep(
                &node.left,
                this.repeatable(&node.left, Some(&range(&node.right))),
            );
            this.replace_infix(&infix, "");
            let name = this
                .repeatable(&node.right, None)
                .filter(|_| unwrapped(&node.right).is_ident());
            let object = this.keep(&node.right, name);
            let text = match this.suspect("in", &object) {
                (has, Some(test)) => {
                    format!("{test} ? {has}({object}, {key}) : {key} in {object})")
                }
                (has, None) => format!("{has}({object}, {key}))"),
            };
            this.edits.insert(end(node), text, infix.at);
        });
    }

    pub(super) fn pattern(&mut self, pattern: &Pat) {
        let Some(Expr::Member(member)) = pattern.as_expr().map(|it| unwrapped(it)) else {
            return pattern.visit_children_with(self);
        };
        self.as_reference(member, Helper::Target);
    }

    /// A target in a pattern or a loop head must stay a reference: `a[k]` -> `target(a, k)[key()]`
    pub(super) fn as_reference(&mut self, member: &MemberExpr, helper: Helper) {
        let Some(key) = member
            .prop
            .as_computed()
            .filter(|_| self.context().dispatches_index(member))
        else {
            return member.visit_children_with(self);
        };
        let bracket = next_token(self.source, end(&member.obj));
        let open = self.helper(helper) + "(";
        self.edits
            .insert(self.opening(start(member)), open, bracket);
        self.expression(&member.obj);
        let after = format!("[{}()]", self.helper(Helper::Key));
        self.key_as_argument(member, &key.expr, &after);
    }

    /// `[k]` -> `, k)`, which ends a call that the object is the first argument of.
    pub(super) fn key_as_argument(&mut self, member: &MemberExpr, key: &Expr, after: &str) {
        let bracket = start(&member.prop);
        let (open, close) = if key.is_seq() { ("(", ")") } else { ("", "") };
        self.edits
            .replace(bracket..bracket + 1, format!(", {open}"));
        self.expression(key);
        let last = end(&member.prop) - 1..end(&member.prop);
        self.edits
            .splice(last, format!("{close}){after}"), Some(bracket));
    }
}
