//! Verifies a certificate file and reports on it. `signet-verify` and `signet verify` are both this library.
//!
//! This crate is a part of the `signet` command, and has no public interface.

#![doc(hidden)]

mod failure;
mod machine;
mod memory;
mod report;

use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use bumpalo::Bump;
use signet_certs::text::{self, ReadError, printable};
use signet_certs::{Certificate, SourceFolder};
use signet_kernel::{Checker, Limits};

pub use failure::{Cause, Failure};
pub use machine::Machine;
pub use memory::Metered;
pub use report::{caveat, compiler};

/// What to verify, and how.
#[derive(Clone, Debug, Default)]
pub struct Request {
    pub certificate: PathBuf,
    /// A folder whose files must have the certificate's digests.
    pub sources: Option<PathBuf>,
    /// Whether to accept assumptions that no built-in library entails.
    pub allow_assumptions: bool,
    pub limits: Limits,
    /// In place of the default limits on the certificate and on each source.
    pub max_file_size: Option<u64>,
    /// In place of [`Machine::max_memory`].
    pub max_memory: Option<u64>,
}

/// Reads a size, such as `4096`, `512M` or `2GiB`.
pub fn bytes(text: &str) -> Result<u64, &'static str> {
    let digits = text.trim_end_matches(char::is_alphabetic);
    let unit: Option<u64> = match text.strip_prefix(digits).unwrap_or_default().to_ascii_uppercase().as_str()
    {
        "" => Some(1),
        "K" | "KIB" => Some(1 << 10),
        "M" | "MIB" => Some(1 << 20),
        "G" | "GIB" => Some(1 << 30),
        _ => None,
    };
    let size = unit.zip(digits.parse().ok()).and_then(|(unit, number)| unit.checked_mul(number));
    size.ok_or("expected a whole number of bytes, which K, M or G may follow")
}

/// The bytes of stack that a thread needs to run the kernel within `limits`.
pub fn stack_size(limits: Limits) -> usize {
    (limits.depth as usize).saturating_mul(2048).saturating_add(1 << 20)
}

/// All of standard input, if it has at most `limit` bytes.
fn read_input(limit: u64) -> Result<Vec<u8>, ReadError> {
    let (mut bytes, mut input) = (Vec::new(), io::stdin().take(limit.saturating_add(1)));
    input.read_to_end(&mut bytes).map_err(ReadError::Io)?;
    if input.limit() == 0 { Err(ReadError::TooLarge { limit }) } else { Ok(bytes) }
}

/// Reads a certificate file, without checking its derivation. `-` is standard input.
pub fn open<'a>(
    path: &Path,
    max_file_size: Option<u64>,
    arena: &'a Bump,
) -> Result<Certificate<'a>, Failure> {
    let limit = max_file_size.unwrap_or(Machine::this().max_certificate_size());
    let bytes = if path == "-" { read_input(limit) } else { text::read_bytes(path, limit) };
    let bytes = bytes.map_err(|error| Failure::unreadable(path, &error))?;
    let text = text::decode(bytes).map_err(|error| {
        Failure::new(Cause::Malformed, path, 1, format!("this is not a signet certificate: {error}"))
    })?;
    signet_certs::read(&text.0, arena).map_err(|malformed| Failure::malformed(path, &malformed))
}

/// The text of each source of the certificate at `path`, from `folder`. An external source has none.
pub fn read_sources(
    path: &Path,
    certificate: &Certificate,
    folder: &Path,
    max_file_size: Option<u64>,
) -> Result<Vec<Option<Arc<str>>>, Failure> {
    let files = SourceFolder::open(folder, &certificate.sources);
    let mut files = files.map_err(|error| Failure::unreadable(folder, &error))?;
    if certificate.sources.iter().all(|source| source.is_external()) {
        let message = "the certificate names no source that the folder could hold".to_owned();
        return Err(Failure::new(Cause::Sources, path, 1, message));
    }
    let limit = max_file_size.unwrap_or(Machine::this().max_source_size());
    let texts = certificate.sources.iter().zip(2..).map(|(source, line)| {
        (!source.is_external()).then(|| files.read(source, limit)).transpose().map_err(|mismatch| {
            Failure::new(Cause::Sources, path, line, format!("{} {mismatch}", printable(&source.path)))
        })
    });
    texts.collect()
}

/// Verifies a certificate, and gives the report.
fn verify(request: &Request) -> Result<String, Failure> {
    let (arena, path) = (Bump::new(), &request.certificate);
    let certificate = open(path, request.max_file_size, &arena)?;
    let assumed = signet_certs::verify(&certificate, &mut Checker::new(&arena, request.limits), &arena);
    let assumed = assumed.map_err(|rejection| Failure::rejected(path, &certificate, rejection))?;
    if let Some(folder) = &request.sources {
        read_sources(path, &certificate, folder, request.max_file_size)?;
    }
    if let Some(first) =
        assumed.iter().find(|assumed| !assumed.built_in).filter(|_| !request.allow_assumptions)
    {
        let message = "the certificate rests on assumptions that no built-in library entails".to_owned();
        let failure = Failure::new(Cause::Foreign, path, certificate.line_of(first.var.0), message);
        return Err(Failure { details: report::assumptions(&certificate, &assumed, false), ..failure });
    }
    Ok(report::report(request, &certificate, &assumed))
}

/// Verifies a certificate, prints the outcome, and gives the exit status. It needs a stack of [`stack_size`].
pub fn run(request: &Request) -> u8 {
    let limit = request.max_memory.unwrap_or(Machine::this().max_memory());
    Metered::limit(limit, Failure::out_of_memory(&request.certificate, limit).to_string());
    let failure = match verify(request) {
        Ok(report) => match io::stdout().write_all(report.as_bytes()) {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                writeln!(io::stderr(), "error: cannot write the report: {error}").ok();
                return 2;
            }
            _ => return 0,
        },
        Err(failure) => failure,
    };
    write!(io::stderr(), "{failure}").ok();
    failure.cause.status()
}
