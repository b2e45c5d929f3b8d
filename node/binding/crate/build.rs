use std::env;

/// Passes recurse over a chain of up to 150,000 parts. Only what is used of it costs memory.
const WASM_STACK_BYTES: u64 = 256 << 20;
/// The stack comes first in memory, so an overflow wraps around to the top. That must be out of bounds.
const WASM_MEMORY_BYTES: u64 = (4 << 30) - (16 << 20);

fn main() {
    if env::var("CARGO_CFG_TARGET_FAMILY").is_ok_and(|family| family == "wasm") {
        println!("cargo::rustc-link-arg=-zstack-size={WASM_STACK_BYTES}");
        println!("cargo::rustc-link-arg=--max-memory={WASM_MEMORY_BYTES}");
    } else {
        napi_build::setup();
    }
}
