//! The result of `transpile`, as `node/api` wants it.

use ovl_transpile::{Diagnostics, Options, Output, Severity, transpile};
use serde::Serialize;

pub fn outcome(source: &str, options: &Options) -> Outcome {
    transpile(source, options).into()
}

#[derive(Serialize)]
pub struct Diagnostic {
    pub message: String,
    pub file: String,
    pub line: usize,
    pub column: usize,
    pub help: Option<String>,
    pub frame: String,
}

impl From<ovl_transpile::Diagnostic> for Diagnostic {
    fn from(diagnostic: ovl_transpile::Diagnostic) -> Self {
        // The first line repeats the place and the message.
        let rendered = diagnostic.render(false);
        let (_, frame) = rendered.split_once('\n').unwrap_or_default();
        Self {
            frame: frame.to_owned(),
            message: diagnostic.message,
            file: diagnostic.filename,
            line: diagnostic.line,
            column: diagnostic.column,
            help: diagnostic.help,
        }
    }
}

#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Outcome {
    /// Null after an error, and when the source needs no change.
    pub code: Option<String>,
    pub map: Option<String>,
    pub errors: Vec<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
}

impl From<Result<Output, Diagnostics>> for Outcome {
    fn from(result: Result<Output, Diagnostics>) -> Self {
        let mut outcome = Self::default();
        let diagnostics = match result {
            Ok(output) => {
                outcome.code = output.changed.then_some(output.code);
                outcome.map = output.map;
                output.warnings
            }
            Err(Diagnostics(all)) => all,
        };
        for diagnostic in diagnostics {
            match diagnostic.severity {
                Severity::Error => outcome.errors.push(diagnostic.into()),
                Severity::Warning => outcome.warnings.push(diagnostic.into()),
            }
        }
        outcome
    }
}
