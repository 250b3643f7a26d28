//! The verifier's copies of the built-in libraries, and forged assumptions about them.

use std::collections::{BTreeMap, BTreeSet};

use bumpalo::Bump;
use signet_certs::{Certificate, Rejection, read, verify, write};
use signet_common::Session;
use signet_kernel::syntax::{Mod, Sig, Step, StepId, VarId};
use signet_kernel::{Checker, Limits, Reason, Rule};
use signet_sml::{DefaultType, Dialect, Options};
use signet_tests::{Scratch, certificate, snapshot};

/// The text of each library that a front end assumes from, all of which must follow from the verifier's files.
fn emitted(emit: impl FnOnce(&mut Session)) -> BTreeMap<String, String> {
    let arena = Bump::new();
    let mut session = Session::new(&arena);
    session.max_types = u64::MAX;
    emit(&mut session);
    let faults: Vec<_> = session.diagnostics.found().iter().map(|fault| &fault.message).collect();
    assert!(faults.is_empty(), "the libraries have errors: {faults:#?}");
    let exports = session.builder.module(Mod::Struct(&[]));
    let sig = session.builder.sig(Sig::Struct(None, &[]));
    session.builder.claim(exports, sig);
    let steps = session.builder.finish();
    let everything = Certificate::new(session.symbols.table(), steps);
    if std::env::var_os("SNAPSHOTS").is_none() {
        let limits = Limits::new(Limits::default().depth, u64::MAX / 2);
        let verdict = verify(&everything, &mut Checker::new(&arena, limits), &arena);
        let assumed = verdict.unwrap_or_else(|rejection| match everything.steps[rejection.step().index()] {
            Step::Assume(assumption) => panic!("{}: {rejection}", everything.name(assumption.name)),
            _ => panic!("{rejection}"),
        });
        assert!(assumed.iter().all(|assumed| assumed.built_in));
    }
    let names = everything.steps.iter().filter_map(|step| match step {
        Step::Assume(assumption) => Some(everything.name(assumption.library)),
        _ => None,
    });
    let names: BTreeSet<_> = names.collect();
    names.into_iter().map(|name| (name.to_owned(), write::library(&everything, name))).collect()
}

fn assert_current(name: &str, text: &str) {
    snapshot(text, format!("certs/library/{name}.sexp"));
    assert!(text.lines().all(|entry| sexp::parse(entry).is_ok()));
}

fn ml(dialect: Dialect, default_types: &[DefaultType]) -> BTreeMap<String, String> {
    let mut options = Options::default();
    (options.dialect, options.default_types) = (Some(dialect), default_types.to_vec());
    emitted(|session| signet_sml::library(session, &options))
}

#[test]
fn the_ml_libraries_are_current() {
    ml(Dialect::HigherOrder, &[]).iter().for_each(|(name, text)| assert_current(name, text));
}

#[test]
fn the_strict_basis_assumes_nothing_of_its_own() {
    assert!(ml(Dialect::Sml97, &[]).keys().all(|name| signet_certs::compiler(name).is_none()));
}

#[test]
fn the_libraries_of_smlnj_and_polyml_are_current() {
    for (dialect, name) in [(Dialect::Smlnj, "smlnj"), (Dialect::Polyml, "polyml")] {
        assert_current(name, &ml(dialect, &[])[name]);
    }
}

/// No one run has all of its identities.
#[test]
fn the_library_of_mlton_is_current() {
    let choices = ["int8 word8 real32", "int16 word16", "int32 word32", "int64 word64", "intinf"];
    let texts = choices.map(|names| {
        let chosen =
            DefaultType::ALL.into_iter().filter(|choice| names.split(' ').any(|name| name == choice.name()));
        ml(Dialect::Mlton, &chosen.collect::<Vec<_>>()).remove("mlton").unwrap()
    });
    let lines: BTreeMap<_, _> =
        texts.iter().flat_map(|text| text.lines()).map(|line| (&line[3..], line)).collect();
    assert_current("mlton", &lines.values().map(|line| format!("{line}\n")).collect::<String>());
}

#[test]
fn the_ur_prelude_is_current() {
    assert_current("ur-prelude", &emitted(signet_ur::library)["ur-prelude"]);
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

const WORD32: &str = r#"assume "mlton" "Word32.word" con 2"#;

#[test]
fn an_identity_is_its_compiler_s_alone() {
    let identity =
        |library| ["Type".to_owned(), "word".into(), "S 1 0".into(), WORD32.replace("mlton", library)];
    let verdict = |library| rejection(&identity(library).each_ref().map(String::as_str));
    assert_eq!(verdict("mlton"), None);
    assert_eq!(verdict("smlnj"), Some(Rejection::NotInLibrary(VarId(StepId(3)))));
    assert!(matches!(verdict("sml-basis"), Some(Rejection::NotEntailed(_))));
    assert_not_entailed(&["Type", "int", "S 1 0", WORD32], Rule::SubSingleton, Reason::NotEqual);
}

#[test]
fn an_identity_stands_for_the_type_in_other_entries() {
    let to_int = r#"assume "sml-basis" "Word32.toInt" 5"#;
    assert_eq!(rejection(&["Type", "word", "S 1 0", WORD32, "int", "-> 1 4", to_int]), None);
    let plain = r#"assume "sml-basis" "Word32.word" con 0"#;
    assert_not_entailed(
        &["Type", "word", "S 1 0", plain, "int", "-> 1 4", to_int],
        Rule::SubVal,
        Reason::TypeMismatch,
    );
    assert_eq!(
        rejection(&["Type", "word", "S 1 0", WORD32, plain]),
        Some(Rejection::AssumedTwice(VarId(StepId(4))))
    );
}

#[test]
fn two_compilers_are_not_combined() {
    let with = |second| rejection(&["Type", "word", "S 1 0", WORD32, "int", "S 4 0", second]);
    let refused = Some(Rejection::TwoCompilers(VarId(StepId(6))));
    assert_eq!(with(r#"assume "mlton" "Int32.int" con 5"#), None);
    assert_eq!(with(r#"assume "smlnj" "OS.syserror" con 5"#), refused);
    assert_eq!(with(r#"assume "polyml" "compiler" con 0"#), refused);
}

#[test]
fn two_default_types_are_not_combined() {
    let refused = Some(Rejection::TwoCompilers(VarId(StepId(4))));
    assert_eq!(rejection(&["Type", "word", "S 1 0", WORD32, &WORD32.replace("32", "64")]), refused);
    let ints = [r#"assume "mlton" "Int32.int" con 2"#, r#"assume "mlton" "IntInf.int" con 2"#];
    assert_eq!(rejection(&["Type", "int", "S 1 0", ints[0], ints[1]]), refused);
}

#[test]
fn an_entry_means_the_types_of_the_library_that_it_names() {
    let (atom, compare) =
        (r#"assume "smlnj-lib" "Atom.atom" con 0"#, r#"assume "smlnj-lib" "Atom.compare" 4"#);
    let with = |order| rejection(&["Type", atom, order, "* 1 1", "-> 3 2", compare]);
    assert_eq!(with(r#"assume "sml-basis" "order" con 0"#), None);
    assert_eq!(with(r#"assume "mine" "order" con 0"#), Some(Rejection::Unsupported(VarId(StepId(5)))));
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
