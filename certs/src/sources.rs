//! Compares a certificate's digests with the files in a folder, and reads nothing outside it.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::text::{self, ReadError};
use crate::{Digest, Source};

/// A folder that should hold the sources of a certificate.
#[derive(Debug)]
pub struct SourceFolder {
    root: PathBuf,
    /// The leading folders of each recorded path that `root` itself stands for.
    prefix: PathBuf,
    /// Each file is read once, however often a certificate names it.
    files: HashMap<PathBuf, (Digest, Arc<str>)>,
}

/// Why a file is not the source that a certificate was issued for.
#[derive(Debug)]
#[non_exhaustive]
pub enum Mismatch {
    /// It cannot be read as text.
    Unreadable(ReadError),
    /// Its path leads out of the folder, or to something that is not a plain file.
    Outside,
    /// Its digest is another.
    Changed,
}

impl fmt::Display for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unreadable(error) => write!(f, "cannot be read from the folder of sources: {error}"),
            Self::Outside => f.write_str("is not a plain file inside the folder of sources"),
            Self::Changed => f.write_str("has changed since the certificate was issued: its digest differs"),
        }
    }
}

impl std::error::Error for Mismatch {}

impl SourceFolder {
    /// `root` is the folder that the paths of `sources` start from, or one further in that holds them all.
    pub fn open(root: &Path, sources: &[Source]) -> Result<Self, ReadError> {
        let root = root.canonicalize().map_err(ReadError::Io)?;
        if !root.is_dir() {
            return Err(ReadError::Io(std::io::ErrorKind::NotADirectory.into()));
        }
        let paths =
            || sources.iter().filter(|source| !source.is_external()).map(|source| Path::new(&source.path));
        let first = paths().next().unwrap_or(Path::new(""));
        let folders: Vec<_> = first.ancestors().skip(1).take(256).collect();
        let prefix = folders.into_iter().rev().find(|prefix| {
            first.strip_prefix(prefix).is_ok_and(|rest| root.join(rest).symlink_metadata().is_ok())
                && paths().all(|path| path.starts_with(prefix))
        });
        Ok(Self { prefix: prefix.map(Path::to_owned).unwrap_or_default(), root, files: HashMap::new() })
    }

    /// The decoded text of `source`, if the folder holds it unchanged and it has at most `limit` bytes.
    pub fn read(&mut self, source: &Source, limit: u64) -> Result<Arc<str>, Mismatch> {
        let relative = Path::new(&source.path).strip_prefix(&self.prefix).map_err(|_| Mismatch::Outside)?;
        let path = self.root.join(relative).canonicalize();
        let path = path.map_err(|error| Mismatch::Unreadable(ReadError::Io(error)))?;
        if !path.starts_with(&self.root) || !path.is_file() {
            return Err(Mismatch::Outside);
        }
        let (digest, text) = match self.files.entry(path) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(new) => {
                let (text, encoding) = text::read_bytes(new.key(), limit)
                    .and_then(text::decode)
                    .map_err(Mismatch::Unreadable)?;
                new.insert((Digest::of_source(&text, encoding), text.into()))
            }
        };
        if *digest == source.digest { Ok(text.clone()) } else { Err(Mismatch::Changed) }
    }
}
