//! The word `call`: `f(x)` -> `callable(f)(x)`, and `o.f(x)` -> `call(callable(o.f), o, x)`

use super::{
    Rewriter,
    abi::Helper,
    fragment::{Fragment, Precedence, fragment},
};

impl Rewriter<'_> {
    /// What to call in place of the value that `callee` names.
    pub(super) fn callable_text(&mut self, callee: &str) -> String {
        let callable = fragment!(Call, "{}({callee})", self.helper(Helper::Callable));
        let is_function = Fragment::has_type(Fragment::name(callee), "function");
        let itself = (self.optimizes_here()).then(|| (is_function, Fragment::name(callee)));
        self.loosely_callable(Fragment::choice(itself, callable).at(Precedence::Call))
    }

    /// The start of a call with a receiver, which comes next.
    pub(super) fn method_call_text(&mut self, callee: &str, dispatches: bool) -> String {
        if dispatches && self.optimizes_here() {
            // JavaScriptCore is fast only where `.call(` is spelt out.
            let (native, method) = (self.helper(Helper::NativeCall), self.helper(Helper::Method));
            let is_plain = Fragment::all([
                Fragment::has_type(Fragment::name(callee), "function"),
                fragment!(Binary, "{callee}.call === {native}"),
            ]);
            let wrapped = fragment!(Call, "{method}({callee})");
            let function = Fragment::choice([(is_plain, Fragment::name(callee))], wrapped);
            return self.loosely_callable(function.at(Precedence::Call)) + ".call(";
        }
        let callee = match dispatches {
            true => self.callable_text(callee),
            false => callee.to_owned(),
        };
        format!("{}({callee}, ", self.helper(Helper::Call))
    }
}
