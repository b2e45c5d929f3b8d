//! All that a file does that could give an operator a meaning, wherever in the file it is.
//!
//! The typed view lists the definitions that are sure to exist. This is the other bound: a site can
//! skip its dispatch only if nothing listed here could serve it differently.

mod definitions;

use std::collections::BTreeSet;

use serde::Serialize;
use swc_atoms::Atom;
use swc_ecma_ast::*;
use swc_ecma_visit::{Visit, VisitWith, noop_visit_type};

use self::definitions::{Definition, aliases};
use crate::{
    Language,
    names::tools::bundlers::imported_path,
    names::{self, Bindings, Declared},
    operators::Operator,
    syntax::{
        parse,
        shapes::{
            as_member, as_text, first_argument, is_global, key_name, owner_of, property_name,
            unwrapped,
        },
        text::{Units, start},
    },
};

/// `node/typescript/trust/types.d.cts` describes the fields.
#[derive(Debug, Default, Serialize)]
pub struct Survey {
    definitions: Vec<Definition>,
    methods: Vec<SymbolMethod>,
    classes: Vec<SurveyedClass>,
    shapes: BTreeSet<Vec<String>>,
    imports: BTreeSet<String>,
    unsteady: BTreeSet<String>,
}

/// A class, as a definition or an `extends` names it.
#[derive(Clone, Debug, Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
enum Named {
    Class {
        index: usize,
    },
    Name {
        name: String,
        at: usize,
        binding: &'static str,
    },
    /// An object literal, as the owner of a method.
    Literal,
    Unknown,
}

#[derive(Debug, Serialize)]
struct SymbolMethod {
    operator: Option<String>,
    owner: Named,
}

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
struct SurveyedClass {
    name: Option<String>,
    at: Option<usize>,
    parent: Option<Named>,
    is_made_once: bool,
    keys: Vec<String>,
}

/// There is none of a source that does not parse.
pub fn survey(source: &str, filename: &str) -> Option<Survey> {
    let language = Language::of(filename).unwrap_or(Language::Js);
    let make = || {
        let program = parse::parse(source, language).ok()?;
        let mut surveyor = Surveyor {
            bindings: &names::analyze(&program, language, false).bindings,
            units: Units::new(source),
            aliases: aliases(&program),
            survey: Survey::default(),
            repeats: false,
            this: None,
        };
        program.visit_with(&mut surveyor);
        Some(surveyor.survey)
    };
    parse::with_stack(source.len(), make).ok().flatten()
}

struct Surveyor<'a> {
    pub bindings: &'a Bindings,
    units: Units,
    /// The names that the file has for `defineOperator`.
    pub aliases: Vec<Atom>,
    pub survey: Survey,
    /// Whether the code here can run more than once.
    pub repeats: bool,
    /// The class that `this` is, in a static block.
    this: Option<usize>,
}

/// The operator that `Symbol.plus` or `Symbol.for('operator.plus')` is the symbol of.
fn symbol(expr: &Expr) -> Option<&'static Operator> {
    match unwrapped(expr) {
        Expr::Member(it) if is_global(&it.obj, "Symbol") => Operator::named(property_name(it)?),
        Expr::Call(it) => {
            Operator::named(as_text(&it.args.first()?.expr)?.strip_prefix("operator.")?)
        }
        _ => None,
    }
}

/// Whether an expression could give any operator's symbol: `Symbol[name]`, `Symbol.for(prefix + name)`.
fn is_any_symbol(expr: &Expr) -> bool {
    let is_for = |callee: &Expr| owner_of(callee, "for").is_some_and(|it| is_global(it, "Symbol"));
    match expr {
        Expr::Member(it) => is_global(&it.obj, "Symbol") && property_name(it).is_none(),
        Expr::Call(it) if it.callee.as_expr().is_some_and(|it| is_for(it)) => {
            first_argument(&it.args).is_some_and(|it| as_text(it).is_none())
        }
        _ => false,
    }
}

/// As a shape lists it: `@plus` for `[Symbol.plus]`.
fn key_text(key: &PropName) -> Option<String> {
    let under_symbol = || Some(format!("@{}", symbol(&key.as_computed()?.expr)?.name));
    key_name(key).map(str::to_owned).or_else(under_symbol)
}

fn member_key(member: &ClassMember) -> Option<&PropName> {
    match member {
        ClassMember::Method(it) => Some(&it.key),
        ClassMember::ClassProp(it) => Some(&it.key),
        _ => None,
    }
}

fn property_key(property: &PropOrSpread) -> Option<&PropName> {
    match &**property.as_prop()? {
        Prop::KeyValue(KeyValueProp { key, .. })
        | Prop::Getter(GetterProp { key, .. })
        | Prop::Setter(SetterProp { key, .. })
        | Prop::Method(MethodProp { key, .. }) => Some(key),
        Prop::Shorthand(_) | Prop::Assign(_) => None,
    }
}

/// The operators that an object literal has methods for.
fn symbols_in(object: &ObjectLit) -> impl Iterator<Item = &'static Operator> {
    let keys = object.props.iter().filter_map(property_key);
    keys.filter_map(|it| symbol(&it.as_computed()?.expr))
}

impl Surveyor<'_> {
    fn named(&self, expr: &Expr) -> Named {
        let mut root = unwrapped(expr);
        let (name, at) = match root {
            Expr::This(_) => {
                return self
                    .this
                    .map_or(Named::Unknown, |index| Named::Class { index });
            }
            Expr::Ident(name) => (&name.sym, start(name)),
            Expr::Member(MemberExpr {
                prop: MemberProp::Ident(name),
                ..
            }) => (&name.sym, start(name)),
            _ => return Named::Unknown,
        };
        while let Some(member) = as_member(root) {
            root = unwrapped(&member.obj);
        }
        Named::Name {
            name: name.to_string(),
            at: self.units.at(at),
            binding: root.as_ident().map_or("changing", |it| self.binding(it)),
        }
    }

    /// Whether a name means one class for good. The type of a parameter, or of the variable of a
    /// loop over `[Metres, Feet]`, is that of any class of the same shape.
    fn binding(&self, name: &Ident) -> &'static str {
        let Some(binding) = self.bindings.declaration(name) else {
            return "global";
        };
        let classes = &self.survey.classes;
        let is_class = || {
            classes
                .iter()
                .any(|it| it.is_made_once && it.name.as_deref() == Some(&name.sym))
        };
        match binding.declared {
            Declared::Import => "import",
            _ if !binding.is_top_level() => "changing",
            // Bundlers turn `class A {}` into `var A = class {}`.
            Declared::Var | Declared::Let if !is_class() => "changing",
            _ => "fixed",
        }
    }

    fn class(&mut self, class: &Class, name: Option<&Ident>) {
        let index = self.survey.classes.len();
        self.survey.classes.push(SurveyedClass {
            name: name.map(|it| it.sym.to_string()),
            at: name.map(|it| self.units.at(start(it))),
            parent: class.super_class.as_deref().map(|it| self.named(it)),
            is_made_once: !self.repeats,
            keys: class
                .body
                .iter()
                .filter_map(member_key)
                .filter_map(key_text)
                .collect(),
        });
        class.decorators.visit_with(self);
        class.super_class.visit_with(self);
        for member in &class.body {
            self.decorated(member, index);
            let key = member_key(member).and_then(PropName::as_computed);
            if let Some(operator) = key.and_then(|it| symbol(&it.expr)) {
                self.method(Some(operator), Named::Class { index });
            }
            let is_static_block = member.is_static_block();
            self.within(member, !is_static_block, is_static_block.then_some(index));
        }
    }

    fn within(&mut self, node: &impl VisitWith<Self>, repeats: bool, this: Option<usize>) {
        let outer = (self.repeats, self.this);
        (self.repeats, self.this) = (self.repeats || repeats, this);
        node.visit_children_with(self);
        (self.repeats, self.this) = outer;
    }

    fn method(&mut self, operator: Option<&Operator>, owner: Named) {
        let operator = operator.map(Operator::unique_token);
        self.survey.methods.push(SymbolMethod { operator, owner });
    }

    fn reference(&mut self, name: &Ident) {
        match self.bindings.declaration(name).map(|it| it.declared) {
            // `const op = operator`
            Some(Declared::Decorator) => self.defines_anything(),
            Some(Declared::Const | Declared::Class) => {}
            _ if self.bindings.is_steady(name) => {}
            _ => _ = self.survey.unsteady.insert(name.sym.to_string()),
        }
    }

    fn import(&mut self, specifier: Option<&str>) {
        self.survey.imports.extend(specifier.map(str::to_owned));
    }
}

impl Visit for Surveyor<'_> {
    noop_visit_type!();

    fn visit_expr(&mut self, node: &Expr) {
        // `const plus = Symbol.plus` can lead anywhere.
        if let Some(operator) = symbol(node).filter(|_| node.is_member() || node.is_call()) {
            self.method(Some(operator), Named::Unknown);
        }
        if is_any_symbol(node) {
            self.method(None, Named::Unknown);
        }
        if let Some(name) = node.as_ident() {
            self.reference(name);
        }
        if !self.use_of_define_operator(node) {
            node.visit_children_with(self);
        }
    }

    /// As a key, a symbol is read, or it is the key of a member. Those that write have come by already.
    fn visit_computed_prop_name(&mut self, node: &ComputedPropName) {
        if symbol(&node.expr).is_none() {
            node.visit_children_with(self);
        }
    }

    /// `String.prototype[Symbol.times] = …`
    fn visit_assign_expr(&mut self, node: &AssignExpr) {
        let target = node
            .left
            .as_simple()
            .and_then(SimpleAssignTarget::as_member);
        if let Some(operator) = target.and_then(|it| symbol(&it.prop.as_computed()?.expr)) {
            self.method(Some(operator), Named::Unknown);
        }
        node.visit_children_with(self);
    }

    fn visit_call_expr(&mut self, node: &CallExpr) {
        self.import(imported_path(node).and_then(as_text));
        // `Object.assign(String.prototype, { [Symbol.times]() {} })`
        let objects = node
            .args
            .iter()
            .filter_map(|it| unwrapped(&it.expr).as_object());
        for operator in objects.flat_map(symbols_in) {
            self.method(Some(operator), Named::Unknown);
        }
        node.visit_children_with(self);
    }

    fn visit_decorator(&mut self, node: &Decorator) {
        if !self.is_operator_decorator(node) {
            if let Some(call) = node.expr.unwrap_parens().as_call() {
                self.foreign_decorator(&call.args);
            }
            node.visit_children_with(self);
        }
    }

    fn visit_object_lit(&mut self, node: &ObjectLit) {
        let keys = node.props.iter().filter_map(|property| match property {
            PropOrSpread::Spread(_) => Some("...".to_owned()),
            PropOrSpread::Prop(it) if let Some(name) = it.as_shorthand() => {
                Some(name.sym.to_string())
            }
            other => key_text(property_key(other)?),
        });
        self.survey.shapes.insert(keys.collect());
        symbols_in(node).for_each(|it| self.method(Some(it), Named::Literal));
        node.visit_children_with(self);
    }

    fn visit_class_decl(&mut self, node: &ClassDecl) {
        self.class(&node.class, Some(&node.ident));
    }

    fn visit_class_expr(&mut self, node: &ClassExpr) {
        self.class(&node.class, node.ident.as_ref());
    }

    fn visit_var_declarator(&mut self, node: &VarDeclarator) {
        let (name, value) = (node.name.as_ident(), node.init.as_deref().map(unwrapped));
        match (name, value) {
            (Some(name), Some(Expr::Class(it))) => self.class(&it.class, Some(&name.id)),
            (Some(_), Some(value)) if self.is_define_operator(value) => {}
            // `const { plus } = Symbol`
            (None, Some(value)) if is_global(value, "Symbol") => self.method(None, Named::Unknown),
            _ => node.visit_children_with(self),
        }
    }

    fn visit_stmt(&mut self, node: &Stmt) {
        let is_loop = matches!(
            node,
            Stmt::For(_) | Stmt::ForIn(_) | Stmt::ForOf(_) | Stmt::While(_) | Stmt::DoWhile(_)
        );
        self.within(node, is_loop, self.this);
    }

    fn visit_function(&mut self, node: &Function) {
        self.within(node, true, None);
    }

    fn visit_arrow_expr(&mut self, node: &ArrowExpr) {
        self.within(node, true, self.this);
    }

    fn visit_import_decl(&mut self, node: &ImportDecl) {
        self.import(node.src.value.as_str().filter(|_| !node.type_only));
    }

    fn visit_export_all(&mut self, node: &ExportAll) {
        self.import(node.src.value.as_str());
    }

    fn visit_named_export(&mut self, node: &NamedExport) {
        self.import(node.src.as_ref().and_then(|it| it.value.as_str()));
        self.exports(node);
    }

    fn visit_ts_import_equals_decl(&mut self, node: &TsImportEqualsDecl) {
        let module = node.module_ref.as_ts_external_module_ref();
        self.import(module.and_then(|it| it.expr.value.as_str()));
    }
}
