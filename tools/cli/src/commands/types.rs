//! `signet types`.

use clap::Args;

use crate::driver::{self, Need};
use crate::options::Inputs;
use crate::output::{self, Outcome};

/// Print the inferred signature, in the source language's syntax
#[derive(Args)]
#[command(after_help = "Example:\n  signet types queue.sml")]
pub struct Types {
    #[command(flatten)]
    inputs: Inputs,
}

impl Types {
    pub fn run(self) -> Outcome {
        driver::run(self.inputs, |driver| output::print(driver.load(Need::Types)?.types.unwrap_or_default()))
    }
}
