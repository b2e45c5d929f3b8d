//! The parts of a call or a decorator that can hold sites. The rest stays as written.

use swc_ecma_ast::{CallExpr, Decorator, Expr, ExprOrSpread, NewExpr};

use crate::names::tools::bundlers;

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
