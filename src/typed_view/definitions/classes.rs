//! The entries for a class's `@operator` methods.

use swc_ecma_ast::*;
use swc_ecma_visit::{Visit, VisitWith};

use super::{
    Finder, Patch,
    table::Entry,
    types::{instance, key_type, operand, path},
};
use crate::{
    sites::decorator::{self, Definition, Method, MethodKey},
    text::{end, range, start, string_literal},
};

impl Finder<'_> {
    /// The method's key as a type. A `#name` is none, so `tail` gets a getter that stands in.
    fn key(&self, method: &Method, tail: &mut String) -> Option<String> {
        match method.key {
            MethodKey::Public(key) => key_type(key),
            MethodKey::Private(key) => {
                let (alias, name) = (self.table.fresh_name(), &key.name);
                let hidden = if self.table.is_typescript {
                    "protected"
                } else {
                    "/** @protected */"
                };
                let place = if method.is_static { "static" } else { "" };
                *tail += &format!("\n{hidden} {place} get {alias}() {{ return this.#{name}; }}");
                Some(string_literal(&alias))
            }
        }
    }

    /// The call in an `@operator`, and what its callee needs in front of it to have a type.
    fn as_operator<'d>(&self, decorator: &'d Decorator) -> Option<(&'d CallExpr, &'static str)> {
        let call = decorator.expr.unwrap_parens().as_call()?;
        let name = decorator::operator_name(decorator, self.bindings)?;
        let is_global = self.bindings.declaration(name).is_none();
        Some((call, if is_global { "__ovl." } else { "" }))
    }

    fn decorated(
        &mut self,
        class: &Class,
        name: Option<&str>,
        method: &Method,
        definition: Definition,
        tail: &mut String,
    ) -> Option<()> {
        let Definition {
            operator,
            other,
            reversed,
            commutative,
        } = definition;
        let own = instance(class, name)?;
        let other = match other.filter(|it| name.is_none() || path(it).as_deref() != name) {
            Some(other) => operand(other).unwrap_or("any".to_owned()),
            None => own.clone(),
        };
        let (left, right) = if reversed {
            (&other, &own)
        } else {
            (&own, &other)
        };
        let key = self.key(method, tail)?;
        let (receiver, function) = match (method.is_static, reversed) {
            (true, _) => ("none", format!("(typeof {})[{key}]", name?)),
            (false, true) => ("right", key),
            (false, false) => ("left", key),
        };
        self.table.add(Entry {
            operator,
            left,
            right: (operator.arity == 2).then_some(right),
            commutative: commutative && !reversed,
            receiver,
            function: &function,
        });
        Some(())
    }
}

impl Visit for Finder<'_> {
    /// As in the transpiler's output, the decorators go. Their calls move to the end of the class,
    /// where their arguments are still checked.
    fn visit_class(&mut self, class: &Class) {
        let name = self.class_name.take_if(|(at, _)| *at == start(class));
        let name = name.as_ref().map(|(_, name)| name.as_str());
        let (mut moved, mut tail) = (Vec::new(), String::new());
        for (index, member) in class.body.iter().enumerate() {
            let Some(method) = Method::of(member) else {
                continue;
            };
            for decorator in &method.function.decorators {
                let Some((call, scope)) = self.as_operator(decorator) else {
                    continue;
                };
                match decorator::read(decorator, &method) {
                    Ok(definition) => {
                        _ = self.decorated(class, name, &method, definition, &mut tail)
                    }
                    Err(fault) => self.faults.push(fault),
                }
                // Without the decorator, `x = 1` and `[key]() {}` would run together.
                if let Some(before @ (ClassMember::ClassProp(_) | ClassMember::PrivateProp(_))) =
                    class.body[..index].last()
                {
                    self.insert(end(before), ";");
                }
                self.patches.push(Patch {
                    replaced: range(decorator),
                    text: Vec::new(),
                });
                moved.push((format!("\n;static {{ void (() => {scope}"), None));
                moved.push((self.source[range(call)].to_owned(), Some(start(call))));
                moved.push((format!("){}; }}", use_of_private(member)), None));
            }
        }
        if !moved.is_empty() {
            moved.push((tail, None));
            let at = end(class) - 1;
            self.patches.push(Patch {
                replaced: at..at,
                text: moved,
            });
        }
        class.visit_children_with(self);
    }
}

/// A statement that keeps `noUnusedLocals` from reporting a `private` method that only operators call.
fn use_of_private(member: &ClassMember) -> String {
    match member {
        ClassMember::Method(ClassMethod {
            key: PropName::Ident(key),
            accessibility: Some(Accessibility::Private),
            is_static,
            ..
        }) => format!(
            "; void this{}.{}",
            if *is_static { "" } else { ".prototype" },
            key.sym
        ),
        _ => String::new(),
    }
}
