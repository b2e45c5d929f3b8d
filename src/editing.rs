//! What an editor needs to know about a text while it is being typed.

use serde::Serialize;

use crate::{
    Diagnostic, Diagnostics, Fault, Language, Options, Runtime, Severity, syntax::parse, transpile,
};

/// Where the parser stumbles. Offsets count UTF-16 code units.
#[derive(Clone, Debug, Serialize)]
pub struct SyntaxError {
    pub offset: usize,
    pub message: String,
}

/// The errors in a source, in source order. This only parses, so it is cheap enough to search with.
pub fn syntax_errors(source: &str, filename: &str) -> Vec<SyntaxError> {
    let language = Language::of(filename).unwrap_or(Language::Js);
    let parse = || parse::parse(source, language).err().unwrap_or_default();
    let mut faults = parse::with_stack(source.len(), parse).unwrap_or_else(|fault| vec![fault]);
    faults.sort_by_key(|fault| fault.range.start);
    let located = |fault: Fault| SyntaxError {
        offset: source[..source.floor_char_boundary(fault.range.start)]
            .encode_utf16()
            .count(),
        message: fault.message,
    };
    faults.into_iter().map(located).collect()
}

/// An error or a warning of the transpiler, with the length of its underline in UTF-16 code units.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Remark {
    pub line: usize,
    pub column: usize,
    pub length: usize,
    pub message: String,
    pub help: Option<String>,
    pub is_error: bool,
}

/// What the transpiler would say about a source.
pub fn remarks(source: &str, filename: &str) -> Vec<Remark> {
    let options = Options {
        filename: filename.to_owned(),
        keep_types: true,
        runtime: Runtime::None,
        ..Options::default()
    };
    let diagnostics = match transpile(source, &options) {
        Ok(output) => output.warnings,
        Err(Diagnostics(all)) => all,
    };
    let remark = |diagnostic: Diagnostic| Remark {
        length: diagnostic.underlined().encode_utf16().count(),
        line: diagnostic.line,
        column: diagnostic.column,
        message: diagnostic.message,
        help: diagnostic.help,
        is_error: diagnostic.severity == Severity::Error,
    };
    diagnostics.into_iter().map(remark).collect()
}
