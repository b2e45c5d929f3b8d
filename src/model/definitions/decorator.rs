//! Reads and checks the arguments of `@operator(op, OtherType?, options?)`.

use swc_ecma_ast::{
    Accessibility, ClassMember, Decorator, Expr, Function, Ident, Lit, MetaPropKind, MethodKind,
    ObjectLit, PrivateName, Prop, PropName,
};
use swc_ecma_visit::{Visit, VisitWith};

use crate::{
    Fault,
    model::mistakes::NoType,
    names::{Bindings, Declared},
    operators::{Family, Operator},
    syntax::{
        shapes::{as_text, is_name, property_key, unwrapped},
        text::range,
    },
};

#[derive(Clone, Copy)]
pub struct Definition<'n> {
    pub operator: &'static Operator,
    pub other: Option<&'n Expr>,
    pub reversed: bool,
    pub commutative: bool,
    /// The option `not`, with its key.
    pub not: Option<&'n Prop>,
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
    /// Whether it has TypeScript's modifier `private`.
    pub is_private: bool,
    /// It is neither `private` nor `protected`.
    pub is_public: bool,
}

pub enum MethodKey<'n> {
    Public(&'n PropName),
    Private(&'n PrivateName),
}

impl MethodKey<'_> {
    /// What follows an object to read the method: `.name` or `[key]`.
    pub fn access(&self, source: &str) -> String {
        match *self {
            Self::Private(key) => format!(".{}", &source[range(key)]),
            Self::Public(PropName::Ident(key)) => format!(".{}", &source[range(key)]),
            Self::Public(PropName::Computed(key)) => source[range(key)].to_owned(),
            Self::Public(key) => format!("[{}]", &source[range(key)]),
        }
    }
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
        let accessibility = member.as_method().and_then(|it| it.accessibility);
        (kind == MethodKind::Method && function.body.is_some()).then_some(Self {
            key,
            function,
            is_static,
            is_private: accessibility == Some(Accessibility::Private),
            is_public: accessibility.is_none_or(|it| it == Accessibility::Public),
        })
    }

    /// Each `@operator` on the method, with what it defines. The model reports those that are refused.
    pub fn definitions(
        &self,
        bindings: &Bindings,
    ) -> impl Iterator<Item = (&'n Decorator, Result<Definition<'n>, Fault>)> {
        let ours = self
            .function
            .decorators
            .iter()
            .filter(|it| operator_name(it, bindings).is_some());
        ours.map(|it| (it, read(it, self)))
    }

    /// Whether it declares a parameter besides the operand of its own class. One with a default counts.
    fn takes_other_operand(&self) -> bool {
        self.function.params.len() > usize::from(self.is_static)
    }
}

/// What an `@operator` on a method defines.
fn read<'n>(decorator: &'n Decorator, method: &Method) -> Result<Definition<'n>, Fault> {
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
    other.map(check_type).transpose()?;
    let operator = find(token, other.is_none() && !method.takes_other_operand())?;
    let mut definition = Definition {
        operator,
        other,
        reversed: false,
        commutative: true,
        not: None,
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

fn check_type(other: &Expr) -> Result<(), Fault> {
    if let Some(NoType { message, help }) = NoType::of(other) {
        return Err(Fault::error(range(other), message).help(help));
    }
    if other.is_seq() || depends_on_place(other) {
        let fault = Fault::error(
            range(other),
            "@operator cannot evaluate this type inside the class",
        );
        return Err(fault.help("put the type in a constant ahead of the class, and name that"));
    }
    Ok(())
}

/// The arguments of `@operator` move into a static block, where `this` and its like mean something else.
fn depends_on_place(node: &impl VisitWith<PlaceSearch>) -> bool {
    let mut search = PlaceSearch(false);
    node.visit_with(&mut search);
    search.0
}

struct PlaceSearch(bool);

impl Visit for PlaceSearch {
    fn visit_expr(&mut self, expr: &Expr) {
        self.0 |= expr.is_this()
            || expr.is_super_prop()
            || expr.is_await_expr()
            || expr.is_yield_expr()
            || expr.is_ident_ref_to("arguments")
            || matches!(expr, Expr::MetaProp(it) if it.kind == MetaPropKind::NewTarget);
        expr.visit_children_with(self);
    }

    /// A function has its own `this` and `arguments`.
    fn visit_function(&mut self, _: &Function) {}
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
        .find_map(|arity| Operator::in_definition(text, arity))
        .ok_or_else(refusal)?;
    match operator.derived_from {
        Some(base) => Err(refusal().help(format!("define '{base}' instead"))),
        None => Ok(operator),
    }
}

fn read_options<'n>(options: &'n ObjectLit, definition: &mut Definition<'n>) -> Result<(), Fault> {
    for entry in &options.props {
        let property = entry.as_prop().map(|it| &**it);
        let value = property.and_then(Prop::as_key_value);
        let value = value.map(|it| unwrapped(&it.value));
        match (property.and_then(property_key), value) {
            (Some("reversed"), Some(Expr::Lit(Lit::Bool(it)))) => definition.reversed = it.value,
            (Some("commutative"), Some(Expr::Lit(Lit::Bool(it)))) => {
                definition.commutative = it.value
            }
            (Some("not"), _) if let Some(not) = property => {
                check_not(not, definition.operator)?;
                definition.not = property;
            }
            _ => {
                let fault = Fault::error(range(entry), "@operator does not understand this option");
                return Err(fault.help(
                    "the options are reversed and commutative, each written as true or false, and a function named not",
                ));
            }
        }
    }
    Ok(())
}

fn check_not(not: &Prop, operator: &Operator) -> Result<(), Fault> {
    let value = not.as_key_value().map(|it| unwrapped(&it.value));
    let (message, help) = if operator.family != Family::Equality {
        (
            "only a definition of '==' takes the option not",
            "remove it: it tells '!=' how to negate the result of '=='",
        )
    } else if value.is_some_and(|it| it.is_lit() || it.is_tpl()) {
        (
            "the option not must be a function",
            "write it as { not: (result) => result.not() }",
        )
    } else if depends_on_place(not) {
        (
            "@operator cannot evaluate this option inside the class",
            "put the function in a constant ahead of the class, and name that",
        )
    } else {
        return Ok(());
    };
    Err(Fault::error(range(not), message).help(help))
}
