//! A file's bindings and imports, which of its variables hold numbers, and the names in it that
//! outside tools look for.

mod bindings;
mod collect;
mod facts;
mod frameworks;
mod numbers;
pub mod tools;

use std::ops::Range;

use swc_atoms::Atom;
use swc_ecma_ast::Program;

pub use self::bindings::{Binding, Bindings, Declared};
use self::{frameworks::Frameworks, tools::Component};
use crate::{Language, Options};

#[derive(Default)]
pub struct Analysis {
    pub bindings: Bindings,
    pub frameworks: Frameworks,
    /// The positions at which the file names `Function.defineOperator` or one of the symbols.
    pub mentions: Vec<usize>,
    /// The strings that name another module, quotes included.
    pub specifiers: Vec<Range<usize>>,
    /// The modules whose code the file loads.
    pub imports: Vec<Atom>,
    /// The names that may stand for `defineOperator`, in any scope and from any module.
    pub define_operator_names: Vec<Atom>,
    /// Whether `Function` or `Symbol` may be something else somewhere in the file.
    pub hides_globals: bool,
    /// The user's names that start like generated ones.
    pub taken_names: Vec<Atom>,
    /// The local names of the `operator` that the file imports from the runtime.
    pub decorator_names: Vec<Atom>,
    pub has_module_syntax: bool,
    /// Whether it imports or re-exports, and so can be part of a cycle.
    pub has_imports: bool,
    pub uses_commonjs: bool,
    pub uses_eval: bool,
    /// Whether a direct `eval` stands outside every function.
    pub evals_at_top: bool,
    pub uses_bigint: bool,
    /// Whether it has a call such as `jest.mock(…)`, whose arguments a later tool moves to the top
    /// of the file.
    pub has_hoisted_call: bool,
}

pub const DEFINE_OPERATOR: &str = "defineOperator";

/// Generated names start with this, and with more `$` after it if the file does too.
pub const PREFIX: &str = "_$";

pub fn analyze(program: &Program, language: Language, prove_numbers: bool) -> Analysis {
    analyze_in(None, program, language, prove_numbers)
}

/// For a source that is to be rewritten, which may be a block of a component.
pub fn analyze_for_output(program: &Program, language: Language, options: &Options) -> Analysis {
    let component = Component::of(&options.filename);
    let mut analysis = analyze_in(component, program, language, options.optimize);
    analysis.note_other_blocks(&options.other_blocks);
    analysis
}

fn analyze_in(
    component: Option<Component>,
    program: &Program,
    language: Language,
    prove_numbers: bool,
) -> Analysis {
    let mut analysis = collect::collect(program, language, prove_numbers, component);
    analysis.mentions.sort_unstable();
    analysis
}
