//! Recognizes the symbols under which an object can offer operator methods.

use swc_ecma_ast::*;

use crate::{
    operators::Operator,
    syntax::shapes::{
        as_text, first_argument, is_global, key_name, owner_of, property_name, unwrapped,
    },
};

/// The operator that `Symbol.plus` or `Symbol.for('operator.plus')` is the symbol of.
pub fn symbol(expr: &Expr) -> Option<&'static Operator> {
    match unwrapped(expr) {
        Expr::Member(it) if is_global(&it.obj, "Symbol") => Operator::named(property_name(it)?),
        Expr::Call(it) => {
            Operator::named(as_text(&it.args.first()?.expr)?.strip_prefix("operator.")?)
        }
        _ => None,
    }
}

/// Whether an expression could give any operator's symbol: `Symbol[name]`, `Symbol.for(prefix + name)`.
pub fn is_any_symbol(expr: &Expr) -> bool {
    let is_for = |callee: &Expr| owner_of(callee, "for").is_some_and(|it| is_global(it, "Symbol"));
    match expr {
        Expr::Member(it) => is_global(&it.obj, "Symbol") && property_name(it).is_none(),
        Expr::Call(it) if it.callee.as_expr().is_some_and(|it| is_for(it)) => {
            first_argument(&it.args).is_some_and(|it| as_text(it).is_none())
        }
        _ => false,
    }
}

/// The name of a key, with `@plus` for `[Symbol.plus]`.
pub fn key_text(key: &PropName) -> Option<String> {
    let under_symbol = || Some(format!("@{}", symbol(&key.as_computed()?.expr)?.name));
    key_name(key).map(str::to_owned).or_else(under_symbol)
}

pub fn member_key(member: &ClassMember) -> Option<&PropName> {
    match member {
        ClassMember::Method(it) => Some(&it.key),
        ClassMember::ClassProp(it) => Some(&it.key),
        _ => None,
    }
}

pub fn literal_key(property: &PropOrSpread) -> Option<&PropName> {
    match &**property.as_prop()? {
        Prop::KeyValue(KeyValueProp { key, .. })
        | Prop::Getter(GetterProp { key, .. })
        | Prop::Setter(SetterProp { key, .. })
        | Prop::Method(MethodProp { key, .. }) => Some(key),
        Prop::Shorthand(_) | Prop::Assign(_) => None,
    }
}

/// The operators that an object literal has methods for.
pub fn symbols_in(object: &ObjectLit) -> impl Iterator<Item = &'static Operator> {
    let keys = object.props.iter().filter_map(literal_key);
    keys.filter_map(|it| symbol(&it.as_computed()?.expr))
}
