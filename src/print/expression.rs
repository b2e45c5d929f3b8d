//! Rewrites an expression in its place, and gives it the parentheses that the place needs.
//!
//! The printer of a construct adds no parentheses around its own text. It reports the text's
//! precedence, and [`Rewriter::fit`] compares that with what the surrounding code needs.

use std::ops::Range;

use swc_ecma_ast::Expr;
use swc_ecma_visit::VisitWith;

use super::{
    Rewriter,
    fragment::{Fragment, Precedence},
    frames::FrameKind,
    known::Known,
};
use crate::syntax::{
    edits::Slot,
    shapes,
    text::{range, start},
};

/// What became of an expression.
#[derive(Clone, Copy)]
pub struct Printed {
    pub precedence: Precedence,
    pub known: Known,
}

impl Precedence {
    pub fn knowing(self, known: Known) -> Printed {
        Printed {
            precedence: self,
            known,
        }
    }

    /// An expression of this precedence, of whose value nothing is known.
    pub fn printed(self) -> Printed {
        self.knowing(Known::Nothing)
    }
}

impl Rewriter<'_> {
    pub(super) fn expression(&mut self, expr: &Expr) {
        self.operand(expr);
    }

    /// Rewrites an expression whose surroundings stay. It must bind as tightly as it did, but only
    /// `new` needs more than a call.
    pub(super) fn operand(&mut self, expr: &Expr) -> Known {
        self.operand_at(expr, Precedence::of(expr).min(Precedence::Call))
            .known
    }

    /// Rewrites an expression for a place that needs at least the given precedence.
    pub(super) fn operand_at(&mut self, expr: &Expr, mut needed: Precedence) -> Printed {
        // `-a as T ** b` -> `(-a as T) ** b`
        if self.stripping.needs_parentheses(expr) {
            needed = Precedence::Primary;
        }
        if expr.is_ident() || (expr.is_lit() && needed <= Precedence::Postfix) {
            return self.unfitted(expr, true);
        }
        let slot = self.edits.reserve(self.opening(start(expr)));
        let printed = self.unfitted(expr, true);
        let printed = self.fit(slot, range(expr), printed, needed);
        self.edits.release(slot);
        printed
    }

    /// Rewrites an expression whose value is dropped, as in a statement.
    pub(super) fn discarded(&mut self, expr: &Expr) {
        if let Expr::Seq(list) = expr {
            return list.exprs.iter().for_each(|it| self.discarded(it));
        }
        let slot = self.edits.reserve(self.opening(start(expr)));
        let printed = self.unfitted(expr, false);
        self.fit(slot, range(expr), printed, Precedence::Destructuring);
        self.edits.release(slot);
    }

    /// Encloses what was printed for `range`, if it binds too loosely. `slot` is in front of it.
    pub(super) fn fit(
        &mut self,
        slot: Slot,
        range: Range<usize>,
        printed: Printed,
        needed: Precedence,
    ) -> Printed {
        if printed.precedence >= needed {
            return printed;
        }
        // A later compiler would drop plain parentheses, since only V8 needs them there.
        let open = match printed.precedence {
            Precedence::Destructuring => self.detached(),
            _ => "(",
        };
        self.edits.prepend(slot, open, Some(range.start));
        self.edits.insert(range.end, ")", range.start);
        Precedence::Primary.knowing(printed.known)
    }

    /// Ends a sequence whose earlier steps stand where the operands did.
    pub(super) fn last_step(&mut self, at: usize, step: Fragment, origin: usize) -> Printed {
        self.edits.insert(at, step.at(Precedence::Sequence), origin);
        Precedence::Sequence.printed()
    }

    /// Hands an expression to the printer of its construct.
    fn unfitted(&mut self, expr: &Expr, is_used: bool) -> Printed {
        let as_written = Precedence::of(expr);
        let Some(words) = self.scope else {
            expr.visit_children_with(self);
            return as_written.printed();
        };
        let rewritten = match expr {
            _ if let Some(printed) = self.trusted(expr) => Some(printed),
            Expr::Bin(it) => Some(self.binary(it, as_written)),
            Expr::Unary(it) => Some(self.unary(it)),
            Expr::Update(it) => Some(self.tracked_update(it, is_used)),
            Expr::Assign(it) => Some(self.tracked_assignment(it, as_written, is_used)),
            Expr::Call(_) if self.is_moved_call(expr) => {
                self.in_frame(FrameKind::Bare, |this| expr.visit_children_with(this));
                Some(as_written.printed())
            }
            Expr::Cond(it) => {
                self.expression(&it.test);
                Some(as_written.knowing(self.operand(&it.cons).or(self.operand(&it.alt))))
            }
            // The precedence of `a[k]!` is that of whatever `a[k]` becomes.
            Expr::TsNonNull(it) => {
                Some(self.operand_at(&it.expr, as_written.min(Precedence::Call)))
            }
            _ if let Some(inner) = shapes::wrapped(expr) => {
                Some(as_written.knowing(self.operand(inner)))
            }
            _ if words.index || words.call => {
                self.chain(expr).map(|it| it.knowing(self.known(expr)))
            }
            _ => None,
        };
        rewritten.unwrap_or_else(|| {
            expr.visit_children_with(self);
            as_written.knowing(self.known(expr))
        })
    }
}
