//! Finding a project's root, and `signet.toml`.

use signet_tests::Scratch;

fn project(files: &[(&str, &str)]) -> Scratch {
    let scratch = Scratch::default();
    files.iter().for_each(|(name, text)| _ = scratch.write(name, text));
    scratch
}

/// The root that is chosen in the folder `sml-json` among these files, which are empty or import what follows `>`.
fn root(files: &str) -> String {
    let scratch = Scratch::default();
    for file in files.split(' ') {
        let (name, import) = file.split_once('>').unwrap_or((file, ""));
        let text = match name.rsplit('.').next() {
            Some("cm") => format!("Group is {import}"),
            Some("sml") if !import.is_empty() => format!("use \"{import}\";"),
            _ => import.to_owned(),
        };
        scratch.write(&format!("sml-json/{name}"), text);
    }
    let said = scratch.signet(&["check", "sml-json", "--message-format", "short"]).stderr;
    said.lines().next().unwrap().replace("sml-json/", "")
}

#[test]
fn each_rule_narrows_the_candidates() {
    for (files, chosen) in [
        ("a.mlb b.sml", "a.mlb"),
        ("tests/all.mlb lib/deep/down/a.mlb", "lib/deep/down/a.mlb"),
        ("a.mlb a-test.mlb>a.mlb", "a.mlb"),
        ("tests/a.mlb", "tests/a.mlb"),
        ("a.mlton.mlb a.mlkit.mlb", "a.mlton.mlb"),
        ("b.cm src/sources.cm", "b.cm"),
        ("sources.mlb a.mlb>sources.mlb", "a.mlb"),
        ("a.mlb>(*b.mlb*) b.mlb>a.mlb", "b.mlb"),
        ("sources.mlb json.mlb", "json.mlb"),
        ("a.cm main.cm sources.cm", "sources.cm"),
        ("a-nonposix.mlb a.cm a.mlb", "a.mlb"),
        ("a.cm a.mlb>generated.mlb", "a.cm"),
        ("a.sml test.sml>a.sml", "test.sml"),
        ("Main.sml ml_bind.sml", "ml_bind.sml"),
        ("a.ur a.urs", "a.ur"),
        (".hidden/a.mlb b.sml", "b.sml"),
    ] {
        assert_eq!(root(files), format!("checking {chosen}"), "{files}");
    }
}

#[test]
fn candidates_that_are_alike_are_listed() {
    assert!(
        root("a.mlb b.cm")
            .ends_with("error[E0006]: several files could be the root of the project: a.mlb, b.cm")
    );
    assert!(root("a.sml b.sml").ends_with(": a.sml, b.sml"));
    assert!(root("x/sources.cm y/sources.cm").ends_with(": x/sources.cm, y/sources.cm"));
    Scratch::with("notes.txt", "").signet(&["check"]).fails(2, "holds no project file");
}

const WIDE: [(&str, &str); 3] = [
    ("src/a.mlb", "$(SML_LIB)/basis/basis.mlb $(LIB)/wide.sml"),
    ("src/b.mlb", ""),
    ("lib/wide.sml", "val n : Int64.int = size \"\""),
];

#[test]
fn settings_hold_from_any_folder_of_the_project() {
    let scratch = project(&WIDE);
    scratch.write(
        "signet.toml",
        "roots = 'src/a.mlb'\ndefault-type = ['int64']\nquiet = true\n[path]\nLIB = 'lib'",
    );
    for arguments in [&["check"][..], &["check", "."], &["check", "src/a.mlb"]] {
        let run = scratch.signet(arguments);
        assert_eq!(run.stderr, "checking src/a.mlb, with the settings of signet.toml\n");
        assert_eq!(run.succeeds(), "");
    }
    let mut inside = scratch.command(signet_tests::binary("signet"));
    let types = signet_tests::Run::of(inside.current_dir(scratch.path("lib")).arg("types")).succeeds();
    assert_eq!(types, "val n : int\n");
    scratch.signet(&["check", "src"]).fails(2, "E0006");
}

#[test]
fn the_command_line_wins() {
    let scratch = project(&WIDE);
    scratch.write(
        "signet.toml",
        "roots = 'src/a.mlb'\ndefault-type = 'int64'\nmessage-format = 'json'\npath = 'LIB=lib'",
    );
    let said = scratch.signet(&["check"]).stderr;
    assert_eq!(said, "{\"roots\":[\"src/a.mlb\"],\"settings\":\"signet.toml\"}\n");
    scratch
        .signet(&["check", "--default-type", "int32", "--message-format", "short"])
        .fails(1, "wide.sml:1:21: error");
}

#[test]
fn each_fault_of_the_settings_is_located() {
    for (text, fault) in [
        ("dialet = 'mlton'", "1:1: error[E0007]: unknown key `dialet`"),
        ("\ndialect = 'caml'", "2:11: error[E0007]: `caml` is not a value of `dialect`"),
        ("dialect = ['mlton']", "1:11: error[E0007]: `dialect` takes one value"),
        ("timings = 1", "1:11: error[E0007]: `timings` is `true` or `false`"),
        ("roots = ['gone.mlb']", "1:10: error[E0007]: the root gone.mlb is not a file"),
        ("max-work = 1.5", "1:12: error[E0007]: expected a string"),
        ("roots = [", "error[E0007]"),
    ] {
        let scratch = project(&[("a.sml", ""), ("signet.toml", text)]);
        scratch.signet(&["check", "a.sml", "--message-format", "short"]).fails(2, fault);
    }
}

#[test]
fn settings_cannot_write_run_or_trust() {
    for text in ["output = 'a.txt'", "against = 'poly'", "allow-assumptions = true", "sources = '.'"] {
        let scratch = project(&[("a.sml", ""), ("signet.toml", text)]);
        scratch.signet(&["check"]).fails(2, "signet.toml cannot set");
        assert!(!scratch.path("a.txt").exists());
    }
}

#[test]
fn a_certificate_is_not_read_under_settings() {
    let scratch = project(&[("a.sml", "val f = _import \"f\" : int -> int;")]);
    scratch.signet(&["check", "-o", "a.cert"]).succeeds();
    scratch.write("signet.toml", "allow-assumptions = true");
    scratch.signet(&["verify", "a.cert"]).fails(1, "E0905");
    scratch.signet(&["il", "a.cert"]).succeeds();
}

#[test]
fn settings_outside_the_repository_do_not_count() {
    let scratch = project(&[("signet.toml", "broken"), ("repo/.git/HEAD", ""), ("repo/a.sml", "")]);
    scratch.signet(&["check", "repo/a.sml"]).succeeds();
}
