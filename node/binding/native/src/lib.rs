//! The Node binding. It only converts: `node/api` checks the options and throws the errors.

mod convert;
pub mod typed_view;

use std::{
    io::Write,
    panic::{AssertUnwindSafe, catch_unwind},
};

use napi::{Env, Error, Result, Task, bindgen_prelude::AsyncTask};
use napi_derive::napi;

use convert::{Options, Outcome};

#[napi(catch_unwind)]
pub fn may_change(source: String, options: Options) -> bool {
    ovl_transpile::may_change(source.as_bytes(), &options.into())
}

#[napi(catch_unwind)]
pub fn source_map_url(source: String) -> Option<String> {
    ovl_transpile::source_map_url(&source).map(str::to_owned)
}

#[napi(catch_unwind)]
pub fn transpile(source: String, options: Options) -> Outcome {
    ovl_transpile::transpile(&source, &options.into()).into()
}

#[napi(catch_unwind)]
pub fn transpile_async(source: String, options: Options) -> AsyncTask<Job> {
    let options = options.into();
    AsyncTask::new(Job { source, options })
}

/// One source, transpiled on a thread of Node's pool.
pub struct Job {
    source: String,
    options: ovl_transpile::Options,
}

impl Task for Job {
    type Output = Outcome;
    type JsValue = Outcome;

    fn compute(&mut self) -> Result<Outcome> {
        // A panic that reached Node's thread would abort the process.
        let work = || ovl_transpile::transpile(&self.source, &self.options).into();
        catch_unwind(AssertUnwindSafe(work)).map_err(|_| {
            let file = &self.options.filename;
            Error::from_reason(format!("{file}: internal error in ovl-transpile"))
        })
    }

    fn resolve(&mut self, _: Env, outcome: Outcome) -> Result<Outcome> {
        Ok(outcome)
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
