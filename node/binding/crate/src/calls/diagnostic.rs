//! The one shape in which every call returns errors and warnings.

use ovl_transpile::Severity;
use serde::Serialize;

/// `node/binding/types.d.cts` describes the fields.
#[derive(Serialize)]
pub struct Diagnostic {
    severity: &'static str,
    message: String,
    file: String,
    line: usize,
    column: usize,
    start: usize,
    end: usize,
    help: Option<String>,
    frame: String,
}

impl From<ovl_transpile::Diagnostic> for Diagnostic {
    fn from(diagnostic: ovl_transpile::Diagnostic) -> Self {
        // The first line repeats the place and the message.
        let rendered = diagnostic.render(false);
        let (_, frame) = rendered.split_once('\n').unwrap_or_default();
        Self {
            severity: match diagnostic.severity {
                Severity::Error => "error",
                Severity::Warning => "warning",
            },
            start: diagnostic.offsets.start,
            end: diagnostic.offsets.end,
            frame: frame.to_owned(),
            message: diagnostic.message,
            file: diagnostic.filename,
            line: diagnostic.line,
            column: diagnostic.column,
            help: diagnostic.help,
        }
    }
}

pub fn list(diagnostics: Vec<ovl_transpile::Diagnostic>) -> Vec<Diagnostic> {
    diagnostics.into_iter().map(Into::into).collect()
}
