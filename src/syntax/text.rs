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
    // Mostly there is one space at most, and then something that cannot start a comment.
    let next = from + usize::from(source.as_bytes().get(from) == Some(&b' '));
    if source
        .as_bytes()
        .get(next)
        .is_some_and(|it| it.is_ascii_graphic() && !matches!(it, b'/' | b'<' | b'-'))
    {
        return next;
    }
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

/// The length of the character that starts with this byte, in bytes and in UTF-16 code units.
/// Every conversion to the offsets and columns of JavaScript rests on it.
fn widths(first_byte: u8) -> (usize, usize) {
    match first_byte {
        0xf0.. => (4, 2),
        0xe0.. => (3, 1),
        0xc0.. => (2, 1),
        _ => (1, 1),
    }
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
            let rest = &self.text[self.offset..];
            let (bytes, units) = widths(rest[0]);
            self.offset += bytes;
            match rest {
                [b'\r', b'\n', ..] => {}
                [b'\r' | b'\n', ..] | [0xe2, 0x80, 0xa8 | 0xa9, ..] => {
                    (self.line, self.column, self.line_start) = (self.line + 1, 0, self.offset);
                }
                _ => self.column += units as u32,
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
        let wide = text.bytes().enumerate().filter(|&(_, it)| it >= 0xc0);
        let surplus = wide.map(|(at, first_byte)| {
            let (bytes, units) = widths(first_byte);
            total += bytes - units;
            (at + bytes, total)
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

#[cfg(test)]
mod tests {
    use super::{Cursor, Units};

    const TEXT: &str = "aé€😀\r\nb\u{2028}😀c\rd\n";

    #[test]
    fn offsets_count_utf16_code_units() {
        let units = Units::new(TEXT);
        for at in (0..=TEXT.len()).filter(|&it| TEXT.is_char_boundary(it)) {
            assert_eq!(units.at(at), TEXT[..at].encode_utf16().count());
        }
    }

    #[test]
    fn a_cursor_knows_every_line_ending() {
        let mut cursor = Cursor::new(TEXT);
        let places = ['a', '\r', 'b', 'c', 'd'].map(|it| {
            cursor.advance_to(TEXT.find(it).unwrap());
            (cursor.line, cursor.column)
        });
        assert_eq!(places, [(0, 0), (0, 5), (1, 0), (2, 2), (3, 0)]);
        assert_eq!(cursor.line_start, TEXT.find('d').unwrap());
    }
}
