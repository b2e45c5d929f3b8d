//! How generated code names its own variables and reaches the runtime.

use swc_atoms::Atom;

use super::{
    Rewriter,
    abi::{self, Helper},
};
use crate::{
    Runtime,
    names::PREFIX,
    operators::{Family, Operator},
};

pub fn unused_prefix(taken: &[Atom]) -> String {
    // `_$$$…` with one `$` more than any of the user's names has there.
    let dollars = |name: &Atom| name[1..].bytes().take_while(|&it| it == b'$').count();
    let most = taken.iter().map(dollars).max().unwrap_or(0);
    format!("{PREFIX}{}", "$".repeat(most))
}

impl Rewriter<'_> {
    pub(super) fn generated(&self, name: &str) -> String {
        format!("{}{name}", self.prefix)
    }

    fn sees_globals(&self) -> bool {
        !self.analysis.hides_globals && !self.inside_with
    }

    /// The name under which the file imports the runtime, if a bare `import "…"` will not do.
    /// The compiler of `'use step'` drops every import that nothing names. Qwik's gives each
    /// function a file of its own, with only the imports that it names.
    pub(super) fn runtime_binding(&self) -> Option<String> {
        let is_needed = self.has_unknown_directive || self.analysis.frameworks.is_split;
        (is_needed && self.options.runtime == Runtime::Import && self.is_module())
            .then(|| self.generated("runtime"))
    }

    pub(super) fn define_operator(&mut self) -> String {
        self.runtime_uses += 1;
        let define = match self.sees_globals() {
            true => abi::DEFINE_OPERATOR,
            false => abi::DEFINE_OPERATOR_WITHOUT_GLOBALS,
        };
        match self
            .analysis
            .frameworks
            .is_split
            .then(|| self.runtime_binding())
            .flatten()
        {
            Some(runtime) => format!("({runtime} && {define})"),
            None => define.to_owned(),
        }
    }

    /// `Function.defineOperator.v1`, or another way to it.
    pub(super) fn namespace(&mut self) -> String {
        let define = self.define_operator();
        self.untyped(define) + "." + abi::NAMESPACE
    }

    /// A member of the runtime's namespace: `typeTag`, or `strict.plus`.
    fn in_namespace(&mut self, path: &str) -> String {
        self.runtime_uses += 1;
        self.alias(path)
            .unwrap_or_else(|| self.namespace() + "." + path)
    }

    pub(super) fn helper(&mut self, helper: Helper) -> String {
        let name = self.in_namespace(helper.name());
        match helper {
            Helper::Call => self.loosely_callable(name),
            Helper::Callable => self.loosely_returning(name),
            _ => name,
        }
    }

    /// `Function[Symbol.plus]`, or another way to it.
    pub(super) fn dispatcher(&mut self, operator: &Operator) -> String {
        // The runtime's types declare no dispatcher of a word on `Function`.
        let lacks_type = self.casts
            && matches!(
                operator.family,
                Family::InPlace | Family::Postfix | Family::Access
            );
        if self.words().strict && operator.converts() {
            self.in_namespace(&abi::strict_dispatcher(operator))
        } else if self.optimizes_here()
            || !self.sees_globals()
            || self.analysis.frameworks.is_split
            || lacks_type
        {
            self.in_namespace(operator.name)
        } else {
            self.runtime_uses += 1;
            abi::global_dispatcher(operator)
        }
    }
}
