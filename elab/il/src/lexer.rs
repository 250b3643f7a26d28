//! Splits a file into tokens, and matches its brackets so that the parser can look past them.

use signet_common::{Diagnostic, Span};
use signet_print::lexicon::{in_library_name, in_word, is_keyword, is_symbolic, starts_word};

use crate::codes;
use crate::parser::Parsed;

/// Punctuation. Of two that start alike, the longer is first.
#[rustfmt::skip]
const SIGNS: [&str; 25] = [
    "(", ")", ",", "[", "]", "{", "}", "::", ":>", ":", "=>", "=", "->", "---", "<=>", "<", ">", "++", "*", "|", "~", "$", "#", "!", ".",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// A keyword, or punctuation.
    Sign,
    /// A dot with no space on either side, which projects.
    Dot,
    /// A name without quotes. After a dot it may be a keyword or an operator.
    Word,
    Quoted,
    /// The `#2` of `x#2`.
    Suffix,
    /// The `@type` of `T@type`.
    Namespace,
    /// `%3`.
    Abbreviation,
    /// Decimal digits alone, which may be a label.
    Natural,
    /// Any other constant.
    Literal,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub kind: Kind,
    /// Its bytes in the file.
    pub start: u32,
    pub end: u32,
    /// The index of the `)` of a `(`, or of the next `and` of a `rec`, a `datatype` or an `and` of theirs.
    pub link: Option<std::num::NonZeroU32>,
}

/// A bracket that is open.
#[derive(Default)]
struct Level {
    opener: usize,
    /// The latest keyword of the recursive group that is being read at this level.
    group: Option<usize>,
}

struct Lexer<'t> {
    text: &'t str,
    base: u32,
    at: usize,
    tokens: Vec<Token>,
    level: Level,
    outer: Vec<Level>,
}

/// The tokens of a file whose first byte is at the offset `base`. The last is [`Kind::End`].
pub(crate) fn tokens(text: &str, base: u32) -> Parsed<Vec<Token>> {
    let mut lexer =
        Lexer { text, base, at: 0, tokens: Vec::new(), level: Level::default(), outer: Vec::new() };
    loop {
        let end_of_last = lexer.at;
        lexer.skip_space()?;
        if lexer.at == text.len() {
            let end = end_of_last as u32;
            lexer.tokens.push(Token { kind: Kind::End, start: end, end, link: None });
            return Ok(lexer.tokens);
        }
        let start = lexer.at;
        let kind = lexer.token(start == end_of_last)?;
        lexer.tokens.push(Token { kind, start: start as u32, end: lexer.at as u32, link: None });
        if kind == Kind::Sign {
            lexer.link(&text[start..lexer.at]);
        }
    }
}

impl<'t> Lexer<'t> {
    fn rest(&self) -> &'t [u8] {
        &self.text.as_bytes()[self.at..]
    }

    fn error<T>(&self, start: usize, length: usize, message: impl Into<String>) -> Parsed<T> {
        let start = self.base + start as u32;
        Err(Box::new(Diagnostic::new(codes::SYNTAX, Span { start, end: start + length as u32 }, message)))
    }

    /// Takes `first` bytes, and then all that pass a test.
    fn run(&mut self, first: usize, test: impl Fn(u8) -> bool, kind: Kind) -> Kind {
        self.at += first;
        self.at += self.rest().iter().take_while(|&&byte| test(byte)).count();
        kind
    }

    fn skip_space(&mut self) -> Parsed<()> {
        let (mut depth, mut opening) = (0usize, self.at);
        loop {
            self.at += match self.rest() {
                [b'(', b'*', ..] => {
                    opening = if depth == 0 { self.at } else { opening };
                    depth += 1;
                    2
                }
                [b'*', b')', ..] if depth > 0 => {
                    depth -= 1;
                    2
                }
                [byte, ..] if depth > 0 || byte.is_ascii_whitespace() => 1,
                [] if depth > 0 => return self.error(opening, 2, "this comment is not closed"),
                _ => return Ok(()),
            };
        }
    }

    /// Reads one token. `touches` says that no space precedes it.
    fn token(&mut self, touches: bool) -> Parsed<Kind> {
        let (last, last_text) = self
            .tokens
            .last()
            .map_or((Kind::End, ""), |last| (last.kind, &self.text[last.start as usize..last.end as usize]));
        let follows = |signs: &[&str]| last == Kind::Sign && signs.contains(&last_text);
        let ends_name = touches && matches!(last, Kind::Word | Kind::Quoted);
        let start = self.at;
        Ok(match *self.rest() {
            [first, ..] if last == Kind::Dot && is_symbolic(first) => self.run(0, is_symbolic, Kind::Word),
            [first, ..] if follows(&["assume"]) && in_library_name(first) => {
                self.run(0, in_library_name, Kind::Word)
            }
            [first, ..] if starts_word(first) => {
                self.run(0, in_word, Kind::Word);
                let word = &self.text[start..self.at];
                if last != Kind::Dot && (word == "_" || is_keyword(word)) { Kind::Sign } else { Kind::Word }
            }
            // Only a label can stand here, so `1.2` is a path.
            [b'0'..=b'9', ..] if last == Kind::Dot || follows(&["#", "where", "and", "shares"]) => {
                self.run(0, |byte| byte.is_ascii_digit(), Kind::Natural)
            }
            [b'0'..=b'9', ..] | [b'~', b'0'..=b'9', ..] => self.number(),
            [b'#', b'0'..=b'9', ..] if ends_name => self.run(1, |byte| byte.is_ascii_digit(), Kind::Suffix),
            [b'@', ..] if ends_name => self.run(1, in_word, Kind::Namespace),
            [b'%', b'0'..=b'9', ..] => self.run(1, |byte| byte.is_ascii_digit(), Kind::Abbreviation),
            [b'`', ..] => self.quoted(1, Kind::Quoted)?,
            [b'"', ..] => self.quoted(1, Kind::Literal)?,
            [b'#', b'"', ..] => self.quoted(2, Kind::Literal)?,
            [b'.', next, ..] if touches && !next.is_ascii_whitespace() && next != b'(' => {
                self.run(1, |_| false, Kind::Dot)
            }
            _ => match SIGNS.iter().find(|sign| self.rest().starts_with(sign.as_bytes())) {
                Some(sign) => self.run(sign.len(), |_| false, Kind::Sign),
                None => {
                    let c = self.text[start..].chars().next().unwrap_or_default();
                    let advice = if c == '…' { ", and stands for a phrase that was left out" } else { "" };
                    let message =
                        format!("the character `{}` is not part of the IL{advice}", c.escape_default());
                    return self.error(start, c.len_utf8(), message);
                }
            },
        })
    }

    /// Takes all that could belong to a numeral. [`crate::literals`] decides whether it is one.
    fn number(&mut self) -> Kind {
        let start = self.at;
        self.run(1, in_word, Kind::Literal);
        if let [b'.', b'0'..=b'9', ..] = self.rest() {
            self.run(1, in_word, Kind::Literal);
        }
        if let [b'e' | b'E', b'~', b'0'..=b'9', ..] = self.text.as_bytes()[self.at - 1..] {
            self.run(1, in_word, Kind::Literal);
        }
        if self.text[start..self.at].bytes().all(|byte| byte.is_ascii_digit()) {
            Kind::Natural
        } else {
            Kind::Literal
        }
    }

    /// Takes text up to the quote that ends its `opening` bytes, which must close on the same line.
    fn quoted(&mut self, opening: usize, kind: Kind) -> Parsed<Kind> {
        let (start, quote) = (self.at, self.rest()[opening - 1]);
        self.at += opening;
        loop {
            self.at += match *self.rest() {
                [] | [b'\n', ..] => {
                    return self.error(start, opening, "this quote is not closed on its line");
                }
                [b'\\', next, ..] if next != b'\n' => 2,
                [byte, ..] if byte == quote => return Ok(self.run(1, |_| false, kind)),
                _ => 1,
            };
        }
    }

    /// Fills in the link that leads to the sign that was just read. A bracket that does not match is left to the parser.
    fn link(&mut self, sign: &str) {
        let here = self.tokens.len() - 1;
        let from = match sign {
            "(" | "[" | "{" | "let" | "sig" | "struct" => {
                self.outer.push(std::mem::replace(&mut self.level, Level { opener: here, group: None }));
                None
            }
            ")" | "]" | "}" | "end" => {
                self.outer.pop().map(|outer| std::mem::replace(&mut self.level, outer).opener)
            }
            "rec" | "datatype" => {
                self.level.group = Some(here);
                None
            }
            // Inside a group a signature is always bracketed, so this belongs to a later declaration.
            "where" => {
                self.level.group = None;
                None
            }
            "and" if self.level.group.is_some() => self.level.group.replace(here),
            _ => None,
        };
        if let Some(from) = from {
            self.tokens[from].link = std::num::NonZeroU32::new(here as u32);
        }
    }
}
