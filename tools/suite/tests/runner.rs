//! The runner, with the kernel and with verifiers that are wrong.

use std::process::Command;

/// The exit status and the output of `signet-suite`, run at the root of the repository.
fn suite(arguments: &[&str]) -> (i32, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_signet-suite"));
    let output =
        command.args(arguments).current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../..")).output().unwrap();
    (output.status.code().unwrap(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
}

/// Runs a shell script as the verifier, on one case to accept and one to refuse.
#[cfg(unix)]
fn with_script(flags: &[&str], script: &str) -> (i32, String) {
    let cases = ["run", "tests/verifier/rules/rows.cases", "--only", "rows/commutativity/"];
    suite(&[&cases, flags, &["--", "sh", "-c", script, "verifier"]].concat())
}

#[test]
fn the_kernel_gives_every_published_verdict() {
    let (status, report) = suite(&["run", "tests/verifier", "tests/frozen"]);
    assert_eq!(status, 0, "{report}");
}

#[test]
#[cfg(unix)]
fn a_verifier_that_always_gives_one_verdict_fails() {
    let (status, report) = with_script(&[], "exit 0");
    assert_eq!(status, 1);
    assert!(report.starts_with("rows/commutativity/2\n  expected: refuse step "), "{report}");
    assert!(
        report.ends_with("  found:    accept\nagreed on 1 of 2 cases: 1 accepted, 0 refused\n"),
        "{report}"
    );
    let (status, report) = with_script(&[], "echo no >&2; exit 1");
    assert_eq!(status, 1);
    assert!(report.contains("rows/commutativity/1\n  expected: accept\n  found:    refuse no\n"), "{report}");
}

#[test]
#[cfg(unix)]
fn a_crash_or_a_hang_is_no_refusal() {
    for (flags, script) in
        [(&[][..], "exit 127"), (&["--batch"], "exit 1"), (&["--timeout", "0"], "exec sleep 9")]
    {
        let (status, report) = with_script(flags, script);
        assert_eq!((status, report.matches("no verdict").count()), (1, 2), "{report}");
    }
}

#[test]
#[cfg(unix)]
fn a_batch_gives_a_line_for_each_file() {
    let report = with_script(&["--batch"], "test $# = 2 && echo accept && echo refuse it is wrong");
    assert_eq!(report, (0, "agreed on 2 of 2 cases: 1 accepted, 1 refused\n".to_owned()));
}

#[test]
fn running_nothing_is_an_error() {
    assert_eq!(suite(&["run", "tests/frozen", "--only", "no such case"]).0, 2);
    assert_eq!(suite(&["run", "tests/frozen", "--", "no-such-verifier"]).0, 2);
    let (status, report) = suite(&["run", "README.md"]);
    assert!(status == 2 && report.contains("README.md:1: expected `;; NAME accept`"), "{report}");
}

#[test]
fn generated_cases_depend_on_the_seed_and_read_back() {
    let generate = |seed| suite(&["generate", "tests/verifier/rules", "--cases", "100", "--seed", seed]).1;
    let cases = generate("5");
    assert!(cases == generate("5") && cases != generate("6"));
    for part in
        [";; program/", ";; forged-program/", ";; question/", ";; forged-case/", " accept\n", " refuse step "]
    {
        assert!(cases.contains(part), "{part}");
    }
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, cases).unwrap();
    let (status, report) = suite(&["run", file.path().to_str().unwrap()]);
    assert!(status == 0 && report.starts_with("agreed on 100 of 100 cases"), "{report}");
}
