//! Where the runtime and a file's declarations go: after its shebang and its directives.

use super::{Rewriter, functions::Prologue};
use crate::{
    Runtime,
    model::header::header_end,
    syntax::{
        edits::Slot,
        text::{is_line_end, past_blanks},
    },
};

/// The place for text that is known only once the whole file has been visited.
pub struct Header {
    at: usize,
    slot: Slot,
}

impl Rewriter<'_> {
    pub(super) fn reserve_header(&mut self, prologue: &Prologue) -> Header {
        let at = prologue.end.unwrap_or_else(|| header_end(self.source));
        let slot = self.edits.reserve(at);
        Header { at, slot }
    }

    pub(super) fn write_header(&mut self, header: Header, prologue: &Prologue, text: &str) {
        if !text.is_empty() {
            let (before, after) = self.line_breaks(header.at, prologue);
            let text = format!("{}{before}{}{after}", prologue.separator, text.trim_start());
            self.edits.prepend(header.slot, &text, None);
        }
    }

    /// What goes before and after the header. It takes the line of our directive, or shares one,
    /// so that no other line moves. Only an inlined runtime is too long to share a line.
    fn line_breaks(&self, at: usize, prologue: &Prologue) -> (&'static str, &'static str) {
        let is_crlf = self
            .source
            .find('\n')
            .is_some_and(|it| self.source[..it].ends_with('\r'));
        let gap = match self.options.runtime {
            Runtime::Inline if is_crlf => "\r\n",
            Runtime::Inline => "\n",
            _ => " ",
        };
        let ends_line = self.source[past_blanks(self.source, at)..].starts_with(is_line_end);
        match prologue.end {
            None => ("", gap),
            Some(_) => (
                if prologue.ends_with_ours { "" } else { gap },
                if ends_line { "" } else { gap },
            ),
        }
    }
}
