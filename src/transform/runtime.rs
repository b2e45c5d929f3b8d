//! How a file gets the runtime: inlined, imported or not at all.

use super::Rewriter;
use crate::{RUNTIME_MODULE, RUNTIME_SCRIPT, Runtime, text::string_literal};

/// The inlined runtime, and the statement that stands for it while types are stripped.
pub struct RuntimeText {
    pub placeholder: String,
    pub script: &'static str,
}

impl Rewriter<'_> {
    /// The statements that load the runtime, if the file needs it.
    pub(super) fn runtime(&self) -> (String, Option<RuntimeText>) {
        if self.runtime_uses == 0 || self.options.runtime == Runtime::None {
            return (String::new(), None);
        }
        if self.options.runtime == Runtime::Import {
            let path = string_literal(
                self.options
                    .runtime_module
                    .as_deref()
                    .unwrap_or(RUNTIME_MODULE),
            );
            let text = if self.is_module() {
                format!("import {path};")
            } else {
                format!("require({path});")
            };
            return (text, None);
        }
        let script = RUNTIME_SCRIPT.trim_end();
        let strips = self.language.is_typescript() && !self.options.keep_types;
        let deferred = strips.then(|| RuntimeText {
            placeholder: self.generated("runtime;"),
            script,
        });
        let mut text = deferred
            .as_ref()
            .map_or(script, |it| &it.placeholder)
            .to_owned();
        if self.installs_early {
            let (install, done) = (self.generated("install"), self.generated("installed"));
            text = format!(
                "var {done}; function {install}() {{ if (!{done}) {{ {done} = true; {text} }} }} {install}();"
            );
        }
        (text, deferred)
    }
}
