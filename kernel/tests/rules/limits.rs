//! Small derivations that ask for a great deal. Each is accepted at a small size and refused at a large one.

use bumpalo::Bump;
use signet_kernel::{Checker, Limits, Reason};

use crate::support::check;
use crate::support::notation::certificate;

const LIMITS: Limits = Limits::new(1000, 100_000);

fn reason(text: &str, limits: Limits) -> Option<Reason> {
    check(&certificate(&Bump::new(), text).steps, limits).err().map(|refusal| refusal.reason)
}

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

fn numbered(n: usize, item: impl Fn(usize) -> String) -> String {
    (0..n).map(item).collect()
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
fn a_shared_graph_is_not_walked_as_a_tree() {
    let graph = "(def t (all (b) (-> t t)))".repeat(100);
    let text = format!("(def t int) {graph} (con u t) (def t int) {graph} (same Type t u)");
    assert_eq!(reason(&text, LIMITS), None);
    let body = (0..100).fold("a".to_owned(), |inner, _| format!("(-> (def t {inner}) t)"));
    assert_eq!(reason(&format!("(con t (app (lam (a) Type {body}) int))"), LIMITS), None);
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
fn a_long_chain_of_re_exports_is_cheap() {
    let text = format!(
        "(mod A (struct (con t int))) {}",
        "(mod A (struct (con t A.t))) (con u (ref A.t))".repeat(3000)
    );
    assert_eq!(reason(&text, LIMITS), None);
}

#[test]
fn a_binder_of_many_parameters_is_cheap() {
    let (params, fields) = (numbered(3000, |i| format!("a{i} ")), numbered(3000, |i| format!("({i} a{i})")));
    let args = numbered(3000, |i| if i == 1234 { "int " } else { "char " }.to_owned());
    let text =
        format!("(assume (val f (all ({params}) (* {fields})))) (val 1 (select (inst f {args}) 1234))");
    assert_eq!(reason(&text, LIMITS), None);
}

#[test]
fn outer_variables_under_many_binders_are_cheap() {
    let layer = |i| format!("(con t{i} int) (def T (sig s (mod A T) (val x t{i})))");
    let text = format!("(def T (sig _)) {} (mod D (define T))", numbered(500, layer));
    assert_eq!(reason(&text, Limits::new(LIMITS.depth, 0)), None);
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
    outgrows_the_work(10, 3000, |n| {
        let wide = numbered(n, |i| format!("(val {i} int)"));
        format!("(def T (sig _ {wide})) {}", "(assume (mod F (total (X : T) T)))".repeat(n))
    });
}

#[test]
fn work_runs_out_on_the_way_down() {
    let layer = format!("(def t (* (next t) {}))", numbered(400, |i| format!("({i} i)")));
    outgrows_the_work(10, 1100, |n| format!("(def i int) (def t i) {} (con u t)", layer.repeat(n)));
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
