//! Source maps, from the stretches that the output was spliced from.

mod comment;
mod input;
mod urls;

use swc_sourcemap::{SourceMap, SourceMapBuilder};

#[cfg(feature = "cli")]
pub use self::comment::linked_map_url;
pub use self::comment::{Comment, find_comment, source_map_url};
use crate::{
    Fault, Options,
    syntax::{
        edits::Stretch,
        text::{Cursor, is_word_byte},
    },
};

/// A place in the output, and the offset in the source that it stands for.
pub struct Point {
    pub line: u32,
    pub column: u32,
    pub origin: Option<usize>,
}

/// A point for each generated stretch and each call in it, and for each word and sign of the copied ones.
pub fn points_of(code: &str, stretches: &[Stretch]) -> Vec<Point> {
    let (mut points, mut cursor, bytes) = (Vec::new(), Cursor::new(code), code.as_bytes());
    let ends = stretches
        .iter()
        .skip(1)
        .map(|it| it.output)
        .chain([code.len()]);
    for (stretch, end) in stretches.iter().zip(ends) {
        let starts_token = |&at: &usize| {
            let continues_word = is_word_byte(bytes[at]) && is_word_byte(bytes[at - 1]);
            !bytes[at].is_ascii_whitespace() && !continues_word
        };
        // A reader of maps looks for a point on the same line, so each generated line needs its own.
        let starts_line = |&at: &usize| bytes[at - 1] == b'\n';
        // Rollup, as it chains maps, loses a column that is not exactly a point's.
        let starts_call = |at: &usize| {
            let mut after_name = bytes[*at..end].iter().skip_while(|&&it| is_word_byte(it));
            stretch.origin.is_some()
                && is_word_byte(bytes[*at])
                && starts_token(at)
                && after_name.next() == Some(&b'(')
        };
        let inside = (stretch.output + 1..end).filter(|at| {
            if stretch.copied {
                starts_token(at)
            } else {
                starts_line(at) || starts_call(at)
            }
        });
        for at in [stretch.output].into_iter().chain(inside) {
            cursor.advance_to(at);
            points.push(Point {
                line: cursor.line,
                column: cursor.column,
                origin: stretch.origin_of(at),
            });
        }
    }
    points
}

/// The map as JSON. It leads through the source's own map, if that has one.
pub fn encode(
    source: &str,
    points: &[Point],
    comment: Option<&Comment>,
    options: &Options,
    faults: &mut Vec<Fault>,
) -> String {
    let url = options.source_url.as_deref().unwrap_or(&options.filename);
    let earlier = input::read(comment, url, options).unwrap_or_else(|fault| {
        faults.push(fault);
        None
    });
    let mut builder = SourceMapBuilder::new(None);
    let sources = match &earlier {
        Some(map) => add_earlier_sources(&mut builder, map),
        None => vec![add_source(&mut builder, url.to_owned(), Some(source))],
    };

    let mut latest = None;
    for (point, place) in points.iter().zip(places(source, points)) {
        let found = place.and_then(|(line, column)| match &earlier {
            None => Some(Original {
                source: sources[0],
                line,
                column,
                name: None,
            }),
            Some(map) => trace(map, line, column, &sources),
        });
        let here = (point.line, found.map(|it| (it.source, it.line, it.column)));
        let repeats = latest.replace(here) == Some(here);
        if !repeats || found.is_some_and(|it| earlier.is_none() || it.name.is_some()) {
            let Original {
                line, column, name, ..
            } = found.unwrap_or_default();
            let source = found.map(|it| it.source);
            let name = name.map(|it| builder.add_name(it.to_owned().into()));
            builder.add_raw(point.line, point.column, line, column, source, name, false);
        }
    }
    let mut json = Vec::new();
    builder
        .into_sourcemap()
        .to_writer(&mut json)
        .expect("writing to memory succeeds");
    String::from_utf8(json).expect("JSON is UTF-8")
}

/// What a point leads back to.
#[derive(Clone, Copy, Default)]
struct Original<'a> {
    source: u32,
    line: u32,
    column: u32,
    name: Option<&'a str>,
}

/// Follows the earlier map. A name belongs to the token that has it, not to those that follow.
fn trace<'a>(map: &'a SourceMap, line: u32, column: u32, sources: &[u32]) -> Option<Original<'a>> {
    let token = map.lookup_token(line, column)?;
    let name = map.get_name(token.get_name_id()).map(|it| &**it);
    (token.get_dst_line() == line).then_some(Original {
        source: *sources.get(token.get_src_id() as usize)?,
        line: token.get_src_line(),
        column: token.get_src_col(),
        name: name.filter(|_| token.get_dst_col() == column),
    })
}

fn add_source(builder: &mut SourceMapBuilder, url: String, text: Option<&str>) -> u32 {
    let id = builder.add_source(url.into());
    builder.set_source_contents(id, text.map(|it| it.to_owned().into()));
    id
}

/// Copies the sources of the earlier map, and returns the new index of each.
fn add_earlier_sources(builder: &mut SourceMapBuilder, map: &SourceMap) -> Vec<u32> {
    let add = |id| {
        let url = map.get_source(id).map_or("", |it| it).to_owned();
        add_source(builder, url, map.get_source_contents(id).map(|it| &**it))
    };
    let sources: Vec<_> = (0..map.get_source_count()).map(add).collect();
    for &id in map.ignore_list().filter_map(|&it| sources.get(it as usize)) {
        builder.add_to_ignore_list(id);
    }
    sources
}

/// The line and column of each point's origin. A cursor only moves forwards, so the origins are sorted first.
fn places(source: &str, points: &[Point]) -> Vec<Option<(u32, u32)>> {
    let mut order: Vec<_> = points
        .iter()
        .enumerate()
        .filter_map(|(index, it)| Some((it.origin?, index)))
        .collect();
    order.sort();
    let (mut places, mut cursor) = (vec![None; points.len()], Cursor::new(source));
    for (origin, index) in order {
        cursor.advance_to(origin.min(source.len()));
        places[index] = Some((cursor.line, cursor.column));
    }
    places
}
