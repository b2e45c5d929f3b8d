//! Spells the classes and keys of a definition as types.

use swc_ecma_ast::{Accessibility, Class, ClassMember, Expr, MethodKind, PropName};

use crate::{
    model::definitions::call::WrittenType,
    syntax::{shapes::key_name, text::string_literal},
};

/// The type of the class's instances. One that the top level cannot name is known by its members.
pub fn instance(class: &Class, name: Option<&str>) -> Option<String> {
    let members = class.body.iter().filter_map(public_member);
    let names = |members: Vec<(String, bool)>| {
        let names: Vec<_> = members.into_iter().map(|(name, _)| name).collect();
        (!names.is_empty()).then(|| names.join(" | "))
    };
    let Some(name) = name else {
        return Some(format!("Record<{}, unknown>", names(members.collect())?));
    };
    let exact = format!("typeof {name}.prototype");
    let inferred = names(members.filter(|&(_, is_inferred)| is_inferred).collect());
    Some(inferred.map_or(exact.clone(), |it| format!("__ovl.Loose<{exact}, {it}>")))
}

/// The key of a member that every instance shows, and whether it is a method or getter whose type is inferred.
fn public_member(member: &ClassMember) -> Option<(String, bool)> {
    let (key, accessibility, absent, is_inferred) = match member {
        ClassMember::Method(it) => {
            let is_inferred = it.function.return_type.is_none() && it.kind != MethodKind::Setter;
            (
                &it.key,
                it.accessibility,
                it.is_static || it.is_optional,
                is_inferred,
            )
        }
        ClassMember::ClassProp(it) => (
            &it.key,
            it.accessibility,
            it.is_static || it.is_optional,
            false,
        ),
        _ => return None,
    };
    let is_public = matches!(accessibility, None | Some(Accessibility::Public));
    let key = key_type(key).filter(|_| is_public && !absent && !key.is_computed())?;
    Some((key, is_inferred))
}

pub fn key_type(key: &PropName) -> Option<String> {
    match key_name(key) {
        Some(name) => Some(string_literal(name)),
        None => Some(format!("typeof {}", path(&key.as_computed()?.expr)?)),
    }
}

/// `a` or `a.b.c`, which is what `typeof` can follow in a type.
pub fn path(expr: &Expr) -> Option<String> {
    WrittenType::of(expr).map(|it| it.path)
}

pub fn operand(class: &WrittenType) -> String {
    format!("__ovl.Operand<typeof {}>", class.path)
}
