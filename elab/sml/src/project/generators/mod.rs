//! Sources that a lexer or parser generator makes.
//!
//! An output that lies beside its grammar is read, unless it is older. Otherwise one of the generators of this
//! table is run, outside the project. Nothing that a project names is ever run.

mod blame;
mod run;

use std::path::{Path, PathBuf};
use std::time::Duration;

use rustc_hash::FxHashMap;
use signet_common::{Diagnostic, FileId, Span};

pub use self::blame::blame;
use self::run::{Failure, Output};
use super::codes;
use super::loader::Loader;
use super::paths::{FileKind, extension};
use super::text::{Read, quote_path};

/// The folder that a certificate and a message give for what signet has generated.
pub const FOLDER: &str = "$(GENERATED)";

/// A kind of program that makes ML sources.
pub struct Generator {
    /// The commands that do the job, each with its flags. The first is SML/NJ's.
    commands: &'static [&'static [&'static str]],
    /// The package of Debian and Ubuntu that has it.
    package: &'static str,
    /// Its names in a `.cm` file.
    classes: &'static [&'static str],
    extensions: &'static [&'static str],
    /// What it appends to the name of its input, for each output. Without any, it replaces the extension.
    suffixes: &'static [&'static str],
}

const YACC: Generator = Generator {
    commands: &[&["ml-yacc"], &["mlyacc"]],
    package: "ml-yacc",
    classes: &["mlyacc", "ml-yacc"],
    extensions: &["grm", "y"],
    suffixes: &["sig", "sml"],
};

const LEX: Generator = Generator {
    commands: &[&["ml-lex"], &["mllex"], &["ml-ulex", "--ml-lex-mode"]],
    package: "ml-lex",
    classes: &["mllex", "ml-lex"],
    extensions: &["lex", "l"],
    suffixes: &["sml"],
};

const ULEX: Generator = Generator {
    commands: &[&["ml-ulex"], &["mlulex"]],
    package: "ml-lpt",
    classes: &["ml-ulex", "mlulex"],
    extensions: &["ulex"],
    suffixes: &["sml"],
};

const ANTLR: Generator = Generator {
    commands: &[&["ml-antlr"], &["mlantlr"]],
    package: "ml-lpt",
    classes: &["ml-antlr", "mlantlr"],
    extensions: &["g"],
    suffixes: &["sml"],
};

const BURG: Generator = Generator {
    commands: &[&["ml-burg"], &["mlburg"]],
    package: "ml-burg",
    classes: &["mlburg", "ml-burg"],
    extensions: &["burg"],
    suffixes: &[],
};

const GENERATORS: [&Generator; 5] = [&YACC, &LEX, &ULEX, &ANTLR, &BURG];

impl Generator {
    /// The one that usually takes such a file.
    pub fn of(input: &Path) -> Option<&'static Self> {
        let extension = extension(input);
        GENERATORS.into_iter().find(|generator| generator.extensions.contains(&extension.as_str()))
    }

    pub fn of_class(class: &str) -> Option<&'static Self> {
        GENERATORS.into_iter().find(|generator| generator.classes.contains(&class))
    }

    pub fn command(&self) -> &'static str {
        self.commands[0][0]
    }

    /// The files that it makes of `input`.
    pub fn outputs(&self, input: &Path) -> Vec<PathBuf> {
        match self.suffixes {
            [] => vec![input.with_extension("sml")],
            suffixes => suffixes.iter().map(|suffix| input.with_added_extension(suffix)).collect(),
        }
    }

    /// ML-LPT's files often have the extensions of the older tools, and never their `%%` between sections.
    fn for_text(&'static self, text: &str) -> &'static Self {
        match self.command() {
            _ if text.contains("%%") => self,
            "ml-yacc" => &ANTLR,
            "ml-lex" => &ULEX,
            _ => self,
        }
    }
}

/// A source, and the grammar that it was made from.
#[derive(Clone, Debug)]
pub struct Derived {
    pub output: FileId,
    pub grammar: PathBuf,
}

#[derive(Default)]
pub struct Generated {
    /// What each grammar gave, by the paths that the outputs would have. It is empty if that has been reported.
    made: FxHashMap<PathBuf, Vec<(PathBuf, FileId)>>,
    pub derived: Vec<Derived>,
}

/// How much older than its grammar an output may be. Copying a project gives its files new times in any order, and a
/// build may have edited the output, so that a fresh one would not do.
const COPYING: Duration = Duration::from_secs(1);

fn is_older(output: &Path, input: &Path) -> bool {
    let time = |path: &Path| path.metadata().and_then(|metadata| metadata.modified()).ok();
    time(output)
        .zip(time(input))
        .is_some_and(|(output, input)| input.duration_since(output).is_ok_and(|age| age > COPYING))
}

impl Loader<'_, '_, '_> {
    /// Reads a source that a project file names, which may be the output of a grammar beside it. It gives nothing
    /// if a fault has been reported already.
    pub fn read_source(&mut self, path: &Path, span: Span) -> Read<Option<FileId>> {
        let input = path.with_extension("");
        match Generator::of(&input)
            .filter(|generator| generator.outputs(&input).iter().any(|own| own == path))
        {
            Some(generator) => self.output(generator, &input, path, span),
            None => self.read_member(path, FileKind::Source, span).map(Some),
        }
    }

    /// One of the sources that `generator` makes of `input`.
    pub fn output(
        &mut self,
        generator: &'static Generator,
        input: &Path,
        output: &Path,
        span: Span,
    ) -> Read<Option<FileId>> {
        let is_current = output.exists() && !is_older(output, input) || !input.is_file();
        if !is_current && !self.generated.made.contains_key(input) {
            let made = self.generate(generator, input, output, span);
            self.generated.made.insert(input.to_owned(), made.as_ref().cloned().unwrap_or_default());
            match made {
                // What the project has is better than nothing.
                Err(error) if output.exists() => {
                    self.session.diagnostics.push(stale(*error, input, output, span))
                }
                made => _ = made?,
            }
        }
        let made = self.generated.made.get(input).map_or(&[][..], Vec::as_slice);
        let file = match made.iter().find(|made| made.0 == output) {
            Some(made) => made.1,
            None if !is_current && !output.exists() && made.is_empty() => return Ok(None),
            None => self.read_member(output, FileKind::Source, span)?,
        };
        self.generated.derived.push(Derived { output: file, grammar: input.to_owned() });
        Ok(Some(file))
    }

    fn generate(
        &mut self,
        generator: &'static Generator,
        input: &Path,
        output: &Path,
        span: Span,
    ) -> Read<Vec<(PathBuf, FileId)>> {
        let not_made = |command: &str, help: String| {
            let (input, output) = (quote_path(input), quote_path(output));
            let message = format!("{output} has not been generated; `{command}` makes it from {input}");
            Box::new(Diagnostic::new(codes::NOT_GENERATED, span, message).help(help))
        };
        if !self.options.generate {
            let command = generator.command();
            return Err(not_made(command, format!("run `{command}`, or leave out `--no-generate`")));
        }
        let grammar = self.read_member(input, FileKind::Source, span)?;
        let (file, limit) = (self.session.sources.file(grammar), self.session.sources.max_file_size);
        let generator = generator.for_text(&file.text);
        let outputs = match run::run(generator, file, self.options.cache.as_deref(), limit) {
            Ok(outputs) => outputs,
            Err(Failure::NotInstalled) => {
                let help = format!(
                    "install `{}`, which comes with SML/NJ (on Debian and Ubuntu, `apt install {}`), and signet will run it",
                    generator.command(),
                    generator.package
                );
                return Err(not_made(generator.command(), help));
            }
            Err(Failure::Failed(command, log)) => return Err(Box::new(blame::refusal(command, &log, file))),
        };
        let add = |(path, Output { text, encoding }): (PathBuf, Output)| {
            let shown = Path::new(FOLDER).join(path.file_name().unwrap_or_default());
            let file = self.session.sources.add(&shown, &text, encoding);
            let too_large =
                |error| Diagnostic::new(codes::TOO_LARGE, span, format!("{}: {error}", quote_path(&path)));
            Ok((path.clone(), file.map_err(too_large)?))
        };
        generator.outputs(input).into_iter().zip(outputs).map(add).collect()
    }
}

/// Says that an old output is checked, because of `cause`.
fn stale(cause: Diagnostic, input: &Path, output: &Path, span: Span) -> Diagnostic {
    let message =
        format!("{} is older than {}, and is checked as it is", quote_path(output), quote_path(input));
    let warning = Diagnostic::new(codes::STALE, span, message);
    match cause.help {
        Some(help) => warning.help(help),
        None => warning.label(cause.span, cause.message),
    }
}
