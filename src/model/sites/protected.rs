//! The operands on which no definition can change an operator: `60 * 60`, `x == null`.

use swc_ecma_ast::{Expr, Lit};

use crate::{
    names::Analysis,
    operators::{Family, Operator},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Primitive {
    Number,
    BigInt,
    String,
    Nullish,
}

/// Whether an operator is always native on these operands. An operand is `None` where its type is not proven.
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

impl Primitive {
    /// The type of a literal, or of an `undefined` that is sure to be the global one.
    pub(super) fn of_literal(expr: &Expr, names: &Analysis, inside_with: bool) -> Option<Self> {
        match expr {
            Expr::Lit(Lit::Num(_)) => Some(Self::Number),
            Expr::Lit(Lit::BigInt(_)) => Some(Self::BigInt),
            Expr::Lit(Lit::Str(_)) | Expr::Tpl(_) => Some(Self::String),
            Expr::Lit(Lit::Null(_)) => Some(Self::Nullish),
            Expr::Ident(name) if name.sym == "undefined" && !inside_with && !names.uses_eval => {
                names
                    .bindings
                    .declaration(name)
                    .is_none()
                    .then_some(Self::Nullish)
            }
            _ => None,
        }
    }
}
