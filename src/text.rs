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

/// Where the next token starts, past white space and comments.
pub fn next_token(source: &str, from: usize) -> usize {
    let mut rest = &source[from..];
    let mut on_new_line = false;
    loop {
        let trimmed = rest.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
        on_new_line |= rest[..rest.len() - trimmed.len()].contains(is_line_end);
        rest = trimmed;
        if let Some(comment) = rest.strip_prefix("/*") {
            let (inside, after) = comment.split_once("*/").unwrap_or((comment, ""));
            on_new_line |= inside.contains(is_line_end);
            rest = after;
        } else if rest.starts_with("//")
            || rest.starts_with("<!--")
            || (on_new_line && rest.starts_with("-->"))
        {
            rest = &rest[rest.find(is_line_end).unwrap_or(rest.len())..];
        } else {
            return source.len() - rest.len();
        }
    }
}

/// The start of the `/* … */` comment that only white space separates from `position`.
pub fn block_comment_before(source: &str, position: usize) -> Option<usize> {
    source[..position].trim_end().strip_suffix("*/")?.rfind("/*")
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
                [0xf0.., ..] => (4, Some(2)),
                [0xe0.., ..] => (3, Some(1)),
                [0xc0.., ..] => (2, Some(1)),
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
