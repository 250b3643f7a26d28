//! Forged numbers and claims. Each has a correct digest, and is one edit away from a certificate that verifies.

use bumpalo::Bump;
use signet_certs::write::seal;
use signet_certs::{Fault, Malformed, Rejection, read, verify};
use signet_kernel::{Checker, Limits, Reason, Rule};
use signet_tests::{Scratch, certificate};

const VALID: &str = "\
(signet-certificate 1)
(source \"a.sml\" \"af1349b9f5f9a1a6a0404dea36dcc9499bcb25c9adc112b7cc9a93cae41f3262\")
(0 int)
(1 string)
(2 lit 7)
(3 struct v:x 2)
(4 sig - v:x 0)
(5 claim 3 4)
(at 0 2 0 0)
";

fn edited(from: &str, to: &str) -> String {
    assert!(VALID.contains(from), "{from}");
    seal(&VALID.replacen(from, to, 1))
}

#[track_caller]
fn assert_malformed(text: &str, line: usize, fault: Fault) {
    let found = read(text, &Bump::new()).err().map(|Malformed { line, fault, .. }| (line, fault));
    assert_eq!(found, Some((line, fault)), "{text}");
}

fn rejection(text: &str) -> Option<Rejection> {
    let arena = Bump::new();
    verify(&read(text, &arena).unwrap(), &mut Checker::new(&arena, Limits::default()), &arena).err()
}

#[test]
fn the_neighbour_of_these_forgeries_verifies() {
    assert_eq!(rejection(&seal(VALID)), None);
}

#[test]
fn a_reference_goes_backwards() {
    assert_malformed(&edited("v:x 2", "v:x 3"), 6, Fault::NotBackward(3));
    assert_malformed(&edited("v:x 2", "v:x 4"), 6, Fault::NotBackward(4));
    assert_malformed(&edited("v:x 2", "v:x -1"), 6, Fault::Expected("a number"));
    assert_malformed(&edited("(0 int)", "(0 ref 0)"), 3, Fault::NotBackward(0));
}

#[test]
fn no_number_wraps() {
    let wrapped = |bits: u32, number: u128| (1u128 << bits) + number;
    assert_malformed(&edited("v:x 2", &format!("v:x {}", wrapped(16, 2))), 6, Fault::NotBackward(65538));
    for bits in [32, 64] {
        assert_malformed(&edited("v:x 2", &format!("v:x {}", wrapped(bits, 2))), 6, Fault::OutOfRange);
        assert_malformed(&edited("(2 lit", &format!("({} lit", wrapped(bits, 2))), 5, Fault::OutOfRange);
        assert_malformed(&edited("v:x 2", &format!("{} 2", wrapped(bits, 1))), 6, Fault::OutOfRange);
        assert_malformed(&edited("(at 0 2", &format!("(at 0 {}", wrapped(bits, 2))), 9, Fault::OutOfRange);
    }
    assert_malformed(&edited("lit 7", "lit 9223372036854775808"), 5, Fault::OutOfRange);
    assert_malformed(&edited("lit 7", "lit -9223372036854775809"), 5, Fault::OutOfRange);
    assert_malformed(&edited("lit 7", "lit char 256"), 5, Fault::OutOfRange);
    let hexadecimal = Fault::Expected("64 bits in hexadecimal");
    assert_malformed(&edited("lit 7", "lit word 0x10000000000000000"), 5, hexadecimal.clone());
    assert_malformed(&edited("lit 7", "lit word 0x+7"), 5, hexadecimal);
}

#[test]
fn a_number_has_one_spelling() {
    for number in ["07", "7.0", "7e0"] {
        assert_malformed(
            &edited("lit 7", &format!("lit {number}")),
            5,
            Fault::Expected("one space between items, or `)`"),
        );
    }
    for number in ["+7", "-0", "nan", "inf"] {
        assert_malformed(&edited("lit 7", &format!("lit {number}")), 5, Fault::Expected("a number"));
    }
}

#[test]
fn steps_bear_the_numbers_of_their_places() {
    assert_malformed(&edited("(1 string)", "(0 string)"), 4, Fault::Misnumbered);
    assert_malformed(&edited("(1 string)\n", ""), 4, Fault::Misnumbered);
}

#[test]
fn a_position_names_a_source_and_a_step() {
    for position in ["at 1 2 0 0", "at 0 6 0 0", "at 0 -1 0 0", "at 0 2 -1 0", "at 0 2 4294967295 1"] {
        assert_malformed(&edited("at 0 2 0 0", position), 9, Fault::OutOfRange);
    }
}

#[test]
fn a_source_path_stays_inside_its_folder() {
    for path in ["../a.sml", "/a.sml", "b/../../a.sml", "%2E%2E%2Fa.sml", ""] {
        assert_malformed(&edited("a.sml", path), 2, Fault::BadPath);
    }
}

#[test]
fn a_derivation_of_another_signature_is_refused() {
    let refusal = rejection(&edited("v:x 0", "v:x 1")).and_then(Rejection::refusal).unwrap();
    assert_eq!((refusal.step.0, refusal.rule, refusal.reason), (5, Rule::SubVal, Reason::TypeMismatch));
}

#[test]
fn an_assumption_that_is_not_listed_is_unbound() {
    let refusal = rejection(&edited("lit 7", "var \"magic\"")).and_then(Rejection::refusal).unwrap();
    assert_eq!((refusal.step.0, refusal.reason), (2, Reason::Unbound));
}

#[test]
fn every_truncation_is_refused() {
    let whole = seal(VALID);
    for length in "(signet-certificate 1)\n".len()..whole.trim_end().len() {
        assert_eq!(read(&whole[..length], &Bump::new()).unwrap_err().fault, Fault::Truncated, "at {length}");
    }
    assert_malformed(&edited("(5 claim 3 4)\n", ""), 8, Fault::NoClaim);
    assert_malformed(&edited("(5 claim 3 4)\n(at 0 2 0 0)\n", ""), 8, Fault::NoClaim);
}

#[test]
fn nothing_trails() {
    assert_malformed(&(seal(VALID) + "(6 int)\n"), 11, Fault::Trailing);
    assert_malformed(&seal(&seal(VALID)), 10, Fault::Trailing);
    assert_malformed(&edited("(at", "(6 claim 3 4)\n(at"), 9, Fault::Trailing);
    assert_malformed(&edited("(0 int)", "(0 int 0)"), 3, Fault::Expected("`)` and the end of the line"));
}

#[test]
fn an_edit_without_a_new_digest_is_noticed() {
    assert_malformed(&seal(VALID).replace("lit 7", "lit 8"), 10, Fault::Altered);
}

#[test]
fn unknown_rules_and_versions_are_refused_by_name() {
    assert_malformed(&edited("lit 7", "cast 0"), 5, Fault::UnknownRule("cast".into()));
    let scratch = Scratch::with("new.cert", "(signet-certificate 2 with more to say)\n[anything]\n");
    scratch.verify(&["new.cert"]).fails(1, "new.cert:1:1: error[E0902]: the certificate is in format 2");
    assert_malformed("val x = 1\n", 1, Fault::NotACertificate);
}

#[test]
fn a_foreign_assumption_is_listed_and_needs_leave() {
    let text = certificate([
        "int",
        r#"assume "sml-basis2" "magic%1B" 0"#,
        "struct v:x 1",
        "sig - v:x 0",
        "claim 2 3",
    ]);
    let scratch = Scratch::with("a.cert", text);
    let listing = "assumed from sml-basis2, which is foreign and taken on trust:\n  magic\\u{1b}\n";
    assert!(scratch.verify(&["a.cert"]).fails(1, "error[E0905]").contains(listing));
    assert!(scratch.verify(&["a.cert", "--allow-assumptions"]).succeeds().contains(listing));
}

#[test]
fn an_unguarded_assumption_is_said_to_be() {
    let path = signet_tests::repository("tests/frozen/1/rows.cert");
    let report = Scratch::default().verify(&[path.to_str().unwrap(), "--allow-assumptions"]).succeeds();
    assert!(report.contains("merge (holds an unguarded ++)"), "{report}");
}
