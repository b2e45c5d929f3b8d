//! What names mean to TypeScript.
//!
//! [`Bindings`] knows the variables of JavaScript. It does not know types or `declare`, nor that
//! the blocks of one namespace or enum see each other's members:
//!
//! `namespace N { export let a = 1 } namespace N { a++ }` increments `N.a`.

use std::{iter::successors, ops::Range};

use rustc_hash::{FxHashMap, FxHashSet};
use swc_atoms::Atom;
use swc_ecma_ast::{Expr, Ident, MemberExpr};

use crate::{
    names::{Bindings, Declared},
    syntax::{shapes::property_name, text::start},
};

/// The time that a name takes to resolve grows with the number of namespaces around it.
pub const MAX_NAMESPACES: usize = 1000;

pub type SymbolId = usize;

/// All the declarations that merge under one name.
#[derive(Default)]
pub struct Symbol {
    /// The exports of a namespace, and the members of an enum.
    pub members: FxHashMap<Atom, SymbolId>,
    pub is_value: bool,
    /// Whether `import a = b.c` can start from it.
    pub is_namespace: bool,
    pub is_const_enum: bool,
    pub is_enum_member: bool,
    /// A `declare const enum` has values, but no object.
    pub is_only_inlined: bool,
    /// For the `a` of `import a = b.c`, the symbol of `b.c`.
    pub target: Option<SymbolId>,
}

/// A symbol in a scope that declares it.
pub struct Entry {
    pub symbol: SymbolId,
    pub is_member: bool,
    /// An exported variable of a namespace is a property of its object, and nothing else.
    pub is_property: bool,
    /// The offset of the name in the declaration that gives it a variable in the output.
    pub bound_at: Option<usize>,
}

/// A list of statements, or the members of an enum.
pub struct Scope {
    pub range: Range<usize>,
    pub parent: Option<usize>,
    pub names: FxHashMap<Atom, Entry>,
    pub body: Option<Body>,
}

/// One block of a namespace or an enum. It becomes a function that takes the object.
pub struct Body {
    pub symbol: SymbolId,
    pub name: Atom,
    /// The function's parameter. It is `name`, with a suffix if a variable inside has that name.
    pub parameter: Atom,
    pub declaration: Range<usize>,
    pub is_enum: bool,
}

/// How the output refers to a symbol.
pub enum Access<'a> {
    ByName,
    PropertyOf(&'a str),
    Parameter(&'a str),
}

pub struct Symbols<'a> {
    pub bindings: &'a Bindings,
    pub all: Vec<Symbol>,
    /// In the order of their starts. The first is the file.
    pub scopes: Vec<Scope>,
    /// The scope of each namespace or enum block, by the offset of its name.
    pub bodies: FxHashMap<usize, usize>,
    /// The names of imports and aliases.
    pub imported: FxHashSet<Atom>,
    pub has_enums: bool,
}

impl Symbols<'_> {
    /// The scopes around an offset, innermost first.
    fn scopes_at(&self, position: usize) -> impl Iterator<Item = &Scope> {
        let after = self.scopes.partition_point(|it| it.range.start <= position);
        let parent = |scope: &&Scope| Some(&self.scopes[scope.parent?]);
        successors(Some(&self.scopes[after - 1]), parent)
            .skip_while(move |it| !it.range.contains(&position))
    }

    /// The value that a name refers to, unless that is a global, a parameter or the like.
    pub fn resolve(&self, name: &Atom, position: usize) -> Option<(SymbolId, Access<'_>)> {
        self.find(name, position, |it| it.is_value)
    }

    pub fn find(
        &self,
        name: &Atom,
        position: usize,
        fits: fn(&Symbol) -> bool,
    ) -> Option<(SymbolId, Access<'_>)> {
        let mut variable_scope = self.bindings.scope_of(name, position);
        for scope in self.scopes_at(position) {
            let Range { start, end } = scope.range;
            if variable_scope.is_some_and(|it| start <= it.start && it.end <= end) {
                return None;
            }
            let entry = scope.names.get(name);
            if let Some(entry) = entry.filter(|it| fits(&self.all[it.symbol])) {
                let owner = scope.body.as_ref().filter(|_| entry.is_property);
                let access = owner.map_or(Access::ByName, |it| Access::PropertyOf(&it.parameter));
                return Some((entry.symbol, access));
            }
            let Some(body) = &scope.body else { continue };
            // This is a `var` from a loop or a block, or else a namespace that holds only types.
            let is_local = variable_scope.take_if(|it| **it == body.declaration);
            if is_local.is_some() && entry.is_none() {
                return None;
            }
            // Where an enum and a namespace merge, the code in each sees only its own members.
            let is_seen = |it: &Symbol| fits(it) && it.is_enum_member == body.is_enum;
            let member = self.all[body.symbol].members.get(name);
            if let Some(&member) = member.filter(|&&it| is_seen(&self.all[it])) {
                return Some((member, Access::PropertyOf(&body.parameter)));
            }
            if body.name == *name {
                return Some((body.symbol, Access::Parameter(&body.parameter)));
            }
        }
        None
    }

    /// The entry that a declaration of this name made.
    pub fn entry(&self, name: &Ident) -> Option<&Entry> {
        self.scopes_at(start(name)).next()?.names.get(&name.sym)
    }

    pub fn is_top_level(&self, name: &Ident) -> bool {
        let scope = self.scopes_at(start(name)).next();
        scope.is_some_and(|it| it.parent.is_none())
    }

    /// The body that a declaration of this name has.
    pub fn body(&self, name: &Ident) -> Option<&Body> {
        self.scopes[*self.bodies.get(&start(name))?].body.as_ref()
    }

    /// Whether the scope around a name declares it only as something that does not exist at run
    /// time.
    pub fn is_only_a_type(&self, name: &Ident) -> bool {
        let symbol = self.entry(name).map(|it| &self.all[it.symbol]);
        let variable = self.bindings.declaration(name);
        symbol.is_some_and(|it| !it.is_value || it.is_only_inlined)
            && variable.is_none_or(|it| it.declared != Declared::Var)
    }

    pub fn alias_target(&self, symbol: SymbolId) -> SymbolId {
        self.all[symbol].target.unwrap_or(symbol)
    }

    pub fn member(&self, owner: SymbolId, name: &Atom) -> Option<SymbolId> {
        let member = self.all[owner].members.get(name)?;
        Some(self.alias_target(*member))
    }

    /// The symbol that `a.b.c` names.
    pub fn entity(&self, mut expr: &Expr) -> Option<SymbolId> {
        let mut path = Vec::new();
        while let Some(MemberExpr { obj, prop, .. }) = expr.as_member() {
            path.push(&prop.as_ident().filter(|_| path.len() < MAX_NAMESPACES)?.sym);
            expr = obj;
        }
        let root = expr.as_ident()?;
        let (root, _) = self.resolve(&root.sym, start(root))?;
        let mut path = path.into_iter().rev();
        path.try_fold(self.alias_target(root), |owner, it| self.member(owner, it))
    }

    /// The owner and the member that `a.b.c` or `a.b['c']` names.
    pub fn accessed(&self, access: &MemberExpr) -> Option<(SymbolId, SymbolId)> {
        let name = property_name(access)?.into();
        let owner = self.entity(&access.obj)?;
        Some((owner, self.member(owner, &name)?))
    }
}
