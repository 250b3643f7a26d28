//! Odd names, links, pipes and interrupts.

#![cfg(unix)]

use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::process::ExitStatusExt;

use signet_tests::{Run, Scratch, binary, each};

/// Runs a shell command that has the two binaries as `$0` and `$1`.
fn shell(scratch: &Scratch, script: &str) -> Run {
    Run::of(scratch.command("sh").args(["-c", script]).args([binary("signet"), binary("signet-verify")]))
}

#[test]
fn invisible_characters_in_a_project_file_are_white_space() {
    let scratch = Scratch::with("a.sml", "val n = size \"\"");
    for odd in ['\u{a0}', '\u{200b}', '\u{feff}'] {
        scratch
            .write("a.cm", format!("\n{odd}Group{odd}is a.sml{odd}"))
            .signet(&["check", "a.cm"])
            .succeeds();
        scratch
            .write("a.mlb", format!("\n{odd}$(SML_LIB)/basis/basis.mlb{odd}a.sml"))
            .signet(&["check", "a.mlb"])
            .succeeds();
    }
    scratch.write("a.cm", "Gro\u{200b}up is").signet(&["check", "a.cm"]).fails(1, "U+200B");
}

#[test]
fn a_member_with_the_wrong_case_or_separator_names_the_file() {
    let scratch = Scratch::with("src/Util.sml", "");
    for (name, text) in
        [("a.mlb", "src\\Util.sml"), ("a.mlb", "Src/util.sml"), ("a.cm", "Group is src\\util.sml")]
    {
        scratch.write(name, text).signet(&["check", name]).fails(1, "src/Util.sml");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_name_that_is_not_utf8_gets_no_certificate() {
    let (scratch, name) = (Scratch::default(), OsStr::from_bytes(b"caf\xe9.sml"));
    std::fs::write(scratch.path("").join(name), "val x = 1").unwrap();
    Run::of(scratch.command(binary("signet")).arg("check").arg(name)).succeeds();
    Run::of(scratch.command(binary("signet")).args(["check", "-o", "a.cert"]).arg(name))
        .fails(2, "is not UTF-8");
    assert_eq!(std::fs::read_dir(scratch.path("")).unwrap().count(), 1);
}

#[test]
fn a_link_to_a_source_is_not_written_through() {
    let scratch = Scratch::with("a.sml", "val x = 1");
    scratch.write("other.sml", "val y = 2");
    std::os::unix::fs::symlink("other.sml", scratch.path("a.cert")).unwrap();
    scratch.signet(&["check", "a.sml", "-o", "a.cert"]).fails(2, "a link to a source");
    assert_eq!(scratch.read("other.sml"), "val y = 2");
}

#[test]
fn a_certificate_goes_through_a_pipe() {
    let scratch = Scratch::with("a.sml", "val x = 1");
    for verifier in ["\"$0\" verify", "\"$1\""] {
        let report =
            shell(&scratch, &format!("\"$0\" check a.sml -o - | {verifier} - --sources .")).succeeds();
        assert!(report.starts_with("verified -: "), "{report}");
        shell(&scratch, &format!("\"$0\" check a.sml -o - | {verifier} - --max-file-size 9"))
            .fails(1, "E0004");
    }
}

/// A run that ends before the signal comes proves nothing, so it is tried again.
#[test]
fn an_interrupted_write_leaves_nothing() {
    let scratch = Scratch::with("a.sml", each(5_000, "fun f# x = (x, [#])"));
    let names = || std::fs::read_dir(scratch.path("")).unwrap().map(|entry| entry.unwrap().file_name());
    let was_interrupted = |_| {
        let mut child =
            scratch.command(binary("signet")).args(["audit", "a.sml", "-o", "a.html"]).spawn().unwrap();
        while !names().any(|name| name.as_bytes().starts_with(b".signet-"))
            && child.try_wait().unwrap().is_none()
        {}
        if child.try_wait().unwrap().is_none() {
            shell(&scratch, &format!("kill -INT {}", child.id())).succeeds();
        }
        let is_stopped = child.wait().unwrap().signal() == Some(2);
        is_stopped & std::fs::remove_file(scratch.path("a.html")).is_err()
    };
    assert!((0..20).any(was_interrupted));
    assert_eq!(names().collect::<Vec<_>>(), ["a.sml"]);
}

#[test]
fn a_usage_error_obeys_the_choice_of_colour() {
    let scratch = Scratch::default();
    for (choice, is_coloured) in [("never", false), ("always", true)] {
        let mut command = scratch.command(binary("signet"));
        let run = Run::of(command.env("CLICOLOR_FORCE", "1").args(["check", "--wrong", "--color", choice]));
        assert_eq!(run.fails(2, "--wrong").contains('\x1b'), is_coloured);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn help_that_cannot_be_written_is_an_error() {
    for command in ["\"$0\" --help", "\"$0\" check --help", "\"$0\" --version", "\"$1\" --help"] {
        shell(&Scratch::default(), &format!("{command} > /dev/full")).fails(2, "cannot write");
    }
}
