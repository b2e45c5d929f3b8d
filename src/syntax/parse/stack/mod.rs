//! A stack that is deep enough for any tree the source can hold, and ways to leave it at once.
//!
//! - `with_stack` runs the passes, and turns a panic into a fault.
//! - `catch` runs a parser, and returns the fault that its guard gave to `stop`.
//! - `mark` tells which text to blame, should the stack overflow all the same.

#[cfg(target_family = "wasm")]
pub mod replay;
#[cfg(not(target_family = "wasm"))]
mod thread;

use std::{any::Any, ops::Range};

#[cfg(target_family = "wasm")]
pub use self::replay::{catch, mark, stop, with_stack};
#[cfg(not(target_family = "wasm"))]
pub use self::thread::{catch, mark, stop, with_stack};
use crate::Fault;

pub fn too_deep(at: Range<usize>) -> Fault {
    Fault::error(at, "this is nested too deeply")
        .help("move the inner parts into variables or functions")
}

fn out_of_memory() -> Fault {
    Fault::error(0..0, "there is not enough memory to read this file")
}

fn internal_error(panic: &(dyn Any + Send)) -> Fault {
    let text = panic.downcast_ref::<String>().map(String::as_str);
    let text = text.or(panic.downcast_ref::<&str>().copied());
    let message = format!("internal error: {}", text.unwrap_or("unknown"));
    Fault::error(0..0, message).help("this is a fault in ovl-transpile: please report it")
}
