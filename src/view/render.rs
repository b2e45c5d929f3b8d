//! Writes a view, and notes where each piece of it came from.
//!
//! A view repeats and reorders parts of the source, which a list of edits cannot do.

use std::{mem, ops::Range};

use rustc_hash::{FxHashMap, FxHashSet};
use swc_ecma_ast::Program;

use super::{
    Argument, DirectCall, Lookup, Origin, Piece, TypedView, Verdict, ViewOptions, ViewSite,
    definitions::{Definitions, Patch},
    operation::Operation,
    order,
    sites::{Access, Construct, FoundSite, Target},
    surroundings::Surroundings,
};
use crate::syntax::text::Units;

pub fn view(
    program: &Program,
    source: &str,
    sites: &[FoundSite],
    definitions: Definitions,
    options: &ViewOptions,
) -> TypedView {
    let mut verdicts = vec![None; sites.len()];
    for &(index, verdict) in &options.verdicts {
        if let Some(slot) = verdicts.get_mut(index) {
            *slot = Some(verdict);
        }
    }
    let surroundings = Surroundings::of(program);
    let calls = options.calls.iter();
    let mut writer = Writer {
        surroundings: &surroundings,
        calls: calls.map(|it| ((it.site, &*it.operator), it)).collect(),
        always_true: options.always_true.iter().copied().collect(),
        has_ts_comments: source.contains("@ts-"),
        copies: Vec::new(),
        as_operand: None,
        depth: 0,
        arguments: Vec::new(),
        source,
        sites,
        patches: &definitions.patches,
        verdicts,
        probe: options.probe,
        undefined: &options.undefined,
        only_read: None,
        code: String::with_capacity(source.len()),
        pieces: Vec::new(),
        lookups: Vec::new(),
    };
    writer.render(0..source.len(), 0);
    writer.write(&definitions.appendix, source.len(), Origin::Definition);

    let (in_source, in_view) = (Units::new(source), Units::new(&writer.code));
    let piece = |piece: &Piece| Piece {
        view: in_view.at(piece.view),
        source: in_source.at(piece.source),
        origin: piece.origin,
    };
    let holds_site = |code: &Range<usize>| !writer.sites_starting_in(code).is_empty();
    let site = |site: &FoundSite| ViewSite {
        is_condition: surroundings.is_condition(&site.range),
        has_literal: surroundings.has_literal(&site.range),
        has_callback: surroundings
            .functions_in(&site.range)
            .iter()
            .any(holds_site),
        start: in_source.at(site.range.start),
        end: in_source.at(site.range.end),
        operator: operator(&site.construct).to_owned(),
        narrows: matches!(site.construct, Construct::Index { narrows: true, .. }),
        callee: match site.construct {
            Construct::Call { reported_at, .. } => Some(in_source.at(reported_at)),
            _ => None,
        },
    };
    let view_sites = sites.iter().map(site).collect();
    if writer.lookups.len() > 1 {
        let rank = order::ranks(program);
        (writer.lookups).sort_by_cached_key(|lookup| rank(sites[lookup.site].range.start));
    }
    let lookup = |lookup: Lookup| Lookup {
        offset: in_view.at(lookup.offset),
        ..lookup
    };
    let argument = |argument: &Argument| Argument {
        start: in_view.at(argument.start),
        end: in_view.at(argument.end),
        site: argument.site,
    };
    TypedView {
        lookups: writer.lookups.into_iter().map(lookup).collect(),
        arguments: writer.arguments.iter().map(argument).collect(),
        pieces: writer.pieces.iter().map(piece).collect(),
        sites: view_sites,
        code: writer.code,
        exported_definitions: definitions.exported,
    }
}

fn operator(construct: &Construct) -> &'static str {
    match construct {
        Construct::Binary { op, .. }
        | Construct::Compound { op, .. }
        | Construct::Update { op, .. } => op,
        Construct::Unary { operator, .. } => operator.token,
        Construct::Index { .. } => "[]",
        Construct::Delete { .. } => "delete",
        Construct::Call { .. } => "()",
    }
}

/// One step in writing a site.
#[derive(Clone)]
pub enum Part<'a> {
    Text(&'a str),
    /// Source, with the sites in it rewritten.
    Code(Range<usize>),
    /// Source, with the sites in it rewritten, for the copy of a target that is only read.
    Read(Range<usize>),
    /// Source, with only the sites that have a verdict rewritten.
    Settled(Range<usize>),
    /// An operator applied to two operands.
    Apply(&'a str, &'a Part<'a>, &'a Part<'a>),
    /// Only the lookup of its definition.
    LookUp(&'a str, &'a Part<'a>, &'a Part<'a>),
}
use Part::{Apply, Code, LookUp, Read, Settled, Text};

impl Part<'_> {
    /// The source of an operand.
    pub fn code(&self) -> Option<Range<usize>> {
        match self {
            Code(range) | Read(range) => Some(range.clone()),
            _ => None,
        }
    }
}

const NO_OPERAND: Part = Text("__ovl.none");

pub struct Writer<'a> {
    pub source: &'a str,
    pub surroundings: &'a Surroundings,
    pub has_ts_comments: bool,
    pub probe: bool,
    pub calls: FxHashMap<(usize, &'a str), &'a DirectCall>,
    sites: &'a [FoundSite],
    patches: &'a [Patch],
    verdicts: Vec<Option<Verdict>>,
    always_true: FxHashSet<usize>,
    undefined: &'a [String],
    /// The target of an assignment, while the copy of it that is only read is being written.
    only_read: Option<Range<usize>>,
    /// The sites for which a second copy of an operand is being written, the outermost first.
    pub copies: Vec<usize>,
    /// The site that is about to be written, if its result goes straight into another lookup.
    pub as_operand: Option<usize>,
    /// How many real calls are being written.
    pub depth: usize,
    pub code: String,
    pieces: Vec<Piece>,
    pub lookups: Vec<Lookup>,
    pub arguments: Vec<Argument>,
}

impl Writer<'_> {
    pub(super) fn range_of(&self, site: usize) -> Range<usize> {
        self.sites[site].range.clone()
    }

    /// The indices of the sites that start in a stretch of source.
    pub(super) fn sites_starting_in(&self, code: &Range<usize>) -> Range<usize> {
        let before = |at| self.sites.partition_point(|site| site.range.start < at);
        before(code.start)..before(code.end)
    }

    /// Whether a site is written as a lookup with its result, and nothing around that.
    pub(super) fn is_one_lookup(&self, site: usize) -> bool {
        let Construct::Binary { op, .. } = self.sites[site].construct else {
            return false;
        };
        let is_wrapped = matches!(op, "==" | "!=" | "in") || self.always_true.contains(&site);
        !is_wrapped && self.is_rewritten(site) && self.direct_call(site, op).is_none()
    }

    /// Whether a site's text may start with a parenthesis here.
    pub(super) fn may_open_parenthesis(&self, site: usize) -> bool {
        let last = self.pieces.last();
        let is_inside = last.is_some_and(|it| matches!(it.origin, Origin::Site(_)));
        is_inside || (self.surroundings).allows_parenthesis(self.sites[site].range.start)
    }

    /// Writes a second copy of an operand. It counts as generated, so that no answer about the source comes from it.
    pub(super) fn as_generated(&mut self, site: usize, operand: &Part) {
        self.copies.push(site);
        self.part(site, operand);
        self.copies.pop();
    }

    fn write(&mut self, text: &str, source: usize, origin: Origin) {
        if text.is_empty() {
            return;
        }
        let (source, origin) = match self.copies.first() {
            Some(&site) => (self.sites[site].range.start, Origin::Site(site)),
            None => (source, origin),
        };
        let last = self.pieces.last().map(|last| (last.source, last.origin));
        if origin == Origin::Copied || last != Some((source, origin)) {
            self.pieces.push(Piece {
                view: self.code.len(),
                source,
                origin,
            });
        }
        self.code.push_str(text);
    }

    /// Copies source, with the changes that definitions need.
    fn copy(&mut self, range: Range<usize>) {
        let patches = self.patches;
        let first = patches.partition_point(|patch| patch.replaced.start < range.start);
        let inside = |patch: &&Patch| patch.replaced.start < range.end;
        let mut done = range.start;
        for patch in patches[first..].iter().take_while(inside) {
            let before = &self.source[done..patch.replaced.start];
            self.write(before, done, Origin::Copied);
            for (text, copied_from) in &patch.text {
                match *copied_from {
                    Some(from) => self.moved(from..from + text.len()),
                    None => self.write(text, patch.replaced.start, Origin::Definition),
                }
            }
            done = patch.replaced.end.min(range.end);
        }
        self.write(&self.source[done..range.end], done, Origin::Copied);
    }

    /// Writes a part of a decorator, in its new place.
    fn moved(&mut self, range: Range<usize>) {
        let patches = mem::take(&mut self.patches);
        self.render(range, 0);
        self.patches = patches;
    }

    /// Writes source, and rewrites those of the sites from `first` on that lie inside it.
    fn render(&mut self, range: Range<usize>, first: usize) {
        let inside = self.sites_starting_in(&range);
        let mut done = range.start;
        for index in inside.start.max(first)..inside.end {
            let site = &self.sites[index];
            let fits = done <= site.range.start && site.range.end <= range.end;
            if fits && self.is_rewritten(index) {
                self.copy(done..site.range.start);
                self.site(index);
                done = site.range.end;
            }
        }
        self.copy(done..range.end);
    }

    fn is_rewritten(&self, index: usize) -> bool {
        let FoundSite {
            range, construct, ..
        } = &self.sites[index];
        let before = (self.patches).partition_point(|patch| patch.replaced.start <= range.start);
        // A patch already replaces the callee of a definition, and the parts of a decorator that has been moved.
        let patched = (self.patches[..before].last())
            .is_some_and(|it| range.start == it.replaced.start || range.end <= it.replaced.end);
        // Wrapping a callee loses `this`, assertions and guards, and the compiler reports every
        // callee that is no function anyway.
        let probed = self.probe
            && !matches!(construct, Construct::Call { .. })
            && !self.undefined.iter().any(|it| it == operator(construct));
        !patched && (probed || self.verdicts[index].is_some())
    }

    pub(super) fn parts(&mut self, index: usize, parts: &[Part]) {
        for part in parts {
            self.part(index, part);
        }
    }

    pub(super) fn part(&mut self, index: usize, part: &Part) {
        match part {
            Text(text) => self.write(text, self.sites[index].range.start, Origin::Site(index)),
            Code(range) => self.render(range.clone(), index + 1),
            Read(range) => {
                let outer = self.only_read.replace(range.clone());
                self.render(range.clone(), index + 1);
                self.only_read = outer;
            }
            Settled(range) => {
                let probe = mem::take(&mut self.probe);
                self.render(range.clone(), index + 1);
                self.probe = probe;
            }
            &Apply(operator, a, b) => self.apply(index, Operation { operator, a, b }),
            &LookUp(operator, a, b) => self.look_up(index, Operation { operator, a, b }, None),
        }
    }

    /// Writes a site. In the comments below, `op('+', a, b)` stands for either form of an operation.
    ///
    /// No rewrite starts with a parenthesis where the source could start a statement, since that
    /// would continue a line without a semicolon.
    fn site(&mut self, index: usize) {
        let site = &self.sites[index];
        // In `return-v`, the generated name must not join the keyword.
        if self.code.ends_with(|c: char| c.is_alphanumeric()) {
            self.write(" ", site.range.start, Origin::Definition);
        }
        match &site.construct {
            Construct::Binary { op, left, right } => self.binary(index, op, left, right),
            Construct::Unary { operator, operand } => {
                let op = operator.unique_token();
                let applied = Apply(&op, &Code(operand.clone()), &NO_OPERAND);
                self.parts(index, &[applied]);
            }
            Construct::Compound {
                applied,
                target,
                value,
                ..
            } => {
                self.store(index, applied.token, target, &Code(value.clone()), false);
            }
            Construct::Update {
                applied,
                target,
                prefix,
                needs_semicolon,
                ..
            } => {
                self.update(index, applied.token, target, *prefix);
                if *needs_semicolon {
                    self.part(index, &Text(";"));
                }
            }
            // `a[k]` -> `(op('[]', a, k), a[k])`, which still narrows.
            Construct::Index {
                object,
                key,
                narrows: true,
                starts_statement,
                ..
            } if self.verdicts[index].is_none() => {
                let open = Text(if *starts_statement { "0, (" } else { "(" });
                let applied = LookUp("?.[]", &Code(object.clone()), &Code(key.clone()));
                self.parts(
                    index,
                    &[
                        open,
                        applied,
                        Text(", "),
                        Settled(site.range.clone()),
                        Text(")"),
                    ],
                );
            }
            Construct::Index {
                object,
                key,
                access,
                optional,
                after_new,
                ..
            } => {
                let (object, key) = (Code(object.clone()), Code(key.clone()));
                let (open, close) = if *after_new { ("(", ")") } else { ("", "") };
                let only_read = self.only_read.as_ref() == Some(&site.range);
                let access = if only_read { Access::Read } else { *access };
                self.part(index, &Text(open));
                self.index(index, &object, &key, access, *optional);
                self.part(index, &Text(close));
            }
            Construct::Delete { object, key } => {
                let applied = Apply("delete", &Code(object.clone()), &Code(key.clone()));
                self.parts(index, &[applied]);
            }
            Construct::Call { optional, .. } => {
                let op = if *optional { "?.()" } else { "()" };
                self.part(index, &Apply(op, &Code(site.range.clone()), &NO_OPERAND));
            }
        }
    }

    /// `a + b` -> `op('+', a, b)`
    ///
    /// A comparison that is only being probed keeps narrowing: `a == (op('==', a, b), b)`.
    fn binary(&mut self, index: usize, op: &str, left: &Range<usize>, right: &Range<usize>) {
        let (a, b) = (Code(left.clone()), Code(right.clone()));
        let (a, b) = if op == "in" { (&b, &a) } else { (&a, &b) };
        if matches!(op, "==" | "!=" | "in") && self.verdicts[index].is_none() {
            let (before, after) = (Settled(left.start..right.start), Settled(right.clone()));
            let lookup = LookUp(op, a, b);
            self.parts(
                index,
                &[before, Text("("), lookup, Text(", "), after, Text(")")],
            );
        } else if self.always_true.contains(&index) {
            self.parts(
                index,
                &[Text("__ovl.condition("), Apply(op, a, b), Text(")()")],
            );
        } else {
            self.part(index, &Apply(op, a, b));
        }
    }

    /// `t += v` -> `t = op('+=', t, v)`. If the target is not written, it is `first(t, op('+=', t, v))`.
    fn store(&mut self, index: usize, op: &str, target: &Target, value: &Part, wrap: bool) {
        let read = Read(target.range.clone());
        let applied = Apply(op, &read, value);
        let writes = match self.verdicts[index] {
            Some(verdict) => verdict == Verdict::Overloaded,
            // A probe keeps the assignment to a variable, which narrows it. In JavaScript, an assignment
            // to a property would declare that property, so a probe leaves it out.
            None => target.is_name,
        };
        if writes {
            let (open, close) = if wrap {
                ("__ovl.first(", ")")
            } else {
                ("", "")
            };
            let target = Code(target.range.clone());
            let parts = [Text(open), target, Text(" = "), applied, Text(close)];
            self.parts(index, &parts);
        } else {
            let (open, comma) = (Text("__ovl.first("), Text(", "));
            self.parts(index, &[open, read.clone(), comma, applied, Text(")")]);
        }
    }

    /// `++t` -> `first(t = op('++', t, 1))`, and `t++` -> `first(t, t = op('++', t, 1))`
    fn update(&mut self, index: usize, op: &str, target: &Target, prefix: bool) {
        let (read, one) = (Read(target.range.clone()), Text("1"));
        if prefix {
            self.store(index, op, target, &one, true);
        } else if self.verdicts[index] == Some(Verdict::InPlace) {
            self.parts(index, &[Apply(op, &read, &one)]);
        } else {
            self.parts(index, &[Text("__ovl.first("), read, Text(", ")]);
            self.store(index, op, target, &one, false);
            self.part(index, &Text(")"));
        }
    }

    /// `a[k]` -> `op('[]', a, k)`, or as a target, `op('[]=', a, k)`. To be both, it is `place(read, write).ok`.
    fn index(&mut self, index: usize, object: &Part, key: &Part, access: Access, optional: bool) {
        let (read, write) = (Apply("[]", object, key), Apply("[]=", object, key));
        match access {
            _ if optional => self.part(index, &Apply("?.[]", object, key)),
            Access::Read => self.part(index, &read),
            Access::Write => self.part(index, &write),
            Access::ReadAndWrite => {
                let (open, close) = (Text("__ovl.place("), Text(").ok"));
                self.parts(index, &[open, read, Text(", "), write, close]);
            }
        }
    }
}
