//! A progress bar that appears only once the work has taken a while.

use std::{
    sync::mpsc::{self, RecvTimeoutError},
    thread,
    time::Duration,
};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

pub fn with_bar<T>(total: usize, delay: Duration, work: impl FnOnce(&(dyn Fn() + Sync)) -> T) -> T {
    let style = ProgressStyle::with_template("{bar:30} {pos}/{len} files");
    let bar = ProgressBar::with_draw_target(Some(total as u64), ProgressDrawTarget::hidden())
        .with_style(style.expect("the template is valid"));
    let result = thread::scope(|scope| {
        let (_working, finished) = mpsc::channel::<()>();
        let bar = &bar;
        scope.spawn(move || {
            if finished.recv_timeout(delay) == Err(RecvTimeoutError::Timeout) {
                // This target draws nothing unless it is a terminal.
                bar.set_draw_target(ProgressDrawTarget::stderr());
                bar.tick();
            }
        });
        work(&|| bar.inc(1))
    });
    bar.finish_and_clear();
    result
}
