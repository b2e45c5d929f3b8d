//! Chains of members and calls, under the words `index` and `call`.
//!
//! A chain becomes a list of steps, so its length costs no nesting, and `?.` can skip the rest:
//!
//! ```js
//! a.b?.[k](x).c
//! (_$0 = a.b, _$0 === null || _$0 === void 0 ? void 0
//!   : (_$1 = getIndex(_$0, k), call(callable(_$1), _$0, x).c))
//! ```
//!
//! Where sites have no guards, the steps of a short chain nest instead. That needs fewer
//! temporaries, and no commas, which React Compiler refuses inside `try`:
//!
//! ```js
//! a.b[k].c(x)
//! call(callable((_$0 = getIndex(a.b, k)).c), _$0, x)
//! ```

use std::ops::Range;

use swc_ecma_ast::{
    Callee, Expr, ExprOrSpread, MemberExpr, OptChainBase, Tpl, TsTypeParamInstantiation, UnaryExpr,
};
use swc_ecma_visit::VisitWith;

use super::{
    Rewriter, abi::Helper, expression::Printed, fragment::Precedence, frames::Temp, index::Access,
};
use crate::{
    Fault,
    names::tools::bundlers::imported_path,
    operators::Operator,
    syntax::{
        edits::Slot,
        shapes::{self, unwrapped},
        text::{end, next_token, range, start},
    },
};

/// The most links that nest. V8 refuses calls that nest 2,000 deep.
const MAX_NESTED: usize = 16;

#[derive(Clone, Copy)]
enum Step<'n> {
    Member(&'n MemberExpr),
    Call(&'n [ExprOrSpread], Option<&'n TsTypeParamInstantiation>),
    Template(&'n Tpl),
}

struct Link<'n> {
    step: Step<'n>,
    /// The chain before this link.
    inner: &'n Expr,
    end: usize,
    optional: bool,
    /// Whether it cannot stay as written.
    rewritten: bool,
}

/// What is wanted of a chain besides its value.
#[derive(Clone, Copy)]
enum Purpose {
    Value,
    /// It is the callee of `(a[k])(x)`, and leaves the receiver `a` in this temporary.
    Callee(Temp),
    /// It ends with a call, and gives a function for that call's arguments, which stay outside.
    Function,
    Delete,
}

/// The value of the chain so far.
enum Head {
    /// The value is that of the output from this slot up to the current link.
    Open(Slot),
    /// The value is in this variable.
    Named(String),
}

/// The state of a chain that is being rewritten.
struct Lowering {
    head: Head,
    /// Two temporaries are enough: one for the value so far, and one for the receiver of a call.
    temps: [Temp; 2],
    receiver: Option<String>,
    /// That of a call until the chain needs a second step.
    precedence: Precedence,
    /// The parentheses that each `?.` has opened, to close at the end.
    depth: usize,
    /// Whether a step takes the text so far as its argument.
    nests: bool,
    /// Places in front of the head, the nearest last. Each step that nests takes its own, so that a
    /// stack trace shows that step's line.
    fronts: Vec<Slot>,
}

fn link(expr: &Expr) -> Option<Link<'_>> {
    let (step, inner, optional) = match expr {
        Expr::Member(it) => (Step::Member(it), &it.obj, false),
        Expr::TaggedTpl(it) => (Step::Template(&it.tpl), &it.tag, false),
        Expr::Call(it) if imported_path(it).is_none() => match &it.callee {
            Callee::Expr(callee) => (Step::Call(&it.args, it.type_args.as_deref()), callee, false),
            _ => return None,
        },
        Expr::OptChain(it) => match &*it.base {
            OptChainBase::Member(member) => (Step::Member(member), &member.obj, it.optional),
            OptChainBase::Call(call) => (
                Step::Call(&call.args, call.type_args.as_deref()),
                &call.callee,
                it.optional,
            ),
        },
        _ => return None,
    };
    Some(Link {
        step,
        inner,
        end: end(expr),
        optional,
        rewritten: false,
    })
}

/// `a?.b!.c` is one chain.
fn past_assertions(mut expr: &Expr) -> &Expr {
    while let Expr::TsNonNull(it) = expr {
        expr = &it.expr;
    }
    expr
}

impl Rewriter<'_> {
    /// Returns `None`, having done nothing, for an expression that is no chain.
    pub(super) fn chain(&mut self, expr: &Expr) -> Option<Precedence> {
        let mut links = self.links(expr, Purpose::Value);
        let base = past_assertions(links.first()?.inner);
        let is_rewritten = links.iter().any(|it| it.rewritten);
        let printed = if is_rewritten && expr.is_call() && self.is_marked_pure(start(expr)) {
            links.last_mut()?.rewritten = true;
            self.pure_call(&links)
        } else if is_rewritten {
            self.with_temps(range(expr), |this| this.lower(&links, Purpose::Value))
        } else {
            let printed = self.operand_at(base, Precedence::of(base).min(Precedence::Call));
            links.iter().for_each(|it| self.inside(it));
            // In `new a[k].b()`, the base can have become a call.
            match printed.precedence {
                Precedence::Call => printed,
                _ => Precedence::Member.printed(),
            }
        };
        Some(printed.precedence.min(Precedence::of(expr)))
    }

    /// `/* @__PURE__ */ o.f(x)` -> `/* @__PURE__ */ (_$0 = o, …, call.bind(0, callable(_$1), _$0))(x)`
    ///
    /// A bundler drops an unused call that has the annotation, with all of its callee, but keeps
    /// the effects of its arguments. So every step of ours goes in the callee.
    fn pure_call(&mut self, links: &[Link]) -> Printed {
        let last = &links[links.len() - 1];
        let callee = range(last.inner);
        // The steps are inserted ahead of an annotation, so it moves ahead of them.
        let annotation = self.opening(callee.start)..callee.start;
        let open = format!("{}(", &self.source[annotation.clone()]);
        self.edits.insert(annotation.start, open, callee.start);
        self.with_temps(callee.clone(), |this| this.lower(links, Purpose::Function));
        self.edits.remove(annotation);
        self.edits.insert(callee.end, ")", callee.end);
        self.inside(last);
        Precedence::Call.printed()
    }

    pub(super) fn delete(&mut self, node: &UnaryExpr) -> Printed {
        let operand = unwrapped(&node.arg);
        match shapes::as_member(operand) {
            None => self.expression(&node.arg),
            Some(member) if !self.rewrites(operand) => member.visit_children_with(self),
            Some(_) => {
                // The keyword moves to the last step.
                self.edits.remove(start(node)..start(node) + "delete".len());
                let links = self.links(operand, Purpose::Delete);
                self.with_temps(range(operand), |this| this.lower(&links, Purpose::Delete));
                return Precedence::Sequence.printed();
            }
        }
        Precedence::Unary.printed()
    }

    fn rewrites(&self, expr: &Expr) -> bool {
        self.links(expr, Purpose::Value)
            .iter()
            .any(|it| it.rewritten)
    }

    /// The links of a chain, in source order.
    fn links<'n>(&self, expr: &'n Expr, purpose: Purpose) -> Vec<Link<'n>> {
        let inner = |it: &Link<'n>| {
            let inner = past_assertions(it.inner);
            link(inner).filter(|_| self.trusted_link(inner).is_none())
        };
        let mut links: Vec<_> = std::iter::successors(link(expr), inner).collect();
        links.reverse();
        // `f?.()` cannot be spelt out without losing the `this` that `with` may give it.
        if links.first().is_some_and(|it| {
            it.optional
                && matches!(it.step, Step::Call(..))
                && self.context().has_hidden_this(it.inner)
        }) {
            return links;
        }
        let mut follows_index = false;
        for (index, link) in links.iter_mut().enumerate() {
            // A rewritten member has lost its `this`, so the call after it must pass that on.
            let lost_this =
                || follows_index || (index == 0 && self.is_rewritten_method(link.inner));
            link.rewritten = match link.step {
                Step::Member(member) => self.context().dispatches_index(member),
                Step::Call(..) => self.context().dispatches_call(link.inner) || lost_this(),
                Step::Template(_) => lost_this(),
            };
            follows_index = link.rewritten && matches!(link.step, Step::Member(_));
        }
        // A `?.` before a rewritten link must be spelt out to skip it.
        let last = match purpose {
            Purpose::Value => links
                .iter()
                .rposition(|it| it.rewritten)
                .map_or(0, |it| it + 1),
            _ => links.len(),
        };
        for link in &mut links[..last] {
            link.rewritten |= link.optional && matches!(link.step, Step::Call(..));
        }
        links[last..].iter_mut().for_each(|it| it.optional = false);
        links
    }

    /// `(a[k])`, as a callee.
    fn is_rewritten_method(&self, callee: &Expr) -> bool {
        shapes::as_member(callee).is_some() && self.rewrites(unwrapped(callee))
    }

    /// Visits the expressions inside a link.
    fn inside(&mut self, link: &Link) {
        match link.step {
            Step::Member(member) => member.prop.visit_with(self),
            Step::Call(arguments, _) => self.arguments(arguments),
            Step::Template(template) => template.visit_with(self),
        }
    }

    fn lower(&mut self, links: &[Link], purpose: Purpose) -> Printed {
        let whole = start(links[0].inner)..links[links.len() - 1].end;
        let temps = [self.temp(), self.temp()];
        let nests = !self.optimizes_here()
            && links.len() <= MAX_NESTED
            && matches!(purpose, Purpose::Value);
        // A link puts two texts in front at most, and a `?.` after it one more.
        let room = if nests { 3 * links.len() } else { 0 };
        let fronts = self.reserve_fronts(self.opening(whole.start), room);
        let (head, receiver) = self.base(&links[0], &whole, temps[1]);
        let mut state = Lowering {
            precedence: match head {
                Head::Open(_) => Precedence::Call,
                Head::Named(_) => Precedence::Sequence,
            },
            head,
            temps,
            receiver,
            depth: 0,
            nests,
            fronts,
        };

        for (index, link) in links.iter().enumerate() {
            let mut from = end(link.inner);
            if link.optional {
                from = self.short_circuit(&mut state, link, purpose);
            }
            let next = links.get(index + 1);
            match link.step {
                Step::Member(member) => {
                    let is_callee =
                        next.is_some_and(|it| it.rewritten && !matches!(it.step, Step::Member(_)));
                    let purpose = if next.is_none() {
                        purpose
                    } else {
                        Purpose::Value
                    };
                    self.member(&mut state, link, member, from, is_callee, purpose);
                }
                _ if next.is_none() && matches!(purpose, Purpose::Function) => {
                    self.bind(&mut state, link, from)
                }
                _ if link.rewritten => self.call(&mut state, link, from),
                _ => {
                    self.reopen(&mut state, from, "");
                    self.inside(link);
                }
            }
        }
        if state.depth > 0 {
            self.edits
                .insert(whole.end, ")".repeat(state.depth), whole.start);
        }
        state.precedence.printed()
    }

    /// Starts a chain. Returns its head, and the `this` for a call that follows.
    fn base(&mut self, first: &Link, whole: &Range<usize>, spare: Temp) -> (Head, Option<String>) {
        let base = first.inner;
        let needs_name = first.rewritten || first.optional;
        // React Compiler fails on `(_$0 = Math).max`, and takes a name for steady anyway.
        let is_dotted = matches!(first.step, Step::Member(it) if !it.prop.is_computed());
        let in_render = self.analysis.frameworks.is_in_render(whole.start);
        let name = match base.as_ident() {
            Some(name) if is_dotted && in_render => Some(name.sym.to_string()),
            _ => self
                .repeatable(base, Some(whole))
                .filter(|_| needs_name && unwrapped(base).is_ident()),
        };
        if let Some(name) = name {
            self.erase(range(base));
            return (Head::Named(self.untyped(name)), None);
        }
        let at = self.opening(whole.start);
        let head = Head::Open(self.edits.reserve(at));
        let is_called = first.rewritten && !matches!(first.step, Step::Member(_));
        let callee = unwrapped(base);
        if is_called && shapes::as_member(callee).is_some() {
            let links = self.links(callee, Purpose::Callee(spare));
            let slot = self.edits.reserve(self.opening(start(callee)));
            let printed = self.freeing(|this| this.lower(&links, Purpose::Callee(spare)));
            self.fit(slot, range(callee), printed, Precedence::Call);
            return (head, Some(self.name_of(spare)));
        }
        if let Some(caller) = is_called.then(|| self.caller_by_name(base)).flatten() {
            self.edits.insert(at, caller + "(", at);
            self.expression(base);
            self.edits.insert(end(base), ")", at);
            return (head, None);
        }
        self.nameless(base, Precedence::of(base).min(Precedence::Call));
        (
            head,
            (is_called && callee.is_super_prop()).then(|| "this".to_owned()),
        )
    }

    fn reserve_fronts(&mut self, at: usize, count: usize) -> Vec<Slot> {
        (0..count).map(|_| self.edits.reserve(at)).collect()
    }

    /// Puts text in front of the text of the head.
    fn precede(&mut self, state: &mut Lowering, text: &str, origin: usize) {
        if let Head::Open(head) = state.head {
            let slot = state.fronts.pop().unwrap_or(head);
            self.edits.prepend(slot, text, Some(origin));
        }
    }

    /// Ends the text of the head at `at`, and names its value.
    fn capture(&mut self, state: &mut Lowering, at: usize) -> String {
        if let Head::Named(name) = &state.head {
            return name.clone();
        }
        let mut name = self.name_of(state.temps[0]);
        if state.receiver.as_ref() == Some(&name) {
            name = self.name_of(state.temps[1]);
        }
        self.precede(state, &format!("{name} = "), at);
        self.edits.insert(at, ", ", at);
        state.precedence = Precedence::Sequence;
        state.head = Head::Named(name.clone());
        name
    }

    /// If the head is in a variable, prints that variable, so that a link as written can follow it.
    fn reopen(&mut self, state: &mut Lowering, at: usize, before: &str) {
        if let Head::Named(name) = &state.head {
            let text = format!("{before}{name}");
            self.open(state, at, text, at);
        }
    }

    fn open(&mut self, state: &mut Lowering, at: usize, text: String, origin: usize) {
        state.fronts = self.reserve_fronts(at, state.fronts.len());
        state.head = Head::Open(self.edits.reserve(at));
        self.edits.insert(at, text, origin);
    }

    /// Spells out a `?.`. Returns where the rest of its link starts.
    fn short_circuit(&mut self, state: &mut Lowering, link: &Link, purpose: Purpose) -> usize {
        let value = self.capture(state, end(link.inner));
        let at = next_token(self.source, end(link.inner));
        // The parser lets `a? .b` through.
        let after = next_token(self.source, at + 1) + 1;
        if after > at + 2 {
            let fault = Fault::error(at..after, "nothing can stand between the signs of '?.'");
            self.faults.push(fault);
        }
        let result = if matches!(purpose, Purpose::Delete) {
            "true"
        } else {
            "void 0"
        };
        self.edits.replace(
            at..after,
            format!("{value} === null || {value} === void 0 ? {result} : ("),
        );
        state.depth += 1;
        after
    }

    fn member(
        &mut self,
        state: &mut Lowering,
        link: &Link,
        member: &MemberExpr,
        from: usize,
        is_callee: bool,
        purpose: Purpose,
    ) {
        state.receiver = None;
        if state.nests && matches!(state.head, Head::Open(_)) {
            return self.nested_member(state, link, member, is_callee);
        }
        if link.rewritten || is_callee || !matches!(purpose, Purpose::Value) {
            let object = self.capture(state, from);
            if let Purpose::Callee(temp) = purpose {
                let text = format!("{} = {object}, ", self.name_of(temp));
                self.edits.insert(from, text, from);
            }
            state.receiver = Some(object);
        }
        let deletes = matches!(purpose, Purpose::Delete);
        match (member.prop.as_computed(), state.receiver.clone()) {
            (Some(key), Some(object)) if link.rewritten => {
                let bracket = next_token(self.source, from);
                self.erase(from..start(&key.expr));
                let name = self.deferrable(&key.expr);
                let key_name = self.freeing(|this| this.keep(&key.expr, name).text);
                self.erase(end(&key.expr)..link.end);
                let access = Access {
                    object: (&member.obj, &object),
                    key: (&key.expr, &key_name),
                };
                let text = if deletes {
                    self.delete_index(access).at(Precedence::Sequence)
                } else {
                    self.get_index(access).at(Precedence::Call)
                };
                self.open(state, link.end, text, bracket);
            }
            (key, _) => {
                self.reopen(state, from, if deletes { "delete " } else { "" });
                if link.optional && key.is_none() {
                    self.edits.insert(from, ".", from);
                }
                self.inside(link);
            }
        }
        if !is_callee {
            state.receiver = None;
        }
    }

    /// `head[k]` -> `getIndex(head, k)`, and as a callee, `head.m` -> `(_$0 = head).m`
    fn nested_member(
        &mut self,
        state: &mut Lowering,
        link: &Link,
        member: &MemberExpr,
        is_callee: bool,
    ) {
        let from = end(link.inner);
        if is_callee {
            let name = self.name_of(state.temps[0]);
            self.precede(state, &format!("({name} = "), from);
            self.edits.insert(from, ")", from);
            state.receiver = Some(name);
        }
        match member.prop.as_computed().filter(|_| link.rewritten) {
            Some(key) => {
                let bracket = next_token(self.source, from);
                let open = self.dispatcher(Operator::of("[]", 1)) + "(";
                self.precede(state, &open, bracket);
                self.key_as_argument(member, &key.expr, "");
            }
            None => self.inside(link),
        }
    }

    /// `head(x)` -> `callable(head)(x)`, or with a receiver, `call(callable(head), _$0, x)`
    fn nested_call(&mut self, state: &mut Lowering, link: &Link) {
        let Step::Call(arguments, types) = link.step else {
            unreachable!("a template does not nest");
        };
        let from = end(link.inner);
        let paren = next_token(self.source, types.map_or(from, end));
        if self.context().dispatches_call(link.inner) {
            let open = self.helper(Helper::Callable) + "(";
            self.precede(state, &open, paren);
            self.edits.insert(from, ")", paren);
        }
        if let Some(receiver) = state.receiver.take() {
            let open = self.helper(Helper::Call) + "(";
            self.precede(state, &open, paren);
            let comma = if arguments.is_empty() { "" } else { ", " };
            self.edits
                .insert(from, format!(", {receiver}{comma}"), paren);
            self.erase(from..paren + 1);
        }
        self.inside(link);
    }

    fn call(&mut self, state: &mut Lowering, link: &Link, from: usize) {
        if state.nests && matches!((&state.head, link.step), (Head::Open(_), Step::Call(..))) {
            return self.nested_call(state, link);
        }
        if let (Step::Call(arguments, types), Some(receiver)) = (link.step, state.receiver.clone())
        {
            let callee = self.capture(state, from);
            state.receiver = None;
            let paren = next_token(self.source, types.map_or(from, end));
            let comma = if arguments.is_empty() { "" } else { ", " };
            let open = self.method_call_text(&callee, self.dispatches(link));
            self.open(state, from, format!("{open}{receiver}{comma}"), paren);
            self.erase(from..paren + 1);
        } else {
            self.bind(state, link, from);
        }
        self.inside(link);
    }

    /// Makes the head a function that the link's arguments or template can follow as they are written.
    fn bind(&mut self, state: &mut Lowering, link: &Link, from: usize) {
        let mut function = self.capture(state, from);
        if self.dispatches(link) {
            function = self.callable_text(&function);
        }
        if let Some(receiver) = state.receiver.take() {
            let call = self.helper(Helper::Call);
            function = self.loosely_callable(format!("{call}.bind(0, {function}, {receiver})"));
        }
        self.open(state, from, function, from);
    }

    fn dispatches(&self, link: &Link) -> bool {
        matches!(link.step, Step::Call(..) if self.context().dispatches_call(link.inner))
    }
}
