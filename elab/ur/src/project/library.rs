//! Where Ur/Web's library is.

use std::path::{Path, PathBuf};

use crate::Dialect;

/// The prefixes that Ur/Web is commonly installed under.
const PREFIXES: [&str; 4] = ["/usr/local", "/usr", "/opt/homebrew", "/opt/local"];

/// Where `make install` and Debian's package put the library under a prefix, and where a checkout has it.
const PLACES: [&str; 3] = ["lib/urweb/ur", "share/urweb/ur", "lib/ur"];

fn is_library(folder: &Path) -> bool {
    folder.join("basis.urs").is_file()
}

/// The library in `root`, or in a folder that it was installed or unpacked to under `root`.
pub fn under(root: &Path) -> PathBuf {
    let mut places = ["", "ur", "lib"].into_iter().chain(PLACES).map(|place| root.join(place));
    places.find(|place| is_library(place)).unwrap_or_else(|| root.to_owned())
}

pub fn from_environment() -> Option<PathBuf> {
    std::env::var_os("SIGNET_UR_LIB").filter(|value| !value.is_empty()).map(PathBuf::from)
}

/// The prefix of the `urweb` on the search path, before and after links are followed.
fn command_prefixes() -> Vec<PathBuf> {
    let path = std::env::var_os("PATH").unwrap_or_default();
    let command = std::env::split_paths(&path).map(|folder| folder.join("urweb")).find(|file| file.is_file());
    let target = command.as_ref().and_then(|command| command.canonicalize().ok());
    command.iter().chain(&target).filter_map(|command| Some(command.parent()?.parent()?.to_owned())).collect()
}

fn installed() -> Option<PathBuf> {
    let prefixes = command_prefixes().into_iter().chain(PREFIXES.map(PathBuf::from));
    prefixes.flat_map(|prefix| PLACES.map(|place| prefix.join(place))).find(|place| is_library(place))
}

/// Ur/Web's library: the directory that `SIGNET_UR_LIB` names, or else the one where Ur/Web installs it.
pub fn installed_library() -> Option<PathBuf> {
    from_environment().or_else(installed)
}

/// The library of an installed Ur/Web, or else that of a checkout of Ur/Web that holds `input`.
pub fn search(input: &Path, dialect: Dialect) -> Option<PathBuf> {
    let in_checkout = |place: &str| {
        let input = input.canonicalize().ok()?;
        input.ancestors().skip(1).map(|folder| folder.join(place)).find(|folder| is_library(folder))
    };
    match dialect {
        Dialect::Current => installed().or_else(|| in_checkout("lib/ur")),
        Dialect::Ur2008 => in_checkout("lib").or_else(installed),
    }
}
