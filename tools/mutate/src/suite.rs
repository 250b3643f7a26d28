//! Builds the kernel's tests, and runs them on one mutant at a time.

use std::env;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::time::Instant;

use crate::Result;

/// The filters of the runs that make up the suite, cheapest first.
const STAGES: [&[&str]; 3] =
    [&["--skip", "limits::"], &["limits::", "--skip", "limits::depth::"], &["limits::depth::"]];

/// How many times as long as the kernel itself a mutant may take.
const SLOWDOWN: u32 = 10;
const UNMUTATED_SECONDS: u64 = 600;
const MEMORY_KIB: u64 = 2 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Passed,
    Failed,
    /// It ran out of time, memory or stack.
    RanAway,
}

pub struct Suite {
    executable: PathBuf,
    /// Each stage, and the seconds of CPU time that it may take. A busy machine does not use those up.
    stages: Vec<(&'static [&'static str], u64)>,
}

impl Suite {
    /// Builds the tests of the workspace `copy`, and requires that they pass with every switch off.
    pub fn build(copy: &Path, target: &Path) -> Result<Self> {
        let built = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()))
            .args(["test", "--package", "signet-kernel", "--test", "rules", "--no-run", "--quiet"])
            .args(["--message-format", "json-render-diagnostics", "--target-dir"])
            .arg(target)
            .current_dir(copy)
            .stderr(Stdio::inherit())
            .output()
            .map_err(|error| format!("cannot run cargo: {error}"))?;
        let executable = serde_json::Deserializer::from_slice(&built.stdout)
            .into_iter::<serde_json::Value>()
            .map_while(|message| message.ok())
            .find_map(|message| message["executable"].as_str().map(PathBuf::from))
            .ok_or_else(|| format!("the instrumented kernel in {} does not build", copy.display()))?;
        Self::calibrate(executable)
    }

    fn calibrate(executable: PathBuf) -> Result<Self> {
        let mut suite = Self { executable, stages: Vec::new() };
        for filter in STAGES {
            let start = Instant::now();
            let output = suite.stage(filter, UNMUTATED_SECONDS, None)?;
            if !output.status.success() {
                let log = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
                return Err(format!("the unmutated kernel fails its tests\n{log}").into());
            }
            suite.stages.push((filter, (start.elapsed() * SLOWDOWN).as_secs() + 1));
        }
        Ok(suite)
    }

    pub fn run(&self, mutant: usize) -> Result<Verdict> {
        for &(filter, seconds) in &self.stages {
            match self.stage(filter, seconds, Some(mutant))?.status.code() {
                Some(0) => {}
                Some(101) => return Ok(Verdict::Failed),
                None => return Ok(Verdict::RanAway),
                Some(code) => return Err(format!("the tests did not run: exit code {code}").into()),
            }
        }
        Ok(Verdict::Passed)
    }

    fn stage(&self, filter: &[&str], seconds: u64, mutant: Option<usize>) -> Result<Output> {
        let limits = format!("ulimit -c 0 && ulimit -t {seconds} && ulimit -v {MEMORY_KIB}");
        Ok(Command::new("sh")
            .args(["-c", &format!("{limits} && exec \"$0\" \"$@\"")])
            .arg(&self.executable)
            .args(["--quiet", "--test-threads=1"])
            .args(filter)
            .env("SIGNET_MUTANT", mutant.map(|number| number.to_string()).unwrap_or_default())
            .env("RUST_BACKTRACE", "0")
            .output()?)
    }
}

#[cfg(all(test, unix))]
mod tests {
    use std::fs;
    use std::os::unix::fs::PermissionsExt;

    use super::*;

    #[test]
    fn verdicts_follow_how_the_tests_end() {
        let folder = tempfile::tempdir().unwrap();
        let suite = |name: &str, script: &str| {
            let path = folder.path().join(name);
            fs::write(&path, format!("#!/bin/sh\n{script}")).unwrap();
            fs::set_permissions(&path, fs::Permissions::from_mode(0o755)).unwrap();
            Suite::calibrate(path)
        };
        let script = "case $SIGNET_MUTANT$3 in 1--skip | 2limits::) exit 101;; 3*) while :; do :; done;; 4*) exit 7;; esac";
        let tests = suite("passing", script).unwrap();
        let verdicts = [0, 1, 2, 3].map(|mutant| tests.run(mutant).unwrap());
        assert_eq!(verdicts, [Verdict::Passed, Verdict::Failed, Verdict::Failed, Verdict::RanAway]);
        assert!(tests.run(4).is_err());
        assert!(suite("failing", "exit 101").is_err());
    }
}
