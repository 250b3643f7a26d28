//! The command line: outputs, exit statuses and message formats.

use std::process::Stdio;

use serde_json::{Value, json};
use signet_tests::{Run, Scratch, binary, repository};

const GOOD: &str = "fun twice f x = f (f x)\nval four = twice (fn n => n + n) 1\n";
const BAD: &str = "val fine = 1\nval wrong = missing\n";

#[test]
fn a_certificate_is_written_and_both_verifiers_say_the_same() {
    let scratch = Scratch::with("a.sml", GOOD);
    assert!(
        scratch.signet(&["check", "a.sml", "-o", "a.cert"]).succeeds().starts_with("certified: 1 file, ")
    );
    let report = scratch.verify(&["a.cert", "--sources", "."]).succeeds();
    assert!(report.contains("val twice, val four") && report.contains("Int.+"), "{report}");
    assert_eq!(scratch.signet(&["verify", "a.cert", "--sources=."]).succeeds(), report);
    assert_eq!(scratch.signet(&["il", "a.cert"]).succeeds(), scratch.signet(&["il", "a.sml"]).succeeds());
}

#[test]
fn the_same_sources_give_the_same_bytes_wherever_they_are() {
    let source = std::fs::read_to_string(repository("examples/queue.sml")).unwrap().repeat(40);
    let (here, there) = (Scratch::with("a.sml", &source), Scratch::with("deep/er/a.sml", &source));
    here.signet(&["check", "a.sml", "-o", "a.cert"]).succeeds();
    there.signet(&["check", there.path("deep/er/a.sml").to_str().unwrap(), "-o", "a.cert"]).succeeds();
    assert!(here.read("a.cert") == there.read("a.cert"));
}

#[test]
fn a_failed_run_leaves_the_output_as_it_was() {
    let scratch = Scratch::with("a.sml", BAD);
    scratch.write("a.cert", "precious").signet(&["check", "a.sml", "-o", "a.cert"]).fails(1, "error[");
    assert_eq!(scratch.read("a.cert"), "precious");

    let interrupted = signet_certs::write::atomically(&scratch.path("a.cert"), |file| {
        std::io::Write::write_all(file, b"half")?;
        Err(std::io::ErrorKind::StorageFull.into())
    });
    assert!(interrupted.is_err());
    assert_eq!(scratch.read("a.cert"), "precious");
    assert_eq!(std::fs::read_dir(scratch.path("")).unwrap().count(), 2);
}

#[test]
fn no_source_is_written_over() {
    let scratch = Scratch::with("a.sml", GOOD);
    scratch.write("all.mlb", "$(SML_LIB)/basis/basis.mlb a.sml").write("other.sml", GOOD);
    scratch.signet(&["check", "all.mlb", "-o", "./a.sml"]).fails(2, "it is an input of this run");
    scratch.signet(&["audit", "a.sml", "-o", "other.sml"]).fails(2, "it is named as a source file");
    scratch.signet(&["check", "a.sml", "-o", "nowhere/a.cert"]).fails(2, "its folder does not exist");
    assert_eq!([scratch.read("a.sml"), scratch.read("other.sml")], [GOOD; 2]);
}

#[test]
fn bad_usage_has_status_2() {
    let scratch = Scratch::with("a.sml", GOOD);
    Scratch::default().signet(&["check"]).fails(2, "E0006");
    scratch.signet(&["check", "a.sml", "--path", "LIB"]).fails(2, "NAME=DIR");
    scratch.signet(&["check", "a.sml", "--dialect", "ur2008"]).fails(2, "E0003");
    scratch.signet(&["check", "a.sml", "-o", "a.proof"]).succeeds();
    scratch.signet(&["types", "a.proof"]).fails(2, "reads sources, not a certificate");
    scratch.signet(&["il", "a.proof", "a.sml"]).fails(2, "the only file named");
    scratch.verify(&[]).fails(2, "exactly one certificate");
    scratch.verify(&["a.proof", "--source", "."]).fails(2, "no option --source");
    scratch.verify(&["a.proof", "--allow-assumptions=no"]).fails(2, "takes no value");
    scratch.verify(&["a.proof", "--sources", "nowhere"]).fails(2, "no such file");
    scratch.verify(&["missing.cert"]).fails(2, "no such file");
}

#[test]
fn the_two_verifiers_have_the_same_flags() {
    let flags = |help: String| -> Vec<String> {
        let options = help.split("Example").next().unwrap().split_whitespace();
        let mut flags: Vec<_> = options
            .filter(|word| word.starts_with("--") && *word != "--version")
            .map(str::to_owned)
            .collect();
        flags.sort();
        flags
    };
    let scratch = Scratch::default();
    assert_eq!(
        flags(scratch.verify(&["--help"]).succeeds()),
        flags(scratch.signet(&["verify", "--help"]).succeeds())
    );
}

#[test]
fn each_message_format_says_where() {
    let scratch = Scratch::with("a.sml", BAD);
    let errors = |format| scratch.signet(&["check", "a.sml", "--message-format", format]).fails(1, "missing");
    assert!(
        errors("human").contains(" --> a.sml:2:13\n  |\n2 | val wrong = missing\n  |             ^^^^^^^")
    );
    let short = errors("short");
    assert!(short.starts_with("a.sml:2:13: error[E") && short.lines().count() == 1, "{short}");
    let object: Value = serde_json::from_str(&errors("json")).unwrap();
    let fields = ["severity", "file", "line", "column", "end_line", "end_column"].map(|field| &object[field]);
    assert_eq!(json!(fields), json!(["error", "a.sml", 2, 13, 2, 20]));
    let documented = std::fs::read_to_string(repository("docs/cli.md")).unwrap();
    assert!(
        object.as_object().unwrap().keys().all(|field| documented.contains(&format!("`{field}`"))),
        "{object}"
    );
}

#[test]
fn timings_keep_to_the_message_format() {
    let scratch = Scratch::with("a.sml", GOOD);
    assert!(scratch.signet(&["check", "a.sml", "--timings"]).fails(0, " ms  total\n").contains("kernel"));
    let object = scratch.signet(&["check", "a.sml", "--timings", "--message-format", "json"]).stderr;
    assert!(serde_json::from_str::<Value>(&object).unwrap()["timings"][0]["ms"].is_number());
}

#[test]
fn colour_is_for_terminals_or_on_request() {
    let scratch = Scratch::with("a.sml", BAD);
    let is_coloured = |flags: &[&str], variables: &[(&str, &str)]| {
        let mut command = scratch.command(binary("signet"));
        Run::of(command.args(["check", "a.sml"]).args(flags).envs(variables.iter().copied()))
            .stderr
            .contains('\x1b')
    };
    assert!(!is_coloured(&[], &[]));
    assert!(is_coloured(&["--color", "always"], &[]));
    assert!(is_coloured(&[], &[("CLICOLOR_FORCE", "1")]));
    assert!(!is_coloured(&[], &[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")]));
}

#[test]
fn a_source_cannot_drive_the_terminal() {
    let active = "\x1b[2J\u{9b}\u{202e}\x07";
    let name = format!("a{active}.sml");
    let scratch = Scratch::with(&name, format!("(* {active} *) val x = missing\n"));
    let mut texts: Vec<_> = ["human", "short"]
        .map(|format| scratch.signet(&["check", &name, "--message-format", format]).fails(1, "missing"))
        .into();
    scratch
        .write(&name, format!("val x = (* {active} *) \"\\027\"\n"))
        .signet(&["check", &name, "-o", "a.cert"])
        .succeeds();
    texts.extend([
        scratch.read("a.cert"),
        scratch.verify(&["a.cert"]).succeeds(),
        scratch.signet(&["il", &name]).succeeds(),
    ]);
    texts.push(scratch.signet(&["explain", &name, "--name", "x"]).succeeds());
    for text in texts {
        assert!(!text.contains(['\x1b', '\u{9b}', '\u{202e}', '\x07']), "{text:?}");
    }
}

#[test]
fn a_closed_pipe_changes_no_status() {
    let scratch = Scratch::with("good.sml", GOOD);
    scratch.write("bad.sml", BAD).signet(&["check", "good.sml", "-o", "a.cert"]).succeeds();
    let runs: [(&str, &[&str], i32); 6] = [
        ("signet", &["il", "good.sml"], 0),
        ("signet", &["check", "bad.sml", "--timings"], 1),
        ("signet", &["completions", "bash"], 0),
        ("signet", &["--help"], 0),
        ("signet-verify", &["a.cert"], 0),
        ("signet-verify", &["good.sml"], 1),
    ];
    for (program, arguments, status) in runs {
        let closed = || Stdio::from(std::io::pipe().unwrap().1);
        let ended = scratch
            .command(binary(program))
            .args(arguments)
            .stdout(closed())
            .stderr(closed())
            .status()
            .unwrap();
        assert_eq!(ended.code(), Some(status), "{program} {arguments:?}");
    }
}

#[test]
fn every_command_has_an_example_and_is_completed() {
    let scratch = Scratch::default();
    let (help, script) =
        (scratch.signet(&["--help"]).succeeds(), scratch.signet(&["completions", "fish"]).succeeds());
    let commands =
        help.split("Commands:\n").nth(1).unwrap().lines().map_while(|line| line.split_whitespace().next());
    let commands: Vec<_> = commands.filter(|command| *command != "help").collect();
    assert!(commands.len() >= 8, "{commands:?}");
    let manual = std::fs::read_to_string(repository("docs/cli.md")).unwrap();
    for command in commands {
        assert!(
            scratch.signet(&[command, "--help"]).succeeds().contains(&format!("  signet {command}")),
            "{command}"
        );
        assert!(
            script.contains(&format!("\"{command}\"")) && manual.contains(&format!("| `signet {command}")),
            "{command}"
        );
    }
}

#[test]
fn a_file_of_poly_ml_is_a_source() {
    let scratch = Scratch::with("a.ML", GOOD);
    scratch.write("b.sml", GOOD).signet(&["check", "a.ML"]).succeeds();
    scratch.signet(&["check", "b.sml", "-o", "a.ML"]).fails(2, "named as a source");
    assert_eq!(scratch.read("a.ML"), GOOD);
}

#[test]
fn a_report_does_not_replace_a_certificate() {
    let scratch = Scratch::with("a.sml", GOOD);
    scratch
        .write("a.cert", "kept")
        .signet(&["audit", "a.sml", "-o", "a.cert"])
        .fails(2, "names a certificate");
    assert_eq!(scratch.read("a.cert"), "kept");
}

#[test]
fn a_dash_is_standard_output() {
    let scratch = Scratch::with("a.sml", GOOD);
    scratch.write("-", "kept").signet(&["check", "a.sml", "-o", "a.cert"]).succeeds();
    assert_eq!(scratch.signet(&["check", "a.sml", "-o", "-"]).succeeds(), scratch.read("a.cert"));
    assert_eq!(scratch.read("-"), "kept");
}

#[test]
fn a_size_may_have_a_unit() {
    let scratch = Scratch::with("a.sml", " ".repeat(2048));
    scratch.signet(&["check", "a.sml", "--max-file-size", "1K"]).fails(1, "1024 bytes");
    scratch
        .signet(&["check", "a.sml", "--max-file-size", "2KiB", "--max-memory", "1G", "-o", "a.cert"])
        .succeeds();
    scratch.verify(&["a.cert", "--max-memory", "64m"]).succeeds();
    for bad in ["1T", "G", "1.5G", "99999999999G"] {
        scratch.verify(&["a.cert", "--max-memory", bad]).fails(2, "K, M or G");
    }
}

#[test]
fn the_page_of_a_code_is_printed_as_plain_text() {
    let page = |code| Scratch::default().signet(&["explain", code]).succeeds();
    let memory = page("E0021");
    assert!(memory.contains("than the limit allows") && !memory.contains("```"), "{memory}");
    assert!(memory.contains("With `run --max-memory 50M`:\n    fun grow"), "{memory}");
    assert!(page("E0906").contains("In old/a.sml:\n    val x = 1\n"));
}
