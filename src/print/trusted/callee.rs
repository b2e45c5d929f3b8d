//! What a trusted site calls: a method of an operand, or a function from the runtime's table.

use swc_common::Spanned;
use swc_ecma_ast::Ident;

use super::functions::FileFunction;
use crate::{
    model::verdicts::Role,
    operators::{OPERATORS, Operator},
    options::Service,
    print::{
        Rewriter,
        fragment::{Fragment, Precedence, fragment},
        site::SiteText,
    },
    syntax::text::string_literal,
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
    /// For a definition of `<=>`, the operator that compares its result with 0.
    sign: Option<&'static str>,
}

/// How a definition is reached: by a method's name, by the operator's symbol, or through the table.
enum Way {
    Name(String),
    Symbol,
    Table(usize),
}

impl Callee {
    pub fn is_method(&self) -> bool {
        !matches!(self.way, Way::Table(_))
    }

    /// The text before and after the call that makes the site's result of the definition's, and
    /// the precedence of the whole: `a != b` -> `!a.equals(b)`, `a < b` -> `(a.compare(b) < 0)`
    pub fn around(&self, is_inequality: bool) -> (&'static str, String, Precedence) {
        let negates = is_inequality && self.by.token == "==";
        match (self.sign, negates) {
            (Some(sign), true) => ("!(", format!(" {sign} 0)"), Precedence::Unary),
            (Some(sign), false) => ("(", format!(" {sign} 0)"), Precedence::Primary),
            (None, true) => ("!", String::new(), Precedence::Unary),
            (None, false) => ("", String::new(), Precedence::Call),
        }
    }
}

impl Rewriter<'_> {
    pub(in crate::print) fn verdict(&self, node: &impl Spanned, role: Role) -> Option<Verdict> {
        // Svelte reads the text of an assignment, and `svelte.rs` knows what it must see.
        if self.options.trusted.is_empty() || self.svelte.compiles {
            return None;
        }
        let (by, swapped, way, sign) = match self.model.trusted.of(node, role)? {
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

    pub(in crate::print) fn callee(&self, node: &impl Spanned, role: Role) -> Option<Callee> {
        match self.verdict(node, role)? {
            Verdict::Native => None,
            Verdict::Call(callee) => Some(callee),
        }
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
            Way::Table(id) => self.file_function(FileFunction::Table {
                by,
                id: *id,
                is_strict: self.words().strict && by.converts(),
            }),
        }
    }

    /// The call around two operands that stay in their order.
    pub(in crate::print) fn trusted_site(&mut self, callee: &Callee) -> SiteText {
        let call = self.callee_name(callee) + "(";
        match callee.is_method() {
            true => SiteText::call(String::new(), call),
            false => SiteText::call(call, ", ".to_owned()),
        }
    }

    /// The whole call, for operands that are names.
    pub(in crate::print) fn call_of(&mut self, callee: &Callee, operands: &[&str]) -> Fragment {
        let name = self.callee_name(callee);
        let mut arguments = operands.to_vec();
        let receiver = match callee.is_method() {
            true => arguments.remove(usize::from(callee.swapped).min(operands.len() - 1)),
            false => "",
        };
        fragment!(Call, "{receiver}{name}({})", arguments.join(", "))
    }
}

fn is_property_name(name: &str) -> bool {
    name.starts_with(Ident::is_valid_start) && name.chars().all(Ident::is_valid_continue)
}
