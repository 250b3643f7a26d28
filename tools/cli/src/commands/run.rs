//! `signet run`.

use std::io::{self, IsTerminal, Write};

use clap::Args;
use signet_common::{Code, Diagnostic, Span};
use signet_run::{Console, Failure, Reason};

use crate::driver::{self, Driver, Need, Program};
use crate::options::Inputs;
use crate::output::{self, Exit, Outcome};

const UNCAUGHT: Code = Code("E0801");
const UNSUPPORTED: Code = Code("E0802");
const EXHAUSTED: Code = Code("E0803");
const STUCK: Code = Code("E0899");

/// Enough for a recursion that does not end to reach the limit on calls, whose error has a position.
const MAX_MEMORY: u64 = 4 << 30;

/// Evaluate the certified IL, from sources or from a certificate
#[derive(Args)]
#[command(after_help = "Examples:\n  signet run queue.sml\n  signet run queue.cert --fuel 1000000")]
pub struct Run {
    /// Stop after this many steps of evaluation [default: no limit]
    #[arg(long, value_name = "N")]
    fuel: Option<u64>,
    #[command(flatten)]
    inputs: Inputs,
}

impl Run {
    pub fn run(mut self) -> Outcome {
        self.inputs.limits.max_memory.get_or_insert(MAX_MEMORY);
        driver::run(self.inputs, move |driver| {
            let program = driver.load(Need::Il)?;
            // Standard output is written line by line, which is worth its cost only to someone watching.
            let capacity = if io::stdout().is_terminal() { 0 } else { 1 << 16 };
            let mut out = io::BufWriter::with_capacity(capacity, io::stdout().lock());
            let console = Console { out: &mut out, err: &mut io::stderr() };
            let (steps, names) = (&program.certificate.steps, &program.certificate.names);
            let ran = signet_run::run(steps, names, self.fuel.unwrap_or(u64::MAX), console);
            let flushed = out.flush();
            driver.timings.lap("run");
            ran.or_else(|failure| report(driver, &program, failure)).and(flushed.or_else(unwritten))
        })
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
            (UNSUPPORTED, Some("it covers the pure part of the library, and standard output"))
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
