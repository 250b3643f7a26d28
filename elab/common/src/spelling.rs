//! Suggestions for misspelt names.

/// Longer names get no suggestion, as comparing them costs the product of their lengths.
const LONGEST: usize = 240;

/// The candidate that `name` is most likely a misspelling of.
pub fn nearest<'a>(name: &str, candidates: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let (lower, limit) = (name.to_lowercase(), name.len() / 3);
    let plausible =
        |other: &&str| other.len().abs_diff(name.len()) <= limit && *other != name && name.len() < LONGEST;
    let scored = candidates
        .filter(plausible)
        .map(|other| (strsim::osa_distance(&lower, &other.to_lowercase()), other));
    scored.min().filter(|best| best.0 <= limit).map(|best| best.1)
}
