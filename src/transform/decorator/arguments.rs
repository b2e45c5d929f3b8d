//! Reads and checks the arguments of `@operator(op, OtherType?, options?)`.

use swc_ecma_ast::{Decorator, Expr, Lit, MetaPropKind, ObjectLit, PropName};
use swc_ecma_visit::{Visit, VisitWith};

use crate::{
    Fault,
    analysis::shapes::{as_text, is_name, unwrapped},
    operators::Operator,
    text::range,
};

#[derive(Clone, Copy)]
pub struct Definition<'n> {
    pub operator: &'static Operator,
    pub other: Option<&'n Expr>,
    pub reversed: bool,
    pub commutative: bool,
}

const USAGE: &str = "write it as @operator('+'), @operator('*', Number) or @operator('-', Number, { reversed: true })";

/// `parameters` counts those of the method besides the operand of its own class.
pub fn read(decorator: &Decorator, parameters: usize) -> Result<Definition<'_>, Fault> {
    let arguments = decorator
        .expr
        .unwrap_parens()
        .as_call()
        .map(|it| &it.args[..])
        .unwrap_or_default();
    let misuse = |message: &str| Fault::error(range(decorator), message).help(USAGE);
    if arguments.iter().any(|it| it.spread.is_some()) {
        return Err(misuse("the arguments of @operator cannot be spread"));
    }
    let arguments: Vec<_> = arguments.iter().map(|it| unwrapped(&it.expr)).collect();
    let (token, other, options) = match arguments[..] {
        [token] => (token, None, None),
        [token, Expr::Object(options)] => (token, None, Some(options)),
        [token, other] => (token, Some(other), None),
        [token, other, Expr::Object(options)] => (token, Some(other), Some(options)),
        [_, _, options] => {
            return Err(Fault::error(
                range(options),
                "the options of @operator must be written out",
            )
            .help(USAGE));
        }
        _ => {
            return Err(misuse(
                "@operator takes an operator, and then a type and options if it needs them",
            ));
        }
    };
    let other = other.filter(|it| !is_name(it, "undefined") && !it.is_null());
    other.map(check_movable).transpose()?;
    let operator = find(token, other.is_none() && parameters == 0)?;
    let mut definition = Definition {
        operator,
        other,
        reversed: false,
        commutative: true,
    };
    if let Some(options) = options {
        read_options(options, &mut definition)?;
    }
    if operator.arity == 1 && (other.is_some() || definition.reversed) {
        let fault = Fault::error(
            range(decorator),
            format!(
                "'{}' is defined for one type, the class itself",
                operator.token
            ),
        );
        return Err(fault.help(format!("write @operator('{}')", operator.token)));
    }
    Ok(definition)
}

/// The type is copied into a list in a static block, where it must mean the same.
fn check_movable(other: &Expr) -> Result<(), Fault> {
    struct Search(bool);
    impl Visit for Search {
        fn visit_expr(&mut self, expr: &Expr) {
            self.0 |= expr.is_this()
                || expr.is_super_prop()
                || expr.is_await_expr()
                || expr.is_yield_expr()
                || expr.is_ident_ref_to("arguments")
                || matches!(expr, Expr::MetaProp(it) if it.kind == MetaPropKind::NewTarget);
            expr.visit_children_with(self);
        }
    }
    let mut search = Search(other.is_seq());
    other.visit_with(&mut search);
    if !search.0 {
        return Ok(());
    }
    let fault = Fault::error(
        range(other),
        "@operator cannot evaluate this type inside the class",
    );
    Err(fault.help("put the type in a constant ahead of the class, and name that"))
}

fn find(token: &Expr, prefers_unary: bool) -> Result<&'static Operator, Fault> {
    let text = as_text(token).ok_or_else(|| {
        Fault::error(range(token), "the operator must be a string literal").help(USAGE)
    })?;
    let arities = if prefers_unary { [1, 2] } else { [2, 1] };
    let refusal = || {
        Fault::error(
            range(token),
            format!(
                "'{}' is not an operator that can be defined",
                text.escape_debug()
            ),
        )
    };
    let operator = arities
        .into_iter()
        .find_map(|arity| Operator::find(text, arity))
        .ok_or_else(refusal)?;
    match operator.derived_from() {
        Some(base) => Err(refusal().help(format!("define '{base}' instead"))),
        None => Ok(operator),
    }
}

fn read_options(options: &ObjectLit, definition: &mut Definition) -> Result<(), Fault> {
    for property in &options.props {
        let entry = property.as_prop().and_then(|it| it.as_key_value());
        let name = entry.and_then(|it| match &it.key {
            PropName::Ident(name) => Some(&*name.sym),
            PropName::Str(name) => name.value.as_str(),
            _ => None,
        });
        match (name, entry.map(|it| unwrapped(&it.value))) {
            (Some("reversed"), Some(Expr::Lit(Lit::Bool(it)))) => definition.reversed = it.value,
            (Some("commutative"), Some(Expr::Lit(Lit::Bool(it)))) => {
                definition.commutative = it.value
            }
            _ => {
                let fault =
                    Fault::error(range(property), "@operator does not understand this option");
                return Err(fault.help(
                    "the options are reversed and commutative, each written as true or false",
                ));
            }
        }
    }
    Ok(())
}
