//! One application of a unary or binary operator, in either output form.
//!
//! The default form is a call: `Function[Symbol.plus](a, b)`. An engine keeps type feedback for
//! each place in the code, so a dispatcher that all sites share is slow for all of them. The
//! optimized form spells the work out at the site:
//!
//! ```js
//! typeof a == "number" && typeof b == "number" ? a + b
//!   : a !== null && (f = plus.t) && a !== void 0 && typeof (k = a[parent]?.[tag]?.k) == "symbol"
//!     && b !== null && (f = f[k]) && b !== void 0 && typeof (k = b[parent]?.[tag]?.k) == "symbol"
//!     && (f = f[k]) ? f.call(a[plus.m], a, b) : plus(a, b)
//! ```
//!
//! `plus.t` is the runtime's cache by the two type tags. The shape is fragile in V8. The callee
//! must come from plain `&&`: after `?.` or `??` it is no constant, and is not inlined. The operand
//! must not be tested with `!= null` or for truth: a short-lived object is then allocated. Its two
//! strict tests stand apart so that no minifier joins them into that one. `a?.[parent]` would be
//! shorter, but then the key is no constant either, and is checked on every run.

use super::{
    Rewriter,
    abi::{
        Field::{Cache, MethodSymbol, TypeKey},
        Helper,
    },
    frames::Temp,
    known::{Known, is_worth_dispatch, native_result},
};
use crate::operators::Operator;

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
        if !self.guards() || !self.has_guard(operator, &operands.each_ref().map(|it| it.known)) {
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
        let dispatcher = self.dispatcher(operator);
        let texts: Vec<_> = values.iter().map(|it| it.text.as_str()).collect();
        let arguments = texts.join(", ");
        let mut text = String::new();
        if self.guards() {
            let native = native(operator, values);
            for test in self.numeric_guards(values) {
                text += &format!("{test} ? {native} : ");
            }
            if is_worth_dispatch(operator, &known) {
                text += &self.cached_call(operator, &dispatcher, values, &arguments);
            }
            if let Some(test) = self.string_guard(operator, values) {
                text += &format!("{test} ? {native} : ");
            }
        }
        format!("{text}{dispatcher}({arguments})")
    }

    /// `a !== null && (f = plus.t) && … ? f.call(a[plus.m], a, b) : `
    fn cached_call(
        &mut self,
        operator: &Operator,
        dispatcher: &str,
        values: &[Value],
        arguments: &str,
    ) -> String {
        let f = self.scratch("f");
        // Beside a known number, the numeric guard has already ruled out a second one.
        let expects_number = matches!(operator.native_token(), "*" | "/")
            && values.iter().all(|it| it.known != Known::Number);
        let mut tests = vec![format!("({f} = {dispatcher}.{Cache})")];
        for Value { text: value, known } in values {
            if *known == Known::Number {
                tests.push(format!("({f} = {f}[{}])", self.helper(Helper::Number)));
                continue;
            }
            if !expects_number {
                // The last read of the cache keeps these two apart.
                tests.insert(tests.len() - 1, format!("{value} !== null"));
                tests.push(format!("{value} !== void 0"));
            }
            let (k, key) = (self.scratch("k"), self.type_key(value, expects_number));
            tests.push(format!("typeof ({k} = {key}) == \"symbol\""));
            tests.push(format!("({f} = {f}[{k}])"));
        }
        let text = tests.join(" && ");
        match &values[0] {
            Value {
                known: Known::Number,
                ..
            } => format!("{text} ? {f}({arguments}) : "),
            Value { text: left, .. } => {
                format!("{text} ? {f}.call({left}[{dispatcher}.{MethodSymbol}], {arguments}) : ")
            }
        }
    }

    /// The key of a value's type. JavaScriptCore is slow to read it from a number. Where one is
    /// likely beside an object, under `*` and `/`, a test for it comes first, and there `?.` is
    /// the faster test for null. Elsewhere the caller has ruled out null and undefined.
    fn type_key(&mut self, value: &str, expects_number: bool) -> String {
        let read = format!(
            "[{}]?.[{}]?.{TypeKey}",
            self.helper(Helper::Parent),
            self.helper(Helper::Tag)
        );
        if !expects_number {
            return format!("{value}{read}");
        }
        let number = self.helper(Helper::Number);
        format!("typeof {value} == \"number\" ? {number} : {value}?.{read}")
    }
}

fn native(operator: &Operator, values: &[Value]) -> String {
    let token = operator.native_token();
    match values {
        [left, right] => format!("{} {token} {}", left.text, right.text),
        _ => format!("{token}{}", values[0].text),
    }
}
