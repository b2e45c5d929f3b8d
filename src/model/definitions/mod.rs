//! The two ways to define an operator: a call of `defineOperator`, and the `@operator` decorator.

pub mod call;
pub mod decorator;
pub mod mistakes;
