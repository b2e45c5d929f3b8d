//! The survey's definitions. They are read more loosely than `sites::definition` reads them, since
//! compiled code spells the call as `(0, runtime.defineOperator)(…)`, and since to miss one is the fault here.

use serde::Serialize;
use swc_atoms::Atom;
use swc_ecma_ast::*;
use swc_ecma_visit::{Visit, VisitWith};

use super::{Named, Surveyor};
use crate::{
    model::definitions::{
        call::NAME,
        decorator::{self, Method, MethodKey},
    },
    operators::Operator,
    syntax::shapes::{as_member, as_text, destructured, key_name, property_name, unwrapped},
};

/// `node/typescript/trust/types.d.cts` describes the fields.
#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Definition {
    operator: Option<String>,
    types: Option<Vec<Named>>,
    commutes: Option<bool>,
    may_have_not: bool,
    may_be_replaced: bool,
    method: Option<CallableMethod>,
}

#[derive(Debug, Serialize)]
struct CallableMethod {
    name: String,
    reversed: bool,
}

const UNKNOWN: Definition = Definition {
    operator: None,
    types: None,
    commutes: None,
    may_have_not: true,
    may_be_replaced: true,
    method: None,
};

/// The name or the property that an expression reads: `f` for `f`, `a.f` and `(0, a.f)`.
fn last_name(expr: &Expr) -> Option<&str> {
    match unwrapped(expr) {
        Expr::Seq(it) => last_name(it.exprs.last()?),
        Expr::Ident(name) => Some(&name.sym),
        other => property_name(as_member(other)?),
    }
}

/// The names that a file has for `defineOperator`, in any scope.
pub(super) fn aliases(program: &Program) -> Vec<Atom> {
    struct Aliases(Vec<Atom>);
    impl Visit for Aliases {
        fn visit_import_named_specifier(&mut self, node: &ImportNamedSpecifier) {
            let imported = node.imported.as_ref().map(|it| it.atom().into_owned());
            if imported.as_ref().unwrap_or(&node.local.sym) == NAME {
                self.0.push(node.local.sym.clone());
            }
        }

        fn visit_object_pat_prop(&mut self, node: &ObjectPatProp) {
            if let Some((NAME, Some(name))) = destructured(node) {
                self.0.push(name.sym.clone());
            }
            node.visit_children_with(self);
        }

        fn visit_var_declarator(&mut self, node: &VarDeclarator) {
            let value = node.init.as_deref().and_then(last_name);
            if value.is_some_and(|value| value == NAME || self.0.iter().any(|it| it == value)) {
                self.0.extend(node.name.as_ident().map(|it| it.sym.clone()));
            }
            node.visit_children_with(self);
        }
    }
    let mut aliases = Aliases(Vec::new());
    program.visit_with(&mut aliases);
    aliases.0
}

impl Surveyor<'_> {
    pub(super) fn is_define_operator(&self, expr: &Expr) -> bool {
        match unwrapped(expr) {
            Expr::Ident(name) => self.aliases.contains(&name.sym),
            other => last_name(other) == Some(NAME),
        }
    }

    /// Returns whether the expression has been dealt with.
    pub(super) fn use_of_define_operator(&mut self, expr: &Expr) -> bool {
        let call = match expr {
            Expr::Call(it) => it.callee.as_expr().map(|callee| (callee, &it.args)),
            Expr::OptChain(it) => it.base.as_call().map(|it| (&it.callee, &it.args)),
            _ => None,
        };
        if let Some((callee, arguments)) = call {
            if self.is_define_operator(callee) || last_name(callee) == Some(NAME) {
                let definition = self.called(arguments).unwrap_or(UNKNOWN);
                self.survey.definitions.push(definition);
                arguments.visit_with(self);
                return true;
            }
            // `operator('+')`, as another compiler leaves the decorator.
            if last_name(callee) == Some("operator") {
                self.foreign_decorator(arguments);
            }
        }
        let only_looks = match (expr, as_member(expr)) {
            (Expr::Unary(it), _) => self.is_define_operator(&it.arg),
            (_, Some(it)) => property_name(it) == Some("v1") && self.is_define_operator(&it.obj),
            _ => false,
        };
        // Whatever gets the function can define anything with it.
        if self.is_define_operator(expr) {
            self.defines_anything();
        }
        only_looks
    }

    /// `export { defineOperator as define }`
    pub(super) fn exports(&mut self, node: &NamedExport) {
        for it in node.specifiers.iter().filter_map(ExportSpecifier::as_named) {
            let (local, exported) = (
                it.orig.atom(),
                it.exported.as_ref().unwrap_or(&it.orig).atom(),
            );
            if (*local == NAME || self.aliases.contains(&local)) && *exported != NAME {
                self.defines_anything();
            }
        }
    }

    fn called(&self, arguments: &[ExprOrSpread]) -> Option<Definition> {
        let arguments = arguments
            .iter()
            .map(|it| it.spread.is_none().then(|| unwrapped(&it.expr)));
        let arguments: Vec<_> = arguments.collect::<Option<_>>()?;
        let (operator, types, options) = match arguments[..] {
            [first, _] | [first, _, Expr::Object(_)] => {
                let (operator, types) = self.expression_of_types(first)?;
                (Some(operator), Some(types), arguments.get(2))
            }
            [operator, types, _, ..] => (as_text(operator), self.types(types), arguments.get(3)),
            _ => return None,
        };
        let (commutes, may_have_not) = options
            .map_or(Some((true, false)), |it| read_options(it))
            .unzip();
        Some(Definition {
            operator: operator.map(str::to_owned),
            types,
            commutes,
            may_have_not: may_have_not != Some(false),
            may_be_replaced: self.repeats,
            method: None,
        })
    }

    /// `Vector * Number`
    fn expression_of_types(&self, expr: &Expr) -> Option<(&'static str, Vec<Named>)> {
        Some(match expr {
            Expr::Bin(it) => (
                it.op.as_str(),
                vec![self.named(&it.left), self.named(&it.right)],
            ),
            Expr::Assign(it) => {
                let left = Box::<Expr>::from(it.left.as_simple()?.clone());
                (
                    it.op.as_str(),
                    vec![self.named(&left), self.named(&it.right)],
                )
            }
            Expr::Unary(it) => (it.op.as_str(), vec![self.named(&it.arg)]),
            Expr::Update(it) if it.prefix => (it.op.as_str(), vec![self.named(&it.arg)]),
            _ => return None,
        })
    }

    fn types(&self, list: &Expr) -> Option<Vec<Named>> {
        let items = list
            .as_array()
            .filter(|it| !it.elems.is_empty())?
            .elems
            .iter();
        items
            .map(|it| Some(self.named(&it.as_ref().filter(|it| it.spread.is_none())?.expr)))
            .collect()
    }

    pub(super) fn defines_anything(&mut self) {
        self.survey.definitions.push(UNKNOWN);
    }

    /// One that the transpiler leaves alone may be the runtime's, by another road.
    pub(super) fn foreign_decorator(&mut self, arguments: &[ExprOrSpread]) {
        let token = arguments.first().and_then(|it| as_text(&it.expr));
        let is_token =
            |token: &&str| (1..=2).any(|arity| Operator::in_definition(token, arity).is_some());
        if let Some(token) = token.filter(is_token) {
            let operator = Some(token.to_owned());
            self.survey.definitions.push(Definition {
                operator,
                ..UNKNOWN
            });
        }
    }

    pub(super) fn is_operator_decorator(&self, node: &Decorator) -> bool {
        decorator::operator_name(node, self.bindings).is_some()
    }

    /// The `@operator`s on a member of the class with this index.
    pub(super) fn decorated(&mut self, member: &ClassMember, index: usize) {
        let Some(method) = Method::of(member) else {
            return;
        };
        let accessibility = member.as_method().and_then(|it| it.accessibility);
        let name = match method.key {
            MethodKey::Public(key) => key_name(key),
            MethodKey::Private(_) => None,
        };
        let name = name.filter(|_| {
            !method.is_static && accessibility.is_none_or(|it| it == Accessibility::Public)
        });
        for each in &method.function.decorators {
            let read = self
                .is_operator_decorator(each)
                .then(|| decorator::read(each, &method));
            let Some(Ok(definition)) = read else {
                continue;
            };
            let own = Named::Class { index };
            let other = definition.other.map_or(own.clone(), |it| self.named(it));
            let reversed = definition.reversed;
            let mut types = if reversed {
                vec![other, own]
            } else {
                vec![own, other]
            };
            types.truncate(definition.operator.arity);
            self.survey.definitions.push(Definition {
                operator: Some(definition.operator.token.to_owned()),
                types: Some(types),
                commutes: Some(definition.commutative && !reversed),
                may_have_not: definition.not.is_some(),
                may_be_replaced: false,
                method: name.map(|name| CallableMethod {
                    name: name.to_owned(),
                    reversed,
                }),
            });
        }
    }
}

/// `commutative`, and whether there is a `not`. `None` unless they are written out.
fn read_options(options: &Expr) -> Option<(bool, bool)> {
    let (mut commutes, mut not) = (true, false);
    for property in &options.as_object()?.props {
        let property = property.as_prop()?.as_key_value()?;
        match key_name(&property.key)? {
            "commutative" => commutes = unwrapped(&property.value).as_lit()?.as_bool()?.value,
            name => not |= name == "not",
        }
    }
    Some((commutes, not))
}
