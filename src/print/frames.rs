//! Where temporaries live.
//!
//! Each call of a function needs its own, or recursion and `await` would mix them up. A body
//! declares them after its directives. A parameter default, a class field and the top level of a
//! script have no such place, so there an arrow function is wrapped around the expression:
//!
//! `f(a = g().x += 1)` -> `f(a = ((_$0) => (_$0 = g(), _$0.x = …))())`
//!
//! The same is done wherever a framework may run an expression at a time of its own, perhaps in the middle
//! of another: in JSX, in the arguments of a rune or a macro, and at the top level of a component.

use std::{collections::BTreeSet, ops::Range};

use swc_ecma_ast::Expr;

use super::{Form, Rewriter, expression::Printed, fragment::Precedence};
use crate::names::tools::{self, Arguments, Component};

#[derive(Default)]
pub struct Frame {
    /// Whether it has a place for declarations.
    declares: bool,
    /// The index of the frame that declares `const { plus: _$plus } = …` for the optimized code here.
    aliases_at: Option<usize>,
    /// Whether sites here get the optimized form.
    pub optimizes: bool,
    /// Whether it can run before the body of its module, and so before an inlined runtime.
    pub early: bool,
    /// How many temporaries hold a value that is still needed.
    live: usize,
    /// A prefix for its variables' names, if they are declared among those of another frame.
    name_prefix: String,
    variables: BTreeSet<String>,
    aliases: Vec<String>,
}

/// A temporary. It is declared only if its name is asked for.
#[derive(Clone, Copy)]
pub struct Temp(usize);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FrameKind {
    /// The body of a function or a module, or a block made for the purpose.
    Body,
    /// A wrapper or a block that declares temporaries and nothing else.
    Temporaries,
    /// Code with no place for a declaration.
    Bare,
    /// A function declaration at the top of a module with imports. In an import cycle, it can be
    /// called before the module's body has run.
    Hoisted,
}

impl Rewriter<'_> {
    pub(super) fn frame(&mut self) -> &mut Frame {
        self.frames.last_mut().expect("the file has a frame")
    }

    pub(super) fn can_declare(&self) -> bool {
        self.frames.last().is_some_and(|it| it.declares)
    }

    pub(super) fn optimizes_here(&self) -> bool {
        self.frames.last().is_some_and(|it| it.optimizes)
    }

    pub(super) fn in_frame<T>(
        &mut self,
        kind: FrameKind,
        visit: impl FnOnce(&mut Self) -> T,
    ) -> (T, Frame) {
        let outer = self.frames.last().filter(|_| kind != FrameKind::Hoisted);
        let is_body = kind == FrameKind::Body;
        self.frames.push(Frame {
            declares: is_body || kind == FrameKind::Temporaries,
            aliases_at: outer
                .and_then(|it| it.aliases_at.filter(|_| !self.may_be_moved))
                .or(is_body.then_some(self.frames.len())),
            optimizes: is_body && self.form == Form::Optimized && !self.inside_with,
            early: kind == FrameKind::Hoisted || (!is_body && outer.is_some_and(|it| it.early)),
            ..Frame::default()
        });
        let result = visit(self);
        (result, self.frames.pop().expect("the frame was pushed"))
    }

    /// Rewrites an expression that may need temporaries, and frees them afterwards.
    pub(super) fn with_temps(
        &mut self,
        range: Range<usize>,
        rewrite: impl FnOnce(&mut Self) -> Printed,
    ) -> Printed {
        if self.can_declare() {
            return self.freeing(rewrite);
        }
        let suspends = self.analysis.frameworks.suspends(&range);
        // Astro moves an `export` away from the other variables of its block.
        if suspends && self.analysis.frameworks.component != Some(Component::Astro) {
            return self.with_own_temps(range.start, rewrite);
        }
        let slot = self.edits.reserve(self.opening(range.start));
        let (printed, frame) = self.in_frame(FrameKind::Temporaries, rewrite);
        if frame.variables.is_empty() {
            return printed;
        }
        self.fit(slot, range.clone(), printed, Precedence::Assignment);
        let (call, precedence) = match suspends {
            true => ("await (async ", Precedence::Unary),
            false => ("(", Precedence::Call),
        };
        let parameters = self.parameters(frame.variables.iter().map(String::as_str));
        self.edits
            .prepend(slot, &format!("{call}({parameters}) => "), None);
        self.edits.splice(range.end..range.end, ")()", None);
        precedence.knowing(printed.known)
    }

    /// An `await` or a `yield` cannot move into a wrapper, and Vue and Svelte restore their state
    /// only after those that they see. Such an expression gets variables that no other uses.
    fn with_own_temps<T>(&mut self, position: usize, rewrite: impl FnOnce(&mut Self) -> T) -> T {
        let (result, frame) = self.in_frame(FrameKind::Temporaries, |this| {
            this.frame().name_prefix = format!("at{position}_");
            rewrite(this)
        });
        self.declaring_frame().variables.extend(frame.variables);
        result
    }

    /// The nearest frame that can declare a variable, or the file's.
    fn declaring_frame(&mut self) -> &mut Frame {
        let at = self.frames.iter().rposition(|it| it.declares);
        &mut self.frames[at.unwrap_or(0)]
    }

    /// Whether a later tool defers or hoists the arguments of this call.
    pub(super) fn is_moved_call(&self, expr: &Expr) -> bool {
        let callee = expr.as_call().and_then(|it| it.callee.as_expr());
        let row = callee.and_then(|it| tools::callee(it, &self.analysis.bindings));
        row.is_some_and(|it| it.arguments != Arguments::InPlace)
    }

    /// Runs `rewrite`, and then frees the temporaries that it took.
    pub(super) fn freeing<T>(&mut self, rewrite: impl FnOnce(&mut Self) -> T) -> T {
        let live = self.frame().live;
        let result = rewrite(self);
        self.frame().live = live;
        result
    }

    /// A temporary that the code visited from now on leaves alone, until it is freed.
    pub(super) fn temp(&mut self) -> Temp {
        let frame = self.frame();
        frame.live += 1;
        Temp(frame.live - 1)
    }

    pub(super) fn name_of(&mut self, temp: Temp) -> String {
        self.scratch(&temp.0.to_string())
    }

    pub(super) fn named_temp(&mut self) -> String {
        let temp = self.temp();
        self.name_of(temp)
    }

    /// A variable for a value that is used before any more of the user's code runs.
    pub(super) fn scratch(&mut self, name: &str) -> String {
        let prefixed = format!("{}{name}", self.frame().name_prefix);
        let name = self.generated(&prefixed);
        self.frame().variables.insert(name.clone());
        name
    }

    /// A variable that nothing else uses, in the nearest frame that can declare it, or in the file.
    pub(super) fn own_variable(&mut self, name: &str) -> String {
        let name = self.generated(name);
        self.declaring_frame().variables.insert(name.clone());
        name
    }

    /// The constant under which optimized code reaches a member of the runtime's namespace.
    pub(super) fn alias(&mut self, path: &str) -> Option<String> {
        let at = self.frames.last().filter(|it| it.optimizes)?.aliases_at?;
        let aliases = &mut self.frames[at].aliases;
        if !aliases.iter().any(|it| it == path) {
            aliases.push(path.to_owned());
        }
        Some(self.alias_name(path))
    }

    fn alias_name(&self, path: &str) -> String {
        self.generated(&path.replace('.', "_"))
    }

    /// ` const { plus: _$plus } = Function.defineOperator.v1; var _$0;`, or nothing.
    pub(super) fn declarations(&mut self, frame: &Frame, keyword: &str) -> String {
        let mut text = String::new();
        if !frame.aliases.is_empty() {
            let pattern = |path: &String| match path.split_once('.') {
                Some((outer, inner)) => {
                    format!("{outer}: {{ {inner}: {} }}", self.alias_name(path))
                }
                None => format!("{path}: {}", self.alias_name(path)),
            };
            let patterns: Vec<_> = frame.aliases.iter().map(pattern).collect();
            text = format!(
                " const {{ {} }} = {};",
                patterns.join(", "),
                self.namespace()
            );
        }
        if !frame.variables.is_empty() {
            let variables = self.variables(frame.variables.iter().map(String::as_str));
            text += &format!(" {keyword} {variables};");
        }
        text
    }
}
