//! What a file's extension says about it.

use serde::{Deserialize, Serialize};

/// A kind of source file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Language {
    Js,
    Mjs,
    Cjs,
    Jsx,
    Ts,
    Mts,
    Cts,
    Tsx,
}

const EXTENSIONS: [(&str, Language); 8] = [
    ("js", Language::Js),
    ("mjs", Language::Mjs),
    ("cjs", Language::Cjs),
    ("jsx", Language::Jsx),
    ("ts", Language::Ts),
    ("mts", Language::Mts),
    ("cts", Language::Cts),
    ("tsx", Language::Tsx),
];

impl Language {
    /// The language of a file name or path, in any letter case. Declaration files have none.
    pub fn of(filename: &str) -> Option<Self> {
        let (_, extension) = filename.rsplit_once('.')?;
        let (_, language) = EXTENSIONS
            .iter()
            .find(|(known, _)| known.eq_ignore_ascii_case(extension))?;
        (!is_declaration_file(filename)).then_some(*language)
    }

    pub fn is_typescript(self) -> bool {
        matches!(self, Self::Ts | Self::Mts | Self::Cts | Self::Tsx)
    }

    /// The extension, without its dot, that a file of this language has once types are stripped.
    pub fn stripped_extension(self) -> &'static str {
        match self {
            Self::Js | Self::Ts => "js",
            Self::Mjs | Self::Mts => "mjs",
            Self::Cjs | Self::Cts => "cjs",
            Self::Jsx | Self::Tsx => "jsx",
        }
    }
}

/// `a.d.ts`, `a.d.mts`, `a.d.cts`, and `a.d.css.ts` for a file of another kind.
pub(crate) fn is_declaration_file(filename: &str) -> bool {
    let name = filename.rsplit(['/', '\\']).next().unwrap_or(filename);
    let name = name.to_ascii_lowercase();
    name.ends_with(".d.mts")
        || name.ends_with(".d.cts")
        || (name.ends_with(".ts") && name.contains(".d."))
}
