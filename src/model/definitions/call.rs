//! Reads a call of `defineOperator`, in either spelling:
//!
//! ```js
//! Function.defineOperator('*', [Vector, Number], scale);
//! Function.defineOperator(Vector * Number, scale);
//! ```

use std::ops::Range;

use swc_ecma_ast::{
    AssignTarget, CallExpr, Expr, ExprOrSpread, MemberExpr, ObjectLit, SimpleAssignTarget, UnaryOp,
};

use crate::{
    RUNTIME_MODULE,
    names::Bindings,
    operators::Operator,
    syntax::{
        shapes::{as_member, as_text, is_global, key_name, property_name, unwrapped},
        text::{range, string_literal},
    },
};

pub const NAME: &str = "defineOperator";

/// `Function.defineOperator`, or the runtime's export under any name.
pub fn is_define_operator(callee: &Expr, bindings: &Bindings) -> bool {
    let declaration = |expr: &Expr| bindings.declaration(unwrapped(expr).as_ident()?);
    let is_import = |expr: &Expr, export| {
        declaration(expr).is_some_and(|it| it.is_import(RUNTIME_MODULE, export))
    };
    // A local `Function`, or the `Function` of some library, is not ours.
    let is_function = |expr: &Expr| {
        let root = as_member(expr).map_or(expr, |it| &it.obj);
        is_global(expr, "Function") && declaration(root).is_none()
    };
    match as_member(callee) {
        Some(member) => {
            property_name(member) == Some(NAME)
                && (is_function(&member.obj) || is_import(&member.obj, None))
        }
        None => is_import(callee, Some(NAME)),
    }
}

/// An operator and its operands, as the first argument of a definition.
pub struct TypeExpression {
    pub token: &'static str,
    whole: Range<usize>,
    /// `None` where one is neither a name nor a dotted name.
    operands: Vec<Option<WrittenType>>,
}

/// A type in a definition.
#[derive(Clone)]
pub struct WrittenType {
    range: Range<usize>,
    /// `a` or `a.b.c`, without parentheses, casts or comments.
    pub path: String,
}

impl TypeExpression {
    /// The first argument of a call, if the call is a definition in the second spelling. It holds no site.
    pub fn of_call(callee: &Expr, arguments: &[ExprOrSpread], bindings: &Bindings) -> Option<Self> {
        // In `defineOperator(first + second, types, fn)` the sum is the operator's token.
        let first = match arguments {
            [first, _] => first,
            [first, _, options] if unwrapped(&options.expr).is_object() => first,
            _ => return None,
        };
        if arguments.iter().any(|it| it.spread.is_some()) || !is_define_operator(callee, bindings) {
            return None;
        }
        Self::of(&first.expr).filter(Self::has_only_names)
    }

    /// An operator that cannot be defined counts too, so that the runtime's error names it.
    pub(super) fn of(argument: &Expr) -> Option<Self> {
        let (token, operands) = match unwrapped(argument) {
            Expr::Bin(it) => (
                it.op.as_str(),
                vec![WrittenType::of(&it.left), WrittenType::of(&it.right)],
            ),
            Expr::Assign(it) => (
                it.op.as_str(),
                vec![WrittenType::of_target(&it.left), WrittenType::of(&it.right)],
            ),
            Expr::Unary(it) if it.op == UnaryOp::Bang || Operator::unary(it.op).is_some() => {
                (it.op.as_str(), vec![WrittenType::of(&it.arg)])
            }
            Expr::Update(it) if it.prefix => (it.op.as_str(), vec![WrittenType::of(&it.arg)]),
            _ => return None,
        };
        Some(Self {
            token,
            whole: range(argument),
            operands,
        })
    }

    pub(super) fn has_only_names(&self) -> bool {
        self.operands.iter().all(Option::is_some)
    }

    /// The stretches around the types, each with what the first spelling has in its place:
    /// `A + B` -> `"+", [A, B]`
    pub fn respelling(&self) -> Vec<(Range<usize>, String)> {
        let mut text = format!("{}, [", string_literal(self.token));
        let (mut from, mut stretches) = (self.whole.start, Vec::new());
        for operand in self.operands.iter().flatten() {
            stretches.push((from..operand.range.start, text));
            (from, text) = (operand.range.end, ", ".to_owned());
        }
        stretches.push((from..self.whole.end, "]".to_owned()));
        stretches
    }
}

impl WrittenType {
    pub fn of(expr: &Expr) -> Option<Self> {
        let path = match unwrapped(expr) {
            Expr::Ident(name) => name.sym.to_string(),
            Expr::This(_) => "this".to_owned(),
            Expr::Member(member) => dotted(member)?,
            _ => return None,
        };
        let range = range(expr);
        Some(Self { range, path })
    }

    fn of_target(target: &AssignTarget) -> Option<Self> {
        let path = match target.as_simple()? {
            SimpleAssignTarget::Ident(name) => name.sym.to_string(),
            SimpleAssignTarget::Member(member) => dotted(member)?,
            _ => return None,
        };
        let range = range(target);
        Some(Self { range, path })
    }
}

fn dotted(member: &MemberExpr) -> Option<String> {
    let name = &member.prop.as_ident()?.sym;
    Some(format!("{}.{name}", WrittenType::of(&member.obj)?.path))
}

/// A definition whose operator and types the source shows.
pub struct WrittenDefinition<'n> {
    pub operator: &'static Operator,
    pub types: Vec<WrittenType>,
    pub function: &'n Expr,
    pub options: Option<&'n Expr>,
    /// False if the options are written to say so.
    pub commutative: bool,
}

pub fn read<'n>(call: &'n CallExpr, bindings: &Bindings) -> Option<WrittenDefinition<'n>> {
    let callee = call.callee.as_expr()?;
    if !is_define_operator(callee, bindings) {
        return None;
    }
    let (token, types, at) = match TypeExpression::of_call(callee, &call.args, bindings) {
        Some(it) => (it.token, it.operands, 1),
        None => {
            let types = argument(call, 1)?.unwrap_parens().as_array()?.elems.iter();
            let types = types
                .map(|it| WrittenType::of(&it.as_ref().filter(|it| it.spread.is_none())?.expr));
            (as_text(unwrapped(argument(call, 0)?))?, types.collect(), 2)
        }
    };
    let options = argument(call, at + 1);
    let written = options.and_then(|it| unwrapped(it).as_object());
    let commutative = written.and_then(|it| option(it, "commutative")?.as_lit()?.as_bool());
    Some(WrittenDefinition {
        operator: Operator::in_definition(token, types.len())?,
        types: types.into_iter().collect::<Option<_>>()?,
        function: argument(call, at)?,
        options,
        commutative: commutative.is_none_or(|it| it.value),
    })
}

fn argument(call: &CallExpr, index: usize) -> Option<&Expr> {
    let argument = call.args.get(index).filter(|it| it.spread.is_none())?;
    Some(&argument.expr)
}

fn option<'n>(options: &'n ObjectLit, name: &str) -> Option<&'n Expr> {
    options.props.iter().rev().find_map(|property| {
        let property = property.as_prop()?.as_key_value()?;
        (key_name(&property.key)? == name).then(|| unwrapped(&property.value))
    })
}
