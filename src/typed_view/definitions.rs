//! Turns the definitions in a file into entries of the table that types are looked up in.
//!
//! ```ts
//! class Vec { @operator('*', Number) times(k: number): Vec { … } }
//! defineOperator('-', [Date, Date], (a, b) => …);
//! ```
//!
//! becomes, in short:
//!
//! ```ts
//! class Vec { times(k: number): Vec { … } static { () => operator('*', Number); } }
//! const __ovl_0_1 = __ovl.keep(defineOperator)('-', [Date, Date], (a, b) => …);
//! declare global { interface __ovl_Found { __ovl_0:
//!   | { op: '*', left: Vec, right: number, receiver: 'left', fn: 'times' }
//!   | { op: '-', left: Date, right: Date, receiver: 'none', fn: typeof __ovl_0_1 } } }
//! ```
//!
//! A table leaves the classes' own types as they are: their keys, and what is assignable to them.

use std::ops::Range;

use swc_ecma_ast::*;
use swc_ecma_visit::{Visit, VisitWith};

use super::{ViewOptions, imports::Imports};
use crate::{
    Language,
    analysis::{Bindings, shapes::as_text},
    diagnostic::Fault,
    text::{end, range, start, string_literal},
    transform::decorator::arguments::{self, Definition},
};

pub struct Definitions {
    /// In source order.
    pub patches: Vec<Patch>,
    /// What goes after the source.
    pub appendix: String,
    pub exported: Option<String>,
}

pub struct Patch {
    pub replaced: Range<usize>,
    /// Each stretch, and where it was copied from if it was.
    pub text: Vec<(String, Option<usize>)>,
}

pub fn find(
    program: &Program,
    bindings: &Bindings,
    source: &str,
    language: Language,
    options: &ViewOptions,
) -> Result<Definitions, Vec<Fault>> {
    let mut finder = Finder {
        source,
        typescript: language.is_typescript(),
        prefix: format!("__ovl_{}", options.id),
        imports: Imports::of(program),
        bindings,
        class_name: None,
        patches: Vec::new(),
        entries: Vec::new(),
        faults: Vec::new(),
    };
    match program {
        Program::Module(module) => module.body.iter().for_each(|item| finder.item(item)),
        Program::Script(script) => script.body.iter().for_each(|item| finder.statement(item)),
    }
    if !finder.faults.is_empty() {
        return Err(finder.faults);
    }
    finder
        .patches
        .sort_by_key(|it| (it.replaced.start, it.replaced.end));

    let (name, entries) = (&finder.prefix, finder.entries.join(" | "));
    let shared = format!("typeof import({})", string_literal(&options.declarations));
    let mut lines = vec![finder.alias(&format!("{name}_shared"), &shared)];
    if !entries.is_empty() {
        lines.push(finder.alias(name, &entries));
    }
    if !entries.is_empty() && finder.typescript {
        // The configuration decides whether a file is a module, so there is a line for each case.
        let member = format!("interface __ovl_Found {{ {name}: {name} }}");
        lines.extend([format!("declare global {{ {member} }}"), member]);
    }
    let ignored = |line: &String| format!("\n// @ts-ignore\n{line}");
    Ok(Definitions {
        // The statement is for a `@ts-expect-error` on the last line to apply to.
        appendix: format!("\n;{}\n", lines.iter().map(ignored).collect::<String>()),
        exported: (!entries.is_empty() && !finder.typescript).then(|| name.clone()),
        patches: finder.patches,
    })
}

struct Finder<'a> {
    source: &'a str,
    typescript: bool,
    prefix: String,
    imports: Imports,
    bindings: &'a Bindings,
    /// The start of the top-level class that is being visited, and its name there.
    class_name: Option<(usize, String)>,
    patches: Vec<Patch>,
    entries: Vec<String>,
    faults: Vec<Fault>,
}

/// The fields of an entry, as types.
struct Entry<'a> {
    op: &'a str,
    left: &'a str,
    /// `None` for a definition on one type.
    right: Option<&'a str>,
    commutative: bool,
    receiver: &'a str,
    function: &'a str,
}

/// What a public and a private method have in common.
struct Method<'a> {
    key: MethodKey<'a>,
    function: &'a Function,
    is_static: bool,
}

enum MethodKey<'a> {
    Public(&'a PropName),
    Private(&'a PrivateName),
}

impl Finder<'_> {
    fn alias(&self, name: &str, definition: &str) -> String {
        match self.typescript {
            true => format!("type {name} = {definition};"),
            false => format!(
                "/** @typedef {{{}}} {name} */;",
                definition.replace("*/", r"*\/")
            ),
        }
    }

    fn insert(&mut self, at: usize, text: impl Into<String>) {
        self.patches.push(Patch {
            replaced: at..at,
            text: vec![(text.into(), None)],
        });
    }

    fn add(&mut self, entry: Entry) {
        let op = match (entry.op, entry.right) {
            (sign @ ("+" | "-"), None) => format!("{sign}x"),
            (op, _) => op.to_owned(),
        };
        self.entries.push(format!(
            "{{ op: {}, left: {}, right: {}, commutative: {}, receiver: '{}', fn: {} }}",
            string_literal(&op),
            entry.left,
            entry.right.unwrap_or("unknown"),
            entry.commutative,
            entry.receiver,
            entry.function,
        ));
    }

    fn fresh_name(&self) -> String {
        format!("{}_{}", self.prefix, self.entries.len())
    }

    fn item(&mut self, item: &ModuleItem) {
        match item {
            ModuleItem::Stmt(statement) => self.statement(statement),
            ModuleItem::ModuleDecl(ModuleDecl::ExportDecl(export)) => {
                self.declaration(&export.decl)
            }
            ModuleItem::ModuleDecl(ModuleDecl::ExportDefaultDecl(ExportDefaultDecl {
                decl:
                    DefaultDecl::Class(ClassExpr {
                        ident: Some(name),
                        class,
                    }),
                ..
            })) => self.top_level_class(name, class),
            other => other.visit_with(self),
        }
    }

    fn statement(&mut self, statement: &Stmt) {
        match statement {
            Stmt::Decl(declaration) => self.declaration(declaration),
            other => {
                if let Some(call) = other.as_expr().and_then(|it| it.expr.as_call()) {
                    self.define_operator(call);
                }
                other.visit_with(self);
            }
        }
    }

    fn declaration(&mut self, declaration: &Decl) {
        match declaration {
            Decl::Class(class) => self.top_level_class(&class.ident, &class.class),
            Decl::Var(variables) => {
                for variable in &variables.decls {
                    let class = variable.init.as_deref().and_then(Expr::as_class);
                    match variable.name.as_ident().zip(class) {
                        Some((name, class)) => self.top_level_class(name, &class.class),
                        None => variable.visit_with(self),
                    }
                }
            }
            other => other.visit_with(self),
        }
    }

    fn top_level_class(&mut self, name: &Ident, class: &Class) {
        self.class_name = Some((start(class), name.sym.to_string()));
        class.visit_with(self);
    }

    fn define_operator(&mut self, call: &CallExpr) -> Option<()> {
        let callee = call.callee.as_expr()?;
        if !self.imports.is_define_operator(callee) || call.type_args.is_some() {
            return None;
        }
        let types = argument(call, 1)?.as_array()?.elems.iter();
        let types: Option<Vec<_>> = types.map(|it| operand(&it.as_ref()?.expr)).collect();
        let (types, name) = (types?, self.fresh_name());
        self.add(Entry {
            op: as_text(argument(call, 0)?)?,
            left: types.first()?,
            right: types.get(1).map(String::as_str),
            commutative: argument(call, 3).and_then(commutative) != Some(false),
            receiver: "none",
            function: &format!("typeof {name}"),
        });
        self.insert(start(call), format!("const {name} = __ovl.keep("));
        self.insert(end(callee), ")");
        Some(())
    }

    /// The type of the class's instances. One that the top level cannot name is known by its members.
    fn instance(&self, class: &Class, name: Option<&str>) -> Option<String> {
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

    /// The method's key as a type. A `#name` is none, so `tail` gets a getter that stands in.
    fn key(&self, method: &Method, tail: &mut String) -> Option<String> {
        match method.key {
            MethodKey::Public(key) => key_type(key),
            MethodKey::Private(key) => {
                let (alias, name) = (self.fresh_name(), &key.name);
                let hidden = if self.typescript {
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
        let name = self.bindings.operator_name(decorator)?;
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
        let own = self.instance(class, name)?;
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
        self.add(Entry {
            op: operator.token,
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
            let Some(method) = as_method(member) else {
                continue;
            };
            for decorator in &method.function.decorators {
                let Some((call, scope)) = self.as_operator(decorator) else {
                    continue;
                };
                let operands = method.function.params.len();
                match arguments::read(decorator, operands.saturating_sub(method.is_static.into())) {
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

fn as_method(member: &ClassMember) -> Option<Method<'_>> {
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
    (kind == MethodKind::Method).then_some(Method {
        key,
        function,
        is_static,
    })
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

fn key_type(key: &PropName) -> Option<String> {
    match key {
        PropName::Ident(name) => Some(string_literal(&name.sym)),
        PropName::Str(name) => Some(string_literal(name.value.as_str()?)),
        PropName::Computed(key) => match as_text(&key.expr) {
            Some(name) => Some(string_literal(name)),
            None => Some(format!("typeof {}", path(&key.expr)?)),
        },
        PropName::Num(_) | PropName::BigInt(_) => None,
    }
}

fn argument(call: &CallExpr, index: usize) -> Option<&Expr> {
    let argument = call.args.get(index).filter(|it| it.spread.is_none())?;
    Some(argument.expr.unwrap_parens())
}

/// That option of `defineOperator`, if it is written as `true` or `false`.
fn commutative(options: &Expr) -> Option<bool> {
    options
        .as_object()?
        .props
        .iter()
        .rev()
        .find_map(|property| {
            let property = property.as_prop()?.as_key_value()?;
            let value = property.value.as_lit()?.as_bool()?.value;
            (key_type(&property.key)? == string_literal("commutative")).then_some(value)
        })
}

/// `a` or `a.b.c`, which is what `typeof` can follow in a type.
fn path(expr: &Expr) -> Option<String> {
    match expr.unwrap_parens() {
        Expr::Ident(name) => Some(name.sym.to_string()),
        Expr::Member(it) => Some(format!("{}.{}", path(&it.obj)?, it.prop.as_ident()?.sym)),
        _ => None,
    }
}

fn operand(class: &Expr) -> Option<String> {
    Some(format!("__ovl.Operand<typeof {}>", path(class)?))
}
