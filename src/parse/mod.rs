//! Parsing, within limits that keep every later pass from overflowing the stack.

mod depth;
mod guard;
mod stack;

use std::cell::Cell;

use swc_common::{BytePos, comments::Comments};
use swc_ecma_ast::{EsVersion, Program};
use swc_ecma_parser::{EsSyntax, Lexer, PResult, Parser, StringInput, Syntax, TsSyntax};

use self::guard::Guarded;
pub use self::stack::with_stack;
use crate::{
    Fault, Language,
    text::{end, range},
};

/// Call it inside [`with_stack`], and drop the tree there too.
pub fn parse(source: &str, language: Language) -> Result<Program, Vec<Fault>> {
    parse_with_comments(source, language, None)
}

pub fn parse_with_comments(
    source: &str,
    language: Language,
    comments: Option<&dyn Comments>,
) -> Result<Program, Vec<Fault>> {
    let attempt = |goal: Goal| parse_as(source, language, comments, goal);
    let commonjs: Goal = |parser| parser.parse_commonjs().map(Program::Script);
    let program = match language {
        Language::Mjs | Language::Mts => attempt(|it| it.parse_module().map(Program::Module)),
        Language::Cjs => attempt(commonjs),
        // CommonJS allows a little more at the top level: `return` and `new.target`.
        _ => {
            attempt(|it| it.parse_program()).or_else(|faults| attempt(commonjs).map_err(|_| faults))
        }
    }?;
    depth::check(&program, source.len()).map_err(|fault| vec![fault])?;
    Ok(program)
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
    comments: Option<&dyn Comments>,
    goal: Goal,
) -> Result<Program, Vec<Fault>> {
    let input = StringInput::new(source, BytePos(1), BytePos(source.len() as u32 + 1));
    let lexer = Lexer::new(syntax(language), EsVersion::EsNext, input, comments);
    let stopped_at = Cell::new(None);
    let mut parser = Parser::new_from(Guarded::new(lexer, source.len(), &stopped_at));
    let result = goal(&mut parser);
    if let Some(span) = stopped_at.get() {
        let fault = Fault::error(range(&span), "this is nested too deeply");
        return Err(vec![
            fault.help("move the inner parts into variables or functions"),
        ]);
    }
    let mut errors = parser.take_errors();
    match result {
        Ok(program) if errors.is_empty() => return Ok(program),
        Ok(_) => {}
        Err(error) => errors.push(error),
    }
    // After the first few, errors mostly follow from the earlier ones.
    let first = errors.iter().take(20);
    Err(first
        .map(|it| Fault::error(range(it), it.kind().msg()))
        .collect())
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
