//! `enum E { A, B = f() }` -> `var E; (function (E) { E[E["A"] = 0] = "A"; E[E["B"] = f()] = "B"; })(E || (E = {}));`

use swc_ecma_ast::{TsEnumDecl, TsEnumMember, TsEnumMemberId};
use swc_ecma_visit::VisitWith;

use super::{Stripper, constants::Value};
use crate::syntax::text::{end, next_token, range, start, string_literal};

impl Stripper<'_> {
    /// Compiles an enum whose statement starts at `from`.
    pub(super) fn enumeration(&mut self, node: &TsEnumDecl, from: usize, is_exported: bool) {
        let container = self.container(&node.id, is_exported);
        let (name, object) = (&node.id.sym, container.parameter);
        let header = from..self.find(end(&node.id), "{").start;
        let is_known = |it| self.constants.of_member(it).is_some_and(Value::is_known);
        match container.keyword.filter(|_| container.owner.is_none()) {
            // An enum of constants is printed as a pure call, which a bundler can drop if it is
            // unused.
            Some(keyword) if node.members.iter().all(is_known) => {
                let call = format!("/*#__PURE__*/ (function ({object}) ");
                self.replace(header, format!("{keyword} {name} = {call}"));
                let earlier = match self.symbols.is_top_level(&node.id) {
                    true => format!("{name} || "),
                    false => String::new(),
                };
                let close = format!("return {object}; }})({earlier}{{}});");
                self.replace(end(node) - 1..end(node), close);
            }
            _ => {
                self.replace(header, container.open());
                self.append(node, &container.close());
            }
        }

        self.containers.push(object);
        let mut previous = None;
        for member in &node.members {
            self.enum_member(member, previous, object);
            previous = Some(member);
            let next = next_token(self.source, end(member));
            if self.source[next..].starts_with(',') {
                self.erase(next..next + 1);
            }
        }
        self.containers.pop();
    }

    fn enum_member(&mut self, node: &TsEnumMember, previous: Option<&TsEnumMember>, object: &str) {
        let key = self.enum_key(node);
        let value = self.constants.of_member(node);
        let slot = format!("{object}[{key}]");
        // A number gets a reverse entry, from the value to the name. A string gets none.
        let (open, close) = match value {
            Some(Value::Text(_) | Value::UnknownText) => (format!("{slot} = "), ";".into()),
            Some(Value::External) => (
                format!("if (typeof ({slot} = "),
                format!(") !== \"string\") {object}[{slot}] = {key};"),
            ),
            _ => (format!("{object}[{slot} = "), format!("] = {key};")),
        };
        let can_count_from =
            |it| matches!(self.constants.of_member(it), None | Some(Value::External));
        let text = match (value.and_then(Value::literal), &node.init, previous) {
            (Some(literal), ..) => literal,
            (_, Some(initializer), _) => {
                self.replace(start(node)..start(initializer), open);
                initializer.visit_with(self);
                return self.insert(end(node), close);
            }
            // As with `tsc`, a member without an initializer is undefined after a string.
            (.., Some(previous)) if !can_count_from(previous) => "void 0".to_owned(),
            // In `enum E { A = Imported.Last, B }`, `tsc` reads `A` from the other file. This sees
            // one file, so `B` is computed at run time.
            (.., Some(previous)) => format!("{object}[{}] + 1", self.enum_key(previous)),
            _ => "0".to_owned(),
        };
        self.replace(range(node), format!("{open}{text}{close}"));
    }

    fn enum_key(&self, member: &TsEnumMember) -> String {
        match &member.id {
            TsEnumMemberId::Ident(it) => string_literal(&it.sym),
            TsEnumMemberId::Str(it) => match it.value.as_str() {
                Some(text) => string_literal(text),
                None => self.source[range(it)].to_owned(),
            },
        }
    }
}
