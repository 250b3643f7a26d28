//! Holds the front end to its structure: imports run one way, and no type is spread over many files.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

/// Each module of the crate, and those that it may import.
const IMPORTS: [(&str, &[&str]); 10] = [
    ("codes", &[]),
    ("text", &[]),
    ("syntax", &["codes", "text"]),
    ("project", &["codes", "text", "syntax"]),
    ("types", &[]),
    // These two describe one thing: a place may be that of a datatype, and a datatype has a place.
    ("entity", &["types", "typed"]),
    ("typed", &["types", "entity"]),
    ("infer", &["codes", "text", "syntax", "project", "types", "entity", "typed"]),
    ("emit", &["types", "entity", "typed"]),
    ("interface", &["types", "entity", "typed"]),
];

const MAX_FILES_OF_A_TYPE: usize = 15;

/// Each source file but the root, with its module and its text.
fn sources() -> Vec<(PathBuf, String, String)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let (mut pending, mut sources) = (vec![root.clone()], Vec::new());
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else if !path.ends_with("lib.rs") {
            let module =
                path.strip_prefix(&root).unwrap().iter().next().unwrap().to_str().unwrap().replace(".rs", "");
            sources.push((path.clone(), module, std::fs::read_to_string(path).unwrap()));
        }
    }
    sources
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|next: char| !next.is_alphanumeric() && next != '_')
}

#[test]
fn imports_run_one_way() {
    for (path, module, text) in sources() {
        let (_, allowed) = IMPORTS.iter().find(|entry| entry.0 == module).expect("every module is listed");
        for path_text in text.split("crate::").skip(1) {
            let group = path_text.strip_prefix('{').and_then(|rest| rest.split(';').next());
            for name in group.map_or(words(path_text).take(1), |group| words(group).take(usize::MAX)) {
                let is_module = IMPORTS.iter().any(|entry| entry.0 == name);
                assert!(
                    !is_module || name == module || allowed.contains(&name),
                    "{} imports {name}",
                    path.display()
                );
            }
        }
    }
}

#[test]
fn only_the_loader_sees_the_disk_and_only_the_emitter_writes_steps() {
    for (path, module, text) in sources() {
        let has = |names: &[&str]| words(&text).any(|word| names.contains(&word));
        assert!(module == "project" || !has(&["fs", "PathBuf", "Session"]), "{}", path.display());
        assert!(module == "emit" || !has(&["Builder"]), "{}", path.display());
        assert!(module != "emit" || !has(&["Diagnostic", "Diagnostics"]), "{}", path.display());
    }
}

#[test]
fn no_type_has_its_methods_in_many_files() {
    let mut files = BTreeMap::<String, BTreeSet<PathBuf>>::new();
    for (path, _, text) in sources() {
        for header in text.lines().filter(|line| line.starts_with("impl") && !line.contains(" for ")) {
            let name = words(header).find(|word| word.starts_with(char::is_uppercase)).unwrap();
            files.entry(name.to_owned()).or_default().insert(path.clone());
        }
    }
    assert!(files["Elaborator"].len() > 1);
    for (name, files) in files {
        assert!(files.len() <= MAX_FILES_OF_A_TYPE, "{name} has methods in {files:#?}");
    }
}
