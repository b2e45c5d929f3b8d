//! What the compilers of JSX look for: React Compiler, Solid's and Vue's.

use swc_ecma_ast::{Expr, JSXAttr, JSXAttrName, JSXAttrValue, JSXExpr, Stmt};

use crate::syntax::shapes::{as_member, prologue, property_name, unwrapped};

fn is_hook_name(name: &str) -> bool {
    let next = name.strip_prefix("use").and_then(|it| it.bytes().next());
    next.is_some_and(|it| it.is_ascii_uppercase() || it.is_ascii_digit())
}

/// Whether React takes a function of this name for a component or a hook.
pub fn may_call_hooks(name: &str) -> bool {
    is_capitalized(name) || is_hook_name(name)
}

fn is_capitalized(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_uppercase())
}

/// `useCart` or `api.cart.useQuery`. React Compiler and Fast Refresh know a hook by its call.
pub fn may_be_hook(callee: &Expr) -> bool {
    let name = match as_member(callee) {
        Some(member) => property_name(member),
        None => unwrapped(callee).as_ident().map(|it| &*it.sym),
    };
    name.is_some_and(is_hook_name)
}

/// `useCart` or `React.useState`, but not `gl.useProgram`. React Compiler compiles a function
/// that calls one.
pub fn is_hook(callee: &Expr) -> bool {
    let is_namespace = |it: &Expr| it.as_ident().is_some_and(|it| is_capitalized(&it.sym));
    may_be_hook(callee) && as_member(callee).is_none_or(|it| is_namespace(&it.obj))
}

/// Whether importing this module shows that a file's JSX is for another framework than React.
pub fn rules_out_react(module: &str) -> bool {
    matches!(module.split('/').next(), Some("solid-js" | "vue"))
}

/// Whether a function's directives ask for React Compiler.
pub fn asks_for_memo(statements: &[Stmt]) -> bool {
    let mut strings = prologue(statements);
    strings.any(|(_, it)| it.value.as_str() == Some("use memo"))
}

/// The expression of an attribute, if a compiler may assign to it, as Solid does in
/// `ref={inputs[i]}` and Vue in `v-model={form[key]}`.
pub fn assigned_by(attribute: &JSXAttr) -> Option<&Expr> {
    let name = match &attribute.name {
        JSXAttrName::Ident(it) => &*it.sym,
        JSXAttrName::JSXNamespacedName(it) => &*it.ns.sym,
    };
    // Vue's modifiers follow an underscore.
    let assigns = matches!(name.split('_').next(), Some("ref" | "v-model" | "vModel"));
    match &attribute.value {
        Some(JSXAttrValue::JSXExprContainer(it)) if let JSXExpr::Expr(value) = &it.expr => {
            assigns.then(|| unwrapped(value))
        }
        _ => None,
    }
}

/// Solid evaluates an expression in JSX at each use if it holds a call or a member, and at once
/// if it holds neither, or follows this comment.
pub const EVALUATE_ONCE: &str = "/*@once*/";
