//! Reads a call of `defineOperator`, in either spelling:
//!
//! ```js
//! Function.defineOperator('*', [Vector, Number], scale);
//! Function.defineOperator(Vector * Number, scale);
//! ```

use std::{borrow::Cow, ops::Range};

use swc_ecma_ast::{CallExpr, Expr, ExprOrSpread, UnaryOp};

use crate::{
    RUNTIME_MODULE,
    names::{Bindings, DEFINE_OPERATOR},
    operators::Operator,
    syntax::{
        shapes::{as_member, as_text, is_global, property_key, property_name, unwrapped},
        text::{range, string_literal},
    },
};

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
            property_name(member) == Some(DEFINE_OPERATOR)
                && (is_function(&member.obj) || is_import(&member.obj, None))
        }
        None => is_import(callee, Some(DEFINE_OPERATOR)),
    }
}

/// The arguments of a call, as far as the source shows them.
pub struct Arguments<'n> {
    pub token: Option<&'n str>,
    pub types: Option<Vec<Cow<'n, Expr>>>,
    pub function: &'n Expr,
    pub options: Option<&'n Expr>,
    /// `None` if the options hide it.
    pub commutative: Option<bool>,
    pub may_have_not: bool,
}

impl<'n> Arguments<'n> {
    pub fn read(arguments: &'n [ExprOrSpread]) -> Option<Self> {
        let (token, types, rest) = match arguments {
            _ if arguments.iter().any(|it| it.spread.is_some()) => return None,
            [first, rest @ ..] if starts_with_types(arguments) => {
                let (token, types) = operator_and_types(&first.expr)?;
                (Some(token), Some(types), rest)
            }
            [token, list, rest @ ..] => {
                (as_text(unwrapped(&token.expr)), types_in(&list.expr), rest)
            }
            _ => return None,
        };
        let mut read = Self {
            token,
            types,
            function: &rest.first()?.expr,
            options: rest.get(1).map(|it| &*it.expr),
            commutative: Some(true),
            may_have_not: false,
        };
        read.options
            .into_iter()
            .for_each(|it| read.read_options(it));
        Some(read)
    }

    fn read_options(&mut self, options: &Expr) {
        let Some(object) = unwrapped(options).as_object() else {
            (self.commutative, self.may_have_not) = (None, true);
            return;
        };
        for entry in &object.props {
            let property = entry.as_prop().map(|it| &**it);
            match property.and_then(property_key) {
                Some("commutative") => {
                    let value = property
                        .and_then(|it| unwrapped(&it.as_key_value()?.value).as_lit()?.as_bool());
                    self.commutative = value.map(|it| it.value);
                }
                Some(name) => self.may_have_not |= name == "not",
                None => (self.commutative, self.may_have_not) = (None, true),
            }
        }
    }
}

/// Whether a call has the second spelling. In `defineOperator(first + second, types, fn)` the sum
/// is the operator's token.
fn starts_with_types(arguments: &[ExprOrSpread]) -> bool {
    match arguments {
        [_, _] => true,
        [_, _, options] => unwrapped(&options.expr).is_object(),
        _ => false,
    }
}

/// The items of `[Vector, Number]`.
fn types_in(list: &Expr) -> Option<Vec<Cow<'_, Expr>>> {
    let list = unwrapped(list)
        .as_array()
        .filter(|it| !it.elems.is_empty())?;
    let items = list
        .elems
        .iter()
        .map(|it| it.as_ref().filter(|it| it.spread.is_none()));
    items.map(|it| Some(Cow::Borrowed(&*it?.expr))).collect()
}

/// Takes `Vector * Number` apart. An operator that cannot be defined counts too, so that the
/// runtime's error names it.
pub fn operator_and_types(expr: &Expr) -> Option<(&'static str, Vec<Cow<'_, Expr>>)> {
    use Cow::{Borrowed, Owned};
    Some(match unwrapped(expr) {
        Expr::Bin(it) => (
            it.op.as_str(),
            vec![Borrowed(&it.left), Borrowed(&it.right)],
        ),
        Expr::Assign(it) => {
            let left = Box::<Expr>::from(it.left.as_simple()?.clone());
            (it.op.as_str(), vec![Owned(*left), Borrowed(&it.right)])
        }
        Expr::Unary(it) if it.op == UnaryOp::Bang || Operator::unary(it.op).is_some() => {
            (it.op.as_str(), vec![Borrowed(&it.arg)])
        }
        Expr::Update(it) if it.prefix => (it.op.as_str(), vec![Borrowed(&it.arg)]),
        _ => return None,
    })
}

/// The first argument of a definition in the second spelling. The output has it in the first.
pub struct TypeExpression {
    token: &'static str,
    pub range: Range<usize>,
    operands: Vec<WrittenType>,
}

impl TypeExpression {
    pub(super) fn of_arguments(arguments: &[ExprOrSpread]) -> Option<Self> {
        let is_plain = arguments.iter().all(|it| it.spread.is_none());
        Self::of(
            &arguments
                .first()
                .filter(|_| is_plain && starts_with_types(arguments))?
                .expr,
        )
    }

    /// `None` unless each operand is a name or a dotted name.
    pub fn of(argument: &Expr) -> Option<Self> {
        let (token, types) = operator_and_types(argument)?;
        Some(Self {
            token,
            range: range(argument),
            operands: WrittenType::all(&types)?,
        })
    }

    /// The stretches around the types, each with what the first spelling has in its place:
    /// `A + B` -> `"+", [A, B]`
    pub fn respelling(&self) -> Vec<(Range<usize>, String)> {
        let mut text = format!("{}, [", string_literal(self.token));
        let (mut from, mut stretches) = (self.range.start, Vec::new());
        for operand in &self.operands {
            stretches.push((from..operand.range.start, text));
            (from, text) = (operand.range.end, ", ".to_owned());
        }
        stretches.push((from..self.range.end, "]".to_owned()));
        stretches
    }
}

/// A type that a definition gives by a name or a dotted name.
#[derive(Clone)]
pub struct WrittenType {
    range: Range<usize>,
    /// `a` or `a.b.c`, without parentheses, casts or comments.
    pub path: String,
}

impl WrittenType {
    pub fn of(expr: &Expr) -> Option<Self> {
        let path = match unwrapped(expr) {
            Expr::Ident(name) => name.sym.to_string(),
            Expr::This(_) => "this".to_owned(),
            Expr::Member(it) => format!("{}.{}", Self::of(&it.obj)?.path, it.prop.as_ident()?.sym),
            _ => return None,
        };
        let range = range(expr);
        Some(Self { range, path })
    }

    fn all(types: &[Cow<Expr>]) -> Option<Vec<Self>> {
        types.iter().map(|it| Self::of(it)).collect()
    }
}

/// A call that is sure to define an operator, with the operator and the types written out.
pub struct WrittenDefinition<'n> {
    pub operator: &'static Operator,
    pub types: Vec<WrittenType>,
    pub function: &'n Expr,
    pub options: Option<&'n Expr>,
    /// False if the options are written to say so.
    pub commutative: bool,
}

pub fn read<'n>(call: &'n CallExpr, bindings: &Bindings) -> Option<WrittenDefinition<'n>> {
    call.callee
        .as_expr()
        .filter(|it| is_define_operator(it, bindings))?;
    let arguments = Arguments::read(&call.args)?;
    let types = WrittenType::all(&arguments.types?)?;
    Some(WrittenDefinition {
        operator: Operator::in_definition(arguments.token?, types.len())?,
        types,
        function: arguments.function,
        options: arguments.options,
        commutative: arguments.commutative != Some(false),
    })
}
