//! `++` and `--`.
//!
//! `++t` -> `(t = increment(t))`, and `t++` -> `(t = increment(_$0 = increment.old(t)), _$0)`,
//! where `old` converts the operand as the native operator would unless it has an overload.

use swc_ecma_ast::UpdateExpr;
use swc_ecma_visit::VisitWith;

use super::{
    Rewriter,
    abi::Field::{Has, OldValue},
    coverage::choose,
    known::Known,
    target::{Reference, Target},
};
use crate::{
    operators::Operator,
    syntax::{
        shapes::unwrapped,
        text::{end, range, start},
    },
};

impl Rewriter<'_> {
    /// `is_used` is false where the value is dropped, as in a statement.
    pub(super) fn update(&mut self, node: &UpdateExpr, is_used: bool) -> Known {
        if self.known(unwrapped(&node.arg)) == Known::Number {
            return Known::Number;
        }
        match Reference::of_expression(&node.arg) {
            Some(reference) => self.with_temps(range(node), |this| {
                this.overloaded_update(node, reference, is_used)
            }),
            None => node.visit_children_with(self),
        }
        Known::LikelyNumber
    }

    fn overloaded_update(&mut self, node: &UpdateExpr, reference: Reference, is_used: bool) {
        let at = if node.prefix {
            start(node)
        } else {
            end(node) - 2
        };
        let yields_old = is_used && !node.prefix;
        let is_stepwise = self.needs_store(reference) || self.context().postfix(node).is_some();
        let plain_target = self.plain_target(reference).filter(|_| !is_stepwise);
        let is_split = plain_target.is_none();
        // `++(a)` must not become a statement that starts with the source's parenthesis.
        let is_wrapped = node.prefix && self.source[start(&node.arg)..].starts_with(['(', '<']);
        let (open, close) = if is_used || is_split || is_wrapped {
            ("(", ")")
        } else {
            ("", "")
        };

        self.edits.insert(self.opening(start(node)), open, at);
        self.edits.remove(at..at + 2);
        let target = plain_target
            .unwrap_or_else(|| self.split_target(reference, range(&node.arg), end(node)));
        let text = if is_stepwise {
            self.stepwise_update(node, &target, yields_old)
        } else {
            let is_steady = matches!(reference, Reference::Variable(name) if self.analysis.bindings.is_steady(name));
            let old = (yields_old || (self.guards() && !is_steady)).then(|| self.named_temp());
            let stepped = self.step(
                node,
                &target.text,
                old.as_deref().unwrap_or(&target.text),
                yields_old,
            );
            let written = if is_split { &target.text } else { "" };
            let yielded = old.filter(|_| yields_old).map(|it| format!(", {it}"));
            format!("{written} = {stepped}{}", yielded.unwrap_or_default())
        };
        self.edits.insert(end(node), text + close, at);
    }

    /// The new value, from `read`. `old` is a variable for the old one, and may be `read` itself.
    fn step(&mut self, node: &UpdateExpr, read: &str, old: &str, yields_old: bool) -> String {
        let dispatcher = self.dispatcher(Operator::update(node.op));
        let call = |value: &str| match yields_old {
            true => format!("{dispatcher}({old} = {dispatcher}.{OldValue}({value}))"),
            false => format!("{dispatcher}({value})"),
        };
        if !self.guards() {
            return call(read);
        }
        let tested = if read == old {
            old.to_owned()
        } else {
            format!("({old} = {read})")
        };
        let sign = &node.op.as_str()[1..];
        let bigint = match self.analysis.uses_bigint {
            true => format!("typeof {old} == \"bigint\" ? {old} {sign} 1n : "),
            false => String::new(),
        };
        format!(
            "typeof {tested} == \"number\" ? {old} {sign} 1 : {bigint}{}",
            call(old)
        )
    }

    /// An update that goes through a word. A postfix overload replaces the write too.
    fn stepwise_update(&mut self, node: &UpdateExpr, target: &Target, yields_old: bool) -> String {
        let (old, result) = (self.named_temp(), self.scratch("r"));
        let (read, stepped) = (self.read(target), self.step(node, &old, &old, yields_old));
        let mut rest = format!(
            "{result} = {stepped}, {}",
            self.store(target, &old, &result)
        );
        if yields_old {
            rest += &format!(", {old}");
        }
        if let Some(postfix) = self.context().postfix(node) {
            let postfix = self.dispatcher(postfix);
            let (is_other, has) = (
                format!("typeof {old} != \"number\""),
                format!("{postfix}.{Has}({old})"),
            );
            rest = if self.options.for_coverage {
                let test = format!("({is_other}) & !!{has}");
                format!(
                    "{}({old})",
                    choose(&test, &postfix, &format!("() => ({rest})"))
                )
            } else {
                format!("{is_other} && {has} ? {postfix}({old}) : ({rest})")
            };
        }
        format!("{old} = {read}, {rest}")
    }
}
