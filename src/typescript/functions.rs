//! Functions and their parameters.

use swc_ecma_ast::{ArrowExpr, ArrowFunctionBody, Function, Pat};
use swc_ecma_visit::VisitWith;

use super::Stripper;
use crate::syntax::text::{end, is_line_end, range, start};

impl Stripper<'_> {
    pub(super) fn function(&mut self, node: &Function) {
        node.decorators.visit_with(self);
        node.type_params.visit_with(self);
        if let Some(this) = &node.this_param {
            self.erase_item(range(this));
        }
        for parameter in &node.params {
            self.parameter_decorators(&parameter.decorators, start(node));
            parameter.pat.visit_with(self);
        }
        node.return_type.visit_with(self);
        node.body.visit_with(self);
    }

    /// No line may end after `async` or `return`, or before `=>`. So the line breaks of a removed
    /// type are moved inside the parentheses of the parameters.
    pub(super) fn arrow(&mut self, node: &ArrowExpr) {
        let mut from = start(node);
        if let Some(generics) = &node.type_params {
            from = self.find(end(generics), "(").end;
            self.replace(start(generics)..from, "(");
        }
        node.params.visit_with(self);
        if let Some(result) = &node.return_type {
            let paren = self.find(node.params.last().map_or(from, pattern_end), ")");
            let whole = paren.start..end(result);
            let breaks = self.source[whole.clone()].matches(is_line_end);
            self.splice(whole, breaks.chain([")"]).collect());
        }
        if let ArrowFunctionBody::Expr(body) = &*node.body {
            self.starts.of_statement = Some(start(body));
        }
        node.body.visit_with(self);
    }
}

/// The end of a pattern with its type annotation, which the parser's span does not always include.
fn pattern_end(pattern: &Pat) -> usize {
    let annotation = match pattern {
        Pat::Ident(it) => &it.type_ann,
        Pat::Array(it) => &it.type_ann,
        Pat::Object(it) => &it.type_ann,
        Pat::Rest(it) => &it.type_ann,
        _ => &None,
    };
    annotation.as_ref().map_or(0, end).max(end(pattern))
}
