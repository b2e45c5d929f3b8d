//! Corrects the places where the parser reads TypeScript's modifiers differently from `tsc`.

use std::ops::Range;

use swc_ecma_parser::unstable::{Token, TokenAndSpan};

use crate::syntax::text::{end, is_line_end, is_word_byte, next_token};

/// Whether the functions here may have to correct a token. Every token is asked, so this is quick.
#[inline]
pub fn is_modifier(token: Token) -> bool {
    use Token::*;
    matches!(
        token,
        Abstract | Declare | Out | Override | Private | Protected | Public | Readonly | Static
    )
}

/// Whether the parser must be given this token as a plain name. A modifier at the end of a line is
/// a name, so this class has two fields:
///
/// ```ts
/// class Paper {
///   abstract
///   title: string
/// }
/// ```
///
/// The parser would read one abstract field, and stripping would then drop both.
pub fn is_name(previous: Token, word: &TokenAndSpan, source: &str) -> bool {
    use Token::*;
    // In `private declare: number`, the parser would count the modifier as part of the name.
    if word.token == Declare && matches!(previous, Private | Protected | Public) {
        return !precedes_name(end(&word.span), source);
    }
    if !matches!(
        word.token,
        Abstract | Out | Override | Private | Protected | Public | Readonly
    ) {
        return false;
    }
    let gap = gap_after(end(&word.span), source);
    // The types `readonly T[]`, `abstract new () => T` and `{ readonly [K in T]: U }` may be broken anywhere.
    let is_in_type = source[gap.end..].starts_with('[') || expects_operand(previous);
    source[gap].contains(is_line_end) && !is_in_type
}

/// Whether this is a modifier before `declare`, as in `static readonly declare size: number`. The
/// parser refuses that order. Such a field has no code, so the parser can do without the modifier.
pub fn precedes_declare(previous: Token, word: &TokenAndSpan, source: &str) -> bool {
    use Token::*;
    if !matches!(word.token, Abstract | Readonly | Static)
        || matches!(previous, Dot | OptionalChain | Hash)
        || expects_operand(previous)
    {
        return false;
    }
    // Only `static` is still a modifier at the end of a line.
    let from = match word.token {
        Static => next_token(source, end(&word.span)),
        _ => end(&word.span),
    };
    let skip = |from, word| past_word(word, from, source).unwrap_or(from);
    let from = ["readonly", "abstract"].into_iter().fold(from, skip);
    past_word("declare", from, source).is_some_and(|it| precedes_name(it, source))
}

/// Whether a member's name follows on the same line. None follows the `declare` of
/// `static declare() {}`, which is itself the name.
fn precedes_name(from: usize, source: &str) -> bool {
    let first_byte = next_on_line(from, source).and_then(|it| source.as_bytes().get(it));
    first_byte.is_some_and(|it| is_word_byte(*it) || b"['\".#".contains(it))
}

/// Whether a type or an expression follows this token, and no class member.
fn expects_operand(previous: Token) -> bool {
    use Token::*;
    matches!(
        previous,
        Colon | Eq | Arrow | QuestionMark | Pipe | Ampersand | Comma | DotDotDot
    ) || matches!(previous, Lt | LParen | LBracket)
        || matches!(previous, As | Extends | Is | Keyof | Satisfies)
}

/// The white space and the comments that start at `from`.
fn gap_after(from: usize, source: &str) -> Range<usize> {
    from..next_token(source, from)
}

/// The start of the next token, if that is on the same line.
fn next_on_line(from: usize, source: &str) -> Option<usize> {
    let gap = gap_after(from, source);
    (!source[gap.clone()].contains(is_line_end)).then_some(gap.end)
}

/// The end of the next token, if that is the given word and is on the same line.
fn past_word(word: &str, from: usize, source: &str) -> Option<usize> {
    let rest = source[next_on_line(from, source)?..].strip_prefix(word)?;
    let is_whole = !rest.bytes().next().is_some_and(is_word_byte);
    is_whole.then_some(source.len() - rest.len())
}
