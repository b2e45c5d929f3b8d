//! The entries for a class's `@operator` methods.

use std::ops::Range;

use swc_ecma_ast::*;

use super::{
    Finder, Patch,
    table::Entry,
    types::{instance, key_type, operand, path},
};
use crate::{
    model::definitions::{
        call::WrittenType,
        decorator::{self, Definition, Method, MethodKey},
    },
    syntax::text::{end, range, start, string_literal},
};

/// Text for the end of a class: each stretch, and where it was copied from if it was.
type Tail = Vec<(String, Option<usize>)>;

impl Finder<'_> {
    /// The start of a getter that only the table reads, up to its value.
    fn stand_in(&self, alias: &str, is_static: bool) -> String {
        let hidden = match self.table.is_typescript {
            true => "protected",
            false => "/** @protected */",
        };
        let place = if is_static { "static" } else { "" };
        format!("\n;{hidden} {place} get {alias}() {{ return ")
    }

    /// Gives `tail` a getter for the option `not`, whose parameter has the type of the method's
    /// result. Returns the getter's name.
    fn options(&self, method: &Method, not: &Prop, tail: &mut Tail) -> String {
        let alias = format!("{}_options", self.table.fresh_name());
        let owner = if method.is_static {
            "this"
        } else {
            "this.prototype"
        };
        let access = method.key.access(self.source);
        let open = self.stand_in(&alias, true);
        tail.extend([
            (format!("{open}__ovl.options({owner}{access}, {{ "), None),
            (self.source[range(not)].to_owned(), Some(start(not))),
            (" }); }".to_owned(), None),
        ]);
        alias
    }

    /// The method's key as a type. A `#name` is none, and declarations give a `private` method no
    /// type, so for those `tail` gets a getter that stands in.
    fn key(&self, method: &Method, tail: &mut Tail) -> Option<String> {
        if let MethodKey::Public(key) = method.key
            && !(self.publishes && method.is_private)
        {
            return key_type(key);
        }
        let alias = self.table.fresh_name();
        let open = self.stand_in(&alias, method.is_static);
        let mut value = format!("this{}", method.key.access(self.source));
        // Its type would be written as `typeof Class.method`, which is private again.
        if self.publishes && method.is_static {
            value = format!("__ovl.signature({value})");
        }
        tail.push((format!("{open}{value}; }}"), None));
        Some(string_literal(&alias))
    }

    /// The call in an `@operator`, and what its callee needs in front of it to have a type.
    fn as_operator<'d>(&self, decorator: &'d Decorator) -> Option<(&'d CallExpr, &'static str)> {
        let call = decorator.expr.unwrap_parens().as_call()?;
        let name = decorator::operator_name(decorator, self.bindings)?;
        let is_global = self.bindings.declaration(name).is_none();
        Some((call, if is_global { "__ovl." } else { "" }))
    }

    /// The start of a statement that is an error if the method cannot take the decorator's other type, as in
    /// `@operator('*') times(k: number)`. The operator follows it as an argument, so the error is at the decorator.
    fn parameter_check(&self, method: &Method, definition: Definition) -> Option<String> {
        if definition.operator.arity != 2 {
            return None;
        }
        let other = definition.other.map_or(Some("this".to_owned()), path)?;
        let owner = if method.is_static {
            "this"
        } else {
            "this.prototype"
        };
        let access = method.key.access(self.source);
        let position = usize::from(method.is_static && !definition.reversed);
        Some(format!(
            " void (() => __ovl.accepts({owner}{access}, {other}, '{position}')("
        ))
    }

    fn decorated(
        &mut self,
        class: &Class,
        name: Option<&str>,
        method: &Method,
        definition: Definition,
        options: Option<String>,
        tail: &mut Tail,
    ) -> Option<()> {
        let Definition {
            operator,
            other,
            reversed,
            commutative,
            ..
        } = definition;
        let own = instance(class, name, self.source)?;
        let other = match other.filter(|it| name.is_none() || path(it).as_deref() != name) {
            Some(other) => WrittenType::of(other).map_or("any".to_owned(), |it| operand(&it)),
            None => own.clone(),
        };
        let (left, right) = if reversed {
            (&other, &own)
        } else {
            (&own, &other)
        };
        let shown = name.filter(|_| operator.arity == 2).map(|name| {
            let exact = format!("typeof {name}.prototype");
            let [left, right] = [left, right].map(|it| if *it == own { &exact } else { it });
            format!("[{left}, {right}]")
        });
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
            shown,
            // Nothing can name the static side of a class inside a function.
            options: options.map(|alias| match name {
                Some(name) => format!("(typeof {name})['{alias}']"),
                None => "{ not: (result: any) => any }".to_owned(),
            }),
        });
        Some(())
    }

    /// As in the transpiler's output, the decorators go. Their calls move to the end of the class,
    /// where their arguments are still checked.
    pub(super) fn class(&mut self, class: &Class) {
        let name = self.class_name.take_if(|(at, _)| *at == start(class));
        let name = name.as_ref().map(|(_, name)| name.as_str());
        let (mut moved, mut tail) = (Tail::new(), Tail::new());
        for (index, member) in class.body.iter().enumerate() {
            let Some(method) = Method::of(member) else {
                continue;
            };
            for (decorator, definition) in method.definitions(self.bindings) {
                let (Some((call, scope)), Ok(definition)) =
                    (self.as_operator(decorator), definition)
                else {
                    continue;
                };
                let options = definition
                    .not
                    .map(|it| self.options(&method, it, &mut tail));
                self.decorated(class, name, &method, definition, options, &mut tail);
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
                let copy =
                    |part: Range<usize>| (self.source[part.clone()].to_owned(), Some(part.start));
                match definition.not {
                    // That option is checked in its getter.
                    Some(not) => moved.extend([
                        copy(start(call)..start(not)),
                        ("...{}".to_owned(), None),
                        copy(end(not)..end(call)),
                    ]),
                    None => moved.push(copy(range(call))),
                }
                moved.push((format!("){};", use_of_private(member)), None));
                if let Some(check) = self.parameter_check(&method, definition) {
                    let operator = copy(range(&call.args[0]));
                    moved.extend([(check, None), operator, ("));".to_owned(), None)]);
                }
                moved.push((" }".to_owned(), None));
            }
        }
        if !moved.is_empty() {
            moved.extend(tail);
            let at = end(class) - 1;
            self.patches.push(Patch {
                replaced: at..at,
                text: moved,
            });
        }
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
