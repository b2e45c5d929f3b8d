//! Trusted sites that write: `t += v`, `a[k] = v`, `++t` and `t++`.

use swc_ecma_ast::{AssignExpr, AssignOp, SimpleAssignTarget, UpdateExpr};
use swc_ecma_visit::VisitWith;

use super::{
    callee::{Callee, Verdict},
    functions::FileFunction,
};
use crate::{
    model::verdicts::Role,
    operators::Family,
    print::{
        Rewriter,
        splice::Infix,
        target::{Reference, Target},
    },
    syntax::text::{end, range, start},
};

impl Rewriter<'_> {
    pub(super) fn trusted_assignment(
        &mut self,
        node: &AssignExpr,
        verdict: Option<Verdict>,
        is_used: bool,
    ) -> bool {
        let Some(reference) = Reference::of_target(&node.left) else {
            return false;
        };
        let infix = self.infix(end(&node.left), node.op.as_str(), start(&node.right));
        let setter = self
            .accessor(reference, Role::Write)
            .filter(|_| node.op == AssignOp::Assign);
        match (verdict, setter, node.left.as_simple()) {
            // `a[k] = v;` -> `a.set(k, v);`
            (None, Some(setter), Some(SimpleAssignTarget::Member(member))) if !is_used => {
                self.trusted_brackets(member, &setter, "");
                self.replace_infix(&infix, ", ");
                self.argument(&node.right);
                self.edits.insert(end(node), ")", infix.at);
            }
            (None, None, _) => return false,
            (Some(Verdict::Native), ..) if !self.is_indexed(reference) => {
                self.visit_parts(reference);
                self.expression(&node.right);
            }
            (verdict, ..) => self.with_temps(range(node), |this| match verdict {
                Some(Verdict::Call(callee))
                    if !callee.swapped
                        && callee.by.family != Family::InPlace
                        && !this.needs_store(reference) =>
                {
                    this.reassign(node, reference, &callee, &infix)
                }
                verdict => this.assign_stepwise(node, reference, verdict, &infix, is_used),
            }),
        }
        true
    }

    /// `t += v` -> `t = t.add(v)`
    fn reassign(
        &mut self,
        node: &AssignExpr,
        reference: Reference,
        callee: &Callee,
        infix: &Infix,
    ) {
        let plain_target = self.plain_target(reference);
        let is_split = plain_target.is_none();
        let target = plain_target.unwrap_or_else(|| {
            self.edits.insert(self.opening(start(node)), "(", infix.at);
            self.split_target(reference, range(&node.left), end(&node.left))
        });
        let (read, name) = (target.text.as_str(), self.callee_name(callee));
        let (written, close) = if is_split { (read, "))") } else { ("", ")") };
        let middle = match callee.is_method() {
            true => format!("{written} = {read}{name}("),
            false => format!("{written} = {name}({read}, "),
        };
        self.replace_infix(infix, &middle);
        self.argument(&node.right);
        self.edits.insert(end(node), close, infix.at);
    }

    /// `a[k] += v` -> `(_$0 = a.get(k), _$1 = v, _$2 = _$0 + _$1, a.set(k, _$2), _$2)`. A plain `=` has no verdict.
    fn assign_stepwise(
        &mut self,
        node: &AssignExpr,
        reference: Reference,
        verdict: Option<Verdict>,
        infix: &Infix,
        is_used: bool,
    ) {
        self.edits.insert(self.opening(start(node)), "(", infix.at);
        let target = self.split_target(reference, range(&node.left), end(node));
        let Some(verdict) = verdict else {
            self.replace_infix(infix, "");
            let value = self.keep(&node.right, self.deferrable(&node.right));
            let write = self.trusted_write(&target, None, &value, is_used);
            return self.edits.insert(end(node), write + ")", infix.at);
        };
        let held = self.named_temp();
        let read = format!("{held} = {}, ", self.trusted_read(&target));
        self.replace_infix(infix, &read);
        let value = self.keep(&node.right, self.deferrable(&node.right));

        let steps = match verdict {
            Verdict::Native => {
                let write = self.trusted_write(&target, None, &held, is_used);
                format!("{held} {} {value}, {write}", node.op)
            }
            // `o.p += v` -> `(r = held.add(v)) === void 0 || r === held ? _$writeBack0(o, held) : o.p = r`
            Verdict::Call(callee)
                if let Some(keep) = self.write_back_function(reference, &callee) =>
            {
                let (result, call) = (self.named_temp(), self.call_text(&callee, &[&held, &value]));
                let is_same = format!("({result} = {call}) === void 0 || {result} === {held}");
                format!(
                    "{is_same} ? {keep}({}, {held}) : {} = {result}",
                    target.object, target.text
                )
            }
            Verdict::Call(callee) => {
                let (result, call) = (self.named_temp(), self.call_text(&callee, &[&held, &value]));
                let write = self.trusted_write(&target, Some(&held), &result, is_used);
                match callee.by.family {
                    Family::InPlace => {
                        format!("({result} = {call}) === void 0 && ({result} = {held}), {write}")
                    }
                    _ => format!("{result} = {call}, {write}"),
                }
            }
        };
        self.edits.insert(end(node), steps + ")", infix.at);
    }

    /// `v++` -> `(_$0 = v, _$1 = _$0.next(), v = _$1, _$0)`
    pub(super) fn trusted_update(
        &mut self,
        node: &UpdateExpr,
        verdict: Verdict,
        is_used: bool,
    ) -> bool {
        let Some(reference) = Reference::of_expression(&node.arg) else {
            return false;
        };
        if matches!(verdict, Verdict::Native) && !self.is_indexed(reference) {
            self.visit_parts(reference);
            return true;
        }
        self.with_temps(range(node), |this| {
            let at = if node.prefix {
                start(node)
            } else {
                end(node) - 2
            };
            this.edits.insert(this.opening(start(node)), "(", at);
            this.edits.remove(at..at + 2);
            let target = this.split_target(reference, range(&node.arg), end(node));
            let (old, new) = (this.named_temp(), this.named_temp());
            let read = this.trusted_read(&target);
            let yields_new = is_used && node.prefix;
            let yielded = if is_used && !node.prefix {
                format!(", {old}")
            } else {
                String::new()
            };
            let steps = match verdict {
                Verdict::Native => {
                    let write = this.trusted_write(&target, None, &new, yields_new);
                    format!("{new} = {read}, {old} = {new}{}, {write}{yielded}", node.op)
                }
                // A postfix definition changes its operand itself.
                Verdict::Call(callee) if callee.by.family == Family::Postfix => {
                    format!("{old} = {read}, {}", this.call_text(&callee, &[&old]))
                }
                // Without a definition of its own, it is `v + 1`.
                Verdict::Call(callee) => {
                    let call = this.call_text(&callee, &[old.as_str(), "1"][..callee.by.arity]);
                    let write = this.trusted_write(&target, Some(&old), &new, yields_new);
                    format!("{old} = {read}, {new} = {call}, {write}{yielded}")
                }
            };
            this.edits.insert(end(node), steps + ")", at);
        });
        true
    }

    /// For a named property whose value a method changes in place, which makes that value an object.
    fn write_back_function(&mut self, reference: Reference, callee: &Callee) -> Option<String> {
        let Reference::Member(member) = reference else {
            return None;
        };
        let property = member.prop.as_ident()?.sym.to_string();
        let is_in_place =
            callee.by.family == Family::InPlace && callee.is_method() && !callee.swapped;
        (is_in_place && self.can_declare_functions())
            .then(|| self.file_function(FileFunction::WriteBack { property }))
    }

    /// Visits what is inside a target that stays as written.
    fn visit_parts(&mut self, reference: Reference) {
        match reference {
            Reference::Variable(name) => name.visit_with(self),
            Reference::Member(member) => member.visit_children_with(self),
            Reference::Super(member) => member.visit_children_with(self),
        }
    }

    /// What serves the brackets of a target.
    fn accessor(&self, reference: Reference, role: Role) -> Option<Callee> {
        match reference {
            Reference::Member(member) if self.is_indexed(reference) => self.callee(member, role),
            _ => None,
        }
    }

    fn trusted_read(&mut self, target: &Target) -> String {
        match self
            .accessor(target.reference, Role::Read)
            .zip(target.key.as_ref())
        {
            Some((getter, key)) => self.call_text(&getter, &[&target.object, key]),
            None => self.read(target),
        }
    }

    /// `held` is what the target held before, if the value may be the same object.
    fn trusted_write(
        &mut self,
        target: &Target,
        held: Option<&str>,
        value: &str,
        is_used: bool,
    ) -> String {
        let setter = self.accessor(target.reference, Role::Write);
        match (setter.zip(target.key.as_ref()), held) {
            (Some((setter, key)), _) => {
                let call = self.call_text(&setter, &[&target.object, key, value]);
                if is_used {
                    format!("{call}, {value}")
                } else {
                    call
                }
            }
            (None, Some(held)) => self.store(target, held, value),
            (None, None) => self.write(target, value),
        }
    }
}
