//! Reads and checks the arguments of `@operator(op, OtherType?, options?)`.

use swc_ecma_ast::{
    ClassMember, Decorator, Expr, Function, Ident, Lit, MetaPropKind, MethodKind, ObjectLit,
    PrivateName, PropName,
};
use swc_ecma_visit::{Visit, VisitWith};

use crate::{
    Fault,
    analysis::{
        Bindings, Declared,
        shapes::{as_text, is_name, key_name, unwrapped},
    },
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

/// The name in a decorator, if it is our `operator`: the runtime's export, or a global.
pub fn operator_name<'n>(decorator: &'n Decorator, bindings: &Bindings) -> Option<&'n Ident> {
    let expr = decorator.expr.unwrap_parens();
    let callee = expr.as_call().and_then(|it| it.callee.as_expr());
    let name = callee.map_or(expr, |it| it).as_ident()?;
    let is_ours = match bindings.declaration(name) {
        Some(binding) => binding.declared == Declared::Decorator,
        None => name.sym == "operator",
    };
    is_ours.then_some(name)
}

/// A member of a class that `@operator` can be put on.
pub struct Method<'n> {
    pub key: MethodKey<'n>,
    pub function: &'n Function,
    pub is_static: bool,
}

pub enum MethodKey<'n> {
    Public(&'n PropName),
    Private(&'n PrivateName),
}

impl<'n> Method<'n> {
    pub fn of(member: &'n ClassMember) -> Option<Self> {
        let (key, function, kind, is_static) = match member {
            ClassMember::Method(it) => (
                MethodKey::Public(&it.key),
                &it.function,
                it.kind,
                it.is_static,
            ),
            ClassMember::PrivateMethod(it) => (
                MethodKey::Private(&it.key),
                &it.function,
                it.kind,
                it.is_static,
            ),
            _ => return None,
        };
        (kind == MethodKind::Method && function.body.is_some()).then_some(Self {
            key,
            function,
            is_static,
        })
    }

    /// Whether it declares a parameter besides the operand of its own class. One with a default counts.
    fn takes_other_operand(&self) -> bool {
        self.function.params.len() > usize::from(self.is_static)
    }
}

/// What an `@operator` on a method defines.
pub fn read<'n>(decorator: &'n Decorator, method: &Method) -> Result<Definition<'n>, Fault> {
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
    let operator = find(token, other.is_none() && !method.takes_other_operand())?;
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
    match operator.derived_from {
        Some(base) => Err(refusal().help(format!("define '{base}' instead"))),
        None => Ok(operator),
    }
}

fn read_options(options: &ObjectLit, definition: &mut Definition) -> Result<(), Fault> {
    for property in &options.props {
        let entry = property.as_prop().and_then(|it| it.as_key_value());
        let name = entry.and_then(|it| key_name(&it.key));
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
