//! What a file means: where the directive holds, which expressions are sites, and what is defined.

pub mod directive;
pub mod sites;
