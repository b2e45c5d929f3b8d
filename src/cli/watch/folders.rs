//! Which folders to watch, and waiting for something to happen in them.
//!
//! Folders are watched rather than files, because a watch on a file is lost when a rename replaces
//! it. They are watched one by one, which keeps out of node_modules and follows links as the plan does.

use std::{
    collections::HashSet,
    io,
    path::{Component, Path, PathBuf},
    time::Duration,
};

use crate::cli::{
    files::{is_folder, resolve},
    report::Message,
    system::{Event, Platform, System, Watcher},
};

/// A save counts as finished once there has been no event for this long.
const QUIET: Duration = Duration::from_millis(50);
/// A file that is written without pause does not hold up the others for longer than this.
const LONGEST_WAIT: Duration = Duration::from_millis(500);
/// As in Linux, a path that takes more links than this is a loop.
const MOST_LINKS: u32 = 40;

/// The places where a change may call for a build, by their real paths.
pub struct Places {
    here: PathBuf,
    /// A change to any entry of these folders may need a build.
    folders: HashSet<PathBuf>,
    /// The folders and links that lead to them. With `current -> v1`, pointing `current` elsewhere changes
    /// `current/src/a.js`, though nothing happens in `v1/src`.
    steps: HashSet<PathBuf>,
}

impl Places {
    pub fn new() -> Self {
        Self {
            here: resolve(Path::new(".")),
            folders: HashSet::new(),
            steps: HashSet::new(),
        }
    }

    /// Adds a folder, or the file that a link leads to, and each folder and link on the path to it.
    pub fn add(&mut self, path: &Path) {
        let mut links_left = MOST_LINKS;
        let end = self.follow(self.here.clone(), path, &mut links_left);
        self.folders.extend(end);
    }

    /// Returns the folder that the path names. If part of the path is missing, the first missing
    /// entry is recorded, so that its creation is noticed.
    fn follow(&mut self, mut at: PathBuf, path: &Path, links_left: &mut u32) -> Option<PathBuf> {
        for component in path.components() {
            match component {
                Component::CurDir => {}
                Component::ParentDir => drop(at.pop()),
                Component::Prefix(_) => at.push(component),
                Component::RootDir => at = resolve(&at.join(component)),
                Component::Normal(name) => {
                    let step = at.join(name);
                    // The folders above the working one are not expected to move, and can raise
                    // very many events.
                    if self.here.starts_with(&step) {
                        at = step;
                        continue;
                    }
                    self.steps.insert(step.clone());
                    at = match System::read_link(&step) {
                        Ok(target) => {
                            *links_left = links_left.checked_sub(1)?;
                            self.follow(at, &target, links_left)?
                        }
                        Err(_) if is_folder(&step) => {
                            // The user's spelling of the name may differ in case from an event's.
                            let real = resolve(&step);
                            self.steps.insert(real.clone());
                            real
                        }
                        Err(_) => return None,
                    };
                }
            }
        }
        Some(at)
    }

    fn to_watch(&self) -> HashSet<&Path> {
        let holders = self.steps.iter().filter_map(|step| step.parent());
        holders
            .chain(self.folders.iter().map(PathBuf::as_path))
            .collect()
    }

    fn include(&self, path: &Path) -> bool {
        self.steps.contains(path) || path.ancestors().take(2).any(|it| self.folders.contains(it))
    }
}

pub struct Folders {
    watcher: <System as Platform>::Watcher,
    places: Places,
    watched: HashSet<PathBuf>,
}

fn cannot_watch(error: io::Error) -> Message {
    Message::trouble(format!("cannot watch for changes: {error}"))
}

impl Folders {
    pub fn new() -> Result<Self, Message> {
        Ok(Self {
            watcher: System::watcher().map_err(cannot_watch)?,
            places: Places::new(),
            watched: HashSet::new(),
        })
    }

    /// Watches these places and no others. Returns whether any folder was new.
    pub fn watch(&mut self, places: Places) -> Result<bool, Message> {
        let wanted = places.to_watch();
        self.forget(|folder| !wanted.contains(folder));
        let mut is_new = false;
        for folder in wanted {
            // The plan reports a folder that has just gone or cannot be read.
            if !self.watched.contains(folder) && self.watcher.watch(folder).map_err(cannot_watch)? {
                is_new |= self.watched.insert(folder.to_owned());
            }
        }
        self.places = places;
        Ok(is_new)
    }

    /// Blocks until a relevant event has come and the events have paused.
    pub fn wait(&mut self) -> Result<(), Message> {
        let (mut first, mut deadline) = (None, None::<Duration>);
        loop {
            let timeout = deadline.map(|it| it.saturating_sub(System::now()));
            if timeout == Some(Duration::ZERO) {
                return Ok(());
            }
            for event in self.watcher.next(timeout).map_err(cannot_watch)? {
                if self.matters(event) {
                    let now = System::now();
                    deadline = Some((now + QUIET).min(*first.get_or_insert(now) + LONGEST_WAIT));
                }
            }
        }
    }

    fn matters(&mut self, event: Event) -> bool {
        match event {
            // A folder that comes back under the same name needs a new watch.
            Event::Replaced(path) if self.watched.contains(&path) => {
                self.forget(|folder| folder.starts_with(&path));
                true
            }
            Event::Replaced(path) | Event::Changed(path) => self.places.include(&path),
            // The system dropped events, so any watched folder may have been replaced.
            Event::Lost => {
                self.forget(|_| true);
                true
            }
        }
    }

    fn forget(&mut self, which: impl Fn(&Path) -> bool) {
        for folder in self.watched.extract_if(|folder| which(folder)) {
            self.watcher.unwatch(&folder);
        }
    }
}
