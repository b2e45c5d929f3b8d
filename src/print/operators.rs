//! Unary and binary operators: `-a + b` -> `Function[Symbol.plus](Function[Symbol.unaryMinus](a), b)`

use std::iter::successors;

use swc_ecma_ast::{BinExpr, BinaryOp, Expr, UnaryExpr, UnaryOp};
use swc_ecma_visit::VisitWith;

use super::{
    Rewriter,
    expression::Printed,
    fragment::Precedence,
    known::{Known, native_result},
    site::{Operand, SiteText},
};
use crate::syntax::{
    shapes::is_anonymous,
    text::{end, past_blanks, range, start},
};

/// A chain of more operators is written as a list. V8 refuses calls that nest 2,000 deep.
const MAX_NESTED: usize = 32;

impl Rewriter<'_> {
    pub(super) fn unary(&mut self, node: &UnaryExpr) -> Printed {
        let Some(operator) = self.context().unary(node) else {
            if node.op == UnaryOp::Delete {
                return self.delete(node);
            }
            self.expression(&node.arg);
            return Precedence::Unary.knowing(match node.op {
                UnaryOp::TypeOf => Known::String,
                UnaryOp::Void => Known::Nullish,
                _ => Known::Nothing,
            });
        };
        let at = start(node);
        let slot = self.edits.reserve(at);
        let known = self.operand(&node.arg);
        if let Some(result) = native_result(operator, &[known]) {
            return Precedence::Unary.knowing(result);
        }
        let site = if self.optimizes_here() && !is_anonymous(&node.arg) {
            let (name, temp) = (self.repeatable(&node.arg, None), self.freeing(Self::temp));
            self.site(operator, [Operand { known, name, temp }])
        } else {
            self.call_site(operator)
        };
        self.edits.prepend(slot, &site.open, Some(at));
        self.edits.remove(at..past_blanks(self.source, at + 1));
        self.place(&node.arg, &site, 0);
        self.edits.insert(end(node), site.close, at);
        site.precedence
            .knowing(self.overloadable_result(operator, &[known]))
    }

    pub(super) fn binary(&mut self, node: &BinExpr, as_written: Precedence) -> Printed {
        let context = self.context();
        let Some(operator) = context.binary(node) else {
            if context.dispatches_in(node) {
                return self.with_temps(range(node), |this| this.has_index(node));
            }
            node.visit_children_with(self);
            self.note_native(node);
            return as_written.printed();
        };
        let spine = successors(Some(node), |it| {
            it.left.as_bin().filter(|it| context.binary(it).is_some())
        });
        if spine.clone().nth(MAX_NESTED).is_some() {
            return self.with_temps(range(node), |this| this.long_chain(spine.collect()));
        }

        let slot = self.edits.reserve(self.opening(start(node)));
        let left = self.operand(&node.left);
        let has_less_than = self.native_less_than >= Some(start(node));
        let (left_temp, right, right_temp) =
            self.freeing(|this| (this.temp(), this.operand(&node.right), this.temp()));
        if let Some(result) = native_result(operator, &[left, right]) {
            self.note_native(node);
            return as_written.knowing(result);
        }
        let [left, right] = self.in_context([left, right], start(node));
        let mut site =
            if self.optimizes_here() && !is_anonymous(&node.left) && !is_anonymous(&node.right) {
                let right_name = self.repeatable(&node.right, None);
                let between = right_name.is_none().then(|| range(&node.right));
                let left_name = self.repeatable(&node.left, between.as_ref());
                let left = Operand {
                    known: left,
                    name: left_name,
                    temp: left_temp,
                };
                let right = Operand {
                    known: right,
                    name: right_name,
                    temp: right_temp,
                };
                self.site(operator, [left, right])
            } else {
                self.call_site(operator)
            };
        // To TypeScript, `f(i < j, j > (k))` calls `i` with type arguments.
        if site.is_call() && has_less_than && self.language.is_typescript() {
            site.open.push('(');
            site.middle.insert(0, ')');
        }
        let infix = self.infix(end(&node.left), operator.token, start(&node.right));
        self.edits.prepend(slot, &site.open, Some(infix.at));
        self.place(&node.left, &site, 0);
        self.replace_infix(&infix, &site.middle);
        self.place(&node.right, &site, 1);
        self.edits.insert(end(node), site.close, infix.at);
        site.precedence
            .knowing(self.overloadable_result(operator, &[left, right]))
    }

    pub(super) fn note_native(&mut self, node: &BinExpr) {
        if node.op == BinaryOp::Lt {
            self.native_less_than = Some(start(node));
        }
    }

    /// Fits the text of an operand to its site.
    pub(super) fn place(&mut self, operand: &Expr, site: &SiteText, index: usize) {
        if !site.keeps[index] {
            self.erase(range(operand));
        } else if site.is_call() {
            self.unparenthesize(operand);
        }
    }

    /// `a + b + c` -> `_$0 = (0, a), _$0 = plus(_$0, b), plus(_$0, c)`. `spine` lists the operators
    /// from the outside in.
    fn long_chain(&mut self, spine: Vec<&BinExpr>) -> Printed {
        let (whole, first) = (spine[0], &spine[spine.len() - 1].left);
        let open = self.edits.reserve(self.opening(start(whole)));
        let mut known = self.operand(first);
        let temp = self.temp();
        // The slot in front of the latest application, once there is one.
        let mut latest = None;
        for node in spine.into_iter().rev() {
            let operator = self
                .context()
                .binary(node)
                .expect("the spine holds no other");
            let infix = self.infix(end(&node.left), operator.token, start(&node.right));
            let comma = self.edits.reserve(end(&node.left));
            let slot = self.edits.reserve(end(&node.left));
            let right = self.operand(&node.right);
            if let (Some(result), None) = (native_result(operator, &[known, right]), latest) {
                known = result;
                continue;
            }
            let name = self.name_of(temp);
            match latest.replace((slot, infix.at)) {
                Some((previous, at)) => {
                    self.edits
                        .prepend(previous, &format!("{name} = "), Some(at))
                }
                None => {
                    self.edits.prepend(
                        open,
                        &format!("{name} = {}", self.detached()),
                        Some(infix.at),
                    );
                    self.edits.prepend(comma, ")", Some(infix.at));
                }
            }
            self.edits.append(comma, ", ");
            let call = format!("{}({name}, ", self.dispatcher(operator));
            self.replace_infix(&infix, &call);
            self.edits.insert(end(node), ")", infix.at);
            known = Known::Nothing;
        }
        match latest {
            Some(_) => Precedence::Sequence.knowing(known),
            None => Precedence::Binary.knowing(known),
        }
    }
}
