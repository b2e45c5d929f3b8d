//! Each folder of fixtures/ holds an `input` and what comes of it:
//!
//! - `output` and `optimized`, with a comment in place of the inlined runtime;
//! - `stdout.txt`, which both must print under node, as `main` beside the folder's other files;
//! - `warnings.txt` or `error.txt`.
//!
//! `UPDATE_FIXTURES=1 cargo test --workspace` writes them anew.

use std::{
    env, fs,
    path::{Path, PathBuf},
    process::Command,
};

use ovl_transpile::{Diagnostics, Language, Options, transpile};
use similar::TextDiff;

const RUNTIME_START: &str = "/* ovl-transpile runtime */";
const RUNTIME_END: &str = "})();";

#[test]
fn fixtures() {
    let folders = files_in(&Path::new(env!("CARGO_MANIFEST_DIR")).join("fixtures"));
    assert!(!folders.is_empty());
    let mut diffs = Vec::new();
    for folder in folders {
        for (name, actual) in results(&folder) {
            diffs.extend(compare(&folder.join(name), &actual));
        }
    }
    assert!(
        diffs.is_empty(),
        "\n{}\nSet UPDATE_FIXTURES=1 to accept these.",
        diffs.join("\n")
    );
}

fn files_in(folder: &Path) -> Vec<PathBuf> {
    fs::read_dir(folder)
        .unwrap()
        .map(|it| it.unwrap().path())
        .collect()
}

/// What each file of a fixture should hold. An empty one should not exist.
fn results(folder: &Path) -> Vec<(String, String)> {
    let input = files_in(folder)
        .into_iter()
        .find(|it| it.file_stem().unwrap() == "input")
        .unwrap();
    let filename = input.file_name().unwrap().to_str().unwrap().to_owned();
    let extension = Language::of(&filename).unwrap().stripped_extension();
    let source = fs::read_to_string(&input).unwrap();
    let [plain, optimized] = [false, true].map(|optimize| {
        transpile(
            &source,
            &Options {
                filename: filename.clone(),
                optimize,
                ..Options::default()
            },
        )
    });
    let (plain, optimized) = match (plain, optimized) {
        (Ok(plain), Ok(optimized)) => (plain, optimized),
        (plain, optimized) => {
            assert_eq!(plain, optimized);
            return vec![("error.txt".to_owned(), plain.unwrap_err().to_string())];
        }
    };
    let [printed, also_printed] = [&plain, &optimized].map(|it| run(folder, &it.code, extension));
    assert_eq!(
        printed,
        also_printed,
        "the forms of {} differ",
        folder.display()
    );
    vec![
        (format!("output.{extension}"), without_runtime(&plain.code)),
        (
            format!("optimized.{extension}"),
            without_runtime(&optimized.code),
        ),
        ("stdout.txt".to_owned(), printed),
        (
            "warnings.txt".to_owned(),
            Diagnostics(plain.warnings).to_string(),
        ),
        ("error.txt".to_owned(), String::new()),
    ]
}

fn without_runtime(code: &str) -> String {
    let Some((before, rest)) = code.split_once(RUNTIME_START) else {
        return code.to_owned();
    };
    let line = rest.lines().next().unwrap();
    let end = line.rfind(RUNTIME_END).unwrap() + RUNTIME_END.len();
    format!("{before}{RUNTIME_START}{}", &rest[end..])
}

fn run(folder: &Path, code: &str, extension: &str) -> String {
    let scratch = tempfile::tempdir().unwrap();
    for file in files_in(folder) {
        fs::copy(&file, scratch.path().join(file.file_name().unwrap())).unwrap();
    }
    let main = scratch.path().join(format!("main.{extension}"));
    fs::write(&main, code).unwrap();
    let output = Command::new("node")
        .arg(main)
        .env_remove("FORCE_COLOR")
        .output()
        .unwrap();
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(
        output.status.success(),
        "{} fails:\n{}",
        folder.display(),
        without_runtime(&errors)
    );
    String::from_utf8(output.stdout).unwrap()
}

/// The diff, if the file does not hold what it should.
fn compare(file: &Path, actual: &str) -> Option<String> {
    let expected = fs::read_to_string(file).unwrap_or_default();
    if expected == actual {
        return None;
    }
    if env::var_os("UPDATE_FIXTURES").is_some() {
        if actual.is_empty() {
            fs::remove_file(file)
        } else {
            fs::write(file, actual)
        }
        .unwrap();
        return None;
    }
    let diff = TextDiff::from_lines(expected.as_str(), actual);
    Some(
        diff.unified_diff()
            .header(&file.display().to_string(), "actual")
            .to_string(),
    )
}
