//! Whether Node will take an output for an ES module, when its text does not say.

use std::path::{Path, PathBuf};

use serde_json::Value;

use super::{
    files::{folder_of, is_file, read_text, resolve},
    job::{Job, language},
};
use crate::Language;

/// `root` is the folder being mirrored. `on_read` is called with each package.json that is read.
pub fn is_module(job: &Job, root: Option<&Path>, on_read: impl FnOnce(&Path)) -> bool {
    let output = job.output.file();
    match output.and_then(language) {
        Some(Language::Mjs | Language::Mts) => return true,
        Some(Language::Cjs | Language::Cts) => return false,
        _ => {}
    }
    // A package.json inside the input folder will also apply to the output, though it may not have
    // been copied yet.
    let mirrored = root.and_then(|root| {
        let folders = job.input.ancestors().skip(1);
        nearest(folders.take_while(|folder| folder.starts_with(root)))
    });
    let above = |file: &Path| nearest(resolve(folder_of(file)).ancestors());
    let manifest = mirrored
        .or_else(|| output.and_then(above))
        .or_else(|| above(&job.input));
    manifest.is_some_and(|path| {
        on_read(&path);
        let text = read_text(&path).unwrap_or_default();
        let package = serde_json::from_str::<Value>(text.trim_start_matches('\u{feff}'));
        package.is_ok_and(|package| package["type"] == "module")
    })
}

fn nearest<'a>(folders: impl Iterator<Item = &'a Path>) -> Option<PathBuf> {
    folders
        .take_while(|folder| !folder.ends_with("node_modules"))
        .map(|folder| folder.join("package.json"))
        .find(|manifest| is_file(manifest))
}
