//! Splits the target of an assignment or an update into a read and a write.
//!
//! Its parts are evaluated once, ahead of both: `obj()[key()]` -> `_$0 = obj(), _$1 = key(), `,
//! after which it is `_$0[_$1]`.

use std::ops::Range;

use swc_ecma_ast::{
    AssignTarget, Expr, Ident, MemberExpr, MemberProp, SimpleAssignTarget, SuperProp, SuperPropExpr,
};
use swc_ecma_visit::VisitWith;

use super::{
    Form, Rewriter,
    abi::Helper,
    coverage::choose,
    fragment::{Fragment, Precedence, fragment},
    index::Access,
    trusted::Callee,
};
use crate::{
    model::verdicts::Role,
    names::Declared,
    syntax::{
        shapes,
        text::{end, range, start, string_literal},
    },
};

/// A target as the source has it, without the parentheses and types around it.
#[derive(Clone, Copy)]
pub enum Reference<'n> {
    Variable(&'n Ident),
    Member(&'n MemberExpr),
    Super(&'n SuperPropExpr),
}

impl<'n> Reference<'n> {
    pub fn of_expression(expr: &'n Expr) -> Option<Self> {
        match shapes::unwrapped(expr) {
            Expr::Ident(it) => Some(Self::Variable(it)),
            Expr::Member(it) => Some(Self::Member(it)),
            Expr::SuperProp(it) => Some(Self::Super(it)),
            _ => None,
        }
    }

    pub fn of_target(target: &'n AssignTarget) -> Option<Self> {
        match target.as_simple()? {
            SimpleAssignTarget::Ident(it) => Some(Self::Variable(&it.id)),
            SimpleAssignTarget::Member(it) => Some(Self::Member(it)),
            SimpleAssignTarget::SuperProp(it) => Some(Self::Super(it)),
            other => Self::of_expression(shapes::wrapped_target(other)?),
        }
    }

    fn computed_key(self) -> Option<&'n Expr> {
        match self {
            Self::Member(MemberExpr {
                prop: MemberProp::Computed(key),
                ..
            })
            | Self::Super(SuperPropExpr {
                prop: SuperProp::Computed(key),
                ..
            }) => Some(&key.expr),
            _ => None,
        }
    }
}

/// A target whose parts have been evaluated.
pub struct Target<'n> {
    pub reference: Reference<'n>,
    /// The name of its object, which is empty for a variable.
    pub object: String,
    /// The name of its key, if that is computed.
    pub key: Option<String>,
    /// The whole target, as a native read or write spells it: `_$0[_$1]`.
    pub text: String,
}

impl Rewriter<'_> {
    /// Visits a target that stays as written. `(f().x) = 1` must stay a reference, whatever
    /// becomes of `f()`.
    pub(super) fn visit_target(&mut self, target: &AssignTarget) {
        match Reference::of_target(target) {
            Some(reference) => self.visit_parts(reference),
            None => target.visit_children_with(self),
        }
    }

    pub(super) fn visit_parts(&mut self, reference: Reference) {
        match reference {
            Reference::Variable(name) => name.visit_with(self),
            Reference::Member(member) => member.visit_children_with(self),
            Reference::Super(member) => member.visit_children_with(self),
        }
    }

    pub(super) fn is_indexed(&self, reference: Reference) -> bool {
        matches!(reference, Reference::Member(member) if self.context().dispatches_index(member))
    }

    /// Whether a write needs more than `target = value`, because of a word.
    pub(super) fn needs_store(&self, reference: Reference) -> bool {
        self.is_indexed(reference) || (self.words().assign && !self.is_writable(reference))
    }

    fn is_writable(&self, reference: Reference) -> bool {
        let Reference::Variable(name) = reference else {
            return false;
        };
        let declared = self.analysis.bindings.variable(name).map(|it| it.declared);
        matches!(
            declared,
            Some(Declared::Var | Declared::Let | Declared::Parameter)
        )
    }

    fn spell<'n>(
        &self,
        reference: Reference<'n>,
        object: String,
        key: Option<String>,
    ) -> Target<'n> {
        let access = match (&key, reference) {
            (Some(key), _) => format!("[{key}]"),
            (_, Reference::Variable(name)) => self.copy(range(name)),
            (_, Reference::Member(member)) => format!(".{}", &self.source[range(&member.prop)]),
            (_, Reference::Super(member)) => format!(".{}", &self.source[range(&member.prop)]),
        };
        let text = self.unnamed_for_svelte(&object) + &access;
        Target {
            reference,
            object,
            key,
            text,
        }
    }

    /// A target that can stay where it is and be read again at once, as in `a[i] = f(a[i], v)`.
    pub(super) fn plain_target<'n>(&self, reference: Reference<'n>) -> Option<Target<'n>> {
        let again = |expr: &Expr| match shapes::unwrapped(expr) {
            Expr::This(_) => Some("this".to_owned()),
            Expr::Ident(name) => self
                .analysis
                .bindings
                .variable(name)
                .map(|_| self.source[range(name)].to_owned()),
            _ => None,
        };
        let object = match reference {
            Reference::Variable(_) => String::new(),
            // See `unnamed_for_svelte`.
            Reference::Member(member)
                if self.svelte.compiles
                    && member.prop.is_private_name()
                    && !member.obj.is_this() =>
            {
                return None;
            }
            Reference::Member(member) => again(&member.obj)?,
            Reference::Super(_) => "super".to_owned(),
        };
        let key = match reference.computed_key() {
            Some(key) => Some(again(key).or_else(|| self.repeatable(key, None))?),
            None => None,
        };
        Some(self.spell(reference, object, key))
    }

    /// Turns the source of a target, at `whole`, into the evaluation of its parts. They keep
    /// their values up to `until`. Even a plain name needs a temporary when the code before that
    /// can rebind it: `list[i] += (i = 1, 2)`.
    pub(super) fn split_target<'n>(
        &mut self,
        reference: Reference<'n>,
        whole: Range<usize>,
        until: usize,
    ) -> Target<'n> {
        let mut done = whole.start;
        let mut keep = |this: &mut Self, part: &Expr, is_key: bool| {
            this.erase(done..start(part));
            done = end(part);
            // `1.x` does not parse.
            let name = this.repeatable(part, Some(&(done..until)));
            let name = name.filter(|_| is_key || shapes::unwrapped(part).is_ident());
            this.keep(part, name).text
        };
        let object = match reference {
            Reference::Variable(_) => String::new(),
            Reference::Member(member) => keep(self, &member.obj, false),
            Reference::Super(_) => {
                // Before `super()` has run, this throws ahead of the key.
                self.edits.insert(whole.start, "this, ", whole.start);
                "super".to_owned()
            }
        };
        let key = reference.computed_key().map(|key| keep(self, key, true));
        self.erase(done..whole.end);
        self.spell(reference, object, key)
    }

    /// The object and the key of the target, if its brackets dispatch.
    fn indexed<'t>(&self, target: &'t Target) -> Option<Access<'t>> {
        match target.reference {
            Reference::Member(member) if self.is_indexed(target.reference) => Some(Access {
                object: (&member.obj, &target.object),
                key: (target.reference.computed_key()?, target.key.as_ref()?),
            }),
            _ => None,
        }
    }

    /// The definition that trusted types have found for reading or writing a target's brackets.
    pub(super) fn accessor(&self, reference: Reference, role: Role) -> Option<Callee> {
        match reference {
            Reference::Member(member) if self.is_indexed(reference) => self.callee(member, role),
            _ => None,
        }
    }

    pub(super) fn read(&mut self, target: &Target) -> Fragment {
        let Some(access) = self.indexed(target) else {
            return Fragment::name(&target.text);
        };
        match self.accessor(target.reference, Role::Read) {
            Some(getter) => self.call_of(&getter, &[access.object.1, access.key.1]),
            None => self.get_index(access),
        }
    }

    /// Writes `value`, which must be a name. If `is_used`, the expression yields that value.
    pub(super) fn write(&mut self, target: &Target, value: &str, is_used: bool) -> Fragment {
        let assign_to = |target: &str| Fragment::assign(target, Fragment::name(value));
        let Some(access) = self.indexed(target) else {
            return assign_to(&target.text);
        };
        let (object, key) = (access.object.1, access.key.1);
        match self.accessor(target.reference, Role::Write) {
            Some(setter) => {
                let call = self.call_of(&setter, &[object, key, value]);
                Fragment::sequence(
                    [call]
                        .into_iter()
                        .chain(is_used.then(|| Fragment::name(value))),
                )
            }
            None if self.form == Form::Coverage => assign_to(&self.index_reference(object, key)),
            None => self.change_index("[]=", access, Some(value), assign_to(&target.text)),
        }
    }

    /// Writes the result of an operator. Under `assign`, a target that cannot be written is no
    /// error when it already holds that object, which `held` names.
    pub(super) fn store(
        &mut self,
        target: &Target,
        held: &str,
        result: &str,
        is_used: bool,
    ) -> Fragment {
        if !self.words().assign
            || self.is_writable(target.reference)
            || self.accessor(target.reference, Role::Write).is_some()
        {
            return self.write(target, result, is_used);
        }
        let declared = match target.reference {
            Reference::Variable(name) => {
                self.analysis.bindings.variable(name).map(|it| it.declared)
            }
            _ => None,
        };
        // Bundlers refuse a file that so much as spells an assignment to one of these.
        let is_constant = matches!(declared, Some(Declared::Const | Declared::Import));
        let is_same = fragment!(Binary, "{result} === {held}");
        if self.form == Form::Coverage {
            return self.unbranched_store(target, is_same, result, is_constant);
        }
        if is_constant {
            let is_object = fragment!(Call, "{}({result})", self.helper(Helper::IsObject));
            let refuse = fragment!(Call, "{}()", self.helper(Helper::Constant));
            let kept = (Fragment::all([is_same, is_object]), Fragment::name(result));
            return Fragment::choice([kept], refuse);
        }
        let (writer, place) = self.writer(target);
        let write_back = fragment!(
            Call,
            "{}({result}, {writer}{place})",
            self.helper(Helper::WriteBack)
        );
        let write = Fragment::assign(&target.text, Fragment::name(result));
        let native = Fragment::choice([(is_same, write_back)], write);
        match self.indexed(target) {
            Some(access) => self.change_index("[]=", access, Some(result), native),
            None => native,
        }
    }

    /// The same for a coverage tool, with one function that writes in either case.
    fn unbranched_store(
        &mut self,
        target: &Target,
        is_same: Fragment,
        result: &str,
        is_constant: bool,
    ) -> Fragment {
        let is_object = self.helper(Helper::IsObject);
        let is_kept = self.both([is_same, fragment!(Call, "{is_object}({result})")]);
        if is_constant {
            let check = choose(is_kept, &is_object, &self.helper(Helper::Constant));
            return fragment!(Sequence, "{check}({result}), {result}");
        }
        let ((writer, place), write) = (self.writer(target), self.scratch("w"));
        let write_back = self.helper(Helper::WriteBack);
        let chosen = choose(
            is_kept,
            &format!("{write_back}.bind(0, {result}, {write}{place})"),
            &format!("{write}.bind(0, {result}{place})"),
        );
        fragment!(Sequence, "{write} = {writer}, {chosen}()")
    }

    /// `(v, o, k) => o.x = v`, and the arguments that it takes after the value: `, object, "x"`
    fn writer(&mut self, target: &Target) -> (String, String) {
        let [v, o, k] = ["value", "object", "key"].map(|it| self.generated(it));
        let (object, name) = match target.reference {
            Reference::Variable(_) => (None, None),
            Reference::Member(member) => (Some(o.clone()), member.prop.as_ident()),
            Reference::Super(member) => (Some("super".to_owned()), member.prop.as_ident()),
        };
        let inside = self.spell(
            target.reference,
            object.unwrap_or_default(),
            target.key.as_ref().map(|_| k.clone()),
        );
        let write = match self.form {
            Form::Coverage => self.write(&inside, &v, true),
            _ => Fragment::assign(&inside.text, Fragment::name(&v)),
        };
        let (parameters, write) = (
            self.parameters([&*v, &o, &k]),
            write.at(Precedence::Assignment),
        );
        let place = match target.reference {
            Reference::Variable(_) => String::new(),
            Reference::Member(_) => format!(", {}", target.object),
            Reference::Super(_) => ", this".to_owned(),
        };
        let key = target
            .key
            .clone()
            .or(name.map(|it| string_literal(&it.sym)));
        let key = key.map(|it| format!(", {it}")).unwrap_or_default();
        (format!("({parameters}) => {write}"), place + &key)
    }
}
