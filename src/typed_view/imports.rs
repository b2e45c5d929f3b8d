//! The names under which a file's top level knows `defineOperator`.

use swc_atoms::Atom;
use swc_ecma_ast::*;
use swc_ecma_visit::Visit;

use crate::{RUNTIME_MODULE, analysis::shapes};

const NAME: &str = "defineOperator";

#[derive(Default)]
pub struct Imports {
    functions: Vec<Atom>,
    /// Names for the runtime's whole module.
    modules: Vec<Atom>,
}

impl Imports {
    pub fn of(program: &Program) -> Self {
        let mut imports = Self::default();
        imports.visit_program(program);
        imports
    }

    pub fn is_define_operator(&self, callee: &Expr) -> bool {
        let is_one_of =
            |names: &[Atom], expr: &Expr| names.iter().any(|it| shapes::is_name(expr, it));
        match shapes::as_member(callee) {
            Some(member) => {
                shapes::property_name(member) == Some(NAME)
                    && (shapes::is_global(&member.obj, "Function")
                        || is_one_of(&self.modules, &member.obj))
            }
            None => is_one_of(&self.functions, callee),
        }
    }

    /// `const runtime = require(…)`, or `const { defineOperator } = require(…)`
    fn required(&mut self, pattern: &Pat) {
        self.modules
            .extend(pattern.as_ident().map(|it| it.sym.clone()));
        for property in pattern.as_object().iter().flat_map(|it| &it.props) {
            let local = match property {
                ObjectPatProp::Assign(it) if it.key.sym == NAME => Some(&it.key),
                ObjectPatProp::KeyValue(it)
                    if it.key.as_ident().is_some_and(|key| key.sym == NAME) =>
                {
                    it.value.as_ident()
                }
                _ => None,
            };
            self.functions.extend(local.map(|it| it.sym.clone()));
        }
    }
}

impl Visit for Imports {
    fn visit_import_decl(&mut self, import: &ImportDecl) {
        for specifier in import
            .specifiers
            .iter()
            .filter(|_| import.src.value == RUNTIME_MODULE)
        {
            let local = specifier.local().sym.clone();
            match specifier.as_named().map(|it| it.imported.as_ref()) {
                Some(Some(imported)) if *imported.atom() == NAME => self.functions.push(local),
                Some(None) if local == NAME => self.functions.push(local),
                Some(_) => {}
                None => self.modules.push(local),
            }
        }
    }

    fn visit_ts_import_equals_decl(&mut self, import: &TsImportEqualsDecl) {
        let module = import.module_ref.as_ts_external_module_ref();
        if module.is_some_and(|it| it.expr.value == RUNTIME_MODULE) {
            self.modules.push(import.id.sym.clone());
        }
    }

    fn visit_stmt(&mut self, statement: &Stmt) {
        let variables = statement.as_decl().and_then(Decl::as_var);
        for variable in variables.iter().flat_map(|it| &it.decls) {
            let call = variable
                .init
                .as_deref()
                .map(shapes::unwrapped)
                .and_then(Expr::as_call);
            if call
                .and_then(shapes::imported_path)
                .and_then(shapes::as_text)
                == Some(RUNTIME_MODULE)
            {
                self.required(&variable.name);
            }
        }
    }
}
