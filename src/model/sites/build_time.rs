//! Takes back the sites that another tool evaluates as it builds.
//!
//! ```js
//! const GAP = 4, WIDE = GAP * 2;
//! stylex.create({ card: { margin: WIDE + 'px' }, bar: (size) => ({ width: size * 2 }) });
//! ```
//!
//! StyleX computes `WIDE + 'px'` by itself, and stops the build at a call that it cannot follow. It
//! can construct no object that has operators, so both operators above `bar` may stay as written.
//! The body of `bar` runs with the program, and keeps its sites.

use rustc_hash::{FxHashMap, FxHashSet};
use swc_common::{Span, Spanned};
use swc_ecma_ast::*;
use swc_ecma_visit::{Visit, VisitWith, noop_visit_type};

use crate::{
    model::Model,
    names::{Bindings, tools},
    syntax::{
        shapes::unwrapped,
        text::{range, start},
    },
};

pub fn exclude(model: &mut Model, program: &Program) {
    let Program::Module(module) = program else {
        return;
    };
    let imports = module
        .body
        .iter()
        .filter_map(|it| it.as_module_decl()?.as_import());
    let imports: Vec<_> = imports.filter(|it| tools::may_evaluate_calls(it)).collect();
    if imports.is_empty() {
        return;
    }
    let bindings = &model.names.bindings;
    let mut search = Search {
        bindings,
        imports,
        pending: Vec::new(),
        constants: FxHashMap::default(),
    };
    program.visit_with(&mut search);
    let mut evaluated = Evaluated::default();
    while let Some(expr) = search.pending.pop() {
        expr.visit_with(&mut evaluated);
        for name in evaluated.names.drain(..) {
            let value = binding_of(&name, bindings).and_then(|it| search.constants.remove(&it));
            search.pending.extend(value);
        }
    }

    let (sites, spans) = (&mut model.sites, evaluated.spans);
    let ranges: FxHashSet<_> = spans.iter().map(range).collect();
    sites.operators.retain(|span, _| !spans.contains(span));
    sites.callees.retain(|span| !spans.contains(span));
    sites.list.retain(|site| !ranges.contains(&site.range));
    sites.inspected_arrows = evaluated.arrows;
}

fn binding_of(name: &Ident, bindings: &Bindings) -> Option<usize> {
    Some(bindings.find(&name.sym, start(name))?.0)
}

/// Finds the calls that are evaluated, and the constants that their arguments could read.
struct Search<'a> {
    bindings: &'a Bindings,
    imports: Vec<&'a ImportDecl>,
    /// The expressions that are evaluated.
    pending: Vec<Expr>,
    /// The values of constants, by the index of the binding.
    constants: FxHashMap<usize, Expr>,
}

impl Visit for Search<'_> {
    noop_visit_type!();

    fn visit_call_expr(&mut self, node: &CallExpr) {
        let evaluates = |callee: &Expr| {
            let mut imports = self.imports.iter();
            imports.any(|it| tools::evaluates_call(it, callee, self.bindings))
        };
        match node.callee.as_expr().is_some_and(|it| evaluates(it)) {
            true => self.pending.push(node.clone().into()),
            false => node.visit_children_with(self),
        }
    }

    fn visit_var_decl(&mut self, node: &VarDecl) {
        for declarator in node
            .decls
            .iter()
            .filter(|_| node.kind == VarDeclKind::Const)
        {
            let name = declarator.name.as_ident();
            let value = declarator
                .init
                .as_deref()
                .filter(|it| !unwrapped(it).is_arrow());
            let binding = name.and_then(|it| binding_of(it, self.bindings));
            self.constants.extend(binding.zip(value.cloned()));
        }
        node.visit_children_with(self);
    }
}

/// The parts of the evaluated expressions, outside their functions.
#[derive(Default)]
struct Evaluated {
    spans: FxHashSet<Span>,
    arrows: FxHashSet<Span>,
    names: Vec<Ident>,
}

impl Visit for Evaluated {
    noop_visit_type!();

    fn visit_expr(&mut self, node: &Expr) {
        self.spans.insert(node.span());
        node.visit_children_with(self);
    }

    fn visit_ident(&mut self, node: &Ident) {
        self.names.push(node.clone());
    }

    fn visit_arrow_expr(&mut self, node: &ArrowExpr) {
        self.arrows.insert(node.span);
    }

    fn visit_function(&mut self, _: &Function) {}

    /// No tool evaluates these, and their operands may well be objects with operators.
    fn visit_new_expr(&mut self, _: &NewExpr) {}

    fn visit_class(&mut self, _: &Class) {}
}
