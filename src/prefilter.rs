//! Tells without parsing that a file needs no change. It may report a change that does not come,
//! but it misses none.

use memchr::{memchr_iter, memmem::find_iter};

use crate::{Options, RUNTIME_MODULE, operators::OPERATORS, syntax::text::is_word_byte};

/// Whether [`transpile`](crate::transpile) might change the source or warn about it. This is a
/// search for a few words, and the bytes need not be valid UTF-8.
pub fn may_change(source: &[u8], options: &Options) -> bool {
    options.strips_types()
        || has_directive(source)
        || has_decorator(source)
        || mentions_runtime(source)
        || (options.rename_imports && names_typescript_file(source))
}

/// Whether a file, of any kind, may define an operator or use the runtime. A byte search.
pub fn mentions_operators(source: &[u8]) -> bool {
    has_decorator(source)
        || mentions_runtime(source)
        || contains(source, "OperatorDefinition")
        || contains(source, RUNTIME_MODULE)
}

/// Whether a file may have a definition, or a method under `Symbol.for('operator.plus')`.
pub(crate) fn may_define(source: &[u8]) -> bool {
    let names_symbol = |(before, _): (&[u8], &[u8])| before.last().is_some_and(is_quote);
    contains(source, "defineOperator")
        || has_decorator(source)
        || around(source, "operator.").any(names_symbol)
}

fn contains(source: &[u8], word: &str) -> bool {
    find_iter(source, word).next().is_some()
}

/// What comes before and after each occurrence of a word.
fn around<'a>(source: &'a [u8], word: &'a str) -> impl Iterator<Item = (&'a [u8], &'a [u8])> {
    find_iter(source, word).map(move |at| (&source[..at], &source[at + word.len()..]))
}

fn is_quote(byte: &u8) -> bool {
    matches!(byte, b'\'' | b'"' | b'`')
}

/// A string that starts with `use` and goes on to `overload`: a directive or a near miss.
pub(crate) fn has_directive(source: &[u8]) -> bool {
    let mut hits = around(source, "verload").chain(around(source, "VERLOAD"));
    hits.any(|(before, _)| {
        let near = &before[before.len().saturating_sub(60)..];
        let text = near
            .iter()
            .rposition(is_quote)
            .map(|at| near[at + 1..].trim_ascii_start());
        text.and_then(|it| it.get(..3))
            .is_some_and(|it| it.eq_ignore_ascii_case(b"use"))
    })
}

/// `@operator` or `@(operator`, or any decorator in a file that could import it under another name.
fn has_decorator(source: &[u8]) -> bool {
    let may_be_ours = |at: usize| {
        let is_gap = |byte: &&u8| byte.is_ascii_whitespace() || b"(\x0b".contains(byte);
        let rest = &source[at + 1..];
        let rest = &rest[rest.iter().take_while(is_gap).count()..];
        // Anything may follow a comment, or a space from outside ASCII.
        rest.starts_with(b"operator") || matches!(rest, [b'/', b'*' | b'/', ..] | [0x80..=0xff, ..])
    };
    let mut signs = memchr_iter(b'@', source).peekable();
    signs.peek().is_some()
        && contains(source, "operator")
        && (contains(source, RUNTIME_MODULE) || signs.any(may_be_ours))
}

/// `defineOperator`, `Symbol.plus`, `Symbol['plus']` or `{ plus } = Symbol`.
fn mentions_runtime(source: &[u8]) -> bool {
    let names_symbol = |(before, after): (&[u8], &[u8])| {
        let separator = |byte: &&u8| byte.is_ascii_whitespace() || b".?!['\"`".contains(byte);
        let gap = after.iter().take_while(separator).count();
        let mut words = after[gap..].split(|&byte| !is_word_byte(byte));
        let word = words.next().unwrap_or_default();
        let assigned = before.trim_ascii_end().strip_suffix(b"=");
        (gap > 0 && OPERATORS.iter().any(|it| it.name.as_bytes() == word))
            || assigned.is_some_and(|it| it.trim_ascii_end().ends_with(b"}"))
            || after.starts_with(b" as ")
    };
    contains(source, "defineOperator") || around(source, "Symbol").any(names_symbol)
}

/// A string that ends in `.ts`, `.mts`, `.cts` or `.tsx`.
pub fn names_typescript_file(source: &[u8]) -> bool {
    let mut hits = ["ts", "TS", "Ts", "tS"]
        .into_iter()
        .flat_map(|it| around(source, it));
    hits.any(|(before, after)| {
        matches!(before, [.., b'.'] | [.., b'.', b'm' | b'c' | b'M' | b'C'])
            && matches!(after, [quote, ..] | [b'x' | b'X', quote, ..] if is_quote(quote))
    })
}
