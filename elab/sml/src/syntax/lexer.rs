//! Lexical analysis (sections 2.1 to 2.5 and 3.1).
//!
//! The lexer has no state and reports nothing: it finds the kind and the extent of the token after a
//! position. So the parser can look ahead freely, and no list of tokens is ever stored.

use super::extensions::{Extension, Extensions};

macro_rules! kinds {
    (words { $($word:ident $word_text:literal)* }
     class_words { $($class:ident $class_text:literal)* }
     symbols { $($symbol:ident $symbol_text:literal)* }
     punctuation { $($mark:ident $mark_text:literal)* }
     others { $($(#[$doc:meta])* $other:ident $description:literal)* }) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Kind {
            $($word,)* $($class,)* $($symbol,)* $($mark,)* $($(#[$doc])* $other,)*
        }

        impl Kind {
            /// The token as a message names it.
            pub fn describe(self) -> &'static str {
                match self {
                    $(Self::$word => concat!("`", $word_text, "`"),)*
                    $(Self::$class => concat!("`", $class_text, "`"),)*
                    $(Self::$symbol => concat!("`", $symbol_text, "`"),)*
                    $(Self::$mark => concat!("`", $mark_text, "`"),)*
                    $(Self::$other => $description,)*
                }
            }

            pub fn is_reserved_word(self) -> bool {
                matches!(self, $(Self::$word)|* | $(Self::$class)|*)
            }

            #[inline]
            pub fn of_word(text: &str, classes: bool) -> Self {
                match text {
                    $($word_text => Self::$word,)*
                    $($class_text if classes => Self::$class,)*
                    _ => Self::Alphanumeric,
                }
            }

            #[inline]
            pub fn of_symbols(text: &str) -> Self {
                match text {
                    $($symbol_text => Self::$symbol,)*
                    _ => Self::Symbolic,
                }
            }
        }
    };
}

kinds! {
    words {
        Abstype "abstype" And "and" Andalso "andalso" As "as" Case "case" Datatype "datatype" Do "do"
        Else "else" End "end" Eqtype "eqtype" Exception "exception" Fn "fn" Fun "fun" Functor "functor"
        Handle "handle" If "if" In "in" Include "include" Infix "infix" Infixr "infixr" Let "let"
        Local "local" Nonfix "nonfix" Of "of" Op "op" Open "open" Orelse "orelse" Raise "raise" Rec "rec"
        Sharing "sharing" Sig "sig" Signature "signature" Struct "struct" Structure "structure" Then "then"
        Type "type" Val "val" Where "where" While "while" With "with" Withtype "withtype"
    }
    class_words {
        Canon "canon" Explicit "explicit" From "from" Implicit "implicit" Overload "overload" Using "using"
    }
    symbols { Arrow "->" Bar "|" Colon ":" DoubleArrow "=>" Equals "=" Hash "#" Seal ":>" Star "*" }
    punctuation {
        Comma "," Dot "." Ellipsis "..." LeftBrace "{" LeftBracket "[" LeftParen "(" RightBrace "}"
        RightBracket "]" RightParen ")" Semicolon ";" Underscore "_" VectorStart "#["
    }
    others {
        /// Only the parser makes this, since the word is an identifier in most places.
        Funsig "`funsig`"
        Alphanumeric "an identifier"
        Symbolic "an identifier"
        Qualified "a qualified identifier"
        TyVar "a type variable"
        Int "an integer constant"
        Word "a word constant"
        Real "a real constant"
        String "a string constant"
        Char "a character constant"
        UnclosedString "a string that is not closed"
        UnclosedComment "a comment that is not closed"
        Stray "a stray character"
        Eof "the end of the file"
    }
}

/// A token, by its offsets in its own file.
#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: Kind,
    pub start: usize,
    pub end: usize,
}

/// The longest line whose indentation is measured, and the longest token that a message quotes.
pub const LONG_TEXT: usize = 200;

const SPACE: u8 = 1;
const ALPHANUMERIC: u8 = 2;
const SYMBOL: u8 = 3;

static CLASS: [u8; 256] = {
    let mut table = [0; 256];
    let mut byte = 0u8;
    while byte < 128 {
        table[byte as usize] = match byte {
            b' ' | b'\t'..=b'\r' => SPACE,
            b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_' | b'\'' => ALPHANUMERIC,
            b'!' | b'%' | b'&' | b'$' | b'#' | b'+' | b'-' | b'/' | b':' | b'<' | b'=' | b'>' | b'?'
            | b'@' | b'\\' | b'~' | b'`' | b'^' | b'|' | b'*' => SYMBOL,
            _ => 0,
        };
        byte += 1;
    }
    table
};

pub fn is_space(byte: u8) -> bool {
    CLASS[byte as usize] == SPACE
}

/// The end of the comment that opens at `start`, if it is closed.
pub fn comment_end(text: &[u8], start: usize, line_comments: bool) -> Option<usize> {
    let (mut at, mut depth) = (start, 0usize);
    loop {
        match &text[at..] {
            [b'(', b'*', b')', rest @ ..] if line_comments => {
                at += 3 + rest.iter().position(|&byte| byte == b'\n').unwrap_or(rest.len());
            }
            [b'(', b'*', ..] => (at, depth) = (at + 2, depth + 1),
            [b'*', b')', ..] => (at, depth) = (at + 2, depth - 1),
            [_, rest @ ..] => at += 1 + rest.iter().position(|&byte| byte == b'(' || byte == b'*')?,
            [] => return None,
        }
        if depth == 0 {
            return Some(at);
        }
    }
}

#[derive(Clone, Copy)]
pub struct Lexer<'t> {
    pub text: &'t str,
    pub extensions: Extensions,
}

/// How many columns a part of a line takes, with a tab stop at every eighth.
pub fn width(text: &str) -> usize {
    text.chars().fold(0, |width, next| if next == '\t' { width / 8 * 8 + 8 } else { width + 1 })
}

impl<'t> Lexer<'t> {
    /// The tokens from `start` to the end of the text.
    pub fn tokens(self, start: usize) -> impl Iterator<Item = Token> + use<'t> {
        let all = std::iter::successors(Some(self.token(start)), move |token| Some(self.token(token.end)));
        all.take_while(|token| token.kind != Kind::Eof)
    }

    /// The part of a line before an offset, or the end of that part if it is long.
    fn line_before(&self, offset: usize) -> &'t str {
        let near = &self.text[self.text.ceil_char_boundary(offset.saturating_sub(LONG_TEXT))..offset];
        near.rsplit('\n').next().unwrap_or_default()
    }

    pub fn column(&self, offset: usize) -> usize {
        width(self.line_before(offset))
    }

    /// The column where the line of an offset starts.
    pub fn indentation(&self, offset: usize) -> usize {
        let line = self.line_before(offset);
        width(&line[..line.len() - line.trim_start().len()])
    }

    /// The first token at or after `start`.
    pub fn token(&self, mut start: usize) -> Token {
        loop {
            start = self.run(start, SPACE);
            let single = |kind| (kind, start + 1);
            let (kind, end) = match self.byte(start) {
                b'a'..=b'z' | b'A'..=b'Z' => self.word(start),
                b'(' if self.byte(start + 1) == b'*' => {
                    let line_comments = self.extensions.has(Extension::LineComments);
                    match comment_end(self.text.as_bytes(), start, line_comments) {
                        Some(end) => {
                            start = end;
                            continue;
                        }
                        None => (Kind::UnclosedComment, self.text.len()),
                    }
                }
                b'(' => single(Kind::LeftParen),
                b')' => single(Kind::RightParen),
                b'[' => single(Kind::LeftBracket),
                b']' => single(Kind::RightBracket),
                b'{' => single(Kind::LeftBrace),
                b'}' => single(Kind::RightBrace),
                b',' => single(Kind::Comma),
                b';' => single(Kind::Semicolon),
                b'_' => single(Kind::Underscore),
                b'.' if self.text[start..].starts_with("...") => (Kind::Ellipsis, start + 3),
                b'.' => single(Kind::Dot),
                b'\'' => (Kind::TyVar, self.run(start, ALPHANUMERIC)),
                b'0'..=b'9' => self.number(start, false),
                b'~' if self.byte(start + 1).is_ascii_digit() => self.number(start + 1, true),
                b'"' => self.quoted(start + 1, Kind::String),
                b'#' if self.byte(start + 1) == b'"' => self.quoted(start + 2, Kind::Char),
                b'#' if self.byte(start + 1) == b'[' => (Kind::VectorStart, start + 2),
                byte if CLASS[byte as usize] == SYMBOL => {
                    let end = self.run(start, SYMBOL);
                    (Kind::of_symbols(&self.text[start..end]), end)
                }
                _ if start == self.text.len() => (Kind::Eof, start),
                _ => (Kind::Stray, self.text.ceil_char_boundary(start + 1)),
            };
            return Token { kind, start, end };
        }
    }

    fn byte(&self, at: usize) -> u8 {
        self.text.as_bytes().get(at).copied().unwrap_or(0)
    }

    fn run(&self, mut at: usize, class: u8) -> usize {
        while CLASS[self.byte(at) as usize] == class {
            at += 1;
        }
        at
    }

    fn word(&self, start: usize) -> (Kind, usize) {
        let first = self.run(start, ALPHANUMERIC);
        let mut end = first;
        // SML/NJ allows white space around the dots.
        let spaced = self.extensions.has(Extension::Smlnj);
        let skip = |at| if spaced { self.run(at, SPACE) } else { at };
        while self.byte(skip(end)) == b'.' {
            let part = skip(skip(end) + 1);
            match self.byte(part) {
                next if next.is_ascii_alphabetic() => end = self.run(part, ALPHANUMERIC),
                next if CLASS[next as usize] == SYMBOL => return (Kind::Qualified, self.run(part, SYMBOL)),
                _ => break,
            }
        }
        if end > first {
            return (Kind::Qualified, end);
        }
        (Kind::of_word(&self.text[start..end], self.extensions.has(Extension::Classes)), end)
    }

    /// The end of the digits at `at`, if there are any.
    fn digits(&self, mut at: usize, radix: u32) -> Option<usize> {
        let is_digit = |at| char::from(self.byte(at)).is_digit(radix);
        let separators = self.extensions.has(Extension::ExtendedNumConsts);
        let mut end = None;
        while is_digit(at) {
            at += 1;
            end = Some(at);
            while separators && self.byte(at) == b'_' {
                at += 1;
            }
        }
        end
    }

    fn number(&self, start: usize, negative: bool) -> (Kind, usize) {
        let binary = self.extensions.has(Extension::ExtendedNumConsts);
        let prefix = match self.text.as_bytes()[start..] {
            [b'0', b'w', b'x', ..] if !negative => Some((Kind::Word, 3, 16)),
            [b'0', b'w', b'b', ..] if !negative && binary => Some((Kind::Word, 3, 2)),
            [b'0', b'w', ..] if !negative => Some((Kind::Word, 2, 10)),
            [b'0', b'x', ..] => Some((Kind::Int, 2, 16)),
            [b'0', b'b', ..] if binary => Some((Kind::Int, 2, 2)),
            _ => None,
        };
        if let Some((kind, length, radix)) = prefix
            && let Some(end) = self.digits(start + length, radix)
        {
            return (kind, end);
        }
        let whole = self.digits(start, 10).unwrap_or(start);
        let mut end = whole;
        if self.byte(end) == b'.' {
            end = self.digits(end + 1, 10).unwrap_or(end);
        }
        if matches!(self.byte(end), b'e' | b'E') {
            end = self.digits(end + 1 + usize::from(self.byte(end + 1) == b'~'), 10).unwrap_or(end);
        }
        (if end == whole { Kind::Int } else { Kind::Real }, end)
    }

    /// Finds the closing quote. The escapes are checked when the constant is decoded.
    fn quoted(&self, mut at: usize, kind: Kind) -> (Kind, usize) {
        while at < self.text.len() {
            at = match (self.byte(at), self.byte(at + 1)) {
                (b'"', _) => return (kind, at + 1),
                (b'\n', _) => break,
                (b'\\', b'^') if self.byte(at + 2) == b'\\' => at + 3,
                (b'\\', next) if is_space(next) => {
                    let end = self.run(at + 1, SPACE);
                    end + usize::from(self.byte(end) == b'\\')
                }
                (b'\\', _) => at + 2,
                _ => at + 1,
            };
        }
        (Kind::UnclosedString, at.min(self.text.len()))
    }
}
