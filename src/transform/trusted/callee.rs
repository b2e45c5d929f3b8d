//! What a trusted site calls: a method of an operand, or a function from the runtime's table.
//!
//! Only the table has a callback or a private method. The file gets a function that fetches it at
//! the first use, and that engines inline:
//!
//! ```js
//! var _$plus0_;
//! function _$plus0(a, b) { return (_$plus0_ || (_$plus0_ = defined("plus", a, b)) || plus)(a, b); }
//! ```

use swc_common::Spanned;
use swc_ecma_ast::Ident;

use crate::{
    Language, Runtime,
    operators::{OPERATORS, Operator},
    text::string_literal,
    transform::{
        Rewriter,
        abi::{self, DEFINED, NAMESPACE},
    },
    trust::{Role, Service},
};

pub enum Verdict {
    Native,
    Call(Callee),
}

pub struct Callee {
    /// The operator whose definition this is.
    pub by: &'static Operator,
    /// Whether the right operand is the receiver.
    pub swapped: bool,
    way: Way,
    sign: Option<&'static str>,
}

enum Way {
    Name(String),
    Symbol,
    Table(usize),
}

#[derive(PartialEq, Eq)]
pub struct TableFunction {
    by: &'static Operator,
    id: usize,
    is_strict: bool,
}

impl Callee {
    pub fn is_method(&self) -> bool {
        !matches!(self.way, Way::Table(_))
    }

    /// The text before and after the call, which makes the site's result of the definition's.
    pub fn around(&self, is_inequality: bool) -> (&'static str, String) {
        let negates = is_inequality && self.by.token == "==";
        match (self.sign, negates) {
            (Some(sign), true) => ("!(", format!(" {sign} 0)")),
            (Some(sign), false) => ("(", format!(" {sign} 0)")),
            (None, true) => ("!", String::new()),
            (None, false) => ("", String::new()),
        }
    }
}

impl Rewriter<'_> {
    pub(super) fn verdict(&self, node: &impl Spanned, role: Role) -> Option<Verdict> {
        let (by, swapped, way, sign) = match self.analysis.trusted.of(node, role)? {
            Service::Native => return Some(Verdict::Native),
            Service::Method {
                by,
                name,
                swapped,
                sign,
            } => (by, *swapped, Way::Name(name.clone()), sign.as_deref()),
            Service::Symbol { by, swapped } if !self.analysis.hides_globals => {
                (by, *swapped, Way::Symbol, None)
            }
            Service::Table { by, id } if self.can_declare_functions() => {
                (by, false, Way::Table(*id), None)
            }
            Service::Symbol { .. } | Service::Table { .. } => return None,
        };
        let find = |token: &str| OPERATORS.iter().find(|it| it.unique_token() == token);
        let sign = match sign {
            Some(sign) => Some(find(sign)?.token),
            None => None,
        };
        Some(Verdict::Call(Callee {
            by: find(by)?,
            swapped,
            way,
            sign,
        }))
    }

    pub(super) fn callee(&self, node: &impl Spanned, role: Role) -> Option<Callee> {
        match self.verdict(node, role)? {
            Verdict::Native => None,
            Verdict::Call(callee) => Some(callee),
        }
    }

    /// What a script declares is global, and code that a test runner hoists cannot see its file.
    fn can_declare_functions(&self) -> bool {
        let is_commonjs = matches!(self.language, Language::Cjs | Language::Cts)
            || self.options.runtime == Runtime::Import;
        (self.is_module() || is_commonjs) && !self.analysis.has_hoisted_call
    }

    /// `.add` or `[Symbol.plus]` for a method, and otherwise the name of the file's function.
    pub(super) fn callee_name(&mut self, callee: &Callee) -> String {
        let by = callee.by;
        match &callee.way {
            Way::Name(name) if is_property_name(name) => format!(".{name}"),
            Way::Name(name) => format!("[{}]", string_literal(name)),
            Way::Symbol => {
                self.runtime_uses += 1;
                format!("[Symbol.{}]", by.name)
            }
            Way::Table(id) => {
                let is_strict = self.words().strict && by.converts();
                self.runtime_uses += 1;
                let function = TableFunction {
                    by,
                    id: *id,
                    is_strict,
                };
                let known = self.table_functions.iter().position(|it| *it == function);
                let index = known.unwrap_or(self.table_functions.len());
                self.table_functions
                    .extend(known.is_none().then_some(function));
                self.generated(&format!("{}{index}", by.name))
            }
        }
    }

    /// The whole call, for operands that are names.
    pub(super) fn call_text(&mut self, callee: &Callee, operands: &[&str]) -> String {
        let name = self.callee_name(callee);
        let mut arguments = operands.to_vec();
        let receiver = match callee.is_method() {
            true => arguments.remove(usize::from(callee.swapped).min(operands.len() - 1)),
            false => "",
        };
        format!("{receiver}{name}({})", arguments.join(", "))
    }

    /// The declarations of the functions that the sites have named. Until a definition has run,
    /// its function leaves the operands to the dispatcher.
    pub(in crate::transform) fn table_declarations(&mut self) -> String {
        let mut text = String::new();
        for (index, TableFunction { by, is_strict, .. }) in
            std::mem::take(&mut self.table_functions)
                .into_iter()
                .enumerate()
        {
            let namespace = format!("{}.{NAMESPACE}", self.define_operator());
            let name = self.generated(&format!("{}{index}", by.name));
            let parameters = match by.parameters {
                "" => "a".to_owned(),
                rest => format!("a, {rest}"),
            };
            let operands = if by.arity == 2 { "a, b" } else { "a" };
            let fetched = format!("{namespace}.{DEFINED}(\"{}\", {operands})", by.name);
            let dispatcher = match is_strict {
                true => abi::strict_dispatcher(by),
                false => by.name.to_owned(),
            };
            text += &format!(
                " var {name}_; function {name}({parameters}) {{ return ({name}_ || ({name}_ = {fetched}) || {namespace}.{dispatcher})({parameters}); }}"
            );
        }
        text
    }
}

fn is_property_name(name: &str) -> bool {
    name.starts_with(Ident::is_valid_start) && name.chars().all(Ident::is_valid_continue)
}
