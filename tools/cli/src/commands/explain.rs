//! `signet explain`.

use std::path::PathBuf;

use clap::{Args, ValueEnum, ValueHint};
use signet_audit::Target;
use signet_certs::text::printable;

use crate::driver;
use crate::inspect::Inspection;
use crate::options::Inputs;
use crate::output::{self, Outcome};

/// Each error code, and its page of the manual.
const PAGES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/pages.rs"));

/// Explain a phrase's type and derivation, or an error code, or a rule
#[derive(Args)]
#[command(after_help = "\
Examples:
  signet explain queue.sml --at queue.sml:12:9
  signet explain sources.mlb --name Queue.push --depth 6
  signet explain theirs.cert --sources their-checkout --at a.sml:3:1 --format latex
  signet explain refused.cert
  signet explain theirs.cert --step 412
  signet explain E0903
  signet explain term-app")]
pub struct Explain {
    /// Explain the smallest phrase at this place
    #[arg(long, value_name = "FILE:LINE:COL", value_parser = place, conflicts_with = "name")]
    at: Option<Place>,
    /// Explain the definition of this name
    #[arg(long, value_name = "A.B.x")]
    name: Option<String>,
    /// Explain the step of the certificate that has this number
    #[arg(long, value_name = "N", conflicts_with_all = ["at", "name"])]
    step: Option<u32>,
    /// How many levels of the derivation to show as text [default: 3, with long lists of premises cut]
    #[arg(long, value_name = "N")]
    depth: Option<usize>,
    /// Every format but text holds the whole derivation
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// For a certificate, the folder that holds its sources
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    sources: Option<PathBuf>,
    #[command(flatten)]
    inputs: Inputs,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum Format {
    #[default]
    Text,
    Sexp,
    Json,
    Latex,
}

#[derive(Clone)]
struct Place {
    file: PathBuf,
    line: usize,
    column: usize,
}

fn place(text: &str) -> Result<Place, &'static str> {
    let mut parts = text.rsplitn(3, ':');
    let mut number = || parts.next()?.parse().ok().filter(|&number| number > 0);
    let place = number().zip(number()).zip(parts.next());
    let place = place.map(|((column, line), file)| Place { file: file.into(), line, column });
    place.ok_or("expected FILE:LINE:COL, with both numbers from 1")
}

impl Explain {
    pub fn run(self) -> Outcome {
        if let [word] = self.inputs.paths.as_slice()
            && let Some(word) = word.to_str().filter(|word| !word.contains(['.', '/', '\\']))
            && !std::path::Path::new(word).is_file()
            && (!std::path::Path::new(word).is_dir()
                || self.at.is_none() && self.name.is_none() && self.step.is_none())
        {
            return output::print(page(word)?);
        }
        driver::run(self.inputs.clone(), move |driver| {
            let inspection = driver.inspect(self.sources.as_deref())?;
            let target = match (&self.at, &self.name) {
                (Some(place), _) => {
                    Target::At { source: place.source(&inspection)?, line: place.line, column: place.column }
                }
                (_, Some(name)) => Target::Name(name),
                _ if let Some(step) = self.step => Target::Step(step),
                _ if inspection.verdict.is_err() => Target::Refusal,
                _ => {
                    return Err(output::usage(
                        "the program is accepted: name a phrase with --at FILE:LINE:COL or --name A.B.x, or a step with --step N",
                    ));
                }
            };
            let format = match self.format {
                Format::Text => signet_audit::Format::Text(self.depth),
                Format::Sexp => signet_audit::Format::Sexp,
                Format::Json => signet_audit::Format::Json,
                Format::Latex => signet_audit::Format::Latex,
            };
            match inspection.audit.explain(target, format) {
                Ok(text) => output::print(text).and(inspection.verdict),
                Err(_) if matches!(target, Target::Refusal) => inspection.verdict,
                Err(reason) => inspection.verdict.and(Err(output::usage(reason))),
            }
        })
    }
}

/// The page of an error code, or the statement of a rule.
fn page(word: &str) -> Outcome<String> {
    let page = PAGES.iter().find(|(code, _)| code.eq_ignore_ascii_case(word)).map(|(_, page)| plain(page));
    page.or_else(|| signet_audit::statement(word)).ok_or_else(|| {
        output::usage(format_args!("`{}` is not an error code, a rule or a file", printable(word)))
    })
}

/// A page without the marks that only the manual and its tests have a use for: the targets of links, and what follows a fence.
fn plain(page: &str) -> String {
    let (mut text, mut in_example) = (String::new(), false);
    for mut line in page.lines() {
        if let Some(info) = line.strip_prefix("```") {
            in_example = !in_example;
            let (file, words): (Vec<_>, Vec<_>) = info
                .split(' ')
                .skip(1)
                .filter(|word| !word.starts_with("code=") && *word != "fragment")
                .partition(|word| word.starts_with("file="));
            text.extend(file.iter().map(|file| format!("In {}:\n", &file["file=".len()..])));
            text.extend((!words.is_empty()).then(|| format!("With `{}`:\n", words.join(" "))));
            continue;
        }
        while !in_example
            && let Some((before, target)) = line.split_once("](")
            && let Some((before, caption)) = before.rsplit_once('[')
            && let Some((_, after)) = target.split_once(')')
        {
            text.extend([before, caption]);
            line = after;
        }
        text.extend([if in_example && !line.is_empty() { "    " } else { "" }, line, "\n"]);
    }
    text
}

impl Place {
    /// The index of the source that is meant: the very file, or else the one whose recorded path ends alike.
    fn source(&self, inspection: &Inspection) -> Outcome<usize> {
        let mut files = inspection.session.iter().flat_map(|session| session.sources.files());
        let wanted = self.file.canonicalize().ok();
        let same = files.position(|file| wanted.is_some() && file.path.canonicalize().ok() == wanted);
        let name = self.file.to_string_lossy();
        match same.map_or_else(|| inspection.audit.sources_named(&self.file), |source| vec![source])[..] {
            [source] => Ok(source),
            [] => Err(output::usage(format_args!("{} is not a source of this program", printable(&name)))),
            _ => Err(output::usage(format_args!(
                "several sources are named {}: give more of the path",
                printable(&name)
            ))),
        }
    }
}
