//! The visitor. It only hands each node to the file that rewrites it.

use std::mem;

use swc_ecma_ast::*;
use swc_ecma_visit::{Visit, VisitWith, noop_visit_type};

use super::{Rewriter, fragment::Precedence, frames::FrameKind};
use crate::{
    model::sites,
    syntax::{
        shapes,
        text::{end, range, start},
    },
};

impl Rewriter<'_> {
    fn field_value(&mut self, value: Option<&Expr>) {
        if let Some(value) = value {
            self.in_frame(FrameKind::Bare, |this| this.expression(value));
        }
    }
}

impl Visit for Rewriter<'_> {
    noop_visit_type!();

    fn visit_expr(&mut self, node: &Expr) {
        match self.scope {
            Some(_) if !node.is_ident() => self.expression(node),
            _ if self.stripping.needs_parentheses(node) => self.expression(node),
            _ => node.visit_children_with(self),
        }
    }

    fn visit_ident(&mut self, node: &Ident) {
        self.note_reference(node);
    }

    fn visit_call_expr(&mut self, node: &CallExpr) {
        node.callee.visit_with(self);
        let done = self.type_expression(&node.args);
        for argument in sites::in_call(node).skip(done) {
            self.expression(argument);
        }
    }

    fn visit_opt_call(&mut self, node: &OptCall) {
        node.callee.visit_with(self);
        self.arguments(&node.args);
    }

    fn visit_new_expr(&mut self, node: &NewExpr) {
        self.operand_at(
            &node.callee,
            Precedence::of(&node.callee).min(Precedence::Member),
        );
        sites::in_new(node).for_each(|it| self.expression(it));
    }

    fn visit_assign_target(&mut self, node: &AssignTarget) {
        self.visit_target(node);
    }

    fn visit_pat(&mut self, node: &Pat) {
        self.pattern(node);
    }

    fn visit_assign_pat(&mut self, node: &AssignPat) {
        node.left.visit_with(self);
        self.before_body(&node.right);
    }

    fn visit_assign_pat_prop(&mut self, node: &AssignPatProp) {
        node.value.iter().for_each(|it| self.before_body(it));
    }

    fn visit_key_value_pat_prop(&mut self, node: &KeyValuePatProp) {
        node.key
            .as_computed()
            .iter()
            .for_each(|it| self.before_body(&it.expr));
        node.value.visit_with(self);
    }

    fn visit_stmts(&mut self, node: &[Stmt]) {
        self.list(node, true, Self::statement);
    }

    fn visit_stmt(&mut self, node: &Stmt) {
        self.statement(node);
    }

    fn visit_module_decl(&mut self, node: &ModuleDecl) {
        node.visit_children_with(self);
        self.terminate(range(node));
    }

    fn visit_import_decl(&mut self, _: &ImportDecl) {}

    fn visit_expr_stmt(&mut self, node: &ExprStmt) {
        self.expression_statement(node);
    }

    fn visit_for_stmt(&mut self, node: &ForStmt) {
        self.for_statement(node);
    }

    fn visit_switch_case(&mut self, node: &SwitchCase) {
        self.switch_case(node);
    }

    fn visit_with_stmt(&mut self, node: &WithStmt) {
        self.with_statement(node);
    }

    fn visit_var_declarator(&mut self, node: &VarDeclarator) {
        if self.stripping.is_enum_constant(node) {
            return;
        }
        if let (Some(name), Some(value)) = (node.name.as_ident(), &node.init)
            && let Some(value) = shapes::unwrapped(value).as_class()
        {
            self.class_variable = Some((start(&value.class), name.sym.clone()));
        }
        node.visit_children_with(self);
    }

    fn visit_function(&mut self, node: &Function) {
        self.function(node);
    }

    fn visit_arrow_expr(&mut self, node: &ArrowExpr) {
        self.arrow(node);
    }

    fn visit_constructor(&mut self, node: &Constructor) {
        if let Some(body) = &node.body {
            self.callable(&node.params, range(body), &body.stmts);
        }
    }

    fn visit_static_block(&mut self, node: &StaticBlock) {
        let slot = self.edits.reserve(start(&node.body) + 1);
        let declarations = self.body(range(node), |this| node.body.visit_with(this));
        self.edits.prepend(slot, &declarations, None);
    }

    fn visit_jsx_element(&mut self, node: &JSXElement) {
        self.jsx(node);
    }

    fn visit_jsx_fragment(&mut self, node: &JSXFragment) {
        self.jsx(node);
    }

    fn visit_jsx_attr(&mut self, node: &JSXAttr) {
        self.jsx_attribute(node);
    }

    fn visit_jsx_expr_container(&mut self, node: &JSXExprContainer) {
        self.jsx_expression(node);
    }

    fn visit_class_decl(&mut self, node: &ClassDecl) {
        self.class(&node.class, Some(&node.ident.sym));
    }

    fn visit_class_expr(&mut self, node: &ClassExpr) {
        self.class(&node.class, node.ident.as_ref().map(|it| &*it.sym));
    }

    fn visit_export_default_decl(&mut self, node: &ExportDefaultDecl) {
        self.default_export(node);
    }

    fn visit_decorator(&mut self, node: &Decorator) {
        self.decorator(node);
    }

    fn visit_class_prop(&mut self, node: &ClassProp) {
        node.decorators.visit_with(self);
        node.key.visit_with(self);
        self.field_value(node.value.as_deref());
        self.terminate(range(node));
    }

    fn visit_private_prop(&mut self, node: &PrivateProp) {
        node.decorators.visit_with(self);
        self.field_value(node.value.as_deref());
        self.terminate(range(node));
    }

    fn visit_auto_accessor(&mut self, node: &AutoAccessor) {
        node.decorators.visit_with(self);
        node.key.visit_with(self);
        self.field_value(node.value.as_deref());
        self.terminate(range(node));
    }

    /// An enum's initializers are constants to TypeScript, and stay as written.
    fn visit_ts_enum_decl(&mut self, _: &TsEnumDecl) {}

    /// A namespace becomes a function.
    fn visit_ts_module_decl(&mut self, node: &TsModuleDecl) {
        let items = shapes::namespace_items(node);
        if let Some(first) = items.first().filter(|_| !node.declare) {
            let slot = self
                .edits
                .reserve(self.past_brace(end(&node.id)).min(start(first)));
            let outer = mem::replace(&mut self.inside_namespace, true);
            let declarations = self.body(range(node), |this| {
                this.list(items, true, |this, it| it.visit_with(this))
            });
            self.inside_namespace = outer;
            self.edits.prepend(slot, &declarations, None);
        }
    }
}
