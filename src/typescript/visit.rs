//! The visitor. It erases what is only a type, and passes every other node to the module that
//! strips it.

use swc_ecma_ast::*;
use swc_ecma_visit::{Visit, VisitWith};

use super::Stripper;
use crate::syntax::text::{end, range, shebang_end, start};

impl Stripper<'_> {
    fn on_same_line(&mut self, operand: Option<&Expr>) {
        if let Some(operand) = operand {
            self.starts.on_same_line = Some(start(operand));
            operand.visit_with(self);
        }
    }

    fn arguments(&mut self, call: &CallExpr) {
        call.type_args.visit_with(self);
        call.args.visit_with(self);
    }
}

impl Visit for Stripper<'_> {
    fn visit_module(&mut self, node: &Module) {
        self.items(&node.body, shebang_end(self.source));
    }

    fn visit_script(&mut self, node: &Script) {
        self.statements(&node.body, shebang_end(self.source));
    }

    fn visit_block_stmt(&mut self, node: &BlockStmt) {
        self.statements(&node.stmts, start(node) + 1);
    }

    fn visit_function_body(&mut self, node: &FunctionBody) {
        self.statements(&node.stmts, start(node) + 1);
    }

    fn visit_stmts(&mut self, node: &[Stmt]) {
        self.statements(node, node.first().map_or(0, start));
    }

    fn visit_stmt(&mut self, node: &Stmt) {
        self.lone_statement(node);
    }

    fn visit_expr_stmt(&mut self, node: &ExprStmt) {
        if let Some(call) = node.expr.as_call().filter(|it| it.callee.is_super_()) {
            self.arguments(call);
            return self.follow_super(call, true);
        }
        self.starts.of_statement = Some(start(node));
        node.expr.visit_with(self);
    }

    fn visit_return_stmt(&mut self, node: &ReturnStmt) {
        self.on_same_line(node.arg.as_deref());
    }

    fn visit_throw_stmt(&mut self, node: &ThrowStmt) {
        self.on_same_line(Some(&node.arg));
    }

    fn visit_yield_expr(&mut self, node: &YieldExpr) {
        self.on_same_line(node.arg.as_deref());
    }

    fn visit_var_declarator(&mut self, node: &VarDeclarator) {
        if node.definite {
            self.erase_token(start(node), "!");
        }
        node.visit_children_with(self);
    }

    fn visit_expr(&mut self, node: &Expr) {
        match node {
            Expr::Ident(it) => return self.reference(it),
            Expr::Member(it) => return self.read_member(it),
            Expr::Bin(it) => self.note_cast_before_power(it),
            Expr::Object(_) | Expr::Fn(_) | Expr::Class(_) => self.parenthesize_if_exposed(node),
            Expr::JSXElement(_) | Expr::JSXFragment(_) => self.note_jsx(),
            _ => {}
        }
        node.visit_children_with(self);
    }

    fn visit_call_expr(&mut self, node: &CallExpr) {
        match &node.callee {
            Callee::Expr(callee) => self.target(callee),
            Callee::Super(_) => self.follow_super(node, false),
            Callee::Import(_) => {}
        }
        self.arguments(node);
    }

    fn visit_update_expr(&mut self, node: &UpdateExpr) {
        self.target(&node.arg);
    }

    fn visit_unary_expr(&mut self, node: &UnaryExpr) {
        match node.op {
            UnaryOp::Delete => self.target(&node.arg),
            _ => node.arg.visit_with(self),
        }
    }

    fn visit_assign_expr(&mut self, node: &AssignExpr) {
        self.assignment(node);
    }

    fn visit_simple_assign_target(&mut self, node: &SimpleAssignTarget) {
        self.check_target(node);
        node.visit_children_with(self);
    }

    fn visit_binding_ident(&mut self, node: &BindingIdent) {
        self.binding(node);
    }

    fn visit_pat(&mut self, node: &Pat) {
        let annotation = match node {
            Pat::Array(it) if it.optional => &it.type_ann,
            Pat::Object(it) if it.optional => &it.type_ann,
            _ => return node.visit_children_with(self),
        };
        let before = &self.source[..annotation.as_ref().map_or(end(node), start)];
        if let Some(at) = before.rfind('?') {
            self.erase(at..at + 1);
        }
        node.visit_children_with(self);
    }

    fn visit_prop(&mut self, node: &Prop) {
        match node {
            Prop::Shorthand(name) => self.shorthand(name),
            _ => node.visit_children_with(self),
        }
    }

    fn visit_assign_pat_prop(&mut self, node: &AssignPatProp) {
        self.shorthand(&node.key);
        node.value.visit_with(self);
    }

    /// `<a>` and `<my-element>` name no variable.
    fn visit_jsx_element_name(&mut self, node: &JSXElementName) {
        let is_tag =
            |it: &str| it.starts_with(|c: char| c.is_ascii_lowercase()) || it.contains('-');
        match node {
            JSXElementName::Ident(name) if !is_tag(&name.sym) => self.reference(name),
            _ => node.visit_children_with(self),
        }
    }

    fn visit_jsx_object(&mut self, node: &JSXObject) {
        match node {
            JSXObject::Ident(name) => self.reference(name),
            JSXObject::JSXMemberExpr(it) => it.visit_with(self),
        }
    }

    fn visit_function(&mut self, node: &Function) {
        self.function(node);
    }

    fn visit_arrow_expr(&mut self, node: &ArrowExpr) {
        self.arrow(node);
    }

    fn visit_class(&mut self, node: &Class) {
        self.class(node);
    }

    fn visit_decorator(&mut self, node: &Decorator) {
        self.decorator(node);
    }

    fn visit_ts_as_expr(&mut self, node: &TsAsExpr) {
        self.cast(&node.expr, range(node));
    }

    fn visit_ts_satisfies_expr(&mut self, node: &TsSatisfiesExpr) {
        self.cast(&node.expr, range(node));
    }

    fn visit_ts_const_assertion(&mut self, node: &TsConstAssertion) {
        self.cast(&node.expr, range(node));
    }

    fn visit_ts_non_null_expr(&mut self, node: &TsNonNullExpr) {
        self.cast(&node.expr, range(node));
    }

    fn visit_ts_instantiation(&mut self, node: &TsInstantiation) {
        self.cast(&node.expr, range(node));
    }

    fn visit_ts_type_assertion(&mut self, node: &TsTypeAssertion) {
        self.assertion(&node.expr, start(node), end(&node.type_ann));
    }

    fn visit_ts_type_ann(&mut self, node: &TsTypeAnn) {
        self.erase(range(node));
    }

    fn visit_ts_type_param_decl(&mut self, node: &TsTypeParamDecl) {
        self.erase(range(node));
    }

    fn visit_ts_type_param_instantiation(&mut self, node: &TsTypeParamInstantiation) {
        self.erase(range(node));
    }
}
