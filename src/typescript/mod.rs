//! Strips types as `tsc` does with `target: esnext` and `module: preserve`.
//!
//! Enums and parameter properties need generated code, so this pass parses the rewritten text
//! and prints it anew. JSX and decorators pass through.
//!
//! swc's `hygiene` and `fixer` would normally follow its TypeScript pass, but they rename the
//! user's bindings and drop parentheses that matter. `names` and `parentheses` touch only what
//! stripping has disturbed.

mod comments;
mod modules;
mod names;
mod parentheses;
mod print;
mod unsupported;

use std::sync::mpsc;

use swc_common::{
    GLOBALS, Globals, Mark,
    comments::{NoopComments, SingleThreadedComments},
    errors::{DiagnosticBuilder, Emitter, HANDLER, Handler},
    sync::Lrc,
};
use swc_ecma_ast::Program;
use swc_ecma_transforms_base::resolver;
use swc_ecma_transforms_typescript::{Config, TsxConfig, tsx, typescript};

use crate::{
    Fault, Language, parse::parse_with_comments, source_map::Point, text::range,
    transform::RuntimeText,
};

/// The JavaScript for some TypeScript, and the points of a map between them if `with_points`.
pub fn strip(
    source: &str,
    language: Language,
    runtime: Option<RuntimeText>,
    with_points: bool,
) -> Result<(String, Vec<Point>), Vec<Fault>> {
    let comments = SingleThreadedComments::default();
    let mut program = parse_with_comments(source, language, Some(&comments))?;
    unsupported::check(&program)?;
    let statements = comments::statement_starts(&program);
    let export_assignment = program.as_mut_module().and_then(|module| {
        modules::drop_empty_imports(module, source);
        modules::disguise_export_assignment(module)
    });

    let (sender, receiver) = mpsc::channel();
    let handler = Handler::with_emitter(false, false, Box::new(Collector(sender)));
    GLOBALS.set(&Globals::new(), || {
        HANDLER.set(&handler, || remove_types(&mut program, language, &comments));
        names::avoid_clashes(&mut program);
    });
    let mut faults: Vec<_> = receiver.try_iter().collect();
    if let Program::Module(module) = &mut program {
        if let Some(assignment) = export_assignment {
            modules::finish_export_assignment(module, assignment);
        }
        if language == Language::Cts {
            faults.extend(modules::needs_module_compiler(module));
        }
    }
    if !faults.is_empty() {
        return Err(faults);
    }

    parentheses::add_missing(&mut program, source);
    comments::pass_on_from_signs(&comments, source);
    comments::rescue(&comments, &statements, &program, source);
    Ok(print::print(
        program,
        source,
        &comments,
        runtime,
        with_points,
    ))
}

fn remove_types(program: &mut Program, language: Language, comments: &SingleThreadedComments) {
    let (unresolved, top_level) = (Mark::new(), Mark::new());
    let config = Config {
        native_class_properties: true,
        no_empty_export: true,
        // Only the members of a `const enum` are inlined.
        ts_enum_is_mutable: true,
        ..Config::default()
    };
    program.mutate(resolver(unresolved, top_level, true));
    if language == Language::Tsx {
        // The next tool turns JSX into calls of these, so their imports must stay.
        let factories = TsxConfig {
            pragma: comments::pragma(comments, "@jsx").map(Into::into),
            pragma_frag: comments::pragma(comments, "@jsxFrag").map(Into::into),
        };
        let files = Lrc::default();
        let pass = tsx(
            files,
            config,
            factories,
            NoopComments,
            unresolved,
            top_level,
        );
        program.mutate(pass);
    } else {
        program.mutate(typescript(config, unresolved, top_level));
    }
}

/// swc's passes report errors through a handler.
struct Collector(mpsc::Sender<Fault>);

impl Emitter for Collector {
    fn emit(&mut self, diagnostic: &mut DiagnosticBuilder<'_>) {
        let place = diagnostic.span.primary_span().map_or(0..0, |it| range(&it));
        // The receiver outlives the passes.
        _ = self.0.send(Fault::error(place, diagnostic.message()));
    }
}
