//! What a caller can ask of [`transpile`](crate::transpile).

mod trusted;

use serde::{Deserialize, Serialize};

pub use self::trusted::{Service, TrustedSite};
use crate::Language;

/// The module that [`Runtime::Import`] loads and that `operator` is imported from.
pub const RUNTIME_MODULE: &str = "ovl-transpile/runtime";

/// The whole runtime as a script, on one line.
pub const RUNTIME_SCRIPT: &str = include_str!("../../runtime-js/generated/inline.js");

/// How the output gets the runtime.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Runtime {
    /// One line at the top of each file that needs it.
    #[default]
    Inline,
    /// An `import` or a `require`, as suits the file.
    Import,
    /// Not at all: the program loads it before this file runs.
    None,
}

/// Build it with `..Options::default()`: later releases add fields.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Options {
    /// Names the source in diagnostics. Its extension chooses the language; any unknown one
    /// means JavaScript.
    pub filename: String,
    /// The language, where the extension does not tell it.
    pub language: Option<Language>,
    /// Give each operator its own guard and dispatch instead of a call to a shared dispatcher.
    pub optimize: bool,
    /// A coverage tool will measure the output, so add no branches to it. This wins over `optimize`.
    pub for_coverage: bool,
    pub runtime: Runtime,
    /// What [`Runtime::Import`] loads in place of [`RUNTIME_MODULE`].
    pub runtime_module: Option<String>,
    /// Take a file for an ES module when neither its extension nor its text says what it is.
    pub assume_module: bool,
    /// The output will run as an ES module, whatever its extension and its text suggest.
    pub force_module: bool,
    /// For a script block of a Vue or Svelte file: the text of that file's other blocks.
    #[doc(hidden)]
    pub other_blocks: String,
    /// Leave TypeScript's syntax in the output.
    pub keep_types: bool,
    /// With `keep_types`, add no TypeScript syntax of our own. A plugin may get the text of a
    /// `.ts` file after another tool has stripped its types.
    #[doc(hidden)]
    pub omit_casts: bool,
    /// With `keep_types`: the tool will strip the types without reading them, so a class need
    /// not stay a type, and can be printed in the form that bundlers drop.
    #[doc(hidden)]
    pub types_are_unread: bool,
    /// A module that exports `defineOperator`, and that the bundler knows to be free of side
    /// effects. Droppable classes import it in place of the runtime.
    #[doc(hidden)]
    pub definer_module: Option<String>,
    /// Give relative imports of TypeScript files the extension of their output.
    pub rename_imports: bool,
    /// Return a source map.
    pub source_map: bool,
    /// The URL of the source in the map, in place of `filename`.
    pub source_url: Option<String>,
    /// The JSON of the map that the source came with, its sources relative to the source's
    /// folder. A map that the source embeds is found without this.
    pub input_source_map: Option<String>,
    /// The text of the file that the source's `sourceMappingURL` comment names, as it is on disk.
    pub linked_source_map: Option<String>,
    /// What the type checker has decided about the sites, under `trustTypes`.
    #[doc(hidden)]
    pub trusted: Vec<TrustedSite>,
}

impl Options {
    pub(crate) fn language(&self) -> Language {
        let named = || Language::of(&self.filename);
        self.language.or_else(named).unwrap_or(Language::Js)
    }

    pub(crate) fn strips_types(&self) -> bool {
        self.language().is_typescript() && !self.keep_types
    }
}
