//! Lets a bundler drop a class that nothing uses, although the static block of `@operator` has an effect.
//!
//! A definition names its own class, so it cannot matter until something refers to that class. At the top
//! level of a module, the class therefore goes into a call that is marked as pure:
//!
//! ```js
//! export class V { @operator('+') plus(v) {} }
//! export let V = /* @__PURE__ */ (() => { class V { static { … } plus(v) {} } return V; })();
//! ```
//!
//! The mark must cover the whole class. On the definitions alone, it would let a minifier remove
//! them from a class that is in use.
//!
//! esbuild, and so Vite 7, renames the inner `V` to `V2`, because it hides the outer one. The static
//! block therefore starts by giving the class its name.

use std::ops::Range;

use swc_ecma_ast::*;
use swc_ecma_visit::VisitWith;

use super::{Rewriter, decorator::decorators_of, frames::FrameKind};
use crate::syntax::{
    edits::Slot,
    shapes::{as_member, key_name, property_name, unwrapped},
    text::{end, next_token, past_blanks, range, start, string_literal},
};

const OPENING: &str = "/* @__PURE__ */ (() => {";

/// The classes of a file that a bundler may drop.
#[derive(Default)]
pub struct Droppable {
    /// The start of each one's wrapper, where it can install the runtime.
    pub starts: Vec<Slot>,
    /// Whether the code being printed is inside a wrapper.
    pub is_inside: bool,
    /// The statement that names the class about to be printed, if it needs one.
    pub naming: Option<String>,
}

/// How a statement declares a class.
enum Form<'n> {
    /// `class V {}` or `export class V {}`
    Declaration(&'n Ident),
    /// `export default class V {}`
    NamedDefault(&'n Ident),
    /// `export default class {}`
    AnonymousDefault,
    /// `const V = class {}`, exported or not. In `const V = class W {}`, the class has a name of its own.
    Constant { name: &'n Ident, is_named: bool },
}

fn declaration_of(item: &ModuleItem) -> Option<&Decl> {
    match item {
        ModuleItem::Stmt(it) => it.as_decl(),
        ModuleItem::ModuleDecl(it) => Some(&it.as_export_decl()?.decl),
    }
}

fn declared_class(item: &ModuleItem) -> Option<(Form<'_>, &Class)> {
    if let ModuleItem::ModuleDecl(ModuleDecl::ExportDefaultDecl(export)) = item {
        let ClassExpr { ident, class } = export.decl.as_class()?;
        return match ident {
            Some(name) => Some((Form::NamedDefault(name), &**class)),
            None => (!class.is_abstract).then_some((Form::AnonymousDefault, &**class)),
        };
    }
    match declaration_of(item)? {
        Decl::Class(it) if !it.declare => Some((Form::Declaration(&it.ident), &*it.class)),
        Decl::Var(it) if it.kind == VarDeclKind::Const && it.decls.len() == 1 => {
            let name = &it.decls[0].name.as_ident()?.id;
            let ClassExpr { ident, class } = it.decls[0].init.as_ref()?.as_class()?;
            let is_named = ident.is_some();
            Some((Form::Constant { name, is_named }, &**class))
        }
        _ => None,
    }
}

/// Whether evaluating an expression has no effect. As in Rollup, `geometry.Shape` counts as a name.
fn is_inert(expr: &Expr) -> bool {
    match unwrapped(expr) {
        Expr::Ident(_) | Expr::Lit(_) | Expr::Fn(_) | Expr::Arrow(_) => true,
        Expr::Tpl(it) => it.exprs.is_empty(),
        Expr::Unary(it) => it.arg.is_lit(),
        Expr::Array(it) => it.elems.iter().flatten().all(is_inert_argument),
        Expr::Object(it) => it
            .props
            .iter()
            .all(|it| match it.as_prop().map(|it| &**it) {
                Some(Prop::KeyValue(it)) => is_inert_key(&it.key) && is_inert(&it.value),
                Some(Prop::Method(it)) => is_inert_key(&it.key),
                other => other.is_some_and(Prop::is_shorthand),
            }),
        other => {
            as_member(other).is_some_and(|it| property_name(it).is_some() && is_inert(&it.obj))
        }
    }
}

fn is_inert_argument(argument: &ExprOrSpread) -> bool {
    argument.spread.is_none() && is_inert(&argument.expr)
}

fn is_inert_key(key: &PropName) -> bool {
    key.as_computed().is_none_or(|it| is_inert(&it.expr))
}

/// Whether a member runs no code while its class is defined, leaving its decorators aside.
fn is_inert_member(member: &ClassMember) -> bool {
    let is_inert_field =
        |is_static: bool, value: Option<&Expr>| !is_static || value.is_none_or(is_inert);
    match member {
        ClassMember::StaticBlock(_) => false,
        ClassMember::Method(it) => is_inert_key(&it.key),
        ClassMember::ClassProp(it) => {
            is_inert_key(&it.key) && is_inert_field(it.is_static, it.value.as_deref())
        }
        ClassMember::PrivateProp(it) => is_inert_field(it.is_static, it.value.as_deref()),
        ClassMember::AutoAccessor(it) => {
            it.key.as_public().is_none_or(is_inert_key)
                && is_inert_field(it.is_static, it.value.as_deref())
        }
        _ => true,
    }
}

impl Rewriter<'_> {
    /// Visits a statement at the top level of a module, and wraps it if it is a class that can be dropped.
    pub(super) fn module_item(&mut self, item: &ModuleItem, siblings: &[ModuleItem]) {
        let found = declared_class(item).filter(|(form, class)| {
            self.may_wrap_classes()
                && self.only_defines_operators(class)
                && !merges_with_namespace(form, siblings)
        });
        let Some((form, class)) = found else {
            return item.visit_with(self);
        };
        self.droppable.naming = naming(&form, class);
        let mut at = start(item);
        if item.is_module_decl() {
            at = self.past_keyword(at, "export", matches!(form, Form::NamedDefault(_)));
        }
        // What stands before the wrapper, at its start, at its end and after it.
        let [before, first, last, after] = match form {
            Form::Declaration(name) | Form::NamedDefault(name) => {
                let name = &self.source[start(name)..end(name)];
                let mut after = ";".to_owned();
                if matches!(form, Form::NamedDefault(_)) {
                    at = self.past_keyword(at, "default", true);
                    after += &format!(" export {{ {name} as default }};");
                }
                let last = format!(" return {name};");
                [format!("let {name} = "), String::new(), last, after]
            }
            // The key gives the class its name.
            Form::AnonymousDefault => {
                at = self.past_keyword(at, "default", false);
                ["", "return { default: ", " }.default;", ";"].map(str::to_owned)
            }
            Form::Constant { name, .. } => {
                let name = &name.sym;
                at = start(class);
                let (first, last) = (format!("const {name} = "), format!("; return {name};"));
                [String::new(), first, last, String::new()]
            }
        };
        self.edits.insert(at, before + OPENING, at);
        let slot = self.edits.reserve(at);
        self.edits.insert(at, format!(" {first}"), at);
        let declarations = self.in_wrapper(range(item), |this| item.visit_with(this));
        self.edits.append(slot, &declarations);
        self.droppable.starts.push(slot);
        self.edits
            .insert(end(class), format!("{last} }})(){after}"), end(class));
    }

    fn may_wrap_classes(&self) -> bool {
        // As a variable, the class is no longer a type.
        let types_are_read = self.language.is_typescript()
            && self.options.keep_types
            && !self.options.types_are_unread;
        self.is_module()
            // The compilers that split a file go by its top-level declarations and imports.
            && !self.has_unknown_directive
            && !self.analysis.frameworks.is_split
            && !types_are_read
            && !self.options.for_coverage
            && self.analysis.frameworks.component.is_none()
    }

    /// Whether the class has an `@operator`, and defining it has no other effect.
    fn only_defines_operators(&self, class: &Class) -> bool {
        let is_inert_definition = |decorator: &Decorator| {
            let call = decorator.expr.unwrap_parens().as_call();
            self.is_ours(decorator) && call.is_some_and(|it| it.args.iter().all(is_inert_argument))
        };
        let decorators: Vec<_> = class.body.iter().flat_map(decorators_of).collect();
        !decorators.is_empty()
            && decorators.into_iter().all(is_inert_definition)
            && class.decorators.is_empty()
            && class.super_class.as_deref().is_none_or(is_inert)
            && class.body.iter().all(is_inert_member)
    }

    /// The start of the token after the keyword at `at`.
    fn past_keyword(&mut self, at: usize, keyword: &str, removes: bool) -> usize {
        let keyword_end = at + keyword.len();
        if removes {
            self.edits.remove(at..past_blanks(self.source, keyword_end));
        }
        next_token(self.source, keyword_end)
    }

    /// Visits a class so that the rest of the file shows no need of the runtime for it. Returns
    /// the declarations that must open its wrapper.
    fn in_wrapper(&mut self, range: Range<usize>, visit: impl FnOnce(&mut Self)) -> String {
        let mentions = self.analysis.mentions.iter();
        let uses_outside = self.runtime_uses - mentions.filter(|it| range.contains(it)).count();
        self.droppable.is_inside = true;
        // Like a hoisted function, it shares none of the file's constants for optimized code.
        let ((_, frame), _) = self.in_frame(FrameKind::Hoisted, |this| {
            this.in_frame(FrameKind::Body, visit)
        });
        let declarations = self.declarations(&frame, "var");
        self.droppable.is_inside = false;
        self.runtime_uses = uses_outside;
        declarations
    }
}

/// The statement that keeps the name of a wrapped class, whatever a bundler calls its variable.
fn naming(form: &Form, class: &Class) -> Option<String> {
    let name = match form {
        Form::AnonymousDefault | Form::Constant { is_named: true, .. } => return None,
        Form::Declaration(name) | Form::NamedDefault(name) | Form::Constant { name, .. } => name,
    };
    if class.body.iter().any(may_replace_name) {
        return None;
    }
    // The file may have an `Object` of its own.
    Some(format!(
        " ({{}}).constructor.defineProperty(this, \"name\", {{ value: {} }});",
        string_literal(&name.sym)
    ))
}

/// Whether a member may be `static name() {}` or the like, which exists before the static block runs.
fn may_replace_name(member: &ClassMember) -> bool {
    let key = match member {
        ClassMember::Method(it) if it.is_static => Some(&it.key),
        ClassMember::AutoAccessor(it) if it.is_static => it.key.as_public(),
        _ => None,
    };
    key.is_some_and(|key| match (key_name(key), key.as_computed()) {
        (Some(name), _) => name == "name",
        (None, Some(computed)) => {
            !as_member(&computed.expr).is_some_and(|it| it.obj.is_ident_ref_to("Symbol"))
        }
        (None, None) => false,
    })
}

/// `namespace V {}` can add to a class, and not to a variable.
fn merges_with_namespace(form: &Form, siblings: &[ModuleItem]) -> bool {
    let (Form::Declaration(name) | Form::NamedDefault(name)) = form else {
        return false;
    };
    let namespaces = siblings
        .iter()
        .filter_map(|it| declaration_of(it)?.as_ts_module()?.id.as_ident());
    namespaces.into_iter().any(|it| it.sym == name.sym)
}
