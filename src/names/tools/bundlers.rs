//! The expressions that bundlers evaluate as they build: paths, and tests of the environment.

use swc_ecma_ast::{BinaryOp, CallExpr, Callee, Expr, Lit, NewExpr, UnaryOp};

use crate::syntax::shapes::{
    as_member, as_text, first_argument, is_import_meta, is_name, owner_of, unwrapped,
};

/// The path of `import(path)` or `require(path)`.
pub fn imported_path(call: &CallExpr) -> Option<&Expr> {
    let imports = match &call.callee {
        Callee::Import(_) => true,
        Callee::Expr(callee) => is_name(callee, "require"),
        Callee::Super(_) => false,
    };
    first_argument(&call.args).filter(|_| imports)
}

/// The path of `new URL(path, import.meta.url)`.
pub fn asset_path(new: &NewExpr) -> Option<&Expr> {
    let arguments = new
        .args
        .as_deref()
        .filter(|_| is_name(&new.callee, "URL"))?;
    let base = owner_of(&arguments.get(1)?.expr, "url")?;
    first_argument(arguments).filter(|_| is_import_meta(base))
}

/// The terms of `'./pages/' + name + '.js'`, from which bundlers make a glob.
pub fn path_terms(path: &Expr) -> Option<Vec<&Expr>> {
    let mut terms = Vec::new();
    let mut rest = unwrapped(path);
    while let Some(sum) = rest.as_bin().filter(|it| it.op == BinaryOp::Add) {
        terms.push(&*sum.right);
        rest = unwrapped(&sum.left);
    }
    terms.reverse();
    as_text(rest).map(|_| terms)
}

/// `process.env` or `import.meta.env`.
fn is_environment(expr: &Expr) -> bool {
    owner_of(expr, "env").is_some_and(|it| is_name(it, "process") || is_import_meta(it))
}

/// `typeof x == 'string'` or `process.env.MODE != 'test'`, which bundlers fold to drop code.
pub fn is_build_time_test(left: &Expr, right: &Expr) -> bool {
    let is_literal = |it: &Expr| {
        (it.is_lit() && !matches!(it, Expr::Lit(Lit::Regex(_)))) || as_text(it).is_some()
    };
    let is_subject = |it: &Expr| match it {
        Expr::Unary(unary) => unary.op == UnaryOp::TypeOf,
        _ => as_member(it).is_some_and(|member| is_environment(&member.obj)),
    };
    let (left, right) = (unwrapped(left), unwrapped(right));
    (is_subject(left) && is_literal(right)) || (is_literal(left) && is_subject(right))
}
