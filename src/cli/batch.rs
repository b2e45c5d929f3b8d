//! Runs many jobs on all cores, and shows a progress bar if they take long.

use std::time::Duration;

use super::{
    args::Args,
    build::{Outcome, build},
    job::{Job, Plan},
    system::{Platform, System},
};

const PATIENCE: Duration = Duration::from_millis(500);

/// The outcomes are in the order of the jobs, so that the messages always come in the same order.
pub fn run(args: &Args, plan: &Plan, jobs: &[&Job]) -> Vec<Outcome> {
    if !args.check && !args.diff {
        for (_, mirror) in &plan.folders {
            // An empty input folder needs its mirror too. An error is ignored here, since each job
            // reports its own.
            let _ = System::create_folder(mirror);
        }
    }
    if jobs.len() <= 1 {
        return jobs.iter().map(|job| build(args, plan, job)).collect();
    }
    System::with_progress(jobs.len(), PATIENCE, |add_one| {
        System::map(jobs, |job| {
            let outcome = build(args, plan, job);
            add_one();
            outcome
        })
    })
}

/// `built 3 files` or `1 of 3 files failed`
pub fn summary(outcomes: &[Outcome]) -> String {
    let total = outcomes.len();
    let files = if total == 1 { "file" } else { "files" };
    match outcomes.iter().filter(|outcome| outcome.failed()).count() {
        0 => format!("built {total} {files}"),
        failed => format!("{failed} of {total} {files} failed"),
    }
}
