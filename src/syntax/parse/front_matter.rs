//! The front matter of an Astro page: a module that can also `return` a response.

use swc_ecma_ast::Program;

use crate::{Fault, Language};

/// The parser has no mode for that, so it reads a copy in which each `return` that it refuses is
/// another statement of the same length.
pub fn parse_front_matter(source: &str, language: Language) -> Result<Program, Vec<Fault>> {
    const KEYWORD: &str = "return";
    let mut text = source.to_owned();
    loop {
        let faults = match super::parse(&text, language) {
            Ok(program) => return Ok(program),
            Err(faults) => faults,
        };
        let mut is_changed = false;
        for Fault { range, .. } in faults.iter().filter(|it| it.message.starts_with("Return")) {
            let statement = text.get(range.clone());
            let stand_in = match statement.and_then(|it| it.strip_prefix(KEYWORD)) {
                None => continue,
                Some("") => ";     ",
                Some(rest) if rest.trim() == ";" => "      ",
                Some(_) => "throw ",
            };
            text.replace_range(range.start..range.start + KEYWORD.len(), stand_in);
            is_changed = true;
        }
        if !is_changed {
            return Err(faults);
        }
    }
}
