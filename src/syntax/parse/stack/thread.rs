//! The stack on a system with threads and unwinding.

use std::{
    ops::Range,
    panic::{self, AssertUnwindSafe},
    sync::Mutex,
    thread,
};

use super::{internal_error, out_of_memory};
use crate::Fault;

const MB: usize = 1 << 20;

/// Runs `work` on a thread of its own. Only the part of a stack that is used costs memory.
pub fn with_stack<T: Send>(
    source_length: usize,
    work: impl FnOnce() -> T + Send,
) -> Result<T, Fault> {
    // Passes recurse over trees as deep as `depth::check` allows. The parser can also drop a
    // deeper one, with a level for every two bytes, before that check sees it.
    let for_passes = 32 * MB + source_length.saturating_mul(2048).min(384 * MB);
    let for_dropping = source_length.saturating_mul(40);

    let work = Mutex::new(Some(work));
    let run = || work.lock().ok()?.take().map(|work| work());
    let outcome = thread::scope(|scope| {
        let sizes = [for_passes.saturating_add(for_dropping), for_passes];
        let spawn = |size| {
            thread::Builder::new()
                .stack_size(size)
                .spawn_scoped(scope, run)
                .ok()
        };
        Some(sizes.into_iter().find_map(spawn)?.join())
    });
    match outcome {
        Some(Ok(Some(result))) => Ok(result),
        Some(Err(panic)) => Err(internal_error(&*panic)),
        _ => Err(out_of_memory()),
    }
}

pub fn catch<T>(parse: impl FnOnce() -> T) -> Result<T, Fault> {
    panic::catch_unwind(AssertUnwindSafe(parse)).map_err(|payload| match payload.downcast() {
        Ok(fault) => *fault,
        Err(other) => panic::resume_unwind(other),
    })
}

/// Leaves the parser and returns the fault from `catch`. Unlike a panic, this prints nothing.
#[cold]
pub fn stop(fault: Fault) -> ! {
    panic::resume_unwind(Box::new(fault))
}

/// Does nothing here, because the guard stops the parser long before this stack can overflow.
pub fn mark(_: Range<usize>) {}
