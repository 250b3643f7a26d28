//! What the stand-alone verifier is built from.

use std::collections::BTreeSet;
use std::process::Command;

use signet_tests::{Run, repository};

fn tree(arguments: &[&str]) -> String {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["tree", "--package", "signet-verify", "--prefix", "none"]).args(arguments);
    Run::of(cargo.current_dir(repository(""))).succeeds()
}

#[test]
fn the_verifier_links_only_the_trusted_crates() {
    let tree = tree(&["--edges", "normal", "--prune", "blake3"]);
    let crates: BTreeSet<_> = tree.lines().filter_map(|line| line.split(' ').next()).collect();
    assert_eq!(crates, BTreeSet::from(["bumpalo", "signet-certs", "signet-kernel", "signet-verify"]));
}

#[test]
fn the_verifier_is_built_without_the_writer() {
    let tree = tree(&["--edges", "normal", "--format", "{p} features={f}"]);
    assert!(
        tree.lines().any(|line| line.starts_with("signet-certs ") && line.ends_with("features=")),
        "{tree}"
    );
}
