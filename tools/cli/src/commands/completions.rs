//! `signet completions`.

use clap::{Args, CommandFactory};
use clap_complete::Shell;

use crate::output::{self, Outcome};

/// Print a script that completes signet's arguments in a shell
#[derive(Args)]
#[command(
    after_help = "Example:\n  signet completions bash > ~/.local/share/bash-completion/completions/signet"
)]
pub struct Completions {
    shell: Shell,
}

impl Completions {
    pub fn run(self) -> Outcome {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut crate::Cli::command(), "signet", &mut script);
        output::print(script)
    }
}
