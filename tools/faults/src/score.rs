//! Whether a message finds a change, and the figures over many changes.

use std::path::Path;

use serde_json::Value;

use crate::change::{Change, Kind};

/// How the messages did on one change that broke the project.
#[derive(Clone, Copy)]
pub struct Score {
    pub kind: Kind,
    /// The first error itself is on the changed line.
    pub is_on_line: bool,
    /// It is, or it points there.
    pub is_found: bool,
    /// The errors, and the warnings that the project did not have before.
    pub messages: usize,
}

fn items(value: &Value) -> impl Iterator<Item = &Value> {
    value.as_array().into_iter().flatten()
}

impl Score {
    pub fn of(change: &Change<'_>, first: &Value, messages: usize) -> Self {
        // A place that spans lines counts by its first and its last, so that a large one finds nothing by covering it.
        let is_changed = |place: &Value| {
            let is_changed =
                |field| place[field].as_u64().is_some_and(|line| change.lines.contains(&(line as usize)));
            place["file"].as_str().is_some_and(|file| Path::new(file).ends_with(&change.file.path))
                && ["line", "end_line"].into_iter().any(is_changed)
        };
        let edits = items(&first["fixes"]).take(1).flat_map(|fix| items(&fix["edits"]));
        let points = items(&first["labels"]).chain(edits).any(is_changed);
        // A member that is gone has no line, so the message must name its file.
        let names_member = change.kind == Kind::Member && {
            let member = change.old.trim_start_matches("../");
            let mut paths = first["help"].as_str().unwrap_or_default().split('`');
            let folder = Path::new(&change.file.path).parent().unwrap_or(Path::new(""));
            paths.any(|path| {
                Path::new(path).ends_with(member)
                    && (member != change.old || Path::new(path).ends_with(folder.join(member)))
            })
        };
        let is_on_line = is_changed(first);
        Self { kind: change.kind, is_on_line, is_found: is_on_line || points || names_member, messages }
    }
}

pub const HEADER: &str = "| change | broke it | on the line | found | median messages | mean |\n| --- | --- | --- | --- | --- | --- |";

/// One row under [`HEADER`], if there is a score.
pub fn row(name: &str, scores: &[Score]) -> Option<String> {
    let mut counts: Vec<_> = scores.iter().map(|score| score.messages).collect();
    counts.sort_unstable();
    let (median, total) = (counts.get(counts.len() / 2)?, scores.len() as f64);
    let share = |holds: fn(&&Score) -> bool| 100.0 * scores.iter().filter(holds).count() as f64 / total;
    let (on_line, found) = (share(|score| score.is_on_line), share(|score| score.is_found));
    let mean = counts.iter().sum::<usize>() as f64 / total;
    Some(format!("| {name} | {total} | {on_line:.0}% | {found:.0}% | {median} | {mean:.1} |"))
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::change::File;

    #[test]
    fn a_message_finds_a_change_by_its_place_a_label_a_fix_or_a_member() {
        let file = File { path: "src/a.mlb".to_owned(), text: String::new() };
        let change = Change {
            kind: Kind::Member,
            file: &file,
            text: String::new(),
            lines: 4..=5,
            old: "b.sml",
            new: String::new(),
        };
        let place = |line, end| json!({ "file": "src/a.mlb", "line": line, "end_line": end });
        for (message, expected) in [
            (place(5, 9), (true, true)),
            (place(1, 9), (false, false)),
            (json!({ "file": "other/a.mlb", "line": 4 }), (false, false)),
            (json!({ "labels": [place(4, 4)] }), (false, true)),
            (json!({ "fixes": [{ "edits": [place(4, 4)] }] }), (false, true)),
            (json!({ "help": "add `src/b.sml` to it" }), (false, true)),
            (json!({ "help": "add `src/ab.sml` to it" }), (false, false)),
        ] {
            let score = Score::of(&change, &message, 1);
            assert_eq!((score.is_on_line, score.is_found), expected, "{message}");
        }
    }

    #[test]
    fn a_row_has_the_shares_and_the_upper_median() {
        let scores = [(true, 1), (true, 1), (true, 2), (false, 8)].map(|(is_found, messages)| Score {
            kind: Kind::Line,
            is_on_line: false,
            is_found,
            messages,
        });
        assert_eq!(row("line", &scores).unwrap(), "| line | 4 | 0% | 75% | 2 | 3.0 |");
        assert_eq!(row("line", &[]), None);
    }
}
