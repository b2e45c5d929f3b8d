//! Where swc's treatment of imports and exports differs from that of `tsc`.

use swc_common::{DUMMY_SP, Span, Spanned, util::take::Take};
use swc_ecma_ast::{
    AssignExpr, AssignOp, ExportDefaultExpr, ExprStmt, Ident, IdentName, MemberExpr, Module,
    ModuleDecl, ModuleItem,
};

use crate::{
    Fault,
    text::{next_token, range, start},
};

/// `import {} from 'a'` names no value, so it goes. `import 'a'` stays.
pub fn drop_empty_imports(module: &mut Module, source: &str) {
    module.body.retain(|item| match item {
        ModuleItem::ModuleDecl(ModuleDecl::Import(it)) if it.specifiers.is_empty() => {
            next_token(source, start(it) + "import".len()) == start(&it.src)
        }
        _ => true,
    });
}

/// swc moves `export = a` to the end of the file, and keeps it even if `a` is a type. It does
/// neither to `export default a`, so that stands in. Returns its span.
pub fn disguise_export_assignment(module: &mut Module) -> Option<Span> {
    module.body.iter_mut().find_map(|item| {
        let assignment = item.as_mut_module_decl()?.as_mut_ts_export_assignment()?;
        let (span, expr) = (assignment.span, assignment.expr.take());
        *item = ExportDefaultExpr { span, expr }.into();
        Some(span)
    })
}

/// The stand-in becomes `module.exports = a`.
pub fn finish_export_assignment(module: &mut Module, span: Span) {
    for item in module.body.iter_mut().filter(|it| it.span() == span) {
        if let ModuleItem::ModuleDecl(ModuleDecl::ExportDefaultExpr(export)) = item {
            let target = MemberExpr {
                span,
                obj: Ident::new_no_ctxt("module".into(), DUMMY_SP).into(),
                prop: IdentName::from("exports").into(),
            };
            let (op, left, right) = (AssignOp::Assign, target.into(), export.expr.take());
            let expr = AssignExpr {
                span,
                op,
                left,
                right,
            }
            .into();
            *item = ExprStmt { span, expr }.into();
        }
    }
}

/// Node refuses `import` and `export` in the `.cjs` that a `.cts` file becomes.
pub fn needs_module_compiler(stripped: &Module) -> Option<Fault> {
    let declaration = stripped.body.iter().find_map(ModuleItem::as_module_decl)?;
    let fault = Fault::error(
        range(declaration),
        "a .cts file with import or export needs a module compiler",
    );
    Some(fault.help("write `import x = require(…)` and `export = …`, or keep the types (--keep-types) and run tsc on the output"))
}
