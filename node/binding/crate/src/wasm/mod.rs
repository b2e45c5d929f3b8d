//! The WebAssembly module. `node/binding/wasm/instance.cjs` is the other side.
//!
//! An export is given the lengths of its inputs, and takes their bytes from the host in that order.

mod allocator;

use std::{ffi::OsString, panic};

use ovl_transpile::replay::{self, Cause};

use crate::calls;

#[link(wasm_import_module = "host")]
unsafe extern "C" {
    fn take(into: *mut u8);
    fn answer(json: *const u8, length: usize);
    fn refuse(message: *const u8, length: usize);
    /// Throws, after which the host never runs this instance again.
    fn fail(cause: *const u8, length: usize) -> !;
}

fn input(length: usize) -> Vec<u8> {
    let mut bytes = vec![0; length];
    // SAFETY: the host writes as many bytes as it has announced.
    unsafe { take(bytes.as_mut_ptr()) };
    bytes
}

fn text_input(length: usize) -> String {
    String::from_utf8(input(length)).expect("the host encodes text as UTF-8")
}

fn end_with(cause: &str) -> ! {
    // SAFETY: the host only reads the text.
    unsafe { fail(cause.as_ptr(), cause.len()) }
}

/// Call it first. Returns the address of [`replay::PLACE`].
#[unsafe(no_mangle)]
extern "C" fn start() -> usize {
    panic::set_hook(Box::new(|panic| {
        let cause = Cause::of_panic(panic.payload());
        end_with(&serde_json::to_string(&cause).unwrap_or_default())
    }));
    replay::PLACE.as_ptr().expose_provenance()
}

#[unsafe(no_mangle)]
extern "C" fn call(failures: usize, name: usize, options: usize, source: usize) {
    replay::begin(serde_json::from_slice(&input(failures)).expect("the failures are our own"));
    let (name, options) = (text_input(name), text_input(options));
    // SAFETY: the host only reads the text.
    match calls::call(&name, &input(source), &options) {
        Ok(json) => unsafe { answer(json.as_ptr(), json.len()) },
        Err(message) => unsafe { refuse(message.as_ptr(), message.len()) },
    }
}

/// Runs the command line on a JSON array that starts with the program's name. Returns the exit code.
#[unsafe(no_mangle)]
extern "C" fn run_cli(args: usize) -> u32 {
    let args: Vec<String> = serde_json::from_slice(&input(args)).expect("arguments are strings");
    ovl_transpile::cli::run(args.into_iter().map(OsString::from)).into()
}
