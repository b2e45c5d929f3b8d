//! The typed view of a file: the text that TypeScript checks in its place.
//!
//! An operator's result depends on the types of its operands, which only the compiler knows, and
//! any rewrite costs narrowing or changes errors. So there are two kinds of view. A *probing* view
//! rewrites every site and has the compiler report those where an overload applies. The view that
//! is checked rewrites those alone, and all other code stays as it was written.
//!
//! The names that views use are declared in `node/typecheck/prelude.d.cts`.

mod definitions;
mod imports;
mod render;
mod sites;

use memchr::memmem;

use crate::{
    Diagnostics, Language, RUNTIME_MODULE, analysis, operators::OPERATORS, parse,
    text::is_word_byte,
};

/// What the compiler found out about a site.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Overloaded,
    /// Overloaded by a definition that changes its operand, so the target need not be writable.
    InPlace,
}

#[derive(Clone, Debug, Default)]
pub struct ViewOptions {
    pub filename: String,
    /// Tells this file's generated names from those of the other files in the project.
    pub id: u32,
    /// The module specifier of the declarations that views share.
    pub declarations: String,
    pub probe: bool,
    /// By index into [`TypedView::sites`], which is the same in every view of one source.
    pub verdicts: Vec<(usize, Verdict)>,
}

/// All positions count UTF-16 code units, as TypeScript does.
#[derive(Clone, Debug)]
pub struct TypedView {
    pub code: String,
    /// In the order of `code`, and covering all of it.
    pub pieces: Vec<Piece>,
    pub sites: Vec<Site>,
    /// The type that lists the definitions of a JavaScript file. JavaScript cannot add to the
    /// global table itself, so the shared declarations do it.
    pub exported_definitions: Option<String>,
}

/// A stretch of a view, from `view` up to the next piece.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Piece {
    pub view: usize,
    /// Where it was copied from, or the start of what it stands for.
    pub source: usize,
    pub origin: Origin,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Copied,
    /// Generated for the site with this index.
    Site(usize),
    /// Generated for a definition.
    Definition,
}

/// An expression that could be overloaded.
#[derive(Clone, Debug)]
pub struct Site {
    pub start: usize,
    pub end: usize,
    /// As an error names it.
    pub operator: String,
    /// A probing view leaves it its native type until it has a verdict, to keep narrowing.
    pub narrows: bool,
    /// For a call, where the compiler reports a callee that cannot be called. A probing view
    /// leaves a call alone until it has a verdict.
    pub callee: Option<usize>,
}

/// Whether a file, of any kind, may define an operator or use the runtime. A byte search.
pub fn mentions_operators(source: &[u8]) -> bool {
    let after = |word: &'static str| {
        memmem::find_iter(source, word).map(move |at| source[at + word.len()..].trim_ascii_start())
    };
    let names_symbol = |rest: &[u8]| {
        let name = rest
            .strip_prefix(b".")
            .unwrap_or_default()
            .trim_ascii_start();
        let name = name.split(|&byte| !is_word_byte(byte)).next();
        OPERATORS.iter().any(|it| Some(it.name.as_bytes()) == name)
    };
    let words = ["defineOperator", "OperatorDefinition", RUNTIME_MODULE];
    words.iter().any(|word| after(word).next().is_some())
        || after("@operator").any(|rest| rest.starts_with(b"("))
        || after("Symbol").any(names_symbol)
}

/// The view of a source that has no byte-order mark. There is none for a declaration file, or for
/// one that does not parse: the compiler says best what is wrong with that.
pub fn typed_view(source: &str, options: &ViewOptions) -> Result<Option<TypedView>, Diagnostics> {
    let Some(language) = Language::of(&options.filename) else {
        return Ok(None);
    };
    let make = || {
        let Ok(program) = parse::parse(source, language) else {
            return Ok(None);
        };
        let bindings = analysis::analyze(&program, language, false).bindings;
        let sites = sites::find(&program, &bindings, source)?;
        let definitions = definitions::find(&program, &bindings, source, language, options)?;
        Ok(Some(render::view(source, &sites, definitions, options)))
    };
    parse::with_stack(source.len(), make)
        .unwrap_or_else(|fault| Err(vec![fault]))
        .map_err(|faults| Diagnostics::locate(faults, source, &options.filename))
}
