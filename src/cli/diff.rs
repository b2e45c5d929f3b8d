//! `--diff`: the rewrite as a unified diff.

use std::{path::Path, time::Duration};

use clap::builder::styling::{AnsiColor, Style};
use similar::TextDiff;

use super::{
    host::{Host, Stream, System},
    report::shown,
};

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
    let mut search = TextDiff::configure();
    // WebAssembly has no clock for the library to read.
    if cfg!(not(target_family = "wasm")) {
        search.timeout(PATIENCE);
    }
    let lines = search.diff_lines(source, code.as_str());
    let diff = lines.unified_diff().header(&name, &name).to_string();
    match System::has_color(Stream::Stdout) {
        true => diff.lines().enumerate().map(colored).collect(),
        false => diff,
    }
}

fn colored((index, line): (usize, &str)) -> String {
    let style = match line.as_bytes().first() {
        _ if index < 2 => Style::new().bold(),
        Some(b'-') => AnsiColor::Red.on_default(),
        Some(b'+') => AnsiColor::Green.on_default(),
        Some(b'@') => AnsiColor::Cyan.on_default(),
        _ => return format!("{line}\n"),
    };
    format!("{style}{line}{style:#}\n")
}
