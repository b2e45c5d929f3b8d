//! JSX, whose expressions a framework may run later, again, or inside one another.

use swc_ecma_ast::*;
use swc_ecma_visit::{Visit, VisitWith, noop_visit_type};

use super::{Rewriter, abi::Helper, frames::FrameKind};
use crate::{
    names::Bindings,
    names::tools::jsx::{EVALUATE_ONCE, assigned_by},
    operators::Operator,
    syntax::text::start,
};

impl Rewriter<'_> {
    /// Solid makes a getter of each expression, so they can share no temporaries.
    pub(super) fn jsx(&mut self, node: &impl VisitWith<Self>) {
        self.in_frame(FrameKind::Bare, |this| node.visit_children_with(this));
    }

    /// React reads `ref={inputs[i]}`, and Solid assigns to it.
    pub(super) fn jsx_attribute(&mut self, node: &JSXAttr) {
        match assigned_by(node).and_then(Expr::as_member) {
            Some(member) => self.as_reference(member, Helper::Reference),
            None => node.visit_children_with(self),
        }
    }

    pub(super) fn jsx_expression(&mut self, node: &JSXExprContainer) {
        if let (JSXExpr::Expr(expr), Some(_)) = (&node.expr, self.scope) {
            self.keep_eager(expr, start(node) + 1);
        }
        node.visit_children_with(self);
    }

    /// `<Row id={next++} />` counts once. With a call in its place, Solid would count at each
    /// read of the prop.
    fn keep_eager(&mut self, expr: &Expr, at: usize) {
        let mut contents = Contents {
            bindings: &self.analysis.bindings,
            is_lazy: false,
            has_operator: false,
            has_changing_name: false,
        };
        expr.visit_with(&mut contents);
        if !contents.is_lazy && contents.has_operator && contents.has_changing_name {
            self.edits.insert(at, format!("{EVALUATE_ONCE} "), at);
        } else if let (true, Expr::Object(object)) = (contents.is_lazy, expr) {
            // Each value of a `style` or a `classList` is judged alone.
            let properties = object.props.iter();
            for property in properties.filter_map(|it| it.as_prop()?.as_key_value()) {
                self.keep_eager(&property.value, start(&property.value));
            }
        }
    }
}

/// What an expression holds, outside its functions.
struct Contents<'a> {
    bindings: &'a Bindings,
    /// Whether Solid would defer it as the source has it.
    is_lazy: bool,
    has_operator: bool,
    has_changing_name: bool,
}

impl Visit for Contents<'_> {
    noop_visit_type!();

    fn visit_expr(&mut self, node: &Expr) {
        match node {
            Expr::Fn(_) | Expr::Arrow(_) => return,
            Expr::Call(_)
            | Expr::Member(_)
            | Expr::SuperProp(_)
            | Expr::OptChain(_)
            | Expr::TaggedTpl(_)
            | Expr::JSXElement(_)
            | Expr::JSXFragment(_) => self.is_lazy = true,
            Expr::Bin(it) if it.op == BinaryOp::In => self.is_lazy = true,
            Expr::Bin(it) => self.has_operator |= Operator::binary(it.op).is_some(),
            Expr::Unary(it) => self.has_operator |= Operator::unary(it.op).is_some(),
            Expr::Update(_) => self.has_operator = true,
            Expr::Assign(it) => self.has_operator |= Operator::compound(it.op).is_some(),
            _ => {}
        }
        if !self.is_lazy {
            node.visit_children_with(self);
        }
    }

    fn visit_ident(&mut self, node: &Ident) {
        self.has_changing_name |= !self.bindings.is_steady(node);
    }

    fn visit_member_expr(&mut self, _: &MemberExpr) {
        self.is_lazy = true;
    }

    fn visit_expr_or_spread(&mut self, node: &ExprOrSpread) {
        self.is_lazy |= node.spread.is_some();
        node.visit_children_with(self);
    }

    fn visit_spread_element(&mut self, _: &SpreadElement) {
        self.is_lazy = true;
    }

    fn visit_function(&mut self, _: &Function) {}
}
