//! The sites of a file: the expressions to which a definition could give another meaning.
//!
//! `find` decides which they are. The printer asks about one node at a time, through [`Context`].
//! The typed view and the ESLint plugin read the list. So what runs, what is checked and what is
//! linted agree.

mod arguments;
mod build_time;
mod find;
mod protected;

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};
use swc_common::{Span, Spanned};
use swc_ecma_ast::{AssignExpr, BinExpr, BinaryOp, Expr, MemberExpr, UnaryExpr, UpdateExpr};

pub(super) use self::find::find;
pub use self::{
    arguments::{in_call, in_decorator, in_new},
    protected::{Primitive, is_protected},
};
use super::{
    Model,
    directive::{Overloading, Words},
};
use crate::{
    operators::{Family, Operator},
    syntax::shapes::unwrapped,
};

#[derive(Default)]
pub struct Sites {
    /// In no particular order.
    pub list: Vec<Site>,
    /// The operator that each expression tries first. Protected expressions such as `60 * 60`
    /// are here too, though they are not in the list.
    operators: FxHashMap<Span, &'static Operator>,
    /// The callees of the calls that dispatch.
    callees: FxHashSet<Span>,
    /// The arrow functions whose text a tool takes apart as it builds: see `build_time.rs`.
    inspected_arrows: FxHashSet<Span>,
}

impl Sites {
    /// Whether an arrow function must keep an expression as its body.
    pub fn is_inspected(&self, arrow: &impl Spanned) -> bool {
        self.inspected_arrows.contains(&arrow.span())
    }
}

pub struct Site {
    /// The expression, or for a call its callee.
    pub range: Range<usize>,
    /// Where the whole expression ends.
    pub end: usize,
    pub construct: Construct,
}

/// The kind of a site, with the parts of the source that it is made of.
pub enum Construct {
    /// `in` too.
    Binary {
        op: &'static str,
        left: Range<usize>,
        right: Range<usize>,
    },
    Unary {
        operator: &'static Operator,
        operand: Range<usize>,
    },
    /// `op` is `+=`, and so on.
    Compound {
        op: &'static str,
        /// The operator that is tried first.
        applied: &'static Operator,
        target: Target,
        value: Range<usize>,
    },
    Update {
        op: &'static str,
        /// The operator that is tried first.
        applied: &'static Operator,
        target: Target,
        prefix: bool,
        /// Only a line break separates it from a statement that would read as its continuation.
        needs_semicolon: bool,
    },
    Index {
        object: Range<usize>,
        key: Range<usize>,
        access: Access,
        optional: bool,
        after_new: bool,
        starts_statement: bool,
        /// A test of it may narrow a type, or its own type may be narrowed by one.
        narrows: bool,
    },
    Delete {
        object: Range<usize>,
        key: Range<usize>,
    },
    Call {
        /// Where the compiler reports that the callee cannot be called.
        reported_at: usize,
        optional: bool,
    },
}

pub struct Target {
    pub range: Range<usize>,
    pub is_name: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Access {
    Read,
    Write,
    ReadAndWrite,
}

/// Answers the printer's questions about the nodes at one place in a file.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub model: &'a Model,
    pub scope: Overloading,
    pub inside_with: bool,
}

impl Context<'_> {
    pub fn words(&self) -> Words {
        self.scope.unwrap_or_default()
    }

    fn operator(&self, node: &impl Spanned) -> Option<&'static Operator> {
        self.model.sites.operators.get(&node.span()).copied()
    }

    /// The operator of `+a`, `-a` or `~a`.
    pub fn unary(&self, node: &UnaryExpr) -> Option<&'static Operator> {
        self.operator(node)
    }

    /// The operator of any binary expression but `key in object`.
    pub fn binary(&self, node: &BinExpr) -> Option<&'static Operator> {
        self.operator(node).filter(|_| node.op != BinaryOp::In)
    }

    /// The operator that `a += b` applies first: `+=` under the word `assign`, or else `+`.
    pub fn compound(&self, node: &AssignExpr) -> Option<&'static Operator> {
        self.operator(node)
    }

    /// The operator that `a++` tries ahead of `++`, under the word `assign`.
    pub fn postfix(&self, node: &UpdateExpr) -> Option<&'static Operator> {
        self.operator(node)
            .filter(|it| it.family == Family::Postfix)
    }

    /// Whether this is a `key in object` that dispatches.
    pub fn dispatches_in(&self, node: &BinExpr) -> bool {
        node.op == BinaryOp::In && self.operator(node).is_some()
    }

    /// Whether this is an `object[key]` that dispatches when it is read, written or deleted.
    pub fn dispatches_index(&self, member: &MemberExpr) -> bool {
        self.operator(member).is_some()
    }

    pub fn dispatches_call(&self, callee: &Expr) -> bool {
        self.model.sites.callees.contains(&unwrapped(callee).span())
    }

    pub fn has_hidden_this(&self, callee: &Expr) -> bool {
        has_hidden_this(callee, self.inside_with)
    }

    /// The type of a literal, or of `undefined`.
    pub fn literal(&self, expr: &Expr) -> Option<Primitive> {
        Primitive::of_literal(unwrapped(expr), &self.model.names, self.inside_with)
    }
}

/// In `with (object) f()`, the call has `object` as its `this` if `f` is one of its properties.
fn has_hidden_this(callee: &Expr, inside_with: bool) -> bool {
    inside_with && unwrapped(callee).is_ident()
}
