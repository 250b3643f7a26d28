//! Large programs are accepted, and hostile input is refused, within 2 GiB of address space.

#![cfg(target_os = "linux")]

use signet_certs::Digest;
use signet_tests::{Run, Scratch, binary, certificate, each};

fn capped(scratch: &Scratch, program: &str, arguments: &[&str]) -> Run {
    Run::of(
        scratch
            .command("sh")
            .args(["-c", "ulimit -v 2097152 && exec \"$0\" \"$@\""])
            .arg(binary(program))
            .args(arguments),
    )
}

fn check(source: &str) -> Run {
    capped(&Scratch::with("a.sml", source), "signet", &["check", "a.sml"])
}

fn verify(certificate: &str, flags: &[&str]) -> Run {
    capped(&Scratch::with("a.cert", certificate), "signet-verify", &[&["a.cert"], flags].concat())
}

/// Every command takes it, from the source and from its certificate.
fn assert_ordinary(source: &str) {
    let scratch = Scratch::with("a.sml", source);
    capped(&scratch, "signet", &["check", "a.sml", "-o", "a.cert"]).succeeds();
    capped(&scratch, "signet-verify", &["a.cert"]).succeeds();
    assert!(capped(&scratch, "signet", &["il", "a.cert"]).succeeds().len() < 100 * source.len());
    capped(&scratch, "signet", &["explain", "a.sml", "--name", "x"]).succeeds();
    capped(&scratch, "signet", &["audit", "a.sml", "-o", "a.html"]).succeeds();
}

#[test]
fn a_list_of_100_000_elements_is_ordinary() {
    assert_ordinary(&format!(
        "val x = [{}]",
        (0..100_000).map(|n| n.to_string()).collect::<Vec<_>>().join(", ")
    ));
}

#[test]
fn a_chain_of_10_000_else_ifs_is_ordinary() {
    assert_ordinary(&format!(
        "fun x n = {}0",
        (0..10_000).map(|n| format!("if n = {n} then {n} else\n")).collect::<String>()
    ));
}

#[test]
fn a_type_that_doubles_is_printed_at_the_size_of_its_graph() {
    assert_ordinary(&format!("val x = 1\n{}", "val x = (x, x)\n".repeat(200)));
}

#[test]
fn selections_from_a_record_whose_type_comes_late_are_ordinary() {
    let selections: String = (0..10_000).map(|n| format!("#f{n} r;\n")).collect();
    check(&format!("fun x r = (r = r; {selections} r : {{{} last : int}})", each(10_000, "f# : int,")))
        .succeeds();
}

#[test]
fn locals_nested_20_000_deep_are_ordinary() {
    let locals = each(20_000, "local open List infix h# val x# = 1 in open Int infix k# val y# = x#");
    check(&format!("{locals}{}", "end ".repeat(20_000))).succeeds();
}

#[test]
fn a_chain_of_50_000_opens_is_ordinary() {
    check(&format!(
        "structure A0 = struct val x = 1 end {}",
        each(50_000, "structure A@ = struct open A# end")
    ))
    .succeeds();
}

#[test]
fn types_at_each_of_10_000_levels_of_a_signature_are_refused() {
    let (open, close) = ("sig type t structure A : ".repeat(10_000), " end".repeat(10_000));
    check(&format!("signature S = {open} sig end {close} functor F (X : S) = X")).fails(1, "--max-types");
}

#[test]
fn a_signature_that_is_quadratic_is_refused_where_the_program_ends() {
    let (body, uses) = (each(2000, "val v# = 1"), each(2000, "structure R# = F ()"));
    check(&format!("functor F () = struct {body} end {uses}")).fails(1, "a.sml:4000:1");
}

/// `first`, and then 40 lines that each use the one before twice.
fn exploding(first: &str, line: &str) -> String {
    format!("{first}\n{}", each(40, line))
}

#[test]
fn a_type_that_explodes_is_refused() {
    check(&exploding("fun f0 x = (x, x)", "fun f@ x = f# (f# x)")).fails(1, "--max-types");
    let ur = exploding("fun f0 [a] (x : a) = (x, x)", "fun f@ [a] (x : a) = f# (f# x)");
    capped(&Scratch::with("a.ur", ur), "signet", &["check", "a.ur"]).fails(1, "--max-types");
}

#[test]
fn a_chain_of_functors_that_explodes_is_refused() {
    let first = "functor F0 (X : sig type t end) = struct type t = X.t * X.t end";
    check(&exploding(first, "functor F@ (X : sig type t end) = F# (F# (X))")).fails(1, "--max-types");
}

#[test]
fn ur_modules_may_nest_deeply() {
    for (first, level, middle) in
        [("signature S = ", "sig structure A : ", "sig end"), ("", "structure A = struct ", "")]
    {
        let program = format!("{first}{}{middle}{}", level.repeat(90_000), " end".repeat(90_000));
        capped(&Scratch::with("a.ur", program), "signet", &["check", "a.ur"]).succeeds();
    }
}

/// The goal at `'a list` has `'a` as its associated type, so each step of the search makes `'a` a list again.
#[test]
fn an_instance_search_that_never_ends_is_refused() {
    let program = "signature C = sig type t type u val f : t -> u end
        functor L (X : C) = struct type t = X.t list type u = X.u list fun f xs = map X.f xs end
        val f = overload f from C
        using L in fun g x = if true then f [x] else x end";
    capped(&Scratch::with("a.mtc", program), "signet", &["check", "a.mtc"]).fails(1, "--max-types");
}

#[test]
fn two_million_open_parentheses_are_refused() {
    let open = "(".repeat(2_000_000);
    assert!(check(&format!("val x = {open}")).fails(1, "--max-nesting").len() < 10_000);
    verify(&open, &[]).fails(1, "E0901");
    verify(&certificate([format!("let 0 {open}")]), &[]).fails(1, "E0901");
    verify(&certificate(["int".to_owned(), format!("let 0 {open}")]), &[]).fails(1, "E0901");
}

#[test]
fn nesting_up_to_the_limit_overflows_no_stack() {
    for (open, middle, close) in [
        ("(", "1", ")"),
        ("fn _ => ", "1", ""),
        ("let val y = ", "1", " in y end"),
        ("~ (", "1", ")"),
        ("[", "", "]"),
    ] {
        for depth in [30_000, 49_000, 99_000] {
            let run = check(&format!("val x = {}{middle}{}", open.repeat(depth), close.repeat(depth)));
            assert!(
                run.status == Some(0) || run.status == Some(1) && run.stderr.contains("--max-"),
                "{open} {depth}: {run:?}"
            );
        }
    }
}

/// `ref (ref (… int))`, claimed as the definition of a type.
fn tower(height: usize) -> String {
    let refs = (0..height).map(|below| format!("ref {below}"));
    let claim = [
        format!("struct t:t con {height}"),
        "sig -".to_owned(),
        format!("claim {} {}", height + 1, height + 2),
    ];
    certificate(["int".to_owned()].into_iter().chain(refs).chain(claim))
}

#[test]
fn the_kernel_s_depth_is_limited_and_can_be_raised() {
    verify(&tower(1_000_000), &[]).fails(1, "--max-depth");
    capped(&Scratch::with("a.cert", tower(340_000)), "signet", &["il", "a.cert"]).succeeds();
    capped(&Scratch::with("a.cert", tower(400_000)), "signet", &["audit", "a.cert", "-o", "a.html"])
        .fails(1, "--max-depth");
    verify(&tower(1000), &["--max-depth", "100"]).fails(1, "error[E0020]");
    verify(&tower(400_000), &["--max-depth", "500000"]).succeeds();
}

/// `f (f (… int))` with 2 to the `doublings` applications of `f`, which wraps its argument in `ref`.
fn doubling(doublings: usize) -> String {
    let mut steps = ["Type", "int", "var \"a\"", "ref 2", "lam ((2 0)) 0 3"].map(str::to_owned).to_vec();
    for _ in 0..doublings {
        let (f, a) = (steps.len() - 1, steps.len());
        steps.extend([
            "var \"a\"".to_owned(),
            format!("capp {f} {a}"),
            format!("capp {f} {}", a + 1),
            format!("lam (({a} 0)) 0 {}", a + 2),
        ]);
    }
    let end = steps.len();
    steps.extend([
        format!("capp {} 1", end - 1),
        format!("struct t:t con {end}"),
        "sig -".to_owned(),
        format!("claim {} {}", end + 1, end + 2),
    ]);
    certificate(steps)
}

#[test]
fn a_tiny_certificate_cannot_demand_enormous_work() {
    verify(&doubling(12), &[]).succeeds();
    verify(&doubling(12), &["--max-work", "100"]).fails(1, "error[E0020]");
    verify(&doubling(60), &[]).fails(1, "--max-work");
    let scratch = Scratch::with("a.cert", doubling(60));
    capped(&scratch, "signet", &["explain", "a.cert"]).fails(1, "--max-work");
    capped(&scratch, "signet", &["audit", "a.cert", "-o", "a.html"]).fails(1, "--max-work");
}

#[test]
fn a_loop_over_steps_that_are_already_checked_stops_at_the_limit() {
    const N: usize = 200_000;
    let wheres = (2..N + 2).map(|below| format!("where {below}"));
    let first = ["var \"X\"", "struct", "sig -"].map(str::to_owned);
    let last = [
        format!("seal 1 {}", N + 2),
        format!("module 0 {}", N + 3),
        format!("declare {}", N + 4),
        format!("struct{}", " 1 con 0".repeat(N)),
        format!("claim {} 2", N + 6),
    ];
    verify(&certificate(first.into_iter().chain(wheres).chain(last)), &[]).fails(1, "--max-work");
}

#[test]
fn a_source_that_is_named_again_and_again_is_read_once() {
    let text = " ".repeat(8 << 20);
    let source = format!("(source \"a.sml\" \"{}\")\n", Digest::of(&text));
    let records =
        format!("(signet-certificate 1)\n{}(0 struct)\n(1 sig -)\n(2 claim 0 1)\n", source.repeat(1000));
    let scratch = Scratch::with("a.cert", signet_certs::write::seal(&records));
    capped(scratch.write("a.sml", text), "signet-verify", &["a.cert", "--sources", "."]).succeeds();
}

#[test]
fn memory_is_limited_and_can_be_raised() {
    let scratch = Scratch::with("a.sml", each(20_000, "val x# = (#, [#])"));
    let check = |limit| {
        let arguments =
            ["check", "a.sml", "-o", "a.cert", "--message-format", "short", "--max-memory", limit];
        capped(&scratch, "signet", &arguments)
    };
    check("500000000").succeeds();
    let written = scratch.read("a.cert");
    check("5000000").fails(1, "a.sml:1:1: error[E0021]");
    assert_eq!(scratch.read("a.cert"), written);
    scratch.verify(&["a.cert", "--max-memory", "5000000"]).fails(1, "a.cert:1:1: error[E0021]");
    scratch.signet(&["verify", "a.cert", "--max-memory", "5000000"]).fails(1, "a.cert:1:1: error[E0021]");
    scratch.verify(&["a.cert", "--max-memory", "500000000"]).succeeds();
}

#[test]
fn memory_that_is_given_back_is_not_counted() {
    let churn = "fun go 0 = () | go n = (Array.array (100000, n); go (n - 1)) val () = go 200";
    Scratch::with("a.sml", churn).signet(&["run", "a.sml", "--max-memory", "20000000"]).succeeds();
}

/// With the other limits out of the way, it is the system that says no.
#[test]
fn memory_that_the_system_denies_is_a_refusal() {
    const HUGE: &str = "1000000000000";
    verify(&doubling(60), &["--max-work", HUGE, "--max-memory", HUGE]).fails(1, "error[E0021]");
    let scratch =
        Scratch::with("a.sml", "fun grow xs : unit = grow (Array.array (1000000, 0) :: xs) val () = grow []");
    capped(&scratch, "signet", &["run", "a.sml", "--max-memory", HUGE]).fails(1, "error[E0021]");
}

#[test]
fn a_file_s_size_is_limited_and_can_be_raised() {
    let scratch = Scratch::with("a.sml", " ".repeat(33 << 20));
    capped(&scratch, "signet", &["check", "a.sml"]).fails(1, "--max-file-size");
    capped(&scratch, "signet", &["check", "a.sml", "--max-file-size", "40000000"]).succeeds();
    verify(&tower(1), &["--max-file-size", "10"]).fails(1, "error[E0004]");
}

#[test]
fn a_limit_that_no_stack_can_meet_is_bad_usage() {
    capped(&Scratch::with("a.sml", ""), "signet", &["check", "a.sml", "--max-nesting", "4000000000"])
        .fails(2, "stack");
    verify(&tower(1), &["--max-depth", "4000000000"]).fails(2, "stack");
}

#[test]
#[cfg(target_os = "linux")]
fn under_a_tight_cap_a_small_program_checks_and_a_deep_one_is_refused() {
    let scratch = Scratch::with("a.sml", "fun twice f x = f (f x)");
    scratch.write("deep.sml", format!("val x = {}1{}", "[".repeat(90_000), "]".repeat(90_000)));
    let run = |program: &str, arguments: &[&str]| {
        let mut shell = scratch.command("sh");
        Run::of(
            shell.args(["-c", "ulimit -v 524288 && exec \"$0\" \"$@\""]).arg(binary(program)).args(arguments),
        )
    };
    run("signet", &["check", "a.sml", "-o", "a.cert"]).succeeds();
    run("signet", &["verify", "a.cert"]).succeeds();
    run("signet-verify", &["a.cert"]).succeeds();
    run("signet", &["check", "deep.sml"]).fails(1, "error[E0010]");
}
