//! The order in which a probe should ask about the sites of a file.
//!
//! ```ts
//! function first(v: Vector) { return second(v) + v; }
//! function second(v: Vector) { return third(v) + v; }
//! ```
//!
//! Asked about the site in `first`, the compiler infers the result of `second`, and for that the result of
//! `third`. A lookup takes many times the stack of a method call, so fifty such functions would overflow it. The
//! compiler remembers each answer, though. If it is asked about `second` first, it never has to go deep.
//!
//! Names are matched by their spelling alone. A wrong match only changes the order, and never an answer.

use std::{mem, ops::Range};

use rustc_hash::FxHashMap;
use swc_ecma_ast::*;
use swc_ecma_visit::{Visit, VisitWith};

use crate::syntax::{shapes::key_name, text::range};

/// A graph of the file's declarations and names. A declaration leads to the names in it and to the
/// declarations in it, and a name leads to its declarations. The first node is the file.
struct Graph {
    edges: Vec<Vec<usize>>,
    names: FxHashMap<String, usize>,
    /// The declaration that is being visited.
    current: usize,
    /// From each of these offsets on, that node is the innermost declaration.
    owners: Vec<(usize, usize)>,
}

/// Gives each offset a rank. Code has a higher rank than the declarations that it uses, unless they use it too.
pub fn ranks(program: &Program) -> impl Fn(usize) -> usize + use<> {
    let mut graph = Graph {
        edges: vec![Vec::new()],
        names: FxHashMap::default(),
        current: 0,
        owners: vec![(0, 0)],
    };
    program.visit_with(&mut graph);
    let ranks = graph.post_order();
    let mut owners = graph.owners;
    owners.sort_by_key(|&(from, _)| from);
    move |at| ranks[owners[owners.partition_point(|&(from, _)| from <= at) - 1].1]
}

impl Graph {
    fn node(&mut self) -> usize {
        self.edges.push(Vec::new());
        self.edges.len() - 1
    }

    fn name(&mut self, name: &str) -> usize {
        if let Some(&node) = self.names.get(name) {
            return node;
        }
        let node = self.node();
        self.names.insert(name.to_owned(), node);
        node
    }

    fn mention(&mut self, name: &str) {
        let name = self.name(name);
        self.edges[self.current].push(name);
    }

    fn declare(&mut self, name: Option<&str>, code: Range<usize>, syntax: &impl VisitWith<Self>) {
        let node = self.node();
        if let Some(name) = name.map(|it| self.name(it)) {
            self.edges[name].push(node);
        }
        let outer = mem::replace(&mut self.current, node);
        self.edges[outer].push(node);
        self.owners.push((code.start, node));
        syntax.visit_children_with(self);
        self.owners.push((code.end, outer));
        self.current = outer;
    }

    /// For each node, how many nodes a depth-first search finishes before it.
    fn post_order(&self) -> Vec<usize> {
        let (mut ranks, mut seen) = (vec![0; self.edges.len()], vec![false; self.edges.len()]);
        let mut path = vec![(0, self.edges[0].iter())];
        let mut finished = 0;
        while let Some((node, rest)) = path.last_mut() {
            if let Some(&next) = rest.find(|&&next| !mem::replace(&mut seen[next], true)) {
                path.push((next, self.edges[next].iter()));
            } else {
                ranks[*node] = finished;
                finished += 1;
                path.pop();
            }
        }
        ranks
    }
}

impl Visit for Graph {
    fn visit_ident(&mut self, name: &Ident) {
        self.mention(&name.sym);
    }

    fn visit_member_prop(&mut self, property: &MemberProp) {
        match property {
            MemberProp::Ident(name) => self.mention(&name.sym),
            MemberProp::PrivateName(name) => self.mention(&name.name),
            MemberProp::Computed(key) => key.visit_with(self),
        }
    }

    fn visit_fn_decl(&mut self, it: &FnDecl) {
        self.declare(Some(&it.ident.sym), range(it), &*it.function);
    }

    fn visit_var_declarator(&mut self, it: &VarDeclarator) {
        // Many functions have a local of one name. Each is reached through its own function, in source order.
        let is_function = (it.init.as_ref()).is_some_and(|it| it.is_arrow() || it.is_fn_expr());
        let is_shared = self.current == 0 || is_function;
        let name = it.name.as_ident().filter(|_| is_shared).map(|it| &*it.sym);
        self.declare(name, range(it), it);
    }

    fn visit_class_member(&mut self, member: &ClassMember) {
        let name = match member {
            ClassMember::Method(ClassMethod { key, .. })
            | ClassMember::ClassProp(ClassProp { key, .. }) => key_name(key),
            ClassMember::PrivateMethod(PrivateMethod { key, .. })
            | ClassMember::PrivateProp(PrivateProp { key, .. }) => Some(&*key.name),
            _ => None,
        };
        self.declare(name, range(member), member);
    }

    fn visit_prop(&mut self, property: &Prop) {
        let name = match property {
            Prop::KeyValue(KeyValueProp { key, .. })
            | Prop::Getter(GetterProp { key, .. })
            | Prop::Method(MethodProp { key, .. }) => key_name(key),
            _ => None,
        };
        self.declare(name, range(property), property);
    }
}
