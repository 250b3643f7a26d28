//! Asks a verifier for its verdicts.

use std::ffi::OsString;
use std::fs::{self, File};
use std::process::{Command, ExitStatus, Stdio};
use std::time::Duration;

use signet_certs::text::printable;
use tempfile::TempDir;
use wait_timeout::ChildExt;

use crate::Result;
use crate::cases::{Case, Verdict};

/// A verdict, or why there is none.
pub type Answer = std::result::Result<Verdict, String>;

pub struct Verifier {
    /// The program and its first arguments. The files follow them.
    pub command: Vec<OsString>,
    /// Whether it takes many files and prints a line for each, or takes one and answers by its exit status.
    pub batch: bool,
    /// How long one run may take.
    pub timeout: Duration,
}

/// What one run of the command did.
struct Run {
    /// It has none if it was stopped.
    status: Option<ExitStatus>,
    out: String,
    err: String,
}

impl Run {
    /// The last line of standard error, where an interpreter says what went wrong.
    fn failure(&self) -> String {
        let ending = self.status.map_or("out of time".to_owned(), |status| status.to_string());
        format!("no verdict ({ending}) {}", printable(self.err.lines().last().unwrap_or_default()))
    }
}

impl Verifier {
    /// One answer for each case, in order.
    pub fn judge(&self, cases: &[Case]) -> Result<Vec<Answer>> {
        let mut answers = Vec::new();
        while let Some(rest) = cases.get(answers.len()..).filter(|rest| !rest.is_empty()) {
            let asked = if self.batch { rest } else { &rest[..1] };
            let run = self.run(asked)?;
            if self.batch {
                let given: Vec<_> = run.out.lines().map_while(Verdict::parse).take(asked.len()).collect();
                // The case that it stopped at has failed, and the next run starts after that one.
                let stopped = (given.len() < asked.len()).then(|| Err(run.failure()));
                answers.extend(given.into_iter().map(Ok).chain(stopped));
            } else {
                answers.push(match run.status.and_then(|status| status.code()) {
                    Some(0) => Ok(Verdict::Accept),
                    Some(1) => Ok(Verdict::Refuse(run.err.lines().next().unwrap_or_default().to_owned())),
                    _ => Err(run.failure()),
                });
            }
        }
        Ok(answers)
    }

    fn run(&self, cases: &[Case]) -> Result<Run> {
        let scratch = TempDir::with_prefix("signet-suite-")?;
        let [out, err] = ["out", "err"].map(|name| scratch.path().join(name));
        let (program, arguments) = self.command.split_first().ok_or("name a verifier after `--`")?;
        let mut command = Command::new(program);
        command.args(arguments).stdin(Stdio::null()).stdout(File::create(&out)?).stderr(File::create(&err)?);
        for (number, case) in cases.iter().enumerate() {
            // The name of the case would give its verdict away.
            let path = scratch.path().join(format!("{number}.cert"));
            fs::write(&path, &case.certificate)?;
            command.arg(path);
        }
        let mut child =
            command.spawn().map_err(|error| format!("cannot run {}: {error}", program.display()))?;
        let status = child.wait_timeout(self.timeout)?;
        if status.is_none() {
            child.kill()?;
            child.wait()?;
        }
        let text = |path| fs::read(path).map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        Ok(Run { status, out: text(out)?, err: text(err)? })
    }
}
