//! The part of the walk that concerns outside tools: the code that they move, and the facts in
//! [`Frameworks`](crate::names::frameworks::Frameworks).

use std::ops::Range;

use swc_atoms::Atom;
use swc_common::Spanned;
use swc_ecma_ast::{CallExpr, Expr};
use swc_ecma_visit::VisitWith;

use super::Collector;
use crate::{
    names::Analysis,
    names::tools::{self, Arguments},
    syntax::{shapes::unwrapped, text::range},
};

#[derive(Default)]
pub(super) struct ToolNotes {
    /// Callees that are spelt like `jest.mock` or `$derived`. Whether they are those depends on the
    /// file's bindings.
    moving_callees: Vec<Expr>,
    /// The bindings that a rune declares.
    given_state: Vec<usize>,
    /// The innermost function with parameters and a body.
    pub callable: Option<Range<usize>>,
    /// Whether this is under the name of a React component or a hook.
    may_call_hooks: bool,
}

impl ToolNotes {
    /// Call it once all names are known.
    pub fn settle(self, analysis: &mut Analysis) {
        let (bindings, frameworks) = (&analysis.bindings, &mut analysis.frameworks);
        let callees = self.moving_callees.iter();
        for row in callees.filter_map(|it| tools::callee(it, bindings)) {
            analysis.has_hoisted_call |=
                row.arguments == Arguments::Hoisted && frameworks.component.is_none();
            // Beside `const state = writable(…)`, `$state` is that store's value.
            let store = row.store_name().and_then(|it| bindings.find(&it.into(), 0));
            let is_store = store.is_some_and(|(it, _)| !self.given_state.contains(&it));
            frameworks.uses_runes |= row.gives_state && !is_store;
        }
        analysis.has_hoisted_call |= frameworks.is_split;
        frameworks.settle();
    }
}

impl Collector {
    pub(super) fn note_rendering(&mut self) {
        let renders = &mut self.analysis.frameworks.renders;
        if renders.last() != self.tool_notes.callable.as_ref() {
            renders.extend(self.tool_notes.callable.clone());
        }
    }

    pub(super) fn note_suspension(&mut self, position: usize) {
        let function = self.tool_notes.callable.as_ref().map(|it| it.start);
        (self.analysis.frameworks.suspensions).push((position, function));
    }

    /// If a rune gives their value, nothing can be assumed of the bindings from `first` on.
    pub(super) fn note_state(&mut self, first: usize, value: Option<&Expr>) {
        let call = value.and_then(|it| unwrapped(it).as_call());
        let row = call.and_then(|it| tools::callee_by_spelling(it.callee.as_expr()?));
        if row.is_some_and(|it| it.gives_state) {
            let all = &mut self.analysis.bindings.all;
            self.tool_notes.given_state.extend(first..all.len());
            all[first..].iter_mut().for_each(|it| it.volatile = true);
        }
    }

    /// Visits the value of a declaration. React takes a function for a component or a hook by its name.
    pub(super) fn named(&mut self, name: Option<&Atom>, value: &impl VisitWith<Self>) {
        let outer = self.tool_notes.may_call_hooks;
        self.tool_notes.may_call_hooks |= name.is_some_and(|it| tools::jsx::may_call_hooks(it));
        value.visit_with(self);
        self.tool_notes.may_call_hooks = outer;
    }

    /// A framework may evaluate the expressions in JSX later, or more than once.
    pub(super) fn jsx(&mut self, node: &(impl VisitWith<Self> + Spanned)) {
        self.note_rendering();
        self.function(range(node), |this| node.visit_children_with(this));
    }

    /// Visits the parts of a call, whose arguments a tool may move or evaluate later.
    pub(super) fn call(&mut self, node: &CallExpr) {
        let Some(callee) = node.callee.as_expr() else {
            return node.visit_children_with(self);
        };
        if self.tool_notes.may_call_hooks && tools::jsx::is_hook(callee) {
            self.note_rendering();
        }
        let row = tools::callee_by_spelling(callee);
        if row.is_none_or(|it| it.arguments == Arguments::InPlace) {
            return node.visit_children_with(self);
        }
        self.tool_notes.moving_callees.push(Expr::clone(callee));
        self.function(range(node), |this| node.visit_children_with(this));
    }
}
