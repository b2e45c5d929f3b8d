//! What is known about a value, and what follows from that for an operator.

use swc_ecma_ast::{Expr, Ident};

use super::{Form, Rewriter, target::Reference};
use crate::{
    hints::{Guess, Subject},
    model::sites::{Primitive, is_protected},
    operators::{Family, Operator},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Known {
    Number,
    BigInt,
    String,
    Nullish,
    /// This and the next two are guesses, so a site still needs its guards.
    LikelyNumber,
    LikelyString,
    /// An object that has operators.
    LikelyObject,
    Nothing,
}

impl Known {
    fn proof(self) -> Option<Primitive> {
        match self {
            Self::Number => Some(Primitive::Number),
            Self::BigInt => Some(Primitive::BigInt),
            Self::String => Some(Primitive::String),
            Self::Nullish => Some(Primitive::Nullish),
            Self::LikelyNumber | Self::LikelyString | Self::LikelyObject | Self::Nothing => None,
        }
    }

    pub fn is_proven(self) -> bool {
        self.proof().is_some()
    }

    /// The `typeof` of a proven primitive that can have overloads.
    pub fn type_name(self) -> Option<&'static str> {
        match self {
            Self::Number => Some("number"),
            Self::BigInt => Some("bigint"),
            Self::String => Some("string"),
            _ => None,
        }
    }

    pub fn is_numeric(self) -> bool {
        matches!(self, Self::Number | Self::BigInt | Self::LikelyNumber)
    }

    pub fn is_textual(self) -> bool {
        matches!(self, Self::String | Self::LikelyString)
    }

    /// What is known of a value that is either of two, as in `test ? a : b`.
    pub fn or(self, other: Self) -> Self {
        if self == other {
            self
        } else if [self, other].contains(&Self::LikelyObject) {
            Self::LikelyObject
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

impl Rewriter<'_> {
    pub(super) fn overloadable_result(&self, operator: &Operator, operands: &[Known]) -> Known {
        if operator.concatenates() && operands.iter().any(|it| it.is_textual()) {
            Known::LikelyString
        } else if !operator.keeps_type() {
            Known::Nothing
        } else if operands.contains(&Known::LikelyObject) {
            Known::LikelyObject
        } else {
            Known::guess(self.looks_numeric(operator, operands))
        }
    }

    /// Whether all operands are likely numbers. In `a < 2`, `a % 2` and `a & 2`, one number suggests
    /// that `a` is another, unless the file defines that operator for a number. In `2 * v` it does not.
    fn looks_numeric(&self, operator: &Operator, operands: &[Known]) -> bool {
        let mut each = operands.iter().map(|it| it.is_numeric());
        let may_mix = operands.contains(&Known::LikelyObject)
            || self.hints.defined.mixes_with_primitives(operator);
        match operator.family {
            _ if may_mix => each.all(|it| it),
            Family::Bits | Family::Ordering | Family::Equality => each.any(|it| it),
            _ if operator.token == "%" => operands[1].is_numeric(),
            _ => each.all(|it| it),
        }
    }

    /// Whether a site reads the cache by itself, which is most of its size.
    pub(super) fn is_worth_caching(&self, operator: &Operator, operands: &[Known]) -> bool {
        let has_object = operands.contains(&Known::LikelyObject);
        if operands.contains(&Known::Nullish) || !(has_object || operands.contains(&Known::Nothing))
        {
            return false;
        }
        // `+value` is mostly a conversion to a number.
        if operator.name == "unaryPlus" {
            return has_object;
        }
        // `path / 'lib'` is an overload, but `name + '!'` and `name == 'lib'` seldom are.
        if operands.iter().any(|it| it.is_textual())
            && (operator.concatenates() || !operator.keeps_type())
        {
            return has_object && self.hints.defined.mixes_with_primitives(operator);
        }
        !self.looks_numeric(operator, operands)
    }

    pub(super) fn guess(&self, subject: Subject) -> Option<Guess> {
        let analysis = self.analysis;
        (self.form == Form::Optimized).then(|| self.hints.guess(subject, &analysis.bindings))?
    }

    fn likely(&self, subject: Subject) -> Known {
        match self.guess(subject) {
            Some(Guess::Number) => Known::LikelyNumber,
            Some(Guess::Text) => Known::LikelyString,
            Some(Guess::Operand) => Known::LikelyObject,
            Some(Guess::Array) | None => Known::Nothing,
        }
    }

    /// What is known of an expression that is not itself a site.
    pub(super) fn known(&self, expr: &Expr) -> Known {
        match (self.context().literal(expr), expr) {
            (Some(Primitive::Number), _) => Known::Number,
            (Some(Primitive::BigInt), _) => Known::BigInt,
            (Some(Primitive::String), _) => Known::String,
            (Some(Primitive::Nullish), _) => Known::Nullish,
            (None, Expr::Ident(name)) => self.known_name(name),
            _ => self.likely(Subject::Expression(expr)),
        }
    }

    pub(super) fn known_target(&self, reference: Reference) -> Known {
        match reference {
            Reference::Variable(name) => self.known_name(name),
            Reference::Member(member) => self.likely(Subject::Member(member)),
            Reference::Super(_) => Known::Nothing,
        }
    }

    fn known_name(&self, name: &Ident) -> Known {
        let bindings = &self.analysis.bindings;
        if self.form == Form::Optimized && bindings.is_number(name) {
            return Known::Number;
        }
        self.likely(Subject::Variable(name))
    }

    /// In a class that has operators, `this.x * k` is taken for arithmetic on two numbers.
    pub(super) fn in_context(&self, operands: [Known; 2], position: usize) -> [Known; 2] {
        let spreads = operands.contains(&Known::LikelyNumber)
            && self.hints.defined.is_in_operand_class(position);
        operands.map(|it| {
            if spreads && it == Known::Nothing {
                Known::LikelyNumber
            } else {
                it
            }
        })
    }
}
