//! The file as a whole: its top-level frame, and the runtime after its shebang and directives.

use swc_common::Spanned;
use swc_ecma_ast::{Decl, DefaultDecl, ModuleDecl, ModuleItem, Program, Stmt};
use swc_ecma_visit::VisitWith;

use super::{Rewriter, frames::Kind, functions::Prologue};
use crate::{
    Language, RUNTIME_MODULE, RUNTIME_SCRIPT, Runtime, directive,
    text::{end, is_line_end, next_comment, past_blanks, string_literal},
};

/// The runtime without what only the words need.
const OPERATORS_SCRIPT: &str = include_str!("../../runtime-js/generated/inline-operators.js");

/// The inlined runtime, and the statement that stands for it while types are stripped.
pub struct RuntimeText {
    pub placeholder: String,
    pub script: &'static str,
}

fn is_hoisted(item: &ModuleItem) -> bool {
    match item {
        ModuleItem::Stmt(statement) => matches!(statement, Stmt::Decl(Decl::Fn(_))),
        ModuleItem::ModuleDecl(ModuleDecl::ExportDecl(it)) => it.decl.is_fn_decl(),
        ModuleItem::ModuleDecl(ModuleDecl::ExportDefaultDecl(it)) => {
            matches!(it.decl, DefaultDecl::Fn(_))
        }
        ModuleItem::ModuleDecl(_) => false,
    }
}

impl Rewriter<'_> {
    pub(super) fn program(&mut self, program: &Program) -> Option<RuntimeText> {
        let (items, statements) = match program {
            Program::Module(it) => (&it.body[..], &[][..]),
            Program::Script(it) => (&[][..], &it.body[..]),
        };
        let leading = || {
            items
                .iter()
                .map_while(ModuleItem::as_stmt)
                .chain(statements)
        };
        self.scope = directive::scope(leading(), None);
        let prologue = self.prologue(leading());
        let at = prologue.end.unwrap_or_else(|| self.past_file_comments());
        let slot = self.edits.reserve(at);

        // What a script declares is global. Direct `eval` must not be moved into a wrapper, though.
        let kind = match self.language {
            Language::Cjs | Language::Cts => Kind::Body,
            _ if self.is_module() => Kind::Body,
            _ if self.analysis.evals_at_top => Kind::Temporaries,
            _ => Kind::Bare,
        };
        let ((), frame) = self.in_frame(kind, |this| {
            this.top_level(items, &prologue, is_hoisted);
            this.top_level(statements, &prologue, |_| false);
        });
        self.imports(items, statements);

        let declarations = self.declarations(&frame, "var");
        let (runtime, deferred) = self.runtime();
        let header = runtime + &declarations;
        if !header.is_empty() {
            let (before, after) = self.line_breaks(at, &prologue);
            let text = format!(
                "{}{before}{}{after}",
                prologue.separator,
                header.trim_start()
            );
            self.edits.prepend(slot, &text, None);
        }
        deferred
    }

    fn top_level<N: VisitWith<Self> + Spanned>(
        &mut self,
        items: &[N],
        prologue: &Prologue,
        is_hoisted: fn(&N) -> bool,
    ) {
        let last = items.last().map(end);
        let items = items.get(prologue.length..).unwrap_or_default();
        self.list(items, prologue.separator.is_empty(), |this, item| {
            this.completes_script = !this.is_module() && Some(end(item)) == last;
            if this.analysis.has_imports && is_hoisted(item) {
                this.in_frame(Kind::Hoisted, |this| item.visit_with(this));
            } else {
                item.visit_with(this);
            }
        });
    }

    fn is_module(&self) -> bool {
        match self.language {
            Language::Mjs | Language::Mts => true,
            Language::Cjs | Language::Cts => false,
            _ => {
                self.analysis.has_module_syntax
                    || (self.options.assume_module && !self.analysis.uses_commonjs)
            }
        }
    }

    fn runtime(&self) -> (String, Option<RuntimeText>) {
        if self.runtime_uses == 0 || self.options.runtime == Runtime::None {
            return (String::new(), None);
        }
        if self.options.runtime == Runtime::Import {
            let path = string_literal(
                self.options
                    .runtime_module
                    .as_deref()
                    .unwrap_or(RUNTIME_MODULE),
            );
            let text = if self.is_module() {
                format!("import {path};")
            } else {
                format!("require({path});")
            };
            return (text, None);
        }
        let script = if self.uses_words {
            RUNTIME_SCRIPT
        } else {
            OPERATORS_SCRIPT
        }
        .trim_end();
        let strips = self.language.is_typescript() && !self.options.keep_types;
        let deferred = strips.then(|| RuntimeText {
            placeholder: self.generated("runtime;"),
            script,
        });
        let mut text = deferred
            .as_ref()
            .map_or(script, |it| &it.placeholder)
            .to_owned();
        if self.installs_early {
            let (install, done) = (self.generated("install"), self.generated("installed"));
            text = format!(
                "var {done}; function {install}() {{ if (!{done}) {{ {done} = true; {text} }} }} {install}();"
            );
        }
        (text, deferred)
    }

    /// What goes before and after the header. It takes the line of our directive, or shares one,
    /// so that no other line moves. Only an inlined runtime is too long to share a line.
    fn line_breaks(&self, at: usize, prologue: &Prologue) -> (&'static str, &'static str) {
        let is_crlf = self
            .source
            .find('\n')
            .is_some_and(|it| self.source[..it].ends_with('\r'));
        let gap = match self.options.runtime {
            Runtime::Inline if is_crlf => "\r\n",
            Runtime::Inline => "\n",
            _ => " ",
        };
        let ends_line = self.source[past_blanks(self.source, at)..].starts_with(is_line_end);
        match prologue.end {
            None => ("", gap),
            Some(_) => (
                if prologue.ends_with_ours { "" } else { gap },
                if ends_line { "" } else { gap },
            ),
        }
    }

    /// The line after the shebang and the comments that speak of the file, not of its first statement.
    fn past_file_comments(&self) -> usize {
        const MARKS: [&str; 10] = [
            "/*!",
            "//!",
            "///",
            "@license",
            "@preserve",
            "Copyright",
            "@jsx",
            "@ts-nocheck",
            "@flow",
            "-environment",
        ];
        let line_end = || self.source.find(is_line_end).unwrap_or(self.source.len());
        let mut place = if self.source.starts_with("#!") {
            line_end()
        } else {
            0
        };
        let mut from = place;
        while let Some(comment) = next_comment(self.source, from) {
            from = comment.end;
            let mut lines = self.source[from..].lines().map(str::trim);
            let (ends_line, stands_apart) = (lines.next() == Some(""), lines.next() == Some(""));
            if ends_line
                && (stands_apart
                    || MARKS
                        .iter()
                        .any(|it| self.source[comment.clone()].contains(it)))
            {
                place = from;
            }
        }
        let mut line_ends = self.source[place..].match_indices(is_line_end);
        match line_ends.next().filter(|_| place > 0) {
            Some((at, _)) if self.source[place + at..].starts_with("\r\n") => place + at + 2,
            Some((at, line_end)) => place + at + line_end.len(),
            None => place,
        }
    }
}
