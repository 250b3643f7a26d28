//! The published cases for `docs/format.md`: the syntax of records, and the built-in libraries.

use std::fmt::Write;

use signet_certs::write::seal;
use signet_kernel::{Bump, Checker, Limits};

const HEADER: &str = "(signet-certificate 1)\n";
const DIGEST: &str = "e7c1e7c1e7c1e7c1e7c1e7c1e7c1e7c1e7c1e7c1e7c1e7c1e7c1e7c1e7c1e7c1";
const EMPTY: &str = "(0 struct)\n(1 sig -)\n(2 claim 0 1)\n";

/// These steps, which ` & ` separates, and an empty claim.
fn steps(steps: &str) -> String {
    let count = steps.split(" & ").count();
    let steps = format!("{steps} & struct & sig - & claim {count} {}", count + 1);
    let records: String =
        steps.split(" & ").zip(0..).map(|(step, number)| format!("({number} {step})\n")).collect();
    seal(&format!("{HEADER}{records}"))
}

/// One step that nothing reaches, so that only its syntax counts. It may refer to step 0.
fn step(step: &str) -> String {
    steps(&format!("int & {step}"))
}

fn records(records: &str) -> String {
    seal(&format!("{HEADER}{records}"))
}

fn source(path: &str) -> String {
    records(&format!("(source \"{path}\" \"{DIGEST}\")\n{EMPTY}"))
}

fn positions(at: &str) -> String {
    records(&format!("(source \"a.sml\" \"{DIGEST}\")\n{EMPTY}(at {at})\n"))
}

/// An empty program, with one change to its text after it was sealed.
fn altered(change: &str) -> String {
    let (old, new) = change.split_once(" => ").unwrap();
    records(EMPTY).replacen(old, new, 1)
}

/// A name, how to make a certificate, what to make accepted ones of, and what to make refused ones of.
type Group = (&'static str, fn(&str) -> String, &'static [&'static str], &'static [&'static str]);

#[rustfmt::skip]
const FORMAT: &[Group] = &[
    ("header", |header| seal(&format!("{header}\n{EMPTY}")), &["(signet-certificate 1)"],
        &["(signet-certificate 2)", "(signet-certificate 01)", "(signet-certificate 1 1)", " (signet-certificate 1)", "(signet 1)", ""]),
    ("closing", altered, &["\")\n => \") \t\x0c\n\n"],
        &["(0 struct) => (0 tuple)", "(end \" => (end \"0", "(end => (END", "(end  => (end  ", "\")\n => \")\n(at 0 0 0 0)\n", "\n(end => \n\n(end"]),
    ("order", records, &[EMPTY],
        &["", "(0 struct)\n(1 sig -)\n", "(1 struct)\n(2 sig -)\n(3 claim 1 2)\n", "(0 struct)\n(1 sig -)\n(2 claim 0 1)\n(3 int)\n",
          "(0 struct)\n(1 sig -)\n(2 claim 0 1)\n(3 claim 0 1)\n", "(0 struct) (1 sig -)\n(2 claim 0 1)\n", "(0 struct)\n\n(1 sig -)\n(2 claim 0 1)\n",
          "(0 struct) \n(1 sig -)\n(2 claim 0 1)\n", "(0 struct)\n(01 sig -)\n(2 claim 0 1)\n", "; a comment\n(0 struct)\n(1 sig -)\n(2 claim 0 1)\n"]),
    ("operands", step, &["ref 0", "app 0 0", "tag - 0", "let 0 () 0", "forall total () 0", "where 0 () shares ()", "fn 0", "rec", "inst 0 kind 0 mod 0 0"],
        &["ref 1", "ref 2", "ref", "ref 0 0", "ref  0", "ref 0 ", "ref 00", "ref +0", "ref -", "ref (0)", "ref\t0", "tag 0 -", "fn 0 0", "cast 0",
          "let 0 ( ) 0", "let 0 0 0", "forall pure () 0", "funsig partial (0 mod 0) 0", "funsig total ((0 mod 0)) 0", "rec (0 0)", "lam ((0 kind 0)) 0 0"]),
    ("integers", step, &["lit 0", "lit 9223372036854775807", "lit -9223372036854775808", "lit char 255"],
        &["lit -0", "lit 01", "lit +1", "lit 1_0", "lit 1.0", "lit 9223372036854775808", "lit -9223372036854775809", "lit char 256", "lit char -1"]),
    ("bits", step, &["lit word 0x0", "lit word 0xffffffffffffffff", "plit real 0x7ff8000000000001"],
        &["lit word 0", "lit word 0x", "lit word 0x01", "lit word 0xA", "lit word 0X1", "lit word 0x+1", "lit real 0x10000000000000000"]),
    ("strings", step, &["lit \"\"", "lit \" (;) \"", "lit \"%41%00%FF\"", "var \"caf%C3%A9\""],
        &["lit \"%\"", "lit \"%4\"", "lit \"%ff\"", "lit \"\\n\"", "lit \"\t\"", "lit \"caf\u{e9}\"", "lit \"a", "lit \"a\"\"b\"", "var x", "var \"%FF\"", "var \"%ED%A0%80\""]),
    ("labels", step, &["name 0", "name 4294967295", "name v:", "name t:x'", "name s:%20", "name f:a:b", "name g:#|"],
        &["name x", "name x:y", "name V:x", "name \"v:x\"", "name 4294967296", "name 01", "name -1", "name v:a;b", "name v:%", "name v:%FF", "name v:a\\b"]),
    ("equal-labels", |labels| steps(&format!("lit 1 & record {labels} & wild & val 2 1 & declare 3")),
        &["v:A 0 t:A 0 s:A 0 f:A 0 g:A 0 v:a 0", "1 0 v:1 0"], &["v:A 0 v:%41 0", "1 0 1 0"]),
    ("paths", source, &["a/b.sml", "$(LIB)/a.sml", "...", "caf%C3%A9"], &["", "/a", "a/", "a//b", "./a", "a/../b", "%2E%2E/a", "%FF"]),
    ("source-digests", |digest| records(&format!("(source \"a\" \"{digest}{}\")\n{EMPTY}", &DIGEST[1..])), &["e", "%65"], &["", "ee", "E", "g"]),
    ("positions", positions, &["0 0 0 0", "0 2 9 1 -2 -9 0", "0 0 4294967290 5"],
        &["0", "0 0 0", "1 0 0 0", "0 3 0 0", "0 -1 0 0", "0 0 -1 0", "0 0 0 -1", "0 0 4294967290 6", "0 1 0 0 2 0 0", "0 -0 0 0"]),
];

#[rustfmt::skip]
const LIBRARIES: &[Group] = &[
    ("value", |result| steps(&format!("string & {result} & -> 0 1 & assume \"sml-basis\" \"String.size\" 2")), &["int"], &["string"]),
    ("entry", |entry| steps(&format!("string & int & -> 0 1 & Type & assume {entry}")),
        &["\"ur-prelude\" \"strlen\" 2", "\"mine\" \"anything\" 2", "\"sml-basis\" \"String.%73ize\" 2"],
        &["\"sml-basis\" \"strlen\" 2", "\"sml-basis\" \"String.size\" con 3", "\"sml-basis\" \"order\" 2", "\"sml%2Dbasis\" \"anything\" 2"]),
    ("kind", |kind| steps(&format!("Type & string & sig - & sigdef 2 & {kind} & assume \"sml-basis\" \"Word8.word\" con 4")),
        &["Type", "Fst 3"], &["S 1 0", "Name", "Fst 2"]),
    ("twice", |library| steps(&format!("Type & assume \"{library}\" \"order\" con 0 & assume \"{library}\" \"order\" con 0")), &["mine"], &["sml-basis"]),
    ("mentions", |ty| steps(&format!("Type & {ty} & int & -> 1 2 & assume \"sml-basis\" \"Word8.toInt\" 3")),
        &["assume \"sml-basis\" \"Word8.word\" con 0"],
        &["assume \"mine\" \"Word8.word\" con 0", "assume \"sml-basis\" \"order\" con 0", "string"]),
    ("polymorphism", |ty| steps(&format!("Type & var \"a\" & ref 1 & -> 1 2 & {ty} & assume \"sml-basis\" \"ref\" 4")),
        &["forall total ((1 0)) 3"], &["forall partial ((1 0)) 3", "forall total ((1 0)) 2"]),
];

/// Requires the verdicts that the groups state, and holds the published file to them.
fn publish(file: &str, groups: &[Group]) {
    let mut bundle = String::new();
    for (group, make, accepted, refused) in groups {
        for (index, part) in accepted.iter().chain(*refused).enumerate() {
            let (text, arena) = (make(part), Bump::new());
            let read =
                signet_certs::read(&text, &arena).map_err(|fault| format!("line {}: {fault}", fault.line));
            let verdict = read.and_then(|certificate| {
                let mut checker = Checker::new(&arena, Limits::default());
                signet_certs::verify(&certificate, &mut checker, &arena)
                    .map_err(|rejection| rejection.to_string())
            });
            assert_eq!(verdict.is_ok(), index < accepted.len(), "{group}: {part}: {verdict:?}");
            let verdict = verdict.map_or_else(|reason| format!("refuse {reason}"), |_| "accept".to_owned());
            write!(bundle, ";; {file}/{group}/{} {verdict}\n{text}", index + 1).unwrap();
        }
    }
    let path = format!("{}/../../tests/verifier/{file}.cases", env!("CARGO_MANIFEST_DIR"));
    if std::env::var("SNAPSHOTS").as_deref() == Ok("overwrite") {
        std::fs::write(&path, &bundle).unwrap();
    }
    let published = std::fs::read_to_string(&path).unwrap_or_default();
    assert!(published == bundle, "{path} is out of date: run with SNAPSHOTS=overwrite");
}

#[test]
fn the_cases_of_the_format_are_published() {
    publish("format", FORMAT);
}

#[test]
fn the_cases_of_the_libraries_are_published() {
    publish("libraries", LIBRARIES);
}
