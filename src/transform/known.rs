//! What is known about a value, and what follows from that for an operator.

use swc_ecma_ast::{Expr, Ident};

use super::{Rewriter, target::Reference};
use crate::{
    operators::{Family, Operator},
    sites::{Primitive, is_protected},
};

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
    fn proof(self) -> Option<Primitive> {
        match self {
            Self::Number => Some(Primitive::Number),
            Self::BigInt => Some(Primitive::BigInt),
            Self::String => Some(Primitive::String),
            Self::Nullish => Some(Primitive::Nullish),
            Self::LikelyNumber | Self::LikelyString | Self::Nothing => None,
        }
    }

    pub fn is_proven(self) -> bool {
        self.proof().is_some()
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
    let result = if operator.keeps_type() {
        operands[0]
    } else {
        Known::Nothing
    };
    is_protected(operator, operands.iter().map(|it| it.proof())).then_some(result)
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
    match operator.family {
        Family::Bits | Family::Ordering => each.any(|it| it),
        _ if operator.token == "%" => operands[1].is_numeric(),
        _ => each.all(|it| it),
    }
}

/// Whether a site gets a dispatch of its own, which is most of its size. `==` never does: it must
/// not throw on an object that throws when probed, so only the runtime may touch its operands.
pub fn is_worth_dispatch(operator: &Operator, operands: &[Known]) -> bool {
    operator.family != Family::Equality
        && !looks_numeric(operator, operands)
        && operands
            .iter()
            .all(|it| it.is_numeric() || *it == Known::Nothing)
}

impl Rewriter<'_> {
    /// For an expression that is no operator.
    pub(super) fn known(&self, expr: &Expr) -> Known {
        match (self.context().literal(expr), expr) {
            (Some(Primitive::Number), _) => Known::Number,
            (Some(Primitive::BigInt), _) => Known::BigInt,
            (Some(Primitive::String), _) => Known::String,
            (Some(Primitive::Nullish), _) => Known::Nullish,
            (None, Expr::Ident(name)) => self.known_name(name),
            _ => Known::guess(
                self.optimizes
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
        if self.optimizes && bindings.is_number(name) {
            return Known::Number;
        }
        Known::guess(self.analysis.hints.is_numeric_name(name, bindings))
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
