//! The places whose type is inferred from an initializer, and what is stored in them later, for `trustTypes`.
//!
//! ```ts
//! class Cart { total = 0 }    // a holder
//! cart.total += row * row;    // a store, whose value may be no number
//! ```
//!
//! `node/typescript/trust/stores.cjs` asks TypeScript which holder each store names. A plain
//! assignment to a variable needs no such question, so it is in `narrowing.rs`.

use serde::Serialize;
use swc_common::Spanned;
use swc_ecma_ast::*;
use swc_ecma_visit::{Visit, VisitWith, noop_visit_type};

use super::narrowing::{Span, is_literal};
use crate::syntax::{
    shapes::unwrapped,
    text::{Units, end, start},
};

/// `node/typescript/trust/types.d.cts` describes the fields.
#[derive(Debug, Default, Serialize)]
pub struct Stores {
    holders: Vec<Holder>,
    stores: Vec<Store>,
}

#[derive(Debug, Serialize)]
struct Holder {
    name: Span,
    initializer: Span,
}

#[derive(Debug, Serialize)]
struct Store {
    name: Span,
    brackets: usize,
    value: Option<Span>,
    site: Option<Span>,
}

pub fn stores(program: &Program, units: &Units) -> Stores {
    let found = Stores::default();
    let mut finder = Finder { units, found };
    program.visit_with(&mut finder);
    finder.found
}

struct Finder<'a> {
    units: &'a Units,
    found: Stores,
}

impl Finder<'_> {
    fn span(&self, node: &impl Spanned) -> Span {
        Span {
            start: self.units.at(start(node)),
            end: self.units.at(end(node)),
        }
    }

    fn holder(&mut self, name: &impl Spanned, initializer: Option<&Expr>) {
        if let Some(initializer) = initializer {
            let (name, initializer) = (self.span(name), self.span(initializer));
            self.found.holders.push(Holder { name, initializer });
        }
    }

    fn variable(&mut self, name: &BindingIdent, initializer: Option<&Expr>) {
        if name.type_ann.is_none() {
            self.holder(&name.id, initializer);
        }
    }

    /// The last name in a target such as `grid.rows[i][j]`, and how many brackets follow it.
    fn named(&self, target: &Expr) -> Option<(Span, usize)> {
        match unwrapped(target) {
            Expr::Ident(name) => Some((self.span(name), 0)),
            Expr::Member(it) if it.prop.is_computed() => {
                let (name, brackets) = self.named(&it.obj)?;
                Some((name, brackets + 1))
            }
            Expr::Member(it) => Some((self.span(&it.prop), 0)),
            _ => None,
        }
    }

    fn store(&mut self, target: &Expr, value: Option<&Expr>, site: Option<Span>) {
        if let Some((name, brackets)) = self.named(target)
            && !value.is_some_and(is_literal)
        {
            self.found.stores.push(Store {
                name,
                brackets,
                value: value.map(|it| self.span(it)),
                site,
            });
        }
    }

    /// Only in `[a, b] = [b, a]` does each target of a pattern have an expression for its value.
    fn pattern(&mut self, pattern: &Pat, value: Option<&Expr>) {
        match pattern {
            Pat::Ident(name) => self.store(&Expr::Ident(name.id.clone()), value, None),
            Pat::Expr(target) => self.store(target, value, None),
            Pat::Assign(it) => self.pattern(&it.left, None),
            Pat::Rest(it) => self.pattern(&it.arg, None),
            Pat::Array(it) => {
                let list = value.and_then(|it| unwrapped(it).as_array());
                let values = list.map_or(&[][..], |it| &it.elems);
                let has_spread = values.iter().flatten().any(|it| it.spread.is_some());
                for (index, target) in it.elems.iter().enumerate() {
                    let value = values.get(index).and_then(Option::as_ref);
                    let value = value.filter(|_| !has_spread).map(|it| &*it.expr);
                    if let Some(target) = target {
                        self.pattern(target, value);
                    }
                }
            }
            Pat::Object(it) => {
                for property in &it.props {
                    match property {
                        ObjectPatProp::KeyValue(it) => self.pattern(&it.value, None),
                        ObjectPatProp::Assign(it) => self.pattern(&it.key.clone().into(), None),
                        ObjectPatProp::Rest(it) => self.pattern(&it.arg, None),
                    }
                }
            }
            _ => {}
        }
    }
}

impl Visit for Finder<'_> {
    noop_visit_type!();

    fn visit_var_declarator(&mut self, node: &VarDeclarator) {
        if let Some(name) = node.name.as_ident() {
            self.variable(name, node.init.as_deref());
        }
        node.visit_children_with(self);
    }

    /// A default value, such as that of `constructor(public x = 0)`.
    fn visit_assign_pat(&mut self, node: &AssignPat) {
        if let Some(name) = node.left.as_ident() {
            self.variable(name, Some(&node.right));
        }
        node.visit_children_with(self);
    }

    fn visit_class_prop(&mut self, node: &ClassProp) {
        if node.type_ann.is_none() {
            self.holder(&node.key, node.value.as_deref());
        }
        node.visit_children_with(self);
    }

    fn visit_private_prop(&mut self, node: &PrivateProp) {
        if node.type_ann.is_none() {
            self.holder(&node.key, node.value.as_deref());
        }
        node.visit_children_with(self);
    }

    fn visit_key_value_prop(&mut self, node: &KeyValueProp) {
        self.holder(&node.key, Some(&node.value));
        node.visit_children_with(self);
    }

    fn visit_assign_expr(&mut self, node: &AssignExpr) {
        match &node.left {
            AssignTarget::Pat(it) => self.pattern(&it.clone().into(), Some(&node.right)),
            AssignTarget::Simple(SimpleAssignTarget::Ident(_)) => {}
            AssignTarget::Simple(it) => {
                let target = Box::<Expr>::from(it.clone());
                if node.op == op!("=") || node.op.may_short_circuit() {
                    self.store(&target, Some(&node.right), None);
                } else {
                    self.store(&target, None, Some(self.span(node)));
                }
            }
        }
        node.visit_children_with(self);
    }

    fn visit_update_expr(&mut self, node: &UpdateExpr) {
        if !node.arg.is_ident() {
            self.store(&node.arg, None, Some(self.span(node)));
        }
        node.visit_children_with(self);
    }

    fn visit_for_of_stmt(&mut self, node: &ForOfStmt) {
        if let ForHead::Pat(pattern) = &node.left {
            self.pattern(pattern, None);
        }
        node.visit_children_with(self);
    }
}
