//! Which expressions dispatch, and what a decorator or a definition means.
//!
//! `print` prints the answers as JavaScript, and `view` prints them for TypeScript's
//! checker. Neither decides any of this itself, so what runs and what is checked agree.

mod protected;

use swc_ecma_ast::{
    AssignExpr, BinExpr, BinaryOp, CallExpr, Decorator, Expr, ExprOrSpread, MemberExpr, NewExpr,
    UnaryExpr, UpdateExpr,
};

pub use self::protected::{Primitive, is_protected};
use crate::{
    model::Model,
    model::directive::{Overloading, Words},
    model::verdicts::Role,
    names::tools::{self, bundlers},
    operators::Operator,
    syntax::shapes::unwrapped,
};

/// What holds at a place in a file. Its methods say whether an expression there is a site.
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

    pub fn unary(&self, node: &UnaryExpr) -> Option<&'static Operator> {
        self.scope.and(Operator::unary(node.op))
    }

    /// For all but `in`, which belongs to a word.
    pub fn binary(&self, node: &BinExpr) -> Option<&'static Operator> {
        let operator = self.scope.and(Operator::binary(node.op))?;
        let is_test =
            !operator.keeps_type() && bundlers::is_build_time_test(&node.left, &node.right);
        (!is_test).then_some(operator)
    }

    /// The operator that `a op= b` applies first: `+=` under the word `assign`, or else `+`.
    pub fn compound(&self, node: &AssignExpr) -> Option<&'static Operator> {
        let plain = self.scope.and(Operator::compound(node.op))?;
        Some(match self.words().assign {
            true => Operator::of(node.op.as_str(), 2),
            false => plain,
        })
    }

    /// The operator that `a++` tries ahead of `++`, under the word `assign`.
    pub fn postfix(&self, node: &UpdateExpr) -> Option<&'static Operator> {
        let applies = self.words().assign && !node.prefix;
        applies.then(|| Operator::of(&format!("x{}", node.op), 1))
    }

    /// Whether this is a `key in object` that dispatches.
    pub fn dispatches_in(&self, node: &BinExpr) -> bool {
        self.words().index && node.op == BinaryOp::In && !node.left.is_private_name()
    }

    /// Whether this is an `object[key]` that dispatches when it is read, written or deleted.
    pub fn dispatches_index(&self, member: &MemberExpr) -> bool {
        self.words().index
            && member.prop.is_computed()
            && !self.model.trusted.has_native_brackets(member)
            && !tools::keeps_brackets(&member.obj, &self.model.names.bindings)
    }

    pub fn dispatches_call(&self, callee: &Expr, arguments: &[ExprOrSpread]) -> bool {
        let bindings = &self.model.names.bindings;
        let name = unwrapped(callee).as_ident();
        self.words().call
            && !self.has_hidden_this(callee)
            && !self.model.trusted.is_native(callee, Role::Callee)
            && !tools::keeps_call(callee, arguments, &self.model.names)
            && !name.is_some_and(|it| bindings.is_function(it))
    }

    /// Inside `with`, a plain name can bring its own `this`.
    pub fn has_hidden_this(&self, callee: &Expr) -> bool {
        self.inside_with && unwrapped(callee).is_ident()
    }
}

/// The expressions in a call's arguments that can hold sites. Bundlers read the `+` in
/// `import('./pages/' + name)`, so that is no site, though `name` may hold one.
pub fn in_call(node: &CallExpr) -> impl Iterator<Item = &Expr> {
    in_arguments(&node.args, bundlers::imported_path(node))
}

/// The same, with `new URL('./icons/' + name, import.meta.url)`.
pub fn in_new(node: &NewExpr) -> impl Iterator<Item = &Expr> {
    let arguments = node.args.as_deref().unwrap_or_default();
    in_arguments(arguments, bundlers::asset_path(node))
}

fn in_arguments<'n>(
    arguments: &'n [ExprOrSpread],
    path: Option<&'n Expr>,
) -> impl Iterator<Item = &'n Expr> {
    let terms = path.and_then(bundlers::path_terms);
    let rest = arguments[usize::from(terms.is_some())..].iter();
    terms.into_iter().flatten().chain(rest.map(|it| &*it.expr))
}

/// The expressions in a decorator that can hold sites. Outside parentheses its grammar has room
/// for names and calls alone, so those stay as written.
pub fn in_decorator(decorator: &Decorator) -> Vec<&Expr> {
    let mut inside = Vec::new();
    let mut expr = &*decorator.expr;
    loop {
        expr = match expr {
            Expr::Member(it) => &it.obj,
            Expr::TsNonNull(it) => &it.expr,
            Expr::Call(it) if let Some(callee) = it.callee.as_expr() => {
                inside.extend(it.args.iter().map(|it| &*it.expr));
                callee
            }
            _ => {
                inside.push(expr);
                return inside;
            }
        };
    }
}
