//! The system's notifications of changes to files.

use std::{
    io,
    path::Path,
    sync::mpsc::{self, Receiver, RecvTimeoutError},
    time::Duration,
};

use notify::{
    Config, ErrorKind, EventKind, EventKindMask, RecommendedWatcher, RecursiveMode, Watcher as _,
    event::ModifyKind,
};

use crate::cli::system::{Event, Watcher};

pub struct Notifications {
    watcher: RecommendedWatcher,
    events: Receiver<notify::Result<notify::Event>>,
}

impl Notifications {
    pub fn new() -> io::Result<Self> {
        let (sender, events) = mpsc::channel();
        // Read events are left out, or the reads of each rebuild would trigger the next.
        let config = Config::default().with_event_kinds(EventKindMask::CORE);
        let watcher = RecommendedWatcher::new(sender, config).map_err(io::Error::other)?;
        Ok(Self { watcher, events })
    }
}

impl Watcher for Notifications {
    fn watch(&mut self, folder: &Path) -> io::Result<bool> {
        match self.watcher.watch(folder, RecursiveMode::NonRecursive) {
            Err(error) if matches!(error.kind, ErrorKind::MaxFilesWatch) => {
                Err(io::Error::other(error))
            }
            result => Ok(result.is_ok()),
        }
    }

    fn unwatch(&mut self, folder: &Path) {
        // The watch on a removed folder has ended by itself.
        let _ = self.watcher.unwatch(folder);
    }

    fn next(&mut self, timeout: Option<Duration>) -> io::Result<Vec<Event>> {
        let event = match self.events.recv_timeout(timeout.unwrap_or(Duration::MAX)) {
            Ok(Ok(event)) if !event.need_rescan() => event,
            Ok(_) => return Ok(vec![Event::Lost]),
            Err(RecvTimeoutError::Timeout) => return Ok(Vec::new()),
            Err(error) => return Err(io::Error::other(error)),
        };
        let for_path = match event.kind {
            EventKind::Remove(_) | EventKind::Modify(ModifyKind::Name(_)) => Event::Replaced,
            _ => Event::Changed,
        };
        Ok(event.paths.into_iter().map(for_path).collect())
    }
}
