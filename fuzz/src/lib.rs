//! What the fuzz targets share.

use std::path::PathBuf;

use bumpalo::Bump;
use signet_common::Session;
use signet_kernel::{Checker, Limits};
use signet_sml::Options;

/// Low enough for the stack of the fuzzer's own thread.
const MAX_NESTING: u32 = 100;
pub const LIMITS: Limits = Limits::new(2000, 1_000_000);

/// Writes the files, and checks the first as a program. The front end must not panic, each error
/// must have a place, and the kernel must accept what the front end accepts.
pub fn check(files: &[(&str, &[u8])], options: &Options) {
    let folder = std::env::temp_dir().join(format!("signet-fuzz-{}", std::process::id()));
    std::fs::create_dir_all(&folder).unwrap();
    for (name, bytes) in files {
        std::fs::write(folder.join(name), bytes).unwrap();
    }
    let main: PathBuf = folder.join(files[0].0);
    let arena = Bump::new();
    let mut session = Session::new(&arena);
    session.max_nesting = MAX_NESTING;
    let readable = signet_sml::elaborate(&mut session, &[main], options).is_ok();
    std::fs::remove_dir_all(&folder).unwrap();
    for diagnostic in session.diagnostics.sorted() {
        assert!(session.sources.locate(diagnostic.span.start).is_some(), "no place for {diagnostic:?}");
    }
    if readable && session.diagnostics.errors() == 0 {
        let mut checker = Checker::new(&arena, LIMITS);
        checker.check(&session.builder.finish()).and_then(|()| checker.finish()).expect("the kernel agrees");
    }
}
