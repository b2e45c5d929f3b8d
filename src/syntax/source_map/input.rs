//! The map that a source came with. The command line and the plugins only fetch its text.

use base64::{
    Engine, alphabet,
    engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig},
};
use percent_encoding::percent_decode_str;
use serde_json::{Map, Value};
use swc_sourcemap::{DecodedMap, SourceMap, decode_slice};

use super::{Comment, urls};
use crate::{Fault, Options};

/// The map that the caller passed, or else the one that the comment leads to. Its sources are made
/// relative to the folder that `source_url` is relative to. The fault is a warning.
pub fn read(
    comment: Option<&Comment>,
    source_url: &str,
    options: &Options,
) -> Result<Option<SourceMap>, Fault> {
    let linked = comment.zip(options.linked_source_map.as_ref());
    let map = if let Some(json) = &options.input_source_map {
        decode(json.as_bytes(), source_url)
    } else if let Some(data) = comment.and_then(Comment::data) {
        decode_data(data).and_then(|json| decode(&json, source_url))
    } else if let Some((comment, json)) = linked {
        let path = comment.url.split(['?', '#']).next().unwrap_or_default();
        decode(json.as_bytes(), &urls::join(source_url, path))
    } else {
        return Ok(None);
    };
    map.map(Some).map_err(|why| {
        let place = comment.map_or(0..0, |it| it.range.clone());
        Fault::warning(
            place,
            format!("this file's source map cannot be read: {why}"),
        )
        .help("the new map leads back only as far as this file")
    })
}

fn decode_data(data: &str) -> Result<Vec<u8>, String> {
    const BASE64: GeneralPurpose = GeneralPurpose::new(
        &alphabet::STANDARD,
        GeneralPurposeConfig::new().with_decode_padding_mode(DecodePaddingMode::Indifferent),
    );

    let (kind, content) = data.split_once(',').unwrap_or_default();
    let bytes: Vec<_> = percent_decode_str(content).collect();
    match kind.to_ascii_lowercase().ends_with(";base64") {
        true => BASE64.decode(bytes).map_err(|it| it.to_string()),
        false => Ok(bytes),
    }
}

fn decode(text: &[u8], map_url: &str) -> Result<SourceMap, String> {
    let mut json = text.strip_prefix("\u{feff}".as_bytes()).unwrap_or(text);
    // The format allows a first line that keeps the map from being run as a script.
    if json.starts_with(b")]}") {
        json = &json[memchr::memchr2(b'\n', b'\r', json).unwrap_or(0)..];
    }
    let mut map = serde_json::from_slice(json).map_err(|it| format!("it is not JSON: {it}"))?;
    normalize(&mut map, map_url);
    let json = Value::Object(map).to_string();
    match decode_slice(json.as_bytes()).map_err(|it| it.to_string())? {
        DecodedMap::Regular(map) => Ok(map),
        DecodedMap::Index(index) => index.flatten().map_err(|it| it.to_string()),
        DecodedMap::Hermes(map) => Ok((*map).clone()),
    }
}

/// Resolves the sources of a map and of its sections, and gives the ignore list its standard name.
fn normalize(map: &mut Map<String, Value>, map_url: &str) {
    if let Some(list) = map.remove("x_google_ignoreList") {
        map.entry("ignoreList").or_insert(list);
    }
    let root = match map.remove("sourceRoot") {
        Some(Value::String(root)) if root.is_empty() || root.ends_with('/') => root,
        Some(Value::String(root)) => root + "/",
        _ => String::new(),
    };
    let sources = map.get_mut("sources").and_then(Value::as_array_mut);
    for source in sources.into_iter().flatten() {
        if let Some(name) = source.as_str().filter(|it| !urls::is_absolute(it)) {
            *source = urls::join(map_url, &format!("{root}{name}")).into();
        }
    }
    let sections = map.get_mut("sections").and_then(Value::as_array_mut);
    for section in sections.into_iter().flatten() {
        if let Some(inner) = section.get_mut("map").and_then(Value::as_object_mut) {
            normalize(inner, map_url);
        }
    }
}
