//! Every published certificate that must be accepted also reads back from the text of `signet il`.

use std::path::Path;

use signet_kernel::Bump;

fn certificates(path: &Path, found: &mut Vec<(String, String)>) {
    if path.is_dir() {
        return path.read_dir().unwrap().for_each(|entry| certificates(&entry.unwrap().path(), found));
    }
    let (text, _) = signet_certs::text::decode(std::fs::read(path).unwrap()).unwrap();
    if path.extension().is_some_and(|extension| extension == "cert") {
        return found.push((path.display().to_string(), text));
    }
    let cases = text.split(";; ").filter_map(|case| case.split_once(" accept\n"));
    found.extend(cases.map(|(name, certificate)| (name.to_owned(), certificate.to_owned())));
}

#[test]
fn the_accepted_cases_read_back() {
    let mut found = Vec::new();
    for folder in ["verifier", "frozen"] {
        certificates(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests").join(folder), &mut found);
    }
    assert!(found.len() > 700, "{}", found.len());
    let failures = found.iter().filter_map(|(name, text)| {
        let (kind, details) =
            signet_soundness::reads_back(&signet_certs::read(text, &Bump::new()).unwrap()).err()?;
        Some(format!("{name}: {kind}: {details}\n"))
    });
    let failures: String = failures.collect();
    assert!(failures.is_empty(), "{failures}");
}
