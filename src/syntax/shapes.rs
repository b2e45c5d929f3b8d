//! Reads the syntax tree: what an expression is, past its parentheses and types.

use swc_ecma_ast::{
    Expr, ExprOrSpread, ExprStmt, Ident, Lit, MemberExpr, MemberProp, MetaPropKind, ModuleItem,
    ObjectPatProp, Prop, PropName, SimpleAssignTarget, Stmt, Str, TsModuleDecl, TsNamespaceBody,
};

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

/// The `b` of `{ b: … }`, `{ 'b': … }` or `{ ['b']: … }`.
pub fn key_name(key: &PropName) -> Option<&str> {
    match key {
        PropName::Ident(name) => Some(&name.sym),
        PropName::Str(name) => name.value.as_str(),
        PropName::Computed(key) => as_text(&key.expr),
        PropName::Num(_) | PropName::BigInt(_) => None,
    }
}

/// The `b` of `{ b }`, `{ b: … }` or `{ b() {} }`.
pub fn property_key(property: &Prop) -> Option<&str> {
    match property {
        Prop::Shorthand(name) => Some(&name.sym),
        Prop::KeyValue(it) => key_name(&it.key),
        Prop::Method(it) => key_name(&it.key),
        Prop::Assign(_) | Prop::Getter(_) | Prop::Setter(_) => None,
    }
}

/// The object of a member expression that reads the given property.
pub fn owner_of<'a>(expr: &'a Expr, property: &str) -> Option<&'a Expr> {
    let member = as_member(expr).filter(|it| property_name(it) == Some(property))?;
    Some(unwrapped(&member.obj))
}

/// The name or the property that an expression reads: `f` for `f`, `a.f` and `(0, a.f)`.
pub fn last_name(expr: &Expr) -> Option<&str> {
    match unwrapped(expr) {
        Expr::Seq(it) => last_name(it.exprs.last()?),
        Expr::Ident(name) => Some(&name.sym),
        other => property_name(as_member(other)?),
    }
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

pub fn first_argument(arguments: &[ExprOrSpread]) -> Option<&Expr> {
    let first = arguments.first().filter(|it| it.spread.is_none())?;
    Some(&first.expr)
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
        ObjectPatProp::KeyValue(it) => {
            Some((key_name(&it.key)?, it.value.as_ident().map(|it| &it.id)))
        }
        ObjectPatProp::Rest(_) => None,
    }
}

/// The string of a statement that is nothing but a string.
fn as_string_statement(statement: &Stmt) -> Option<(&ExprStmt, &Str)> {
    let statement = statement.as_expr()?;
    match &*statement.expr {
        Expr::Lit(Lit::Str(string)) => Some((statement, string)),
        _ => None,
    }
}

/// The directive prologue of a file or function body.
pub fn prologue<'a>(
    statements: impl IntoIterator<Item = &'a Stmt>,
) -> impl Iterator<Item = (&'a ExprStmt, &'a Str)> {
    statements.into_iter().map_while(as_string_statement)
}
