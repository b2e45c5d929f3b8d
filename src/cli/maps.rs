//! Source maps on disk: the URLs between a source, an output and their maps.

use std::path::Path;

use base64::prelude::{BASE64_STANDARD, Engine};
use url::Url;

use super::{
    files::{folder_of, metadata, read_text, resolve},
    report::{Message, printable, reason, shown},
    system::{FileKind, Platform, System},
};
use crate::syntax::{source_map::linked_map_url, text::is_line_end};

/// Links are resolved because Node resolves them before it looks for a map.
fn folder_url(file: &Path) -> Option<Url> {
    let mut url = System::url_of(&resolve(folder_of(file)))?;
    url.path_segments_mut().ok()?.pop_if_empty().push("");
    Some(url)
}

fn file_url(file: &Path) -> Option<Url> {
    System::url_of(&resolve(folder_of(file)).join(file.file_name()?))
}

fn relative(folder: &Url, target: &Url) -> String {
    match folder.make_relative(target) {
        // A colon could be taken for the end of a scheme, and V8 ignores a URL with a quote.
        Some(url) => url.replace(':', "%3A").replace('\'', "%27"),
        None => target.to_string(),
    }
}

/// The URL of the source, relative to its map. Without an output file, it is relative to the working folder.
pub fn source_url(input: &Path, output: Option<&Path>) -> Option<String> {
    let folder = folder_url(output.unwrap_or(Path::new("")))?;
    Some(relative(&folder, &file_url(input)?))
}

/// Appends the `sourceMappingURL` comment for a map file in the same folder.
pub fn link(code: &mut String, map: &Path) {
    if let Some(url) = source_url(map, Some(map)) {
        append_comment(code, &url);
    }
}

pub fn embed(code: &mut String, map: &str) {
    let mut url = "data:application/json;charset=utf-8;base64,".to_owned();
    BASE64_STANDARD.encode_string(map, &mut url);
    append_comment(code, &url);
}

fn append_comment(code: &mut String, url: &str) {
    if !code.ends_with(is_line_end) {
        code.push('\n');
    }
    code.extend(["//# sourceMappingURL=", url, "\n"]);
}

/// The text of the map file that a source names.
/// Packages often ship without their maps, so the error is only a warning.
pub fn read_input_map(
    input: &Path,
    source: &str,
    on_read: impl FnOnce(&Path),
) -> Result<Option<String>, Message> {
    let url = linked_map_url(source);
    let (Some(url), Some(folder)) = (url, folder_url(input)) else {
        return Ok(None);
    };
    let read = || {
        let map_url = folder.join(url).ok().filter(|url| url.scheme() == "file");
        let path = map_url.and_then(|url| System::path_of(&url));
        let path = path.ok_or("it is not a local file")?;
        on_read(&path);
        if metadata(&path).map_err(|error| reason(&error))?.kind != FileKind::File {
            return Err("it is not a regular file".to_owned());
        }
        read_text(&path).map(Some).map_err(|error| reason(&error))
    };
    read().map_err(|why| {
        let (input, url) = (shown(input), printable(url));
        Message::warning(format!("{input}: cannot read its source map {url}: {why}"))
            .help(format!("the new map leads back only as far as {input}"))
    })
}
