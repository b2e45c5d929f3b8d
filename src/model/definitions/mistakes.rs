//! Finds code that is valid JavaScript, but cannot mean what it seems to.

use swc_ecma_ast::{
    BinExpr, BinaryOp, CallExpr, Decorator, Expr, ExprOrSpread, Lit, MemberExpr, Program,
};
use swc_ecma_visit::{Visit, VisitWith, noop_visit_type};

use super::{
    call::{self, TypeExpression},
    decorator,
};
use crate::{
    Fault,
    model::{Model, directive::Scopes, sites::Context},
    prefilter,
    syntax::{
        shapes::{as_text, unwrapped},
        text::{range, start},
    },
};

/// The warnings for a file.
pub fn find(source: &str, program: &Program, model: &Model) -> Vec<Fault> {
    let mut finder = Finder {
        source,
        program,
        model,
        scopes: None,
        faults: Vec::new(),
    };
    if prefilter::defines_or_has_words(source.as_bytes()) {
        program.visit_with(&mut finder);
    }
    finder.faults
}

/// Why an expression cannot be a type in a definition.
pub(super) struct NoType {
    pub message: &'static str,
    pub help: String,
}

impl NoType {
    pub fn of(expr: &Expr) -> Option<Self> {
        let expr = unwrapped(expr);
        let (message, class) = match expr {
            Expr::Lit(Lit::Str(_)) | Expr::Tpl(_) => {
                let text = as_text(expr).unwrap_or_default();
                let is_name =
                    text.starts_with(char::is_uppercase) && text.chars().all(char::is_alphanumeric);
                let class = class_for(text).or(is_name.then_some(text));
                ("a string is not a type", class)
            }
            Expr::Lit(Lit::Num(_)) => ("a number is not a type", Some("Number")),
            Expr::Lit(Lit::BigInt(_)) => ("a BigInt is not a type", Some("BigInt")),
            Expr::Lit(Lit::Bool(_)) => ("a boolean is not a type", Some("Boolean")),
            Expr::Lit(Lit::Regex(_)) => ("a regular expression is not a type", Some("RegExp")),
            Expr::Array(_) => return Some(Self::several("a list is not a type")),
            Expr::Bin(it) if it.op == BinaryOp::BitOr => {
                return Some(Self::several("a union is not a type"));
            }
            Expr::Arrow(_) => ("an arrow function is not a type", None),
            Expr::Bin(it) if it.op.may_short_circuit() => return None,
            Expr::Bin(_) | Expr::Unary(_) => ("the result of this operator is not a type", None),
            _ => return None,
        };
        let help = match class {
            Some(class) => format!("write the class itself: {class}"),
            None => "write the class itself, such as Number or Vector".to_owned(),
        };
        Some(Self { message, help })
    }

    fn several(message: &'static str) -> Self {
        let help = "name one class, and make a definition for each other one".to_owned();
        Self { message, help }
    }
}

/// The class for what `typeof` or TypeScript calls a type.
fn class_for(name: &str) -> Option<&'static str> {
    Some(match name {
        "number" => "Number",
        "string" => "String",
        "bigint" => "BigInt",
        "boolean" => "Boolean",
        "symbol" => "Symbol",
        "function" => "Function",
        "object" | "any" | "unknown" => "Object",
        _ => return None,
    })
}

struct Finder<'a> {
    source: &'a str,
    program: &'a Program,
    model: &'a Model,
    /// Few files need them.
    scopes: Option<Scopes>,
    faults: Vec<Fault>,
}

impl<'a> Finder<'a> {
    fn warn(&mut self, expr: &Expr, message: &str, help: &str) {
        let fault = Fault::warning(range(expr), message);
        self.faults.push(fault.help(help));
    }

    fn context_at(&mut self, position: usize) -> Context<'a> {
        let scopes = self.scopes.get_or_insert_with(|| Scopes::of(self.program));
        Context {
            model: self.model,
            scope: scopes.at(position),
            inside_with: false,
        }
    }

    /// `m[i, j]` is `m[j]`. Formatters print it as `m[(i, j)]`, so parentheses excuse nothing.
    fn key(&mut self, key: &Expr, dispatches: impl FnOnce(Context) -> bool) {
        let Some(list) = unwrapped(key).as_seq() else {
            return;
        };
        // `cache[last = f(), last]` is meant as it stands.
        let mut discarded = list.exprs.iter().rev().skip(1);
        if discarded.all(|it| unwrapped(it).is_assign()) || !dispatches(self.context_at(start(key)))
        {
            return;
        }
        let text = &self.source[range(list)];
        let is_short = text.len() <= 40 && !text.contains(char::is_control);
        let help = format!(
            "to pass them all, put them in an array: [{}]",
            if is_short { text } else { "i, j" }
        );
        let message = "only the last of these is the key: a comma discards what is before it";
        self.warn(unwrapped(key), message, &help);
    }

    /// `@operator('*', number)`. A global of that name may exist, so this is no error.
    fn type_name(&mut self, expr: &Expr) {
        if let Some(name) = unwrapped(expr).as_ident()
            && let Some(class) = class_for(&name.sym)
            && self.model.names.bindings.declaration(name).is_none()
        {
            let message = format!("'{}' is not a class", name.sym);
            self.warn(expr, &message, &format!("write {class}"));
        }
    }

    /// A call that throws is no error of ours: the program may catch it.
    fn written_type(&mut self, expr: &Expr) {
        match NoType::of(expr) {
            Some(NoType { message, help }) => self.warn(expr, message, &help),
            None => self.type_name(expr),
        }
    }

    fn definition(&mut self, arguments: &[ExprOrSpread]) {
        let [first, second, rest @ ..] = arguments else {
            return;
        };
        if arguments.iter().any(|it| it.spread.is_some()) {
            return;
        }
        let (first, second) = (unwrapped(&first.expr), unwrapped(&second.expr));
        if let Some(types) = second.as_array() {
            let types = types.elems.iter().flatten();
            for written in types.filter(|it| it.spread.is_none()) {
                self.written_type(&written.expr);
            }
        } else if rest.is_empty() || second.is_arrow() || second.is_fn_expr() || !may_be_text(first)
        {
            self.type_expression(first, rest.first().map(|it| &*it.expr));
        }
    }

    /// What was meant as `defineOperator(A + B, fn, options)`.
    fn type_expression(&mut self, first: &Expr, options: Option<&Expr>) {
        if let Some(update) = first.as_update().filter(|it| !it.prefix) {
            let help = format!(
                "write {0}Type for both forms of the operator, or 'x{0}', [Type] for the postfix one alone",
                update.op
            );
            return self.warn(first, "this does not say which operator to define", &help);
        }
        let Some(expression) = TypeExpression::of(first) else {
            return;
        };
        let known = self.faults.len();
        if let Some(binary) = first.as_bin() {
            self.written_type(&binary.left);
            self.written_type(&binary.right);
        }
        if self.faults.len() > known {
            return;
        }
        let spelling = format!("'{}', [types]", expression.token);
        if !expression.has_only_names() {
            let message =
                "this is evaluated: an expression of types has only names and dotted names";
            self.warn(
                first,
                message,
                &format!("name each type, or write {spelling}"),
            );
        } else if let Some(options) = options.filter(|it| !unwrapped(it).is_object()) {
            let message = "the options after an expression of types must be an object literal";
            let help = format!("write {{ ...options }}, or {spelling} for the expression");
            self.warn(options, message, &help);
        }
    }
}

/// Whether an expression could compute an operator's token.
fn may_be_text(expr: &Expr) -> bool {
    match expr {
        Expr::Bin(it) => it.op == BinaryOp::Add || it.op.may_short_circuit(),
        _ => !expr.is_unary() && !expr.is_update(),
    }
}

impl Visit for Finder<'_> {
    noop_visit_type!();

    fn visit_member_expr(&mut self, node: &MemberExpr) {
        if let Some(key) = node.prop.as_computed() {
            self.key(&key.expr, |context| context.dispatches_index(node));
        }
        node.visit_children_with(self);
    }

    fn visit_bin_expr(&mut self, node: &BinExpr) {
        if node.op == BinaryOp::In {
            self.key(&node.left, |context| context.dispatches_in(node));
        }
        node.visit_children_with(self);
    }

    fn visit_call_expr(&mut self, node: &CallExpr) {
        let callee = node.callee.as_expr();
        if callee.is_some_and(|it| call::is_define_operator(it, &self.model.names.bindings)) {
            self.definition(&node.args);
        }
        node.visit_children_with(self);
    }

    fn visit_decorator(&mut self, node: &Decorator) {
        let call = decorator::operator_call(node, &self.model.names.bindings);
        if let Some(other) = call.and_then(|it| it.args.get(1)) {
            self.type_name(&other.expr);
        }
        node.visit_children_with(self);
    }
}
