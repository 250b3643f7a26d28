//! The changes that are tried at a syntax error: a token or a line that was lost, or one too many.

use std::ops::Range;

use super::mends::{Change, Trust};
use super::trial::Stop;
use crate::syntax::Input;
use crate::syntax::lexer::{Kind, Lexer, Token};

/// How many tokens, lines and misaligned lines before an error are searched for its cause.
const NEAR_TOKENS: usize = 12;
const NEAR_LINES: usize = 8;
const MISALIGNED: usize = 8;

/// How many tokens of the broken declaration, and how many after the error, a guess may read.
pub(super) const REACH: usize = 2000;

/// Tokens that may have been left out, each with its cost. Those of the first list stay on the line before.
const TRAILING: &[(&str, u32)] = &[
    ("=", 2),
    ("=>", 2),
    ("of", 2),
    (")", 2),
    ("]", 2),
    ("}", 2),
    ("end", 2),
    ("in", 2),
    ("then", 2),
    ("do", 3),
    (":", 3),
    (",", 3),
    (";", 4),
    ("struct", 4),
    ("sig", 4),
    ("let", 5),
    ("local", 6),
    ("*", 6),
    ("->", 6),
];
const LEADING: &[(&str, u32)] =
    &[("|", 3), ("else", 4), ("(", 5), ("[", 5), ("{", 5), ("case", 5), ("if", 5), ("fn", 5), ("handle", 7)];

/// Words that start a declaration, and are tried only at the start of a line or at the error.
const KEYWORDS: &[(&str, u32)] = &[
    ("structure", 3),
    ("signature", 4),
    ("functor", 4),
    ("type", 4),
    ("datatype", 5),
    ("open", 6),
    ("exception", 6),
    ("and", 6),
];

/// What a lost line may have held, as far as the grammar cares.
const LOST_LINES: &[&str] = &[
    "x",
    "val x =",
    "fun x x =",
    "let val x =",
    "let val x = x",
    "case x of",
    "case x of x =>",
    "x =>",
    "| x =>",
    "| x x =",
    "if x",
    "if x then",
    "then x",
    "else x",
    "in x",
    "in x end",
    "x end",
    "end)",
    "x)",
    "x))",
    "x)))",
    "x}",
    "x]",
    "x})",
    "(x",
    "(x,",
    "(x;",
    "x (fn x =>",
    "(fn x =>",
    "fn x =>",
    "(case x of",
    "x ((x",
    "x ([x",
    "[x,",
    "{x = x,",
    "x = x}",
    "x = x})",
    "x ({x = x,",
    "{x : x,",
    "x : x}",
    "val x :",
    "val x : {x : x,",
    "datatype x =",
    "datatype x = x of {x : x,",
    "structure X =",
    "structure X = struct",
    "signature X =",
    "signature X = sig",
    "functor X (X : X) =",
    "= struct",
    "structure X = X (",
    "structure X : sig",
    "end = struct",
    "end =",
    "fun x {x,",
    "x} =",
    "x) =",
    "val {x,",
    "val (x,",
    "x} =>",
    "x) =>",
];

pub(super) struct Guess {
    /// In order.
    pub changes: Vec<Change>,
    /// Lower is likelier.
    pub cost: u32,
    pub trust: Trust,
    /// None if it only lets the parser go on.
    pub advice: Option<String>,
    /// For its place, if that is not on the line of the error.
    pub caption: Option<&'static str>,
    /// Whether something singles its place out, so that it is right even if other places would parse too.
    pub is_anchored: bool,
    /// Whether its first change applies to the same token in later declarations.
    pub is_renaming: bool,
}

impl Guess {
    pub fn new(cost: u32, advice: impl Into<String>, changes: impl IntoIterator<Item = Change>) -> Self {
        let (changes, advice) = (Vec::from_iter(changes), Some(advice.into()));
        let caption = Some("the mistake seems to be here");
        Self { changes, cost, trust: Trust::Sure, advice, caption, is_anchored: true, is_renaming: false }
    }

    fn silent(cost: u32, trust: Trust, change: Change) -> Self {
        Self { trust, advice: None, caption: None, ..Self::new(cost, "", [change]) }
    }
}

/// The tokens around an error.
pub(super) struct Scene<'t> {
    pub lexer: Lexer<'t>,
    pub tokens: Vec<Token>,
    /// The positions in `tokens` of the error, and of the start of its declaration.
    pub at: usize,
    pub declaration: usize,
    misaligned: Vec<usize>,
    /// The part of the error's message that says what was expected.
    expected: String,
}

impl<'t> Scene<'t> {
    pub fn new(input: Input<'t>, stop: &Stop, misaligned: &[usize]) -> Self {
        let (lexer, mut after) = (input.lexer, 0);
        let is_near = |token: &Token| {
            after += usize::from(token.start > stop.token.start);
            after <= REACH
        };
        let mut tokens: Vec<_> = lexer.tokens(input.start).take_while(is_near).collect();
        tokens.push(lexer.token(tokens.last().map_or(input.start, |last| last.end)));
        let position =
            |offset: usize| tokens.partition_point(|token| token.start < offset).min(tokens.len() - 1);
        let (at, misaligned) = (position(stop.token.start), misaligned.iter().rev().take(MISALIGNED));
        let misaligned = misaligned.map(|&offset| position(offset)).collect();
        Self {
            lexer,
            at,
            declaration: position(stop.declaration).max(at.saturating_sub(REACH)),
            misaligned,
            expected: stop.error.message.split(", found").next().unwrap_or_default().to_owned(),
            tokens,
        }
    }

    pub fn expects(&self, token: &str) -> bool {
        self.expected.contains(&format!("`{token}`"))
    }

    pub fn kind(&self, index: usize) -> Kind {
        self.tokens.get(index).map_or(Kind::Eof, |token| token.kind)
    }

    pub fn text(&self, index: usize) -> &'t str {
        self.tokens.get(index).map_or("", |token| &self.lexer.text[token.start..token.end])
    }

    fn end_before(&self, index: usize) -> usize {
        index.checked_sub(1).map_or(self.tokens[0].start, |previous| self.tokens[previous].end)
    }

    pub fn starts_line(&self, index: usize) -> bool {
        index == 0 || self.lexer.text[self.end_before(index)..self.tokens[index].start].contains('\n')
    }

    /// The tokens up to the error that are near enough to be its cause, nearest first.
    pub fn near(&self) -> impl Iterator<Item = usize> {
        (self.at.saturating_sub(NEAR_TOKENS)..=self.at).rev()
    }

    /// The positions before the error in its declaration, nearest first.
    pub fn earlier(&self) -> impl Iterator<Item = usize> + Clone {
        (self.declaration..self.at).rev()
    }

    pub fn replace(&self, indices: Range<usize>, text: &str) -> Change {
        let (start, end) = (self.tokens[indices.start].start, self.tokens[indices.end - 1].end);
        let joins = |other: Option<char>, own: Option<char>| {
            let is_word = |letter: char| letter.is_alphanumeric() || letter == '_';
            other.zip(own).is_some_and(|(a, b)| {
                is_word(a) && is_word(b) || "=<>-:|*".contains(b) && "!%&$#+-/:<=>?@\\~^|*".contains(a)
            })
        };
        let before =
            if joins(self.lexer.text[..start].chars().next_back(), text.chars().next()) { " " } else { "" };
        let after =
            if joins(self.lexer.text[end..].chars().next(), text.chars().next_back()) { " " } else { "" };
        Change { start, end, text: format!("{before}{text}{after}") }
    }

    /// Puts text at the start of the token at `index`.
    pub fn lead(&self, index: usize, text: &str) -> Change {
        let start = self.tokens[index].start;
        let is_bracket = text.ends_with(['(', '[', '{']);
        let before = if start == self.end_before(index)
            && index > 0
            && !is_bracket
            && self.kind(index - 1) != Kind::LeftParen
        {
            " "
        } else {
            ""
        };
        Change { start, end: start, text: format!("{before}{text}{}", if is_bracket { "" } else { " " }) }
    }

    /// Puts text at the end of the token before `index`.
    pub fn trail(&self, index: usize, text: &str) -> Change {
        let (start, is_mark) = (self.end_before(index), text.starts_with([')', ']', '}', ',', ';']));
        let after = if start == self.tokens[index].start && !is_mark && self.kind(index) != Kind::Eof {
            " "
        } else {
            ""
        };
        Change { start, end: start, text: format!("{}{text}{after}", if is_mark { "" } else { " " }) }
    }

    pub fn parenthesize(&self, indices: Range<usize>) -> [Change; 2] {
        [self.lead(indices.start, "("), self.trail(indices.end.min(self.tokens.len() - 1), ")")]
    }

    pub fn guesses(&self) -> Vec<Guess> {
        let mut guesses = super::habits::guesses(self);
        let lines: Vec<_> = (self.at.saturating_sub(REACH)..=self.at)
            .rev()
            .filter(|&index| self.starts_line(index))
            .take(NEAR_LINES)
            .collect();
        // Each place, with what it adds to the cost.
        let mut places = vec![(self.at, 0)];
        places.extend(lines.iter().zip(1..).map(|(&index, distance)| (index, distance)));
        places.extend(self.misaligned.iter().map(|&index| (index, 3)));
        places.extend([(self.declaration, 3), ((self.declaration + 1).min(self.at), 3)]);
        places.extend(self.near().zip(4..).map(|(index, distance)| (index, distance / 2)));
        // The parser may have chosen its rule by the token after.
        places.extend((self.at + 1 < self.tokens.len()).then_some((self.at + 1, 3)));
        places.sort_unstable();
        places.dedup_by_key(|place| place.0);
        for &(index, distance) in places.iter().rev() {
            self.lost_token(index, distance, &mut guesses);
            if self.starts_line(index) {
                let lost = LOST_LINES
                    .iter()
                    .map(|line| Guess::silent(9 + distance, Trust::Blind, self.lead(index, line)));
                let caption = Some("something may be missing before this line");
                guesses.extend(lost.map(|guess| Guess { caption, ..guess }));
            }
        }
        guesses.extend(self.outdented_bracket());
        self.stray_tokens(&mut guesses);
        guesses
    }

    fn lost_token(&self, index: usize, distance: u32, guesses: &mut Vec<Guess>) {
        let is_anchored = index == self.at || self.starts_line(index);
        let mut lost = |token: &str, cost: u32, change: Change| {
            let article = if token.starts_with(['a', 'e', 'i', 'o']) { "an" } else { "a" };
            let guess =
                Guess::new(cost + distance, format!("{article} `{token}` seems to be missing"), [change]);
            guesses.push(Guess { is_anchored, caption: Some("something seems to be missing here"), ..guess });
        };
        TRAILING.iter().for_each(|&(token, cost)| lost(token, cost, self.trail(index, token)));
        LEADING.iter().for_each(|&(token, cost)| lost(token, cost, self.lead(index, token)));
        if is_anchored || index == self.declaration {
            let takes_argument = self.text(index).starts_with(char::is_lowercase)
                && !matches!(self.kind(index + 1), Kind::Equals | Kind::Colon | Kind::As);
            let is_module =
                self.text(index).starts_with(char::is_uppercase) && self.kind(index) == Kind::Alphanumeric;
            lost("fun", if takes_argument { 1 } else { 4 }, self.lead(index, "fun"));
            lost("val", if takes_argument || is_module { 4 } else { 1 }, self.lead(index, "val"));
            KEYWORDS.iter().for_each(|&(token, cost)| lost(token, cost, self.lead(index, token)));
        }
        if distance <= 3 {
            let operand = Guess::silent(5 + distance, Trust::Doubtful, self.trail(index, "x"));
            guesses.push(Guess { caption: Some("something seems to be missing here"), ..operand });
        }
    }

    /// Closes a bracket before the first line that is no further in than the line that opened it.
    fn outdented_bracket(&self) -> Option<Guess> {
        let mut open = Vec::new();
        for index in self.declaration..self.at {
            let token = self.tokens[index];
            match token.kind {
                Kind::RightParen | Kind::RightBracket | Kind::RightBrace => _ = open.pop(),
                Kind::Comma | Kind::Semicolon => {}
                _ if let Some(&(closer, indentation)) = open.last()
                    && self.starts_line(index)
                    && self.lexer.column(token.start) <= indentation =>
                {
                    let separator = matches!(self.kind(index - 1), Kind::Comma | Kind::Semicolon);
                    let guess = Guess::new(
                        1,
                        format!("a `{closer}` seems to be missing"),
                        [self.trail(index - usize::from(separator), closer)],
                    );
                    return Some(Guess {
                        caption: Some("by the indentation, the bracket closes here"),
                        ..guess
                    });
                }
                _ => {}
            }
            let closer = [(Kind::LeftParen, ")"), (Kind::LeftBracket, "]"), (Kind::LeftBrace, "}")]
                .into_iter()
                .find(|pair| pair.0 == token.kind);
            open.extend(closer.map(|pair| (pair.1, self.lexer.indentation(token.start))));
        }
        None
    }

    fn stray_tokens(&self, guesses: &mut Vec<Guess>) {
        use Kind::*;
        for (index, distance) in self.near().zip(0..).take(4).filter(|&(index, _)| self.kind(index) != Eof) {
            let is_doubled = index > 0 && self.text(index - 1) == self.text(index);
            let is_mark = matches!(
                self.kind(index),
                RightParen | RightBracket | RightBrace | End | Comma | Semicolon | Bar
            );
            let change = self.replace(index..index + 1, "");
            guesses.push(match is_doubled || is_mark && distance <= 1 {
                true => Guess::new(3 + distance, format!("remove this `{}`", self.text(index)), [change]),
                false => Guess::silent(8 + distance, Trust::Doubtful, change),
            });
        }
    }
}
