//! Files as people save them.

use signet_tests::Scratch;

const SOURCE: &str = "(* caf\u{e9} *)\nstructure A = struct\n\tval s = \"a\\\n  \\b\"\nend\n\x0c\n(* \u{e9}\u{e9} *) val n = size A.s";
const PROJECT: &str = "(* caf\u{e9} *)\n$(SML_LIB)/basis/basis.mlb\n\"d\u{e9}j\u{e0} vu/a.sml\"\n";
const PATH: &str = "d\u{e9}j\u{e0} vu/a.sml";

fn latin1(text: &str) -> Vec<u8> {
    text.chars().map(|c| u8::try_from(c).unwrap()).collect()
}

/// Each way of saving `text` as Unicode.
fn saved(text: &str) -> Vec<Vec<u8>> {
    let wide = |text: &str, unit: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{text}").encode_utf16().flat_map(unit).collect()
    };
    let crlf = text.replace('\n', "\r\n");
    vec![
        format!("\u{feff}{text}").into_bytes(),
        wide(text, u16::to_be_bytes),
        wide(&crlf, u16::to_le_bytes),
        text.replace('\n', "\r").into_bytes(),
        crlf.into_bytes(),
    ]
}

#[test]
fn every_way_of_saving_gives_the_same_certificate() {
    let scratch = Scratch::with(PATH, SOURCE);
    scratch.write("all.mlb", PROJECT).signet(&["check", "all.mlb", "-o", "plain.cert"]).succeeds();
    for (source, project) in saved(SOURCE).into_iter().zip(saved(PROJECT)) {
        scratch
            .write(PATH, source)
            .write("all.mlb", project)
            .signet(&["check", "all.mlb", "-o", "saved.cert"])
            .succeeds();
        assert_eq!(scratch.read("saved.cert"), scratch.read("plain.cert"));
        scratch.verify(&["plain.cert", "--sources", "."]).succeeds();
    }
    for certificate in saved(&scratch.read("plain.cert")) {
        scratch.write("saved.cert", certificate).verify(&["saved.cert", "--sources", "."]).succeeds();
    }
}

#[test]
fn latin_1_gives_the_same_program_under_a_digest_of_its_own() {
    let scratch = Scratch::with(PATH, SOURCE);
    let plain = scratch.write("all.mlb", PROJECT).signet(&["il", "all.mlb"]).succeeds();
    scratch.signet(&["check", "all.mlb", "-o", "plain.cert"]).succeeds();
    scratch.write(PATH, latin1(SOURCE)).write("all.mlb", latin1(PROJECT));
    assert_eq!(scratch.signet(&["il", "all.mlb"]).succeeds(), plain);
    // The same characters in a string would be other bytes.
    scratch.verify(&["plain.cert", "--sources", "."]).fails(1, "has changed");
    scratch.signet(&["check", "all.mlb", "-o", "latin.cert"]).succeeds();
    scratch.write(PATH, latin1(&SOURCE.replace('\n', "\r\n")));
    scratch.verify(&["latin.cert", "--sources", "."]).succeeds();
}

#[test]
fn columns_count_characters_however_they_were_saved() {
    let text = SOURCE.replace("size", "sighs");
    for source in saved(&text).into_iter().chain([latin1(&text)]) {
        Scratch::with("a.sml", source)
            .signet(&["check", "a.sml", "--message-format", "short"])
            .fails(1, "a.sml:7:18: error");
    }
}

#[test]
fn a_string_holds_the_bytes_of_its_file() {
    let il = |source: &[u8]| Scratch::with("a.sml", source).signet(&["il", "a.sml"]).succeeds();
    assert!(il(b"val s = \"caf\xe9\"").contains(r#""caf\233""#));
    assert!(il(b"val s = \"caf\xc3\xa9\"").contains(r#""caf\195\169""#));
}

#[test]
fn an_empty_file_is_a_program() {
    for (name, contents) in [("a.sml", ""), ("a.sml", "\u{feff}"), ("a.mtc", "\r\n"), ("a.mlb", "")] {
        let scratch = Scratch::with(name, contents);
        scratch.signet(&["check", name, "-o", "a.cert"]).succeeds();
        scratch.verify(&["a.cert", "--sources", "."]).succeeds();
        scratch.signet(&["audit", name, "-o", "a.html"]).succeeds();
    }
}

#[test]
fn what_is_not_a_source_is_named_for_what_it_is() {
    let scratch = Scratch::with("folder.sml/a.sml", "");
    scratch.signet(&["verify", "folder.sml"]).fails(2, "it is a folder");
    scratch
        .write("binary.sml", b"\x7fELF\x02\x01\x01\0\0")
        .signet(&["check", "binary.sml"])
        .fails(2, "it is a binary file");
    scratch.write("a.docx", "val x = 1").signet(&["check", "a.docx"]).fails(2, "extension");
    scratch.verify(&["binary.sml"]).fails(1, "not a signet certificate");
    scratch.verify(&["folder.sml"]).fails(2, "it is a folder");
}

#[test]
fn sources_are_compared_from_either_folder() {
    let scratch = Scratch::with("src/a.sml", "val x = 1");
    scratch.signet(&["check", "src/a.sml", "-o", "a.cert"]).succeeds();
    for folder in [".", "src"] {
        scratch.verify(&["a.cert", "--sources", folder]).succeeds();
    }
    scratch
        .write("empty/b.sml", "")
        .verify(&["a.cert", "--sources", "empty"])
        .fails(1, "src/a.sml cannot be read");
    scratch
        .write("src/a.sml", "val x = 2")
        .verify(&["a.cert", "--sources", "."])
        .fails(1, "src/a.sml has changed");
}

#[test]
fn a_file_that_only_starts_like_a_library_s_is_compared() {
    let scratch = Scratch::with("a.sml", "");
    scratch.write("$(b.sml", "val x = 1").signet(&["check", "a.sml", "$(b.sml", "-o", "a.cert"]).succeeds();
    scratch.write("$(b.sml", "val x = 2").verify(&["a.cert", "--sources", "."]).fails(1, "has changed");
}

#[cfg(unix)]
#[test]
fn no_link_leads_out_of_the_folder_of_sources() {
    let scratch = Scratch::with("outside/a.sml", "val x = 1");
    scratch.write("inside/b.sml", "val x = 1").signet(&["check", "outside/a.sml", "-o", "a.cert"]).succeeds();
    let link = scratch.path("inside/a.sml");
    std::os::unix::fs::symlink("../outside/a.sml", &link).unwrap();
    scratch.verify(&["a.cert", "--sources", "inside"]).fails(1, "not a plain file inside the folder");
    std::fs::remove_file(&link).unwrap();
    std::os::unix::fs::symlink("b.sml", &link).unwrap();
    scratch.verify(&["a.cert", "--sources", "inside"]).succeeds();
}

#[test]
fn a_library_from_elsewhere_is_listed_as_not_compared() {
    let scratch = Scratch::with("lib/one.sml", "val one = 1");
    scratch
        .write("app/all.mlb", "$(LIB)/one.sml")
        .signet(&["check", "app/all.mlb", "--path", "LIB=lib", "-o", "a.cert"])
        .succeeds();
    let report = scratch.verify(&["a.cert", "--sources", "app"]).succeeds();
    assert!(
        report.contains("$(LIB)/one.sml (external, not compared)")
            && report.contains("unless they are external")
    );
}
