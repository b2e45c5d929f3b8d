//! The view of a file: the text that TypeScript checks in its place.
//!
//! An operator's result depends on the types of its operands, which only the compiler knows, and
//! any rewrite costs narrowing or changes errors. So there are two kinds of view. A *probing* view
//! turns every site into a lookup, from whose type the engine reads which definition applies. The view
//! that is *checked* turns those sites into calls of their definitions, and leaves all other code as it is.
//!
//! The names that views use are declared in `node/typescript/prelude.d.cts`.

mod definitions;
mod operation;
mod order;
mod render;
mod sites;
mod surroundings;

use serde::{Deserialize, Serialize};

use crate::{Diagnostics, Fault, Language, model::Model, names, syntax::parse};
pub use crate::{model::directive::Words, prefilter::mentions_operators};

/// What the compiler found out about a site.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Overloaded,
    /// Overloaded by a definition that changes its operand, so the target need not be writable.
    InPlace,
}

/// The left or the right operand. For `in` and brackets, they are the object and the key.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Operand {
    A,
    B,
}

/// How to call the one definition that serves a site.
#[derive(Clone, Debug, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct DirectCall {
    pub site: usize,
    /// As in the site's [`Lookup`]. Brackets that are both read and written have a call for each.
    pub operator: String,
    /// The key of the function, or of the method's name, in the prelude's `callees`.
    pub callee: String,
    /// The operand that a method is called on.
    pub receiver: Option<Operand>,
    pub passed: Vec<Operand>,
    /// The result becomes a boolean, as that of `<=>` does.
    pub gives_boolean: bool,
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
    /// These words hold in the whole file, whatever its directives say. The search for quick fixes
    /// uses this to find out what a directive would change.
    pub everywhere: Option<Words>,
    /// Declarations will be made from the view, and those leave out the type of a `private` method.
    pub publishes: bool,
    /// By index into [`TypedView::sites`], which is the same in every view of one source.
    pub verdicts: Vec<(usize, Verdict)>,
    /// A site that has a verdict and no call is looked up in the view itself.
    pub calls: Vec<DirectCall>,
    /// The comparisons that are used as conditions and give objects. The view makes each an error.
    pub always_true: Vec<usize>,
}

/// All positions count UTF-16 code units, as TypeScript does.
#[derive(Clone, Debug)]
pub struct TypedView {
    pub code: String,
    /// In the order of `code`, and covering all of it.
    pub pieces: Vec<Piece>,
    pub sites: Vec<ViewSite>,
    /// Those of a probing view, in the order in which the compiler should be asked about them.
    pub lookups: Vec<Lookup>,
    /// The operands that real calls pass, each after those inside it.
    pub arguments: Vec<Argument>,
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
#[derive(Clone, Debug, Serialize)]
pub struct Lookup {
    pub site: usize,
    /// As the prelude spells it.
    pub operator: String,
    /// Where the name is whose type is the prelude's answer.
    pub offset: usize,
}

/// Where in the view an operand is passed to its site's definition.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Argument {
    pub site: usize,
    pub start: usize,
    pub end: usize,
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
    /// Its value is only tested for being true.
    pub is_condition: bool,
    /// An operand holds a function, an array, an object or a template, whose type may depend on the definition.
    pub has_literal: bool,
    /// An operand holds a function that has sites of its own.
    pub has_callback: bool,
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
        Ok(Some(render::view(
            &program,
            source,
            &sites,
            definitions,
            options,
        )))
    };
    parse::with_stack(source.len(), make)
        .unwrap_or_else(|fault| Err(vec![fault]))
        .map_err(|faults| Diagnostics::locate(faults, source, &options.filename))
}
