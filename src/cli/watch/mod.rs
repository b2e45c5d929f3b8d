//! `--watch`.
//!
//! Editors save in many ways, so an event is taken only as a sign that something changed. Each
//! round then plans again, and rebuilds the jobs whose files differ from when they were last read.

mod folders;

use std::{
    collections::{BTreeMap, HashSet},
    convert::Infallible,
    io::ErrorKind,
    path::{Path, PathBuf},
};

use self::folders::{Folders, Places};
use super::{
    args::Args,
    batch,
    build::Outcome,
    files::{FileId, Stamp, exists, folder_of, is_link, metadata},
    job::{Job, Plan},
    plan,
    report::{self, Message, shown},
    system::{FileKind, Platform, System},
};

pub fn watch(args: &Args, first: Plan) -> Result<Infallible, Message> {
    let input = args.input.as_deref().unwrap_or(Path::new("."));
    let mut folders = Folders::new()?;
    let mut state = State::default();
    folders.watch(state.places(input, &first))?;
    state.rebuild(args, &first);
    report::note(&format!("watching {} for changes", shown(input)));
    loop {
        let plan = plan::plan(args).unwrap_or_else(|message| Plan {
            messages: vec![message],
            ..Plan::default()
        });
        // A change in a folder before its watch began raised no event, so plan again after adding one.
        if folders.watch(state.places(input, &plan))? {
            continue;
        }
        let has_built = state.rebuild(args, &plan);
        // A build may read files in folders that are not watched yet, such as an input's source map.
        if !(has_built && folders.watch(state.places(input, &plan))?) {
            folders.wait()?;
        }
    }
}

/// What watch mode remembers between rebuilds.
#[derive(Default)]
struct State {
    /// The latest build of each input file.
    built: BTreeMap<PathBuf, Built>,
    /// The mirror of each input folder that has been seen.
    mirrors: BTreeMap<PathBuf, PathBuf>,
    /// The last plan's messages. They are not printed again while they still apply.
    reported: Vec<Message>,
}

struct Built {
    read: Vec<(PathBuf, Stamp)>,
    written: Vec<PathBuf>,
    old_map: Option<PathBuf>,
}

impl State {
    /// Returns whether there was anything to build.
    fn rebuild(&mut self, args: &Args, plan: &Plan) -> bool {
        report::print_messages(
            plan.messages
                .iter()
                .filter(|new| !self.reported.contains(new)),
        );
        self.reported.clone_from(&plan.messages);
        if plan.root.is_some() {
            self.remove_orphans();
            self.mirrors.extend(plan.folders.iter().cloned());
        }
        // With `--watch src > src/log`, each report would change the log and cause another rebuild.
        let logs = ["/dev/stdout", "/dev/stderr"].map(FileId::of);
        let is_log = |job: &Job| FileId::of(&job.input).is_some_and(|id| logs.contains(&Some(id)));
        let jobs = plan
            .jobs
            .iter()
            .filter(|job| self.is_due(job) && !is_log(job));
        let jobs: Vec<_> = jobs.collect();
        if jobs.is_empty() {
            return false;
        }
        let outcomes = batch::run(args, plan, &jobs);
        report::print_messages(outcomes.iter().flat_map(|outcome| &outcome.messages));
        report::note(&batch::summary(&outcomes));
        for (job, outcome) in jobs.into_iter().zip(outcomes) {
            self.record(job, outcome);
        }
        true
    }

    fn is_due(&self, job: &Job) -> bool {
        self.built.get(&job.input).is_none_or(|built| {
            built.old_map != job.old_map
                || built.read.iter().any(|(path, was)| Stamp::of(path) != *was)
                || built.written.iter().any(|path| !exists(path))
        })
    }

    fn record(&mut self, job: &Job, mut outcome: Outcome) {
        if let (true, Some(before)) = (outcome.failed(), self.built.remove(&job.input)) {
            // A failure leaves the old output in place.
            outcome.written = before.written;
            outcome.written.retain(|path| exists(path));
        }
        let built = Built {
            read: outcome.read,
            written: outcome.written,
            old_map: job.old_map.clone(),
        };
        self.built.insert(job.input.clone(), built);
    }

    /// Removes what this run built from inputs that are gone, such as an editor's backups.
    fn remove_orphans(&mut self) {
        for (input, built) in self
            .built
            .extract_if(.., |input, _| is_gone(input, FileKind::File))
        {
            for output in built.written.iter().filter(|output| exists(output)) {
                match System::remove_file(output) {
                    Ok(()) => {
                        let (output, input) = (shown(output), shown(&input));
                        report::note(&format!("removed {output}, as {input} is gone"));
                    }
                    Err(error) => drop(report::print_messages([&Message::io(
                        "remove", output, &error,
                    )])),
                }
            }
        }
        let gone = self
            .mirrors
            .extract_if(.., |input, _| is_gone(input, FileKind::Folder));
        // Remove the mirrors of deleted folders, as a file may take their name. Inner ones go
        // first, and one with other files stays.
        for (_, mirror) in gone.collect::<Vec<_>>().iter().rev() {
            let _ = System::remove_empty_folder(mirror);
        }
    }

    fn places(&self, input: &Path, plan: &Plan) -> Places {
        let read = self.built.values().flat_map(|built| &built.read);
        let files = read.map(|(path, _)| path.as_path()).chain([input]);
        let mut paths: HashSet<_> = plan.folders.iter().map(|(path, _)| &**path).collect();
        for file in files {
            paths.insert(folder_of(file));
            if is_link(file) {
                paths.insert(file);
            }
        }
        let mut places = Places::new();
        paths.into_iter().for_each(|path| places.add(path));
        places
    }
}

/// Whether the path no longer names an entry of that kind. After an error such as "permission
/// denied", it may still exist.
fn is_gone(path: &Path, kind: FileKind) -> bool {
    match metadata(path) {
        Ok(file) => file.kind != kind,
        Err(error) => matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory),
    }
}
