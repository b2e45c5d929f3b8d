//! Classes. A parameter property becomes a field and an assignment:
//!
//! `class A { constructor(public x) {} }` -> `class A { x; constructor(x) { this.x = x;} }`

use std::{mem, ops::Range};

use swc_ecma_ast::*;
use swc_ecma_visit::VisitWith;

use super::{Stripper, statements::Item};
use crate::{
    Fault,
    syntax::shapes::prologue,
    syntax::text::{end, range, start},
};

fn property_name(property: &TsParamProp) -> Option<&Ident> {
    match &property.param {
        TsParamPropParam::Ident(it) => Some(it),
        TsParamPropParam::Assign(it) => Some(it.left.as_ident()?),
    }
}

fn property_names(constructor: &Constructor) -> impl Iterator<Item = &str> {
    let parameters = constructor.params.iter();
    parameters.filter_map(|it| Some(&*property_name(it.as_ts_param_prop()?)?.sym))
}

fn is_field(member: &ClassMember) -> bool {
    member.is_class_prop() || member.is_private_prop() || member.is_auto_accessor()
}

fn is_erased(member: &ClassMember) -> bool {
    match member {
        ClassMember::Constructor(it) => it.body.is_none(),
        ClassMember::Method(it) => it.function.body.is_none(),
        ClassMember::PrivateMethod(it) => it.function.body.is_none(),
        ClassMember::ClassProp(it) => it.declare || it.is_abstract,
        ClassMember::AutoAccessor(it) => it.is_abstract,
        ClassMember::TsIndexSignature(_) => true,
        ClassMember::PrivateProp(_) | ClassMember::Empty(_) | ClassMember::StaticBlock(_) => false,
    }
}

impl Stripper<'_> {
    /// Strips a class whose statement starts at `from`.
    pub(super) fn class_declaration(&mut self, class: &Class, from: usize) {
        if class.is_abstract {
            let from = class.decorators.last().map_or(from, end);
            self.erase_modifiers(from..self.find(from, "class").start);
        }
        self.class(class);
    }

    pub(super) fn class(&mut self, class: &Class) {
        class.decorators.visit_with(self);
        class.type_params.visit_with(self);
        class.super_class.visit_with(self);
        class.super_type_params.visit_with(self);
        let header = [
            class.decorators.last().map(end),
            class.type_params.as_ref().map(end),
            class.super_class.as_ref().map(end),
            class.super_type_params.as_ref().map(end),
        ];
        let from = header.into_iter().flatten().max().unwrap_or(start(class));
        let brace = self.find(class.implements.last().map_or(from, end), "{");
        if !class.implements.is_empty() {
            self.erase(self.find(from, "implements").start..brace.start);
        }

        let constructors = class.body.iter().filter_map(ClassMember::as_constructor);
        let names = constructors.filter(|it| it.body.is_some());
        let fields: String = names
            .flat_map(property_names)
            .flat_map(|it| [" ", it, ";"])
            .collect();
        if !fields.is_empty() {
            self.replace(brace.clone(), format!("{{{fields}"));
        }
        let visit = |it| self.visit_item(it, |this| this.member(it, class));
        let changes: Vec<_> = class.body.iter().map(visit).collect();
        self.finish_list(&class.body, &changes, brace.end, is_field);
    }

    fn member(&mut self, member: &ClassMember, class: &Class) -> Item {
        if is_erased(member) {
            return Item::Erased;
        }
        let mark = |is_optional, is_definite| match (is_optional, is_definite) {
            (true, _) => Some("?"),
            (_, true) => Some("!"),
            _ => None,
        };
        let (decorators, key, mark): (&[Decorator], Range<usize>, _) = match member {
            ClassMember::Constructor(it) => (&[], range(&it.key), None),
            ClassMember::Method(it) => (
                &it.function.decorators,
                range(&it.key),
                mark(it.is_optional, false),
            ),
            ClassMember::PrivateMethod(it) => (
                &it.function.decorators,
                range(&it.key),
                mark(it.is_optional, false),
            ),
            ClassMember::ClassProp(it) => (
                &it.decorators,
                range(&it.key),
                mark(it.is_optional, it.definite),
            ),
            ClassMember::PrivateProp(it) => (
                &it.decorators,
                range(&it.key),
                mark(it.is_optional, it.definite),
            ),
            ClassMember::AutoAccessor(it) => {
                // The tree does not record the `?` of `accessor a?: T`.
                let next = self.tokens(end(&it.key)).next();
                let is_optional = next.is_some_and(|it| &self.source[it] == "?");
                (
                    &it.decorators,
                    range(&it.key),
                    mark(is_optional, it.definite),
                )
            }
            _ => (&[], start(member)..start(member), None),
        };
        self.erase_modifiers(decorators.last().map_or(start(member), end)..key.start);
        mark.into_iter()
            .for_each(|it| self.erase_token(key.end, it));
        match member {
            ClassMember::Constructor(it) => self.constructor(it, class),
            _ => member.visit_children_with(self),
        }
        Item::Kept
    }

    fn constructor(&mut self, node: &Constructor, class: &Class) {
        for parameter in &node.params {
            match parameter {
                ParamOrTsParamProp::Param(it) => {
                    self.parameter_decorators(&it.decorators, start(class));
                    it.pat.visit_with(self);
                }
                ParamOrTsParamProp::TsParamProp(it) => self.parameter_property(it, class),
            }
        }
        let assignments = property_names(node).map(|it| format!("this.{it} = {it}"));
        let assignments = Vec::from_iter(assignments).join(", ");
        let mut assignments = Some(assignments).filter(|it| !it.is_empty());
        if let Some(body) = &node.body
            && let Some(text) = assignments.take_if(|_| class.super_class.is_none())
        {
            match prologue(&body.stmts).last() {
                Some((directive, _)) => self.insert(end(directive), format!("; {text};")),
                None => self.replace(start(body)..start(body) + 1, format!("{{ {text};")),
            }
        }
        let outer = mem::replace(&mut self.after_super, assignments);
        node.body.visit_with(self);
        self.after_super = outer;
    }

    fn parameter_property(&mut self, node: &TsParamProp, class: &Class) {
        self.parameter_decorators(&node.decorators, start(class));
        let Some(name) = property_name(node) else {
            let message = "a parameter property must be a name, not a pattern";
            let pattern = node
                .param
                .as_assign()
                .map_or(range(node), |it| range(&it.left));
            return self.faults.push(Fault::error(pattern, message));
        };
        let from = node.decorators.last().map_or(start(node), end);
        self.erase_modifiers(from..start(name));
        node.param.visit_with(self);
    }

    /// `super()` -> `super(), this.x = x`, or `(super(), this.x = x, this)` where its value is used.
    pub(super) fn follow_super(&mut self, call: &CallExpr, is_statement: bool) {
        match self.after_super.clone() {
            Some(text) if is_statement => self.append(call, &format!(", {text}")),
            Some(text) => {
                self.insert(start(call), "(");
                self.append(call, &format!(", {text}, this)"));
            }
            None => {}
        }
    }
}
