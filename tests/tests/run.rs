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
