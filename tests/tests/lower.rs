//! `signet lower`. It prints only what its own checker has accepted, so to succeed is to be well typed.

use std::path::PathBuf;

use signet_tests::{Scratch, all, files, repository};

fn lowered(source: &str) -> String {
    Scratch::with("a.sml", source).signet(&["lower", "a.sml"]).succeeds()
}

/// The contents of the first fenced block of a page that has this info string.
fn block(page: &str, info: &str) -> String {
    let text = std::fs::read_to_string(repository(page)).unwrap();
    let (_, rest) = text.split_once(&format!("```{info}\n")).unwrap();
    rest.split_once("```").unwrap().0.to_owned()
}

fn numbered(n: usize, line: impl Fn(usize) -> String) -> String {
    (1..=n).map(|i| line(i) + "\n").collect()
}

#[test]
fn the_documented_example_is_current() {
    assert_eq!(lowered(&block("docs/lowering.md", "sml")), block("docs/lowering.md", "fomega"));
}

#[test]
fn every_accepted_case_lowers() {
    let is_accepted = |path: &PathBuf| std::fs::read(path).unwrap().starts_with(b"(* expect: accept *)");
    let scratch = Scratch::default();
    all(files("tests/cases", &["sml", "mtc"]).into_iter().filter(is_accepted), |path| {
        let text = String::from_utf8_lossy(&std::fs::read(&path).unwrap()).into_owned();
        let flags = text.lines().find_map(|line| line.strip_prefix("(* flags: ")?.strip_suffix(" *)"));
        let mut arguments = vec!["lower", path.to_str().unwrap()];
        arguments.extend(flags.unwrap_or_default().split_whitespace());
        let run = scratch.signet(&arguments);
        if run.status == Some(0) { Ok(()) } else { Err(format!("{}: {}", path.display(), run.stderr)) }
    });
}

#[test]
fn a_certificate_lowers_too() {
    let scratch =
        Scratch::with("a.sml", "structure A :> sig type t val x : t end = struct type t = int val x = 1 end");
    scratch.signet(&["check", "a.sml", "-o", "a.cert"]).succeeds();
    assert_eq!(
        scratch.signet(&["lower", "a.cert"]).succeeds(),
        scratch.signet(&["lower", "a.sml"]).succeeds()
    );
}

#[test]
fn singletons_leave_the_kind() {
    let text = lowered(
        "signature S = sig type t type u type v = t list val f : u -> v end
         functor F (structure A : S structure B : S where type u = int sharing type A.t = B.t) = struct val g = B.f end",
    );
    assert!(text.contains("{$A : {t : *, u : *}}"), "{text}");
}

#[test]
fn a_functor_argument_brings_its_type_function() {
    let text = lowered(
        "signature S = sig type t val x : t end
         functor Twice (functor F (X : S) : S structure A : S) = F (F (A))
         functor Pair (X : S) = struct type t = X.t * X.t val x = (X.x, X.x) val extra = () end
         functor Fresh (X : S) = struct datatype t = T of X.t val x = T X.x end
         structure One = struct type t = int val x = 1 end
         structure P = Twice (functor F = Pair structure A = One)
         structure Q = Twice (functor F = Fresh structure A = One)
         val ((one, _), _) = P.x
         val two = one + 1",
    );
    assert!(text.contains("{t : *} -> {t : *, <evidence> : *}"), "{text}");
}

#[test]
fn arguments_of_unknown_functions_are_eta_long() {
    let text = lowered(
        "signature S = sig type t val x : t end
         structure A :> S = struct type t = int val x = 1 end
         functor Ap (functor G (X : S) : S) = struct structure B = G (A) end",
    );
    assert!(text.contains("@G {t = A.t}") && !text.contains("@G A"), "{text}");
}

#[test]
fn a_large_kind_is_expanded_by_a_function() {
    let signatures =
        numbered(12, |i| format!("signature S{i} = sig structure A : S{0} structure B : S{0} end", i - 1));
    let text = lowered(&format!(
        "signature S0 = sig type 'a t end {signatures}
         signature T = sig type t val x : t end
         functor Ap (functor G (X : S12) : T structure Y : S12) = struct
           structure Whole = G (Y)
           structure Rebuilt = G (struct structure A = Y.A structure B = Y.B end)
         end"
    ));
    assert!(text.contains("type Eta = lambda"), "{text}");
}

#[test]
fn passing_an_instance_is_valuable() {
    let text = lowered("fun same (x, y) = x = y val pair = (same : int * int -> bool, [])");
    assert!(text.contains("fn total ["), "{text}");
}

#[test]
fn the_sexp_is_one_function_of_the_assumptions() {
    let source = r#"val op <|> = fn x => (x, "(;") val n = [~1]"#;
    let text = Scratch::with("a.sml", source).signet(&["lower", "a.sml", "--format", "sexp"]).succeeds();
    assert!(text.starts_with("(fomega 1\n(types\n(1 "), "{text}");
    for part in ["(unpack list.1 ", "(gen a.", "(literal string 40 59)", "(literal int -1)"] {
        assert!(text.contains(part), "no {part} in {text}");
    }
    assert!(text.chars().all(|c| c.is_ascii_alphanumeric() || "()._- \n".contains(c)), "{text}");
    assert_eq!(text.matches('(').count(), text.matches(')').count());
}

#[test]
fn datatypes_are_recursive_sums() {
    let text = lowered(
        "datatype 'a nest = Flat of 'a | Deep of ('a * 'a) nest
         functor F (type t) = struct
           datatype tree = Leaf of t | Node of forest and forest = Forest of tree list
           fun leaves (Leaf _) = 1 | leaves (Node (Forest trees)) = foldl op+ 0 (map leaves trees)
         end
         structure A = F (type t = int nest)
         val n = A.leaves (A.Leaf (Deep (Flat (1, 2))))",
    );
    assert!(
        text.contains("type nest = mu 'nest : * -> *. lambda 'a. <Flat of 'a | Deep of 'nest ('a * 'a)>;"),
        "{text}"
    );
}

#[test]
fn shared_types_are_written_once() {
    let doubling = numbered(60, |i| format!("val x{i} = (x{0}, x{0})", i - 1));
    let datatypes = numbered(60, |i| format!("datatype d{i} = D{i} of d{0} * d{0} -> d{0}", i - 1));
    let items = numbered(100, |i| format!("val item{i} : t -> t list"));
    let functors = numbered(100, |i| format!("functor F{i} (X : S) :> S where type t = X.t = X"));
    for source in [
        format!("fun f x0 = let {doubling} in x60 end"),
        format!("functor F (type d0) = struct {datatypes} end structure A = F (type d0 = int)"),
        format!("signature S = sig type t {items} end {functors}"),
    ] {
        let text = lowered(&source);
        assert!(text.len() < 12 * source.len(), "{} bytes from {}", text.len(), source.len());
        for (position, _) in text.match_indices("type T#") {
            let name = text[position + "type ".len()..].split(' ').next().unwrap();
            let mut earlier_words = text[..position].split(|c: char| !c.is_alphanumeric() && c != '#');
            assert!(!earlier_words.any(|word| word == name), "{name} is used before its definition");
        }
    }
}

#[test]
fn equality_on_a_wide_record_takes_an_instance_for_each_type() {
    let field = |i| if i % 2 == 0 { format!("f{i} = {i},") } else { format!("f{i} = \"{i}\",") };
    let uses = numbered(200, |i| format!("fun same{i} () = r 0 = r {i}"));
    let source = format!(
        "fun r (n : int) = {{{} last = n}} {uses}
         val () = print (Bool.toString (r 1 = r 1) ^ Bool.toString (same1 ()))",
        numbered(200, field)
    );
    let text = lowered(&source);
    assert!(text.len() < 20 * source.len(), "{} bytes from {}", text.len(), source.len());
    assert_eq!(Scratch::with("a.sml", source).signet(&["run", "a.sml"]).succeeds(), "truefalse");
}

#[test]
fn text_from_the_source_is_escaped() {
    assert!(lowered(r#"val s = "\027[2J\"\n""#).contains(r#""\x1b[2J\"\n""#));
}

#[test]
fn what_cannot_be_lowered_is_reported() {
    let run = Scratch::with("a.sml", "val x : int = \"\"").signet(&["lower", "a.sml"]);
    assert_eq!((run.status, run.stdout.as_str()), (Some(1), ""));
    Scratch::with("a.ur", "val one = 1").signet(&["lower", "a.ur"]).fails(2, "E0811");
    let deep = Scratch::with("a.sml", block("docs/errors/E0812.md", "sml lower --max-depth 25"));
    deep.signet(&["check", "a.sml", "--max-depth", "25"]).succeeds();
    deep.signet(&["lower", "a.sml", "--max-depth", "25"]).fails(1, "E0812");
    deep.signet(&["lower", "a.sml"]).succeeds();
}
