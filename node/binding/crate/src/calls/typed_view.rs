//! The view of a file, for the checker's engine.

use ovl_transpile::view::{self as core, Origin, Verdict};
use serde::{Deserialize, Serialize};

use super::diagnostic::{self, Diagnostic};

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct ViewOptions {
    pub filename: String,
    pub id: u32,
    pub declarations: String,
    pub probe: bool,
    #[serde(default)]
    pub undefined: Vec<String>,
    pub everywhere: Option<core::Words>,
    #[serde(default)]
    pub publishes: bool,
    /// The indices of the sites with each verdict.
    pub overloaded: Vec<u32>,
    pub in_place: Vec<u32>,
    pub calls: Vec<core::DirectCall>,
    pub always_true: Vec<usize>,
}

#[derive(Serialize)]
pub struct ViewPiece {
    pub view: u32,
    pub source: u32,
    pub copied: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub site: Option<u32>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct ViewSite {
    pub start: u32,
    pub end: u32,
    pub operator: String,
    pub narrows: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub callee: Option<u32>,
    pub is_condition: bool,
    pub has_literal: bool,
    pub has_callback: bool,
}

#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct TypedView {
    /// Absent after an error, and for a file that has no view.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub code: Option<String>,
    pub pieces: Vec<ViewPiece>,
    pub sites: Vec<ViewSite>,
    pub lookups: Vec<core::Lookup>,
    pub arguments: Vec<core::Argument>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub exported_definitions: Option<String>,
    pub errors: Vec<Diagnostic>,
}

impl From<core::TypedView> for TypedView {
    fn from(view: core::TypedView) -> Self {
        let pieces = view.pieces.into_iter().map(|piece| ViewPiece {
            view: piece.view as u32,
            source: piece.source as u32,
            copied: piece.origin == Origin::Copied,
            site: match piece.origin {
                Origin::Site(index) => Some(index as u32),
                Origin::Copied | Origin::Definition => None,
            },
        });
        let sites = view.sites.into_iter().map(|site| ViewSite {
            start: site.start as u32,
            end: site.end as u32,
            operator: site.operator,
            narrows: site.narrows,
            is_condition: site.is_condition,
            has_literal: site.has_literal,
            has_callback: site.has_callback,
            callee: site.callee.map(|at| at as u32),
        });
        Self {
            lookups: view.lookups,
            arguments: view.arguments,
            code: Some(view.code),
            pieces: pieces.collect(),
            sites: sites.collect(),
            exported_definitions: view.exported_definitions,
            errors: Vec::new(),
        }
    }
}

pub fn typed_view(source: &str, options: ViewOptions) -> TypedView {
    let with = |sites: Vec<u32>, verdict| sites.into_iter().map(move |at| (at as usize, verdict));
    let options = core::ViewOptions {
        filename: options.filename,
        id: options.id,
        declarations: options.declarations,
        probe: options.probe,
        undefined: options.undefined,
        everywhere: options.everywhere,
        publishes: options.publishes,
        calls: options.calls,
        always_true: options.always_true,
        verdicts: with(options.overloaded, Verdict::Overloaded)
            .chain(with(options.in_place, Verdict::InPlace))
            .collect(),
    };
    match core::typed_view(source, &options) {
        Ok(view) => view.map(TypedView::from).unwrap_or_default(),
        Err(diagnostics) => TypedView {
            errors: diagnostic::list(diagnostics.0),
            ..TypedView::default()
        },
    }
}
