//! One application of an operator. This is where the two output forms differ.
//!
//! The default form is a call: `Function[Symbol.plus](a, b)`. An engine keeps type feedback for
//! each place in the code, so a dispatcher that all sites share is slow for all of them. The
//! optimized form spells the work out at the site:
//!
//! ```js
//! typeof a == "number" && typeof b == "number" ? a + b
//!   : (f = plus.t) && typeof (k = a?.[parent]?.[tag]?.k) == "symbol" && (f = f[k]) && /* b too */
//!     ? f.call(a[plus.m], a, b) : plus(a, b)
//! ```
//!
//! `plus.t` is the runtime's cache by the two type tags. The shape is fragile in V8. The callee
//! must come from plain `&&`: after `?.` or `??` it is no constant, and is not inlined. The operand
//! must not be tested with `!= null` or for truth: a short-lived object is then allocated.

use super::{
    Rewriter,
    frames::Temp,
    known::{Known, is_worth_dispatch, native_result},
};
use crate::operators::{Kind, Operator};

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
pub struct Site {
    pub open: String,
    pub middle: String,
    pub close: String,
    /// Whether each operand's own text is needed in its place.
    pub keeps: [bool; 2],
    pub is_call: bool,
}

impl Rewriter<'_> {
    pub(super) fn call_site(&mut self, operator: &Operator) -> Site {
        Site {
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
    ) -> Site {
        if !self.guards()
            || self
                .guarded_types(operator, &operands.each_ref().map(|it| it.known))
                .is_empty()
        {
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
        Site {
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
        let dispatcher = self.dispatcher(operator);
        let texts: Vec<_> = values.iter().map(|it| it.text.as_str()).collect();
        let arguments = texts.join(", ");
        let mut text = String::new();
        if self.guards() {
            for type_name in self.guarded_types(operator, &known) {
                let mut tests = type_tests(type_name, values);
                if type_name == "string" && operator.kind == Kind::Equality {
                    tests.push(self.helper("strings") + "()");
                }
                text += &format!("{} ? {} : ", tests.join(" && "), native(operator, values));
            }
            if is_worth_dispatch(operator, &known) {
                text += &self.cached_call(&dispatcher, values, &arguments);
            }
        }
        format!("{text}{dispatcher}({arguments})")
    }

    /// The types, as `typeof` names them, for which the site applies the operator natively.
    fn guarded_types(&self, operator: &Operator, known: &[Known]) -> Vec<&'static str> {
        let could_be = |it| known.iter().all(|&each| each == it || !each.is_proven());
        let types = [
            ("number", could_be(Known::Number)),
            (
                "bigint",
                could_be(Known::BigInt)
                    && self.analysis.uses_bigint
                    && !known.iter().all(|it| it.is_numeric()),
            ),
            (
                "string",
                could_be(Known::String)
                    && match operator.kind {
                        Kind::Equality => !known.contains(&Known::LikelyNumber),
                        _ => operator.concatenates() && known.contains(&Known::String),
                    },
            ),
        ];
        types.into_iter().filter(|it| it.1).map(|it| it.0).collect()
    }

    /// `(f = plus.t) && … ? f.call(a[plus.m], a, b) : `
    fn cached_call(&mut self, dispatcher: &str, values: &[Value], arguments: &str) -> String {
        let f = self.scratch("f");
        let mut text = format!("({f} = {dispatcher}.t)");
        for Value { text: value, known } in values {
            if *known == Known::Number {
                text += &format!(" && ({f} = {f}[{}])", self.helper("number"));
            } else {
                let (k, parent, tag) =
                    (self.scratch("k"), self.helper("parent"), self.helper("tag"));
                text += &format!(
                    " && typeof ({k} = {value}?.[{parent}]?.[{tag}]?.k) == \"symbol\" && ({f} = {f}[{k}])"
                );
            }
        }
        match &values[0] {
            Value {
                known: Known::Number,
                ..
            } => format!("{text} ? {f}({arguments}) : "),
            Value { text: left, .. } => {
                format!("{text} ? {f}.call({left}[{dispatcher}.m], {arguments}) : ")
            }
        }
    }
}

/// `typeof a == "number"` for each operand that is not proven.
fn type_tests(type_name: &str, values: &[Value]) -> Vec<String> {
    let mut unknown: Vec<_> = values
        .iter()
        .filter(|it| !it.known.is_proven())
        .map(|it| &it.text)
        .collect();
    unknown.dedup();
    let test = |it| format!("typeof {it} == \"{type_name}\"");
    unknown.into_iter().map(test).collect()
}

fn native(operator: &Operator, values: &[Value]) -> String {
    let token = operator.native_token();
    match values {
        [left, right] => format!("{} {token} {}", left.text, right.text),
        _ => format!("{token}{}", values[0].text),
    }
}
