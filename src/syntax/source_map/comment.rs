//! The comment that names a source's own map, as ECMA-426 extracts it.

use std::ops::Range;

use memchr::memmem::{find, rfind_iter};

use crate::syntax::text::{is_space, next_comment, next_token};

const KEY: &str = "sourceMappingURL=";

/// `//# sourceMappingURL=…`, also with `@` for `#`, with any white space or none, and as `/* */`.
pub struct Comment<'a> {
    pub range: Range<usize>,
    pub(super) url: &'a str,
}

impl Comment<'_> {
    /// What follows `data:`, if the map is embedded.
    pub(super) fn data(&self) -> Option<&str> {
        let (scheme, data) = self.url.split_once(':')?;
        scheme.eq_ignore_ascii_case("data").then_some(data)
    }
}

/// The URL in the `sourceMappingURL` comment that ends a source.
pub fn source_map_url(source: &str) -> Option<&str> {
    find_comment(source).map(|it| it.url)
}

/// The same, unless the map is embedded.
#[cfg(feature = "cli")]
pub fn linked_map_url(source: &str) -> Option<&str> {
    let comment = find_comment(source)?;
    comment.data().is_none().then_some(comment.url)
}

/// The last such comment, if no code follows it.
pub fn find_comment(source: &str) -> Option<Comment<'_>> {
    // Each try reads to the end of the source, and few files have even two.
    const MOST_TRIES: usize = 16;

    // A search forwards is many times faster than one backwards, and most sources have none.
    find(source.as_bytes(), KEY.as_bytes())?;
    let mut keys = rfind_iter(source.as_bytes(), KEY).take(MOST_TRIES);
    keys.find_map(|key| comment_around(source, key))
}

fn comment_around(source: &str, key: usize) -> Option<Comment<'_>> {
    let before = source[..key].trim_end_matches(is_space);
    let before = before.strip_suffix(['#', '@'])?;
    let before = before.strip_suffix("//").or(before.strip_suffix("/*"))?;
    let range = next_comment(source, before.len())?;
    let text = source.get(key + KEY.len()..range.end)?;
    let text = text.strip_suffix("*/").unwrap_or(text);
    let url = text.trim_matches(is_space);
    // Anything else is the inside of a string, or of another comment.
    let is_url = !url.contains(|c| is_space(c) || matches!(c, '"' | '\'' | '`'));
    (is_url && !url.is_empty() && next_token(source, range.end) == source.len())
        .then_some(Comment { range, url })
}
