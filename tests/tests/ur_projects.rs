//! Ur/Web's project files, the order of what they list, and where its library is found.

use signet_tests::{Message, Run, Scratch, binary, repository};

fn library() -> String {
    repository("tests/ur/library").to_str().unwrap().to_owned()
}

fn check(scratch: &Scratch, path: &str, flags: &[&str]) -> Run {
    scratch.signet(&[&["check", path, "--message-format", "short"], flags].concat())
}

/// The folder of these files.
fn project(files: &[(&str, &str)]) -> Scratch {
    let scratch = Scratch::default();
    files.iter().for_each(|(name, text)| _ = scratch.write(name, text));
    scratch
}

fn messages(scratch: &Scratch) -> Vec<Message> {
    Message::all(&scratch.signet(&["check", "p.urp", "--ur-lib", &library(), "--message-format", "json"]))
}

/// Requires `p.urp` to give just this message. If it offers a fix, that must mend the project.
#[track_caller]
fn gives(scratch: &Scratch, summary: &str, words: &str, is_fixed: bool) {
    let found = messages(scratch);
    let all: Vec<_> =
        found.iter().map(|message| format!("{}: {}", message.summary(), message.words())).collect();
    let context = format!("{:?} gives {all:?}", scratch.read("p.urp"));
    assert!(
        matches!(&all[..], [only] if only.starts_with(&format!("{summary}:")) && only.contains(words)),
        "{context}"
    );
    assert_eq!(!found[0].fixes().is_empty(), is_fixed, "{context}");
    if is_fixed {
        scratch.apply(&found[0].fixes()[0]);
        check(scratch, "p.urp", &["--ur-lib", &library()]).succeeds();
    }
}

fn modules(project_file: &str) -> Scratch {
    project(&[
        ("p.urp", project_file),
        ("a.ur", "val x = 1"),
        ("other/a.ur", ""),
        ("src/main.ur", ""),
        ("top.ur", ""),
        ("f.urs", "structure S : sig end"),
        ("vendor/shapes/lib.urp", "prefix /shapes/\n\n"),
    ])
}

#[test]
fn a_project_has_libraries_paths_and_foreign_modules() {
    let scratch = Scratch::with(
        "app.urp",
        "# A comment\nlibrary $VENDOR/shapes\npath HERE=src\nlibrary again\nffi clock # another\nlessSafeFfi\n\
         onError Main.oops\nrewrite all Main/*\n\n$/listed\n$HERE/main\n",
    );
    scratch
        .write("vendor/shapes/lib.urp", "square")
        .write("vendor/shapes/square.ur", "datatype t = Side of int");
    scratch.write("again.urp", "library app\nlibrary vendor/shapes\n\nvendor/shapes/square");
    scratch.write(
        "clock.urs",
        "type tick\nval tick : tick\ndatatype hand = Hour of tick | Minute\nval unused : int",
    );
    scratch.write(
        "src/main.ur",
        "ffi area effectful jsFunc \"f\" : Square.t -> int\nval n = area (Square.Side Listed.answer)\n\
         val h = Clock.Hour Clock.tick\nfun oops (x : xbody) : transaction page = return <xml><body>{x}</body></xml>",
    );
    check(&scratch, "app.urp", &["--ur-lib", &library(), "--path", "VENDOR=vendor", "-o", "app.cert"])
        .succeeds();
    let assumed = scratch.verify(&["app.cert"]).fails(1, "Main.area");
    assert!(assumed.contains("hand.datatype") && !assumed.contains("unused"), "{assumed}");
}

#[test]
fn a_mistake_in_a_project_file_gives_one_message() {
    let cases = [
        ("a\nabsent", "E0611 at 2:1", "there is no file absent.ur"),
        ("gone/a\ngone/b\ngone/deeper/c", "E0611 at 1:1", "the folder gone does not exist"),
        ("library absent\n\n$FROM_IT/a", "E0611 at 1:9", "git submodule"),
        ("library $/bootstrap\n\na", "E0611 at 1:9", "install it in Ur/Web's library"),
        ("f", "E0611 at 1:1", "`ffi f`"),
        ("debug\n\na\nffi b\nffi c", "E0610 at 4:1", "directives must come before"),
        ("a\nlibrary b\nsrc/main", "E0610 at 2:1", "directives must come before"),
        ("a\nmy module", "E0610 at 2:1", "`my module` cannot be the name of a module"),
        ("a\nother/a", "E0610 at 2:1", "the program already has a module `A`"),
        ("top", "E0610 at 1:1", "`Top` is a module of every program"),
        ("$WHERE/a\n$WHERE/b", "E0610 at 1:1", "the path `$WHERE` is not defined"),
        ("rewrite bogus\n\na", "E0610 at 1:1", "expected `rewrite KIND FROM TO`"),
        ("allow anything x\n\na", "E0610 at 1:7", "write one of `url`"),
        ("minHeap lots\n\na", "E0610 at 1:1", "expected `minHeap NUMBER`"),
        ("limit time\n\na", "E0610 at 1:1", "expected `limit RESOURCE NUMBER`"),
        ("effectful f\n\na", "E0610 at 1:1", "expected `effectful Module.name`"),
        ("jsFunc F.f\n\na", "E0610 at 1:1", "expected `jsFunc Module.name=function`"),
        ("path A=b=c\n\na", "E0610 at 1:1", "expected `path NAME=DIR`"),
        ("timeout 1\ntimeout 2\n\na", "E0610 at 2:1", "`timeout` is set twice"),
        ("prefix /app/\nlibrary vendor/shapes\n\na", "E0610 at 1:8", "but `/shapes/` in a library"),
        ("onError A.x\n\na", "E0704 at 1:9", "has type `int`"),
        ("ffi f\n\na", "E0613 at 1:1", "a foreign module can only have"),
    ];
    for (text, summary, words) in cases {
        gives(&modules(text), summary, words, false);
    }
}

#[test]
fn a_slip_in_a_project_file_has_a_fix() {
    let cases = [
        ("libary vendor/shapes\n\na", "E0610 at 1:1", "there is no directive `libary`"),
        ("debug\na\nsrc/main", "E0610 at 2:1", "a blank line must separate"),
        ("dbms sqllite\n\na", "E0610 at 1:6", "did you mean `sqlite`?"),
        ("a.ur", "E0610 at 1:1", "without its extension"),
        ("library vendor/shapes/lib.urp\n\na", "E0611 at 1:9", "without its extension"),
        ("a\nsrc/main\n./a", "E0610 at 3:1", "`./a` is listed twice"),
        ("src\\main", "E0611 at 1:1", "did you mean src/main.ur? Separate folders with `/`"),
        ("library vendor\\shapes\n\na", "E0611 at 1:9", "did you mean vendor/shapes/lib.urp?"),
        ("a\nsrc/ma\u{200B}in", "E0610 at 2:7", "a zero-width space (U+200B)"),
        ("lib\u{FEFF}rary vendor/shapes\n\na", "E0610 at 1:4", "a byte-order mark (U+FEFF)"),
    ];
    let by_case =
        [("Src/Main", "E0611 at 1:1", "Letter case matters"), ("$/Listed", "E0611 at 1:1", "listed.ur?")];
    for (text, summary, words) in
        cases.into_iter().chain(by_case.into_iter().filter(|_| cfg!(target_os = "linux")))
    {
        gives(&modules(text), summary, words, true);
    }
}

#[test]
fn invisible_characters_around_words_are_white_space() {
    let text = "\u{200B}library\u{A0}vendor/shapes\u{A0}\n\u{FEFF}\n\u{FEFF}a\u{200B}\nsrc/main";
    check(&modules(text), "p.urp", &[]).succeeds();
}

#[test]
#[cfg(unix)]
fn a_named_pipe_is_refused_wherever_a_project_leads_to_it() {
    for (text, pipe, summary) in [
        ("pipe", "pipe.ur", "E0611 at 1:1"),
        ("a", "a.urs", "E0611 at 1:1"),
        ("ffi pipe\n\na", "pipe.urs", "E0611 at 1:5"),
        ("library pipe\n\na", "pipe.urp", "E0611 at 1:9"),
    ] {
        let scratch = modules(text);
        Run::of(scratch.command("mkfifo").arg(pipe)).succeeds();
        gives(&scratch, summary, "it is not a regular file", false);
    }
}

#[test]
fn foreign_modules_come_in_the_order_of_ur_web() {
    let scratch = project(&[
        ("low.urp", "ffi low\n\n"),
        ("high.urp", "ffi high\n\n"),
        ("low.urs", "type t"),
        ("high.urs", "val get : Low.t"),
        ("main.ur", "val z = High.get"),
    ]);
    for text in ["library high\nffi low\n\nmain", "library high\nlibrary low\n\nmain"] {
        check(scratch.write("p.urp", text), "p.urp", &[]).succeeds();
    }
    gives(
        scratch.write("p.urp", "library low\nlibrary high\n\nmain"),
        "E0701 at 1:11",
        "its last library come first",
        false,
    );
    gives(
        scratch.write("p.urp", "ffi high\nffi low\n\nmain"),
        "E0701 at 1:11",
        "low.urs comes after this file",
        true,
    );
}

#[test]
fn a_module_may_wrap_the_foreign_one_of_its_name() {
    let scratch = project(&[
        ("p.urp", "ffi c/json\n\njson\nmain"),
        ("c/json.urs", "val raw : int"),
        ("json.ur", "val next = Json.raw + 1"),
        ("main.ur", "val n = Json.next"),
    ]);
    check(&scratch, "p.urp", &[]).succeeds();
}

#[test]
fn only_one_error_handler_counts() {
    let good = "val bad = 1\nfun good (x : xbody) : transaction page = return <xml/>";
    let scratch = project(&[("a.ur", good), ("good.urp", "onError A.good\n\na")]);
    for text in ["onError A.bad\nonError A.good\n\na", "library good\nonError A.bad\n\n"] {
        assert!(messages(scratch.write("p.urp", text)).is_empty(), "{text}");
    }
    gives(scratch.write("p.urp", "onError A.good\nonError A.bad\n\na"), "E0704 at 2:9", "`int`", false);
}

#[test]
fn an_unbound_module_is_reported_once_with_where_it_is() {
    let files = [
        ("src/a.ur", "val x = Util.n + Util.n"),
        ("src/b.ur", "open Util\nval y = n"),
        ("src/util.ur", "val n = 1"),
        ("src/c.ur", "val z = Listed.answer"),
        ("src/d.ur", "val v = 1\nval w = D.v"),
    ];
    for (text, summary, words, is_fixed) in [
        ("src/a\nsrc/b\nsrc/util", "E0701 at 1:9", "src/util.ur comes after this file", true),
        ("src/a\nsrc/b", "E0701 at 1:9", "the project does not list `src/util`", true),
        ("src/c", "E0701 at 1:9", "the project does not list `$/listed`", true),
        ("src/d", "E0701 at 2:9", "`D` is the module of this file", false),
    ] {
        gives(project(&files).write("p.urp", text), summary, words, is_fixed);
    }
}

#[test]
fn a_syntax_error_hides_nothing_in_other_files() {
    let scratch = project(&[
        ("p.urp", "a\nb\nc"),
        ("a.ur", "val x = (1 +\nval y = 2"),
        ("b.ur", "val s : string = A.y\nval t = A.x"),
        ("b.urs", "val s : string\nval t : ->"),
        ("c.ur", "val u = x\nval v = B.t"),
    ]);
    let found: Vec<_> = messages(&scratch).iter().map(Message::summary).collect();
    assert_eq!(found, ["E0602 at 1:12", "E0704 at 1:18", "E0602 at 2:9", "E0701 at 1:9"]);
}

fn install_library(scratch: &Scratch, folder: &str) {
    for file in ["basis.urs", "top.ur", "listed.ur"] {
        scratch.write(&format!("{folder}/{file}"), std::fs::read(format!("{}/{file}", library())).unwrap());
    }
}

#[test]
fn the_library_is_found_beside_the_urweb_command_and_used_if_it_is_needed() {
    for folder in ["prefix/lib/urweb/ur", "prefix/share/urweb/ur"] {
        let scratch = project(&[
            ("prefix/bin/urweb", ""),
            ("page.ur", "val page : xbody = <xml/>"),
            ("p.urp", "$/listed"),
            ("plain.ur", "val _ = naughtyDebug \"ran\""),
        ]);
        install_library(&scratch, folder);
        let signet = |arguments: &[&str]| {
            Run::of(scratch.command(binary("signet")).args(arguments).env("PATH", scratch.path("prefix/bin")))
        };
        signet(&["check", "page.ur"]).succeeds();
        signet(&["check", "p.urp"]).succeeds();
        assert_eq!(signet(&["run", "plain.ur"]).succeeds(), "ran\n");
    }
}

#[test]
fn a_checkout_of_ur_web_has_its_own_library() {
    let scratch = Scratch::with("demo/page.ur", "val page : xbody = <xml>{[1]}</xml>");
    install_library(&scratch, "lib/ur");
    check(&scratch, "demo/page.ur", &[]).succeeds();
}
