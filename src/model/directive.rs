//! The `'use overloading'` directive: its spelling, its words, and the warnings about it.

use swc_ecma_ast::{Expr, ExprStmt, Lit, Str};

use crate::{Fault, syntax::text::range};

const ON: &str = "use overloading";
const OFF: &str = "use no overloading";

/// What a directive turns on besides the operators.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(default)]
pub struct Words {
    pub assign: bool,
    pub index: bool,
    pub call: bool,
    pub strict: bool,
}

/// The words in force in some code, or `None` where its operators are not overloaded.
pub type Overloading = Option<Words>;

impl Words {
    pub const ALL: Self = Self {
        assign: true,
        index: true,
        call: true,
        strict: true,
    };
}

/// What a string in a directive prologue means to us.
pub enum Directive {
    Ours(Result<Overloading, Fault>),
    /// It hands the function's text to another thread or compiler, which has no runtime.
    RunsElsewhere,
    /// It leaves the function where it is.
    Harmless,
    Unknown,
}

impl Directive {
    pub fn of(string: &Str) -> Self {
        match spelling(string) {
            "worklet" | "use gpu" => Self::RunsElsewhere,
            "use strict" | "use memo" | "use no memo" => Self::Harmless,
            _ => read(string).map_or(Self::Unknown, Self::Ours),
        }
    }
}

/// Like `'use strict'`, a directive counts only when it is written without escapes.
fn spelling(string: &Str) -> &str {
    let raw = string.raw.as_deref().unwrap_or_default();
    raw.get(1..raw.len().saturating_sub(1)).unwrap_or_default()
}

/// What a string says as a directive, if it is one of ours.
pub fn read(string: &Str) -> Option<Result<Overloading, Fault>> {
    let text = spelling(string);
    if text == OFF {
        return Some(Ok(None));
    }
    let mut words = Words::default();
    if text == ON {
        return Some(Ok(Some(words)));
    }
    let list = text.strip_prefix(ON)?.strip_prefix(':')?;
    let mut at = range(string).end - 1 - list.len();
    for item in list.split(',') {
        match item.trim() {
            "assign" => words.assign = true,
            "index" => words.index = true,
            "call" => words.call = true,
            "strict" => words.strict = true,
            unknown => {
                let start = at + item.len() - item.trim_start().len();
                let message = match unknown {
                    "" => "a word is missing from the directive".to_owned(),
                    _ => format!("unknown word '{unknown}' in the directive"),
                };
                let fault = Fault::error(start..start + unknown.len(), message);
                let known =
                    "the words are assign, index, call and strict, with commas between them";
                return Some(Err(fault.help(known)));
            }
        }
        at += item.len() + 1;
    }
    Some(Ok(Some(words)))
}

/// The warning for a statement that looks like a directive of ours and has no effect.
pub(super) fn warn_if_ignored(statement: &ExprStmt, is_in_prologue: bool) -> Option<Fault> {
    let text = match statement.expr.unwrap_parens() {
        Expr::Lit(Lit::Str(string)) if statement.expr.is_lit() && read(string).is_some() => {
            let fault = Fault::warning(range(string), "this directive does nothing here");
            return (!is_in_prologue).then(|| fault.help(
                "move it to the top of the file or of a function body, before any import or other statement",
            ));
        }
        Expr::Lit(Lit::Str(string)) => string.value.as_str()?,
        Expr::Tpl(template) if template.exprs.is_empty() => &template.quasis.first()?.raw,
        _ => return None,
    };
    let text = text.trim().to_ascii_lowercase();
    if !text.starts_with("use") || !text.contains("overload") {
        return None;
    }
    let turns_off = text.split([' ', '-', '_']).any(|word| word == "no");
    let meant = if turns_off { OFF } else { ON };
    let fault = Fault::warning(
        range(&statement.expr),
        "this is not a directive, so it does nothing",
    );
    Some(fault.help(format!("it is spelt '{meant}', in plain quotes")))
}

/// The warning for a directive that turns overloading on in a `'worklet'` or a `'use gpu'` function.
pub(super) fn warn_of_missing_runtime(string: &Str) -> Fault {
    let message = "overloaded operators need the runtime, which is not there when a 'worklet' or 'use gpu' function runs";
    Fault::warning(range(string), message)
        .help("remove this directive, and call methods in place of overloaded operators")
}
