//! From the arguments to a list of jobs, each with its input and its output.

use std::{
    collections::HashSet,
    fs,
    path::{Path, PathBuf},
};

use super::{
    args::{Args, MapPlace},
    files::{FileId, ends_with_separator},
    folder,
    report::{Message, shown},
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
    /// About what was left out of the jobs.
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
    /// A map that lies beside the input. It stays true only while the input is copied unchanged.
    pub old_map: Option<PathBuf>,
}

pub enum Target {
    Stdout,
    /// A device, a pipe or an open descriptor, which can only be written in place.
    Stream(PathBuf),
    File(PathBuf),
}

impl Target {
    fn of(path: PathBuf) -> Self {
        let descriptors = ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc/self/fd"];
        // A descriptor may lead to an ordinary file, which its owner still has open.
        let is_stream = descriptors.iter().any(|name| path.starts_with(name))
            || fs::metadata(&path).is_ok_and(|file| !file.is_file() && !file.is_dir());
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

pub fn plan(args: &Args) -> Result<Plan, Message> {
    let means_stdin = |path: &Path| path == Path::new("-") || path == Path::new("/dev/stdin");
    let Some(input) = args.input.as_deref().filter(|path| !means_stdin(path)) else {
        if args.watch {
            return Err(Message::trouble("--watch cannot watch standard input"));
        }
        let name = args.stdin_filename.as_deref();
        return single(args, name.unwrap_or(Path::new("<stdin>")), true);
    };
    if args.stdin_filename.is_some() {
        let text = "--stdin-filename names standard input, but the input is";
        return Err(Message::trouble(format!("{text} {}", shown(input))));
    }
    match fs::metadata(input) {
        Ok(file) if file.is_dir() => folder::plan(args, input),
        Ok(_) => single(args, input, false),
        Err(_) if args.source_map.is_some() && input == Path::new("inline") => {
            Err(Message::trouble("there is no input named 'inline'")
                .help("write --source-map=inline, with the equals sign"))
        }
        Err(error) => Err(Message::io("read", input, &error)),
    }
}

fn single(args: &Args, input: &Path, is_stdin: bool) -> Result<Plan, Message> {
    let output = match &args.output {
        Some(path) if names_folder(path) => {
            let name = input.file_name();
            let Some(name) = name.filter(|_| !is_stdin || args.stdin_filename.is_some()) else {
                return Err(Message::trouble(format!("{} is a folder", shown(path)))
                    .help("name a file with -o, or name the input with --stdin-filename"));
            };
            Target::File(path.join(output_name(Path::new(name), args.keep_types)))
        }
        Some(path) => Target::of(path.clone()),
        None => Target::Stdout,
    };
    if output.file().is_none() && !args.diff {
        if args.check || args.watch {
            let flag = if args.check { "--check" } else { "--watch" };
            let text = format!("{flag} needs -o to name a file or a folder");
            return Err(Message::trouble(text));
        }
        if args.source_map == Some(MapPlace::File) {
            let text = "--source-map has no output file to put the map beside";
            return Err(Message::trouble(text)
                .help("name one with -o, or embed the map with --source-map=inline"));
        }
    }
    let read = if is_stdin {
        Path::new("/dev/stdin")
    } else {
        input
    };
    let stream = match &output {
        Target::Stdout => Some(Path::new("/dev/stdout")),
        Target::Stream(path) => Some(path.as_path()),
        Target::File(_) => None,
    };
    // `in.js >> in.js`. A terminal may well be both.
    if stream.is_some_and(|stream| stream.is_file() && FileId::of(stream) == FileId::of(read)) {
        return Err(Message::overwrites(input));
    }
    let job = Job {
        input: input.to_owned(),
        is_stdin,
        is_source: !crate::language::is_declaration_file(&input.to_string_lossy()),
        keep_types: args.keep_types || output.file().is_some_and(is_typescript),
        old_map: None,
        output,
    };
    Ok(Plan {
        jobs: vec![job],
        inputs: FileId::of(read).into_iter().collect(),
        ..Plan::default()
    })
}

fn names_folder(path: &Path) -> bool {
    path != Path::new("-") && (path.is_dir() || ends_with_separator(path))
}
