//! The result of `transpile`, as `node/core` wants it.

use ovl_transpile::{Diagnostics, Options, Output, Runtime, Severity, transpile};
use serde::Serialize;

use super::diagnostic::{Diagnostic, list};

pub fn outcome(source: &str, options: &Options) -> Outcome {
    transpile(source, options).into()
}

/// What `transpile` would report about a source, whatever becomes of its types.
pub fn diagnostics(source: &str, options: Options) -> Vec<Diagnostic> {
    let options = Options {
        keep_types: true,
        runtime: Runtime::None,
        ..options
    };
    list(transpile(source, &options).map_or_else(|refusal| refusal.0, |output| output.warnings))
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
