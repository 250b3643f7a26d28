//! What the ML front end prints, and how its output grows.

use signet_tests::{Run, Scratch, all, each, files, snapshot};

/// Runs a command on each program of a golden folder, and holds what it prints to the `.txt` beside it.
fn golden(folder: &str, command: &str, printed: fn(Run) -> String) {
    for path in files(folder, &["sml", "mtc"]) {
        let name = path.file_name().unwrap().to_str().unwrap();
        let scratch = Scratch::with(name, std::fs::read(&path).unwrap());
        snapshot(&printed(scratch.signet(&[command, name])), path.with_extension("txt"));
    }
}

#[test]
fn signatures_print_in_source_syntax() {
    golden("tests/golden/types", "types", Run::succeeds);
}

#[test]
fn messages_name_the_fault_once() {
    golden("tests/golden/messages", "check", |run| run.stderr);
}

#[test]
fn a_form_that_is_switched_off_gives_one_error_that_says_how_to_switch_it_on() {
    for (program, advice) in [
        ("val x = 0b101", "allowExtendedNumConsts"),
        ("val x = 0wb1", "allowExtendedNumConsts"),
        ("val x = 1_000", "allowExtendedNumConsts"),
        ("val f = fn 1_000 => 1", "allowExtendedNumConsts"),
        ("(*) hi\nval x = 1", "allowLineComments"),
        ("val show = overload show from SHOW", ".mtc"),
        ("val f = implicit (F)", ".mtc"),
        ("using A in val x = 1 end", ".mtc"),
        ("val y = 1\nusing A, B in val x = 1 end\nval z = x", ".mtc"),
        ("type t = int\nusing A\nin\n  val x = 1\nend", ".mtc"),
        ("structure S = using A in struct end end", ".mtc"),
        ("structure A = canon (SHOW where type t = int)", ".mtc"),
    ] {
        let errors = Scratch::with("a.sml", program).signet(&["check", "a.sml"]).fails(1, advice);
        assert_eq!(errors.matches("error[").count(), 1, "{errors}");
    }
    let errors = Scratch::with("a.sml", "fun using x = (x,)").signet(&["check", "a.sml"]).fails(1, "E0101");
    assert!(!errors.contains(".mtc"), "{errors}");
}

#[test]
fn a_project_without_the_basis_is_told_once() {
    let scratch = Scratch::with("a.mlb", "a.sml");
    scratch.write("a.sml", "val n : int = List.length [] + 1 fun f NONE = 0 | f _ = typo");
    let errors = scratch.signet(&["check", "a.mlb"]).fails(1, "import `$(SML_LIB)/basis/basis.mlb`");
    let messages: Vec<_> = errors.lines().filter(|line| line.starts_with(['e', 'w'])).collect();
    assert_eq!(messages, ["error[E0301]: unbound type `int`", "error[E0301]: unbound value `typo`"]);
    scratch.write("a.sml", "fun head (x :: _) = x");
    scratch.signet(&["check", "a.mlb"]).fails(1, "only where the Basis Library is imported");
}

#[test]
fn smlnj_lets_include_repeat_a_type() {
    let program = "signature EVENT = sig type 'a event val never : 'a event end
        signature CHANNEL = sig type 'a event val sync : 'a event -> 'a include EVENT end
        functor F (C : CHANNEL) = struct fun stuck () : int = C.sync C.never end";
    let scratch = Scratch::with("a.sml", program);
    scratch.signet(&["check", "a.sml", "--dialect", "smlnj"]).succeeds();
    scratch.signet(&["check", "a.sml"]).fails(1, "E0405");
}

#[test]
fn smlnj_leaves_the_type_of_array_open() {
    let scratch = Scratch::with("a.sml", "signature LISTS = ARRAY where type 'a array = 'a list ref");
    scratch.signet(&["check", "a.sml", "--dialect", "smlnj"]).succeeds();
    scratch.signet(&["check", "a.sml"]).fails(1, "E0406");
}

#[test]
fn a_version_that_is_given_replaces_all_of_the_current_one() {
    let scratch = Scratch::with("a.cm", "Group is\n#if SMLNJ_MINOR_VERSION < 99\nold.sml\n#endif");
    scratch.write("old.sml", "val full = Substring.all");
    scratch.signet(&["check", "a.cm"]).succeeds();
    scratch.signet(&["check", "a.cm", "--define", "SMLNJ_VERSION=109"]).fails(1, "E0301");
}

#[test]
fn a_structure_definition_must_agree_with_defined_types() {
    let program = |ty| {
        format!(
            "structure Q = struct type t = {ty} end signature S = sig structure M : sig type t = int end = Q end"
        )
    };
    Scratch::with("a.sml", program("int")).signet(&["check", "a.sml", "--dialect", "smlnj"]).succeeds();
    Scratch::with("a.sml", program("bool"))
        .signet(&["check", "a.sml", "--dialect", "smlnj"])
        .fails(1, "E0406");
}

#[test]
fn foreign_declarations_are_listed_assumptions() {
    let scratch = Scratch::with("a.mlb", "$(SML_LIB)/basis/basis.mlb ann \"allowFFI true\" in a.sml end");
    scratch.write(
        "a.sml",
        "structure S :> sig type t val x : t end = struct type t = int val x = 1 end
         val f = _import \"f\" : S.t -> int;
         val register = _export \"g\" : (S.t -> unit) -> unit;
         val () = register (fn x => ignore (f x + f S.x))",
    );
    scratch.signet(&["check", "a.mlb", "-o", "a.cert"]).succeeds();
    scratch.verify(&["a.cert"]).fails(1, "--allow-assumptions");
    let listing = scratch.verify(&["a.cert", "--allow-assumptions"]).succeeds();
    assert!(listing.contains("_import f") && listing.contains("_export g"), "{listing}");
}

/// Each of these would need `n` squared types or more if it were elaborated naively. The limits allow a
/// fixed amount for each byte and each step, so they hold the growth to linear without a clock.
#[test]
fn large_programs_stay_within_a_linear_budget() {
    let n = 2000;
    let shapes = [
        (
            "a large argument, applied often",
            format!(
                "signature S = sig {} end structure A = struct {} end functor F (X : S) = struct val y = X.v0 end {}",
                each(n, "type t# val v# : t#"),
                each(n, "type t# = int val v# = 1"),
                each(n, "structure R# = F (A)")
            ),
        ),
        (
            "many shared structures",
            format!(
                "functor F ({} sharing {} A0) = struct end",
                each(n, "structure A# : sig type t end"),
                each(n, "A# =")
            ),
        ),
        ("a large recursive group", format!("fun {} f{n} x = f0 x", each(n, "f# x = f@ x and"))),
        (
            "a large group of datatypes",
            format!("datatype {} t{n} = Z val same = A0 = A0", each(n, "t# = A# | B# of t@ and")),
        ),
        (
            "a large datatype through a functor",
            format!(
                "structure S :> sig datatype 'a t = {0} Z end = struct datatype 'a t = {0} Z end functor F () = struct open S end",
                each(n, "C# of 'a |")
            ),
        ),
        (
            "a chain of functors",
            format!(
                "functor F0 (X : sig type t end) = struct datatype t = T of X.t end {}",
                each(n, "functor F@ (X : sig type t end) = F# (X)")
            ),
        ),
    ];
    all(shapes, |(shape, program)| {
        let run = Scratch::with("a.sml", program).signet(&[
            "check",
            "a.sml",
            "--max-types",
            "10000",
            "--max-work",
            "100000",
        ]);
        if run.status == Some(0) { Ok(()) } else { Err(format!("{shape}: {:.300}", run.stderr)) }
    });
}
