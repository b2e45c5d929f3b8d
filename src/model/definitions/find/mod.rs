//! The walk that lists a file's definitions, its classes and its methods under operator symbols.
//!
//! A definition that is missed would make `trustTypes` skip a dispatch that is needed. So this
//! also lists what only may define something: `(0, runtime.defineOperator)(…)` in compiled code,
//! a decorator that looks like `@operator`, or `defineOperator` being passed to other code.

mod calls;
mod classes;

use swc_ecma_ast::*;
use swc_ecma_visit::{Visit, VisitWith, noop_visit_type};

use super::{
    Definitions, Named, SymbolMethod,
    decorator::operator_name,
    symbols::{is_any_symbol, symbol, symbols_in},
};
use crate::{
    Fault,
    names::{Analysis, DEFINE_OPERATOR},
    operators::Operator,
    syntax::{
        shapes::{destructured, is_global, property_name, unwrapped},
        text::range,
    },
};

pub fn find(program: &Program, names: &Analysis, faults: &mut Vec<Fault>) -> Definitions {
    let mut finder = Finder {
        names,
        faults,
        found: Definitions::default(),
        repeats: false,
        this: None,
    };
    program.visit_with(&mut finder);
    finder.found
}

struct Finder<'a> {
    names: &'a Analysis,
    faults: &'a mut Vec<Fault>,
    found: Definitions,
    /// Whether the code here can run more than once.
    repeats: bool,
    /// The class that `this` is, in a static block.
    this: Option<usize>,
}

impl Finder<'_> {
    fn within(&mut self, node: &impl VisitWith<Self>, repeats: bool, this: Option<usize>) {
        let outer = (self.repeats, self.this);
        (self.repeats, self.this) = (self.repeats || repeats, this);
        node.visit_children_with(self);
        (self.repeats, self.this) = outer;
    }

    fn symbol_method(&mut self, operator: Option<&Operator>, owner: Named) {
        let operator = operator.map(Operator::unique_token);
        self.found.methods.push(SymbolMethod { operator, owner });
    }

    /// A symbol that is used as a value, as in `const plus = Symbol.plus`, can become any object's key.
    fn maybe_symbol(&mut self, expr: &Expr) {
        let operator = symbol(expr);
        if operator.is_some() || is_any_symbol(expr) {
            self.found.symbols.extend(operator);
            self.symbol_method(operator, Named::Unknown);
        }
    }
}

impl Visit for Finder<'_> {
    noop_visit_type!();

    fn visit_expr(&mut self, node: &Expr) {
        match node {
            // Whatever gets one of the two functions, as in `const op = operator`, can define anything.
            Expr::Ident(name) => {
                if self.names.is_imported_decorator(name) || self.may_be_define_operator(node) {
                    self.defines_anything();
                }
            }
            // `typeof Function.defineOperator` only looks at the function.
            Expr::Unary(it) if self.may_be_define_operator(&it.arg) => {
                self.past_define_operator(&it.arg)
            }
            Expr::Call(it) => {
                self.maybe_symbol(node);
                self.visit_call_expr(it);
            }
            Expr::Member(it) => {
                if is_global(&it.obj, "Symbol") {
                    self.maybe_symbol(node);
                }
                self.visit_member_expr(it);
            }
            _ => node.visit_children_with(self),
        }
    }

    fn visit_member_expr(&mut self, node: &MemberExpr) {
        match property_name(node) {
            Some(DEFINE_OPERATOR) => self.defines_anything(),
            // Our own output reads the runtime's state from this property.
            Some("v1") if self.may_be_define_operator(&node.obj) => {
                return self.past_define_operator(&node.obj);
            }
            _ => {}
        }
        node.visit_children_with(self);
    }

    /// As a key, a symbol is only read, unless another method here has seen it being written.
    fn visit_computed_prop_name(&mut self, node: &ComputedPropName) {
        match symbol(&node.expr) {
            Some(operator) => self.found.symbols.push(operator),
            None => node.visit_children_with(self),
        }
    }

    /// `String.prototype[Symbol.times] = …`
    fn visit_assign_expr(&mut self, node: &AssignExpr) {
        let target = node
            .left
            .as_simple()
            .and_then(SimpleAssignTarget::as_member);
        if let Some(operator) = target.and_then(|it| symbol(&it.prop.as_computed()?.expr)) {
            self.symbol_method(Some(operator), Named::Unknown);
        }
        // `exports.defineOperator = …` does not read the function.
        match target {
            Some(member) => member.visit_children_with(self),
            None => node.left.visit_with(self),
        }
        node.right.visit_with(self);
    }

    fn visit_call_expr(&mut self, node: &CallExpr) {
        match node.callee.as_expr() {
            Some(callee) => self.call(callee, &node.args),
            None => node.args.visit_with(self),
        }
    }

    fn visit_opt_call(&mut self, node: &OptCall) {
        self.call(&node.callee, &node.args);
    }

    fn visit_decorator(&mut self, node: &Decorator) {
        let call = node.expr.unwrap_parens().as_call();
        let arguments = call.map_or(&[][..], |it| &it.args);
        if operator_name(node, &self.names.bindings).is_none() {
            self.foreign_decorator(arguments);
            return node.visit_children_with(self);
        }
        if !self
            .found
            .decorators
            .iter()
            .rev()
            .any(|it| *it == range(node))
        {
            self.found.decorators.push(range(node));
            let fault = Fault::error(range(node), "@operator can only be used on a method");
            self.faults.push(fault.help("put it on a method with a body, not on a field, an accessor, a constructor or a class"));
        }
        arguments.visit_with(self);
    }

    fn visit_object_lit(&mut self, node: &ObjectLit) {
        symbols_in(node).for_each(|it| self.symbol_method(Some(it), Named::Literal));
        node.visit_children_with(self);
    }

    /// `const { defineOperator: define = fallback } = Function` gives it no plain name to follow.
    fn visit_object_pat_prop(&mut self, node: &ObjectPatProp) {
        if let Some((DEFINE_OPERATOR, None)) = destructured(node) {
            self.defines_anything();
        }
        node.visit_children_with(self);
    }

    fn visit_class_decl(&mut self, node: &ClassDecl) {
        self.class(&node.class, Some(&node.ident));
    }

    fn visit_class_expr(&mut self, node: &ClassExpr) {
        self.class(&node.class, node.ident.as_ref());
    }

    fn visit_var_declarator(&mut self, node: &VarDeclarator) {
        match (node.name.as_ident(), node.init.as_deref().map(unwrapped)) {
            (Some(name), Some(Expr::Class(it))) => return self.class(&it.class, Some(&name.id)),
            (Some(name), Some(value))
                if let Some((before, class)) = classes::wrapped_class(value) =>
            {
                before.visit_with(self);
                return self.class(class, Some(&name.id));
            }
            (Some(_), Some(value)) if self.may_be_define_operator(value) => {
                return self.past_define_operator(value);
            }
            // `const { plus } = Symbol`
            (None, Some(value)) if is_global(value, "Symbol") => {
                self.symbol_method(None, Named::Unknown)
            }
            _ => {}
        }
        node.visit_children_with(self);
    }

    fn visit_stmt(&mut self, node: &Stmt) {
        let is_loop = matches!(
            node,
            Stmt::For(_) | Stmt::ForIn(_) | Stmt::ForOf(_) | Stmt::While(_) | Stmt::DoWhile(_)
        );
        self.within(node, is_loop, self.this);
    }

    fn visit_function(&mut self, node: &Function) {
        self.within(node, true, None);
    }

    fn visit_arrow_expr(&mut self, node: &ArrowExpr) {
        self.within(node, true, self.this);
    }

    /// `export { defineOperator as define }`
    fn visit_export_named_specifier(&mut self, node: &ExportNamedSpecifier) {
        let (local, exported) = (
            node.orig.atom(),
            node.exported.as_ref().unwrap_or(&node.orig).atom(),
        );
        let is_ours =
            *local == DEFINE_OPERATOR || self.names.define_operator_names.contains(&local);
        if is_ours && *exported != DEFINE_OPERATOR {
            self.defines_anything();
        }
    }
}
