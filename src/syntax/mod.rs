//! Source text and syntax trees: parsing, edits and source maps. Nothing here knows about overloading.

pub mod diagnostic;
pub mod edits;
pub mod parse;
pub mod shapes;
pub mod source_map;
pub mod text;
