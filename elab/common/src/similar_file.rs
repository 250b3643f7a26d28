//! Finds the file that was probably meant by a path that leads nowhere.

use std::path::{Component, Path, PathBuf};

use crate::nearest;

/// A file or folder that exists, and how the path that was written differs from it.
#[derive(Debug, PartialEq, Eq)]
pub struct SimilarFile {
    /// Where it is.
    pub path: PathBuf,
    has_backslashes: bool,
    has_wrong_case: bool,
}

impl SimilarFile {
    /// Advice for a diagnostic, such as "did you mean src/a.sml? Letter case matters in a path".
    pub fn help(&self) -> String {
        let reason = match (self.has_backslashes, self.has_wrong_case) {
            (true, true) => " Separate folders with `/`; letter case matters too",
            (true, false) => " Separate folders with `/`, not `\\`",
            (false, true) => " Letter case matters in a path",
            (false, false) => "",
        };
        format!("did you mean {}?{reason}", self.path.display())
    }
}

/// What `missing` names once its backslashes, its letter case and small misspellings are mended.
/// There is no answer if the path exists as it stands.
pub fn similar_file(missing: &Path) -> Option<SimilarFile> {
    let written = missing.to_str()?;
    let slashed = written.replace('\\', "/");
    let mut found =
        SimilarFile { path: PathBuf::new(), has_backslashes: slashed != written, has_wrong_case: false };
    for component in Path::new(&slashed).components() {
        match component {
            Component::Normal(name) if !found.path.join(name).exists() => {
                let name = name.to_str()?;
                let entry = similar_entry(&found.path, name)?;
                found.has_wrong_case |= entry.to_lowercase() == name.to_lowercase();
                found.path.push(entry);
            }
            _ => found.path.push(component),
        }
    }
    (!missing.exists() && found.path.exists()).then_some(found)
}

/// The entry of `folder` that has the extension of `name` and the most similar stem, in any letter case.
fn similar_entry(folder: &Path, name: &str) -> Option<String> {
    fn split(name: &str) -> (&str, &str) {
        name.rsplit_once('.').unwrap_or((name, ""))
    }
    let folder = if folder.as_os_str().is_empty() { Path::new(".") } else { folder };
    let (stem, extension) = split(name);
    let mut entries: Vec<String> = std::fs::read_dir(folder)
        .ok()?
        .filter_map(|entry| entry.ok()?.file_name().into_string().ok())
        .filter(|entry| split(entry).1.eq_ignore_ascii_case(extension))
        .collect();
    // The order of a folder's entries must not change the message.
    entries.sort();
    let stems = || entries.iter().map(|entry| split(entry).0);
    let best = stems()
        .find(|other| other.to_lowercase() == stem.to_lowercase())
        .or_else(|| nearest(stem, stems()))?;
    entries.iter().find(|entry| split(entry).0 == best).cloned()
}

#[cfg(test)]
mod tests {
    use super::*;

    // Cargo runs a test in its crate's folder.
    fn help(written: &str) -> Option<String> {
        similar_file(Path::new(written)).map(|found| found.help())
    }

    #[test]
    #[cfg(target_os = "linux")]
    fn backslashes_and_letter_case_are_named() {
        let meant = |reason: &str| Some(format!("did you mean src/lib.rs? {reason}"));
        assert_eq!(help("src\\lib.rs"), meant("Separate folders with `/`, not `\\`"));
        assert_eq!(help("Src/LIB.RS"), meant("Letter case matters in a path"));
        assert_eq!(help("SRC\\lib.rs"), meant("Separate folders with `/`; letter case matters too"));
    }

    #[test]
    fn only_a_near_name_with_the_same_extension_is_offered() {
        assert_eq!(help("src/biulder.rs").as_deref(), Some("did you mean src/builder.rs?"));
        for written in ["src/builder.rb", "src/unheard-of.rs", "nowhere/lib.rs", "src/lib.rs", ""] {
            assert_eq!(help(written), None, "{written}");
        }
    }
}
