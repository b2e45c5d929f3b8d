//! The paths of TypeScript files, which get the extension of their output: `'./a.ts'` -> `'./a.js'`.

use std::ops::Range;

use swc_ecma_ast::{BinaryOp, CallExpr, Expr, NewExpr, Program};
use swc_ecma_visit::{Visit, VisitWith, noop_visit_type};

use super::Rewriter;
use crate::{
    Language,
    names::tools::bundlers::{asset_path, imported_path, path_terms},
    prefilter::names_typescript_file,
    syntax::{
        shapes::{as_text, unwrapped},
        text::{end, range, start},
    },
};

/// Renames a path that is known only at run time, as `tsc` does with a helper.
const RENAME: &str = r#"((path) => typeof path == "string" && !/\.d\.([cm]?|[^/]*\.)ts$/.test(path) ? path.replace(/^(\.\.?\/.*\.[cm]?)ts(x?)$/, "$1js$2") : path)("#;

/// How the paths that are not literals are renamed.
#[derive(Default)]
pub struct ComputedPaths {
    /// The literals that end such a path: `` `./${name}.ts` ``, `'./' + name + '.ts'`. Bundlers read these.
    endings: Vec<Range<usize>>,
    /// The paths whose text does not show whether they name a TypeScript file.
    unknown: Vec<Range<usize>>,
}

impl ComputedPaths {
    fn note(&mut self, path: &Expr) {
        let choices = match unwrapped(path) {
            Expr::Cond(it) => vec![&*it.cons, &*it.alt],
            _ => vec![path],
        };
        // Any other sum is a site, which may move its literals.
        let stays = |it: &Expr| !unwrapped(it).is_bin() || path_terms(path).is_some();
        let mut endings = Vec::new();
        for choice in choices {
            match names_typescript(choice) {
                Some(false) => {}
                Some(true) if stays(choice) => endings.extend(tail(choice).map(|it| it.1)),
                _ => return self.unknown.push(range(path)),
            }
        }
        self.endings.extend(endings);
    }
}

impl Visit for ComputedPaths {
    noop_visit_type!();

    fn visit_call_expr(&mut self, node: &CallExpr) {
        let path = imported_path(node).filter(|it| as_text(it).is_none());
        path.into_iter().for_each(|it| self.note(it));
        node.visit_children_with(self);
    }

    fn visit_new_expr(&mut self, node: &NewExpr) {
        let path = asset_path(node).filter(|it| as_text(it).is_none());
        path.into_iter().for_each(|it| self.note(it));
        node.visit_children_with(self);
    }
}

fn is_relative(path: &str) -> bool {
    path.starts_with("./") || path.starts_with("../")
}

/// The text that a path is sure to start with.
fn head(path: &Expr) -> Option<&str> {
    match unwrapped(path) {
        Expr::Bin(it) if it.op == BinaryOp::Add => head(&it.left),
        Expr::Tpl(it) => it.quasis.first()?.cooked.as_ref()?.as_str(),
        other => as_text(other),
    }
}

/// The text that a path is sure to end with, and the literal that does.
fn tail(path: &Expr) -> Option<(&str, Range<usize>)> {
    let path = unwrapped(path);
    match path {
        Expr::Bin(it) if it.op == BinaryOp::Add => tail(&it.right),
        Expr::Tpl(it) => {
            let last = it.quasis.last()?;
            Some((last.cooked.as_ref()?.as_str()?, start(last) - 1..end(it)))
        }
        _ => Some((as_text(path)?, range(path))),
    }
}

/// Whether a path is relative and names a TypeScript file, if its text shows that.
fn names_typescript(path: &Expr) -> Option<bool> {
    let is_whole = as_text(unwrapped(path)).is_some();
    let head = head(path).filter(|it| is_whole || !matches!(*it, "" | "." | ".."));
    let tail = tail(path).filter(|it| is_whole || it.0.contains('.'));
    let is_typescript = tail.map(|it| Language::of(it.0).is_some_and(Language::is_typescript));
    match (head.map(is_relative), is_typescript) {
        (Some(false), _) | (_, Some(false)) => Some(false),
        (is_relative, is_typescript) => is_relative.and(is_typescript),
    }
}

impl Rewriter<'_> {
    /// Call it before the rewrite, and `close_paths` after, so that [`RENAME`] encloses any site.
    pub(super) fn open_paths(&mut self, program: &Program) -> ComputedPaths {
        let mut paths = ComputedPaths::default();
        // JavaScript that names no TypeScript file is copied as it is.
        if self.options.rename_imports
            && (self.language.is_typescript() || names_typescript_file(self.source.as_bytes()))
        {
            program.visit_with(&mut paths);
        }
        for path in &paths.unknown {
            self.edits.insert(path.start, RENAME, path.start);
        }
        paths
    }

    pub(super) fn close_paths(&mut self, paths: ComputedPaths) {
        for path in paths.unknown {
            self.edits.insert(path.end, ")", path.start);
        }
        paths.endings.into_iter().for_each(|it| self.rename(it));
        if self.options.rename_imports {
            for specifier in &self.analysis.specifiers {
                if is_relative(&self.source[specifier.start + 1..]) {
                    self.rename(specifier.clone());
                }
            }
        }
    }

    /// Changes the extension at the end of a literal.
    fn rename(&mut self, literal: Range<usize>) {
        let end = literal.end - 1;
        let path = &self.source[literal.start + 1..end];
        if let Some(language) = Language::of(path).filter(|it| it.is_typescript())
            && let Some((_, extension)) = path.rsplit_once('.')
        {
            self.edits
                .replace(end - extension.len()..end, language.stripped_extension());
        }
    }
}
