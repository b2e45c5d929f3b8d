//! The references whose narrowing may no longer hold when they are read, for `trustTypes`.
//!
//! TypeScript keeps a narrowing across a call that undoes it:
//!
//! ```ts
//! cart.total = 1;
//! addPrice(cart);  // `cart.total` is a `Money` now
//! cart.total * 2;  // and TypeScript still takes it for a number
//! ```
//!
//! `node/typescript/trust/cautious.cjs` rewrites such references before it asks for types. This
//! module also lists what that folder needs to know about the syntax around each site.

use rustc_hash::FxHashMap;
use serde::Serialize;
use swc_atoms::Atom;
use swc_common::Spanned;
use swc_ecma_ast::*;
use swc_ecma_visit::{Visit, VisitWith, noop_visit_type};

use super::{
    positions::{Position, positions},
    stores::{Stores, stores},
};
use crate::{
    Language,
    names::{self, Bindings, Declared},
    syntax::{
        parse,
        shapes::{as_member, property_name, unwrapped},
        text::{Units, end, next_token, start},
    },
};

/// Offsets count UTF-16 code units. `node/typescript/trust/types.d.cts` describes the fields.
#[derive(Debug, Default, Serialize)]
pub struct Narrowing {
    references: Vec<Reference>,
    assignments: Vec<Assignment>,
    variables: Vec<InferredVariable>,
    semicolons: Vec<usize>,
    positions: Vec<Position>,
    #[serde(flatten)]
    stores: Stores,
}

#[derive(Debug, Serialize)]
struct Reference {
    kind: Kind,
    start: usize,
    end: usize,
    name: Option<usize>,
    modified: bool,
    /// For a path, its root and its first key, if that is a name or a string.
    #[serde(skip)]
    path: Option<(Atom, Option<Atom>)>,
}

#[derive(Clone, Copy, Debug, Serialize)]
#[serde(rename_all = "lowercase")]
enum Kind {
    Variable,
    Shorthand,
    Path,
}

#[derive(Debug, Serialize)]
struct Assignment {
    start: usize,
    end: usize,
    variable: String,
    /// The index of the variable's binding.
    binding: Option<usize>,
}

/// A `let` or a `var` that has the type of its initializer, and is assigned again.
#[derive(Debug, Serialize)]
struct InferredVariable {
    binding: usize,
    name: usize,
    initializer: Span,
    values: Vec<Span>,
}

#[derive(Debug, Serialize)]
pub(super) struct Span {
    pub start: usize,
    pub end: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Access {
    Read,
    Write,
    ReadAndWrite,
}

/// Returns nothing for a source that does not parse.
pub fn narrowing(source: &str, filename: &str) -> Option<Narrowing> {
    let language = Language::of(filename)?;
    let find = || {
        let program = parse::parse(source, language).ok()?;
        let mut finder = Finder {
            source,
            bindings: &names::analyze(&program, language, false).bindings,
            units: Units::new(source),
            found: Narrowing::default(),
            mentions: FxHashMap::default(),
            values: FxHashMap::default(),
        };
        program.visit_with(&mut finder);
        finder.found.positions = positions(&program, &finder.units);
        finder.found.stores = stores(&program, &finder.units);
        Some(finder.finish())
    };
    parse::with_stack(source.len(), find).ok().flatten()
}

struct Finder<'a> {
    source: &'a str,
    bindings: &'a Bindings,
    units: Units,
    found: Narrowing,
    /// For the root of each path, how often each first key follows it. `None` may be any key.
    mentions: FxHashMap<Atom, FxHashMap<Option<Atom>, usize>>,
    /// For each binding that is assigned, the values whose type the syntax does not show.
    values: FxHashMap<usize, Vec<Span>>,
}

/// The expression that TypeScript narrows in place of this one: `a` for `(f(), a!)`.
fn narrowed(expr: &Expr) -> &Expr {
    match unwrapped(expr) {
        Expr::Seq(it) if let Some(last) = it.exprs.last() => narrowed(last),
        other => other,
    }
}

/// A literal shows its type, and a wrapper around one would take its contextual type away.
pub(super) fn is_literal(value: &Expr) -> bool {
    matches!(
        unwrapped(value),
        Expr::Lit(_) | Expr::Array(_) | Expr::Object(_) | Expr::Arrow(_) | Expr::Fn(_)
    )
}

/// The root of a path such as `a.b[i].c`, and the member that follows the root.
fn root_of<'a>(
    object: &'a Expr,
    mut first: Option<&'a MemberExpr>,
) -> Option<(&'a Expr, Atom, Option<&'a MemberExpr>)> {
    let mut root = narrowed(object);
    while let Some(member) = as_member(root) {
        (root, first) = (narrowed(&member.obj), Some(member));
    }
    let name = match root {
        Expr::Ident(name) => name.sym.clone(),
        Expr::This(_) | Expr::SuperProp(_) | Expr::MetaProp(_) => "this".into(),
        _ => return None,
    };
    Some((root, name, first))
}

impl Finder<'_> {
    /// Leaves out each path that the file mentions only once, as nothing can have narrowed it.
    fn finish(mut self) -> Narrowing {
        self.found.references.retain(|reference| {
            let Some((root, key)) = &reference.path else {
                return true;
            };
            let keys = &self.mentions[root];
            match key {
                Some(_) => keys[key] > 1 || keys.contains_key(&None),
                None => keys[key] > 1 || keys.len() > 1,
            }
        });
        self.found.variables.retain_mut(|variable| {
            let values = self.values.remove(&variable.binding);
            values.map(|values| variable.values = values).is_some()
        });
        self.found.semicolons.dedup();
        self.found
    }

    fn span(&self, node: &impl Spanned) -> Span {
        Span {
            start: self.units.at(start(node)),
            end: self.units.at(end(node)),
        }
    }

    fn binding(&self, name: &Ident) -> Option<usize> {
        Some(self.bindings.find(&name.sym, start(name))?.0)
    }

    fn reference(&self, kind: Kind, node: &impl Spanned, access: Access) -> Reference {
        Reference {
            kind,
            start: self.units.at(start(node)),
            end: self.units.at(end(node)),
            name: None,
            modified: access == Access::ReadAndWrite,
            path: None,
        }
    }

    fn variable(&mut self, name: &Ident, kind: Kind, access: Access) {
        let can_change = match self.bindings.declaration(name).map(|it| it.declared) {
            Some(Declared::Const | Declared::Class | Declared::Decorator) => false,
            Some(Declared::Import) => true,
            _ => !self.bindings.is_steady(name),
        };
        if can_change && access != Access::Write {
            let mut reference = self.reference(kind, name, access);
            // The name in `{ total }` stands for the property, and not for the variable.
            reference.name = matches!(kind, Kind::Variable).then_some(reference.start);
            self.found.references.push(reference);
        }
    }

    /// A property of `object`: that of `member`, or without one, those that a pattern takes.
    fn property(&mut self, object: &Expr, member: Option<&MemberExpr>, access: Access) {
        let Some((root, root_name, first)) = root_of(object, member) else {
            return;
        };
        let key = first.and_then(|it| match &it.prop {
            MemberProp::PrivateName(private) => Some(private.name.clone()),
            _ => property_name(it).map(Atom::from),
        });
        // `a.b.c` mentions `a.b` once, though both of its members come by here.
        let is_first = as_member(narrowed(object)).is_none();
        let keys = self.mentions.entry(root_name.clone()).or_default();
        *keys.entry(key.clone()).or_default() += usize::from(is_first);
        if access != Access::Write {
            let name = member.map(|it| &it.prop).filter(|it| !it.is_computed());
            self.found.references.push(Reference {
                name: name.map(|it| self.units.at(start(it))),
                path: Some((root_name, key)),
                ..self.reference(Kind::Path, root, access)
            });
        }
    }

    fn member(&mut self, member: &MemberExpr, access: Access) {
        self.property(&member.obj, Some(member), access);
        member.visit_children_with(self);
    }

    /// What `whole` assigns or updates.
    fn target(&mut self, target: &Expr, access: Access, whole: &impl Spanned) {
        match unwrapped(target) {
            Expr::Member(member) => self.member(member, access),
            Expr::Ident(name) if access == Access::ReadAndWrite => {
                self.variable(name, Kind::Variable, access);
                let binding = self.binding(name);
                if let Some(binding) = binding {
                    self.values.entry(binding).or_default();
                }
                self.found.assignments.push(Assignment {
                    binding,
                    start: self.units.at(start(whole)),
                    end: self.units.at(end(whole)),
                    variable: name.sym.to_string(),
                });
            }
            other => other.visit_children_with(self),
        }
    }
}

impl Visit for Finder<'_> {
    noop_visit_type!();

    fn visit_expr(&mut self, node: &Expr) {
        match node {
            Expr::Ident(name) => self.variable(name, Kind::Variable, Access::Read),
            Expr::SuperProp(it) => self.found.references.push(Reference {
                name: it.prop.as_ident().map(|it| self.units.at(start(it))),
                ..self.reference(Kind::Variable, it, Access::Read)
            }),
            _ => {}
        }
        node.visit_children_with(self);

        // Only an automatic semicolon can separate an operator's expression from such a token.
        let is_operator = node.is_bin() || node.is_unary() || node.is_update() || node.is_assign();
        let next = || &self.source[next_token(self.source, end(node))..];
        if is_operator && next().starts_with(['(', '[', '`']) {
            self.found.semicolons.push(self.units.at(end(node)));
        }
    }

    fn visit_member_expr(&mut self, node: &MemberExpr) {
        self.member(node, Access::Read);
    }

    fn visit_prop(&mut self, node: &Prop) {
        if let Prop::Shorthand(name) = node {
            self.variable(name, Kind::Shorthand, Access::Read);
        }
        node.visit_children_with(self);
    }

    fn visit_assign_expr(&mut self, node: &AssignExpr) {
        let access = match node.op {
            op!("=") => Access::Write,
            _ => Access::ReadAndWrite,
        };
        match &node.left {
            AssignTarget::Simple(SimpleAssignTarget::Member(it)) => self.member(it, access),
            AssignTarget::Simple(it) => self.target(&Box::<Expr>::from(it.clone()), access, node),
            AssignTarget::Pat(pattern) => {
                pattern.visit_with(self);
                self.property(&node.right, None, Access::Read);
            }
        }
        node.right.visit_with(self);

        let is_stored = node.op == op!("=") || node.op.may_short_circuit();
        let binding = node.left.as_ident().and_then(|it| self.binding(it));
        if let Some(binding) = binding.filter(|_| is_stored && !is_literal(&node.right)) {
            let value = self.span(&node.right);
            self.values.entry(binding).or_default().push(value);
        }
    }

    fn visit_update_expr(&mut self, node: &UpdateExpr) {
        self.target(&node.arg, Access::ReadAndWrite, node);
    }

    /// The targets in destructuring and in the heads of loops.
    fn visit_pat(&mut self, node: &Pat) {
        match node {
            Pat::Expr(target) => self.target(target, Access::Write, node),
            _ => node.visit_children_with(self),
        }
    }

    /// `const { total } = cart` takes the narrowed type of `cart.total`.
    fn visit_var_declarator(&mut self, node: &VarDeclarator) {
        if let Some(value) = node.init.as_deref().filter(|_| !node.name.is_ident()) {
            self.property(value, None, Access::Read);
        }
        let name = node.name.as_ident().filter(|it| it.type_ann.is_none());
        if let Some((name, initializer)) = name.zip(node.init.as_deref())
            && let Some(binding) = self.binding(name)
        {
            self.found.variables.push(InferredVariable {
                binding,
                name: self.units.at(start(name)),
                initializer: self.span(initializer),
                values: Vec::new(),
            });
        }
        node.visit_children_with(self);
    }

    /// The name after `@` cannot be wrapped, so only the arguments count.
    fn visit_decorator(&mut self, node: &Decorator) {
        if let Some(call) = node.expr.as_call() {
            call.args.visit_with(self);
        }
    }

    fn visit_ts_enum_decl(&mut self, _: &TsEnumDecl) {}
}
