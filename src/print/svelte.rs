//! Writes that Svelte must see.
//!
//! Its compiler reads the text of an assignment. `cart.lines[i].count += 1` updates the page
//! because the target starts with `cart`, and a temporary hides that. So the write is followed by
//! one that starts with the same name and changes nothing, since no object has its key:
//!
//! ```js
//! (_$0 = THE_WRITE, cart && (cart[_$written] &&= 0), _$0)
//! ```
//!
//! In two places a name in a target is not a dependency, and our reads of it must not become one:
//! on the left of a plain `=` under `$:`, and a store inside an effect.

use std::{mem, ops::Range};

use swc_ecma_ast::*;
use swc_ecma_visit::{Visit, VisitWith, noop_visit_type};

use super::{Rewriter, expression::Printed, fragment::Precedence, target::Reference};
use crate::{
    names::tools::{self, Component},
    syntax::{
        shapes::{is_name, unwrapped},
        text::{end, range},
    },
};

#[derive(Default)]
pub struct Svelte {
    /// Whether Svelte compiles the file, as a component or as a module.
    pub compiles: bool,
    /// Whether the code here is under a `$:`.
    is_reactive: bool,
    /// Where the declarator of `$props()` ends.
    props_end: Option<usize>,
    /// What the top of the block must declare.
    declarations: Vec<String>,
}

impl Svelte {
    pub fn of(program: &Program, filename: &str) -> Self {
        let (items, statements) = match program {
            Program::Module(it) => (&it.body[..], &[][..]),
            Program::Script(it) => (&[][..], &it.body[..]),
        };
        let takes_props = |it: &&VarDeclarator| {
            let call = it.init.as_deref().and_then(|it| unwrapped(it).as_call());
            let callee = call.and_then(|it| it.callee.as_expr());
            callee.is_some_and(|it| is_name(it, "$props"))
        };
        let mut declarators = (items.iter().filter_map(ModuleItem::as_stmt))
            .chain(statements)
            .filter_map(|it| it.as_decl()?.as_var())
            .flat_map(|it| &it.decls);
        Self {
            compiles: tools::is_svelte_file(filename),
            props_end: declarators.find(takes_props).map(end),
            ..Self::default()
        }
    }

    pub fn header(&self) -> String {
        self.declarations.concat()
    }

    fn declare(&mut self, statement: String) {
        if !self.declarations.contains(&statement) {
            self.declarations.push(statement);
        }
    }
}

/// What is added to one rewritten assignment so that Svelte still understands it.
#[derive(Default)]
struct Additions {
    /// The expressions that follow it and show Svelte which variable has changed.
    notices: Vec<String>,
    /// The names in its target that must not become dependencies, each with the read that replaces it.
    untracked_reads: Vec<(Range<usize>, String)>,
}

/// A member and those that it is reached through, from the outside in.
fn links(member: &MemberExpr) -> impl Iterator<Item = &MemberExpr> {
    std::iter::successors(Some(member), |it| unwrapped(&it.obj).as_member())
}

/// The `a` of `a.b[c].d`.
fn root(member: &MemberExpr) -> Option<&Ident> {
    unwrapped(&links(member).last()?.obj).as_ident()
}

/// The `a`, `b` and `c` of `a[b][c.d][e + 1]`: the names that are reached through members alone.
fn names_under<'n>(member: &'n MemberExpr, names: &mut Vec<&'n Ident>) {
    names.extend(root(member));
    for key in links(member).filter_map(|it| it.prop.as_computed()) {
        match unwrapped(&key.expr) {
            Expr::Ident(name) => names.push(name),
            Expr::Member(inner) => names_under(inner, names),
            _ => {}
        }
    }
}

/// The members that a pattern assigns to.
#[derive(Default)]
struct PatternMembers(Vec<MemberExpr>);

impl Visit for PatternMembers {
    noop_visit_type!();

    fn visit_pat(&mut self, node: &Pat) {
        match node.as_expr() {
            Some(target) => self.0.extend(unwrapped(target).as_member().cloned()),
            None => node.visit_children_with(self),
        }
    }

    fn visit_expr(&mut self, _: &Expr) {}
}

impl Rewriter<'_> {
    fn in_svelte_component(&self) -> bool {
        self.analysis.frameworks.component == Some(Component::Svelte)
    }

    /// The statement under a `$:`, which must keep its place at the top level.
    pub(super) fn reactive_body<'n>(&self, statement: &'n Stmt) -> Option<&'n Stmt> {
        let labeled = statement.as_labeled()?;
        let is_at_top = self.in_svelte_component() && self.frames.len() == 1;
        (is_at_top && labeled.label.sym == "$").then_some(&labeled.body)
    }

    pub(super) fn reactive_statement(&mut self, body: &Stmt) {
        let outer = mem::replace(&mut self.svelte.is_reactive, true);
        self.statement(body);
        self.svelte.is_reactive = outer;
    }

    /// An assignment, and what Svelte must see of it.
    pub(super) fn tracked_assignment(
        &mut self,
        node: &AssignExpr,
        as_written: Precedence,
        is_used: bool,
    ) -> Printed {
        // `this['count'] = $state(0)` declares a field.
        if self.svelte.compiles && self.is_moved_call(unwrapped(&node.right)) {
            node.visit_children_with(self);
            return as_written.printed();
        }
        if !self.in_svelte_component() {
            return self.assignment(node, as_written, is_used);
        }
        let mut in_pattern = PatternMembers::default();
        let (mut hidden, mut unread) = (Vec::new(), Vec::new());
        match Reference::of_target(&node.left) {
            Some(Reference::Member(member)) if self.context().compound(node).is_some() => {
                hidden.extend(self.is_split(member).then(|| root(member)));
            }
            Some(Reference::Member(member)) if self.has_indexed_link(member) => {
                hidden.push(root(member));
                if self.svelte.is_reactive && node.op == AssignOp::Assign {
                    names_under(member, &mut unread);
                }
            }
            // Under `assign`, `purse += coin` may change a constant's object and write nothing.
            Some(reference @ Reference::Variable(name))
                if self.context().compound(node).is_some()
                    && self.needs_store(reference)
                    && self.analysis.bindings.declaration(name).is_some() =>
            {
                hidden.push(Some(name));
            }
            Some(_) => {}
            None => {
                node.left.visit_with(&mut in_pattern);
                let indexed = in_pattern.0.iter().filter(|it| self.has_indexed_link(it));
                hidden.extend(indexed.map(root));
            }
        }
        unread.retain(|it| self.is_tracked(it));
        let mut additions = Additions::default();
        for name in hidden.into_iter().flatten() {
            self.add_notice(&mut additions, name, !unread.is_empty());
        }
        for name in unread {
            let read = self.hidden_in_function(&format!("read_{}", name.sym), &name.sym);
            additions.untracked_reads.push((range(name), read));
        }
        self.with_additions(range(node), additions, |this| {
            this.assignment(node, as_written, is_used)
        })
    }

    /// An update, and what Svelte must see of it.
    pub(super) fn tracked_update(&mut self, node: &UpdateExpr, is_used: bool) -> Printed {
        let mut additions = Additions::default();
        if self.in_svelte_component()
            && let Some(member) = unwrapped(&node.arg).as_member()
            && let Some(name) = root(member)
        {
            if self.is_split(member) {
                self.add_notice(&mut additions, name, false);
            }
            // `$: tally.runs++` goes before the statements that read `tally`, and an `=` would not.
            if self.svelte.is_reactive && self.is_tracked(name) {
                additions.notices.push(format!("0 && {}.never++", name.sym));
            }
        }
        self.with_additions(range(node), additions, |this| this.update(node, is_used))
    }

    fn has_indexed_link(&self, member: &MemberExpr) -> bool {
        links(member).any(|it| self.context().dispatches_index(it))
    }

    /// Whether a compound assignment or an update of this member goes through temporaries.
    fn is_split(&self, member: &MemberExpr) -> bool {
        let reference = Reference::Member(member);
        self.needs_store(reference) || self.plain_target(reference).is_none()
    }

    /// Whether Svelte follows the writes to a name's members. One that the block does not declare
    /// may be a store's value, or come from a `$:`. Beside runes, proxies do most of that work.
    fn is_tracked(&self, name: &Ident) -> bool {
        let uses_runes = self.analysis.frameworks.uses_runes;
        match self.analysis.bindings.declaration(name) {
            Some(binding) if uses_runes => Some(binding.ready_at) == self.svelte.props_end,
            Some(binding) => binding.is_top_level(),
            None if uses_runes => name.sym.starts_with('$'),
            None => name.sym != "arguments",
        }
    }

    /// Adds the write that changes nothing, if Svelte follows this root of a target.
    fn add_notice(&mut self, additions: &mut Additions, root: &Ident, is_unread: bool) {
        if !self.is_tracked(root) {
            return;
        }
        let (name, key) = (&root.sym, self.generated("written"));
        self.svelte.declare(format!(
            " const {key} = globalThis.Symbol.for(\"ovl-transpile.written\");"
        ));
        let mut read = name.to_string();
        // `$effect(() => { $stats.runs++ })` must not depend on what it writes.
        if self.analysis.frameworks.uses_runes && self.analysis.bindings.declaration(root).is_none()
        {
            let untrack = self.generated("untrack");
            let import = format!(" import {{ untrack as {untrack} }} from \"svelte\";");
            self.svelte.declare(import);
            read = format!("{untrack}(() => {name})");
            additions.untracked_reads.push((range(root), read.clone()));
        }
        let notice = format!("{read} && ({name}[{key}] &&= 0)");
        additions.notices.push(match is_unread {
            true => self.hidden_in_function(&format!("wrote_{name}"), &notice),
            false => notice,
        });
    }

    /// A call that evaluates an expression. A `$:` depends only on the names in its own text.
    fn hidden_in_function(&mut self, name: &str, expression: &str) -> String {
        let name = self.generated(name);
        self.svelte
            .declare(format!(" function {name}() {{ return {expression}; }}"));
        name + "()"
    }

    /// `write` -> `_$0 = write, notice, _$0`
    fn with_additions(
        &mut self,
        write: Range<usize>,
        Additions {
            notices,
            untracked_reads,
        }: Additions,
        rewrite: impl FnOnce(&mut Self) -> Printed,
    ) -> Printed {
        if notices.is_empty() && untracked_reads.is_empty() {
            return rewrite(self);
        }
        self.with_temps(write.clone(), |this| {
            let slot = this.edits.reserve(this.opening(write.start));
            let printed = rewrite(this);
            this.fit(slot, write.clone(), printed, Precedence::Destructuring);
            // Such a name is never steady, so the rewrite has left its one read in place.
            for (name, read) in untracked_reads {
                this.edits.replace(name, read);
            }
            let value = this.named_temp();
            let open = format!("{value} = ");
            this.edits.prepend(slot, &open, Some(write.start));
            let notices: String = notices.iter().flat_map(|it| [it, ", "]).collect();
            let close = format!(", {notices}{value}");
            this.edits.insert(write.end, close, write.start);
            Precedence::Sequence.printed()
        })
    }

    /// The object of a target that we spell. In development, Svelte turns an `o.x = v` whose value
    /// is used into a call, which warns if `v` gets a proxy and takes `#x` for `x`. It passes over
    /// a target that does not start with a name.
    pub(super) fn unnamed_for_svelte(&self, object: &str) -> String {
        match self.svelte.compiles && !matches!(object, "" | "this" | "super") {
            true => format!("{}{object})", self.detached()),
            false => object.to_owned(),
        }
    }
}
