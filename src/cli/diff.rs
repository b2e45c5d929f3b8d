//! `--diff`: the rewrite as a unified diff.

use std::{io, path::Path, time::Duration};

use similar::TextDiff;

use super::{report::shown, streams};

/// After this long the search for the shortest diff settles for a longer one.
const PATIENCE: Duration = Duration::from_secs(2);

/// Empty when nothing changed.
pub fn unified(path: &Path, source: &str, code: &str) -> String {
    let name = shown(path);
    // Whether the output keeps a byte-order mark is no part of the rewrite.
    let code = code.trim_start_matches('\u{feff}');
    let code = &match source.starts_with('\u{feff}') {
        true => format!("\u{feff}{code}"),
        false => code.to_owned(),
    };
    let lines = TextDiff::configure()
        .timeout(PATIENCE)
        .diff_lines(source, code.as_str());
    let diff = lines.unified_diff().header(&name, &name).to_string();
    match streams::has_color(&io::stdout()) {
        true => diff.lines().enumerate().map(colored).collect(),
        false => diff,
    }
}

fn colored((index, line): (usize, &str)) -> String {
    let color = match line.as_bytes().first() {
        _ if index < 2 => "1",
        Some(b'-') => "31",
        Some(b'+') => "32",
        Some(b'@') => "36",
        _ => return format!("{line}\n"),
    };
    format!("\x1b[{color}m{line}\x1b[0m\n")
}
