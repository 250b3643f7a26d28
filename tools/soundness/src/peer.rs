//! Compares signet with another implementation of ML. This is the evidence that the IL means what the source means.

use std::fs::File;
use std::io;
use std::path::Path;
use std::process::{Command, ExitStatus, Stdio};
use std::time::Duration;

use wait_timeout::ChildExt;

use crate::Shortfall;
use crate::lab::{Ending, Lab, Program, Rejected, Run, Verdict};

const TIME_LIMIT: Duration = Duration::from_secs(20);

const FILE: &str = "peer.sml";

/// Poly/ML lingers for 0.4 s after `OS.Process.exit`.
const EXIT: &str = "TextIO.flushOut TextIO.stdOut; OS.Process.terminate OS.Process.success";

/// What a program prints first and last, to set its output apart from the compiler's messages.
const START: &str = "\x01start\x01";
const END: &str = "\x01end\x01";

/// How the compilers report a bug of their own. Some bugs only end them before they give a verdict.
const CRASHES: [&str; 2] = ["Exception- InternalError", "Compiler bug"];

/// How Poly/ML, SML/NJ and HaMLet refuse a type variable in a type declaration that an enclosing `val` scopes.
const DEPARTURES: [&str; 4] = [
    "has not been declared in type declaration",
    "unbound type variable in type declaration",
    "free type variables in type binding",
    "free type variables in datatype binding",
];

/// A compiler to compare with.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Peer {
    /// Poly/ML, as `poly`.
    Poly,
    /// SML/NJ, as `sml`.
    Smlnj,
    /// A command of the shell that runs the file that `{}` stands for, or else the one that is put after it.
    Command(String),
}

/// What a peer did with a program.
struct Transcript {
    status: ExitStatus,
    out: Vec<u8>,
    err: Vec<u8>,
}

impl Peer {
    fn command(&self, file: &Path) -> Command {
        let load = format!("(use \"{FILE}\" handle _ => (); {EXIT}) : unit");
        let (program, arguments): (_, &[&str]) = match self {
            Self::Poly => ("poly", &["-q", "--eval", &load]),
            Self::Smlnj => ("sml", &["-Ccompiler-mc.error-redundant=false", FILE]),
            Self::Command(text) => {
                // The path is an argument of the shell, so it is never read as a command.
                let script =
                    if text.contains("{}") { text.replace("{}", "\"$1\"") } else { format!("{text} \"$1\"") };
                let mut shell = Command::new("sh");
                shell.args(["-c", &script, "sh"]).arg(file);
                return shell;
            }
        };
        let mut command = Command::new(program);
        command.args(arguments).current_dir(file.parent().unwrap_or(file));
        command
    }

    /// What it does with the program in `file`, unless it takes too long.
    fn transcript(&self, file: &Path) -> io::Result<Option<Transcript>> {
        let (mut command, out, err) =
            (self.command(file), file.with_extension("stdout"), file.with_extension("stderr"));
        command.stdin(Stdio::null()).stdout(File::create(&out)?).stderr(File::create(&err)?);
        let spawned = command.spawn();
        let mut child = spawned.map_err(|error| {
            io::Error::other(format!("cannot start `{}`: {error}", command.get_program().display()))
        })?;
        let Some(status) = child.wait_timeout(TIME_LIMIT)? else {
            return child.kill().and_then(|()| child.wait()).map(|_| None);
        };
        Ok(Some(Transcript { status, out: std::fs::read(out)?, err: std::fs::read(err)? }))
    }
}

impl Transcript {
    fn says(&self, words: &str) -> bool {
        after(&self.out, words).or(after(&self.err, words)).is_some()
    }

    /// Whether it ran the program or refused it. A shell gives a status from 126 up for what it could not run.
    fn has_verdict(&self, peer: &Peer) -> bool {
        let is_refusal = match (peer, self.status.code()) {
            (_, None | Some(126..)) => false,
            (Peer::Command(_), Some(1..)) => true,
            // HaMLet ends with status 0, and gives only a position and a message.
            (Peer::Command(_), _) if self.says(&format!("{FILE}:")) => true,
            _ => self.says("error:") || self.says("Error:"),
        };
        (after(&self.out, START).is_some() || is_refusal) && !CRASHES.iter().any(|words| self.says(words))
    }

    fn text(&self) -> String {
        String::from_utf8_lossy(&[&self.out[..], &self.err].concat()).into_owned()
    }
}

/// How much has been compared with the peer.
#[derive(Default)]
pub(crate) struct Comparison {
    verdicts: u64,
    outputs: u64,
    /// How often it gave no verdict, and what it did the last time.
    pub silences: u64,
    last_silence: String,
}

impl Comparison {
    pub(crate) fn shortfall(&self) -> Option<Shortfall> {
        let (complaint, help) = if self.verdicts <= self.silences {
            let programs = self.verdicts + self.silences;
            let complaint = format!(
                "too little was compared: the peer gave a verdict on {} of {programs} programs",
                self.verdicts
            );
            (
                complaint,
                format!("check that it runs a file of Standard ML; the last time, {}", self.last_silence),
            )
        } else if self.outputs == 0 {
            ("too little was compared: no program's output was".into(), "try more --cases".into())
        } else {
            return None;
        };
        Some(Shortfall { complaint, help })
    }
}

fn after<'t>(text: &'t [u8], marker: &str) -> Option<&'t [u8]> {
    text.windows(marker.len())
        .position(|window| window == marker.as_bytes())
        .map(|at| &text[at + marker.len()..])
}

impl Lab {
    /// Requires that the peer gives the same verdict and prints the same.
    pub(crate) fn consult(
        &mut self,
        peer: &Peer,
        program: &Program,
        ours: Result<&Run, &Rejected>,
    ) -> Verdict {
        // With no semicolon it is one top-level declaration, so nothing runs unless all of it is accepted.
        let run = ours.ok().filter(|run| matches!(run.ending, Ending::Normal | Ending::Uncaught));
        let is_known = !matches!(peer, Peer::Command(_));
        let early_exit = if run.is_some() { "" } else { "val () = finish () val () = raise Div" };
        let (start, end) = (START.replace('\x01', "\\001"), END.replace('\x01', "\\001"));
        let exit = if is_known { EXIT } else { "()" };
        let prologue = format!("val () = print \"{start}\" fun finish () : unit = (print \"{end}\"; {exit})");
        let file =
            self.write(FILE, &format!("{prologue} {early_exit} {}\nval () = finish ()\n", program.text))?;
        let transcript = match self.or_trouble(peer.transcript(&file))? {
            Some(transcript) if transcript.has_verdict(peer) => transcript,
            silent => {
                self.count(if silent.is_some() { "crashed the peer" } else { "took the peer too long" });
                self.comparison.silences += 1;
                self.comparison.last_silence = silent.map_or("it took too long".into(), |transcript| {
                    let said: String = transcript.text().trim().chars().take(200).collect();
                    format!("it ended with {}, and printed {said:?}", transcript.status)
                });
                return Ok(());
            }
        };
        self.comparison.verdicts += 1;
        if ours.is_ok() && !transcript.says(START) && DEPARTURES.iter().any(|words| transcript.says(words)) {
            self.count("met a known departure of the peer from the Definition");
            return Ok(());
        }
        let printed = match (ours, after(&transcript.out, START)) {
            (Ok(_), None) => {
                return Err(self.violation("signet accepts what the peer rejects", transcript.text()));
            }
            (Err(why), Some(_)) => {
                return Err(self.violation(
                    format!("signet rejects with {} what the peer accepts", why.code),
                    &why.message,
                ));
            }
            (_, printed) => printed.unwrap_or_default(),
        };
        self.count("had the same verdict as the peer");
        let Some(run) = run else { return Ok(()) };
        // After an uncaught exception comes the compiler's report of it.
        let is_same = printed.strip_prefix(&run.output[..]).is_some_and(|rest| match run.ending {
            Ending::Normal => rest.starts_with(END.as_bytes()),
            _ => after(rest, END).is_none(),
        });
        if !is_same {
            return Err(self.violation("the peer prints something else", run.difference(printed)));
        }
        self.comparison.outputs += 1;
        self.count("printed the same as the peer");
        Ok(())
    }
}
