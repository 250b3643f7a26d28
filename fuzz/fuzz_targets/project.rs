//! A project: the texts of the files below, separated by form feeds.

#![no_main]

use signet_sml::Options;

const FILES: [&str; 5] = ["a.sml", "b.sml", "c.sml", "d.mlb", "e.cm"];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // Keeps every path inside the project's folder.
    let leaves_folder = |at: usize| {
        bytes[at] == b'/'
            && !bytes[..at].ends_with(b"$(SML_LIB)")
            && !bytes[..at].ends_with(b"$(SML_LIB)/basis")
    };
    if !bytes.is_ascii()
        || bytes.contains(&b'\\')
        || bytes.contains(&0)
        || (0..bytes.len()).any(leaves_folder)
    {
        return;
    }
    let mut texts = bytes.split(|&byte| byte == b'\x0c');
    let main = texts.next().unwrap_or_default();
    for name in ["main.mlb", "main.cm"] {
        let files: Vec<_> = [(name, main)].into_iter().chain(FILES.into_iter().zip(texts.clone())).collect();
        let mut options = Options::default();
        options.paths.push(("SML_LIB".to_owned(), "lib".into()));
        signet_fuzz::check(&files, &options);
    }
});
