//! Chooses which of the model's sites a view rewrites, and puts them in order.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

pub use crate::model::sites::{Access, Construct, Site as FoundSite, Target};

/// Sites inside this many others stay native. The compiler recurses on the calls they would become.
const MAX_DEPTH: usize = 100;

/// The sites in source order, each before those inside it.
pub fn in_order(mut sites: Vec<FoundSite>, source: &str) -> Vec<FoundSite> {
    sites.sort_by_key(|site| (site.range.start, Reverse(site.end)));
    let mut enclosing_ends = Vec::new();
    sites.retain(|site| {
        while enclosing_ends
            .pop_if(|end| *end <= site.range.start)
            .is_some()
        {}
        let is_shallow = enclosing_ends.len() < MAX_DEPTH;
        enclosing_ends.extend(is_shallow.then_some(site.end));
        is_shallow
    });
    settle_narrowing(&mut sites, source);
    sites
}

/// A reference that is written only once is neither tested before nor used after, unless it is a
/// discriminant such as `shape['kind']`.
fn settle_narrowing(sites: &mut [FoundSite], source: &str) {
    let spelling = |site: &FoundSite| {
        source[site.range.clone()]
            .replace("?.[", "[")
            .replace(['?', '!'], "")
    };
    let mut uses = FxHashMap::<String, usize>::default();
    for site in sites
        .iter()
        .filter(|it| matches!(it.construct, Construct::Index { narrows: true, .. }))
    {
        *uses.entry(spelling(site)).or_default() += 1;
    }
    for site in sites
        .iter_mut()
        .filter(|it| matches!(it.construct, Construct::Index { narrows: true, .. }))
    {
        let is_repeated = uses[&spelling(site)] > 1;
        if let Construct::Index {
            narrows,
            object,
            key,
            ..
        } = &mut site.construct
        {
            let is_discriminant = source[key.clone()].starts_with(['\'', '"'])
                && !source[object.clone()].contains('[');
            *narrows = is_repeated || is_discriminant;
        }
    }
}
