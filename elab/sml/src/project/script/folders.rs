//! Where a script's relative paths start.
//!
//! A compiler starts from its working folder, and signet cannot know which one the script was written for. So it
//! tries its own, then the folder of the file on the command line, then that of the file that holds the call.

use std::path::{Path, PathBuf};

use crate::project::paths;

#[derive(Default)]
pub struct Folders {
    /// The files being read, outermost first, each with its real path.
    pub open: Vec<(PathBuf, Option<PathBuf>)>,
    /// Where `OS.FileSys.chDir` has led, from the working folder.
    pub current: PathBuf,
    /// Whether the script may have written files, moved to an unknown folder, or changed what `use` means.
    pub is_uncertain: bool,
}

fn working_folder() -> PathBuf {
    std::env::current_dir().unwrap_or_default()
}

impl Folders {
    /// A path from the working folder, unless it is absolute and lies elsewhere.
    fn relative(&self, name: &str) -> PathBuf {
        let path = self.current.join(name);
        let inside = path.is_absolute().then(|| path.strip_prefix(working_folder()).ok()).flatten();
        inside.unwrap_or(&path).to_owned()
    }

    pub fn absolute(&self, name: &str) -> PathBuf {
        paths::resolve(&working_folder(), self.relative(name))
    }

    /// The file that is being read.
    pub fn absolute_file(&self) -> PathBuf {
        paths::resolve(&working_folder(), self.open.last().map_or(Path::new(""), |open| &open.0))
    }

    pub fn enter(&mut self, name: &str) {
        self.current = paths::resolve(Path::new(""), self.relative(name));
    }

    /// What a name may stand for, the likeliest first.
    pub fn candidates(&self, name: &str) -> Vec<PathBuf> {
        let users = self.open.first().into_iter().chain(self.open.last());
        let folders = [Path::new("")].into_iter().chain(users.filter_map(|user| user.0.parent()));
        let path = self.relative(name);
        folders.map(|folder| folder.join(&path)).collect()
    }

    pub fn has(&self, name: &str) -> bool {
        self.candidates(name).iter().any(|path| path.exists())
    }
}
