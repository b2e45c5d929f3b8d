//! The words, printed without branches while a coverage tool is at work.
//!
//! The tool would report each side of a `? :` of ours that the tests do not take. So the runtime
//! makes the choice, or the output indexes an array of two functions.

use super::{
    Rewriter,
    abi::{Field::Has, Helper},
    fragment::{Fragment, Precedence, fragment},
};
use crate::operators::Operator;

/// `test ? yes : no`, for two functions.
pub fn choose(test: Fragment, yes: &str, no: &str) -> String {
    format!("[{no}, {yes}][+!!{}]", test.at(Precedence::Unary))
}

impl Rewriter<'_> {
    /// `first && second`, where both are always evaluated.
    pub(super) fn both(&self, [first, second]: [Fragment; 2]) -> Fragment {
        let first = Fragment::name(self.untyped(first.at(Precedence::Unary)));
        let second = self.untyped(Fragment::unary("!!", second).at(Precedence::Unary));
        Fragment::binary(first, "&", &second)
    }

    /// `target(a, k)[key()]`, which an assignment can write through `[]=`.
    pub(super) fn index_reference(&mut self, object: &str, key: &str) -> String {
        let (target, last_key) = (self.helper(Helper::Target), self.helper(Helper::Key));
        format!("{target}({object}, {key})[{last_key}()]")
    }

    pub(super) fn unbranched_delete(&mut self, object: &str, key: &str) -> Fragment {
        let delete = self.dispatcher(Operator::of("delete", 1));
        let test = fragment!(Call, "{}({object}, {key})", self.field(&delete, Has));
        let native = format!("() => delete {object}[{key}]");
        fragment!(Call, "{}({object}, {key})", choose(test, &delete, &native))
    }
}
