//! The verifier's copy of what Ur's built-in prelude assumes.

use signet_certs::Certificate;
use signet_common::Session;

#[test]
fn the_verifier_knows_the_current_prelude() {
    let arena = bumpalo::Bump::new();
    let mut session = Session::new(&arena);
    signet_ur::library(&mut session);
    assert!(session.diagnostics.sorted().is_empty(), "{:#?}", session.diagnostics);
    let (names, steps) = (session.symbols.table(), session.builder.steps().to_vec());
    let derivation = Certificate { sources: Vec::new(), names, steps, positions: Vec::new() };
    signet_tests::snapshot(&signet_certs::write::library(&derivation), "certs/library/ur-prelude.sexp");
}
