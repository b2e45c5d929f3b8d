//! The table of names that outside tools give a meaning to.

/// A name, and what some tool does where it finds it.
pub struct HostName {
    /// As the source spells it. A last `*` stands for any member.
    pub path: &'static str,
    /// What the first name of the path must refer to.
    pub root: Root,
    /// The tool looks for a call of it in the text, so the word `call` leaves that alone.
    pub keeps_call: bool,
    /// The tool looks for it in brackets too, so the word `index` leaves those alone.
    pub keeps_brackets: bool,
    pub arguments: Arguments,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Root {
    /// Anything of that name.
    Any,
    /// A name that the file does not declare.
    Global,
    /// The same, or the import of that name from this module.
    GlobalOrExport(&'static str),
}

/// What the tool does with the arguments of a call.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Arguments {
    InPlace,
    /// It moves them out of the file's top-level scope, or runs them ahead of it. They cannot
    /// reach the constants of the optimized form there, so the file gets the default form.
    Hoisted,
}

const fn call(path: &'static str, root: Root) -> HostName {
    HostName {
        path,
        root,
        keeps_call: true,
        keeps_brackets: false,
        arguments: Arguments::InPlace,
    }
}

const fn hoisted(path: &'static str, root: Root) -> HostName {
    HostName {
        arguments: Arguments::Hoisted,
        ..call(path, root)
    }
}

const fn members(path: &'static str) -> HostName {
    HostName {
        keeps_brackets: true,
        ..call(path, Root::Any)
    }
}

const fn brackets(path: &'static str) -> HostName {
    HostName {
        keeps_call: false,
        ..members(path)
    }
}

const VUE: Root = Root::GlobalOrExport("vue");

/// The first row that matches applies.
pub static HOST_NAMES: &[HostName] = &[
    // The engine: any other spelling of this call is an indirect `eval`.
    call("eval", Root::Any),
    // Bundlers and module loaders.
    call("require", Root::Any),
    members("require.*"),
    members("process.env.*"),
    members("import.meta.*"),
    members("import.meta.env.*"),
    members("import.meta.hot.*"),
    members("import.meta.webpackHot.*"),
    members("module.hot.*"),
    members("module.webpackHot.*"),
    brackets("exports.*"),
    brackets("module.exports.*"),
    // Jest and Vitest: `jest.mock('./rate.js', () => ({ rate: a * b }))` runs before the imports.
    hoisted("jest.mock", Root::Any),
    hoisted("jest.unmock", Root::Any),
    call("jest.*", Root::Any),
    hoisted("vi.mock", Root::Any),
    hoisted("vi.hoisted", Root::Any),
    call("vi.*", Root::Any),
    hoisted("vitest.mock", Root::Any),
    hoisted("vitest.hoisted", Root::Any),
    call("vitest.*", Root::Any),
    // Vue: `defineProps({ size: { validator: (n) => n > 0 } })` moves out of `setup`.
    hoisted("defineProps", VUE),
    hoisted("defineEmits", VUE),
    hoisted("defineModel", VUE),
    hoisted("defineOptions", VUE),
    hoisted("withDefaults", VUE),
    call("defineExpose", VUE),
    call("defineSlots", VUE),
    // Svelte's runes.
    call("$state", Root::Global),
    call("$state.*", Root::Global),
    call("$derived", Root::Global),
    call("$derived.*", Root::Global),
    call("$effect", Root::Global),
    call("$effect.*", Root::Global),
    call("$props", Root::Global),
    call("$props.*", Root::Global),
    call("$inspect", Root::Global),
    call("$inspect.*", Root::Global),
    call("$bindable", Root::Global),
    call("$host", Root::Global),
];
