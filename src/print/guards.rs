//! The tests that let an optimized site apply its operator natively.

use super::{
    Rewriter,
    abi::Field::{MatchesPrimitives, MethodSymbol},
    fragment::{Fragment, fragment},
    known::Known,
    site::Value,
};
use crate::operators::{Family, Operator};

/// Whether strings are likely enough at a site to get a guard.
fn may_see_strings(operator: &Operator, known: &[Known]) -> bool {
    let is_open = |it: &Known| it.is_textual() || *it == Known::Nothing;
    match operator.family {
        Family::Equality | Family::Ordering => known.iter().all(is_open),
        _ if !operator.concatenates() => false,
        _ if known.iter().any(|it| it.is_textual()) => {
            known.iter().all(|it| is_open(it) || it.is_numeric())
        }
        _ => known.iter().all(is_open),
    }
}

impl Rewriter<'_> {
    pub(super) fn has_guard(&self, operator: &Operator, known: &[Known]) -> bool {
        self.numeric_types(known).next().is_some() || may_see_strings(operator, known)
    }

    fn numeric_types(&self, known: &[Known]) -> impl Iterator<Item = &'static str> + use<> {
        let could_be = |it| {
            known.iter().all(|each| {
                [it, Known::LikelyNumber, Known::LikelyObject, Known::Nothing].contains(each)
            })
        };
        let bigints = known.contains(&Known::BigInt)
            || (self.analysis.uses_bigint && !known.contains(&Known::LikelyObject));
        let number = could_be(Known::Number).then_some("number");
        number
            .into_iter()
            .chain((bigints && could_be(Known::BigInt)).then_some("bigint"))
    }

    /// One test for each type, so that each native operator has feedback of its own.
    pub(super) fn numeric_guards(&self, values: &[Value]) -> Vec<Fragment> {
        let known: Vec<_> = values.iter().map(|it| it.known).collect();
        let guard = |name| {
            let unproven = values.iter().filter(|it| !it.known.is_proven());
            let mut tests: Vec<_> = unproven.map(|it| it.has_type(name)).collect();
            tests.dedup();
            Fragment::all(tests)
        };
        self.numeric_types(&known).map(guard).collect()
    }

    /// Strings can be compared by an overload, and added to a number by one, so this also asks
    /// whether any is defined: `typeof a == "string" && … && !(lessThan.o.p || a[lessThan.m] || …)`
    pub(super) fn string_guard(
        &mut self,
        operator: &Operator,
        values: &[Value],
    ) -> Option<Fragment> {
        let [left, right] = values else {
            return None;
        };
        if !may_see_strings(operator, &[left.known, right.known]) {
            return None;
        }
        let mixes =
            operator.concatenates() && (left.known.is_textual() || right.known.is_textual());
        let mut tests = Vec::new();
        for value in values.iter().filter(|it| !it.known.is_proven()) {
            let number = (mixes && !value.known.is_textual()).then(|| value.has_type("number"));
            tests.push(Fragment::any(
                [value.has_type("string")].into_iter().chain(number),
            ));
        }
        if mixes || !operator.concatenates() {
            let asked = match operator.family {
                Family::Equality => Operator::of("==", 2),
                _ => operator,
            };
            let mut overloads = vec![self.has_overload(asked, left)];
            if let Some(mirror) = operator.mirror() {
                let mirror = self.dispatcher(mirror);
                overloads.push(fragment!(Member, "{}[{mirror}.{MethodSymbol}]", right.text));
            }
            // Under `assign`, `+=` falls back on `+`.
            if operator.family == Family::InPlace {
                overloads.push(self.has_overload(Operator::of("+", 2), left));
            }
            tests.push(Fragment::unary("!", Fragment::any(overloads)));
        }
        Some(Fragment::all(tests))
    }

    /// Whether the table has a definition for primitives, or the left operand has a method.
    fn has_overload(&mut self, operator: &Operator, left: &Value) -> Fragment {
        let (it, left) = (self.dispatcher(operator), &left.text);
        fragment!(
            Or,
            "{it}.{MatchesPrimitives} || {left}[{it}.{MethodSymbol}]"
        )
    }
}
