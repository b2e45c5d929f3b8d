//! The definition scan: all that a file does that could give an operator a meaning.
//!
//! `node/typescript/trust` does the runtime's lookup at build time, and reads this as JSON. A site
//! can skip its dispatch only if nothing that is listed here could serve it differently.

use std::{collections::BTreeSet, ops::Range};

use serde::Serialize;
use swc_ecma_ast::{CallExpr, Expr, ExprStmt, ObjectLit, Program, PropOrSpread};
use swc_ecma_visit::{Visit, VisitWith, noop_visit_type};

use super::definitions::{
    self, ClassInfo, Definition, Named, SymbolMethod,
    symbols::{key_text, literal_key},
};
use crate::{
    Language,
    names::{self, tools::bundlers::imported_path},
    syntax::{
        parse,
        shapes::{as_text, first_argument, is_import_meta, is_name, owner_of, unwrapped},
        text::{Units, range, start},
    },
};

/// The comment in front of an inlined runtime, in every release.
const RUNTIME_COMMENT: &str = "/* ovl-transpile runtime */";

/// Offsets count UTF-16 code units.
#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct DefinitionScan {
    definitions: Vec<Definition>,
    methods: Vec<SymbolMethod>,
    classes: Vec<ClassInfo>,
    /// The keys of each object literal. `...` stands for a spread.
    shapes: BTreeSet<Vec<String>>,
    imports: BTreeSet<String>,
    /// For each import whose path is computed or is a pattern, the text that the path is sure to start with.
    computed_imports: BTreeSet<String>,
}

/// There is none of a source that does not parse.
pub fn scan(source: &str, filename: &str) -> Option<DefinitionScan> {
    let language = Language::of(filename).unwrap_or(Language::Js);
    let make = || {
        let mut program = parse::parse(source, language).ok()?;
        if source.contains(RUNTIME_COMMENT) {
            program = parse::parse(&without_runtimes(source, &program), language).ok()?;
        }
        let names = names::analyze(&program, language, false);
        let found = definitions::find(&program, &names, &mut Vec::new());
        let mut scan = DefinitionScan {
            definitions: found.list,
            methods: found.methods,
            classes: found.classes,
            shapes: BTreeSet::new(),
            imports: names.imports.iter().map(|it| it.to_string()).collect(),
            computed_imports: BTreeSet::new(),
        };
        program.visit_with(&mut Values { scan: &mut scan });
        scan.convert_offsets(&Units::new(source));
        Some(scan)
    };
    parse::with_stack(source.len(), make).ok().flatten()
}

/// An inlined runtime names every operator and defines none. Spaces take its place, so no offset moves.
fn without_runtimes(source: &str, program: &Program) -> String {
    struct Runtimes<'a>(&'a str, Vec<Range<usize>>);
    impl Visit for Runtimes<'_> {
        fn visit_expr_stmt(&mut self, node: &ExprStmt) {
            match self.0[..start(node)].trim_end().ends_with(RUNTIME_COMMENT) {
                true => self.1.push(range(node)),
                false => node.visit_children_with(self),
            }
        }
    }
    let mut runtimes = Runtimes(source, Vec::new());
    program.visit_with(&mut runtimes);
    let mut text = source.to_owned();
    for runtime in runtimes.1 {
        let empty_statement = format!(";{}", " ".repeat(runtime.len() - 1));
        text.replace_range(runtime, &empty_statement);
    }
    text
}

/// The text that a computed path starts with: `./pages/` for `'./pages/' + name`.
fn literal_start(path: &Expr) -> &str {
    match unwrapped(path) {
        Expr::Bin(it) if it.op.as_str() == "+" => literal_start(&it.left),
        Expr::Tpl(it) => it.quasis.first().map_or("", |it| &it.raw),
        other => as_text(other).unwrap_or_default(),
    }
}

/// The starts of the paths that a call may import, unless it names one module.
fn computed_imports(call: &CallExpr) -> Vec<String> {
    if let Some(path) = imported_path(call) {
        let is_computed = as_text(unwrapped(path)).is_none();
        return Vec::from_iter(is_computed.then(|| literal_start(path).to_owned()));
    }
    let (Some(callee), Some(first)) = (call.callee.as_expr(), first_argument(&call.args)) else {
        return Vec::new();
    };
    if owner_of(callee, "context").is_some_and(|it| is_name(it, "require")) {
        return vec![format!("{}/", literal_start(first).trim_end_matches('/'))];
    }
    if !owner_of(callee, "glob").is_some_and(is_import_meta) {
        return Vec::new();
    }
    let patterns = match first.as_array() {
        Some(list) => Vec::from_iter(list.elems.iter().flatten().map(|it| &*it.expr)),
        None => vec![first],
    };
    let patterns = patterns.into_iter().map(literal_start);
    patterns
        .filter(|it| !it.starts_with('!'))
        .filter_map(|it| it.split(['*', '?', '{', '[', '(']).next())
        .map(str::to_owned)
        .collect()
}

impl DefinitionScan {
    fn convert_offsets(&mut self, units: &Units) {
        let types = self
            .definitions
            .iter_mut()
            .flat_map(|it| &mut it.types)
            .flatten();
        for named in types.chain(self.classes.iter_mut().flat_map(|it| &mut it.parent)) {
            if let Named::Name { at, .. } = named {
                *at = units.at(*at);
            }
        }
        for class in &mut self.classes {
            class.at = class.at.map(|at| units.at(at));
        }
    }
}

/// Gathers the facts about values that only `trustTypes` needs.
struct Values<'a> {
    scan: &'a mut DefinitionScan,
}

impl Visit for Values<'_> {
    noop_visit_type!();

    fn visit_call_expr(&mut self, node: &CallExpr) {
        self.scan.computed_imports.extend(computed_imports(node));
        node.visit_children_with(self);
    }

    fn visit_object_lit(&mut self, node: &ObjectLit) {
        let keys = node.props.iter().filter_map(|property| match property {
            PropOrSpread::Spread(_) => Some("...".to_owned()),
            PropOrSpread::Prop(it) if let Some(name) = it.as_shorthand() => {
                Some(name.sym.to_string())
            }
            other => key_text(literal_key(other)?),
        });
        self.scan.shapes.insert(keys.collect());
        node.visit_children_with(self);
    }
}
