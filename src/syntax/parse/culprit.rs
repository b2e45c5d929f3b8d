//! Which token to blame for nesting that is too deep.
//!
//! The token at which the stack runs out depends on the compiler and the platform, and a diagnostic
//! must not. So this blames the first bracket past the depth that always works, as in `((((…`. For
//! nesting without brackets, as in `x => x => …`, it blames the start of the statement.

use swc_common::{BytePos, Span};
use swc_ecma_parser::unstable::{Token, TokenAndSpan};

use super::stack;
use crate::syntax::text::range;

const SAFE_DEPTH: u32 = 500;

#[derive(Clone, Default)]
pub struct Culprit {
    pub span: Span,
    /// The parser reads some tokens again when it backtracks.
    seen_to: BytePos,
    open_brackets: u32,
    is_in_statement: bool,
}

impl Culprit {
    pub fn note(&mut self, next: &TokenAndSpan) {
        if next.span.hi <= self.seen_to {
            return;
        }
        self.seen_to = next.span.hi;
        let was_safe = self.open_brackets <= SAFE_DEPTH;
        match next.token {
            Token::LParen
            | Token::LBracket
            | Token::LBrace
            | Token::TemplateHead
            | Token::TemplateMiddle => self.open_brackets += 1,
            Token::RParen | Token::RBracket | Token::RBrace => {
                self.open_brackets = self.open_brackets.saturating_sub(1);
            }
            _ => {}
        }
        if was_safe && (self.open_brackets > SAFE_DEPTH || !self.is_in_statement) {
            self.span = next.span;
            stack::mark(range(&next.span));
        }
        self.is_in_statement = !matches!(next.token, Token::Semi | Token::LBrace | Token::RBrace);
    }
}
