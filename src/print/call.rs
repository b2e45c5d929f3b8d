//! The word `call`: `f(x)` -> `callable(f)(x)`, and `o.f(x)` -> `call(callable(o.f), o, x)`

use super::{Rewriter, abi::Helper};

impl Rewriter<'_> {
    /// What to call in place of the value that `callee` names.
    pub(super) fn callable_text(&mut self, callee: &str) -> String {
        let callable = format!("{}({callee})", self.helper(Helper::Callable));
        match self.guards() {
            true => format!("(typeof {callee} == \"function\" ? {callee} : {callable})"),
            false => callable,
        }
    }

    /// The start of a call with a receiver, which comes next.
    pub(super) fn method_call_text(&mut self, callee: &str, dispatches: bool) -> String {
        if dispatches && self.guards() {
            // JavaScriptCore is fast only where `.call(` is spelt out.
            let (native, method) = (self.helper(Helper::NativeCall), self.helper(Helper::Method));
            return format!(
                "(typeof {callee} == \"function\" && {callee}.call === {native} ? {callee} : {method}({callee})).call("
            );
        }
        let callee = if dispatches {
            self.callable_text(callee)
        } else {
            callee.to_owned()
        };
        format!("{}({callee}, ", self.helper(Helper::Call))
    }
}
