//! Runs the binaries as a user does.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::Once;

/// The path of `signet` or `signet-verify`, built from the current sources.
///
/// Cargo builds a binary only for the tests of its own package, so this asks for them.
pub fn binary(name: &str) -> PathBuf {
    static BUILD: Once = Once::new();
    let test = std::env::current_exe().unwrap();
    let profile = test.ancestors().nth(2).unwrap();
    BUILD.call_once(|| {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["build", "--quiet", "-p", "signet", "-p", "signet-verify", "--target-dir"]);
        cargo.arg(profile.parent().unwrap()).args(profile.ends_with("release").then_some("--release"));
        Run::of(cargo.current_dir(crate::repository(""))).succeeds();
    });
    profile.join(name).with_extension(std::env::consts::EXE_EXTENSION)
}

/// How a process ended.
#[derive(Debug, PartialEq, Eq)]
pub struct Run {
    /// None if a signal ended it.
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    pub fn of(command: &mut Command) -> Self {
        let output = command.stdin(Stdio::null()).output().unwrap();
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Self { status: output.status.code(), stdout: text(&output.stdout), stderr: text(&output.stderr) }
    }

    /// The standard output of a run that must have succeeded.
    #[track_caller]
    pub fn succeeds(self) -> String {
        assert_eq!(self.status, Some(0), "{}", self.stderr);
        self.stdout
    }

    /// The standard error of a run that must have ended with `status` and said `words`.
    #[track_caller]
    pub fn fails(self, status: i32, words: &str) -> String {
        assert!(
            self.status == Some(status) && self.stderr.contains(words),
            "expected {status}, `{words}`: {self:#?}"
        );
        self.stderr
    }
}

/// A folder that lasts as long as a test, and in which its commands run.
pub struct Scratch(tempfile::TempDir);

impl Default for Scratch {
    fn default() -> Self {
        Self(tempfile::tempdir().unwrap())
    }
}

impl Scratch {
    /// A folder that holds one file.
    pub fn with(name: &str, contents: impl AsRef<[u8]>) -> Self {
        let scratch = Self::default();
        scratch.write(name, contents);
        scratch
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> &Self {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), contents).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// A program that runs in this folder, without the settings of whoever runs the tests.
    pub fn command(&self, program: impl AsRef<Path>) -> Command {
        let mut command = Command::new(program.as_ref());
        command
            .current_dir(self.0.path())
            .env_clear()
            .envs(std::env::var_os("PATH").map(|path| ("PATH", path)));
        command
    }

    pub fn signet(&self, arguments: &[&str]) -> Run {
        Run::of(self.command(binary("signet")).args(arguments))
    }

    /// Runs the stand-alone verifier.
    pub fn verify(&self, arguments: &[&str]) -> Run {
        Run::of(self.command(binary("signet-verify")).args(arguments))
    }
}
