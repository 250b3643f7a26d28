//! The commands, one to a file.

mod audit;
mod check;
mod completions;
mod explain;
mod il;
mod lower;
mod run;
mod soundness;
mod types;
mod verify;

use clap::Subcommand;

use crate::output::Outcome;

#[derive(Subcommand)]
pub enum Command {
    Check(check::Check),
    Verify(verify::Verify),
    Types(types::Types),
    Il(il::Il),
    Run(run::Run),
    Lower(lower::Lower),
    Explain(explain::Explain),
    Audit(audit::Audit),
    Soundness(soundness::Soundness),
    Completions(completions::Completions),
}

impl Command {
    pub fn run(self) -> Outcome {
        match self {
            Self::Check(command) => command.run(),
            Self::Verify(command) => command.run(),
            Self::Types(command) => command.run(),
            Self::Il(command) => command.run(),
            Self::Run(command) => command.run(),
            Self::Lower(command) => command.run(),
            Self::Explain(command) => command.run(),
            Self::Audit(command) => command.run(),
            Self::Soundness(command) => command.run(),
            Self::Completions(command) => command.run(),
        }
    }
}
