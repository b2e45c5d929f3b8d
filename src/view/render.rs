//! Writes a view, and notes where each piece of it came from.
//!
//! A view repeats and reorders parts of the source, which a list of edits cannot do.

use std::{mem, ops::Range};

use super::{
    Lookup, Origin, Piece, TypedView, Verdict, ViewOptions, ViewSite,
    definitions::{Definitions, Patch},
    sites::{Access, Construct, FoundSite, Target},
};
use crate::syntax::text::Units;

pub fn view(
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
    let mut writer = Writer {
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
    let site = |site: &FoundSite| ViewSite {
        start: in_source.at(site.range.start),
        end: in_source.at(site.range.end),
        operator: operator(&site.construct).to_owned(),
        narrows: matches!(site.construct, Construct::Index { narrows: true, .. }),
        callee: match site.construct {
            Construct::Call { reported_at, .. } => Some(in_source.at(reported_at)),
            _ => None,
        },
    };
    let lookup = |lookup: Lookup| Lookup {
        offset: in_view.at(lookup.offset),
        operands: lookup.operands.map(|at| in_view.at(at)),
        ..lookup
    };
    TypedView {
        lookups: writer.lookups.into_iter().map(lookup).collect(),
        pieces: writer.pieces.iter().map(piece).collect(),
        sites: sites.iter().map(site).collect(),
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
enum Part<'a> {
    Text(&'a str),
    /// Source, with the sites in it rewritten.
    Code(Range<usize>),
    /// The same, for a target that is read and not written.
    Read(Range<usize>),
    /// Source, with only the sites that have a verdict rewritten.
    Settled(Range<usize>),
    /// The application of an operator, up to its outcome.
    Apply(&'a str, &'a Part<'a>, &'a Part<'a>),
}
use Part::{Apply, Code, Read, Settled, Text};

const NO_OPERAND: Part = Text("__ovl.none");
const RESULT: Part = Text(".done()().ok");

struct Writer<'a> {
    source: &'a str,
    sites: &'a [FoundSite],
    patches: &'a [Patch],
    verdicts: Vec<Option<Verdict>>,
    probe: bool,
    undefined: &'a [String],
    only_read: Option<Range<usize>>,
    code: String,
    pieces: Vec<Piece>,
    lookups: Vec<Lookup>,
}

impl Writer<'_> {
    fn write(&mut self, text: &str, source: usize, origin: Origin) {
        if text.is_empty() {
            return;
        }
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
        let starting_before = |at| self.sites.partition_point(|site| site.range.start < at);
        let mut done = range.start;
        for index in starting_before(range.start).max(first)..starting_before(range.end) {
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
        // The callee of a definition, or a part of a decorator that has been moved.
        let patched = (self.patches[..before].last())
            .is_some_and(|it| range.start == it.replaced.start || range.end <= it.replaced.end);
        // Wrapping a callee loses `this`, assertions and guards, and the compiler reports every
        // callee that is no function anyway.
        let probed = self.probe
            && !matches!(construct, Construct::Call { .. })
            && !self.undefined.iter().any(|it| it == operator(construct));
        !patched && (probed || self.verdicts[index].is_some())
    }

    fn parts(&mut self, index: usize, parts: &[Part]) {
        for part in parts {
            self.part(index, part);
        }
    }

    fn part(&mut self, index: usize, part: &Part) {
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
            Apply(op, left, right) => {
                let result = match *op {
                    "!=" => "s.negate(s.f(...s.args))",
                    _ => "s.f(...s.args)",
                };
                let call = match self.probe {
                    true => format!(")).type, (s) => (s.verdict, {result}))"),
                    false => format!(")).type, (s) => {result})"),
                };
                // The inner parentheses are for a key such as `grid[x, y]`.
                self.parts(
                    index,
                    &[Text("__ovl.op('"), Text(op), Text("', __ovl.of((")],
                );
                self.part(index, left);
                let first = self.code.len() + ")).".len();
                self.part(index, &Text(")).type, __ovl.of(("));
                self.part(index, right);
                let end = self.code.len();
                self.part(index, &Text(&call));
                if self.probe {
                    self.lookups.push(Lookup {
                        site: index,
                        operator: (*op).to_owned(),
                        offset: end + ")).type, (s) => (".len(),
                        operands: [first, end + ")).".len()],
                    });
                }
            }
        }
    }

    /// No rewrite starts with a parenthesis where the source could start a statement, since that
    /// would continue a line without a semicolon.
    fn site(&mut self, index: usize) {
        let site = &self.sites[index];
        // As in `return-v`.
        if self.code.ends_with(|c: char| c.is_alphanumeric()) {
            self.write(" ", site.range.start, Origin::Definition);
        }
        match &site.construct {
            Construct::Binary { op, left, right } => self.binary(index, op, left, right),
            Construct::Unary { operator, operand } => {
                let op = operator.unique_token();
                let applied = Apply(&op, &Code(operand.clone()), &NO_OPERAND);
                self.parts(index, &[applied, RESULT]);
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
                let applied = Apply("?.[]", &Code(object.clone()), &Code(key.clone()));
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
                self.parts(index, &[applied, RESULT]);
            }
            Construct::Call { optional, .. } => {
                let (op, result) = match optional {
                    true => ("?.()", Text(".chain()?.().ok")),
                    false => ("()", RESULT),
                };
                let applied = Apply(op, &Code(site.range.clone()), &NO_OPERAND);
                self.parts(index, &[applied, result]);
            }
        }
    }

    /// `a + b` -> `op('+', a, b)`
    ///
    /// A comparison that is only being probed keeps narrowing: `a == (op('==', a, b), b)`.
    fn binary(&mut self, index: usize, op: &str, left: &Range<usize>, right: &Range<usize>) {
        let (a, b) = (Code(left.clone()), Code(right.clone()));
        let applied = match op {
            "in" => Apply(op, &b, &a),
            _ => Apply(op, &a, &b),
        };
        if matches!(op, "==" | "!=" | "in") && self.verdicts[index].is_none() {
            let (before, after) = (Settled(left.start..right.start), Settled(right.clone()));
            let parts = [before, Text("("), applied, Text(", "), after, Text(")")];
            self.parts(index, &parts);
        } else {
            self.parts(index, &[applied, RESULT]);
        }
    }

    /// `t += v` -> `t = op('+', t, v)`, or with nothing written, `first(t, op('+=', t, v))`
    fn store(&mut self, index: usize, op: &str, target: &Target, value: &Part, wrap: bool) {
        let read = Read(target.range.clone());
        let applied = Apply(op, &read, value);
        let writes = match self.verdicts[index] {
            Some(verdict) => verdict == Verdict::Overloaded,
            // An assignment narrows a variable. To a property, in JavaScript, it declares one.
            None => target.is_name,
        };
        if writes {
            let (open, close) = if wrap {
                ("__ovl.first(", ")")
            } else {
                ("", "")
            };
            let target = Code(target.range.clone());
            let parts = [
                Text(open),
                target,
                Text(" = "),
                applied,
                RESULT,
                Text(close),
            ];
            self.parts(index, &parts);
        } else {
            let (open, comma) = (Text("__ovl.first("), Text(", "));
            self.parts(
                index,
                &[open, read.clone(), comma, applied, RESULT, Text(")")],
            );
        }
    }

    /// `++t` -> `first(t = op('++', t, 1))`, and `t++` -> `first(t, t = op('++', t, 1))`
    fn update(&mut self, index: usize, op: &str, target: &Target, prefix: bool) {
        let (read, one) = (Read(target.range.clone()), Text("1"));
        if prefix {
            self.store(index, op, target, &one, true);
        } else if self.verdicts[index] == Some(Verdict::InPlace) {
            self.parts(index, &[Apply(op, &read, &one), RESULT]);
        } else {
            self.parts(index, &[Text("__ovl.first("), read, Text(", ")]);
            self.store(index, op, target, &one, false);
            self.part(index, &Text(")"));
        }
    }

    /// `a[k]` -> `op('[]', a, k).done()().ok`. That is a property, so it can be any construct of target.
    fn index(&mut self, index: usize, object: &Part, key: &Part, access: Access, optional: bool) {
        let (read, write) = (Apply("[]", object, key), Apply("[]=", object, key));
        match access {
            _ if optional => self.parts(
                index,
                &[Apply("?.[]", object, key), Text(".chain()?.().ok")],
            ),
            Access::Read => self.parts(index, &[read, RESULT]),
            Access::Write => self.parts(index, &[write, RESULT]),
            Access::ReadAndWrite => {
                let (open, close) = (Text("__ovl.place("), Text(").ok"));
                self.parts(
                    index,
                    &[open, read, RESULT, Text(", "), write, RESULT, close],
                );
            }
        }
    }
}
