use super::*;

const METHODS: &str = "impl C {
    fn require(&self) -> Result<()> {}
    fn same(&self) -> Result<()> {}
    fn open(&self) -> bool {}
    fn weak_ty(&self) {}
}";

fn instrumented(source: &str) -> (String, Vec<Mutant>) {
    let (mut methods, mut mutants) = (Methods::default(), Vec::new());
    methods.learn(&syn::parse_file(METHODS).unwrap());
    let mut syntax = syn::parse_file(source).unwrap();
    instrument("a.rs", &mut syntax, &methods, &mut mutants);
    (syntax.into_token_stream().to_string(), mutants)
}

/// Requires that a function's body has exactly these mutants.
#[track_caller]
fn has(body: &str, changes: &[&str]) {
    let (text, mutants) = instrumented(&format!("fn f() {{ {body} }}"));
    assert_eq!(mutants.iter().map(|mutant| &mutant.change).collect::<Vec<_>>(), changes);
    assert!(syn::parse_file(&text).is_ok(), "{text}");
}

/// Requires that a function's body is rewritten to this, but for spaces and the path to the switch.
#[track_caller]
fn becomes(body: &str, wanted: &str) {
    let squeeze = |text: &str| text.replace(' ', "").replace("crate::mutation::is_on", "on");
    let (text, _) = instrumented(&format!("fn f() {{ {body} }}"));
    assert_eq!(squeeze(&text), squeeze(&format!("fn f() {{ {wanted} }}")));
}

#[test]
fn a_premise_holds_and_its_arguments_still_run() {
    becomes("this.same(a()?)?;", "(if on(0) { let _ = a()?; Ok(()) } else { this.same(a()?) })?;");
    has("other.same(a)", &[]);
    has("self.require(a == b, R)", &["`self.require(a == b, R)` holds"]);
}

#[test]
fn a_refusal_holds_only_in_a_judgment() {
    let count = |ty| instrumented(&format!("fn f() -> {ty} {{ self.refuse(R) }}")).1.len();
    assert_eq!((count("Result<()>"), count("Result<Value>")), (1, 0));
}

#[test]
fn only_the_unchanged_branch_holds_inner_switches() {
    becomes(
        "self.ty(Phase::Dynamic)",
        "(if on(0) { self.weak_ty(Phase::Dynamic) } else { self.ty((if on(1) { Phase::Static } else { Phase::Dynamic })) })",
    );
}

#[test]
fn a_method_that_is_passed_by_name_is_weakened() {
    becomes("g(Self::ty, ty)", "g((if on(0) { Self::weak_ty } else { Self::ty }), ty)");
}

#[test]
fn conditions_are_forced_and_operands_dropped() {
    has("if a {}", &["`a` is true", "`a` is false"]);
    has("match x { _ if a => {} }", &["`a` is true", "`a` is false"]);
    has("g(|| x.open())", &["`x.open()` is true", "`x.open()` is false"]);
    has("g(!x.is_empty())", &["`!x.is_empty()` is true", "`!x.is_empty()` is false"]);
    let premise = "`self.require(a && b && c || d)` holds";
    has(
        "self.require(a && b && c || d)",
        &[premise, "`a && b && c` is false", "`a` is true", "`b` is true", "`c` is true", "`d` is false"],
    );
}

#[test]
fn a_condition_that_binds_is_switched_part_by_part() {
    becomes(
        "if let Some(x) = t.get(k) && a {}",
        "if let Some(x) = (if on(0) { t.get(k).filter(|_| false) } else { t.get(k) }) && (if on(1) { true } else { a }) {}",
    );
}

#[test]
fn boundaries_move_and_sides_are_kept() {
    has("a < b", &["`a < b` is true", "`a < b` is false", "`a < b` has `<=`"]);
    becomes("a.max(b)", "(if on(0) { [a, b][0] } else if on(1) { [a, b][1] } else { a.max(b) })");
    becomes("[a, b]", "(if on(0) { [a, a] } else if on(1) { [b, b] } else { [a, b] })");
    becomes("a.unwrap_or(b)", "(if on(0) { (a, b).1 } else { a.unwrap_or(b) })");
    has("a.chain(b).chain(c)", &["`a` is empty", "`b` is empty", "`c` is empty"]);
}

#[test]
fn statements_are_dropped() {
    becomes("a = b;", "(if on(0) { ; } else { a = b; });");
    has(
        "a.b(); self.kind(k)?; let c = d.e(); return;",
        &["`a.b()` is dropped", "`self.kind(k)?` is dropped"],
    );
}

#[test]
fn a_key_loses_each_of_its_parts() {
    becomes(
        "self.require(t.contains(&(a, b)))",
        "(if on(0) { let _ = t.contains(&(a, b)); Ok(()) } else { self.require((\
         if on(1) { t.iter().any(|stored| stored.1 == (a, b).1) } else \
         if on(2) { t.iter().any(|stored| stored.0 == (a, b).0) } else { t.contains(&(a, b)) })) })",
    );
    has("t.get(&(a, b))", &["`t.get(&(a, b))` ignores `a`", "`t.get(&(a, b))` ignores `b`"]);
}

#[test]
fn the_inside_of_matches_is_reached() {
    let test = "matches!(Effectful, A | B if c)";
    let whole = ["is true", "is false", "lacks `A`", "lacks `B`"].map(|what| format!("`{test}` {what}"));
    let mut changes: Vec<&str> = whole.iter().map(String::as_str).collect();
    changes.extend(["`Effectful` is `Valuable`", "`c` is true"]);
    has(test, &changes);
}

#[test]
fn patterns_constants_and_hashing_are_left_alone() {
    has("match x { Effectful => {} }", &[]);
    let source = "const A: bool = 1 < 2; impl Hasher for H { fn write(&mut self) { self.0 = 1; } }";
    assert!(instrumented(source).1.is_empty());
}

#[test]
fn keys_are_distinct_and_hold_no_line() {
    let (_, mutants) = instrumented("fn f() {\n a.b();\n a.b();\n}\nfn g() { a.b(); }");
    let keys: Vec<String> = mutants.iter().map(Mutant::key).collect();
    assert_eq!(
        keys,
        ["a.rs f: `a.b()` is dropped", "a.rs f: `a.b()` is dropped (2)", "a.rs g: `a.b()` is dropped"]
    );
    assert_eq!(mutants[1].to_string(), "a.rs:3 f: `a.b()` is dropped (2)");
}
