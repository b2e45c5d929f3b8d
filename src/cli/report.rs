//! What the user is told, and the exit code that follows from it.

use std::{fmt::Display, io, path::Path};

use annotate_snippets::{Group, Level, Renderer};

use super::{
    streams,
    system::{Platform, Stream, System},
};
use crate::{Diagnostic, Severity};

/// An exit code. A run ends with the highest that it met.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Success = 0,
    /// An error in a source, or under `--check` a stale output.
    Failure = 1,
    /// Wrong arguments, or a file that cannot be read or written.
    UsageOrIo = 2,
}

/// An error, or with [`Status::Success`] a warning.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message {
    pub status: Status,
    body: Box<Body>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Body {
    Located(Diagnostic),
    Plain { text: String, help: Option<String> },
}

impl Message {
    fn new(status: Status, text: impl Display) -> Self {
        let text = text.to_string();
        let body = Box::new(Body::Plain { text, help: None });
        Self { status, body }
    }

    pub fn warning(text: impl Display) -> Self {
        Self::new(Status::Success, text)
    }

    pub fn fault(text: impl Display) -> Self {
        Self::new(Status::Failure, text)
    }

    pub fn trouble(text: impl Display) -> Self {
        Self::new(Status::UsageOrIo, text)
    }

    /// `cannot read a.js: permission denied`
    pub fn io(verb: &str, path: &Path, error: &io::Error) -> Self {
        let (path, reason) = (shown(path), reason(error));
        Self::trouble(format!("cannot {verb} {path}: {reason}"))
    }

    pub fn overwrites(input: &Path) -> Self {
        Self::trouble(format!("refusing to write over the input {}", shown(input)))
            .help("name another output with -o")
    }

    pub fn help(mut self, fix: impl Display) -> Self {
        if let Body::Plain { help, .. } = &mut *self.body {
            *help = Some(fix.to_string());
        }
        self
    }

    fn render(&self, color: bool) -> String {
        let (text, help) = match &*self.body {
            Body::Located(diagnostic) => return diagnostic.render(color) + "\n",
            Body::Plain { text, help } => (text, help),
        };
        let level = match self.status {
            Status::Success => Level::WARNING,
            Status::Failure | Status::UsageOrIo => Level::ERROR,
        };
        let group = Group::with_title(level.primary_title(text))
            .elements(help.iter().map(|help| Level::HELP.message(help)));
        let renderer = match color {
            true => Renderer::styled(),
            false => Renderer::plain(),
        };
        renderer.render(&[group])
    }
}

impl From<Diagnostic> for Message {
    fn from(diagnostic: Diagnostic) -> Self {
        let status = match diagnostic.severity {
            Severity::Error => Status::Failure,
            Severity::Warning => Status::Success,
        };
        let body = Box::new(Body::Located(diagnostic));
        Self { status, body }
    }
}

/// Prints messages, and returns the worst status among them.
pub fn print_messages<'a>(messages: impl IntoIterator<Item = &'a Message>) -> Status {
    let color = System::has_color(Stream::Stderr);
    let statuses = messages.into_iter().map(|message| {
        note(&message.render(color));
        message.status
    });
    statuses.max().unwrap_or(Status::Success)
}

pub fn note(line: &str) {
    // There is nowhere left to report a failure.
    let _ = streams::write(Stream::Stderr, format!("{line}\n").as_bytes());
}

/// Writes to standard output.
pub fn print(bytes: &[u8]) -> Result<(), Message> {
    streams::write(Stream::Stdout, bytes).map_err(|error| {
        let reason = reason(&error);
        Message::trouble(format!("cannot write to standard output: {reason}"))
    })
}

pub fn shown(path: &Path) -> String {
    printable(&System::path_for_user(path))
}

/// A name on one line, without control characters that a terminal would obey.
pub fn printable(name: &str) -> String {
    let mut text = String::new();
    for c in name.chars() {
        match c.is_control() {
            true => text.extend(c.escape_default()),
            false => text.push(c),
        }
    }
    text
}

/// An I/O error in words, without its number.
pub fn reason(error: &io::Error) -> String {
    let text = error.to_string();
    let words = text.split(" (os error").next().unwrap_or(&text);
    let (first, rest) = words.split_at_checked(1).unwrap_or(("", words));
    first.to_lowercase() + rest
}
