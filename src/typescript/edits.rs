//! Edits that keep lines where they are, and the search for the tokens that the tree leaves out.

use std::{iter::successors, ops::Range};

use swc_common::Spanned;

use super::Stripper;
use crate::syntax::text::{end, is_line_end, is_space, is_word_byte, next_token, past_blanks};

const MODIFIERS: [&str; 6] = [
    "abstract",
    "override",
    "private",
    "protected",
    "public",
    "readonly",
];

impl<'a> Stripper<'a> {
    /// Replaces a range, including its line breaks.
    pub(super) fn splice(&mut self, range: Range<usize>, text: String) {
        self.note_edit(&range);
        self.stripping.edits.replace(range, text);
    }

    pub(super) fn note_edit(&mut self, range: &Range<usize>) {
        let edited_range = self.edited_range.get_or_insert(range.clone());
        *edited_range = edited_range.start.min(range.start)..edited_range.end.max(range.end);
    }

    /// Replaces a range, and keeps its line breaks after the new text.
    pub(super) fn replace(&mut self, range: Range<usize>, text: impl Into<String>) {
        let mut text = text.into();
        text.extend(self.source[range.clone()].matches(is_line_end));
        self.splice(range, text);
    }

    pub(super) fn erase(&mut self, range: Range<usize>) {
        self.replace(range, "");
    }

    pub(super) fn insert(&mut self, at: usize, text: impl Into<String>) {
        self.splice(at..at, text.into());
    }

    /// Adds text to the bracket that ends a node.
    pub(super) fn append(&mut self, node: &impl Spanned, text: &str) {
        let bracket = end(node) - 1..end(node);
        self.splice(bracket.clone(), format!("{}{text}", &self.source[bracket]));
    }

    /// Erases an item of a list, and the comma after it.
    pub(super) fn erase_item(&mut self, item: Range<usize>) {
        let next = next_token(self.source, item.end);
        self.erase(match self.source[next..].starts_with(',') {
            true => item.start..past_blanks(self.source, next + 1),
            false => item,
        });
    }

    /// Erases TypeScript's modifiers among the words in a range.
    pub(super) fn erase_modifiers(&mut self, words: Range<usize>) {
        for word in self.tokens(words.start) {
            if word.start >= words.end {
                break;
            }
            if MODIFIERS.contains(&&self.source[word.clone()]) {
                self.erase(word.start..past_blanks(self.source, word.end));
            }
        }
    }

    /// Erases the `?` or the `!` of a declaration.
    pub(super) fn erase_token(&mut self, from: usize, token: &str) {
        self.erase(self.find(from, token));
    }

    /// The next word or punctuator with this text. The search skips comments, but would be misled
    /// by a string or a template on the way.
    pub(super) fn find(&self, from: usize, token: &str) -> Range<usize> {
        let mut tokens = self.tokens(from);
        let found = tokens.find(|it| &self.source[it.clone()] == token);
        found.expect("the parser has read this token")
    }

    pub(super) fn tokens(&self, from: usize) -> impl Iterator<Item = Range<usize>> + use<'a> {
        let source = self.source;
        successors(token_from(source, from), |it| token_from(source, it.end))
    }
}

fn token_from(source: &str, from: usize) -> Option<Range<usize>> {
    let start = next_token(source, from);
    let rest = &source[start..];
    let ends_word = |c: char| is_space(c) || (c.is_ascii() && !is_word_byte(c as u8));
    let length = rest.find(ends_word).unwrap_or(rest.len());
    (!rest.is_empty()).then_some(start..start + length.max(1))
}
