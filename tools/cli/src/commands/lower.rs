//! `signet lower`.

use clap::{Args, ValueEnum};
use signet_common::{Code, Diagnostic, Span};
use signet_lower::Failure;

use crate::driver::{self, Driver, Need};
use crate::front_end::Language;
use crate::options::Inputs;
use crate::output::{self, Exit, Outcome};

const NOT_ML: Code = Code("E0811");
const TOO_LARGE: Code = Code("E0812");
const ILL_TYPED: Code = Code("E0898");

/// Print an ML program in System F-omega, rechecked there, from sources or from a certificate
#[derive(Args)]
#[command(
    after_help = "Examples:\n  signet lower queue.sml\n  signet lower queue.cert\n  signet lower queue.sml --format sexp | signet-proved"
)]
pub struct Lower {
    #[command(flatten)]
    inputs: Inputs,
    /// How to write the program
    #[arg(long, value_enum, default_value_t = Notation::Text)]
    format: Notation,
}

#[derive(Clone, Copy, ValueEnum)]
enum Notation {
    /// For people
    Text,
    /// For the proved checker, signet-proved
    Sexp,
}

impl Lower {
    pub fn run(self) -> Outcome {
        driver::run(self.inputs, move |driver| {
            if driver.language == Language::Ur {
                return report(driver, &Failure::NotMl);
            }
            let program = driver.load(Need::Il)?;
            let lower = match self.format {
                Notation::Text => signet_lower::lower,
                Notation::Sexp => signet_lower::lower_to_sexp,
            };
            let lowered = lower(&program.certificate, driver.inputs.limits.kernel());
            driver.timings.lap("lower");
            lowered.map_or_else(|failure| report(driver, &failure), output::print)
        })
    }
}

fn report(driver: &Driver, failure: &Failure) -> Outcome {
    let (code, exit, help) = match failure {
        Failure::NotMl => {
            (NOT_ML, Exit::Usage, "only ML programs can be lowered; `signet il` prints any program")
        }
        Failure::TooLarge => (TOO_LARGE, Exit::Rejected, "raise the limits with --max-work and --max-depth"),
        _ => {
            (ILL_TYPED, Exit::Bug, "this is a bug in signet; please report it with the program that shows it")
        }
    };
    let diagnostic = Diagnostic::new(code, Span::NONE, failure.to_string()).help(help);
    driver.inputs.messages().report_at(&diagnostic, driver.path(), 1);
    Err(exit)
}
