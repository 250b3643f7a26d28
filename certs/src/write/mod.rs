//! The writer. It is not trusted: whatever it writes is read and checked afresh.

mod library;
mod steps;

use std::io::{self, Write};
use std::path::Path;

use signet_kernel::syntax::{Step, StepId};

#[doc(hidden)]
pub use library::library;
use steps::{Operands, Writer};

use crate::{Certificate, Digest, Position, VERSION};

/// The most positions in one record.
const RUN: usize = 32;
/// How much text gathers before it is hashed and written.
const CHUNK: usize = 1 << 16;

struct Numbered;

impl Operands for Numbered {
    fn operand(writer: &mut Writer<'_, Self>, step: StepId) {
        writer.number(step.0);
    }

    fn binder(writer: &mut Writer<'_, Self>, var: StepId) {
        writer.number(var.0);
    }
}

/// Writes the text of a certificate. The same certificate gives the same bytes.
pub fn write(certificate: &Certificate, mut out: impl Write) -> io::Result<()> {
    let mut hasher = blake3::Hasher::new();
    let mut drain = |text: &mut Vec<u8>| {
        hasher.update(text);
        out.write_all(text)?;
        text.clear();
        io::Result::Ok(())
    };
    let mut writer = Writer::new(&certificate.names, Numbered);
    writer.record(|w| w.word("signet-certificate").number(VERSION));
    for source in &certificate.sources {
        let digest = source.digest.to_string();
        writer.record(|w| w.word("source").string(source.path.as_bytes()).string(digest.as_bytes()));
    }
    for (number, step) in certificate.steps.iter().enumerate() {
        writer.record(|w| w.number(number).step(step));
        if writer.text.len() >= CHUNK {
            drain(&mut writer.text)?;
        }
    }
    for run in certificate.positions.chunk_by(|a, b| a.source == b.source).flat_map(|run| run.chunks(RUN)) {
        writer.record(|w| positions(w, run));
        if writer.text.len() >= CHUNK {
            drain(&mut writer.text)?;
        }
    }
    drain(&mut writer.text)?;
    out.write_all(closing(hasher.finalize()).as_bytes())
}

fn positions<'w, 'n>(writer: &'w mut Writer<'n, Numbered>, run: &[Position]) -> &'w mut Writer<'n, Numbered> {
    writer.word("at").number(run.first().map_or(0, |position| position.source));
    let (mut step, mut start) = (0, 0);
    for position in run {
        writer.number(i64::from(position.step.0) - step).number(i64::from(position.start) - start);
        writer.number(position.end.saturating_sub(position.start));
        (step, start) = (i64::from(position.step.0), i64::from(position.start));
    }
    writer
}

fn closing(digest: impl std::fmt::Display) -> String {
    format!("(end \"{digest}\")\n")
}

/// The text of a certificate.
pub fn to_string(certificate: &Certificate) -> String {
    let mut text = Vec::new();
    // Writing to memory cannot fail.
    write(certificate, &mut text).ok();
    String::from_utf8_lossy(&text).into_owned()
}

/// The record of one step, without its line end.
#[doc(hidden)]
pub fn record(names: &[&str], number: StepId, step: &Step) -> String {
    let mut writer = Writer::new(names, Numbered);
    writer.record(|w| w.number(number.0).step(step));
    String::from_utf8_lossy(writer.text.trim_ascii_end()).into_owned()
}

/// Adds the closing record to the whole lines of `records`, whatever they hold.
#[doc(hidden)]
pub fn seal(records: &str) -> String {
    format!("{records}{}", closing(Digest::of(records)))
}

/// Gives `path` the contents that `fill` writes, or leaves it as it was.
///
/// A symbolic link is followed. A device or a pipe is written in place, since it cannot be replaced.
#[doc(hidden)]
pub fn atomically(path: &Path, fill: impl FnOnce(&mut std::fs::File) -> io::Result<()>) -> io::Result<()> {
    atomically_with(path, |path| std::fs::File::create_new(path), fill)
}

/// The same, where `create` makes the new file that is written first.
#[doc(hidden)]
pub fn atomically_with(
    path: &Path,
    create: impl FnMut(&Path) -> io::Result<std::fs::File>,
    fill: impl FnOnce(&mut std::fs::File) -> io::Result<()>,
) -> io::Result<()> {
    let existing = std::fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
        return fill(&mut std::fs::OpenOptions::new().write(true).open(path)?);
    }
    let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    // Unlike the crate's own files, this one gets the permissions that the user's new files get.
    let mut file = tempfile::Builder::new().prefix(".signet-").make_in(folder, create)?;
    if let Some(metadata) = existing {
        file.as_file().set_permissions(metadata.permissions())?;
    }
    fill(file.as_file_mut())?;
    file.persist(&path)?;
    Ok(())
}
