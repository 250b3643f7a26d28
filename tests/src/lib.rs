//! What the tests share: the real binaries, scratch folders, snapshots and small certificates.

mod case;
mod diagnostics;
mod process;

use std::path::{Path, PathBuf};

pub use case::case;
pub use diagnostics::Message;
pub use process::{Run, Scratch, binary};

/// A path from the root of the repository.
pub fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap().join(path)
}

/// The files at any depth in a folder of the repository that have one of `extensions`, in order. There must be some.
pub fn files(folder: &str, extensions: &[&str]) -> Vec<PathBuf> {
    let (mut found, mut folders) = (Vec::new(), vec![repository(folder)]);
    while let Some(folder) = folders.pop() {
        for path in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            if path.is_dir() {
                folders.push(path);
            } else if extensions.iter().any(|extension| path.extension() == Some(extension.as_ref())) {
                found.push(path);
            }
        }
    }
    assert!(!found.is_empty(), "{folder} holds no {extensions:?} file");
    found.sort();
    found
}

/// Holds `actual` to a file of the repository. `SNAPSHOTS=overwrite` rewrites the file instead.
#[track_caller]
pub fn snapshot(actual: &str, path: impl AsRef<Path>) {
    snapbox::assert_data_eq!(actual, snapbox::Data::read_from(&repository("").join(path), None).raw());
}

/// Runs `check` on every item, and fails with all their complaints together.
#[track_caller]
pub fn all<T>(items: impl IntoIterator<Item = T>, check: impl FnMut(T) -> Result<(), String>) {
    let complaints: Vec<_> = items.into_iter().map(check).filter_map(Result::err).collect();
    assert!(complaints.is_empty(), "{} failed:\n{}", complaints.len(), complaints.join("\n"));
}

/// A certificate without sources, whose steps are numbered from 0 and whose closing digest is right.
pub fn certificate(steps: impl IntoIterator<Item = impl std::fmt::Display>) -> String {
    let records: String =
        steps.into_iter().enumerate().map(|(number, step)| format!("({number} {step})\n")).collect();
    signet_certs::write::seal(&format!("(signet-certificate 1)\n{records}"))
}

/// `line` for each number below `n`, with `#` standing for the number and `@` for the next.
pub fn each(n: usize, line: &str) -> String {
    (0..n).map(|i| line.replace('#', &i.to_string()).replace('@', &(i + 1).to_string()) + "\n").collect()
}
