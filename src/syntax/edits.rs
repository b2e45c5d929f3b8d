//! Changes to the source, kept as a list and applied at once.
//!
//! Whatever no edit touches is copied, so comments, formatting and line numbers survive without
//! a printer.

use std::{cmp::Reverse, ops::Range};

use crate::syntax::text::is_word_byte;

#[derive(Clone)]
struct Edit {
    replaced: Range<usize>,
    text: String,
    /// The place in the source that the text maps to, if any.
    origin: Option<usize>,
}

impl Edit {
    fn is_empty(&self) -> bool {
        self.replaced.is_empty() && self.text.is_empty()
    }

    /// An insertion goes before a replacement that starts at the same place, and of two
    /// replacements the wider goes first.
    fn order(&self) -> impl Ord + use<> {
        let Range { start, end } = self.replaced;
        (start, start < end, Reverse(end))
    }
}

/// A place in the list that is filled in after later edits were made.
#[derive(Clone, Copy)]
pub struct Slot(usize);

/// The edits of one pass. They must not overlap, and applying or merging them asserts that.
///
/// Edits at one position apply in the order they were made, so a pass that opens a construct
/// before it visits the children and closes it afterwards nests correctly.
#[derive(Default)]
pub struct Edits(Vec<Edit>);

/// A run of the output with one origin. It starts at the offset `output` and ends at the next stretch.
#[derive(Clone, Copy, Debug)]
pub struct Stretch {
    pub output: usize,
    /// Where it was copied from, or what it stands for. Text of our own has no origin.
    pub origin: Option<usize>,
    pub copied: bool,
}

impl Stretch {
    /// The origin of a place in this stretch.
    pub fn origin_of(&self, output: usize) -> Option<usize> {
        Some(self.origin? + if self.copied { output - self.output } else { 0 })
    }
}

impl Edits {
    pub fn is_empty(&self) -> bool {
        self.0.iter().all(Edit::is_empty)
    }

    /// Replaces a range with text that stands for the source at `origin`.
    pub fn splice(
        &mut self,
        replaced: Range<usize>,
        text: impl Into<String>,
        origin: Option<usize>,
    ) {
        self.0.push(Edit {
            replaced,
            text: text.into(),
            origin,
        });
    }

    pub fn replace(&mut self, replaced: Range<usize>, text: impl Into<String>) {
        let origin = replaced.start;
        self.splice(replaced, text, Some(origin));
    }

    pub fn insert(&mut self, at: usize, text: impl Into<String>, origin: usize) {
        self.splice(at..at, text, Some(origin));
    }

    pub fn remove(&mut self, range: Range<usize>) {
        self.replace(range, "");
    }

    /// Keeps a place for text that must come before whatever is inserted there later.
    pub fn reserve(&mut self, at: usize) -> Slot {
        self.insert(at, "", at);
        Slot(self.0.len() - 1)
    }

    /// Gives up a slot that will not be filled. The list stays short, as most expressions need no edit.
    pub fn release(&mut self, slot: Slot) {
        if slot.0 + 1 == self.0.len() {
            self.0.pop_if(|edit| edit.is_empty());
        }
    }

    /// Puts text in front of what the slot already holds.
    pub fn prepend(&mut self, slot: Slot, text: &str, origin: Option<usize>) {
        let edit = &mut self.0[slot.0];
        edit.text.insert_str(0, text);
        edit.origin = origin;
    }

    pub fn append(&mut self, slot: Slot, text: &str) {
        self.0[slot.0].text.push_str(text);
    }

    /// Whether an edit starts strictly inside a range.
    pub fn has_any_inside(&self, range: &Range<usize>) -> bool {
        let is_inside = |at| range.start < at && at < range.end;
        let mut edits = self.0.iter().filter(|edit| !edit.is_empty());
        edits.any(|edit| is_inside(edit.replaced.start))
    }

    /// The first text that was put at or before `at` after the slot was reserved.
    pub fn first_text_after(&self, slot: Slot, at: usize) -> Option<&str> {
        let later = self.0[slot.0 + 1..].iter();
        let mut there = later.take_while(|edit| edit.replaced.start <= at);
        there
            .find(|edit| !edit.text.is_empty())
            .map(|edit| edit.text.as_str())
    }

    /// The text of the latest edit, if that edit ends at `position`.
    pub fn last_text_at(&self, position: usize) -> Option<&str> {
        let last = self.0.last().filter(|edit| edit.replaced.end == position)?;
        Some(&last.text)
    }

    /// Puts the edits in the order of the source. No slot can be filled afterwards.
    pub fn sort(&mut self) {
        self.0.retain(|edit| !edit.is_empty());
        self.0.sort_by_key(Edit::order);
    }

    /// Sorts the edits, and panics if two of them overlap.
    fn settle(&mut self) {
        self.sort();
        for (earlier, later) in self.0.iter().zip(self.0.iter().skip(1)) {
            let (earlier, later) = (&earlier.replaced, &later.replaced);
            assert!(
                earlier.end <= later.start,
                "the edits at {earlier:?} and {later:?} overlap"
            );
        }
    }

    /// A copy of those that change a part of the source. They must be sorted.
    pub fn within(&self, part: &Range<usize>) -> Self {
        let precedes = |it: &Edit| it.replaced.end <= part.start;
        let rest = self.0[self.0.partition_point(precedes)..].iter();
        let inside = rest.take_while(|it| it.replaced.start < part.end);
        let inside =
            inside.filter(|it| part.start <= it.replaced.start && it.replaced.end <= part.end);
        Self(inside.cloned().collect())
    }

    /// Adds the edits of a pass that knew nothing of these. At the same place, ours come first.
    ///
    /// An edit gives way to one of the other pass that covers it, since that pass has removed or
    /// moved the whole text: the rewrite erases the operand `(a as T)`, and the stripper only `as T`.
    /// Two edits may also share a part if one of them only removes text. Any other overlap would
    /// lose code, so it panics.
    pub fn merge(&mut self, mut other: Self) {
        if other.0.is_empty() {
            return;
        }
        self.settle();
        other.settle();
        self.0.append(&mut other.0);
        self.sort();
        let (mut done, mut was_removal) = (0, false);
        self.0.retain_mut(|Edit { replaced, text, .. }| {
            let is_removal = text.trim().is_empty();
            if replaced.start < done {
                if replaced.end <= done {
                    return false;
                }
                assert!(
                    is_removal || was_removal,
                    "the edit at {replaced:?} crosses another"
                );
                replaced.start = done;
            }
            (done, was_removal) = (replaced.end, is_removal);
            true
        });
    }

    /// The source with the edits applied, and its stretches if `with_stretches`.
    pub fn apply(self, source: &str, with_stretches: bool) -> (String, Vec<Stretch>) {
        self.apply_from(0, source, with_stretches)
    }

    /// A part of the source that holds all the edits, with them applied.
    pub fn apply_within(self, source: &str, part: Range<usize>) -> String {
        self.apply_from(part.start, &source[..part.end], false).0
    }

    fn apply_from(
        mut self,
        mut done: usize,
        source: &str,
        with_stretches: bool,
    ) -> (String, Vec<Stretch>) {
        self.settle();
        let added: usize = self.0.iter().map(|edit| edit.text.len() + 1).sum();
        let mut code = String::with_capacity(source.len() - done + added);
        let mut stretches = Vec::new();
        let mut write = |text: &str, origin, copied| {
            let Some(&first) = text.as_bytes().first() else {
                return;
            };
            // `return-x` must not become `returnFunction[…](x)`.
            if is_word_byte(first) && code.bytes().next_back().is_some_and(is_word_byte) {
                code.push(' ');
            }
            let output = code.len();
            stretches.extend(with_stretches.then_some(Stretch {
                output,
                origin,
                copied,
            }));
            code.push_str(text);
        };
        for edit in self.0 {
            write(&source[done..edit.replaced.start], Some(done), true);
            write(&edit.text, edit.origin, false);
            done = edit.replaced.end;
        }
        write(&source[done..], Some(done), true);
        (code, stretches)
    }
}

#[cfg(test)]
mod tests {
    use std::ops::Range;

    use super::Edits;

    fn replacing(list: &[(Range<usize>, &str)]) -> Edits {
        let mut edits = Edits::default();
        for (range, text) in list {
            edits.replace(range.clone(), *text);
        }
        edits
    }

    fn merged(
        source: &str,
        ours: &[(Range<usize>, &str)],
        theirs: &[(Range<usize>, &str)],
    ) -> String {
        let mut edits = replacing(ours);
        edits.merge(replacing(theirs));
        edits.apply(source, false).0
    }

    #[test]
    fn a_slot_is_filled_in_front_of_later_edits() {
        let mut edits = Edits::default();
        let outer = edits.reserve(0);
        edits.replace(0..1, "negated(");
        edits.insert(2, ")", 0);
        assert_eq!(edits.first_text_after(outer, 0), Some("negated("));
        edits.prepend(outer, "plus(", None);
        edits.replace(2..3, ", ");
        edits.insert(4, ")", 2);
        assert_eq!(edits.last_text_at(4), Some(")"));
        assert_eq!(edits.apply("-a+b", false).0, "plus(negated(a), b)");
    }

    #[test]
    fn two_words_stay_apart() {
        let edits = replacing(&[(6..7, "negated("), (8..8, ")")]);
        assert_eq!(edits.apply("return-x", false).0, "return negated(x)");
    }

    #[test]
    fn stretches_lead_back_to_the_source() {
        let (code, stretches) = replacing(&[(1..2, ", ")]).apply("a+bc", true);
        assert_eq!(code, "a, bc");
        let origin = |at| stretches.iter().rfind(|it| it.output <= at)?.origin_of(at);
        assert_eq!([0, 1, 2, 3, 4].map(origin), [0, 1, 1, 2, 3].map(Some));
    }

    #[test]
    fn a_part_takes_only_the_edits_inside_it() {
        let edits = replacing(&[(0..1, "A"), (2..3, "B"), (4..5, "C")]);
        assert_eq!(edits.within(&(1..4)).apply_within("a b c", 1..4), " B ");
    }

    #[test]
    #[should_panic(expected = "overlap")]
    fn overlapping_edits_are_refused() {
        replacing(&[(0..3, "x"), (1..1, "y")]).apply("abc", false);
    }

    #[test]
    fn an_edit_gives_way_to_one_of_the_other_pass_that_covers_it() {
        assert_eq!(merged("(a as T)", &[(0..8, "a")], &[(2..7, "")]), "a");
        assert_eq!(merged("abcd", &[(0..2, "")], &[(1..3, "")]), "d");
        assert_eq!(merged("a", &[(0..0, "1;")], &[(0..0, "2;")]), "1;2;a");
    }

    #[test]
    #[should_panic(expected = "overlap")]
    fn merging_does_not_hide_an_overlap_within_one_pass() {
        merged("abcd", &[(0..3, "x"), (1..2, "y")], &[(3..4, "")]);
    }

    #[test]
    #[should_panic(expected = "crosses")]
    fn merging_refuses_replacements_that_cross() {
        merged("abcd", &[(0..2, "x")], &[(1..3, "y")]);
    }
}
