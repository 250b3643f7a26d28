//! Makes one small change at a time to a copy of a project, and prints how well signet's first error finds it.

mod change;
mod score;
mod tokens;

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, Output};

use clap::{Parser, ValueEnum};
use serde_json::Value;

use change::{Change, File, Kind, Sites};
use score::Score;

/// Makes one small change at a time to a copy of a project, and prints how well signet's first error finds it.
#[derive(Parser)]
struct Arguments {
    /// The folder that holds all of the project's files; it is copied, and never changed
    root: PathBuf,
    /// The .mlb or .cm file, from that folder
    project: PathBuf,
    /// How many changes to make
    #[arg(long, value_name = "N", default_value_t = 100)]
    changes: u64,
    /// The seed of the first change; each further one takes the next
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Make only these kinds of change
    #[arg(long = "kind", value_name = "KIND")]
    kinds: Vec<Kind>,
    /// Also print each change that is not found or that gives several messages, with the first error
    #[arg(long)]
    misses: bool,
    #[arg(long, value_name = "FILE", default_value = "target/release/signet")]
    signet: PathBuf,
    /// Flags for `signet check`, such as --dialect
    #[arg(last = true)]
    flags: Vec<String>,
}

/// A copy of the project, and how to check it.
struct Subject<'a> {
    arguments: &'a Arguments,
    signet: PathBuf,
    copy: tempfile::TempDir,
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

/// Tells whether signet gave a verdict on every change.
fn run(arguments: &Arguments) -> io::Result<bool> {
    let about = |path: &Path, error| io::Error::other(format!("{}: {error}", path.display()));
    let signet = arguments.signet.canonicalize().map_err(|error| about(&arguments.signet, error))?;
    let subject = Subject { arguments, signet, copy: tempfile::tempdir()? };
    copy(&arguments.root, subject.copy.path()).map_err(|error| about(&arguments.root, error))?;
    let (files, warnings) = subject.sources()?;
    let kinds = if arguments.kinds.is_empty() { Kind::value_variants() } else { &arguments.kinds };
    let sites = Sites::of(&files, kinds);
    let (mut stdout, mut scores, mut is_sound) = (io::stdout().lock(), Vec::new(), true);
    for seed in (0..arguments.changes).map(|index| arguments.seed.wrapping_add(index)) {
        let change = sites
            .change(seed)
            .ok_or_else(|| io::Error::other("the project has no place for such a change"))?;
        let output = subject.check_changed(&change)?;
        let mut found = messages(&output);
        found.retain(|message| !warnings.iter().any(|known| is_same_warning(known, message)));
        match (output.status.code(), found.iter().find(|message| message["severity"] == "error")) {
            (Some(0), _) => {}
            (Some(1), Some(first)) => {
                let score = Score::of(&change, first, found.len());
                if arguments.misses && !(score.is_found && score.messages == 1) {
                    let verdict = if score.is_found { "found" } else { "MISSED" };
                    writeln!(stdout, "{}: {verdict}, {} messages", describe(seed, &change), score.messages)?;
                    found
                        .iter()
                        .take(2)
                        .try_for_each(|message| writeln!(stdout, "    {}", summary(message)))?;
                }
                scores.push(score);
            }
            _ => {
                eprintln!("{}: signet gave no verdict: {}", describe(seed, &change), output.status);
                is_sound = false;
            }
        }
    }
    writeln!(stdout, "{}", score::HEADER)?;
    for &kind in kinds {
        let own: Vec<_> = scores.iter().copied().filter(|score| score.kind == kind).collect();
        score::row(&format!("{kind:?}").to_lowercase(), &own)
            .iter()
            .try_for_each(|row| writeln!(stdout, "{row}"))?;
    }
    score::row("all", &scores).iter().try_for_each(|row| writeln!(stdout, "{row}"))?;
    Ok(is_sound)
}

impl Subject<'_> {
    fn check(&self, flags: &[&str]) -> io::Result<Output> {
        let mut command = Command::new(&self.signet);
        command.current_dir(self.copy.path()).args(["check", "--message-format", "json"]).args(flags);
        command.args(&self.arguments.flags).arg("--").arg(&self.arguments.project).output()
    }

    /// The files that the unchanged project reads, as its certificate lists them, and its warnings.
    fn sources(&self) -> io::Result<(Vec<File>, Vec<Value>)> {
        let output = self.check(&["-o", "-"])?;
        if !output.status.success() {
            let first = messages(&output).first().map_or_else(|| output.status.to_string(), summary);
            return Err(io::Error::other(format!("the project must be accepted as it stands: {}", first)));
        }
        let certificate = String::from_utf8_lossy(&output.stdout);
        let paths = certificate.lines().filter_map(|line| line.strip_prefix("(source \"")?.split('"').next());
        // A library's file is not in the copy, and one in another encoding would be changed in more than one place.
        let read = |path: &str| {
            Some(File {
                path: path.to_owned(),
                text: std::fs::read_to_string(self.copy.path().join(path)).ok()?,
            })
        };
        Ok((paths.filter_map(read).collect(), messages(&output)))
    }

    fn check_changed(&self, change: &Change<'_>) -> io::Result<Output> {
        let path = self.copy.path().join(&change.file.path);
        std::fs::write(&path, &change.text)?;
        let output = self.check(&[]);
        std::fs::write(&path, &change.file.text)?;
        output
    }
}

/// Copies the files themselves, so that no link leads a change back to the original.
fn copy(from: &Path, to: &Path) -> io::Result<()> {
    std::fs::create_dir_all(to)?;
    for entry in std::fs::read_dir(from)? {
        let (path, name) = entry.map(|entry| (entry.path(), entry.file_name()))?;
        if path.is_file() {
            let mut file = std::fs::File::create(to.join(name))?;
            file.write_all(&std::fs::read(&path)?)?;
            // A generated file must not seem older than its input.
            file.set_modified(path.metadata()?.modified()?)?;
        } else if path.is_dir() && !path.is_symlink() && name != ".git" {
            copy(&path, &to.join(name))?;
        }
    }
    Ok(())
}

fn messages(output: &Output) -> Vec<Value> {
    String::from_utf8_lossy(&output.stderr)
        .lines()
        .filter_map(|line| serde_json::from_str(line).ok())
        .collect()
}

/// A change may move a warning to another line.
fn is_same_warning(a: &Value, b: &Value) -> bool {
    ["code", "file", "message"].iter().all(|field| a[field] == b[field])
}

fn describe(seed: u64, change: &Change<'_>) -> String {
    let Change { kind, file, lines, old, new, .. } = change;
    format!("seed {seed}, {kind:?} at {:?} line {}, {:?} to {new:?}", file.path, lines.end(), old.trim())
}

fn summary(message: &Value) -> String {
    format!(
        "{} line {}: {} {}; help: {}",
        message["file"], message["line"], message["code"], message["message"], message["help"]
    )
}
