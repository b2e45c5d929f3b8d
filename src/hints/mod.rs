//! Guesses what values are, from what the file shows.
//!
//! A guess proves nothing and changes no result. It only picks the form of a site. The short form
//! is as fast for numbers and slower for overloads, and small functions are the ones engines inline.

mod defined;
mod flow;
mod origins;
mod usage;

use swc_ecma_ast::{Expr, Ident, MemberExpr, Program};

pub use self::defined::{Defined, KeyPattern};
use self::{
    flow::Flow,
    origins::{Reader, Source},
    usage::Usage,
};
use crate::{model::Model, names::Bindings};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Guess {
    /// Or a BigInt.
    Number,
    Text,
    /// An object with operators.
    Operand,
    /// An array or a typed array, without operators.
    Array,
}

/// What a guess is about.
#[derive(Clone, Copy)]
pub enum Subject<'n> {
    Expression(&'n Expr),
    Variable(&'n Ident),
    Member(&'n MemberExpr),
}

#[derive(Default)]
pub struct Hints {
    pub defined: Defined,
    /// Only for a file that defines operators. In another, most operands come from outside.
    flow: Option<Flow>,
    usage: Usage,
}

impl Hints {
    pub fn gather(program: &Program, model: &Model) -> Self {
        let (defined, bindings) = (Defined::gather(model), &model.names.bindings);
        let reader = Reader {
            defined: &defined,
            bindings,
        };
        Self {
            flow: defined.has_any().then(|| Flow::gather(program, reader)),
            usage: Usage::gather(program, bindings, &defined),
            defined,
        }
    }

    /// Where a value comes from says more than how it is used.
    pub fn guess(&self, subject: Subject, bindings: &Bindings) -> Option<Guess> {
        let by_origin = self.flow.as_ref().and_then(|flow| {
            let reader = Reader {
                defined: &self.defined,
                bindings,
            };
            let mut sources: Vec<Source> = Vec::new();
            reader.sources(subject, 0, &mut sources);
            flow.guess(&sources)
        });
        by_origin.or_else(|| self.usage.guess(subject, bindings))
    }
}
