//! The reference evaluator for signet's IL.
//!
//! It checks the shape of every value that it inspects, so that "well typed" can be tested against "does not
//! go wrong". It reads no types, except for the names and rows that Ur's record operations need.
//!
//! This crate is a part of the `signet` command, and has no public interface.

#![doc(hidden)]

mod env;
mod heap;
mod machine;
mod patterns;
mod primitives;
mod rows;
mod value;

use std::{fmt, io};

use signet_kernel::syntax::{Step, StepId};

/// Why a program did not run to its end.
#[derive(Debug)]
pub enum Reason {
    /// An exception reached the top level. This is its message.
    Uncaught(String),
    /// No rule of evaluation applies. A program that the kernel accepts never gets here.
    Stuck(String),
    /// The program needs the meaning of this assumption, and the evaluator has none for it.
    Unsupported(String),
    OutOfFuel,
    /// Calls nested past the evaluator's limit.
    TooDeep,
    /// What the program printed could not be written.
    Output(io::Error),
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Uncaught(message) => write!(f, "uncaught exception {message}"),
            Self::Stuck(why) => write!(f, "evaluation is stuck: {why}"),
            Self::Unsupported(name) if let Some(ty) = name.strip_suffix(".literal") => {
                write!(f, "the evaluator does not implement constants of type `{ty}`")
            }
            Self::Unsupported(name) => write!(f, "the evaluator does not implement `{name}`"),
            Self::OutOfFuel => write!(f, "the program ran out of fuel"),
            Self::TooDeep => write!(f, "the program's calls nest too deeply"),
            Self::Output(error) => write!(f, "cannot write the program's output: {error}"),
        }
    }
}

/// Where and why a program did not run to its end.
#[derive(Debug)]
pub struct Failure {
    pub step: StepId,
    pub reason: Reason,
}

/// A program's standard output and standard error.
pub struct Console<'a> {
    pub out: &'a mut dyn io::Write,
    pub err: &'a mut dyn io::Write,
}

/// Evaluates the declarations and the claim of a derivation, whose symbols index `names`.
///
/// A unit of `fuel` pays for one transition of the machine, or for one element that a primitive allocates.
pub fn run(steps: &[Step], names: &[&str], fuel: u64, console: Console) -> Result<(), Failure> {
    let (mut decs, mut exports) = (Vec::new(), None);
    for step in steps {
        match *step {
            Step::Declare(dec) => decs.push(dec),
            Step::Claim(module, _) => exports = Some(module.0),
            _ => {}
        }
    }
    machine::Machine::new(steps, names, fuel, console).run_program(&decs, exports)
}
