//! What `signet il` and `signet explain` print, held to the files in `tests/golden`.

use serde_json::Value;
use signet_tests::{Scratch, files, repository, snapshot};

/// These are the examples of section 6 of *HOT Compilation: Elaboration*, one file for each of its subsections.
#[test]
fn the_il_of_small_programs() {
    for path in files("tests/golden/il", &["sml"]) {
        snapshot(
            &Scratch::default().signet(&["il", path.to_str().unwrap()]).succeeds(),
            path.with_extension("il"),
        );
    }
}

/// A folder that holds the shipped example and its certificate.
fn queue() -> Scratch {
    let scratch = Scratch::with("queue.sml", std::fs::read(repository("examples/queue.sml")).unwrap());
    scratch.signet(&["check", "queue.sml", "-o", "queue.cert"]).succeeds();
    scratch
}

#[test]
fn explanations() {
    let scratch = queue();
    for (name, target) in [
        ("type-arguments", ["--at", "queue.sml:34:39"]),
        ("equality", ["--at", "queue.sml:33:16"]),
        ("sealing", ["--name", "Queue"]),
        ("through-a-sealing", ["--name", "Queue.push"]),
        ("through-a-functor", ["--name", "Clock.member"]),
    ] {
        let text = scratch.signet(&[&["explain", "queue.sml"], &target[..]].concat()).succeeds();
        snapshot(&text, format!("tests/golden/explain/{name}.txt"));
        let second_hand =
            scratch.signet(&[&["explain", "queue.cert", "--sources", "."], &target[..]].concat()).succeeds();
        let note =
            "note:\n  positions and names are claims of the certificate's author, which nothing checks\n";
        assert_eq!(second_hand.split_once(note).map(|(before, after)| before.to_owned() + after), Some(text));
    }
}

#[test]
fn explanations_in_the_other_languages_and_in_a_project() {
    let scratch = queue();
    for case in ["classes/nested-resolution.mtc", "ur/fold-over-record-with-instances.ur"] {
        let extension = case.rsplit('.').next().unwrap();
        scratch.write(
            &format!("main.{extension}"),
            std::fs::read(repository("tests/cases").join(case)).unwrap(),
        );
    }
    scratch.write("app/client.sml", "val one = Queue.push (1, Queue.empty)\n");
    scratch.write("app/all.mlb", "local $(SML_LIB)/basis/basis.mlb ../queue.sml in client.sml end\n");
    for (name, program, place) in [
        ("class-instance", "main.mtc", "main.mtc:21:18"),
        ("ur-implicit-arguments", "main.ur", "main.ur:10:21"),
        ("project", "app/all.mlb", "client.sml:1:11"),
    ] {
        let text = scratch.signet(&["explain", program, "--at", place, "--depth", "1"]).succeeds();
        snapshot(&text, format!("tests/golden/explain/{name}.txt"));
    }
    let (program, library) =
        (repository("tests/ur/web/dml-with-sequence.ur"), repository("tests/ur/library"));
    scratch.write("web.ur", std::fs::read(program).unwrap());
    let inputs = ["web.ur", "--ur-lib", library.to_str().unwrap()];
    let text = scratch
        .signet(&[&["explain", "--at", "web.ur:9:51", "--depth", "1"], &inputs[..]].concat())
        .succeeds();
    snapshot(&text, "tests/golden/explain/ur-web.txt");
    scratch.signet(&[&["audit", "-o", "web.html"], &inputs[..]].concat()).succeeds();
    assert!(scratch.read("web.html").contains(r#""status":"foreign""#));
}

#[test]
fn a_name_in_a_recursive_group_leads_to_its_own_function() {
    for (name, program) in [
        ("a.sml", "fun even n = n = 0 orelse odd (n - 1)\nand odd n = n <> 0 andalso even (n - 1)"),
        ("a.ur", "fun even (n : int) = n = 0 || odd (n - 1)\nand odd (n : int) = n <> 0 && even (n - 1)"),
    ] {
        let text = Scratch::with(name, program).signet(&["explain", name, "--name", "odd"]).succeeds();
        assert!(text.lines().next().unwrap().contains(&format!("{name}:2:")), "{text}");
    }
}

#[test]
fn the_depth_unfolds_the_tree() {
    let lines =
        |depth| queue().signet(&["explain", "queue.sml", "--name", "Queue.pop", "--depth", depth]).succeeds();
    let trees =
        ["0", "2", "1000"].map(|depth| lines(depth).split_once("derivation:\n").unwrap().1.to_owned());
    assert!(trees[0].lines().count() == 2 && trees[1].lines().count() > 2 && trees[2].len() > trees[1].len());
    assert!(trees[1].contains("(+") && !trees[2].contains("(+"));
}

#[test]
fn every_export_holds_the_whole_derivation() {
    let scratch = queue();
    let export =
        |format| scratch.signet(&["explain", "queue.sml", "--name", "Queue", "--format", format]).succeeds();
    let object: Value = serde_json::from_str(&export("json")).unwrap();
    let nodes = object["derivation"].as_array().unwrap();
    let rules: Vec<_> = nodes.iter().map(|node| node["rule"].as_str().unwrap()).collect();
    assert!(
        ["dec-mod", "mod-let", "sub-record", "sub-val", "eq-forall", "con-app"]
            .iter()
            .all(|rule| rules.contains(rule))
    );
    for (id, node) in nodes.iter().enumerate() {
        assert!(
            node["id"] == id
                && node["premises"]
                    .as_array()
                    .unwrap()
                    .iter()
                    .all(|premise| premise.as_u64() < Some(id as u64))
        );
    }

    let sexp::Sexp::List(parts) = sexp::parse(&export("sexp")).unwrap() else {
        panic!("an explanation is a list")
    };
    let Some(sexp::Sexp::List(records)) = parts.last() else { panic!("a derivation is a list") };
    let named = records[1..].iter().map(|record| record.to_string().split(' ').nth(1).unwrap().to_owned());
    assert_eq!(named.collect::<Vec<_>>(), rules);

    let latex = export("latex");
    assert!(latex.matches("\\infer{").count() + latex.matches("\\par\\hrulefill").count() >= nodes.len());
}

#[test]
fn a_refused_certificate_is_explained() {
    let scratch = queue();
    let text = scratch.read("queue.cert");
    let forged = text[..text.rfind("(end ").unwrap()].replacen(" lit 12)", " lit \"12\")", 1);
    scratch.write("forged.cert", signet_certs::write::seal(&forged));
    let run = scratch.signet(&["explain", "forged.cert", "--sources", "."]);
    snapshot(&run.stdout, "tests/golden/explain/refusal.txt");
    run.fails(1, "expected: int * int");
    scratch.signet(&["audit", "forged.cert", "-o", "a.html"]).fails(1, "E0903");
    assert!(scratch.read("a.html").contains("expected: int * int"));
}

#[test]
fn what_cannot_be_explained_says_why() {
    let scratch = queue();
    let explain = |arguments: &[&str], why| scratch.signet(&[&["explain"], arguments].concat()).fails(2, why);
    explain(&["queue.sml"], "--at FILE:LINE:COL");
    explain(&["queue.sml", "--at", "queue.sml:0:1"], "from 1");
    explain(&["queue.sml", "--at", "queue.sml:1:5"], "no expression");
    explain(&["queue.sml", "--at", "queue.sml:999:1"], "ends at line 43");
    explain(&["queue.sml", "--at", "queue.sml:3:99"], "ends at column 21");
    explain(&["queue.sml", "--at", "other.sml:1:1"], "not a source of this program");
    explain(&["queue.sml", "--name", "Queue.peek"], "Queue.peek");
    explain(&["queue.cert", "--at", "queue.sml:12:3"], "--sources");
    explain(&["E9999"], "not an error code");
}
