//! Facts about a file that matter because a framework will compile our output.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::{Analysis, PREFIX};
use crate::hosts::Component;

#[derive(Default)]
pub struct Frameworks {
    /// The kind of file that the source is a block of.
    pub component: Option<Component>,
    pub uses_runes: bool,
    /// Where the functions end that hold JSX or call a hook.
    pub(super) rendering_ends: FxHashSet<usize>,
    /// Where each `await` and `yield` stands, in order, and where its function starts.
    pub(super) suspensions: Vec<(usize, Option<usize>)>,
}

impl Frameworks {
    /// Whether React Compiler may take on the function that ends here.
    pub fn renders(&self, function_end: usize) -> bool {
        self.component.is_none() && self.rendering_ends.contains(&function_end)
    }

    /// Whether an expression has an `await` or a `yield` of the code around it.
    pub fn suspends(&self, expression: &Range<usize>) -> bool {
        let all = &self.suspensions;
        let first = all.partition_point(|&(at, _)| at < expression.start);
        let mut inside = all[first..].iter().take_while(|it| it.0 < expression.end);
        inside.any(|(_, function)| function.is_none_or(|it| it < expression.start))
    }
}

impl Analysis {
    /// The blocks of a component see each other's names, so a `Symbol` or a `_$0` in one counts
    /// in the next.
    pub(super) fn note_other_blocks(&mut self, text: &str) {
        for word in text.split(|c: char| !c.is_alphanumeric() && c != '_' && c != '$') {
            self.hides_globals |= matches!(word, "Function" | "Symbol");
            if word.starts_with(PREFIX) {
                self.taken_names.push(word.into());
            }
        }
    }
}
