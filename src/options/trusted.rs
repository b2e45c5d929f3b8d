//! What the type checker has decided about a file's sites under `trustTypes`. `node/typescript/trust` makes these.

use serde::{Deserialize, Serialize};

/// The verdict on one site. Brackets have one for `[]`, and one for `[]=`.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct TrustedSite {
    /// As the typed view has them: in UTF-16 code units, and for a call those of the callee.
    pub start: usize,
    pub end: usize,
    /// As the source spells it, or `[]`, `[]=` or `()`.
    pub operator: String,
    pub service: Service,
}

/// How a site gets its result. `by` is the operator whose definition serves it, which is `+` for a
/// `+=` that has none of its own. Unary signs are `+x` and `-x`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Service {
    Native,
    /// An `@operator` method of the left operand, or if `swapped` of the right one.
    Method {
        by: String,
        name: String,
        swapped: bool,
        /// For a method of `<=>`, how its result is compared with zero.
        sign: Option<String>,
    },
    /// The same, for the method under the operator's symbol.
    Symbol {
        by: String,
        swapped: bool,
    },
    /// A function in the runtime's table. The sites that have one `id` get the same one.
    Table {
        by: String,
        id: usize,
    },
}
