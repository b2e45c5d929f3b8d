//! The table of operators. A test holds the runtime's table to it, and the types are generated from that.

use swc_ecma_ast::{AssignOp, BinaryOp, UnaryOp, UpdateOp};

use self::Family::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Operator {
    /// As `defineOperator` takes it.
    pub token: &'static str,
    /// Its symbol is `Symbol.<name>`.
    pub name: &'static str,
    pub family: Family,
    /// The number of types in a definition.
    pub arity: usize,
    /// Whether a definition also serves its two types the other way round.
    pub commutes: bool,
    /// For an operator that cannot be defined, the one that it follows from.
    pub derived_from: Option<&'static str>,
    /// For an ordering, the one that means the same with its operands exchanged.
    mirror: Option<&'static str>,
    /// The parameters of a definition after its first operand, which is `a`.
    pub parameters: &'static str,
}

const fn row(family: Family, token: &'static str, name: &'static str) -> Operator {
    let takes_one_type = matches!(family, Unary | Update | Postfix | Access);
    Operator {
        token,
        name,
        family,
        arity: if takes_one_type { 1 } else { 2 },
        commutes: false,
        derived_from: None,
        mirror: None,
        parameters: if takes_one_type { "" } else { "b" },
    }
}

/// Each row in brackets is an operator and its form in place: `+` is `plus`, and `+=` is `plusAssign`.
macro_rules! table {
    ($([$family:ident, $token:literal, $name:literal $(, $column:ident: $value:expr)*],)* ; $($other:expr,)*) => {
        &[
            $(Operator { $($column: $value,)* ..row($family, $token, $name) },)*
            $($other,)*
            $(row(InPlace, concat!($token, "="), concat!($name, "Assign")),)*
        ]
    };
}

#[rustfmt::skip]
pub static OPERATORS: &[Operator] = table![
    [Arithmetic, "+", "plus", commutes: true],
    [Arithmetic, "-", "minus"],
    [Arithmetic, "*", "times", commutes: true],
    [Arithmetic, "/", "divide"],
    [Arithmetic, "%", "remainder"],
    [Arithmetic, "**", "power"],
    [Bits, "&", "bitwiseAnd", commutes: true],
    [Bits, "|", "bitwiseOr", commutes: true],
    [Bits, "^", "bitwiseXor", commutes: true],
    [Bits, "<<", "shiftLeft"],
    [Bits, ">>", "shiftRight"],
    [Bits, ">>>", "unsignedShiftRight"],
    ;
    Operator { commutes: true, ..row(Equality, "==", "equality") },
    Operator { derived_from: Some("=="), ..row(Equality, "!=", "inequality") },

    Operator { mirror: Some(">"), ..row(Ordering, "<", "lessThan") },
    Operator { mirror: Some(">="), ..row(Ordering, "<=", "lessThanOrEqual") },
    Operator { mirror: Some("<"), derived_from: Some("<"), ..row(Ordering, ">", "greaterThan") },
    Operator { mirror: Some("<="), derived_from: Some("<="), ..row(Ordering, ">=", "greaterThanOrEqual") },

    row(Unary, "+", "unaryPlus"),
    row(Unary, "-", "unaryMinus"),
    row(Unary, "~", "bitwiseNot"),
    row(Update, "++", "increment"),
    row(Update, "--", "decrement"),

    row(Postfix, "x++", "postIncrement"),
    row(Postfix, "x--", "postDecrement"),

    Operator { parameters: "b", ..row(Access, "[]", "getIndex") },
    Operator { parameters: "b, c", ..row(Access, "[]=", "setIndex") },
    Operator { parameters: "b", ..row(Access, "in", "hasIndex") },
    Operator { parameters: "b", ..row(Access, "delete", "deleteIndex") },
    Operator { parameters: "...b", ..row(Access, "()", "invoke") },

    row(Logical, "&&", "logicalAnd"),
    row(Logical, "||", "logicalOr"),
];

/// Defines `<`, `<=` and `==` at once. It has no symbol and no site, so it is no row of the table.
pub static THREE_WAY: Operator = row(Ordering, "<=>", "");

impl Operator {
    /// What a definition may name: a row of the table, or `<=>`.
    pub fn in_definition(token: &str, arity: usize) -> Option<&'static Self> {
        let three_way = Some(&THREE_WAY).filter(|it| it.token == token && it.arity == arity);
        three_way.or_else(|| Self::find(token, arity))
    }

    pub fn find(token: &str, arity: usize) -> Option<&'static Self> {
        let mut all = OPERATORS.iter();
        // The first byte rules out most rows without a comparison of strings.
        let first = token.as_bytes().first()?;
        all.find(|it| {
            it.token.as_bytes()[0] == *first
                && it.arity == arity
                && it.token == token
                && it.family != Logical
        })
    }

    /// For a token that is known to be in the table.
    pub fn of(token: &str, arity: usize) -> &'static Self {
        Self::find(token, arity).expect("the operator is in the table")
    }

    /// The one whose symbol is `Symbol.<name>`.
    pub fn named(name: &str) -> Option<&'static Self> {
        OPERATORS.iter().find(|it| it.name == name)
    }

    /// `None` for those that plain `'use overloading'` leaves alone.
    pub fn binary(op: BinaryOp) -> Option<&'static Self> {
        // These are the commonest operators, and a search that fails is the longest.
        if op.may_short_circuit() || matches!(op, BinaryOp::EqEqEq | BinaryOp::NotEqEq) {
            return None;
        }
        Self::find(op.as_str(), 2)
    }

    /// `+` for `+=`. `None` for `=` and the logical assignments.
    pub fn compound(op: AssignOp) -> Option<&'static Self> {
        op.to_update().and_then(Self::binary)
    }

    pub fn unary(op: UnaryOp) -> Option<&'static Self> {
        Self::find(op.as_str(), 1).filter(|it| it.family == Unary)
    }

    pub fn update(op: UpdateOp) -> &'static Self {
        Self::of(op.as_str(), 1)
    }

    /// Whether its overload takes a key: `[]`, `[]=`, `in` and `delete`.
    pub fn takes_key(&self) -> bool {
        self.family == Access && self.token != "()"
    }

    /// Whether it converts an object that has no overload, which the word `strict` forbids.
    pub fn converts(&self) -> bool {
        !matches!(self.family, Equality | Access | Postfix)
    }

    /// The operator that JavaScript applies to plain values: `+` for `+=`.
    pub fn native_token(&self) -> &'static str {
        match self.family {
            InPlace => &self.token[..self.token.len() - 1],
            _ => self.token,
        }
    }

    /// A token that no other operator has: `-x` for the unary minus.
    pub fn unique_token(&self) -> String {
        let is_ambiguous = self.arity == 1 && Self::find(self.token, 2).is_some();
        format!("{}{}", self.token, if is_ambiguous { "x" } else { "" })
    }

    pub fn mirror(&self) -> Option<&'static Self> {
        self.mirror.map(|token| Self::of(token, 2))
    }

    pub fn concatenates(&self) -> bool {
        self.arity == 2 && self.native_token() == "+"
    }

    /// Whether it gives a number for numbers and a BigInt for BigInts.
    pub fn keeps_type(&self) -> bool {
        !matches!(self.family, Equality | Ordering)
    }
}

#[cfg(test)]
mod tests {
    use std::process::Command;

    use super::*;

    #[test]
    fn the_runtime_has_the_same_list() {
        let script = "import { operators } from './runtime-js/core/operators.js';
            for (const it of Object.values(operators)) console.log(it.token, it.name, it.arity, it.commutes);";
        let output = Command::new("node")
            .args(["--input-type=module", "-e", script])
            .current_dir(env!("CARGO_MANIFEST_DIR"))
            .output()
            .expect("node runs");
        let printed = String::from_utf8_lossy(&output.stdout);
        let mut theirs: Vec<_> = printed.lines().collect();
        let line = |it: &Operator| format!("{} {} {} {}", it.token, it.name, it.arity, it.commutes);
        let mut ours: Vec<_> = OPERATORS.iter().map(line).collect();
        theirs.sort_unstable();
        ours.sort_unstable();
        assert_eq!(ours, theirs);
    }
}
