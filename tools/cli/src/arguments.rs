//! Parses the command line, together with the project's `signet.toml`.

use std::ffi::OsString;
use std::io;

use clap::parser::ValueSource;
use clap::{ArgAction, ArgMatches, ColorChoice, Command, CommandFactory, FromArgMatches};

use crate::Cli;
use crate::options::Inputs;
use crate::output::{self, Exit, Outcome};
use crate::project::Settings;

/// What to run. There is nothing if the user only asked for help or for the version.
pub fn parse() -> Outcome<Option<Cli>> {
    let mut arguments: Vec<_> = std::env::args_os().collect();
    let mut cli = Cli::command().color(color(&arguments));
    let Some(mut matches) = matches(&mut cli, &arguments)? else { return Ok(None) };
    if let Some((name, given)) = matches.subcommand()
        && let Some(command) = cli.find_subcommand(name).filter(|command| reads_program(command))
        && let Some(settings) = Settings::of(&Inputs::from_arg_matches(given).map_err(output::usage)?)?
    {
        // The flags come after the command's name, and before the user's own, which win.
        arguments.splice(2..2, flags(&settings, command, given));
        matches = self::matches(&mut cli, &arguments)?.ok_or(Exit::Usage)?;
    }
    Cli::from_arg_matches(&matches).map(Some).map_err(output::usage)
}

fn reads_program(command: &Command) -> bool {
    command.get_arguments().any(|flag| flag.get_id() == "paths")
}

/// `--color` also holds for what is said of a command line that cannot be parsed.
fn color(arguments: &[OsString]) -> ColorChoice {
    let words: Vec<_> =
        arguments.iter().filter_map(|word| word.to_str()).take_while(|&word| word != "--").collect();
    let attached = words.iter().filter_map(|word| word.strip_prefix("--color="));
    let apart = words.windows(2).filter(|pair| pair[0] == "--color").map(|pair| pair[1]);
    attached.chain(apart).find_map(|choice| choice.parse().ok()).unwrap_or_default()
}

fn matches(cli: &mut Command, arguments: &[OsString]) -> Outcome<Option<ArgMatches>> {
    let error = match cli.try_get_matches_from_mut(arguments) {
        Ok(matches) => return Ok(Some(matches)),
        Err(error) => error,
    };
    match error.print() {
        _ if error.use_stderr() => Err(Exit::Usage),
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(output::usage(format_args!("cannot write to standard output: {error}")))
        }
        _ => Ok(None),
    }
}

/// The arguments of the settings that `command` takes, less those that the user's own replace.
fn flags(settings: &Settings, command: &Command, given: &ArgMatches) -> Vec<OsString> {
    let applies = |name: &str| {
        command.get_arguments().find(|flag| flag.get_long() == Some(name)).is_some_and(|flag| {
            matches!(flag.get_action(), ArgAction::Append)
                || given.value_source(flag.get_id().as_str()) != Some(ValueSource::CommandLine)
        })
    };
    settings
        .flags
        .iter()
        .filter(|(name, _)| applies(name))
        .flat_map(|(_, arguments)| arguments.clone())
        .collect()
}
