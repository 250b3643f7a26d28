//! `signet audit`.

use std::path::PathBuf;

use clap::{Args, ValueHint};

use crate::driver;
use crate::front_end::Language;
use crate::options::Inputs;
use crate::output::{self, Outcome};

/// Write a browsable report, from sources or from a certificate
#[derive(Args)]
#[command(after_help = "\
Examples:
  signet audit sources.mlb -o report.html
  signet audit theirs.cert --sources their-checkout -o report.html")]
pub struct Audit {
    /// The page to write. It needs no server and no network
    #[arg(short, long, value_name = "FILE.html", value_hint = ValueHint::FilePath)]
    output: PathBuf,
    /// For a certificate, the folder that holds its sources
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    sources: Option<PathBuf>,
    #[command(flatten)]
    inputs: Inputs,
}

impl Audit {
    pub fn run(self) -> Outcome {
        if Language::by_extension(&self.output) == Some(Language::Certificate) {
            return Err(output::usage("the report is a page, and -o names a certificate"));
        }
        driver::run(self.inputs, move |driver| {
            let inspection = driver.inspect(self.sources.as_deref())?;
            let names =
                driver.inputs.paths.iter().filter_map(|path| Some(path.file_name()?.to_string_lossy()));
            let (title, depth) = (names.collect::<Vec<_>>().join(", "), driver.inputs.limits.kernel().depth);
            let page = inspection.audit.page(&title, depth);
            driver.save(&self.output, inspection.session, page)?;
            driver.timings.lap("write the report");
            inspection.verdict
        })
    }
}
