//! Compares signet with an installed compiler. This is the evidence that the IL means what the source means.

use std::fs::File;
use std::io;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;

use wait_timeout::ChildExt;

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

/// How the compilers refuse a type variable in a type declaration that an enclosing `val` scopes.
const DEPARTURES: [&str; 2] =
    ["has not been declared in type declaration", "unbound type variable in type declaration"];

/// A compiler to compare with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Peer {
    /// Poly/ML, as `poly`.
    Poly,
    /// SML/NJ, as `sml`.
    Smlnj,
}

impl Peer {
    /// All that the compiler prints for the program in `file`, unless it takes too long.
    fn transcript(self, file: &Path) -> io::Result<Option<Vec<u8>>> {
        let load = format!("(use \"{FILE}\" handle _ => (); {EXIT}) : unit");
        let (program, arguments): (_, &[&str]) = match self {
            Self::Poly => ("poly", &["-q", "--eval", &load]),
            Self::Smlnj => ("sml", &["-Ccompiler-mc.error-redundant=false", FILE]),
        };
        let log = file.with_extension("log");
        let mut command = Command::new(program);
        command.args(arguments).current_dir(file.parent().unwrap_or(file));
        command.stdin(Stdio::null()).stdout(File::create(&log)?).stderr(Stdio::null());
        let mut child = command
            .spawn()
            .map_err(|error| io::Error::other(format!("cannot start `{program}`: {error}")))?;
        if child.wait_timeout(TIME_LIMIT)?.is_none() {
            return child.kill().and_then(|()| child.wait()).map(|_| None);
        }
        std::fs::read(log).map(Some)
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
        peer: Peer,
        program: &Program,
        ours: Result<&Run, &Rejected>,
    ) -> Verdict {
        // With no semicolon it is one top-level declaration, so nothing runs unless all of it is accepted.
        let run = ours.ok().filter(|run| matches!(run.ending, Ending::Normal | Ending::Uncaught));
        let early_exit = if run.is_some() { "" } else { "val () = finish ()" };
        let (start, end) = (START.replace('\x01', "\\001"), END.replace('\x01', "\\001"));
        let prologue = format!("val () = print \"{start}\" fun finish () : unit = (print \"{end}\"; {EXIT})");
        let file =
            self.write(FILE, &format!("{prologue} {early_exit} {}\nval () = finish ()\n", program.text))?;
        let Some(transcript) = self.or_trouble(peer.transcript(&file))? else {
            self.count("took the peer too long");
            return Ok(());
        };
        let says = |words: &&str| after(&transcript, words).is_some();
        if CRASHES.iter().any(says) || ![START, "error:", "Error:"].iter().any(says) {
            self.count("crashed the peer");
            return Ok(());
        }
        if ours.is_ok() && !says(&START) && DEPARTURES.iter().any(says) {
            self.count("met a known departure of the peer from the Definition");
            return Ok(());
        }
        let printed = match (ours, after(&transcript, START)) {
            (Ok(_), None) => {
                return Err(self.violation(
                    "signet accepts what the peer rejects",
                    String::from_utf8_lossy(&transcript),
                ));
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
        self.count("printed the same as the peer");
        Ok(())
    }
}
