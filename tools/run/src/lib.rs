//! The reference evaluator for signet's IL.
//!
//! It checks the shape of every value that it inspects, so that "well typed" can be tested against "does not
//! go wrong". It reads no types, except for the names and rows that Ur's record operations need.
//!
//! `link` gives each assumption a meaning, `compile` turns a function into `code` when it is first called, and
//! `machine` runs that code.
//!
//! This crate is a part of the `signet` command, and has no public interface.

#![doc(hidden)]

mod block;
mod code;
mod compile;
mod heap;
mod link;
mod machine;
mod names;
mod primitives;
mod unit;
mod value;

use std::ffi::OsString;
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
    /// The program asked for something that it was not given.
    Forbidden(Resource),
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
            Self::Forbidden(Resource::Files) => write!(f, "the program may not use the file system"),
            Self::Forbidden(Resource::Processes) => write!(f, "the program may not start a process"),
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

/// What a program may use only if it is allowed to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Resource {
    Files,
    Processes,
}

/// Steps, and the text of their symbols.
#[derive(Clone, Copy)]
pub struct Derivation<'a> {
    pub steps: &'a [Step<'a>],
    pub names: &'a [&'a str],
}

/// What a program can reach outside itself.
pub struct World<'a> {
    pub input: &'a mut dyn io::Read,
    pub out: &'a mut dyn io::Write,
    pub err: &'a mut dyn io::Write,
    /// The program's name, and then its arguments.
    pub command_line: &'a [OsString],
    pub allowed: &'a [Resource],
    /// Whether it sees this process's environment and may wait. If not it has none, and a wait ends at once.
    pub is_real: bool,
}

/// Gives the derivation that exports a name of the Basis Library, for the names that are not primitives.
pub type Library = fn(&str) -> Option<Derivation<'static>>;

/// Evaluates the declarations and the claim of `program`, and gives its exit status.
///
/// A unit of `fuel` pays for one call, or for one element that a primitive allocates.
pub fn run(program: Derivation, library: Library, fuel: u64, world: World) -> Result<u8, Failure> {
    let codes = typed_arena::Arena::new();
    machine::Machine::new(program, library, &codes, fuel, world).run_program()
}
