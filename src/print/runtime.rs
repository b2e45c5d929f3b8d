//! How a file gets the runtime: inlined, imported or not at all.

use super::Rewriter;
use crate::{RUNTIME_MODULE, RUNTIME_SCRIPT, Runtime, syntax::text::string_literal};

impl Rewriter<'_> {
    /// The statements that load the runtime, if the file needs it.
    pub(super) fn runtime(&self) -> String {
        if self.runtime_uses == 0 || self.options.runtime == Runtime::None {
            return String::new();
        }
        if self.options.runtime == Runtime::Import {
            let path = string_literal(
                self.options
                    .runtime_module
                    .as_deref()
                    .unwrap_or(RUNTIME_MODULE),
            );
            return if let Some(name) = self.runtime_binding() {
                format!("import * as {name} from {path}; typeof {name};")
            } else if self.is_module() {
                format!("import {path};")
            } else {
                format!("require({path});")
            };
        }
        let script = RUNTIME_SCRIPT.trim_end();
        if !self.installs_early {
            return script.to_owned();
        }
        let (install, done) = (self.generated("install"), self.generated("installed"));
        format!(
            "var {done}; function {install}() {{ if (!{done}) {{ {done} = true; {script} }} }} {install}();"
        )
    }
}
