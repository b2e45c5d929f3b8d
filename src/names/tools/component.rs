//! The files whose script blocks a framework compiles.

/// A kind of component file. Its compiler moves the top-level statements of a block, makes some
/// of their expressions lazy, and lets the template and the parent write their names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Component {
    Astro,
    Svelte,
    Vue,
}

impl Component {
    pub fn of(filename: &str) -> Option<Self> {
        let (_, extension) = filename.rsplit_once('.')?;
        let kinds = [
            ("astro", Self::Astro),
            ("svelte", Self::Svelte),
            ("vue", Self::Vue),
        ];
        let mut kinds = kinds.into_iter();
        let (_, kind) = kinds.find(|(known, _)| known.eq_ignore_ascii_case(extension))?;
        Some(kind)
    }
}

/// Whether Svelte compiles a file: a component, or a module such as `cart.svelte.js`.
pub fn is_svelte_file(filename: &str) -> bool {
    let name = filename.rsplit(['/', '\\']).next().unwrap_or(filename);
    name.contains(".svelte.") || Component::of(name) == Some(Component::Svelte)
}
