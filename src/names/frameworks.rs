//! Facts about a file that matter because a framework will compile our output.

use std::ops::Range;

use super::{Analysis, PREFIX};
use crate::names::tools::Component;

#[derive(Default)]
pub struct Frameworks {
    /// The kind of file that the source is a block of.
    pub component: Option<Component>,
    pub uses_runes: bool,
    /// Whether a compiler will move its functions to other files, as Qwik's does.
    pub is_split: bool,
    /// Whether its imports show that its JSX and its `useThing` belong to another framework.
    pub(super) rules_out_react: bool,
    /// The functions that React Compiler may compile. After `settle`, they are sorted and do not overlap.
    pub(super) renders: Vec<Range<usize>>,
    /// Where each `await` and `yield` stands, in order, and where its function starts.
    pub(super) suspensions: Vec<(usize, Option<usize>)>,
}

impl Frameworks {
    pub(super) fn settle(&mut self) {
        if self.rules_out_react || self.component.is_some() {
            self.renders.clear();
        }
        self.suspensions.sort_unstable();
        self.renders.sort_unstable_by_key(|it| it.start);
        self.renders
            .dedup_by(|later, earlier| later.end <= earlier.end);
    }

    /// Whether a place is in a function that holds JSX, or in a component or a hook that calls a
    /// hook. React Compiler refuses `var` there, and cannot follow the optimized form.
    pub fn is_in_render(&self, position: usize) -> bool {
        let next = self.renders.partition_point(|it| it.end <= position);
        let function = self.renders.get(next);
        function.is_some_and(|it| it.contains(&position))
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
