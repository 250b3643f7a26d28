//! The verifier's copies of the built-in libraries, and forged assumptions about them.

use bumpalo::Bump;
use signet_certs::{Certificate, Rejection, read, verify, write};
use signet_common::Session;
use signet_kernel::syntax::{Mod, Sig, StepId, VarId};
use signet_kernel::{Checker, Limits, Reason, Rule};
use signet_tests::{Scratch, certificate, snapshot};

/// Holds a library's file to what its front end emits, all of which must then follow from the file.
fn assert_current(file: &str, emit: fn(&mut Session)) {
    let arena = Bump::new();
    let mut session = Session::new(&arena);
    emit(&mut session);
    let exports = session.builder.module(Mod::Struct(&[]));
    let sig = session.builder.sig(Sig::Struct(None, &[]));
    session.builder.claim(exports, sig);
    let steps = session.builder.finish();
    let everything = Certificate::new(session.symbols.table(), steps);
    let text = write::library(&everything);
    snapshot(&text, file);
    assert!(text.lines().all(|entry| sexp::parse(entry).is_ok()));
    if std::env::var_os("SNAPSHOTS").is_none() {
        let assumed = verify(&everything, &mut Checker::new(&arena, Limits::default()), &arena).unwrap();
        assert_eq!(assumed.iter().filter(|assumed| assumed.built_in).count(), text.lines().count());
    }
}

#[test]
fn the_ml_library_is_current() {
    assert_current("certs/library/sml-basis.sexp", signet_sml::library);
}

#[test]
fn the_ur_prelude_is_current() {
    assert_current("certs/library/ur-prelude.sexp", signet_ur::library);
}

/// The verdict on these steps, followed by an empty claim.
fn rejection(steps: &[&str]) -> Option<Rejection> {
    let (arena, claim) = (Bump::new(), format!("claim {} {}", steps.len(), steps.len() + 1));
    let text = certificate([steps, &["struct", "sig -", &claim]].concat());
    verify(&read(&text, &arena).unwrap(), &mut Checker::new(&arena, Limits::default()), &arena).err()
}

#[track_caller]
fn assert_not_entailed(steps: &[&str], rule: Rule, reason: Reason) {
    let Some(Rejection::NotEntailed(refusal)) = rejection(steps) else { panic!("{:?}", rejection(steps)) };
    assert_eq!((refusal.step.index(), refusal.rule, refusal.reason), (steps.len() - 1, rule, reason));
}

#[test]
fn a_value_is_assumed_at_its_own_type() {
    let size = |result| ["string", result, "-> 0 1", r#"assume "sml-basis" "String.size" 2"#];
    assert_eq!(rejection(&size("int")), None);
    assert_not_entailed(&size("string"), Rule::SubVal, Reason::TypeMismatch);
}

#[test]
fn an_abstract_type_is_not_assumed_to_be_another() {
    let byte = |kind| ["Type", "string", kind, r#"assume "sml-basis" "Word8.word" con 2"#];
    assert_eq!(rejection(&byte("Type")), None);
    assert_not_entailed(&byte("S 1 0"), Rule::SubSingleton, Reason::NotEqual);
    assert_not_entailed(&byte("Name"), Rule::SubBase, Reason::KindMismatch);
}

#[test]
fn two_abstract_types_are_not_assumed_to_be_one() {
    let steps =
        ["Type", r#"assume "sml-basis" "Word8.word" con 0"#, "S 1 0", r#"assume "sml-basis" "order" con 2"#];
    assert_not_entailed(&steps, Rule::SubSingleton, Reason::NotEqual);
}

const BYTE: &str = r#"assume "sml-basis" "Word8.word" con 0"#;
const TO_INT: &str = r#"assume "sml-basis" "Word8.toInt" 3"#;

#[test]
fn a_type_is_assumed_once() {
    assert_eq!(rejection(&["Type", BYTE, BYTE]), Some(Rejection::AssumedTwice(VarId(StepId(2)))));
}

#[test]
fn an_entry_means_the_library_s_own_types() {
    assert_eq!(rejection(&["Type", BYTE, "int", "-> 1 2", TO_INT]), None);
    let unsupported = Some(Rejection::Unsupported(VarId(StepId(4))));
    let foreign = r#"assume "mine" "Word8.word" con 0"#;
    assert_eq!(rejection(&["Type", foreign, "int", "-> 1 2", TO_INT]), unsupported);
    assert_eq!(rejection(&["Type", "string", "int", "-> 1 2", TO_INT, BYTE]), unsupported);
}

#[test]
fn a_name_is_in_the_library_at_its_own_sort() {
    let missing = Some(Rejection::NotInLibrary(VarId(StepId(1))));
    assert_eq!(rejection(&["int", r#"assume "sml-basis" "Word8.word" 0"#]), missing);
    assert_eq!(rejection(&["int", r#"assume "ur-prelude" "Int.maxInt" 0"#]), missing);
}

#[test]
fn allowing_assumptions_excuses_no_built_in_one() {
    let text = certificate(["int", r#"assume "sml-basis" "String.size" 0"#, "struct", "sig -", "claim 2 3"]);
    Scratch::with("a.cert", text).verify(&["a.cert", "--allow-assumptions"]).fails(1, "error[E0904]");
}

#[test]
fn no_other_remark_hides_that_an_assumption_is_unsafe() {
    let steps = r#"Type; var "a"; var "b"; var "r"; Row 0; lam ((3 4)) 0 2; name v:A; row 0 6 1; ++ 7 7; capp 5 8; -> 1 9;
        forall total ((1 0) (2 0)) 10; assume "sml-basis" "Unsafe.cast" 11; struct; sig -; claim 13 14"#;
    let report =
        Scratch::with("a.cert", certificate(steps.split(';').map(str::trim))).verify(&["a.cert"]).succeeds();
    assert!(report.contains("Unsafe.cast (unsafe) (holds an unguarded ++)"), "{report}");
}

#[test]
fn an_unsafe_assumption_is_part_of_the_verdict() {
    let scratch = Scratch::with("a.sml", "val s : string = Unsafe.cast (size \"\")");
    assert!(
        scratch
            .signet(&["check", "a.sml", "-o", "a.cert"])
            .succeeds()
            .contains("2 assumptions, with 1 unsafe")
    );
    let report = scratch.verify(&["a.cert"]).succeeds();
    assert!(report.lines().next().unwrap().ends_with(", under 1 unsafe assumption"), "{report}");
    assert!(report.contains("String.size, Unsafe.cast (unsafe)\n"), "{report}");
}
