//! Many jobs on all cores, with a progress bar once they have taken a while.

use std::time::Duration;

use super::{
    args::Args,
    build::{Outcome, build},
    job::{Job, Plan},
    system::{Platform, System},
};

const PATIENCE: Duration = Duration::from_millis(500);

/// The outcomes are in the order of the jobs, so that a run always reads the same.
pub fn run(args: &Args, plan: &Plan, jobs: &[&Job]) -> Vec<Outcome> {
    if !args.check && !args.diff {
        for (_, mirror) in &plan.folders {
            // This is for empty folders. Each job reports its own failure to write.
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
