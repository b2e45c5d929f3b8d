//! The file as a whole: whether it is a module, and its top-level frame.

use swc_common::Spanned;
use swc_ecma_ast::{Decl, DefaultDecl, ModuleDecl, ModuleItem, Program, Stmt};
use swc_ecma_visit::VisitWith;

use super::{Rewriter, frames::FrameKind, functions::Prologue};
use crate::{Language, syntax::text::end};

fn is_hoisted(item: &ModuleItem) -> bool {
    match item {
        ModuleItem::Stmt(statement) => matches!(statement, Stmt::Decl(Decl::Fn(_))),
        ModuleItem::ModuleDecl(ModuleDecl::ExportDecl(it)) => it.decl.is_fn_decl(),
        ModuleItem::ModuleDecl(ModuleDecl::ExportDefaultDecl(it)) => {
            matches!(it.decl, DefaultDecl::Fn(_))
        }
        ModuleItem::ModuleDecl(_) => false,
    }
}

impl Rewriter<'_> {
    pub(super) fn program(&mut self, program: &Program) {
        let (items, statements) = match program {
            Program::Module(it) => (&it.body[..], &[][..]),
            Program::Script(it) => (&[][..], &it.body[..]),
        };
        let leading = || {
            items
                .iter()
                .map_while(ModuleItem::as_stmt)
                .chain(statements)
        };
        self.scope = self.model.scopes.of_file();
        let prologue = self.prologue(leading());
        let header = self.reserve_header(&prologue);

        // What a script declares is global. Direct `eval` must not be moved into a wrapper, though.
        let kind = match self.language {
            // A framework moves its statements apart, and may make state of a variable there.
            _ if self.analysis.frameworks.component.is_some() => FrameKind::Bare,
            Language::Cjs | Language::Cts => FrameKind::Body,
            _ if self.is_module() => FrameKind::Body,
            _ if self.analysis.evals_at_top => FrameKind::Temporaries,
            _ => FrameKind::Bare,
        };
        let paths = self.open_paths(program);
        let ((), frame) = self.in_frame(kind, |this| {
            this.top_level(items, &prologue, |this, item| {
                if this.analysis.has_imports && is_hoisted(item) {
                    this.in_frame(FrameKind::Hoisted, |this| item.visit_with(this));
                } else {
                    this.module_item(item, items);
                }
            });
            this.top_level(statements, &prologue, |this, item| item.visit_with(this));
        });
        self.close_paths(paths);
        self.imports(items, statements);

        let declarations = self.declarations(&frame, "var") + &self.file_function_declarations();
        let runtime = self.runtime();
        self.write_header(
            header,
            &prologue,
            &(runtime + &declarations + &self.svelte.header()),
        );
    }

    fn top_level<N: Spanned>(
        &mut self,
        items: &[N],
        prologue: &Prologue,
        visit: impl Fn(&mut Self, &N),
    ) {
        let last = items.last().map(end);
        let items = items.get(prologue.length..).unwrap_or_default();
        self.list(items, prologue.separator.is_empty(), |this, item| {
            this.completes_script = !this.is_module() && Some(end(item)) == last;
            visit(this, item);
        });
    }

    pub(super) fn is_module(&self) -> bool {
        match self.language {
            _ if self.options.force_module => true,
            Language::Mjs | Language::Mts => true,
            Language::Cjs | Language::Cts => false,
            _ => {
                self.analysis.has_module_syntax
                    || self.analysis.frameworks.component.is_some()
                    || (self.options.assume_module && !self.analysis.uses_commonjs)
            }
        }
    }
}
