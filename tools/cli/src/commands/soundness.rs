//! `signet soundness`.

use std::fmt::Write;
use std::io::{self, IsTerminal, Write as _};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant, SystemTime};

use clap::{Args, ValueEnum, ValueHint, value_parser};
use signet_soundness::{Campaign, Counterexample, Peer, Report};

use crate::output::{self, Exit, Outcome};

/// Enough for the front ends and the kernel at their default limits.
const STACK_SIZE: usize = 1 << 30;

/// A counterexample of more lines than this is saved but not shown.
const MAX_SHOWN_LINES: usize = 40;

#[derive(Clone, Copy, ValueEnum)]
enum Compiler {
    /// Poly/ML, installed as `poly`
    Poly,
    /// SML/NJ, installed as `sml`
    Smlnj,
}

/// Run the random soundness campaign
#[derive(Args)]
#[command(
    after_help = "Examples:\n  signet soundness\n  signet soundness --seed 7 --cases 500 --against poly"
)]
pub struct Soundness {
    /// Where the random choices start [default: from the clock]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// How many random cases to try
    #[arg(long, value_name = "N", default_value_t = 2000, value_parser = value_parser!(u64).range(1..))]
    cases: u64,
    /// Also compare verdicts and printed output with an installed compiler
    #[arg(long, value_enum, value_name = "COMPILER")]
    against: Option<Compiler>,
    /// Also compare verdicts on System F-omega with the proved checker, signet-proved, at this path
    #[arg(long, value_name = "PROGRAM", value_hint = ValueHint::ExecutablePath)]
    proved: Option<PathBuf>,
    /// The folder in which to save counterexamples
    #[arg(long, short, value_name = "DIR", default_value = ".", value_hint = ValueHint::DirPath)]
    output: PathBuf,
}

impl Soundness {
    pub fn run(self) -> Outcome {
        if !self.output.is_dir() {
            return Err(output::usage(format_args!("{} is not a folder", self.output.display())));
        }
        let clock = || SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().subsec_nanos().into();
        let against = self.against.map(|compiler| match compiler {
            Compiler::Poly => Peer::Poly,
            Compiler::Smlnj => Peer::Smlnj,
        });
        let campaign = Campaign { seed: self.seed.unwrap_or_else(clock), cases: self.cases, against };
        output::print(format!("seed {}, {}\n", campaign.seed, output::count(campaign.cases, "case")))?;
        let ran = output::spawn(STACK_SIZE, move || {
            campaign.run_with_proved(self.proved, progress(campaign.cases))
        })?;
        let report = output::join(ran)?.map_err(output::usage)?;
        output::print(tables(&report))?;
        for found in &report.counterexamples {
            show(found, campaign.seed, &self.output)?;
        }
        let unreached: Vec<_> = report.unreached().into_iter().map(|rule| rule.name()).collect();
        if !unreached.is_empty() {
            output::remark(format_args!("error: these rules were never reached: {}", unreached.join(", ")));
            output::remark("help: a small campaign may miss rules by chance, so try more --cases");
        }
        if !report.counterexamples.is_empty() || !unreached.is_empty() {
            return Err(Exit::Rejected);
        }
        output::print(format!("\nok: no counterexample, and all {} rules were reached\n", report.rules.len()))
    }
}

/// Rewrites one line on a terminal. Elsewhere it adds a line now and then.
fn progress(cases: u64) -> impl FnMut(u64) {
    let (start, mut last, on_terminal) = (Instant::now(), Instant::now(), io::stderr().is_terminal());
    let (interval, line_end) =
        if on_terminal { (Duration::from_millis(200), '\r') } else { (Duration::from_secs(10), '\n') };
    move |done| {
        if last.elapsed() >= interval || done == cases {
            let (seconds, line_end) =
                (start.elapsed().as_secs_f64(), if done == cases { '\n' } else { line_end });
            write!(io::stderr(), "{done} of {cases} cases in {seconds:.1} s{line_end}").ok();
            last = Instant::now();
        }
    }
}

fn tables(report: &Report) -> String {
    let mut text = String::from("\nOutcomes\n");
    for ((property, outcome), count) in &report.counts {
        writeln!(text, "  {property:<14}{count:>10}  {outcome}").ok();
    }
    text += "\nKernel rules, by how often each held\n";
    for row in report.rules.chunks(3) {
        let cells = row.iter().map(|(rule, count)| format!("  {:<18}{count:>11}", rule.name()));
        writeln!(text, "{}", cells.collect::<Vec<_>>().join("  ")).ok();
    }
    text
}

fn show(found: &Counterexample, seed: u64, folder: &Path) -> Outcome {
    let Counterexample { property, case, complaint, text, extension } = found;
    output::remark(format_args!(
        "\nerror: property `{property}` fails in case {case} of seed {seed}: {complaint}"
    ));
    if text.lines().count() <= MAX_SHOWN_LINES {
        output::remark(format_args!("\n{text}"));
    }
    let path = folder.join(format!("counterexample-{property}-{seed}-{case}.{extension}"));
    let saved = signet_certs::write::atomically(&path, |file| file.write_all(text.as_bytes()));
    saved.map_err(|error| output::usage(format_args!("cannot write {}: {error}", path.display())))?;
    output::remark(format_args!("saved as {}", path.display()));
    Ok(())
}
