//! Reading JavaScript source between the nodes that the parser found.

use std::ops::Range;

use swc_common::Spanned;

/// A node's bytes in the source. The parser counts from 1.
pub fn range(node: &impl Spanned) -> Range<usize> {
    let span = node.span();
    (span.lo.0 as usize).saturating_sub(1)..(span.hi.0 as usize).saturating_sub(1)
}

pub fn start(node: &impl Spanned) -> usize {
    range(node).start
}

pub fn end(node: &impl Spanned) -> usize {
    range(node).end
}

pub fn is_line_end(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{2028}' | '\u{2029}')
}

/// Whether a byte can be part of a name. Every byte outside ASCII counts.
pub fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'$' | b'\\' | 0x80..)
}

pub fn is_space(c: char) -> bool {
    c.is_whitespace() || c == '\u{feff}'
}

/// The first comment at or after `from` that only white space precedes.
pub fn next_comment(source: &str, from: usize) -> Option<Range<usize>> {
    let rest = source[from..].trim_start_matches(is_space);
    let start = source.len() - rest.len();
    let starts_line = || {
        let before = source[..start].trim_end_matches([' ', '\t']);
        before.is_empty() || before.ends_with(is_line_end) || before.ends_with("*/")
    };
    let length = if let Some(inside) = rest.strip_prefix("/*") {
        inside.find("*/").map(|length| length + 4)
    } else if rest.starts_with("//")
        || rest.starts_with("<!--")
        || (rest.starts_with("-->") && starts_line())
    {
        rest.find(is_line_end)
    } else {
        return None;
    };
    Some(start..start + length.unwrap_or(rest.len()))
}

/// Whether a comment is about more than the statement below it: a tool reads it, or an empty line follows.
pub fn speaks_of_file(source: &str, comment: &Range<usize>) -> bool {
    const MARKS: &[&str] = &[
        "/*!",
        "//!",
        "///",
        "@license",
        "@preserve",
        "Copyright",
        "@jsx",
        "@ts-check",
        "@ts-nocheck",
        "@ts-self-types",
        "@format",
        "@prettier",
        "@noflow",
        "@file",
        "@packageDocumentation",
        "SPDX-",
        "@flow",
        "-environment",
    ];
    let rest = &source[comment.end..];
    let gap = &rest[..rest.len() - rest.trim_start().len()];
    gap.matches('\n').nth(1).is_some()
        || MARKS.iter().any(|it| source[comment.clone()].contains(it))
}

/// Where the `#!` line ends, or 0 without one.
pub fn shebang_end(source: &str) -> usize {
    match source.starts_with("#!") {
        true => source.find(is_line_end).unwrap_or(source.len()),
        false => 0,
    }
}

/// Where the next token starts, past white space and comments.
pub fn next_token(source: &str, mut from: usize) -> usize {
    while let Some(comment) = next_comment(source, from) {
        from = comment.end;
    }
    source.len() - source[from..].trim_start_matches(is_space).len()
}

/// The end of the spaces and tabs that start at `from`.
pub fn past_blanks(source: &str, from: usize) -> usize {
    source.len() - source[from..].trim_start_matches([' ', '\t']).len()
}

/// Text as a JavaScript string literal.
pub fn string_literal(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

/// Turns ascending byte offsets into lines and UTF-16 columns, both counted from 0.
pub struct Cursor<'a> {
    text: &'a [u8],
    offset: usize,
    pub line: u32,
    pub column: u32,
    pub line_start: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            text: text.as_bytes(),
            offset: 0,
            line: 0,
            column: 0,
            line_start: 0,
        }
    }

    pub fn advance_to(&mut self, target: usize) {
        while self.offset < target {
            let (bytes, units) = match self.text[self.offset..] {
                [b'\r', b'\n', ..] => (1, Some(0)),
                [b'\r' | b'\n', ..] => (1, None),
                [0xe2, 0x80, 0xa8 | 0xa9, ..] => (3, None),
                [0xf0..=0xff, ..] => (4, Some(2)),
                [0xe0..=0xef, ..] => (3, Some(1)),
                [0xc0..=0xdf, ..] => (2, Some(1)),
                _ => (1, Some(1)),
            };
            self.offset += bytes;
            match units {
                Some(units) => self.column += units,
                None => (self.line, self.column, self.line_start) = (self.line + 1, 0, self.offset),
            }
        }
    }
}

/// Turns byte offsets into UTF-16 ones.
#[derive(Default)]
pub struct Units {
    /// After each character outside ASCII: its end, and how far bytes have run ahead by then.
    surplus: Vec<(usize, usize)>,
}

impl Units {
    pub fn new(text: &str) -> Self {
        let mut total = 0;
        let wide = text.char_indices().filter(|(_, c)| !c.is_ascii());
        let surplus = wide.map(|(at, c)| {
            total += c.len_utf8() - c.len_utf16();
            (at + c.len_utf8(), total)
        });
        Self {
            surplus: surplus.collect(),
        }
    }

    pub fn at(&self, byte: usize) -> usize {
        let passed = self.surplus.partition_point(|&(end, _)| end <= byte);
        byte - self.surplus[..passed].last().map_or(0, |&(_, total)| total)
    }
}
