//! Ill-typed derivations, which no kernel has seen, must get stuck: the campaign's properties rest on that.

use bumpalo::Bump;
use signet_run::{Derivation, Reason, World};

/// Steps that the cases refer to by number.
const PRELUDE: [&str; 8] =
    ["int", "lit 1", "lit \"a\"", "wild", "tuple 1 1", "var \"x\"", "var \"y\"", "struct"];

/// Evaluates `steps`, which are numbered from 8, and whose last is a term.
fn run(steps: &[&str]) -> Result<(), Reason> {
    let last = PRELUDE.len() + steps.len() - 1;
    let ending = [
        format!("val 3 {last}"),
        format!("declare {}", last + 1),
        "sig -".into(),
        format!("claim 7 {}", last + 3),
    ];
    let steps = PRELUDE.iter().chain(steps).copied().chain(ending.iter().map(String::as_str));
    let records: String = steps.enumerate().map(|(number, step)| format!("({number} {step})\n")).collect();
    let (text, arena) =
        (signet_certs::write::seal(&format!("(signet-certificate 1)\n{records}")), Bump::new());
    let certificate = signet_certs::read(&text, &arena).unwrap();
    let world = World {
        input: &mut std::io::empty(),
        out: &mut Vec::new(),
        err: &mut Vec::new(),
        command_line: &[],
        allowed: &[],
        is_real: false,
    };
    let program = Derivation { steps: &certificate.steps, names: &certificate.names };
    signet_run::run(program, |_| None, 10_000, world).map(drop).map_err(|failure| failure.reason)
}

#[track_caller]
fn is_stuck(steps: &[&str], words: &str) {
    let outcome = run(steps);
    assert!(matches!(&outcome, Err(Reason::Stuck(why)) if why.contains(words)), "{outcome:?}");
}

#[test]
fn eliminations_check_the_shape_of_their_operand() {
    is_stuck(&["app 1 1"], "expected a function, found an integer");
    is_stuck(&["select 2 1"], "expected a record, found a string");
    is_stuck(&["select 4 3"], "absent");
    is_stuck(&["raise 0 1"], "expected an exception");
    is_stuck(&["inst 1 0"], "expected a polymorphic value");
    is_stuck(&["dot 7 v:x"], "absent");
    is_stuck(&["tuple 5"], "unbound");
    assert!(run(&["select 4 2"]).is_ok());
}

#[test]
fn a_primitive_checks_its_argument() {
    let add = "assume \"sml-basis\" \"Int.+\" 0";
    is_stuck(&[add, "tuple 1 2", "app 8 9"], "expected an integer, found a string");
    assert!(run(&[add, "app 8 4"]).is_ok());
}

#[test]
fn a_pattern_of_another_type_is_stuck_but_a_failed_match_raises() {
    is_stuck(&["plit 2", "case 2 8 1"], "found a string");
    assert!(matches!(run(&["plit 2", "case 1 8 1"]), Err(Reason::Uncaught(name)) if name == "Match"));
    let [list, option] = ["list", "option"].map(|name| format!("assume \"sml-basis\" \"{name}.datatype\" 0"));
    is_stuck(
        &[&list, &option, "ctor 8 v:nil", "ctor 9 v:NONE", "make 10 -", "pmake 11 -", "case 12 13 1 3 1"],
        "another type",
    );
}

#[test]
fn records_are_joined_and_cut_only_as_their_rows_allow() {
    is_stuck(&["join 4 4"], "twice");
    is_stuck(&["Type", "name 3", "row 8 9 0", "cut 4 10"], "absent");
    is_stuck(&["Type", "name 2", "row 8 9 0", "cut 4 10", "project 11 9"], "absent");
    assert!(run(&["Type", "name 2", "row 8 9 0", "cut 4 10", "field 9 2", "join 11 12"]).is_ok());
}

#[test]
fn a_generalized_reference_is_one_cell() {
    // let val x = gen y. ref 1 in (x [int] := "a"; case !(x [int]) of 1 => 1) end
    let cell = |totality: &str| {
        let [new, set] = ["ref", "General.:="].map(|name| format!("assume \"sml-basis\" \"{name}\" 0"));
        let generalize = format!("gen {totality} ((6 10)) 0 11");
        run(&[
            &new,
            &set,
            "Type",
            "app 8 1",
            &generalize,
            "val 5 12",
            "inst 5 0",
            "tuple 14 2",
            "app 9 15",
            "val 3 16",
            "plit 1",
            "pref 18",
            "case 14 19 1",
            "let 0 (13 17) 20",
        ])
    };
    assert!(matches!(cell("total"), Err(Reason::Stuck(_))));
    assert!(cell("partial").is_ok());
}
