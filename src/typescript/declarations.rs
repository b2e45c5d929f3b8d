//! The walk that gathers the [`Symbols`].

use std::{mem, ops::Range};

use rustc_hash::{FxHashMap, FxHashSet};
use swc_atoms::Atom;
use swc_ecma_ast::*;
use swc_ecma_visit::{Visit, VisitWith, noop_visit_type};

use super::{
    namespaces::is_instantiated,
    symbols::{Body, Entry, MAX_NAMESPACES, Scope, Symbol, SymbolId, Symbols},
};
use crate::{
    Fault,
    names::Bindings,
    syntax::{
        shapes::namespace_items,
        text::{end, range, start},
    },
};

/// Collects the symbols of a file. If it has no namespace or enum (`has_containers`), only the top
/// level matters, as that is where the imports are.
pub fn collect<'a>(
    program: &Program,
    bindings: &'a Bindings,
    has_containers: bool,
) -> Result<Symbols<'a>, Vec<Fault>> {
    let mut collector = Collector {
        symbols: Symbols {
            bindings,
            all: Vec::new(),
            scopes: Vec::new(),
            bodies: FxHashMap::default(),
            imported: FxHashSet::default(),
            has_enums: false,
        },
        descends: has_containers,
        scope: None,
        is_ambient: false,
        enclosing: Vec::new(),
        clashing: FxHashSet::default(),
        taken: FxHashSet::default(),
        last_suffixes: FxHashMap::default(),
        aliases: Vec::new(),
        faults: Vec::new(),
    };
    // The file's own variables must not count as those of a scope inside it.
    collector.in_scope(0..usize::MAX - 1, None, |this| match program {
        Program::Module(it) => it.body.visit_with(this),
        Program::Script(it) => it.body.iter().for_each(|it| it.visit_with(this)),
    });
    collector.follow_aliases();
    match collector.faults.is_empty() {
        true => Ok(collector.symbols),
        false => Err(collector.faults),
    }
}

pub fn member_name(member: &TsEnumMember) -> Atom {
    match &member.id {
        TsEnumMemberId::Ident(it) => it.sym.clone(),
        TsEnumMemberId::Str(it) => it.value.to_atom_lossy().into_owned(),
    }
}

/// The `a` and the `[b, c]` of `a.b.c`.
pub fn split_path(mut path: &TsEntityName) -> (&Ident, Vec<&Atom>) {
    let mut rest = Vec::new();
    loop {
        match path {
            TsEntityName::Ident(root) => return (root, rest.into_iter().rev().collect()),
            TsEntityName::TsQualifiedName(it) => {
                rest.push(&it.right.sym);
                path = &it.left;
            }
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Meaning {
    Type,
    /// A value that is made elsewhere: an import, or the signature of a function.
    Elsewhere,
    Variable,
    /// A function, a class, an enum or a namespace, which has a variable even when it is exported.
    Named,
}

struct Collector<'a> {
    symbols: Symbols<'a>,
    descends: bool,
    scope: Option<usize>,
    /// Whether this is inside `declare`.
    is_ambient: bool,
    /// The name and the scope of each enclosing namespace or enum.
    enclosing: Vec<(Atom, usize)>,
    /// The scopes of the namespaces and enums that hold a variable with their own name.
    clashing: FxHashSet<usize>,
    /// The names with an underscore in the outermost open body. A renamed parameter must avoid
    /// them.
    taken: FxHashSet<Atom>,
    /// For `A`, the `n` of the latest parameter `A_n`. The search for a free name goes on from there.
    last_suffixes: FxHashMap<Atom, usize>,
    aliases: Vec<(SymbolId, TsEntityName)>,
    faults: Vec<Fault>,
}

impl Collector<'_> {
    fn in_scope(&mut self, range: Range<usize>, body: Option<Body>, visit: impl FnOnce(&mut Self)) {
        let parent = self.scope.replace(self.symbols.scopes.len());
        self.symbols.scopes.push(Scope {
            range,
            parent,
            names: FxHashMap::default(),
            body,
        });
        visit(self);
        self.scope = parent;
    }

    fn descend(&mut self, node: &impl VisitWith<Self>) {
        if self.descends {
            node.visit_with(self);
        }
    }

    fn new_symbol(&mut self) -> SymbolId {
        self.symbols.all.push(Symbol::default());
        self.symbols.all.len() - 1
    }

    fn member_of(&mut self, owner: SymbolId, name: Atom) -> SymbolId {
        if let Some(&member) = self.symbols.all[owner].members.get(&name) {
            return member;
        }
        let member = self.new_symbol();
        self.symbols.all[owner].members.insert(name, member);
        member
    }

    fn declare(&mut self, name: &Ident, meaning: Meaning, is_exported: bool) -> SymbolId {
        let scope = self.scope.unwrap_or_default();
        let Scope { names, body, .. } = &self.symbols.scopes[scope];
        let owner = body.as_ref().filter(|_| is_exported || self.is_ambient);
        let earlier = names.get(&name.sym).map(|it| (it.symbol, it.is_member));
        let is_member = owner.is_some();
        let symbol = match (owner.map(|it| it.symbol), earlier) {
            (Some(owner), _) => self.member_of(owner, name.sym.clone()),
            (None, Some((symbol, false))) => symbol,
            (None, _) => self.new_symbol(),
        };
        let new = || Entry {
            symbol,
            is_member,
            is_property: false,
            bound_at: None,
        };
        let names = &mut self.symbols.scopes[scope].names;
        let entry = names.entry(name.sym.clone()).or_insert_with(new);
        if meaning == Meaning::Type {
            return symbol;
        }
        // A type of the same name may be exported when the value is not, or the reverse.
        (entry.symbol, entry.is_member) = (symbol, is_member);
        entry.is_property |= is_member && meaning == Meaning::Variable;
        if meaning != Meaning::Elsewhere && !self.is_ambient {
            entry.bound_at.get_or_insert(start(name));
        }
        self.symbols.all[symbol].is_value = true;
        if !entry.is_property {
            self.note_variable(name);
        }
        symbol
    }

    /// `namespace A { export class A {} }` must become `(function (A_1) { class A {} A_1.A = A; })(…)`.
    fn note_variable(&mut self, name: &Ident) {
        let hidden = self.enclosing.iter().filter(|it| it.0 == name.sym);
        self.clashing.extend(hidden.map(|it| it.1));
        self.visit_ident(name);
    }

    /// Visits one block of a namespace or an enum, whose declaration spans `whole`.
    fn body(
        &mut self,
        name: &Ident,
        symbol: SymbolId,
        whole: &Range<usize>,
        is_enum: bool,
        visit: impl FnOnce(&mut Self),
    ) {
        let scope = self.symbols.scopes.len();
        let body = Body {
            symbol,
            name: name.sym.clone(),
            parameter: name.sym.clone(),
            declaration: whole.clone(),
            is_enum,
        };
        self.symbols.bodies.insert(start(name), scope);
        self.enclosing.push((name.sym.clone(), scope));
        self.in_scope(end(name)..whole.end, Some(body), visit);
        if let Some(body) = &mut self.symbols.scopes[scope].body
            && self.clashing.contains(&scope)
        {
            let suffix = self.last_suffixes.entry(name.sym.clone()).or_default();
            body.parameter = loop {
                *suffix += 1;
                let candidate = Atom::from(format!("{}_{suffix}", name.sym));
                if self.taken.insert(candidate.clone()) {
                    break candidate;
                }
            };
        }
        self.enclosing.pop();
        if self.enclosing.is_empty() {
            // `clear` would take time in proportion to the largest namespace so far.
            (self.taken, self.last_suffixes) = Default::default();
        }
    }

    fn namespace(&mut self, node: &TsModuleDecl, is_exported: bool) {
        let (Some(name), Some(body)) = (node.id.as_ident(), &node.body) else {
            return;
        };
        let meaning = match is_instantiated(namespace_items(node)) {
            true => Meaning::Named,
            false => Meaning::Type,
        };
        if !node.global {
            self.namespace_part(name, body, meaning, is_exported, &range(node));
        }
    }

    /// `namespace A.B {}` is short for `namespace A { export namespace B {} }`.
    fn namespace_part(
        &mut self,
        name: &Ident,
        body: &TsNamespaceBody,
        meaning: Meaning,
        is_exported: bool,
        whole: &Range<usize>,
    ) {
        if self.enclosing.len() == MAX_NAMESPACES {
            let message = "this namespace is nested too deeply";
            return self.faults.push(Fault::error(range(name), message));
        }
        let symbol = self.declare(name, meaning, is_exported);
        self.symbols.all[symbol].is_namespace = true;
        self.body(name, symbol, whole, false, |this| match body {
            TsNamespaceBody::TsModuleBlock(it) => it.body.visit_with(this),
            TsNamespaceBody::TsNamespaceDecl(it) => {
                this.namespace_part(&it.id, &it.body, meaning, true, whole)
            }
        });
    }

    fn enumeration(&mut self, node: &TsEnumDecl, is_exported: bool) {
        self.symbols.has_enums = true;
        let symbol = self.declare(&node.id, Meaning::Named, is_exported);
        let facts = &mut self.symbols.all[symbol];
        (facts.is_namespace, facts.is_const_enum) = (true, node.is_const);
        facts.is_only_inlined = node.is_const && self.is_ambient;
        self.body(&node.id, symbol, &range(node), true, |this| {
            for member in &node.members {
                let declared = this.member_of(symbol, member_name(member));
                let facts = &mut this.symbols.all[declared];
                (facts.is_value, facts.is_enum_member) = (true, true);
                member.init.visit_with(this);
            }
        });
    }

    fn pattern(&mut self, pattern: &Pat, is_exported: bool) {
        match pattern {
            Pat::Ident(it) => _ = self.declare(it, Meaning::Variable, is_exported),
            Pat::Array(it) => {
                for element in it.elems.iter().flatten() {
                    self.pattern(element, is_exported);
                }
            }
            Pat::Object(it) => it.props.iter().for_each(|property| match property {
                ObjectPatProp::KeyValue(it) => {
                    self.descend(&it.key);
                    self.pattern(&it.value, is_exported);
                }
                ObjectPatProp::Assign(it) => {
                    self.declare(&it.key, Meaning::Variable, is_exported);
                    self.descend(&it.value);
                }
                ObjectPatProp::Rest(it) => self.pattern(&it.arg, is_exported),
            }),
            Pat::Rest(it) => self.pattern(&it.arg, is_exported),
            Pat::Assign(it) => {
                self.pattern(&it.left, is_exported);
                self.descend(&it.right);
            }
            Pat::Invalid(_) | Pat::Expr(_) => {}
        }
    }

    fn variables(&mut self, declarators: &[VarDeclarator], is_exported: bool) {
        for declarator in declarators {
            self.pattern(&declarator.name, is_exported);
            self.descend(&declarator.init);
        }
    }

    fn function(&mut self, name: Option<&Ident>, function: &Function, is_exported: bool) {
        let meaning = match function.body {
            Some(_) => Meaning::Named,
            None => Meaning::Elsewhere,
        };
        if let Some(name) = name {
            self.declare(name, meaning, is_exported);
        }
        self.descend(function);
    }

    fn class(&mut self, name: Option<&Ident>, class: &Class, is_exported: bool) {
        if let Some(name) = name {
            self.declare(name, Meaning::Named, is_exported);
        }
        self.descend(class);
    }

    fn declaration(&mut self, node: &Decl, is_exported: bool) {
        let is_ambient = self.is_ambient || is_declared(node);
        let outer = mem::replace(&mut self.is_ambient, is_ambient);
        match node {
            Decl::Class(it) => self.class(Some(&it.ident), &it.class, is_exported),
            Decl::Fn(it) => self.function(Some(&it.ident), &it.function, is_exported),
            Decl::Var(it) => self.variables(&it.decls, is_exported),
            Decl::Using(it) => self.variables(&it.decls, false),
            Decl::TsInterface(it) => _ = self.declare(&it.id, Meaning::Type, is_exported),
            Decl::TsTypeAlias(it) => _ = self.declare(&it.id, Meaning::Type, is_exported),
            Decl::TsEnum(it) => self.enumeration(it, is_exported),
            Decl::TsModule(it) => self.namespace(it, is_exported),
        }
        self.is_ambient = outer;
    }

    fn import(&mut self, name: &Ident, meaning: Meaning, is_exported: bool) -> SymbolId {
        self.symbols.imported.insert(name.sym.clone());
        let symbol = self.declare(name, meaning, is_exported);
        self.symbols.all[symbol].is_namespace = true;
        symbol
    }

    /// An alias is a value unless this file shows that it leads to a type.
    fn follow_aliases(&mut self) {
        for (alias, path) in mem::take(&mut self.aliases) {
            let (symbols, (root, rest)) = (&self.symbols, split_path(&path));
            let Some((root, _)) = symbols.find(&root.sym, start(root), |it| it.is_namespace) else {
                continue;
            };
            let (mut reached, mut is_whole) = (symbols.alias_target(root), true);
            for name in rest {
                match symbols.member(reached, name).filter(|_| is_whole) {
                    Some(member) => reached = member,
                    None => is_whole = false,
                }
            }
            let all = &mut self.symbols.all;
            all[alias].is_value = all[reached].is_value;
            all[alias].is_only_inlined = all[reached].is_only_inlined;
            all[alias].target = is_whole.then_some(reached);
        }
    }
}

/// Whether a declaration starts with `declare`.
pub fn is_declared(node: &Decl) -> bool {
    match node {
        Decl::Class(it) => it.declare,
        Decl::Fn(it) => it.declare,
        Decl::Var(it) => it.declare,
        Decl::TsEnum(it) => it.declare,
        Decl::TsModule(it) => it.declare || it.global,
        Decl::Using(_) | Decl::TsInterface(_) | Decl::TsTypeAlias(_) => false,
    }
}

impl Visit for Collector<'_> {
    noop_visit_type!();

    fn visit_stmts(&mut self, node: &[Stmt]) {
        if let (Some(first), Some(last)) = (node.first(), node.last()) {
            self.in_scope(start(first)..end(last), None, |this| {
                node.iter().for_each(|it| it.visit_with(this));
            });
        }
    }

    fn visit_stmt(&mut self, node: &Stmt) {
        match node {
            Stmt::Decl(it) => self.declaration(it, false),
            _ if self.descends => node.visit_children_with(self),
            _ => {}
        }
    }

    fn visit_module_decl(&mut self, node: &ModuleDecl) {
        let meaning = |is_type, otherwise| if is_type { Meaning::Type } else { otherwise };
        match node {
            ModuleDecl::ExportDecl(it) => self.declaration(&it.decl, true),
            ModuleDecl::ExportDefaultDecl(it) => match &it.decl {
                DefaultDecl::Class(it) => self.class(it.ident.as_ref(), &it.class, false),
                DefaultDecl::Fn(it) => self.function(it.ident.as_ref(), &it.function, false),
                DefaultDecl::TsInterfaceDecl(it) => _ = self.declare(&it.id, Meaning::Type, false),
            },
            ModuleDecl::Import(import) => {
                for specifier in &import.specifiers {
                    let is_type = import.type_only || specifier.is_type_only();
                    self.import(
                        specifier.local(),
                        meaning(is_type, Meaning::Elsewhere),
                        false,
                    );
                }
            }
            ModuleDecl::TsImportEquals(it) => {
                let meaning = meaning(it.is_type_only, Meaning::Variable);
                let alias = self.import(&it.id, meaning, it.is_export);
                let path = it.module_ref.as_ts_entity_name();
                self.aliases.extend(path.map(|it| (alias, it.clone())));
            }
            ModuleDecl::ExportDefaultExpr(it) => self.descend(&it.expr),
            ModuleDecl::TsExportAssignment(it) => self.descend(&it.expr),
            _ => {}
        }
    }

    fn visit_binding_ident(&mut self, node: &BindingIdent) {
        self.note_variable(node);
    }

    fn visit_fn_expr(&mut self, node: &FnExpr) {
        node.ident.iter().for_each(|it| self.note_variable(it));
        node.function.visit_with(self);
    }

    fn visit_class_expr(&mut self, node: &ClassExpr) {
        node.ident.iter().for_each(|it| self.note_variable(it));
        node.class.visit_with(self);
    }

    fn visit_ts_param_prop(&mut self, node: &TsParamProp) {
        node.decorators.visit_with(self);
        match &node.param {
            TsParamPropParam::Ident(it) => it.visit_with(self),
            TsParamPropParam::Assign(it) => it.visit_with(self),
        }
    }

    fn visit_ident(&mut self, node: &Ident) {
        if !self.enclosing.is_empty() && node.sym.contains('_') {
            self.taken.insert(node.sym.clone());
        }
    }
}
