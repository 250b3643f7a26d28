//! The list of mutants that no test can tell from the kernel.

use std::collections::BTreeSet;

use crate::Result;

/// The keys in a list. It is made of paragraphs: a key on each line, then their reason, indented.
/// A paragraph that starts with `#` is a comment.
pub fn parse(text: &str) -> Result<BTreeSet<&str>> {
    let lines: Vec<&str> = text.lines().collect();
    let mut keys = BTreeSet::new();
    for paragraph in lines.split(|line| line.trim().is_empty()) {
        let Some(first) = paragraph.first().filter(|first| !first.starts_with('#')) else { continue };
        let is_reason = |line: &&str| line.starts_with(' ');
        match paragraph.iter().position(is_reason) {
            Some(count @ 1..) if paragraph[count..].iter().all(is_reason) => keys.extend(&paragraph[..count]),
            _ => return Err(format!("expected mutants and then their reason, at: {first}").into()),
        }
    }
    Ok(keys)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn mutants_share_a_reason() {
        let keys = parse("# Note\n# more\n\na\nb\n  Why,\n  at length.\n\n\nc\r\n  Why.\r\n").unwrap();
        assert_eq!(keys, BTreeSet::from(["a", "b", "c"]));
    }

    #[test]
    fn each_mutant_needs_a_reason() {
        for text in ["a\n", "a\n\n  Why.\n", "a\n  Why.\nb\n", "  Why.\n"] {
            assert!(parse(text).is_err(), "{text:?}");
        }
    }
}
