//! Guesses what values are, from what the file shows.
//!
//! A guess proves nothing and changes no result. It only decides whether an optimized site gets
//! its own lookup in the runtime's cache. Without one, the site is as fast for numbers, slower for
//! overloads, and much shorter, which matters because engines inline only small functions.

mod defined;
mod flow;
mod origins;
mod usage;

use swc_ecma_ast::{Expr, Ident, MemberExpr, Program};

pub use self::defined::{Defined, KeyPattern};
use self::{
    flow::Flow,
    origins::{Origins, Source},
    usage::Usage,
};
use crate::{model::Model, names::Bindings};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Guess {
    /// A number or a BigInt.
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
    /// Values are followed only in a file that defines operators. Any other file imports most of its operands.
    flow: Option<Flow>,
    usage: Usage,
}

impl Hints {
    pub fn gather(program: &Program, model: &Model) -> Self {
        let (defined, bindings) = (Defined::gather(model), &model.names.bindings);
        let origins = Origins {
            defined: &defined,
            bindings,
        };
        Self {
            flow: defined.has_any().then(|| Flow::gather(program, origins)),
            usage: Usage::gather(program, model, &defined),
            defined,
        }
    }

    /// Guesses from a value's origin if that is known, and otherwise from how the file uses it.
    pub fn guess(&self, subject: Subject, bindings: &Bindings) -> Option<Guess> {
        let by_origin = self.flow.as_ref().and_then(|flow| {
            let origins = Origins {
                defined: &self.defined,
                bindings,
            };
            let mut sources: Vec<Source> = Vec::new();
            origins.sources(subject, 0, &mut sources);
            flow.guess(&sources)
        });
        by_origin.or_else(|| self.usage.guess(subject, bindings))
    }
}
