//! Runs the kernel's tests against mutants of the kernel, and prints those that pass them.

mod copy;
mod equivalent;
mod operators;
mod rewrite;
mod suite;

use std::fs;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use clap::Parser;

use rewrite::Mutant;
use suite::{Suite, Verdict};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const EQUIVALENT: &str = "tools/mutate/equivalent.txt";

/// Runs the kernel's tests against mutants of the kernel, and prints those that pass them.
#[derive(Parser)]
struct Arguments {
    /// Take only the mutants whose `file:line function: change` holds this text
    filter: Option<String>,
    /// Print the mutants, and run nothing
    #[arg(long)]
    list: bool,
}

#[derive(Default)]
struct Tally {
    failed: usize,
    ran_away: usize,
    equivalent: usize,
    survived: usize,
    /// Entries of the list whose mutant is caught, or is no longer made.
    stale: usize,
}

impl Tally {
    /// Counts a mutant, and gives the heading to print it under, unless it just fails a test.
    fn count(&mut self, verdict: Verdict, is_listed: bool) -> Option<&'static str> {
        let (count, heading) = match verdict {
            Verdict::Failed => (&mut self.failed, None),
            Verdict::RanAway => (&mut self.ran_away, Some("ran away")),
            Verdict::Passed if is_listed => (&mut self.equivalent, Some("equivalent")),
            Verdict::Passed => (&mut self.survived, Some("SURVIVED")),
        };
        *count += 1;
        let is_stale = is_listed && verdict != Verdict::Passed;
        self.stale += usize::from(is_stale);
        if is_stale { Some("STALE") } else { heading }
    }

    fn is_clean(&self) -> bool {
        self.survived == 0 && self.stale == 0
    }
}

fn main() -> ExitCode {
    match run(&Arguments::parse(), &mut io::stdout()) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::from(2)
        }
    }
}

fn run(arguments: &Arguments, out: &mut impl Write) -> Result<bool> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").canonicalize()?;
    let list = fs::read_to_string(root.join(EQUIVALENT)).map_err(|error| format!("{EQUIVALENT}: {error}"))?;
    let listed = equivalent::parse(&list).map_err(|error| format!("{EQUIVALENT}: {error}"))?;
    let (workspace, target) = (root.join("target/mutate/workspace"), root.join("target/mutate/build"));
    let mutants = copy::make(&root, &workspace)?;

    let filter = arguments.filter.as_deref().unwrap_or_default();
    let chosen: Vec<_> = mutants.iter().enumerate().filter(|(_, m)| m.to_string().contains(filter)).collect();
    if chosen.is_empty() {
        return Err(format!("no mutant matches `{filter}`").into());
    }
    if arguments.list {
        chosen.iter().try_for_each(|(_, mutant)| writeln!(out, "{mutant}"))?;
        return Ok(true);
    }

    let suite = Suite::build(&workspace, &target)?;
    let mut tally = Tally::default();
    for &(number, mutant) in &chosen {
        if let Some(heading) = tally.count(suite.run(number)?, listed.contains(&*mutant.key())) {
            writeln!(out, "{heading:10} {mutant}")?;
        }
    }
    let keys: Vec<String> = mutants.iter().map(Mutant::key).collect();
    for entry in listed.iter().filter(|&entry| !keys.iter().any(|key| key == entry)) {
        tally.stale += 1;
        writeln!(out, "{:10} {entry}", "STALE")?;
    }
    let (Tally { failed, ran_away, equivalent, survived, stale }, total) = (&tally, chosen.len());
    writeln!(
        out,
        "{total} mutants: {failed} failed a test, {ran_away} ran away, {equivalent} equivalent, {survived} survived"
    )?;
    if *stale > 0 {
        writeln!(out, "{EQUIVALENT} lists {stale} that the tests catch, or that no longer exist")?;
    }
    Ok(tally.is_clean())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_run_is_clean_when_exactly_the_listed_mutants_pass() {
        for (verdict, is_listed, heading, is_clean) in [
            (Verdict::Failed, false, None, true),
            (Verdict::RanAway, false, Some("ran away"), true),
            (Verdict::Passed, true, Some("equivalent"), true),
            (Verdict::Passed, false, Some("SURVIVED"), false),
            (Verdict::Failed, true, Some("STALE"), false),
            (Verdict::RanAway, true, Some("STALE"), false),
        ] {
            let mut tally = Tally::default();
            assert_eq!((tally.count(verdict, is_listed), tally.is_clean()), (heading, is_clean));
        }
    }
}
