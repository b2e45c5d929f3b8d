//! A file's part of the table, and the declarations that publish it.

use crate::{operators::Operator, syntax::text::string_literal};

/// The fields of an entry. The strings are types.
pub struct Entry<'a> {
    pub operator: &'static Operator,
    pub left: &'a str,
    /// `None` for a definition on one type.
    pub right: Option<&'a str>,
    pub commutative: bool,
    pub receiver: &'a str,
    pub function: &'a str,
    /// For a definition of `==`, where `!=` looks for `not`.
    pub options: Option<String>,
    /// The pair of types for messages, if `left` or `right` would be hard to read there.
    pub shown: Option<String>,
}

pub struct Table {
    file_id: u32,
    name: String,
    pub is_typescript: bool,
    entries: Vec<String>,
}

impl Table {
    pub fn new(file_id: u32, is_typescript: bool) -> Self {
        Self {
            file_id,
            name: format!("__ovl_{file_id}"),
            is_typescript,
            entries: Vec::new(),
        }
    }

    pub fn add(&mut self, entry: Entry) {
        let options = entry.options.map(|it| format!(", options: {it}"));
        let shown = entry.shown.map(|it| format!(", shown: {it}"));
        let id = format!("{}:{}", self.file_id, self.entries.len());
        self.entries.push(format!(
            "{{ id: '{id}', op: {}, left: {}, right: {}, commutative: {}, receiver: '{}', fn: {}{}{} }}",
            string_literal(&entry.operator.unique_token()),
            entry.left,
            entry.right.unwrap_or("unknown"),
            entry.commutative && entry.operator.commutes,
            entry.receiver,
            entry.function,
            options.unwrap_or_default(),
            shown.unwrap_or_default(),
        ));
    }

    /// A name for the function of the entry that is added next.
    pub fn fresh_name(&self) -> String {
        format!("{}_{}", self.name, self.entries.len())
    }

    /// The name that the shared declarations import from a JavaScript file.
    pub fn exported_name(&self) -> Option<String> {
        (!self.entries.is_empty() && !self.is_typescript).then(|| self.name.clone())
    }

    /// What goes after the source. `declarations` is the module that views share.
    pub fn appendix(&self, declarations: &str) -> String {
        let (name, entries) = (&self.name, self.entries.join(" | "));
        let shared = format!("typeof import({})", string_literal(declarations));
        let mut lines = vec![self.alias(&format!("{name}_shared"), &shared)];
        if !entries.is_empty() {
            lines.push(self.alias(name, &entries));
        }
        if !entries.is_empty() && self.is_typescript {
            // The configuration decides whether a file is a module, so there is a line for each case.
            let member = format!("interface __ovl_Found {{ {name}: {name} }}");
            lines.extend([format!("declare global {{ {member} }}"), member]);
        }
        let ignored = |line: &String| format!("\n// @ts-ignore\n{line}");
        // A `@ts-expect-error` on the source's last line applies to this empty statement, and not to ours.
        format!("\n;{}\n", lines.iter().map(ignored).collect::<String>())
    }

    fn alias(&self, name: &str, definition: &str) -> String {
        match self.is_typescript {
            true => format!("type {name} = {definition};"),
            false => format!(
                "/** @typedef {{{}}} {name} */;",
                definition.replace("*/", r"*\/")
            ),
        }
    }
}
