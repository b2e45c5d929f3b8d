//! What a file means: where the directive holds, which expressions are sites, and what is defined.

pub mod definitions;
pub mod directive;
pub mod narrowing;
pub mod outline;
pub mod scan;
pub mod sites;
pub mod verdicts;

use self::verdicts::Verdicts;
use crate::names::Analysis;

pub struct Model {
    pub names: Analysis,
    /// Empty unless the caller trusts types.
    pub trusted: Verdicts,
}
