//! Adds the parentheses that generated code and the removal of casts call for. The source's own
//! all stay: `(0, a.b)()`, `(a?.b).c` and `class extends (() => {}) {}` depend on them.

use swc_common::{DUMMY_SP, util::take::Take};
use swc_ecma_ast::{
    ArrowFunctionBody, AssignExpr, AssignTarget, AssignTargetPat, BinExpr, BinaryOp, Callee,
    Decorator, ExportDefaultExpr, Expr, ExprStmt, Lit, MemberExpr, OptChainBase, ParenExpr,
    Program, SimpleAssignTarget,
};
use swc_ecma_visit::{VisitMut, VisitMutWith};

use crate::{
    analysis::shapes::is_anonymous,
    text::{end, next_token},
};

pub fn add_missing(program: &mut Program, source: &str) {
    program.visit_mut_with(&mut Parentheses { source });
}

fn wrap(expression: &mut Expr) {
    let expr = Box::new(expression.take());
    let span = DUMMY_SP;
    *expression = ParenExpr { span, expr }.into();
}

/// The inlined member of a `const enum` can be one.
fn is_negative(expression: &Expr) -> bool {
    matches!(expression, Expr::Lit(Lit::Num(it)) if it.value.is_sign_negative())
}

/// Wraps the operand that an expression starts with, if it could be taken for something else there.
fn guard_start(mut expression: &mut Expr, is_misread: fn(&Expr) -> bool) {
    loop {
        let is_pattern =
            |it: &AssignTarget| matches!(it.as_pat(), Some(AssignTargetPat::Object(_)));
        if is_misread(expression)
            || expression
                .as_assign()
                .is_some_and(|it| is_pattern(&it.left))
        {
            return wrap(expression);
        }
        expression = match expression {
            Expr::Bin(it) => &mut it.left,
            Expr::Cond(it) => &mut it.test,
            Expr::Member(it) => &mut it.obj,
            Expr::Seq(it) => &mut it.exprs[0],
            Expr::TaggedTpl(it) => &mut it.tag,
            Expr::Update(it) if !it.prefix => &mut it.arg,
            Expr::Assign(it) => match &mut it.left {
                AssignTarget::Simple(SimpleAssignTarget::Member(it)) => &mut it.obj,
                _ => return,
            },
            Expr::Call(it) => match &mut it.callee {
                Callee::Expr(callee) => callee,
                _ => return,
            },
            Expr::OptChain(it) => match &mut *it.base {
                OptChainBase::Member(it) => &mut it.obj,
                OptChainBase::Call(it) => &mut it.callee,
            },
            _ => return,
        };
    }
}

struct Parentheses<'a> {
    source: &'a str,
}

impl VisitMut for Parentheses<'_> {
    /// Stripping drops those of `(f) = () => {}`, and the function would gain a name.
    fn visit_mut_assign_expr(&mut self, assignment: &mut AssignExpr) {
        assignment.visit_mut_children_with(self);
        if let Some(name) = assignment.left.as_ident()
            && is_anonymous(&assignment.right)
            && (1..self.source.len()).contains(&end(&name.id))
            && self.source[next_token(self.source, end(&name.id))..].starts_with(')')
        {
            let (span, expr) = (DUMMY_SP, name.id.clone().into());
            assignment.left = SimpleAssignTarget::Paren(ParenExpr { span, expr }).into();
        }
    }

    /// `<T>{ a }.a;`, and the function of a namespace.
    fn visit_mut_expr_stmt(&mut self, statement: &mut ExprStmt) {
        statement.visit_mut_children_with(self);
        let is_misread = |it: &Expr| it.is_object() || it.is_fn_expr() || it.is_class();
        guard_start(&mut statement.expr, is_misread);
    }

    /// `() => <T>{ a }`
    fn visit_mut_arrow_function_body(&mut self, body: &mut ArrowFunctionBody) {
        body.visit_mut_children_with(self);
        if let ArrowFunctionBody::Expr(expression) = body {
            guard_start(expression, Expr::is_object);
        }
    }

    /// `export default <T>function f() {}` declares no `f`.
    fn visit_mut_export_default_expr(&mut self, export: &mut ExportDefaultExpr) {
        export.visit_mut_children_with(self);
        guard_start(&mut export.expr, |it| it.is_fn_expr() || it.is_class());
    }

    /// The parser drops those of `@(a[0])`.
    fn visit_mut_decorator(&mut self, decorator: &mut Decorator) {
        decorator.visit_mut_children_with(self);
        let call = decorator.expr.as_call();
        let mut path = call
            .and_then(|it| it.callee.as_expr())
            .unwrap_or(&decorator.expr);
        while let Some(member) = path.as_member().filter(|it| !it.prop.is_computed()) {
            path = &member.obj;
        }
        if !path.is_ident() && !decorator.expr.is_paren() {
            wrap(&mut decorator.expr);
        }
    }

    /// `-a as T ** b`, and the `N || (N = {})` of a namespace.
    fn visit_mut_bin_expr(&mut self, binary: &mut BinExpr) {
        binary.visit_mut_children_with(self);
        let left = &mut binary.left;
        if binary.op == BinaryOp::Exp
            && (left.is_unary() || left.is_await_expr() || is_negative(left))
        {
            wrap(left);
        }
        if binary.right.is_assign() {
            wrap(&mut binary.right);
        }
    }

    fn visit_mut_member_expr(&mut self, member: &mut MemberExpr) {
        member.visit_mut_children_with(self);
        if is_negative(&member.obj) {
            wrap(&mut member.obj);
        }
    }
}
