//! A limit on chains such as `a + b + …` and `a.b().c()…`. The parser builds them in a loop, so
//! its guard never sees how deep their trees are.

use swc_common::Spanned;
use swc_ecma_ast::{Expr, JSXObject, Program, Stmt, TsEntityName, TsType};
use swc_ecma_visit::{Visit, VisitWith};

use crate::{Fault, syntax::text::range};

const MAX_DEPTH: usize = 150_000;

pub fn check(program: &Program, source_length: usize) -> Result<(), Fault> {
    let mut check = DepthCheck::default();
    if source_length > MAX_DEPTH {
        program.visit_with(&mut check);
    }
    check.fault.map_or(Ok(()), Err)
}

#[derive(Default)]
struct DepthCheck {
    depth: usize,
    fault: Option<Fault>,
}

impl DepthCheck {
    fn descend<N: VisitWith<Self> + Spanned>(&mut self, node: &N) {
        if self.depth == MAX_DEPTH {
            let message = format!("this is a chain of more than {MAX_DEPTH} parts");
            let fault = Fault::error(range(node), message);
            self.fault
                .get_or_insert(fault.help("split it into several statements"));
            return;
        }
        self.depth += 1;
        node.visit_children_with(self);
        self.depth -= 1;
    }
}

impl Visit for DepthCheck {
    fn visit_expr(&mut self, node: &Expr) {
        self.descend(node);
    }

    fn visit_stmt(&mut self, node: &Stmt) {
        self.descend(node);
    }

    fn visit_ts_type(&mut self, node: &TsType) {
        self.descend(node);
    }

    fn visit_ts_entity_name(&mut self, node: &TsEntityName) {
        self.descend(node);
    }

    fn visit_jsx_object(&mut self, node: &JSXObject) {
        self.descend(node);
    }
}
