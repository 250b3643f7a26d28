//! Errors and warnings as a tool reads them, from `--message-format json`.

use serde_json::Value;

use crate::{Run, Scratch};

/// One error or warning.
#[derive(Debug)]
pub struct Message(pub Value);

fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

fn items(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

impl Message {
    /// Those of a run with `--message-format json`.
    pub fn all(run: &Run) -> Vec<Self> {
        let objects = run.stderr.lines().filter_map(|line| serde_json::from_str::<Value>(line).ok());
        objects.filter(|object| object["code"].is_string()).map(Self).collect()
    }

    pub fn code(&self) -> &str {
        text(&self.0["code"])
    }

    pub fn is_error(&self) -> bool {
        self.0["severity"] == "error"
    }

    pub fn line(&self) -> usize {
        self.0["line"].as_u64().unwrap() as usize
    }

    /// Such as `E0301 at 3:9`.
    pub fn summary(&self) -> String {
        format!("{} at {}:{}", self.code(), self.line(), self.0["column"])
    }

    /// Its message, labels, notes, help and the messages of its fixes, one a line.
    pub fn words(&self) -> String {
        let captioned = items(&self.0["labels"]).iter().chain(self.fixes()).map(|part| &part["message"]);
        let parts = [&self.0["message"], &self.0["help"]].into_iter().chain(captioned);
        parts.chain(items(&self.0["notes"])).map(text).collect::<Vec<_>>().join("\n")
    }

    pub fn fixes(&self) -> &[Value] {
        items(&self.0["fixes"])
    }
}

impl Scratch {
    /// Makes the edits of one of [`Message::fixes`] to the files of this folder.
    pub fn apply(&self, fix: &Value) {
        for edit in items(&fix["edits"]).iter().rev() {
            let mut source = self.read(text(&edit["file"]));
            let offset = |line: &str, column: &str| {
                let [line, column] = [line, column].map(|field| edit[field].as_u64().unwrap() as usize - 1);
                let start: usize = source.split_inclusive('\n').take(line).map(str::len).sum();
                start + source[start..].chars().take(column).map(char::len_utf8).sum::<usize>()
            };
            let range = offset("line", "column")..offset("end_line", "end_column");
            source.replace_range(range, text(&edit["replacement"]));
            self.write(text(&edit["file"]), source);
        }
    }
}
