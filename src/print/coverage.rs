//! The words, printed without branches while a coverage tool is at work.
//!
//! It would report the side of a `? :` of ours that the tests do not take. So the choice is left to
//! the runtime, or made by an index into two functions.

use super::{
    Rewriter,
    abi::{Field::Has, Helper},
};
use crate::operators::Operator;

/// `test ? yes : no`, for two functions.
pub fn choose(test: &str, yes: &str, no: &str) -> String {
    format!("[{no}, {yes}][+!!({test})]")
}

impl Rewriter<'_> {
    /// `target(a, k)[key()]`, which an assignment can write through `[]=`.
    pub(super) fn index_reference(&mut self, object: &str, key: &str) -> String {
        let (target, last_key) = (self.helper(Helper::Target), self.helper(Helper::Key));
        format!("{target}({object}, {key})[{last_key}()]")
    }

    pub(super) fn unbranched_delete(&mut self, object: &str, key: &str) -> String {
        let delete = self.dispatcher(Operator::of("delete", 1));
        let test = format!("{delete}.{Has}({object}, {key})");
        let native = format!("() => delete {object}[{key}]");
        format!("{}({object}, {key})", choose(&test, &delete, &native))
    }
}
