//! The programs in `tests/cases`, through the real binaries.
//!
//! A case starts with `(* expect: accept *)` or `(* expect: reject *)`. An accepted one must give a certificate that the
//! stand-alone verifier accepts, and print `NAME.out` if that is beside it. A rejected one must have its first error on the line
//! marked `(* ERROR *)`, and get no certificate.

use std::path::Path;

use signet_tests::{Run, Scratch, all, files};

fn case(path: &Path) -> Result<(), String> {
    let text = String::from_utf8_lossy(&std::fs::read(path).unwrap()).into_owned();
    let (scratch, name) = (Scratch::default(), path.to_str().unwrap());
    let require = |run: Run, holds: &dyn Fn(&Run) -> bool| {
        if holds(&run) { Ok(()) } else { Err(format!("{name}: {run:?}")) }
    };
    let checked = scratch.signet(&["check", name, "--message-format", "short", "-o", "out.cert"]);
    match text.lines().next() {
        Some("(* expect: accept *)") => {
            require(checked, &|run| run.status == Some(0))?;
            let folder = path.parent().unwrap().to_str().unwrap();
            require(scratch.verify(&["out.cert", "--sources", folder]), &|run| run.status == Some(0))?;
            require(scratch.signet(&["il", "out.cert"]), &|run| run.stdout.contains("claim "))?;
            match std::fs::read_to_string(path.with_extension("out")) {
                Ok(output) => require(scratch.signet(&["run", "out.cert"]), &|run| {
                    run.status == Some(0) && run.stdout == output
                }),
                Err(_) => Ok(()),
            }
        }
        Some("(* expect: reject *)") => {
            let marked = text.lines().position(|line| line.contains("(* ERROR *)"));
            let place = marked.map_or(format!("{name}:"), |line| format!("{name}:{}:", line + 1));
            require(checked, &|run| {
                let first = run.stderr.lines().find(|line| line.contains(": error["));
                run.status == Some(1)
                    && first.is_some_and(|line| line.starts_with(&place))
                    && !scratch.path("out.cert").exists()
            })
        }
        _ => Err(format!("{name}: the first line states no verdict")),
    }
}

#[test]
fn every_case_gets_its_verdict() {
    all(files("tests/cases", &["sml", "mtc", "ur"]), |path| case(&path));
}
