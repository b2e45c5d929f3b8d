//! Strips types as `tsc` does with `target: esnext` and `module: preserve`.
//!
//! Enums and parameter properties need generated code, so this pass parses the rewritten text
//! and prints it anew. JSX and decorators pass through.

use swc_common::{
    FileName, GLOBALS, Globals, Mark, SourceMap,
    comments::SingleThreadedComments,
    errors::{DiagnosticBuilder, Emitter as ErrorEmitter, HANDLER, Handler},
    sync::Lrc,
};
use swc_ecma_ast::{EsVersion, ModuleItem, Program};
use swc_ecma_codegen::{Emitter, text_writer::JsWriter};
use swc_ecma_transforms_base::{fixer::fixer, hygiene, resolver};
use swc_ecma_transforms_typescript::{Config, TsxConfig, tsx, typescript};

use std::sync::mpsc;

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
    let files = Lrc::<SourceMap>::default();
    files.new_source_file(FileName::Anon.into(), source.to_owned());

    let (sender, receiver) = mpsc::channel();
    let handler = Handler::with_emitter(false, false, Box::new(Collector(sender)));
    GLOBALS.set(&Globals::new(), || {
        HANDLER.set(&handler, || {
            remove_types(&mut program, language, &files, &comments)
        })
    });
    let faults: Vec<_> = receiver
        .try_iter()
        .chain(needs_module_compiler(&program, language))
        .collect();
    if !faults.is_empty() {
        return Err(faults);
    }

    let (mut bytes, mut marks) = (Vec::new(), Vec::new());
    let mut emitter = Emitter {
        cfg: swc_ecma_codegen::Config::default().with_target(EsVersion::EsNext),
        cm: files.clone(),
        comments: Some(&comments),
        wr: JsWriter::new(files, "\n", &mut bytes, with_points.then_some(&mut marks)),
    };
    emitter
        .emit_program(&program)
        .expect("writing to memory succeeds");
    let mut code = String::from_utf8(bytes).expect("the printer writes UTF-8");
    // The placeholder has a line to itself, and the runtime is one line, so no point moves.
    if let Some(RuntimeText {
        placeholder,
        script,
    }) = runtime
    {
        let is_alone =
            |&(at, _): &(usize, &str)| code[at + placeholder.len()..].starts_with(['\n', ' ']);
        let (at, _) = code
            .match_indices(&placeholder)
            .find(is_alone)
            .expect("the placeholder is printed");
        code.replace_range(at..at + placeholder.len(), script);
    }
    let points = marks.into_iter().map(|(position, place)| Point {
        line: place.line,
        column: place.col,
        origin: (position.0 as usize)
            .checked_sub(1)
            .filter(|&it| it <= source.len()),
    });
    Ok((code, points.collect()))
}

fn remove_types(
    program: &mut Program,
    language: Language,
    files: &Lrc<SourceMap>,
    comments: &SingleThreadedComments,
) {
    let (unresolved, top_level) = (Mark::new(), Mark::new());
    let config = Config {
        native_class_properties: true,
        no_empty_export: true,
        ..Config::default()
    };
    program.mutate(resolver(unresolved, top_level, true));
    if language == Language::Tsx {
        program.mutate(tsx(
            files.clone(),
            config,
            TsxConfig::default(),
            comments,
            unresolved,
            top_level,
        ));
    } else {
        program.mutate(typescript(config, unresolved, top_level));
    }
    let names = hygiene::Config {
        keep_class_names: true,
        top_level_mark: top_level,
        ..hygiene::Config::hygiene_default()
    };
    program.mutate(hygiene::hygiene_with_config(names));
    program.mutate(fixer(Some(comments)));
}

/// Node refuses `import` and `export` in the `.cjs` that a `.cts` file becomes.
fn needs_module_compiler(stripped: &Program, language: Language) -> Option<Fault> {
    let module = stripped.as_module().filter(|_| language == Language::Cts)?;
    let declaration = module.body.iter().find_map(ModuleItem::as_module_decl)?;
    let fault = Fault::error(
        range(declaration),
        "a .cts file with import or export needs a module compiler",
    );
    Some(fault.help("write `import x = require(…)` and `export = …`, or keep the types (--keep-types) and run tsc on the output"))
}

/// swc's passes report errors through a handler.
struct Collector(mpsc::Sender<Fault>);

impl ErrorEmitter for Collector {
    fn emit(&mut self, diagnostic: &mut DiagnosticBuilder<'_>) {
        let place = diagnostic.span.primary_span().map_or(0..0, |it| range(&it));
        // The receiver outlives the passes.
        _ = self.0.send(Fault::error(place, diagnostic.message()));
    }
}
