//! The word `index`: `a[k]`, `a[k] = v`, `k in a` and `delete a[k]`.
//!
//! A native write or delete stays in the user's code, where it fails or not as that code's
//! strict mode says: `setIndex.has(a, k) ? (setIndex(a, k, v), v) : a[k] = v`

use std::ops::Range;

use swc_ecma_ast::{BinExpr, Expr, MemberExpr, Pat};
use swc_ecma_visit::VisitWith;

use super::{
    Form, Rewriter,
    abi::{
        Field::{Has, HasUnmarked, Mark, MethodSymbol},
        Helper,
    },
    expression::Printed,
    fragment::{Branch, Fragment, Precedence, fragment},
};
use crate::{
    hints::{Guess, KeyPattern, Subject},
    operators::Operator,
    syntax::{
        shapes::unwrapped,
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
    fn may_have_overload(&self, dispatcher: &str, object: &str) -> Option<Fragment> {
        let it = dispatcher;
        self.optimizes_here().then(|| {
            fragment!(
                Or,
                "{it}.{HasUnmarked} || {object}[{it}.{Mark}] || {object}[{it}.{MethodSymbol}]"
            )
        })
    }

    /// The branch that reads the cache, unless the object is likely a plain array. With a value,
    /// the access is a write.
    fn cached_branch(
        &mut self,
        operator: &Operator,
        access: Access,
        value: Option<&str>,
    ) -> Option<Branch> {
        let Access {
            object: (object, object_name),
            key: (key, key_name),
        } = access;
        if !self.optimizes_here() || self.guess(Subject::Expression(object)) == Some(Guess::Array) {
            return None;
        }
        let arguments = Vec::from_iter([key_name].into_iter().chain(value));
        let (mut test, call) = self.cached_access(operator, object_name, &arguments);
        if !unwrapped(key).is_array() && !self.known(unwrapped(key)).is_proven() {
            test = Fragment::all([test, fragment!(Binary, "typeof {key_name} != \"symbol\"")]);
        }
        Some((test, yielding(call, value)))
    }

    /// A write or a delete: the overload if there is one, and otherwise `native`.
    pub(super) fn change_index(
        &mut self,
        token: &str,
        access: Access,
        value: Option<&str>,
        native: Fragment,
    ) -> Fragment {
        let operator = Operator::of(token, 1);
        let (it, object, key) = (self.dispatcher(operator), access.object.1, access.key.1);
        let cached = self.cached_branch(operator, access, value);
        let has = fragment!(Call, "{}({object}, {key})", self.field(&it, Has));
        let test = Fragment::all(self.may_have_overload(&it, object).into_iter().chain([has]));
        let rest = value.map(|value| format!(", {value}")).unwrap_or_default();
        let call = yielding(fragment!(Call, "{it}({object}, {key}{rest})"), value);
        Fragment::choice(cached.into_iter().chain([(test, call)]), native)
    }

    /// An access that the dispatcher can also do natively.
    fn reading(&mut self, token: &str, access: Access, native: Fragment) -> Fragment {
        let operator = Operator::of(token, 1);
        let (it, object, key) = (self.dispatcher(operator), access.object.1, access.key.1);
        let cached = self.cached_branch(operator, access, None);
        let call = fragment!(Call, "{it}({object}, {key})");
        match self.may_have_overload(&it, object) {
            Some(test) => Fragment::choice(cached.into_iter().chain([(test, call)]), native),
            None => call,
        }
    }

    pub(super) fn get_index(&mut self, access: Access) -> Fragment {
        let native = fragment!(Member, "{}[{}]", access.object.1, access.key.1);
        self.reading("[]", access, native)
    }

    pub(super) fn delete_index(&mut self, access: Access) -> Fragment {
        let (object, key) = (access.object.1, access.key.1);
        match self.form {
            Form::Coverage => self.unbranched_delete(object, key),
            _ => self.change_index(
                "delete",
                access,
                None,
                fragment!(Unary, "delete {object}[{key}]"),
            ),
        }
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
        }) = pattern.filter(|_| self.optimizes_here())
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

    /// `k() in a()` -> `_$0 = k(), _$1 = a(), hasIndex(_$1, _$0)`
    pub(super) fn has_index(&mut self, node: &BinExpr) -> Printed {
        let infix = self.infix(end(&node.left), "in", start(&node.right));
        let name = self.repeatable(&node.left, Some(&range(&node.right)));
        let key = self.keep(&node.left, name).text;
        self.replace_infix(&infix, "");
        let name = self.repeatable(&node.right, None);
        let name = name.filter(|_| unwrapped(&node.right).is_ident());
        let object = self.keep(&node.right, name).text;
        let access = Access {
            object: (&node.right, &object),
            key: (&node.left, &key),
        };
        let test = self.reading("in", access, fragment!(Binary, "{key} in {object}"));
        self.last_step(end(node), test, infix.at)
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
        self.edits.replace(bracket..bracket + 1, ", ");
        self.operand_at(key, Precedence::Assignment);
        let last = end(&member.prop) - 1..end(&member.prop);
        self.edits.splice(last, format!("){after}"), Some(bracket));
    }
}

/// A write yields its value, whatever the overload returns.
fn yielding(call: Fragment, value: Option<&str>) -> Fragment {
    Fragment::sequence([call].into_iter().chain(value.map(Fragment::name)))
}
