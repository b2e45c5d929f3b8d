//! Facts about files: which one a path names, whether it has changed, and who may use it.

use std::{
    fs::{self, Metadata},
    path::{self, Component, Path, PathBuf},
    time::SystemTime,
};

#[cfg(unix)]
use std::os::unix::fs::MetadataExt;

/// The permissions of a new file that has no input to take them from, before the umask.
pub const PLAIN_MODE: u32 = 0o666;

/// Equal for all names of one file.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct FileId(#[cfg(unix)] (u64, u64), #[cfg(not(unix))] PathBuf);

impl FileId {
    pub fn of(path: impl AsRef<Path>) -> Option<Self> {
        #[cfg(unix)]
        let id = fs::metadata(path).map(|file| (file.dev(), file.ino()));
        #[cfg(not(unix))]
        let id = fs::canonicalize(path);
        id.ok().map(Self)
    }
}

/// Differs once a file has been written, replaced, created or removed.
#[derive(PartialEq, Eq)]
pub struct Stamp(Option<(u64, Option<SystemTime>, [i64; 3])>);

impl Stamp {
    pub fn of(path: &Path) -> Self {
        Self(fs::metadata(path).ok().map(|file| {
            // A copy can keep the size and the modification time, but not these.
            #[cfg(unix)]
            let status = [file.ino().cast_signed(), file.ctime(), file.ctime_nsec()];
            #[cfg(not(unix))]
            let status = [0; 3];
            (file.len(), file.modified().ok(), status)
        }))
    }
}

/// A file's permission bits. A pipe or a device has none worth passing on.
pub fn mode(file: &Metadata) -> u32 {
    match file.is_file() {
        #[cfg(unix)]
        true => file.mode() & 0o777,
        _ => PLAIN_MODE,
    }
}

/// The absolute path without links or dots, also of a file that does not exist yet.
pub fn resolve(path: &Path) -> PathBuf {
    if let Ok(real) = fs::canonicalize(path) {
        return real;
    }
    let mut resolved = PathBuf::new();
    let absolute = path::absolute(path).unwrap_or_else(|_| path.to_owned());
    for component in absolute.components() {
        if component == Component::ParentDir {
            resolved.pop();
        } else {
            resolved.push(component);
            resolved = fs::canonicalize(&resolved).unwrap_or(resolved);
        }
    }
    resolved
}

/// Resolves a path such as `new/../in.js`, which names nothing now, but would name an existing
/// file once its folders were made. Any other path stays as the user wrote it.
pub fn without_detour(path: PathBuf) -> PathBuf {
    let is_detour = |part: &Path| part.ends_with("..") && !part.exists();
    match path.ancestors().any(is_detour) {
        true if ends_with_separator(&path) => resolve(&path).join(""),
        true => resolve(&path),
        false => path,
    }
}

pub fn ends_with_separator(path: &Path) -> bool {
    path.to_string_lossy().ends_with(path::is_separator)
}

/// The folder that holds a file: `.` for a bare name.
pub fn folder_of(path: &Path) -> &Path {
    let parent = path.parent().filter(|name| !name.as_os_str().is_empty());
    parent.unwrap_or(Path::new("."))
}
