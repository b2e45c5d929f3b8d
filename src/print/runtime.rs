//! How a file gets the runtime: inlined, imported or not at all.

use super::Rewriter;
use crate::{RUNTIME_MODULE, RUNTIME_SCRIPT, Runtime, syntax::text::string_literal};

impl Rewriter<'_> {
    /// The statements that load the runtime, if the file needs it. Where only classes that a bundler
    /// may drop need it, they refer to it, so that it is dropped with the last of them.
    pub(super) fn runtime(&mut self) -> String {
        if self.runtime_uses == 0 && self.droppable.starts.is_empty() {
            return String::new();
        }
        match self.options.runtime {
            Runtime::None => String::new(),
            Runtime::Import => self.imported_runtime(),
            Runtime::Inline => self.inlined_runtime(),
        }
    }

    /// Whether the file's droppable classes import `defineOperator` from a module that can be dropped too.
    pub(super) fn imports_definer(&self) -> bool {
        self.options.runtime == Runtime::Import
            && self.options.definer_module.is_some()
            && (self.droppable.is_inside || !self.droppable.starts.is_empty())
    }

    /// The function that `@operator` calls.
    pub(super) fn definer(&mut self) -> String {
        if self.droppable.is_inside && self.imports_definer() {
            self.generated("defineOperator")
        } else {
            self.define_operator()
        }
    }

    fn imported_runtime(&self) -> String {
        let module = self.options.runtime_module.as_deref();
        let path = string_literal(module.unwrap_or(RUNTIME_MODULE));
        let load = match self.runtime_binding() {
            Some(name) => format!("import * as {name} from {path}; typeof {name};"),
            None if self.is_module() => format!("import {path};"),
            None => format!("require({path});"),
        };
        let definer = self.options.definer_module.as_deref();
        let Some(definer) = definer.filter(|_| self.imports_definer()) else {
            return load;
        };
        format!(
            "{} import {{ defineOperator as {} }} from {};",
            if self.runtime_uses > 0 { &load } else { "" },
            self.generated("defineOperator"),
            string_literal(definer)
        )
    }

    fn inlined_runtime(&mut self) -> String {
        let script = RUNTIME_SCRIPT.trim_end();
        let is_needed_anyway = self.runtime_uses > 0;
        if is_needed_anyway && !self.installs_early {
            return script.to_owned();
        }
        let (install, done) = (self.generated("install"), self.generated("installed"));
        let function = format!(
            "var {done}; function {install}() {{ if (!{done}) {{ {done} = true; {script} }} }}"
        );
        let call = format!(" {install}();");
        if is_needed_anyway {
            return function + &call;
        }
        for &slot in &self.droppable.starts {
            self.edits.prepend(slot, &call, None);
        }
        function
    }
}
