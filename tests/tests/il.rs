//! The IL as a source language: what is printed reads back, and what is wrong is named and located.

use signet_tests::{Scratch, all, files, repository};

const NOTHING: &str = "\nclaim struct end : sig end\n";

/// The first line of what `signet check` says about `text`, which it must reject, without the file's name.
#[track_caller]
fn error(text: &str) -> String {
    let said = Scratch::with("a.il", text)
        .signet(&["check", "a.il", "--message-format", "short"])
        .fails(1, "error[");
    said.lines().next().unwrap().strip_prefix("a.il:").unwrap().to_owned()
}

/// Requires that each program, with an empty claim after it, is rejected in these words.
#[track_caller]
fn errors(cases: &[(&str, &str)]) {
    all(cases, |(program, words)| {
        let said = error(&format!("{program}{NOTHING}"));
        let (start, end) = words.split_once(" .. ").unwrap_or((words, ""));
        if said.starts_with(start) && said.ends_with(end) {
            Ok(())
        } else {
            Err(format!("{program}\n  {said}"))
        }
    });
}

#[test]
fn every_accepted_case_reads_back_and_verifies() {
    let (scratch, library) = (Scratch::default(), repository("tests/ur/library"));
    let is_accepted = |path: &std::path::PathBuf| {
        let text = std::fs::read(path).unwrap();
        text.starts_with(b"(* expect: accept *)") && !String::from_utf8_lossy(&text).contains("(* flags:")
    };
    let cases =
        ["tests/cases", "tests/ur/web"].into_iter().flat_map(|folder| files(folder, &["sml", "mtc", "ur"]));
    let cases: Vec<_> = cases.filter(is_accepted).collect();
    assert!(cases.len() > 100);
    all(cases, |path| {
        let flags = ["--ur-lib", library.to_str().unwrap()];
        let flags = if path.starts_with(repository("tests/ur/web")) { &flags[..] } else { &[] };
        scratch.write("a.il", scratch.signet(&[&["il", path.to_str().unwrap()], flags].concat()).succeeds());
        let runs = [
            scratch.signet(&["check", "a.il", "-o", "a.cert"]),
            scratch.verify(&["a.cert", "--sources", ".", "--allow-assumptions"]),
        ];
        runs.iter()
            .find(|run| run.status != Some(0))
            .map_or(Ok(()), |run| Err(format!("{}: {run:?}", path.display())))
    });
}

#[test]
fn every_command_takes_the_il() {
    let scratch =
        Scratch::with("a.sml", "fun twice f x = f (f x)\nval () = print (twice (fn s => s ^ \"!\") \"hi\")");
    scratch.write("a.il", scratch.signet(&["il", "a.sml"]).succeeds());
    assert_eq!(scratch.signet(&["il", "a.il"]).succeeds(), scratch.read("a.il"));
    assert_eq!(scratch.signet(&["run", "a.il"]).succeeds(), "hi!!");
    assert_eq!(
        scratch.signet(&["types", "a.il"]).succeeds(),
        "sig val twice : forall 'a. ('a -> 'a) -> 'a -> 'a end\n"
    );
    assert!(scratch.signet(&["explain", "a.il", "--name", "twice"]).succeeds().starts_with("at: a.il:1:1\n"));
    assert!(scratch.signet(&["lower", "a.il"]).succeeds().contains("twice"));
    scratch.signet(&["audit", "a.il", "-o", "a.html"]).succeeds();
    assert!(scratch.read("a.html").contains("a.il"));
    scratch.signet(&["check", "a.il", "a.sml"]).fails(2, "cannot make one program");
    scratch.signet(&["check", "a.sml", "-o", "b.il"]).fails(2, "named as a source file");
}

#[test]
fn several_files_are_one_program() {
    let scratch = Scratch::with("a.il", "val x = 1 (* no claim (* yet *) *)");
    scratch.write("b.il", "claim struct val y = x end : sig val y : int end");
    assert!(scratch.signet(&["check", "a.il", "b.il"]).succeeds().starts_with("certified: 2 files"));
    scratch.signet(&["check", "b.il", "a.il"]).fails(1, "must be in the last file");
}

#[test]
fn live_code_never_looks_like_a_comment() {
    let program = "fun op * (a, b) = a + b\nval x = [op * (2, 3), (2 * 3) * 4]\ndatatype t = * of int\nval y = (op * 1, 2)";
    let il = Scratch::with("a.sml", program).signet(&["il", "a.sml"]).succeeds();
    assert!(il.contains("`*` (2, 3)") && !il.contains("(*"), "{il}");
}

#[test]
fn a_module_of_the_program_is_not_mistaken_for_a_library() {
    let program = "val n = String.size \"\"\nstructure String :> sig val size : int end = struct val size = n end\nval m = String.size";
    let il = Scratch::with("a.sml", program).signet(&["il", "a.sml"]).succeeds();
    assert!(il.contains("val n = String.size \"\"") && il.contains("val m = String#2.size"), "{il}");
}

#[test]
fn reading_back_keeps_sharing() {
    let doubling: String = (1..=40).map(|n| format!("abbreviation t{n} = t{0} * t{0}\n", n - 1)).collect();
    let scratch =
        Scratch::with("a.il", format!("abbreviation t0 = int\n{doubling}val f = fn (x : t40) => x{NOTHING}"));
    scratch.write("b.il", scratch.signet(&["il", "a.il"]).succeeds());
    assert!(scratch.read("b.il").len() < 5000);
    assert_eq!(scratch.signet(&["check", "a.il"]).succeeds(), scratch.signet(&["check", "b.il"]).succeeds());
}

#[test]
fn syntax_errors_are_located() {
    errors(&[
        ("val x = (1, 2", "2:1: error[E0921]: expected `)`, found `claim`"),
        ("val x = \"a", "1:9: error[E0921]: this quote is not closed"),
        ("(* (* *)", "1:1: error[E0921]: this comment is not closed"),
        ("val x = 1 ;", "1:11: error[E0921]: the character `;`"),
        ("val x = 9223372036854775808", "1:9: error[E0921]: this number does not fit"),
        ("val x = 1e999", "1:9: error[E0921]: this number is too large"),
        ("val x = 12ab", "1:9: error[E0921]: this is not a number"),
        ("val x = \"\\256\"", "1:9: error[E0921]: the escapes of a string"),
        ("val x = #\"ab\"", "1:9: error[E0921]: a character is exactly one byte"),
        ("val `\\é` = 1", "1:5: error[E0921]: in a quoted name"),
        ("val x = {4294967296 = 1}", "1:10: error[E0921]: a label that is a number"),
        ("val x = {a@field = 1}", "1:11: error[E0921]: expected `@value`"),
        ("type int = string", "1:6: error[E0921]: `int` is built in"),
        ("type t = int ref", "1:14: error[E0921]: `ref` needs parentheses here"),
        ("val x = let val y = 1 in y end", "1:28: error[E0921]: expected `:` and the type of the `let`"),
        ("val f = fn (Some x : int) => x", "1:18: error[E0921]: a variable takes no argument"),
        ("module A = struct exception E end", "1:19: error[E0921]: a structure only gathers"),
        ("rec f : int -> int = fn (x : int) => x and", "2:1: error[E0921]: expected a name"),
    ]);
    assert_eq!(error(""), "1:1: error[E0923]: the program does not end with a claim");
    assert_eq!(error(&format!("{NOTHING}val x = 1")), "3:1: error[E0923]: nothing may follow the claim");
}

#[test]
fn every_unbound_name_is_reported_once() {
    let scratch = Scratch::with(
        "a.il",
        format!("val total_count = 1\nval x = (total_cuont, total_cuont, List.map){NOTHING}"),
    );
    let said = scratch.signet(&["check", "a.il"]).fails(1, "did you mean `total_count`?");
    assert!(said.contains("unbound value `List.map`") && said.matches("error[E0922]").count() == 2, "{said}");
    for program in ["signature S = sig type t val x : t end", "module A = struct val x = 1 val y = x end"] {
        let scratch = Scratch::with("a.il", format!("{program}{NOTHING}"));
        scratch.signet(&["check", "a.il"]).fails(1, "components are not variables");
    }
    errors(&[
        ("val x = let type t = int in 1 : t end", "1:33: error[E0922]: unbound constructor `t`"),
        (
            "type t = int module A = t",
            "1:25: error[E0922]: this names a constructor, but a module is expected",
        ),
        ("type t = %1", "1:10: error[E0922]: `%1` is not defined"),
    ]);
}

#[test]
fn a_refusal_names_what_is_missing_or_differs() {
    errors(&[
        (
            "module A = struct module B = struct end end : sig module B : sig val x : int end end",
            "1:12: error[E0903] .. the component `B.x` is missing",
        ),
        (
            "module A = struct val x = {a = {b = 1}} end : sig val x : {a : {b : char}} end",
            "1:12: error[E0903] .. in the component `x`, in the field `a.b`, expected `char` but found `int`",
        ),
        ("val x = (fn (r : {a : int, b : int}) => 1) {a = 1}", "1:9: error[E0903] .. `b` is missing"),
        ("val x = (fn (r : {}) => 1) {a = 1}", "1:9: error[E0903] .. `a` is not expected"),
        ("val x = {a = 1}.#b", "1:9: error[E0903] .. `b` is missing"),
        ("val x = {a = 1, a = 2}", "1:9: error[E0903] .. `a` occurs twice"),
        ("val x = gen (n :: Name) : int => {a = 1}.[n]", "1:34: error[E0903] .. the record has no `n`"),
        ("val x = {a = 1} ++ {a = 2}", "1:9: error[E0903] .. both rows have the field `a`"),
        ("val (x, y, x) = (1, 2, 3)", "1:1: error[E0903] .. `x` is bound already"),
        ("val ((x, y) | (x, _)) = (1, 2)", "1:6: error[E0903] .. only one side binds `y`"),
        ("val f = fn (x : int) => (%1 = (x, x)) val y = %1", "1:32: error[E0903] .. `x` is not in scope"),
        (
            "val f = fn (x : int) => x val y = gen a : int => let val z = (1, f 2) in 3 : int end",
            "1:35: error[E0903] .. `f 2` may have an effect",
        ),
        (
            "assume l module F : total functor (X : sig end) -> sig module A : sig type t type u end end where A.t = int",
            "1:21: error[E0903] .. the result does not define `A.u`",
        ),
        ("val x = 1 2", "1:9: error[E0903] .. `1 : int`"),
        (
            "assume sml-basis val String.size : string -> char",
            "1:1: error[E0904] .. expected `char` but found `int`",
        ),
        (
            "assume sml-basis val String.sise : int",
            "1:1: error[E0904] .. has no value `String.sise`; did you mean `String.size`?",
        ),
        (
            "assume sml-basis val Word8.toInt : int",
            "1:1: error[E0904] .. mentions `Word8.word`, which must be assumed first",
        ),
    ]);
}

#[test]
fn a_shared_phrase_is_blamed_where_it_is_refused() {
    errors(&[
        ("val 1 = 1\nval 1 = \"a\"", "2:5: error[E0903]"),
        (
            "type t = forall (p :: {Type}) (q :: {Type}). (forall (_ : p ~ q). $(p ++ q)) ->\n$(p ++ q)",
            "2:3: error[E0903] .. no fact in scope keeps `p` apart from `q`",
        ),
    ]);
}

#[test]
fn deep_nesting_stops_at_the_limit() {
    let nested = |[before, open, inside, close]: [&str; 4], n| {
        format!("{before}{}{inside}{}{NOTHING}", open.repeat(n), close.repeat(n))
    };
    for shape in [
        ["val x = ", "(", "1", ")"],
        ["val ", "(", "x", ")"],
        ["val x = ", "{} ++ ", "{}", ""],
        ["val x = ", "let val y = ", "1", " in 1 : int end"],
        ["type t = ", "$", "[]", ""],
        ["type t = ", "[", "#a", " = int]"],
        ["kind k = ", "{", "Type", "}"],
        ["signature S = ", "sig module A : ", "sig end", " end"],
        ["module A = ", "let in ", "struct end", " :> sig end end"],
    ] {
        let scratch = Scratch::with("a.il", nested(shape, 100_001));
        scratch.signet(&["check", "a.il", "--message-format", "short"]).fails(1, "error[E0010]");
    }
}

#[test]
fn any_step_can_be_explained() {
    let scratch = Scratch::with("a.il", format!("abbreviation unused = char val x = (1, \"a\"){NOTHING}"));
    scratch.signet(&["check", "a.il", "-o", "a.cert"]).succeeds();
    let certificate = scratch.read("a.cert");
    let records: Vec<_> = certificate.lines().filter(|line| line.as_bytes()[1].is_ascii_digit()).collect();
    let explain = |step: usize| scratch.signet(&["explain", "a.cert", "--step", &step.to_string()]);
    for (step, record) in records.iter().enumerate() {
        assert!(explain(step).succeeds().starts_with(&format!("step: {record}\n")), "{record}");
    }
    assert!(explain(0).succeeds().ends_with("the kernel did not reach this step\n"));
    assert!(explain(4).succeeds().contains("\ntype: int * string\n"));
    explain(records.len()).fails(2, &format!("the steps are numbered from 0 to {}", records.len() - 1));
}
