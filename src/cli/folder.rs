//! Plans the jobs that mirror an input folder into an output folder.

use std::{
    collections::HashMap,
    io::Read,
    path::{Path, PathBuf},
};

use super::{
    args::{Args, MapPlace},
    files::{FileId, exists, ignores_case, is_folder, resolve},
    job::{Job, Plan, Target, language, map_path, output_name},
    report::{Message, shown},
    system::{Platform, System},
    walk,
};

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
        Some(output) if exists(output) && !is_folder(output) => {
            let (root, output) = (shown(root), shown(output));
            let text = format!("{root} is a folder, but the output {output} is not");
            return Err(Message::trouble(text));
        }
        _ => {}
    }
    let mut plan = mirror(args, root, output);
    if !args.diff {
        // An output folder that does not exist yet cannot contain an input.
        if output.is_some_and(exists) {
            let ids = System::map(&plan.jobs, |job| FileId::of(&job.input));
            plan.inputs = ids.into_iter().flatten().collect();
        }
        attach_maps(&mut plan.jobs);
        let writes_maps = args.source_map == Some(MapPlace::File);
        remove_collisions(&mut plan, writes_maps, output.is_some_and(ignores_case));
    }
    Ok(plan)
}

fn mirror(args: &Args, root: &Path, output: Option<&Path>) -> Plan {
    let listing = walk::list(root, output);
    let mirrored = |relative: &Path| output.unwrap_or(root).join(relative);
    let job = |relative: &PathBuf| {
        let input = root.join(relative);
        Job {
            is_stdin: false,
            output: Target::File(mirrored(&output_name(relative, args.keep_types))),
            is_source: language(&input).is_some() || is_node_script(&input),
            keep_types: args.keep_types,
            old_map: None,
            input,
        }
    };
    let folder = |relative: &PathBuf| (root.join(relative), mirrored(relative));
    Plan {
        jobs: listing.files.iter().map(job).collect(),
        root: Some(root.to_owned()),
        folders: listing.folders.iter().map(folder).collect(),
        messages: listing.messages,
        ..Plan::default()
    }
}

/// A command such as `bin/tool`, which only its `#!` line shows to be JavaScript.
fn is_node_script(path: &Path) -> bool {
    let mut head = Vec::new();
    let read = |head| System::open(path)?.take(128).read_to_end(head);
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

/// Moves `a.js.map` into the job for `a.js`. The map is still right only if that job leaves `a.js` unchanged.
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

/// Drops the jobs of inputs that would write the same output, as `a.ts` and `a.js` would, and reports them.
fn remove_collisions(plan: &mut Plan, writes_maps: bool, ignores_case: bool) {
    let key = |output: &Path| match ignores_case {
        true => output.to_string_lossy().to_lowercase().into(),
        false => output.as_os_str().to_owned(),
    };
    let folders = plan.folders.iter();
    let mut writers: HashMap<_, _> = folders
        .map(|(input, output)| (key(output), input))
        .collect();
    let mut colliding = Vec::new();
    for job in &plan.jobs {
        let Some(output) = job.output.file() else {
            continue;
        };
        let map = (writes_maps && job.is_source).then(|| map_path(output));
        for output in [Some(output.to_owned()), map].into_iter().flatten() {
            if let Some(other) = writers.insert(key(&output), &job.input) {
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
