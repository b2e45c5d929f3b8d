//! Which directive holds at each place in a file.

use std::ops::Range;

use swc_ecma_ast::Str;

use super::directive::{self, Directive, Overloading, Words};
use crate::{Fault, syntax::text::range};

pub(super) const WHOLE_FILE: Range<usize> = 0..usize::MAX;

#[derive(Default)]
pub struct Scopes {
    /// Each scope comes before those inside it.
    pub list: Vec<Scope>,
    /// The positions at which the state changes, in order, each with the state from there on.
    changes: Vec<(usize, State)>,
}

/// A file or a function whose own directive turns overloading on or off.
pub struct Scope {
    pub range: Range<usize>,
    /// The string that decides, with its quotes.
    pub directive: Range<usize>,
    pub overloading: Overloading,
}

/// What the directives around a place say about it.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct State {
    pub overloading: Overloading,
    /// It is inside a `'worklet'` or a `'use gpu'` function, where there will be no runtime.
    pub runs_elsewhere: bool,
    /// It is inside a function with a directive that we do not know, such as `'use server'`.
    /// Another compiler may move that function away from the variables around it.
    pub has_unknown_directive: bool,
}

impl Scopes {
    /// What holds outside all functions.
    pub fn of_file(&self) -> Overloading {
        self.list
            .first()
            .filter(|it| it.range == WHOLE_FILE)?
            .overloading
    }

    pub fn at(&self, position: usize) -> State {
        let passed = self.changes.partition_point(|&(at, _)| at <= position);
        self.changes[..passed]
            .last()
            .map_or_else(State::default, |&(_, state)| state)
    }

    /// Reads the directive prologue of a file or a function, and returns the state inside it.
    pub(super) fn add<'n>(
        &mut self,
        covered: Range<usize>,
        prologue: impl Iterator<Item = &'n Str>,
        outer: State,
        faults: &mut Vec<Fault>,
    ) -> State {
        let is_function = covered != WHOLE_FILE;
        let (mut state, mut deciding) = (outer, None);
        for string in prologue {
            match Directive::of(string) {
                Directive::Ours(reading) => {
                    deciding = Some(string);
                    // A linter's fix must not undo what a misspelt word was meant to turn on.
                    state.overloading = reading.unwrap_or_else(|fault| {
                        faults.push(fault);
                        Some(Words::ALL)
                    });
                }
                Directive::RunsElsewhere => {
                    state.runs_elsewhere = true;
                    if deciding.is_none() {
                        (deciding, state.overloading) = (Some(string), None);
                    }
                }
                Directive::Unknown => state.has_unknown_directive |= is_function,
                Directive::Harmless => {}
            }
        }
        if let Some(string) = deciding {
            if state.runs_elsewhere && state.overloading.is_some() {
                faults.push(directive::warn_of_missing_runtime(string));
            }
            self.list.push(Scope {
                range: covered.clone(),
                directive: range(string),
                overloading: state.overloading,
            });
        }
        if state != outer {
            self.changes
                .extend([(covered.start, state), (covered.end, outer)]);
        }
        state
    }

    /// Call it once all scopes have been added.
    pub(super) fn sort(&mut self) {
        self.changes.sort_by_key(|&(at, _)| at);
    }
}
