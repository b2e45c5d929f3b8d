//! The stack in WebAssembly, which has no threads and cannot unwind.
//!
//! A failure ends the whole instance. The host notes its [`Cause`] and its place, makes a new
//! instance, and repeats the call after giving the note to [`begin`]. The library is deterministic,
//! so the call reaches the same `with_stack` or `catch`, which then returns the fault in place of
//! doing its work. From there on, all goes as it does natively.

use std::{
    any::Any,
    cell::RefCell,
    ops::Range,
    panic,
    sync::atomic::{AtomicUsize, Ordering::Relaxed},
};

use serde::{Deserialize, Serialize};

use super::{internal_error, out_of_memory, too_deep};
use crate::Fault;

/// A module has 4 GB at most, which the densest sources fill from about this size.
const MAX_PARSED_BYTES: usize = 32 << 20;

/// Where the work stands, for the host to copy from a dead instance: the number of the latest
/// `with_stack`, that of the running `catch` or 0, and the two ends of the marked text.
pub static PLACE: [AtomicUsize; 4] = [const { AtomicUsize::new(0) }; 4];
const PASSES: usize = 0;
const PARSER: usize = 1;
const MARK: usize = 2;

/// How many times `with_stack` and `catch` have been entered in this call.
static ENTERED: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    static KNOWN: RefCell<Vec<(usize, Fault)>> = const { RefCell::new(Vec::new()) };
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Cause {
    Stop(Fault),
    Panic(Fault),
    Stack,
    Memory,
}

impl Cause {
    pub fn of_panic(payload: &(dyn Any + Send)) -> Self {
        match payload.downcast_ref::<Fault>() {
            Some(fault) => Self::Stop(fault.clone()),
            // A collection has outgrown 32 bits.
            None if payload.downcast_ref() == Some(&"capacity overflow") => Self::Memory,
            None => Self::Panic(internal_error(payload)),
        }
    }
}

#[derive(Deserialize)]
pub struct Failure {
    cause: Cause,
    place: [usize; 4],
}

/// Starts a call, with the failures that it has met in earlier instances.
pub fn begin(failures: Vec<Failure>) {
    let blame = |Failure { cause, place }| match cause {
        Cause::Stop(fault) => (place[PARSER], fault),
        Cause::Stack if place[PARSER] > 0 => {
            (place[PARSER], too_deep(place[MARK]..place[MARK + 1]))
        }
        Cause::Stack => (place[PASSES], too_deep(0..0)),
        Cause::Panic(fault) => (place[PASSES], fault),
        Cause::Memory => (place[PASSES], out_of_memory()),
    };
    KNOWN.set(failures.into_iter().map(blame).collect());
    for number in PLACE.iter().chain([&ENTERED]) {
        number.store(0, Relaxed);
    }
}

fn enter(part: usize) -> Result<(), Fault> {
    let number = ENTERED.fetch_add(1, Relaxed) + 1;
    let known = KNOWN.with_borrow(|all| all.iter().find(|(at, _)| *at == number).cloned());
    if let Some((_, fault)) = known {
        return Err(fault);
    }
    PLACE[part].store(number, Relaxed);
    Ok(())
}

/// The size of the stack is set when the module is linked.
pub fn with_stack<T: Send>(
    source_length: usize,
    work: impl FnOnce() -> T + Send,
) -> Result<T, Fault> {
    if source_length > MAX_PARSED_BYTES {
        let limit = MAX_PARSED_BYTES >> 20;
        let message = format!("this file is too large: the limit in WebAssembly is {limit} MiB");
        return Err(Fault::error(0..0, message).help("split it, or build the native addon"));
    }
    enter(PASSES)?;
    Ok(work())
}

pub fn catch<T>(parse: impl FnOnce() -> T) -> Result<T, Fault> {
    enter(PARSER)?;
    let parsed = parse();
    PLACE[PARSER].store(0, Relaxed);
    Ok(parsed)
}

/// The module's panic hook takes the fault to the host.
#[cold]
pub fn stop(fault: Fault) -> ! {
    panic::panic_any(fault)
}

pub fn mark(text: Range<usize>) {
    PLACE[MARK].store(text.start, Relaxed);
    PLACE[MARK + 1].store(text.end, Relaxed);
}
