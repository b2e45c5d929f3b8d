//! What the file itself defines: which classes have operators, and which operators take a primitive.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};
use swc_atoms::Atom;
use swc_common::Spanned;
use swc_ecma_ast::{BindingIdent, Pat, TsType};

use crate::{
    model::{
        Model,
        definitions::{Named, Overload},
    },
    names::Bindings,
    operators::{Family, Operator, THREE_WAY},
    syntax::text::{range, start},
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

/// The last name of a type. `this` stands for one without a name, such as a decorated method's own class.
fn type_name(named: &Named) -> Atom {
    match named {
        Named::Name { name, .. } => name.as_str().into(),
        _ => "this".into(),
    }
}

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
    pub(super) fn gather(model: &Model) -> Self {
        let (found, mut defined) = (&model.definitions, Self::default());
        let mut has_operators = vec![false; found.classes.len()];
        let sure = found
            .list
            .iter()
            .filter_map(|it| it.sure.zip(it.types.as_ref()));
        for (operator, types) in sure.clone() {
            defined.add_definition(operator, types);
        }
        let owners = found.methods.iter().map(|it| &it.owner);
        for named in sure.flat_map(|(_, types)| types).chain(owners) {
            if let Named::Class { index } = named {
                has_operators[*index] = true;
            }
        }
        defined.has_methods = !found.symbols.is_empty();
        defined
            .mixing
            .extend(found.symbols.iter().map(|it| group_of(it)));
        for overload in &found.overloads {
            let typed = overload.parameters.iter().zip(&overload.types);
            defined
                .parameters
                .extend(typed.map(|(it, named)| (start(it), type_name(named))));
            defined
                .key_patterns
                .extend(KeyPattern::of(overload, &model.names.bindings));
        }
        for (class, has_operators) in found.classes.iter().zip(has_operators) {
            let name = class.name.as_deref().map(Atom::from);
            let parent = class
                .parent
                .as_ref()
                .filter(|it| matches!(it, Named::Name { .. }))
                .map(type_name);
            if has_operators
                || name
                    .iter()
                    .chain(&parent)
                    .any(|it| defined.has_operators(it))
            {
                defined.types.extend(name);
                defined.classes.push(class.range.clone());
            }
        }
        defined
    }

    fn add_definition(&mut self, operator: &Operator, types: &[Named]) {
        self.has_definitions = true;
        for name in types.iter().map(type_name) {
            if !is_primitive_type(&name) {
                self.types.insert(name);
                continue;
            }
            self.mixing.insert(group_of(operator));
            if *operator == THREE_WAY {
                self.mixing.insert("==");
            }
        }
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

impl KeyPattern {
    /// The pattern and its function's body, if the key can be taken apart in the body with the same effect.
    fn of(overload: &Overload, bindings: &Bindings) -> Option<(Range<usize>, Self)> {
        let body = overload
            .body
            .clone()
            .filter(|_| overload.operator.takes_key())?;
        let Pat::Array(pattern) = overload.parameters.get(usize::from(!overload.is_method))? else {
            return None;
        };
        // The body could declare a function of the same name.
        let keeps_meaning = |name: &&BindingIdent| {
            let at = |position| bindings.find(&name.sym, position);
            at(body.start) == at(start(*name))
        };
        let elements = pattern.elems.iter();
        let names: Vec<_> = elements
            .map(|it| Some(range(&it.as_ref()?.as_ident().filter(keeps_meaning)?.id)))
            .collect::<Option<_>>()?;
        let others_are_names = overload
            .parameters
            .iter()
            .filter(|it| !it.is_ident())
            .count()
            == 1;
        let annotation = pattern.type_ann.as_ref().map(|it| it.type_ann.clone());
        let start = start(pattern);
        (others_are_names && !names.is_empty()).then_some((
            body,
            Self {
                start,
                names,
                annotation,
            },
        ))
    }
}
