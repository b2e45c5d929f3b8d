//! The values of enum members, as TypeScript computes them: from literals, other members and
//! `const` variables without a type.

use std::{iter::successors, mem};

use rustc_hash::{FxHashMap, FxHashSet};
use swc_atoms::Atom;
use swc_ecma_ast::*;
use swc_ecma_visit::{Visit, VisitWith, noop_visit_type};

use super::{
    declarations::member_name,
    symbols::{SymbolId, Symbols},
};
use crate::syntax::{
    shapes::{namespace_items, property_name},
    text::{start, string_literal},
};

/// A longer string is concatenated at run time. Otherwise forty declarations like `const b = a +
/// a`, each doubling the last, would exhaust the memory.
const LONGEST_CONCATENATION: usize = 1 << 12;

#[derive(Clone)]
pub enum Value {
    Number(f64),
    Text(Atom),
    /// A string whose text is known only at run time: `` `${f()}` ``.
    UnknownText,
    /// A constant from another file, such as `Imported.Member`. It may be a number or a string.
    External,
}

impl Value {
    pub fn is_known(&self) -> bool {
        matches!(self, Self::Number(_) | Self::Text(_))
    }

    fn text(&self) -> Option<String> {
        match self {
            Self::Number(number) => Some(dragonbox_ecma::Buffer::new().format(*number).to_owned()),
            Self::Text(text) => Some(text.to_string()),
            Self::UnknownText | Self::External => None,
        }
    }

    pub fn literal(&self) -> Option<String> {
        match self {
            Self::Text(text) => Some(string_literal(text)),
            _ => self.text(),
        }
    }

    fn joined(parts: impl IntoIterator<Item = Option<Self>>) -> Self {
        let parts = parts.into_iter().map(|it| it?.text());
        let text = parts.collect::<Option<String>>();
        let text = text.filter(|it| it.len() <= LONGEST_CONCATENATION);
        text.map_or(Self::UnknownText, |it| Self::Text(it.into()))
    }
}

pub struct Constants<'a> {
    symbols: &'a Symbols<'a>,
    values: FxHashMap<SymbolId, Value>,
    /// The values of enum members, by the offset at which the member starts.
    of_members: FxHashMap<usize, Value>,
    /// The names of the members of `const enum`s.
    inlined_names: FxHashSet<String>,
    /// For each `const` with a known value, the offset of its declarator and the symbols that its
    /// initializer reads.
    variables: FxHashMap<SymbolId, (usize, Vec<SymbolId>)>,
    read_by_enums: Vec<SymbolId>,
    /// The symbols that the current initializer has read.
    read: Vec<SymbolId>,
}

impl<'a> Constants<'a> {
    pub fn evaluate(program: &Program, symbols: &'a Symbols) -> Self {
        let mut constants = Self {
            symbols,
            values: FxHashMap::default(),
            of_members: FxHashMap::default(),
            inlined_names: FxHashSet::default(),
            variables: FxHashMap::default(),
            read_by_enums: Vec::new(),
            read: Vec::new(),
        };
        if symbols.has_enums {
            program.visit_with(&mut constants);
        }
        constants
    }

    pub fn of_member(&self, member: &TsEnumMember) -> Option<&Value> {
        self.of_members.get(&start(member))
    }

    /// The literal for `E.A`, if `E` is a `const enum`.
    pub fn inlined(&self, access: &MemberExpr) -> Option<String> {
        property_name(access).filter(|&it| self.inlined_names.contains(it))?;
        let (owner, member) = self.symbols.accessed(access)?;
        let is_const = self.symbols.all[owner].is_const_enum;
        self.values.get(&member).filter(|_| is_const)?.literal()
    }

    /// The offsets of the `const` declarators on which the value of some enum member depends.
    pub fn used_by_enums(&self) -> FxHashSet<usize> {
        let (mut found, mut pending) = (FxHashSet::default(), self.read_by_enums.clone());
        while let Some(symbol) = pending.pop() {
            if let Some((at, read)) = self.variables.get(&symbol)
                && found.insert(*at)
            {
                pending.extend(read);
            }
        }
        found
    }

    fn of_symbol(&mut self, symbol: SymbolId) -> Option<Value> {
        let symbol = self.symbols.alias_target(symbol);
        self.read.push(symbol);
        // An import counts as a namespace, as `import a = b.c` can start from it.
        let is_external = self.symbols.all[symbol].is_namespace;
        let value = self.values.get(&symbol).cloned();
        value.or(is_external.then_some(Value::External))
    }

    fn of_name(&mut self, name: &Ident) -> Option<Value> {
        if let Some((symbol, _)) = self.symbols.resolve(&name.sym, start(name)) {
            return self.of_symbol(symbol);
        }
        let is_global = self.symbols.bindings.declaration(name).is_none();
        is_global.then(|| match &*name.sym {
            "Infinity" => Value::Number(f64::INFINITY),
            "NaN" => Value::Number(f64::NAN),
            _ => Value::External,
        })
    }

    fn of_access(&mut self, access: &MemberExpr) -> Option<Value> {
        if let Some((_, member)) = self.symbols.accessed(access) {
            return self.of_symbol(member);
        }
        let objects = successors(Some(&access.obj), |it| Some(&it.as_member()?.obj));
        let root = self.of_name(objects.last()?.as_ident()?);
        root.filter(|it| matches!(it, Value::External))
    }

    fn of_expression(&mut self, expr: &Expr) -> Option<Value> {
        let text = |it: Option<&str>| it.map_or(Value::UnknownText, |it| Value::Text(it.into()));
        match expr {
            Expr::Lit(Lit::Num(it)) => Some(Value::Number(it.value)),
            Expr::Lit(Lit::Str(it)) => Some(text(it.value.as_str())),
            Expr::Tpl(it) => {
                let mut parts = Vec::new();
                for (index, part) in it.quasis.iter().enumerate() {
                    parts.push(Some(text(part.cooked.as_ref()?.as_str())));
                    parts.extend(it.exprs.get(index).map(|it| self.of_expression(it)));
                }
                Some(Value::joined(parts))
            }
            Expr::Paren(it) => self.of_expression(&it.expr),
            Expr::Ident(it) => self.of_name(it),
            Expr::Member(it) => self.of_access(it),
            Expr::Unary(it) => match (it.op, self.of_expression(&it.arg)?) {
                (UnaryOp::Plus, Value::Number(it)) => Some(Value::Number(it)),
                (UnaryOp::Minus, Value::Number(it)) => Some(Value::Number(-it)),
                (UnaryOp::Tilde, Value::Number(it)) => Some(Value::Number((!int32(it)).into())),
                _ => None,
            },
            Expr::Bin(it) => {
                let operands = [&it.left, &it.right].map(|it| self.of_expression(it));
                let is_text =
                    |it: &Option<Value>| matches!(it, Some(Value::Text(_) | Value::UnknownText));
                match operands {
                    [Some(Value::Number(left)), Some(Value::Number(right))] => {
                        arithmetic(it.op, left, right).map(Value::Number)
                    }
                    _ if it.op != BinaryOp::Add => None,
                    _ if operands.iter().any(is_text) => Some(Value::joined(operands)),
                    [Some(_), Some(_)] => Some(Value::External),
                    _ => None,
                }
            }
            _ => None,
        }
    }

    fn variable(&mut self, declarator: &VarDeclarator) -> Option<()> {
        let name = declarator.name.as_ident();
        let name = name.filter(|it| it.type_ann.is_none())?;
        self.read.clear();
        let value = self.of_expression(declarator.init.as_ref()?)?;
        let symbol = self.symbols.entry(name)?.symbol;
        // Where the value is not known, an operand may be an object, so its operators must dispatch.
        if value.is_known() {
            let read = mem::take(&mut self.read);
            self.variables.insert(symbol, (start(declarator), read));
        }
        self.values.insert(symbol, value);
        Some(())
    }

    fn enumeration(&mut self, node: &TsEnumDecl, is_ambient: bool) -> Option<()> {
        let owner = self.symbols.body(&node.id)?.symbol;
        // The members of a `declare enum` are not numbered implicitly, as the real object may have
        // any values.
        let counts = node.is_const || !is_ambient;
        let mut next = Some(0.0);
        self.read.clear();
        for member in &node.members {
            let value = match &member.init {
                Some(initializer) => self.of_expression(initializer),
                None => next.filter(|_| counts).map(Value::Number),
            };
            next = match value {
                Some(Value::Number(number)) => Some(number + 1.0),
                _ => None,
            };
            let (Some(value), name) = (value, member_name(member)) else {
                continue;
            };
            let symbol = self.symbols.member(owner, &name)?;
            self.values.insert(symbol, value.clone());
            self.of_members.insert(start(member), value);
            self.inlined_names
                .extend(node.is_const.then(|| name.to_string()));
        }
        self.read_by_enums.append(&mut self.read);
        Some(())
    }

    fn declaration(&mut self, node: &Decl, is_ambient: bool) {
        match node {
            Decl::Var(it) if it.kind == VarDeclKind::Const => {
                it.decls.iter().for_each(|it| _ = self.variable(it));
            }
            Decl::TsEnum(it) => _ = self.enumeration(it, is_ambient || it.declare),
            Decl::TsModule(it) if !it.global && it.id.is_ident() => {
                self.items(namespace_items(it), is_ambient || it.declare);
            }
            _ => {}
        }
    }

    fn items(&mut self, items: &[ModuleItem], is_ambient: bool) {
        for item in items {
            if let ModuleItem::Stmt(Stmt::Decl(decl))
            | ModuleItem::ModuleDecl(ModuleDecl::ExportDecl(ExportDecl { decl, .. })) = item
            {
                self.declaration(decl, is_ambient);
            }
        }
    }
}

/// A block's declarations are evaluated before nested ones, since a function can use a constant
/// from further down.
impl Visit for Constants<'_> {
    noop_visit_type!();

    fn visit_module(&mut self, node: &Module) {
        self.items(&node.body, false);
        node.visit_children_with(self);
    }

    fn visit_stmts(&mut self, node: &[Stmt]) {
        for declaration in node.iter().filter_map(Stmt::as_decl) {
            self.declaration(declaration, false);
        }
        node.iter().for_each(|it| it.visit_with(self));
    }

    fn visit_ts_module_decl(&mut self, node: &TsModuleDecl) {
        namespace_items(node).visit_with(self);
    }

    fn visit_ts_enum_decl(&mut self, node: &TsEnumDecl) {
        node.members.iter().for_each(|it| it.init.visit_with(self));
    }
}

fn int32(number: f64) -> i32 {
    number.trunc().rem_euclid(2f64.powi(32)) as u32 as i32
}

fn arithmetic(operator: BinaryOp, left: f64, right: f64) -> Option<f64> {
    let (a, b) = (int32(left), int32(right));
    Some(match operator {
        BinaryOp::Add => left + right,
        BinaryOp::Sub => left - right,
        BinaryOp::Mul => left * right,
        BinaryOp::Div => left / right,
        BinaryOp::Mod => left % right,
        BinaryOp::Exp if left.abs() == 1.0 && !right.is_finite() => f64::NAN,
        BinaryOp::Exp => left.powf(right),
        BinaryOp::BitOr => (a | b).into(),
        BinaryOp::BitAnd => (a & b).into(),
        BinaryOp::BitXor => (a ^ b).into(),
        BinaryOp::LShift => a.wrapping_shl(b as u32).into(),
        BinaryOp::RShift => a.wrapping_shr(b as u32).into(),
        BinaryOp::ZeroFillRShift => (a as u32).wrapping_shr(b as u32).into(),
        _ => return None,
    })
}
