//! From what a project file writes to a path on disk.

use std::path::{Component, Path, PathBuf};

use super::{Dialect, Options};

/// What a file holds, going by its extension.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    Source,
    Mlb,
    Cm,
}

impl FileKind {
    pub fn of(path: &Path) -> Option<Self> {
        match extension(path).as_str() {
            "sml" | "sig" | "fun" | "ml" | "mtc" => Some(Self::Source),
            "mlb" => Some(Self::Mlb),
            "cm" => Some(Self::Cm),
            _ => None,
        }
    }

    /// That of the compiler whose project file it is.
    pub fn dialect(self) -> Option<Dialect> {
        match self {
            Self::Source => None,
            Self::Mlb => Some(Dialect::Mlton),
            Self::Cm => Some(Dialect::Smlnj),
        }
    }
}

/// In lower case, and empty if there is none.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}

/// `path` from `folder`, with `.` and `..` removed by their spelling, as both compilers do.
pub fn resolve(folder: &Path, path: impl AsRef<Path>) -> PathBuf {
    let mut resolved = PathBuf::new();
    for component in folder.join(path).components() {
        match (component, resolved.components().next_back()) {
            (Component::CurDir, _) => {}
            (Component::ParentDir, Some(Component::Normal(_))) => _ = resolved.pop(),
            _ => resolved.push(component),
        }
    }
    resolved
}

/// What `--path` gives for a name.
pub fn given<'o>(options: &'o Options, name: &str) -> Option<&'o Path> {
    options.paths.iter().rev().find(|entry| entry.0 == name).map(|entry| entry.1.as_path())
}
