//! Lists the sites of a file, with the parts of the source that a view needs for each.

use std::{cmp::Reverse, mem, ops::Range};

use rustc_hash::FxHashMap;
use swc_ecma_ast::*;
use swc_ecma_visit::{Visit, VisitWith};

use crate::{
    Fault,
    model::{
        Model,
        definitions::call::TypeExpression,
        directive::{self, Overloading},
        sites::{self, Context, is_protected},
    },
    operators::Operator,
    syntax::{
        shapes::{self, prologue, unwrapped},
        text::{end, next_token, range, start},
    },
};

/// Sites inside this many others stay native. The compiler recurses on the calls they would become.
const MAX_DEPTH: usize = 100;

pub struct FoundSite {
    /// What a view replaces. For a call that is the callee.
    pub range: Range<usize>,
    pub construct: Construct,
}

pub enum Construct {
    /// `in` too.
    Binary {
        op: &'static str,
        left: Range<usize>,
        right: Range<usize>,
    },
    Unary {
        operator: &'static Operator,
        operand: Range<usize>,
    },
    /// `op` is `+=`, and so on.
    Compound {
        op: &'static str,
        /// The operator that is tried first.
        applied: &'static Operator,
        target: Target,
        value: Range<usize>,
    },
    Update {
        op: &'static str,
        /// The operator that is tried first.
        applied: &'static Operator,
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
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Access {
    Read,
    Write,
    ReadAndWrite,
}

/// The sites in source order, each before those inside it.
pub fn find(
    program: &Program,
    model: &Model,
    source: &str,
    everywhere: Overloading,
) -> Result<Vec<FoundSite>, Vec<Fault>> {
    let mut finder = Finder {
        source,
        context: Context {
            model,
            scope: None,
            inside_with: false,
        },
        everywhere,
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
    let order = |site: &FoundSite| (site.range.start, Reverse(site.range.end));
    finder.sites.sort_by_key(order);
    settle_narrowing(&mut finder.sites, source);
    Ok(finder.sites)
}

/// A reference that is written only once is neither tested before nor used after, unless it is a
/// discriminant such as `shape['construct']`.
fn settle_narrowing(sites: &mut [FoundSite], source: &str) {
    let spelling = |site: &FoundSite| {
        source[site.range.clone()]
            .replace("?.[", "[")
            .replace(['?', '!'], "")
    };
    let mut uses = FxHashMap::<String, usize>::default();
    for site in sites
        .iter()
        .filter(|it| matches!(it.construct, Construct::Index { narrows: true, .. }))
    {
        *uses.entry(spelling(site)).or_default() += 1;
    }
    for site in sites
        .iter_mut()
        .filter(|it| matches!(it.construct, Construct::Index { narrows: true, .. }))
    {
        let is_repeated = uses[&spelling(site)] > 1;
        if let Construct::Index {
            narrows,
            object,
            key,
            ..
        } = &mut site.construct
        {
            let is_discriminant = source[key.clone()].starts_with(['\'', '"'])
                && !source[object.clone()].contains('[');
            *narrows = is_repeated || is_discriminant;
        }
    }
}

struct Finder<'a> {
    source: &'a str,
    context: Context<'a>,
    /// What holds in place of the directives.
    everywhere: Overloading,
    depth: usize,
    /// The targets of the assignments seen so far. `None` is for the operand of `delete`.
    written: FxHashMap<Range<usize>, Option<Access>>,
    /// Where the callee of the latest `new` starts.
    new_callee: Option<usize>,
    /// Where the latest expression statement starts.
    statement: Option<usize>,
    sites: Vec<FoundSite>,
    faults: Vec<Fault>,
}

impl Finder<'_> {
    fn scoped<'s>(
        &mut self,
        body: impl IntoIterator<Item = &'s Stmt> + Clone,
        node: &impl VisitWith<Self>,
    ) {
        let prologue = prologue(body.clone());
        let faults = prologue.filter_map(|(_, string)| directive::read(string)?.err());
        self.faults.extend(faults);
        let outer = self.context.scope;
        self.context.scope = self.everywhere.or_else(|| directive::scope(body, outer));
        node.visit_children_with(self);
        self.context.scope = outer;
    }

    fn site(
        &mut self,
        range: Range<usize>,
        construct: Option<Construct>,
        node: &impl VisitWith<Self>,
    ) {
        self.site_around(range, construct, |this| node.visit_children_with(this));
    }

    fn site_around(
        &mut self,
        range: Range<usize>,
        construct: Option<Construct>,
        visit_inside: impl FnOnce(&mut Self),
    ) {
        let outer = self.depth;
        if let Some(construct) =
            construct.filter(|_| self.context.scope.is_some() && outer < MAX_DEPTH)
        {
            self.sites.push(FoundSite { range, construct });
            self.depth += 1;
        }
        visit_inside(self);
        self.depth = outer;
    }

    /// The operator, unless its operands are literals that protect it. `a == null` must narrow.
    fn can_change<const N: usize>(
        &self,
        operator: Option<&'static Operator>,
        operands: [&Expr; N],
    ) -> Option<&'static Operator> {
        operator.filter(|it| !is_protected(it, operands.map(|it| self.context.literal(it))))
    }

    /// The source on either side of an operator. With its comments and line breaks, each
    /// `@ts-expect-error` stays above the code that it was above.
    fn around(&self, op: &str, left: Range<usize>, end: usize) -> (Range<usize>, Range<usize>) {
        let at = next_token(self.source, left.end);
        (left.start..at, at + op.len()..end)
    }

    fn write(&mut self, target: &Expr, access: Access) {
        self.written.insert(range(unwrapped(target)), Some(access));
    }

    /// What is in the brackets, if they dispatch.
    fn key<'m>(&self, member: &'m MemberExpr) -> Option<&'m Expr> {
        let key = member.prop.as_computed()?;
        self.context.dispatches_index(member).then_some(&key.expr)
    }

    fn index(&mut self, member: &MemberExpr, whole: Range<usize>, optional: bool) {
        let access = self.written.get(&whole).copied();
        let key = self.key(member);
        let construct = key.zip(access.unwrap_or(Some(Access::Read)));
        let construct = construct.map(|(key, access)| Construct::Index {
            object: range(&member.obj),
            key: range(key),
            access,
            optional,
            after_new: self.new_callee == Some(whole.start),
            starts_statement: self.statement == Some(whole.start),
            narrows: access == Access::Read && is_reference(member),
        });
        self.site(whole, construct, member);
    }

    /// 1 for `defineOperator(Vector + Vector, fn)`, whose first argument holds no site.
    fn type_expressions(&self, callee: &Expr, arguments: &[ExprOrSpread]) -> usize {
        let bindings = &self.context.model.names.bindings;
        usize::from(TypeExpression::of_call(callee, arguments, bindings).is_some())
    }

    fn call(&self, callee: &Expr, arguments: &[ExprOrSpread], optional: bool) -> Option<Construct> {
        let member = shapes::as_member(callee).filter(|_| shapes::wrapped(callee).is_none());
        let name = member.and_then(|member| match &member.prop {
            MemberProp::Computed(_) => None,
            name => Some(start(name)),
        });
        self.context
            .dispatches_call(callee, arguments)
            .then(|| Construct::Call {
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

    fn visit_with_stmt(&mut self, statement: &WithStmt) {
        statement.obj.visit_with(self);
        let outer = mem::replace(&mut self.context.inside_with, true);
        statement.body.visit_with(self);
        self.context.inside_with = outer;
    }

    fn visit_decorator(&mut self, decorator: &Decorator) {
        for expr in sites::in_decorator(decorator) {
            expr.visit_with(self);
        }
    }

    fn visit_bin_expr(&mut self, binary: &BinExpr) {
        let operands = [&*binary.left, &binary.right];
        let wanted = self
            .can_change(self.context.binary(binary), operands)
            .is_some()
            || self.context.dispatches_in(binary);
        let op = binary.op.as_str();
        let (left, right) = self.around(op, range(&binary.left), end(binary));
        let construct = wanted.then_some(Construct::Binary { op, left, right });
        self.site(range(binary), construct, binary);
    }

    fn visit_unary_expr(&mut self, unary: &UnaryExpr) {
        let construct = match unary.op {
            op!("delete") => {
                let target = unwrapped(&unary.arg);
                self.written.insert(range(target), None);
                shapes::as_member(target).and_then(|member| {
                    Some(Construct::Delete {
                        object: range(&member.obj),
                        key: range(self.key(member)?),
                    })
                })
            }
            _ => {
                let operator = self.can_change(self.context.unary(unary), [&unary.arg]);
                operator.map(|operator| Construct::Unary {
                    operator,
                    operand: range(&unary.arg),
                })
            }
        };
        self.site(range(unary), construct, unary);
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
        let construct = self
            .context
            .compound(assignment)
            .map(|applied| Construct::Compound {
                op: op.as_str(),
                applied,
                target: Target {
                    range: range(&assignment.left),
                    is_name: assignment.left.as_ident().is_some(),
                },
                value: self
                    .around(op.as_str(), range(&assignment.left), end(assignment))
                    .1,
            });
        self.site(range(assignment), construct, assignment);
    }

    fn visit_update_expr(&mut self, update: &UpdateExpr) {
        self.write(&update.arg, Access::ReadAndWrite);
        let next = &self.source[next_token(self.source, end(update))..];
        let construct = Construct::Update {
            op: update.op.as_str(),
            applied: self
                .context
                .postfix(update)
                .unwrap_or(Operator::update(update.op)),
            target: Target {
                range: range(&update.arg),
                is_name: update.arg.is_ident(),
            },
            prefix: update.prefix,
            needs_semicolon: next.starts_with(['(', '[', '`']),
        };
        self.site(range(update), Some(construct), update);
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
                let construct = self.call(&call.callee, &call.args, true);
                self.site_around(range(&call.callee), construct, |this| {
                    call.callee.visit_with(this);
                    call.args[this.type_expressions(&call.callee, &call.args)..].visit_with(this);
                });
            }
        }
    }

    fn visit_call_expr(&mut self, call: &CallExpr) {
        let callee = call.callee.as_expr();
        let construct = callee.and_then(|callee| self.call(callee, &call.args, false));
        self.site_around(range(&call.callee), construct, |this| {
            call.callee.visit_with(this);
            let skipped = callee.map_or(0, |it| this.type_expressions(it, &call.args));
            for argument in sites::in_call(call).skip(skipped) {
                argument.visit_with(this);
            }
        });
    }

    fn visit_expr_stmt(&mut self, statement: &ExprStmt) {
        self.statement = Some(start(statement));
        statement.visit_children_with(self);
    }

    fn visit_new_expr(&mut self, new: &NewExpr) {
        self.new_callee = Some(start(&new.callee));
        new.callee.visit_with(self);
        sites::in_new(new).for_each(|it| it.visit_with(self));
    }
}
