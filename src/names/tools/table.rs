//! The table of names that outside tools give a meaning to.

/// A name, and what some tool does where it finds it.
pub struct ToolName {
    /// As the source spells it. A last `*` stands for any member, and `()` for any call.
    pub path: &'static str,
    /// What the first name of the path must refer to.
    pub root: Root,
    /// The tool looks for a call of it in the text, so the word `call` leaves that alone.
    pub keeps_call: bool,
    /// The tool looks for it in brackets too, so the word `index` leaves those alone.
    pub keeps_brackets: bool,
    pub arguments: Arguments,
    /// The names that its result is given to become reads of state, which can change even if they
    /// are `const`: `const total = $derived(…)`.
    pub gives_state: bool,
}

impl ToolName {
    /// The `state` of `$state.raw`.
    pub fn store_name(&self) -> Option<&'static str> {
        self.path.strip_prefix('$')?.split(['.', '(']).next()
    }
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
    /// It evaluates them later, again, or in the middle of another expression, so they can share
    /// no temporaries with the code around them.
    Deferred,
    /// It moves them out of the file's top-level scope, or runs them ahead of it. They cannot
    /// reach the constants of the optimized form there, so the file gets the default form. A
    /// component has no such constants.
    Hoisted,
}

const fn call(path: &'static str, root: Root) -> ToolName {
    ToolName {
        path,
        root,
        keeps_call: true,
        keeps_brackets: false,
        arguments: Arguments::InPlace,
        gives_state: false,
    }
}

const fn hoisted(path: &'static str, root: Root) -> ToolName {
    ToolName {
        arguments: Arguments::Hoisted,
        ..call(path, root)
    }
}

const fn rune(path: &'static str) -> ToolName {
    ToolName {
        arguments: Arguments::Deferred,
        gives_state: true,
        ..call(path, Root::Global)
    }
}

const fn members(path: &'static str) -> ToolName {
    ToolName {
        keeps_brackets: true,
        ..call(path, Root::Any)
    }
}

const fn brackets(path: &'static str) -> ToolName {
    ToolName {
        keeps_call: false,
        ..members(path)
    }
}

const VUE: Root = Root::GlobalOrExport("vue");

/// Svelte refuses a function in which anything comes before a call of this.
pub const FIRST_IN_BODY: &str = "$inspect.trace";

/// Packages whose compilers and plugins look for calls of what they export, such as `ref(0)`,
/// `memo(Row)` and `dynamic(() => import(…))`. They export no callable objects, so the word `call`
/// loses nothing by leaving those calls alone. Each stands for its subpaths too.
pub static FRAMEWORK_PACKAGES: &[&str] = &[
    "@builder.io/qwik",
    "@qwik.dev/core",
    "@stylexjs/stylex",
    "next",
    "preact",
    "react",
    "solid-js",
    "svelte",
    "vue",
];

/// Packages whose compilers move a file's functions to other files, each with only the imports that
/// it names, and write expressions that name no import into the page as text.
pub static SPLITTING_PACKAGES: &[&str] = &[
    "@builder.io/qwik",
    "@builder.io/qwik-city",
    "@qwik.dev/core",
    "@qwik.dev/router",
];

/// Packages whose compilers evaluate the arguments of these functions as they build.
pub static EVALUATING_PACKAGES: &[&str] = &["@stylexjs/stylex", "react-strict-dom", "stylex"];
pub static EVALUATED_FUNCTIONS: &[&str] = &[
    "create",
    "createTheme",
    "defineConsts",
    "defineVars",
    "keyframes",
    "positionTry",
    "viewTransitionClass",
];

/// The first row that matches applies.
pub static TOOL_NAMES: &[ToolName] = &[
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
    // Minifiers drop these calls, and Svelte shows them the state behind a proxy.
    call("console.*", Root::Global),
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
    // Nuxt and Vue Router.
    hoisted("definePageMeta", Root::Global),
    hoisted("defineRouteRules", Root::Global),
    hoisted("definePage", Root::Global),
    // Astro.
    call("Astro.*", Root::Global),
    // Svelte's runes. `$state.total()` may be a method of a store's value, so it is no sign of them.
    rune("$state"),
    rune("$state.raw"),
    rune("$state.eager"),
    call("$state.*", Root::Global),
    rune("$derived"),
    rune("$derived.by"),
    call("$derived.*", Root::Global),
    rune("$effect"),
    rune("$effect.pre"),
    rune("$effect.root"),
    call("$effect.*", Root::Global),
    rune("$props"),
    rune("$props.id"),
    call("$props.*", Root::Global),
    rune("$inspect"),
    rune("$inspect().with"),
    rune(FIRST_IN_BODY),
    call("$inspect.*", Root::Global),
    rune("$bindable"),
    rune("$host"),
];
