//! Where tokens stand on their lines. Layout means nothing in Ur, but after a syntax error it is the best
//! evidence of what was meant.

use signet_common::Span;

use super::Source;

/// How far back the start of a line is looked for, so that one endless line does not cost its square.
const LONGEST_LINE: usize = 1000;

/// The width of the white space that starts a line.
pub fn indentation(line: &str) -> usize {
    let blanks = line.bytes().take_while(|byte| matches!(byte, b' ' | b'\t'));
    blanks.fold(0, |width, byte| if byte == b'\t' { width / 8 * 8 + 8 } else { width + 1 })
}

impl<'s> Source<'s> {
    fn offset(&self, position: u32) -> usize {
        self.base.map_or(0, |base| (position - base) as usize)
    }

    pub(super) fn at(&self, span: Span) -> &'s str {
        &self.text[self.offset(span.start)..self.offset(span.end)]
    }

    /// What precedes a token on its line.
    fn before(&self, token: Span) -> &'s str {
        let end = self.offset(token.start);
        let text = &self.text[self.text.floor_char_boundary(end.saturating_sub(LONGEST_LINE))..end];
        &text[text.rfind('\n').map_or(0, |newline| newline + 1)..]
    }

    /// The indentation of the line that a token is on.
    pub(super) fn indent(&self, token: Span) -> usize {
        indentation(self.before(token))
    }

    pub(super) fn column(&self, token: Span) -> usize {
        self.indent(token) + self.before(token).trim_start().chars().count()
    }

    /// The column of a token, if it is the first on its line.
    pub(super) fn leading(&self, token: Span) -> Option<usize> {
        let before = self.text[..self.offset(token.start)].trim_end_matches([' ', '\t']);
        (before.is_empty() || before.ends_with('\n')).then(|| self.indent(token))
    }
}
