mod outline;

use std::path::Path;

use bumpalo::Bump;
use signet_common::{Encoding, Session};

use super::{Extension, Extensions, Fixities, basis_fixities, parse};
use crate::project::Dialect::{self, HigherOrder, Sml97, Smlnj};
use outline::Outline;

struct Outcome {
    outline: String,
    /// `CODE@LINE` for each diagnostic.
    errors: Vec<String>,
}

fn run_with(text: &str, extensions: Extensions, encoding: Encoding) -> Outcome {
    let arena = Bump::new();
    let mut session = Session::new(&arena);
    session.max_nesting = 100;
    // These are tests of the grammar and of skipping. Repairs are tested by `tests/cases/messages`.
    session.repair_budget = 0;
    let file = session.sources.add(Path::new("test.sml"), text, encoding).unwrap();
    let mut fixities = Fixities::default();
    fixities.declare(&basis_fixities(&mut session.symbols));
    let groups = parse(&mut session, &arena, (file, 0), |_, _| false, extensions, &mut fixities)
        .map_or(&[][..], |(program, _)| program.groups);
    let outline: Vec<_> = groups.iter().map(|group| Outline(&session.symbols).decs(group)).collect();
    let line = |offset| session.sources.locate(offset).unwrap().line;
    let errors = session
        .diagnostics
        .sorted()
        .into_iter()
        .map(|error| format!("{}@{}", error.code.0, line(error.span.start)));
    Outcome { outline: outline.join("; "), errors: errors.collect() }
}

fn run(text: &str, extensions: Extensions) -> Outcome {
    run_with(text, extensions, Encoding::Utf8)
}

#[track_caller]
fn assert_outlines(extensions: Extensions, cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        let outcome = run(text, extensions);
        assert_eq!(
            (outcome.outline.trim_start_matches("val it = "), outcome.errors),
            (*expected, vec![]),
            "{text}"
        );
    }
}

#[track_caller]
fn assert_refused(code: &str, texts: &[&str]) {
    for text in texts {
        assert_eq!(run(text, Extensions::of(Sml97)).errors, [format!("{code}@1")], "{text}");
    }
}

fn with(extension: Extension) -> Extensions {
    Extensions::of(HigherOrder).set(&[extension], true)
}

#[test]
fn expressions_group_as_appendix_b_says() {
    assert_outlines(
        Extensions::of(Sml97),
        &[
            ("f a b + c * d - e", "(- ((+ (((f a) b), (* (c, d)))), e))"),
            ("a :: b @ c", "(:: (a, (@ (b, c))))"),
            ("a = b : t andalso c orelse d andalso e", "((((= (a, b)) : t) andalso c) orelse (d andalso e))"),
            ("a orelse b handle E => c | F => d", "((a orelse b) handle E => c | F => d)"),
            ("a andalso if b then c else d orelse e", "(a andalso (if b c (d orelse e)))"),
            ("raise a handle E => b", "(raise (a handle E => b))"),
            ("fn a => fn b => c | d => e", "(fn a => (fn b => c | d => e))"),
            ("op + (A.B.+, op *, op =)", "(+ (A.B.+, *, =))"),
            ("x : a * b list -> (c, d) M.t -> {1 : e}", "(x : ((a * list<b>) -> (M.t<c, d> -> {1=e})))"),
        ],
    );
}

#[test]
fn patterns_and_clauses() {
    assert_outlines(
        Extensions::of(Sml97),
        &[
            ("val x as SOME y :: z : t = e", "val (x as ((:: ((SOME y), z)) : t)) = e"),
            ("val {a, b : t, c : t as d, 1 = _} = e", "val {a=a, b=(b : t), c=(c : t as d), 1=_} = e"),
            ("fun a + b = 1 | op + p = 2", "fun + (a, b) = 1 | + p = 2"),
            ("fun (f o g) x = 1", "fun o (f, g) x = 1"),
            ("fun (x :: xs) @ ys = 1", "fun @ ((:: (x, xs)), ys) = 1"),
            ("fun f _import = 1", "fun f _ import = 1"),
            (
                "val a = 1 and rec rec b = fn x => x and c = fn y => y",
                "val a = 1 and rec b = (fn x => x) and rec c = (fn y => y)",
            ),
        ],
    );
}

#[test]
fn fixity_is_scoped() {
    assert_outlines(
        Extensions::of(Sml97),
        &[
            ("(let infix f in a f b end, a f b)", "(let  in (f (a, b)) end, ((a f) b))"),
            ("local infix f in infix g end; a f b g c", "local  in  end; val it = (g (((a f) b), c))"),
            ("structure S = struct nonfix + end; a + b", "struct  end; val it = (+ (a, b))"),
            ("structure S = F (infix f); a f b", "_; val it = ((a f) b)"),
        ],
    );
}

#[test]
fn type_variables_are_unguarded_as_section_4_6_says() {
    assert_outlines(
        Extensions::of(Sml97),
        &[
            ("fun 'a f (x : 'a * 'b * 'b) = 1", "fun 'a ['b] f (x : ('a * 'b * 'b)) = 1"),
            ("val x = let val y : 'a = 1 in 2 end", "val x = let val ['a] (y : 'a) = 1 in 2 end"),
            ("val x = let type 'a t = 'a exception E of 'b in 2 end", "val ['b] x = let _ _ in 2 end"),
        ],
    );
}

#[test]
fn constants_keep_their_values() {
    assert_outlines(
        Extensions::of(Sml97),
        &[
            ("(~0, 007, 0x1F)", "(0, 7, 31)"),
            ("~0x10", "Int { negative: true, magnitude: Small(16) }"),
            ("0wx10000000000000000", "Word(Big(\"18446744073709551616\"))"),
            ("0018446744073709551616", "Int { negative: false, magnitude: Big(\"18446744073709551616\") }"),
            ("~1.5E~3", "Real(\"-1.5E-3\")"),
            ("0wx 1e 0b1", "(((((0 wx) 1) e) 0) b1)"),
            (r#""\a\^A\^\\065\u0042\  \\"""#, "String([7, 1, 28, 65, 66, 34])"),
            (r#"("\u0100", #"\256", "é")"#, "(WideString([256]), Char(256), String([195, 169]))"),
        ],
    );
    assert_eq!(run_with("\"é\"", Extensions::of(Sml97), Encoding::Latin1).outline, "val it = String([233])");
}

#[test]
fn successor_ml_forms() {
    assert_outlines(
        with(Extension::ExtendedNumConsts),
        &[("(1__000, 0b1_01, 0wb11)", "(1000, 5, Word(Small(3)))")],
    );
    assert_outlines(with(Extension::LineComments), &[("1 (*) a *)\n(* b (*) *)\n*) + 2", "(+ (1, 2))")]);
    for (extension, text, outline) in [
        (Extension::DoDecls, "do f x do g y", "val () = (f x) val () = (g y)"),
        (Extension::OptBar, "fn | A => 1", "(fn A => 1)"),
        (Extension::OptSemicolon, "(a; b;)", "(a; b; ())"),
        (Extension::RecordPunExps, "{a : t}", "{a=(a : t)}"),
        (Extension::OrPats, "fn A | x as B => 1", "(fn (A | (x as B)) => 1)"),
        (Extension::ExtendedTextConsts, r#"#"\U00010000""#, "Char(65536)"),
    ] {
        assert_outlines(with(extension), &[(text, outline)]);
        assert_eq!(run(text, Extensions::of(HigherOrder)).errors[0], "E0105@1", "{text}");
    }
}

#[test]
fn each_dialect_takes_its_own_forms() {
    let forms: [(&[Dialect], &[&str]); 2] = [
        (
            &[HigherOrder, Smlnj],
            &[
                "funsig FS (X : S) (type t) = S",
                "signature S = sig functor F : FS and G (X : S) : S end",
                "structure S = struct functor F () = struct end end",
                "functor F (X : S) (Y : S) = X",
                "functor F : FS = let val x = 1 in A.G (X) end",
                "structure S = A.F (X)",
                "signature S = sig datatype t = T withtype u = t end",
                "structure S = F (X) ()",
                "val cos = _import \"cos\" pure : real -> real;",
            ],
        ),
        (
            &[Smlnj],
            &[
                "fun f (A | B) = 1",
                "val #[x] = #[1]",
                "signature S = T where A = B and C.D = E where type t = int and F = G",
                "signature S = sig structure A : S = B sharing type t = u and A = B end",
                "local signature S = sig end in end",
                "datatype t = nil",
                "val x = List . length",
                "val rec 'a f = fn x => x",
            ],
        ),
    ];
    for (dialects, texts) in forms {
        for (text, dialect) in
            texts.iter().flat_map(|text| [Sml97, HigherOrder, Smlnj].map(|dialect| (text, dialect)))
        {
            let errors = run(text, Extensions::of(dialect)).errors;
            assert_eq!(errors.is_empty(), dialects.contains(&dialect), "{text} in {dialect:?}: {errors:?}");
        }
    }
}

#[test]
fn new_words_stay_identifiers_where_they_can() {
    assert_outlines(
        Extensions::of(HigherOrder),
        &[
            ("fun funsig f (x : t) = funsig f (x : t)", "fun funsig f (x : t) = ((funsig f) (x : t))"),
            ("val a = f funsig g (x)", "val a = (((f funsig) g) x)"),
            ("val a = f funsig G (X : S) = S", "val a = f funsig"),
            ("using from canon", "((using from) canon)"),
        ],
    );
}

#[test]
fn class_forms_stand_only_in_their_places() {
    let accepted = "overload EQ
        val eq = overload E.eq from ORD and f = implicit (F)
        functor F (X : EQ, Y : EQ) : sig val f : (X : EQ) => X.t end = using X, A.B in G (X, canon (EQ))
        using A in val f : (X : EQ, Y : EQ) => int canon (C where type t = int).elem = g end
        functor G = explicit (f : (X : EQ) => X.t)
        val x = A.from";
    assert_eq!(run(accepted, with(Extension::Classes)).errors, [""; 0]);
    for text in [
        "val x = f (implicit (F))",
        "val (x, y) = overload eq from EQ",
        "val x = let using A in end in 1 end",
    ] {
        assert_eq!(run(text, with(Extension::Classes)).errors, ["E0106@1"], "{text}");
    }
}

#[test]
fn faults_have_their_codes() {
    assert_refused(
        "E0101",
        &[
            "val x = 1 + if a then b else c",
            "val x = {0 = 1}",
            "val x = A.end",
            "fun f = 1",
            "fun (f) x = 1",
            "fun (SOME x :: y) z = 1",
            "val (x) as y = 1",
            "infix 10 f",
            "f x val y = 1",
            "signature S = sig sharing type t end",
        ],
    );
    assert_refused("E0102", &["val é = 1"]);
    assert_refused("E0103", &["val x = 1 (* (* *)", "val x = \"a\nval y = 1"]);
    assert_refused(
        "E0104",
        &[r#""\q""#, r#""\12""#, r#""\u12g4""#, r#""\^a""#, "\"\t\"", r#"#"ab""#, r#"#"""#],
    );
    assert_refused(
        "E0106",
        &["val x = let structure A = B in 1 end", "structure A = struct signature S = T end"],
    );
    assert_refused("E0107", &["val x = + 1", "val + = 1", "fun f x :: y = 1"]);
    assert_refused("E0108", &["infixr 6 ++; a + b * c ++ d", "infix 5 ++ val a :: b ++ c = d"]);
    assert_refused(
        "E0109",
        &[
            "{a = 1, b = 1, c = 1, d = 1, e = 1, f = 1, g = 1, h = 1, i = 1, j = 1, i = 2}",
            "val {1 = a, 1 = b} = c",
            "type t = {a : t, a : t}",
            "fun ('a, 'a) f x = x",
            "fun f x = x and f y = y",
            "datatype t = A withtype t = int",
            "datatype t = A and u = A",
            "exception E and E = F",
            "functor F () = A and F () = A",
        ],
    );
    assert_refused(
        "E0110",
        &[
            "fun true x = x",
            "val rec nil = fn x => x",
            "val ref as x = y",
            "val op = = 1",
            "exception it",
            "signature S = sig val :: : t end",
        ],
    );
    assert_refused("E0111", &["fn 1.0 => 1"]);
    assert_refused("E0112", &["val rec f = g"]);
    assert_refused("E0113", &["fun f x = 1 | g x = 2", "fun f x = 1 | f x y = 2"]);
}

#[test]
fn parsing_goes_on_after_a_fault() {
    for (text, outline, errors) in [
        ("val a = (1 +\nval b = )\nval c = 3", "val a = ? val b = ? val c = 3", &["E0101@2", "E0101@2"][..]),
        ("fun f x y = x then | f _ _ = 2 and g z = z", "fun f ? = ? and g z = z", &["E0101@1"]),
        (
            "val a = let val b = , val c = 1 in c end",
            "val a = let val b = ? val c = 1 in c end",
            &["E0101@1"],
        ),
        ("val a = let in , let val b = 1 in b end end val c = 1", "val a = ? val c = 1", &["E0101@1"]),
        ("datatype t = A of | B of u\nval c = 1", "val c = 1", &["E0101@1"]),
        ("val (a : t, b = c\nval d = 1", "val d = 1", &["E0101@1"]),
        (
            "structure S = struct\n  fun f x = let val y = 1 in y\n  val z = 2\nend\nval w = ]",
            "struct fun f ? = ? val z = 2 end val w = ?",
            &["E0101@3", "E0101@5"],
        ),
        ("structure S : = struct\nval x = 1\nend\nval y = 2", "val y = 2", &["E0101@1"]),
        (
            "signature S = sig val x : val y : int val : t end val z = 1",
            "_ val z = 1",
            &["E0101@1", "E0101@1"],
        ),
        ("val x = 1 end val y = 2", "val x = 1 val y = 2", &["E0101@1"]),
    ] {
        let outcome = run(text, Extensions::of(HigherOrder));
        assert_eq!(outcome.errors, errors, "{text}");
        assert_eq!(outcome.outline, outline, "{text}");
    }
}

#[test]
fn every_kind_of_nesting_is_limited() {
    for (before, open, middle, close) in [
        ("val x = ", "(", "1", ")"),
        ("val x = ", "1 :: ", "nil", ""),
        ("val x = ", "", "1", " + 1"),
        ("val x = ", "", "f", " x"),
        ("val x = ", "", "a", " andalso b"),
        ("val x = ", "if a then b else ", "c", ""),
        ("val x = ", "let val y = ", "1", " in y end"),
        ("val x = fn ", "x as ", "_ => 1", ""),
        ("fun f ", "x ", "= 1", ""),
        ("type t = ", "", "int", " list"),
        ("type t = ", "int -> ", "int", ""),
        ("", "local in ", "", " end"),
        ("structure A = ", "F (", "B", ")"),
        ("structure A = ", "", "B", " : S"),
        ("signature S = ", "sig structure A : ", "T", " end"),
        ("functor F ", "()", " = A", ""),
    ] {
        let errors = |depth| {
            run(
                &format!("{before}{}{middle}{}", open.repeat(depth), close.repeat(depth)),
                Extensions::of(HigherOrder),
            )
            .errors
        };
        assert_eq!((errors(20), errors(200)), (vec![], vec!["E0010@1".to_owned()]), "{open}{middle}{close}");
    }
    // Each chain is short, but each is the first operand of the next.
    let chains = format!("{}1{}", "(".repeat(20), format!("{})", " + 1".repeat(20)).repeat(20));
    assert_eq!(run(&chains, Extensions::of(Sml97)).errors, ["E0010@1"]);
}

#[test]
fn length_is_not_nesting() {
    let text =
        format!("val x = ([{0}], ({0})) {1}", ["f x + 1"; 1000].join(", "), "val y = f x ".repeat(1000));
    assert_eq!(run(&text, Extensions::of(Sml97)).errors, [""; 0]);
}
