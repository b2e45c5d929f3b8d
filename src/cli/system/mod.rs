//! All that the command line needs from outside. Nothing else in `cli` touches the system: in
//! WebAssembly, `std::fs` and methods such as `Path::exists` compile, but find nothing.

#[cfg(target_family = "wasm")]
mod javascript;
#[cfg(not(target_family = "wasm"))]
mod native;

use std::{
    ffi::OsString,
    io::{self, Read, Write},
    path::{Path, PathBuf},
    time::Duration,
};

use serde::{Deserialize, Serialize};
use url::Url;

#[cfg(target_family = "wasm")]
pub use javascript::JavaScript as System;
#[cfg(not(target_family = "wasm"))]
pub use native::Native as System;

use crate::{Diagnostics, Options, Output};

pub type File = <System as Platform>::File;

pub trait Platform {
    type File: Read + Write;
    type Watcher: Watcher;

    /// The path that the user means by an argument.
    fn path_from_user(argument: PathBuf) -> PathBuf;
    fn path_for_user(path: &Path) -> String;
    /// The `file:` URL of an absolute path.
    fn url_of(path: &Path) -> Option<Url>;
    fn path_of(url: &Url) -> Option<PathBuf>;
    fn absolute(path: &Path) -> io::Result<PathBuf>;
    /// The absolute path of an existing file, without links or dots.
    fn real_path(path: &Path) -> io::Result<PathBuf>;

    fn metadata(path: &Path, links: Links) -> io::Result<Metadata>;
    fn read_link(path: &Path) -> io::Result<PathBuf>;
    fn read_folder(path: &Path) -> io::Result<Vec<(OsString, FileKind)>>;
    /// Makes the missing parents too.
    fn create_folder(path: &Path) -> io::Result<()>;
    fn remove_empty_folder(path: &Path) -> io::Result<()>;
    fn open(path: &Path) -> io::Result<Self::File>;
    fn open_to_append(path: &Path) -> io::Result<Self::File>;
    /// A new file named `.ovl-*.tmp`, with the permissions `mode` less the umask.
    fn create_temporary(folder: &Path, mode: u32) -> io::Result<(Self::File, PathBuf)>;
    fn set_mode(file: &Self::File, mode: u32) -> io::Result<()>;
    fn rename(from: &Path, to: &Path) -> io::Result<()>;
    fn remove_file(path: &Path) -> io::Result<()>;
    fn watcher() -> io::Result<Self::Watcher>;

    fn stdin() -> impl Read;
    fn stdout() -> impl Write;
    fn stderr() -> impl Write;
    fn stdin_is_terminal() -> bool;
    fn has_color(stream: Stream) -> bool;
    /// The width for the help, where clap cannot find it.
    fn columns() -> Option<usize>;

    /// The time since some fixed moment.
    fn now() -> Duration;
    fn sleep(time: Duration);
    /// Maps the items, on all cores if the platform has threads.
    fn map<T: Sync, R: Send>(items: &[T], work: impl Fn(&T) -> R + Send + Sync) -> Vec<R>;
    /// Shows a bar on a terminal once `delay` has passed. `work` gets a function to call after each item.
    fn with_progress<T>(
        total: usize,
        delay: Duration,
        work: impl FnOnce(&(dyn Fn() + Sync)) -> T,
    ) -> T;
    /// [`crate::transpile`], run where a bad source cannot end the command.
    fn transpile(source: &str, options: &Options) -> Result<Output, Diagnostics>;
}

/// Reports what happens to the entries of folders, but not further down.
pub trait Watcher {
    /// False for a folder that has gone or cannot be read. An error means that no more can be watched.
    fn watch(&mut self, folder: &Path) -> io::Result<bool>;
    fn unwatch(&mut self, folder: &Path);
    /// Waits for events. There are none if the time runs out.
    fn next(&mut self, timeout: Option<Duration>) -> io::Result<Vec<Event>>;
}

pub enum Event {
    Changed(PathBuf),
    /// The entry at this path may have been removed or renamed.
    Replaced(PathBuf),
    /// The system has dropped some events.
    Lost,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Links {
    Follow,
    Keep,
}

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Stream {
    Stdout,
    Stderr,
}

#[derive(Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum FileKind {
    File,
    Folder,
    Link,
    /// A pipe, a socket or a device.
    Other,
}

#[derive(Clone, Copy, PartialEq, Eq, Deserialize)]
pub struct Metadata {
    pub kind: FileKind,
    pub size: u64,
    /// The permission bits, where the system has them.
    pub mode: Option<u32>,
    /// The device and the file's number on it, where the system has them.
    pub number: Option<(u64, u64)>,
    /// When the content and the status last changed, in nanoseconds. Both are needed, as `cp -p`
    /// preserves the first.
    pub times: [i128; 2],
}
