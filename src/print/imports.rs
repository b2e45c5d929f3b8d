//! Drops the import of `operator` once nothing needs it.

use std::ops::Range;

use swc_ecma_ast::{Ident, ModuleItem, Stmt};

use super::Rewriter;
use crate::{Runtime, syntax::text::range};

impl Rewriter<'_> {
    pub(super) fn imports(&mut self, items: &[ModuleItem], statements: &[Stmt]) {
        // With the runtime inlined, the output must run where the package is not installed.
        // And where TypeScript checks the output, `noUnusedLocals` would report the import.
        if self.analysis.decorator_names.is_empty()
            || (self.options.runtime == Runtime::Import && !self.casts && !self.imports_definer())
            || self.decorator_is_a_value
        {
            return;
        }
        let imports = items
            .iter()
            .filter_map(|it| it.as_module_decl()?.as_import());
        let imports = imports.filter_map(|it| match &it.specifiers[..] {
            [only] => Some((range(it), only.local())),
            _ => None,
        });
        let statements = items
            .iter()
            .filter_map(ModuleItem::as_stmt)
            .chain(statements);
        for (range, name) in imports.chain(statements.filter_map(destructures_one)) {
            if self.analysis.is_imported_decorator(name) && !self.edits.has_any_inside(&range) {
                // The statements on either side may rely on this one to keep them apart.
                self.edits.replace(range, ";");
            }
        }
    }

    pub(super) fn note_reference(&mut self, name: &Ident) {
        self.decorator_is_a_value |= self.analysis.is_imported_decorator(name);
    }
}

/// `const { name } = …;`
fn destructures_one(statement: &Stmt) -> Option<(Range<usize>, &Ident)> {
    let [declarator] = &statement.as_decl()?.as_var()?.decls[..] else {
        return None;
    };
    let [property] = &declarator.name.as_object()?.props[..] else {
        return None;
    };
    Some((range(statement), &property.as_assign()?.key.id))
}
