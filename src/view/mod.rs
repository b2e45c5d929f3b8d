//! The typed view of a file: the text that TypeScript checks in its place.
//!
//! An operator's result depends on the types of its operands, which only the compiler knows, and
//! any rewrite costs narrowing or changes errors. So there are two kinds of view. A *probing* view
//! rewrites every site and has the compiler report those where an overload applies. The view that
//! is checked rewrites those alone, and all other code stays as it was written.
//!
//! The names that views use are declared in `node/typescript/prelude.d.cts`.

mod definitions;
mod render;
mod sites;

use crate::{Diagnostics, Fault, Language, model::Model, names, syntax::parse};
pub use crate::{model::directive::Words, prefilter::mentions_operators};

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
    /// Operators, as [`ViewSite`] names them, that nothing defines. A probe leaves their sites alone.
    pub undefined: Vec<String>,
    /// Takes these words for the whole file, whatever its directives say: to ask what a directive would change.
    pub everywhere: Option<Words>,
    /// Declarations will be made from the view, and those leave out the type of a `private` method.
    pub publishes: bool,
    /// By index into [`TypedView::sites`], which is the same in every view of one source.
    pub verdicts: Vec<(usize, Verdict)>,
}

/// All positions count UTF-16 code units, as TypeScript does.
#[derive(Clone, Debug)]
pub struct TypedView {
    pub code: String,
    /// In the order of `code`, and covering all of it.
    pub pieces: Vec<Piece>,
    pub sites: Vec<ViewSite>,
    /// Those of a probing view, each after those in its operands.
    pub lookups: Vec<Lookup>,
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

/// A place in a probing view where the checker looks for a site's definition.
#[derive(Clone, Debug)]
pub struct Lookup {
    pub site: usize,
    /// As the prelude spells it.
    pub operator: String,
    /// Where the name is whose type is the prelude's answer.
    pub offset: usize,
    /// Where the names are whose types describe the two operands.
    pub operands: [usize; 2],
}

/// An expression that could be overloaded.
#[derive(Clone, Debug)]
pub struct ViewSite {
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

/// Another name for [`ViewSite`].
pub type Site = ViewSite;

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
        let names = names::analyze(&program, language, false);
        let mut model = Model::of(source, &program, names, &[], options.everywhere);
        model.faults.retain(Fault::is_error);
        if !model.faults.is_empty() {
            return Err(model.faults);
        }
        let definitions = definitions::find(&program, &model, source, language, options);
        let sites = sites::in_order(model.sites.list, source);
        Ok(Some(render::view(source, &sites, definitions, options)))
    };
    parse::with_stack(source.len(), make)
        .unwrap_or_else(|fault| Err(vec![fault]))
        .map_err(|faults| Diagnostics::locate(faults, source, &options.filename))
}
