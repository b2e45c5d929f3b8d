//! Generated expressions, which know how tightly they bind.
//!
//! Code that builds an expression says what precedence each part must have, and
//! [`Fragment::at`] adds the parentheses where a part falls short. `Rewriter::fit` does the same
//! for an expression that is rewritten in its place in the source.

use swc_ecma_ast::{BinaryOp, Expr, Lit};

/// How tightly an expression binds, from the loosest to the tightest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Precedence {
    /// `a, b`. A rewrite that moves the first token of its source also counts as one, because
    /// `return a⏎+ b` would otherwise leave `return` alone on its line.
    Sequence,
    /// `[a] = b`. It is unfit as an argument: V8 takes the `[1]` of `get([1], [i] = pair)` for a
    /// faulty pattern.
    Destructuring,
    /// Also an arrow function and `yield`.
    Assignment,
    /// Also `a ?? b`, which cannot stand beside `||` or `&&`.
    Conditional,
    Or,
    And,
    /// Every other binary operator. We never generate one as the operand of another.
    Binary,
    Unary,
    /// `a++`, and the others that `.name` cannot simply follow: `1`, `new A` and `a?.b`.
    Postfix,
    Call,
    /// What can follow `new`.
    Member,
    Primary,
}

impl Precedence {
    /// The precedence of an expression as the source has it.
    pub fn of(expr: &Expr) -> Self {
        match expr {
            Expr::Seq(_) => Self::Sequence,
            Expr::Assign(it) if it.left.is_pat() => Self::Destructuring,
            Expr::Assign(_) | Expr::Arrow(_) | Expr::Yield(_) => Self::Assignment,
            Expr::Cond(_) => Self::Conditional,
            Expr::Bin(it) => match it.op {
                BinaryOp::NullishCoalescing => Self::Conditional,
                BinaryOp::LogicalOr => Self::Or,
                BinaryOp::LogicalAnd => Self::And,
                _ => Self::Binary,
            },
            Expr::TsAs(_) | Expr::TsSatisfies(_) | Expr::TsConstAssertion(_) => Self::Binary,
            Expr::Unary(_) | Expr::Await(_) | Expr::TsTypeAssertion(_) => Self::Unary,
            Expr::Update(_) | Expr::OptChain(_) | Expr::TsInstantiation(_) => Self::Postfix,
            Expr::Lit(Lit::Num(_)) => Self::Postfix,
            Expr::New(it) if it.args.is_none() => Self::Postfix,
            Expr::TsNonNull(it) => Self::of(&it.expr).min(Self::Member),
            Expr::Call(_) => Self::Call,
            Expr::Member(_) | Expr::SuperProp(_) | Expr::New(_) | Expr::TaggedTpl(_) => {
                Self::Member
            }
            _ => Self::Primary,
        }
    }
}

/// The text of a generated expression. It cannot be read without naming the precedence it needs.
#[derive(Clone, PartialEq, Eq)]
pub struct Fragment {
    text: String,
    precedence: Precedence,
}

/// One `test ? result :` of a conditional expression.
pub type Branch = (Fragment, Fragment);

/// `fragment!(Binary, "{name} !== null")`, where each part in braces is a name or a member.
macro_rules! fragment {
    ($precedence:ident, $($format:tt)+) => {
        $crate::print::fragment::Fragment::new(
            $crate::print::fragment::Precedence::$precedence,
            format!($($format)+),
        )
    };
}
pub(super) use fragment;

impl Fragment {
    pub fn new(precedence: Precedence, text: String) -> Self {
        Self { text, precedence }
    }

    /// A variable, a literal or a member.
    pub fn name(text: impl Into<String>) -> Self {
        Self::new(Precedence::Member, text.into())
    }

    /// The text for a place that needs at least the given precedence.
    pub fn at(mut self, needed: Precedence) -> String {
        if self.precedence < needed {
            self.text.insert(0, '(');
            self.text.push(')');
        }
        self.text
    }

    pub fn precedence(&self) -> Precedence {
        self.precedence
    }

    pub fn assign(target: &str, value: Self) -> Self {
        let value = value.at(Precedence::Assignment);
        Self::new(Precedence::Assignment, [target, " = ", &value].concat())
    }

    /// `left token right`, for an operator that binds tighter than `&&`.
    pub fn binary(left: Self, token: &str, right: &str) -> Self {
        let left = left.at(Precedence::Unary);
        Self::new(Precedence::Binary, [&left, " ", token, " ", right].concat())
    }

    /// `!operand`, or another prefix.
    pub fn unary(prefix: &str, operand: Self) -> Self {
        Self::new(
            Precedence::Unary,
            [prefix, &operand.at(Precedence::Unary)].concat(),
        )
    }

    /// `typeof value == "name"`
    pub fn has_type(value: Self, name: &str) -> Self {
        let value = value.at(Precedence::Unary);
        let parts = ["typeof ", &value, " == \"", name, "\""];
        Self::new(Precedence::Binary, parts.concat())
    }

    /// `a && b && c`
    pub fn all(tests: impl IntoIterator<Item = Self>) -> Self {
        Self::list(tests, " && ", Precedence::And)
    }

    /// `a || b || c`
    pub fn any(tests: impl IntoIterator<Item = Self>) -> Self {
        Self::list(tests, " || ", Precedence::Or)
    }

    /// `a, b, c`
    pub fn sequence(steps: impl IntoIterator<Item = Self>) -> Self {
        Self::list(steps, ", ", Precedence::Sequence)
    }

    /// `test1 ? result1 : test2 ? result2 : otherwise`
    pub fn choice(branches: impl IntoIterator<Item = Branch>, otherwise: Self) -> Self {
        let mut text = String::new();
        for (test, result) in branches {
            let (test, result) = (test.at(Precedence::Or), result.at(Precedence::Assignment));
            text.extend([&test, " ? ", &result, " : "]);
        }
        if text.is_empty() {
            return otherwise;
        }
        text += &otherwise.at(Precedence::Assignment);
        Self::new(Precedence::Conditional, text)
    }

    /// Joins one or more items with an associative operator.
    fn list(items: impl IntoIterator<Item = Self>, token: &str, precedence: Precedence) -> Self {
        let joined = items.into_iter().reduce(|left, right| {
            Self::new(
                precedence,
                left.at(precedence) + token + &right.at(precedence),
            )
        });
        joined.expect("a list has an item")
    }
}

#[cfg(test)]
mod tests {
    use super::{Fragment, Precedence};

    #[test]
    fn a_part_gets_parentheses_only_where_it_binds_too_loosely() {
        let [a, b, c] = ["a", "b", "c"].map(Fragment::name);
        let either = Fragment::any([a.clone(), b.clone()]);
        let stored = Fragment::assign("a", b.clone());
        let steps = Fragment::sequence([stored.clone(), c.clone()]);
        let both = Fragment::all([either.clone(), stored.clone(), c]);
        let choice = Fragment::choice([(either, steps), (stored.clone(), both)], stored);
        assert_eq!(
            choice.at(Precedence::Assignment),
            "a || b ? (a = b, c) : (a = b) ? (a || b) && (a = b) && c : a = b"
        );
        let lone = Fragment::choice([], Fragment::all([a]));
        assert_eq!(lone.at(Precedence::Call), "a");
    }
}
