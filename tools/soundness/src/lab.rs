//! The product's own pipeline, as the properties drive it, and the record of what they saw.

use std::collections::{BTreeMap, HashSet};
use std::io;
use std::path::PathBuf;

use bumpalo::Bump;
use signet_certs::{Certificate, Digest, Position, Rejection, Source};
use signet_common::{Session, Severity};
use signet_kernel::trace::Event;
use signet_kernel::{Checker, Limits, Rule};
use signet_run::{Derivation, Reason, World};
use tempfile::TempDir;

use crate::Peer;
use crate::controls::Fault;
use crate::peer::Comparison;

/// Enough for nearly every generated program that ends.
const FUEL: u64 = 50_000;

/// How a property is false.
pub(crate) struct Violation {
    /// What shrinking must preserve.
    pub kind: String,
    pub details: String,
    pub text: String,
    pub extension: &'static str,
}

pub(crate) type Verdict<T = ()> = Result<T, Violation>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Language {
    Sml,
    Smlnj,
    Classes,
    Ur,
}

impl Language {
    fn extension(self) -> &'static str {
        match self {
            Self::Sml | Self::Smlnj => "sml",
            Self::Classes => "mtc",
            Self::Ur => "ur",
        }
    }
}

pub(crate) struct Program {
    pub text: String,
    pub language: Language,
}

/// Why a front end rejected a program.
pub(crate) struct Rejected {
    pub code: &'static str,
    pub message: String,
}

/// What running a program showed.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Run {
    pub output: Vec<u8>,
    pub ending: Ending,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    Normal,
    Uncaught,
    OutOfFuel,
    Unsupported(String),
    Stuck(String),
}

pub(crate) struct Lab {
    pub peer: Option<Peer>,
    /// The program `signet-proved`, if the campaign has it.
    pub proved: Option<PathBuf>,
    /// The property being tried.
    pub property: &'static str,
    pub counts: BTreeMap<(&'static str, &'static str), u64>,
    /// Indexed by rule.
    pub rules: Vec<u64>,
    /// A failure of the machine, which is no counterexample.
    pub trouble: Option<io::Error>,
    /// If they are wanted, the questions that the laws put to the kernel, as certificates.
    pub questions: Option<Vec<String>>,
    /// The fault that a control has planted.
    pub fault: Option<Fault>,
    pub comparison: Comparison,
    /// The entries of the built-in libraries that have been called.
    pub drawn: HashSet<usize>,
    /// The folder and the name under which to save this case's program, if it is wanted.
    pub save_as: Option<(PathBuf, String)>,
    /// The text under test and its extension, for a violation to show even after a panic.
    exhibit: (String, &'static str),
    scratch: TempDir,
}

impl Lab {
    pub(crate) fn new(peer: Option<Peer>) -> io::Result<Self> {
        Ok(Self {
            peer,
            proved: None,
            property: "",
            counts: BTreeMap::new(),
            rules: vec![0; Rule::ALL.len()],
            trouble: None,
            questions: None,
            fault: None,
            comparison: Comparison::default(),
            drawn: HashSet::new(),
            save_as: None,
            exhibit: (String::new(), "txt"),
            scratch: TempDir::with_prefix("signet-soundness-")?,
        })
    }

    pub(crate) fn count(&mut self, outcome: &'static str) {
        *self.counts.entry((self.property, outcome)).or_default() += 1;
    }

    /// Does `work` without letting it add to the figures.
    pub(crate) fn unrecorded<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let record = (self.counts.clone(), self.rules.clone(), self.save_as.take());
        let result = work(self);
        (self.counts, self.rules, self.save_as) = record;
        result
    }

    pub(crate) fn exhibit(&mut self, text: &str, extension: &'static str) {
        self.exhibit = (text.into(), extension);
    }

    pub(crate) fn violation(&self, kind: impl Into<String>, details: impl ToString) -> Violation {
        let (text, extension) = self.exhibit.clone();
        Violation { kind: kind.into(), details: details.to_string(), text, extension }
    }

    pub(crate) fn require(&self, condition: bool, kind: &str) -> Verdict {
        if condition { Ok(()) } else { Err(self.violation(kind, "")) }
    }

    /// Ends the case, and with it the campaign, if the machine has failed.
    pub(crate) fn or_trouble<T>(&mut self, result: io::Result<T>) -> Verdict<T> {
        result.map_err(|error| {
            self.trouble = Some(error);
            self.violation("", "")
        })
    }

    pub(crate) fn write(&mut self, name: &str, text: &str) -> Verdict<PathBuf> {
        let path = self.scratch.path().join(name);
        // Some file systems flush a file that is truncated and written again.
        std::fs::remove_file(&path).ok();
        self.or_trouble(std::fs::write(&path, text).map(|()| path))
    }

    /// Saves a program under `accepted` with what it printed, or under `rejected`, if programs are wanted.
    pub(crate) fn save(&mut self, program: &Program, run: Option<&Run>) -> Verdict {
        let Some((folder, name)) = &self.save_as else { return Ok(()) };
        let folder = folder.join(if run.is_some() { "accepted" } else { "rejected" });
        let path = folder.join(if program.language == Language::Smlnj {
            format!("{name}-smlnj")
        } else {
            name.clone()
        });
        let output = run.filter(|run| run.ending == Ending::Normal).map(|run| ("out", &run.output[..]));
        let mut files = [(program.language.extension(), program.text.as_bytes())].into_iter().chain(output);
        let saved = std::fs::create_dir_all(&folder).and_then(|()| {
            files.try_for_each(|(extension, bytes)| std::fs::write(path.with_extension(extension), bytes))
        });
        self.or_trouble(
            saved.map_err(|error| io::Error::other(format!("cannot write in {}: {error}", folder.display()))),
        )
    }

    /// Has a new checker do `work`, and counts the rules that held.
    pub(crate) fn traced<'a, T>(&mut self, arena: &'a Bump, work: impl FnOnce(&mut Checker<'a>) -> T) -> T {
        let mut checker = Checker::new(arena, Limits::default());
        checker.record_trace();
        let (result, mut open) = (work(&mut checker), Vec::new());
        for event in checker.take_trace() {
            match event {
                Event::Enter(rule, _) => open.push(rule),
                Event::Leave(held) => {
                    open.pop().into_iter().for_each(|rule| self.rules[rule as usize] += u64::from(held))
                }
                Event::Conclude(_) => {}
            }
        }
        result
    }

    /// What `signet verify` does. Tells whether every assumption is built in.
    pub(crate) fn verify<'a>(
        &mut self,
        certificate: &Certificate<'a>,
        arena: &'a Bump,
    ) -> Result<bool, Rejection> {
        if self.fault == Some(Fault::LaxKernel) {
            return Ok(true);
        }
        let assumed = self.traced(arena, |checker| signet_certs::verify(certificate, checker, arena))?;
        Ok(assumed.iter().all(|assumed| assumed.built_in))
    }

    /// What `signet check` does. A refusal by the kernel, which would be exit status 3, is a violation.
    pub(crate) fn certify<'a>(
        &mut self,
        program: &Program,
        arena: &'a Bump,
    ) -> Verdict<Result<Certificate<'a>, Rejected>> {
        let extension = program.language.extension();
        self.exhibit(&program.text, extension);
        let name = format!("case.{extension}");
        let text = self.fault.map_or_else(|| program.text.clone(), |fault| fault.misread(&program.text));
        let mut session = Session::new(arena);
        let mut options = signet_sml::Options::default();
        options.dialect = (program.language == Language::Smlnj).then_some(signet_sml::Dialect::Smlnj);
        let elaborated = match program.language {
            Language::Ur => signet_ur::elaborate(
                &mut session,
                &[self.write(&name, &text)?],
                &signet_ur::Options::default(),
            )
            .map(drop),
            _ => {
                options.texts = vec![(name.clone().into(), text)];
                signet_sml::elaborate(&mut session, &[name.clone().into()], &options).map(drop)
            }
        };
        self.or_trouble(elaborated.map_err(|_| io::Error::other("cannot read back a scratch file")))?;
        if let Some(error) =
            session.diagnostics.sorted().into_iter().find(|found| found.severity() == Severity::Error)
        {
            let place = session.sources.locate(error.span.start).map_or((0, 0), |at| (at.line, at.column));
            return Ok(Err(Rejected {
                code: error.code.0,
                message: format!("{}:{}: {}", place.0, place.1, error.message),
            }));
        }
        let position = |at: &signet_common::Position| Position {
            step: at.step,
            source: 0,
            start: at.span.start,
            end: at.span.end.max(at.span.start),
        };
        let names = session.symbols.table().into_iter().map(|name| &*arena.alloc_str(name)).collect();
        let mut certificate = Certificate::new(names, session.builder.steps().to_vec());
        certificate.sources = vec![Source { path: name, digest: Digest::of(&program.text) }];
        certificate.positions = session.builder.positions().iter().map(position).collect();
        self.fault.inspect(|fault| fault.miswrite(&mut certificate.steps, arena));
        match self.verify(&certificate, arena) {
            Ok(_) => Ok(Ok(certificate)),
            Err(rejection) => {
                let rule = rejection.refusal().map_or("assume", |refusal| refusal.rule.name());
                Err(self.violation(
                    format!("the kernel refused the elaborator's output, by rule {rule}"),
                    rejection,
                ))
            }
        }
    }

    /// Certifies a program that is well typed by construction.
    pub(crate) fn accept<'a>(&mut self, program: &Program, arena: &'a Bump) -> Verdict<Certificate<'a>> {
        let rejected = |lab: &Self, Rejected { code, message }| {
            lab.violation(format!("a well-typed program is rejected with {code}"), message)
        };
        self.certify(program, arena)?.map_err(|why| rejected(self, why))
    }

    /// Requires that a certified program lowers to System F-omega, unless it has rows, and does not get stuck.
    pub(crate) fn run(&mut self, certificate: &Certificate) -> Verdict<Run> {
        // Lowering needs the kernel's word, and that control is there to test the evaluator.
        if self.fault != Some(Fault::LaxKernel) {
            self.count(match signet_lower::lower(certificate, Limits::default()) {
                Ok(_) => "lowered to System F-omega, and checked there",
                Err(signet_lower::Failure::NotMl) => "had rows, so were not lowered",
                Err(failure) => return Err(self.violation("a certified program does not lower", failure)),
            });
            self.prove(certificate)?;
        }
        let run = evaluate(certificate);
        self.count(match &run.ending {
            Ending::Normal => "ran to the end",
            Ending::Uncaught => "raised an uncaught exception",
            Ending::OutOfFuel => "ran out of fuel",
            Ending::Unsupported(_) => "reached a primitive that is missing or forbidden",
            Ending::Stuck(why) => return Err(self.violation("a certified program gets stuck", why)),
        });
        Ok(run)
    }
}

pub(crate) fn evaluate(certificate: &Certificate) -> Run {
    let mut output = Vec::new();
    let world = World {
        input: &mut io::empty(),
        out: &mut output,
        err: &mut io::sink(),
        command_line: &[],
        allowed: &[],
        is_real: false,
    };
    let program = Derivation { steps: &certificate.steps, names: &certificate.names };
    let ending = match signet_run::run(program, signet_basis::library, FUEL, world)
        .map_err(|failure| failure.reason)
    {
        Ok(_) => Ending::Normal,
        Err(Reason::Uncaught(_)) => Ending::Uncaught,
        Err(Reason::Stuck(why)) => Ending::Stuck(why),
        Err(Reason::Unsupported(name)) => Ending::Unsupported(name),
        Err(forbidden @ Reason::Forbidden(_)) => Ending::Unsupported(forbidden.to_string()),
        Err(Reason::OutOfFuel | Reason::TooDeep | Reason::Output(_)) => Ending::OutOfFuel,
    };
    Run { output, ending }
}
