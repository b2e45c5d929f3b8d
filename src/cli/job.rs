//! What a run is to do: its jobs, each with its input and its output.

use std::{
    collections::HashSet,
    path::{Path, PathBuf},
};

use super::{
    files::{FileId, metadata},
    report::Message,
    system::FileKind,
};
use crate::Language;

#[derive(Default)]
pub struct Plan {
    pub jobs: Vec<Job>,
    /// The folder being mirrored, if the input is one.
    pub root: Option<PathBuf>,
    /// Each folder of the input and its mirror, parents first.
    pub folders: Vec<(PathBuf, PathBuf)>,
    /// The files that no output may replace.
    pub inputs: HashSet<FileId>,
    /// The errors and warnings about inputs that got no job.
    pub messages: Vec<Message>,
}

pub struct Job {
    /// The file to read, or the name of standard input.
    pub input: PathBuf,
    pub is_stdin: bool,
    pub output: Target,
    /// False for a file that is only ever copied.
    pub is_source: bool,
    pub keep_types: bool,
    /// A map that lies beside the input. It stays right only if the input is copied unchanged.
    pub old_map: Option<PathBuf>,
}

pub enum Target {
    Stdout,
    /// A device, a pipe or an open descriptor, which can only be written in place.
    Stream(PathBuf),
    File(PathBuf),
}

impl Target {
    pub fn of(path: PathBuf) -> Self {
        let descriptors = ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc/self/fd"];
        // A descriptor may lead to an ordinary file, which its owner still has open.
        let is_stream = descriptors.iter().any(|name| path.starts_with(name))
            || metadata(&path).is_ok_and(|file| file.kind == FileKind::Other);
        if path == Path::new("-") || (is_stream && FileId::of(&path) == FileId::of("/dev/stdout")) {
            Self::Stdout
        } else if is_stream {
            Self::Stream(path)
        } else {
            Self::File(path)
        }
    }

    pub fn file(&self) -> Option<&Path> {
        match self {
            Self::File(path) => Some(path),
            Self::Stdout | Self::Stream(_) => None,
        }
    }
}

pub fn language(path: &Path) -> Option<Language> {
    Language::of(&path.file_name()?.to_string_lossy())
}

pub fn is_typescript(path: &Path) -> bool {
    language(path).is_some_and(Language::is_typescript)
}

/// What a file is called in an output folder: `a.ts` becomes `a.js` when it loses its types.
pub fn output_name(input: &Path, keep_types: bool) -> PathBuf {
    match language(input) {
        Some(language) if language.is_typescript() && !keep_types => {
            input.with_extension(language.stripped_extension())
        }
        _ => input.to_owned(),
    }
}

pub fn map_path(output: &Path) -> PathBuf {
    output.with_added_extension("map")
}
