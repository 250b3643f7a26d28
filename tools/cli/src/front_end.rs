//! Chooses the front end for the files named, and runs it.

use std::io::Read;
use std::path::{Path, PathBuf};

use signet_common::{Diagnostic, ReadError, Session, Span, Unreadable};
use signet_verify::Failure;

use crate::codes;
use crate::options::{Dialect, Inputs};
use crate::output::{Exit, Outcome};

/// What the files of a run hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    Ml,
    Ur,
    Il,
    Certificate,
}

impl Language {
    pub fn by_extension(path: &Path) -> Option<Self> {
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
        match extension.as_str() {
            _ if signet_sml::reads(path) => Some(Self::Ml),
            "ur" | "urs" | "urp" => Some(Self::Ur),
            "il" => Some(Self::Il),
            "cert" => Some(Self::Certificate),
            _ => None,
        }
    }

    /// What the first bytes of a file show. Poly/ML takes a script under any name.
    fn by_start(path: &Path) -> Option<Self> {
        const STARTS: [(&str, Language); 2] =
            [("(signet-certificate ", Language::Certificate), ("use \"", Language::Ml)];
        // Only a certificate can come from standard input.
        if path == "-" {
            return Some(Self::Certificate);
        }
        let (file, mut start) = (path.is_file().then(|| std::fs::File::open(path))?.ok()?, Vec::new());
        file.take(64).read_to_end(&mut start).ok()?;
        STARTS.into_iter().find(|known| start.starts_with(known.0.as_bytes())).map(|known| known.1)
    }

    /// The one language of all the inputs.
    pub fn of(inputs: &Inputs) -> Outcome<Self> {
        let messages = inputs.messages();
        let mut language = None;
        for path in &inputs.paths {
            let refuse = |diagnostic: Diagnostic| {
                messages.report_at(&diagnostic, path, 1);
                Err(Exit::Usage)
            };
            let mixed = |message: &str| refuse(Diagnostic::new(codes::MIXED_INPUTS, Span::NONE, message));
            if let Some(error) = std::fs::metadata(path).err().filter(|_| path != "-") {
                return Err(messages.failure(&Failure::unreadable(path, &ReadError::Io(error))));
            }
            let Some(found) = Self::by_extension(path).or_else(|| Self::by_start(path)) else {
                let message =
                    format!("the extension of {} names no language that signet reads", path.display());
                let help = "Standard ML is .sml, .sig, .fun, .ML, .mtc, .mlb or .cm, Ur is .ur, .urs or .urp, and the IL is .il";
                return refuse(Diagnostic::new(codes::UNKNOWN_EXTENSION, Span::NONE, message).help(help));
            };
            match (language.replace(found), found, inputs.dialect) {
                (Some(Self::Certificate), ..) | (Some(_), Self::Certificate, _) => {
                    return mixed("a certificate is a whole program, so it must be the only file named");
                }
                (Some(earlier), ..) if earlier != found && [earlier, found].contains(&Self::Il) => {
                    return mixed("IL and files of another language cannot make one program");
                }
                (_, Self::Il, Some(_)) => return mixed("the IL has no dialects"),
                (Some(earlier), ..) if earlier != found => {
                    return mixed("Standard ML and Ur files cannot make one program");
                }
                (_, Self::Ml, Some(Dialect::Ur2008)) => {
                    return mixed("--dialect ur2008 is for Ur, not Standard ML");
                }
                (_, Self::Ur, Some(dialect)) if dialect != Dialect::Ur2008 => {
                    return mixed("every --dialect but ur2008 is for Standard ML, not Ur");
                }
                _ => {}
            }
        }
        language.ok_or(Exit::Usage)
    }
}

/// Elaborates the inputs into `session`. Gives their signature in source syntax, if `print_types` asks for it.
pub fn elaborate(
    session: &mut Session<'static>,
    inputs: &Inputs,
    language: Language,
    print_types: bool,
) -> Result<Option<String>, Unreadable> {
    if language == Language::Il {
        return signet_il::elaborate(session, &inputs.paths).map(|()| None);
    }
    if language == Language::Ur {
        let is_2008 = matches!(inputs.dialect, Some(Dialect::Ur2008));
        let mut options = signet_ur::Options::default();
        options.dialect = if is_2008 { signet_ur::Dialect::Ur2008 } else { signet_ur::Dialect::Current };
        (options.library, options.finds_library) = (inputs.ur_lib.clone(), true);
        (options.paths, options.print_types) = (inputs.variables.clone(), print_types);
        return Ok(signet_ur::elaborate(session, &inputs.paths, &options)?.types);
    }
    let mut options = signet_sml::Options::default();
    options.dialect = match inputs.dialect {
        Some(Dialect::Sml97) => Some(signet_sml::Dialect::Sml97),
        Some(Dialect::Smlnj) => Some(signet_sml::Dialect::Smlnj),
        Some(Dialect::Mlton) => Some(signet_sml::Dialect::Mlton),
        Some(Dialect::Polyml) => Some(signet_sml::Dialect::Polyml),
        Some(Dialect::Ur2008) | None => None,
    };
    (options.paths, options.defines) = (inputs.variables.clone(), inputs.defines.clone());
    (options.path_maps, options.default_annotations) =
        (inputs.path_maps.clone(), inputs.default_annotations.clone());
    (options.generate, options.cache) = (!inputs.no_generate, cache());
    (options.default_types, options.print_types) = (inputs.default_types.clone(), print_types);
    Ok(signet_sml::elaborate(session, &inputs.paths, &options)?.types)
}

/// Where the outputs of generators are kept.
fn cache() -> Option<PathBuf> {
    let folder = |name| std::env::var_os(name).map(PathBuf::from).filter(|folder| folder.is_absolute());
    let cache = folder("XDG_CACHE_HOME").or_else(|| folder("LOCALAPPDATA"));
    Some(cache.or_else(|| Some(folder("HOME")?.join(".cache")))?.join("signet/generated"))
}
