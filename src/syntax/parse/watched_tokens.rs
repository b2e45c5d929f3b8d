//! Tokens that the parser mishandles: it drops a decorator that has nothing to decorate, and it
//! may take a top-level `await` before a line break for a name.

use swc_ecma_ast::{Decorator, FnDecl, FnExpr, Function, Program};
use swc_ecma_parser::unstable::{Token, TokenAndSpan};
use swc_ecma_visit::{Visit, VisitWith};

use crate::{
    Fault,
    syntax::text::{end, is_line_end, next_token, range, start},
};

/// Each `@` and `await` of the source, in order.
#[derive(Clone, Default)]
pub struct WatchedTokens(Vec<TokenAndSpan>);

impl WatchedTokens {
    pub fn note(&mut self, next: &TokenAndSpan) {
        // Forget the tokens that the parser has backtracked over. What looked like a token may be JSX text or a comment.
        while self.0.pop_if(|it| it.span.lo >= next.span.lo).is_some() {}
        if matches!(next.token, Token::At | Token::Await) {
            self.0.push(*next);
        }
    }

    fn of(&self, token: Token) -> impl Iterator<Item = &TokenAndSpan> {
        self.0.iter().filter(move |it| it.token == token)
    }

    /// Moves a fault that follows `await` and a line break to the `await`.
    pub fn blame_await(&self, mut fault: Fault, source: &str) -> Fault {
        let before = self.of(Token::Await);
        let latest = before.take_while(|it| end(&it.span) <= fault.range.start);
        if let Some(it) = latest.last()
            && next_token(source, end(&it.span)) == fault.range.start
            && source[end(&it.span)..fault.range.start].contains(is_line_end)
        {
            fault.range = range(&it.span);
        }
        fault
    }

    /// A fault for each decorator that is not in the tree.
    pub fn dropped_decorators(&self, program: &Program) -> Vec<Fault> {
        let mut kept = DecoratorStarts::default();
        if self.of(Token::At).next().is_some() {
            program.visit_with(&mut kept);
        }
        kept.0.sort_unstable();
        let is_dropped = |it: &&TokenAndSpan| kept.0.binary_search(&start(&it.span)).is_err();
        let fault = |it: &TokenAndSpan| {
            Fault::error(range(&it.span), "a decorator cannot stand here")
                .help("put it on a class, a method, an accessor or a field")
        };
        self.of(Token::At).filter(is_dropped).map(fault).collect()
    }
}

#[derive(Default)]
struct DecoratorStarts(Vec<usize>);

impl DecoratorStarts {
    /// A function that is no method keeps its decorators in the tree, but nothing prints them.
    fn function(&mut self, node: &Function) {
        node.params.visit_with(self);
        node.body.visit_with(self);
    }
}

impl Visit for DecoratorStarts {
    fn visit_fn_decl(&mut self, node: &FnDecl) {
        self.function(&node.function);
    }

    fn visit_fn_expr(&mut self, node: &FnExpr) {
        self.function(&node.function);
    }

    fn visit_decorator(&mut self, node: &Decorator) {
        self.0.push(start(node));
        node.visit_children_with(self);
    }
}
