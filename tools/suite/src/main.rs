//! The accept-and-refuse suite for verifiers, which `docs/verifiers.md` describes.

mod cases;
mod verifier;

use std::collections::HashSet;
use std::error::Error;
use std::ffi::OsString;
use std::io::{self, BufWriter, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use clap::{Args, Parser};
use signet_certs::Digest;
use signet_certs::text::printable;
use signet_soundness::{Specimen, Specimens};

use crate::cases::{Case, Verdict};
use crate::verifier::{Answer, Verifier};

type Result<T> = std::result::Result<T, Box<dyn Error + Send + Sync>>;

/// How many files one run of a verifier gets with `--batch`.
const BATCH: usize = 200;

/// Enough for the kernel at its default limit on depth.
const STACK: usize = 1 << 30;

/// Runs any verifier of signet's certificates on cases that it must accept or refuse
#[derive(Parser)]
#[command(name = "signet-suite")]
enum Command {
    /// Compare a verifier's verdicts with those of the cases
    Run(Run),
    /// Print generated and forged certificates with the kernel's verdicts, as a .cases file
    Generate(Generate),
}

#[derive(Args)]
struct Run {
    /// Files of cases (.cases), certificates that must be accepted (.cert), and folders of both
    #[arg(required = true)]
    paths: Vec<PathBuf>,
    /// Give the verifier many files at once. It prints a line for each, which starts `accept` or `refuse`
    #[arg(long)]
    batch: bool,
    /// Run only the cases whose names hold this text
    #[arg(long, value_name = "TEXT", default_value = "", hide_default_value = true)]
    only: String,
    /// Write the certificate of each disagreement to this folder
    #[arg(long, value_name = "DIR")]
    save: Option<PathBuf>,
    /// How long one run of the verifier may take
    #[arg(long, value_name = "SECONDS", default_value_t = 300)]
    timeout: u64,
    /// The verifier, which is given a file, and exits 0 to accept it or 1 to refuse it [default: the kernel]
    #[arg(last = true)]
    command: Vec<OsString>,
}

#[derive(Args)]
struct Generate {
    /// Cases to make forgeries of, beside the generated ones
    paths: Vec<PathBuf>,
    /// How many to print. No two are the same
    #[arg(long, default_value_t = 1000)]
    cases: usize,
    /// The same seed gives the same cases
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Leave out certificates that are larger than this
    #[arg(long, value_name = "BYTES", default_value_t = 50_000, value_parser = clap::value_parser!(u64).range(1000..))]
    max_size: u64,
}

fn load(paths: &[PathBuf]) -> Result<Vec<Case>> {
    let mut cases = Vec::new();
    paths.iter().try_for_each(|path| cases::load(path, &mut cases))?;
    Ok(cases)
}

impl Run {
    /// Whether the verifier agreed on every case.
    fn run(self, out: &mut impl Write) -> Result<bool> {
        let mut cases = load(&self.paths)?;
        cases.retain(|case| case.name.contains(&self.only));
        if cases.is_empty() {
            return Err("there is no case to run".into());
        }
        let verifier =
            Verifier { command: self.command, batch: self.batch, timeout: Duration::from_secs(self.timeout) };
        let kernel =
            |case: &Case| Verdict::of_kernel(&case.certificate).ok_or("no verdict (a limit)".to_owned());
        let (mut accepted, mut refused) = (0, 0);
        for chunk in cases.chunks(BATCH) {
            let answers: Vec<Answer> = if verifier.command.is_empty() {
                chunk.iter().map(kernel).collect()
            } else {
                verifier.judge(chunk)?
            };
            for (case, answer) in chunk.iter().zip(answers) {
                match answer {
                    Ok(Verdict::Accept) if case.verdict.accepts() => accepted += 1,
                    Ok(Verdict::Refuse(_)) if !case.verdict.accepts() => refused += 1,
                    _ => {
                        let found = answer.map_or_else(|failure| failure, |verdict| verdict.to_string());
                        let name = printable(&case.name);
                        writeln!(
                            out,
                            "{name}\n  expected: {}\n  found:    {}",
                            case.verdict,
                            found.trim_end()
                        )?;
                        self.save.iter().try_for_each(|folder| case.save(folder))?;
                    }
                }
            }
            out.flush()?;
        }
        let (agreed, all) = (accepted + refused, cases.len());
        writeln!(out, "agreed on {agreed} of {all} cases: {accepted} accepted, {refused} refused")?;
        Ok(agreed == all)
    }
}

impl Generate {
    fn run(self, out: &mut impl Write) -> Result<()> {
        let fits = |text: &String| text.len() as u64 <= self.max_size;
        let originals = load(&self.paths)?.into_iter().filter(|case| case.verdict.accepts());
        let originals = originals.filter_map(|case| String::from_utf8(case.certificate).ok()).filter(fits);
        let (mut specimens, mut seen) = (Specimens::new(self.seed, originals.collect())?, HashSet::new());
        while seen.len() < self.cases {
            for Specimen { origin, text } in specimens.more()? {
                if seen.len() < self.cases
                    && fits(&text)
                    && let Some(verdict) = Verdict::of_kernel(text.as_bytes())
                    && seen.insert(Digest::of(&text).to_string())
                {
                    let name = format!("{origin}/{}/{}", self.seed, seen.len());
                    write!(out, "{}", Case { name, verdict, certificate: text.into_bytes() })?;
                }
            }
        }
        Ok(())
    }
}

fn main() -> ExitCode {
    let command = Command::parse();
    let work = || -> Result<bool> {
        let mut out = BufWriter::new(io::stdout().lock());
        let agreed = match command {
            Command::Run(run) => run.run(&mut out)?,
            Command::Generate(generate) => generate.run(&mut out).map(|()| true)?,
        };
        out.flush()?;
        Ok(agreed)
    };
    let outcome = std::thread::Builder::new().stack_size(STACK).spawn(work).map(|thread| thread.join());
    match outcome.unwrap_or_else(|error| Ok(Err(error.into()))) {
        Ok(Ok(agreed)) => ExitCode::from(u8::from(!agreed)),
        Ok(Err(error)) => {
            eprintln!("error: {error}");
            ExitCode::from(2)
        }
        Err(_) => ExitCode::from(3),
    }
}
