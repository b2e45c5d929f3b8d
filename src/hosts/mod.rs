//! What bundlers, test runners and frameworks match or move in the code that they get from us.
//!
//! It is decided here, so that the command line and every plugin give the same output.

pub mod bundlers;
mod table;

use swc_ecma_ast::{Expr, ExprOrSpread, Ident};

pub use self::table::{Arguments, HostName};
use self::table::{HOST_NAMES, Root};
use crate::analysis::{
    Bindings,
    shapes::{as_member, first_argument, is_import_meta, is_name, property_name, unwrapped},
};

/// The row for a callee.
pub fn callee(callee: &Expr, bindings: &Bindings) -> Option<&'static HostName> {
    let mut rows = HOST_NAMES.iter();
    rows.find(|row| spells(callee, row.path, row.root, bindings))
}

/// Whether a call means something else once it is not spelt out.
pub fn keeps_call(function: &Expr, arguments: &[ExprOrSpread], bindings: &Bindings) -> bool {
    // `Object.defineProperty(exports, 'name', …)` is how Node finds an export of CommonJS.
    let describes_host_object = || {
        as_member(function).is_some_and(|it| is_name(&it.obj, "Object"))
            && first_argument(arguments).is_some_and(|it| keeps_brackets(it, bindings))
    };
    callee(function, bindings).is_some_and(|row| row.keeps_call) || describes_host_object()
}

/// Whether tools look in the text for the members of this object, as in `process.env['MODE']`.
pub fn keeps_brackets(object: &Expr, bindings: &Bindings) -> bool {
    let mut rows = HOST_NAMES.iter().filter(|row| row.keeps_brackets);
    rows.any(|row| {
        let owner = row.path.strip_suffix(".*");
        owner.is_some_and(|path| spells(object, path, row.root, bindings))
    })
}

/// Whether a callee has the last name of a row whose arguments are hoisted. It can be asked
/// before the file's names are known.
pub fn may_hoist(callee: &Expr) -> bool {
    let name = match as_member(callee) {
        Some(member) => property_name(member).filter(|_| unwrapped(&member.obj).is_ident()),
        None => unwrapped(callee).as_ident().map(|it| &*it.sym),
    };
    let mut rows = (HOST_NAMES.iter()).filter(|row| row.arguments == Arguments::Hoisted);
    name.is_some_and(|name| rows.any(|row| row.path.ends_with(name)))
}

fn spells(expr: &Expr, path: &str, root: Root, bindings: &Bindings) -> bool {
    let expr = unwrapped(expr);
    if let Some(name) = expr.as_ident() {
        return name.sym == path && refers_to(name, root, bindings);
    }
    let Some(member) = as_member(expr) else {
        return path == "import.meta" && is_import_meta(expr);
    };
    path.rsplit_once('.').is_some_and(|(owner, last)| {
        (last == "*" || property_name(member) == Some(last))
            && spells(&member.obj, owner, root, bindings)
    })
}

fn refers_to(name: &Ident, root: Root, bindings: &Bindings) -> bool {
    let declaration = || bindings.declaration(name);
    match root {
        Root::Any => true,
        Root::Global => declaration().is_none(),
        Root::GlobalOrExport(module) => {
            declaration().is_none_or(|it| it.is_import(module, Some(&name.sym)))
        }
    }
}
