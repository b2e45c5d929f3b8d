//! Spells the classes and keys of a definition as types.

use swc_ecma_ast::{Accessibility, Class, ClassMember, Expr, MethodKind, PropName};

use crate::{
    model::definitions::call::WrittenType,
    syntax::{
        shapes::key_name,
        text::{range, string_literal},
    },
};

/// The type of the class's instances. One that the top level cannot name is known by its members.
pub fn instance(class: &Class, name: Option<&str>, source: &str) -> Option<String> {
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
    let Some(inferred) = inferred else {
        return Some(exact);
    };
    // Only these can hide a member. To look for one in the class itself needs its getters' types.
    let hiding = match class.super_class.as_deref() {
        _ if hides_member(class, source) => None,
        Some(parent) => WrittenType::of(parent).map(|it| operand(&it)),
        None => Some("{}".to_owned()),
    };
    let hiding = hiding.unwrap_or(exact.clone());
    Some(format!("__ovl.Loose<{exact}, {inferred}, {hiding}>"))
}

/// Whether the class itself gives its instances a private or protected member.
fn hides_member(class: &Class, source: &str) -> bool {
    let is_hidden = |it: Option<Accessibility>| it.is_some_and(|it| it != Accessibility::Public);
    let hides = |member: &ClassMember| match member {
        ClassMember::PrivateMethod(it) => !it.is_static,
        ClassMember::PrivateProp(it) => !it.is_static,
        ClassMember::Method(it) => !it.is_static && is_hidden(it.accessibility),
        ClassMember::ClassProp(it) => !it.is_static && is_hidden(it.accessibility),
        ClassMember::AutoAccessor(it) => {
            !it.is_static && (it.key.is_private() || is_hidden(it.accessibility))
        }
        ClassMember::Constructor(it) => {
            let mut properties = it.params.iter().filter_map(|it| it.as_ts_param_prop());
            properties.any(|it| is_hidden(it.accessibility))
        }
        _ => false,
    };
    // JavaScript says so in a comment.
    let text = &source[range(class)];
    class.body.iter().any(hides) || text.contains("@private") || text.contains("@protected")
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
