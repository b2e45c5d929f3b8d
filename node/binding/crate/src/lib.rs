//! The core for JavaScript. `calls` defines what can be asked; the rest only carries bytes.

#[cfg(not(target_family = "wasm"))]
pub mod addon;
mod calls;
#[cfg(target_family = "wasm")]
mod wasm;
