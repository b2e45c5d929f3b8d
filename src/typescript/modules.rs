//! Imports and exports. An import that only types use is dropped, and so is the export of a type.

use std::ops::Range;

use swc_atoms::Atom;
use swc_ecma_ast::*;
use swc_ecma_visit::VisitWith;

use super::{
    Stripper,
    declarations::split_path,
    statements::{Item, ItemChange, item_may_run_on},
};
use crate::{
    Fault, Language,
    syntax::text::{end, is_space, next_token, range, start},
};

impl Stripper<'_> {
    /// Strips the items of a file or a namespace, which start at `from`.
    pub(super) fn items(&mut self, items: &[ModuleItem], from: usize) {
        // An import stays if anything uses it, even an alias further down. So the other items are
        // visited first, then the aliases from the last to the first, and then the imports.
        let (mut rest, mut aliases, mut imports) = (Vec::new(), Vec::new(), Vec::new());
        for (index, item) in items.iter().enumerate() {
            match item.as_module_decl() {
                Some(ModuleDecl::Import(_)) => imports.push(index),
                Some(ModuleDecl::TsImportEquals(it)) => match it.module_ref {
                    TsModuleRef::TsEntityName(_) => aliases.push(index),
                    TsModuleRef::TsExternalModuleRef(_) => imports.push(index),
                },
                _ => rest.push(index),
            }
        }
        aliases.reverse();
        let mut changes = vec![ItemChange::default(); items.len()];
        for index in [rest, aliases, imports].concat() {
            let item = &items[index];
            changes[index] = self.visit_item(item, |this| match item {
                ModuleItem::Stmt(it) => this.statement(it),
                ModuleItem::ModuleDecl(it) => this.module_declaration(it),
            });
        }
        self.finish_list(items, &changes, from, item_may_run_on);
    }

    fn module_declaration(&mut self, node: &ModuleDecl) -> Item {
        let owner = self.containers.last().copied();
        let outcome = match (node, owner) {
            (ModuleDecl::ExportDecl(it), Some(owner)) => return self.export_member(it, owner),
            (ModuleDecl::TsImportEquals(it), _) => return self.import_equals(it),
            (ModuleDecl::TsExportAssignment(it), None) => return self.export_assignment(it),
            (ModuleDecl::ExportDecl(it), _) => self.declaration(&it.decl, start(it), true),
            (ModuleDecl::ExportDefaultDecl(it), _) => self.default_declaration(&it.decl, start(it)),
            (ModuleDecl::ExportDefaultExpr(it), _) => {
                self.starts.of_statement = Some(start(&it.expr));
                self.exported_value(&it.expr)
            }
            (ModuleDecl::Import(it), _) => self.import(it),
            (ModuleDecl::ExportNamed(it), _) => self.export_list(it),
            (ModuleDecl::ExportAll(it), _) if it.type_only => Item::Erased,
            (ModuleDecl::TsNamespaceExport(_), _) => Item::Erased,
            _ => Item::Kept,
        };
        if outcome == Item::Kept && owner.is_some() {
            self.refuse_in_namespace(range(node));
        } else if outcome == Item::Kept && self.language == Language::Cts {
            self.refuse_in_commonjs(range(node));
        }
        outcome
    }

    fn refuse_in_namespace(&mut self, at: Range<usize>) {
        let fault = Fault::error(at, "a namespace cannot import or export this way");
        self.faults.push(
            fault.help("import at the top of the file, and put `export` before a declaration"),
        );
    }

    /// Node refuses `import` and `export` in the `.cjs` that a `.cts` file becomes.
    fn refuse_in_commonjs(&mut self, at: Range<usize>) {
        const MESSAGE: &str = "a .cts file with import or export needs a module compiler";
        let help = "write `import x = require(…)` and `export = …`, or keep the types (--keep-types) and run tsc on the output";
        match self.faults.iter_mut().find(|it| it.message == MESSAGE) {
            Some(said) if at.start < said.range.start => said.range = at,
            Some(_) => {}
            None => self.faults.push(Fault::error(at, MESSAGE).help(help)),
        }
    }

    fn is_used(&self, name: &Ident) -> bool {
        let entry = self.symbols.entry(name);
        // An imported type can share its name with a value that the file declares.
        entry.is_some_and(|it| {
            self.used.contains(&it.symbol) && it.bound_at.is_none_or(|at| at == start(name))
        })
    }

    fn import(&mut self, node: &ImportDecl) -> Item {
        // As with `tsc`, `import 'a'` is kept and `import {} from 'a'` is dropped.
        if next_token(self.source, start(node) + "import".len()) == start(&node.src) {
            return Item::Kept;
        }
        let is_needed = |it: &ImportSpecifier| !it.is_type_only() && self.is_used(it.local());
        let (kept, dropped): (Vec<_>, Vec<_>) =
            node.specifiers.iter().partition(|it| is_needed(it));
        match (&kept[..], &dropped[..]) {
            _ if node.type_only || kept.is_empty() => return Item::Erased,
            ([ImportSpecifier::Default(default)], [.., last]) => {
                let until = match last.is_named() {
                    true => self.find(end(*last), "}").end,
                    false => end(*last),
                };
                self.erase(end(default)..until);
            }
            _ => dropped.iter().for_each(|it| self.erase_item(range(*it))),
        }
        Item::Kept
    }

    fn export_list(&mut self, node: &NamedExport) -> Item {
        if node.type_only {
            return Item::Erased;
        }
        let mut types = Vec::new();
        for specifier in node.specifiers.iter().filter_map(|it| it.as_named()) {
            let local = match &specifier.orig {
                ModuleExportName::Ident(name) if node.src.is_none() => Some(name),
                _ => None,
            };
            if specifier.is_type_only || local.is_some_and(|it| self.symbols.is_only_a_type(it)) {
                types.push(range(specifier));
            } else if let Some(name) = local {
                self.reference(name);
            }
        }
        if types.len() == node.specifiers.len() {
            return Item::Erased;
        }
        types.into_iter().for_each(|it| self.erase_item(it));
        Item::Kept
    }

    fn exported_value(&mut self, value: &Expr) -> Item {
        let name = value.as_ident();
        if name.is_some_and(|it| self.symbols.is_only_a_type(it)) {
            return Item::Erased;
        }
        value.visit_with(self);
        Item::Kept
    }

    /// `export = a` -> `module.exports = a`
    fn export_assignment(&mut self, node: &TsExportAssignment) -> Item {
        let outcome = self.exported_value(&node.expr);
        if outcome == Item::Kept {
            self.replace(self.find(start(node), "export"), "module.exports");
        }
        outcome
    }

    /// `import a = require('a')` and `import a = b.c` declare a constant.
    fn import_equals(&mut self, node: &TsImportEqualsDecl) -> Item {
        let is_needed = node.is_export || self.is_used(&node.id);
        if node.is_type_only || self.symbols.is_only_a_type(&node.id) || !is_needed {
            return Item::Erased;
        }
        let (keywords, name) = (start(node)..start(&node.id), &node.id.sym);
        let in_namespace = !self.containers.is_empty();
        match &node.module_ref {
            TsModuleRef::TsExternalModuleRef(_) if in_namespace => {
                self.refuse_in_namespace(range(node));
            }
            TsModuleRef::TsExternalModuleRef(_) if node.is_export && self.is_es_module => {
                self.replace(keywords, "export const ");
            }
            TsModuleRef::TsExternalModuleRef(module) => {
                self.replace(keywords, "const ");
                if node.is_export {
                    self.insert(start(module), format!("exports.{name} = "));
                }
            }
            TsModuleRef::TsEntityName(path) => {
                self.reference(split_path(path).0);
                if !node.is_export {
                    self.replace(keywords, "const ");
                } else if in_namespace {
                    self.erase(keywords);
                    self.reference(&node.id);
                } else if self.language == Language::Cts {
                    self.refuse_in_commonjs(range(node));
                } else {
                    self.replace(keywords, "export const ");
                }
            }
        }
        Item::Kept
    }

    /// Keeps the import of the JSX factory. The next tool turns JSX into calls of `React`, or of
    /// what `/** @jsx preact.h */` names.
    pub(super) fn note_jsx(&mut self) {
        if std::mem::replace(&mut self.has_jsx, true) {
            return;
        }
        let pragmas = self.source.split("@jsx").skip(1);
        let named = pragmas.filter_map(|rest| {
            let rest = rest.strip_prefix("Frag").unwrap_or(rest);
            let rest = rest.strip_prefix(is_space)?.trim_start_matches(is_space);
            rest.split(|c| is_space(c) || c == '.' || c == '*').next()
        });
        for name in named.chain(["React"]) {
            let entry = self.symbols.scopes[0].names.get(&Atom::from(name));
            self.used.extend(entry.map(|it| it.symbol));
        }
    }
}
