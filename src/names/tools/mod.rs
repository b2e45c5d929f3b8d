//! What bundlers, test runners and frameworks match or move in the code that they get from us.
//!
//! It is decided here, so that the command line and every plugin give the same output.

pub mod bundlers;
mod component;
pub mod jsx;
mod table;

use std::sync::LazyLock;

use rustc_hash::FxHashSet;
use swc_ecma_ast::{Expr, ExprOrSpread, Ident, ImportDecl, Stmt};

use self::table::{
    EVALUATED_FUNCTIONS, EVALUATING_PACKAGES, FIRST_IN_BODY, FRAMEWORK_PACKAGES, Root,
    SPLITTING_PACKAGES, TOOL_NAMES,
};
pub use self::{
    component::{Component, is_svelte_file},
    table::{Arguments, ToolName},
};
use crate::{
    names::{Analysis, Bindings},
    syntax::{
        shapes::{as_member, first_argument, is_import_meta, is_name, property_name, unwrapped},
        text::start,
    },
};

/// The row of the table for a callee such as `jest.mock`.
pub fn callee(callee: &Expr, bindings: &Bindings) -> Option<&'static ToolName> {
    row_for(callee, Some(bindings))
}

/// The row that a callee has unless the file gives its name another meaning. It can be asked
/// before the file's names are known.
pub fn callee_by_spelling(callee: &Expr) -> Option<&'static ToolName> {
    row_for(callee, None)
}

fn row_for(callee: &Expr, bindings: Option<&Bindings>) -> Option<&'static ToolName> {
    // Every call in a file comes here, and few start with a name from the table.
    static FIRST_NAMES: LazyLock<FxHashSet<&str>> = LazyLock::new(|| {
        let paths = TOOL_NAMES.iter();
        paths
            .filter_map(|row| row.path.split(['.', '(']).next())
            .collect()
    });
    let first = first_name(callee).filter(|it| FIRST_NAMES.contains(it))?;
    let mut rows = TOOL_NAMES.iter().filter(|row| row.path.starts_with(first));
    rows.find(|row| spells(callee, row.path, row.root, bindings))
}

/// The `a` of `a.b().c`, if a path can be that long.
fn first_name(mut expr: &Expr) -> Option<&str> {
    const LONGEST_PATH: usize = 4;
    for _ in 0..LONGEST_PATH {
        expr = match unwrapped(expr) {
            Expr::Ident(name) => return Some(&name.sym),
            Expr::MetaProp(_) => return Some("import"),
            Expr::Call(call) => call.callee.as_expr()?,
            other => &as_member(other)?.obj,
        };
    }
    None
}

/// Whether nothing may be put before this statement in its function.
pub fn must_be_first(statement: &Stmt) -> bool {
    let call = statement.as_expr().and_then(|it| it.expr.as_call());
    let row = call.and_then(|it| callee_by_spelling(it.callee.as_expr()?));
    row.is_some_and(|it| it.path == FIRST_IN_BODY)
}

/// Whether a tool looks for this call in the text, so that the word `call` must leave it as written.
pub fn keeps_call(function: &Expr, arguments: &[ExprOrSpread], analysis: &Analysis) -> bool {
    let bindings = &analysis.bindings;
    // `Object.defineProperty(exports, 'name', …)` is how Node finds an export of CommonJS.
    let describes_watched_object = || {
        as_member(function).is_some_and(|it| is_name(&it.obj, "Object"))
            && first_argument(arguments).is_some_and(|it| keeps_brackets(it, bindings))
    };
    callee(function, bindings).is_some_and(|row| row.keeps_call)
        || describes_watched_object()
        || is_hook(function, analysis)
        || is_from_framework(function, bindings)
}

/// Whether a callee is a React hook inside a component, or one of Nuxt's composables, which need no import.
fn is_hook(function: &Expr, analysis: &Analysis) -> bool {
    let is_global = |it: &Ident| analysis.bindings.declaration(it).is_none();
    jsx::may_be_hook(function)
        && (analysis.frameworks.is_in_render(start(function))
            || function.as_ident().is_some_and(is_global))
}

/// Whether a callee is imported from a framework, as `memo` and `React.memo` are.
fn is_from_framework(function: &Expr, bindings: &Bindings) -> bool {
    let member = as_member(function);
    let name = unwrapped(member.map_or(function, |it| &it.obj)).as_ident();
    let import = name.and_then(|it| bindings.declaration(it)?.import());
    import.is_some_and(|(module, export)| {
        (member.is_none() || export.is_none()) && is_in(FRAMEWORK_PACKAGES, module)
    })
}

/// Whether a module is one of the packages, or a subpath of one.
fn is_in(packages: &[&str], module: &str) -> bool {
    let mut subpaths = packages.iter().filter_map(|it| module.strip_prefix(it));
    subpaths.any(|it| it.is_empty() || it.starts_with('/'))
}

/// Whether a compiler will split a file that imports this module, as Qwik's does.
pub fn splits_importer(module: &str) -> bool {
    is_in(SPLITTING_PACKAGES, module)
}

/// `import { size } from './size.js' with { type: 'macro' }`, which Bun and Parcel call as they build.
fn is_macro(import: &ImportDecl) -> bool {
    let attributes = import.with.as_ref().and_then(|it| it.as_import_with());
    attributes.is_some_and(|it| it.get("type").is_some_and(|it| it.value == "macro"))
}

/// Whether [`evaluates_call`] can be true for this import.
pub fn may_evaluate_calls(import: &ImportDecl) -> bool {
    is_macro(import)
        || is_in(
            EVALUATING_PACKAGES,
            import.src.value.as_str().unwrap_or_default(),
        )
}

/// Whether the callee comes from such an import, and a tool evaluates its call as it builds.
pub fn evaluates_call(import: &ImportDecl, callee: &Expr, bindings: &Bindings) -> bool {
    let member = as_member(callee);
    let root = unwrapped(member.map_or(callee, |it| &it.obj)).as_ident();
    let imported = root.and_then(|it| bindings.declaration(it)?.import());
    imported.is_some_and(|(module, export)| {
        let name = member.map_or(export, property_name);
        import.src.value == module
            && (is_macro(import) || name.is_some_and(|it| EVALUATED_FUNCTIONS.contains(&it)))
    })
}

/// Whether tools look in the text for the members of this object, as in `process.env['MODE']`.
pub fn keeps_brackets(object: &Expr, bindings: &Bindings) -> bool {
    let mut rows = TOOL_NAMES.iter().filter(|row| row.keeps_brackets);
    rows.any(|row| {
        let owner = row.path.strip_suffix(".*");
        owner.is_some_and(|path| spells(object, path, row.root, Some(bindings)))
    })
}

fn spells(expr: &Expr, path: &str, root: Root, bindings: Option<&Bindings>) -> bool {
    let expr = unwrapped(expr);
    if let Some(name) = expr.as_ident() {
        return name.sym == path && bindings.is_none_or(|it| refers_to(name, root, it));
    }
    if let Some(path) = path.strip_suffix("()") {
        let callee = expr.as_call().and_then(|it| it.callee.as_expr());
        return callee.is_some_and(|it| spells(it, path, root, bindings));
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
