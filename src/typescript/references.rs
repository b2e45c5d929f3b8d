//! The names in expressions. In a namespace or an enum, one may be a member: `a` -> `N.a`.

use swc_atoms::Atom;
use swc_ecma_ast::{BindingIdent, Decorator, Expr, Ident, MemberExpr};
use swc_ecma_visit::VisitWith;

use super::{Stripper, symbols::Access};
use crate::{
    model::definitions::decorator::operator_name,
    syntax::{
        shapes::property_name,
        text::{range, start, string_literal},
    },
};

/// The decorator of a parameter, as in `m(@inject(a) a)`. Its names are resolved in the scope
/// around the method, which holds the offset `outside`.
pub struct ParameterDecorator {
    outside: usize,
    /// The names that functions inside the decorator declare.
    locals: Vec<Atom>,
}

impl<'a> Stripper<'a> {
    /// Marks a name as used, and returns how the output refers to it.
    fn access_to(&mut self, name: &Ident) -> Access<'a> {
        if self.containers.is_empty() && !self.symbols.imported.contains(&name.sym) {
            return Access::ByName;
        }
        let position = match &self.parameter_decorator {
            Some(it) if it.locals.contains(&name.sym) => return Access::ByName,
            Some(it) => it.outside,
            None => start(name),
        };
        let Some((symbol, access)) = self.symbols.resolve(&name.sym, position) else {
            return Access::ByName;
        };
        self.used.insert(symbol);
        access
    }

    pub(super) fn reference(&mut self, name: &Ident) {
        self.qualify(name, "");
    }

    /// `{ a }` -> `{ a: N.a }`
    pub(super) fn shorthand(&mut self, name: &Ident) {
        if self.containers.is_empty() {
            return self.reference(name);
        }
        self.qualify(name, &format!("{}: ", name.sym));
    }

    fn qualify(&mut self, name: &Ident, key: &str) {
        let (owner, is_property) = match self.access_to(name) {
            Access::PropertyOf(owner) => (owner, true),
            Access::Parameter(parameter) if name.sym != parameter => (parameter, false),
            _ => return,
        };
        // The span of a declared name can include its type annotation.
        let word = self.tokens(start(name)).next().unwrap_or(range(name));
        let text = match is_property {
            true => format!("{key}{owner}.{}", &self.source[word.clone()]),
            false => format!("{key}{owner}"),
        };
        self.splice(word, text);
    }

    /// Visits a name that is declared or assigned. After `export let` in a namespace, it too
    /// becomes a property.
    pub(super) fn binding(&mut self, node: &BindingIdent) {
        if let Some(decorator) = &mut self.parameter_decorator {
            decorator.locals.push(node.sym.clone());
        }
        self.reference(node);
        if node.optional {
            self.erase_token(start(&node.id), "?");
        }
        node.type_ann.visit_with(self);
    }

    /// Visits a property that is read. A member of a `const enum` is inlined, since it may be used
    /// above the enum, and a `declare const enum` has no object.
    pub(super) fn read_member(&mut self, node: &MemberExpr) {
        let (Some(value), Some(name)) = (self.constants.inlined(node), property_name(node)) else {
            return node.visit_children_with(self);
        };
        if node.prop.is_computed() {
            // The brackets stay, as the word `index` may have rewritten them.
            let key = string_literal(name);
            self.replace(range(&node.obj), format!("({{ [{key}]: {value} }})"));
        } else if value.starts_with('-') {
            self.replace(range(node), format!("({value} /* {name} */)"));
        } else {
            self.replace(range(node), format!("{value} /* {name} */"));
        }
    }

    /// Visits an expression that is updated, deleted or called. It has to stay a reference, so it
    /// is not inlined.
    pub(super) fn target(&mut self, expr: &Expr) {
        match expr {
            Expr::Member(it) => it.visit_children_with(self),
            _ => expr.visit_with(self),
        }
    }

    /// The rewrite removes `@operator`, so that does not keep its import.
    pub(super) fn decorator(&mut self, node: &Decorator) {
        if operator_name(node, self.symbols.bindings).is_none() {
            node.expr.visit_with(self);
        } else if let Some(call) = node.expr.unwrap_parens().as_call() {
            call.args.visit_with(self);
        }
    }

    pub(super) fn parameter_decorators(&mut self, decorators: &[Decorator], outside: usize) {
        for decorator in decorators {
            let locals = Vec::new();
            let inside = ParameterDecorator { outside, locals };
            let outer = self.parameter_decorator.replace(inside);
            self.decorator(decorator);
            self.parameter_decorator = outer;
        }
    }
}
