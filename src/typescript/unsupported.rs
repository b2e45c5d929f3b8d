//! What the parser lets through and stripping cannot handle.

use swc_ecma_ast::{Expr, Program, SimpleAssignTarget, TsNamespaceBody, TsParamProp};
use swc_ecma_visit::{Visit, VisitWith};

use crate::{Fault, analysis::shapes::wrapped_target, text::range};

/// The time that namespaces take grows with the square of their depth.
const MAX_NAMESPACES: usize = 1000;

pub fn check(program: &Program) -> Result<(), Vec<Fault>> {
    let mut search = Search::default();
    program.visit_with(&mut search);
    match search.faults.is_empty() {
        true => Ok(()),
        false => Err(search.faults),
    }
}

#[derive(Default)]
struct Search {
    faults: Vec<Fault>,
    namespaces: usize,
}

impl Visit for Search {
    /// `constructor(public [a] = b)`
    fn visit_ts_param_prop(&mut self, property: &TsParamProp) {
        if let Some(it) = property.param.as_assign().filter(|it| !it.left.is_ident()) {
            let message = "a parameter property must be a name, not a pattern";
            self.faults.push(Fault::error(range(&it.left), message));
        }
        property.visit_children_with(self);
    }

    /// `(f() as T) = 1`
    fn visit_simple_assign_target(&mut self, target: &SimpleAssignTarget) {
        let is_reference = |it: &Expr| it.is_ident() || it.is_member() || it.is_super_prop();
        if let Some(inner) = wrapped_target(target).filter(|it| !is_reference(it)) {
            self.faults
                .push(Fault::error(range(inner), "this cannot be assigned to"));
        }
        target.visit_children_with(self);
    }

    fn visit_ts_namespace_body(&mut self, body: &TsNamespaceBody) {
        if self.namespaces == MAX_NAMESPACES {
            let message = "this namespace is nested too deeply";
            return self.faults.push(Fault::error(range(body), message));
        }
        self.namespaces += 1;
        body.visit_children_with(self);
        self.namespaces -= 1;
    }
}
