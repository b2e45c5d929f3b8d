//! The word `call`: `f(x)` -> `callable(f)(x)`, and `o.f(x)` -> `call(callable(o.f), o, x)`

use swc_ecma_ast::{Expr, ExprOrSpread};

use super::Rewriter;
use crate::analysis::shapes::{is_tool_call, unwrapped};

impl Rewriter<'_> {
    pub(super) fn dispatches_call(&self, callee: &Expr, arguments: &[ExprOrSpread]) -> bool {
        let bindings = &self.analysis.bindings;
        self.words().call
            && !self.has_hidden_this(callee)
            && !is_tool_call(callee, arguments, bindings)
            && !unwrapped(callee)
                .as_ident()
                .is_some_and(|it| bindings.is_function(it))
    }

    /// Inside `with`, a plain name can bring its own `this`.
    pub(super) fn has_hidden_this(&self, callee: &Expr) -> bool {
        self.inside_with && unwrapped(callee).is_ident()
    }

    /// What to call in place of the value that `callee` names.
    pub(super) fn callable_text(&mut self, callee: &str) -> String {
        let callable = format!("{}({callee})", self.word_helper("callable"));
        match self.guards() {
            true => format!("(typeof {callee} == \"function\" ? {callee} : {callable})"),
            false => callable,
        }
    }

    /// The start of a call with a receiver, which comes next.
    pub(super) fn method_call_text(&mut self, callee: &str, dispatches: bool) -> String {
        if dispatches && self.guards() {
            // JavaScriptCore is fast only where `.call(` is spelt out.
            let (native, method) = (self.word_helper("nativeCall"), self.word_helper("method"));
            return format!(
                "(typeof {callee} == \"function\" && {callee}.call === {native} ? {callee} : {method}({callee})).call("
            );
        }
        let callee = if dispatches {
            self.callable_text(callee)
        } else {
            callee.to_owned()
        };
        format!("{}({callee}, ", self.word_helper("call"))
    }
}
