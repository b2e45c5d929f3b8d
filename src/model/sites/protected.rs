//! The operands on which no definition can change an operator: `60 * 60`, `x == null`.

use swc_ecma_ast::{Expr, Ident, Lit};

use super::Context;
use crate::{
    operators::{Family, Operator},
    syntax::shapes::unwrapped,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Primitive {
    Number,
    BigInt,
    String,
    Nullish,
}

/// An operand is `None` where its type is not proven.
pub fn is_protected(
    operator: &Operator,
    operands: impl IntoIterator<Item = Option<Primitive>> + Clone,
) -> bool {
    let each = || operands.clone().into_iter();
    let all = |primitive| each().all(|it| it == Some(primitive));
    all(Primitive::Number)
        || all(Primitive::BigInt)
        || (operator.concatenates() && all(Primitive::String))
        || (operator.family == Family::Equality && each().any(|it| it == Some(Primitive::Nullish)))
}

impl Context<'_> {
    /// The type of a literal, or of `undefined`.
    pub fn literal(&self, expr: &Expr) -> Option<Primitive> {
        match unwrapped(expr) {
            Expr::Lit(Lit::Num(_)) => Some(Primitive::Number),
            Expr::Lit(Lit::BigInt(_)) => Some(Primitive::BigInt),
            Expr::Lit(Lit::Str(_)) | Expr::Tpl(_) => Some(Primitive::String),
            Expr::Lit(Lit::Null(_)) => Some(Primitive::Nullish),
            Expr::Ident(name) if self.is_undefined(name) => Some(Primitive::Nullish),
            _ => None,
        }
    }

    fn is_undefined(&self, name: &Ident) -> bool {
        name.sym == "undefined"
            && self.model.names.bindings.declaration(name).is_none()
            && !self.inside_with
            && !self.model.names.uses_eval
    }
}
