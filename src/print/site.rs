//! One application of a unary or binary operator, in any form.
//!
//! The default form is a call: `Function[Symbol.plus](a, b)`. The optimized form puts two branches
//! ahead of that call, from `guards.rs` and `cached.rs`:
//!
//! ```js
//! typeof a == "number" && typeof b == "number" ? a + b : IS_CACHED ? OVERLOAD(a, b) : plus(a, b)
//! ```

use super::{
    Rewriter,
    fragment::{Branch, Fragment, Precedence, fragment},
    frames::Temp,
    known::{Known, native_result},
};
use crate::operators::{Family, Operator};

/// An operand that can be read any number of times: a variable or a literal.
pub struct Value {
    pub text: String,
    pub known: Known,
}

impl Value {
    pub fn has_type(&self, name: &str) -> Fragment {
        Fragment::has_type(Fragment::name(&self.text), name)
    }
}

/// An operand that is still in the source.
pub struct Operand {
    pub known: Known,
    /// Its text, if reading that again gives the same value.
    pub name: Option<String>,
    /// Where its value goes otherwise.
    pub temp: Temp,
}

/// The text that goes before, between and after the operands of a site.
pub struct SiteText {
    pub open: String,
    pub middle: String,
    pub close: String,
    /// Whether each operand's own text is needed in its place.
    pub keeps: [bool; 2],
    pub precedence: Precedence,
}

impl SiteText {
    /// A call with the operands as its receiver or its arguments.
    pub fn call(open: String, middle: String) -> Self {
        Self {
            open,
            middle,
            close: ")".to_owned(),
            keeps: [true; 2],
            precedence: Precedence::Call,
        }
    }

    /// The same site, for a place that needs at least the given precedence.
    pub fn fitted(mut self, needed: Precedence) -> Self {
        if self.precedence < needed {
            self.open.insert(0, '(');
            self.close.push(')');
            self.precedence = Precedence::Primary;
        }
        self
    }

    pub fn is_call(&self) -> bool {
        self.precedence == Precedence::Call
    }
}

impl Rewriter<'_> {
    pub(super) fn call_site(&mut self, operator: &Operator) -> SiteText {
        SiteText::call(self.dispatcher(operator) + "(", ", ".to_owned())
    }

    /// The optimized site for one or two operands: `_$0 = f(), _$1 = g(), APPLICATION`
    pub(super) fn site<const N: usize>(
        &mut self,
        operator: &Operator,
        operands: [Operand; N],
    ) -> SiteText {
        let known = operands.each_ref().map(|it| it.known);
        if !self.has_guard(operator, &known) && !self.is_worth_caching(operator, &known) {
            return self.call_site(operator);
        }
        let mut parts = [const { String::new() }; 3];
        let mut keeps = [false; 2];
        let mut values = Vec::with_capacity(N);
        for (index, Operand { known, name, temp }) in operands.into_iter().enumerate() {
            keeps[index] = name.is_none();
            let text = name.map(|it| self.untyped(it));
            let text = text.unwrap_or_else(|| self.name_of(temp));
            if keeps[index] {
                parts[index].extend([&text, " = "]);
                parts[if index + 1 == N { 2 } else { 1 }] += ", ";
            }
            values.push(Value { text, known });
        }
        let [open, middle, close] = parts;
        SiteText {
            open,
            middle,
            close: close + &self.apply(operator, &values).at(Precedence::Sequence),
            keeps,
            precedence: Precedence::Sequence,
        }
    }

    /// The whole application of an operator.
    pub(super) fn apply(&mut self, operator: &Operator, values: &[Value]) -> Fragment {
        let known: Vec<_> = values.iter().map(|it| it.known).collect();
        if native_result(operator, &known).is_some() {
            return native(operator, values);
        }
        let numbers = self.numeric_branches(operator, values);
        Fragment::choice(numbers, self.beyond_numbers(operator, values))
    }

    /// A branch with the native operator for each numeric type that is likely here.
    pub(super) fn numeric_branches(&self, operator: &Operator, values: &[Value]) -> Vec<Branch> {
        if !self.optimizes_here() {
            return Vec::new();
        }
        let tests = self.numeric_guards(values).into_iter();
        tests.map(|test| (test, native(operator, values))).collect()
    }

    /// What follows those branches: the cache, the branch for strings, and the dispatcher.
    pub(super) fn beyond_numbers(&mut self, operator: &Operator, values: &[Value]) -> Fragment {
        let known: Vec<_> = values.iter().map(|it| it.known).collect();
        let texts: Vec<_> = values.iter().map(|it| it.text.as_str()).collect();
        let call = fragment!(Call, "{}({})", self.dispatcher(operator), texts.join(", "));
        if !self.optimizes_here() {
            return call;
        }
        let strings = self.string_guard(operator, values);
        let mut branches = [
            self.is_worth_caching(operator, &known)
                .then(|| self.cached_application(operator, values)),
            strings.map(|test| (test, native(operator, values))),
        ];
        // Reading the cache costs a call under `==`, so strings go first there.
        if operator.family == Family::Equality {
            branches.reverse();
        }
        Fragment::choice(branches.into_iter().flatten(), call)
    }
}

fn native(operator: &Operator, values: &[Value]) -> Fragment {
    let (token, first) = (operator.native_token(), Fragment::name(&values[0].text));
    match values.get(1) {
        Some(second) => Fragment::binary(first, token, &second.text),
        None => Fragment::unary(token, first),
    }
}
