//! The paths that a certificate records for its sources. They say nothing of the machine that it was made on.

use std::path::{Component, Path, PathBuf};

/// `path` without `.`, and without any `..` that follows a folder.
pub fn tidy(path: &Path) -> PathBuf {
    let mut tidy = PathBuf::new();
    for part in path.components() {
        match (part, tidy.components().next_back()) {
            (Component::CurDir, _) | (Component::ParentDir, Some(Component::RootDir)) => {}
            (Component::ParentDir, Some(Component::Normal(_))) => drop(tidy.pop()),
            _ => tidy.push(part),
        }
    }
    tidy
}

fn absolute(path: &Path) -> PathBuf {
    tidy(&std::path::absolute(Path::new(".").join(path)).unwrap_or_else(|_| path.to_owned()))
}

fn text(path: &Path) -> String {
    let parts = path.components().filter(|part| matches!(part, Component::Normal(_)));
    parts.map(|part| part.as_os_str().to_string_lossy()).collect::<Vec<_>>().join("/")
}

/// The recorded form of each of `files`.
///
/// A file in one of `libraries` is `$(NAME)/…`, unless that folder overlaps the folder of `program`. The others
/// stay as they were named if all are below the working folder, and otherwise start from the innermost folder
/// that holds them all.
pub fn recorded(files: &[&Path], program: &Path, libraries: &[(String, PathBuf)]) -> Vec<String> {
    let home = absolute(program.parent().unwrap_or(program));
    let libraries = libraries.iter().map(|(name, folder)| (name, absolute(folder)));
    let libraries: Vec<_> =
        libraries.filter(|(_, folder)| !folder.starts_with(&home) && !home.starts_with(folder)).collect();
    let external = |file: &Path| {
        if file.starts_with(signet_sml::GENERATED) {
            return Some(text(file));
        }
        libraries.iter().rev().find_map(|(name, folder)| {
            Some(format!("$({name})/{}", text(absolute(file).strip_prefix(folder).ok()?)))
        })
    };
    let own = || files.iter().filter(|file| external(file).is_none());
    let as_named = own().all(|file| matches!(tidy(file).components().next(), Some(Component::Normal(_))));
    let mut root = if as_named { absolute(Path::new("")) } else { home.clone() };
    for file in own().map(|file| absolute(file)) {
        while !file.starts_with(&root) && root.pop() {}
    }
    let relative = |file: &Path| text(absolute(file).strip_prefix(&root).unwrap_or(file));
    files.iter().map(|file| external(file).unwrap_or_else(|| relative(file))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn record(files: &[&str], libraries: &[(&str, &str)]) -> Vec<String> {
        let files: Vec<_> = files.iter().map(Path::new).collect();
        let libraries: Vec<_> =
            libraries.iter().map(|&(name, folder)| (name.into(), folder.into())).collect();
        recorded(&files, files[0], &libraries)
    }

    #[test]
    fn paths_below_the_working_folder_stay_as_named() {
        assert_eq!(record(&["./app/all.mlb", "app/../lib/a.sml"], &[]), ["app/all.mlb", "lib/a.sml"]);
    }

    #[test]
    fn other_paths_start_from_the_folder_that_holds_them_all() {
        assert_eq!(record(&["/home/me/a.sml"], &[]), ["a.sml"]);
        assert_eq!(record(&["../p/app/all.mlb", "../p/lib/a.sml"], &[]), ["app/all.mlb", "lib/a.sml"]);
    }

    #[test]
    fn libraries_installed_elsewhere_are_named() {
        let libraries = [("LIB", "/usr/lib/sml"), ("ROOT", "/p"), ("VENDOR", "/p/app/vendor")];
        let files = ["/p/app/all.mlb", "/usr/lib/sml/x/y.sml", "/p/b.sml", "/p/app/vendor/v.sml"];
        assert_eq!(
            record(&files, &libraries),
            ["app/all.mlb", "$(LIB)/x/y.sml", "b.sml", "app/vendor/v.sml"]
        );
    }
}
