//! The library's options and results, as JavaScript objects.

use napi_derive::napi;
use ovl_transpile::{Diagnostics, Output, Severity};

#[napi(string_enum = "lowercase")]
pub enum Runtime {
    Inline,
    Import,
    None,
}

#[napi(object, object_to_js = false)]
pub struct Options {
    pub filename: String,
    pub optimize: Option<bool>,
    pub runtime: Option<Runtime>,
    pub runtime_module: Option<String>,
    pub assume_module: Option<bool>,
    pub keep_types: Option<bool>,
    pub source_map: Option<bool>,
    pub source_url: Option<String>,
    pub input_source_map: Option<String>,
}

impl From<Options> for ovl_transpile::Options {
    fn from(options: Options) -> Self {
        Self {
            filename: options.filename,
            optimize: options.optimize.unwrap_or_default(),
            runtime: match options.runtime {
                Some(Runtime::Inline) | None => ovl_transpile::Runtime::Inline,
                Some(Runtime::Import) => ovl_transpile::Runtime::Import,
                Some(Runtime::None) => ovl_transpile::Runtime::None,
            },
            runtime_module: options.runtime_module,
            assume_module: options.assume_module.unwrap_or_default(),
            keep_types: options.keep_types.unwrap_or_default(),
            source_map: options.source_map.unwrap_or_default(),
            source_url: options.source_url,
            input_source_map: options.input_source_map,
            ..Self::default()
        }
    }
}

#[napi(object, object_from_js = false, use_nullable = true)]
pub struct Diagnostic {
    pub message: String,
    pub file: String,
    pub line: u32,
    pub column: u32,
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
            line: diagnostic.line as u32,
            column: diagnostic.column as u32,
            help: diagnostic.help,
        }
    }
}

#[derive(Default)]
#[napi(object, object_from_js = false, use_nullable = true)]
pub struct Outcome {
    /// Absent after an error, and when the source needs no change.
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
