//! Lists a folder and all below it, in the order of the names, through links.

use std::{
    io,
    path::{Path, PathBuf},
};

use super::{
    files::{FileId, metadata, resolve},
    report::{Message, reason, shown},
    system::{FileKind, Platform, System},
};

const SKIPPED: [&str; 2] = ["node_modules", ".git"];

/// The paths are relative to the root. Parents come first, and the root itself is the empty path.
#[derive(Default)]
pub struct Listing {
    pub files: Vec<PathBuf>,
    pub folders: Vec<PathBuf>,
    /// The errors and warnings about entries that were skipped.
    pub messages: Vec<Message>,
}

pub fn list(root: &Path, output: Option<&Path>) -> Listing {
    let mut walk = Walk {
        output: output.and_then(FileId::of),
        parents: Vec::new(),
        listing: Listing::default(),
    };
    walk.folder(root, PathBuf::new());
    walk.listing
}

struct Walk {
    output: Option<FileId>,
    /// The folders that are being listed, outermost first.
    parents: Vec<PathBuf>,
    listing: Listing,
}

impl Walk {
    fn folder(&mut self, path: &Path, relative: PathBuf) {
        self.listing.folders.push(relative.clone());
        let mut entries = match System::read_folder(path) {
            Ok(entries) => entries,
            Err(error) => {
                return self
                    .listing
                    .messages
                    .push(Message::io("read", path, &error));
            }
        };
        entries.retain(|(name, _)| !SKIPPED.iter().any(|skipped| name == *skipped));
        entries.sort_by(|(a, _), (b, _)| a.cmp(b));
        self.parents.push(path.to_owned());
        for (name, kind) in entries {
            self.entry(&path.join(&name), relative.join(&name), kind);
        }
        self.parents.pop();
    }

    fn entry(&mut self, path: &Path, relative: PathBuf, own_kind: FileKind) {
        let is_link = own_kind == FileKind::Link;
        let kind: io::Result<_> = match is_link {
            true => metadata(path).map(|file| file.kind),
            false => Ok(own_kind),
        };
        let why = match kind {
            Ok(FileKind::File) => return self.listing.files.push(relative),
            Ok(FileKind::Folder) if self.is_output(path) => return,
            Ok(FileKind::Folder) if is_link && self.leads_back(path) => {
                "it links to a folder that contains it".to_owned()
            }
            Ok(FileKind::Folder) => return self.folder(path, relative),
            Ok(FileKind::Link | FileKind::Other) => "it is not a regular file".to_owned(),
            // Editors such as Emacs use broken links as lock files, so these do not fail a build.
            Err(error) => format!("the link is broken ({})", reason(&error)),
        };
        let warning = Message::warning(format!("skipped {}: {why}", shown(path)));
        self.listing.messages.push(warning);
    }

    fn is_output(&self, folder: &Path) -> bool {
        self.output.is_some() && FileId::of(folder) == self.output
    }

    /// Whether a link leads to a folder above it. Following `src/up -> ..` would list everything
    /// beside `src`.
    fn leads_back(&self, link: &Path) -> bool {
        let target = resolve(link);
        self.parents
            .iter()
            .any(|parent| resolve(parent).starts_with(&target))
    }
}
