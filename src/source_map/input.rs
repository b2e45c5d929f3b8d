//! The map that a source came with.

use std::ops::Range;

use base64::prelude::{BASE64_STANDARD, Engine};
use percent_encoding::percent_decode_str;
use swc_sourcemap::{DecodedMap, SourceMap, decode_slice};

use crate::{
    Fault, Options,
    text::{is_line_end, is_space, next_comment, next_token},
};

/// `//# sourceMappingURL=…`
pub struct Comment<'a> {
    pub range: Range<usize>,
    url: &'a str,
}

/// The URL in the `sourceMappingURL` comment that ends a source.
pub fn source_map_url(source: &str) -> Option<&str> {
    find_comment(source).map(|it| it.url)
}

pub fn find_comment(source: &str) -> Option<Comment<'_>> {
    const KEY: &str = " sourceMappingURL=";
    let key = memchr::memmem::rfind(source.as_bytes(), KEY.as_bytes())?;
    let before = source[..key].strip_suffix(['#', '@'])?;
    let start = before
        .strip_suffix("//")
        .or(before.strip_suffix("/*"))?
        .len();
    let range = next_comment(source, start)?;
    let text = source.get(key + KEY.len()..range.end)?;
    let url = text
        .strip_suffix("*/")
        .unwrap_or(text)
        .trim_matches(is_space);
    // Anything else is the inside of a string, or of another comment.
    let is_url = !url.contains(|c| is_space(c) || is_line_end(c) || matches!(c, '"' | '\'' | '`'));
    (is_url && !url.is_empty() && next_token(source, range.end) == source.len())
        .then_some(Comment { range, url })
}

/// The map that the caller passed, or else the one in the comment. The fault is a warning.
pub fn read(comment: Option<&Comment>, options: &Options) -> Result<Option<SourceMap>, Fault> {
    let embedded = comment.and_then(|it| it.url.strip_prefix("data:"));
    let json = match (&options.input_source_map, embedded) {
        (Some(json), _) => Ok(json.clone().into_bytes()),
        (None, Some(data)) => decode_data(data),
        (None, None) => return Ok(None),
    };
    json.and_then(|it| decode(&it)).map(Some).map_err(|why| {
        let place = comment.map_or(0..0, |it| it.range.clone());
        Fault::warning(
            place,
            format!("this file's source map cannot be read: {why}"),
        )
        .help("the new map leads back only as far as this file")
    })
}

fn decode_data(data: &str) -> Result<Vec<u8>, String> {
    let (kind, content) = data.split_once(',').unwrap_or_default();
    let bytes: Vec<_> = percent_decode_str(content).collect();
    match kind.ends_with(";base64") {
        true => BASE64_STANDARD.decode(bytes).map_err(|it| it.to_string()),
        false => Ok(bytes),
    }
}

fn decode(json: &[u8]) -> Result<SourceMap, String> {
    match decode_slice(json).map_err(|it| it.to_string())? {
        DecodedMap::Regular(map) => Ok(map),
        DecodedMap::Index(index) => index.flatten().map_err(|it| it.to_string()),
        DecodedMap::Hermes(map) => Ok((*map).clone()),
    }
}
