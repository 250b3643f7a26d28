//! Small derivations that ask for a great deal. Each is accepted at a small size and refused at a large one.

use bumpalo::Bump;
use signet_kernel::{Checker, Reason};

use super::{LIMITS, nested_records, numbered, reason, where_chain, wide_row, wide_signature};
use crate::support::notation::certificate;

#[track_caller]
fn outgrows_the_work(small: usize, large: usize, text: impl Fn(usize) -> String) {
    assert_eq!(reason(&text(small), LIMITS), None);
    assert_eq!(reason(&text(large), LIMITS), Some(Reason::TooMuchWork));
}

/// Functions `f` and `g` that are equal, and apply `ref` 2 to the power `n` times.
fn towers(n: usize) -> String {
    let tower = |f| {
        format!(
            "(con {f} (lam (a) Type (ref a))) {}",
            format!("(con {f} (lam (a) Type (app {f} (app {f} a))))").repeat(n)
        )
    };
    tower("f") + &tower("g")
}

/// What `setup` defines is within the limit, and so is each `use_of_it`, but not thousands of them.
#[track_caller]
fn each_use_is_charged(setup: &str, use_of_it: &str) {
    outgrows_the_work(10, 4000, |n| format!("(def R (Row Type)) {setup} {}", use_of_it.repeat(n)));
}

/// A row of 2 to the power `n` pieces `p`, which only an assumption may hold.
fn repeated_piece(n: usize) -> String {
    format!("(def R (Row Type)) (assume (con p R)) (def many p) {}", "(def many (++ many many))".repeat(n))
}

#[test]
fn a_type_that_explodes() {
    outgrows_the_work(5, 60, |n| towers(n) + "(same Type (app f int) (app g int))");
}

#[test]
fn a_limit_is_not_taken_for_an_answer() {
    // Comparing the bodies is what reaches the limit, inside rules that have their own reasons to give.
    let text = |n| {
        let stages =
            "(con f (lam (a) Type (-> (all (b) (app f (ref a))) (all (b) (app f (tag a))))))".repeat(n);
        let first = "(con f (lam (a) Type a))";
        format!("{first} {stages} (con g f) {first} {stages} (same Type (app f int) (app g int))")
    };
    outgrows_the_work(3, 60, text);
}

#[test]
fn a_row_that_doubles_as_evaluation_returns() {
    let text = |n| {
        let double =
            |from: &str| (0..n).fold(from.to_owned(), |inner, _| format!("(++ (def half {inner}) half)"));
        let (function, arg) = (double("r"), double("(row Type ('A int))"));
        format!("(assume (val x ($ (app (lam ((r (Row Type))) (Row Type) {function}) {arg}))))")
    };
    outgrows_the_work(3, 12, text);
    let arena = Bump::new();
    assert!(Checker::new(&arena, LIMITS).check(&certificate(&arena, &text(12)).steps).is_err());
    assert!(arena.allocated_bytes() < 32 << 20);
}

#[test]
fn a_pattern_that_doubles() {
    outgrows_the_work(5, 60, |n| {
        format!("(def p (pattern _)) {} (val ^p 1)", "(def p (pattern (and ^p ^p)))".repeat(n))
    });
}

#[test]
fn a_signature_that_doubles() {
    let doubled = |n| "(def T (sig _ (mod A T) (mod B T)))".repeat(n);
    outgrows_the_work(5, 60, |n| {
        format!("(def T (~ (row Type) (row Type))) {} (assume (mod M T))", doubled(n))
    });
    outgrows_the_work(5, 60, |n| {
        format!("(def T (sig _)) {} (assume (mod F (total (X : (sig _)) T)))", doubled(n))
    });
}

#[test]
fn a_long_chain_of_definitions_used_often() {
    outgrows_the_work(10, 3000, |n| {
        let chain = "(def K (S int K)) (assume (con a K))".repeat(n);
        format!("(def K Type) {chain} (con t (* {}))", numbered(n, |i| format!("({i} a)")))
    });
    outgrows_the_work(10, 3000, |n| {
        format!("(def T (sig _)) {}", "(def T (where T)) (assume (mod A T))".repeat(n))
    });
}

#[test]
fn a_wide_step_that_is_checked_again_and_again() {
    outgrows_the_work(10, 3000, |n| {
        let (params, args) = ("(k Kind)".repeat(n), "(kind K)".repeat(n));
        let uses = "(val _ (gen ((P : (~ p p))) int use))".repeat(n);
        format!(
            "(assume (con p (Row Type)) (val x ($ p)) (val f (all ({params}) int))) (def K Type)
             (def use (inst (select (record (a f) (b (join x x))) a) {args})) {uses}"
        )
    });
}

#[test]
fn a_wide_signature_that_is_scanned_again_and_again() {
    outgrows_the_work(10, 3000, |n| wide_signature(n) + &"(assume (mod F (total (X : T) T)))".repeat(n));
}

#[test]
fn work_runs_out_on_the_way_down() {
    let layer = format!("(def t (* (next t) {}))", numbered(400, |i| format!("({i} i)")));
    outgrows_the_work(10, 1100, |n| format!("(def i int) (def t i) {} (con u t)", layer.repeat(n)));
}

#[test]
fn a_wide_row_beside_an_empty_one() {
    each_use_is_charged(&wide_row(500), "(mod _ (prove wide (row Type)))");
}

#[test]
fn a_wide_fact_that_implies_an_empty_one() {
    let fact = wide_row(500) + "(mod P (prove wide (row Type))) (def T (~ (row Type) (row Type)))";
    each_use_is_charged(&fact, "(mod _ (ascribe P T))");
}

#[test]
fn a_fact_about_every_pair_of_pieces() {
    outgrows_the_work(3, 10, |n| repeated_piece(n) + "(assume (mod P (~ many many)))");
}

#[test]
fn rows_of_many_pieces_in_the_same_order() {
    outgrows_the_work(3, 10, |n| {
        repeated_piece(n) + "(assume (con r (S (++ many p) (S (++ many (map Type (lam (a) Type a) p)) R))))"
    });
}

#[test]
fn a_fact_about_a_long_path() {
    let path =
        format!("(def K R) {} (assume (con p K)) {}", nested_records(500), "(con _ (def p p.a))".repeat(500));
    each_use_is_charged(&(path + "(assume (con q R) (mod P (~ p q)))"), "(mod _ (prove p q))");
}

#[test]
fn facts_about_many_applications_of_one_function() {
    let facts = numbered(100, |i| format!("(mod P (~ (app f '{i}) q))"));
    let setup = format!("(assume (con q R) (con f (Pi ((n Name)) R)) {facts}) (con p (app f '0))");
    each_use_is_charged(&setup, "(mod _ (prove p q))");
}

#[test]
fn a_wide_row_that_is_found_to_differ() {
    let facts = "(assume (con q R) (con f (Pi ((r R)) R)) (mod P (~ (app f (row Type ('A int))) q)))
        (con p (app f wide)) (val _ (gen ((Q : (~ p q))) int (let int (";
    outgrows_the_work(10, 4000, |n| {
        format!("(def R (Row Type)) {} {facts} {}) 1)))", wide_row(500), "(mod _ (prove p q))".repeat(n))
    });
}

#[test]
fn a_wide_signature_that_is_read_as_a_kind() {
    let kind = wide_signature(500) + "(def K (Fst T)) (assume (con a K) (con b K))";
    each_use_is_charged(&kind, "(has (tuple) K)");
    each_use_is_charged(&kind, "(same K a b)");
}

#[test]
fn a_wide_sum() {
    let function = format!("(con f (lam (a) Type (sum a {})))", numbered(500, |i| format!("({i})")));
    each_use_is_charged(&function, "(same Type (app f (all (a) a)) (app f (all (a) a)))");
}

#[test]
fn a_wide_pattern_that_doubles() {
    let (variables, fields) = (numbered(500, |i| format!("({i} x)")), numbered(500, |i| format!("({i} 1)")));
    outgrows_the_work(0, 10, |n| {
        let doubled = "(def p (pattern (and ^p ^p)))".repeat(n);
        format!("(def p (pattern (record {variables}))) {doubled} (val ^p (record {fields}))")
    });
}

#[test]
fn a_long_shared_path() {
    let (kind, path) = (nested_records(500), ".a".repeat(500));
    let setup = format!(
        "(def K Type) {kind} (def T (where (sig _ (con a K) (con b Type)) (b = a{path}))) (assume (mod M (where T)))"
    );
    each_use_is_charged(&setup, "(mod _ (ascribe M T))");
}

#[test]
fn a_long_chain_of_wheres() {
    let kind = format!("(def T (sig _ (con t Type))) {} (assume (con a (Fst T)))", where_chain(500));
    each_use_is_charged(&kind, "(con _ a.t)");
    each_use_is_charged(
        &format!("(def T (sig _)) {}", where_chain(500)),
        "(mod _ (define (total (X : (sig _)) T)))",
    );
}

#[test]
fn work_runs_out_among_premises_that_are_recalled() {
    // A kernel that went on past the limit would come to the fault in the last field.
    let verdict = |n| {
        let (chain, fields) = ("(def K (S int K))".repeat(200), numbered(n, |i| format!("({i} a)")));
        reason(
            &format!("(def K Type) {chain} (assume (con a K) (con n Name)) (con t (* {fields} (last n)))"),
            LIMITS,
        )
    };
    assert_eq!((verdict(10), verdict(1000)), (Some(Reason::KindMismatch), Some(Reason::TooMuchWork)));
}
