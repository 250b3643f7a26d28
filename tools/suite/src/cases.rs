//! Cases, the files that hold them, and the kernel's verdict on them.

use std::path::Path;
use std::{fmt, fs};

use signet_certs::text;
use signet_kernel::{Bump, Checker, Limits};

use crate::Result;

/// What starts the line before each certificate in a `.cases` file.
const HEADING: &str = ";; ";

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    Accept,
    /// With the reason, which is for people.
    Refuse(String),
}

impl Verdict {
    /// Reads `accept` or `refuse`, and whatever follows after a space.
    pub fn parse(text: &str) -> Option<Self> {
        match text.split_once(' ').unwrap_or((text, "")) {
            ("accept", _) => Some(Self::Accept),
            ("refuse", reason) => Some(Self::Refuse(reason.to_owned())),
            _ => None,
        }
    }

    /// What `signet-verify --allow-assumptions` says, unless it stops at a limit.
    pub fn of_kernel(certificate: &[u8]) -> Option<Self> {
        let arena = Bump::new();
        let text = match text::decode(certificate.to_vec()) {
            Ok((text, _)) => text,
            Err(error) => return Some(Self::Refuse(error.to_string())),
        };
        let certificate = match signet_certs::read(&text, &arena) {
            Ok(certificate) => certificate,
            Err(malformed) => return Some(Self::Refuse(format!("line {}: {malformed}", malformed.line))),
        };
        match signet_certs::verify(&certificate, &mut Checker::new(&arena, Limits::default()), &arena) {
            Ok(_) => Some(Self::Accept),
            Err(rejection) if rejection.refusal().is_some_and(|refusal| refusal.reason.is_limit()) => None,
            Err(rejection) => Some(Self::Refuse(rejection.to_string())),
        }
    }

    pub fn accepts(&self) -> bool {
        *self == Self::Accept
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Accept => f.write_str("accept"),
            Self::Refuse(reason) => f.write_str(format!("refuse {}", text::printable(reason)).trim_end()),
        }
    }
}

pub struct Case {
    pub name: String,
    pub verdict: Verdict,
    pub certificate: Vec<u8>,
}

impl Case {
    /// Writes the certificate to a file in `folder` that is named after the case.
    pub fn save(&self, folder: &Path) -> Result<()> {
        let plain = |c: char| if c.is_ascii_alphanumeric() || c == '_' { c } else { '-' };
        let name: String = self.name.trim_end_matches(".cert").chars().map(plain).collect();
        let path = folder.join(format!("{}.cert", name.trim_start_matches('-')));
        let written = fs::create_dir_all(folder).and_then(|()| fs::write(&path, &self.certificate));
        written.map_err(|error| format!("cannot write {}: {error}", path.display()).into())
    }
}

/// As it stands in a `.cases` file.
impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{HEADING}{} {}\n{}", self.name, self.verdict, String::from_utf8_lossy(&self.certificate))
    }
}

/// The cases of a `.cases` file, of a `.cert` file, which must be accepted, or of all those in a folder.
pub fn load(path: &Path, cases: &mut Vec<Case>) -> Result<()> {
    let unreadable = |error| format!("cannot read {}: {error}", path.display());
    if path.is_dir() {
        let entries = fs::read_dir(path).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
        let mut entries: Vec<_> = entries.map_err(unreadable)?;
        entries.retain(|path| path.is_dir() || path.extension().is_some_and(|e| e == "cert" || e == "cases"));
        entries.sort();
        return entries.iter().try_for_each(|path| load(path, cases));
    }
    if path.extension().is_some_and(|extension| extension == "cert") {
        let certificate = fs::read(path).map_err(unreadable)?;
        cases.push(Case { name: path.display().to_string(), verdict: Verdict::Accept, certificate });
        return Ok(());
    }
    let first = cases.len();
    for (line, number) in fs::read_to_string(path).map_err(unreadable)?.lines().zip(1..) {
        let malformed =
            || format!("{}:{number}: expected `;; NAME accept` or `;; NAME refuse REASON`", path.display());
        if let Some(heading) = line.strip_prefix(HEADING) {
            let (name, verdict) = heading.split_once(' ').ok_or_else(malformed)?;
            let verdict = Verdict::parse(verdict).ok_or_else(malformed)?;
            cases.push(Case { name: name.to_owned(), verdict, certificate: Vec::new() });
        } else {
            cases[first..].last_mut().ok_or_else(malformed)?.certificate.extend(line.bytes().chain([b'\n']));
        }
    }
    Ok(())
}
