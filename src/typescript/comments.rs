//! Comments: those that stripping and printing would lose, and those that name JSX factories.

use swc_common::{
    BytePos, Spanned,
    comments::{Comment, Comments, SingleThreadedComments},
};
use swc_ecma_ast::{Ident, Program};

use crate::text::{end, is_line_end, is_space, next_token};

/// Where the top-level statements start.
pub fn statement_starts(program: &Program) -> Vec<BytePos> {
    match program {
        Program::Module(it) => it.body.iter().map(Spanned::span_lo).collect(),
        Program::Script(it) => it.body.iter().map(Spanned::span_lo).collect(),
    }
}

/// A removed statement takes its own comments with it. Any others above it, such as a licence
/// above `import type`, move to the next statement. `before` holds the earlier starts.
pub fn rescue(
    comments: &SingleThreadedComments,
    before: &[BytePos],
    program: &Program,
    source: &str,
) {
    let mut after = statement_starts(program);
    after.sort();
    let mut orphans = Vec::new();
    for &start in before {
        let leading = comments.take_leading(start).unwrap_or_default();
        if after.binary_search(&start).is_ok() {
            orphans.extend(leading);
            if !orphans.is_empty() {
                comments.add_leading_comments(start, std::mem::take(&mut orphans));
            }
            continue;
        }
        let apart = leading.iter().rposition(|it| stands_apart(it, source));
        let is_kept = |(index, it): &(usize, Comment)| Some(*index) <= apart || is_for_tools(it);
        orphans.extend(
            leading
                .into_iter()
                .enumerate()
                .filter(is_kept)
                .map(|it| it.1),
        );
    }
    // The printer puts these after the last statement, or alone if there is none.
    let last = program.span_hi();
    orphans.extend(comments.take_trailing(last).unwrap_or_default());
    comments.add_trailing_comments(last, orphans);
}

/// The parser hands the comments of `{ // why` and `a ? /* @__PURE__ */ b() : c` to the sign
/// before them. The printer looks for such comments only at the end of a node.
pub fn pass_on_from_signs(comments: &SingleThreadedComments, source: &str) {
    const SIGNS: [&str; 8] = ["{", "(", "[", ",", "?", ":", "=", "=>"];
    let (mut leading, mut trailing) = comments.borrow_all_mut();
    let follows_sign = |at: BytePos| {
        let before = &source[..at.0 as usize - 1];
        SIGNS.iter().any(|it| before.ends_with(it))
    };
    for (at, moved) in trailing.extract_if(|&at, _| follows_sign(at)) {
        let next = BytePos(next_token(source, at.0 as usize - 1) as u32 + 1);
        leading.entry(next).or_default().splice(..0, moved);
    }
}

/// Whether an empty line follows.
fn stands_apart(comment: &Comment, source: &str) -> bool {
    let gap = source[end(comment)..].chars().take_while(|&c| is_space(c));
    let gap = String::from_iter(gap).replace("\r\n", "\n");
    gap.matches(is_line_end).count() > 1
}

fn is_for_tools(comment: &Comment) -> bool {
    const MARKS: [&str; 5] = ["@license", "@preserve", "Copyright", "@jsx", "-environment"];
    comment.text.starts_with('!') || MARKS.iter().any(|it| comment.text.contains(it))
}

/// The `preact` of `/** @jsx preact.h */`.
pub fn pragma(comments: &SingleThreadedComments, name: &str) -> Option<String> {
    let (leading, trailing) = comments.borrow_all();
    let all = leading.values().chain(trailing.values()).flatten();
    let roots = all.filter_map(|comment| {
        let mut words = comment.text.split(|c| is_space(c) || c == '*');
        words.find(|&it| it == name)?;
        let root = words.find(|it| !it.is_empty())?.split('.').next()?;
        let is_name = !root.is_empty() && Ident::verify_symbol(root).is_ok();
        is_name.then_some((comment.span.lo, root))
    });
    roots.min().map(|(_, root)| root.to_owned())
}
