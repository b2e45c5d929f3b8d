//! The walk that lists a file's definitions, its classes and its methods under operator symbols.
//!
//! A definition that is missed would make `trustTypes` skip a dispatch that is needed. So this
//! also lists what only may define something: `(0, runtime.defineOperator)(…)` in compiled code,
//! a decorator that looks like `@operator`, or `defineOperator` being passed to other code.

use swc_ecma_ast::*;
use swc_ecma_visit::{Visit, VisitWith, noop_visit_type};

use super::{
    CallableMethod, ClassInfo, Definition, Definitions, Named, Overload, SymbolMethod,
    call::{self, Arguments, TypeExpression},
    decorator::{self, Method, MethodKey, operator_name},
    symbols::{is_any_symbol, key_text, member_key, symbol, symbols_in},
};
use crate::{
    Fault,
    model::mistakes,
    names::{Analysis, DEFINE_OPERATOR, Declared},
    operators::Operator,
    syntax::{
        shapes::{
            as_member, as_text, destructured, is_global, key_name, last_name, property_name,
            unwrapped,
        },
        text::{range, start},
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
    fn named(&self, expr: &Expr) -> Named {
        let mut root = unwrapped(expr);
        let (name, at) = match root {
            Expr::This(_) => {
                return self
                    .this
                    .map_or(Named::Unknown, |index| Named::Class { index });
            }
            Expr::Ident(name) => (&name.sym, start(name)),
            Expr::Member(MemberExpr {
                prop: MemberProp::Ident(name),
                ..
            }) => (&name.sym, start(name)),
            _ => return Named::Unknown,
        };
        while let Some(member) = as_member(root) {
            root = unwrapped(&member.obj);
        }
        Named::Name {
            name: name.to_string(),
            at,
            binding: root.as_ident().map_or("changing", |it| self.binding(it)),
        }
    }

    /// Whether a name means one class for good. The type of a parameter, or of the variable of a
    /// loop over `[Metres, Feet]`, is that of any class of the same shape.
    fn binding(&self, name: &Ident) -> &'static str {
        let Some(binding) = self.names.bindings.declaration(name) else {
            return "global";
        };
        let classes = &self.found.classes;
        let is_class = || {
            classes
                .iter()
                .any(|it| it.is_made_once && it.name.as_deref() == Some(&name.sym))
        };
        match binding.declared {
            Declared::Import => "import",
            _ if !binding.is_top_level() => "changing",
            // Bundlers turn `class A {}` into `var A = class {}`.
            Declared::Var | Declared::Let if !is_class() => "changing",
            _ => "fixed",
        }
    }

    fn within(&mut self, node: &impl VisitWith<Self>, repeats: bool, this: Option<usize>) {
        let outer = (self.repeats, self.this);
        (self.repeats, self.this) = (self.repeats || repeats, this);
        node.visit_children_with(self);
        (self.repeats, self.this) = outer;
    }

    fn class(&mut self, class: &Class, name: Option<&Ident>) {
        let index = self.found.classes.len();
        self.found.classes.push(ClassInfo {
            range: range(class),
            name: name.map(|it| it.sym.to_string()),
            at: name.map(start),
            parent: class.super_class.as_deref().map(|it| self.named(it)),
            is_made_once: !self.repeats,
            keys: class
                .body
                .iter()
                .filter_map(member_key)
                .filter_map(key_text)
                .collect(),
        });
        class.decorators.visit_with(self);
        class.super_class.visit_with(self);
        for member in &class.body {
            let key = member_key(member).and_then(PropName::as_computed);
            let under_symbol = key.and_then(|it| symbol(&it.expr));
            if under_symbol.is_some() {
                self.symbol_method(under_symbol, Named::Class { index });
            }
            if let Some(method) = Method::of(member) {
                let overload = under_symbol.map(|it| Overload::of_method(it, &method, None));
                self.found.overloads.extend(overload);
                self.decorated(&method, index);
            }
            let is_static_block = member.is_static_block();
            self.within(member, !is_static_block, is_static_block.then_some(index));
        }
    }

    /// The `@operator`s on a method of the class with this index.
    fn decorated(&mut self, method: &Method, index: usize) {
        let bindings = &self.names.bindings;
        for (decorator, read) in method.definitions(bindings) {
            self.found.decorators.push(range(decorator));
            let read = read.and_then(|it| self.check_order(it.other, index).map(|()| it));
            let Ok(decorator::Definition {
                operator,
                other,
                reversed,
                commutative,
                not,
            }) = read.map_err(|fault| self.faults.push(fault))
            else {
                continue;
            };
            self.faults
                .extend(other.and_then(|it| mistakes::in_type_name(it, bindings)));
            let own = Named::Class { index };
            let other = other.map_or(own.clone(), |it| self.named(it));
            self.found
                .overloads
                .push(Overload::of_method(operator, method, Some(&other)));
            let mut types = if reversed {
                vec![other, own]
            } else {
                vec![own, other]
            };
            types.truncate(operator.arity);
            let name = match method.key {
                MethodKey::Public(key) if method.is_public && !method.is_static => key_name(key),
                _ => None,
            };
            self.found.list.push(Definition {
                sure: Some(operator),
                operator: Some(operator.token.to_owned()),
                types: Some(types),
                commutes: Some(commutative && !reversed),
                may_have_not: not.is_some(),
                may_be_replaced: false,
                method: name.map(|name| CallableMethod {
                    name: name.to_owned(),
                    reversed,
                }),
            });
        }
    }

    /// `@operator('*', Later)` would read `Later` before its declaration has run.
    fn check_order(&self, other: Option<&Expr>, index: usize) -> Result<(), Fault> {
        let (class, bindings) = (&self.found.classes[index], &self.names.bindings);
        let Some(name) = other.and_then(Expr::as_ident) else {
            return Ok(());
        };
        let is_later = bindings.declaration(name).is_some_and(|it| {
            matches!(
                it.declared,
                Declared::Class | Declared::Const | Declared::Let
            ) && it.ready_at > class.range.end
                && bindings.in_same_function(it, class.range.start)
        });
        // In `const Vector = class { … }`, the printer writes `this` for `Vector`.
        if !is_later || class.name.as_deref() == Some(&name.sym) {
            return Ok(());
        }
        let message = format!(
            "'{}' is declared after this class, so it does not exist yet",
            name.sym
        );
        let help = format!(
            "define the operator on a method of '{}' instead, with {{ reversed: true }}",
            name.sym
        );
        Err(Fault::error(range(name), message).help(help))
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

    fn may_be_define_operator(&self, expr: &Expr) -> bool {
        match unwrapped(expr) {
            Expr::Ident(name) => self.names.define_operator_names.contains(&name.sym),
            other => last_name(other) == Some(DEFINE_OPERATOR),
        }
    }

    /// Visits an expression that gives `defineOperator`, where the function gets to no other code.
    fn past_define_operator(&mut self, expr: &Expr) {
        match unwrapped(expr) {
            Expr::Seq(it) if let [others @ .., last] = &it.exprs[..] => {
                others.visit_with(self);
                self.past_define_operator(last);
            }
            other => as_member(other)
                .into_iter()
                .for_each(|it| it.obj.visit_with(self)),
        }
    }

    fn call(&mut self, callee: &Expr, arguments: &[ExprOrSpread]) {
        let name = last_name(callee);
        if name == Some(DEFINE_OPERATOR) || self.may_be_define_operator(callee) {
            self.called(callee, arguments);
            self.past_define_operator(callee);
        } else {
            // `operator('+')`, as another compiler leaves the decorator.
            if name == Some("operator") {
                self.foreign_decorator(arguments);
            }
            callee.visit_with(self);
        }
        // `Object.assign(String.prototype, { [Symbol.times]() {} })`
        let objects = arguments
            .iter()
            .filter_map(|it| unwrapped(&it.expr).as_object());
        for operator in objects.flat_map(symbols_in) {
            self.symbol_method(Some(operator), Named::Unknown);
        }
        arguments.visit_with(self);
    }

    /// A call of what may be `defineOperator`.
    fn called(&mut self, callee: &Expr, arguments: &[ExprOrSpread]) {
        let bindings = &self.names.bindings;
        let is_sure = call::is_define_operator(callee, bindings);
        if is_sure {
            self.faults
                .extend(mistakes::in_definition(arguments, bindings));
            let expression = TypeExpression::of_arguments(arguments);
            self.found
                .type_expressions
                .extend(expression.map(|it| (it.range.start, it)));
        }
        let Some(read) = Arguments::read(arguments) else {
            return self.defines_anything();
        };
        let types = read
            .types
            .map(|types| Vec::from_iter(types.iter().map(|it| self.named(it))));
        let written = read.token.zip(types.as_ref()).filter(|_| is_sure);
        let sure = written.and_then(|(token, types)| Operator::in_definition(token, types.len()));
        if let Some((operator, types)) = sure.zip(types.as_ref()) {
            self.found
                .overloads
                .extend(Overload::of_function(operator, read.function, types));
        }
        self.found.list.push(Definition {
            sure,
            operator: read.token.map(str::to_owned),
            types,
            commutes: read.commutative,
            may_have_not: read.may_have_not,
            may_be_replaced: self.repeats,
            method: None,
        });
    }

    fn defines_anything(&mut self) {
        self.found.list.push(Definition::UNKNOWN);
    }

    /// A decorator that is not ours by its binding may still be the runtime's, re-exported.
    fn foreign_decorator(&mut self, arguments: &[ExprOrSpread]) {
        let token = arguments.first().and_then(|it| as_text(&it.expr));
        let is_token =
            |token: &&str| (1..=2).any(|arity| Operator::in_definition(token, arity).is_some());
        if let Some(token) = token.filter(is_token) {
            let operator = Some(token.to_owned());
            self.found.list.push(Definition {
                operator,
                ..Definition::UNKNOWN
            });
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
