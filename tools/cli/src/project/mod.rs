//! What a run checks when the command line names a folder, or nothing.

mod roots;
mod settings;

use std::path::{Path, PathBuf};

use serde_json::json;
use signet_certs::text::printable;
use signet_common::{Diagnostic, Span};

pub use self::settings::Settings;
use crate::codes;
use crate::messages::Format;
use crate::options::Inputs;
use crate::output::{self, Exit, Outcome};

/// How many files a message lists.
const LISTED: usize = 20;

/// Puts the root of each folder in its place, and says what was chosen.
pub fn choose(inputs: &mut Inputs) -> Outcome {
    let settings = Settings::of(inputs)?;
    let (mut paths, mut is_chosen) = (Vec::new(), false);
    let working_folder = inputs.paths.is_empty().then_some(Path::new(""));
    for path in inputs.paths.iter().map(PathBuf::as_path).chain(working_folder) {
        if !is_folder(path) {
            paths.push(path.to_owned());
            continue;
        }
        is_chosen = true;
        let settings = settings.as_ref().filter(|settings| working_folder.is_some() || settings.is_in(path));
        match settings.map(|settings| &settings.roots).filter(|roots| !roots.is_empty()) {
            Some(roots) => paths.extend_from_slice(roots),
            None => paths.push(root(inputs, path)?),
        }
    }
    inputs.paths = paths;
    if is_chosen || settings.is_some() {
        announce(inputs, settings.as_ref().map(|settings| settings.path.as_path()));
    }
    Ok(())
}

/// The empty path is the working folder.
fn is_folder(path: &Path) -> bool {
    path.as_os_str().is_empty() || path.is_dir()
}

fn shown(path: &Path) -> String {
    if path.as_os_str().is_empty() { ".".to_owned() } else { printable(&path.to_string_lossy()).into_owned() }
}

fn root(inputs: &Inputs, folder: &Path) -> Outcome<PathBuf> {
    let found = roots::candidates(folder);
    let error = |message| Diagnostic::new(codes::NO_ROOT, Span::NONE, message);
    let error = match &found[..] {
        [root] => return Ok(root.clone()),
        [] => error(format!("the folder {} holds no project file and no source", shown(folder)))
            .help("name the files to check"),
        several => {
            let mut names: Vec<_> = several.iter().take(LISTED).map(|path| shown(path)).collect();
            names.extend((several.len() > LISTED).then(|| format!("and {} more", several.len() - LISTED)));
            error(format!("several files could be the root of the project: {}", names.join(", ")))
                .help("name one, or write `roots = [\"FILE\"]` in signet.toml")
        }
    };
    inputs.messages().report_at(&error, Path::new(&shown(folder)), 1);
    Err(Exit::Usage)
}

fn announce(inputs: &Inputs, settings: Option<&Path>) {
    if inputs.message_format == Format::Json {
        let roots: Vec<_> = inputs.paths.iter().map(|path| path.to_string_lossy()).collect();
        return output::remark(
            json!({"roots": roots, "settings": settings.map(|path| path.to_string_lossy())}),
        );
    }
    let roots: Vec<_> = inputs.paths.iter().map(|path| shown(path)).collect();
    let settings = settings.map(|path| format!(", with the settings of {}", shown(path))).unwrap_or_default();
    output::remark(format_args!("checking {}{settings}", roots.join(", ")));
}
