//! `Function.defineOperator(Vector + Vector, fn)` -> `Function.defineOperator("+", [Vector, Vector], fn)`

use swc_ecma_ast::ExprOrSpread;

use super::Rewriter;

impl Rewriter<'_> {
    /// Respells a call's first argument, if it is an expression of types. Returns how many
    /// arguments that took care of.
    pub(super) fn type_expression(&mut self, arguments: &[ExprOrSpread]) -> usize {
        let Some(types) = self.model.definitions.type_expression(arguments) else {
            return 0;
        };
        for (stretch, text) in types.respelling() {
            self.edits.insert(stretch.start, text, stretch.start);
            self.erase(stretch);
        }
        1
    }

    /// The arguments of a call that is no `import()` or `require()`.
    pub(super) fn arguments(&mut self, arguments: &[ExprOrSpread]) {
        let done = self.type_expression(arguments);
        for argument in &arguments[done..] {
            self.expression(&argument.expr);
        }
    }
}
