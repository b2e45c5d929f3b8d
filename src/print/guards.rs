//! The tests that let an optimized site apply its operator natively.

use super::{
    Rewriter,
    abi::Field::{MatchesPrimitives, MethodSymbol},
    known::Known,
    site::Value,
};
use crate::operators::{Family, Operator};

/// `typeof a == "number"`, for each operand that is not proven.
fn type_tests<'v>(name: &str, values: impl IntoIterator<Item = &'v Value>) -> Vec<String> {
    let unknown = values.into_iter().filter(|it| !it.known.is_proven());
    let mut tests: Vec<_> = unknown
        .map(|it| format!("typeof {} == \"{name}\"", it.text))
        .collect();
    tests.dedup();
    tests
}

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
    pub(super) fn numeric_guards(&self, values: &[Value]) -> Vec<String> {
        let known: Vec<_> = values.iter().map(|it| it.known).collect();
        self.numeric_types(&known)
            .map(|name| type_tests(name, values).join(" && "))
            .collect()
    }

    /// Strings can be compared by an overload, and added to a number by one, so this also asks
    /// whether any is defined: `typeof a == "string" && … && !(lessThan.o.p || a[lessThan.m] || …)`
    pub(super) fn string_guard(&mut self, operator: &Operator, values: &[Value]) -> Option<String> {
        let [left, right] = values else {
            return None;
        };
        if !may_see_strings(operator, &[left.known, right.known]) {
            return None;
        }
        let mixes =
            operator.concatenates() && (left.known.is_textual() || right.known.is_textual());
        let mut tests = Vec::new();
        for value in values {
            let mut either = type_tests("string", [value]);
            if mixes && !value.known.is_textual() {
                either.extend(type_tests("number", [value]));
            }
            tests.extend(match &either[..] {
                [string, number] => Some(format!("({string} || {number})")),
                _ => either.pop(),
            });
        }
        if mixes || !operator.concatenates() {
            let asked = if operator.family == Family::Equality {
                Operator::of("==", 2)
            } else {
                operator
            };
            let it = self.dispatcher(asked);
            let mut overloads = format!(
                "{it}.{MatchesPrimitives} || {}[{it}.{MethodSymbol}]",
                left.text
            );
            if let Some(mirror) = operator.mirror() {
                overloads += &format!(
                    " || {}[{}.{MethodSymbol}]",
                    right.text,
                    self.dispatcher(mirror)
                );
            }
            // Under `assign`, `+=` falls back on `+`.
            if operator.family == Family::InPlace {
                let plain = self.dispatcher(Operator::of("+", 2));
                overloads += &format!(
                    " || {plain}.{MatchesPrimitives} || {}[{plain}.{MethodSymbol}]",
                    left.text
                );
            }
            tests.push(format!("!({overloads})"));
        }
        Some(tests.join(" && "))
    }
}
