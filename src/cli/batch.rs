//! Many jobs on all cores, with a progress bar once they have taken a while.

use std::{
    fs,
    sync::mpsc::{self, RecvTimeoutError},
    thread,
    time::Duration,
};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use rayon::prelude::*;

use super::{
    args::Args,
    build::{Outcome, build},
    plan::{Job, Plan},
};

const PATIENCE: Duration = Duration::from_millis(500);

/// The outcomes are in the order of the jobs, so that a run always reads the same.
pub fn run(args: &Args, plan: &Plan, jobs: &[&Job]) -> Vec<Outcome> {
    if !args.check && !args.diff {
        for (_, mirror) in &plan.folders {
            // This is for empty folders. Each job reports its own failure to write.
            let _ = fs::create_dir_all(mirror);
        }
    }
    if jobs.len() <= 1 {
        return jobs.iter().map(|job| build(args, plan, job)).collect();
    }
    with_progress(jobs.len(), |bar| {
        let outcomes = jobs.par_iter().map(|job| build(args, plan, job));
        outcomes.inspect(|_| bar.inc(1)).collect()
    })
}

fn with_progress<T>(total: usize, work: impl FnOnce(&ProgressBar) -> T) -> T {
    let style = ProgressStyle::with_template("{bar:30} {pos}/{len} files");
    let bar = ProgressBar::with_draw_target(Some(total as u64), ProgressDrawTarget::hidden())
        .with_style(style.expect("the template is valid"));
    let result = thread::scope(|scope| {
        let (_working, finished) = mpsc::channel::<()>();
        let bar = &bar;
        scope.spawn(move || {
            if finished.recv_timeout(PATIENCE) == Err(RecvTimeoutError::Timeout) {
                // This target draws nothing unless it is a terminal.
                bar.set_draw_target(ProgressDrawTarget::stderr());
                bar.tick();
            }
        });
        work(bar)
    });
    bar.finish_and_clear();
    result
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
