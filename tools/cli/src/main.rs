//! The `signet` command.

mod arguments;
mod codes;
mod commands;
mod driver;
mod front_end;
mod inspect;
mod interrupt;
mod messages;
mod options;
mod output;
mod paths;
mod progress;
mod project;

use clap::Parser;

use commands::Command;
use output::Exit;

#[global_allocator]
static ALLOCATOR: signet_verify::Metered = signet_verify::Metered;

/// A proof-carrying type checker for Standard ML, modular type classes and Ur
#[derive(Parser)]
#[command(name = "signet", version, after_help = AFTER_HELP)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

const AFTER_HELP: &str = "\
Examples:
  signet check                            Check the project in this folder
  signet check queue.sml -o queue.cert    Check a program and write its certificate
  signet verify queue.cert --sources .    Recheck the certificate, and compare its sources
  signet types sources.mlb                Print what a project defines

Exit status:
  0 accepted    1 rejected, or past a limit    2 bad usage or an unreadable file    3 a bug in signet";

fn main() {
    let exit = arguments::parse().and_then(|cli| cli.map_or(Ok(()), |cli| cli.command.run()));
    // Nothing is left to flush, and the system frees memory faster than destructors would.
    std::process::exit(exit.err().map_or(0, Exit::status))
}
