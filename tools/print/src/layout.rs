//! Breaks a stream of tokens into lines, in the manner of Oppen's pretty printer.
//!
//! Indentation stops growing at a fixed column, so deep nesting costs no more than its size.

use std::borrow::Cow;

use signet_kernel::syntax::StepId;

use crate::lexicon::is_symbolic;
use crate::names::Variable;
use crate::{Phrase, Printed};

const MAX_INDENT: usize = 48;

pub(crate) enum Token<'c> {
    Text(Cow<'c, str>),
    Label(Cow<'c, str>),
    /// An index into [`Stream::variables`].
    Variable(usize),
    /// Takes that variable's name from here on, and prints nothing.
    Reserve(usize),
    /// Starts a group, whose new lines are indented by this much more.
    Begin(usize),
    End,
    /// Changes the indentation of the group's later lines.
    Indent(isize),
    /// This text if its whole group fits on the line, and otherwise a new line.
    Break(&'static str),
    /// This text if what comes before the next break fits on the line.
    Fill(&'static str),
    /// A new line, unless the width is unbounded. No group around it fits.
    Line,
    /// This text, if its group does not fit.
    IfBroken(&'static str),
    Enter(StepId),
    Leave,
}

#[derive(Default)]
pub(crate) struct Stream<'c> {
    pub tokens: Vec<Token<'c>>,
    /// In the order of their first tokens.
    pub variables: Vec<Variable<'c>>,
    /// Whether it is a phrase out of its context, which need not read back.
    pub is_excerpt: bool,
}

impl Stream<'_> {
    /// For each `Begin`, the width of its group on one line. For each `Fill`, the width up to its group's next break.
    fn widths(&self, names: &[String], width: usize) -> Vec<usize> {
        let mut widths = vec![0; self.tokens.len()];
        let mut column = 0;
        let mut open: Vec<usize> = Vec::new();
        for (at, token) in self.tokens.iter().enumerate() {
            let mut close =
                |last: Option<usize>| last.into_iter().for_each(|i| widths[i] = column - widths[i]);
            if matches!(token, Token::End | Token::Break(_) | Token::Fill(_) | Token::Line) {
                close(open.pop_if(|last| matches!(self.tokens[*last], Token::Fill(_))));
            }
            match token {
                Token::End => close(open.pop()),
                Token::Begin(_) | Token::Fill(_) => {
                    widths[at] = column;
                    open.push(at);
                }
                _ => {}
            }
            column += match token {
                Token::Text(text) | Token::Label(text) => text.len(),
                Token::Variable(index) => names[*index].len(),
                Token::Break(text) | Token::Fill(text) => text.len(),
                Token::Line if width < usize::MAX => width,
                _ => 0,
            };
        }
        widths
    }

    /// Lays the tokens out in lines of `width` columns, or on one line if that is `usize::MAX`.
    pub fn lay_out(&self, width: usize) -> Printed {
        let names = self.names();
        let widths = self.widths(&names, width);
        let mut printed = Printed::default();
        let text = &mut printed.text;
        let (mut indent, mut fits, mut line_start) = (0usize, width == usize::MAX, 0);
        let (mut groups, mut entered, mut end_of_name) = (Vec::new(), Vec::new(), 0);
        for (token, &needed) in self.tokens.iter().zip(&widths) {
            let room = needed + (text.len() - line_start) <= width;
            match token {
                Token::Text(word) => {
                    // The operator at the end of `list.=` would take in a closing `>`.
                    let touches =
                        text.len() == end_of_name && text.bytes().next_back().is_some_and(is_symbolic);
                    text.push_str(if touches && word == ">" { " >" } else { word });
                }
                Token::Label(label) => {
                    text.push_str(label);
                    end_of_name = text.len();
                }
                Token::Variable(index) => {
                    text.push_str(&names[*index]);
                    end_of_name = text.len();
                }
                Token::Reserve(_) => {}
                Token::Begin(more) => {
                    groups.push((indent, fits));
                    (indent, fits) = (indent + more, fits || room);
                }
                Token::End => (indent, fits) = groups.pop().unwrap_or_default(),
                Token::Indent(more) => indent = indent.saturating_add_signed(*more),
                Token::Break(space) if fits => text.push_str(space),
                Token::Fill(space) if fits || room => text.push_str(space),
                Token::IfBroken(word) => text.push_str(if fits { "" } else { word }),
                Token::Line if fits => text.push(' '),
                Token::Break(_) | Token::Fill(_) | Token::Line => {
                    text.push('\n');
                    line_start = text.len();
                    text.extend(std::iter::repeat_n(' ', indent.min(MAX_INDENT)));
                }
                Token::Enter(step) => {
                    entered.push(printed.phrases.len());
                    printed.phrases.push(Phrase { step: *step, range: text.len()..text.len() });
                }
                Token::Leave => {
                    entered.pop().into_iter().for_each(|at| printed.phrases[at].range.end = text.len())
                }
            }
        }
        printed
    }
}
