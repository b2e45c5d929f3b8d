//! One application of a unary or binary operator, in either output form.
//!
//! The default form is a call: `Function[Symbol.plus](a, b)`. The optimized form puts two branches
//! ahead of that call, from `guards.rs` and `cached.rs`:
//!
//! ```js
//! typeof a == "number" && typeof b == "number" ? a + b : IS_CACHED ? OVERLOAD(a, b) : plus(a, b)
//! ```

use super::{
    Rewriter,
    frames::Temp,
    known::{Known, native_result},
};
use crate::operators::{Family, Operator};

/// An operand that can be read any number of times.
pub struct Value {
    pub text: String,
    pub known: Known,
}

/// An operand whose text the caller places.
pub struct Operand {
    pub known: Known,
    /// Its text, if that can be read again.
    pub name: Option<String>,
    /// Where its value goes otherwise.
    pub temp: Temp,
}

/// The text around the operands of a site.
pub struct SiteText {
    pub open: String,
    pub middle: String,
    pub close: String,
    /// Whether each operand's own text is needed in its place.
    pub keeps: [bool; 2],
    pub is_call: bool,
}

impl Rewriter<'_> {
    pub(super) fn call_site(&mut self, operator: &Operator) -> SiteText {
        SiteText {
            open: self.dispatcher(operator) + "(",
            middle: ", ".to_owned(),
            close: ")".to_owned(),
            keeps: [true; 2],
            is_call: true,
        }
    }

    /// The site for one or two operands.
    pub(super) fn site<const N: usize>(
        &mut self,
        operator: &Operator,
        operands: [Operand; N],
    ) -> SiteText {
        let known = operands.each_ref().map(|it| it.known);
        let has_branch =
            self.has_guard(operator, &known) || self.is_worth_dispatch(operator, &known);
        if !self.guards() || !has_branch {
            return self.call_site(operator);
        }
        let mut parts = ["(".to_owned(), String::new(), String::new()];
        let mut keeps = [false; 2];
        let mut values = Vec::with_capacity(N);
        for (index, Operand { known, name, temp }) in operands.into_iter().enumerate() {
            keeps[index] = name.is_none();
            let text = name.unwrap_or_else(|| self.name_of(temp));
            if keeps[index] {
                parts[index] += &format!("{text} = ");
                parts[if index + 1 == N { 2 } else { 1 }] += ", ";
            }
            values.push(Value { text, known });
        }
        let [open, middle, close] = parts;
        SiteText {
            open,
            middle,
            close: close + &self.apply(operator, &values) + ")",
            keeps,
            is_call: false,
        }
    }

    /// The whole text of an application, as a conditional expression or a call.
    pub(super) fn apply(&mut self, operator: &Operator, values: &[Value]) -> String {
        let known: Vec<_> = values.iter().map(|it| it.known).collect();
        if native_result(operator, &known).is_some() {
            return native(operator, values);
        }
        self.numeric_branches(operator, values, "") + &self.beyond_numbers(operator, values)
    }

    /// `TEST ? a + b : ` for each numeric type, with `before` ahead of each result.
    pub(super) fn numeric_branches(
        &self,
        operator: &Operator,
        values: &[Value],
        before: &str,
    ) -> String {
        if !self.guards() {
            return String::new();
        }
        let native = native(operator, values);
        let tests = self.numeric_guards(values).into_iter();
        tests
            .map(|test| format!("{test} ? {before}{native} : "))
            .collect()
    }

    /// What follows those branches.
    pub(super) fn beyond_numbers(&mut self, operator: &Operator, values: &[Value]) -> String {
        let known: Vec<_> = values.iter().map(|it| it.known).collect();
        let dispatcher = self.dispatcher(operator);
        let texts: Vec<_> = values.iter().map(|it| it.text.as_str()).collect();
        let arguments = texts.join(", ");
        let mut text = String::new();
        if self.guards() {
            let native = native(operator, values);
            let strings = self.string_guard(operator, values);
            let mut branches = [
                self.is_worth_dispatch(operator, &known)
                    .then(|| self.cached_application(operator, values)),
                strings.map(|test| format!("{test} ? {native} : ")),
            ];
            // Under `==`, the cache costs a call.
            if operator.family == Family::Equality {
                branches.reverse();
            }
            text.extend(branches.into_iter().flatten());
        }
        format!("{text}{dispatcher}({arguments})")
    }
}

fn native(operator: &Operator, values: &[Value]) -> String {
    let token = operator.native_token();
    match values {
        [left, right] => format!("{} {token} {}", left.text, right.text),
        _ => format!("{token}{}", values[0].text),
    }
}
