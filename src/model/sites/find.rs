//! The walk that finds the directives' scopes and the sites in them.

use std::{mem, ops::Range};

use swc_common::Spanned;
use swc_ecma_ast::*;
use swc_ecma_visit::{Visit, VisitWith, noop_visit_type};

use super::{
    Access, Construct, Primitive, Site, Target, has_hidden_this, in_call, in_decorator, in_new,
    is_protected,
};
use crate::{
    model::{
        Model,
        directive::{self, Overloading, Words},
        mistakes,
        scopes::{State, WHOLE_FILE},
        verdicts::Role,
    },
    names::tools::{self, bundlers},
    operators::Operator,
    syntax::{
        shapes::{self, prologue, unwrapped},
        text::{end, next_token, range, start},
    },
};

/// Fills in the scopes and the sites of a model that has its definitions.
pub fn find(model: &mut Model, source: &str, program: &Program, everywhere: Overloading) {
    program.visit_with(&mut Finder {
        model,
        source,
        everywhere,
        state: State::default(),
        prologue_end: 0,
        inside_with: false,
        target: None,
        new_callee: None,
        statement: None,
    });
    model.scopes.sort();
    super::build_time::exclude(model, program);
}

const NO_PARAMETERS: &[Pat] = &[];

struct Finder<'a> {
    model: &'a mut Model,
    source: &'a str,
    /// The words that hold in place of the file's own directives.
    everywhere: Overloading,
    state: State,
    /// Where the latest directive prologue ends.
    prologue_end: usize,
    inside_with: bool,
    /// The expression that is about to be assigned, and how. `None` is for the operand of `delete`.
    target: Option<(Range<usize>, Option<Access>)>,
    /// Where the callee of the latest `new` starts.
    new_callee: Option<usize>,
    /// Where the latest expression statement starts.
    statement: Option<usize>,
}

impl Finder<'_> {
    fn words(&self) -> Words {
        self.state.overloading.unwrap_or_default()
    }

    /// Visits a file or a function under the directives that open its `body`.
    fn scope<'n>(
        &mut self,
        covered: Range<usize>,
        parameters: &(impl VisitWith<Self> + ?Sized),
        body: impl IntoIterator<Item = &'n Stmt> + Clone,
        statements: &impl VisitWith<Self>,
    ) {
        let (outer, Model { scopes, faults, .. }) = (self.state, &mut *self.model);
        let strings = prologue(body.clone()).map(|(_, string)| string);
        self.state = scopes.add(covered, strings, outer, faults);
        if self.everywhere.is_some() && !self.state.runs_elsewhere {
            self.state.overloading = self.everywhere;
        }
        parameters.visit_with(self);
        self.prologue_end = prologue(body)
            .last()
            .map_or(0, |(statement, _)| end(statement));
        statements.visit_with(self);
        self.state = outer;
    }

    /// A method's span starts at its decorators and its key, which are outside its scope.
    fn function<P: Spanned>(&mut self, parameters: &[P], body: &FunctionBody)
    where
        [P]: VisitWith<Self>,
    {
        let from = parameters.first().map_or(start(body), start);
        self.scope(from..end(body), parameters, &body.stmts, &body.stmts);
    }

    fn add(&mut self, node: &impl Spanned, construct: Construct) {
        self.model.sites.list.push(Site {
            range: range(node),
            end: end(node),
            construct,
        });
    }

    fn note_operator(&mut self, node: &impl Spanned, operator: &'static Operator) {
        self.model.sites.operators.insert(node.span(), operator);
    }

    /// Visits an expression, and gives its type if that follows from its syntax: `-1`, `typeof a`.
    fn operand(&mut self, expr: &Expr) -> Option<Primitive> {
        match unwrapped(expr) {
            Expr::Bin(it) => self.binary(it),
            Expr::Unary(it) => self.unary(it),
            Expr::Cond(it) => {
                it.test.visit_with(self);
                let (first, second) = (self.operand(&it.cons), self.operand(&it.alt));
                first.filter(|_| first == second)
            }
            other => {
                other.visit_children_with(self);
                Primitive::of_literal(other, &self.model.names, self.inside_with)
            }
        }
    }

    fn binary(&mut self, node: &BinExpr) -> Option<Primitive> {
        let operands = [self.operand(&node.left), self.operand(&node.right)];
        let words = self.state.overloading?;
        let operator = match node.op {
            op!("in") if words.index && !node.left.is_private_name() => {
                self.check_key(&node.left);
                Operator::of("in", 1)
            }
            op => Operator::binary(op).filter(|it| {
                it.keeps_type() || !bundlers::is_build_time_test(&node.left, &node.right)
            })?,
        };
        self.note_operator(node, operator);
        if node.op != op!("in") && is_protected(operator, operands) {
            return operands[0].filter(|_| operator.keeps_type());
        }
        let op = node.op.as_str();
        let (left, right) = self.around(op, range(&node.left), end(node));
        self.add(node, Construct::Binary { op, left, right });
        None
    }

    fn unary(&mut self, node: &UnaryExpr) -> Option<Primitive> {
        if node.op == op!("delete") {
            self.target = Some((range(unwrapped(&node.arg)), None));
        }
        let primitive = self.operand(&node.arg);
        let operator = match node.op {
            op!("typeof") => return Some(Primitive::String),
            op!("void") => return Some(Primitive::Nullish),
            op!("delete") => {
                let member = shapes::as_member(&node.arg)?;
                let (object, key) = (range(&member.obj), range(self.key(member)?));
                self.add(node, Construct::Delete { object, key });
                return None;
            }
            op => self.state.overloading.and_then(|_| Operator::unary(op))?,
        };
        self.note_operator(node, operator);
        if is_protected(operator, [primitive]) {
            return primitive;
        }
        let operand = range(&node.arg);
        self.add(node, Construct::Unary { operator, operand });
        None
    }

    /// The source on either side of an operator, with its comments and line breaks. A typed view
    /// copies these, so that each `@ts-expect-error` stays above the code that it was above.
    fn around(&self, op: &str, left: Range<usize>, end: usize) -> (Range<usize>, Range<usize>) {
        let at = next_token(self.source, left.end);
        (left.start..at, at + op.len()..end)
    }

    /// What is in the brackets, if they dispatch.
    fn key<'m>(&self, member: &'m MemberExpr) -> Option<&'m Expr> {
        let key = member.prop.as_computed()?;
        let dispatches = self.words().index
            && !self.model.trusted.has_native_brackets(member)
            && !tools::keeps_brackets(&member.obj, &self.model.names.bindings);
        dispatches.then_some(&key.expr)
    }

    fn check_key(&mut self, key: &Expr) {
        self.model.faults.extend(mistakes::in_key(key, self.source));
    }

    fn member(&mut self, member: &MemberExpr, whole: &impl Spanned, optional: bool) {
        if let Some(key) = self.key(member) {
            self.note_operator(member, Operator::of("[]", 1));
            self.check_key(key);
            let target = self.target.take_if(|(it, _)| *it == range(whole));
            if let Some(access) = target.map_or(Some(Access::Read), |(_, access)| access) {
                let construct = Construct::Index {
                    object: range(&member.obj),
                    key: range(key),
                    access,
                    optional,
                    after_new: self.new_callee == Some(start(whole)),
                    starts_statement: self.statement == Some(start(whole)),
                    narrows: access == Access::Read && is_reference(member),
                };
                self.add(whole, construct);
            }
        }
        member.visit_children_with(self);
    }

    fn dispatches_call(&self, callee: &Expr, arguments: &[ExprOrSpread]) -> bool {
        let names = &self.model.names;
        self.words().call
            && !has_hidden_this(callee, self.inside_with)
            && !self.model.trusted.is_native(callee, Role::Callee)
            && !tools::keeps_call(callee, arguments, names)
            && !unwrapped(callee)
                .as_ident()
                .is_some_and(|it| names.bindings.is_function(it))
    }

    fn call(&mut self, callee: &Expr, arguments: &[ExprOrSpread], end: usize, optional: bool) {
        if self.dispatches_call(callee, arguments) {
            let member = shapes::as_member(callee).filter(|_| shapes::wrapped(callee).is_none());
            let name = member.map(|it| &it.prop).filter(|it| !it.is_computed());
            let reported_at = name.map_or(start(callee), start);
            let sites = &mut self.model.sites;
            sites.callees.insert(unwrapped(callee).span());
            sites.list.push(Site {
                range: range(callee),
                end,
                construct: Construct::Call {
                    reported_at,
                    optional,
                },
            });
        }
        callee.visit_with(self);
    }

    /// The first argument of `defineOperator(Vector + Vector, fn)` holds no site.
    fn skipped(&self, arguments: &[ExprOrSpread]) -> usize {
        usize::from(self.model.definitions.type_expression(arguments).is_some())
    }
}

/// Whether TypeScript can narrow its type: it is a path from a name, whose keys are names or literals.
fn is_reference(member: &MemberExpr) -> bool {
    let (key, object) = (member.prop.as_computed(), unwrapped(&member.obj));
    key.is_none_or(|key| key.expr.is_lit() || key.expr.is_ident())
        && (object.is_ident()
            || object.is_this()
            || shapes::as_member(object).is_some_and(is_reference))
}

impl Visit for Finder<'_> {
    noop_visit_type!();

    fn visit_module(&mut self, node: &Module) {
        let body = node.body.iter().map_while(ModuleItem::as_stmt);
        self.scope(WHOLE_FILE, NO_PARAMETERS, body, &node.body);
    }

    fn visit_script(&mut self, node: &Script) {
        self.scope(WHOLE_FILE, NO_PARAMETERS, &node.body, &node.body);
    }

    fn visit_function(&mut self, node: &Function) {
        node.decorators.visit_with(self);
        node.body
            .iter()
            .for_each(|it| self.function(&node.params, it));
    }

    fn visit_constructor(&mut self, node: &Constructor) {
        node.body
            .iter()
            .for_each(|it| self.function(&node.params, it));
    }

    fn visit_arrow_expr(&mut self, node: &ArrowExpr) {
        match node.body.as_function_body() {
            Some(body) => self.function(&node.params, body),
            None => node.visit_children_with(self),
        }
    }

    /// An enum's initializers are constants to TypeScript, and stay as written.
    fn visit_ts_enum_decl(&mut self, _: &TsEnumDecl) {}

    fn visit_with_stmt(&mut self, node: &WithStmt) {
        node.obj.visit_with(self);
        let outer = mem::replace(&mut self.inside_with, true);
        node.body.visit_with(self);
        self.inside_with = outer;
    }

    fn visit_expr_stmt(&mut self, node: &ExprStmt) {
        let is_in_prologue = end(node) <= self.prologue_end;
        self.model
            .faults
            .extend(directive::warn_if_ignored(node, is_in_prologue));
        self.statement = Some(start(node));
        node.visit_children_with(self);
    }

    fn visit_decorator(&mut self, node: &Decorator) {
        in_decorator(node).iter().for_each(|it| it.visit_with(self));
    }

    fn visit_bin_expr(&mut self, node: &BinExpr) {
        self.binary(node);
    }

    fn visit_unary_expr(&mut self, node: &UnaryExpr) {
        self.unary(node);
    }

    fn visit_assign_expr(&mut self, node: &AssignExpr) {
        let access = match node.op {
            op!("=") => Access::Write,
            _ => Access::ReadAndWrite,
        };
        let wrapped = node.left.as_simple().and_then(shapes::wrapped_target);
        self.target = Some((wrapped.map_or(range(&node.left), range), Some(access)));
        node.visit_children_with(self);
        if let Some(words) = self.state.overloading
            && let Some(plain) = Operator::compound(node.op)
        {
            let op = node.op.as_str();
            let applied = if words.assign {
                Operator::of(op, 2)
            } else {
                plain
            };
            let target = Target {
                range: range(&node.left),
                is_name: node.left.as_ident().is_some(),
            };
            let (_, value) = self.around(op, range(&node.left), end(node));
            self.note_operator(node, applied);
            self.add(
                node,
                Construct::Compound {
                    op,
                    applied,
                    target,
                    value,
                },
            );
        }
    }

    fn visit_update_expr(&mut self, node: &UpdateExpr) {
        self.target = Some((range(unwrapped(&node.arg)), Some(Access::ReadAndWrite)));
        node.visit_children_with(self);
        let Some(words) = self.state.overloading else {
            return;
        };
        let applied = match words.assign && !node.prefix {
            true => Operator::of(&format!("x{}", node.op), 1),
            false => Operator::update(node.op),
        };
        let next = &self.source[next_token(self.source, end(node))..];
        let construct = Construct::Update {
            op: node.op.as_str(),
            applied,
            target: Target {
                range: range(&node.arg),
                is_name: node.arg.is_ident(),
            },
            prefix: node.prefix,
            needs_semicolon: next.starts_with(['(', '[', '`']),
        };
        self.note_operator(node, applied);
        self.add(node, construct);
    }

    /// The targets in destructuring and in the heads of loops.
    fn visit_pat(&mut self, node: &Pat) {
        if let Pat::Expr(target) = node {
            self.target = Some((range(unwrapped(target)), Some(Access::Write)));
        }
        node.visit_children_with(self);
    }

    fn visit_member_expr(&mut self, node: &MemberExpr) {
        self.member(node, node, false);
    }

    fn visit_opt_chain_expr(&mut self, node: &OptChainExpr) {
        match &*node.base {
            OptChainBase::Member(member) => self.member(member, node, true),
            OptChainBase::Call(call) => {
                self.call(&call.callee, &call.args, end(node), true);
                call.args[self.skipped(&call.args)..].visit_with(self);
            }
        }
    }

    fn visit_call_expr(&mut self, node: &CallExpr) {
        if let Some(callee) = node.callee.as_expr() {
            self.call(callee, &node.args, end(node), false);
        }
        in_call(node)
            .skip(self.skipped(&node.args))
            .for_each(|it| it.visit_with(self));
    }

    fn visit_new_expr(&mut self, node: &NewExpr) {
        self.new_callee = Some(start(&node.callee));
        node.callee.visit_with(self);
        in_new(node).for_each(|it| it.visit_with(self));
    }
}
