//! Sources that load others.

use super::*;

#[test]
fn a_used_file_is_checked_and_declares_values_and_fixities() {
    for call in [
        r#"use "lib/a.sml""#,
        r#"val _ = use "lib/a""#,
        r#"val () = List.app use ["lib/b.sml", "lib/a.sml"]"#,
    ] {
        let main = format!("val zero = 0;\n{call};\nval n : int = 1 +++ two");
        let a = ("lib/a.sml", "use \"b.sml\"; infix +++ fun x +++ y = x + y");
        let with = |b| check(&[("main.sml", &main), a, ("lib/b.sml", b)]);
        assert_eq!(with("val two = zero + 2"), ACCEPTED);
        assert!(with("val two : int = ()").contains(&"E0302 b.sml:1".to_owned()));
    }
}

/// `a.sml` has an error, so it shows whether a script has loaded it.
fn with_bad_file(main: &str) -> Vec<String> {
    check(&[("main.sml", main), ("a.sml", "val n : int = ()"), ("lib/b.sml", "")])
}

#[test]
fn a_file_and_its_group_do_not_see_each_other() {
    let with = |main| check(&[("main.sml", main), ("a.sml", "val x = y")]);
    assert_eq!(with("val y = 1; val _ = use \"a.sml\" val y = (); val z : int = x"), ACCEPTED);
    assert_eq!(with("val y = 1 val _ = use \"a.sml\";"), ["E0301 a.sml:1"]);
    assert_eq!(with("val y = 1; val _ = use \"a.sml\"\nval z = x"), ["E0301 main.sml:2"]);
    assert_eq!(with("val y = 1; val x = () val _ = use \"a.sml\"; val () = x"), ACCEPTED);
}

#[test]
fn a_call_does_not_split_the_context_of_overloading() {
    let main = "val r = ref [] fun twice x = x + x val _ = use \"a.sml\" val () = r := [twice 1.0];";
    assert_eq!(check(&[("main.sml", main), ("a.sml", "datatype t = T; val n = 1 + 1")]), ACCEPTED);
}

#[test]
fn a_name_may_be_computed() {
    for main in [
        r#"use ("a" ^ ".sml");"#,
        r#"val _ = (use "lib/b.sml"; use "a.sml");"#,
        r#"(print "loading"; use "a.sml") handle _ => ();"#,
        r#"val ending = ".sml"; fun part name = use (concat [name, ending]); part "a";"#,
        r#"val old = use; fun use name = old ("lib/" ^ name); use "../a";"#,
        r#"fun all [] = () | all (x :: rest) = (use x; all rest); all (["lib/b"] @ ["a"]);"#,
        r#"map (use o #file) [{file = "a"}];"#,
        r#"structure L = struct fun at dir name = use (OS.Path.concat (dir, name)) end; open L; at "." "a";"#,
        r#"local open OS.FileSys val old = getDir () in val _ = (chDir "lib"; use "b"; chDir old) end; use "a";"#,
        r#"OS.FileSys.chDir "lib"; use "../a.sml";"#,
        r#"val _ = if OS.FileSys.access ("gone.sml", []) then use "gone.sml" else use "a.sml";"#,
        r#"use (case OS.Process.getEnv "SIGNET_TEST_UNSET" of SOME name => name | NONE => "a");"#,
        r#"PolyML.use (OS.Path.dir (valOf (PolyML.getUseFileName ())) ^ "/a.sml");"#,
    ] {
        assert_eq!(with_bad_file(main), ["E0302 a.sml:1"], "{main}");
    }
}

#[test]
fn a_variable_of_the_environment_may_be_given_as_a_path() {
    let main = r#"use (valOf (OS.Process.getEnv "HOME_OF_A") ^ "/a.sml"); val y = x"#;
    let files = [("main.sml", main), ("far/a.sml", "val x = 1")];
    assert_eq!(check_with(&files, &[("HOME_OF_A", "ROOT/far")], &[]), ACCEPTED);
}

#[test]
fn a_followed_call_is_still_checked() {
    assert_eq!(
        with_bad_file("fun part (n : int) name = use name;\npart () \"lib/b\";"),
        ["E0302 main.sml:2"]
    );
    assert_eq!(with_bad_file("val n : int = use (\"lib/\" ^ \"b\");"), ["E0302 main.sml:1"]);
}

#[test]
fn a_call_that_is_not_followed_is_a_warning() {
    for call in [
        "use (CommandLine.name ());",
        "app part (CommandLine.arguments ());",
        r#"if 1 < 2 then part "a" else ();"#,
        r#"case Int.compare (1, 2) of LESS => () | _ => part "a";"#,
        r#"Vector.app part (vector ["a"]);"#,
        r#"val later = ref [fn () => part "a"];"#,
        r#"functor F () = struct val _ = part "a" end;"#,
        r#"functor F (X : sig end) = X structure A = F (struct val p = part end);"#,
        r#"use "gone.sml" handle _ => ();"#,
        r#"OS.Process.system "make"; use "gone.sml";"#,
        r#"let fun loop () = loop () in loop (); part "a" end;"#,
        r#"let fun grow s = grow (s ^ s) in part (grow "a") end;"#,
    ] {
        let main = format!("fun part name = use name; part \"lib/b\";\n{call}");
        assert_eq!(with_bad_file(&main), ["W0203 main.sml:2"], "{call}");
    }
    assert_eq!(
        check(&[("main.mlb", "BASIS b.sml"), ("b.sml", "use \"a.sml\";"), ("a.sml", "bad")]),
        ["W0203 b.sml:1"]
    );
}

#[test]
fn what_cannot_load_gets_no_warning() {
    for main in [
        r#"fun reload () = use "a.sml""#,
        r#"if false then use "a.sml" else ();"#,
        "functor F () = struct fun live {def, use} = use @ def end",
        r#"fun each f xs = app f xs; each use ["lib/b"]; functor F () = struct val _ = each print [] end"#,
    ] {
        assert_eq!(with_bad_file(main), ACCEPTED, "{main}");
    }
}

#[test]
fn a_missing_file_is_the_only_error() {
    assert_eq!(with_bad_file("app use [\"lib/b\", \"gone.sml\"];\nval n = Gone.n"), ["E0202 main.sml:1"]);
}

#[test]
fn poly_make_finds_each_module_by_its_name() {
    let with = |first, count| {
        let files = [
            ("main.sml", "PolyML.make \"App\"; val n : int = App.n"),
            ("App/ml_bind.ML", "structure One = Count; structure App = Make (Count)"),
            ("App/Make.ML", "functor Make (X : COUNT) = struct open X open Inner structure O = One end"),
            ("App/COUNT.sig", "signature COUNT = sig structure Inner : sig val n : int end end"),
            ("App/Inner.sml", "never needed"),
            ("Count.sml", count),
        ];
        check(&[&files[first..], &files[..first]].concat())
    };
    for first in [0, 1] {
        assert_eq!(
            with(first, "structure Count = struct structure Inner = struct val n = 1 end end"),
            ACCEPTED
        );
        assert_eq!(with(first, "structure Count = Count"), ["E0301 Count.sml:1"]);
    }
}

#[test]
fn cm_make_imports_a_library() {
    let main = "CM.autoload \"$/smlnj-lib.cm\"; val ok = CM.make \"a.cm\"; val x = Atom.atom A.name";
    let with = |a| check(&[("main.sml", main), ("a.cm", "Group is $/basis.cm a.sml"), ("a.sml", a)]);
    assert_eq!(with("structure A = struct val name = \"a\" end"), ACCEPTED);
    assert_eq!(with("structure A = struct val name : string = () end"), ["E0302 a.sml:1"]);
}

#[test]
fn a_program_s_own_use_is_an_ordinary_function() {
    for own in ["fun use name = print name;", "val use = print"] {
        assert_eq!(
            check(&[("main.sml", &format!("{own} val _ = use \"a.sml\";")), ("a.sml", "bad")]),
            ACCEPTED
        );
    }
}

#[test]
fn files_cannot_use_each_other() {
    assert_eq!(
        check(&[("main.sml", "use \"a.sml\";"), ("a.sml", "\nuse \"./main.sml\";")]),
        ["E0204 a.sml:2"]
    );
}

#[test]
fn files_that_each_use_the_next_twice_reach_a_limit() {
    let file = |n: usize| {
        (format!("{n}.sml"), if n < 60 { format!("use \"{}.sml\";", n + 1).repeat(2) } else { String::new() })
    };
    let files: Vec<_> = (0..=60).map(file).collect();
    let diagnostics = check(&files.iter().map(|(name, text)| (&**name, &**text)).collect::<Vec<_>>());
    assert!(
        !diagnostics.is_empty() && diagnostics.iter().all(|found| found.starts_with("E0004")),
        "{diagnostics:?}"
    );
}
