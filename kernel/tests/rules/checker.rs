//! Assumptions, claims, entailment, and the checker's entry points.

use bumpalo::Bump;
use signet_kernel::syntax::{StepId, VarId};
use signet_kernel::trace::Event;
use signet_kernel::{Checker, Limits, Reason, Refusal, Rule};

use crate::support::notation::{Writer, certificate};

cases! {
    an_assumption_is_closed: "(assume (con a Type)) (con t int) (assume (val x [a | t | (all (b) t)]))" => Assume, NotClosed;
    an_assumption_is_closed_through_shared_steps:
        "(con t int) (con u (def shared (ref [int | t]))) (assume (val x shared))" => Assume, NotClosed;
    an_assumption_has_its_sort: "(assume [(val x int) | (con x Type) | (mod x (sig _))]) (val _ x)" => DecVal, WrongSort;
    an_assumed_constructor_is_no_module: "(assume [(mod A (sig _)) | (con A (Fst (sig _)))]) (mod B A)" => DecMod, WrongSort;

    the_claim_is_a_signature: "(claim (struct) [(sig _) | (Sigma _)])" => Claim, WrongSort;
    the_claim_holds: "(claim (struct (val x 1)) (sig _ (val x [int | char])))" => SubVal, TypeMismatch;
    the_claim_sees_the_top_level: "(data (t Type c (sum t))) (claim (struct (val c c)) (sig _ (val c (sum t))))";
    one_claim: "(claim (struct) (sig _)) [ | (claim (struct) (sig _))]" => Claim, MisplacedClaim;
    no_declaration_follows_it: "(claim (struct) (sig _)) [ | (val _ 1)]" => Declare, MisplacedClaim;
    no_assumption_follows_it: "(claim (struct) (sig _)) [ | (assume (val x int))]" => Assume, MisplacedClaim;
}

#[test]
fn a_derivation_needs_its_claim() {
    let arena = Bump::new();
    let steps = certificate(&arena, "(val x 1)").steps;
    let (claim, before) = steps.split_last().unwrap();
    for (last, reason) in [(&[*claim][..], None), (&[], Some(Reason::MisplacedClaim))] {
        let mut checker = Checker::new(&arena, Limits::default());
        assert_eq!(checker.check(before).and_then(|()| checker.check(last)), Ok(()));
        assert_eq!(checker.finish().err().map(|refusal| refusal.reason), reason);
    }
}

#[test]
fn a_refusal_names_its_step_and_is_final() {
    let arena = Bump::new();
    let mut writer = Writer::new(&arena);
    writer.program("(val _ (record (a (def wrong (call 1 1)))))");
    let mut checker = Checker::new(&arena, Limits::default());
    let refusal = checker.check(&writer.steps).unwrap_err();
    let Refusal { step, rule, reason, .. } = refusal;
    assert_eq!((step, rule, reason), (writer.named("wrong"), Rule::TermApp, Reason::TypeMismatch));
    let checked = writer.steps.len();
    writer.program("(claim (struct) (sig _))");
    assert_eq!(checker.check(&writer.steps[checked..]), Err(refusal));
    assert_eq!(checker.finish(), Err(refusal));
}

/// Whether a constant with the specification `library` can stand for `x`.
fn entails(library: &str, program: &str) -> Result<(), (Rule, Reason)> {
    let arena = Bump::new();
    let mut writer = Writer::new(&arena);
    writer.program(&format!("{program} (claim (struct) (sig _))"));
    let (assumption, library) = (VarId(writer.named("x")), writer.spec(library));
    let mut checker = Checker::new(&arena, Limits::default());
    assert_eq!(checker.check(&writer.steps), Ok(()));
    checker.entails(library, assumption).map_err(|refusal| {
        assert_eq!(refusal.step, assumption.0);
        (refusal.rule, refusal.reason)
    })
}

#[test]
fn a_library_entails_no_more_than_it_says() {
    let identity = "(val _ (all (a) (-> a a)))";
    assert_eq!(entails(identity, "(assume (val x (all (b) (-> b b))))"), Ok(()));
    assert_eq!(
        entails(identity, "(assume (val x (all (a b) (-> a b))))"),
        Err((Rule::SubVal, Reason::TypeMismatch))
    );
    assert_eq!(entails("(con _ (S int))", "(assume (con x Type))"), Ok(()));
    assert_eq!(
        entails("(con _ Type)", "(assume (con x (S int)))"),
        Err((Rule::SubSingleton, Reason::NotEqual))
    );
    assert_eq!(entails("(mod _ (sig _ (val y int)))", "(assume (mod x (sig _)))"), Ok(()));
    assert_eq!(
        entails("(mod _ (sig _ (val y int)))", "(assume (mod x (sig _ (val y char))))"),
        Err((Rule::SubVal, Reason::TypeMismatch))
    );
}

#[test]
fn entailment_is_of_an_assumption_by_a_closed_specification() {
    assert_eq!(entails("(val _ t)", "(assume (con t Type) (val x t))"), Ok(()));
    assert_eq!(
        entails("(val _ t)", "(con t int) (assume (val x int))"),
        Err((Rule::Entail, Reason::NotClosed))
    );
    assert_eq!(entails("(val _ int)", "(val x 1)"), Err((Rule::Entail, Reason::WrongSort)));
}

#[test]
fn a_trace_nests_and_shows_what_failed() {
    let arena = Bump::new();
    let mut checker = Checker::new(&arena, Limits::default());
    checker.record_trace();
    let refusal = checker.check(&certificate(&arena, "(val 1 'c')").steps).unwrap_err();
    assert_eq!(refusal.step, StepId(1));
    let (mut open, mut failed) = (Vec::new(), Vec::new());
    for event in checker.take_trace() {
        match event {
            Event::Enter(rule, _) => open.push(rule),
            Event::Leave(held) => failed.extend(Some(open.pop().unwrap()).filter(|_| !held)),
            Event::Conclude(_) => {}
        }
    }
    assert_eq!(open, []);
    assert_eq!(failed, [Rule::EqFormer, Rule::PatLiteral, Rule::DecVal, Rule::Declare]);
    assert!(checker.take_trace().is_empty());
}

#[test]
fn a_trace_shows_what_is_bound_concluded_and_recalled() {
    let arena = Bump::new();
    let mut writer = Writer::new(&arena);
    writer.program("(assume (val y int))");
    let mut checker = Checker::new(&arena, Limits::default());
    assert_eq!(checker.check(&writer.steps), Ok(()));
    let checked = writer.steps.len();
    writer.program("(val x (def one 1)) (val _ (record (a x) (b y) (c one)))");
    checker.record_trace();
    assert_eq!(checker.check(&writer.steps[checked..]), Ok(()));
    let show = |event| match event {
        Event::Enter(rule, _) => format!("({}", rule.name()),
        Event::Conclude(_) => "!".to_owned(),
        Event::Leave(_) => ")".to_owned(),
    };
    assert_eq!(
        checker.take_trace().into_iter().map(show).collect::<String>(),
        "(declare(dec-val(term-literal!)(var!)))(declare(dec-val(term-record(var!)(var!)(shared!)!)(pat-wild)))"
    );
}
