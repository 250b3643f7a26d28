//! `signet check`.

use std::io;
use std::path::PathBuf;

use clap::{Args, ValueHint};
use signet_common::{Code, Session};

use crate::driver::{self, Need, Program};
use crate::options::Inputs;
use crate::output::{self, Outcome};

/// Check a program, have the kernel recheck it, and write its certificate if asked
#[derive(Args)]
#[command(after_help = "\
Examples:
  signet check
  signet check queue.sml -o queue.cert
  signet check sources.mlb --path LIB=../lib --message-format short
  signet check app.urp --ur-lib /usr/local/lib/urweb/ur")]
pub struct Check {
    /// Write the certificate to this file, or with - to standard output
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,
    /// Print no summary of an accepted program
    #[arg(short, long)]
    quiet: bool,
    #[command(flatten)]
    inputs: Inputs,
}

impl Check {
    pub fn run(self) -> Outcome {
        driver::run(self.inputs, move |driver| {
            let mut program = driver.load(Need::Sources)?;
            if let Some(path) = &self.output {
                program.locate(&driver.inputs);
                driver.save(path, program.session, |file| {
                    recordable(&program)?;
                    signet_certs::write::write(&program.certificate, file)
                })?;
                driver.timings.lap("write the certificate");
            }
            // A certificate that goes to a pipe or a terminal may be going to standard output.
            if self.quiet
                || self.output.is_some_and(|path| path == *"-" || !path.is_file() || path.starts_with("/dev"))
            {
                return Ok(());
            }
            let files = program.session.map_or(0, |session| session.sources.files().len());

            let (steps, assumptions) = (program.certificate.steps.len(), program.assumed.len());
            let counts = [(files, "file"), (steps, "step"), (assumptions, "assumption")]
                .map(|(number, noun)| output::count(number as u64, noun))
                .join(", ");
            let caveat =
                signet_verify::caveat(&program.assumed).map(|caveat| format!(", with {caveat} among them"));
            let compiler = signet_verify::compiler(&program.certificate, &program.assumed);
            let compiler = compiler.map(|name| format!(", for {name}")).unwrap_or_default();
            let left_out = program.session.and_then(left_out).unwrap_or_default();
            output::print(format!("certified: {counts}{}{compiler}{left_out}\n", caveat.unwrap_or_default()))
        })
    }
}

/// A certificate records its paths as text, and `--sources` could not find a file whose name is not.
fn recordable(program: &Program) -> io::Result<()> {
    let files = program.session.iter().flat_map(|session| session.sources.files());
    let mut sources = program.certificate.sources.iter().zip(files);
    match sources.find(|(source, file)| {
        file.path.to_str().is_none() && source.path.contains(char::REPLACEMENT_CHARACTER)
    }) {
        Some((source, _)) => {
            Err(io::Error::other(format!("the name of {} is not UTF-8; rename it", source.path)))
        }
        None => Ok(()),
    }
}

/// What the warnings say was not checked, as the end of the verdict.
fn left_out(session: &Session) -> Option<String> {
    let count =
        |code| session.diagnostics.found().iter().filter(|warning| warning.code == Code(code)).count();
    let loads = match count("W0203") {
        0 => None,
        1 => Some("what 1 call of `use` loads".to_owned()),
        calls => Some(format!("what {calls} calls of `use` load")),
    };
    let members = (count("W0202") > 0).then(|| "the members that no export needs".to_owned());
    let parts = loads.into_iter().chain(members).reduce(|first, second| format!("{first}, and {second}"))?;
    Some(format!("; not checked: {parts}"))
}
