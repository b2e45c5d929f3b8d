//! What a file means: where the directive holds, which expressions are sites, and what is defined.
//!
//! It is decided here, once. The printer, the hints and the typed view read a [`Model`]. Tools in
//! JavaScript read it as JSON: ESLint and editors from `outline`, and `trustTypes` from `scan`.

pub mod definitions;
pub mod directive;
pub mod header;
mod mistakes;
pub mod narrowing;
pub mod outline;
mod positions;
pub mod scan;
pub mod scopes;
pub mod sites;
mod stores;
pub mod verdicts;

use swc_ecma_ast::Program;

use self::{
    definitions::Definitions, directive::Overloading, scopes::Scopes, sites::Sites,
    verdicts::TrustedSites,
};
use crate::{Fault, names::Analysis, options::TrustedSite, prefilter};

pub struct Model {
    /// The file's bindings and imports.
    pub names: Analysis,
    /// Empty unless the caller trusts types.
    pub trusted: TrustedSites,
    pub definitions: Definitions,
    pub scopes: Scopes,
    pub sites: Sites,
    /// The errors and warnings about directives, keys and definitions.
    pub faults: Vec<Fault>,
}

impl Model {
    /// With `everywhere`, those words hold in place of the file's own directives.
    pub fn of(
        source: &str,
        program: &Program,
        names: Analysis,
        trusted: &[TrustedSite],
        everywhere: Overloading,
    ) -> Self {
        // Most files have either definitions or a directive, and a text search saves the other walk.
        let mut faults = Vec::new();
        let may_define = !names.mentions.is_empty() || prefilter::may_define(source.as_bytes());
        let definitions = may_define.then(|| definitions::find(program, &names, &mut faults));
        let mut model = Self {
            names,
            trusted: TrustedSites::new(trusted, source, program),
            definitions: definitions.unwrap_or_default(),
            scopes: Scopes::default(),
            sites: Sites::default(),
            faults,
        };
        if everywhere.is_some() || prefilter::has_directive(source.as_bytes()) {
            sites::find(&mut model, source, program, everywhere);
        }
        model
    }
}
