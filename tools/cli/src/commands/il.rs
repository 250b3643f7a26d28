//! `signet il`.

use clap::Args;

use crate::driver::{self, Need};
use crate::options::Inputs;
use crate::output::{self, Outcome};

/// Print the explicit IL and its signature, from sources or from a certificate
#[derive(Args)]
#[command(after_help = "Examples:\n  signet il queue.sml\n  signet il queue.cert")]
pub struct Il {
    #[command(flatten)]
    inputs: Inputs,
}

impl Il {
    pub fn run(self) -> Outcome {
        driver::run(self.inputs, |driver| {
            let program = driver.load(Need::Il)?;
            let printed = signet_print::program(&program.certificate, driver.inputs.limits.kernel().depth);
            driver.timings.lap("print");
            output::print(printed.text)
        })
    }
}
