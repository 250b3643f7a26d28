//! `signet soundness`, on a short seeded campaign.

use signet_tests::{Run, Scratch, binary};

#[test]
fn a_short_campaign_is_clean_and_reaches_every_rule() {
    let report = Scratch::default().signet(&["soundness", "--seed", "1", "--cases", "150"]).succeeds();
    // Without these the properties could hold for want of trying.
    for outcome in [
        "got past the kernel",
        "would have got stuck",
        "rejected by the front end",
        "answered no",
        "the kernel accepts everything",
    ] {
        assert!(report.contains(outcome), "{report}");
    }
}

#[test]
fn the_seed_decides_the_report() {
    let report = |seed| Scratch::default().signet(&["soundness", "--seed", seed, "--cases", "5"]).stdout;
    assert_eq!(report("7"), report("7"));
    assert_ne!(report("7").split_once('\n').unwrap().1, report("8").split_once('\n').unwrap().1);
}

#[test]
fn a_rule_that_is_never_reached_fails_the_campaign() {
    let one_case = |seed| Scratch::default().signet(&["soundness", "--seed", seed, "--cases", "1"]);
    let mut runs = ["2", "3", "4", "5"].into_iter().map(one_case);
    let misses_a_rule = |run: &Run| run.stdout.split_whitespace().any(|count| count == "0");
    runs.find(misses_a_rule).unwrap().fails(1, "never reached");
}

/// Runs against whatever `poly` the folder holds.
fn against_poly(scratch: &Scratch) -> Run {
    let arguments = ["soundness", "--seed", "1", "--cases", "1", "--against", "poly"];
    Run::of(scratch.command(binary("signet")).env("PATH", scratch.path("")).args(arguments))
}

#[test]
fn a_peer_that_is_not_installed_is_named() {
    against_poly(&Scratch::default()).fails(2, "cannot start `poly`");
}

#[cfg(unix)]
#[test]
fn a_disagreement_is_shrunk_and_saved() {
    use std::os::unix::fs::PermissionsExt;

    // This peer rejects everything, so the smallest counterexample is the smallest program.
    let scratch = Scratch::with("poly", "#!/bin/sh\necho error: rejected\n");
    std::fs::set_permissions(scratch.path("poly"), PermissionsExt::from_mode(0o755)).unwrap();
    against_poly(&scratch).fails(1, "signet accepts what the peer rejects");
    let saved = "counterexample-against-1-1.sml";
    assert_eq!(scratch.read(saved).lines().count(), 2);
    scratch.signet(&["check", saved]).succeeds();
}

#[cfg(unix)]
#[test]
fn a_peer_that_gives_no_verdict_fails_the_campaign() {
    use std::os::unix::fs::PermissionsExt;

    let scratch = Scratch::with("poly", "#!/bin/sh\nexit 127\n");
    std::fs::set_permissions(scratch.path("poly"), PermissionsExt::from_mode(0o755)).unwrap();
    against_poly(&scratch).fails(1, "too little was compared: the peer gave a verdict on 0 of 1 programs");
    for command in ["true", "./absent"] {
        scratch.signet(&["soundness", "--seed", "1", "--against", command]).fails(1, "on 0 of 20 programs");
    }
}

#[cfg(unix)]
#[test]
fn any_command_can_be_the_peer() {
    let command = format!("'{}' run {{}} --fuel 1000000", binary("signet").display());
    let report = Scratch::default()
        .signet(&["soundness", "--seed", "1", "--cases", "20", "--against", &command])
        .succeeds();
    assert!(
        report.contains("printed the same as the peer") && report.contains("swaps the branches"),
        "{report}"
    );
}

#[test]
fn saved_programs_have_the_verdict_and_the_output_that_they_are_filed_with() {
    let scratch = Scratch::default();
    scratch.signet(&["soundness", "--seed", "1", "--cases", "20", "--save-programs", "saved"]).succeeds();
    let (mut accepted, mut rejected) = (0, 0);
    for case in 1..=20 {
        let path = |folder: &str, extension: &str| format!("saved/{folder}/against-1-{case}.{extension}");
        if scratch.path(&path("accepted", "out")).exists() {
            assert_eq!(
                scratch.signet(&["run", &path("accepted", "sml")]).succeeds(),
                scratch.read(&path("accepted", "out"))
            );
            accepted += 1;
        } else if scratch.path(&path("rejected", "sml")).exists() {
            scratch.signet(&["check", &path("rejected", "sml")]).fails(1, "error");
            rejected += 1;
        }
    }
    assert!(accepted > 0 && rejected > 0);
}
