//! Assignment: `t += v` -> `t = Function[Symbol.plus](t, v)`

use swc_ecma_ast::{AssignExpr, AssignOp};
use swc_ecma_visit::VisitWith;

use super::{
    Rewriter,
    known::{Known, native_result},
    site::{Operand, Value},
    splice::Infix,
    target::{Reference, Target},
};
use crate::{
    operators::Operator,
    syntax::{
        shapes::is_anonymous,
        text::{end, range, start},
    },
};

impl Rewriter<'_> {
    pub(super) fn assignment(&mut self, node: &AssignExpr) -> Known {
        let operator = self.context().compound(node);
        let rewritten = |it: &Reference| operator.is_some() || self.is_indexed(*it);
        let Some(reference) = Reference::of_target(&node.left).filter(rewritten) else {
            node.left.visit_with(self);
            let known = self.operand(&node.right);
            return if node.op == AssignOp::Assign {
                known
            } else {
                Known::Nothing
            };
        };
        let infix = self.infix(end(&node.left), node.op.as_str(), start(&node.right));
        self.with_temps(range(node), |this| match operator {
            Some(operator) if !this.needs_store(reference) => {
                this.compound(node, reference, operator, &infix)
            }
            _ => {
                this.stepwise(node, reference, operator, &infix);
                Known::Nothing
            }
        })
    }

    /// `f().x += v` -> `(_$0 = f(), _$0.x = plus(_$0.x, v))`
    fn compound(
        &mut self,
        node: &AssignExpr,
        reference: Reference,
        operator: &'static Operator,
        infix: &Infix,
    ) -> Known {
        let plain_target = self.plain_target(reference);
        let is_split = plain_target.is_none();
        let target = plain_target.unwrap_or_else(|| {
            self.edits.insert(self.opening(start(node)), "(", infix.at);
            self.split_target(reference, range(&node.left), end(&node.left))
        });
        let (left_temp, right, right_temp) = (self.temp(), self.operand(&node.right), self.temp());

        let variable = match reference {
            Reference::Variable(name) => Some(name),
            _ => None,
        };
        let bindings = &self.analysis.bindings;
        let left = self.known_target(reference);
        if let Some(result) = native_result(operator, &[left, right]) {
            return result;
        }
        // `counts[k] += 1`
        let counts = left == Known::Nothing
            && node.right.is_lit()
            && right == Known::Number
            && matches!(operator.native_token(), "+" | "-");
        let left = if counts { Known::LikelyNumber } else { left };
        let [left, right] = self.in_context([left, right], start(node));
        let site = if self.guards() && !is_anonymous(&node.right) {
            let right_name = self.repeatable(&node.right, None);
            let stays = variable.is_some_and(|it| match right_name {
                Some(_) => bindings.is_steady(it),
                None => bindings.stays(it, &range(&node.right)),
            });
            let left = Operand {
                known: left,
                name: stays.then(|| target.text.clone()),
                temp: left_temp,
            };
            self.site(
                operator,
                [
                    left,
                    Operand {
                        known: right,
                        name: right_name,
                        temp: right_temp,
                    },
                ],
            )
        } else {
            self.call_site(operator)
        };
        let written = if is_split { &target.text } else { "" };
        let read = if site.keeps[0] { &target.text } else { "" };
        self.replace_infix(
            infix,
            &format!("{written} = {}{read}{}", site.open, site.middle),
        );
        self.place(&node.right, &site, 1);
        self.edits.insert(
            end(node),
            site.close + if is_split { ")" } else { "" },
            infix.at,
        );
        Known::Nothing
    }

    /// An assignment whose read or write goes through a word, with each step in a temporary:
    /// `a[k] += v` -> `(_$0 = READ, _$1 = v, _$2 = plus(_$0, _$1), WRITE)`
    fn stepwise(
        &mut self,
        node: &AssignExpr,
        reference: Reference,
        operator: Option<&'static Operator>,
        infix: &Infix,
    ) {
        self.edits.insert(self.opening(start(node)), "(", infix.at);
        let target = self.split_target(reference, range(&node.left), end(node));
        let logical = node.op.to_update().filter(|_| operator.is_none());
        let held = operator.map(|_| self.named_temp());
        let before = match (&held, logical) {
            (Some(held), _) => format!("{held} = {}, ", self.read(&target)),
            (None, Some(logical)) => format!("{} {logical} (", self.read(&target)),
            (None, None) => String::new(),
        };
        self.replace_infix(infix, &before);

        let name = self.deferrable(&node.right);
        let (value, known) = self.keep_known(&node.right, name);
        let after = match operator.zip(held) {
            Some((operator, held)) => {
                let values = [
                    Value {
                        text: held,
                        known: self.known_target(reference),
                    },
                    Value { text: value, known },
                ];
                self.apply_and_store(operator, &values, &target)
            }
            None => self.write(&target, &value) + if logical.is_some() { ")" } else { "" },
        };
        self.edits.insert(end(node), after + ")", infix.at);
    }

    /// Numbers are written at once where they are likely. `this.z += 0` leaves the value as it was,
    /// and would otherwise take the slow way of an object that was changed in place.
    fn apply_and_store(
        &mut self,
        operator: &Operator,
        values: &[Value; 2],
        target: &Target,
    ) -> String {
        let known = values.each_ref().map(|it| it.known);
        let writes_numbers = matches!(target.reference, Reference::Member(_))
            && self.guards()
            && !self.is_indexed(target.reference)
            && !self.is_worth_dispatch(operator, &known);
        let applied = match writes_numbers {
            true => self.beyond_numbers(operator, values),
            false => self.apply(operator, values),
        };
        let result = self.scratch("r");
        let stored = self.store(target, &values[0].text, &result);
        if !writes_numbers {
            return format!("{result} = {applied}, {stored}");
        }
        let numbers = self.numeric_branches(operator, values, &format!("{} = ", target.text));
        format!("{numbers}({result} = {applied}, {stored})")
    }
}
