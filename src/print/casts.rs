//! The type assertions that let TypeScript check output that keeps its types.
//!
//! `tsc` and `ts-loader` would refuse much of what we generate, such as `a[typeTag]` where `a` is
//! a `Vector`. So generated code sees its operands, its temporaries and the runtime as `any`. The
//! user's own code is still checked. All text here is unchanged in any other output.

use super::{Rewriter, abi::Field};

/// Declared in runtime-js/index.d.ts. Unlike `any`, it gives the `x` of `list.map((x) => …)` a
/// contextual type, so `noImplicitAny` accepts that.
const CALLABLE: &str = "OverloadedCall";

impl Rewriter<'_> {
    /// `a` -> `(a as any)`. The text must bind as tightly as a unary operator.
    pub(super) fn untyped(&self, text: String) -> String {
        self.cast(text, "any")
    }

    /// The same for a function that will get the user's arguments.
    pub(super) fn loosely_callable(&self, text: String) -> String {
        self.cast(text, CALLABLE)
    }

    /// The same for a function that returns such a function.
    pub(super) fn loosely_returning(&self, text: String) -> String {
        match self.casts {
            true => self.cast(text, &format!("(callee: unknown) => {CALLABLE}")),
            false => text,
        }
    }

    fn cast(&self, text: String, type_name: &str) -> String {
        match self.casts {
            true => format!("({text} as {type_name})"),
            false => text,
        }
    }

    /// A property of a dispatcher, which the runtime's types do not declare.
    pub(super) fn field(&self, dispatcher: &str, field: Field) -> String {
        format!("{}.{field}", self.untyped(dispatcher.to_owned()))
    }

    /// The start of `(0, a)`. TypeScript reports a plain `0` there as unused.
    pub(super) fn detached(&self) -> &'static str {
        if self.casts { "(0 as any, " } else { "(0, " }
    }

    /// The variables of a declaration of ours.
    pub(super) fn variables<'n>(&self, names: impl IntoIterator<Item = &'n str>) -> String {
        self.annotated(names, ": any")
    }

    /// The parameters of a function of ours.
    pub(super) fn parameters<'n>(&self, names: impl IntoIterator<Item = &'n str>) -> String {
        self.annotated(names, "?: any")
    }

    fn annotated<'n>(&self, names: impl IntoIterator<Item = &'n str>, annotation: &str) -> String {
        let parts = names.into_iter().flat_map(|name| match self.casts {
            true if name.starts_with("...") => [", ", name, ": any[]"],
            true => [", ", name, annotation],
            false => [", ", name, ""],
        });
        parts.skip(1).collect()
    }
}
