//! The verdicts on a file's sites, as the caller gives them and as the rewrite asks for them.

use rustc_hash::FxHashMap;
use swc_atoms::Atom;
use swc_common::Spanned;
use swc_ecma_ast::{Program, TsType, TsTypeAliasDecl, TsTypeOperatorOp, TsTypeParam};
use swc_ecma_visit::{Visit, VisitWith};

use crate::{
    options::{Service, TrustedSite},
    syntax::text::{Units, end, start},
};

/// What is done with an expression. `a[k]` can be read, written and called.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Role {
    Operator,
    Read,
    Write,
    Callee,
}

#[derive(Default)]
pub struct TrustedSites {
    units: Units,
    services: FxHashMap<(usize, usize, Role), Service>,
    /// The file's type aliases and parameters, and whether each of that name is a tuple.
    tuples: FxHashMap<Atom, bool>,
}

impl TrustedSites {
    pub fn new(sites: &[TrustedSite], source: &str, program: &Program) -> Self {
        if sites.is_empty() {
            return Self::default();
        }
        let entry = |site: &TrustedSite| {
            let role = match site.operator.as_str() {
                "[]" => Role::Read,
                "[]=" => Role::Write,
                "()" => Role::Callee,
                _ => Role::Operator,
            };
            ((site.start, site.end, role), site.service.clone())
        };
        let mut verdicts = Self {
            units: Units::new(source),
            services: sites.iter().map(entry).collect(),
            tuples: FxHashMap::default(),
        };
        program.visit_with(&mut verdicts);
        verdicts
    }

    fn key(&self, node: &impl Spanned, role: Role) -> (usize, usize, Role) {
        (self.units.at(start(node)), self.units.at(end(node)), role)
    }

    pub fn of(&self, node: &impl Spanned, role: Role) -> Option<&Service> {
        match self.services.is_empty() {
            true => None,
            false => self.services.get(&self.key(node, role)),
        }
    }

    pub fn is_native(&self, node: &impl Spanned, role: Role) -> bool {
        self.of(node, role) == Some(&Service::Native)
    }

    pub fn has_native_brackets(&self, member: &impl Spanned) -> bool {
        self.is_native(member, Role::Read) && self.is_native(member, Role::Write)
    }

    /// Whether types are trusted in this file, and this one is written as a tuple or is an alias of one.
    pub fn is_tuple(&self, written: &TsType) -> bool {
        match written {
            _ if self.services.is_empty() => false,
            TsType::TsTupleType(_) => true,
            TsType::TsTypeOperator(it) => {
                it.op == TsTypeOperatorOp::ReadOnly && self.is_tuple(&it.type_ann)
            }
            TsType::TsTypeRef(it) => {
                it.type_name
                    .as_ident()
                    .and_then(|it| self.tuples.get(&it.sym))
                    == Some(&true)
            }
            _ => false,
        }
    }
}

/// Collects the names of tuple types.
impl Visit for TrustedSites {
    fn visit_ts_type_alias_decl(&mut self, node: &TsTypeAliasDecl) {
        let is_tuple = self.is_tuple(&node.type_ann);
        *self.tuples.entry(node.id.sym.clone()).or_insert(true) &= is_tuple;
    }

    fn visit_ts_type_param(&mut self, node: &TsTypeParam) {
        self.tuples.insert(node.name.sym.clone(), false);
    }
}
