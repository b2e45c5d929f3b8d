//! Guesses which values are plain numbers, from how the file uses them.
//!
//! A guess proves nothing and changes no result. It only picks the short form for a site, which
//! is as fast for numbers and slower for overloads. Small functions are the ones engines inline.

use std::ops::Range;

use rustc_hash::FxHashSet;
use swc_atoms::Atom;
use swc_ecma_ast::*;
use swc_ecma_visit::{Visit, VisitWith, noop_visit_type};

use super::{
    Bindings,
    shapes::{as_member, is_global, is_name, property_name, unwrapped, wrapped_target},
};
use crate::{
    directive,
    operators::{Family, Operator},
    sites::decorator,
    text::{range, start},
};

const NUMERIC_PROPERTIES: [&str; 9] = [
    "length",
    "size",
    "byteLength",
    "width",
    "height",
    "x",
    "y",
    "z",
    "w",
];
const NUMERIC_METHODS: [&str; 4] = ["charCodeAt", "codePointAt", "indexOf", "lastIndexOf"];
const NUMERIC_FUNCTIONS: [&str; 3] = ["Number", "parseInt", "parseFloat"];

#[derive(Default)]
pub struct Hints {
    /// Indices of bindings.
    variables: FxHashSet<usize>,
    properties: FxHashSet<Atom>,
    /// The classes that have operators, by where they start. They are mostly made of numbers.
    operand_classes: Vec<Range<usize>>,
}

impl Hints {
    pub fn gather(program: &Program, bindings: &Bindings) -> Self {
        let mut gatherer = Gatherer {
            hints: Self {
                properties: NUMERIC_PROPERTIES.into_iter().map(Atom::from).collect(),
                ..Self::default()
            },
            bindings,
            keys_are_objects: false,
            fields: Vec::new(),
            classes: Vec::new(),
            defined_types: FxHashSet::default(),
        };
        program.visit_with(&mut gatherer);
        let Gatherer {
            mut hints,
            classes,
            defined_types,
            ..
        } = gatherer;
        for class in classes {
            if class.has_operators || class.name.is_some_and(|it| defined_types.contains(&it)) {
                hints.properties.extend(class.fields);
                hints.operand_classes.push(class.range);
            }
        }
        hints.operand_classes.sort_unstable_by_key(|it| it.start);
        hints
    }

    pub fn suggests_number(&self, expr: &Expr, bindings: &Bindings) -> bool {
        match expr {
            Expr::Ident(name) => self.is_numeric_name(name, bindings),
            Expr::Member(it) => self.is_numeric_member(it),
            Expr::Call(it) => it.callee.as_expr().is_some_and(|it| returns_number(it)),
            _ => false,
        }
    }

    pub fn is_numeric_name(&self, name: &Ident, bindings: &Bindings) -> bool {
        !self.variables.is_empty()
            && bindings
                .find(&name.sym, start(name))
                .is_some_and(|it| self.variables.contains(&it.0))
    }

    pub fn is_numeric_member(&self, member: &MemberExpr) -> bool {
        member
            .prop
            .as_ident()
            .is_some_and(|it| self.properties.contains(&it.sym))
            || is_name(&member.obj, "Math")
    }

    pub fn is_in_operand_class(&self, position: usize) -> bool {
        let after = self
            .operand_classes
            .partition_point(|it| it.start <= position);
        after > 0 && self.operand_classes[after - 1].contains(&position)
    }
}

fn returns_number(callee: &Expr) -> bool {
    match as_member(callee) {
        Some(it) => {
            is_name(&it.obj, "Math")
                || property_name(it).is_some_and(|it| NUMERIC_METHODS.contains(&it))
        }
        None => NUMERIC_FUNCTIONS.iter().any(|it| is_name(callee, it)),
    }
}

/// `@operator(…) method() {}` or `[Symbol.plus]() {}`
fn is_operator_method(method: &ClassMethod, bindings: &Bindings) -> bool {
    let is_ours = |it| decorator::operator_name(it, bindings).is_some();
    let symbol = method
        .key
        .as_computed()
        .and_then(|it| as_member(&it.expr))
        .filter(|it| is_global(&it.obj, "Symbol"));
    method.function.decorators.iter().any(is_ours)
        || symbol
            .and_then(property_name)
            .is_some_and(|name| Operator::named(name).is_some())
}

struct SeenClass {
    name: Option<Atom>,
    range: Range<usize>,
    has_operators: bool,
    fields: Vec<Atom>,
}

struct Gatherer<'a> {
    hints: Hints,
    bindings: &'a Bindings,
    /// Under the word `index`, being a key says nothing.
    keys_are_objects: bool,
    /// The `x` of each `this.x` in the classes being visited.
    fields: Vec<Atom>,
    classes: Vec<SeenClass>,
    defined_types: FxHashSet<Atom>,
}

impl Gatherer<'_> {
    /// `depth` keeps a long chain from being walked once for each of its terms.
    fn is_numeric(&self, expr: &Expr, depth: u8) -> bool {
        let also = |it| depth > 0 && self.is_numeric(it, depth - 1);
        match unwrapped(expr) {
            Expr::Lit(Lit::Num(_)) | Expr::Update(_) => true,
            Expr::Unary(it) => {
                Operator::unary(it.op).is_some() && (it.op != UnaryOp::Minus || also(&it.arg))
            }
            Expr::Bin(it) => {
                Operator::binary(it.op).is_some_and(|operator| match operator.family {
                    Family::Bits => also(&it.right) || also(&it.left),
                    _ => operator.keeps_type() && also(&it.right) && also(&it.left),
                })
            }
            Expr::Cond(it) => also(&it.cons) && also(&it.alt),
            other => self.hints.suggests_number(other, self.bindings),
        }
    }

    fn mark(&mut self, expr: &Expr, depth: u8) {
        match unwrapped(expr) {
            Expr::Ident(name) => self.mark_variable(name),
            Expr::Member(member) => self.mark_property(member),
            Expr::Assign(it) => self.mark_target(&it.left),
            Expr::Bin(it)
                if depth > 0 && matches!(it.op, BinaryOp::Add | BinaryOp::Sub | BinaryOp::Mod) =>
            {
                self.mark(&it.left, depth - 1);
                self.mark(&it.right, depth - 1);
            }
            _ => {}
        }
    }

    fn mark_variable(&mut self, name: &Ident) {
        self.hints
            .variables
            .extend(self.bindings.find(&name.sym, start(name)).map(|it| it.0));
    }

    fn mark_property(&mut self, member: &MemberExpr) {
        self.hints
            .properties
            .extend(member.prop.as_ident().map(|it| it.sym.clone()));
    }

    fn mark_target(&mut self, target: &AssignTarget) {
        match target.as_simple() {
            Some(SimpleAssignTarget::Ident(name)) => self.mark_variable(name),
            Some(SimpleAssignTarget::Member(member)) => self.mark_property(member),
            other => other
                .and_then(wrapped_target)
                .into_iter()
                .for_each(|it| self.mark(it, 0)),
        }
    }

    fn class(&mut self, name: Option<&Ident>, class: &Class) {
        let outer = self.fields.len();
        class.visit_children_with(self);
        self.classes.push(SeenClass {
            name: name.map(|it| it.sym.clone()),
            range: range(class),
            has_operators: class
                .body
                .iter()
                .filter_map(ClassMember::as_method)
                .any(|it| is_operator_method(it, self.bindings)),
            fields: self.fields.split_off(outer),
        });
    }
}

const DEPTH: u8 = 3;

impl Visit for Gatherer<'_> {
    noop_visit_type!();

    fn visit_expr_stmt(&mut self, node: &ExprStmt) {
        match node.expr.as_lit() {
            Some(Lit::Str(it)) => {
                self.keys_are_objects |=
                    matches!(directive::read(it), Some(Ok(Some(words))) if words.index)
            }
            _ => node.expr.visit_with(self),
        }
    }

    fn visit_class_decl(&mut self, node: &ClassDecl) {
        self.class(Some(&node.ident), &node.class);
    }

    fn visit_class_expr(&mut self, node: &ClassExpr) {
        self.class(node.ident.as_ref(), &node.class);
    }

    fn visit_member_expr(&mut self, node: &MemberExpr) {
        match &node.prop {
            MemberProp::Computed(key) if !self.keys_are_objects => self.mark(&key.expr, DEPTH),
            MemberProp::Ident(name) if node.obj.is_this() => self.fields.push(name.sym.clone()),
            _ => {}
        }
        node.visit_children_with(self);
    }

    fn visit_update_expr(&mut self, node: &UpdateExpr) {
        self.mark(&node.arg, 0);
        node.visit_children_with(self);
    }

    fn visit_bin_expr(&mut self, node: &BinExpr) {
        node.visit_children_with(self);
        let kind = Operator::binary(node.op).map(|it| it.family);
        if matches!(
            kind,
            Some(Family::Bits | Family::Ordering | Family::Equality)
        ) || matches!(node.op, BinaryOp::EqEqEq | BinaryOp::NotEqEq)
        {
            for (one, other) in [(&node.left, &node.right), (&node.right, &node.left)] {
                if self.is_numeric(one, DEPTH) {
                    self.mark(other, DEPTH);
                }
            }
        }
    }

    fn visit_assign_expr(&mut self, node: &AssignExpr) {
        node.visit_children_with(self);
        if node.op == AssignOp::Assign && self.is_numeric(&node.right, DEPTH) {
            self.mark_target(&node.left);
        }
    }

    fn visit_var_declarator(&mut self, node: &VarDeclarator) {
        node.visit_children_with(self);
        if let (Some(name), Some(value)) = (node.name.as_ident(), &node.init)
            && self.is_numeric(value, DEPTH)
        {
            self.mark_variable(name);
        }
    }

    fn visit_call_expr(&mut self, node: &CallExpr) {
        node.visit_children_with(self);
        let Some(callee) = node.callee.as_expr() else {
            return;
        };
        let member = as_member(callee);
        if member.is_some_and(|it| is_name(&it.obj, "Math")) {
            node.args.iter().for_each(|it| self.mark(&it.expr, DEPTH));
        } else if is_name(callee, "defineOperator")
            || member.and_then(property_name) == Some("defineOperator")
        {
            let types = node
                .args
                .get(1)
                .and_then(|it| it.expr.as_array())
                .into_iter()
                .flat_map(|it| it.elems.iter().flatten());
            self.defined_types
                .extend(types.filter_map(|it| Some(it.expr.as_ident()?.sym.clone())));
        }
    }
}
