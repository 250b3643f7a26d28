//! Projects, from their files to the kernel's verdict.

use bumpalo::Bump;
use signet_common::Session;
use signet_kernel::{Checker, Limits};
use signet_sml::Options;

/// Checks the first file, and gives `CODE FILE:LINE` for each diagnostic. In a text, `BASIS` is the
/// path of the Basis Library; in a variable's value, `ROOT` is the project's folder.
fn check_with(files: &[(&str, &str)], paths: &[(&str, &str)], defines: &[(&str, i64)]) -> Vec<String> {
    let root = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = root.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text.replace("BASIS", "$(SML_LIB)/basis/basis.mlb")).unwrap();
    }
    let value = |text: &str| text.replace("ROOT", root.path().to_str().unwrap()).into();
    let mut options = Options::default();
    options.paths = paths.iter().map(|&(name, text)| (name.to_owned(), value(text))).collect();
    options.defines = defines.iter().map(|&(name, number)| (name.to_owned(), number)).collect();
    let arena = Bump::new();
    let mut session = Session::new(&arena);
    session.max_nesting = 100;
    signet_sml::elaborate(&mut session, &[root.path().join(files[0].0)], &options).unwrap();
    if session.diagnostics.errors() == 0 {
        let mut checker = Checker::new(&arena, Limits::default());
        checker.check(&session.builder.finish()).unwrap();
        checker.finish().unwrap();
    }
    let diagnostics = session.diagnostics.sorted().into_iter().map(|diagnostic| {
        let place = session.sources.locate(diagnostic.span.start).unwrap();
        let name = session.sources.file(place.file).path.file_name().unwrap().display();
        format!("{} {name}:{}", diagnostic.code.0, place.line)
    });
    diagnostics.collect()
}

fn check(files: &[(&str, &str)]) -> Vec<String> {
    check_with(files, &[], &[])
}

const ACCEPTED: [&str; 0] = [];

/// There is just one error, whatever its code, and it is at `place`.
#[track_caller]
fn assert_error_at(diagnostics: &[String], place: &str) {
    assert!(
        matches!(diagnostics, [only] if only.starts_with('E') && only.ends_with(place)),
        "{diagnostics:?}"
    );
}

mod mlb {
    use super::*;

    #[test]
    fn a_file_starts_from_the_empty_basis() {
        let library =
            |text| check(&[("main.mlb", "BASIS lib.mlb"), ("lib.mlb", text), ("a.sml", "val n = size")]);
        assert_eq!(library("BASIS a.sml"), ACCEPTED);
        assert_error_at(&library("a.sml"), "a.sml:1");
    }

    #[test]
    fn a_project_is_elaborated_once_and_a_source_each_time() {
        let diamond = |shared: &str| {
            check(&[
                ("main.mlb", "left.mlb sub/right.mlb use.sml"),
                ("left.mlb", &format!("local {shared} in structure L = T end")),
                ("sub/right.mlb", &format!("local ../{shared} in structure R = T end")),
                ("t.mlb", "t.sml"),
                ("t.sml", "structure T = struct datatype t = T end"),
                ("use.sml", "val x : L.t = R.T"),
            ])
        };
        assert_eq!(diamond("t.mlb"), ACCEPTED);
        assert_error_at(&diamond("t.sml"), "use.sml:1");
    }

    #[test]
    fn local_bases_and_renaming_scope_names_and_fixity() {
        let project = |main: &str, user| {
            check(&[
                ("main.mlb", &format!("BASIS {main} use.sml")),
                ("ops.mlb", "BASIS basis Ops = bas ops.sml end"),
                ("ops.sml", "infix ++ fun a ++ b = a + b + 1 structure A = struct val a = 1 end"),
                ("b.sml", "structure B = struct val b = 2 end"),
                ("use.sml", user),
            ])
        };
        assert_eq!(project("ops.mlb open Ops", "val n = A.a ++ 2"), ACCEPTED);
        assert_eq!(project("ops.mlb", "fun ++ x = x"), ACCEPTED);
        assert_eq!(project("local ops.sml in structure C = A end", "fun ++ x = C.a"), ACCEPTED);
        assert_eq!(project("basis X = let ops.mlb in Ops end open X", "val n = 1 ++ 2"), ACCEPTED);
        assert_eq!(project("ops.sml; b.sml structure A = B and B = A", "val n = A.b + B.a"), ACCEPTED);
        assert_error_at(&project("local ops.sml in b.sml end", "val n = A.a"), "use.sml:1");
        assert_eq!(project("local ops.mlb in end open Ops", ""), ["E0208 main.mlb:1"]);
        assert_error_at(&project("structure Missing", ""), "main.mlb:1");
    }

    #[test]
    fn paths_take_quotes_and_variables() {
        let files = [
            ("main.mlb", "\"caf\\195\\169 noir/a.sml\" $(LIB)/b.sml(* c *)os/$(OS).sml"),
            ("café noir/a.sml", "datatype t = T"),
            ("lib/b.sml", "val b = T"),
            ("os/linux.sml", "val c : t = b"),
        ];
        assert_eq!(
            check_with(&files, &[("LIB", "$(TOP)/lib"), ("TOP", "ROOT"), ("OS", "linux")], &[]),
            ACCEPTED
        );
        assert_eq!(check_with(&files, &[("LIB", "$(LIB)"), ("OS", "linux")], &[]), ["E0204 main.mlb:1"]);
        let target = [("main.mlb", "$(TARGET_ARCH)-$(TARGET_OS).sml"), ("amd64-linux.sml", "")];
        assert_eq!(check(&target), ACCEPTED);
        assert_eq!(check_with(&target, &[("TARGET_OS", "darwin")], &[]), ["E0202 main.mlb:1"]);
        // Cargo sets this one for a test.
        let environment =
            [("main.mlb", "$(CARGO_PKG_NAME).sml"), (concat!(env!("CARGO_PKG_NAME"), ".sml"), "")];
        assert_eq!(check(&environment), ACCEPTED);
    }

    #[test]
    fn built_in_libraries_declare_only_their_part() {
        let project = |main, text| {
            check(&[
                ("main.mlb", main),
                ("a.sml", text),
                ("list.sml", "structure List = struct val mine = 1 end"),
            ])
        };
        assert_eq!(project("$(SML_LIB)/basis/mlton.mlb a.sml", "val f = MLton.eq"), ACCEPTED);
        assert_error_at(&project("BASIS a.sml", "val f = MLton.eq"), "a.sml:1");
        assert_eq!(
            project("list.sml $(SML_LIB)/basis/pervasive.mlb a.sml", "val n = List.mine + size \"\""),
            ACCEPTED
        );
    }

    fn annotated(annotations: &str, source: &str) -> Vec<String> {
        check(&[("main.mlb", &format!("BASIS ann {annotations} in a.sml end")), ("a.sml", source)])
    }

    #[test]
    fn missing_exceptions_may_be_excused() {
        let excusing = r#""nonexhaustiveExnMatch ignore""#;
        assert_eq!(annotated(excusing, "fun f (Div, _) = 1 | f (Fail _, _) = 2"), ACCEPTED);
        assert_eq!(annotated(excusing, "fun f (SOME Div) = 1 | f NONE = 2"), ACCEPTED);
        assert_eq!(annotated(excusing, "fun f (Div, true) = 1"), ["W0301 a.sml:1"]);
        assert_eq!(annotated(excusing, "fun f (Fail \"\") = 1"), ["W0301 a.sml:1"]);
        assert_eq!(annotated(excusing, "val Div = Div"), ["W0301 a.sml:1"]);
        assert_eq!(annotated(r#""nonexhaustiveExnBind ignore""#, "val Div = Div"), ACCEPTED);
        let (strict, handler) = (r#""nonexhaustiveRaise error""#, "val n = 1 handle Div => 0");
        assert_eq!(annotated(strict, handler), ACCEPTED);
        assert_eq!(
            annotated(&format!(r#"{strict} "nonexhaustiveExnRaise default""#), handler),
            ["E0319 a.sml:1"]
        );
    }

    #[test]
    fn a_function_may_hide_a_constructor() {
        for source in ["datatype t = go fun go n = n", "exception go val rec go = fn n => n"] {
            assert_eq!(annotated(r#""forceUsed""#, source), ["W0305 a.sml:1"]);
            assert_eq!(annotated(r#""valrecConstr error""#, source), ["E0322 a.sml:1"]);
            assert_eq!(annotated(r#""valrecConstr ignore""#, source), ACCEPTED);
        }
        assert_eq!(annotated(r#""valrecConstr error""#, "fun size n = n"), ACCEPTED);
    }

    #[test]
    fn an_annotation_is_mlton_s_or_another_compiler_s() {
        assert_eq!(annotated(r#""nonexhaustivMatch error""#, ""), ["W0201 main.mlb:1"]);
        assert_eq!(annotated(r#""mlkit: fast" "warnUnused true""#, ""), ACCEPTED);
        assert_eq!(annotated(r#""mlton: allowDoDecls true""#, "do ()"), ACCEPTED);
        assert_eq!(annotated("scriptpath www/index.sml", ""), ACCEPTED);
        assert_eq!(annotated("allowFFI true", ""), ["E0201 main.mlb:1"]);
    }

    #[test]
    fn annotations_reach_sources_but_not_imports() {
        let project = |main| {
            check(&[
                ("main.mlb", main),
                ("lib.mlb", "BASIS or.sml"),
                ("or.sml", "fun f (0 | 1) = 1 | f _ = 2"),
                ("partial.sml", "fun f 0 = 1"),
                ("foreign.sml", "val f = _import \"f\" : int -> int;"),
                ("sequence.sml", "val n = (1; 2)"),
            ])
        };
        assert_eq!(project("BASIS ann \"forceUsed\" \"allowSuccessorML true\" in or.sml end"), ACCEPTED);
        assert_eq!(project("BASIS ann \"allowOrPats true\" in end or.sml"), ["E0105 or.sml:1"]);
        assert_eq!(project("ann \"allowOrPats true\" in lib.mlb end"), ["E0105 or.sml:1"]);
        assert_eq!(project("BASIS foreign.sml"), ACCEPTED);
        assert_eq!(project("BASIS ann \"allowFFI false\" in foreign.sml end"), ["E0105 foreign.sml:1"]);
        assert_eq!(project("BASIS ann \"nonexhaustiveMatch ignore\" in partial.sml end"), ACCEPTED);
        assert_error_at(
            &project("BASIS ann \"nonexhaustiveMatch error\" in partial.sml end"),
            "partial.sml:1",
        );
        assert_error_at(
            &project("BASIS ann \"sequenceNonUnit error\" in sequence.sml end"),
            "sequence.sml:1",
        );
    }

    #[test]
    fn each_fault_is_located_and_causes_no_other() {
        for (line, error) in [
            ("missing.sml", "E0202 main.mlb:2"),
            ("$(SML_LIB)/basis/missing.mlb", "E0202 main.mlb:2"),
            ("$(SIGNET_UNDEFINED)/a.sml", "E0203 main.mlb:2"),
            ("loop.mlb", "E0204 loop.mlb:1"),
            ("calc.grm", "E0206 main.mlb:2"),
            ("calc.grm.sml", "E0207 main.mlb:2"),
            ("broken.mlb", "E0201 broken.mlb:1"),
            ("deep.mlb", "E0010 deep.mlb:1"),
        ] {
            let diagnostics = check(&[
                ("main.mlb", &format!("BASIS\n{line}\nuse.sml")),
                ("use.sml", "val n = Missing.n"),
                ("loop.mlb", "./main.mlb"),
                ("broken.mlb", "local end"),
                ("deep.mlb", &"local ".repeat(200)),
                ("calc.grm", ""),
            ]);
            assert_eq!(diagnostics, [error], "{line}");
        }
        assert_eq!(check(&[("main.mlb", "BASIS structure A = List and A = Int")]), ["E0205 main.mlb:1"]);
    }
}

mod cm {
    use super::*;

    #[test]
    fn members_are_ordered_by_their_uses() {
        let files = [
            ("main.cm", "Group is main.sml f.fun s.sig a.sml"),
            ("main.sml", "structure Main = struct structure M = F (A) fun f (M.C | M.D) = #[1] end"),
            ("f.fun", "functor F (X : S) = X"),
            ("s.sig", "signature S = sig datatype t = C | D end"),
            ("a.sml", "structure A = struct datatype t = C | D end"),
        ];
        assert_eq!(check(&files), ACCEPTED);
    }

    #[test]
    fn a_name_that_is_bound_nearer_is_no_use_of_a_member() {
        let project = |text| {
            check(&[
                ("main.cm", "Group is\npath.sml\na.sml\nouter.sml"),
                ("path.sml", "structure Path = struct val mine = A.a end"),
                (
                    "outer.sml",
                    "signature OUTER = sig structure Path : sig val isRoot : string -> bool end end",
                ),
                ("a.sml", text),
            ])
        };
        assert_eq!(project("structure A = struct open OS val a = Path.isRoot end"), ACCEPTED);
        assert_eq!(
            project("structure A = struct structure O : OUTER = OS open O val a = Path.isRoot end"),
            ACCEPTED
        );
        assert_eq!(project("functor F (include OUTER) = Path structure A = struct val a = 1 end"), ACCEPTED);
        assert_eq!(
            project("structure A = struct local open OS in end val a = Path.mine end"),
            ["E0204 main.cm:2"]
        );
    }

    #[test]
    fn a_source_overrides_an_import_and_sees_it() {
        let files = [
            ("main.cm", "Library structure Use is use.sml list.sml $/basis.cm"),
            ("use.sml", "structure Use = struct val n = List.second [1, 2] end"),
            ("list.sml", "structure List = struct fun second xs = List.nth (xs, 1) end"),
        ];
        assert_eq!(check(&files), ACCEPTED);
    }

    #[test]
    fn untracked_declarations_reach_direct_users_alone() {
        let project = |third| {
            check(&[
                ("main.cm", "Group is c.sml b.sml a.sml"),
                ("a.sml", "infix @@ val one = 1 structure A = struct datatype t = @@ of int * int end"),
                ("b.sml", "structure B = struct open A fun f (x @@ y) = x + one end"),
                ("c.sml", third),
            ])
        };
        assert_eq!(project("structure C = struct val n = B.f (B.@@ (1, 2)) fun @@ x = x end"), ACCEPTED);
        assert_error_at(&project("structure C = struct open B val n = one end"), "c.sml:1");
    }

    #[test]
    fn export_lists_choose_what_importers_see() {
        for (header, seen) in [
            ("Group", "ABG"),
            ("Library (1.0) structure A structure L", "AL"),
            ("Library source(-) - structure A", "B"),
            ("Library source(a.sml) library(l.cm) group(-)", "AGL"),
            ("Library (source(-) structure L) * (structure B structure L)", "BL"),
            ("unsafe Library\n#if defined(structure B)\nstructure B\n#else\nstructure A\n#endif\n", "B"),
        ] {
            let sees = |name: &char| {
                let diagnostics = check(&[
                    ("main.cm", "Group is lib/lib.cm use.sml"),
                    ("use.sml", &format!("structure Use = {name}")),
                    ("lib/lib.cm", &format!("{header} is a.sml b.sml g.cm l.cm")),
                    ("lib/g.cm", "Group (lib.cm) is g.sml"),
                    ("lib/l.cm", "Library structure L is l.sml"),
                    ("lib/a.sml", "structure A = struct end"),
                    ("lib/b.sml", "structure B = struct end"),
                    ("lib/g.sml", "structure G = struct end"),
                    ("lib/l.sml", "structure L = struct end"),
                ]);
                diagnostics.iter().all(|diagnostic| diagnostic.starts_with("W0202"))
            };
            assert_eq!("ABGL".chars().filter(sees).collect::<String>(), seen, "{header}");
        }
    }

    #[test]
    fn a_library_that_is_no_member_lends_its_names() {
        let files = [
            ("main.cm", "Group is again.cm use.sml"),
            ("use.sml", "structure Use = L"),
            ("again.cm", "Library library(l.cm) is g.cm"),
            ("g.cm", "Group structure L is l.cm"),
            ("l.cm", "Library structure L is l.sml"),
            ("l.sml", "structure L = struct end"),
        ];
        assert_eq!(check(&files), ACCEPTED);
    }

    #[test]
    fn only_the_sources_that_an_export_needs_are_checked() {
        let project = |main| {
            check(&[
                ("main.cm", main),
                ("a.sml", "structure A = struct end"),
                ("user.sml", "structure User = Stale"),
                ("stale.sml", "structure Stale = Gone"),
                ("script.sml", "val n = gone"),
            ])
        };
        assert_eq!(project("Library structure A is a.sml\nstale.sml"), ["W0202 main.cm:2"]);
        assert_eq!(project("Library structure User is user.sml stale.sml"), ["E0301 stale.sml:1"]);
        assert_eq!(project("Group is a.sml stale.sml"), ["E0301 stale.sml:1"]);
        assert_eq!(project("Library structure A is a.sml script.sml"), ["E0301 script.sml:1"]);
    }

    #[test]
    fn conditions_are_evaluated() {
        for (condition, holds) in [
            ("SMLNJ_VERSION = 110 andalso SMLNJ_MINOR_VERSION = 99", true),
            ("defined (NEW_CM) && !defined(X) (* comment *)", true),
            ("N = 110 andalso not (N < 2 * 50 + 10) \\\n andalso UNSET == 0", true),
            ("~7 div 2 = ~4 andalso ~7 mod 2 = 1", true),
            ("true orelse 1 div 0 = 0", true),
            ("defined(structure A) andalso not (defined(functor A))", true),
        ] {
            let main = format!(
                "Group is a.sml\n#if false\n#if (\n#endif\n#elif {condition}\n#else\n#error no\n#endif"
            );
            let diagnostics =
                check_with(&[("main.cm", &main), ("a.sml", "structure A = struct end")], &[], &[("N", 110)]);
            let expected: &[&str] = if holds { &[] } else { &["E0209 main.cm:7"] };
            assert_eq!(diagnostics, expected, "{condition}");
        }
    }

    #[test]
    fn anchors_and_tools() {
        let files = [
            (
                "main.cm",
                "Group is $/a.cm $top/b.cm (bind:(anchor:inner value:far)) p.grm \"q r\" : sml $/t.cm : tool",
            ),
            ("libs/a.cm", "Group is basis.cm old.cm"),
            ("far/old.cm", "Group is"),
            ("libs/b.cm", "Group is $inner/b.sml"),
            ("far/b.sml", "structure B = struct end"),
            ("p.grm.sig", "signature P = sig end"),
            ("p.grm.sml", "structure P : P = B"),
            ("q r", "structure Q = P"),
        ];
        assert_eq!(
            check_with(&files, &[("a.cm", "ROOT/libs"), ("top", "ROOT/libs"), ("old.cm", "ROOT/far")], &[]),
            ACCEPTED
        );
    }

    #[test]
    fn each_fault_is_located_and_causes_no_other() {
        for (text, error) in [
            ("Library is", "E0201 main.cm:1"),
            ("Group is\n#if true\n", "E0201 main.cm:2"),
            ("Group is\n#endif", "E0201 main.cm:2"),
            ("Library structure Gone is use.sml\ngone.sml", "E0202 main.cm:2"),
            ("Group is use.sml\n$/other-lib.cm", "E0203 main.cm:2"),
            ("Group is use.sml\nmain.cm", "E0204 main.cm:2"),
            ("Group is a.sml\nother.sml", "E0205 main.cm:2"),
            ("Group is a.sml\na.sml", "E0205 main.cm:2"),
            ("Group is a.cm\nother.cm", "E0205 main.cm:2"),
            ("Group is use.sml\nnotes.txt", "E0206 main.cm:2"),
            ("Group is use.sml\ncalc.lex", "E0207 main.cm:2"),
            ("Library\nsource(other.sml) is a.sml", "E0208 main.cm:2"),
            ("Library structure A\nstructure Gone is a.sml", "E0301 main.cm:2"),
            ("Library\nlibrary(gone.cm) is a.sml", "E0202 main.cm:2"),
            ("Group is\n#if 1 div 0 = 0\n#endif", "E0209 main.cm:2"),
        ] {
            let diagnostics = check(&[
                ("main.cm", text),
                ("use.sml", "structure Use = Gone"),
                ("a.sml", "structure A = struct end"),
                ("other.sml", "structure A = struct end"),
                ("a.cm", "Group is a.sml"),
                ("other.cm", "Group is other.sml"),
                ("calc.lex", ""),
            ]);
            assert_eq!(diagnostics, [error], "{text}");
        }
    }

    #[test]
    fn a_local_source_is_exported_only_by_name() {
        let project = |exports: &str| {
            check(&[
                ("main.cm", "Group is lib.cm use.sml"),
                ("lib.cm", &format!("Group {exports} is a.sml hidden.sml (local)")),
                ("a.sml", "structure A = struct val n = Hidden.n end"),
                ("hidden.sml", "structure Hidden = struct val n = 1 end"),
                ("use.sml", "structure Use = struct val n = A.n + Hidden.n end"),
            ])
        };
        assert_eq!(project(""), ["E0301 use.sml:1"]);
        assert_eq!(project("source(-)"), ["E0301 use.sml:1"]);
        assert_eq!(project("source(-) source(hidden.sml)"), ACCEPTED);
        assert_eq!(project("source(-) structure Hidden"), ACCEPTED);
    }

    #[test]
    fn a_source_may_be_successor_ml() {
        let project = |member: &str| {
            check(&[
                ("main.cm", &format!("Group is {member}")),
                ("a.sml", "structure A = struct do ignore 0b1 end"),
            ])
        };
        for member in ["a.sml : succ-ml", "a.sml (succ-ml)", "a.sml (with:parser.succ-ml=true)"] {
            assert_eq!(project(member), ACCEPTED);
        }
        assert_eq!(project("a.sml (with:parser.succ-ml=false)")[0], "E0105 a.sml:1");
    }

    #[test]
    fn a_folder_stands_for_its_sources() {
        let project = |member: &str| {
            check(&[
                ("main.cm", &format!("Library structure A is {member}")),
                ("src/a.sml", "structure A : A = struct val n = 1 end"),
                ("src/a.sig", "signature A = sig val n : int end"),
                ("src/a.txt", "structure A = struct val n = 1 + true end"),
                ("src/inner/a.sml", "structure A = struct end"),
            ])
        };
        assert_eq!(project("src : dir"), ACCEPTED);
        assert_eq!(project("src"), ACCEPTED);
        assert_eq!(project("src : dir (inner)"), ACCEPTED);
        assert_eq!(project("src : dir (a.sml)"), ["E0301 a.sml:1"]);
        assert_error_at(&project("src : dir (member:(a.txt class:sml))"), "a.txt:1");
        assert_eq!(project("src : dir (class:sml)"), ["E0201 main.cm:1"]);
        assert_eq!(project("lost : dir"), ["E0202 main.cm:1"]);
    }
}

#[path = "projects/scripts.rs"]
mod scripts;
