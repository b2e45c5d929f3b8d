//! The command line, and the only part of the crate that does I/O.
//!
//! `plan` turns the arguments into jobs, `build` does one job, `batch` does many, and `report`
//! tells the user. `watch` repeats all of that. They reach the system only through `system`.

mod args;
mod batch;
mod build;
mod diff;
mod encoding;
mod files;
mod folder;
mod job;
mod maps;
mod output;
mod package;
mod plan;
mod report;
mod streams;
mod system;
mod walk;
mod watch;

use std::ffi::OsString;

use clap::{FromArgMatches, builder::StyledStr};

use args::Args;
use report::{Message, Status};
use system::{Platform, Stream, System};

/// Runs the command line and returns its exit code. As in [`std::env::args_os`], the first
/// argument is the program's name, which is ignored. It never ends the process.
pub fn run(args: impl IntoIterator<Item = OsString>) -> u8 {
    let matches = args::command().try_get_matches_from(args);
    let status = match matches.and_then(|matches| Args::from_arg_matches(&matches)) {
        Ok(args) => execute(&args).unwrap_or_else(|message| report::print_messages([&message])),
        Err(error) if error.use_stderr() => {
            show(Stream::Stderr, &error.render());
            Status::UsageOrIo
        }
        // The help or the version.
        Err(answer) => {
            show(Stream::Stdout, &answer.render());
            Status::Success
        }
    };
    status as u8
}

/// Prints clap's help or error text. A closed pipe is ignored.
fn show(stream: Stream, text: &StyledStr) {
    let text = match System::has_color(stream) {
        true => text.ansi().to_string(),
        false => text.to_string(),
    };
    let _ = streams::write(stream, text.as_bytes());
}

fn execute(args: &Args) -> Result<Status, Message> {
    if args.print_runtime {
        let script = format!("{}\n", crate::RUNTIME_SCRIPT.trim_end());
        report::print(script.as_bytes())?;
        return Ok(Status::Success);
    }
    if args.input.is_none() && System::stdin_is_terminal() {
        show(Stream::Stdout, &args::command().render_help());
        return Ok(Status::UsageOrIo);
    }
    let plan = plan::plan(args)?;
    if args.watch {
        return watch::watch(args, plan).map(|never| match never {});
    }
    let planning = report::print_messages(&plan.messages);
    let outcomes = batch::run(args, &plan, &plan.jobs.iter().collect::<Vec<_>>());
    let building = report::print_messages(outcomes.iter().flat_map(|outcome| &outcome.messages));
    for outcome in &outcomes {
        report::print(outcome.diff.as_bytes())?;
    }
    if outcomes.len() > 1 && building != Status::Success {
        report::note(&batch::summary(&outcomes));
    }
    Ok(planning.max(building))
}
