//! Recognizes expressions by their shape.

use swc_ecma_ast::{
    BinaryOp, CallExpr, Callee, Expr, ExprOrSpread, Ident, Lit, MemberExpr, MemberProp,
    MetaPropKind, ModuleItem, NewExpr, ObjectPatProp, SimpleAssignTarget, TsModuleDecl,
    TsNamespaceBody, UnaryOp,
};

use super::Bindings;

/// The expression inside parentheses or a TypeScript wrapper, if this is one.
pub fn wrapped(expr: &Expr) -> Option<&Expr> {
    match expr {
        Expr::Paren(it) => Some(&it.expr),
        Expr::TsAs(it) => Some(&it.expr),
        Expr::TsSatisfies(it) => Some(&it.expr),
        Expr::TsNonNull(it) => Some(&it.expr),
        Expr::TsTypeAssertion(it) => Some(&it.expr),
        Expr::TsConstAssertion(it) => Some(&it.expr),
        Expr::TsInstantiation(it) => Some(&it.expr),
        _ => None,
    }
}

pub fn unwrapped(mut expr: &Expr) -> &Expr {
    while let Some(inner) = wrapped(expr) {
        expr = inner;
    }
    expr
}

/// `a.b`, `a[b]`, `a?.b` or `a?.[b]`.
pub fn as_member(expr: &Expr) -> Option<&MemberExpr> {
    match unwrapped(expr) {
        Expr::Member(it) => Some(it),
        Expr::OptChain(it) => it.base.as_member(),
        _ => None,
    }
}

/// The value of a string literal or of a template without substitutions.
pub fn as_text(expr: &Expr) -> Option<&str> {
    match expr {
        Expr::Lit(Lit::Str(it)) => it.value.as_str(),
        Expr::Tpl(it) if it.exprs.is_empty() => it.quasis.first()?.cooked.as_ref()?.as_str(),
        _ => None,
    }
}

/// The `b` of `a.b` or `a['b']`.
pub fn property_name(member: &MemberExpr) -> Option<&str> {
    match &member.prop {
        MemberProp::Ident(name) => Some(&name.sym),
        MemberProp::Computed(key) => as_text(&key.expr),
        MemberProp::PrivateName(_) => None,
    }
}

/// The object of a member expression that reads the given property.
fn owner_of<'a>(expr: &'a Expr, property: &str) -> Option<&'a Expr> {
    let member = as_member(expr).filter(|it| property_name(it) == Some(property))?;
    Some(unwrapped(&member.obj))
}

pub fn is_name(expr: &Expr, name: &str) -> bool {
    unwrapped(expr).is_ident_ref_to(name)
}

/// `Symbol` or `globalThis.Symbol`, for example.
pub fn is_global(expr: &Expr, name: &str) -> bool {
    is_name(expr, name) || owner_of(expr, name).is_some_and(Expr::is_ident)
}

pub fn is_import_meta(expr: &Expr) -> bool {
    matches!(expr, Expr::MetaProp(it) if it.kind == MetaPropKind::ImportMeta)
}

/// A function or class that would take the name of a temporary it was assigned to.
pub fn is_anonymous(expr: &Expr) -> bool {
    match unwrapped(expr) {
        Expr::Fn(it) => it.ident.is_none(),
        Expr::Class(it) => it.ident.is_none(),
        other => other.is_arrow(),
    }
}

fn first_argument(arguments: &[ExprOrSpread]) -> Option<&Expr> {
    let first = arguments.first().filter(|it| it.spread.is_none())?;
    Some(&first.expr)
}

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
pub fn is_environment(expr: &Expr) -> bool {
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

/// An object whose members bundlers and loaders look for in the text: `import.meta.glob(…)`,
/// `import.meta.hot.accept(…)`, `require.resolve(…)`, `module.hot.accept(…)`, `process.env['X']`.
pub fn is_tool_object(expr: &Expr) -> bool {
    let expr = unwrapped(expr);
    is_import_meta(expr)
        || is_environment(expr)
        || is_name(expr, "require")
        || is_name(expr, "exports")
        || owner_of(expr, "exports").is_some_and(|it| is_name(it, "module"))
        || ["hot", "webpackHot"].iter().any(|hot| {
            owner_of(expr, hot).is_some_and(|it| is_import_meta(it) || is_name(it, "module"))
        })
}

/// A call that means something else once it is not spelt out: direct `eval`, what bundlers and
/// test runners look for, and the macros of Vue and Svelte.
pub fn is_tool_call(callee: &Expr, arguments: &[ExprOrSpread], bindings: &Bindings) -> bool {
    const MACROS: [&str; 14] = [
        "defineProps",
        "defineEmits",
        "defineExpose",
        "defineModel",
        "defineOptions",
        "defineSlots",
        "withDefaults",
        "$state",
        "$derived",
        "$effect",
        "$props",
        "$bindable",
        "$inspect",
        "$host",
    ];
    let is_macro = |expr: &Expr| {
        let name = unwrapped(expr).as_ident();
        name.is_some_and(|it| MACROS.contains(&&*it.sym) && bindings.declaration(it).is_none())
    };
    let Some(member) = as_member(callee) else {
        return is_name(callee, "eval") || is_name(callee, "require") || is_macro(callee);
    };
    let object = &*member.obj;
    let is_exports = is_name(object, "exports") || owner_of(object, "exports").is_some();
    (is_tool_object(object) && !is_exports)
        || is_macro(object)
        || is_name(object, "jest")
        || is_name(object, "vi")
        || (is_name(object, "Object") && first_argument(arguments).is_some_and(is_tool_object))
}

/// What is inside the parentheses or the TypeScript wrapper that an assignment's target is.
pub fn wrapped_target(target: &SimpleAssignTarget) -> Option<&Expr> {
    let inner = match target {
        SimpleAssignTarget::Paren(it) => &it.expr,
        SimpleAssignTarget::TsAs(it) => &it.expr,
        SimpleAssignTarget::TsSatisfies(it) => &it.expr,
        SimpleAssignTarget::TsNonNull(it) => &it.expr,
        SimpleAssignTarget::TsTypeAssertion(it) => &it.expr,
        SimpleAssignTarget::TsInstantiation(it) => &it.expr,
        _ => return None,
    };
    Some(unwrapped(inner))
}

/// The statements of `namespace A.B { … }`.
pub fn namespace_items(namespace: &TsModuleDecl) -> &[ModuleItem] {
    let mut body = namespace.body.as_ref();
    loop {
        match body {
            Some(TsNamespaceBody::TsNamespaceDecl(inner)) => body = Some(&inner.body),
            Some(TsNamespaceBody::TsModuleBlock(block)) => return &block.body,
            None => return &[],
        }
    }
}

/// The key of a property in a pattern, and the plain name that it goes to.
pub fn destructured(property: &ObjectPatProp) -> Option<(&str, Option<&Ident>)> {
    match property {
        ObjectPatProp::Assign(it) => Some((&it.key.sym, Some(&it.key.id))),
        ObjectPatProp::KeyValue(it) => Some((
            &it.key.as_ident()?.sym,
            it.value.as_ident().map(|it| &it.id),
        )),
        ObjectPatProp::Rest(_) => None,
    }
}
