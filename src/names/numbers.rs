//! Proves that a variable only ever holds numbers. Annotations are not proof: they can lie.

use std::ops::Range;

use swc_atoms::Atom;
use swc_ecma_ast::{AssignOp, Expr, Lit};

use super::{Bindings, Declared};
use crate::{
    operators::Operator,
    syntax::{shapes::unwrapped, text::start},
};

/// A name and its position in the source.
pub type Use = (Atom, usize);

/// A value given to a name, by its declaration or later.
pub struct Write {
    pub target: Use,
    pub is_declaration: bool,
    /// The value is a number if all of these are. `None` if it could be anything.
    pub needs: Option<Vec<Use>>,
    /// The code that can only run after this write.
    pub before: Option<Range<usize>>,
}

/// The names that must hold numbers for the expression to be one.
pub fn needs(expr: &Expr) -> Option<Vec<Use>> {
    fn add(expr: &Expr, names: &mut Vec<Use>, depth: usize) -> bool {
        let mut also = |expr| depth < 32 && add(expr, names, depth + 1);
        match unwrapped(expr) {
            Expr::Lit(Lit::Num(_)) => true,
            Expr::Ident(name) => {
                names.push((name.sym.clone(), start(name)));
                true
            }
            Expr::Unary(it) => Operator::unary(it.op).is_some() && also(&it.arg),
            Expr::Update(it) => also(&it.arg),
            Expr::Bin(it) => {
                Operator::binary(it.op).is_some_and(Operator::keeps_type)
                    && also(&it.left)
                    && also(&it.right)
            }
            Expr::Cond(it) => also(&it.cons) && also(&it.alt),
            Expr::Assign(it) => it.op == AssignOp::Assign && also(&it.right),
            _ => false,
        }
    }
    let mut names = Vec::new();
    add(expr, &mut names, 0).then_some(names)
}

/// Records each write in its binding, and finds the largest set of variables that are only
/// given numbers made from literals and from each other.
pub fn settle(bindings: &mut Bindings, writes: &[Write]) {
    let mut resolved = Vec::with_capacity(writes.len());
    for write in writes {
        let (name, position) = &write.target;
        let Some((index, sure)) = bindings.find(name, *position) else {
            continue;
        };
        let local = bindings.in_same_function(&bindings.all[index], *position);
        let binding = &mut bindings.all[index];
        // In `catch (e) { e + 1; var e = 0 }` the `var` assigns to the parameter.
        if write.is_declaration && !matches!(binding.declared, Declared::Var | Declared::Parameter)
        {
            binding.initialized = true;
        } else {
            binding.writes.push(*position);
            binding.volatile |= !local;
            binding
                .assigned_in
                .extend(write.before.clone().filter(|_| local && sure));
        }
        binding.numeric &= sure;
        resolved.push((index, write));
    }
    for binding in &mut bindings.all {
        let scope = &bindings.scopes[binding.scope];
        if (scope.exposed && binding.declared != Declared::Const)
            || binding.declared == Declared::Import
        {
            (binding.volatile, binding.numeric) = (true, false);
        }
        binding.writes.sort_unstable();
        binding.assigned_in.sort_unstable_by_key(|it| it.start);
        binding
            .assigned_in
            .dedup_by(|later, earlier| later.end <= earlier.end);
    }

    let mut dependents = vec![Vec::new(); bindings.all.len()];
    let mut disproved: Vec<_> = (0..bindings.all.len())
        .filter(|&it| !bindings.all[it].numeric)
        .collect();
    for (index, write) in resolved {
        let mut depend = |(name, position): &Use| match bindings.find(name, *position) {
            Some((source, true)) if bindings.is_assigned(&bindings.all[source], *position) => {
                dependents[source].push(index);
                true
            }
            _ => false,
        };
        if !write
            .needs
            .as_ref()
            .is_some_and(|it| it.iter().all(&mut depend))
        {
            disproved.push(index);
        }
    }
    while let Some(index) = disproved.pop() {
        bindings.all[index].numeric = false;
        disproved.append(&mut dependents[index]);
    }
}
