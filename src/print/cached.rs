//! The branch of an optimized site that finds an overload in the runtime's cache, and calls it.
//!
//! An engine keeps type feedback for each place in the code, so a dispatcher that all sites share
//! is slow for all of them. For `-a`, the site itself does this:
//!
//! ```js
//! a !== null && (e = unaryMinus.cache) && a !== void 0 && typeof (k = a[typeTag]) == "symbol"
//!   && (e = e[k]) && a instanceof e.type && e.fn ? (0, e.fn)(a) : unaryMinus(a)
//! ```
//!
//! Once the engine has checked the shape of `a`, all the rest is constant, and it inlines the
//! overload. That is fragile in V8. Every failing test must jump to the end: after `?.`, `??` or `||`
//! a value is no constant. The operand must not be tested with `!= null` or for truth, or a
//! short-lived object is allocated after all. So its two strict tests stand apart, where no minifier
//! joins them.

use super::{
    Rewriter,
    abi::{
        Field::{Cache, Flipped, Function, InPlace, Method, MethodSymbol, Type},
        Helper,
    },
    known::Known,
    site::Value,
};
use crate::operators::{Family, Operator};

/// The names that a walk down the cache uses.
struct Walk {
    /// Holds the cache, and in the end the entry.
    entry: String,
    key: String,
    type_tag: String,
    /// Whether a likely number is sure enough to be tested for nothing else.
    trusts_numbers: bool,
}

/// Whether a number is likely beside an object. JavaScriptCore is slow to read a property of
/// one, so a test for it then comes first.
fn expects_number(operator: &Operator, known: Known) -> bool {
    known.is_numeric()
        || (known == Known::Nothing && matches!(operator.native_token(), "*" | "/" | "**"))
}

impl Walk {
    /// Whether the value has a tag, and the step that follows from it.
    fn object_step(&self, value: &str) -> (String, String) {
        let Self {
            entry: e,
            key: k,
            type_tag,
            ..
        } = self;
        (
            format!("typeof ({k} = {value}[{type_tag}]) == \"symbol\""),
            format!("({e} = {e}[{k}]) && {value} instanceof {e}.{Type}"),
        )
    }

    /// The tests that lead to the entry. `start` is one that puts the cache in its variable.
    fn tests(&self, operator: &Operator, values: &[Value], start: &str) -> String {
        let e = &self.entry;
        let is_primitive = |it: Known| it.is_proven() || (self.trusts_numbers && it.is_numeric());
        let open = || values.iter().filter(|it| !is_primitive(it.known));
        let mut tests: Vec<_> = open().map(|it| it.text.clone() + " !== null").collect();
        tests.dedup();
        tests.push(start.to_owned());
        for Value { text: value, known } in values {
            let (has_tag, step) = self.object_step(value);
            let is_object = format!("{value} !== void 0 && {has_tag}");
            tests.push(match known.type_name() {
                Some(name) => format!("({e} = {e}.{name})"),
                None if is_primitive(*known) => {
                    format!("typeof {value} == \"number\" && ({e} = {e}.number)")
                }
                // The cache has no entry for primitives alone.
                None if open().count() == 1 => format!("{is_object} && {step}"),
                None => {
                    let number = match expects_number(operator, *known) {
                        true => format!("typeof {value} == \"number\" ? {e} = {e}.number : "),
                        false => String::new(),
                    };
                    format!("({number}{is_object} ? {step} : {e} = {e}[typeof {value}])")
                }
            });
        }
        tests.join(" && ")
    }
}

impl Rewriter<'_> {
    fn walk(&mut self) -> Walk {
        Walk {
            entry: self.scratch("e"),
            key: self.scratch("k"),
            type_tag: self.helper(Helper::TypeTag),
            trusts_numbers: self.trusts_numbers(),
        }
    }

    /// In a file that defines operators, the guesses have followed its objects. One that imports
    /// them is wrong about `let total = 0`, and a likely number may also be a BigInt.
    fn trusts_numbers(&self) -> bool {
        self.hints.defined.has_any() && !self.analysis.uses_bigint
    }

    /// `TEST ? CALL : `, for an operator that takes nothing but its operands.
    pub(super) fn cached_application(&mut self, operator: &Operator, values: &[Value]) -> String {
        let (dispatcher, e) = (self.dispatcher(operator), self.scratch("e"));
        let start = format!("({e} = {dispatcher}.{Cache})");
        let mut test = match operator.family {
            Family::Equality => format!("{start} && {}", self.guarded_walk(operator, values)),
            _ => self.walk().tests(operator, values, &start),
        };
        let (is_callable, mut call) = self.entry_call(operator, values, &[]);
        test += &format!(" && {is_callable}");
        // The entry may be that of `+`, which a method in place would come before.
        if operator.family == Family::InPlace {
            let (left, result) = (&values[0].text, self.scratch("k"));
            test +=
                &format!(" && ({e}.{InPlace} || {left}[{dispatcher}.{MethodSymbol}] === void 0)");
            call = format!("({result} = {call}) === void 0 && {e}.{InPlace} ? {left} : {result}");
        }
        format!("{test} ? {call} : ")
    }

    /// `==` must not throw for an object that throws when probed, such as a cross-origin window.
    /// Only a function can catch that, and one that is written out has feedback of its own.
    fn guarded_walk(&mut self, operator: &Operator, values: &[Value]) -> String {
        let inner = Walk {
            entry: "e".to_owned(),
            key: "k".to_owned(),
            type_tag: "tag".to_owned(),
            trusts_numbers: self.trusts_numbers(),
        };
        let renamed = |(value, name): (&Value, &str)| Value {
            text: name.to_owned(),
            known: value.known,
        };
        let parameters: Vec<_> = values.iter().zip(["a", "b"]).map(renamed).collect();
        let tests = inner.tests(operator, &parameters, "e");
        let (e, type_tag) = (self.scratch("e"), self.helper(Helper::TypeTag));
        let (left, right) = (&values[0].text, &values[1].text);
        format!(
            "({e} = ((a, b, e, tag, k) => {{ try {{ return {tests} && e; }} catch {{}} }})({left}, {right}, {e}, {type_tag}))"
        )
    }

    /// The test and the call for brackets. On `null` the test throws a `TypeError`, as they would.
    pub(super) fn cached_access(
        &mut self,
        operator: &Operator,
        object: &str,
        arguments: &[&str],
    ) -> (String, String) {
        let (dispatcher, walk) = (self.dispatcher(operator), self.walk());
        let (has_tag, step) = walk.object_step(object);
        let values = [Value {
            text: object.to_owned(),
            known: Known::Nothing,
        }];
        let (is_callable, call) = self.entry_call(operator, &values, arguments);
        let start = format!("({} = {dispatcher}.{Cache})", walk.entry);
        let test = format!("{start} && {has_tag} && {step} && {is_callable}");
        (test, call)
    }

    /// Whether the entry can be called, and the call. A function that the runtime wrapped around
    /// the user's would be shared by all sites, and JavaScriptCore would inline nothing through it.
    /// So the site exchanges the operands and calls a method by itself, where it is likely to need to.
    fn entry_call(
        &mut self,
        operator: &Operator,
        values: &[Value],
        arguments: &[&str],
    ) -> (String, String) {
        let e = self.scratch("e");
        let operands = values.iter().map(|it| it.text.as_str());
        let all: Vec<_> = operands.chain(arguments.iter().copied()).collect();
        let direct = format!("(0, {e}.{Function})({})", all.join(", "));
        let flipped = || format!("(0, {e}.{Flipped})({}, {})", all[1], all[0]);
        let left = values[0].known;
        let call = if operator.family == Family::Ordering && operator.derived_from.is_some() {
            flipped()
        } else if operator.commutes
            && expects_number(operator, left)
            && !values[1].known.is_proven()
        {
            format!("{e}.{Flipped} ? {} : {direct}", flipped())
        } else {
            direct
        };
        if left.is_proven() || !self.hints.defined.may_see_methods() {
            return (format!("{e}.{Function}"), call);
        }
        let method = format!("{}[{e}.{Method}]", all[0]);
        (
            format!("({e}.{Function} || typeof {method} == \"function\")"),
            format!(
                "{e}.{Function} ? {call} : {method}({})",
                all[1..].join(", ")
            ),
        )
    }
}
