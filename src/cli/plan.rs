//! From the arguments to a list of jobs.

use std::path::Path;

use super::{
    args::{Args, MapPlace},
    files::{FileId, ends_with_separator, is_file, is_folder, metadata},
    folder,
    job::{Job, Plan, Target, is_typescript, output_name},
    report::{Message, shown},
    system::FileKind,
};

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
    match metadata(input) {
        Ok(file) if file.kind == FileKind::Folder => folder::plan(args, input),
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
    // Refuse `in.js >> in.js`. Only ordinary files count, since a terminal can be both input and output.
    if stream.is_some_and(|stream| is_file(stream) && FileId::of(stream) == FileId::of(read)) {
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
    path != Path::new("-") && (is_folder(path) || ends_with_separator(path))
}
