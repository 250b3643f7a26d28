//! A program written against the first release: its library, its commands and flags, and its JSON fields.
//!
//! Every later release must pass this as it stands. Add to it, and change nothing.

use std::collections::BTreeSet;

use serde_json::Value;
use signet_certs::text::{self, Encoding};
use signet_certs::{Certificate, Digest, Fault, Mismatch, Rejection, Source, SourceFolder};
use signet_common::{Session, Severity};
use signet_kernel::syntax::{Base, Con, Step};
use signet_kernel::{Bump, Checker, Limits, Reason, Rule};
use signet_tests::Scratch;

#[test]
fn the_library_takes_a_source_to_a_verified_certificate() {
    let (scratch, arena) = (Scratch::with("a.sml", "val n = size \"four\"\n"), Bump::new());
    let (mut session, mut options) = (Session::new(&arena), signet_sml::Options::default());
    (options.dialect, options.print_types) = (Some(signet_sml::Dialect::Sml97), true);
    let output = signet_sml::elaborate(&mut session, &[scratch.path("a.sml")], &options).unwrap();
    assert_eq!((output.types.as_deref(), session.diagnostics.errors()), (Some("val n : int\n"), 0));

    let (steps, file) = (session.builder.finish(), &session.sources.files()[0]);
    let mut certificate = Certificate::new(session.symbols.table(), steps);
    let digest = Digest::of_source(&file.text, file.encoding);
    certificate.sources.push(Source { path: "a.sml".to_owned(), digest });
    scratch.write("a.cert", signet_certs::write::to_string(&certificate));

    let (text, encoding) = text::decode(text::read_bytes(&scratch.path("a.cert"), 1 << 20).unwrap()).unwrap();
    let mut read = signet_certs::read(&text, &arena).unwrap();
    let verify = |read: &Certificate| {
        let arena = Bump::new();
        signet_certs::verify(read, &mut Checker::new(&arena, Limits::new(1000, 1000)), &arena)
    };
    let [assumed] = verify(&read).unwrap()[..] else { panic!("expected one assumption") };
    assert_eq!((read.name(assumed.assumption.name), assumed.built_in), ("String.size", true));
    assert_eq!(encoding, Encoding::Utf8);

    let mut folder = SourceFolder::open(&scratch.path(""), &read.sources).unwrap();
    assert_eq!(folder.read(&read.sources[0], text::MAX_SOURCE_SIZE).unwrap(), file.text);
    let other = Source { path: "a.sml".to_owned(), digest: Digest::of("") };
    assert!(matches!(folder.read(&other, text::MAX_SOURCE_SIZE), Err(Mismatch::Changed)));

    let string = read.steps.iter_mut().find(|step| **step == Step::Con(Con::Base(Base::String))).unwrap();
    *string = Step::Con(Con::Base(Base::Char));
    let Err(Rejection::Derivation(refusal)) = verify(&read) else { panic!("expected a refusal") };
    assert_eq!((refusal.rule, refusal.reason), (Rule::TermApp, Reason::TypeMismatch));
    assert_eq!(signet_certs::read("val", &arena).unwrap_err().fault, Fault::NotACertificate);
}

#[test]
fn the_library_locates_an_error() {
    let (scratch, arena) = (Scratch::with("a.ur", "val n = 1\nval m = missing\n"), Bump::new());
    let (mut session, mut options) = (Session::new(&arena), signet_ur::Options::default());
    options.dialect = signet_ur::Dialect::Current;
    signet_ur::elaborate(&mut session, &[scratch.path("a.ur")], &options).unwrap();
    let [error] = session.diagnostics.sorted()[..] else { panic!("expected one error") };
    let place = session.sources.locate(error.span.start).unwrap();
    assert_eq!((error.severity(), place.line, place.column), (Severity::Error, 2, 9));
    assert!(error.message.contains("missing") && session.sources.file(place.file).path.ends_with("a.ur"));
}

#[test]
fn every_command_keeps_its_flags() {
    const LIMITS: &str = "--max-file-size --max-memory --max-depth --max-work";
    const INPUTS: &str =
        "--dialect --ur-lib --path --define -D --message-format --color --timings --max-nesting --max-types";
    let scratch = Scratch::default();
    let help = |command| scratch.signet(&[command, "--help"]).succeeds();
    for (help, flags) in [
        (help("check"), format!("--output -o --quiet -q {INPUTS} {LIMITS}")),
        (help("types"), format!("{INPUTS} {LIMITS}")),
        (help("il"), format!("{INPUTS} {LIMITS}")),
        (help("lower"), format!("{INPUTS} {LIMITS}")),
        (help("run"), format!("--fuel {INPUTS} {LIMITS}")),
        (help("explain"), format!("--at --name --depth --format --sources {INPUTS} {LIMITS}")),
        (help("audit"), format!("--output -o --sources {INPUTS} {LIMITS}")),
        (help("soundness"), "--seed --cases --against --output -o".to_owned()),
        (help("completions"), "bash elvish fish powershell zsh".to_owned()),
        (help("verify"), format!("--sources --allow-assumptions {LIMITS}")),
        (scratch.verify(&["--help"]).succeeds(), format!("--sources --allow-assumptions {LIMITS}")),
    ] {
        let listed: BTreeSet<_> = help.split([' ', ',', ']', '\n']).collect();
        let missing: Vec<_> = flags.split(' ').filter(|flag| !listed.contains(flag)).collect();
        assert!(missing.is_empty(), "{missing:?} are not in:\n{help}");
    }
}

/// Each of `fields` is in one of `objects`, with a value that passes `test`.
#[track_caller]
fn have(objects: &[&Value], fields: &str, test: fn(&Value) -> bool) {
    for field in fields.split(' ') {
        assert!(objects.iter().any(|object| object.get(field).is_some_and(test)), "{field}: {objects:?}");
    }
}

#[test]
fn a_diagnostic_keeps_its_fields() {
    let scratch =
        Scratch::with("a.sml", "structure A : sig val x : int end = struct val x = () end\nval y = sise");
    let lines = scratch.signet(&["check", "a.sml", "--message-format", "json", "--timings"]).stderr;
    let lines: Vec<Value> = lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let [mismatch, unbound, timings] = &lines[..] else { panic!("expected three objects: {lines:?}") };
    for place in [mismatch, &mismatch["labels"][0]] {
        have(&[place], "file message", Value::is_string);
        have(&[place], "line column end_line end_column", Value::is_u64);
    }
    have(&[unbound], "severity code help", Value::is_string);
    have(&[unbound], "labels notes", Value::is_array);
    have(&[&timings["timings"][0]], "phase", Value::is_string);
    have(&[&timings["timings"][0]], "ms", Value::is_number);
}

#[test]
fn an_explanation_keeps_its_fields() {
    let program = "structure A :> sig type t val x : t end = struct type t = int val x = 1 end
val n = length [A.x]";
    let scratch = Scratch::with("a.sml", program);
    let forged = ["int", "lit \"\"", "struct v:x 1", "sig - v:x 0", "claim 2 3"];
    scratch.write("forged.cert", signet_tests::certificate(forged));
    let objects = [
        &["a.sml", "--name", "A"][..],
        &["a.sml", "--name", "A.x"],
        &["a.sml", "--name", "A.t"],
        &["a.sml", "--at", "a.sml:2:1"],
        &["a.sml", "--at", "a.sml:2:9"],
        &["forged.cert"],
    ]
    .map(|target| scratch.signet(&[&["explain", "--format", "json"], target].concat()).stdout)
    .map(|text| serde_json::from_str::<Value>(&text).unwrap());
    have(&objects.each_ref(), "at source il type kind signature", Value::is_string);
    have(&objects.each_ref(), "declares inserted hides seen_through refused note", Value::is_array);
    let root = [objects[0]["derivation"].as_array().unwrap().last().unwrap()];
    have(&root, "id step", Value::is_u64);
    have(&root, "rule judgment", Value::is_string);
    have(&root, "premises", Value::is_array);
    have(&root, "holds", Value::is_boolean);
}
