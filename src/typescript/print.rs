//! From the stripped tree to text.

use swc_common::{
    SourceMap,
    comments::{Comments, SingleThreadedComments},
    sync::Lrc,
};
use swc_ecma_ast::{
    ArrayLit, BlockStmt, Class, EsVersion, Expr, ExprStmt, FunctionBody, Ident, ObjectLit, Program,
    Stmt, SwitchStmt,
};
use swc_ecma_codegen::{Config, Emitter, text_writer::JsWriter};
use swc_ecma_visit::{VisitMut, VisitMutWith};

use crate::{source_map::Point, transform::RuntimeText};

/// Indentation grows with the square of the depth, so a file nested deeper than this gets none.
const DEEPEST_INDENTED: usize = 64;

pub fn print(
    mut program: Program,
    source: &str,
    comments: &SingleThreadedComments,
    runtime: Option<RuntimeText>,
    with_points: bool,
) -> (String, Vec<Point>) {
    // Generated nodes have positions outside the source.
    let end = source.len() as u32 + 1;
    let mut layout = Layout {
        runtime,
        comments,
        depth: 0,
        deepest: 0,
    };
    program.visit_mut_with(&mut layout);

    let (mut bytes, mut marks) = (Vec::new(), Vec::new());
    let files = Lrc::<SourceMap>::default();
    let wanted = with_points.then_some(&mut marks);
    let mut writer = JsWriter::new(files.clone(), "\n", &mut bytes, wanted);
    if layout.deepest > DEEPEST_INDENTED {
        writer.set_indent_str("");
    }
    let mut emitter = Emitter {
        cfg: Config::default().with_target(EsVersion::EsNext),
        cm: files,
        comments: Some(comments),
        wr: writer,
    };
    emitter
        .emit_program(&program)
        .expect("writing to memory succeeds");
    drop(program);

    let points = marks.into_iter().map(|(position, place)| Point {
        line: place.line,
        column: place.col,
        origin: (1..=end)
            .contains(&position.0)
            .then(|| position.0 as usize - 1),
    });
    let code = String::from_utf8(bytes).expect("the printer writes UTF-8");
    (code, points.collect())
}

/// Measures the indentation, and turns what the printer should not lay out into names, which it
/// prints as they are.
struct Layout<'a> {
    runtime: Option<RuntimeText>,
    comments: &'a SingleThreadedComments,
    depth: usize,
    deepest: usize,
}

macro_rules! indents {
    ($($method:ident: $node:ty),*) => {
        $(fn $method(&mut self, node: &mut $node) {
            self.depth += 1;
            self.deepest = self.deepest.max(self.depth);
            node.visit_mut_children_with(self);
            self.depth -= 1;
        })*
    };
}

impl VisitMut for Layout<'_> {
    indents! {
        visit_mut_array_lit: ArrayLit,
        visit_mut_block_stmt: BlockStmt,
        visit_mut_class: Class,
        visit_mut_function_body: FunctionBody,
        visit_mut_object_lit: ObjectLit,
        visit_mut_switch_stmt: SwitchStmt
    }

    /// The printer skips the comments above `break` and `continue`.
    fn visit_mut_stmt(&mut self, statement: &mut Stmt) {
        let (keyword, label, span) = match statement {
            Stmt::Break(it) => ("break", &it.label, it.span),
            Stmt::Continue(it) => ("continue", &it.label, it.span),
            _ => return statement.visit_mut_children_with(self),
        };
        if self.comments.has_leading(span.lo) {
            let text = match label {
                Some(label) => format!("{keyword} {}", label.sym),
                None => keyword.to_owned(),
            };
            let expr = Ident::new_no_ctxt(text.into(), span).into();
            *statement = ExprStmt { span, expr }.into();
        }
    }

    fn visit_mut_expr_stmt(&mut self, statement: &mut ExprStmt) {
        if let Expr::Ident(name) = &mut *statement.expr
            && let Some(runtime) = self
                .runtime
                .take_if(|it| it.placeholder.trim_end_matches(';') == &*name.sym)
        {
            // So the runtime stays on one line.
            name.sym = runtime.script.trim_end_matches(';').into();
        }
        statement.visit_mut_children_with(self);
    }
}
