//! The calls that define an operator, or may.

use swc_ecma_ast::{Expr, ExprOrSpread};
use swc_ecma_visit::VisitWith;

use super::Finder;
use crate::{
    model::{
        definitions::{
            Definition, Named, Overload,
            call::{self, Arguments, TypeExpression},
            symbols::symbols_in,
        },
        mistakes,
    },
    names::DEFINE_OPERATOR,
    operators::Operator,
    syntax::shapes::{as_member, as_text, last_name, unwrapped},
};

impl Finder<'_> {
    pub(super) fn may_be_define_operator(&self, expr: &Expr) -> bool {
        match unwrapped(expr) {
            Expr::Ident(name) => self.names.define_operator_names.contains(&name.sym),
            other => last_name(other) == Some(DEFINE_OPERATOR),
        }
    }

    /// Visits an expression that gives `defineOperator`, where the function gets to no other code.
    pub(super) fn past_define_operator(&mut self, expr: &Expr) {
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

    pub(super) fn call(&mut self, callee: &Expr, arguments: &[ExprOrSpread]) {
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

    pub(super) fn defines_anything(&mut self) {
        self.found.list.push(Definition::UNKNOWN);
    }

    /// A decorator that is not ours by its binding may still be the runtime's, re-exported.
    pub(super) fn foreign_decorator(&mut self, arguments: &[ExprOrSpread]) {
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
