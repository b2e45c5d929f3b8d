//! All that the output takes from the runtime, by name.
//!
//! Output must work beside every later runtime, so a name here is never changed or reused.
//! runtime-js/core/abi.js describes the same interface.

use std::fmt;

use crate::operators::Operator;

pub const DEFINE_OPERATOR: &str = "Function.defineOperator";
/// The same, where the name `Function` may mean something else.
pub const DEFINE_OPERATOR_WITHOUT_GLOBALS: &str = "(() => {}).constructor.defineOperator";
/// The property of `defineOperator` that holds the dispatchers by name, and the helpers.
pub const NAMESPACE: &str = "v1";

/// The member of the namespace that gives the table's function: `defined("plus", a, b)`.
pub const DEFINED: &str = "defined";
/// The member of the namespace that explains a circle of imports: `imported(() => Vector)`.
pub const IMPORTED: &str = "imported";

/// A dispatcher as the default form spells it.
pub fn global_dispatcher(operator: &Operator) -> String {
    format!("Function[Symbol.{}]", operator.name)
}

/// The path in the namespace of a dispatcher that throws where it would convert an object.
pub fn strict_dispatcher(operator: &Operator) -> String {
    format!("strict.{}", operator.name)
}

/// The members of the namespace besides the dispatchers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Helper {
    /// The symbol under which an object inherits the key of its type.
    TypeTag,
    /// `elements(key, count)` has by index what an array pattern would take from the key.
    Elements,
    /// `callable(f)` is the function to call in place of `f`.
    Callable,
    /// `call(f, receiver, ...arguments)`
    Call,
    /// `Function.prototype.call`
    NativeCall,
    /// `method(f)` has a `call` that calls `f` or its overload.
    Method,
    /// `target(a, k)[key()]` is a reference that writes through `[]=`.
    Target,
    /// The same, and it reads through `[]`.
    Reference,
    Key,
    IsObject,
    /// Throws the error for an assignment to a constant.
    Constant,
    /// Writes a value to a target that already holds it, and for an object ignores a refusal.
    WriteBack,
}

impl Helper {
    pub fn name(self) -> &'static str {
        match self {
            Self::TypeTag => "typeTag",
            Self::Elements => "elements",
            Self::Callable => "callable",
            Self::Call => "call",
            Self::NativeCall => "nativeCall",
            Self::Method => "method",
            Self::Target => "target",
            Self::Reference => "reference",
            Self::Key => "key",
            Self::IsObject => "isObject",
            Self::Constant => "constant",
            Self::WriteBack => "writeBack",
        }
    }
}

/// The properties of a dispatcher or its cache. Each prints as its path, without the first dot.
#[derive(Clone, Copy)]
pub enum Field {
    /// The cache of definitions, by the key of each operand's type.
    Cache,
    /// The operator's symbol, under which an operand may have a method.
    MethodSymbol,
    /// Whether a definition can match without an object.
    MatchesPrimitives,
    /// Of a step in the cache: what an object must be `instanceof` to have taken it.
    Type,
    /// Of an entry in the cache: what the table gives, if anything.
    Function,
    /// Of an entry: where `Function` only exchanges the operands, the one it passes them to.
    Flipped,
    /// Of an entry without `Function`: the symbol of the left operand's method.
    Method,
    /// Of an entry of `+=`: whether it is an overload in place, and not one of `+`.
    InPlace,
    /// Of `++` and `--`: `old(a)` is what the postfix form yields.
    OldValue,
    /// Of a word's dispatcher: `has(a, k)` tells whether an overload applies.
    Has,
    /// Of an access: the symbol that marks a prototype that has a definition.
    Mark,
    /// Of an access: whether some definition is on a prototype that could not be marked.
    HasUnmarked,
}

impl fmt::Display for Field {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(match self {
            Self::Cache => "cache",
            Self::MethodSymbol => "m",
            Self::MatchesPrimitives => "o.p",
            Self::Type => "type",
            Self::Function => "fn",
            Self::Flipped => "flipped",
            Self::Method => "method",
            Self::InPlace => "inPlace",
            Self::OldValue => "old",
            Self::Has => "has",
            Self::Mark => "x",
            Self::HasUnmarked => "any",
        })
    }
}
