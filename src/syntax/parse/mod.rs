//! Parsing, within limits that keep every later pass from overflowing the stack.

mod culprit;
mod depth;
mod front_matter;
mod guard;
mod modifiers;
mod stack;
mod watched_tokens;

use std::{borrow::Cow, mem, ops::Range};

use swc_common::BytePos;
use swc_ecma_ast::{EsVersion, Program};
use swc_ecma_parser::{
    EsSyntax, Lexer, PResult, Parser, StringInput, Syntax, TsSyntax, error::Error,
};

#[cfg(target_family = "wasm")]
pub use self::stack::replay;
pub use self::{front_matter::parse_front_matter, stack::with_stack};
use self::{guard::Guarded, watched_tokens::WatchedTokens};
use crate::{
    Fault, Language,
    syntax::text::{end, is_line_end, next_token, range},
};

/// Call it inside [`with_stack`], and drop the tree there too.
pub fn parse(source: &str, language: Language) -> Result<Program, Vec<Fault>> {
    // The parser ends a statement at a line break after a top-level `await`. Where it has, it
    // reads a copy with spaces in place of the break.
    const RETRIES: usize = 32;
    // After the first few, errors mostly follow from the earlier ones.
    const MOST_ERRORS: usize = 20;

    let mut text = Cow::Borrowed(source);
    let mut retries = 0..RETRIES;
    loop {
        let mut faults = match parse_once(&text, language) {
            Ok(program) => return Ok(program),
            Err(faults) => faults,
        };
        let breaks = faults.iter().filter_map(|it| break_after_await(&text, it));
        let breaks: Vec<_> = breaks.collect();
        if breaks.is_empty() || retries.next().is_none() {
            faults.truncate(MOST_ERRORS);
            return Err(faults);
        }
        for gap in breaks {
            let spaces = " ".repeat(gap.len());
            text.to_mut().replace_range(gap, &spaces);
        }
    }
}

fn break_after_await(source: &str, fault: &Fault) -> Option<Range<usize>> {
    source
        .get(fault.range.clone())
        .filter(|&it| it == "await")?;
    let gap = fault.range.end..next_token(source, fault.range.end);
    source[gap.clone()].contains(is_line_end).then_some(gap)
}

fn parse_once(source: &str, language: Language) -> Result<Program, Vec<Fault>> {
    let attempt = |goal: Goal| parse_as(source, language, goal);
    let commonjs: Goal = |parser| parser.parse_commonjs().map(Program::Script);
    let (program, watched_tokens) = stack::catch(|| match language {
        Language::Mjs | Language::Mts => attempt(|it| it.parse_module().map(Program::Module)),
        Language::Cjs => attempt(commonjs),
        // CommonJS allows a little more at the top level: `return` and `new.target`.
        _ => {
            attempt(|it| it.parse_program()).or_else(|faults| attempt(commonjs).map_err(|_| faults))
        }
    })
    .map_err(|fault| vec![fault])??;
    depth::check(&program, source.len()).map_err(|fault| vec![fault])?;
    let faults = watched_tokens.dropped_decorators(&program);
    match faults.is_empty() {
        true => Ok(program),
        false => Err(faults),
    }
}

/// Where the last statement ends. Only comments follow.
pub fn code_end(program: &Program) -> usize {
    let last = match program {
        Program::Module(it) => it.body.last().map(end),
        Program::Script(it) => it.body.last().map(end),
    };
    last.unwrap_or(0)
}

type Goal = fn(&mut Parser<Guarded<'_>>) -> PResult<Program>;

fn parse_as(
    source: &str,
    language: Language,
    goal: Goal,
) -> Result<(Program, WatchedTokens), Vec<Fault>> {
    let input = StringInput::new(source, BytePos(1), BytePos(source.len() as u32 + 1));
    let lexer = Lexer::new(syntax(language), EsVersion::EsNext, input, None);
    let mut parser = Parser::new_from(Guarded::new(lexer, source));
    let result = goal(&mut parser);
    let errors = parser.take_errors();
    let watched_tokens = mem::take(&mut parser.input_mut().iter_mut().watched_tokens);
    let to_fault = |it: &Error| Fault::error(range(it), it.kind().msg());
    let fatal = match result {
        Ok(program) if errors.is_empty() => return Ok((program, watched_tokens)),
        Ok(_) => None,
        Err(error) => Some(watched_tokens.blame_await(to_fault(&error), source)),
    };
    Err(errors.iter().map(to_fault).chain(fatal).collect())
}

fn syntax(language: Language) -> Syntax {
    if language.is_typescript() {
        return Syntax::Typescript(TsSyntax {
            tsx: language == Language::Tsx,
            decorators: true,
            ..TsSyntax::default()
        });
    }
    Syntax::Es(EsSyntax {
        jsx: true,
        decorators: true,
        decorators_before_export: true,
        import_attributes: true,
        auto_accessors: true,
        explicit_resource_management: true,
        ..EsSyntax::default()
    })
}
