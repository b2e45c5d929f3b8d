//! What a file defines: with `defineOperator`, with `@operator`, and with methods under symbols.
//!
//! `call` and `decorator` read one definition each, and `find` lists those of a whole file. The
//! serialized fields are also described in `node/typescript/trust/types.d.cts`.

pub mod call;
pub mod decorator;
mod find;
pub(super) mod symbols;

use std::{collections::BTreeMap, ops::Range};

use serde::Serialize;
use swc_ecma_ast::{Expr, ExprOrSpread, Function, Pat};

pub(super) use self::find::find;
use self::{call::TypeExpression, decorator::Method};
use crate::{
    operators::Operator,
    syntax::{
        shapes::unwrapped,
        text::{range, start},
    },
};

#[derive(Default)]
pub struct Definitions {
    pub list: Vec<Definition>,
    pub methods: Vec<SymbolMethod>,
    /// Every class of the file, with or without operators.
    pub classes: Vec<ClassInfo>,
    pub overloads: Vec<Overload>,
    /// The operators whose symbols the file names, if only to read a property.
    pub symbols: Vec<&'static Operator>,
    /// Each `@operator`, also those that are refused.
    pub decorators: Vec<Range<usize>>,
    /// By where they start.
    pub type_expressions: BTreeMap<usize, TypeExpression>,
}

impl Definitions {
    /// The `A + B` that these arguments start with, if they are those of `defineOperator(A + B, fn)`.
    pub fn type_expression(&self, arguments: &[ExprOrSpread]) -> Option<&TypeExpression> {
        let first = arguments
            .first()
            .filter(|_| !self.type_expressions.is_empty())?;
        let found = self.type_expressions.get(&start(&first.expr));
        found.filter(|it| it.range == range(&first.expr))
    }
}

/// Something that defines an operator, or may. A field is `None` where the source does not show it.
#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Definition {
    /// The operator, if this is sure to be a definition of it.
    #[serde(skip)]
    pub sure: Option<&'static Operator>,
    operator: Option<String>,
    pub types: Option<Vec<Named>>,
    commutes: Option<bool>,
    may_have_not: bool,
    /// It is in a function or a loop, and so may run again with another callback.
    may_be_replaced: bool,
    method: Option<CallableMethod>,
}

impl Definition {
    const UNKNOWN: Self = Self {
        sure: None,
        operator: None,
        types: None,
        commutes: None,
        may_have_not: true,
        may_be_replaced: true,
        method: None,
    };
}

/// An `@operator` method that any code may call by its name.
#[derive(Debug, Serialize)]
struct CallableMethod {
    name: String,
    reversed: bool,
}

/// A class, as a definition or an `extends` names it.
#[derive(Clone, Debug, Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Named {
    /// By its place in [`Definitions::classes`].
    Class {
        index: usize,
    },
    /// `name` and `at` are those of the last name in `a.b.C`, and `binding` is about the first.
    Name {
        name: String,
        at: usize,
        binding: &'static str,
    },
    /// An object literal, as the owner of a method.
    Literal,
    Unknown,
}

/// A method under an operator's symbol. Without an operator, it may be under any of them.
#[derive(Debug, Serialize)]
pub struct SymbolMethod {
    operator: Option<String>,
    pub owner: Named,
}

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct ClassInfo {
    #[serde(skip)]
    pub range: Range<usize>,
    /// Its own name, or that of the variable that it initializes.
    pub name: Option<String>,
    /// Where that name stands.
    pub at: Option<usize>,
    pub parent: Option<Named>,
    is_made_once: bool,
    keys: Vec<String>,
}

/// A function of this file that is sure to serve an operator.
pub struct Overload {
    pub operator: &'static Operator,
    pub parameters: Vec<Pat>,
    /// The classes of the leading parameters, where the definition gives them.
    pub types: Vec<Named>,
    /// Whether the first operand is `this`, and not a parameter.
    pub is_method: bool,
    /// Only for a method or an arrow function, and not if it is async or a generator.
    pub body: Option<Range<usize>>,
}

impl Overload {
    fn new(
        operator: &'static Operator,
        function: &Function,
        types: Vec<Named>,
        is_method: bool,
    ) -> Self {
        let runs_at_once = !function.is_async && !function.is_generator;
        Self {
            operator,
            parameters: function.params.iter().map(|it| it.pat.clone()).collect(),
            types,
            is_method,
            body: function.body.as_ref().filter(|_| runs_at_once).map(range),
        }
    }

    fn of_method(operator: &'static Operator, method: &Method, other: Option<&Named>) -> Self {
        let other = other.filter(|_| operator.arity == 2 && !method.is_static);
        Self::new(
            operator,
            method.function,
            Vec::from_iter(other.cloned()),
            !method.is_static,
        )
    }

    fn of_function(operator: &'static Operator, function: &Expr, types: &[Named]) -> Option<Self> {
        match unwrapped(function) {
            Expr::Fn(it) => Some(Self {
                body: None,
                ..Self::new(operator, &it.function, types.to_vec(), false)
            }),
            Expr::Arrow(it) => Some(Self {
                operator,
                parameters: it.params.clone(),
                types: types.to_vec(),
                is_method: false,
                body: (!it.is_async).then(|| range(&*it.body)),
            }),
            _ => None,
        }
    }
}
