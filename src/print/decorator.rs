//! `@operator`. The decorator goes, and a static block ahead of all other members defines it:
//!
//! ```js
//! class V { @operator('*', Number) times(k) {} }
//! class V { static { Function.defineOperator("*", [this, Number], (a, b) => a.times(b)); } times(k) {} }
//! ```

use std::mem;

use swc_common::Spanned;
use swc_ecma_ast::{Class, ClassMember, ComputedPropName, Decorator, PropName};
use swc_ecma_visit::VisitWith;

use super::{Rewriter, frames::FrameKind};
use crate::{
    model::{
        definitions::decorator::{self, Definition, Method, MethodKey},
        sites,
    },
    names::Declared,
    syntax::text::{end, next_token, past_blanks, range, start, string_literal},
};

impl Rewriter<'_> {
    pub(super) fn class(&mut self, class: &Class) {
        let variable = self.class_variable.take().filter(|it| it.0 == start(class));
        class.decorators.visit_with(self);
        class.super_class.visit_with(self);
        if !class
            .body
            .iter()
            .any(|it| self.operator_method(it).is_some())
        {
            return class.body.visit_with(self);
        }
        let header = [
            class.decorators.last().map(end),
            class.type_params.as_ref().map(end),
            class.super_class.as_ref().map(end),
            class.super_type_params.as_ref().map(end),
            class.implements.last().map(end),
        ];
        let brace = self.past_brace(header.into_iter().flatten().max().unwrap_or(start(class)));
        self.edits.insert(brace, " static {", brace);
        let mut previous_end = None;
        for member in &class.body {
            if let Some(method) = self.operator_method(member) {
                self.decorated(&method, variable.as_ref().map(|it| &*it.1), brace);
                // The decorator may have been all that ended a field: `x = 1⏎@operator('+') [key]() {}`.
                if let Some(at) = previous_end.filter(|&it| !self.source[..it].ends_with(';')) {
                    self.edits.insert(at, ";", at);
                }
            } else {
                member.visit_with(self);
            }
            let is_field =
                member.is_class_prop() || member.is_private_prop() || member.is_auto_accessor();
            previous_end = is_field.then(|| end(member));
        }
        self.edits.insert(brace, " }", brace);
    }

    /// The place after the first `{` from `at` on, where only names and comments can precede it.
    pub(super) fn past_brace(&self, mut at: usize) -> usize {
        loop {
            at = next_token(self.source, at);
            match self.source[at..].chars().next() {
                Some('{') => return at + 1,
                Some(other) => at += other.len_utf8(),
                None => return at,
            }
        }
    }

    fn is_ours(&self, decorator: &Decorator) -> bool {
        decorator::operator_name(decorator, &self.analysis.bindings).is_some()
    }

    /// The member as a method, if it has an `@operator`.
    fn operator_method<'n>(&self, member: &'n ClassMember) -> Option<Method<'n>> {
        Method::of(member).filter(|it| it.function.decorators.iter().any(|it| self.is_ours(it)))
    }

    /// Any decorator but an `@operator` on a method.
    pub(super) fn decorator(&mut self, decorator: &Decorator) {
        for expr in sites::in_decorator(decorator) {
            self.expression(expr);
        }
    }

    /// Adds the definitions of a method to the static block at `brace`.
    fn decorated(&mut self, method: &Method, variable: Option<&str>, brace: usize) {
        let access = match method.key {
            MethodKey::Public(PropName::Computed(key)) => self.computed_access(key, brace),
            _ => method.key.access(self.source),
        };
        for decorator in &method.function.decorators {
            if !self.is_ours(decorator) {
                self.decorator(decorator);
            }
        }
        for (decorator, definition) in method.definitions(&self.analysis.bindings) {
            if let Ok(definition) = definition {
                let text = self.define(&definition, method, &access, variable);
                self.edits.insert(brace, text, start(decorator));
            }
            self.edits
                .remove(start(decorator)..past_blanks(self.source, end(decorator)));
        }
        self.undecorated(method.function);
    }

    /// How the definitions reach a method with a computed key, which is evaluated once, in its place.
    fn computed_access(&mut self, key: &ComputedPropName, brace: usize) -> String {
        let expr = &key.expr;
        let declaration = expr
            .as_ident()
            .and_then(|it| self.analysis.bindings.variable(it));
        let copy = self.generated(&format!("method{}", start(key)));
        let value = if declaration
            .is_some_and(|it| matches!(it.declared, Declared::Const | Declared::Import))
        {
            self.copy(range(expr))
        } else {
            let variable = self.own_variable(&format!("key{}", start(key)));
            self.edits
                .insert(start(key) + 1, format!("{variable} = (0, "), start(key));
            self.expression(expr);
            self.edits.insert(end(key) - 1, ")", start(key));
            variable
        };
        self.edits
            .insert(brace, format!(" const {copy} = {value};"), start(key));
        format!("[{copy}]")
    }

    fn define(
        &mut self,
        definition: &Definition,
        method: &Method,
        access: &str,
        variable: Option<&str>,
    ) -> String {
        let Definition {
            operator,
            other,
            reversed,
            commutative,
            not,
        } = *definition;
        let other = match other {
            // In `const Vector = class { … }`, the variable has no value yet.
            Some(other) if !variable.is_some_and(|it| other.is_ident_ref_to(it)) => {
                self.moved(other)
            }
            _ => "this".to_owned(),
        };
        let types = match (operator.arity, reversed) {
            (1, _) => "this".to_owned(),
            (_, true) => format!("{other}, this"),
            (_, false) => format!("this, {other}"),
        };
        let rest = operator.parameters;
        let parameters = if rest.is_empty() {
            "a".to_owned()
        } else {
            format!("a, {rest}")
        };
        let (receiver, arguments) = match (method.is_static, reversed) {
            (true, _) => ("this", parameters.as_str()),
            (_, true) => ("b", "a"),
            _ => ("a", rest),
        };
        let one_way = (!commutative || reversed).then(|| "commutative: false".to_owned());
        let options = Vec::from_iter(one_way.into_iter().chain(not.map(|it| self.moved(it))));
        let options = match options.is_empty() {
            true => String::new(),
            false => format!(", {{ {} }}", options.join(", ")),
        };
        let (define, token) = (self.define_operator(), string_literal(operator.token));
        format!(
            " {define}({token}, [{types}], ({parameters}) => {receiver}{access}({arguments}){options});"
        )
    }

    /// The text of a part of a decorator, with its sites rewritten: `{ not: (mask) => ~mask }`.
    fn moved(&mut self, node: &(impl VisitWith<Self> + Spanned)) -> String {
        let outer = mem::take(&mut self.edits);
        self.in_frame(FrameKind::Bare, |this| node.visit_with(this));
        let mut edits = mem::replace(&mut self.edits, outer);
        edits.merge(self.stripping.edits.within(&range(node)));
        edits.apply_within(self.source, range(node))
    }
}
