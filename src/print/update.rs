//! `++` and `--`.
//!
//! `++t` -> `t = increment(t)`, and `t++` -> `t = increment(_$0 = increment.old(t)), _$0`,
//! where `old` converts the operand as the native operator would unless it has an overload.
//! With trusted types, `t++` -> `t = (_$0 = t).next(), _$0`.

use swc_ecma_ast::UpdateExpr;

use super::{
    Form, Rewriter,
    abi::Field::{Has, OldValue},
    coverage::choose,
    expression::Printed,
    fragment::{Fragment, Precedence, fragment},
    known::Known,
    target::{Reference, Target},
    trusted::Verdict,
};
use crate::{
    model::verdicts::Role,
    operators::{Family, Operator},
    syntax::{
        shapes::unwrapped,
        text::{end, range, start},
    },
};

/// An update that is being rewritten.
struct Update<'n> {
    node: &'n UpdateExpr,
    /// What the types say about its operator. Without a verdict, the operator dispatches.
    verdict: Option<Verdict>,
    is_used: bool,
}

impl Update<'_> {
    fn yields_old(&self) -> bool {
        self.is_used && !self.node.prefix
    }
}

impl Rewriter<'_> {
    /// `is_used` is false where the value is dropped, as in a statement.
    pub(super) fn update(&mut self, node: &UpdateExpr, is_used: bool) -> Printed {
        if self.known(unwrapped(&node.arg)) == Known::Number {
            return Precedence::Postfix.knowing(Known::Number);
        }
        let verdict = self.verdict(node, Role::Operator);
        let is_native = matches!(verdict, Some(Verdict::Native));
        let known = match verdict {
            Some(Verdict::Call(_)) => Known::Nothing,
            _ => Known::LikelyNumber,
        };
        let update = Update {
            node,
            verdict,
            is_used,
        };
        let printed = match Reference::of_expression(&node.arg) {
            Some(reference) if is_native && !self.is_indexed(reference) => {
                self.visit_parts(reference);
                Precedence::Postfix.printed()
            }
            Some(reference) => {
                self.with_temps(range(node), |it| it.rewrite_update(&update, reference))
            }
            None => {
                self.expression(&node.arg);
                Precedence::Postfix.printed()
            }
        };
        printed.precedence.knowing(known)
    }

    fn rewrite_update(&mut self, update: &Update, reference: Reference) -> Printed {
        let node = update.node;
        let at = if node.prefix {
            start(node)
        } else {
            end(node) - 2
        };
        self.edits.remove(at..at + 2);
        let is_stepwise = self.needs_store(reference) || self.context().postfix(node).is_some();
        let plain_target = self.plain_target(reference).filter(|_| !is_stepwise);
        // Without its `++`, a statement such as `++(a)` would continue the line above it.
        let stays_in_place = plain_target.is_some()
            && !(node.prefix && self.source[start(&node.arg)..].starts_with(['(', '<']));
        let is_split = plain_target.is_none();
        let target = plain_target
            .unwrap_or_else(|| self.split_target(reference, range(&node.arg), end(node)));
        if is_stepwise {
            let steps = self.stepwise_update(update, &target);
            return self.last_step(end(node), steps, at);
        }

        let is_steady = matches!(reference, Reference::Variable(name) if self.analysis.bindings.is_steady(name));
        let is_guarded = self.optimizes_here() && update.verdict.is_none();
        let old = (update.yields_old() || (is_guarded && !is_steady)).then(|| self.named_temp());
        let stepped = self.step(update, &target.text, old.as_deref());
        let written = Fragment::assign(if is_split { &target.text } else { "" }, stepped);
        let yielded = old.filter(|_| update.yields_old()).map(Fragment::name);
        let steps = Fragment::sequence([written].into_iter().chain(yielded));
        let precedence = steps.precedence();
        let sequence = self.last_step(end(node), steps, at);
        if stays_in_place {
            precedence.printed()
        } else {
            sequence
        }
    }

    /// The new value, made from `read`. The old value is left in the variable `old`, if there is one.
    fn step(&mut self, update: &Update, read: &str, old: Option<&str>) -> Fragment {
        let first_read = match old {
            Some(old) if old != read => Fragment::assign(old, Fragment::name(read)),
            _ => Fragment::name(read),
        };
        let (op, old) = (update.node.op, old.unwrap_or(read));
        match &update.verdict {
            // Without a definition of its own, `t++` calls that of `t + 1`.
            Some(Verdict::Call(callee)) => {
                let operand = first_read.at(Precedence::Call);
                return self.call_of(callee, &[operand.as_str(), "1"][..callee.by.arity]);
            }
            Some(Verdict::Native) => {
                let new = self.scratch("r");
                let stepped = fragment!(Assignment, "{old} = {new}{op}");
                let copied = Fragment::assign(&new, first_read);
                return Fragment::sequence([copied, stepped, Fragment::name(new)]);
            }
            None => {}
        }
        let dispatcher = self.dispatcher(Operator::update(op));
        let value = if self.optimizes_here() { old } else { read };
        let call = if update.yields_old() {
            let convert = self.field(&dispatcher, OldValue);
            fragment!(Call, "{dispatcher}({old} = {convert}({value}))")
        } else {
            fragment!(Call, "{dispatcher}({value})")
        };
        if !self.optimizes_here() {
            return call;
        }
        let (sign, number) = (&op.as_str()[1..], self.untyped(old.to_owned()));
        let branch = |value, name, one| {
            (
                Fragment::has_type(value, name),
                fragment!(Binary, "{number} {sign} {one}"),
            )
        };
        let bigints =
            (self.analysis.uses_bigint).then(|| branch(Fragment::name(old), "bigint", "1n"));
        Fragment::choice(
            [branch(first_read, "number", "1")]
                .into_iter()
                .chain(bigints),
            call,
        )
    }

    /// An update that goes through a word: `_$0 = READ, _$r = increment(_$0), WRITE`
    fn stepwise_update(&mut self, update: &Update, target: &Target) -> Fragment {
        let old = self.named_temp();
        let read = Fragment::assign(&old, self.read(target));
        let stepped = self.step(update, &old, Some(&old));
        // A postfix definition changes its operand itself, so nothing is written.
        if matches!(&update.verdict, Some(Verdict::Call(it)) if it.by.family == Family::Postfix) {
            return Fragment::sequence([read, stepped]);
        }
        let result = self.scratch("r");
        let yields_new = update.is_used && update.node.prefix;
        let stored = match update.verdict {
            Some(Verdict::Native) => self.write(target, &result, yields_new),
            _ => self.store(target, &old, &result, yields_new),
        };
        let steps = [Fragment::assign(&result, stepped), stored].into_iter();
        let steps =
            Fragment::sequence(steps.chain(update.yields_old().then(|| Fragment::name(&old))));
        let postfix = self.context().postfix(update.node);
        let Some(postfix) = postfix.filter(|_| update.verdict.is_none()) else {
            return Fragment::sequence([read, steps]);
        };
        let postfix = self.dispatcher(postfix);
        let tests = [
            fragment!(Binary, "typeof {old} != \"number\""),
            fragment!(Call, "{}({old})", self.field(&postfix, Has)),
        ];
        let chosen = if self.form == Form::Coverage {
            let otherwise = format!("() => {}", steps.at(Precedence::Assignment));
            fragment!(
                Call,
                "{}({old})",
                choose(self.both(tests), &postfix, &otherwise)
            )
        } else {
            let overload = fragment!(Call, "{postfix}({old})");
            Fragment::choice([(Fragment::all(tests), overload)], steps)
        };
        Fragment::sequence([read, chosen])
    }
}
