//! Operator overloading for JavaScript and TypeScript.
//!
//! ```
//! use ovl_transpile::{Options, Runtime, transpile};
//!
//! let options = Options { runtime: Runtime::None, ..Options::default() };
//! let output = transpile("'use overloading';a + b", &options).unwrap();
//! assert_eq!(output.code, "Function[Symbol.plus](a, b)");
//! ```

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod hints;
mod language;
mod model;
mod names;
mod operators;
mod options;
mod prefilter;
mod print;
mod syntax;
mod typescript;
#[doc(hidden)]
pub mod view;

pub use language::Language;
use model::Model;
#[doc(hidden)]
pub use model::{narrowing, outline, scan};
use names::tools::Component;
pub use options::{Options, RUNTIME_MODULE, RUNTIME_SCRIPT, Runtime};
pub use prefilter::may_change;
#[doc(hidden)]
pub use syntax::diagnostic::Fault;
pub use syntax::diagnostic::{Diagnostic, Diagnostics, Severity};
#[cfg(target_family = "wasm")]
#[doc(hidden)]
pub use syntax::parse::replay;
#[doc(hidden)]
pub use syntax::source_map::source_map_url;
use syntax::{parse, source_map};

pub const MAX_SOURCE_BYTES: usize = 100 << 20;

#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub struct Output {
    pub code: String,
    /// The JSON of a source map, if one was asked for and the code changed.
    pub map: Option<String>,
    pub warnings: Vec<Diagnostic>,
    /// When this is false, `code` is the source, byte for byte.
    pub changed: bool,
}

/// Rewrites the operators of one file. The output depends on the arguments alone.
pub fn transpile(source: &str, options: &Options) -> Result<Output, Diagnostics> {
    let text = source.strip_prefix('\u{feff}').unwrap_or(source);
    let locate = |faults| Diagnostics::locate(faults, text, &options.filename);
    let outcome = if source.len() > MAX_SOURCE_BYTES {
        Err(vec![Fault::error(
            0..0,
            "this file is too large: the limit is 100 MiB",
        )])
    } else if may_change(text.as_bytes(), options) {
        parse::with_stack(text.len(), || run_passes(text, options))
            .unwrap_or_else(|fault| Err(vec![fault]))
    } else {
        Ok(Outcome::default())
    };
    let Outcome {
        code,
        map,
        warnings,
    } = outcome.map_err(locate)?;
    Ok(Output {
        changed: code.is_some(),
        code: code.unwrap_or_else(|| source.to_owned()),
        map,
        warnings: locate(warnings).0,
    })
}

/// The errors of the parser alone, in source order. An editor repairs a text by searching with this.
#[doc(hidden)]
pub fn parse_errors(source: &str, options: &Options) -> Diagnostics {
    let parse = || {
        parse::parse(source, options.language())
            .err()
            .unwrap_or_default()
    };
    let faults = parse::with_stack(source.len(), parse).unwrap_or_else(|fault| vec![fault]);
    Diagnostics::locate(faults, source, &options.filename)
}

#[derive(Default)]
struct Outcome {
    /// `None` if nothing changed.
    code: Option<String>,
    map: Option<String>,
    warnings: Vec<Fault>,
}

fn run_passes(source: &str, options: &Options) -> Result<Outcome, Vec<Fault>> {
    let language = options.language();

    let program = match Component::of(&options.filename) {
        Some(Component::Astro) => parse::parse_front_matter(source, language)?,
        _ => parse::parse(source, language)?,
    };
    let names = names::analyze_for_output(&program, language, options);
    let mut model = Model::of(source, &program, names, &options.trusted, None);
    let stripping = typescript::plan(source, &program, &model.names, options)?;
    let print::Rewritten {
        mut edits,
        mut faults,
    } = print::rewrite(source, &program, &model, &stripping, options);
    faults.append(&mut model.faults);
    if faults.iter().any(Fault::is_error) {
        return Err(faults);
    }
    if edits.is_empty() && !options.strips_types() {
        return Ok(Outcome {
            warnings: faults,
            ..Outcome::default()
        });
    }
    let old_map =
        source_map::find_comment(source).filter(|it| it.range.start >= parse::code_end(&program));
    drop((program, model));
    if let Some(comment) = &old_map {
        edits.remove(comment.range.clone());
    }
    edits.merge(stripping.edits);

    let (code, stretches) = edits.apply(source, options.source_map);
    let map = options.source_map.then(|| {
        let points = source_map::points_of(&code, &stretches);
        source_map::encode(source, &points, old_map.as_ref(), options, &mut faults)
    });
    Ok(Outcome {
        code: Some(code),
        map,
        warnings: faults,
    })
}
