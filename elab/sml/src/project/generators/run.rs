//! Runs a generator on a copy of a grammar, and keeps what it makes in a cache.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

use signet_certs::{Digest, text};
use signet_common::{Encoding, SourceFile};
use wait_timeout::ChildExt;

use super::Generator;

/// How long a generator may take. The grammar of Standard ML takes about a second.
const TIME_LIMIT: Duration = Duration::from_secs(60);

pub struct Output {
    pub text: String,
    pub encoding: Encoding,
}

pub enum Failure {
    NotInstalled,
    /// A command, and what it said.
    Failed(&'static str, String),
}

/// The outputs of the first installed command that takes the grammar, each of at most `limit` bytes.
pub fn run(
    generator: &Generator,
    grammar: &SourceFile,
    cache: Option<&Path>,
    limit: u64,
) -> Result<Vec<Output>, Failure> {
    let mut failure = Failure::NotInstalled;
    for command in generator.commands {
        let Some(program) = installed(command[0]) else { continue };
        match (Job::new(generator, program, &command[1..], grammar, limit).outputs(cache), &failure) {
            (Ok(outputs), _) => return Ok(outputs),
            (Err(error), Failure::NotInstalled) => failure = Failure::Failed(command[0], error.to_string()),
            (Err(_), Failure::Failed(..)) => {}
        }
    }
    Err(failure)
}

/// A relative entry of `PATH` is passed over, since it could lead to a program in a stranger's project.
fn installed(name: &str) -> Option<PathBuf> {
    let folders = std::env::var_os("PATH")?;
    let folders = std::env::split_paths(&folders).filter(|folder| folder.is_absolute());
    folders
        .map(|folder| folder.join(name).with_extension(std::env::consts::EXE_EXTENSION))
        .find(|path| path.is_file())
}

struct Job<'j> {
    program: PathBuf,
    flags: &'j [&'j str],
    /// The name of the copy. The grammar's own could pass for a flag, and some launchers split it at spaces.
    input: PathBuf,
    bytes: Vec<u8>,
    outputs: Vec<PathBuf>,
    limit: u64,
}

impl<'j> Job<'j> {
    fn new(
        generator: &Generator,
        program: PathBuf,
        flags: &'j [&'j str],
        grammar: &SourceFile,
        limit: u64,
    ) -> Self {
        let input = Path::new("input").with_extension(generator.extensions[0]);
        let bytes = match grammar.encoding {
            Encoding::Latin1 => grammar.text.chars().map(|latin| latin as u8).collect(),
            _ => grammar.text.as_bytes().to_vec(),
        };
        Self { program, flags, outputs: generator.outputs(&input), input, bytes, limit }
    }

    /// Changes with the grammar, and when the generator is replaced.
    fn key(&self) -> String {
        let version = self.program.metadata().ok().map(|metadata| (metadata.len(), metadata.modified().ok()));
        let command = format!("{:?} {:?} {version:?} {}", self.program, self.flags, Digest::of(&self.bytes));
        Digest::of(command).to_string()
    }

    fn read(&self, folder: &Path) -> io::Result<Vec<Output>> {
        let read = |name: &PathBuf| {
            let decoded = text::read_bytes(&folder.join(name), self.limit).and_then(text::decode);
            let (text, encoding) =
                decoded.map_err(|error| io::Error::other(format!("its output cannot be read: {error}")))?;
            Ok(Output { text, encoding })
        };
        self.outputs.iter().map(read).collect()
    }

    fn outputs(&self, cache: Option<&Path>) -> io::Result<Vec<Output>> {
        let entry = cache.map(|cache| cache.join(self.key()));
        if let Some(outputs) = entry.as_ref().and_then(|entry| self.read(entry).ok()) {
            return Ok(outputs);
        }
        // A cache that cannot be written only costs time.
        let in_cache =
            cache.and_then(|cache| fs::create_dir_all(cache).and_then(|()| tempfile::tempdir_in(cache)).ok());
        let folder = in_cache.map_or_else(tempfile::tempdir, Ok)?;
        self.execute(folder.path())?;
        let outputs = self.read(folder.path())?;
        if let Some(entry) = entry {
            fs::rename(folder.path(), entry).ok();
        }
        Ok(outputs)
    }

    fn execute(&self, folder: &Path) -> io::Result<()> {
        fs::write(folder.join(&self.input), &self.bytes)?;
        let log = File::create(folder.join("log"))?;
        let mut command = Command::new(&self.program);
        command.args(self.flags).arg(&self.input).current_dir(folder);
        let mut child = command.stdin(Stdio::null()).stdout(log.try_clone()?).stderr(log).spawn()?;
        match child.wait_timeout(TIME_LIMIT)? {
            Some(status) if status.success() => Ok(()),
            Some(_) => {
                let log = text::read_bytes(&folder.join("log"), self.limit).unwrap_or_default();
                Err(io::Error::other(String::from_utf8_lossy(&log)))
            }
            None => {
                child.kill().and_then(|()| child.wait())?;
                Err(io::Error::other(format!("it was stopped after {} seconds", TIME_LIMIT.as_secs())))
            }
        }
    }
}
