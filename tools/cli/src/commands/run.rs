//! `signet run`.

use std::ffi::OsString;
use std::io::{self, IsTerminal, Write};
use std::sync::mpsc;

use clap::Args;
use signet_common::{Code, Diagnostic, Span};
use signet_run::{Derivation, Failure, Reason, Resource, World};

use crate::driver::{self, Driver, Need, Program};
use crate::options::Inputs;
use crate::output::{self, Exit, Outcome};

const UNCAUGHT: Code = Code("E0801");
const UNSUPPORTED: Code = Code("E0802");
const EXHAUSTED: Code = Code("E0803");
const FORBIDDEN: Code = Code("E0804");
const STUCK: Code = Code("E0899");

/// Enough for a recursion that does not end to reach the limit on calls, whose error has a position.
const MAX_MEMORY: u64 = 4 << 30;

/// Evaluate the certified IL, from sources or from a certificate
#[derive(Args)]
#[command(
    after_help = "Examples:\n  signet run queue.sml\n  signet run queue.cert --fuel 1000000\n  signet run count.sml --allow-files --arg words.txt"
)]
pub struct Run {
    /// Stop after this many calls and allocated elements [default: no limit]
    #[arg(long, value_name = "N")]
    fuel: Option<u64>,
    /// Let the program read, write and remove any file that you can
    #[arg(long)]
    allow_files: bool,
    /// Let the program run commands, which can do anything that you can
    #[arg(long)]
    allow_processes: bool,
    /// Give the program an argument, after those before
    #[arg(long = "arg", value_name = "TEXT", allow_hyphen_values = true)]
    arguments: Vec<OsString>,
    #[command(flatten)]
    inputs: Inputs,
}

impl Run {
    pub fn run(mut self) -> Outcome {
        self.inputs.limits.max_memory.get_or_insert(MAX_MEMORY);
        let flags = [(self.allow_files, Resource::Files), (self.allow_processes, Resource::Processes)];
        let allowed: Vec<_> =
            flags.into_iter().filter_map(|(is_set, resource)| is_set.then_some(resource)).collect();
        let (exit, status) = mpsc::channel();
        driver::run(self.inputs, move |driver| {
            let program = driver.load(Need::Il)?;
            // Standard output is written line by line, which is worth its cost only to someone watching.
            let capacity = if io::stdout().is_terminal() { 0 } else { 1 << 16 };
            let mut out = io::BufWriter::with_capacity(capacity, io::stdout().lock());
            let command_line = [&[driver.path().into()], &self.arguments[..]].concat();
            let world = World {
                input: &mut io::stdin(),
                out: &mut out,
                err: &mut io::stderr(),
                command_line: &command_line,
                allowed: &allowed,
                is_real: true,
            };
            let derivation =
                Derivation { steps: &program.certificate.steps, names: &program.certificate.names };
            let ran =
                signet_run::run(derivation, signet_basis::library, self.fuel.unwrap_or(u64::MAX), world);
            let flushed = out.flush();
            driver.timings.lap("run");
            exit.send(*ran.as_ref().unwrap_or(&0)).ok();
            ran.map(drop).or_else(|failure| report(driver, &program, failure)).and(flushed.or_else(unwritten))
        })?;
        // The program's own status is none of signet's.
        match status.try_recv() {
            Ok(0) | Err(_) => Ok(()),
            Ok(status) => std::process::exit(status.into()),
        }
    }
}

/// A reader that has gone away is no error.
fn unwritten(error: io::Error) -> Outcome {
    if error.kind() == io::ErrorKind::BrokenPipe { Ok(()) } else { Err(output::usage(Reason::Output(error))) }
}

fn report(driver: &Driver, program: &Program, Failure { step, reason }: Failure) -> Outcome {
    let message = reason.to_string();
    let (code, help) = match reason {
        Reason::Output(error) => return unwritten(error),
        Reason::Uncaught(_) => (UNCAUGHT, None),
        Reason::Unsupported(_) => {
            (UNSUPPORTED, Some("it covers the required structures of the Basis, and some others"))
        }
        Reason::Forbidden(Resource::Files) => (FORBIDDEN, Some("if you trust it, pass --allow-files")),
        Reason::Forbidden(Resource::Processes) => {
            (FORBIDDEN, Some("if you trust it, pass --allow-processes"))
        }
        Reason::OutOfFuel => (EXHAUSTED, Some("raise --fuel, or leave it out")),
        Reason::TooDeep => (EXHAUSTED, Some("look for a recursion that does not end")),
        Reason::Stuck(_) => {
            (STUCK, Some("this is a bug in signet; please report it with the program that shows it"))
        }
    };
    let mut diagnostic = Diagnostic::new(code, Span::NONE, message);
    diagnostic.help = help.map(str::to_owned);
    let messages = driver.inputs.messages();
    match program.session {
        Some(session) => {
            diagnostic.span = driver::source_of(session, &program.certificate.steps, step);
            messages.report([&diagnostic], &session.sources, driver.path());
        }
        None => messages.report_at(&diagnostic, driver.path(), program.certificate.line_of(step)),
    }
    Err(if code == STUCK { Exit::Bug } else { Exit::Rejected })
}
