//! `signet run`: what programs print, and each way in which a run can end.

use signet_tests::{Run, Scratch, all, certificate, files, repository};

fn run(program: &str, flags: &[&str]) -> Run {
    Scratch::with("main.sml", program)
        .signet(&[&["run", "main.sml", "--message-format", "short"], flags].concat())
}

#[test]
fn the_library_prints_what_poly_ml_prints() {
    let prelude = repository("tests/run/prelude.sml");
    all(files("tests/run", &["out"]), |expected| {
        let program = expected.with_extension("sml");
        let ran = Scratch::default().signet(&["run", prelude.to_str().unwrap(), program.to_str().unwrap()]);
        let is_same = ran.status == Some(0) && ran.stdout == std::fs::read_to_string(&expected).unwrap();
        is_same.then_some(()).ok_or_else(|| format!("{}:\n{}{}", program.display(), ran.stdout, ran.stderr))
    });
}

#[test]
fn a_certificate_runs_without_its_sources() {
    let scratch = Scratch::with("main.sml", "val () = print (Int.toString (foldl op + 0 [1, 2, 3]))");
    scratch.signet(&["check", "main.sml", "-o", "main.cert"]).succeeds();
    std::fs::remove_file(scratch.path("main.sml")).unwrap();
    assert_eq!(scratch.signet(&["run", "main.cert"]).succeeds(), "6");
}

#[test]
fn an_assumption_means_the_same_however_its_type_is_written() {
    // The type of `Div` is `(fn a => tag exn) exn`.
    let steps = r#"Type; exn; tag - 1; var "a"; lam ((3 0)) 0 2; capp 4 1; assume "sml-basis" "General.Div" 5;
        make 6 -; raise 1 7; wild; val 9 8; declare 10; struct; sig -; claim 12 13"#;
    let scratch = Scratch::with("a.cert", certificate(steps.split(';').map(str::trim)));
    scratch.signet(&["run", "a.cert"]).fails(1, "uncaught exception Div");
}

#[test]
fn an_uncaught_exception_is_located_and_keeps_the_output() {
    let ran =
        run("val () = print \"before\"\nval () = raise Fail \"a\\027b\"\nval () = print \"after\"", &[]);
    assert_eq!(ran.stdout, "before");
    let message = ran.fails(1, "main.sml:2:10: error[E0801]: uncaught exception Fail: a");
    assert!(!message.contains('\u{1b}'));
}

#[test]
fn a_missing_primitive_fails_only_when_it_is_needed() {
    let ran = run("val unused = [Posix.Process.fork]\nval () = print \"fine\"\nval _ = hd unused ()", &[]);
    assert_eq!(ran.stdout, "fine");
    ran.fails(1, "error[E0802]: the evaluator does not implement `Posix.Process.fork`");
}

#[test]
fn a_missing_kind_of_constant_is_named_by_its_type() {
    run("val x : WideChar.char = #\"a\"", &[])
        .fails(1, "does not implement constants of type `WideChar.char`");
}

#[test]
fn no_handler_catches_the_end_of_the_fuel() {
    run("fun spin () : unit = spin () handle _ => ()\nval () = spin ()", &["--fuel", "10000"])
        .fails(1, "E0803");
}

#[test]
fn fuel_bounds_what_primitives_allocate() {
    run("fun grow items : unit = grow (items @ items)\nval () = grow [0]", &["--fuel", "100000"])
        .fails(1, "E0803");
}

#[test]
fn deep_recursion_and_deep_values_survive() {
    let program = "
        fun upto 0 = [] | upto n = n :: upto (n - 1)
        fun through 0 = 0 | through n = hd (map (fn m => 1 + through m) [n - 1])
        val chain = foldl (fn (_, f) => f o (fn n => n + 1)) (fn n => n) (upto 300000)
        val () = app (fn n => print (Int.toString n ^ \" \")) [length (upto 1000000), through 200000, chain 0]";
    assert_eq!(run(program, &[]).succeeds(), "1000000 200000 300000 ");
}

#[test]
fn scanning_stops_at_a_bare_quote_and_at_an_unfinished_gap() {
    let program = r#"val () = app (fn s => print (getOpt (String.fromString s, "none") ^ ";")) ["a\"b", "\\ a", "\\ \\"]"#;
    assert_eq!(run(program, &[]).succeeds(), "a;none;;");
}

#[test]
fn a_module_argument_may_be_wider_than_its_entry_asks() {
    let path = repository("tests/run/instance-with-extra-component.cert");
    Scratch::default().signet(&["run", path.to_str().unwrap()]).succeeds();
}

#[test]
fn a_library_s_datatype_is_compared_by_what_each_constructor_holds() {
    let program = r#"
        val all : (int * int) SMLofNJ.frag list = [SMLofNJ.QUOTE "a", SMLofNJ.QUOTE "b", SMLofNJ.ANTIQUOTE (1, 2)]
        val () = app (fn a => app (fn b => print (if a = b then "1" else "0")) all) all"#;
    assert_eq!(run(program, &[]).succeeds(), "100010001");
}

#[test]
fn a_base_type_has_the_width_that_the_compiler_gives_it() {
    let program = r#"
        val precision = case Int.precision of SOME bits => Int.toString bits | NONE => "any"
        val square = Int.toString (2147483647 * 2147483647 * 8) handle Overflow => "Overflow"
        val words = [precision, square, Word.toString (0w0 - 0w1), Real.fmt (StringCvt.FIX (SOME 9)) (1.0 / 3.0)]
        val () = print (String.concatWith " " words)"#;
    let under = |flags: &[&str]| run(program, flags).succeeds();
    assert_eq!(under(&[]), "63 Overflow 7FFFFFFFFFFFFFFF 0.333333333");
    assert_eq!(under(&["--dialect", "mlton"]), "32 Overflow FFFFFFFF 0.333333333");
    let chosen =
        ["--dialect=mlton", "--default-type=intinf", "--default-type=word64", "--default-type=real32"];
    assert_eq!(under(&chosen), "any 36893488113059364872 FFFFFFFFFFFFFFFF 0.333333343");
}

#[test]
fn identified_types_have_one_representation() {
    let program = r#"
        val n = IntInf.pow (size "abc", 50) div IntInf.pow (3, 49)
        val () = print (case n of 3 => substring ("abcde", n, n - 1) | _ => "no")
        val () = ignore (String.sub ("a", 100000000000000000000)) handle Subscript => print "!""#;
    assert_eq!(run(program, &["--dialect=mlton", "--default-type=intinf"]).succeeds(), "de!");
    let program = "val () = print (LargeInt.toString (Position.fromInt 2 * IntInf.pow (2, 64)))";
    assert_eq!(run(program, &["--dialect=polyml"]).succeeds(), "36893488147419103232");
}

#[test]
fn a_shared_structure_is_built_once() {
    let alias =
        |n: u32| format!("structure S{n} = struct structure A = S{0} structure B = S{0} end\n", n - 1);
    let aliases: String = (1..60).map(alias).collect();
    let program = format!(
        "functor Ignore (X : sig structure A : sig end end) = struct val () = print \"built \" end
         functor F (S0 : sig val x : int end) :> sig end = struct {aliases} structure I = Ignore (S59) end
         structure S0 = struct val x = size \"abc\" end {aliases} structure R = F (S0)
         val () = print (Int.toString S59{}.x)",
        ".B".repeat(59),
    );
    assert_eq!(run(&program, &[]).succeeds(), "built 3");
}

#[test]
fn a_long_match_takes_its_first_arm_that_fits() {
    let program = r#"
        datatype t = A of int | B | C | D | E | F | G
        fun name (A 1, _) = "1" | name (B, true) = "b" | name (C, _) = "c" | name (A _, true) = "a" | name (D, _) = "d"
          | name (E, true) = "e" | name (B, _) = "B" | name (_, true) = "t" | name _ = "-"
        val () = app (fn x => print (name (x, true) ^ name (x, false))) [A 1, A 2, B, C, D, E, F]"#;
    assert_eq!(run(program, &[]).succeeds(), "11a-bBccdde-t-");
}

#[test]
fn a_continuation_can_return_to_a_top_level_declaration() {
    let program = r#"
        val again : int MLton.Cont.t option ref = ref NONE
        val n = MLton.Cont.callcc (fn k => (again := SOME k; 0))
        fun show () = print (Int.toString n)
        val () = (show (); if n < 2 then MLton.Cont.throw (valOf (!again), n + 1) else ())"#;
    assert_eq!(run(program, &[]).succeeds(), "012");
}

#[test]
fn the_basis_s_functors_take_wider_arguments() {
    let program = r#"
        structure Parts = struct
          structure Vector = IntVector and VectorSlice = IntVectorSlice and Array = IntArray and ArraySlice = IntArraySlice
          type pos = int val compare = Int.compare val someElem = 0 val extra = "unused"
        end
        structure Prim = PrimIO (Parts)
        structure Stream = StreamIO (open Parts structure PrimIO = Prim)
        structure IO = ImperativeIO (open Parts structure StreamIO = Stream)
        val input = IO.mkInstream (Stream.mkInstream (Prim.openVector (IntVector.fromList [2, 3]), IntVector.fromList [1]))
        val () = IntVector.app (print o Int.toString) (IO.inputAll input)"#;
    assert_eq!(run(program, &[]).succeeds(), "123");
}
