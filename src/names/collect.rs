//! The walk that gathers an [`Analysis`]: it builds the scopes, and hands the rest to `facts`.

mod frameworks;

use std::{mem, ops::Range};

use swc_ecma_ast::*;
use swc_ecma_visit::{Visit, VisitWith, noop_visit_type};

use self::frameworks::ToolNotes;
use super::{
    Analysis, Binding, DEFINE_OPERATOR, Declared,
    bindings::{Import, Scope},
    numbers::{self, Write},
};
use crate::{
    Language, RUNTIME_MODULE,
    names::tools::{
        self, Component,
        bundlers::{asset_path, imported_path},
    },
    syntax::{
        shapes::{self, unwrapped},
        text::{end, range, start},
    },
};

pub fn collect(
    program: &Program,
    language: Language,
    prove_numbers: bool,
    component: Option<Component>,
) -> Analysis {
    let mut collector = Collector {
        prove_numbers,
        ..Collector::default()
    };
    collector.analysis.frameworks.component = component;
    let is_script = program.is_script() && !matches!(language, Language::Cjs | Language::Cts);
    collector.scopes().push(Scope {
        range: 0..usize::MAX,
        holds_vars: true,
        exposed: is_script,
        ..Scope::default()
    });
    program.visit_with(&mut collector);

    let mut analysis = collector.analysis;
    // A module without `import` or `export` is one by its `await` or its `import.meta`.
    analysis.has_module_syntax |= program
        .as_module()
        .is_some_and(|it| it.body.iter().all(ModuleItem::is_stmt));
    let bindings = &mut analysis.bindings;
    bindings.by_start = (0..bindings.scopes.len()).collect();
    bindings
        .by_start
        .sort_by_key(|&it| bindings.scopes[it].range.start);
    let mut commonjs_names = collector.commonjs_names.iter();
    analysis.uses_commonjs |= commonjs_names.any(|it| bindings.declaration(it).is_none());
    numbers::settle(bindings, &collector.writes);
    collector.tool_notes.settle(&mut analysis);
    analysis
}

#[derive(Default)]
struct Collector {
    analysis: Analysis,
    prove_numbers: bool,
    scope: usize,
    writes: Vec<Write>,
    tool_notes: ToolNotes,
    /// Each `require`, `module` and `exports` that is used, and may turn out to be the file's own.
    commonjs_names: Vec<Ident>,
    /// How the names in the pattern being visited are declared, and where that ends. `None`
    /// while it is assigned to.
    declaring: Option<(Declared, usize)>,
}

impl Collector {
    fn scopes(&mut self) -> &mut Vec<Scope> {
        &mut self.analysis.bindings.scopes
    }

    fn within(
        &mut self,
        range: Range<usize>,
        set_up: fn(&mut Scope, usize),
        visit: impl FnOnce(&mut Self),
    ) {
        let (parent, index) = (self.scope, self.scopes().len());
        let mut scope = Scope {
            range,
            parent: Some(parent),
            function: self.scopes()[parent].function,
            ..Scope::default()
        };
        set_up(&mut scope, index);
        self.scopes().push(scope);
        self.scope = index;
        visit(self);
        self.scope = parent;
    }

    fn block(&mut self, range: Range<usize>, visit: impl FnOnce(&mut Self)) {
        self.within(range, |_, _| {}, visit);
    }

    /// Code that does not run where it stands: a function, a field's initializer, a static block.
    fn function(&mut self, range: Range<usize>, visit: impl FnOnce(&mut Self)) {
        self.within(
            range,
            |scope, index| (scope.function, scope.holds_vars) = (index, true),
            visit,
        );
    }

    fn callable<'a>(
        &mut self,
        whole: Range<usize>,
        parameters: impl Iterator<Item = &'a Pat>,
        body: &(impl VisitWith<Self> + swc_common::Spanned),
    ) {
        let mut parameters = parameters.peekable();
        // A method's span takes in its key, which belongs to the scope around it.
        let from = parameters
            .peek()
            .map_or_else(|| start(body), |it| start(*it));
        let outer = self.tool_notes.callable.replace(from..whole.end);
        self.function(from..whole.end, |this| {
            for parameter in parameters {
                this.pattern(parameter, Some((Declared::Parameter, end(parameter))));
            }
            body.visit_with(this);
        });
        self.tool_notes.callable = outer;
    }

    fn var_scope(&mut self) -> usize {
        let mut scope = self.scope;
        while !self.scopes()[scope].holds_vars {
            scope = self.scopes()[scope].parent.unwrap_or(0);
        }
        scope
    }

    fn declare(&mut self, name: &Ident, declared: Declared, ready_at: usize) {
        let scope = if declared == Declared::Var {
            self.var_scope()
        } else {
            self.scope
        };
        self.declare_in(scope, name, declared, ready_at);
    }

    fn declare_in(&mut self, scope: usize, name: &Ident, declared: Declared, ready_at: usize) {
        self.analysis.note_bound(name);
        // A component's template and its parent can write its top-level names, or what they stand for.
        let is_shared = scope == 0 && self.analysis.frameworks.component.is_some();
        let bindings = &mut self.analysis.bindings;
        let next = bindings.all.len();
        let index = *bindings.scopes[scope]
            .names
            .entry(name.sym.clone())
            .or_insert(next);
        if index == next {
            bindings.all.push(Binding {
                declared,
                import: None,
                ready_at,
                scope,
                writes: Vec::new(),
                volatile: is_shared,
                numeric: self.prove_numbers && !is_shared,
                initialized: false,
                assigned_in: Vec::new(),
            });
        } else if bindings.all[index].declared != declared {
            bindings.all[index].declared = Declared::Other;
        }
    }

    /// `value` is `None` when it is not known. `until` ends the code that this write precedes.
    fn write(&mut self, name: &Ident, value: Option<&Expr>, until: Option<usize>) -> &mut Write {
        self.analysis.note_bound(name);
        self.writes.push_mut(Write {
            target: (name.sym.clone(), start(name)),
            is_declaration: false,
            needs: value
                .filter(|_| self.prove_numbers)
                .and_then(numbers::needs),
            before: value.zip(until).map(|(value, until)| end(value)..until),
        })
    }

    fn pattern(&mut self, pattern: &impl VisitWith<Self>, declaring: Option<(Declared, usize)>) {
        let outer = mem::replace(&mut self.declaring, declaring);
        pattern.visit_with(self);
        self.declaring = outer;
    }

    fn declarator(&mut self, declarator: &VarDeclarator, declared: Declared, until: Option<usize>) {
        self.analysis.note_destructured(declarator);
        let first = self.analysis.bindings.all.len();
        if let Pat::Ident(name) = &declarator.name {
            self.declare(name, declared, end(declarator));
            if let Some(value) = &declarator.init {
                self.write(name, Some(value), until).is_declaration = true;
                if let Some(original) = shapes::last_name(value) {
                    self.analysis.note_alias(name, original);
                }
            }
        } else {
            self.pattern(&declarator.name, Some((declared, end(declarator))));
        }
        self.note_state(first, declarator.init.as_deref());
        self.named(
            declarator.name.as_ident().map(|it| &it.sym),
            &declarator.init,
        );
    }

    fn variables(&mut self, declaration: &VarDecl, until: Option<usize>) {
        for declarator in declaration.decls.iter().filter(|_| !declaration.declare) {
            self.declarator(declarator, declared_by(declaration), until);
        }
    }

    /// Visits an expression that is sure to run before the rest of the code up to `until`.
    fn leading(&mut self, expr: &Expr, until: usize) {
        match expr {
            Expr::Seq(it) => it.exprs.iter().for_each(|it| self.leading(it, until)),
            Expr::Assign(it) => self.assignment(it, Some(until)),
            _ => expr.visit_with(self),
        }
    }

    fn assignment(&mut self, assignment: &AssignExpr, until: Option<usize>) {
        let name = match &assignment.left {
            AssignTarget::Simple(SimpleAssignTarget::Ident(it)) => Some(&it.id),
            AssignTarget::Simple(other) => shapes::wrapped_target(other).and_then(Expr::as_ident),
            AssignTarget::Pat(_) => None,
        };
        match name {
            Some(name) if assignment.op == AssignOp::Assign => {
                self.write(name, Some(&assignment.right), until);
            }
            Some(name) => {
                let write = self.write(name, Some(&assignment.right), None);
                if let Some(needs) = &mut write.needs {
                    needs.push(write.target.clone());
                }
            }
            None => self.pattern(&assignment.left, None),
        }
        assignment.right.visit_with(self);
    }

    fn loop_head(&mut self, head: &ForHead, ready_at: usize) {
        match head {
            ForHead::VarDecl(it) => it.decls.iter().for_each(|each| {
                self.pattern(&each.name, Some((declared_by(it), ready_at)));
                each.init.visit_with(self);
            }),
            ForHead::UsingDecl(it) => it.visit_with(self),
            ForHead::Pat(it) => self.pattern(&**it, None),
        }
    }

    /// Notes where a name that was just declared comes from.
    fn note_import(&mut self, name: &Ident, module: &str, export: Option<&str>) {
        let scopes = [self.scope, self.var_scope()];
        let bindings = &mut self.analysis.bindings;
        let declared_in = |&scope: &usize| bindings.scopes[scope].names.get(&name.sym).copied();
        let Some(index) = scopes.iter().find_map(declared_in) else {
            return;
        };
        let binding = &mut bindings.all[index];
        binding.import = Some(Import {
            module: module.into(),
            export: export.map(Into::into),
        });
        if binding.is_import(RUNTIME_MODULE, Some("operator")) {
            binding.declared = Declared::Decorator;
            self.analysis.decorator_names.push(name.sym.clone());
        }
    }

    /// `const runtime = require('…')`, or `const { operator } = require('…')`. Of the runtime's
    /// exports, `const { defineOperator } = Function` gives one too.
    fn note_required(&mut self, declarator: &VarDeclarator) {
        let value = declarator.init.as_deref().map(unwrapped);
        let value = value.map(|it| it.as_await_expr().map_or(it, |it| unwrapped(&it.arg)));
        let path = value.and_then(Expr::as_call).and_then(imported_path);
        let Some(module) = path.and_then(shapes::as_text) else {
            if value.is_some_and(|it| shapes::is_name(it, "Function")) {
                let properties = declarator.name.as_object().into_iter();
                for entry in properties
                    .flat_map(|it| &it.props)
                    .filter_map(shapes::destructured)
                {
                    if let (key @ DEFINE_OPERATOR, Some(local)) = entry {
                        self.note_import(local, RUNTIME_MODULE, Some(key));
                    }
                }
            }
            return;
        };
        if let Some(name) = declarator.name.as_ident() {
            self.note_import(name, module, None);
        }
        let properties = declarator.name.as_object().into_iter();
        let properties = properties.flat_map(|it| &it.props);
        for (key, local) in properties.filter_map(shapes::destructured) {
            if let Some(local) = local {
                self.note_import(local, module, Some(key));
            }
        }
    }
}

fn declared_by(declaration: &VarDecl) -> Declared {
    match declaration.kind {
        VarDeclKind::Var => Declared::Var,
        VarDeclKind::Let => Declared::Let,
        VarDeclKind::Const => Declared::Const,
    }
}

impl Visit for Collector {
    noop_visit_type!();

    fn visit_module_decl(&mut self, node: &ModuleDecl) {
        self.analysis.note_module_decl(node, self.scope == 0);
        if let ModuleDecl::TsImportEquals(it) = node {
            self.declare(&it.id, Declared::Other, 0);
            let module = it.module_ref.as_ts_external_module_ref();
            if let Some(module) = module.and_then(|it| it.expr.value.as_str()) {
                self.note_import(&it.id, module, None);
            }
        }
        node.visit_children_with(self);
    }

    fn visit_import_decl(&mut self, node: &ImportDecl) {
        let module = node.src.value.as_str().unwrap_or_default();
        self.analysis.frameworks.rules_out_react |= tools::jsx::rules_out_react(module);
        self.analysis.frameworks.is_split |= tools::splits_importer(module);
        for specifier in node
            .specifiers
            .iter()
            .filter(|it| !node.type_only && !it.is_type_only())
        {
            let local = specifier.local();
            let export = specifier.as_named().map(|it| match &it.imported {
                Some(imported) => imported.atom().into_owned(),
                None => local.sym.clone(),
            });
            export
                .iter()
                .for_each(|it| self.analysis.note_alias(local, it));
            self.declare(local, Declared::Import, 0);
            self.note_import(local, module, export.as_deref());
        }
    }

    fn visit_export_default_decl(&mut self, node: &ExportDefaultDecl) {
        match &node.decl {
            DefaultDecl::Class(ClassExpr { ident, class }) => {
                ident
                    .iter()
                    .for_each(|it| self.declare(it, Declared::Class, end(&**class)));
                class.visit_with(self);
            }
            DefaultDecl::Fn(FnExpr { ident, function }) => {
                ident
                    .iter()
                    .for_each(|it| self.declare(it, Declared::Function, 0));
                self.named(ident.as_ref().map(|it| &it.sym), function);
            }
            DefaultDecl::TsInterfaceDecl(_) => {}
        }
    }

    fn visit_stmts(&mut self, statements: &[Stmt]) {
        let until = statements.last().map_or(0, end);
        for statement in statements {
            match statement {
                Stmt::Expr(it) => self.leading(&it.expr, until),
                Stmt::Decl(Decl::Var(it)) => {
                    self.variables(it, Some(until));
                    it.decls.iter().for_each(|it| self.note_required(it));
                }
                _ => statement.visit_with(self),
            }
        }
    }

    fn visit_var_decl(&mut self, node: &VarDecl) {
        self.variables(node, None);
        node.decls.iter().for_each(|it| self.note_required(it));
    }

    fn visit_using_decl(&mut self, node: &UsingDecl) {
        node.decls
            .iter()
            .for_each(|it| self.declarator(it, Declared::Const, None));
    }

    fn visit_decl(&mut self, node: &Decl) {
        match node {
            Decl::Class(it) if !it.declare => self.declare(&it.ident, Declared::Class, end(it)),
            Decl::Fn(it) if it.function.body.is_some() => {
                self.declare(&it.ident, Declared::Function, 0);
                // In sloppy mode, a function in a block is a `var` of the function around it too.
                let outer = self.var_scope();
                if outer != self.scope && !self.analysis.has_module_syntax {
                    self.declare_in(outer, &it.ident, Declared::Other, 0);
                }
            }
            Decl::TsEnum(it) if !it.declare => {
                self.declare(&it.id, Declared::Other, 0);
                return it.members.iter().for_each(|it| it.init.visit_with(self));
            }
            Decl::TsModule(it) if !it.declare => {
                it.id
                    .as_ident()
                    .iter()
                    .for_each(|name| self.declare(name, Declared::Other, 0));
                let set_up =
                    |scope: &mut Scope, _| (scope.holds_vars, scope.dynamic) = (true, true);
                return self.within(range(&**it), set_up, |this| {
                    shapes::namespace_items(it)
                        .iter()
                        .for_each(|it| it.visit_with(this));
                });
            }
            _ => {}
        }
        node.visit_children_with(self);
    }

    fn visit_fn_expr(&mut self, node: &FnExpr) {
        self.block(range(node), |this| {
            node.ident
                .iter()
                .for_each(|it| this.declare(it, Declared::Other, 0));
            this.named(node.ident.as_ref().map(|it| &it.sym), &node.function);
        });
    }

    fn visit_fn_decl(&mut self, node: &FnDecl) {
        node.ident.visit_with(self);
        self.named(Some(&node.ident.sym), &node.function);
    }

    fn visit_key_value_prop(&mut self, node: &KeyValueProp) {
        node.key.visit_with(self);
        self.named(node.key.as_ident().map(|it| &it.sym), &node.value);
    }

    fn visit_class_expr(&mut self, node: &ClassExpr) {
        self.block(range(node), |this| {
            node.ident
                .iter()
                .for_each(|it| this.declare(it, Declared::Other, 0));
            node.class.visit_with(this);
        });
    }

    fn visit_function(&mut self, node: &Function) {
        node.decorators.visit_with(self);
        if let Some(body) = &node.body {
            self.callable(range(node), node.params.iter().map(|it| &it.pat), body);
        }
    }

    fn visit_constructor(&mut self, node: &Constructor) {
        self.function(range(node), |this| {
            this.pattern(
                &node.params,
                Some((Declared::Parameter, node.params.last().map_or(0, end))),
            );
            node.body.visit_with(this);
        });
    }

    fn visit_ts_param_prop(&mut self, node: &TsParamProp) {
        match &node.param {
            TsParamPropParam::Ident(it) => it.visit_with(self),
            TsParamPropParam::Assign(it) => it.visit_with(self),
        }
    }

    fn visit_arrow_expr(&mut self, node: &ArrowExpr) {
        self.callable(range(node), node.params.iter(), &*node.body);
    }

    fn visit_function_body(&mut self, node: &FunctionBody) {
        if tools::jsx::asks_for_memo(&node.stmts) {
            self.note_rendering();
        }
        self.within(
            range(node),
            |scope, _| scope.holds_vars = true,
            |this| node.stmts.visit_with(this),
        );
    }

    fn visit_class_member(&mut self, node: &ClassMember) {
        match node {
            ClassMember::StaticBlock(it) => {
                self.function(range(it), |this| it.body.visit_with(this))
            }
            ClassMember::ClassProp(_)
            | ClassMember::PrivateProp(_)
            | ClassMember::AutoAccessor(_) => {
                self.function(range(node), |this| node.visit_children_with(this));
            }
            _ => node.visit_children_with(self),
        }
    }

    fn visit_block_stmt(&mut self, node: &BlockStmt) {
        self.block(range(node), |this| node.stmts.visit_with(this));
    }

    fn visit_catch_clause(&mut self, node: &CatchClause) {
        self.block(range(node), |this| {
            this.pattern(&node.param, Some((Declared::Parameter, start(&node.body))));
            node.body.visit_with(this);
        });
    }

    fn visit_switch_stmt(&mut self, node: &SwitchStmt) {
        node.discriminant.visit_with(self);
        let cases = end(&node.discriminant)..end(node);
        self.within(
            cases,
            |scope, _| scope.skippable = true,
            |this| node.cases.visit_with(this),
        );
    }

    fn visit_with_stmt(&mut self, node: &WithStmt) {
        node.obj.visit_with(self);
        self.within(
            range(&node.body),
            |scope, _| scope.dynamic = true,
            |this| node.body.visit_with(this),
        );
    }

    fn visit_for_stmt(&mut self, node: &ForStmt) {
        self.block(range(node), |this| {
            match &node.init {
                Some(VarDeclOrExpr::VarDecl(it)) => this.variables(it, Some(end(node))),
                Some(VarDeclOrExpr::Expr(it)) => this.leading(it, end(node)),
                None => {}
            }
            node.test.visit_with(this);
            node.update.visit_with(this);
            node.body.visit_with(this);
        });
    }

    fn visit_for_in_stmt(&mut self, node: &ForInStmt) {
        self.block(range(node), |this| {
            this.loop_head(&node.left, end(&node.right));
            node.right.visit_with(this);
            node.body.visit_with(this);
        });
    }

    fn visit_for_of_stmt(&mut self, node: &ForOfStmt) {
        self.block(range(node), |this| {
            this.loop_head(&node.left, end(&node.right));
            node.right.visit_with(this);
            node.body.visit_with(this);
        });
    }

    fn visit_binding_ident(&mut self, node: &BindingIdent) {
        match self.declaring {
            Some((declared, ready_at)) => {
                self.declare(node, declared, ready_at);
                // A parameter's first value is no write: it counts as unassigned until there is one.
                if declared != Declared::Parameter {
                    self.write(node, None, None).is_declaration = true;
                }
            }
            None => _ = self.write(node, None, None),
        }
    }

    fn visit_object_pat_prop(&mut self, node: &ObjectPatProp) {
        if let Some((key, Some(local))) = shapes::destructured(node) {
            self.analysis.note_alias(local, key);
        }
        node.visit_children_with(self);
    }

    fn visit_pat(&mut self, node: &Pat) {
        match node.as_expr().and_then(|it| unwrapped(it).as_ident()) {
            Some(name) => _ = self.write(name, None, None),
            None => node.visit_children_with(self),
        }
    }

    fn visit_assign_expr(&mut self, node: &AssignExpr) {
        self.assignment(node, None);
    }

    fn visit_update_expr(&mut self, node: &UpdateExpr) {
        match unwrapped(&node.arg).as_ident() {
            Some(name) => _ = self.write(name, Some(&node.arg), None),
            None => node.arg.visit_with(self),
        }
    }

    fn visit_member_expr(&mut self, node: &MemberExpr) {
        if let Some(name) = shapes::property_name(node) {
            self.analysis.note_property(&node.obj, name, start(node));
        }
        node.visit_children_with(self);
    }

    fn visit_call_expr(&mut self, node: &CallExpr) {
        if let Some(path) = imported_path(node) {
            self.analysis.note_loaded(path);
        }
        if node
            .callee
            .as_expr()
            .is_some_and(|it| shapes::is_name(it, "eval"))
        {
            self.analysis.uses_eval = true;
            self.analysis.evals_at_top |= self.analysis.bindings.scopes[self.scope].function == 0;
            let mut next = Some(self.scope);
            while let Some(scope) = next {
                self.scopes()[scope].dynamic = true;
                next = self.scopes()[scope].parent;
            }
        }
        self.call(node);
    }

    fn visit_new_expr(&mut self, node: &NewExpr) {
        self.analysis.note_path(asset_path(node));
        node.visit_children_with(self);
    }

    fn visit_jsx_element(&mut self, node: &JSXElement) {
        self.jsx(node);
    }

    fn visit_jsx_fragment(&mut self, node: &JSXFragment) {
        self.jsx(node);
    }

    fn visit_jsx_attr(&mut self, node: &JSXAttr) {
        if let Some(name) = tools::jsx::assigned_by(node).and_then(Expr::as_ident) {
            self.write(name, None, None);
        }
        node.visit_children_with(self);
    }

    fn visit_await_expr(&mut self, node: &AwaitExpr) {
        self.note_suspension(start(node));
        node.visit_children_with(self);
    }

    fn visit_yield_expr(&mut self, node: &YieldExpr) {
        self.note_suspension(start(node));
        node.visit_children_with(self);
    }

    fn visit_big_int(&mut self, _: &BigInt) {
        self.analysis.uses_bigint = true;
    }

    /// `typeof require` only asks, and an ES module may ask too.
    fn visit_unary_expr(&mut self, node: &UnaryExpr) {
        node.visit_children_with(self);
        if node.op == UnaryOp::TypeOf {
            let asked = unwrapped(&node.arg).as_ident();
            self.commonjs_names.pop_if(|it| Some(&*it) == asked);
        }
    }

    fn visit_ident(&mut self, node: &Ident) {
        self.analysis.note_read(node);
        if matches!(&*node.sym, "require" | "module" | "exports") {
            self.commonjs_names.push(node.clone());
        }
        // An arrow's `arguments` is that of a function further out. Redeclaring a parameter
        // with `var` puts it in the body's scope, so that one is exposed too.
        let mut next = Some(self.scope).filter(|_| node.sym == "arguments");
        while let Some(index) = next.filter(|&it| it != 0) {
            let scope = &mut self.scopes()[index];
            scope.exposed |= scope.holds_vars;
            next = scope.parent;
        }
    }
}
