//! Finds the root file of the project in a folder.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use signet_certs::text;

use crate::front_end::Language;
use crate::paths::tidy;

/// How far down, and through how many entries, the search goes.
const DEEPEST: usize = 6;
const MOST_ENTRIES: usize = 100_000;

/// In the order of preference, for files that differ in nothing else.
const PROJECTS: [&str; 3] = ["mlb", "cm", "urp"];

/// The words in a path that mark what is beside the project itself.
const ASIDE: [&str; 16] = [
    "test",
    "tests",
    "testing",
    "example",
    "examples",
    "demo",
    "demos",
    "bench",
    "benchmark",
    "benchmarks",
    "doc",
    "docs",
    "vendor",
    "regression",
    "debug",
    "millet",
];

/// The words that mark a variant for a compiler that signet does not know.
const OTHER_COMPILERS: [&str; 6] = ["mlkit", "mpl", "poly", "polyml", "mosml", "smlsharp"];

/// The names that mark a root, in the order of preference.
const USUAL: [&str; 7] = ["sources", "ml_bind", "main", "build", "load", "lib", "all"];

/// The files that could be the root. There is just one if it is clear.
pub fn candidates(folder: &Path) -> Vec<PathBuf> {
    let (projects, sources): (Vec<_>, Vec<_>) =
        files(folder).into_iter().partition(|path| rank(path).is_some());
    let inside = |path: &PathBuf| path.strip_prefix(folder).unwrap_or(path).to_owned();
    let is_script = projects.is_empty();
    let mut found = if is_script { sources } else { projects };
    // A script that is called a test still loads the rest, so only its folder counts.
    let place = |path: &PathBuf| if is_script { inside(path).with_file_name("") } else { inside(path) };
    prefer(&mut found, |path| !has_word(&place(path), &ASIDE));
    prefer(&mut found, |path| !has_word(&stem(path), &OTHER_COMPILERS));
    let top = found.iter().map(|path| path.components().count()).min();
    found.retain(|path| Some(path.components().count()) == top);

    let named: HashSet<_> = found.iter().flat_map(|path| mentions(path)).collect();
    prefer(&mut found, |path| !named.contains(&tidy(path)));
    prefer(&mut found, |path| is_named_after(folder, path));
    if let Some(usual) = USUAL.into_iter().find(|&usual| found.iter().any(|path| stem(path) == *usual)) {
        prefer(&mut found, |path| stem(path) == *usual);
    }
    let all = found.clone();
    prefer(&mut found, |path| all.iter().all(|other| is_variant(other, path)));
    // One project, written out for several compilers.
    let first = found.iter().min_by_key(|path| (lacks_member(path), rank(path))).cloned().unwrap_or_default();
    if !is_script && found.iter().all(|path| path.with_extension("") == first.with_extension("")) {
        found = vec![first];
    }
    found
}

/// Keeps the paths that are wanted, if there are any.
fn prefer(paths: &mut Vec<PathBuf>, wanted: impl Fn(&PathBuf) -> bool) {
    if paths.iter().any(&wanted) {
        paths.retain(wanted);
    }
}

/// The sources and project files under a folder, the shallow ones first. Hidden folders and links to folders are left out.
fn files(folder: &Path) -> Vec<PathBuf> {
    let (mut files, mut folders, mut left) = (Vec::new(), vec![folder.to_owned()], MOST_ENTRIES);
    for _ in 0..DEEPEST {
        for folder in std::mem::take(&mut folders) {
            let entries = Path::new(".").join(&folder).read_dir().into_iter().flatten().flatten();
            let mut entries: Vec<_> = entries.take(left).collect();
            left -= entries.len();
            entries.sort_by_key(std::fs::DirEntry::file_name);
            for entry in
                entries.iter().filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."))
            {
                let path = tidy(&folder.join(entry.file_name()));
                if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                    folders.push(path);
                } else if is_source(&path) && path.is_file() {
                    files.push(path);
                }
            }
        }
    }
    files
}

/// An Ur signature is read with its module.
fn is_source(path: &Path) -> bool {
    matches!(Language::by_extension(path), Some(Language::Ml | Language::Ur))
        && path.extension() != Some("urs".as_ref())
}

fn rank(path: &Path) -> Option<usize> {
    PROJECTS
        .iter()
        .position(|own| path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(own)))
}

fn stem(path: &Path) -> PathBuf {
    path.file_stem().unwrap_or_default().to_ascii_lowercase().into()
}

fn has_word(path: &Path, words: &[&str]) -> bool {
    let text = path.to_string_lossy().to_ascii_lowercase();
    text.split(|next: char| !next.is_ascii_alphanumeric()).any(|word| words.contains(&word))
}

/// Whether a file's name is that of the folder, which may have more around it: `sml-json` or `json-1.2`.
fn is_named_after(folder: &Path, path: &Path) -> bool {
    let folder = Path::new(".").join(folder).canonicalize().unwrap_or_default();
    let words = |name: &Path| {
        let name = name.to_string_lossy().to_ascii_lowercase();
        format!("-{}-", name.replace(|next: char| !next.is_alphanumeric(), "-"))
    };
    words(folder.file_name().unwrap_or_default().as_ref()).contains(&words(&stem(path)))
}

/// Whether `path` is `plain`, or is named as `app-nonposix.mlb` is after `app.cm`.
fn is_variant(path: &Path, plain: &Path) -> bool {
    let (own, plain) = (path.with_extension(""), plain.with_extension(""));
    let rest = own.as_os_str().as_encoded_bytes().strip_prefix(plain.as_os_str().as_encoded_bytes());
    matches!(rest, Some([] | [b'-' | b'_' | b'.', ..]))
}

/// Whether a project file names a file that is neither there, nor built in, nor made from a grammar that is there.
fn lacks_member(path: &Path) -> bool {
    let is_supplied = |member: &Path| {
        member.exists() || member.with_extension("").is_file() || member.to_string_lossy().contains('$')
    };
    mentions(path).iter().any(|member| is_source(member) && !is_supplied(member))
}

/// The other files that a file may import, going by its words and its strings. An Ur library has no extension there.
fn mentions(path: &Path) -> Vec<PathBuf> {
    let Ok((text, _)) = text::read_bytes(path, text::MAX_SOURCE_SIZE).and_then(text::decode) else {
        return Vec::new();
    };
    let mut depth = 0usize;
    let is_urp = path.extension().is_some_and(|extension| extension == "urp");
    let spaced = text.replace("(*", " (* ").replace("*)", " *) ");
    let words = spaced.split(|next: char| next.is_whitespace() || next == '"').filter(|&word| {
        depth = (depth + usize::from(word == "(*")).saturating_sub(usize::from(word == "*)"));
        depth == 0
    });
    let words: Vec<_> = words.collect();
    let names = words.iter().enumerate().filter_map(|(at, &word)| match is_urp {
        true => (at > 0 && words[at - 1] == "library").then(|| format!("{word}.urp")),
        false => word.contains('.').then(|| word.to_owned()),
    });
    names.map(|name| tidy(&path.with_file_name(name))).filter(|other| *other != tidy(path)).collect()
}
