//! `namespace N { export const a = 1; }` -> `var N; (function (N) { N.a = 1; })(N || (N = {}));`

use swc_ecma_ast::{
    Decl, ExportDecl, Ident, ModuleDecl, ModuleItem, Stmt, TsModuleDecl, TsNamespaceBody,
};

use super::{Stripper, statements::Item};
use crate::syntax::{
    shapes::namespace_items,
    text::{end, next_token, past_blanks, start},
};

/// Whether a namespace with these items holds more than types.
pub fn is_instantiated(items: &[ModuleItem]) -> bool {
    items.iter().any(|item| match item {
        ModuleItem::Stmt(Stmt::Decl(decl))
        | ModuleItem::ModuleDecl(ModuleDecl::ExportDecl(ExportDecl { decl, .. })) => match decl {
            Decl::TsInterface(_) | Decl::TsTypeAlias(_) => false,
            Decl::TsModule(it) => is_instantiated(namespace_items(it)),
            _ => true,
        },
        ModuleItem::ModuleDecl(ModuleDecl::TsImportEquals(it)) => it.is_export,
        ModuleItem::ModuleDecl(ModuleDecl::ExportNamed(it)) => !it.specifiers.is_empty(),
        _ => true,
    })
}

/// One block of a namespace or an enum, as a function that is called at once.
pub struct Container<'a> {
    name: String,
    pub parameter: &'a str,
    /// The keyword that declares its variable. There is none if an earlier block, a function or a
    /// class has declared it.
    pub keyword: Option<&'static str>,
    /// The parameter of the namespace that exports it.
    pub owner: Option<&'a str>,
}

impl Container<'_> {
    /// The text that goes before its `{`.
    pub fn open(&self) -> String {
        let variable = self.keyword.map(|it| format!("{it} {}; ", self.name));
        let variable = variable.unwrap_or_default();
        format!("{variable}(function ({}) ", self.parameter)
    }

    /// The text that goes after its `}`.
    pub fn close(&self) -> String {
        let name = &self.name;
        match self.owner {
            Some(owner) => format!(")({name} = {owner}.{name} || ({owner}.{name} = {{}}));"),
            None => format!(")({name} || ({name} = {{}}));"),
        }
    }
}

impl<'a> Stripper<'a> {
    pub(super) fn container(&self, name: &Ident, is_exported: bool) -> Container<'a> {
        let body = self.symbols.body(name).expect("every body was collected");
        let entry = self.symbols.entry(name);
        let is_first = entry.is_none_or(|it| it.bound_at == Some(start(name)));
        let keyword = match (self.symbols.is_top_level(name), is_exported) {
            (true, true) => "export var",
            (true, false) => "var",
            (false, _) => "let",
        };
        Container {
            name: name.sym.to_string(),
            parameter: &body.parameter,
            keyword: is_first.then_some(keyword),
            owner: self.containers.last().copied().filter(|_| is_exported),
        }
    }

    /// Compiles a namespace whose statement starts at `from`.
    pub(super) fn namespace(&mut self, node: &TsModuleDecl, from: usize, mut is_exported: bool) {
        let (Some(mut name), Some(mut body)) = (node.id.as_ident(), node.body.as_ref()) else {
            return;
        };
        let depth = self.containers.len();
        let (mut opens, mut closes) = (Vec::new(), Vec::new());
        let block = loop {
            let container = self.container(name, is_exported);
            self.containers.push(container.parameter);
            opens.push(container.open());
            closes.push(container.close());
            match body {
                TsNamespaceBody::TsModuleBlock(block) => break block,
                TsNamespaceBody::TsNamespaceDecl(it) => {
                    (name, body, is_exported) = (&it.id, &it.body, true)
                }
            }
        };
        closes.reverse();
        self.replace(from..start(block), opens.join("{ "));
        self.items(&block.body, start(block) + 1);
        self.append(block, &closes.join(" }"));
        self.containers.truncate(depth);
    }

    /// Makes a declaration that a namespace exports into a property of `owner`.
    pub(super) fn export_member(&mut self, node: &ExportDecl, owner: &str) -> Item {
        if let Some(variables) = node.decl.as_var()
            && variables.decls.iter().all(|it| it.init.is_none())
        {
            return Item::Erased;
        }
        if self.declaration(&node.decl, start(node), true) == Item::Erased {
            return Item::Erased;
        }
        let (name, from) = match &node.decl {
            Decl::Var(it) => {
                // A statement cannot start with `{ a: N.a } =`.
                let first = &it.decls[0].name;
                let text = if first.is_object() { "0, " } else { "" };
                self.replace(start(node)..start(first), text);
                return Item::Kept;
            }
            Decl::Fn(it) => (&it.ident.sym, start(node)),
            // Decorators can stand on either side of `export`.
            Decl::Class(it) => match it.class.decorators.last() {
                Some(last)
                    if self.source[next_token(self.source, end(last))..].starts_with("export") =>
                {
                    (&it.ident.sym, end(last))
                }
                _ => (&it.ident.sym, start(node)),
            },
            _ => return Item::Kept,
        };
        let keyword = self.find(from, "export");
        self.erase(keyword.start..past_blanks(self.source, keyword.end));
        self.append(node, &format!(" {owner}.{name} = {name};"));
        Item::Kept
    }
}
