//! The positions in which a site's syntax decides, whatever its types are, whether `trustTypes` can call a definition.

use serde::Serialize;
use swc_common::Spanned;
use swc_ecma_ast::*;
use swc_ecma_visit::{Visit, VisitWith, noop_visit_type};

use crate::syntax::{
    shapes::{as_member, unwrapped, wrapped_target},
    text::{Units, end, start},
};

/// Offsets count UTF-16 code units. For a call they are those of the callee.
#[derive(Debug, Serialize)]
pub struct Position {
    start: usize,
    end: usize,
    kind: Kind,
}

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
enum Kind {
    /// `a[k](x)` gives the function `a` as `this`, which `a.get(k)(x)` would not.
    CalledBrackets,
    /// `new a[k].B()` must not become `new a.get(k).B()`.
    BracketsAfterNew,
    /// A target in a pattern, in the head of a loop or of a logical assignment.
    IndirectTarget,
    /// Brackets or a call in an optional chain.
    Optional,
    /// `a.f(x)` gives `a` to a definition of `()` as `this`.
    CallWithReceiver,
    /// `(() => x)()`, whose callee is a function though it has no name to ask the checker about.
    CallOfLiteral,
}

pub fn positions(program: &Program, units: &Units) -> Vec<Position> {
    let mut finder = Finder {
        units,
        found: Vec::new(),
    };
    program.visit_with(&mut finder);
    finder.found
}

struct Finder<'a> {
    units: &'a Units,
    found: Vec<Position>,
}

impl Finder<'_> {
    fn add(&mut self, node: &impl Spanned, kind: Kind) {
        let (start, end) = (self.units.at(start(node)), self.units.at(end(node)));
        self.found.push(Position { start, end, kind });
    }

    fn add_brackets(&mut self, expr: &Expr, kind: Kind) {
        if as_member(expr).is_some_and(|it| it.prop.is_computed()) {
            self.add(unwrapped(expr), kind);
        }
    }
}

impl Visit for Finder<'_> {
    noop_visit_type!();

    fn visit_call_expr(&mut self, node: &CallExpr) {
        if let Some(callee) = node.callee.as_expr() {
            self.add_brackets(callee, Kind::CalledBrackets);
            if matches!(unwrapped(callee), Expr::Fn(_) | Expr::Arrow(_)) {
                self.add(callee, Kind::CallOfLiteral);
            } else if as_member(callee).is_some() || unwrapped(callee).is_super_prop() {
                self.add(callee, Kind::CallWithReceiver);
            }
        }
        node.visit_children_with(self);
    }

    fn visit_opt_chain_expr(&mut self, node: &OptChainExpr) {
        match &*node.base {
            OptChainBase::Member(_) => self.add(node, Kind::Optional),
            OptChainBase::Call(call) => {
                self.add_brackets(&call.callee, Kind::CalledBrackets);
                self.add(&call.callee, Kind::Optional);
            }
        }
        node.visit_children_with(self);
    }

    fn visit_tagged_tpl(&mut self, node: &TaggedTpl) {
        self.add_brackets(&node.tag, Kind::CalledBrackets);
        node.visit_children_with(self);
    }

    fn visit_new_expr(&mut self, node: &NewExpr) {
        let mut expr = &*node.callee;
        loop {
            if expr.is_member() {
                self.add_brackets(expr, Kind::BracketsAfterNew);
            }
            expr = match expr {
                Expr::Member(it) => &it.obj,
                Expr::TsNonNull(it) => &it.expr,
                Expr::TaggedTpl(it) => &it.tag,
                _ => break,
            };
        }
        node.visit_children_with(self);
    }

    fn visit_pat(&mut self, node: &Pat) {
        if let Pat::Expr(target) = node {
            self.add_brackets(target, Kind::IndirectTarget);
        }
        node.visit_children_with(self);
    }

    fn visit_assign_expr(&mut self, node: &AssignExpr) {
        if let Some(target) = node
            .left
            .as_simple()
            .filter(|_| node.op.may_short_circuit())
        {
            match wrapped_target(target) {
                Some(inner) => self.add_brackets(inner, Kind::IndirectTarget),
                None => self.add(target, Kind::IndirectTarget),
            }
        }
        node.visit_children_with(self);
    }
}
