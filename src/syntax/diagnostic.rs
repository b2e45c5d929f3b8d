//! Errors and warnings, with their places in the source.

use std::{fmt, ops::Range};

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use serde::{Deserialize, Serialize};

use crate::syntax::text::{Cursor, Units};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Severity {
    Error,
    Warning,
}

/// One error or warning. It displays as `file:line:column: message`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Diagnostic {
    pub severity: Severity,
    pub message: String,
    /// The fix, where there is one.
    pub help: Option<String>,
    pub filename: String,
    /// Counted from 1.
    pub line: usize,
    /// Counted from 1, in UTF-16 code units as JavaScript tools do.
    pub column: usize,
    /// Where it starts and ends in the source, in UTF-16 code units. A byte-order mark does not count.
    pub offsets: Range<usize>,
    /// The part of the line around the fault, and the fault's place in it.
    excerpt: String,
    underline: Range<usize>,
}

/// Why a source was refused: at least one error, and any warnings, in source order.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Diagnostics(pub Vec<Diagnostic>);

/// A diagnostic that knows only its byte range so far.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Fault {
    pub(crate) severity: Severity,
    pub(crate) range: Range<usize>,
    pub(crate) message: String,
    help: Option<String>,
}

impl Fault {
    pub fn error(range: Range<usize>, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            range,
            message: message.into(),
            help: None,
        }
    }

    pub fn warning(range: Range<usize>, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Warning,
            ..Self::error(range, message)
        }
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }
}

impl Diagnostics {
    /// Gives each fault its line, column and excerpt, in one pass over the source.
    pub fn locate(mut faults: Vec<Fault>, source: &str, filename: &str) -> Self {
        /// Bytes shown on either side of a fault, so that a minified line stays readable.
        const CONTEXT: usize = 100;

        faults.sort_by_key(|fault| fault.range.start);
        faults.dedup_by(|a, b| a.range.start == b.range.start && a.severity == b.severity);
        let last = faults
            .iter()
            .map(|it| it.range.end.max(it.range.start))
            .max()
            .unwrap_or(0);
        let units = Units::new(&source[..source.floor_char_boundary(last)]);
        let mut cursor = Cursor::new(source);
        let locate = |fault: Fault| {
            let start = source.floor_char_boundary(fault.range.start);
            cursor.advance_to(start);
            let from = source.floor_char_boundary(start.saturating_sub(CONTEXT));
            let from = from.max(cursor.line_start).min(start);
            let limit = source.floor_char_boundary(start + CONTEXT);
            let to = source[start..limit]
                .find(crate::syntax::text::is_line_end)
                .map_or(limit, |length| start + length);
            let end = source.floor_char_boundary(fault.range.end.clamp(start, to));
            Diagnostic {
                severity: fault.severity,
                message: fault.message,
                help: fault.help,
                filename: filename.to_owned(),
                line: cursor.line as usize + 1,
                column: cursor.column as usize + 1,
                offsets: units.at(start)
                    ..units.at(source.floor_char_boundary(fault.range.end).max(start)),
                excerpt: source[from..to].to_owned(),
                underline: start - from..end - from,
            }
        };
        Self(faults.into_iter().map(locate).collect())
    }
}

impl Diagnostic {
    /// The message, the place, the underlined source and the fix, as a terminal shows them.
    pub fn render(&self, color: bool) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
        };
        let snippet = Snippet::source(&self.excerpt)
            .line_start(self.line)
            .annotation(AnnotationKind::Primary.span(self.underline.clone()));
        let title = self.to_string();
        let mut group = level.primary_title(&title).element(snippet);
        if let Some(help) = &self.help {
            group = group.element(Level::HELP.message(help));
        }
        let renderer = if color {
            Renderer::styled()
        } else {
            Renderer::plain()
        };
        renderer.render(&[group])
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (file, message) = (&self.filename, &self.message);
        write!(f, "{file}:{}:{}: {message}", self.line, self.column)
    }
}

impl fmt::Display for Diagnostics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rendered: Vec<_> = self.0.iter().map(|each| each.render(false)).collect();
        f.write_str(&rendered.join("\n\n"))
    }
}

impl std::error::Error for Diagnostics {}
