//! How generated code names its own variables and reaches the runtime.

use swc_atoms::Atom;

use super::Rewriter;
use crate::{
    analysis::PREFIX,
    operators::{Kind, Operator},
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

    pub(super) fn define_operator(&mut self) -> &'static str {
        self.runtime_uses += 1;
        if self.sees_globals() {
            "Function.defineOperator"
        } else {
            "(() => {}).constructor.defineOperator"
        }
    }

    /// A member of the object that holds what generated code needs: `tag`, or `strict.plus`.
    pub(super) fn helper(&mut self, path: &str) -> String {
        let define = self.define_operator();
        match self.alias(path) {
            Some(alias) => alias,
            None => format!("{define}.v1.{path}"),
        }
    }

    /// A helper that only the runtime with the words has.
    pub(super) fn word_helper(&mut self, name: &str) -> String {
        self.uses_words = true;
        self.helper(name)
    }

    /// `Function[Symbol.plus]`, or another way to it.
    pub(super) fn dispatcher(&mut self, operator: &Operator) -> String {
        self.uses_words |= operator.needs_word();
        let converts = !matches!(operator.kind, Kind::Equality | Kind::Access | Kind::Postfix);
        if self.words().strict && converts {
            self.word_helper(&format!("strict.{}", operator.name))
        } else if self.guards() || !self.sees_globals() {
            self.helper(operator.name)
        } else {
            self.runtime_uses += 1;
            format!("Function[Symbol.{}]", operator.name)
        }
    }
}
