//! Mistakes that span the files of a project. Those within one file are in `tests/cases/messages`.

use signet_tests::{Message, Scratch};

const BASIS: &str = "$(SML_LIB)/basis/basis.mlb\n";

/// `a.sml` uses `B` and `C`, which `b.sml` defines.
fn project(files: &[(&str, &str)]) -> Scratch {
    let scratch = Scratch::with("a.sml", "structure A = struct val n = B.y + B.y + C.z end\n");
    scratch.write("b.sml", "structure B = struct val y = 1 end\nstructure C = struct val z = 2 end\n");
    files.iter().for_each(|(name, text)| _ = scratch.write(name, text.replace("BASIS ", BASIS)));
    scratch
}

fn check(scratch: &Scratch, root: &str) -> Vec<Message> {
    Message::all(&scratch.signet(&["check", root, "--message-format", "json"]))
}

fn places(messages: &[Message]) -> Vec<String> {
    messages
        .iter()
        .map(|message| format!("{} {}", message.0["file"].as_str().unwrap(), message.summary()))
        .collect()
}

/// The project has one message, at `place` and with these words, and its fix leaves none.
#[track_caller]
fn is_mended(scratch: &Scratch, root: &str, place: &str, words: &[&str]) {
    let messages = check(scratch, root);
    assert_eq!(places(&messages), [place]);
    let said = messages[0].words();
    assert!(words.iter().all(|word| said.contains(word)), "{said}");
    scratch.apply(&messages[0].fixes()[0]);
    assert_eq!(places(&check(scratch, root)), [""; 0]);
}

#[test]
fn a_member_is_listed_too_late() {
    let scratch = project(&[("p.mlb", "BASIS a.sml\nb.sml\n")]);
    is_mended(&scratch, "p.mlb", "a.sml E0301 at 1:30", &["`B` is defined here, in `b.sml`", "too late"]);
    assert_eq!(scratch.read("p.mlb"), format!("{BASIS}b.sml\na.sml\n"));
}

#[test]
fn files_are_named_in_the_wrong_order() {
    let errors = project(&[]).signet(&["check", "a.sml", "b.sml"]).fails(1, "name `b.sml` before `a.sml`");
    assert_eq!(errors.matches("error[").count(), 1, "{errors}");
}

#[test]
fn a_member_is_not_listed() {
    for (root, text) in [("p.mlb", "BASIS a.sml\n"), ("p.cm", "Group is\n  $/basis.cm\n  a.sml\n")] {
        is_mended(&project(&[(root, text)]), root, "a.sml E0301 at 1:30", &["b.sml:1", "does not list"]);
    }
}

#[test]
fn a_local_hides_a_name() {
    let scratch = project(&[("p.mlb", "BASIS local\n  b.sml\nin\n  structure B\nend\na.sml\n")]);
    is_mended(&scratch, "p.mlb", "a.sml E0301 at 1:42", &["this `local` of `p.mlb` hides it"]);
    let scratch = project(&[("p.cm", "Group is $/basis.cm a.sml b.sml")]);
    scratch.write(
        "b.sml",
        "local structure C = struct val z = 2 end in structure B = struct val y = C.z end end",
    );
    let messages = check(&scratch, "p.cm");
    assert_eq!(places(&messages), ["a.sml E0301 at 1:42"]);
    assert!(messages[0].words().contains("this `local` hides it"));
}

#[test]
fn a_name_is_dropped_from_an_export_list() {
    let scratch =
        project(&[("p.mlb", "BASIS lib.mlb\na.sml\n"), ("lib.mlb", "local BASIS b.sml in structure C end")]);
    is_mended(&scratch, "p.mlb", "a.sml E0301 at 1:30", &["this `local` of `lib.mlb` hides it"]);
    let library = "Library\n  structure C\nis\n  $/basis.cm\n  b.sml\n";
    let scratch = project(&[("p.cm", "Group is $/basis.cm lib.cm a.sml"), ("lib.cm", library)]);
    is_mended(&scratch, "p.cm", "a.sml E0301 at 1:30", &["add `structure B` to the exports of `lib.cm`"]);
}

#[test]
fn a_library_is_not_imported() {
    let scratch =
        project(&[("p.mlb", "lib.mlb app.mlb"), ("lib.mlb", "BASIS b.sml"), ("app.mlb", "BASIS a.sml")]);
    is_mended(&scratch, "p.mlb", "a.sml E0301 at 1:30", &["`app.mlb` does not import `lib.mlb`"]);
}

#[test]
fn a_syntax_error_hides_nothing_in_files_that_do_not_see_it() {
    let scratch = Scratch::with("p.mlb", format!("{BASIS}local broken.sml in end\nlater.sml\n"));
    scratch.write("later.sml", "val n = total [1, 2]\nval m = length items\n");
    for broken in ["fun total items = (foldl op+ 0 items", "val total items ] ] ="] {
        let found = places(&check(scratch.write("broken.sml", broken), "p.mlb"));
        assert_eq!(found[1..], ["later.sml E0301 at 1:9", "later.sml E0301 at 2:16"]);
    }
    scratch.write("p.mlb", format!("{BASIS}broken.sml\nlater.sml\n"));
    assert_eq!(check(&scratch, "p.mlb").len(), 1);
}

#[test]
fn a_syntax_error_hides_nothing_in_the_other_members_of_a_group() {
    let scratch = Scratch::with("p.cm", "Group is $/basis.cm broken.sml other.sml");
    scratch.write("broken.sml", "val total ] ] =\nstructure A = struct end");
    scratch.write("other.sml", "structure Other = struct val n = total end");
    let found = places(&check(&scratch, "p.cm"));
    assert_eq!(found, ["broken.sml E0101 at 1:11", "other.sml E0301 at 1:34"]);
}
