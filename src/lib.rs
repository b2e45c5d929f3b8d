//! Operator overloading for JavaScript and TypeScript.

mod diagnostic;
mod language;
mod options;
mod text;

pub use diagnostic::{Diagnostic, Diagnostics, Fault, Severity};
pub use language::Language;
pub use options::{Options, RUNTIME_MODULE, Runtime};
