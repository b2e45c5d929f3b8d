//! What a Rust program could name in the releases 41afd84 and 82c3f5c. Later releases only add.

use ovl_transpile::{
    Diagnostic, Diagnostics, Fault, Language, MAX_SOURCE_BYTES, Options, Output, RUNTIME_MODULE,
    RUNTIME_SCRIPT, Runtime, Severity, may_change, source_map_url, transpile,
};

#[test]
fn transpile_takes_its_options() {
    let source = "'use overloading'; export const sum = (a, b) => a + b;";
    for runtime in [Runtime::Inline, Runtime::Import, Runtime::None] {
        #[allow(clippy::needless_update, reason = "later releases add fields")]
        let options = Options {
            filename: "sum.ts".into(),
            optimize: true,
            runtime,
            runtime_module: Some(RUNTIME_MODULE.into()),
            assume_module: true,
            keep_types: true,
            rename_imports: true,
            source_map: true,
            source_url: Some("src/sum.ts".into()),
            input_source_map: None,
            language: Language::of("sum.ts"),
            for_coverage: false,
            force_module: true,
            linked_source_map: None,
            ..Options::default()
        };
        assert!(may_change(source.as_bytes(), &options));
        let Output {
            code,
            map,
            warnings,
            changed,
            ..
        } = transpile(source, &options).unwrap();
        assert!(changed && warnings.is_empty() && !code.contains("use overloading"));
        assert!(map.unwrap().contains("src/sum.ts"));
    }
}

#[test]
fn a_diagnostic_has_its_fields() {
    let fault = Fault::error(4..5, "what").help("how");
    let Diagnostics(all) = Diagnostics::locate(vec![fault], "a;\n b;", "in.js");
    let Diagnostic {
        severity,
        message,
        help,
        filename,
        line,
        column,
        ..
    } = &all[0];
    assert!(matches!(severity, Severity::Error));
    assert_eq!((&**message, help.as_deref()), ("what", Some("how")));
    assert_eq!((&**filename, *line, *column), ("in.js", 2, 2));
    assert!(all[0].render(false).contains("in.js:2:2"));
}

#[test]
fn the_other_items_stay() {
    let language = Language::of("a.mts").unwrap();
    assert!(language.is_typescript());
    assert_eq!(language.stripped_extension(), "mjs");
    assert_eq!(source_map_url("//# sourceMappingURL=a.map"), Some("a.map"));
    assert!(RUNTIME_SCRIPT.len() < MAX_SOURCE_BYTES);
    #[cfg(feature = "cli")]
    assert_eq!(ovl_transpile::cli::run(["ovl".into(), "-V".into()]), 0);
}
