//! Facts about files: which one a path names, whether it has changed, and who may use it.

use std::{
    io::{self, Read},
    path::{self, Component, Path, PathBuf},
};

use super::system::{FileKind, Links, Metadata, Platform, System};

/// The permissions of a new file that has no input to take them from, before the umask.
pub const PLAIN_MODE: u32 = 0o666;

/// Identifies a file. All the paths and links that lead to one file have the same.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum FileId {
    Number((u64, u64)),
    RealPath(PathBuf),
}

impl FileId {
    pub fn of(path: impl AsRef<Path>) -> Option<Self> {
        match metadata(path.as_ref()).ok()?.number {
            Some(number) => Some(Self::Number(number)),
            None => System::real_path(path.as_ref()).ok().map(Self::RealPath),
        }
    }
}

/// A snapshot of a file's metadata. It changes when the file is written, replaced, created or removed.
#[derive(PartialEq, Eq)]
pub struct Stamp(Option<Metadata>);

impl Stamp {
    pub fn of(path: &Path) -> Self {
        Self(metadata(path).ok())
    }
}

/// A file's metadata. Symbolic links are followed.
pub fn metadata(path: &Path) -> io::Result<Metadata> {
    System::metadata(path, Links::Follow)
}

pub fn exists(path: &Path) -> bool {
    metadata(path).is_ok()
}

pub fn is_file(path: &Path) -> bool {
    metadata(path).is_ok_and(|file| file.kind == FileKind::File)
}

pub fn is_folder(path: &Path) -> bool {
    metadata(path).is_ok_and(|file| file.kind == FileKind::Folder)
}

pub fn is_link(path: &Path) -> bool {
    System::metadata(path, Links::Keep).is_ok_and(|file| file.kind == FileKind::Link)
}

pub fn read_text(path: &Path) -> io::Result<String> {
    let mut text = String::new();
    System::open(path)?.read_to_string(&mut text)?;
    Ok(text)
}

/// A file's permission bits. A pipe or a device has none worth passing on.
pub fn mode(file: &Metadata) -> u32 {
    let own = file.mode.filter(|_| file.kind == FileKind::File);
    own.unwrap_or(PLAIN_MODE)
}

/// The absolute path without links or dots, also of a file that does not exist yet.
pub fn resolve(path: &Path) -> PathBuf {
    if let Ok(real) = System::real_path(path) {
        return real;
    }
    let mut resolved = PathBuf::new();
    let absolute = System::absolute(path).unwrap_or_else(|_| path.to_owned());
    for component in absolute.components() {
        if component == Component::ParentDir {
            resolved.pop();
        } else {
            resolved.push(component);
            resolved = System::real_path(&resolved).unwrap_or(resolved);
        }
    }
    resolved
}

/// Whether `A.js` and `a.js` would be one file in this folder, as is usual on Windows and macOS.
/// The folder need not exist yet.
pub fn ignores_case(folder: &Path) -> bool {
    let answer = |place: &Path| {
        let name = place.file_name()?;
        let spellings = [name.to_ascii_uppercase(), name.to_ascii_lowercase()];
        let other = place.with_file_name(spellings.iter().find(|it| *it != name)?);
        Some(Some(FileId::of(place)?) == FileId::of(&other) && !is_link(&other))
    };
    resolve(folder).ancestors().find_map(answer) == Some(true)
}

/// Resolves a path such as `new/../in.js`, which names nothing now, but would name an existing
/// file once its folders were made. Any other path stays as the user wrote it.
pub fn resolve_missing_parents(path: PathBuf) -> PathBuf {
    let is_detour = |part: &Path| part.ends_with("..") && !exists(part);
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
