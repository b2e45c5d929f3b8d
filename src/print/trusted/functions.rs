//! The small functions that a file declares for its trusted sites. Each site of a shared helper
//! would share its type feedback too, and an engine inlines these as it does a person's own.

use std::mem;

use super::Callee;
use crate::{
    Language, Runtime,
    operators::{Family, Operator},
    print::{
        Rewriter,
        abi::{self, DEFINED, Helper},
        target::Reference,
    },
    syntax::text::string_literal,
};

#[derive(PartialEq, Eq)]
pub enum FileFunction {
    /// Calls a function that only the runtime's table has: a callback, or a private method.
    Table {
        by: &'static Operator,
        id: usize,
        is_strict: bool,
    },
    /// Writes back the object that a property already holds, if it can be written.
    WriteBack { property: String },
}

impl FileFunction {
    fn stem(&self) -> &'static str {
        match self {
            Self::Table { by, .. } => by.name,
            Self::WriteBack { .. } => Helper::WriteBack.name(),
        }
    }

    /// The function's declaration. It keeps its state in the variable `kept`.
    fn text(&self, rewriter: &Rewriter, name: &str, kept: &str, namespace: &str) -> String {
        match self {
            // `function _$plus0(a, b) { return (kept || (kept = defined("plus", a, b)) || plus)(a, b); }`
            // leaves the operands to the dispatcher until the definition has run.
            Self::Table { by, is_strict, .. } => {
                let parameters = match by.parameters {
                    "" => "a".to_owned(),
                    rest => format!("a, {rest}"),
                };
                let operands = if by.arity == 2 { "a, b" } else { "a" };
                let fetched = format!("{namespace}.{DEFINED}(\"{}\", {operands})", by.name);
                let dispatcher = match is_strict {
                    true => abi::strict_dispatcher(by),
                    false => by.name.to_owned(),
                };
                let callee = format!("{kept} || ({kept} = {fetched}) || {namespace}.{dispatcher}");
                let declared = rewriter.parameters(parameters.split(", "));
                format!("function {name}({declared}) {{ return ({callee})({parameters}); }}")
            }
            // The function writes the property itself until that throws. The runtime then decides
            // whether the error matters, and makes every later write.
            Self::WriteBack { property } => {
                let (helper, key) = (Helper::WriteBack.name(), string_literal(property));
                let through = |writer: &str| format!("{namespace}.{helper}(v, {writer}, o, {key})");
                let (later, first) = (through(kept), through("() => { throw error; }"));
                let write = format!("o.{property} = v");
                let [own, writers] = [["o", "v"], ["v", "o"]].map(|it| rewriter.parameters(it));
                format!(
                    "function {name}({own}) {{ if ({kept}) return {later}; \
                     try {{ return {write}; }} catch (error) {{ {kept} = ({writers}) => {write}; return {first}; }} }}"
                )
            }
        }
    }
}

impl Rewriter<'_> {
    /// What a script declares is global, and code that another tool moves cannot see its file.
    pub(super) fn can_declare_functions(&self) -> bool {
        let is_commonjs = matches!(self.language, Language::Cjs | Language::Cts)
            || self.options.runtime == Runtime::Import;
        (self.is_module() || is_commonjs) && !self.analysis.has_hoisted_call && !self.may_be_moved
    }

    pub(super) fn file_function(&mut self, function: FileFunction) -> String {
        self.runtime_uses += 1;
        let known = self.file_functions.iter().position(|it| *it == function);
        let index = known.unwrap_or(self.file_functions.len());
        let name = self.generated(&format!("{}{index}", function.stem()));
        self.file_functions
            .extend(known.is_none().then_some(function));
        name
    }

    /// The file's function for `object.name += v`, where a method changes the value in place.
    pub(in crate::print) fn write_back_function(
        &mut self,
        reference: Reference,
        callee: &Callee,
    ) -> Option<String> {
        let Reference::Member(member) = reference else {
            return None;
        };
        let property = member.prop.as_ident()?.sym.to_string();
        // Only then is the value sure to be an object.
        let is_in_place =
            callee.by.family == Family::InPlace && callee.is_method() && !callee.swapped;
        (is_in_place && self.can_declare_functions())
            .then(|| self.file_function(FileFunction::WriteBack { property }))
    }

    /// The declarations are hoisted, so they serve a function that runs before its module's body.
    pub(in crate::print) fn file_function_declarations(&mut self) -> String {
        let mut text = String::new();
        for (index, function) in mem::take(&mut self.file_functions).iter().enumerate() {
            let namespace = self.namespace();
            let name = self.generated(&format!("{}{index}", function.stem()));
            let kept = format!("{name}_");
            let declaration = function.text(self, &name, &kept, &namespace);
            text += &format!(" var {}; {declaration}", self.variables([&*kept]));
        }
        text
    }
}
