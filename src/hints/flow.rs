//! Follows values through the file's variables, properties, arguments and results, ignoring the
//! order in which the code runs.
//!
//! ```js
//! class Pose { @operator('+') plus(other) { return new Pose(this.shift + other.shift, this.turn + other.turn); } … }
//! new Pose(new Vector(1, 2), 0.5);
//! ```
//!
//! Here `shift` holds an operand and `turn` a number, though the class uses both alike.

use std::mem;

use rustc_hash::{FxHashMap, FxHashSet};
use swc_atoms::Atom;
use swc_ecma_ast::*;
use swc_ecma_visit::{Visit, VisitWith, noop_visit_type};

use super::{
    Guess, Subject,
    origins::{LEVELS, Level, Origins, Place, Source, callee_name, member_name},
};
use crate::syntax::{
    shapes::{destructured, key_name, owner_of, unwrapped},
    text::start,
};

type Node = (Place, Level);

/// Combines two guesses about one place. If either is an object with operators, that guess wins,
/// because a site that lacks its lookup costs far more than one that has a needless lookup.
fn join(one: Option<Guess>, other: Option<Guess>) -> Option<Guess> {
    match [one, other] {
        both if both.contains(&Some(Guess::Operand)) => Some(Guess::Operand),
        _ => one.filter(|_| one == other),
    }
}

pub struct Flow {
    /// `None` for a place that holds several kinds of value, or some that cannot be followed.
    held: FxHashMap<Node, Option<Guess>>,
}

impl Flow {
    pub fn gather(program: &Program, origins: Origins) -> Self {
        let mut tracer = Tracer {
            origins,
            moves: Vec::new(),
            written: FxHashSet::default(),
            class: None,
            result: None,
        };
        program.visit_with(&mut tracer);

        let mut readers: FxHashMap<Node, Vec<Node>> = FxHashMap::default();
        let mut pending = Vec::new();
        for (source, target) in tracer.moves {
            match source {
                Source::Guessed(guess) => pending.push((target, guess)),
                Source::Read(place, level) if tracer.written.contains(&place) => {
                    readers.entry((place, level)).or_default().push(target);
                }
                // Nothing in this file writes that place, as with a callback's parameter, so it could hold anything.
                Source::Read(..) => pending.push((target, None)),
            }
        }
        let mut held = FxHashMap::default();
        while let Some((node, guess)) = pending.pop() {
            let before = held.get(&node).copied();
            let after = before.map_or(guess, |it| join(it, guess));
            if before != Some(after) {
                let next = readers.get(&node).into_iter().flatten();
                pending.extend(next.map(|it| (it.clone(), after)));
                held.insert(node, after);
            }
        }
        Self { held }
    }

    pub fn guess(&self, sources: &[Source]) -> Option<Guess> {
        let each = sources.iter().map(|source| match source {
            Source::Guessed(guess) => *guess,
            Source::Read(place, level) => *self.held.get(&(place.clone(), *level))?,
        });
        each.reduce(join)?
    }
}

/// A value on its way to a place.
#[derive(Clone)]
enum Value<'n> {
    Of(Subject<'n>),
    In(Place),
    /// An instance of the type of this name.
    Instance(Atom),
    Element(Box<Self>),
    Unknown,
}

impl<'n> Value<'n> {
    fn of(expr: &'n Expr) -> Self {
        Self::Of(Subject::Expression(expr))
    }

    fn element(self) -> Self {
        Self::Element(Box::new(self))
    }
}

struct Tracer<'a> {
    origins: Origins<'a>,
    moves: Vec<(Source, Node)>,
    written: FxHashSet<Place>,
    /// The names of the class being visited and of its parent.
    class: Option<[Option<Atom>; 2]>,
    /// The place that receives the results of the function being visited.
    result: Option<Place>,
}

impl Tracer<'_> {
    fn sources(&self, value: &Value, level: Level, found: &mut Vec<Source>) {
        match value {
            _ if level >= LEVELS => found.push(Source::Guessed(None)),
            Value::Of(subject) => self.origins.sources(*subject, level, found),
            Value::In(place) => found.push(Source::Read(place.clone(), level)),
            Value::Instance(name) => found.push(self.origins.instance(name, level)),
            Value::Element(whole) => self.sources(whole, level + 1, found),
            Value::Unknown => found.push(Source::Guessed(None)),
        }
    }

    fn put(&mut self, value: &Value, (place, from): Node) {
        for level in from..LEVELS {
            let mut found = Vec::new();
            self.sources(value, level - from, &mut found);
            let moves = found.into_iter().map(|it| (it, (place.clone(), level)));
            self.moves.extend(moves);
        }
        self.written.insert(place);
    }

    /// Records `target = value`, or with level 1, `target.push(value)`.
    fn assign(&mut self, value: &Value, target: Subject, level: Level) {
        let mut found = Vec::new();
        self.origins.sources(target, level, &mut found);
        for source in found {
            if let Source::Read(place, level) = source {
                self.put(value, (place, level));
            }
        }
    }

    fn bind(&mut self, value: &Value, pattern: &Pat) {
        match pattern {
            Pat::Ident(name) => self.assign(value, Subject::Variable(name), 0),
            Pat::Expr(target) => self.assign(value, Subject::Expression(target), 0),
            Pat::Assign(it) => {
                self.bind(value, &it.left);
                self.bind(&Value::of(&it.right), &it.left);
            }
            Pat::Array(it) => self.bind_elements(value, it),
            Pat::Object(it) => self.bind_properties(it),
            Pat::Rest(it) => self.bind(&Value::Unknown, &it.arg),
            Pat::Invalid(_) => {}
        }
    }

    fn bind_elements(&mut self, value: &Value, pattern: &ArrayPat) {
        // One place stands between the two sides. Otherwise `[a, b, …] = [x, y, …]` would record
        // a move from each value to each name.
        let place = Place::Pattern(start(pattern));
        self.put(&value.clone().element(), (place.clone(), 0));
        let element = Value::In(place);
        for each in pattern.elems.iter().flatten() {
            self.bind(&element, each);
        }
    }

    fn bind_properties(&mut self, pattern: &ObjectPat) {
        for (key, name) in pattern.props.iter().filter_map(destructured) {
            if let Some(name) = name {
                let value = Value::In(Place::Property(key.into()));
                self.assign(&value, Subject::Variable(name), 0);
            }
        }
    }

    fn pass(&mut self, name: Option<Atom>, arguments: &[ExprOrSpread]) {
        let Some(name) = name else {
            return;
        };
        for (index, argument) in arguments.iter().enumerate() {
            let value = Value::of(&argument.expr);
            let is_spread = argument.spread.is_some();
            let value = if is_spread { value.element() } else { value };
            self.put(&value, (Place::Argument(name.clone(), index), 0));
        }
    }

    fn argument(&self, name: Option<&Atom>, index: usize, parameter: &Pat) -> Value<'static> {
        match (self.origins.defined.type_of_parameter(parameter), name) {
            (Some(type_name), _) => Value::Instance(type_name.clone()),
            (None, Some(name)) => Value::In(Place::Argument(name.clone(), index)),
            (None, None) => Value::Unknown,
        }
    }

    fn callable<'n>(
        &mut self,
        name: Option<Atom>,
        parameters: impl Iterator<Item = &'n Pat>,
        visit: impl FnOnce(&mut Self),
    ) {
        for (index, parameter) in parameters.enumerate() {
            self.bind(&self.argument(name.as_ref(), index, parameter), parameter);
        }
        let outer = mem::replace(&mut self.result, name.map(Place::Result));
        visit(self);
        self.result = outer;
    }

    fn function(&mut self, name: Option<Atom>, kind: MethodKind, function: &Function) {
        let parameters = function.params.iter().map(|it| &it.pat);
        self.callable(name.clone(), parameters, |this| {
            if kind == MethodKind::Getter {
                this.result = name.map(Place::Property);
            }
            function.visit_children_with(this);
        });
    }

    fn returned(&mut self, value: &Expr) {
        if let Some(place) = self.result.clone() {
            self.put(&Value::of(value), (place, 0));
        }
    }

    fn class(&mut self, name: Option<Atom>, class: &Class) {
        let parent = class.super_class.as_deref().and_then(callee_name);
        let outer = self.class.replace([name, parent]);
        class.visit_children_with(self);
        self.class = outer;
    }

    fn class_name(&self, generation: usize) -> Option<Atom> {
        self.class.as_ref()?[generation].clone()
    }

    /// Visits the value in `name = value`. If it is a function or a class, calls of that name reach it.
    fn named(&mut self, name: Option<Atom>, value: &Expr) {
        match unwrapped(value) {
            Expr::Fn(it) => self.function(name, MethodKind::Method, &it.function),
            Expr::Class(it) => self.class(name, &it.class),
            Expr::Arrow(it) => self.callable(name, it.params.iter(), |this| {
                if let ArrowFunctionBody::Expr(body) = &*it.body {
                    this.returned(body);
                }
                it.visit_children_with(this);
            }),
            other => other.visit_children_with(self),
        }
    }

    fn property(&mut self, name: Option<Atom>, value: Option<&Expr>) {
        if let Some(value) = value {
            if let Some(name) = name.clone() {
                self.put(&Value::of(value), (Place::Property(name), 0));
            }
            self.named(name, value);
        }
    }
}

fn name_of(key: &PropName) -> Option<Atom> {
    key_name(key).map(Atom::from)
}

impl Visit for Tracer<'_> {
    noop_visit_type!();

    fn visit_expr(&mut self, node: &Expr) {
        self.named(None, node);
    }

    fn visit_fn_decl(&mut self, node: &FnDecl) {
        let name = Some(node.ident.sym.clone());
        self.function(name, MethodKind::Method, &node.function);
    }

    fn visit_function(&mut self, node: &Function) {
        self.function(None, MethodKind::Method, node);
    }

    fn visit_class_decl(&mut self, node: &ClassDecl) {
        self.class(Some(node.ident.sym.clone()), &node.class);
    }

    fn visit_class_expr(&mut self, node: &ClassExpr) {
        self.class(node.ident.as_ref().map(|it| it.sym.clone()), &node.class);
    }

    fn visit_constructor(&mut self, node: &Constructor) {
        let name = self.class_name(0);
        for (index, parameter) in node.params.iter().enumerate() {
            match parameter {
                ParamOrTsParamProp::Param(it) => {
                    self.bind(&self.argument(name.as_ref(), index, &it.pat), &it.pat);
                }
                // `constructor(readonly x: number)`
                ParamOrTsParamProp::TsParamProp(it) => {
                    let field = match &it.param {
                        TsParamPropParam::Ident(it) => Some(it),
                        TsParamPropParam::Assign(it) => it.left.as_ident(),
                    };
                    if let Some((class, field)) = name.clone().zip(field) {
                        let value = Value::In(Place::Argument(class, index));
                        self.put(&value, (Place::Property(field.sym.clone()), 0));
                    }
                }
            }
        }
        self.callable(None, [].into_iter(), |this| node.visit_children_with(this));
    }

    fn visit_class_method(&mut self, node: &ClassMethod) {
        self.function(name_of(&node.key), node.kind, &node.function);
    }

    fn visit_private_method(&mut self, node: &PrivateMethod) {
        self.function(Some(node.key.name.clone()), node.kind, &node.function);
    }

    fn visit_class_prop(&mut self, node: &ClassProp) {
        self.property(name_of(&node.key), node.value.as_deref());
    }

    fn visit_private_prop(&mut self, node: &PrivateProp) {
        self.property(Some(node.key.name.clone()), node.value.as_deref());
    }

    fn visit_prop(&mut self, node: &Prop) {
        match node {
            Prop::Shorthand(name) => {
                let place = Place::Property(name.sym.clone());
                self.put(&Value::Of(Subject::Variable(name)), (place, 0));
            }
            Prop::KeyValue(it) => self.property(name_of(&it.key), Some(&it.value)),
            Prop::Method(it) => self.function(name_of(&it.key), MethodKind::Method, &it.function),
            Prop::Getter(it) => self.function(name_of(&it.key), MethodKind::Getter, &it.function),
            _ => node.visit_children_with(self),
        }
    }

    fn visit_var_declarator(&mut self, node: &VarDeclarator) {
        if let Some(value) = &node.init {
            self.bind(&Value::of(value), &node.name);
            self.named(node.name.as_ident().map(|it| it.sym.clone()), value);
        }
    }

    fn visit_assign_expr(&mut self, node: &AssignExpr) {
        let (value, mut name) = (Value::of(&node.right), None);
        match &node.left {
            AssignTarget::Simple(SimpleAssignTarget::Ident(it)) => {
                self.assign(&value, Subject::Variable(it), 0);
            }
            AssignTarget::Simple(SimpleAssignTarget::Member(it)) => {
                self.assign(&value, Subject::Member(it), 0);
                name = member_name(it);
            }
            AssignTarget::Pat(AssignTargetPat::Array(it)) => self.bind_elements(&value, it),
            AssignTarget::Pat(AssignTargetPat::Object(it)) => self.bind_properties(it),
            _ => {}
        }
        node.left.visit_with(self);
        self.named(name, &node.right);
    }

    fn visit_for_of_stmt(&mut self, node: &ForOfStmt) {
        let declaration = node.left.as_var_decl().and_then(|it| it.decls.first());
        if let Some(declarator) = declaration {
            self.bind(&Value::of(&node.right).element(), &declarator.name);
        }
        node.visit_children_with(self);
    }

    fn visit_return_stmt(&mut self, node: &ReturnStmt) {
        node.arg.iter().for_each(|it| self.returned(it));
        node.visit_children_with(self);
    }

    fn visit_call_expr(&mut self, node: &CallExpr) {
        match node.callee.as_expr() {
            Some(callee) => {
                self.pass(callee_name(callee), &node.args);
                if let Some((array, item)) = owner_of(callee, "push").zip(node.args.first()) {
                    self.assign(&Value::of(&item.expr), Subject::Expression(array), 1);
                }
            }
            None if node.callee.is_super_() => self.pass(self.class_name(1), &node.args),
            None => {}
        }
        node.visit_children_with(self);
    }

    fn visit_new_expr(&mut self, node: &NewExpr) {
        let name = callee_name(&node.callee).filter(|it| it != "constructor");
        let arguments = node.args.as_deref().unwrap_or_default();
        self.pass(name.or_else(|| self.class_name(0)), arguments);
        node.visit_children_with(self);
    }
}
