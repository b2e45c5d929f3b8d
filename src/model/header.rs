//! Where a file's header ends: its shebang, and the comments that must stay ahead of all code.

use crate::syntax::text::{is_line_end, next_comment, shebang_end, speaks_of_file};

/// The first place at which a statement can be added to a file. A comment such as
/// `/** @jest-environment jsdom */` stays above it, and one about the first statement stays below.
pub fn header_end(source: &str) -> usize {
    let top = if source.starts_with('\u{feff}') {
        '\u{feff}'.len_utf8()
    } else {
        0
    };
    let mut place = top + shebang_end(&source[top..]);
    let (mut from, mut pragma_end) = (place, 0);
    while let Some(comment) = next_comment(source, from) {
        from = comment.end;
        let ends_line = source[from..].lines().next().map(str::trim) == Some("");
        if ends_line && speaks_of_file(source, &comment) {
            place = from;
        }
        // Tools obey `/** @jsxImportSource preact */` only ahead of all code, even that on its own line.
        let text = &source[comment];
        if !ends_line && (text.contains("@jsx") || text.contains("-environment")) {
            pragma_end = from;
        }
    }
    if pragma_end > place {
        return pragma_end;
    }
    let mut line_ends = source[place..].match_indices(is_line_end);
    match line_ends.next().filter(|_| place > top) {
        Some((at, _)) if source[place + at..].starts_with("\r\n") => place + at + 2,
        Some((at, line_end)) => place + at + line_end.len(),
        None => place,
    }
}
