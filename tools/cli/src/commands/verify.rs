//! `signet verify`.

use std::path::PathBuf;

use clap::{Args, ValueHint};
use signet_verify::Request;

use crate::options::Limits;
use crate::output::{self, Exit, Outcome};

/// Recheck a certificate alone
#[derive(Args)]
#[command(after_help = "\
Examples:
  signet verify queue.cert
  signet verify app.cert --sources app --allow-assumptions")]
pub struct Verify {
    /// The certificate
    #[arg(value_hint = ValueHint::FilePath)]
    file: PathBuf,
    /// Also compare the digests with the files in this folder
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    sources: Option<PathBuf>,
    /// Accept assumptions that no built-in library entails
    #[arg(long)]
    allow_assumptions: bool,
    #[command(flatten)]
    limits: Limits,
}

impl Verify {
    pub fn run(self) -> Outcome {
        let Self { file: certificate, sources, allow_assumptions, limits } = self;
        let (max_file_size, max_memory, limits) = (limits.max_file_size, limits.max_memory, limits.kernel());
        let request = Request { certificate, sources, allow_assumptions, limits, max_file_size, max_memory };
        let thread = output::spawn(signet_verify::stack_size(limits), move || signet_verify::run(&request))?;
        Exit::from_status(output::join(thread)?)
    }
}
