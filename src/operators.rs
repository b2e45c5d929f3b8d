//! The one table of operators. A test holds runtime-js/core/operators.js to the same list.

use swc_ecma_ast::{BinaryOp, UnaryOp, UpdateOp};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Arithmetic,
    Bits,
    Equality,
    Ordering,
    Unary,
    Update,
    /// `+=` and the rest, under the word `assign`.
    InPlace,
    /// `x++` and `x--`, under the word `assign`.
    Postfix,
    /// Under the words `index` and `call`.
    Access,
    /// Has a dispatcher, and is never rewritten.
    Logical,
}

#[derive(Debug, PartialEq, Eq)]
pub struct Operator {
    /// As `defineOperator` takes it.
    pub token: &'static str,
    /// Its symbol is `Symbol.<name>`.
    pub name: &'static str,
    /// The number of types in a definition.
    pub arity: usize,
    pub kind: Kind,
}

macro_rules! table {
    ($($kind:ident $arity:literal { $($token:literal $name:ident)* })*) => {
        &[$($(Operator { token: $token, name: stringify!($name), arity: $arity, kind: Kind::$kind },)*)*]
    };
}

pub static OPERATORS: &[Operator] = table! {
    Arithmetic 2 { "+" plus "-" minus "*" times "/" divide "%" remainder "**" power }
    Equality 2 { "==" equality "!=" inequality }
    Ordering 2 { "<" lessThan "<=" lessThanOrEqual ">" greaterThan ">=" greaterThanOrEqual }
    Bits 2 {
        "&" bitwiseAnd "|" bitwiseOr "^" bitwiseXor
        "<<" shiftLeft ">>" shiftRight ">>>" unsignedShiftRight
    }
    Unary 1 { "+" unaryPlus "-" unaryMinus "~" bitwiseNot }
    Update 1 { "++" increment "--" decrement }
    InPlace 2 {
        "+=" plusAssign "-=" minusAssign "*=" timesAssign "/=" divideAssign
        "%=" remainderAssign "**=" powerAssign
        "&=" bitwiseAndAssign "|=" bitwiseOrAssign "^=" bitwiseXorAssign
        "<<=" shiftLeftAssign ">>=" shiftRightAssign ">>>=" unsignedShiftRightAssign
    }
    Postfix 1 { "x++" postIncrement "x--" postDecrement }
    Access 1 { "[]" getIndex "[]=" setIndex "in" hasIndex "delete" deleteIndex "()" invoke }
    Logical 2 { "&&" logicalAnd "||" logicalOr }
};

impl Operator {
    pub fn find(token: &str, arity: usize) -> Option<&'static Self> {
        let mut all = OPERATORS.iter();
        all.find(|it| it.arity == arity && it.token == token && it.kind != Kind::Logical)
    }

    /// For a token that is known to be in the table.
    pub fn of(token: &str, arity: usize) -> &'static Self {
        Self::find(token, arity).expect("the operator is in the table")
    }

    /// `None` for those that plain `'use overloading'` leaves alone.
    pub fn binary(op: BinaryOp) -> Option<&'static Self> {
        Self::find(op.as_str(), 2)
    }

    pub fn unary(op: UnaryOp) -> Option<&'static Self> {
        Self::find(op.as_str(), 1).filter(|it| it.kind == Kind::Unary)
    }

    pub fn update(op: UpdateOp) -> &'static Self {
        Self::of(op.as_str(), 1)
    }

    /// For an operator that cannot be defined, the one that it is derived from.
    pub fn derived_from(&self) -> Option<&'static str> {
        match self.token {
            "!=" => Some("=="),
            ">" => Some("<"),
            ">=" => Some("<="),
            _ => None,
        }
    }

    /// Whether only a word of the directive reaches it.
    pub fn needs_word(&self) -> bool {
        matches!(self.kind, Kind::InPlace | Kind::Postfix | Kind::Access)
    }

    /// The operator that JavaScript applies to plain values: `+` for `+=`.
    pub fn native_token(&self) -> &'static str {
        match self.kind {
            Kind::InPlace => &self.token[..self.token.len() - 1],
            _ => self.token,
        }
    }

    /// For an ordering, the one that means the same with its operands exchanged.
    pub fn mirror(&self) -> Option<&'static Self> {
        let (sign, rest) = self.token.split_at(1);
        let token = format!("{}{rest}", if sign == "<" { '>' } else { '<' });
        Self::find(&token, 2).filter(|_| self.kind == Kind::Ordering)
    }

    pub fn concatenates(&self) -> bool {
        self.arity == 2 && self.native_token() == "+"
    }

    /// Whether it gives a number for numbers and a BigInt for BigInts.
    pub fn keeps_type(&self) -> bool {
        !matches!(self.kind, Kind::Equality | Kind::Ordering)
    }
}

#[cfg(test)]
mod tests {
    use std::process::Command;

    use super::*;

    #[test]
    fn the_runtime_has_the_same_list() {
        let script = "import { operators } from './runtime-js/core/operators.js';
            for (const it of Object.values(operators)) console.log(it.token, it.name, it.binary ? 2 : 1);";
        let output = Command::new("node")
            .args(["--input-type=module", "-e", script])
            .current_dir(env!("CARGO_MANIFEST_DIR"))
            .output()
            .expect("node runs");
        let printed = String::from_utf8_lossy(&output.stdout);
        let mut theirs: Vec<_> = printed.lines().collect();
        let line = |it: &Operator| format!("{} {} {}", it.token, it.name, it.arity);
        let mut ours: Vec<_> = OPERATORS.iter().map(line).collect();
        theirs.sort_unstable();
        ours.sort_unstable();
        assert_eq!(ours, theirs);
    }
}
