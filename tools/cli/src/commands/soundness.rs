//! `signet soundness`.

use std::fmt::Write;
use std::io::{self, IsTerminal, Write as _};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant, SystemTime};

use clap::{Args, ValueHint, value_parser};
use signet_soundness::{Campaign, Counterexample, Peer, Report};

use crate::output::{self, Exit, Outcome};

/// Enough for the front ends and the kernel at their default limits.
const STACK_SIZE: usize = 1 << 30;

/// A counterexample of more lines than this is saved but not shown.
const MAX_SHOWN_LINES: usize = 40;

/// Run the random soundness campaign
#[derive(Args)]
#[command(
    after_help = "Examples:\n  signet soundness\n  signet soundness --seed 7 --cases 500 --against poly\n  signet soundness --against 'mlton -output a.out {} && ./a.out'"
)]
pub struct Soundness {
    /// Where the random choices start [default: from the clock]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// How many random cases to try
    #[arg(long, value_name = "N", default_value_t = 2000, value_parser = value_parser!(u64).range(1..))]
    cases: u64,
    /// Also compare verdicts and printed output with `poly`, with `smlnj`, or with any command that runs the file `{}`
    #[arg(long, value_name = "COMMAND", value_parser = peer)]
    against: Option<Peer>,
    /// Also compare verdicts on System F-omega with the proved checker, signet-proved, at this path
    #[arg(long, value_name = "PROGRAM", value_hint = ValueHint::ExecutablePath)]
    proved: Option<PathBuf>,
    /// Save the generated programs in this folder, with what they print
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    save_programs: Option<PathBuf>,
    /// The folder in which to save counterexamples
    #[arg(long, short, value_name = "DIR", default_value = ".", value_hint = ValueHint::DirPath)]
    output: PathBuf,
}

fn peer(text: &str) -> Result<Peer, &'static str> {
    match text.trim() {
        "" => Err("expected `poly`, `smlnj` or a command"),
        "poly" => Ok(Peer::Poly),
        "smlnj" => Ok(Peer::Smlnj),
        command => Ok(Peer::Command(command.to_owned())),
    }
}

impl Soundness {
    pub fn run(self) -> Outcome {
        if !self.output.is_dir() {
            return Err(output::usage(format_args!("{} is not a folder", self.output.display())));
        }
        let clock = || SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().subsec_nanos().into();
        let (seed, cases) = (self.seed.unwrap_or_else(clock), self.cases);
        let campaign = Campaign {
            seed,
            cases,
            against: self.against,
            proved: self.proved,
            programs: self.save_programs,
        };
        output::print(format!("seed {seed}, {}\n", output::count(cases, "case")))?;
        let ran = output::spawn(STACK_SIZE, move || campaign.run(progress(cases)))?;
        let report = output::join(ran)?.map_err(output::usage)?;
        output::print(tables(&report))?;
        for found in &report.counterexamples {
            show(found, seed, &self.output)?;
        }
        for shortfall in &report.shortfalls {
            output::remark(format_args!("error: {}\nhelp: {}", shortfall.complaint, shortfall.help));
        }
        if !report.counterexamples.is_empty() || !report.shortfalls.is_empty() {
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
    writeln!(
        text,
        "\n{} of the {} entries of the built-in libraries were drawn",
        report.entries.0, report.entries.1
    )
    .ok();
    if !report.controls.is_empty() {
        text += "\nControls, by the case in which each planted fault was found\n";
    }
    for (fault, case) in &report.controls {
        writeln!(text, "  {:>8}  {fault}", case.map_or("never".into(), |case| case.to_string())).ok();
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
