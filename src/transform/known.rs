//! What is known about a value, and what follows from that for an operator.

use swc_ecma_ast::{Expr, Ident, Lit};

use super::{Rewriter, target::Reference};
use crate::operators::{Kind, Operator};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Known {
    Number,
    BigInt,
    String,
    Nullish,
    /// Guesses, which still need their guards.
    LikelyNumber,
    LikelyString,
    Nothing,
}

impl Known {
    pub fn is_proven(self) -> bool {
        !matches!(
            self,
            Self::LikelyNumber | Self::LikelyString | Self::Nothing
        )
    }

    pub fn is_numeric(self) -> bool {
        matches!(self, Self::Number | Self::LikelyNumber)
    }

    pub fn is_textual(self) -> bool {
        matches!(self, Self::String | Self::LikelyString)
    }

    /// For a value that is one of two.
    pub fn or(self, other: Self) -> Self {
        if self == other {
            self
        } else {
            Self::guess(self.is_numeric() && other.is_numeric())
        }
    }

    fn guess(is_numeric: bool) -> Self {
        if is_numeric {
            Self::LikelyNumber
        } else {
            Self::Nothing
        }
    }
}

/// What an operator gives when no definition can change it, or `None` if one can.
pub fn native_result(operator: &Operator, operands: &[Known]) -> Option<Known> {
    let all = |known| operands.iter().all(|&it| it == known);
    if operator.kind == Kind::Equality && operands.contains(&Known::Nullish) {
        Some(Known::Nothing)
    } else if all(Known::Number)
        || all(Known::BigInt)
        || (all(Known::String) && operator.concatenates())
    {
        Some(if operator.keeps_type() {
            operands[0]
        } else {
            Known::Nothing
        })
    } else {
        None
    }
}

pub fn overloadable_result(operator: &Operator, operands: &[Known]) -> Known {
    if operator.concatenates() && operands.iter().any(|it| it.is_textual()) {
        return Known::LikelyString;
    }
    Known::guess(operator.keeps_type() && looks_numeric(operator, operands))
}

/// One number says so for a comparison, a remainder or bits, but not in `2 * v`.
fn looks_numeric(operator: &Operator, operands: &[Known]) -> bool {
    let mut each = operands.iter().map(|it| it.is_numeric());
    match operator.kind {
        Kind::Bits | Kind::Ordering => each.any(|it| it),
        _ if operator.token == "%" => operands[1].is_numeric(),
        _ => each.all(|it| it),
    }
}

/// Whether a site gets a dispatch of its own, which is most of its size. `==` never does: it must
/// not throw on an object that throws when probed, so only the runtime may touch its operands.
pub fn is_worth_dispatch(operator: &Operator, operands: &[Known]) -> bool {
    operator.kind != Kind::Equality
        && !looks_numeric(operator, operands)
        && operands
            .iter()
            .all(|it| it.is_numeric() || *it == Known::Nothing)
}

impl Rewriter<'_> {
    /// For an expression that is no operator.
    pub(super) fn known(&self, expr: &Expr) -> Known {
        match expr {
            Expr::Lit(Lit::Num(_)) => Known::Number,
            Expr::Lit(Lit::BigInt(_)) => Known::BigInt,
            Expr::Lit(Lit::Str(_)) | Expr::Tpl(_) => Known::String,
            Expr::Lit(Lit::Null(_)) => Known::Nullish,
            Expr::Ident(name) if self.is_undefined(name) => Known::Nullish,
            Expr::Ident(name) => self.known_name(name),
            _ => Known::guess(
                self.options.optimize
                    && self
                        .analysis
                        .hints
                        .suggests_number(expr, &self.analysis.bindings),
            ),
        }
    }

    pub(super) fn known_target(&self, reference: Reference) -> Known {
        match reference {
            Reference::Variable(name) => self.known_name(name),
            Reference::Member(member) => {
                Known::guess(self.analysis.hints.is_numeric_member(member))
            }
            Reference::Super(_) => Known::Nothing,
        }
    }

    fn known_name(&self, name: &Ident) -> Known {
        let bindings = &self.analysis.bindings;
        if self.options.optimize && bindings.is_number(name) {
            return Known::Number;
        }
        Known::guess(self.analysis.hints.is_numeric_name(name, bindings))
    }

    fn is_undefined(&self, name: &Ident) -> bool {
        name.sym == "undefined"
            && self.analysis.bindings.declaration(name).is_none()
            && !self.inside_with
            && !self.analysis.uses_eval
    }

    /// In a class that has operators, `this.x * k` is taken for arithmetic on two numbers.
    pub(super) fn in_context(&self, operands: [Known; 2], position: usize) -> [Known; 2] {
        let spreads = operands.contains(&Known::LikelyNumber)
            && self.analysis.hints.is_in_operand_class(position);
        operands.map(|it| {
            if spreads && it == Known::Nothing {
                Known::LikelyNumber
            } else {
                it
            }
        })
    }
}
