//! The URLs in maps. Most are relative to a folder that only the reader of the map knows, so a
//! parser of URLs cannot resolve them.

pub fn is_absolute(url: &str) -> bool {
    url.starts_with('/') || url.split('/').next().is_some_and(|it| it.contains(':'))
}

/// `url` as seen from the file at `base`: `../src/maps/a.map` and `../a.ts` give `../src/a.ts`.
pub fn join(base: &str, mut url: &str) -> String {
    if is_absolute(url) {
        return url.to_owned();
    }
    fn folder_of(file: &str) -> &str {
        file.rfind('/').map_or("", |at| &file[..=at])
    }
    let mut folder = folder_of(base);
    loop {
        url = url.trim_start_matches("./");
        let (Some(rest), Some(name)) = (url.strip_prefix("../"), folder.strip_suffix('/')) else {
            return format!("{folder}{url}");
        };
        let parent = folder_of(name);
        let is_host = parent.ends_with("//");
        if is_host || matches!(&name[parent.len()..], "" | "." | "..") {
            return format!("{folder}{url}");
        }
        (folder, url) = (parent, rest);
    }
}
