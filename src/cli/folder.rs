//! The plan for mirroring a folder.

use std::{
    collections::HashMap,
    fs::{self, File},
    io::Read,
    path::{Path, PathBuf},
};

use rayon::prelude::*;
use walkdir::{DirEntry, WalkDir};

use super::{
    args::{Args, MapPlace},
    files::{FileId, folder_of, resolve},
    plan::{Job, Plan, Target, language, map_path, output_name},
    report::{Message, reason, shown},
};

const SKIPPED: [&str; 2] = ["node_modules", ".git"];

pub fn plan(args: &Args, root: &Path) -> Result<Plan, Message> {
    let output = args.output.as_deref().filter(|path| *path != "-");
    match output {
        None if !args.diff => {
            return Err(Message::trouble(format!("{} is a folder", shown(root)))
                .help("name the folder to write with -o, as in -o dist"));
        }
        Some(output) if resolve(output) == resolve(root) => {
            return Err(Message::overwrites(root));
        }
        Some(output) if output.exists() && !output.is_dir() => {
            let (root, output) = (shown(root), shown(output));
            let text = format!("{root} is a folder, but the output {output} is not");
            return Err(Message::trouble(text));
        }
        _ => {}
    }
    let mut plan = walk(args, root, output);
    if !args.diff {
        // A folder that is yet to be made holds no input.
        if output.is_some_and(Path::exists) {
            let ids = plan
                .jobs
                .par_iter()
                .filter_map(|job| FileId::of(&job.input));
            plan.inputs = ids.collect();
        }
        attach_maps(&mut plan.jobs);
        remove_collisions(&mut plan, args.source_map == Some(MapPlace::File));
    }
    Ok(plan)
}

fn walk(args: &Args, root: &Path, output: Option<&Path>) -> Plan {
    let mut plan = Plan {
        root: Some(root.to_owned()),
        ..Plan::default()
    };
    let (real_root, output_id) = (resolve(root), output.and_then(FileId::of));
    let mirror = |relative: &Path| output.unwrap_or(root).join(relative);
    let is_wanted = |entry: &DirEntry| {
        let is_output = || output_id.is_some() && FileId::of(entry.path()) == output_id;
        let is_skipped = SKIPPED.iter().any(|name| entry.file_name() == *name);
        entry.depth() == 0 || !(is_skipped || (entry.file_type().is_dir() && is_output()))
    };
    let walker = WalkDir::new(root).follow_links(true).sort_by_file_name();
    let mut entries = walker.into_iter().filter_entry(is_wanted);
    while let Some(entry) = entries.next() {
        let entry = match entry {
            Ok(entry) => entry,
            Err(error) => {
                plan.messages.extend(unreadable(&error, root));
                continue;
            }
        };
        let (path, relative) = (entry.path(), entry.relative_path());
        if entry.file_type().is_file() {
            plan.jobs.push(Job {
                input: path.to_owned(),
                is_stdin: false,
                output: Target::File(mirror(&output_name(relative, args.keep_types))),
                is_source: language(path).is_some() || is_node_script(path),
                keep_types: args.keep_types,
                old_map: None,
            });
        } else if !entry.file_type().is_dir() {
            plan.messages
                .push(skipped(path, "it is not a regular file"));
        } else if entry.depth() > 0 && entry.path_is_symlink() && leads_back(path, &real_root) {
            plan.messages.push(skipped(path, LOOP));
            entries.skip_current_dir();
        } else {
            plan.folders.push((path.to_owned(), mirror(relative)));
        }
    }
    plan
}

const LOOP: &str = "it links to a folder that contains it";

/// The walker would notice `src/up -> ..` only after mirroring all that lies beside `src`.
fn leads_back(link: &Path, real_root: &Path) -> bool {
    let target = resolve(link);
    real_root.starts_with(&target) || resolve(folder_of(link)).starts_with(&target)
}

fn skipped(path: &Path, why: &str) -> Message {
    Message::warning(format!("skipped {}: {why}", shown(path)))
}

fn unreadable(error: &walkdir::Error, root: &Path) -> Option<Message> {
    let path = error.path().unwrap_or(root);
    if SKIPPED.iter().any(|name| path.ends_with(name)) && error.depth() > 0 {
        return None;
    }
    Some(match error.io_error() {
        // Editors leave broken links about as locks, so they do not fail a build.
        Some(cause) if path.is_symlink() && fs::metadata(path).is_err() => {
            skipped(path, &format!("the link is broken ({})", reason(cause)))
        }
        Some(cause) => Message::io("read", path, cause),
        None => skipped(path, LOOP),
    })
}

/// A command such as `bin/tool`, which only its `#!` line shows to be JavaScript.
fn is_node_script(path: &Path) -> bool {
    let mut head = Vec::new();
    let read = |head| File::open(path)?.take(128).read_to_end(head);
    if path.extension().is_some() || read(&mut head).is_err() || !head.starts_with(b"#!") {
        return false;
    }
    let head = String::from_utf8_lossy(&head);
    let mut words = head
        .lines()
        .take(1)
        .flat_map(|line| line.split([' ', '\t', '/']));
    words.any(|word| matches!(word, "node" | "nodejs" | "bun" | "deno"))
}

/// Hands `a.js.map` to the job for `a.js`, which alone can tell whether it still holds.
fn attach_maps(jobs: &mut Vec<Job>) {
    let is_map = |job: &mut Job| job.input.extension().is_some_and(|end| end == "map");
    let maps = jobs.extract_if(.., is_map);
    let mut maps: HashMap<PathBuf, Job> = maps
        .filter_map(|job| Some((job.output.file()?.with_extension(""), job)))
        .collect();
    for job in jobs.iter_mut().filter(|job| job.is_source) {
        let map = job.output.file().and_then(|output| maps.remove(output));
        job.old_map = map.map(|map| map.input);
    }
    let mut rest: Vec<Job> = maps.into_values().collect();
    rest.sort_by(|a, b| a.input.cmp(&b.input));
    jobs.append(&mut rest);
}

/// Where inputs would share an output, neither is written.
fn remove_collisions(plan: &mut Plan, writes_maps: bool) {
    let folders = plan.folders.iter();
    let mut writers: HashMap<_, _> = folders
        .map(|(input, output)| (output.clone().into_os_string(), input))
        .collect();
    let mut colliding = Vec::new();
    for job in &plan.jobs {
        let Some(output) = job.output.file() else {
            continue;
        };
        let map = (writes_maps && job.is_source).then(|| map_path(output));
        for output in [Some(output.to_owned()), map].into_iter().flatten() {
            if let Some(other) = writers.insert(output.clone().into_os_string(), &job.input) {
                let (first, second, output) = (shown(other), shown(&job.input), shown(&output));
                let text = format!("{first} and {second} would both be written to {output}");
                let message = Message::trouble(text).help("rename or remove one of them");
                plan.messages.push(message);
                colliding.extend([other.clone(), job.input.clone()]);
                break;
            }
        }
    }
    colliding.sort();
    plan.jobs
        .retain(|job| colliding.binary_search(&job.input).is_err());
}
