//! The compilers that signet is measured beside.

use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

pub enum Peer {
    /// The parser and the elaborator alone, from this heap image.
    Smlnj(PathBuf),
    /// The whole compiler, driven by this script.
    Polyml(PathBuf),
    /// `mlton -stop tc`.
    Mlton,
}

impl Peer {
    /// Those that are installed. Their files go in `scratch`.
    pub fn installed(scratch: &Path) -> io::Result<Vec<Self>> {
        let [smlnj, heap, polyml] = ["smlnj.sml", "smlnj-heap", "polyml.sml"].map(|name| scratch.join(name));
        std::fs::write(&smlnj, include_str!("smlnj.sml"))?;
        std::fs::write(&polyml, include_str!("polyml.sml"))?;
        let candidates = [
            (works(Command::new("sml").arg(&smlnj).env("SIGNET_BENCH_HEAP", &heap)), Self::Smlnj(heap)),
            (works(Command::new("poly").arg("-v")), Self::Polyml(polyml)),
            (works(&mut Command::new("mlton")), Self::Mlton),
        ];
        Ok(candidates.into_iter().filter_map(|(works, peer)| works.then_some(peer)).collect())
    }

    pub fn name(&self) -> &'static str {
        match self {
            Self::Smlnj(_) => "SML/NJ elaborator",
            Self::Polyml(_) => "Poly/ML compiler",
            Self::Mlton => "MLton front end",
        }
    }

    /// The command that checks a file, if this peer reads files of that kind.
    pub fn command(&self, file: &Path) -> io::Result<Option<Command>> {
        let mut command;
        match (self, &*file.extension().unwrap_or_default().to_string_lossy()) {
            (Self::Smlnj(heap), "sml") => {
                let mut load = OsString::from("@SMLload=");
                load.push(heap);
                command = Command::new("sml");
                command.arg(load).arg(file);
            }
            (Self::Polyml(script), "sml") => {
                let joined = script.with_file_name("joined.sml");
                std::fs::write(&joined, one_declaration(std::fs::read(file)?))?;
                command = Command::new("poly");
                command.arg("--script").arg(script).env("SIGNET_BENCH_FILE", joined);
            }
            (Self::Mlton, "sml" | "mlb") => {
                command = Command::new("mlton");
                command.args(["-stop", "tc"]).arg(file);
            }
            _ => return Ok(None),
        }
        Ok(Some(command))
    }
}

fn works(command: &mut Command) -> bool {
    let status = command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null()).status();
    status.is_ok_and(|status| status.success())
}

/// Blanks the top-level semicolons, at each of which Poly/ML would have to run the program so far.
fn one_declaration(mut text: Vec<u8>) -> Vec<u8> {
    let (mut at, mut comments, mut depth, mut quoted) = (0, 0, 0, false);
    while at < text.len() {
        let rest = &text[at..];
        let word =
            rest.iter().take_while(|byte| byte.is_ascii_alphanumeric() || b"_'".contains(byte)).count();
        let gap = rest[1..].iter().take_while(|byte| byte.is_ascii_whitespace()).count();
        let mut length = word.max(1);
        match rest {
            [b'\\', ..] if quoted => length = 2 + gap,
            [b'"', ..] if comments == 0 => quoted = !quoted,
            _ if quoted => {}
            [b'(', b'*', ..] => (comments, length) = (comments + 1, 2),
            [b'*', b')', ..] if comments > 0 => (comments, length) = (comments - 1, 2),
            _ if comments > 0 => {}
            _ => match &rest[..length] {
                b"(" | b"let" | b"local" | b"struct" | b"sig" | b"abstype" => depth += 1,
                b")" | b"end" => depth -= 1,
                b";" if depth == 0 => text[at] = b' ',
                _ => {}
            },
        }
        at += length;
    }
    text
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_top_level_semicolons_are_blanked() {
        let text = r#"val a = (1; "\"; \ \"); (* (* ; *) " *) val b = let in 1; 2 end; val send = 1;"#;
        let joined = r#"val a = (1; "\"; \ \")  (* (* ; *) " *) val b = let in 1; 2 end  val send = 1 "#;
        assert_eq!(super::one_declaration(text.into()), joined.as_bytes());
    }
}
