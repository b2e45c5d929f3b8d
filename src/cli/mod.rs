//! The command line, and the only part of the crate that does I/O.
//!
//! `plan` turns the arguments into jobs, `build` does one job, `batch` does many, and `report`
//! tells the user. `watch` repeats all of that.

mod args;
mod batch;
mod build;
mod diff;
mod encoding;
mod files;
mod folder;
mod maps;
mod output;
mod package;
mod plan;
mod report;
mod streams;
mod watch;

use std::{
    ffi::OsString,
    io::{self, IsTerminal},
};

use clap::{CommandFactory, Parser};

use args::Args;
use report::{Message, Status};

/// Runs the command line and returns its exit code. As in [`std::env::args_os`], the first
/// argument is the program's name, which is ignored. It never ends the process.
pub fn run(args: impl IntoIterator<Item = OsString>) -> u8 {
    let status = match Args::try_parse_from(args) {
        Ok(args) => execute(&args).unwrap_or_else(|message| report::tell([&message])),
        // Help and the version arrive here too. A closed pipe is no reason to complain.
        Err(error) => {
            let _ = error.print();
            match error.use_stderr() {
                true => Status::Trouble,
                false => Status::Success,
            }
        }
    };
    status as u8
}

fn execute(args: &Args) -> Result<Status, Message> {
    if args.print_runtime {
        let script = format!("{}\n", crate::RUNTIME_SCRIPT.trim_end());
        streams::print(script.as_bytes())?;
        return Ok(Status::Success);
    }
    if args.input.is_none() && io::stdin().is_terminal() {
        let _ = Args::command().print_help();
        return Ok(Status::Trouble);
    }
    let plan = plan::plan(args)?;
    if args.watch {
        return watch::watch(args, plan).map(|never| match never {});
    }
    let planning = report::tell(&plan.messages);
    let outcomes = batch::run(args, &plan, &plan.jobs.iter().collect::<Vec<_>>());
    let building = report::tell(outcomes.iter().flat_map(|outcome| &outcome.messages));
    for outcome in &outcomes {
        streams::print(outcome.diff.as_bytes())?;
    }
    if outcomes.len() > 1 && building != Status::Success {
        report::note(&batch::summary(&outcomes));
    }
    Ok(planning.max(building))
}
