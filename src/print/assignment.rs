//! Assignment: `t += v` -> `t = Function[Symbol.plus](t, v)`, or with trusted types, `t = t.add(v)`

use swc_ecma_ast::{AssignExpr, AssignOp, SimpleAssignTarget};

use super::{
    Rewriter,
    expression::Printed,
    fragment::{Fragment, Precedence, fragment},
    known::{Known, native_result},
    site::{Operand, SiteText, Value},
    splice::Infix,
    target::{Reference, Target},
    trusted::{Callee, Verdict},
};
use crate::{
    model::verdicts::Role,
    operators::{Family, Operator},
    syntax::{
        shapes::is_anonymous,
        text::{end, range, start},
    },
};

/// An assignment that is being rewritten.
struct Assignment<'n> {
    node: &'n AssignExpr,
    reference: Reference<'n>,
    infix: Infix,
    /// What the types say about its operator. Without a verdict, the operator dispatches.
    verdict: Option<Verdict>,
    is_used: bool,
}

impl Rewriter<'_> {
    /// `as_written` is the precedence of the source, and `is_used` is false where the value is dropped.
    pub(super) fn assignment(
        &mut self,
        node: &AssignExpr,
        as_written: Precedence,
        is_used: bool,
    ) -> Printed {
        let operator = self.context().compound(node);
        let verdict = self.verdict(node, Role::Operator);
        let is_native = operator.is_none() || matches!(verdict, Some(Verdict::Native));
        let is_rewritten = |it: &Reference| !is_native || self.is_indexed(*it);
        let Some(reference) = Reference::of_target(&node.left).filter(is_rewritten) else {
            self.visit_target(&node.left);
            let known = self.operand(&node.right);
            return match node.op {
                AssignOp::Assign => as_written.knowing(known),
                _ => as_written.printed(),
            };
        };
        let infix = self.infix(end(&node.left), node.op.as_str(), start(&node.right));
        // `a[k] = v;` -> `a.set(k, v);`
        if let Some(SimpleAssignTarget::Member(member)) = node.left.as_simple()
            && let Some(setter) = self.accessor(reference, Role::Write)
            && node.op == AssignOp::Assign
            && !is_used
        {
            self.trusted_brackets(start(member), member, &setter, "");
            self.replace_infix(&infix, ", ");
            self.argument(&node.right);
            self.edits.insert(end(node), ")", infix.at);
            return Precedence::Call.printed();
        }
        let needs_steps = self.needs_store(reference)
            || matches!(&verdict, Some(Verdict::Call(it)) if it.swapped || it.by.family == Family::InPlace);
        let assignment = Assignment {
            node,
            reference,
            infix,
            verdict,
            is_used,
        };
        self.with_temps(range(node), |this| match operator {
            Some(operator) if !needs_steps => this.compound(&assignment, operator),
            _ => this.stepwise(&assignment, operator),
        })
    }

    /// `f().x += v` -> `_$0 = f(), _$0.x = plus(_$0.x, v)`
    fn compound(&mut self, assignment: &Assignment, operator: &'static Operator) -> Printed {
        let Assignment { node, infix, .. } = assignment;
        let (left, reference) = (range(&node.left), assignment.reference);
        let plain_target = self.plain_target(reference);
        let is_split = plain_target.is_none();
        let target =
            plain_target.unwrap_or_else(|| self.split_target(reference, left.clone(), left.end));
        let site = if let Some(Verdict::Call(callee)) = &assignment.verdict {
            self.operand_at(&node.right, Precedence::Assignment);
            self.trusted_site(callee)
        } else {
            let (left_temp, right) = (self.temp(), self.operand(&node.right));
            let known = [self.known_target(reference), right];
            if let Some(result) = native_result(operator, &known) {
                return Precedence::Assignment.knowing(result);
            }
            let left = Operand {
                known: known[0],
                name: Some(target.text.clone()),
                temp: left_temp,
            };
            self.compound_site(assignment, operator, left, right)
        };
        let value = site.fitted(Precedence::Assignment);
        let written = if is_split { &target.text } else { "" };
        let read = if value.keeps[0] { &target.text } else { "" };
        let text = format!("{written} = {}{read}{}", value.open, value.middle);
        self.replace_infix(infix, &text);
        self.place(&node.right, &value, 1);
        self.edits.insert(end(node), value.close, infix.at);
        match is_split {
            true => Precedence::Sequence.printed(),
            false => Precedence::Assignment.printed(),
        }
    }

    /// The site that dispatches on the target's value and the right side.
    fn compound_site(
        &mut self,
        assignment: &Assignment,
        operator: &Operator,
        mut left: Operand,
        mut right: Known,
    ) -> SiteText {
        let node = assignment.node;
        if !self.optimizes_here() || is_anonymous(&node.right) {
            return self.call_site(operator);
        }
        // In `counts[k] += 1`, the target most likely holds a number.
        if left.known == Known::Nothing
            && node.right.is_lit()
            && right == Known::Number
            && matches!(operator.native_token(), "+" | "-")
        {
            left.known = Known::LikelyNumber;
        }
        [left.known, right] = self.in_context([left.known, right], start(node));
        let (bindings, name) = (&self.analysis.bindings, self.repeatable(&node.right, None));
        left.name = left.name.filter(|_| match assignment.reference {
            Reference::Variable(it) if name.is_some() => bindings.is_steady(it),
            Reference::Variable(it) => bindings.stays(it, &range(&node.right)),
            _ => false,
        });
        let (known, temp) = (right, self.temp());
        self.site(operator, [left, Operand { known, name, temp }])
    }

    /// An assignment whose read or write goes through a word, with each step in a temporary:
    /// `a[k] += v` -> `_$0 = READ, _$1 = v, _$r = plus(_$0, _$1), WRITE`
    fn stepwise(&mut self, assignment: &Assignment, operator: Option<&Operator>) -> Printed {
        let Assignment { node, infix, .. } = assignment;
        let target = self.split_target(assignment.reference, range(&node.left), end(node));
        let logical = node.op.to_update().filter(|_| operator.is_none());
        let held = operator.map(|_| self.named_temp());
        let before = match (&held, logical) {
            (Some(held), _) => {
                Fragment::assign(held, self.read(&target)).at(Precedence::Sequence) + ", "
            }
            (None, Some(logical)) => {
                format!("{} {logical} ", self.read(&target).at(Precedence::Binary))
            }
            (None, None) => String::new(),
        };
        self.replace_infix(infix, &before);

        let rest = self.edits.reserve(self.opening(start(&node.right)));
        let value = self.keep(&node.right, self.deferrable(&node.right));
        let last = match operator.zip(held) {
            Some((operator, text)) => {
                let known = self.known_target(assignment.reference);
                self.apply_and_store(
                    assignment,
                    operator,
                    &[Value { text, known }, value],
                    &target,
                )
            }
            None => self.write(&target, &value.text, assignment.is_used),
        };
        let steps = self.last_step(end(node), last, infix.at);
        if logical.is_some() {
            self.fit(rest, range(&node.right), steps, Precedence::Binary);
        }
        steps
    }

    /// Applies the operator to the value that the target held and the right side, and writes the result.
    fn apply_and_store(
        &mut self,
        assignment: &Assignment,
        operator: &Operator,
        values: &[Value; 2],
        target: &Target,
    ) -> Fragment {
        let [held, value] = values.each_ref().map(|it| it.text.as_str());
        let known = values.each_ref().map(|it| it.known);
        let mut numbers = Vec::new();
        let applied = match &assignment.verdict {
            Some(Verdict::Native) => {
                let applied = fragment!(Assignment, "{held} {} {value}", assignment.node.op);
                return Fragment::sequence([applied, self.write(target, held, assignment.is_used)]);
            }
            Some(Verdict::Call(callee)) if callee.by.family == Family::InPlace => {
                return self.change_in_place(callee, [held, value], target, assignment.is_used);
            }
            Some(Verdict::Call(callee)) => self.call_of(callee, &[held, value]),
            // Where numbers are likely, they are written at once. `this.z += 0` leaves the value as
            // it was, and would otherwise take the slow path of an object that was changed in place.
            None if matches!(target.reference, Reference::Member(_))
                && self.optimizes_here()
                && !self.is_indexed(target.reference)
                && !self.is_worth_caching(operator, &known) =>
            {
                numbers = self.numeric_branches(operator, values);
                self.beyond_numbers(operator, values)
            }
            None => self.apply(operator, values),
        };
        let result = self.scratch("r");
        let stored = self.store(target, held, &result, assignment.is_used);
        let written = |(test, number)| (test, Fragment::assign(&target.text, number));
        Fragment::choice(
            numbers.into_iter().map(written),
            Fragment::sequence([Fragment::assign(&result, applied), stored]),
        )
    }

    /// Calls a trusted definition of `+=`, where a result of `undefined` means the left operand.
    fn change_in_place(
        &mut self,
        callee: &Callee,
        operands @ [held, _]: [&str; 2],
        target: &Target,
        is_used: bool,
    ) -> Fragment {
        let write_back = self.write_back_function(target.reference, callee);
        let result = self.scratch("r");
        let called = Fragment::assign(&result, self.call_of(callee, &operands));
        let is_undefined = Fragment::binary(called, "===", "void 0");
        let Some(write_back) = write_back else {
            let defaulted = Fragment::assign(&result, Fragment::name(held));
            let stored = self.store(target, held, &result, is_used);
            return Fragment::sequence([Fragment::all([is_undefined, defaulted]), stored]);
        };
        // `(r = held.add(v)) === void 0 || r === held ? _$writeBack0(o, held) : o.p = r`
        let is_same = Fragment::any([is_undefined, fragment!(Binary, "{result} === {held}")]);
        let kept = fragment!(Call, "{write_back}({}, {held})", target.object);
        Fragment::choice([(is_same, kept)], self.write(target, &result, is_used))
    }
}
