//! Suggestions for misspelt names.

/// Longer names get no suggestion, as comparing them costs the product of their lengths.
const LONGEST: usize = 240;

/// The candidate that `name` is most likely a misspelling of.
pub fn nearest<'a>(name: &str, candidates: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let (lower, limit) = (name.to_lowercase(), name.len() / 3);
    let plausible =
        |other: &&str| other.len().abs_diff(name.len()) <= limit && *other != name && name.len() < LONGEST;
    // Of two that are equally near, one that starts alike is the likelier.
    let score = |other: &'a str| {
        (
            strsim::osa_distance(&lower, &other.to_lowercase()),
            other.bytes().next() != name.bytes().next(),
            other,
        )
    };
    candidates.filter(plausible).map(score).min().filter(|best| best.0 <= limit).map(|best| best.2)
}
