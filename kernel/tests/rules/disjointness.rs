//! Disjointness, and where facts come from.

use bumpalo::Bump;
use signet_kernel::syntax::VarId;
use signet_kernel::{Checker, Limits};

use crate::support::notation::Writer;

/// `text`, after three rows and a name of which nothing is known.
fn rows(text: &str) -> String {
    format!("(def R (Row Type)) (assume (con p R) (con q R) (con r R) (con n Name)) {text}")
}

cases! {
    labels: "(mod P (prove (row Type ('A int) ('B int)) (row Name ('C 'A) (['D | 'A | 'B] 'A))))" => ModDisjoint, NotDisjoint;
    the_empty_row: rows("(mod P (prove p [(row Type) | q | p | (row Type ('A int)) | (row Type (n int))]))") => ModDisjoint, NotDisjoint;
    a_label_and_an_unknown: rows("(mod P (prove (row Type ('A int)) [(row Type) | p | (row Type (n int))]))") => ModDisjoint, NotDisjoint;
    facts_are_symmetric: rows("(assume (mod P (~ p q))) (mod Q (prove q [p | q | r]))") => ModDisjoint, NotDisjoint;
    facts_are_not_transitive: rows("(assume (mod P (~ p q)) (mod Q (~ q r))) (mod X (prove p [q | r]))") => ModDisjoint, NotDisjoint;
    facts_decompose: rows("(assume (mod P (~ p (++ q (row Type ('A int)))))) (mod Q (prove (row Name (['A | 'B] 'A)) p))")
        => ModDisjoint, NotDisjoint;
    every_pair_needs_a_fact: rows("(assume (mod P (~ p q)) (mod Q (~ p r)) [(mod S (~ q r)) | ]) (mod X (prove (++ p q) r))")
        => ModDisjoint, NotDisjoint;
    map_is_looked_through: rows("(con f (lam (a) Name 'A)) (val _ (gen ((P : (~ (map Name f p) q))) int
        (let int ((mod Q (prove p (map Name f [q | r])))) 1)))") => ModDisjoint, NotDisjoint;

    facts_hold_of_equal_paths:
        rows("(assume (con f (Pi (a) (Sigma _ (x R) (y R)))) (mod P (~ (dot (app f (all (a) a)) x) p)))
            (con u (++ p [(dot (app f (all (b) b)) x) | (dot (app f (all (b) b)) y) | (dot (app f int) x)]))")
        => ConConcat, NotDisjoint;
    facts_hold_of_equal_applications_of_a_component:
        rows("(assume (con A (Sigma _ (f (Pi (a) R)))) (mod P (~ (app A.f (all (a) a)) p))) (con u (++ p (app A.f (all (b) [b | int]))))")
        => ConConcat, NotDisjoint;
    a_fact_implies_one_of_equal_paths:
        rows("(assume (con f (Pi ((k Kind)) R)) (mod P (~ (kapp f Type) p))) (claim P (~ (kapp f [Type | Name]) p))")
        => SubDisjoint, NotDisjoint;

    a_structure_holds_facts_at_any_depth:
        rows("(assume (mod A (sig s (con t R) (mod B (named N (sig _ (mod P (~ s.t p)))))))) (con u (++ A.t [p | q]))")
        => ConConcat, NotDisjoint;
    facts_are_about_one_structure:
        rows("(def T (sig s (con t R) (mod P (~ s.t p)))) (assume (mod A T) (con b (Fst T))) (con u (++ [A.t | b.t] p))")
        => ConConcat, NotDisjoint;
    a_refined_structure_holds_facts:
        rows("(assume (mod A (where (sig s (con t R) (mod P (~ s.t p))) (t q)))) (con u (++ [q | r] p))") => ConConcat, NotDisjoint;
    facts_stand_beside_values_that_have_no_static_part:
        rows("(assume (mod M (where (sig _ (mod A (sig _ (val x int) (mod P (~ p q))))) (A (tuple (P (tuple))))))) (con u (++ p [q | r]))")
        => ConConcat, NotDisjoint;
    a_functor_holds_no_facts: rows("(assume (mod F [(~ p q) | (total (X : (sig _)) (~ p q))])) (con u (++ p q))") => ConConcat, NotDisjoint;
    a_definition_holds_no_facts: rows("(assume (mod D [(~ p q) | (defines (~ p q))])) (con u (++ p q))") => ConConcat, NotDisjoint;
    a_static_parameter_holds_no_facts:
        rows("(con t (all ([(P : (~ p q)) | (P (Fst (~ p q)))]) ($ (++ p q))))") => ConConcat, NotDisjoint;
    a_constructor_component_holds_no_facts:
        rows("(con t (all ((X : (sig _ [(mod P (~ p q)) | (con P (Fst (~ p q)))] (val x ($ (++ p q)))))) int))") => ConConcat, NotDisjoint;
    an_application_gives_its_facts:
        rows("(assume (mod F (total (X : (sig _)) (~ p q)))) (mod A (struct (mod P [(apply F (struct)) | F]))) (con u (++ p q))")
        => ConConcat, NotDisjoint;
    a_signature_has_its_facts_only_later:
        rows("(con t (all ((X : (sig _ [(mod P (~ p q)) (val x ($ (++ p q))) | (val x ($ (++ p q))) (mod P (~ p q))]))) int))")
        => ConConcat, NotDisjoint;
    a_signature_keeps_its_facts_inside:
        rows("(con t (all ([(X : (sig _ (mod P (~ p q)))) | (X (Fst (sig _ (mod P (~ p q)))))]) ($ (++ p q))))") => ConConcat, NotDisjoint;
    a_fact_that_is_learnt_again_outlives_the_second_time:
        rows("(assume (mod P (~ p q))) (con t (all ((Q : (~ p q))) int)) (con u (++ p q))");

    a_fact_implies_its_parts:
        rows("(assume (mod P (~ (++ p (row Type ('A int))) q))) (claim P (~ q [(row Name ('A 'A)) | (row Name ('B 'A)) | r | q]))")
        => SubDisjoint, NotDisjoint;
    a_fact_implies_nothing_of_one_side:
        rows("(assume (mod P (~ (++ p r) q))) (claim P [(~ r q) | (~ p r) | (~ p (row Type (n int))) | (~ (row Type (n int)) q)])")
        => SubDisjoint, NotDisjoint;
    implication_uses_no_other_fact: rows("(assume (mod P (~ p q)) (mod Q (~ p r))) (claim [P | Q] (~ p q))") => SubDisjoint, NotDisjoint;

    only_an_assumption_may_be_unguarded: rows("[(assume (val x ($ (++ p q)))) | (con t ($ (++ p q)))]") => ConConcat, NotDisjoint;
    a_failed_proof_uses_no_fact:
        rows("(assume (mod F (generative (X : (sig _)) (~ p q)))) (mod P (apply F (struct)))
            (assume (val x ($ (++ p [(++ q r) | q]))))") => Assume, NotClosed;
    the_licence_ends_with_its_assumption: rows("(assume (con t (S (def u (++ p q)) R))) (con v [t | u | (++ p q)])") => ConConcat, NotDisjoint;
}

#[test]
fn unguarded_assumptions_are_reported() {
    let arena = Bump::new();
    let mut writer = Writer::new(&arena);
    writer.program(&rows(
        "(assume (val first ($ (def both (++ p q)))) (val again ($ both))
            (val guarded (all ((P : (~ p q))) ($ both))) (val plain ($ p)))",
    ));
    let mut checker = Checker::new(&arena, Limits::default());
    assert_eq!(checker.check(&writer.steps), Ok(()));
    let unguarded =
        ["first", "again", "guarded", "plain"].map(|name| checker.is_unguarded(VarId(writer.named(name))));
    assert_eq!(unguarded, [true, true, false, false]);
}
