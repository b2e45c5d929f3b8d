//! What the file itself defines: which classes have operators, and which operators take a primitive.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};
use swc_atoms::Atom;
use swc_common::Spanned;
use swc_ecma_ast::*;
use swc_ecma_visit::{Visit, VisitWith, noop_visit_type};

use crate::{
    model::definitions::{
        call::{self, WrittenType},
        decorator::{self, Method},
    },
    names::Bindings,
    operators::{Family, Operator, THREE_WAY},
    syntax::{
        shapes::{as_member, as_text, first_argument, is_global, property_name, unwrapped},
        text::{range, start},
    },
};

/// `[i, j]`, as the key that an overload of brackets takes.
pub struct KeyPattern {
    pub start: usize,
    pub names: Vec<Range<usize>>,
    pub annotation: Option<Box<TsType>>,
}

#[derive(Default)]
pub struct Defined {
    /// The names of the types that have operators.
    types: FxHashSet<Atom>,
    /// The classes among them, by where they start.
    classes: Vec<Range<usize>>,
    /// The operators that have an overload for a primitive, or a method, which takes anything.
    mixing: FxHashSet<&'static str>,
    has_definitions: bool,
    has_methods: bool,
    /// The last name of the type that a parameter of a definition has, by where it starts.
    parameters: FxHashMap<usize, Atom>,
    /// By the body of their function.
    key_patterns: FxHashMap<Range<usize>, KeyPattern>,
}

/// Stands for the class of a decorated method.
const OWN_TYPE: &str = "this";

pub(super) fn is_primitive_type(name: &str) -> bool {
    matches!(name, "Number" | "BigInt" | "String" | "Boolean")
}

/// One name for the operators that a definition tends to serve together.
fn group_of(operator: &Operator) -> &'static str {
    match operator.family {
        Family::Ordering => "<",
        Family::Equality => "==",
        _ => operator.native_token(),
    }
}

impl Defined {
    pub(super) fn gather(program: &Program, bindings: &Bindings) -> Self {
        let mut finder = Finder {
            defined: Self::default(),
            bindings,
            classes: Vec::new(),
        };
        program.visit_with(&mut finder);
        let mut defined = finder.defined;
        finder.classes.sort_by_key(|it| it.range.start);
        for class in finder.classes {
            let mut names = class.name.iter().chain(&class.parent);
            if class.has_operators || names.any(|it| defined.has_operators(it)) {
                defined.types.extend(class.name);
                defined.classes.push(class.range);
            }
        }
        defined
    }

    pub fn has_any(&self) -> bool {
        self.has_definitions || self.has_methods
    }

    pub(super) fn has_operators(&self, type_name: &Atom) -> bool {
        self.types.contains(type_name)
    }

    pub(super) fn type_of_parameter(&self, parameter: &impl Spanned) -> Option<&Atom> {
        self.parameters.get(&start(parameter))
    }

    /// Such classes are mostly made of numbers.
    pub fn is_in_operand_class(&self, position: usize) -> bool {
        let after = self.classes.partition_point(|it| it.start <= position);
        after > 0 && self.classes[after - 1].contains(&position)
    }

    /// Whether `a < 0`, say, may well have an object on its left.
    pub fn mixes_with_primitives(&self, operator: &Operator) -> bool {
        self.mixing.contains(group_of(operator))
    }

    /// False for a file that shows where its operators come from, and has no method under a symbol.
    pub fn may_see_methods(&self) -> bool {
        self.has_methods || !self.has_definitions
    }

    pub fn key_pattern(&self, body: &Range<usize>) -> Option<&KeyPattern> {
        self.key_patterns.get(body)
    }
}

/// `Symbol.plus` or `Symbol.for('operator.plus')`
fn symbol_of(expr: &Expr) -> Option<&'static Operator> {
    let call = unwrapped(expr).as_call();
    let member = as_member(
        call.and_then(|it| it.callee.as_expr())
            .map_or(expr, |it| it),
    )?;
    let name = property_name(member).filter(|_| is_global(&member.obj, "Symbol"))?;
    Operator::named(match call {
        Some(call) => as_text(first_argument(&call.args)?)?.strip_prefix("operator.")?,
        None => name,
    })
}

fn last_name(written: &WrittenType) -> Atom {
    written.path.rsplit('.').next().unwrap_or_default().into()
}

struct SeenClass {
    name: Option<Atom>,
    parent: Option<Atom>,
    range: Range<usize>,
    has_operators: bool,
}

struct Finder<'a> {
    defined: Defined,
    bindings: &'a Bindings,
    classes: Vec<SeenClass>,
}

impl Finder<'_> {
    fn definition(&mut self, operator: &Operator, types: &[Atom]) {
        self.defined.has_definitions = true;
        if types.iter().any(|it| is_primitive_type(it)) {
            self.defined.mixing.insert(group_of(operator));
            if *operator == THREE_WAY {
                self.defined.mixing.insert("==");
            }
        }
        let objects = types.iter().filter(|it| !is_primitive_type(it));
        self.defined.types.extend(objects.cloned());
    }

    fn note_parameters<'n>(&mut self, parameters: impl Iterator<Item = &'n Pat>, types: &[Atom]) {
        let typed = parameters.map(start).zip(types.iter().cloned());
        self.defined.parameters.extend(typed);
    }

    /// Notes the key among the parameters, if it can be taken apart in the body with the same effect.
    fn note_key(&mut self, parameters: &[&Pat], index: usize, body: &impl Spanned) {
        let Some(Pat::Array(pattern)) = parameters.get(index) else {
            return;
        };
        // The body could declare a function of the same name.
        let keeps_meaning = |name: &&BindingIdent| {
            let at = |position| self.bindings.find(&name.sym, position);
            at(start(body)) == at(start(*name))
        };
        let elements = pattern.elems.iter();
        let names: Option<Vec<_>> = elements
            .map(|it| Some(range(&it.as_ref()?.as_ident().filter(keeps_meaning)?.id)))
            .collect();
        let others_are_names = parameters.iter().filter(|it| !it.is_ident()).count() == 1;
        if let Some(names) = names.filter(|it| !it.is_empty() && others_are_names) {
            let found = KeyPattern {
                start: start(pattern),
                names,
                annotation: pattern.type_ann.as_ref().map(|it| it.type_ann.clone()),
            };
            self.defined.key_patterns.insert(range(body), found);
        }
    }

    /// Returns whether the member is an operator.
    fn member(&mut self, member: &ClassMember) -> bool {
        let Some(method) = Method::of(member) else {
            return false;
        };
        let function = method.function;
        let parameters: Vec<_> = function.params.iter().map(|it| &it.pat).collect();
        let key = member.as_method().and_then(|it| it.key.as_computed());
        let mut operators = Vec::from_iter(key.and_then(|it| symbol_of(&it.expr)));
        for decorator in &function.decorators {
            let name = decorator::operator_name(decorator, self.bindings);
            let Some(Ok(read)) = name.map(|_| decorator::read(decorator, &method)) else {
                continue;
            };
            let other = read.other.and_then(WrittenType::of);
            let other = [other.as_ref().map_or(OWN_TYPE.into(), last_name)];
            self.definition(read.operator, &other);
            if read.operator.arity == 2 && !method.is_static {
                self.note_parameters(parameters.iter().copied(), &other);
            }
            operators.push(read.operator);
        }
        if operators.iter().any(|it| it.takes_key())
            && !(function.is_async || function.is_generator)
            && let Some(body) = &function.body
        {
            self.note_key(&parameters, usize::from(method.is_static), body);
        }
        !operators.is_empty()
    }

    fn class(&mut self, name: Option<&Ident>, class: &Class) {
        let mut has_operators = false;
        for member in &class.body {
            has_operators |= self.member(member);
        }
        let parent = class.super_class.as_deref().and_then(WrittenType::of);
        self.classes.push(SeenClass {
            name: name.map(|it| it.sym.clone()),
            parent: parent.as_ref().map(last_name),
            range: range(class),
            has_operators,
        });
        class.visit_children_with(self);
    }
}

impl Visit for Finder<'_> {
    noop_visit_type!();

    fn visit_class_decl(&mut self, node: &ClassDecl) {
        self.class(Some(&node.ident), &node.class);
    }

    fn visit_class_expr(&mut self, node: &ClassExpr) {
        self.class(node.ident.as_ref(), &node.class);
    }

    fn visit_var_declarator(&mut self, node: &VarDeclarator) {
        let value = node.init.as_deref().and_then(|it| unwrapped(it).as_class());
        match node.name.as_ident().zip(value) {
            Some((name, value)) => self.class(Some(name), &value.class),
            None => node.visit_children_with(self),
        }
    }

    fn visit_expr(&mut self, node: &Expr) {
        if (node.is_member() || node.is_call())
            && let Some(operator) = symbol_of(node)
        {
            self.defined.has_methods = true;
            self.defined.mixing.insert(group_of(operator));
        }
        node.visit_children_with(self);
    }

    fn visit_call_expr(&mut self, node: &CallExpr) {
        node.visit_children_with(self);
        let Some(written) = call::read(node, self.bindings) else {
            return;
        };
        let types: Vec<_> = written.types.iter().map(last_name).collect();
        self.definition(written.operator, &types);
        match unwrapped(written.function) {
            Expr::Arrow(arrow) => {
                self.note_parameters(arrow.params.iter(), &types);
                if written.operator.takes_key() && !arrow.is_async {
                    self.note_key(&Vec::from_iter(&arrow.params), 1, &*arrow.body);
                }
            }
            Expr::Fn(it) => {
                self.note_parameters(it.function.params.iter().map(|it| &it.pat), &types)
            }
            _ => {}
        }
    }
}
