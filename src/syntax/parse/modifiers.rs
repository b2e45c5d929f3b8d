//! In TypeScript, a modifier at the end of a line is a name. This class has two fields:
//!
//! ```ts
//! class Paper {
//!   abstract
//!   title: string
//! }
//! ```
//!
//! The parser would read one abstract field, and stripping would then drop both.

use swc_ecma_parser::unstable::{Token, TokenAndSpan};

use crate::syntax::text::{end, is_line_end, next_token};

/// Whether the parser must be given this token as a plain name.
pub fn is_name(previous: Token, word: &TokenAndSpan, source: &str) -> bool {
    use Token::*;
    if !matches!(
        word.token,
        Abstract | Out | Override | Private | Protected | Public | Readonly
    ) {
        return false;
    }
    let gap = end(&word.span)..next_token(source, end(&word.span));
    // The types `readonly T[]`, `abstract new () => T` and `{ readonly [K in T]: U }` may be broken anywhere.
    let is_in_type = source[gap.end..].starts_with('[')
        || matches!(
            previous,
            Colon | Eq | Arrow | QuestionMark | Pipe | Ampersand | Comma | DotDotDot
        )
        || matches!(previous, Lt | LParen | LBracket)
        || matches!(previous, As | Extends | Is | Keyof | Satisfies);
    source[gap].contains(is_line_end) && !is_in_type
}
