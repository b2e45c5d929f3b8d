//! The classes of a file, the `@operator`s on their methods, and the names that refer to classes.

use swc_ecma_ast::{
    ArrowFunctionBody, BinaryOp, Class, Decl, Expr, Ident, MemberExpr, MemberProp, PropName, Stmt,
};
use swc_ecma_visit::VisitWith;

use super::Finder;
use crate::{
    Fault,
    model::{
        definitions::{
            CallableMethod, ClassInfo, Definition, Named, Overload,
            decorator::{self, Method, MethodKey},
            symbols::{key_text, member_key, symbol},
        },
        mistakes,
    },
    names::Declared,
    syntax::{
        shapes::{as_member, key_name, unwrapped},
        text::{range, start},
    },
};

/// The class in `(() => { …; class V {} return V; })()`, as the printer wraps it, and the statements before it.
pub(super) fn wrapped_class(value: &Expr) -> Option<(&[Stmt], &Class)> {
    let call = value.as_call().filter(|it| it.args.is_empty())?;
    let arrow = unwrapped(call.callee.as_expr()?).as_arrow()?;
    let ArrowFunctionBody::FunctionBody(body) = &*arrow.body else {
        return None;
    };
    let [before @ .., Stmt::Decl(declaration), Stmt::Return(result)] = &body.stmts[..] else {
        return None;
    };
    let (name, class) = match declaration {
        Decl::Class(it) => (&it.ident, &it.class),
        Decl::Var(it) if it.decls.len() == 1 => (
            &it.decls[0].name.as_ident()?.id,
            &it.decls[0].init.as_ref()?.as_class()?.class,
        ),
        _ => return None,
    };
    // An earlier `return` could give the variable another class.
    let is_straight = before.iter().all(|it| it.is_expr() || it.is_decl());
    let is_plain = arrow.params.is_empty() && !arrow.is_async && is_straight;
    (is_plain && result.arg.as_ref()?.is_ident_ref_to(&*name.sym)).then_some((before, &**class))
}

impl Finder<'_> {
    pub(super) fn named(&self, expr: &Expr) -> Named {
        let mut root = unwrapped(expr);
        let (name, at) = match root {
            Expr::This(_) => {
                return self
                    .this
                    .map_or(Named::Unknown, |index| Named::Class { index });
            }
            // The printer writes `this || Money` in a class that has a decorator.
            Expr::Bin(it) if it.op == BinaryOp::LogicalOr && it.left.is_this() => {
                return self.named(&it.left);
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

    pub(super) fn class(&mut self, class: &Class, name: Option<&Ident>) {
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
}
