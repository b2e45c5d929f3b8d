//! Turns the definitions in a file into entries of the table that types are looked up in.
//!
//! ```ts
//! class Vec { @operator('*', Number) times(k: number): Vec { … } }
//! defineOperator('-', [Date, Date], (a, b) => …);
//! ```
//!
//! becomes, in short:
//!
//! ```ts
//! class Vec { times(k: number): Vec { … } static { () => operator('*', Number); } }
//! const __ovl_0_1 = __ovl.keep(defineOperator)('-', [Date, Date], (a, b) => …);
//! declare global { interface __ovl_Found { __ovl_0:
//!   | { id: '0:0', op: '*', left: Vec, right: number, receiver: 'left', fn: 'times' }
//!   | { id: '0:1', op: '-', left: Date, right: Date, receiver: 'none', fn: typeof __ovl_0_1 } } }
//! ```
//!
//! A table leaves the classes' own types as they are: their keys, and what is assignable to them.

mod classes;
mod table;
mod types;

use std::ops::Range;

use swc_ecma_ast::*;
use swc_ecma_visit::{Visit, VisitWith};

use self::{
    table::{Entry, Table},
    types::operand,
};
use super::ViewOptions;
use crate::{
    Language,
    model::Model,
    model::definitions::{call, decorator},
    names::Bindings,
    syntax::text::{end, start},
};

pub struct Definitions {
    /// In source order.
    pub patches: Vec<Patch>,
    /// What goes after the source.
    pub appendix: String,
    pub exported: Option<String>,
}

pub struct Patch {
    pub replaced: Range<usize>,
    /// Each stretch, and where it was copied from if it was.
    pub text: Vec<(String, Option<usize>)>,
}

pub fn find(
    program: &Program,
    model: &Model,
    source: &str,
    language: Language,
    options: &ViewOptions,
) -> Definitions {
    let mut finder = Finder {
        source,
        table: Table::new(options.id, language.is_typescript()),
        bindings: &model.names.bindings,
        publishes: options.publishes,
        class_name: None,
        patches: Vec::new(),
    };
    match program {
        Program::Module(module) => module.body.iter().for_each(|item| finder.item(item)),
        Program::Script(script) => script.body.iter().for_each(|item| finder.statement(item)),
    }
    // `defineOperator(A + B, fn)` is checked as `defineOperator('+', [A, B], fn)`, wherever it is.
    // An `@operator` moves as a whole, so nothing inside it can be patched.
    let found = &model.definitions;
    let is_moved = |at| found.decorators.iter().any(|it| it.contains(at));
    let expressions = found
        .type_expressions
        .iter()
        .filter(|(at, _)| !is_moved(at));
    let stretches = expressions.flat_map(|(_, it)| it.respelling());
    finder
        .patches
        .extend(stretches.map(|(replaced, text)| Patch {
            replaced,
            text: vec![(text, None)],
        }));
    finder
        .patches
        .sort_by_key(|it| (it.replaced.start, it.replaced.end));

    Definitions {
        appendix: finder.table.appendix(&options.declarations),
        exported: finder.table.exported_name(),
        patches: finder.patches,
    }
}

struct Finder<'a> {
    source: &'a str,
    table: Table,
    bindings: &'a Bindings,
    publishes: bool,
    /// The start of the top-level class that is being visited, and its name there.
    class_name: Option<(usize, String)>,
    patches: Vec<Patch>,
}

impl Finder<'_> {
    fn insert(&mut self, at: usize, text: impl Into<String>) {
        self.patches.push(Patch {
            replaced: at..at,
            text: vec![(text.into(), None)],
        });
    }

    fn item(&mut self, item: &ModuleItem) {
        match item {
            ModuleItem::Stmt(statement) => self.statement(statement),
            ModuleItem::ModuleDecl(ModuleDecl::ExportDecl(export)) => {
                self.declaration(&export.decl)
            }
            ModuleItem::ModuleDecl(ModuleDecl::ExportDefaultDecl(ExportDefaultDecl {
                decl:
                    DefaultDecl::Class(ClassExpr {
                        ident: Some(name),
                        class,
                    }),
                ..
            })) => self.top_level_class(name, class),
            other => other.visit_with(self),
        }
    }

    fn statement(&mut self, statement: &Stmt) {
        match statement {
            Stmt::Decl(declaration) => self.declaration(declaration),
            other => {
                if let Some(call) = other.as_expr().and_then(|it| it.expr.as_call()) {
                    self.define_operator(call);
                }
                other.visit_with(self);
            }
        }
    }

    fn declaration(&mut self, declaration: &Decl) {
        match declaration {
            Decl::Class(class) => self.top_level_class(&class.ident, &class.class),
            Decl::Var(variables) => {
                for variable in &variables.decls {
                    let class = variable.init.as_deref().and_then(Expr::as_class);
                    match variable.name.as_ident().zip(class) {
                        Some((name, class)) => self.top_level_class(name, &class.class),
                        None => variable.visit_with(self),
                    }
                }
            }
            other => other.visit_with(self),
        }
    }

    fn top_level_class(&mut self, name: &Ident, class: &Class) {
        self.class_name = Some((start(class), name.sym.to_string()));
        class.visit_with(self);
    }

    fn define_operator(&mut self, call: &CallExpr) -> Option<()> {
        let definition = call::read(call, self.bindings).filter(|_| call.type_args.is_none())?;
        let types: Vec<_> = definition.types.iter().map(operand).collect();
        let name = self.table.fresh_name();
        let may_negate = definition.options.is_some() && definition.operator.token == "==";
        self.table.add(Entry {
            operator: definition.operator,
            left: types.first()?,
            right: types.get(1).map(String::as_str),
            commutative: definition.commutative,
            receiver: "none",
            function: &format!("typeof {name}"),
            options: may_negate.then(|| format!("typeof {name}_options")),
            shown: None,
        });
        self.insert(start(call), format!("const {name} = __ovl.keep("));
        self.insert(end(&call.callee), ")");
        // The type of `not` follows from the function's result, which must not be needed for the
        // function's own type. So the options get a variable of their own.
        if may_negate {
            let text = format!("), {name}_options = __ovl.options({name}");
            self.insert(end(definition.function), text);
        }
        Some(())
    }
}

impl Visit for Finder<'_> {
    fn visit_class(&mut self, class: &Class) {
        self.class(class);
        class.visit_children_with(self);
    }

    /// A patch inside it would overlap the one that removes it.
    fn visit_decorator(&mut self, decorator: &Decorator) {
        if decorator::operator_name(decorator, self.bindings).is_none() {
            decorator.visit_children_with(self);
        }
    }
}
