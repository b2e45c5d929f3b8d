//! The word `index`: `a[k]`, `a[k] = v`, `k in a` and `delete a[k]`.
//!
//! A native write or delete stays in the user's code, where it fails or not as that code's
//! strict mode says: `setIndex.has(a, k) ? (setIndex(a, k, v), v) : a[k] = v`

use std::ops::Range;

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
    hints::{Guess, KeyPattern, Subject},
    operators::Operator,
    syntax::{
        shapes::{is_unfit_argument, unwrapped},
        text::{end, next_token, range, start},
    },
};

/// The object and the key of an access, each with a name for its value.
#[derive(Clone, Copy)]
pub struct Access<'n> {
    pub object: (&'n Expr, &'n str),
    pub key: (&'n Expr, &'n str),
}

impl Rewriter<'_> {
    /// A test that is false for most objects without an overload. An optimizing compiler folds it
    /// once it knows the object's shape. On `null` it throws a `TypeError`, as the operator would.
    fn suspect(&mut self, dispatcher: &str, object: &str) -> Option<String> {
        let it = dispatcher;
        self.guards().then(|| {
            format!(
                "({it}.{HasUnmarked} || {object}[{it}.{Mark}] || {object}[{it}.{MethodSymbol}])"
            )
        })
    }

    /// `TEST ? CALL : `, unless the object is likely a plain array. With a value, it is a write.
    fn cached_branch(
        &mut self,
        operator: &Operator,
        access: Access,
        value: Option<&str>,
    ) -> String {
        let Access {
            object: (object, object_name),
            key: (key, key_name),
        } = access;
        if !self.guards() || self.guess(Subject::Expression(object)) == Some(Guess::Array) {
            return String::new();
        }
        let arguments = Vec::from_iter([key_name].into_iter().chain(value));
        let (mut test, call) = self.cached_access(operator, object_name, &arguments);
        if !unwrapped(key).is_array() && !self.known(unwrapped(key)).is_proven() {
            test += &format!(" && typeof {key_name} != \"symbol\"");
        }
        format!("{test} ? {} : ", yielding(call, value))
    }

    /// The branches for an overload, where the native form depends on strict mode and must follow.
    fn unless_native(&mut self, token: &str, access: Access, value: Option<&str>) -> String {
        let operator = Operator::of(token, 1);
        let (it, object, key) = (self.dispatcher(operator), access.object.1, access.key.1);
        let cached = self.cached_branch(operator, access, value);
        let suspect = self
            .suspect(&it, object)
            .map(|test| test + " && ")
            .unwrap_or_default();
        let rest = value.map(|value| format!(", {value}")).unwrap_or_default();
        let call = yielding(format!("{it}({object}, {key}{rest})"), value);
        format!("{cached}{suspect}{it}.{Has}({object}, {key}) ? {call} : ")
    }

    /// An access that the dispatcher can also do natively.
    fn reading(&mut self, token: &str, access: Access, native: &str) -> String {
        let operator = Operator::of(token, 1);
        let (it, object, key) = (self.dispatcher(operator), access.object.1, access.key.1);
        let (cached, call) = (
            self.cached_branch(operator, access, None),
            format!("{it}({object}, {key})"),
        );
        match self.suspect(&it, object) {
            Some(test) => format!("({cached}{test} ? {call} : {native})"),
            None => call,
        }
    }

    pub(super) fn get_index(&mut self, access: Access) -> String {
        self.reading(
            "[]",
            access,
            &format!("{}[{}]", access.object.1, access.key.1),
        )
    }

    /// The native write must follow.
    pub(super) fn set_index(&mut self, access: Access, value: &str) -> String {
        self.unless_native("[]=", access, Some(value))
    }

    pub(super) fn delete_index(&mut self, access: Access) -> String {
        if self.options.for_coverage {
            return self.unbranched_delete(access.object.1, access.key.1);
        }
        let native = format!("delete {}[{}]", access.object.1, access.key.1);
        self.unless_native("delete", access, None) + &native
    }

    /// Takes apart the key of an overload, if this is the body of one that has a pattern for it:
    /// `get([i, j]) {` -> `get(_$pattern) { var { 0: i, 1: j } = elements(_$pattern, 2);`
    /// A key whose trusted type is a tuple needs no `elements`, which JavaScriptCore is slow to run.
    pub(super) fn key_pattern(&mut self, body: &Range<usize>) -> String {
        let pattern = self.hints.defined.key_pattern(body);
        let Some(KeyPattern {
            start,
            names,
            annotation,
        }) = pattern.filter(|_| self.guards())
        else {
            return String::new();
        };
        let mut bracket = next_token(self.source, names[names.len() - 1].end);
        if self.source[bracket..].starts_with(',') {
            bracket = next_token(self.source, bracket + 1);
        }
        let key = self.generated("pattern");
        let trusted = &self.model.trusted;
        let elements = match annotation.as_deref().is_some_and(|it| trusted.is_tuple(it)) {
            true => key.clone(),
            false => format!("{}({key}, {})", self.helper(Helper::Elements), names.len()),
        };
        self.edits.replace(*start..start + 1, key);
        self.erase(start + 1..bracket + 1);
        let each = names.iter().enumerate();
        let properties: Vec<_> = each
            .map(|(index, name)| format!("{index}: {}", &self.source[name.clone()]))
            .collect();
        format!(" var {{ {} }} = {elements};", properties.join(", "))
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
            let access = Access {
                object: (&node.right, &object),
                key: (&node.left, &key),
            };
            let text = this.reading("in", access, &format!("{key} in {object}")) + ")";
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
        let (open, close) = if is_unfit_argument(key) {
            ("(", ")")
        } else {
            ("", "")
        };
        self.edits
            .replace(bracket..bracket + 1, format!(", {open}"));
        self.expression(key);
        let last = end(&member.prop) - 1..end(&member.prop);
        self.edits
            .splice(last, format!("{close}){after}"), Some(bracket));
    }
}

/// A write yields its value, whatever the overload returns.
fn yielding(call: String, value: Option<&str>) -> String {
    match value {
        Some(value) => format!("({call}, {value})"),
        None => call,
    }
}
