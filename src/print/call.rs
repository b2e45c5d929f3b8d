//! The word `call`: `f(x)` -> `callable(f)(x)`, and `o.f(x)` -> `call(callable(o.f), o, x)`

use swc_ecma_ast::Expr;

use super::{
    Rewriter,
    abi::Helper,
    fragment::{Fragment, Precedence, fragment},
};
use crate::syntax::{shapes::unwrapped, text::range};

impl Rewriter<'_> {
    /// What to call in place of the value that `callee` names.
    pub(super) fn callable_text(&mut self, callee: &str) -> String {
        let callable = fragment!(Call, "{}({callee})", self.helper(Helper::Callable));
        let is_function = Fragment::has_type(Fragment::name(callee), "function");
        let itself = (self.optimizes_here()).then(|| (is_function, Fragment::name(callee)));
        self.loosely_callable(Fragment::choice(itself, callable).at(Precedence::Call))
    }

    /// In `namespace N { export const f = …; f(); }`, the call becomes `N.f()`, with `N` as its
    /// `this`. That only happens to a call that is spelt out, and when the types are kept, another
    /// compiler decides it. So for a name that may be such a member, this returns a function that
    /// takes its value and gives one that makes the call by name.
    pub(super) fn caller_by_name(&self, callee: &Expr) -> Option<String> {
        let ident = unwrapped(callee)
            .as_ident()
            .filter(|_| self.inside_namespace)?;
        let name = self.copy(range(ident));
        let may_be_member = match self.options.keep_types {
            true => self.analysis.bindings.variable(ident).is_none(),
            false => name != self.source[range(ident)],
        };
        let (held, rest) = (
            self.generated("callee"),
            format!("...{}", self.generated("arguments")),
        );
        let [first, others] = [&held, &rest].map(|it| self.parameters([it.as_str()]));
        // The arguments may have given the name another value.
        let name = self.untyped(name);
        let call = format!("{name} === {held} ? {name}({rest}) : {held}({rest})");
        may_be_member.then(|| {
            format!("(({first}) => typeof {held} == \"function\" ? ({others}) => {call} : {held})")
        })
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
