//! One job: read the input, transpile it if need be, and deliver the result.

use std::{
    io::Read,
    path::{Path, PathBuf},
};

use super::{
    args::{Args, MapPlace},
    diff, encoding,
    files::{self, FileId, PLAIN_MODE, Stamp},
    job::{Job, Plan, Target, is_typescript, map_path},
    maps,
    output::{self, Content, Payload},
    package,
    report::{self, Message, Status, shown},
    streams,
    system::{Platform, System},
};
use crate::{MAX_SOURCE_BYTES, Options, Output, Runtime, may_change};

#[derive(Default)]
pub struct Outcome {
    pub messages: Vec<Message>,
    pub diff: String,
    /// Under `--watch`, the files that the result depends on, as they were before being read.
    pub read: Vec<(PathBuf, Stamp)>,
    /// The files that now hold the result.
    pub written: Vec<PathBuf>,
}

impl Outcome {
    pub fn failed(&self) -> bool {
        let is_error = |message: &Message| message.status != Status::Success;
        self.messages.iter().any(is_error)
    }
}

pub fn build(args: &Args, plan: &Plan, job: &Job) -> Outcome {
    let mut build = Build {
        args,
        plan,
        job,
        input_map: None,
        outcome: Outcome::default(),
    };
    let result = build.run();
    build.outcome.messages.extend(result.err());
    build.outcome
}

struct Build<'a> {
    args: &'a Args,
    plan: &'a Plan,
    job: &'a Job,
    input_map: Option<FileId>,
    outcome: Outcome,
}

impl Build<'_> {
    fn run(&mut self) -> Result<(), Message> {
        let job = self.job;
        self.depend_on(&job.input);
        if !job.is_source && self.plan.root.is_some() {
            return self.deliver(Payload::copy_of(&job.input)?, None);
        }
        let (bytes, mode) = read(job)?;
        let options = self.options();
        let decoded = encoding::decode(&bytes);
        if !job.is_source || !may_change(decoded.searchable(), &options) {
            return self.deliver_unchanged(&bytes, mode);
        }
        let strips_types = is_typescript(&job.input) && !job.keep_types;
        let text = decoded.text(&options.filename);
        if text.is_err() && !strips_types {
            // The text search may have matched only a comment. If the file needs no change, its
            // encoding does not matter.
            let legible = String::from_utf8_lossy(decoded.searchable());
            if System::transpile(&legible, &options).is_ok_and(|output| !output.changed) {
                return self.deliver_unchanged(&bytes, mode);
            }
        }
        let result = text.and_then(|source| {
            let options = self.complete(options, source);
            Ok((source, System::transpile(source, &options)?))
        });
        let (source, mut output) = match result {
            Ok(success) => success,
            Err(diagnostics) => {
                let messages = diagnostics.0.into_iter().map(Message::from);
                self.outcome.messages.extend(messages);
                return Ok(());
            }
        };
        let warnings = output.warnings.drain(..).map(Message::from);
        self.outcome.messages.extend(warnings);
        if self.args.diff {
            self.outcome.diff = diff::unified(&job.input, source, &output.code);
            Ok(())
        } else if output.changed {
            self.deliver_changed(output, mode)
        } else if strips_types {
            // tsc reads UTF-16, but what runs the JavaScript does not.
            self.deliver_unchanged(source.as_bytes(), mode)
        } else {
            self.deliver_unchanged(&bytes, mode)
        }
    }

    fn depend_on(&mut self, path: &Path) {
        if self.args.watch {
            self.outcome.read.push((path.to_owned(), Stamp::of(path)));
        }
    }

    /// The options that are known without any I/O. They are enough to tell whether a file may change.
    fn options(&self) -> Options {
        let args = self.args;
        // A diff shows the rewritten operators, and not the removal of types.
        let keep_types = self.job.keep_types || args.diff;
        Options {
            filename: shown(&self.job.input),
            optimize: args.optimize,
            runtime: match args.diff {
                true => Runtime::None,
                false => args.runtime.into(),
            },
            keep_types,
            rename_imports: self.plan.root.is_some() && !keep_types,
            source_map: args.source_map.is_some() && !args.diff,
            ..Options::default()
        }
    }

    fn complete(&mut self, mut options: Options, source: &str) -> Options {
        let job = self.job;
        if options.runtime == Runtime::Import {
            let root = self.plan.root.as_deref();
            options.assume_module = package::is_module(job, root, |path| self.depend_on(path));
            // Node will load this output as an ES module, even if its text mentions `require`.
            options.force_module = options.assume_module && job.output.file().is_some();
        }
        if options.source_map {
            options.source_url = maps::source_url(&job.input, job.output.file());
            let on_read = |path: &Path| {
                self.depend_on(path);
                self.input_map = FileId::of(path);
            };
            match maps::read_input_map(&job.input, source, on_read) {
                Ok(map) => options.linked_source_map = map,
                Err(warning) => self.outcome.messages.push(warning),
            }
        }
        options
    }

    fn deliver_unchanged(&mut self, bytes: &[u8], mode: u32) -> Result<(), Message> {
        let old_map = self.job.old_map.as_deref();
        let old_map = old_map.inspect(|path| self.depend_on(path));
        let map = old_map.map(Payload::copy_of).transpose()?;
        self.deliver(Payload::new(bytes, mode), map)
    }

    fn deliver_changed(&mut self, output: Output, mode: u32) -> Result<(), Message> {
        let Output { mut code, map, .. } = output;
        let mut beside = None;
        match (&map, self.args.source_map, self.job.output.file()) {
            (Some(map), Some(MapPlace::File), Some(path)) => {
                maps::link(&mut code, &map_path(path));
                // The map holds the source, so it is as private as the source.
                beside = Some(Payload::new(map.as_bytes(), mode & PLAIN_MODE));
            }
            (Some(map), ..) => maps::embed(&mut code, map),
            (None, ..) => {}
        }
        self.deliver(Payload::new(code.as_bytes(), mode), beside)
    }

    fn deliver(&mut self, code: Payload, map: Option<Payload>) -> Result<(), Message> {
        let path = match (&self.job.output, &code.content) {
            _ if self.args.diff => return Ok(()),
            (Target::File(path), _) => path,
            (Target::Stdout, Content::Bytes(bytes)) => return report::print(bytes),
            (Target::Stream(path), Content::Bytes(bytes)) => {
                return output::write_stream(path, bytes);
            }
            (_, Content::Copy(_)) => unreachable!("only folders are copied file to file"),
        };
        // The map goes first, so that whatever reacts to the new code finds its map.
        let map = map.map(|map| map.at(map_path(path)));
        let files: Vec<_> = map.into_iter().chain([code.at(path.clone())]).collect();
        let is_input = |id| self.plan.inputs.contains(&id) || self.input_map == Some(id);
        let mut needed = Vec::new();
        for file in &files {
            if file.exists() && FileId::of(&file.path).is_some_and(is_input) {
                return Err(Message::overwrites(&file.path));
            }
            // In a folder, an output that is up to date is not written again, so that it triggers
            // no other tool's watcher.
            let compares = self.args.check || self.plan.root.is_some();
            if !compares || !file.is_current()? {
                needed.push(file);
            }
        }
        if self.args.check {
            self.outcome.messages.extend(needed.iter().map(|file| {
                let state = if file.exists() { "stale" } else { "missing" };
                Message::fault(format!("{} is {state}", shown(&file.path)))
            }));
            return Ok(());
        }
        output::write_all(&needed)?;
        self.outcome.written = files.into_iter().map(|file| file.path).collect();
        Ok(())
    }
}

/// The input's bytes and permissions. One that is too large is refused before it is read.
fn read(job: &Job) -> Result<(Vec<u8>, u32), Message> {
    const LIMIT: u64 = MAX_SOURCE_BYTES as u64;
    let cannot_read = |error| Message::io("read", &job.input, &error);
    let too_large = || {
        let (name, limit) = (shown(&job.input), LIMIT >> 20);
        Message::fault(format!("{name} is too large: the limit is {limit} MiB"))
            .help("split it into smaller files")
    };
    let (reader, size, mode): (Box<dyn Read>, _, _) = if job.is_stdin {
        (Box::new(streams::stdin()), 0, PLAIN_MODE)
    } else {
        let file = System::open(&job.input).map_err(cannot_read)?;
        let metadata = files::metadata(&job.input).map_err(cannot_read)?;
        (Box::new(file), metadata.size, files::mode(&metadata))
    };
    if size > LIMIT {
        return Err(too_large());
    }
    let mut bytes = Vec::with_capacity(size as usize);
    // A pipe has no size, and may never end.
    let mut reader = reader.take(LIMIT + 1);
    match reader.read_to_end(&mut bytes).map_err(cannot_read)? {
        ..=MAX_SOURCE_BYTES => Ok((bytes, mode)),
        _ => Err(too_large()),
    }
}
