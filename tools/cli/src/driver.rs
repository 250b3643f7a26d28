//! From the files named to a program that the kernel has accepted. Every command that reads one starts here.
//!
//! What a run allocates lives until the process ends, so it is all `'static` and is never dropped.

use std::fs::File;
use std::io::{self, Write};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use bumpalo::Bump;
use signet_certs::{Assumed, Certificate, Digest, Obligations, Position, Rejection, Source};
use signet_common::{Code, Diagnostic, Session, Span};
use signet_kernel::syntax::{Step, StepId};
use signet_kernel::{Checker, Limits};
use signet_print::Derivation;
use signet_verify::{Cause, Failure, Machine, Metered};

use crate::front_end::{self, Language};
use crate::messages::Format;
use crate::options::Inputs;
use crate::output::{self, Exit, Outcome};
use crate::progress::{Counts, Progress, Timings};
use crate::{codes, interrupt, paths, project};

/// How deep the kernel goes on its own thread. A second stack of full size would take most of a 2 GiB cap on address
/// space, so the rare derivation that nests deeper is checked afresh on the front end's, once that is done.
const CONCURRENT_DEPTH: u32 = 30_000;

/// A program that the kernel has accepted.
pub struct Program {
    /// If it was elaborated in this run, its sources and positions are empty until [`Self::locate`] is called.
    pub certificate: Certificate<'static>,
    pub assumed: Vec<Assumed>,
    /// What the front end read and wrote, unless the input was a certificate.
    pub session: Option<&'static Session<'static>>,
    /// The signature in the source language's syntax, for [`Need::Types`].
    pub types: Option<String>,
}

/// What a command needs of its input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Need {
    /// The IL, from sources or from a certificate.
    Il,
    Sources,
    /// Sources, and their signature in source syntax.
    Types,
}

/// One run of a command that reads a program.
pub struct Driver {
    pub inputs: Inputs,
    pub language: Language,
    pub timings: Timings,
}

/// Runs `command` on a thread whose stack suffices for any program within the limits.
pub fn run(mut inputs: Inputs, command: impl FnOnce(&mut Driver) -> Outcome + Send + 'static) -> Outcome {
    let timings = Timings::start();
    project::choose(&mut inputs)?;
    let language = Language::of(&inputs)?;
    let limit = inputs.limits.max_memory.unwrap_or(Machine::this().max_memory());
    Metered::limit(
        limit,
        inputs.messages().describe(&Failure::out_of_memory(&inputs.paths[0], limit)) + "\n",
    );
    output::join(output::spawn(inputs.stack_size(), move || {
        let mut driver = Driver { inputs, language, timings };
        let outcome = command(&mut driver);
        if driver.inputs.timings {
            driver.timings.report(driver.inputs.message_format == Format::Json);
        }
        outcome
    })?)?
}

pub fn leak<T>(value: T) -> &'static mut T {
    Box::leak(Box::new(value))
}

/// What the kernel's thread is sent.
enum Work {
    Steps(Vec<Step<'static>>),
    Finish(Obligations<'static>),
}

/// The kernel's thread. It gives its verdict and the time that it was busy, or nothing if the run was abandoned.
fn recheck(
    work: &Receiver<Work>,
    limits: Limits,
    counts: &Counts,
) -> Option<(Result<Vec<Assumed>, Rejection>, Duration)> {
    let checker = leak(Checker::new(leak(Bump::new()), limits));
    let mut busy = Duration::ZERO;
    loop {
        let (work, start) = (work.recv().ok()?, Instant::now());
        match work {
            Work::Steps(steps) => {
                if let Err(refusal) = checker.check(&steps) {
                    return Some((Err(Rejection::Derivation(refusal)), busy + start.elapsed()));
                }
                counts.rechecked.fetch_add(steps.len(), Relaxed);
            }
            Work::Finish(obligations) => {
                return Some((obligations.discharge(checker), busy + start.elapsed()));
            }
        }
        busy += start.elapsed();
    }
}

impl Driver {
    /// The first file named.
    pub fn path(&self) -> &Path {
        &self.inputs.paths[0]
    }

    /// Reads the program and has the kernel check it. Reports every error and warning.
    pub fn load(&mut self, need: Need) -> Outcome<Program> {
        match (self.language, need) {
            (Language::Certificate, Need::Il) => self.verify(),
            (Language::Certificate, _) => {
                let diagnostic = Diagnostic::new(codes::MIXED_INPUTS, Span::NONE, "this command reads sources, not a certificate")
                    .help("`signet verify` rechecks a certificate, and `signet il` prints its program and signature");
                self.inputs.messages().report_at(&diagnostic, self.path(), 1);
                Err(Exit::Usage)
            }
            _ => self.certify(need == Need::Types),
        }
    }

    /// Reads the certificate that was named, without checking its derivation.
    pub fn open(&mut self) -> Outcome<Certificate<'static>> {
        let opened = signet_verify::open(self.path(), self.inputs.limits.max_file_size, leak(Bump::new()));
        self.timings.lap("read the certificate");
        opened.map_err(|failure| self.inputs.messages().failure(&failure))
    }

    /// The kernel's verdict, reached on this thread.
    fn kernel(&self, certificate: &Certificate<'static>) -> Result<Vec<Assumed>, Rejection> {
        let arena = leak(Bump::new());
        signet_certs::verify(certificate, leak(Checker::new(arena, self.inputs.limits.kernel())), arena)
    }

    fn verify(&mut self) -> Outcome<Program> {
        let certificate = self.open()?;
        let verdict = self.kernel(&certificate);
        self.timings.lap("kernel");
        match verdict {
            Ok(assumed) => Ok(Program { certificate, assumed, session: None, types: None }),
            Err(rejection) => {
                let mut failure = Failure::rejected(self.path(), &certificate, rejection);
                if failure.cause == Cause::Derivation {
                    let (limits, arena) = (self.inputs.limits.kernel(), leak(Bump::new()));
                    failure.details = Derivation::trace(certificate, limits, arena).complaint().join("\n");
                }
                Err(self.inputs.messages().failure(&failure))
            }
        }
    }

    fn new_session(&self) -> &'static mut Session<'static> {
        let session = leak(Session::new(leak(Bump::new())));
        session.max_nesting = self.inputs.max_nesting;
        session.max_types = self.inputs.max_types;
        session.sources.max_file_size =
            self.inputs.limits.max_file_size.unwrap_or(Machine::this().max_source_size());
        session
    }

    /// Reads IL into a certificate with its sources and positions, without checking its derivation.
    pub fn open_il(&mut self) -> Outcome<(Certificate<'static>, &'static Session<'static>)> {
        let (session, messages) = (self.new_session(), self.inputs.messages());
        let read = signet_il::elaborate(session, &self.inputs.paths);
        let steps = session.builder.finish();
        let session = &*session;
        self.timings.lap("read and parse");
        messages.report(session.diagnostics.sorted(), &session.sources, self.path());
        read.map_err(|file| messages.failure(&Failure::unreadable(&file.path, &file.error)))?;
        if session.diagnostics.errors() > 0 {
            return Err(Exit::Rejected);
        }
        let mut certificate = Certificate::new(session.symbols.table(), steps);
        locate(&mut certificate, session, &self.inputs);
        Ok((certificate, session))
    }

    /// Elaborates the sources while the kernel, on a thread of its own, checks each step that is written.
    fn certify(&mut self, print_types: bool) -> Outcome<Program> {
        let (messages, full) = (self.inputs.messages(), self.inputs.limits.kernel());
        let limits = Limits::new(full.depth.min(Machine::this().depth(CONCURRENT_DEPTH)), full.work);
        let counts = Arc::new(Counts::default());
        let progress = Progress::start(counts.clone());
        let (sender, receiver) = mpsc::channel();
        let kernel_counts = counts.clone();
        let kernel = output::spawn(signet_verify::stack_size(limits), move || {
            recheck(&receiver, limits, &kernel_counts)
        })?;

        let session = self.new_session();
        let batches = sender.clone();
        session.builder.listen(move |steps| {
            counts.elaborated.fetch_add(steps.len(), Relaxed);
            // The kernel stops listening once it has refused, and its verdict is collected below.
            batches.send(Work::Steps(steps.to_vec())).ok();
        });
        let elaborated = front_end::elaborate(session, &self.inputs, self.language, print_types);
        let steps = session.builder.finish();
        let session = &*session;
        self.timings.lap("read, parse and elaborate");

        let certificate = Certificate::new(session.symbols.table(), steps);
        let verdict = if elaborated.is_ok() && session.diagnostics.errors() == 0 {
            let obligations = Obligations::of(&certificate, session.builder.arena());
            let looked_up = obligations.map(|obligations| drop(sender.send(Work::Finish(obligations))));
            drop(sender);
            let verdict = output::join(kernel)?.map(|(verdict, busy)| {
                self.timings.overlap("kernel, on a second thread", busy);
                match verdict {
                    Err(rejection) if limits.depth < full.depth && Cause::of(rejection) == Cause::TooDeep => {
                        self.kernel(&certificate)
                    }
                    _ => verdict,
                }
            });
            self.timings.lap("wait for the kernel");
            verdict.or(looked_up.err().map(Err))
        } else {
            None
        };
        drop(progress);

        messages.report(session.diagnostics.sorted(), &session.sources, self.path());
        let types =
            elaborated.map_err(|file| messages.failure(&Failure::unreadable(&file.path, &file.error)))?;
        match verdict.ok_or(Exit::Rejected)? {
            Ok(assumed) => {
                // IL has no other syntax for its signature.
                let claimed = || signet_print::signature(&certificate, full.depth);
                let types = types.or_else(|| (print_types && self.language == Language::Il).then(claimed));
                Ok(Program { certificate, assumed, session: Some(session), types })
            }
            Err(rejection) => Err(self.refused(session, &certificate, rejection)),
        }
    }

    /// Writes a file whole or not at all, unless it is one that the run has read. `-` is standard output.
    pub fn save(
        &self,
        path: &Path,
        session: Option<&Session>,
        fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Outcome {
        let read = session.iter().flat_map(|session| session.sources.files()).map(|file| &file.path);
        let mut read = read.chain(&self.inputs.paths).filter_map(|input| input.canonicalize().ok());
        let is_source = |path: &Path| {
            Language::by_extension(path).is_some_and(|language| language != Language::Certificate)
        };
        let saved = match path.canonicalize() {
            _ if path == "-" => fill(&mut io::stdout()).and_then(|()| io::stdout().flush()),
            Ok(target) if read.any(|input| input == target) => {
                Err(io::Error::other("it is an input of this run"))
            }
            _ if is_source(path) => Err(io::Error::other("it is named as a source file")),
            Ok(target) if is_source(&target) => Err(io::Error::other("it is a link to a source file")),
            _ => {
                let create = |path: &Path| interrupt::temporary(path, |path| File::create_new(path));
                signet_certs::write::atomically_with(path, create, |file| fill(file))
            }
        };
        match saved {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                let cause = match error.kind() {
                    io::ErrorKind::NotFound => "its folder does not exist".to_owned(),
                    io::ErrorKind::IsADirectory => "it is a folder".to_owned(),
                    _ => error.to_string(),
                };
                let message = format!("cannot write {}: {cause}", path.display());
                self.inputs.messages().report_at(
                    &Diagnostic::new(codes::UNWRITABLE, Span::NONE, message),
                    path,
                    1,
                );
                Err(Exit::Usage)
            }
            _ => Ok(()),
        }
    }

    /// Reports that the kernel did not accept what a front end wrote. That is a bug in signet, unless it was read as IL.
    pub fn refused(&self, session: &Session, certificate: &Certificate, rejection: Rejection) -> Exit {
        let (span, cause) = (source_of(session, &certificate.steps, rejection.step()), Cause::of(rejection));
        let limit = rejection.refusal().filter(|refusal| refusal.reason.is_limit());
        let arena = Bump::new();
        let trace = || Derivation::trace(certificate.clone(), self.inputs.limits.kernel(), &arena);
        let diagnostic = if let Some(refusal) = limit {
            let message = format!("the kernel gave up on this phrase: {}", refusal.reason);
            let mut diagnostic = Diagnostic::new(Code(cause.code()), span, message);
            diagnostic.help = cause.help().map(str::to_owned);
            diagnostic
        } else if self.language == Language::Il {
            signet_il::refusal(session, &trace(), rejection, Code(cause.code()))
        } else {
            let what = Failure::rejected(self.path(), certificate, rejection).message;
            let message = format!("bug in signet: the elaborator accepted this, but the kernel {what}");
            let mut diagnostic = Diagnostic::new(codes::INTERNAL, span, message);
            diagnostic.notes = trace().complaint();
            diagnostic.help("nothing was certified; please report this with the program that shows it")
        };
        self.inputs.messages().report([&diagnostic], &session.sources, self.path());
        if limit.is_some() || self.language == Language::Il { Exit::Rejected } else { Exit::Bug }
    }
}

/// The phrase of `step`, or else of the first step that rests on it and has one.
pub fn source_of(session: &Session, steps: &[Step], step: StepId) -> Span {
    let mut rests_on = vec![false; steps.len()];
    for at in step.index()..steps.len() {
        let mut rests = at == step.index();
        signet_print::operands(&steps[at], |operand| {
            rests |= rests_on.get(operand.step().index()) == Some(&true)
        });
        rests_on[at] = rests;
    }
    let positions = session.builder.positions().iter();
    let above = positions.filter(|position| rests_on.get(position.step.index()) == Some(&true));
    above.min_by_key(|position| position.step).map_or(Span::NONE, |position| position.span)
}

impl Program {
    /// Completes the certificate of a program that was elaborated in this run, with its sources and positions.
    pub fn locate(&mut self, inputs: &Inputs) {
        if let Some(session) = self.session {
            locate(&mut self.certificate, session, inputs);
        }
    }
}

fn locate(certificate: &mut Certificate, Session { sources, builder, .. }: &Session, inputs: &Inputs) {
    let files: Vec<&Path> = sources.files().iter().map(|file| file.path.as_path()).collect();
    let mut libraries = inputs.variables.clone();
    // Ur/Web's library may have been found without `--ur-lib`.
    let ur_lib = files.iter().find(|file| file.ends_with("basis.urs")).and_then(|file| file.parent());
    libraries.extend(ur_lib.map(|folder| ("UR_LIB".to_owned(), folder.to_owned())));
    let recorded = paths::recorded(&files, &inputs.paths[0], &libraries).into_iter().zip(sources.files());
    certificate.sources = recorded
        .map(|(path, file)| Source { path, digest: Digest::of_source(&file.text, file.encoding) })
        .collect();
    let positions = builder.positions().iter().filter_map(|&signet_common::Position { step, span }| {
        let source = sources.file_at(span.start)?;
        let base = sources.file(source).base;
        Some(Position {
            step,
            source: source.0,
            start: span.start - base,
            end: span.end.max(span.start) - base,
        })
    });
    certificate.positions = positions.collect();
}
