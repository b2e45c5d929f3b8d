//! The platform of the binary and of the Node addon: the operating system.

mod progress;
mod watcher;

use std::{
    ffi::OsString,
    fs::{self, File, FileType},
    io::{self, IsTerminal, Read, Write},
    path::{self, Path, PathBuf},
    sync::LazyLock,
    thread,
    time::{Duration, Instant},
};

use anstream::{AutoStream, ColorChoice};
use rayon::prelude::*;
use url::Url;

use super::{FileKind, Links, Metadata, Platform, Stream};
use crate::{Diagnostics, Options, Output};

pub struct Native;

impl Platform for Native {
    type File = File;
    type Watcher = watcher::Notifications;

    fn path_from_user(argument: PathBuf) -> PathBuf {
        argument
    }

    fn path_for_user(path: &Path) -> String {
        path.to_string_lossy().into_owned()
    }

    fn url_of(path: &Path) -> Option<Url> {
        Url::from_file_path(path).ok()
    }

    fn path_of(url: &Url) -> Option<PathBuf> {
        url.to_file_path().ok()
    }

    fn absolute(path: &Path) -> io::Result<PathBuf> {
        path::absolute(path)
    }

    fn real_path(path: &Path) -> io::Result<PathBuf> {
        fs::canonicalize(path)
    }

    fn metadata(path: &Path, links: Links) -> io::Result<Metadata> {
        let file = match links {
            Links::Follow => fs::metadata(path),
            Links::Keep => fs::symlink_metadata(path),
        };
        file.map(|file| describe(&file))
    }

    fn read_link(path: &Path) -> io::Result<PathBuf> {
        fs::read_link(path)
    }

    fn read_folder(path: &Path) -> io::Result<Vec<(OsString, FileKind)>> {
        let entries = fs::read_dir(path)?.map(|entry| {
            let entry = entry?;
            Ok((entry.file_name(), kind(entry.file_type()?)))
        });
        entries.collect()
    }

    fn create_folder(path: &Path) -> io::Result<()> {
        fs::create_dir_all(path)
    }

    fn remove_empty_folder(path: &Path) -> io::Result<()> {
        fs::remove_dir(path)
    }

    fn open(path: &Path) -> io::Result<File> {
        File::open(path)
    }

    fn open_to_append(path: &Path) -> io::Result<File> {
        File::options().append(true).open(path)
    }

    #[cfg_attr(not(unix), expect(unused_variables))]
    fn create_temporary(folder: &Path, mode: u32) -> io::Result<(File, PathBuf)> {
        let mut options = File::options();
        options.write(true).create_new(true);
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, mode);
        let mut builder = tempfile::Builder::new();
        builder.prefix(".ovl-").suffix(".tmp");
        let temporary = builder.make_in(folder, |path| options.open(path))?;
        Ok(temporary.keep()?)
    }

    #[cfg_attr(not(unix), expect(unused_variables))]
    fn set_mode(file: &File, mode: u32) -> io::Result<()> {
        #[cfg(unix)]
        file.set_permissions(std::os::unix::fs::PermissionsExt::from_mode(mode))?;
        Ok(())
    }

    fn rename(from: &Path, to: &Path) -> io::Result<()> {
        fs::rename(from, to)
    }

    fn remove_file(path: &Path) -> io::Result<()> {
        fs::remove_file(path)
    }

    fn watcher() -> io::Result<Self::Watcher> {
        watcher::Notifications::new()
    }

    fn stdin() -> impl Read {
        io::stdin().lock()
    }

    fn stdout() -> impl Write {
        io::stdout().lock()
    }

    fn stderr() -> impl Write {
        io::stderr().lock()
    }

    fn stdin_is_terminal() -> bool {
        io::stdin().is_terminal()
    }

    /// anstream is used only to decide this. Writing through it would also strip the escapes in a source.
    fn has_color(stream: Stream) -> bool {
        let choice = match stream {
            Stream::Stdout => AutoStream::auto(io::stdout()).current_choice(),
            Stream::Stderr => AutoStream::auto(io::stderr()).current_choice(),
        };
        choice == ColorChoice::AlwaysAnsi
    }

    fn columns() -> Option<usize> {
        None
    }

    fn now() -> Duration {
        static START: LazyLock<Instant> = LazyLock::new(Instant::now);
        START.elapsed()
    }

    fn sleep(time: Duration) {
        thread::sleep(time);
    }

    fn map<T: Sync, R: Send>(items: &[T], work: impl Fn(&T) -> R + Send + Sync) -> Vec<R> {
        items.par_iter().map(work).collect()
    }

    fn with_progress<T>(
        total: usize,
        delay: Duration,
        work: impl FnOnce(&(dyn Fn() + Sync)) -> T,
    ) -> T {
        progress::with_bar(total, delay, work)
    }

    fn transpile(source: &str, options: &Options) -> Result<Output, Diagnostics> {
        crate::transpile(source, options)
    }
}

fn kind(file: FileType) -> FileKind {
    if file.is_file() {
        FileKind::File
    } else if file.is_dir() {
        FileKind::Folder
    } else if file.is_symlink() {
        FileKind::Link
    } else {
        FileKind::Other
    }
}

#[cfg(unix)]
fn describe(file: &fs::Metadata) -> Metadata {
    use std::os::unix::fs::MetadataExt;

    let time = |seconds: i64, rest: i64| i128::from(seconds) * 1_000_000_000 + i128::from(rest);
    Metadata {
        kind: kind(file.file_type()),
        size: file.len(),
        mode: Some(file.mode() & 0o777),
        number: Some((file.dev(), file.ino())),
        times: [
            time(file.mtime(), file.mtime_nsec()),
            time(file.ctime(), file.ctime_nsec()),
        ],
    }
}

#[cfg(not(unix))]
fn describe(file: &fs::Metadata) -> Metadata {
    let modified = file.modified().ok();
    let modified = modified.and_then(|time| time.duration_since(std::time::UNIX_EPOCH).ok());
    Metadata {
        kind: kind(file.file_type()),
        size: file.len(),
        mode: None,
        number: None,
        times: [modified.unwrap_or_default().as_nanos().cast_signed(), 0],
    }
}
