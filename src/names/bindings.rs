//! Scopes, the names they declare, and where those are written.
//!
//! swc's resolver would mark every name in the tree. The rewrite asks about few, so they are
//! looked up on demand, by position.

use std::ops::Range;

use rustc_hash::FxHashMap;
use swc_atoms::Atom;
use swc_ecma_ast::Ident;

use crate::syntax::text::start;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Declared {
    Var,
    Let,
    Const,
    Parameter,
    Function,
    Class,
    Import,
    /// `operator`, from the runtime's module.
    Decorator,
    /// A name about which nothing is assumed: that of a function expression, of an enum, or of a
    /// function hoisted out of a block.
    Other,
}

/// What a name was imported or required as.
#[derive(Debug)]
pub(super) struct Import {
    pub module: Atom,
    /// `None` for the whole module, and for its default export.
    pub export: Option<Atom>,
}

#[derive(Debug)]
pub struct Binding {
    pub declared: Declared,
    pub(super) import: Option<Import>,
    /// Where its declaration ends.
    pub ready_at: usize,
    pub(super) scope: usize,
    /// Where it is assigned after its declaration, in order.
    pub(super) writes: Vec<usize>,
    /// Whether code outside its own function can assign it, as a closure or another module can.
    pub(super) volatile: bool,
    /// Whether every value it is given is a number.
    pub(super) numeric: bool,
    /// Whether its declaration gives it a value.
    pub(super) initialized: bool,
    /// If not, the ranges of code that can only run after it has been assigned.
    pub(super) assigned_in: Vec<Range<usize>>,
}

impl Binding {
    pub fn is_top_level(&self) -> bool {
        self.scope == 0
    }

    /// The module that it comes from, and the export unless it is the module itself.
    pub fn import(&self) -> Option<(&str, Option<&str>)> {
        let import = self.import.as_ref()?;
        Some((&import.module, import.export.as_deref()))
    }

    /// Whether it is that export of a module, or with `None`, the module itself.
    pub fn is_import(&self, module: &str, export: Option<&str>) -> bool {
        self.import() == Some((module, export))
    }
}

#[derive(Default)]
pub(super) struct Scope {
    pub range: Range<usize>,
    pub parent: Option<usize>,
    /// The scope of the nearest function's parameters, or of the file.
    pub function: usize,
    /// Whether a `var` inside it belongs to it, as in a function and not in a block.
    pub holds_vars: bool,
    /// Whether `with`, `eval` or a merged namespace can change what a name means here.
    pub dynamic: bool,
    /// Whether other code can assign its names: by `arguments`, or as globals.
    pub exposed: bool,
    /// Whether code can run without the declarations above it having run, as in a `switch`.
    pub skippable: bool,
    pub names: FxHashMap<Atom, usize>,
}

#[derive(Default)]
pub struct Bindings {
    pub(super) scopes: Vec<Scope>,
    pub(super) all: Vec<Binding>,
    /// The indices of `scopes`, by where they start.
    pub(super) by_start: Vec<usize>,
}

impl Bindings {
    fn scope_at(&self, position: usize) -> usize {
        let starts_before = |&scope: &usize| self.scopes[scope].range.start <= position;
        let mut scope = self.by_start[self.by_start.partition_point(starts_before) - 1];
        while let Some(parent) = self.scopes[scope].parent {
            if self.scopes[scope].range.contains(&position) {
                break;
            }
            scope = parent;
        }
        scope
    }

    /// The index of the binding that a name refers to, and whether that is certain. Under `with` or
    /// `eval` it is not.
    pub fn find(&self, name: &Atom, position: usize) -> Option<(usize, bool)> {
        let mut scope = &self.scopes[self.scope_at(position)];
        let mut sure = true;
        loop {
            sure &= !scope.dynamic;
            if let Some(&index) = scope.names.get(name) {
                return Some((index, sure && self.all[index].declared != Declared::Other));
            }
            scope = &self.scopes[scope.parent?];
        }
    }

    /// The declaration of a name, as far as the source shows.
    pub fn declaration(&self, name: &Ident) -> Option<&Binding> {
        let (index, _) = self.find(&name.sym, start(name))?;
        Some(&self.all[index])
    }

    /// The scope that declares a name, as seen from a position.
    pub fn scope_of(&self, name: &Atom, position: usize) -> Option<&Range<usize>> {
        let (index, _) = self.find(name, position)?;
        Some(&self.scopes[self.all[index].scope].range)
    }

    /// The variable that a name is sure to refer to. Reading one runs no code, unlike a global.
    pub fn variable(&self, name: &Ident) -> Option<&Binding> {
        let (index, sure) = self.find(&name.sym, start(name))?;
        sure.then(|| &self.all[index])
    }

    pub fn in_same_function(&self, binding: &Binding, position: usize) -> bool {
        self.scopes[binding.scope].function == self.scopes[self.scope_at(position)].function
    }

    /// Whether the name keeps its value while a getter, a conversion or an overload runs.
    pub fn is_steady(&self, name: &Ident) -> bool {
        let is_local = |it| self.in_same_function(it, start(name));
        self.variable(name)
            .is_some_and(|it| !it.volatile && (it.writes.is_empty() || is_local(it)))
    }

    /// Whether reading the name after the code in `over` has run is the same as reading it before.
    pub fn stays(&self, name: &Ident, over: &Range<usize>) -> bool {
        let Some(binding) = self.variable(name) else {
            return false;
        };
        let position = start(name);
        let local = self.in_same_function(binding, position);
        // Reading too early throws, and that must happen before `over` runs.
        let readable = matches!(binding.declared, Declared::Var | Declared::Function)
            || (binding.declared == Declared::Parameter && binding.ready_at <= position)
            || (local && binding.ready_at <= position && !self.scopes[binding.scope].skippable);
        let next_write = binding.writes.partition_point(|&write| write < over.start);
        let unwritten = binding.writes.is_empty()
            || (local
                && !binding
                    .writes
                    .get(next_write)
                    .is_some_and(|it| over.contains(it)));
        readable && unwritten && !binding.volatile
    }

    /// Whether the name is that of a function declaration, and is never given anything else.
    pub fn is_function(&self, name: &Ident) -> bool {
        self.variable(name).is_some_and(|it| {
            it.declared == Declared::Function && it.writes.is_empty() && !it.volatile
        })
    }

    /// Whether the name is proven to hold a number where it stands.
    pub fn is_number(&self, name: &Ident) -> bool {
        let proven = |it: &Binding| it.numeric && self.is_assigned(it, start(name));
        self.variable(name).is_some_and(proven)
    }

    pub(super) fn is_assigned(&self, binding: &Binding, position: usize) -> bool {
        // The ranges are sorted and apart. A function declared in one can be called from outside it.
        let next = binding.assigned_in.partition_point(|it| it.end <= position);
        binding.initialized
            || (binding
                .assigned_in
                .get(next)
                .is_some_and(|it| it.contains(&position))
                && self.in_same_function(binding, position))
    }
}
