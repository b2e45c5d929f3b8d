//! Edits that respect the comments and line breaks between tokens.

use std::ops::Range;

use swc_ecma_ast::{Expr, Lit, UnaryOp};

use super::{Rewriter, expression::Printed, fragment::Precedence, site::Value};
use crate::syntax::{
    shapes::{is_anonymous, unwrapped},
    text::{end, is_line_end, is_space, next_comment, next_token, past_blanks, range, start},
};

/// The operator between two operands.
pub struct Infix {
    pub at: usize,
    /// The operator and the blanks around it.
    pub padded: Range<usize>,
}

/// Whether generated text starts with a parenthesis. The only comment that we put first is the
/// annotation in `/* @__PURE__ */ (…)(x)`.
pub fn starts_with_parenthesis(text: &str) -> bool {
    text.starts_with(['(', '/'])
}

impl Rewriter<'_> {
    /// Where to insert text in front of the node at `start`. That is ahead of any `/* @__PURE__ */`,
    /// which must stay next to its call.
    pub(super) fn opening(&self, start: usize) -> usize {
        // This runs for every expression, and few follow a comment.
        let mut earlier = self.source.as_bytes()[..start].iter();
        if earlier.rfind(|it| !matches!(it, b' ' | b'\t')) != Some(&b'/') {
            return start;
        }
        let annotation = || {
            let before = self.source[..start].trim_end_matches([' ', '\t']);
            let before = before.strip_suffix("*/")?.trim_end_matches(' ');
            let before = before.strip_suffix("__PURE__")?.strip_suffix(['#', '@'])?;
            let before = before.trim_end_matches(' ').strip_suffix("/*")?;
            // It could be the end of a longer comment.
            (before.rfind("/*") <= before.rfind("*/")).then_some(before)
        };
        annotation().map_or(start, str::len)
    }

    /// Whether `/* @__PURE__ */` is in front of the node at `start`.
    pub(super) fn is_marked_pure(&self, start: usize) -> bool {
        let comment = self.source[..start].trim_end().strip_suffix("*/");
        comment.is_some_and(|it| it.trim_end().ends_with("__PURE__"))
    }

    /// A part of the source, for use in generated text. Its types are stripped if the file's are,
    /// and in a namespace `a` may then be `N.a`.
    pub(super) fn copy(&self, part: Range<usize>) -> String {
        let edits = self.stripping.edits.within(&part);
        match edits.is_empty() {
            true => self.source[part].to_owned(),
            false => edits.apply_within(self.source, part),
        }
    }

    pub(super) fn infix(&self, left_end: usize, token: &str, right_start: usize) -> Infix {
        let mut at = next_token(self.source, left_end);
        // In a module, `a <!--b` has no comment in it.
        if at >= right_start {
            at = left_end + self.source[left_end..].find(token).unwrap_or(0);
        }
        let from = if past_blanks(self.source, left_end) == at {
            left_end
        } else {
            at
        };
        let padded = from..past_blanks(self.source, at + token.len());
        Infix { at, padded }
    }

    pub(super) fn replace_infix(&mut self, infix: &Infix, text: &str) {
        let ends_line = self.source[infix.padded.end..].starts_with(is_line_end);
        let text = if ends_line { text.trim_end() } else { text };
        self.edits
            .splice(infix.padded.clone(), text, Some(infix.at));
    }

    /// Removes the tokens in a range. Its comments and line breaks stay.
    pub(super) fn erase(&mut self, range: Range<usize>) {
        let (mut from, mut at) = (range.start, range.start);
        let mut quote = None;
        while let Some(c) = self.source[at..range.end].chars().next() {
            let mut next = at + c.len_utf8();
            let comment = || next_comment(self.source, at).filter(|it| it.end <= range.end);
            let kept = match (quote, c) {
                (Some(_), '\\') => {
                    next += self.source[next..].chars().next().map_or(0, char::len_utf8);
                    false
                }
                (Some(open), _) => {
                    quote = quote.filter(|_| c != open);
                    false
                }
                (None, '\'' | '"' | '`') => {
                    quote = Some(c);
                    false
                }
                (None, '/' | '<' | '-') => comment().inspect(|it| next = it.end).is_some(),
                _ => is_line_end(c),
            };
            if kept {
                self.edits.remove(from..at);
                from = next;
            }
            at = next.min(range.end);
        }
        self.edits.remove(from..range.end);
    }

    /// `(a + b)` as an argument needs no parentheses.
    pub(super) fn unparenthesize(&mut self, expr: &Expr) {
        if let Some(paren) = expr
            .as_paren()
            .filter(|it| it.expr.is_bin() || it.expr.is_unary())
        {
            let Range { start, end } = range(paren);
            self.edits.remove(start..start + 1);
            self.edits.remove(end - 1..end);
        }
    }

    /// The text of an expression that can be read again in place of keeping its value: a short
    /// literal, or a variable that keeps its value while the code in `over` runs.
    pub(super) fn repeatable(&self, expr: &Expr, over: Option<&Range<usize>>) -> Option<String> {
        if self.stripping.needs_parentheses(expr) {
            return None;
        }
        let expr = unwrapped(expr);
        let text = || &self.source[range(expr)];
        let is_short = || text().len() <= 24 && !text().contains(|c| is_space(c) && c != ' ');
        let bindings = &self.analysis.bindings;
        match expr {
            Expr::Ident(name) => over
                .map_or_else(
                    || bindings.is_steady(name),
                    |over| bindings.stays(name, over),
                )
                .then(|| text().to_owned()),
            Expr::Lit(Lit::Num(_) | Lit::BigInt(_) | Lit::Str(_)) if is_short() => {
                Some(text().to_owned())
            }
            Expr::Unary(it)
                if it.op == UnaryOp::Minus && matches!(*it.arg, Expr::Lit(Lit::Num(_))) =>
            {
                Some(format!("(-{})", &self.source[range(&it.arg)]))
            }
            _ => None,
        }
    }

    /// The same, for a read that will move behind a test that can throw. The read itself must not be
    /// able to throw, as that of a `let` before its declaration does, or the errors would swap places.
    pub(super) fn deferrable(&self, expr: &Expr) -> Option<String> {
        self.repeatable(expr, Some(&(end(expr)..end(expr))))
    }

    /// Turns an expression into `_$0 = expr, `, or erases it if its `name` will do. Returns what
    /// names its value from then on.
    pub(super) fn keep(&mut self, expr: &Expr, name: Option<String>) -> Value {
        if let Some(name) = name {
            self.erase(range(expr));
            let (text, known) = (self.untyped(name), self.known(expr));
            return Value { text, known };
        }
        let slot = self.edits.reserve(self.opening(start(expr)));
        let known = self.nameless(expr, Precedence::Destructuring).known;
        let text = self.named_temp();
        self.edits
            .prepend(slot, &format!("{text} = "), Some(start(expr)));
        self.edits.insert(end(expr), ", ", start(expr));
        Value { text, known }
    }

    /// Rewrites an expression that may be assigned to a temporary. A function would take that
    /// variable's name, so it becomes `(0, () => {})`.
    pub(super) fn nameless(&mut self, expr: &Expr, needed: Precedence) -> Printed {
        if !is_anonymous(expr) {
            return self.operand_at(expr, needed);
        }
        self.edits
            .insert(self.opening(start(expr)), self.detached(), start(expr));
        self.expression(expr);
        self.edits.insert(end(expr), ")", start(expr));
        Precedence::Primary.printed()
    }
}
