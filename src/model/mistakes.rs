//! Finds code that is valid JavaScript, but cannot mean what it seems to.

use swc_ecma_ast::{BinaryOp, Expr, ExprOrSpread, Lit};

use super::definitions::call::{TypeExpression, operator_and_types};
use crate::{
    Fault,
    names::Bindings,
    syntax::{
        shapes::{as_text, unwrapped},
        text::range,
    },
};

/// Why an expression cannot be a type in a definition.
pub struct NoType {
    pub message: &'static str,
    pub help: String,
}

impl NoType {
    pub fn of(expr: &Expr) -> Option<Self> {
        let expr = unwrapped(expr);
        let (message, class) = match expr {
            Expr::Lit(Lit::Str(_)) | Expr::Tpl(_) => {
                let text = as_text(expr).unwrap_or_default();
                let is_name =
                    text.starts_with(char::is_uppercase) && text.chars().all(char::is_alphanumeric);
                let class = class_for(text).or(is_name.then_some(text));
                ("a string is not a type", class)
            }
            Expr::Lit(Lit::Num(_)) => ("a number is not a type", Some("Number")),
            Expr::Lit(Lit::BigInt(_)) => ("a BigInt is not a type", Some("BigInt")),
            Expr::Lit(Lit::Bool(_)) => ("a boolean is not a type", Some("Boolean")),
            Expr::Lit(Lit::Regex(_)) => ("a regular expression is not a type", Some("RegExp")),
            Expr::Array(_) => return Some(Self::several("a list is not a type")),
            Expr::Bin(it) if it.op == BinaryOp::BitOr => {
                return Some(Self::several("a union is not a type"));
            }
            Expr::Arrow(_) => ("an arrow function is not a type", None),
            Expr::Bin(it) if it.op.may_short_circuit() => return None,
            Expr::Bin(_) | Expr::Unary(_) => ("the result of this operator is not a type", None),
            _ => return None,
        };
        let help = match class {
            Some(class) => format!("write the class itself: {class}"),
            None => "write the class itself, such as Number or Vector".to_owned(),
        };
        Some(Self { message, help })
    }

    fn several(message: &'static str) -> Self {
        let help = "name one class, and make a definition for each other one".to_owned();
        Self { message, help }
    }
}

/// The class for what `typeof` or TypeScript calls a type.
fn class_for(name: &str) -> Option<&'static str> {
    Some(match name {
        "number" => "Number",
        "string" => "String",
        "bigint" => "BigInt",
        "boolean" => "Boolean",
        "symbol" => "Symbol",
        "function" => "Function",
        "object" | "any" | "unknown" => "Object",
        _ => return None,
    })
}

fn warning(expr: &Expr, message: &str, help: &str) -> Fault {
    Fault::warning(range(expr), message).help(help)
}

/// `m[i, j]` is `m[j]`. Formatters print it as `m[(i, j)]`, so parentheses excuse nothing.
pub fn in_key(key: &Expr, source: &str) -> Option<Fault> {
    let list = unwrapped(key).as_seq()?;
    // `cache[last = f(), last]` is meant as it stands.
    let mut discarded = list.exprs.iter().rev().skip(1);
    if discarded.all(|it| unwrapped(it).is_assign()) {
        return None;
    }
    let text = &source[range(list)];
    let is_short = text.len() <= 40 && !text.contains(char::is_control);
    let help = format!(
        "to pass them all, put them in an array: [{}]",
        if is_short { text } else { "i, j" }
    );
    let message = "only the last of these is the key: a comma discards what is before it";
    Some(warning(unwrapped(key), message, &help))
}

/// `@operator('*', number)`. A global of that name may exist, so this is no error.
pub fn in_type_name(expr: &Expr, bindings: &Bindings) -> Option<Fault> {
    let name = unwrapped(expr).as_ident()?;
    let class = class_for(&name.sym).filter(|_| bindings.declaration(name).is_none())?;
    let message = format!("'{}' is not a class", name.sym);
    Some(warning(expr, &message, &format!("write {class}")))
}

/// A call of `defineOperator` that will throw gets only a warning, as the program may catch the error.
fn in_type(expr: &Expr, bindings: &Bindings) -> Option<Fault> {
    match NoType::of(expr) {
        Some(NoType { message, help }) => Some(warning(expr, message, &help)),
        None => in_type_name(expr, bindings),
    }
}

/// The warnings for the arguments of a call of `defineOperator`.
pub fn in_definition(arguments: &[ExprOrSpread], bindings: &Bindings) -> Vec<Fault> {
    let [first, second, rest @ ..] = arguments else {
        return Vec::new();
    };
    if arguments.iter().any(|it| it.spread.is_some()) {
        return Vec::new();
    }
    let (first, second) = (unwrapped(&first.expr), unwrapped(&second.expr));
    if let Some(types) = second.as_array() {
        let types = types
            .elems
            .iter()
            .flatten()
            .filter(|it| it.spread.is_none());
        return types.filter_map(|it| in_type(&it.expr, bindings)).collect();
    }
    if !rest.is_empty() && !second.is_arrow() && !second.is_fn_expr() && may_be_text(first) {
        return Vec::new();
    }
    let operands = first
        .as_bin()
        .into_iter()
        .flat_map(|it| [&it.left, &it.right]);
    let mut faults: Vec<_> = operands.filter_map(|it| in_type(it, bindings)).collect();
    if faults.is_empty() {
        faults.extend(in_type_expression(first, rest.first().map(|it| &*it.expr)));
    }
    faults
}

/// For a call that was meant as `defineOperator(A + B, fn, options)`.
fn in_type_expression(first: &Expr, options: Option<&Expr>) -> Option<Fault> {
    if let Some(update) = first.as_update().filter(|it| !it.prefix) {
        let help = format!(
            "write {0}Type for both forms of the operator, or 'x{0}', [Type] for the postfix one alone",
            update.op
        );
        return Some(warning(
            first,
            "this does not say which operator to define",
            &help,
        ));
    }
    let (token, _) = operator_and_types(first)?;
    let spelling = format!("'{token}', [types]");
    if TypeExpression::of(first).is_none() {
        let message = "this is evaluated: an expression of types has only names and dotted names";
        return Some(warning(
            first,
            message,
            &format!("name each type, or write {spelling}"),
        ));
    }
    let options = options.filter(|it| !unwrapped(it).is_object())?;
    let message = "the options after an expression of types must be an object literal";
    let help = format!("write {{ ...options }}, or {spelling} for the expression");
    Some(warning(options, message, &help))
}

/// Whether an expression could compute an operator's token.
fn may_be_text(expr: &Expr) -> bool {
    match expr {
        Expr::Bin(it) => it.op == BinaryOp::Add || it.op.may_short_circuit(),
        _ => !expr.is_unary() && !expr.is_update(),
    }
}
