//! The programs in `tests/cases`, through the real binaries. `docs/testing.md` says how they are marked.

use signet_tests::{all, case, files};

/// `CASES=text` keeps to the cases whose paths hold that text.
#[test]
fn every_case_gets_its_verdict() {
    let only = std::env::var("CASES").unwrap_or_default();
    let mut paths = files("tests/cases", &["sml", "mtc", "ur"]);
    paths.retain(|path| path.to_string_lossy().contains(&only));
    assert!(!paths.is_empty(), "no case's path holds `{only}`");
    all(paths, |path| case(&path, &[]));
}
