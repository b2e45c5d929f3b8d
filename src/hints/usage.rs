//! Guesses which values are plain numbers or strings, from how the file uses them and names their types.

use rustc_hash::{FxHashMap, FxHashSet};
use swc_atoms::Atom;
use swc_ecma_ast::*;
use swc_ecma_visit::{Visit, VisitWith};

use super::{Defined, Guess, Subject};
use crate::{
    model::{Model, scopes::Scopes},
    names::Bindings,
    operators::{Family, Operator},
    syntax::{
        shapes::{as_member, is_name, key_name, property_name, unwrapped, wrapped_target},
        text::start,
    },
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
const NUMERIC_FUNCTIONS: [&str; 4] = ["Number", "BigInt", "parseInt", "parseFloat"];

#[derive(Default)]
pub struct Usage {
    /// The guess for each variable, by the index of its binding.
    variables: FxHashMap<usize, Guess>,
    /// The variables whose elements are numbers.
    arrays: FxHashSet<usize>,
    /// The names of the properties that seem to hold numbers.
    properties: FxHashSet<Atom>,
}

impl Usage {
    pub fn gather(program: &Program, model: &Model, defined: &Defined) -> Self {
        let mut gatherer = Gatherer {
            usage: Self {
                properties: NUMERIC_PROPERTIES.into_iter().map(Atom::from).collect(),
                ..Self::default()
            },
            bindings: &model.names.bindings,
            defined,
            scopes: &model.scopes,
        };
        program.visit_with(&mut gatherer);
        gatherer.usage
    }

    pub fn guess(&self, subject: Subject, bindings: &Bindings) -> Option<Guess> {
        let of_name = |name: &Ident| self.variables.get(&index_of(name, bindings)?).copied();
        let is_numeric = match subject {
            Subject::Variable(name) | Subject::Expression(Expr::Ident(name)) => {
                return of_name(name);
            }
            Subject::Member(member) | Subject::Expression(Expr::Member(member)) => {
                is_name(&member.obj, "Math")
                    || match member.prop.as_ident() {
                        Some(name) => self.properties.contains(&name.sym),
                        None => {
                            array_of(member, bindings).is_some_and(|it| self.arrays.contains(&it))
                        }
                    }
            }
            // `const floor = Math.floor` marks `floor` as numeric, so `floor(x)` counts as a number.
            Subject::Expression(Expr::Call(it)) => it.callee.as_expr().is_some_and(|it| {
                returns_number(it) || it.as_ident().and_then(of_name) == Some(Guess::Number)
            }),
            Subject::Expression(_) => false,
        };
        is_numeric.then_some(Guess::Number)
    }
}

fn index_of(name: &Ident, bindings: &Bindings) -> Option<usize> {
    Some(bindings.find(&name.sym, start(name))?.0)
}

/// The `a` of `a[i]`.
fn array_of(member: &MemberExpr, bindings: &Bindings) -> Option<usize> {
    member.prop.as_computed()?;
    index_of(member.obj.as_ident()?, bindings)
}

pub fn returns_number(callee: &Expr) -> bool {
    match as_member(callee) {
        Some(it) => {
            is_name(&it.obj, "Math")
                || property_name(it).is_some_and(|it| NUMERIC_METHODS.contains(&it))
        }
        None => NUMERIC_FUNCTIONS.iter().any(|it| is_name(callee, it)),
    }
}

fn is_number_type(annotation: Option<&TsTypeAnn>) -> bool {
    let keyword = annotation.and_then(|it| it.type_ann.as_ts_keyword_type());
    keyword.is_some_and(|it| it.kind == TsKeywordTypeKind::TsNumberKeyword)
}

struct Gatherer<'a> {
    usage: Usage,
    bindings: &'a Bindings,
    defined: &'a Defined,
    scopes: &'a Scopes,
}

impl Gatherer<'_> {
    /// The `i` of `a[i]` is usually a number, but under the word `index` it can be any value.
    fn dispatches_keys(&self, member: &MemberExpr) -> bool {
        let overloading = self.scopes.at(start(member)).overloading;
        overloading.is_some_and(|words| words.index)
    }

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
            other => self.guess(other) == Some(Guess::Number),
        }
    }

    fn guess(&self, expr: &Expr) -> Option<Guess> {
        self.usage.guess(Subject::Expression(expr), self.bindings)
    }

    fn is_text(&self, expr: &Expr, depth: u8) -> bool {
        let also = |it| depth > 0 && self.is_text(it, depth - 1);
        match unwrapped(expr) {
            Expr::Lit(Lit::Str(_)) | Expr::Tpl(_) => true,
            Expr::Bin(it) => it.op == BinaryOp::Add && (also(&it.right) || also(&it.left)),
            other => self.guess(other) == Some(Guess::Text),
        }
    }

    /// Records that a variable holds a number or a string, if the value assigned to it is one.
    fn note_value(&mut self, name: &Ident, value: &Expr) {
        if self.is_numeric(value, DEPTH) {
            self.mark_variable(name);
        } else if self.is_text(value, DEPTH) {
            let index = index_of(name, self.bindings);
            self.usage
                .variables
                .extend(index.map(|it| (it, Guess::Text)));
        }
    }

    /// Records that an expression is a number, and so are the variables and properties that it is made of.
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
            // If `a * 2` is a number, so is `a`. That does not follow for `a * b`, which may be a dot product.
            Expr::Bin(it)
                if depth > 0
                    && matches!(it.op, BinaryOp::Mul | BinaryOp::Div)
                    && self.is_numeric(&it.right, 0) =>
            {
                self.mark(&it.left, depth - 1);
            }
            _ => {}
        }
    }

    fn mark_variable(&mut self, name: &Ident) {
        let index = index_of(name, self.bindings);
        self.usage
            .variables
            .extend(index.map(|it| (it, Guess::Number)));
    }

    fn mark_property(&mut self, member: &MemberExpr) {
        let name = member.prop.as_ident();
        self.usage.properties.extend(name.map(|it| it.sym.clone()));
        self.usage.arrays.extend(array_of(member, self.bindings));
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
}

/// How many levels of operators a guess looks through.
const DEPTH: u8 = 3;

impl Visit for Gatherer<'_> {
    fn visit_binding_ident(&mut self, node: &BindingIdent) {
        if is_number_type(node.type_ann.as_deref()) {
            self.mark_variable(node);
        }
    }

    fn visit_class_prop(&mut self, node: &ClassProp) {
        if is_number_type(node.type_ann.as_deref()) {
            let name = key_name(&node.key);
            self.usage.properties.extend(name.map(Atom::from));
        }
        node.visit_children_with(self);
    }

    fn visit_ts_property_signature(&mut self, node: &TsPropertySignature) {
        if is_number_type(node.type_ann.as_deref()) {
            let name = node.key.as_ident();
            self.usage.properties.extend(name.map(|it| it.sym.clone()));
        }
    }

    fn visit_member_expr(&mut self, node: &MemberExpr) {
        match &node.prop {
            MemberProp::Computed(key) if !self.dispatches_keys(node) => self.mark(&key.expr, DEPTH),
            _ if node.obj.is_this() && self.defined.is_in_operand_class(start(node)) => {
                self.mark_property(node)
            }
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
        let matches_types = Operator::binary(node.op).is_some_and(|it| {
            matches!(
                it.family,
                Family::Bits | Family::Ordering | Family::Equality
            ) && !self.defined.mixes_with_primitives(it)
        });
        if matches_types || matches!(node.op, BinaryOp::EqEqEq | BinaryOp::NotEqEq) {
            for (one, other) in [(&node.left, &node.right), (&node.right, &node.left)] {
                if self.is_numeric(one, DEPTH) {
                    self.mark(other, DEPTH);
                }
            }
        }
    }

    fn visit_assign_expr(&mut self, node: &AssignExpr) {
        node.visit_children_with(self);
        match node.left.as_ident() {
            _ if node.op != AssignOp::Assign => {}
            Some(name) => self.note_value(name, &node.right),
            None if self.is_numeric(&node.right, DEPTH) => self.mark_target(&node.left),
            None => {}
        }
    }

    fn visit_var_declarator(&mut self, node: &VarDeclarator) {
        node.visit_children_with(self);
        if let (Some(name), Some(value)) = (node.name.as_ident(), &node.init) {
            self.note_value(name, value);
        }
    }

    fn visit_call_expr(&mut self, node: &CallExpr) {
        node.visit_children_with(self);
        let member = node.callee.as_expr().and_then(|it| as_member(it));
        if member.is_some_and(|it| is_name(&it.obj, "Math")) {
            node.args.iter().for_each(|it| self.mark(&it.expr, DEPTH));
        }
    }
}
