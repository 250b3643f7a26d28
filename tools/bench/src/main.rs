//! Measures signet beside the installed Standard ML compilers, and prints a Markdown table.

mod measure;
mod peers;
mod shapes;

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};
use std::time::Duration;

use clap::Parser;
use clap::builder::PossibleValuesParser;

use measure::{Cost, Method, Outcome};
use peers::Peer;
use shapes::{SHAPES, Shape};

/// How many times larger the second program of a `--growth` pair is.
const SCALE: usize = 10;

/// Measures signet beside the installed Standard ML compilers: CPU time and peak memory of whole processes.
#[derive(Parser)]
struct Arguments {
    /// Programs or projects to measure; with neither these nor --shape, every shape is measured
    files: Vec<PathBuf>,
    /// Measure a generated program
    #[arg(long = "shape", value_name = "NAME", value_parser = PossibleValuesParser::new(SHAPES.map(|shape| shape.name)))]
    shapes: Vec<String>,
    /// Compare each shape with one ten times as large, and not with the peers
    #[arg(long, conflicts_with = "files")]
    growth: bool,
    /// Print the programs of the shapes, and measure nothing
    #[arg(long, conflicts_with_all = ["files", "growth"], requires = "shapes")]
    print: bool,
    /// Compare signet with this other build of it, and not with the peers
    #[arg(long, value_name = "FILE", conflicts_with_all = ["growth", "print"])]
    baseline: Option<PathBuf>,
    /// Measure signet alone
    #[arg(long)]
    no_peers: bool,
    #[arg(long, value_name = "FILE", default_value = "target/release/signet")]
    signet: PathBuf,
    /// How many runs each median is taken from
    #[arg(long, value_name = "N", default_value_t = 5, value_parser = clap::value_parser!(u32).range(1..))]
    runs: u32,
    /// When to give up on a run
    #[arg(long, value_name = "SECONDS", default_value_t = 60)]
    time_limit: u64,
    /// Flags for `signet check`, such as --dialect
    #[arg(last = true)]
    flags: Vec<String>,
}

struct Bench<'b> {
    arguments: &'b Arguments,
    method: Method,
    scratch: &'b Path,
    /// Whether signet has accepted every program so far.
    accepted: bool,
}

fn main() -> ExitCode {
    match run(&Arguments::parse()) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::from(2)
        }
    }
}

fn run(arguments: &Arguments) -> io::Result<bool> {
    let all = arguments.files.is_empty() && arguments.shapes.is_empty();
    let shapes = SHAPES.iter().filter(|shape| all || arguments.shapes.iter().any(|name| name == shape.name));
    if arguments.print {
        for shape in shapes {
            io::stdout().write_all((shape.generate)(shape.size).as_bytes())?;
        }
        return Ok(true);
    }
    if !arguments.signet.is_file() {
        let signet = arguments.signet.display();
        return Err(io::Error::other(format!(
            "{signet} is missing: run `cargo build --release`, or pass --signet"
        )));
    }
    if let Some(missing) = arguments.files.iter().chain(&arguments.baseline).find(|file| !file.is_file()) {
        return Err(io::Error::other(format!("{} is not a file", missing.display())));
    }
    let scratch = tempfile::tempdir()?;
    let method = Method { runs: arguments.runs, time_limit: Duration::from_secs(arguments.time_limit) };
    let mut bench = Bench { arguments, method, scratch: scratch.path(), accepted: true };
    if arguments.growth {
        bench.growth(shapes)?;
    } else {
        let mut files =
            shapes.map(|shape| bench.generate(shape, shape.size)).collect::<io::Result<Vec<_>>>()?;
        files.extend_from_slice(&arguments.files);
        match &arguments.baseline {
            Some(baseline) => bench.compare_builds(baseline, &files)?,
            None => bench.compare(&files)?,
        }
    }
    Ok(bench.accepted)
}

impl Bench<'_> {
    fn generate(&self, shape: &Shape, size: usize) -> io::Result<PathBuf> {
        let file = self.scratch.join(format!("{}-{size}.sml", shape.name));
        std::fs::write(&file, (shape.generate)(size))?;
        Ok(file)
    }

    fn signet(&mut self, configure: impl FnOnce(&mut Command) -> &mut Command) -> io::Result<Outcome> {
        let outcome = self.method.measure(configure(&mut Command::new(&self.arguments.signet)))?;
        self.accepted &= matches!(outcome, Outcome::Accepted(_));
        Ok(outcome)
    }

    /// Checks a file and writes its certificate. Gives the cost, and the certificate with its size.
    fn certify(&mut self, file: &Path) -> io::Result<(Outcome, Option<(PathBuf, u64)>)> {
        let (certificate, flags) = (self.scratch.join("out.cert"), &self.arguments.flags);
        let outcome =
            self.signet(|signet| signet.arg("check").arg(file).args(flags).arg("-o").arg(&certificate))?;
        let size = matches!(outcome, Outcome::Accepted(_)).then(|| certificate.metadata()).transpose()?;
        Ok((outcome, size.map(|metadata| (certificate, metadata.len()))))
    }

    fn compare(&mut self, files: &[PathBuf]) -> io::Result<()> {
        let peers = if self.arguments.no_peers { Vec::new() } else { Peer::installed(self.scratch)? };
        let ours = ["input", "`check`", "`check -o`", "`verify`", "certificate"];
        print_header(ours.into_iter().chain(peers.iter().map(Peer::name)).collect())?;
        for file in files {
            let flags = &self.arguments.flags;
            let check = self.signet(|signet| signet.arg("check").arg(file).args(flags))?;
            let (certify, certificate) = self.certify(file)?;
            let mut row = vec![name(file), show(check), show(certify)];
            match certificate {
                Some((path, size)) => {
                    let verify =
                        self.signet(|signet| signet.arg("verify").arg(path).arg("--allow-assumptions"))?;
                    row.extend([show(verify), format!("{} KiB", size.div_ceil(1024))]);
                }
                None => row.extend([String::new(), String::new()]),
            }
            for peer in &peers {
                let outcome =
                    peer.command(file)?.map(|mut command| self.method.measure(&mut command)).transpose()?;
                row.push(match (outcome, check) {
                    (Some(outcome @ Outcome::Accepted(theirs)), Outcome::Accepted(ours)) => {
                        format!("{} ({:.1}×)", show(outcome), theirs.cpu.div_duration_f64(ours.cpu))
                    }
                    _ => outcome.map(show).unwrap_or_default(),
                });
            }
            print_row(&row)?;
        }
        Ok(())
    }

    fn compare_builds(&mut self, baseline: &Path, files: &[PathBuf]) -> io::Result<()> {
        print_header(vec!["input", "baseline", "`check`", "time", "memory"])?;
        for file in files {
            let mut commands = [baseline, &self.arguments.signet].map(Command::new);
            for command in &mut commands {
                command.arg("check").arg(file).args(&self.arguments.flags);
            }
            let [before, after] = self.method.measure_in_turn(commands.each_mut())?;
            self.accepted &= matches!(after, Outcome::Accepted(_));
            let mut row = vec![name(file), show(before), show(after)];
            if let (Outcome::Accepted(before), Outcome::Accepted(after)) = (before, after) {
                let shares =
                    [after.cpu.div_duration_f64(before.cpu), after.memory as f64 / before.memory as f64];
                row.extend(shares.map(|share| format!("{:.0}%", share * 100.0)));
            }
            print_row(&row)?;
        }
        Ok(())
    }

    fn growth<'s>(&mut self, shapes: impl Iterator<Item = &'s Shape>) -> io::Result<()> {
        print_header(vec![
            "shape",
            "size",
            "`check -o`",
            "at ten times the size",
            "time",
            "memory",
            "certificate",
        ])?;
        for shape in shapes {
            let small = self.certify(&self.generate(shape, shape.size)?)?;
            let large = self.certify(&self.generate(shape, shape.size * SCALE)?)?;
            let mut row = vec![shape.name.to_owned(), shape.size.to_string(), show(small.0), show(large.0)];
            if let [
                (Outcome::Accepted(small), Some((_, before))),
                (Outcome::Accepted(large), Some((_, after))),
            ] = [small, large]
            {
                let time = large.cpu.div_duration_f64(small.cpu);
                let ratios = [time, large.memory as f64 / small.memory as f64, after as f64 / before as f64];
                row.extend(ratios.map(|ratio| format!("{ratio:.1}×")));
            }
            print_row(&row)?;
        }
        Ok(())
    }
}

/// A file's name, as a cell of the table.
fn name(file: &Path) -> String {
    file.file_name().unwrap_or_default().to_string_lossy().replace('|', "\\|").replace(char::is_control, "?")
}

fn show(outcome: Outcome) -> String {
    match outcome {
        Outcome::Accepted(Cost { cpu, memory }) => {
            format!("{:.1} ms, {} MiB", cpu.as_secs_f64() * 1e3, memory >> 20)
        }
        Outcome::Failed => "failed".to_owned(),
        Outcome::TimedOut => "timed out".to_owned(),
    }
}

fn print_header(titles: Vec<&str>) -> io::Result<()> {
    writeln!(io::stdout(), "| {} |\n|{}", titles.join(" | "), " --- |".repeat(titles.len()))
}

fn print_row(cells: &[String]) -> io::Result<()> {
    writeln!(io::stdout(), "| {} |", cells.join(" | "))
}
