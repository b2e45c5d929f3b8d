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
    fragment::{Branch, Fragment, Precedence, fragment},
    known::Known,
    site::Value,
};
use crate::operators::{Family, Operator};

/// The names that a walk down the cache uses.
struct Walk {
    /// The variable that starts as the cache, and ends as the entry for the operands.
    entry: String,
    key: String,
    type_tag: String,
    /// Whether an operand that is likely a number is looked up only as a number.
    trusts_numbers: bool,
}

/// Whether a number is likely beside an object. JavaScriptCore is slow to read a property of
/// one, so a test for it then comes first.
fn expects_number(operator: &Operator, known: Known) -> bool {
    known.is_numeric()
        || (known == Known::Nothing && matches!(operator.native_token(), "*" | "/" | "**"))
}

impl Walk {
    /// Moves the entry's variable on to `next`, which is `undefined` if the cache has no such step.
    fn step(&self, next: Fragment) -> Fragment {
        Fragment::assign(&self.entry, next)
    }

    fn has_tag(&self, value: &str) -> Fragment {
        let tag = fragment!(Member, "{value}[{}]", self.type_tag);
        Fragment::has_type(Fragment::assign(&self.key, tag), "symbol")
    }

    /// The step for the tag that `has_tag` has just read.
    fn object_step(&self, value: &str) -> Fragment {
        let (entry, key) = (&self.entry, &self.key);
        Fragment::all([
            self.step(fragment!(Member, "{entry}[{key}]")),
            fragment!(Binary, "{value} instanceof {entry}.{Type}"),
        ])
    }

    /// The tests that lead to the entry. `start` is one that puts the cache in its variable.
    fn tests(&self, operator: &Operator, values: &[Value], start: Fragment) -> Fragment {
        let entry = &self.entry;
        let is_primitive = |it: Known| it.is_proven() || (self.trusts_numbers && it.is_numeric());
        let may_be_objects = || values.iter().filter(|it| !is_primitive(it.known));
        let is_not_null = |it: &Value| fragment!(Binary, "{} !== null", it.text);
        let mut tests: Vec<_> = may_be_objects().map(is_not_null).collect();
        tests.dedup();
        tests.push(start);
        for value @ Value { text, known } in values {
            let step = |name: &str| self.step(fragment!(Member, "{entry}.{name}"));
            let number = || (value.has_type("number"), step("number"));
            let object = || {
                let is_defined = fragment!(Binary, "{text} !== void 0");
                (
                    Fragment::all([is_defined, self.has_tag(text)]),
                    self.object_step(text),
                )
            };
            let required = |(test, step): Branch| Fragment::all([test, step]);
            tests.push(match known.type_name() {
                Some(name) => step(name),
                None if is_primitive(*known) => required(number()),
                // The cache has no entry for primitives alone.
                None if may_be_objects().count() == 1 => required(object()),
                None => {
                    let first = expects_number(operator, *known).then(number);
                    let other = self.step(fragment!(Member, "{entry}[typeof {text}]"));
                    Fragment::choice(first.into_iter().chain([object()]), other)
                }
            });
        }
        Fragment::all(tests)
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

    /// The guesses are good only in a file that defines its operators, where they follow its objects.
    /// In one that imports them, `let total = 0` passes for a number even if an object is added later.
    /// A likely number may also be a BigInt, if the file has any.
    fn trusts_numbers(&self) -> bool {
        self.hints.defined.has_any() && !self.analysis.uses_bigint
    }

    /// The branch for an operator that takes nothing but its operands.
    pub(super) fn cached_application(&mut self, operator: &Operator, values: &[Value]) -> Branch {
        let (dispatcher, entry) = (self.dispatcher(operator), self.scratch("e"));
        let start = Fragment::assign(&entry, fragment!(Member, "{dispatcher}.{Cache}"));
        let is_found = match operator.family {
            Family::Equality => Fragment::all([start, self.guarded_walk(&entry, operator, values)]),
            _ => self.walk().tests(operator, values, start),
        };
        let (is_callable, call) = self.entry_call(&entry, operator, values, &[]);
        if operator.family != Family::InPlace {
            return (Fragment::all([is_found, is_callable]), call);
        }
        // The entry may be that of `+`, and then the operand's own method for `+=` comes first.
        let (left, result) = (&values[0].text, &self.scratch("k"));
        let in_place = fragment!(Member, "{entry}.{InPlace}");
        let has_no_method = fragment!(Binary, "{left}[{dispatcher}.{MethodSymbol}] === void 0");
        let applies = Fragment::any([in_place.clone(), has_no_method]);
        let is_undefined = Fragment::binary(Fragment::assign(result, call), "===", "void 0");
        let means_left = (
            Fragment::all([is_undefined, in_place]),
            Fragment::name(left),
        );
        (
            Fragment::all([is_found, is_callable, applies]),
            Fragment::choice([means_left], Fragment::name(result)),
        )
    }

    /// `==` must not throw for an object that throws when probed, such as a cross-origin window.
    /// Only a function can catch that, and one that is written out has feedback of its own.
    fn guarded_walk(&mut self, entry: &str, operator: &Operator, values: &[Value]) -> Fragment {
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
        let operands: Vec<_> = values.iter().zip(["a", "b"]).map(renamed).collect();
        let tests = inner.tests(operator, &operands, Fragment::name("e"));
        let found = Fragment::all([tests, Fragment::name("e")]).at(Precedence::Sequence);
        let parameters = self.parameters(["a", "b", "e", "tag", "k"]);
        let (left, right) = (&values[0].text, &values[1].text);
        let tag = self.helper(Helper::TypeTag);
        Fragment::assign(
            entry,
            fragment!(
                Call,
                "(({parameters}) => {{ try {{ return {found}; }} catch {{}} }})({left}, {right}, {entry}, {tag})"
            ),
        )
    }

    /// The branch for brackets. On `null` the test throws a `TypeError`, as they would.
    pub(super) fn cached_access(
        &mut self,
        operator: &Operator,
        object: &str,
        arguments: &[&str],
    ) -> Branch {
        let (dispatcher, walk) = (self.dispatcher(operator), self.walk());
        let values = [Value {
            text: object.to_owned(),
            known: Known::Nothing,
        }];
        let (is_callable, call) = self.entry_call(&walk.entry, operator, &values, arguments);
        let start = walk.step(fragment!(Member, "{dispatcher}.{Cache}"));
        let tests = [
            start,
            walk.has_tag(object),
            walk.object_step(object),
            is_callable,
        ];
        (Fragment::all(tests), call)
    }

    /// Whether the entry can be called, and the call. A function that the runtime wrapped around
    /// the user's would be shared by all sites, and JavaScriptCore would inline nothing through it.
    /// So the site exchanges the operands and calls a method by itself, where it is likely to need to.
    fn entry_call(
        &self,
        entry: &str,
        operator: &Operator,
        values: &[Value],
        arguments: &[&str],
    ) -> Branch {
        let operands = values.iter().map(|it| it.text.as_str());
        let all: Vec<_> = operands.chain(arguments.iter().copied()).collect();
        let direct = fragment!(Call, "(0, {entry}.{Function})({})", all.join(", "));
        let flipped = || fragment!(Call, "(0, {entry}.{Flipped})({}, {})", all[1], all[0]);
        let left = values[0].known;
        let call = if operator.family == Family::Ordering && operator.derived_from.is_some() {
            flipped()
        } else if operator.commutes
            && expects_number(operator, left)
            && !values[1].known.is_proven()
        {
            Fragment::choice(
                [(fragment!(Member, "{entry}.{Flipped}"), flipped())],
                direct,
            )
        } else {
            direct
        };
        let function = fragment!(Member, "{entry}.{Function}");
        if left.is_proven() || !self.hints.defined.may_see_methods() {
            return (function, call);
        }
        let method = format!("{}[{entry}.{Method}]", all[0]);
        let method_call = fragment!(Call, "{method}({})", all[1..].join(", "));
        let has_method = Fragment::has_type(Fragment::name(method), "function");
        (
            Fragment::any([function.clone(), has_method]),
            Fragment::choice([(function, call)], method_call),
        )
    }
}
