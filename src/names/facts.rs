//! Facts about the whole file, noted as the walk in `collect` meets them.

use swc_ecma_ast::{Expr, Ident, ModuleDecl, Pat, VarDeclarator};

use super::{Analysis, DEFINE_OPERATOR, Declared, PREFIX};
use crate::{
    operators::Operator,
    syntax::{
        shapes,
        text::{range, start},
    },
};

impl Analysis {
    /// Whether a name refers to the `operator` that the file imports from the runtime.
    pub fn is_imported_decorator(&self, name: &Ident) -> bool {
        self.decorator_names.contains(&name.sym)
            && self
                .bindings
                .declaration(name)
                .is_some_and(|it| it.declared == Declared::Decorator)
    }

    /// `local` gets the export, the property or the variable named `original`.
    pub(super) fn note_alias(&mut self, local: &Ident, original: &str) {
        let aliases = &mut self.define_operator_names;
        if original == DEFINE_OPERATOR || aliases.iter().any(|it| it == original) {
            aliases.push(local.sym.clone());
        }
    }

    /// A name that is declared or assigned.
    pub(super) fn note_bound(&mut self, name: &Ident) {
        self.note_name(name);
        self.hides_globals |= matches!(&*name.sym, "Function" | "Symbol");
    }

    /// A name that is only read.
    pub(super) fn note_read(&mut self, name: &Ident) {
        self.note_name(name);
        self.uses_bigint |= matches!(&*name.sym, "BigInt" | "BigInt64Array" | "BigUint64Array");
    }

    fn note_name(&mut self, name: &Ident) {
        if name.sym.starts_with(PREFIX) {
            self.taken_names.push(name.sym.clone());
        }
    }

    pub(super) fn note_property(&mut self, object: &Expr, name: &str, position: usize) {
        let is_definition = name == DEFINE_OPERATOR && shapes::is_global(object, "Function");
        if is_definition || (shapes::is_global(object, "Symbol") && Operator::named(name).is_some())
        {
            self.mentions.push(position);
        }
    }

    /// `const { plus } = Symbol`
    pub(super) fn note_destructured(&mut self, declarator: &VarDeclarator) {
        let (Pat::Object(pattern), Some(object)) = (&declarator.name, &declarator.init) else {
            return;
        };
        for (key, _) in pattern.props.iter().filter_map(shapes::destructured) {
            self.note_property(object, key, start(object));
        }
    }

    /// The path of `import(path)` or `require(path)`.
    pub(super) fn note_loaded(&mut self, path: &Expr) {
        self.note_path(Some(path));
        let module = shapes::as_text(shapes::unwrapped(path));
        self.imports.extend(module.map(Into::into));
    }

    pub(super) fn note_path(&mut self, path: Option<&Expr>) {
        let literal = path.filter(|it| shapes::as_text(it).is_some());
        self.specifiers.extend(literal.map(range));
    }

    /// `is_top_level` is false for the exports of a namespace.
    pub(super) fn note_module_decl(&mut self, node: &ModuleDecl, is_top_level: bool) {
        let (source, is_value) = match node {
            ModuleDecl::Import(it) => (Some(&*it.src), !it.type_only),
            ModuleDecl::ExportAll(it) => (Some(&*it.src), !it.type_only),
            ModuleDecl::ExportNamed(it) => (it.src.as_deref(), !it.type_only),
            ModuleDecl::ExportDecl(it) => (
                None,
                !it.decl.is_ts_interface() && !it.decl.is_ts_type_alias(),
            ),
            ModuleDecl::TsImportEquals(it) => {
                let module = it.module_ref.as_ts_external_module_ref();
                self.uses_commonjs |= module.is_some();
                (module.map(|it| &it.expr), false)
            }
            ModuleDecl::TsExportAssignment(_) => {
                self.uses_commonjs = true;
                (None, false)
            }
            _ => (None, true),
        };
        self.specifiers.extend(source.map(range));
        let loaded = source.filter(|_| is_value || node.is_ts_import_equals());
        self.imports
            .extend(loaded.and_then(|it| it.value.as_atom().cloned()));
        self.has_module_syntax |= is_value && is_top_level;
        self.has_imports |= is_value && source.is_some();
    }
}
