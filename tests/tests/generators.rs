//! Generated sources. A script stands for the generator, so that the tests need none.

#![cfg(unix)]

use std::os::unix::fs::PermissionsExt;
use std::time::Duration;

use signet_tests::{Run, Scratch, binary};

/// Wraps the last line of its input in a structure, and counts its runs.
const GENERATOR: &str = r#"#!/bin/sh
echo run >> "${0%/*}/runs"
while read -r line; do action=$line; done < "$1"
case $action in *refused*) echo "$1, line 2: Error: no such rule"; exit 1;; esac
printf 'structure Lexer = struct\n\n\nval table = Unsafe.Vector.sub\nval n : int = %s end' "$action" > "$1.sml"
"#;

struct Project(Scratch);

impl Project {
    fn new(action: &str) -> Self {
        let scratch = Scratch::with("bin/ml-lex", GENERATOR);
        std::fs::set_permissions(scratch.path("bin/ml-lex"), PermissionsExt::from_mode(0o755)).unwrap();
        scratch.write("bin/runs", "").write("p/my calc.lex", format!("%%\n{action}\n"));
        scratch.write("p/a.cm", "Group is \"my calc.lex\"");
        scratch.write("p/a.mlb", "$(SML_LIB)/basis/basis.mlb \"my calc.lex.sml\"");
        Self(scratch)
    }

    fn check_with(&self, path: impl AsRef<std::ffi::OsStr>, arguments: &[&str]) -> Run {
        let mut command = self.0.command(binary("signet"));
        command.env("PATH", path).env("XDG_CACHE_HOME", self.0.path("cache"));
        Run::of(command.args(["check", "--message-format", "short"]).args(arguments))
    }

    fn check(&self, arguments: &[&str]) -> Run {
        self.check_with(self.0.path("bin"), arguments)
    }

    fn runs(&self) -> usize {
        self.0.read("bin/runs").lines().count()
    }

    fn write_output(&self, text: &str, age: Duration) {
        self.0.write("p/my calc.lex.sml", text);
        let file = std::fs::File::options().write(true).open(self.0.path("p/my calc.lex.sml")).unwrap();
        let grammar = self.0.path("p/my calc.lex").metadata().unwrap();
        file.set_modified(grammar.modified().unwrap() - age).unwrap();
    }
}

#[test]
fn a_missing_output_is_made_once_and_outside_the_project() {
    let project = Project::new("(1 + 2)");
    for root in ["p/a.cm", "p/a.mlb"] {
        project.check(&[root, "-o", "a.cert"]).succeeds();
        let report = project.0.verify(&["a.cert", "--sources", "."]).succeeds();
        assert!(
            report.contains(" $(GENERATED)/my calc.lex.sml (external") && report.contains(" p/my calc.lex\n")
        );
    }
    assert_eq!((project.runs(), std::fs::read_dir(project.0.path("p")).unwrap().count()), (1, 3));
    project.0.write("p/my calc.lex", "%%\n(3)\n");
    project.check(&["p/a.cm"]).succeeds();
    assert_eq!(project.runs(), 2);
}

#[test]
fn an_output_is_used_unless_it_is_stale() {
    let project = Project::new("(1)");
    project.write_output("structure Lexer = Old", Duration::from_millis(200));
    project.check(&["p/a.cm"]).fails(1, "`Old`");
    assert_eq!(project.runs(), 0);
    project.write_output("structure Lexer = Old", Duration::from_secs(60));
    project.check(&["p/a.cm"]).succeeds();
    project.check(&["p/a.cm", "--no-generate"]).fails(1, "warning[W0206]");
}

#[test]
fn errors_point_at_the_grammar() {
    Project::new("(1 + gone)").check(&["p/a.cm"]).fails(1, "p/my calc.lex:2:6: error[E0301]");
    let refusal =
        "p/my calc.lex:2:1: error[E0207]: `ml-lex` refuses `p/my calc.lex`: `my calc.lex, line 2: Error";
    assert_eq!(Project::new("refused").check(&["p/a.mlb"]).fails(1, refusal).lines().count(), 1);
}

#[test]
fn nothing_runs_against_the_flag_or_from_a_relative_folder() {
    let project = Project::new("(1)");
    project.check(&["p/a.cm", "--no-generate"]).fails(1, "error[E0207]");
    project.check_with("bin", &["p/a.cm"]).fails(1, "error[E0207]");
    project.0.write("p/shell.cm", "Group is out.sml : shell (source:a.cm ml-lex %s)\n made.sml : make");
    project.check(&["p/shell.cm"]).fails(1, "out.sml");
    assert_eq!(project.runs(), 0);
}

#[test]
fn without_a_generator_the_message_says_what_to_install() {
    let project = Project::new("(1)");
    let mut command = project.0.command(binary("signet"));
    Run::of(command.env("PATH", project.0.path("p")).args(["check", "p/a.mlb"]))
        .fails(1, "`apt install ml-lex`");
}
