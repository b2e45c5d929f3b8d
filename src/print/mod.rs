//! The rewrite: one walk over the tree that records edits to the source text.
//!
//! Each file here adds one construct to [`Rewriter`]. `visit.rs` and `expression.rs` say which
//! file gets which node.

mod abi;
mod assignment;
mod cached;
mod call;
mod casts;
mod chain;
mod coverage;
mod decorator;
mod definition;
mod droppable;
mod expression;
mod fragment;
mod frames;
mod functions;
mod guards;
mod header;
mod imports;
mod index;
mod jsx;
mod known;
mod names;
mod operators;
mod paths;
mod program;
mod runtime;
mod site;
mod splice;
mod statements;
mod svelte;
mod target;
mod trusted;
mod update;
mod visit;

use swc_ecma_ast::Program;

use self::frames::Frame;
use crate::{
    Fault, Language, Options,
    hints::Hints,
    model::{
        Model,
        directive::{Overloading, Words},
        sites::Context,
    },
    names::Analysis,
    syntax::edits::Edits,
    typescript::Stripping,
};

/// How sites are printed.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Form {
    /// Each site calls a dispatcher that all sites share.
    #[default]
    Default,
    /// Each site has guards and a lookup of its own.
    Optimized,
    /// The default form, and the words add no branch that a coverage tool would report.
    Coverage,
}

pub struct Rewritten {
    pub edits: Edits,
    pub faults: Vec<Fault>,
}

pub fn rewrite(
    source: &str,
    program: &Program,
    model: &Model,
    stripping: &Stripping,
    options: &Options,
) -> Rewritten {
    let analysis = &model.names;
    let form = if options.for_coverage {
        Form::Coverage
    } else if options.optimize && !analysis.has_hoisted_call {
        Form::Optimized
    } else {
        Form::Default
    };
    let mut rewriter = Rewriter {
        source,
        model,
        analysis,
        hints: &match form {
            Form::Optimized => Hints::gather(program, model),
            _ => Hints::default(),
        },
        stripping,
        language: options.language(),
        options,
        form,
        casts: options.keep_types
            && !options.omit_casts
            && options.language().is_typescript()
            && analysis.frameworks.component.is_none(),
        prefix: names::unused_prefix(&analysis.taken_names),
        edits: Edits::default(),
        faults: Vec::new(),
        scope: None,
        frames: Vec::new(),
        runtime_uses: analysis.mentions.len(),
        installs_early: false,
        droppable: droppable::Droppable::default(),
        inside_with: false,
        inside_namespace: false,
        may_be_moved: false,
        has_unknown_directive: false,
        svelte: svelte::Svelte::of(program, &options.filename),
        completes_script: false,
        native_less_than: None,
        class_variable: None,
        decorator_is_a_value: false,
        file_functions: Vec::new(),
    };
    rewriter.program(program);
    Rewritten {
        edits: rewriter.edits,
        faults: rewriter.faults,
    }
}

struct Rewriter<'a> {
    source: &'a str,
    model: &'a Model,
    analysis: &'a Analysis,
    hints: &'a Hints,
    stripping: &'a Stripping,
    language: Language,
    options: &'a Options,
    /// The file's form. Code that has no place for declarations is never optimized: see `frames.rs`.
    form: Form,
    /// Whether TypeScript may check the output: see `casts.rs`.
    casts: bool,
    /// What every generated name starts with.
    prefix: String,
    edits: Edits,
    faults: Vec<Fault>,
    scope: Overloading,
    frames: Vec<Frame>,
    /// How often the output so far refers to the runtime.
    runtime_uses: usize,
    /// Whether a hoisted function installs the runtime, which must then be a function too.
    installs_early: bool,
    droppable: droppable::Droppable,
    inside_with: bool,
    inside_namespace: bool,
    /// Whether another compiler may move the function here, because of a directive such as
    /// `'use server'`. It must then use no variable of ours that is declared outside it.
    may_be_moved: bool,
    /// Whether the file has such a directive anywhere.
    has_unknown_directive: bool,
    svelte: svelte::Svelte,
    /// Whether a statement here can give a script its completion value, as `node -p` prints it.
    completes_script: bool,
    /// Where the latest `a < b` that stays as written starts.
    native_less_than: Option<usize>,
    /// The variable that the class expression at this position initializes.
    class_variable: Option<(usize, swc_atoms::Atom)>,
    /// Whether the imported `operator` is used as anything but a decorator.
    decorator_is_a_value: bool,
    /// The functions that trusted sites call, which the header declares.
    file_functions: Vec<trusted::FileFunction>,
}

impl<'a> Rewriter<'a> {
    fn context(&self) -> Context<'a> {
        Context {
            model: self.model,
            scope: self.scope,
            inside_with: self.inside_with,
        }
    }

    fn words(&self) -> Words {
        self.context().words()
    }
}
