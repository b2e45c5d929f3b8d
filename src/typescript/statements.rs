//! Lists of statements and of class members. This erases the items that are only types, and adds
//! the semicolons that keep the others apart.

use std::ops::Range;

use swc_common::Spanned;
use swc_ecma_ast::{Decl, DefaultDecl, ModuleDecl, ModuleItem, Stmt};
use swc_ecma_visit::VisitWith;

use super::{Stripper, declarations::is_declared, namespaces::is_instantiated};
use crate::syntax::{
    shapes::namespace_items,
    text::{end, is_line_end, next_comment, range, speaks_of_file, start},
};

/// Whether an item of a list was erased, and whether its first or last token has changed.
#[derive(Clone, Copy, Default)]
pub struct ItemChange {
    is_erased: bool,
    has_new_start: bool,
    has_new_end: bool,
}

/// Whether an item stays in the output.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Item {
    Kept,
    Erased,
}

/// Whether a statement that has no semicolon could run on into the next line.
pub fn may_run_on(mut statement: &Stmt) -> bool {
    loop {
        statement = match statement {
            Stmt::If(it) => it.alt.as_ref().unwrap_or(&it.cons),
            Stmt::For(it) => &it.body,
            Stmt::ForIn(it) => &it.body,
            Stmt::ForOf(it) => &it.body,
            Stmt::While(it) => &it.body,
            Stmt::With(it) => &it.body,
            Stmt::Labeled(it) => &it.body,
            Stmt::Block(_) | Stmt::Switch(_) | Stmt::Try(_) => return false,
            Stmt::Decl(it) => return it.is_var() || it.is_using(),
            _ => return true,
        };
    }
}

pub fn item_may_run_on(item: &ModuleItem) -> bool {
    match item {
        ModuleItem::Stmt(it) => may_run_on(it),
        ModuleItem::ModuleDecl(ModuleDecl::ExportDecl(it)) => it.decl.is_var(),
        ModuleItem::ModuleDecl(it) => !it.is_export_default_decl(),
    }
}

fn is_erased(node: &Decl) -> bool {
    match node {
        Decl::TsInterface(_) | Decl::TsTypeAlias(_) => true,
        Decl::Fn(it) if it.function.body.is_none() => true,
        Decl::TsModule(it) if !it.id.is_ident() || !is_instantiated(namespace_items(it)) => true,
        _ => is_declared(node),
    }
}

impl Stripper<'_> {
    /// Visits an item of a list, and returns how it changed.
    pub(super) fn visit_item(
        &mut self,
        item: &impl Spanned,
        visit: impl FnOnce(&mut Self) -> Item,
    ) -> ItemChange {
        let outer = self.edited_range.take();
        let is_erased = visit(self) == Item::Erased;
        let edited_range = self.edited_range.clone();
        outer.iter().for_each(|it| self.note_edit(it));
        ItemChange {
            is_erased,
            has_new_start: is_erased
                || edited_range
                    .as_ref()
                    .is_some_and(|it| it.start <= start(item)),
            has_new_end: edited_range.is_some_and(|it| it.end >= end(item)),
        }
    }

    /// Erases the items that go, and adds the semicolons that the others now need:
    /// `a = b as T⏎(c)` and `a = b⏎type T = U;⏎(c)` must not call `b`. The list starts at `from`.
    pub(super) fn finish_list<N: Spanned>(
        &mut self,
        items: &[N],
        changes: &[ItemChange],
        mut from: usize,
        may_run_on: fn(&N) -> bool,
    ) {
        for (index, (item, change)) in items.iter().zip(changes).enumerate() {
            let next = changes.get(index + 1);
            if change.is_erased {
                self.erase_with_comments(from, range(item));
            } else if next.is_some_and(|it| it.has_new_start || change.has_new_end)
                && may_run_on(item)
                && !self.source[..end(item)].ends_with(';')
            {
                self.insert(end(item), ";");
            }
            from = end(item);
        }
    }

    /// Erases an item with the comments right above it. A comment about the whole file stays, such
    /// as a licence above `import type`.
    fn erase_with_comments(&mut self, mut from: usize, item: Range<usize>) {
        let mut own = Vec::new();
        while let Some(comment) = next_comment(self.source, from) {
            let starts_line = from == 0 || self.source[from..comment.start].contains(is_line_end);
            from = comment.end;
            if speaks_of_file(self.source, &comment) {
                own.clear();
            } else if starts_line || !own.is_empty() {
                own.push(comment);
            }
        }
        let first = own.first().unwrap_or(&item).start;
        let indented = self.source[..first].trim_end_matches([' ', '\t']).len();
        self.erase(indented..item.end);
    }

    pub(super) fn statements(&mut self, statements: &[Stmt], from: usize) {
        let visit = |it| self.visit_item(it, |this| this.statement(it));
        let changes: Vec<_> = statements.iter().map(visit).collect();
        self.finish_list(statements, &changes, from, may_run_on);
    }

    pub(super) fn statement(&mut self, statement: &Stmt) -> Item {
        match statement {
            Stmt::Decl(it) => return self.declaration(it, start(statement), false),
            _ => statement.visit_children_with(self),
        }
        Item::Kept
    }

    /// Strips the body of an `if` or a loop, which has to stay one statement.
    pub(super) fn lone_statement(&mut self, statement: &Stmt) {
        let declaration = statement.as_decl().filter(|it| !is_erased(it));
        let becomes_two = declaration.is_some_and(|it| it.is_ts_enum() || it.is_ts_module());
        if becomes_two {
            self.insert(start(statement), "{ ");
            self.insert(end(statement), " }");
        }
        if self.statement(statement) == Item::Erased {
            self.replace(range(statement), ";");
        }
    }

    /// Strips a declaration whose statement starts at `from`.
    pub(super) fn declaration(&mut self, node: &Decl, from: usize, is_exported: bool) -> Item {
        if is_erased(node) {
            // The decorators of `@sealed declare class A {}` are outside the statement's span.
            let decorators = node
                .as_class()
                .into_iter()
                .flat_map(|it| &it.class.decorators);
            decorators.for_each(|it| self.erase(range(it)));
            return Item::Erased;
        }
        match node {
            Decl::TsEnum(it) => self.enumeration(it, from, is_exported),
            Decl::TsModule(it) => self.namespace(it, from, is_exported),
            Decl::Class(it) => self.class_declaration(&it.class, from),
            Decl::Fn(it) => it.function.visit_with(self),
            _ => node.visit_children_with(self),
        }
        Item::Kept
    }

    pub(super) fn default_declaration(&mut self, node: &DefaultDecl, from: usize) -> Item {
        match node {
            DefaultDecl::Class(it) => self.class_declaration(&it.class, from),
            DefaultDecl::Fn(it) if it.function.body.is_some() => it.function.visit_with(self),
            _ => return Item::Erased,
        }
        Item::Kept
    }
}
