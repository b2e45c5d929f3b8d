//! `--watch`.
//!
//! Editors save in many ways, so an event only says that it is time to look. What to rebuild
//! follows from planning again and comparing each file with what it was when last read. Folders
//! are watched rather than files, because a watch on a file is lost when a rename replaces it.

use std::{
    collections::{HashMap, HashSet},
    convert::Infallible,
    fs,
    path::{Path, PathBuf},
    sync::mpsc::{self, Receiver},
    time::{Duration, Instant},
};

use notify::{
    Config, Event, EventKind, EventKindMask, RecommendedWatcher, RecursiveMode, Watcher,
    event::ModifyKind,
};

use super::{
    args::Args,
    batch,
    build::Outcome,
    files::{FileId, Stamp, folder_of, resolve},
    plan::{self, Job, Plan},
    report::{self, Message, shown},
};

/// A save is taken to be over after this much silence.
const QUIET: Duration = Duration::from_millis(50);
/// A file that is written without pause does not hold up the others for longer than this.
const LONGEST_WAIT: Duration = Duration::from_millis(500);

pub fn watch(args: &Args, first: Plan) -> Result<Infallible, Message> {
    let input = args.input.as_deref().unwrap_or(Path::new("."));
    let mut folders = Folders::new()?;
    let mut state = State::default();
    folders.add(state.folders_to_watch(input, &first))?;
    state.rebuild(args, &first);
    report::note(&format!("watching {} for changes", shown(input)));
    loop {
        let plan = plan::plan(args).unwrap_or_else(|message| Plan {
            messages: vec![message],
            ..Plan::default()
        });
        // What happened in a folder before its watch began shows only in another look.
        if folders.add(state.folders_to_watch(input, &plan))? {
            continue;
        }
        let has_built = state.rebuild(args, &plan);
        // A build can come upon files in further folders, such as an input's source map.
        if !(has_built && folders.add(state.folders_to_watch(input, &plan))?) {
            folders.wait()?;
        }
    }
}

/// What the rounds so far have done.
#[derive(Default)]
struct State {
    /// By input.
    built: HashMap<PathBuf, Built>,
    /// What the last plan had to say, which is not said again while it holds.
    told: Vec<Message>,
}

struct Built {
    read: Vec<(PathBuf, Stamp)>,
    written: Vec<PathBuf>,
    old_map: Option<PathBuf>,
}

impl State {
    /// Returns whether there was anything to build.
    fn rebuild(&mut self, args: &Args, plan: &Plan) -> bool {
        report::tell(plan.messages.iter().filter(|new| !self.told.contains(new)));
        self.told.clone_from(&plan.messages);
        if plan.root.is_some() {
            self.remove_orphans();
        }
        // If the log is kept among the inputs, reporting its copy would change it again.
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
        report::tell(outcomes.iter().flat_map(|outcome| &outcome.messages));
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
                || built.written.iter().any(|path| !path.exists())
        })
    }

    fn record(&mut self, job: &Job, mut outcome: Outcome) {
        if let (true, Some(before)) = (outcome.failed(), self.built.remove(&job.input)) {
            // A failure leaves the old output in place.
            outcome.written = before.written;
            outcome.written.retain(|path| path.exists());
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
        let is_gone = |input: &Path| matches!(input.try_exists(), Ok(false));
        for (input, built) in self.built.extract_if(|input, _| is_gone(input)) {
            for output in built.written.iter().filter(|output| output.exists()) {
                match fs::remove_file(output) {
                    Ok(()) => {
                        let (output, input) = (shown(output), shown(&input));
                        report::note(&format!("removed {output}, as {input} is gone"));
                    }
                    Err(error) => drop(report::tell([&Message::io("remove", output, &error)])),
                }
            }
        }
    }

    fn folders_to_watch(&self, input: &Path, plan: &Plan) -> HashSet<PathBuf> {
        let read = self.built.values().flat_map(|built| &built.read);
        let files = read.map(|(path, _)| path.as_path()).chain([input]);
        let mut folders: HashSet<_> = plan.folders.iter().map(|(path, _)| path.clone()).collect();
        for file in files {
            folders.insert(folder_of(file).to_owned());
            if file.is_symlink() {
                folders.insert(folder_of(&resolve(file)).to_owned());
            }
        }
        // In place of a folder that is missing, the one in which it would come back.
        let existing = |folder: PathBuf| {
            let folder = resolve(&folder);
            folder
                .ancestors()
                .find(|path| path.is_dir())
                .map(Path::to_owned)
        };
        folders.into_iter().filter_map(existing).collect()
    }
}

/// Watches folders one by one, which keeps out of node_modules and follows links as the plan does.
struct Folders {
    watcher: RecommendedWatcher,
    events: Receiver<notify::Result<Event>>,
    watched: HashSet<PathBuf>,
}

fn cannot_watch(error: impl std::fmt::Display) -> Message {
    Message::trouble(format!("cannot watch for changes: {error}"))
}

impl Folders {
    fn new() -> Result<Self, Message> {
        let (sender, events) = mpsc::channel();
        // Reads are left out, or each look would call for another.
        let config = Config::default().with_event_kinds(EventKindMask::CORE);
        Ok(Self {
            watcher: RecommendedWatcher::new(sender, config).map_err(cannot_watch)?,
            events,
            watched: HashSet::new(),
        })
    }

    /// Returns whether any folder was new.
    fn add(&mut self, folders: HashSet<PathBuf>) -> Result<bool, Message> {
        let mut is_new = false;
        for folder in folders {
            if self.watched.contains(&folder) {
                continue;
            }
            match self.watcher.watch(&folder, RecursiveMode::NonRecursive) {
                Ok(()) => is_new |= self.watched.insert(folder),
                Err(error) if matches!(error.kind, notify::ErrorKind::MaxFilesWatch) => {
                    return Err(cannot_watch(error));
                }
                // It has just gone or cannot be read, which the plan reports.
                Err(_) => {}
            }
        }
        Ok(is_new)
    }

    /// Returns when something has happened and is over.
    fn wait(&mut self) -> Result<(), Message> {
        let mut next = Some(self.events.recv().map_err(cannot_watch)?);
        let start = Instant::now();
        while let Some(event) = next {
            match event {
                Ok(event) if !event.need_rescan() => self.forget_departed(&event),
                // Events were lost, so no watch can be trusted.
                _ => self.watched.clear(),
            }
            let goes_on = start.elapsed() < LONGEST_WAIT;
            next = goes_on
                .then(|| self.events.recv_timeout(QUIET).ok())
                .flatten();
        }
        Ok(())
    }

    /// A folder that comes back under the same name needs a new watch.
    fn forget_departed(&mut self, event: &Event) {
        if let EventKind::Remove(_) | EventKind::Modify(ModifyKind::Name(_)) = event.kind {
            for path in &event.paths {
                if self.watched.contains(path) {
                    for folder in self.watched.extract_if(|folder| folder.starts_with(path)) {
                        let _ = self.watcher.unwatch(&folder);
                    }
                }
            }
        }
    }
}
