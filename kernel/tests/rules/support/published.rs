//! Keeps `tests/verifier/rules` level with the cases here, so that other verifiers can run them.

use std::fmt::Write;
use std::path::Path;

use bumpalo::Bump;
use signet_kernel::Limits;

/// Holds the published file for a module of tests to its cases. `SNAPSHOTS=overwrite` rewrites the file instead.
pub fn compare(module: &str, cases: &[(&str, &str)]) {
    let group = module.split("::").skip(1).collect::<Vec<_>>().join("-");
    let mut bundle = String::new();
    for (name, text) in cases {
        for (version, number) in super::versions(text).iter().zip(1..) {
            let arena = Bump::new();
            let written = signet_certs::write::to_string(&super::notation::certificate(&arena, version));
            let verdict = match signet_certs::read(&written, &arena) {
                Ok(read) => {
                    super::check(&read.steps, Limits::default()).map_err(|refusal| refusal.to_string())
                }
                Err(malformed) => Err(format!("line {}: {malformed}", malformed.line)),
            };
            let verdict = verdict.map_or_else(|reason| format!("refuse {reason}"), |()| "accept".to_owned());
            write!(bundle, ";; {group}/{name}/{number} {verdict}\n{written}").unwrap();
        }
    }
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("../tests/verifier/rules/{group}.cases"));
    if std::env::var("SNAPSHOTS").as_deref() == Ok("overwrite") {
        std::fs::write(&path, &bundle).unwrap();
    }
    let published = std::fs::read_to_string(&path).unwrap_or_default().replace("\r\n", "\n");
    assert!(published == bundle, "{} is out of date: run with SNAPSHOTS=overwrite", path.display());
}
