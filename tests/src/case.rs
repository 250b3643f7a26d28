//! Holds a program to the marks in its comments, which `docs/testing.md` lists.

use std::path::Path;

use crate::{Message, Run, Scratch};

struct Case<'a> {
    path: &'a Path,
    text: String,
    flags: Vec<String>,
}

/// Checks one case through the real binaries. `flags` go to `signet check`, before the case's own.
pub fn case(path: &Path, flags: &[&str]) -> Result<(), String> {
    let text = String::from_utf8_lossy(&std::fs::read(path).unwrap()).into_owned();
    let own = marks(&text, "flags").flat_map(str::split_whitespace);
    let flags = flags.iter().copied().chain(own).map(str::to_owned).collect();
    Case { path, text, flags }.holds().map_err(|complaint| format!("{}: {complaint}", path.display()))
}

/// What follows the colon, in each line `(* NAME: … *)`.
fn marks<'t>(text: &'t str, name: &'t str) -> impl Iterator<Item = &'t str> {
    text.lines().filter_map(move |line| {
        line.strip_prefix("(* ")?.strip_prefix(name)?.strip_prefix(": ")?.strip_suffix(" *)")
    })
}

fn without_marks(text: &str, name: &str) -> String {
    text.lines().filter(|line| marks(line, name).next().is_none()).flat_map(|line| [line, "\n"]).collect()
}

fn require(holds: bool, complaint: impl FnOnce() -> String) -> Result<(), String> {
    if holds { Ok(()) } else { Err(complaint()) }
}

impl Case<'_> {
    fn check(&self, scratch: &Scratch, file: &str) -> Run {
        let mut arguments = vec!["check", file, "--message-format", "json", "-o", "out.cert"];
        arguments.extend(self.flags.iter().map(String::as_str));
        scratch.signet(&arguments)
    }

    fn holds(&self) -> Result<(), String> {
        let scratch = Scratch::default();
        let run = self.check(&scratch, self.path.to_str().unwrap());
        let messages = Message::all(&run);
        match self.text.lines().next() {
            Some("(* expect: accept *)") => {
                require(run.status == Some(0), || format!("is not accepted: {run:?}"))?;
                self.certificate(&scratch)?;
            }
            Some("(* expect: reject *)") => {
                let is_rejected = run.status == Some(1) && !scratch.path("out.cert").exists();
                require(is_rejected, || format!("is not rejected: {run:?}"))?;
                let marked = self.text.lines().position(|line| line.contains("(* ERROR *)"));
                let first = messages.iter().find(|message| message.is_error());
                require(marked.is_some() && first.map(Message::line) == marked.map(|line| line + 1), || {
                    format!("the first error is not on a line marked (* ERROR *): {}", run.stderr)
                })?;
            }
            _ => return Err("the first line states no verdict".to_owned()),
        }
        self.gives(&messages)?;
        self.says(&messages)?;
        let has_fixes = messages.iter().any(|message| !message.fixes().is_empty());
        if has_fixes || marks(&self.text, "fixed").next().is_some() { self.fixes() } else { Ok(()) }
    }

    fn certificate(&self, scratch: &Scratch) -> Result<(), String> {
        let folder = self.path.parent().unwrap().to_str().unwrap();
        let mut arguments = vec!["out.cert", "--sources", folder];
        // The Basis of Ur/Web is not built in, so it is assumed.
        arguments.extend(self.flags.iter().any(|flag| flag == "--ur-lib").then_some("--allow-assumptions"));
        let verified = scratch.verify(&arguments);
        require(verified.status == Some(0), || format!("does not verify: {verified:?}"))?;
        let printed = scratch.signet(&["il", "out.cert"]);
        require(printed.stdout.contains("claim "), || format!("does not print: {printed:?}"))?;
        let status = marks(&self.text, "run status").next().map(|status| status.parse().unwrap());
        let output = std::fs::read_to_string(self.path.with_extension("out")).ok();
        if status.is_none() && output.is_none() {
            return Ok(());
        }
        let ran = scratch.signet(&["run", "out.cert"]);
        let is_right = ran.status == status.or(Some(0)) && ran.stdout == output.unwrap_or_default();
        require(is_right, || format!("runs wrongly: {ran:?}"))
    }

    fn gives(&self, messages: &[Message]) -> Result<(), String> {
        let found = messages.iter().map(Message::summary).collect::<Vec<_>>().join(", ");
        let stated = marks(&self.text, "gives").next().unwrap_or_default();
        if found != stated && std::env::var_os("SNAPSHOTS").is_some_and(|value| value == "overwrite") {
            let mark = if found.is_empty() { String::new() } else { format!("(* gives: {found} *)\n") };
            std::fs::write(self.path, without_marks(&self.text, "gives") + &mark).unwrap();
            return Ok(());
        }
        require(found == stated, || format!("gives `{found}`, but its last line states `{stated}`"))
    }

    fn says(&self, messages: &[Message]) -> Result<(), String> {
        let words = messages.iter().map(Message::words).collect::<Vec<_>>().join("\n");
        for (mark, is_said) in [("says", true), ("never says", false)] {
            for text in marks(&self.text, mark) {
                require(words.contains(text) == is_said, || format!("fails `{mark}: {text}`:\n{words}"))?;
            }
        }
        Ok(())
    }

    /// Applies each fix to a copy. Its message's code must then be given less often, and no code more often.
    fn fixes(&self) -> Result<(), String> {
        let name = self.path.file_name().unwrap().to_str().unwrap();
        let scratch = Scratch::with(name, &self.text);
        let before = Message::all(&self.check(&scratch, name));
        let count = |messages: &[Message], like: &Message| {
            messages.iter().filter(|other| other.code() == like.code()).count()
        };
        let mut likeliest = Vec::new();
        for message in &before {
            for (rank, fix) in message.fixes().iter().enumerate() {
                scratch.write(name, &self.text).apply(fix);
                let (fixed, run) = (without_marks(&scratch.read(name), "fixed"), self.check(&scratch, name));
                let after = Message::all(&run);
                let is_gone = matches!(run.status, Some(0 | 1))
                    && count(&after, message) < count(&before, message)
                    && after.iter().all(|left| count(&after, left) <= count(&before, left));
                require(is_gone, || format!("a fix of {} leaves\n{fixed}{}", message.summary(), run.stderr))?;
                likeliest.extend((rank == 0).then_some(fixed));
            }
        }
        marks(&self.text, "fixed").try_for_each(|text| {
            let is_offered = likeliest.iter().any(|fixed| fixed.contains(text));
            require(is_offered, || format!("no fix gives `{text}`:\n{}", likeliest.concat()))
        })
    }
}
