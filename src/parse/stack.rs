//! A stack that is deep enough for any tree the source can hold, whatever the caller has.

use std::{sync::Mutex, thread};

use crate::Fault;

const MB: usize = 1 << 20;

/// Runs `work` on a thread of its own, and turns a panic into a fault. Only the part of a stack
/// that is used costs memory.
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
        Some(Err(panic)) => {
            let text = panic.downcast_ref::<String>().map(String::as_str);
            let text = text.or(panic.downcast_ref::<&str>().copied());
            let message = format!("internal error: {}", text.unwrap_or("unknown"));
            Err(Fault::error(0..0, message)
                .help("this is a fault in ovl-transpile: please report it"))
        }
        _ => Err(Fault::error(
            0..0,
            "there is not enough memory to read this file",
        )),
    }
}
