//! Writes one application of an operator: as a lookup, as the real call of its definition, or as both.
//!
//! The header of `node/typescript/prelude.d.cts` explains the forms.

use std::ops::Range;

use super::{
    Argument, DirectCall, Lookup, Operand,
    render::{Part, Part::Text, Writer},
};
use crate::syntax::text::{next_token, string_literal};

/// A probing view writes an operand twice beside a real call. Inside this many such copies it makes no
/// more real calls, or its size would double with each level.
const MAX_COPIES: usize = 2;

/// Nor does it inside this many real calls, since with its lookup each takes much of the compiler's stack.
const MAX_DEPTH_OF_CALLS: usize = 50;

enum Nesting {
    /// The operand is this site, which is written as a lookup too.
    Lookup(usize),
    Other,
}

/// An operator as the prelude spells it, and its operands. For `in` and brackets, `a` is the object.
#[derive(Clone, Copy)]
pub struct Operation<'a> {
    pub operator: &'a str,
    pub a: &'a Part<'a>,
    pub b: &'a Part<'a>,
}

impl<'a> Operation<'a> {
    fn operand(&self, operand: Operand) -> &'a Part<'a> {
        match operand {
            Operand::A => self.a,
            Operand::B => self.b,
        }
    }
}

impl<'w> Writer<'w> {
    /// Writes an expression that has the operation's result. That of a write is a property, so it can be any kind of target.
    pub(super) fn apply(&mut self, site: usize, operation: Operation) {
        if let Some(call) = self.direct_call(site, operation.operator) {
            self.depth += 1;
            self.call(site, operation, call);
            self.depth -= 1;
            return;
        }
        let (open, close) = match operation.operator {
            "!=" => ("__ovl.apply(...__ovl.apply(...", ").negation()).done()()"),
            "[]=" => ("__ovl.write(...", ").done()()"),
            "()" => ("__ovl.callee(...", ").done()()"),
            "?.()" => ("__ovl.callee(...", ").chain()?.()"),
            "?.[]" => ("__ovl.apply(...", ").chain()?.()"),
            _ => ("__ovl.apply(...", ").done()()"),
        };
        let is_operand = self.as_operand.take_if(|it| *it == site).is_some();
        let result = if is_operand { ".given.operand" } else { ".ok" };
        // Under `[]=` and `()` the operands' types also decide what may follow, so they are always passed.
        let guesses = self.probe && !matches!(operation.operator, "[]=" | "()" | "?.()");
        self.parts(site, &[Text(open)]);
        self.look_up(site, operation, None);
        let arguments = if guesses { ".guess" } else { ".call" };
        self.parts(site, &[Text(arguments), Text(close), Text(result)]);
    }

    /// Writes an expression whose type is the prelude's `Lookup`. With `keeps`, the other operand is only a copy.
    pub(super) fn look_up(&mut self, site: usize, operation: Operation, keeps: Option<Operand>) {
        self.parts(
            site,
            &[
                Text("__ovl.op('"),
                Text(operation.operator),
                Text("', ...["),
            ],
        );
        for (operand, after) in [(Operand::A, ", "), (Operand::B, "]).")] {
            let part = operation.operand(operand);
            let (open, close) = match part.code().and_then(|code| self.nesting(site, &code)) {
                // The compiler recurses on syntax, and a chain of a hundred operators must fit its stack.
                Some(Nesting::Lookup(inner)) => {
                    self.as_operand = Some(inner);
                    ("", "")
                }
                // In a loop the compiler checks an ordinary argument several times over, and a spread one once.
                Some(Nesting::Other) => ("__ovl.of(...[(", ")]).operand"),
                // The inner parentheses are for a key such as `grid[x, y]`.
                None => ("__ovl.of((", ")).operand"),
            };
            self.parts(site, &[Text(open)]);
            match keeps.is_some_and(|kept| kept != operand) {
                true => self.as_generated(site, part),
                false => self.part(site, part),
            }
            self.parts(site, &[Text(close), Text(after)]);
        }
        if self.probe && self.copies.is_empty() {
            self.lookups.push(Lookup {
                site,
                operator: operation.operator.to_owned(),
                offset: self.code.len(),
            });
        }
        self.parts(site, &[Text("lookup")]);
    }

    /// How an operand holds other sites. An array literal counts as holding none, since a spread would lose its tuple type.
    fn nesting(&self, site: usize, code: &Range<usize>) -> Option<Nesting> {
        let past = |bracket, from| {
            let mut at = next_token(self.source, from);
            while self.source[at..].starts_with(bracket) {
                at = next_token(self.source, at + 1);
            }
            at
        };
        let (first, inside) = (past('(', code.start), self.sites_starting_in(code));
        let inner = inside.start.max(site + 1);
        if inner >= inside.end || self.source[first..].starts_with('[') {
            return None;
        }
        let range = self.range_of(inner);
        let is_whole = range.start <= first && past(')', range.end) >= code.end;
        let is_lookup = is_whole && self.is_one_lookup(inner);
        Some(if is_lookup {
            Nesting::Lookup(inner)
        } else {
            Nesting::Other
        })
    }

    pub(super) fn direct_call(&self, site: usize, operator: &str) -> Option<&'w DirectCall> {
        let call = *self.calls.get(&(site, operator))?;
        // A `@ts-expect-error` applies to the line below it, so operands on several lines keep their order.
        let swaps = call.receiver == Some(Operand::B) || call.passed == [Operand::B, Operand::A];
        let is_pinned = self.has_ts_comments && self.source[self.range_of(site)].contains('\n');
        // A function gets no object in a chain that ends early, and only the lookup leaves that case out.
        let may_skip = operator.starts_with("?.") && call.receiver.is_none();
        let fits = !(may_skip || (swaps && is_pinned));
        let is_deep = self.probe && self.depth > MAX_DEPTH_OF_CALLS;
        (fits && !is_deep && self.copies.len() < MAX_COPIES).then_some(call)
    }

    /// `a + b` -> `(a)[callees['.plus']]((b))`, or for a function, `callees['3:0']((a), (b))`
    ///
    /// A probing view looks the site up as well. One operand passes through the lookup, and the other is written twice.
    fn call(&mut self, site: usize, operation: Operation, call: &DirectCall) {
        let has_literal = |operand| {
            let code = operation.operand(operand).code();
            code.is_some_and(|code| self.surroundings.has_literal(&code))
        };
        let only_left_needs_context = has_literal(Operand::A) && !has_literal(Operand::B);
        let through = call.receiver.unwrap_or(match only_left_needs_context {
            true if call.passed.contains(&Operand::B) => Operand::B,
            _ => Operand::A,
        });
        // In a loop, the compiler skips a call whose receiver has no type yet, but only if it sees the receiver itself.
        let is_plain = |code| self.sites_starting_in(&code).all(|it| it <= site);
        let shows_receiver = call.receiver.is_some()
            && self.may_open_parenthesis(site)
            && operation.operand(through).code().is_some_and(is_plain);
        let operand = |this: &mut Self, operand| {
            if this.probe && operand == through && shows_receiver {
                this.parts(site, &[Text("(")]);
                this.look_up(site, operation, Some(through));
                this.parts(site, &[Text(", ")]);
                this.as_generated(site, operation.operand(operand));
                this.parts(site, &[Text(")")]);
            } else if this.probe && operand == through {
                this.look_up(site, operation, Some(through));
                let name = if through == Operand::A { ".a" } else { ".b" };
                let role = if call.receiver.is_some() {
                    ".receivers"
                } else {
                    ".passed"
                };
                this.parts(site, &[Text(role), Text(name)]);
            } else {
                let part = operation.operand(operand).clone();
                this.parts(site, &[Text("("), part, Text(")")]);
            }
        };

        let (open, after_callee, close) = match (operation.operator, call.receiver) {
            ("[]=", Some(_)) => ("__ovl.setter(", ")(", ").ok"),
            ("[]=", None) => ("__ovl.setterOf(", ")(", ").ok"),
            _ if call.gives_boolean => ("__ovl.boolean(", "(", "))"),
            _ => ("", "(", ")"),
        };
        let callee = format!("__ovl.callees[{}]", string_literal(&call.callee));
        self.parts(site, &[Text(open)]);
        if let Some(receiver) = call.receiver {
            let wraps = !self.probe && !self.may_open_parenthesis(site);
            self.parts(site, &[Text(if wraps { "__ovl.first(" } else { "" })]);
            operand(self, receiver);
            let chains = operation.operator.starts_with("?.");
            let (end, index) = (
                if wraps { ")" } else { "" },
                if chains { "?.[" } else { "[" },
            );
            self.parts(site, &[Text(end), Text(index), Text(&callee), Text("]")]);
        } else {
            self.parts(site, &[Text(&callee)]);
        }
        self.parts(site, &[Text(after_callee)]);
        for (position, &passed) in call.passed.iter().enumerate() {
            self.parts(site, &[Text(if position > 0 { ", " } else { "" })]);
            let start = self.code.len();
            operand(self, passed);
            if self.copies.is_empty() {
                let end = self.code.len();
                self.arguments.push(Argument { site, start, end });
            }
        }
        self.parts(site, &[Text(close)]);
    }
}
