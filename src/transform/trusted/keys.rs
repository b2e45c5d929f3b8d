//! A key that is declared as a tuple is read by index: `get([i, j]: Cell)` -> `get({0: i, 1: j}: Cell)`
//!
//! An array pattern runs an iterator. That makes the method too large to inline, so each
//! `m[[i, j]]` allocates its key, and takes over twice as long on the newest V8.

use swc_ecma_ast::Pat;

use crate::{sites::decorator::Method, text::start, transform::Rewriter};

impl Rewriter<'_> {
    /// For a method with an `@operator`.
    pub(in crate::transform) fn index_tuple_key(&mut self, method: &Method) {
        let key = method.function.params.get(usize::from(method.is_static));
        let Some(pattern) = key.and_then(|it| it.pat.as_array()) else {
            return;
        };
        let Some(annotation) = pattern.type_ann.as_deref() else {
            return;
        };
        let has_only_names = pattern
            .elems
            .iter()
            .all(|it| matches!(it, Some(Pat::Ident(_))));
        if !has_only_names || !self.analysis.trusted.is_tuple(&annotation.type_ann) {
            return;
        }
        // Only blanks may stand before the colon, so that this bracket is in no comment.
        let brackets = self.source[start(pattern)..start(annotation)].trim_end();
        if !brackets.ends_with(']') || brackets.contains("//") {
            return;
        }
        let (open, close) = (start(pattern), start(pattern) + brackets.len() - 1);
        self.edits.replace(open..open + 1, "{");
        for (index, name) in pattern.elems.iter().flatten().enumerate() {
            self.edits
                .insert(start(name), format!("{index}: "), start(name));
        }
        self.edits.replace(close..close + 1, "}");
    }
}
