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
    /// Write the certificate to this file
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
            if self.quiet || self.output.is_some_and(|path| !path.is_file() || path.starts_with("/dev")) {
                return Ok(());
            }
            let files = program.session.map_or(0, |session| session.sources.files().len());
            let foreign = program.assumed.iter().filter(|assumed| !assumed.built_in).count();
            let count = |number, noun| format!("{number} {noun}{}", if number == 1 { "" } else { "s" });
            let mut parts = vec![count(files, "file"), count(program.certificate.steps.len(), "step")];
            parts.push(count(program.assumed.len() - foreign, "built-in assumption"));
            parts.extend((foreign > 0).then(|| count(foreign, "foreign assumption")));
            output::print(format!("certified: {}\n", parts.join(", ")))
        })
    }
}
