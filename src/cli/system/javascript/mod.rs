//! The platform in WebAssembly: `node/binding/command/index.cjs` answers each request.
//!
//! Paths here are those of Unix on every system. JavaScript presents `C:\a` as `/C:/a`, and
//! `\\server\share` as `/UNC:/server/share`.

mod wire;

use std::{
    ffi::OsString,
    io::{self, Read, Write},
    path::{Path, PathBuf},
    time::Duration,
};

use percent_encoding::{AsciiSet, CONTROLS, percent_decode_str, percent_encode};
use serde::Deserialize;
use url::Url;

use self::wire::{WirePath, ask, ask_to_fill, ask_with, path_of_bytes, wire};
use super::{Event, FileKind, Links, Metadata, Platform, Stream, Watcher};
use crate::{Diagnostics, Fault, Options, Output};

const SHARES: &str = "/UNC:/";

/// What `Url::from_file_path`, which this target lacks, escapes beyond what `Url::parse` does.
const ESCAPED: &AsciiSet = &CONTROLS.add(b' ').add(b'#').add(b'?').add(b'%').add(b'\\');

pub struct JavaScript;

fn ask_for_path(name: &str, path: &Path) -> io::Result<PathBuf> {
    ask::<WirePath>((name, wire(path))).map(PathBuf::from)
}

impl Platform for JavaScript {
    type File = Descriptor;
    type Watcher = Watches;

    fn path_from_user(argument: PathBuf) -> PathBuf {
        ask_for_path("pathFromUser", &argument).unwrap_or(argument)
    }

    fn path_for_user(path: &Path) -> String {
        let native = ask_for_path("pathForUser", path);
        let shown = native.as_deref().unwrap_or(path);
        shown.to_string_lossy().into_owned()
    }

    fn url_of(path: &Path) -> Option<Url> {
        let path = percent_encode(path.as_os_str().as_encoded_bytes(), ESCAPED).to_string();
        let rest = path.strip_prefix(SHARES).unwrap_or(&path);
        Url::parse(&format!("file://{rest}")).ok()
    }

    fn path_of(url: &Url) -> Option<PathBuf> {
        let mut path = match url.host_str() {
            None => Vec::new(),
            Some(server) if ask(["hasShares"]).unwrap_or(false) => [SHARES, server].concat().into(),
            Some(_) => return None,
        };
        path.extend(percent_decode_str(url.path()));
        Some(path_of_bytes(path))
    }

    fn absolute(path: &Path) -> io::Result<PathBuf> {
        match path.has_root() {
            true => Ok(path.to_owned()),
            false => Ok(Self::real_path(Path::new("."))?.join(path)),
        }
    }

    fn real_path(path: &Path) -> io::Result<PathBuf> {
        ask_for_path("realPath", path)
    }

    fn metadata(path: &Path, links: Links) -> io::Result<Metadata> {
        ask(("metadata", wire(path), links == Links::Follow))
    }

    fn read_link(path: &Path) -> io::Result<PathBuf> {
        ask_for_path("readLink", path)
    }

    fn read_folder(path: &Path) -> io::Result<Vec<(OsString, FileKind)>> {
        let entries: Vec<(WirePath, FileKind)> = ask(("readFolder", wire(path)))?;
        let named = |(name, kind)| (PathBuf::from(name).into(), kind);
        Ok(entries.into_iter().map(named).collect())
    }

    fn create_folder(path: &Path) -> io::Result<()> {
        ask(("createFolder", wire(path)))
    }

    fn remove_empty_folder(path: &Path) -> io::Result<()> {
        ask(("removeEmptyFolder", wire(path)))
    }

    fn open(path: &Path) -> io::Result<Descriptor> {
        ask(("open", wire(path)))
    }

    fn open_to_append(path: &Path) -> io::Result<Descriptor> {
        ask(("openToAppend", wire(path)))
    }

    fn create_temporary(folder: &Path, mode: u32) -> io::Result<(Descriptor, PathBuf)> {
        let (file, path): (_, WirePath) = ask(("createTemporary", wire(folder), mode))?;
        Ok((file, path.into()))
    }

    fn set_mode(file: &Descriptor, mode: u32) -> io::Result<()> {
        ask(("setMode", file.0, mode))
    }

    fn rename(from: &Path, to: &Path) -> io::Result<()> {
        ask(("rename", wire(from), wire(to)))
    }

    fn remove_file(path: &Path) -> io::Result<()> {
        ask(("removeFile", wire(path)))
    }

    fn watcher() -> io::Result<Watches> {
        Ok(Watches)
    }

    fn stdin() -> impl Read {
        Descriptor(0)
    }

    fn stdout() -> impl Write {
        Descriptor(1)
    }

    fn stderr() -> impl Write {
        Descriptor(2)
    }

    fn stdin_is_terminal() -> bool {
        ask(["stdinIsTerminal"]).unwrap_or(false)
    }

    fn has_color(stream: Stream) -> bool {
        ask(("hasColor", stream)).unwrap_or(false)
    }

    fn columns() -> Option<usize> {
        ask(["columns"]).ok().flatten()
    }

    fn now() -> Duration {
        Duration::from_millis(ask(["now"]).unwrap_or(0))
    }

    fn sleep(time: Duration) {
        let _ = ask::<()>(("sleep", time.as_millis()));
    }

    fn map<T: Sync, R: Send>(items: &[T], work: impl Fn(&T) -> R + Send + Sync) -> Vec<R> {
        items.iter().map(work).collect()
    }

    fn with_progress<T>(
        total: usize,
        delay: Duration,
        work: impl FnOnce(&(dyn Fn() + Sync)) -> T,
    ) -> T {
        let _ = ask::<()>(("startProgress", total, delay.as_millis()));
        let result = work(&|| drop(ask::<()>(["addProgress"])));
        let _ = ask::<()>(["endProgress"]);
        result
    }

    /// A stack overflow ends an instance of the module, so JavaScript transpiles in a separate instance.
    fn transpile(source: &str, options: &Options) -> Result<Output, Diagnostics> {
        ask_with(("transpile", options), source.as_bytes()).unwrap_or_else(|error| {
            let fault = Fault::error(0..0, error.to_string());
            Err(Diagnostics::locate(vec![fault], source, &options.filename))
        })
    }
}

/// An open file, or one of the three standard streams.
#[derive(Deserialize)]
pub struct Descriptor(i32);

impl Read for Descriptor {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        ask_to_fill(("read", self.0), buffer)
    }
}

impl Write for Descriptor {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        ask_with(("write", self.0), bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Drop for Descriptor {
    fn drop(&mut self) {
        if self.0 > 2 {
            let _ = ask::<()>(("close", self.0));
        }
    }
}

pub struct Watches;

impl Watcher for Watches {
    fn watch(&mut self, folder: &Path) -> io::Result<bool> {
        ask(("watch", wire(folder)))
    }

    fn unwatch(&mut self, folder: &Path) {
        let _ = ask::<()>(("unwatch", wire(folder)));
    }

    fn next(&mut self, timeout: Option<Duration>) -> io::Result<Vec<Event>> {
        let events: Vec<(bool, Option<WirePath>)> =
            ask(("nextEvents", timeout.map(|time| time.as_millis())))?;
        let event = |(is_replaced, path): (_, Option<WirePath>)| match path {
            Some(path) if is_replaced => Event::Replaced(path.into()),
            Some(path) => Event::Changed(path.into()),
            None => Event::Lost,
        };
        Ok(events.into_iter().map(event).collect())
    }
}
