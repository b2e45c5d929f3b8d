//! Every function that JavaScript can call, on either binding.
//!
//! A function takes a source and options, and gives an answer. The options and the answer are serde
//! types, and travel as JSON. To add one, add an arm to [`call`]. It must do no I/O and keep no
//! state, since WebAssembly may run it again in a new instance.

mod diagnostic;
mod transpile;
mod typed_view;

use ovl_transpile::Options;
use serde::{Serialize, de::DeserializeOwned};

/// Answers `binding.call(name, source, options)`. An error is a mistake in the caller.
pub fn call(name: &str, source: &[u8], options: &str) -> Result<String, String> {
    let text = || String::from_utf8_lossy(source);
    let answered = match name {
        "transpile" => answer(options, |options| transpile::outcome(&text(), &options)),
        #[cfg(target_family = "wasm")]
        "transpileForCli" => answer(options, |options| {
            ovl_transpile::transpile(&text(), &options)
        }),
        "mayChange" => answer(options, |options| {
            ovl_transpile::may_change(source, &options)
        }),
        "sourceMapUrl" => answer(options, |()| {
            ovl_transpile::source_map_url(&text()).map(str::to_owned)
        }),
        "mentionsOperators" => answer(options, |()| {
            ovl_transpile::view::mentions_operators(source)
        }),
        "outline" => answer(options, |Options { filename, .. }| {
            ovl_transpile::outline::outline(&text(), &filename)
        }),
        "parseErrors" => answer(options, |options| {
            diagnostic::list(ovl_transpile::parse_errors(&text(), &options).0)
        }),
        "diagnostics" => answer(options, |options| transpile::diagnostics(&text(), options)),
        "narrowing" => answer(options, |Options { filename, .. }| {
            ovl_transpile::narrowing::narrowing(&text(), &filename)
        }),
        "definitionScan" => answer(options, |Options { filename, .. }| {
            ovl_transpile::scan::scan(&text(), &filename)
        }),
        "typedView" => answer(options, |options| typed_view::typed_view(&text(), options)),
        _ => return Err(format!("the binding has no function named {name}")),
    };
    answered.map_err(|error| format!("{name}: {error}"))
}

fn answer<Options: DeserializeOwned, Answer: Serialize>(
    options: &str,
    function: impl FnOnce(Options) -> Answer,
) -> serde_json::Result<String> {
    serde_json::to_string(&function(serde_json::from_str(options)?))
}
