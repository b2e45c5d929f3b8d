//! `@operator`. The decorator goes, and a static block ahead of all other members defines it:
//!
//! ```js
//! class V { @operator('*', Number) times(k) {} }
//! class V { static { Function.defineOperator("*", [this, Number], (a, b) => a.times(b)); } times(k) {} }
//! ```

use std::mem;

use swc_common::Spanned;
use swc_ecma_ast::{
    Class, ClassMember, ComputedPropName, Decorator, ExportDefaultDecl, Expr, Function,
    ParamOrTsParamProp, PropName,
};
use swc_ecma_visit::VisitWith;

use super::{Rewriter, abi, frames::FrameKind};
use crate::{
    model::{
        definitions::decorator::{self, Definition, Method, MethodKey},
        sites,
    },
    names::Declared,
    syntax::{
        shapes::{as_member, unwrapped},
        text::{end, next_token, past_blanks, range, start, string_literal},
    },
};

/// The static block of a class, while its definitions are printed.
struct Block {
    /// Where its text goes: just inside the brace of the class.
    at: usize,
    /// The expression for the class itself.
    own_type: String,
    /// The names that mean the class itself: its own, and that of the variable that it initializes.
    own_names: Vec<String>,
    /// The statements that several definitions may need, and that the block has already.
    preparations: Vec<String>,
}

/// The decorators on a member of a class and on its parameters.
pub(super) fn decorators_of(member: &ClassMember) -> Vec<&Decorator> {
    fn of_function(function: &Function) -> Vec<&Decorator> {
        let of_parameters = function.params.iter().flat_map(|it| &it.decorators);
        function.decorators.iter().chain(of_parameters).collect()
    }
    match member {
        ClassMember::Constructor(it) => Vec::from_iter(it.params.iter().flat_map(|it| match it {
            ParamOrTsParamProp::Param(it) => &it.decorators,
            ParamOrTsParamProp::TsParamProp(it) => &it.decorators,
        })),
        ClassMember::Method(it) => of_function(&it.function),
        ClassMember::PrivateMethod(it) => of_function(&it.function),
        ClassMember::ClassProp(it) => Vec::from_iter(&it.decorators),
        ClassMember::PrivateProp(it) => Vec::from_iter(&it.decorators),
        ClassMember::AutoAccessor(it) => Vec::from_iter(&it.decorators),
        _ => Vec::new(),
    }
}

/// Under `experimentalDecorators` and below ES2022, TypeScript prints `void 0` for `this` in a static
/// block of a class that has a decorator on itself or on a parameter of its constructor.
fn may_lose_this(class: &Class) -> bool {
    let mut constructors = class.body.iter().filter(|it| it.is_constructor());
    !class.decorators.is_empty() || constructors.any(|it| !decorators_of(it).is_empty())
}

impl Rewriter<'_> {
    /// A default export without a name gets one, if its static block may need it.
    pub(super) fn default_export(&mut self, export: &ExportDefaultDecl) {
        let anonymous = export.decl.as_class().filter(|it| it.ident.is_none());
        let needs_name = |class: &&Class| {
            self.language.is_typescript() && may_lose_this(class) && self.has_operators(class)
        };
        let Some(class) = anonymous.map(|it| &*it.class).filter(needs_name) else {
            return export.visit_children_with(self);
        };
        let name = self.generated("default");
        let mut at = next_token(
            self.source,
            class.decorators.last().map_or(start(export), end),
        );
        let keyword_at = |at: usize| {
            let keywords = ["export", "default", "abstract"];
            keywords
                .into_iter()
                .find(|it| self.source[at..].starts_with(it))
        };
        while let Some(keyword) = keyword_at(at) {
            at = next_token(self.source, at + keyword.len());
        }
        self.edits
            .insert(at + "class".len(), format!(" {name}"), at);
        self.class(class, Some(&name));
    }

    fn has_operators(&self, class: &Class) -> bool {
        let mut members = class.body.iter();
        members.any(|it| self.operator_method(it).is_some())
    }

    pub(super) fn class(&mut self, class: &Class, name: Option<&str>) {
        let variable = self.class_variable.take().filter(|it| it.0 == start(class));
        let naming = self.droppable.naming.take().unwrap_or_default();
        class.decorators.visit_with(self);
        class.super_class.visit_with(self);
        if !self.has_operators(class) {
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
        self.edits
            .insert(brace, format!(" static {{{naming}"), brace);
        let own_names = name.into_iter().chain(variable.as_ref().map(|it| &*it.1));
        let mut block = Block {
            at: brace,
            own_type: match name.filter(|_| may_lose_this(class)) {
                Some(name) => format!("this || {name}"),
                None => "this".to_owned(),
            },
            own_names: own_names.map(str::to_owned).collect(),
            preparations: Vec::new(),
        };
        let mut previous_end = None;
        for member in &class.body {
            if let Some(method) = self.operator_method(member) {
                self.decorated(&method, &mut block);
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

    pub(super) fn is_ours(&self, decorator: &Decorator) -> bool {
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

    /// Adds the definitions of a method to the static block.
    fn decorated(&mut self, method: &Method, block: &mut Block) {
        let access = match method.key {
            MethodKey::Public(PropName::Computed(key)) => self.computed_access(key, block.at),
            _ => method.key.access(self.source),
        };
        for decorator in &method.function.decorators {
            if !self.is_ours(decorator) {
                self.decorator(decorator);
            }
        }
        for (decorator, definition) in method.definitions(&self.analysis.bindings) {
            if let Ok(definition) = definition {
                let text = self.define(&definition, method, &access, block);
                self.edits.insert(block.at, text, start(decorator));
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
        block: &mut Block,
    ) -> String {
        let Definition {
            operator,
            other,
            reversed,
            commutative,
            not,
        } = *definition;
        let own = block.own_type.clone();
        let other = match other {
            Some(other) => self.other_type(other, block),
            None => own.clone(),
        };
        let types = match (operator.arity, reversed) {
            (1, _) => own,
            (_, true) => format!("{other}, {own}"),
            (_, false) => format!("{own}, {other}"),
        };
        let rest = operator.parameters;
        let parameters = if rest.is_empty() {
            "a".to_owned()
        } else {
            format!("a, {rest}")
        };
        let (receiver, arguments) = match (method.is_static, reversed) {
            (true, _) => (self.static_receiver(block), parameters.as_str()),
            (_, true) => ("b".to_owned(), "a"),
            _ => ("a".to_owned(), rest),
        };
        // TypeScript would refuse an operand for a parameter of a narrower type, and a spread for any but a rest parameter.
        let (receiver, arguments) = if arguments.contains("...") {
            (self.untyped(receiver), arguments.to_owned())
        } else {
            let operands = arguments.split(", ").filter(|it| !it.is_empty());
            let operands = Vec::from_iter(operands.map(|it| self.untyped(it.to_owned())));
            (receiver, operands.join(", "))
        };
        let one_way = (!commutative || reversed).then(|| "commutative: false".to_owned());
        let options = Vec::from_iter(one_way.into_iter().chain(not.map(|it| self.moved(it))));
        let options = match options.is_empty() {
            true => String::new(),
            false => format!(", {{ {} }}", options.join(", ")),
        };
        let (define, token) = (self.definer(), string_literal(operator.token));
        format!(
            " {define}({token}, [{types}], ({parameters}) => {receiver}{access}({arguments}){options});"
        )
    }

    /// Adds a statement to the block, unless it has it already.
    fn prepare(&mut self, block: &mut Block, statement: String, origin: usize) {
        if !block.preparations.contains(&statement) {
            self.edits.insert(block.at, format!(" {statement}"), origin);
            block.preparations.push(statement);
        }
    }

    /// The class, inside a definition's function. A parameter could hide its name there.
    fn static_receiver(&mut self, block: &mut Block) -> String {
        if block.own_type == "this" {
            return block.own_type.clone();
        }
        let name = self.generated("class");
        let declaration = format!("const {name} = {};", block.own_type);
        self.prepare(block, declaration, block.at);
        name
    }

    /// The text of a part of a decorator, with its sites rewritten: `{ not: (mask) => ~mask }`.
    fn moved(&mut self, node: &(impl VisitWith<Self> + Spanned)) -> String {
        let outer = mem::take(&mut self.edits);
        self.in_frame(FrameKind::Bare, |this| node.visit_with(this));
        let mut edits = mem::replace(&mut self.edits, outer);
        edits.merge(self.stripping.edits.within(&range(node)));
        edits.apply_within(self.source, range(node))
    }

    fn other_type(&mut self, other: &Expr, block: &mut Block) -> String {
        // In `const Vector = class { … }`, the variable has no value yet.
        if block
            .own_names
            .iter()
            .any(|it| other.is_ident_ref_to(&**it))
        {
            return block.own_type.clone();
        }
        let text = self.moved(other);
        // Two modules that name each other's classes fail here, and the runtime's error says what to do.
        if self.is_imported(other) {
            let check = format!("{}.{}(() => {text});", self.namespace(), abi::IMPORTED);
            self.prepare(block, check, start(other));
        }
        text
    }

    /// `Vector` or `vectors.Vector`, from an import.
    fn is_imported(&self, expr: &Expr) -> bool {
        let root = unwrapped(as_member(expr).map_or(expr, |it| &it.obj));
        let binding = root
            .as_ident()
            .and_then(|it| self.analysis.bindings.declaration(it));
        binding.is_some_and(|it| it.declared == Declared::Import)
    }
}
