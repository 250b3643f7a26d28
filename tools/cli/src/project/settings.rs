//! `signet.toml`: a project's roots and flags.
//!
//! Each key is the name of a flag, and is read by the parser of the command line. A stranger's project brings its
//! own file, so only the flags that say how to read a program are allowed.

use std::ffi::OsString;
use std::ops::Range;
use std::path::{Path, PathBuf};

use clap::{Arg, ArgAction, Args, Command, CommandFactory, ValueHint};
use signet_certs::text::printable;
use signet_common::{Diagnostic, Sources, Span};
use signet_verify::Failure;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::front_end::Language;
use crate::messages::Messages;
use crate::options::Inputs;
use crate::output::{Exit, Outcome};
use crate::paths::tidy;
use crate::{Cli, codes};

const NAME: &str = "signet.toml";

/// The flags of single commands that are allowed, beside those that all share. None writes, runs or trusts anything.
const HARMLESS: [&str; 2] = ["quiet", "fuel"];

#[derive(Clone, Debug)]
pub struct Settings {
    pub path: PathBuf,
    pub roots: Vec<PathBuf>,
    /// Each key, with the arguments that it stands for.
    pub flags: Vec<(String, Vec<OsString>)>,
}

/// What is wrong, and at which bytes of the file.
struct Fault(Range<usize>, String, Option<String>);

fn fault<T>(span: Range<usize>, message: String) -> Result<T, Fault> {
    Err(Fault(span, message, None))
}

impl Settings {
    /// Those of the project that `inputs` name. A certificate is never read under a project's settings.
    pub fn of(inputs: &Inputs) -> Outcome<Option<Self>> {
        let start = inputs.paths.first().map_or(Path::new(""), PathBuf::as_path);
        let is_source =
            Language::by_extension(start).is_some_and(|language| language != Language::Certificate);
        let path = (is_source || start.is_dir() || inputs.paths.is_empty()).then(|| Self::find(start));
        path.flatten().map(|path| Self::read(&path, &Cli::command(), inputs.messages())).transpose()
    }

    /// The nearest file at or above `start`, within its repository.
    fn find(start: &Path) -> Option<PathBuf> {
        let mut folder = if start.is_dir() { start } else { start.parent().unwrap_or(start) }.to_owned();
        for _ in std::path::absolute(Path::new(".").join(&folder)).ok()?.ancestors() {
            if folder.join(NAME).is_file() {
                return Some(tidy(&folder.join(NAME)));
            } else if folder.join(".git").exists() {
                break;
            }
            folder = tidy(&folder.join(".."));
        }
        None
    }

    /// Reads the file, and reports all its faults. `cli` has every command.
    fn read(path: &Path, cli: &Command, messages: Messages) -> Outcome<Self> {
        let mut sources = Sources::default();
        let file =
            sources.read(path).map_err(|error| messages.failure(&Failure::unreadable(path, &error)))?;
        let file = sources.file(file);
        let mut settings = Self { path: path.to_owned(), roots: Vec::new(), flags: Vec::new() };
        let mut faults: Vec<_> = match DeTable::parse(&file.text) {
            Ok(table) => table
                .get_ref()
                .iter()
                .filter_map(|(key, value)| settings.set(cli, key, value).err())
                .collect(),
            Err(error) => vec![Fault(error.span().unwrap_or_default(), error.message().to_owned(), None)],
        };
        faults.sort_by_key(|fault| fault.0.start);
        let located = |Fault(range, message, help): Fault| {
            let span = Span { start: file.base + range.start as u32, end: file.base + range.end as u32 };
            let mut error = Diagnostic::new(codes::BAD_SETTINGS, span, printable(&message));
            error.help = help;
            error
        };
        let errors: Vec<_> = faults.into_iter().map(located).collect();
        messages.report(&errors, &sources, path);
        if errors.is_empty() { Ok(settings) } else { Err(Exit::Usage) }
    }

    pub fn is_in(&self, folder: &Path) -> bool {
        tidy(&folder.join(NAME)) == self.path
    }

    /// A path of the file starts from its folder.
    fn resolve(&self, path: &str) -> PathBuf {
        let resolved = tidy(&self.path.with_file_name("").join(path));
        if resolved.as_os_str().is_empty() { ".".into() } else { resolved }
    }

    fn set(
        &mut self,
        cli: &Command,
        key: &Spanned<impl AsRef<str>>,
        value: &Spanned<DeValue>,
    ) -> Result<(), Fault> {
        let name = key.get_ref().as_ref();
        if name == "roots" {
            for (span, root) in texts(value)? {
                let root = self.resolve(&root);
                if !root.is_file() {
                    return fault(span, format!("the root {} is not a file", root.display()));
                }
                self.roots.push(root);
            }
            return Ok(());
        }
        let flag = allowed(cli, name).map_err(|(message, help)| Fault(key.span(), message, help))?;
        let arguments = match (flag.get_action(), value.get_ref()) {
            (ArgAction::SetTrue, &DeValue::Boolean(is_on)) => {
                Vec::from_iter(is_on.then(|| format!("--{name}").into()))
            }
            (ArgAction::SetTrue, _) => return fault(value.span(), format!("`{name}` is `true` or `false`")),
            (ArgAction::Set, DeValue::Array(_) | DeValue::Table(_)) => {
                return fault(value.span(), format!("`{name}` takes one value"));
            }
            _ => texts(value)?
                .into_iter()
                .map(|(span, text)| self.argument(flag, span, &text))
                .collect::<Result<_, _>>()?,
        };
        self.flags.push((name.to_owned(), arguments));
        Ok(())
    }

    /// `--flag=text`, if the flag takes that.
    fn argument(&self, flag: &Arg, span: Range<usize>, text: &str) -> Result<OsString, Fault> {
        let name = flag.get_long().unwrap_or_default();
        let mut argument = OsString::from(format!("--{name}="));
        match (flag.get_value_hint(), text.split_once('=')) {
            (ValueHint::DirPath | ValueHint::FilePath, _) => argument.push(self.resolve(text)),
            // A path variable may also stand for a word, or for a path that starts with another.
            (_, Some((variable, folder))) if name == "path" && self.resolve(folder).exists() => {
                argument.push(format!("{variable}="));
                argument.push(self.resolve(folder));
            }
            _ => argument.push(text),
        }
        let parser = Command::new(NAME).no_binary_name(true).arg(flag.clone());
        let Err(error) = parser.try_get_matches_from([&argument]) else { return Ok(argument) };
        let values: Vec<_> =
            flag.get_possible_values().iter().map(|value| value.get_name().to_owned()).collect();
        let cause = std::error::Error::source(&error).map(ToString::to_string);
        let help = cause.or((!values.is_empty()).then(|| format!("the values are {}", values.join(", "))));
        Err(Fault(span, format!("`{text}` is not a value of `{name}`"), help))
    }
}

/// The flag that a key names, or else what is wrong with the key and what to do.
fn allowed<'c>(cli: &'c Command, name: &str) -> Result<&'c Arg, (String, Option<String>)> {
    let shared = Inputs::augment_args(Command::new(NAME));
    let keys: Vec<_> =
        shared.get_arguments().filter_map(Arg::get_long).chain(HARMLESS).chain(["roots"]).collect();
    match cli.get_subcommands().flat_map(Command::get_arguments).find(|flag| flag.get_long() == Some(name)) {
        Some(flag) if keys.contains(&name) => Ok(flag),
        Some(_) => Err((
            format!("{NAME} cannot set `{name}`: a project's own file may only say how to read it"),
            Some(format!("pass `--{name}` on the command line")),
        )),
        None => {
            let help = match signet_common::nearest(name, keys.iter().copied()) {
                Some(nearest) => format!("did you mean `{nearest}`?"),
                None => format!("the keys are {}", keys.join(", ")),
            };
            Err((format!("unknown key `{name}`"), Some(help)))
        }
    }
}

/// A value as the texts that a flag would be given, one for each element. A table gives `NAME=VALUE`.
fn texts(value: &Spanned<DeValue>) -> Result<Vec<(Range<usize>, String)>, Fault> {
    let one = |prefix: &str, value: &Spanned<DeValue>| {
        let text = match value.get_ref() {
            DeValue::String(text) => Some(text.to_string()),
            DeValue::Integer(number) => {
                i128::from_str_radix(number.as_str(), number.radix()).ok().map(|n| n.to_string())
            }
            _ => None,
        };
        match text {
            Some(text) => Ok((value.span(), format!("{prefix}{text}"))),
            None => fault(value.span(), "expected a string or a whole number".to_owned()),
        }
    };
    match value.get_ref() {
        DeValue::Array(items) => items.iter().map(|item| one("", item)).collect(),
        DeValue::Table(table) => {
            table.iter().map(|(key, item)| one(&format!("{}=", key.get_ref()), item)).collect()
        }
        _ => Ok(vec![one("", value)?]),
    }
}
