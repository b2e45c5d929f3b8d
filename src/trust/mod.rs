//! Trusting types: what the core tells the lookup that is done at build time, and what it is told back.
//!
//! That lookup is in `node/typescript/trust`, since it needs the checker. `print/trusted` prints its verdicts.

mod definitions;
mod survey;
mod verdicts;

pub(crate) use self::verdicts::{Role, Verdicts};
pub use self::{
    survey::{Survey, survey},
    verdicts::{Service, TrustedSite},
};
