//! Reads a call of `defineOperator`.

use swc_ecma_ast::{CallExpr, Expr, ObjectLit};

use crate::{
    RUNTIME_MODULE,
    analysis::{
        Bindings,
        shapes::{as_member, as_text, is_global, key_name, property_name, unwrapped},
    },
    operators::Operator,
};

const NAME: &str = "defineOperator";

/// A definition whose operator and types the source shows.
pub struct WrittenDefinition<'n> {
    pub operator: &'static Operator,
    pub types: Vec<&'n Expr>,
    /// False if the options are written to say so.
    pub commutative: bool,
}

/// `Function.defineOperator`, or the runtime's export under any name.
pub fn is_define_operator(callee: &Expr, bindings: &Bindings) -> bool {
    let is_import = |expr: &Expr, export| {
        let name = unwrapped(expr).as_ident();
        let binding = name.and_then(|it| bindings.declaration(it));
        binding.is_some_and(|it| it.is_import(RUNTIME_MODULE, export))
    };
    match as_member(callee) {
        Some(member) => {
            property_name(member) == Some(NAME)
                && (is_global(&member.obj, "Function") || is_import(&member.obj, None))
        }
        None => is_import(callee, Some(NAME)),
    }
}

pub fn read<'n>(call: &'n CallExpr, bindings: &Bindings) -> Option<WrittenDefinition<'n>> {
    if !is_define_operator(call.callee.as_expr()?, bindings) {
        return None;
    }
    let types = argument(call, 1)?.as_array()?.elems.iter();
    let types = types.map(|it| Some(&*it.as_ref().filter(|it| it.spread.is_none())?.expr));
    let types: Vec<_> = types.collect::<Option<_>>()?;
    let options = argument(call, 3).and_then(Expr::as_object);
    let commutative = options.and_then(|it| option(it, "commutative")?.as_lit()?.as_bool());
    Some(WrittenDefinition {
        operator: Operator::find(as_text(argument(call, 0)?)?, types.len())?,
        types,
        commutative: commutative.is_none_or(|it| it.value),
    })
}

fn argument(call: &CallExpr, index: usize) -> Option<&Expr> {
    let argument = call.args.get(index).filter(|it| it.spread.is_none())?;
    Some(argument.expr.unwrap_parens())
}

fn option<'n>(options: &'n ObjectLit, name: &str) -> Option<&'n Expr> {
    options.props.iter().rev().find_map(|property| {
        let property = property.as_prop()?.as_key_value()?;
        (key_name(&property.key)? == name).then(|| unwrapped(&property.value))
    })
}
