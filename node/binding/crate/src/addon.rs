//! The Node addon.

use std::{
    io::Write,
    panic::{AssertUnwindSafe, catch_unwind},
};

use napi::{
    Either, Env, Error, Result, Task,
    bindgen_prelude::{AsyncTask, Uint8Array},
};
use napi_derive::napi;

use crate::calls;

fn bytes(source: &Either<String, Uint8Array>) -> &[u8] {
    match source {
        Either::A(text) => text.as_bytes(),
        Either::B(bytes) => bytes,
    }
}

#[napi(catch_unwind)]
pub fn call(name: String, source: Either<String, Uint8Array>, options: String) -> Result<String> {
    calls::call(&name, bytes(&source), &options).map_err(Error::from_reason)
}

#[napi(catch_unwind)]
pub fn call_async(name: String, source: String, options: String) -> AsyncTask<Job> {
    AsyncTask::new(Job {
        name,
        source,
        options,
    })
}

/// One call, answered on a thread of Node's pool.
pub struct Job {
    name: String,
    source: String,
    options: String,
}

impl Task for Job {
    type Output = String;
    type JsValue = String;

    fn compute(&mut self) -> Result<String> {
        // A panic that reached Node's thread would abort the process.
        let work = || calls::call(&self.name, self.source.as_bytes(), &self.options);
        catch_unwind(AssertUnwindSafe(work))
            .unwrap_or_else(|_| Err("internal error in ovl-transpile".to_owned()))
            .map_err(Error::from_reason)
    }

    fn resolve(&mut self, _: Env, answer: String) -> Result<String> {
        Ok(answer)
    }
}

/// Runs the command line on `args`, which start with the program's name. Returns the exit code.
#[napi(catch_unwind)]
pub fn run_cli(args: Vec<String>) -> u8 {
    let code = ovl_transpile::cli::run(args.into_iter().map(std::ffi::OsString::from));
    // Only a Rust `main` flushes on its way out. A reader that has gone is no error.
    let _ = std::io::stdout().flush();
    code
}
