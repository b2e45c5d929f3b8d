//! Strips types as `tsc` does with `target: esnext` and `module: preserve`.
//!
//! Like the rewrite, this reads the tree of the source and records edits to its text. So a file is
//! parsed once, an enum sees its constants as they were written, and lines stay where they are.
//! JSX and decorators pass through.
//!
//! The two lists of edits are joined by [`Edits::merge`]. Text that belongs to a token replaces
//! that token, and so lands inside whatever the rewrite puts around it. An insertion lands after
//! the rewrite's.

mod casts;
mod classes;
mod constants;
mod declarations;
mod edits;
mod enums;
mod functions;
mod modules;
mod namespaces;
mod references;
mod statements;
mod symbols;
mod visit;

use std::ops::Range;

use rustc_hash::FxHashSet;
use swc_ecma_ast::{Expr, Program, VarDeclarator};
use swc_ecma_visit::VisitWith;

use self::{
    casts::RestrictedStarts,
    constants::Constants,
    references::ParameterDecorator,
    symbols::{SymbolId, Symbols},
};
use crate::{
    Fault, Language, Options,
    names::Analysis,
    syntax::{
        edits::Edits,
        text::{end, start},
    },
};

/// The edits that strip a file's types, and what the rewrite of operators has to know about them.
#[derive(Default)]
pub struct Stripping {
    /// The edits in the order of the source. There are none if the types are kept.
    pub edits: Edits,
    enum_constants: FxHashSet<usize>,
    /// The offsets at which the casts end that [`Self::needs_parentheses`] looks for.
    casts_before_power: FxHashSet<usize>,
}

impl Stripping {
    /// Whether an enum takes a value from this. Whoever strips the types can compute that value
    /// only from the operators as they are written: `const next = A.Last + 1; enum B { X = next, Y }`.
    pub fn is_enum_constant(&self, declarator: &VarDeclarator) -> bool {
        self.enum_constants.contains(&start(declarator))
    }

    /// Whether this is the cast of `-a as T ** b`, which is no JavaScript without it. Only the
    /// rewrite knows where a parenthesis goes among its own, so it adds the pair.
    pub fn needs_parentheses(&self, expr: &Expr) -> bool {
        casts::infix_operand(expr).is_some() && self.casts_before_power.contains(&end(expr))
    }
}

pub fn plan(
    source: &str,
    program: &Program,
    analysis: &Analysis,
    options: &Options,
) -> Result<Stripping, Vec<Fault>> {
    let mentions = |word| memchr::memmem::find(source.as_bytes(), word).is_some();
    let has_enums = options.language().is_typescript() && mentions(b"enum".as_slice());
    if !options.strips_types() && !has_enums {
        return Ok(Stripping::default());
    }
    let has_containers = has_enums || mentions(b"namespace") || mentions(b"module");
    let symbols = declarations::collect(program, &analysis.bindings, has_containers)?;
    let constants = Constants::evaluate(program, &symbols);
    let stripping = Stripping {
        enum_constants: constants.used_by_enums(),
        ..Stripping::default()
    };
    if !options.strips_types() {
        return Ok(stripping);
    }

    let mut stripper = Stripper {
        source,
        language: options.language(),
        is_es_module: match options.language() {
            Language::Cts => false,
            Language::Mts => true,
            _ => analysis.has_module_syntax || options.assume_module || options.force_module,
        },
        symbols: &symbols,
        constants: &constants,
        stripping,
        faults: Vec::new(),
        edited_range: None,
        used: FxHashSet::default(),
        containers: Vec::new(),
        has_jsx: false,
        starts: RestrictedStarts::default(),
        after_super: None,
        parameter_decorator: None,
    };
    program.visit_with(&mut stripper);
    stripper.stripping.edits.sort();
    match stripper.faults.is_empty() {
        true => Ok(stripper.stripping),
        false => Err(stripper.faults),
    }
}

struct Stripper<'a> {
    source: &'a str,
    language: Language,
    /// Decides whether `export import a = require('a')` becomes an `export` or sets `exports.a`.
    is_es_module: bool,
    symbols: &'a Symbols<'a>,
    constants: &'a Constants<'a>,
    stripping: Stripping,
    faults: Vec<Fault>,
    /// The range that covers all the edits to the current statement or class member.
    edited_range: Option<Range<usize>>,
    /// The symbols that the output refers to. An import of any other is dropped.
    used: FxHashSet<SymbolId>,
    /// Each enclosing namespace or enum becomes a function that takes its object. These are the
    /// names of those parameters, outermost first.
    containers: Vec<&'a str>,
    has_jsx: bool,
    starts: RestrictedStarts,
    /// In the constructor of a derived class, the assignments of its parameter properties, which
    /// have to follow `super()`.
    after_super: Option<String>,
    parameter_decorator: Option<ParameterDecorator>,
}
