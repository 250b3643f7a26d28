//! An ML source file. Its length picks the dialect, so that any program serves as a seed.

#![no_main]

use signet_sml::{Dialect, Options};

libfuzzer_sys::fuzz_target!(|text: &[u8]| {
    let (main, dialect) = match text.len() % 5 {
        0 => ("main.sml", Dialect::Sml97),
        1 => ("main.sml", Dialect::HigherOrder),
        2 => ("main.sml", Dialect::Smlnj),
        3 => ("main.mtc", Dialect::HigherOrder),
        _ => ("main.mlb", Dialect::HigherOrder),
    };
    let successor = br#"$(SML_LIB)/basis/basis.mlb ann "allowSuccessorML true" in main.sml end"#;
    let files = if main == "main.mlb" {
        vec![(main, &successor[..]), ("main.sml", text)]
    } else {
        vec![(main, text)]
    };
    let mut options = Options::default();
    options.dialect = Some(dialect);
    signet_fuzz::check(&files, &options);
});
