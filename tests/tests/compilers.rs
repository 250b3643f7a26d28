//! The compiler that a run assumes, and what follows from it.

use signet_tests::{Run, Scratch};

const SHORT: [&str; 2] = ["--message-format", "short"];

/// Checks a source as the only member of a project of this kind, or alone.
fn check(kind: &str, source: &str, flags: &[&str]) -> Run {
    let scratch = Scratch::with("a.sml", source);
    scratch.write("a.mlb", "$(SML_LIB)/basis/default.mlb a.sml").write("a.cm", "Group is $/basis.cm a.sml");
    scratch.signet(&[&["check", &format!("a.{kind}")], flags].concat())
}

fn same(left: &str, right: &str) -> String {
    format!("val same = fn (x : {left}) => x : {right}")
}

#[test]
fn each_identity_holds_under_its_own_compiler_alone() {
    for (owner, left, right) in [
        ("mlton", "word", "Word32.word"),
        ("mlton", "int", "Int32.int"),
        ("smlnj", "int", "OS.syserror"),
        ("smlnj", "int", "OS.Process.status"),
        ("polyml", "int", "FixedInt.int"),
        ("polyml", "Position.int", "LargeInt.int"),
    ] {
        for dialect in ["mlton", "smlnj", "polyml", "sml97"] {
            let status = check("sml", &same(left, right), &["--dialect", dialect]).status;
            assert_eq!(status, Some((dialect != owner).into()), "{right} under {dialect}");
        }
        check("sml", &same(left, right), &[]).fails(1, "error[E03");
    }
}

#[test]
fn the_strict_dialect_keeps_positions_apart() {
    for program in [same("Position.int", "Int64.int"), same("SysWord.word", "LargeWord.word")] {
        check("sml", &program, &[]).succeeds();
        check("sml", &program, &["--dialect", "sml97"]).fails(1, "error[E03");
    }
    check("sml", "val n = OS.FileSys.fileSize \"a\" + 1 : Position.int", &["--dialect", "sml97"]).succeeds();
}

#[test]
fn the_verdicts_name_the_compiler() {
    for (kind, source, name) in [
        ("mlb", "", ", for MLton"),
        ("cm", "", ", for SML/NJ"),
        ("sml", "val s = PolyML.makestring 1", ", for Poly/ML"),
        ("sml", "val n = MLton.size 1", ", for MLton"),
        ("sml", "val a = Atom.atom (case 1 of (0 | 1) => \"few\" | _ => \"many\")", ", for SML/NJ"),
        ("sml", "structure PolyML = struct val n = 1 end val n = PolyML.n", ""),
        ("sml", "local open MLton in val both = (Signal.getHandler, Thread.new) end", ", for MLton"),
        ("sml", "open SMLofNJ val weak = Weak.weak", ""),
        ("sml", "val args = SMLofNJ.exnHistory", ""),
    ] {
        let scratch = Scratch::with("a.sml", source);
        scratch.write("a.mlb", "").write("a.cm", "Group is");
        let checked = scratch.signet(&["check", &format!("a.{kind}"), "-o", "a.cert"]).succeeds();
        for verdict in [checked, scratch.verify(&["a.cert"]).succeeds()] {
            let verdict = verdict.lines().next().unwrap();
            assert_eq!(verdict.find(", for ").map_or("", |at| &verdict[at..]), name, "{source}");
        }
    }
}

#[test]
fn a_default_type_moves_the_identity() {
    let wide = ["--default-type", "int64"];
    check("mlb", &same("int", "Int64.int"), &wide).succeeds();
    check("mlb", &same("int", "Int32.int"), &wide).fails(1, "error[E03");
    check("mlb", "val least = ~9223372036854775808", &wide).succeeds();
    check("mlb", "val n : int = 100000000000000000000 + IntInf.pow (2, 3)", &["--default-type", "intinf"])
        .succeeds();
}

#[test]
fn a_wide_constant_is_an_error_once_the_width_is_known() {
    let program = "val n = 2147483648";
    assert!(check("mlb", program, &SHORT).stderr.contains("a.sml:1:9: warning[W0204]"));
    assert_eq!(check("mlb", "val n = 2147483647", &[]).stderr, "");
    check("mlb", program, &["--dialect", "mlton"]).fails(1, "too large");
    check("mlb", program, &["--default-type", "int32"]).fails(1, "too large");
    check("mlb", "val w = 0wxFFFFFFFFFFFFFFFF", &[]).fails(1, "--default-type word64");
}

#[test]
fn sources_that_the_user_points_at_win_over_a_built_in_library() {
    let scratch = Scratch::with("a.sml", "structure A = struct val n = Atom.mine end");
    scratch
        .write("a.cm", "Group is $/smlnj-lib.cm a.sml")
        .write("a.mlb", "$(SML_LIB)/smlnj-lib/Util/smlnj-lib.mlb a.sml");
    scratch.write("smlnj-lib/Util/atom.sml", "structure Atom = struct val mine = () end");
    scratch
        .write("smlnj-lib/Util/smlnj-lib.cm", "Group is atom.sml")
        .write("smlnj-lib/Util/smlnj-lib.mlb", "atom.sml");
    for (root, variable) in [("a.cm", "smlnj-lib.cm=smlnj-lib/Util"), ("a.mlb", "SML_LIB=.")] {
        scratch.signet(&["check", root]).fails(1, "`Atom` has no value `mine`");
        scratch.signet(&["check", root, "--path", variable]).succeeds();
    }
}

#[test]
fn only_what_the_root_needs_of_a_library_is_checked() {
    let scratch = Scratch::with("app.cm", "Library structure App is kit.cm app.sml");
    scratch.write("kit.cm", "Library structure Used structure Draft is base.cm used.sml draft.sml");
    scratch.write("base.cm", "Group is base.sml").write("base.sml", "structure Base = struct val n = 1 end");
    scratch.write("used.sml", "structure Used = Base").write("draft.sml", "structure Draft = Gone");
    let verdict = scratch.write("app.sml", "structure App = Used").signet(&["check", "app.cm"]).succeeds();
    assert!(verdict.ends_with("; not checked: the members that no export needs\n"), "{verdict}");
    scratch.signet(&["check", "kit.cm"]).fails(1, "`Gone`");
    scratch.write("base.sml", "structure Base = Lost").signet(&["check", "app.cm"]).fails(1, "`Lost`");
}

#[test]
fn a_substructure_of_a_built_in_module_is_not_a_member() {
    let scratch = Scratch::with("a.cm", "Group is $/smlnj-lib.cm map.sml key.sml");
    scratch.write("map.sml", "structure Map = struct open AtomMap val order = Key.compare end");
    scratch.write("key.sml", "structure Key = Map").signet(&["check", "a.cm"]).succeeds();
}

#[test]
fn nothing_follows_from_a_member_that_cannot_be_loaded() {
    let scratch =
        Scratch::with("a.sml", "structure A = struct val n = 1 |> Lib.f val m : string = List.length [] end");
    for (name, text, cause) in [
        ("a.mlb", "$(SML_LIB)/basis/basis.mlb $(LIB)/x.mlb $(LIB)/y.mlb a.sml", "--path LIB=DIR"),
        ("a.mlb", "$(SML_LIB)/basis/basis.mlb lib/x.mlb lib/y.mlb a.sml", "smlpkg sync"),
        ("a.cm", "Group is $lib/x.cm $lib/y.cm a.sml", "--path lib=DIR"),
    ] {
        let errors = scratch.write("sml.pkg", "").write(name, text).signet(&["check", name]).fails(1, cause);
        assert_eq!(errors.matches("error[").count(), 1, "{errors}");
    }
}

#[test]
fn path_variables_are_read_as_mlton_reads_them() {
    let scratch = Scratch::with("sub/int64.sml", "val n = size \"\"");
    scratch.write("map", "\nBASIS $(SML_LIB)/basis\n").write("int64.sml", "not this one");
    scratch.write("sub/a.mlb", "(*) a line comment\n$(BASIS)/basis.mlb $(DEFAULT_INT).sml");
    let check = ["check", "sub/a.mlb", "--mlb-path-map", "map", "--default-type", "int64"];
    scratch.signet(&check).succeeds();
    scratch.write("map", "\nBASIS").signet(&[&check[..], &SHORT].concat()).fails(1, "map:2:1: error[E0201]");
}

#[test]
fn a_path_into_another_machine_s_mlton_means_the_built_in_library() {
    let scratch = Scratch::with("a.sml", "val n = size \"\"");
    scratch
        .write("a.mlb", "/opt/elsewhere/lib/mlton/sml/basis/basis.mlb a.sml")
        .signet(&["check", "a.mlb"])
        .succeeds();
}
