//! Finds the expressions that a directive's scope could overload.

use std::{cmp::Reverse, ops::Range};

use rustc_hash::FxHashMap;
use swc_ecma_ast::*;
use swc_ecma_visit::{Visit, VisitWith};

use crate::{
    analysis::{
        Bindings,
        shapes::{self, unwrapped},
    },
    diagnostic::Fault,
    directive::{self, Overloading},
    operators::Operator,
    text::{end, next_token, range, start},
};

/// Sites inside this many others stay native. The compiler recurses on the calls they would become.
const MAX_DEPTH: usize = 100;

pub struct Site {
    /// What a view replaces. For a call that is the callee.
    pub range: Range<usize>,
    pub kind: Kind,
}

pub enum Kind {
    /// `in` too.
    Binary {
        op: &'static str,
        left: Range<usize>,
        right: Range<usize>,
    },
    Unary {
        op: &'static str,
        operand: Range<usize>,
    },
    /// `op` is `+=`, and so on.
    Compound {
        op: &'static str,
        target: Target,
        value: Range<usize>,
    },
    Update {
        op: &'static str,
        target: Target,
        prefix: bool,
        /// Only a line break separates it from a statement that would read as its continuation.
        needs_semicolon: bool,
    },
    Index {
        object: Range<usize>,
        key: Range<usize>,
        access: Access,
        optional: bool,
        after_new: bool,
        starts_statement: bool,
        /// A test of it may narrow a type, or its own type may be narrowed by one.
        narrows: bool,
    },
    Delete {
        object: Range<usize>,
        key: Range<usize>,
    },
    Call {
        /// Where the compiler reports that the callee cannot be called.
        reported_at: usize,
        optional: bool,
    },
}

pub struct Target {
    pub range: Range<usize>,
    pub is_name: bool,
    /// The word `assign` is on.
    pub in_place: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Access {
    Read,
    Write,
    ReadAndWrite,
}

/// The sites in source order, each before those inside it.
pub fn find(program: &Program, bindings: &Bindings, source: &str) -> Result<Vec<Site>, Vec<Fault>> {
    let mut finder = Finder {
        source,
        bindings,
        scope: None,
        depth: 0,
        written: FxHashMap::default(),
        new_callee: None,
        statement: None,
        sites: Vec::new(),
        faults: Vec::new(),
    };
    program.visit_with(&mut finder);
    if !finder.faults.is_empty() {
        return Err(finder.faults);
    }
    let order = |site: &Site| (site.range.start, Reverse(site.range.end));
    finder.sites.sort_by_key(order);
    settle_narrowing(&mut finder.sites, source);
    Ok(finder.sites)
}

/// A reference that is written only once is neither tested before nor used after, unless it is a
/// discriminant such as `shape['kind']`.
fn settle_narrowing(sites: &mut [Site], source: &str) {
    let spelling = |site: &Site| {
        source[site.range.clone()]
            .replace("?.[", "[")
            .replace(['?', '!'], "")
    };
    let mut uses = FxHashMap::<String, usize>::default();
    for site in sites
        .iter()
        .filter(|it| matches!(it.kind, Kind::Index { narrows: true, .. }))
    {
        *uses.entry(spelling(site)).or_default() += 1;
    }
    for site in sites
        .iter_mut()
        .filter(|it| matches!(it.kind, Kind::Index { narrows: true, .. }))
    {
        let is_repeated = uses[&spelling(site)] > 1;
        if let Kind::Index {
            narrows,
            object,
            key,
            ..
        } = &mut site.kind
        {
            let is_discriminant = source[key.clone()].starts_with(['\'', '"'])
                && !source[object.clone()].contains('[');
            *narrows = is_repeated || is_discriminant;
        }
    }
}

struct Finder<'a> {
    source: &'a str,
    bindings: &'a Bindings,
    scope: Overloading,
    depth: usize,
    /// The targets of the assignments seen so far. `None` is for the operand of `delete`.
    written: FxHashMap<Range<usize>, Option<Access>>,
    /// Where the callee of the latest `new` starts.
    new_callee: Option<usize>,
    /// Where the latest expression statement starts.
    statement: Option<usize>,
    sites: Vec<Site>,
    faults: Vec<Fault>,
}

impl Finder<'_> {
    fn scoped<'s>(
        &mut self,
        body: impl IntoIterator<Item = &'s Stmt> + Clone,
        node: &impl VisitWith<Self>,
    ) {
        let prologue = directive::prologue(body.clone());
        let faults = prologue.filter_map(|(_, string)| directive::read(string)?.err());
        self.faults.extend(faults);
        let outer = self.scope;
        self.scope = directive::scope(body, outer);
        node.visit_children_with(self);
        self.scope = outer;
    }

    fn site(&mut self, range: Range<usize>, kind: Option<Kind>, node: &impl VisitWith<Self>) {
        let outer = self.depth;
        if let Some(kind) = kind.filter(|_| self.scope.is_some() && outer < MAX_DEPTH) {
            self.sites.push(Site { range, kind });
            self.depth += 1;
        }
        node.visit_children_with(self);
        self.depth = outer;
    }

    /// The source on either side of an operator. With its comments and line breaks, each
    /// `@ts-expect-error` stays above the code that it was above.
    fn around(&self, op: &str, left: Range<usize>, end: usize) -> (Range<usize>, Range<usize>) {
        let at = next_token(self.source, left.end);
        (left.start..at, at + op.len()..end)
    }

    fn words(&self) -> directive::Words {
        self.scope.unwrap_or_default()
    }

    fn write(&mut self, target: &Expr, access: Access) {
        self.written.insert(range(unwrapped(target)), Some(access));
    }

    /// What is in the brackets, if they dispatch.
    fn key<'m>(&self, member: &'m MemberExpr) -> Option<&'m Expr> {
        let dispatches = self.words().index && !shapes::is_tool_object(&member.obj);
        Some(&member.prop.as_computed().filter(|_| dispatches)?.expr)
    }

    fn index(&mut self, member: &MemberExpr, whole: Range<usize>, optional: bool) {
        let access = self.written.get(&whole).copied();
        let key = self.key(member);
        let kind = key.zip(access.unwrap_or(Some(Access::Read)));
        let kind = kind.map(|(key, access)| Kind::Index {
            object: range(&member.obj),
            key: range(key),
            access,
            optional,
            after_new: self.new_callee == Some(whole.start),
            starts_statement: self.statement == Some(whole.start),
            narrows: access == Access::Read && is_reference(member),
        });
        self.site(whole, kind, member);
    }

    fn call(&self, callee: &Expr, arguments: &[ExprOrSpread], optional: bool) -> Option<Kind> {
        let member = shapes::as_member(callee).filter(|_| shapes::wrapped(callee).is_none());
        let name = member.and_then(|member| match &member.prop {
            MemberProp::Computed(_) => None,
            name => Some(start(name)),
        });
        let is_special = shapes::is_tool_call(callee, arguments, self.bindings);
        (self.words().call && !is_special).then(|| Kind::Call {
            reported_at: name.unwrap_or(start(callee)),
            optional,
        })
    }
}

/// What the compiler can narrow: a path from a name, whose keys are names or literals.
fn is_reference(member: &MemberExpr) -> bool {
    let (key, object) = (member.prop.as_computed(), unwrapped(&member.obj));
    key.is_none_or(|key| key.expr.is_lit() || key.expr.is_ident())
        && (object.is_ident()
            || object.is_this()
            || shapes::as_member(object).is_some_and(is_reference))
}

fn is_number(expr: &Expr) -> bool {
    matches!(expr.unwrap_parens(), Expr::Lit(Lit::Num(_)))
}

/// No definition can change these, and a comparison among them narrows.
fn is_native(binary: &BinExpr) -> bool {
    let (left, right) = (binary.left.unwrap_parens(), binary.right.unwrap_parens());
    let is_nullish = |it: &Expr| it.is_null() || it.is_ident_ref_to("undefined");
    match binary.op {
        op!("in") => left.is_private_name(),
        op!("==") | op!("!=") if is_nullish(left) || is_nullish(right) => true,
        op => Operator::binary(op).is_none_or(|operator| {
            (is_number(left) && is_number(right))
                || (!operator.keeps_type() && shapes::is_build_time_test(left, right))
        }),
    }
}

impl Visit for Finder<'_> {
    fn visit_module(&mut self, module: &Module) {
        self.scoped(module.body.iter().map_while(ModuleItem::as_stmt), module);
    }

    fn visit_script(&mut self, script: &Script) {
        self.scoped(&script.body, script);
    }

    fn visit_function(&mut self, function: &Function) {
        self.scoped(function.body.iter().flat_map(|body| &body.stmts), function);
    }

    fn visit_constructor(&mut self, constructor: &Constructor) {
        let body = constructor.body.iter().flat_map(|body| &body.stmts);
        self.scoped(body, constructor);
    }

    fn visit_arrow_expr(&mut self, arrow: &ArrowExpr) {
        let body = arrow.body.as_function_body().into_iter();
        self.scoped(body.flat_map(|body| &body.stmts), arrow);
    }

    fn visit_ts_type(&mut self, _: &TsType) {}

    fn visit_ts_interface_decl(&mut self, _: &TsInterfaceDecl) {}

    fn visit_ts_enum_decl(&mut self, _: &TsEnumDecl) {}

    /// The grammar of a decorator has no room for a rewritten callee.
    fn visit_decorator(&mut self, decorator: &Decorator) {
        match &*decorator.expr {
            Expr::Call(call) => call.args.visit_with(self),
            other => other.visit_with(self),
        }
    }

    fn visit_bin_expr(&mut self, binary: &BinExpr) {
        let wanted = !is_native(binary) && (binary.op != op!("in") || self.words().index);
        let op = binary.op.as_str();
        let (left, right) = self.around(op, range(&binary.left), end(binary));
        let kind = wanted.then_some(Kind::Binary { op, left, right });
        self.site(range(binary), kind, binary);
    }

    fn visit_unary_expr(&mut self, unary: &UnaryExpr) {
        let kind = match unary.op {
            op!(unary, "+") | op!(unary, "-") | op!("~") if !is_number(&unary.arg) => {
                Some(Kind::Unary {
                    op: unary.op.as_str(),
                    operand: range(&unary.arg),
                })
            }
            op!("delete") => {
                let target = unwrapped(&unary.arg);
                self.written.insert(range(target), None);
                shapes::as_member(target).and_then(|member| {
                    Some(Kind::Delete {
                        object: range(&member.obj),
                        key: range(self.key(member)?),
                    })
                })
            }
            _ => None,
        };
        self.site(range(unary), kind, unary);
    }

    fn visit_assign_expr(&mut self, assignment: &AssignExpr) {
        let op = assignment.op;
        let access = match op {
            op!("=") => Access::Write,
            _ => Access::ReadAndWrite,
        };
        let wrapped = assignment.left.as_simple().and_then(shapes::wrapped_target);
        let target = wrapped.map_or(range(&assignment.left), range);
        self.written.insert(target, Some(access));
        let kind = (op != op!("=") && !op.may_short_circuit()).then(|| Kind::Compound {
            op: op.as_str(),
            target: Target {
                range: range(&assignment.left),
                is_name: assignment.left.as_ident().is_some(),
                in_place: self.words().assign,
            },
            value: self
                .around(op.as_str(), range(&assignment.left), end(assignment))
                .1,
        });
        self.site(range(assignment), kind, assignment);
    }

    fn visit_update_expr(&mut self, update: &UpdateExpr) {
        self.write(&update.arg, Access::ReadAndWrite);
        let next = &self.source[next_token(self.source, end(update))..];
        let kind = Kind::Update {
            op: update.op.as_str(),
            target: Target {
                range: range(&update.arg),
                is_name: update.arg.is_ident(),
                in_place: self.words().assign,
            },
            prefix: update.prefix,
            needs_semicolon: next.starts_with(['(', '[', '`']),
        };
        self.site(range(update), Some(kind), update);
    }

    /// The targets in destructuring and in the heads of loops.
    fn visit_pat(&mut self, pattern: &Pat) {
        if let Pat::Expr(target) = pattern {
            self.write(target, Access::Write);
        }
        pattern.visit_children_with(self);
    }

    fn visit_member_expr(&mut self, member: &MemberExpr) {
        self.index(member, range(member), false);
    }

    fn visit_opt_chain_expr(&mut self, chain: &OptChainExpr) {
        match &*chain.base {
            OptChainBase::Member(member) => self.index(member, range(chain), true),
            OptChainBase::Call(call) => {
                self.site(
                    range(&call.callee),
                    self.call(&call.callee, &call.args, true),
                    call,
                );
            }
        }
    }

    fn visit_call_expr(&mut self, call: &CallExpr) {
        let callee = call.callee.as_expr();
        let kind = callee.and_then(|callee| self.call(callee, &call.args, false));
        self.site(range(&call.callee), kind, call);
    }

    fn visit_expr_stmt(&mut self, statement: &ExprStmt) {
        self.statement = Some(start(statement));
        statement.visit_children_with(self);
    }

    fn visit_new_expr(&mut self, new: &NewExpr) {
        self.new_callee = Some(start(&new.callee));
        new.visit_children_with(self);
    }
}
