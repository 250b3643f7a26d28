//! Every recursion stops at the limit on depth, even over phrases that were checked a layer at a time.

use signet_kernel::{Limits, Reason};

use super::{nested_records, numbered, reason, where_chain};

#[track_caller]
fn outgrows_the_depth(large: usize, text: impl Fn(usize) -> String) {
    let limits = Limits::new(100, u64::MAX);
    assert_eq!(reason(&text(10), limits), None);
    assert_eq!(reason(&text(large), limits), Some(Reason::TooDeep));
}

fn nested_signatures(n: usize) -> String {
    "(mod _ (define (def T (sig _ (mod A T)))))".repeat(n)
}

/// Defines `T`, a `where` with a path of `n` labels and one more.
fn long_where(n: usize) -> String {
    format!("(def K Type) {} (def T (where (sig _ (con a K)) (a{} int)))", nested_records(n), ".a".repeat(n))
}

#[test]
fn nesting_stops_at_the_limit_within_its_stack() {
    const DEPTH: u32 = 20_000;
    let nested =
        |first: &str, layer: &str, last: &str| format!("{first} {} {last}", layer.repeat(DEPTH as usize));
    for text in [
        nested("(def t int)", "(def t (* (a t)))", "(con u t)"),
        nested("(def t int)", "(def t (all (a) t))", "(con u t)"),
        nested("(def t int)", "(def t (dot (tuple (a (app (lam (a) Type t) int))) a))", "(con u t)"),
        nested("(def t (row Type))", "(def t (row Type ('A ($ t))))", "(con u t)"),
        nested("(def T (sig _))", "(def T (sig s (mod A T)))", "(assume (mod M T))"),
        nested("(def T (sig _))", "(def T (where T))", "(assume (mod M T))"),
        nested("(def T (sig _))", "(def T (generative (X : T) (sig _)))", "(assume (mod M T))"),
        nested("(def e 1)", "(def e (record (a e)))", "(val _ e)"),
        nested("(def e 1)", "(def e (case 1 (_ e)))", "(val _ e)"),
        nested("(def e 1)", "(def e (let int ((val _ e)) 1))", "(val _ e)"),
        nested("(def M (struct))", "(def M (struct (mod A M)))", "(mod A M)"),
        nested("(def p (pattern _))", "(def p (pattern (or ^p _)))", "(val ^p 1)"),
        nested("(con t int) (con u char)", "(con t (* (a t))) (con u (* (a u)))", "(same Type t u)"),
        nested(
            "(con f (lam (a) Type a))",
            "(con f (lam (a) Type (all (b) (app f a))))",
            "(same Type (app f int) (app f char))",
        ),
    ] {
        let limits = Limits::new(DEPTH, u64::MAX);
        let thread = std::thread::Builder::new().stack_size(DEPTH as usize * 2048);
        let start = text[..80].to_owned();
        assert_eq!(
            thread.name(start.clone()).spawn(move || reason(&text, limits)).unwrap().join().unwrap(),
            Some(Reason::TooDeep),
            "{start}"
        );
    }
}

#[test]
fn a_recursive_function_under_many_quantifiers() {
    outgrows_the_depth(200, |n| {
        let layers = "(val _ (def e (gen (a) t e))) (def t (all (a) t))".repeat(n);
        format!("(def t (-> int int)) (def e (fn int (_ 1))) {layers} (rec (f t e))")
    });
}

#[test]
fn a_fact_deep_in_a_signature() {
    outgrows_the_depth(200, |n| format!("(def T (~ (row Type) (row Type))) {}", nested_signatures(n)));
}

#[test]
fn a_deep_result_of_a_total_functor() {
    outgrows_the_depth(200, |n| {
        format!("(def T (sig _)) {} (mod _ (define (total (X : (sig _)) T)))", nested_signatures(n))
    });
}

#[test]
fn a_comparison_under_many_wheres() {
    outgrows_the_depth(200, |n| {
        let constants = "(def K (Fst T)) (assume (con a K) (con b K) (con f (Pi ((x K)) Type)))";
        format!("(def T (sig _)) {} {constants} (same Type (app f a) (app f b))", where_chain(n))
    });
}

#[test]
fn a_component_under_many_wheres() {
    outgrows_the_depth(200, |n| {
        format!("(def T (sig _ (con t Type))) {} (assume (mod A T)) (con _ A.t)", where_chain(n))
    });
}

#[test]
fn a_comparison_of_long_paths() {
    outgrows_the_depth(200, |n| {
        let heads = "(assume (con f (Pi (a) K))) (con p (app f (all (a) a))) (con q (app f (all (a) a)))";
        format!(
            "(def K Type) {} {heads} {} (same Type p q)",
            nested_records(n),
            "(con p p.a) (con q q.a)".repeat(n)
        )
    });
}

#[test]
fn a_deep_kind_around_a_variable() {
    outgrows_the_depth(200, |n| {
        let fields = numbered(n, |i| format!("({i} (def k (Row k)))"));
        format!(
            "(assume (con f (Pi ((k Kind)) (Sigma _ {fields} (last k))))) (con _ (dot (kapp f Type) last))"
        )
    });
}

#[test]
fn many_maps_that_are_fused() {
    outgrows_the_depth(200, |n| {
        let maps = "(con q (map Type id q))".repeat(n);
        format!(
            "(assume (con p (Row Type))) (con id (lam (a) Type a)) (con q p) {maps} (same (Row Type) p q)"
        )
    });
}

#[test]
fn a_where_with_a_long_path() {
    outgrows_the_depth(200, |n| long_where(n) + "(mod _ (define T))");
}

#[test]
fn a_long_path_that_is_matched_deep_in_a_structure() {
    // Neither the path nor the structure reaches the limit alone.
    outgrows_the_depth(70, |n| {
        let layers = "(def M (struct (mod A M)))".repeat(n);
        format!("{} (assume (mod A (where T))) (def M (ascribe A T)) {layers} (mod _ M)", long_where(n))
    });
}
