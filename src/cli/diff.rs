//! `--diff`: the rewrite as a unified diff.

use std::path::Path;

use clap::builder::styling::{AnsiColor, Style};
use similar::TextDiff;

use super::{
    report::shown,
    system::{Platform, Stream, System},
};

/// Empty when nothing changed.
pub fn unified(path: &Path, source: &str, code: &str) -> String {
    let name = shown(path);
    // Whether the output keeps a byte-order mark is no part of the rewrite.
    let code = code.trim_start_matches('\u{feff}');
    let code = &match source.starts_with('\u{feff}') {
        true => format!("\u{feff}{code}"),
        false => code.to_owned(),
    };
    // The library bounds its own search. A time limit would make the diff depend on the machine.
    let lines = TextDiff::from_lines(source, code.as_str());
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
