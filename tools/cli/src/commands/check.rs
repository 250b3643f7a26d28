//! `signet check`.

use std::path::PathBuf;

use clap::{Args, ValueHint};

use crate::driver::{self, Need};
use crate::options::Inputs;
use crate::output::{self, Outcome};

/// Check a program, have the kernel recheck it, and write its certificate if asked
#[derive(Args)]
#[command(after_help = "\
Examples:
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
            output::print(format!("certified: {counts}{}{compiler}\n", caveat.unwrap_or_default()))
        })
    }
}
