//! The policy on assumptions, and the verification of a whole certificate.
//!
//! An assumption that names a built-in library must follow from that library's entry of the same name. The
//! entry is read with the certificate's own earlier assumptions in place of the types that it mentions. So,
//! by induction on the assumptions, the real library satisfies them all.

use std::collections::HashMap;
use std::fmt;

use bumpalo::Bump;
use signet_kernel::syntax::{Assumption, Spec, Step, StepId, VarId};
use signet_kernel::{Checker, Refusal};

use crate::Certificate;
use crate::library::{self, Nested};
use crate::read::{Names, Parser, Tokens};

/// Why a certificate that could be read is refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rejection {
    /// The derivation is wrong, or past a limit.
    Derivation(Refusal),
    /// The built-in library has no entry of this name and sort.
    NotInLibrary(VarId),
    /// The entry is assumed for the second time.
    AssumedTwice(VarId),
    /// The library's entry mentions a type that is not assumed before this assumption.
    Unsupported(VarId),
    /// The library's entry does not entail the assumption, which is the refusal's step.
    NotEntailed(Refusal),
    /// It is of another compiler than an earlier assumption, or of another of its default types.
    TwoCompilers(VarId),
}

impl Rejection {
    /// The step at fault.
    pub fn step(self) -> StepId {
        match self {
            Self::Derivation(refusal) | Self::NotEntailed(refusal) => refusal.step,
            Self::NotInLibrary(var)
            | Self::AssumedTwice(var)
            | Self::Unsupported(var)
            | Self::TwoCompilers(var) => var.0,
        }
    }

    /// What the kernel said, if the kernel refused.
    pub fn refusal(self) -> Option<Refusal> {
        match self {
            Self::Derivation(refusal) | Self::NotEntailed(refusal) => Some(refusal),
            _ => None,
        }
    }
}

impl fmt::Display for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let fault = match self {
            Self::Derivation(refusal) => return refusal.fmt(f),
            Self::NotEntailed(refusal) => return write!(f, "{refusal}, so the library does not entail it"),
            Self::NotInLibrary(_) => "the built-in library has no such entry",
            Self::AssumedTwice(_) => "an entry of a built-in library is assumed twice",
            Self::Unsupported(_) => "the library's entry mentions a type that is not assumed before it",
            Self::TwoCompilers(_) => "no one compiler has both this and an earlier assumption",
        };
        write!(f, "step {}: {fault}", self.step().0)
    }
}

impl std::error::Error for Rejection {}

/// An assumption of a certificate that the kernel has accepted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Assumed {
    /// Its step.
    pub var: VarId,
    /// What it says.
    pub assumption: Assumption,
    /// Whether a built-in library entails it. If not it is foreign, and nothing has checked that it is true.
    pub built_in: bool,
    /// Whether it is built in, and yet lets a well-typed program go wrong.
    pub is_unsafe: bool,
    /// Whether it concatenates rows that are not known to be disjoint.
    pub unguarded: bool,
}

/// What the kernel must confirm of a certificate's assumptions, once it has checked the steps.
#[doc(hidden)]
#[derive(Debug)]
pub struct Obligations<'a> {
    /// The certificate's names, and after them those that only the libraries' entries use.
    pub names: Vec<&'a str>,
    /// The steps of those entries, which go on from the certificate's.
    pub steps: Vec<Step<'a>>,
    /// Each assumption, with its entry if it is built in.
    goals: Vec<(VarId, Assumption, Option<Spec>)>,
}

impl<'a> Obligations<'a> {
    /// Looks up each assumption that names a built-in library.
    pub fn of(certificate: &Certificate<'a>, arena: &'a Bump) -> Result<Self, Rejection> {
        let nested = Nested {
            first: certificate.steps.len(),
            steps: Vec::new(),
            namespace: "",
            assumed: HashMap::new(),
            bound: HashMap::new(),
        };
        let mut parser = Parser::new(Tokens::new(&[]), arena, Names::extending(&certificate.names), nested);
        let (mut goals, mut of_compilers) = (Vec::new(), Vec::new());
        for (step, number) in certificate.steps.iter().zip(0..=u32::MAX) {
            let (&Step::Assume(assumption), var) = (step, VarId(StepId(number))) else { continue };
            let named @ (library, name) =
                (certificate.name(assumption.library), certificate.name(assumption.name));
            let Some(text) = library::built_in(library) else {
                goals.push((var, assumption, None));
                continue;
            };
            let (label, sort) = library::label(assumption.name, assumption.spec);
            parser.tokens = library::find(text, name, sort).ok_or(Rejection::NotInLibrary(var))?;
            parser.operands.namespace = library::namespace(library);
            goals.push((var, assumption, Some(parser.spec().map_err(|_| Rejection::Unsupported(var))?)));
            if library::compiler(library).is_some() {
                if of_compilers.iter().any(|&earlier| earlier != named && library::conflict(earlier, named)) {
                    return Err(Rejection::TwoCompilers(var));
                }
                of_compilers.push(named);
            }
            if parser.operands.assumed.insert((parser.operands.namespace, label), var.0).is_some() {
                return Err(Rejection::AssumedTwice(var));
            }
        }
        Ok(Self { names: parser.names.table, steps: parser.operands.steps, goals })
    }

    /// Has `checker`, which has taken exactly the certificate's steps, finish and confirm the entailments.
    pub fn discharge(&self, checker: &mut Checker<'a>) -> Result<Vec<Assumed>, Rejection> {
        checker.finish().and_then(|()| checker.check(&self.steps)).map_err(Rejection::Derivation)?;
        let confirm = |&(var, assumption, entry): &(VarId, Assumption, Option<Spec>)| {
            entry.map_or(Ok(()), |entry| checker.entails(entry, var)).map_err(Rejection::NotEntailed)?;
            let name = self.names.get(assumption.name.0 as usize);
            let is_unsafe = entry.zip(name).is_some_and(|(entry, name)| library::is_unsafe(name, entry));
            Ok(Assumed {
                var,
                assumption,
                built_in: entry.is_some(),
                is_unsafe,
                unguarded: checker.is_unguarded(var),
            })
        };
        self.goals.iter().map(confirm).collect()
    }
}

/// Has a new `checker` check the derivation and its built-in assumptions. Gives all the assumptions: it is for
/// the caller to allow or refuse the foreign ones.
pub fn verify<'a>(
    certificate: &Certificate<'a>,
    checker: &mut Checker<'a>,
    arena: &'a Bump,
) -> Result<Vec<Assumed>, Rejection> {
    checker.check(&certificate.steps).map_err(Rejection::Derivation)?;
    Obligations::of(certificate, arena)?.discharge(checker)
}
