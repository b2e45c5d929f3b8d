//! Where the value of an expression can come from.

use swc_atoms::Atom;
use swc_ecma_ast::*;

use super::{Defined, Guess, Subject, defined::is_primitive_type, usage::returns_number};
use crate::{
    names::{Bindings, Declared},
    operators::Operator,
    syntax::{
        shapes::{as_member, is_name, unwrapped},
        text::start,
    },
};

/// Where values are kept. All properties with one name count as one place, whatever their object,
/// and so do the results and the arguments of all functions with one name.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Place {
    /// The index of a binding.
    Variable(usize),
    Property(Atom),
    Result(Atom),
    Argument(Atom, usize),
    /// What the names in an array pattern take, by where the pattern starts.
    Pattern(usize),
}

/// 0 for a value, 1 for its elements, and so on.
pub type Level = usize;

/// Arrays of arrays are followed, and no deeper ones.
pub const LEVELS: Level = 3;

/// A sum of thousands of terms is not worth following.
const MAX_DEPTH: usize = 32;

#[derive(Clone)]
pub enum Source {
    /// `None` for a value that could be anything.
    Guessed(Option<Guess>),
    Read(Place, Level),
}

const UNKNOWN: Source = Source::Guessed(None);

/// The name of a property, public or private.
pub fn member_name(member: &MemberExpr) -> Option<Atom> {
    match &member.prop {
        MemberProp::Ident(it) => Some(it.sym.clone()),
        MemberProp::PrivateName(it) => Some(it.name.clone()),
        MemberProp::Computed(_) => None,
    }
}

/// The `f` of `f(…)` or `a.f(…)`.
pub fn callee_name(callee: &Expr) -> Option<Atom> {
    match unwrapped(callee) {
        Expr::Ident(name) => Some(name.sym.clone()),
        other => member_name(as_member(other)?),
    }
}

#[derive(Clone, Copy)]
pub struct Origins<'a> {
    pub defined: &'a Defined,
    pub bindings: &'a Bindings,
}

impl Origins<'_> {
    pub fn variable(&self, name: &Ident) -> Option<Place> {
        let (index, _) = self.bindings.find(&name.sym, start(name))?;
        Some(Place::Variable(index))
    }

    /// The guess for an instance of the named type, or at level 1, for its elements.
    pub fn instance(&self, type_name: &Atom, level: Level) -> Source {
        let is_array = type_name.ends_with("Array");
        Source::Guessed(match level {
            0 if matches!(&**type_name, "Number" | "BigInt") => Some(Guess::Number),
            0 if is_primitive_type(type_name) => None,
            0 if self.defined.has_operators(type_name) => Some(Guess::Operand),
            0 if is_array => Some(Guess::Array),
            1 if is_array && type_name.contains(char::is_numeric) => Some(Guess::Number),
            _ => None,
        })
    }

    pub fn sources(&self, subject: Subject, level: Level, found: &mut Vec<Source>) {
        match subject {
            Subject::Expression(expr) => self.expression(expr, level, 0, found),
            Subject::Variable(name) => found.extend(self.name(name, level)),
            Subject::Member(member) => self.member(member, level, 0, found),
        }
    }

    fn name(&self, name: &Ident, level: Level) -> Option<Source> {
        match (self.variable(name), &*name.sym) {
            (Some(place), _) => Some(Source::Read(place, level)),
            (None, "undefined") => None,
            (None, "Infinity" | "NaN") => Some(Source::Guessed(Some(Guess::Number))),
            (None, _) => Some(UNKNOWN),
        }
    }

    fn member(&self, member: &MemberExpr, level: Level, depth: usize, found: &mut Vec<Source>) {
        match member_name(member) {
            Some(name) if name == "length" || is_name(&member.obj, "Math") => {
                found.push(Source::Guessed(Some(Guess::Number)));
            }
            Some(name) => found.push(Source::Read(Place::Property(name), level)),
            None => self.expression(&member.obj, level + 1, depth + 1, found),
        }
    }

    /// `new Vector`, `new this.constructor`, or a class from another module, which may well have operators.
    fn constructed(&self, node: &NewExpr, level: Level) -> Source {
        let callee = unwrapped(&node.callee);
        let name = callee_name(callee);
        let root = as_member(callee).map_or(callee, |it| &it.obj).as_ident();
        let declaration = root.and_then(|it| self.bindings.declaration(it));
        let is_operand = declaration.is_some_and(|it| it.declared == Declared::Import)
            || (name.as_ref().is_none_or(|it| it == "constructor")
                && self.defined.is_in_operand_class(start(node)));
        match name {
            _ if is_operand && level == 0 => Source::Guessed(Some(Guess::Operand)),
            Some(name) => self.instance(&name, level),
            None => UNKNOWN,
        }
    }

    fn expression(&self, expr: &Expr, level: Level, depth: usize, found: &mut Vec<Source>) {
        if level >= LEVELS || depth > MAX_DEPTH {
            return found.push(UNKNOWN);
        }
        let mut either = |parts: &[&Expr]| {
            for part in parts {
                self.expression(part, level, depth + 1, found);
            }
        };
        match unwrapped(expr) {
            // The result of arithmetic is taken to be like its operands.
            Expr::Bin(it)
                if it.op.may_short_circuit()
                    || Operator::binary(it.op).is_some_and(Operator::keeps_type) =>
            {
                either(&[&it.left, &it.right]);
            }
            Expr::Unary(it) if Operator::unary(it.op).is_some() => either(&[&it.arg]),
            Expr::Update(it) => either(&[&it.arg]),
            Expr::Cond(it) => either(&[&it.cons, &it.alt]),
            Expr::Assign(it) if it.op == AssignOp::Assign => either(&[&it.right]),
            Expr::Await(it) => either(&[&it.arg]),
            Expr::Lit(Lit::Null(_)) => {}
            Expr::Lit(Lit::Num(_) | Lit::BigInt(_)) => {
                found.push(Source::Guessed(Some(Guess::Number)))
            }
            Expr::Ident(name) => found.extend(self.name(name, level)),
            Expr::Member(it) => self.member(it, level, depth, found),
            Expr::New(it) => found.push(self.constructed(it, level)),
            Expr::This(it) if level == 0 && self.defined.is_in_operand_class(start(it)) => {
                found.push(Source::Guessed(Some(Guess::Operand)));
            }
            Expr::Array(_) if level == 0 => found.push(self.instance(&"Array".into(), 0)),
            Expr::Array(it) => {
                for element in it.elems.iter().flatten() {
                    let level = level - usize::from(element.spread.is_none());
                    self.expression(&element.expr, level, depth + 1, found);
                }
            }
            Expr::Call(it) => found.push(match it.callee.as_expr() {
                Some(callee) if returns_number(callee) => Source::Guessed(Some(Guess::Number)),
                callee => callee
                    .and_then(|it| callee_name(it))
                    .map_or(UNKNOWN, |name| Source::Read(Place::Result(name), level)),
            }),
            _ => found.push(UNKNOWN),
        }
    }
}
