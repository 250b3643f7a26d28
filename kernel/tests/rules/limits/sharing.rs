//! Large derivations that stay within the limit only because the kernel does not repeat its work.

use signet_kernel::Limits;

use super::{LIMITS, numbered, reason, wide_signature};

/// A phrase of this width, used this often, costs ten times the limit if each use walks it.
const SIZE: usize = 1000;

#[track_caller]
fn each_use_is_cheap(setup: &str, use_of_it: impl Fn(usize) -> String) {
    assert_eq!(reason(&format!("{setup} {}", numbered(SIZE, use_of_it)), LIMITS), None);
}

fn wide_product(field: &str) -> String {
    format!("(* {})", numbered(SIZE, |i| format!("({i} {field})")))
}

/// Defines `A`, a structure of signature `T`.
fn wide_structure() -> String {
    format!("{} (mod A (struct {}))", wide_signature(SIZE), numbered(SIZE, |i| format!("(val {i} 1)")))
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
fn a_closed_type_is_not_evaluated_again() {
    let function = format!("(con f (lam ((n Name)) Type {}))", wide_product("int"));
    each_use_is_cheap(&function, |i| format!("(con _ (app f '{i}))"));
}

#[test]
fn a_closed_signature_is_not_evaluated_again() {
    let functor = wide_signature(SIZE) + "(assume (mod A T) (mod F (generative (X : T) (sig _))))";
    each_use_is_cheap(&functor, |_| "(mod _ (apply F A))".into());
}

#[test]
fn an_application_is_remembered() {
    each_use_is_cheap(&format!("(con f (lam (a) Type {}))", wide_product("a")), |_| {
        "(con _ (app f int))".into()
    });
}

#[test]
fn the_components_of_a_structure_share_their_types() {
    let (ty, values) = (wide_product("s.t"), numbered(SIZE, |i| format!("(val {i} wide)")));
    let module = format!("(assume (mod A (sig s (con t Type) (val x (def wide {ty})) {values})))");
    each_use_is_cheap(&module, |i| format!("(val _ (value A {i}))"));
}

#[test]
fn a_match_is_remembered() {
    each_use_is_cheap(&wide_structure(), |_| "(mod _ (ascribe A T))".into());
}

#[test]
fn a_where_matches_itself_at_once() {
    let (types, clauses) =
        (numbered(SIZE, |i| format!("(con {i} Type)")), numbered(SIZE, |i| format!("({i} int)")));
    let module = format!("(def T (where (sig _ {types}) {clauses})) (assume (mod A T))");
    each_use_is_cheap(&module, |_| "(mod _ (ascribe A T))".into());
}

#[test]
fn a_structure_without_facts_is_not_searched_for_them() {
    each_use_is_cheap(&wide_structure(), |_| "(mod _ A)".into());
}

#[test]
fn components_are_not_compared_to_find_their_facts() {
    let rows = numbered(SIZE, |i| format!("({i} R)"));
    let setup = format!("(def R (Row Type)) (assume (con q R) (con a (Sigma _ {rows})))");
    each_use_is_cheap(&setup, |i| format!("(assume (mod P (~ a.{i} q)))"));
}

#[test]
fn a_field_of_a_closed_record_needs_no_proof() {
    each_use_is_cheap(&format!("(assume (val x {}))", wide_product("int")), |i| {
        format!("(val _ (select x {i}))")
    });
}
