//! Renames the parameter of a namespace's or an enum's function if the body has another binding
//! of that name. No binding of the user's is renamed.
//!
//! `namespace A { export class A {} }` -> `(function (A_1) { class A {} A_1.A = A; })(A || …)`

use rustc_hash::{FxHashMap, FxHashSet};
use swc_atoms::Atom;
use swc_ecma_ast::{Function, Id, Ident, Program};
use swc_ecma_transforms_base::rename::rename;
use swc_ecma_visit::{Visit, VisitMut, VisitMutWith, VisitWith};

pub fn avoid_clashes(program: &mut Program) {
    program.visit_mut_with(&mut Containers);
}

struct Containers;

impl VisitMut for Containers {
    fn visit_mut_function(&mut self, function: &mut Function) {
        function.visit_mut_children_with(self);
        let generated = function.params.first().filter(|_| function.span.is_dummy());
        let Some(parameter) = generated.and_then(|it| it.pat.as_ident()) else {
            return;
        };
        let mut others = Others {
            parameter: parameter.to_id(),
            names: FxHashSet::default(),
        };
        function.visit_with(&mut others);
        let Others { parameter, names } = others;
        if names.contains(&parameter.0) {
            let mut candidates = (1..).map(|n| Atom::from(format!("{}_{n}", parameter.0)));
            let free = candidates.find(|it| !names.contains(it));
            let renamed = FxHashMap::from_iter(free.map(|it| (parameter, it)));
            function.visit_mut_with(&mut rename(&renamed));
        }
    }
}

/// The names of all bindings but the parameter.
struct Others {
    parameter: Id,
    names: FxHashSet<Atom>,
}

impl Visit for Others {
    fn visit_ident(&mut self, name: &Ident) {
        if name.to_id() != self.parameter {
            self.names.insert(name.sym.clone());
        }
    }
}
