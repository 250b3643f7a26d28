//! The Ur front end, beyond the verdicts in `tests/cases`: XML and SQL over the small library in `tests/ur/library`,
//! the 2008 dialect, the wording of errors, and limits.

use std::path::Path;

use signet_tests::{Run, Scratch, all, case, files, repository, snapshot};

fn library() -> String {
    repository("tests/ur/library").to_str().unwrap().to_owned()
}

fn check(scratch: &Scratch, path: impl AsRef<Path>, flags: &[&str]) -> Run {
    scratch
        .signet(&[&["check", path.as_ref().to_str().unwrap(), "--message-format", "short"], flags].concat())
}

/// The line of each error, and what follows `error[`.
fn errors(run: &Run) -> Vec<(usize, &str)> {
    let errors = run.stderr.lines().filter_map(|line| line.split_once(": error["));
    errors.map(|(place, message)| (place.rsplit(':').nth(1).unwrap().parse().unwrap(), message)).collect()
}

#[test]
fn xml_and_sql_get_their_verdicts() {
    all(files("tests/ur/web", &["ur"]), |path| case(&path, &["--ur-lib", &library()]));
}

#[test]
fn the_library_s_basis_is_a_listed_assumption_and_its_top_is_checked() {
    let scratch = Scratch::with("a.ur", "val page : xbody = <xml>{[1]}</xml>");
    check(&scratch, "a.ur", &["--ur-lib", &library(), "-o", "a.cert"]).succeeds();
    scratch.verify(&["a.cert"]).fails(1, "cdata");
    scratch.write("lib/ur/basis.urs", std::fs::read(library() + "/basis.urs").unwrap());
    scratch.write("lib/ur/top.ur", "\nval txt : int = \"\"");
    check(&scratch, "a.ur", &["--ur-lib", "."]).fails(1, "top.ur:2:17: error[E0704]");
}

#[test]
fn the_library_is_named_by_a_flag_or_by_the_environment() {
    let scratch = Scratch::with("a.ur", "val page : xbody = <xml/>");
    let mut command = scratch.command(signet_tests::binary("signet"));
    Run::of(command.args(["check", "a.ur"]).env("SIGNET_UR_LIB", library())).succeeds();
    check(&scratch, "a.ur", &["--ur-lib", "nowhere"]).fails(2, "basis.urs");
}

/// A line of a file in `tests/ur/errors` that ends with `(* CODE words *)` has an error with that code and those words.
/// No other line has one.
#[test]
fn errors_name_the_difference() {
    all(files("tests/ur/errors", &["ur"]), |path| {
        let (text, library) = (std::fs::read_to_string(&path).unwrap(), library());
        let flags: &[&str] = match path.file_stem().unwrap().to_str().unwrap() {
            "2008" => &["--dialect", "ur2008"],
            name if name.starts_with("web") => &["--ur-lib", &library],
            _ => &[],
        };
        let marked = text.lines().zip(1..).filter_map(|(line, number)| {
            Some((number, line.strip_suffix(" *)")?.rsplit_once("(* ")?.1.split_once(' ')?))
        });
        let (run, marked): (_, Vec<_>) = (check(&Scratch::default(), &path, flags), marked.collect());
        let found = errors(&run);
        let agrees = |(&(line, message), &(number, (code, words))): (&(usize, &str), _)| {
            line == number && message.starts_with::<&str>(code) && message.contains::<&str>(words)
        };
        let holds =
            !marked.is_empty() && found.len() == marked.len() && found.iter().zip(&marked).all(agrees);
        if holds { Ok(()) } else { Err(run.stderr.clone() + &path.display().to_string()) }
    });
}

#[test]
fn a_type_variable_of_ml_gets_a_hint() {
    for (program, is_hinted) in [
        ("fun f (x : 'a) = x", true),
        ("fun f (x : 'a) : 'a = x", true),
        ("val x : 'text' = 1", false),
        ("val s = \"a", false),
    ] {
        let errors = Scratch::with("a.ur", program).signet(&["check", "a.ur"]).fails(1, "error[E060");
        assert_eq!(errors.contains("fun f [a]"), is_hinted, "{errors}");
    }
}

#[test]
fn syntax_errors_are_located() {
    let cases = [
        ("val s = \"open", "1:9: error[E0601]: this string is never closed"),
        ("(* (* *)", "1:1: error[E0601]: this comment is never closed"),
        ("val n = 9223372036854775808", "1:9: error[E0601]"),
        ("val s = \"\\400\"", "1:10: error[E0601]"),
        ("val c = #\"ab\"", "1:9: error[E0601]"),
        ("val x = <xml>&nope;</xml>", "1:14: error[E0601]: there is no character entity `&nope;`"),
        ("val x = <xml>a < b</xml>", "1:16: error[E0601]"),
        ("val x = 1 < 2 < 3", "1:15: error[E0602]: comparisons do not chain"),
        (
            "val x = {KEY = 1}",
            "1:10: error[E0602]: expected the name of a field, but found the reserved word `KEY`",
        ),
        ("val x = f 1 <- g; h", "1:9: error[E0602]: only a pattern can come before `<-`"),
        ("class c = int", "1:1: error[E0602]"),
        ("val x = <p>a</p>", "1:9: error[E0603]: XML must start with `<xml>`"),
        ("val x = <xml><p></b></xml>", "1:17: error[E0603]: expected `</p>`, but found `</b>`"),
        ("val x = <xml><p style=\"red\"/></xml>", "1:23: error[E0603]"),
        ("val x = (SELECT u.A FROM t)", "1:17: error[E0604]: this query has no table `u`"),
        ("val x = (SELECT t.*, t.A FROM t)", "1:22: error[E0604]"),
        ("val x = (INSERT INTO t (A, B) VALUES (1))", "1:24: error[E0604]"),
    ];
    for (text, error) in cases {
        check(&Scratch::with("a.ur", text), "a.ur", &[]).fails(1, &format!("a.ur:{error}"));
    }
}

#[test]
fn the_2008_dialect_is_certified_and_runs() {
    for path in files("tests/ur/2008", &["ur"]) {
        let scratch = Scratch::default();
        check(&scratch, &path, &["--dialect", "ur2008", "-o", "out.cert"]).succeeds();
        scratch.verify(&["out.cert"]).succeeds();
        snapshot(&scratch.signet(&["run", "out.cert"]).succeeds(), path.with_extension("out"));
        check(&scratch, &path, &[]).fails(1, "error[E0602]");
    }
}

#[test]
fn what_types_prints_is_an_interface_of_the_program() {
    for path in files("tests/ur/types", &["ur"]) {
        let scratch = Scratch::with("a.ur", std::fs::read(&path).unwrap());
        let interface = scratch.signet(&["types", "a.ur"]).succeeds();
        snapshot(&interface, path.with_extension("types"));
        check(scratch.write("a.urs", interface), "a.ur", &[]).succeeds();
    }
}

#[test]
fn an_interface_seals_its_module_and_takes_the_blame_for_what_is_missing() {
    let scratch = Scratch::with("0 odd-name.ur", "type t = int val x = 1");
    scratch.write("0 odd-name.urs", "type t val x : t").write("user.ur", "val y : int = M0_odd_name.x");
    check(&scratch, "0 odd-name.urs", &["user.ur"]).fails(1, "user.ur:1:15: error[E0704]");
    check(scratch.write("0 odd-name.urs", "type t\nval z : t"), "0 odd-name.ur", &[])
        .fails(1, "urs:2:1: error[E0713]");
}

#[test]
fn nesting_past_the_limit_is_refused() {
    let repeat = |text: &str| text.repeat(300);
    let programs = [
        format!("val x = {}1{}", repeat("("), repeat(")")),
        format!("val x = 1{}", repeat(" + 1")),
        format!("val x = {}[]", repeat("1 :: ")),
        format!("fun f x = case x of {}_ => 1", repeat("1 :: ")),
        format!("type t = {}int", repeat("int -> ")),
        format!("fun f {}= 1", repeat("() ")),
        format!("{}{}", repeat("structure A = struct "), repeat("end ")),
        format!("signature S = sig type t end{}", repeat(" where type t = int")),
    ];
    for program in programs {
        check(&Scratch::with("a.ur", program), "a.ur", &["--max-nesting", "100"]).fails(1, "error[E0010]");
    }
}

#[test]
fn types_that_double_stay_shared() {
    let doubled: String =
        (0..60).map(|n| format!("type t{} = t{n} * t{n}\nval x{0} = (x{n}, x{n})\n", n + 1)).collect();
    let program = format!("type t0 = int\nval x0 = 0\n{doubled}val same : t60 = x60");
    check(&Scratch::with("a.ur", program), "a.ur", &[]).succeeds();
}

#[test]
fn a_type_that_would_never_be_computed_is_refused() {
    let program = format!(
        "con twice = K ==> fn (f :: K -> K) (x :: K) => f (f x)\nval x : {}(fn t => t) int = 0",
        "twice ".repeat(6)
    );
    check(&Scratch::with("a.ur", program), "a.ur", &["--max-types", "100000"])
        .fails(1, "a.ur:2:1: error[E0011]");
}

#[test]
fn a_fold_over_a_wide_record_visits_its_fields_in_order() {
    let fields: Vec<_> = (0..1500).map(|n| format!("F{n} = {n}")).collect();
    let program = format!(
        "val _ = naughtyDebug (foldUR [int] [fn _ => string] \
         (fn [nm ::_] [rest ::_] [[nm] ~ rest] n after => show n ^ \" \" ^ after) \"\" {{{}}})",
        fields.join(", ")
    );
    let numbers: String = (0..1500).map(|n| format!("{n} ")).collect();
    assert_eq!(Scratch::with("a.ur", program).signet(&["run", "a.ur"]).succeeds(), numbers + "\n");
}
