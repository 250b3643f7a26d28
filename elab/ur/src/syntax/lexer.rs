//! The lexer. XML has its own tokens, so a stack of modes follows `<xml>`, tags and braces.

use bumpalo::Bump;
use signet_common::{Diagnostic, Edit, Encoding, Span, Symbol, Symbols};
use signet_kernel::syntax::Literal;

use super::ast::At;
use super::layout::indentation;
use super::token::{Token, Word};
use super::{Result, Source};
use crate::codes;

#[derive(Clone, Copy, PartialEq)]
enum Mode {
    Code,
    Content,
    Tag,
}

struct Lexer<'s, 't> {
    source: &'s Source<'s>,
    arena: &'t Bump,
    symbols: &'s mut Symbols,
    at: usize,
    mode: Mode,
    /// For each open brace, the mode that its partner returns to.
    braces: Vec<Mode>,
    /// If XML is known to be left open somewhere: the indentation of the last declaration. A line that starts
    /// another, no further to the right, ends the XML.
    margin: Option<usize>,
    /// Whether the file is known to end inside a comment that `COUNT(*)` opens.
    counts_rows: bool,
}

/// The tokens of a file, and the error of each `Token::Error`.
pub fn tokens<'t>(
    source: &Source<'_>,
    arena: &'t Bump,
    symbols: &mut Symbols,
) -> (Vec<At<Token<'t>>>, Vec<Diagnostic>) {
    let mut lexer = Lexer {
        source,
        arena,
        symbols,
        at: 0,
        mode: Mode::Code,
        braces: Vec::new(),
        margin: None,
        counts_rows: false,
    };
    let lexed = lexer.all();
    let restarts =
        |token: &At<Token>| matches!(token.form, Token::TagOpen(name) if lexer.symbols.text(name) == "xml");
    if lexer.mode == Mode::Code && !lexed.0.iter().any(restarts) {
        return lexed;
    }
    Lexer { at: 0, mode: Mode::Code, braces: Vec::new(), margin: Some(0), ..lexer }.all()
}

fn in_identifier(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'\''
}

/// The XML name that starts `text`, which may be empty.
fn xml_name(text: &str) -> &str {
    if !text.starts_with(|c: char| c.is_ascii_alphabetic()) {
        return "";
    }
    let length = text.bytes().take_while(|&b| b.is_ascii_alphanumeric() || b == b'_' || b == b'-').count();
    &text[..length]
}

impl<'s, 't> Lexer<'s, 't> {
    fn all(&mut self) -> (Vec<At<Token<'t>>>, Vec<Diagnostic>) {
        let (mut tokens, mut errors) = (Vec::with_capacity(self.source.text.len() / 4), Vec::new());
        loop {
            let (skipped, start) = (self.skip_blanks(), self.at);
            let token = skipped.and_then(|()| match self.mode {
                _ if self.rest().is_empty() => Ok(Token::End),
                Mode::Code => self.code(),
                Mode::Content => self.content(),
                Mode::Tag => self.tag(),
            });
            let token = match token {
                Ok(form) => At { span: self.since(start), form },
                Err(mut error) => {
                    if self.rest().is_empty() && matches!(self.source.at(error.span), "\"" | "'") {
                        self.blame_runaway_string(&mut tokens, &mut error);
                    }
                    let span = error.span;
                    errors.push(*error);
                    At { span, form: Token::Error(errors.len() - 1) }
                }
            };
            if self.margin.is_some() && matches!(token.form, Token::Word(word) if word.starts_declaration()) {
                self.margin = self.source.leading(token.span).or(self.margin);
            }
            tokens.push(token);
            if token.form == Token::End {
                return (tokens, errors);
            }
        }
    }

    /// A string may span lines, so after a missing quotation mark each later one is taken for its opposite.
    /// The first string that spans lines and ends where one would start is to blame, and ends the file.
    fn blame_runaway_string(&self, tokens: &mut Vec<At<Token<'t>>>, error: &mut Diagnostic) {
        let quote = self.source.at(error.span);
        let runs_away = |token: &At<Token>| {
            let Some(inside) =
                self.source.at(token.span).strip_prefix(quote).and_then(|text| text.strip_suffix(quote))
            else {
                return false;
            };
            let after = self.source.at(Span { start: token.span.end, end: error.span.end });
            matches!(token.form, Token::Literal(_))
                && inside.rsplit_once('\n').is_some_and(|(_, line)| {
                    after.starts_with(char::is_alphanumeric)
                        || line.trim_start().ends_with([' ', '(', '[', '{', '='])
                })
        };
        if let Some(position) = tokens.iter().position(runs_away) {
            let start = tokens[position].span.start;
            error.span = Span { start, end: start + 1 };
            tokens.truncate(position);
        }
    }

    /// Whether XML that was left open ends here, before a line that starts a declaration or ends a block.
    fn sees_margin(&self) -> bool {
        let Some((margin, line)) = self.margin.zip(self.rest().strip_prefix('\n')) else { return false };
        let text = line.trim_start_matches([' ', '\t']);
        let word = &text[..text.bytes().take_while(|&byte| in_identifier(byte)).count()];
        let ends_code =
            |word: Word| word.starts_declaration() || matches!(word, Word::And | Word::In | Word::End);
        indentation(line) <= margin && Word::reserved(word, self.source.dialect).is_some_and(ends_code)
    }

    fn rest(&self) -> &'s str {
        &self.source.text[self.at..]
    }

    fn since(&self, start: usize) -> Span {
        let span = |base: u32| Span { start: base + start as u32, end: base + self.at as u32 };
        self.source.base.map_or(Span::NONE, span)
    }

    fn fail<T>(&self, start: usize, message: impl Into<String>) -> Result<T> {
        Err(Diagnostic::new(codes::BAD_TOKEN, self.since(start), message).into())
    }

    fn eat(&mut self, text: &str) -> bool {
        let found = self.rest().starts_with(text);
        self.at += if found { text.len() } else { 0 };
        found
    }

    fn take_while(&mut self, test: impl Fn(u8) -> bool) -> &'s str {
        let rest = self.rest();
        let length = rest.bytes().take_while(|&byte| test(byte)).count();
        self.at += length;
        &rest[..length]
    }

    fn next_char(&mut self) -> Option<char> {
        let next = self.rest().chars().next()?;
        self.at += next.len_utf8();
        Some(next)
    }

    fn skip_blanks(&mut self) -> Result<()> {
        loop {
            if self.mode == Mode::Content && self.sees_margin() {
                (self.mode, self.braces) = (Mode::Code, Vec::new());
            }
            if self.mode != Mode::Content {
                self.take_while(|byte| byte.is_ascii_whitespace());
            }
            let start = self.at;
            if self.eat("(*") {
                self.comment(start)?;
            } else if self.mode == Mode::Content && self.eat("<!--") {
                let Some(length) = self.rest().find("-->") else {
                    return self.unclosed(start, "this XML comment is never closed");
                };
                self.at += length + 3;
            } else {
                return Ok(());
            }
        }
    }

    /// Blames the text from `start` to here for taking the rest of the file.
    fn unclosed<T>(&mut self, start: usize, message: &str) -> Result<T> {
        let error = self.fail(start, message);
        (self.at, self.mode) = (self.source.text.len(), Mode::Code);
        error
    }

    fn comment(&mut self, start: usize) -> Result<()> {
        let is_count = self.rest().starts_with(')') && self.source.text[..start].ends_with("COUNT");
        let mut depth = 1;
        while depth > 0 && !(is_count && self.counts_rows) {
            if self.eat("(*") {
                depth += 1;
            } else if self.eat("*)") {
                depth -= 1;
            } else if self.next_char().is_none() {
                break;
            }
        }
        if depth == 0 {
            return Ok(());
        }
        self.at = start + 2 + usize::from(is_count);
        if !is_count {
            return self.unclosed(start, "this comment is never closed");
        }
        self.counts_rows = true;
        let message = "this comment is never closed; in SQL, write `COUNT( * )`";
        self.fail_with_fix(start, message, "put spaces around `*`", "( * )")
    }

    fn fail_with_fix<T>(&self, start: usize, message: &str, advice: &str, text: &str) -> Result<T> {
        let span = self.since(start);
        Err(Diagnostic::new(codes::BAD_TOKEN, span, message).fix(advice, [Edit::replace(span, text)]).into())
    }

    fn stray<T>(&mut self, place: &str) -> Result<T> {
        let start = self.at;
        let stray = self.next_char().unwrap_or_default();
        self.fail(start, format!("the character `{}` cannot appear {place}", stray.escape_debug()))
    }

    fn open_brace(&mut self) -> Token<'t> {
        self.braces.push(std::mem::replace(&mut self.mode, Mode::Code));
        Token::Word(Word::LBrace)
    }

    fn code(&mut self) -> Result<Token<'t>> {
        let (start, rest) = (self.at, self.rest());
        match rest.as_bytes()[0] {
            b'a'..=b'z' | b'A'..=b'Z' | b'_' => return Ok(self.identifier()),
            b'0'..=b'9' => return self.number(),
            b'"' | b'\'' => return Ok(Token::Literal(Literal::String(self.quoted()?))),
            b'#' if rest.starts_with("#\"") => {
                self.at += 1;
                return match self.quoted()? {
                    &[byte] => Ok(Token::Literal(Literal::Char(byte))),
                    _ => self.fail(start, "a character constant must hold exactly one byte"),
                };
            }
            b'`' if self.eat("`") => return Ok(Token::Backtick),
            b'*' if self.eat("*)") => return self.fail(start, "`*)` closes a comment, but none is open"),
            b'<' if self.eat("<xml/>") => return Ok(Token::XmlEmpty),
            b'<' if self.eat("<xml>") => {
                self.mode = Mode::Content;
                return Ok(Token::XmlOpen);
            }
            b'<' => {
                let name = xml_name(&rest[1..]);
                self.at += 1 + name.len();
                if !name.is_empty() && (self.eat(">") || self.eat("/>")) {
                    let message = format!("XML must start with `<xml>`, not `<{name}>`");
                    return Err(Diagnostic::new(codes::BAD_XML, self.since(start), message).into());
                }
                self.at = start;
            }
            _ => {}
        }
        let Some(mark) = Word::mark(rest) else { return self.stray("here") };
        self.at += mark.text().len();
        match mark {
            Word::LBrace => return Ok(self.open_brace()),
            Word::RBrace => self.mode = self.braces.pop().unwrap_or(Mode::Code),
            _ => {}
        }
        Ok(Token::Word(mark))
    }

    fn identifier(&mut self) -> Token<'t> {
        let start = self.at;
        let text = self.take_while(in_identifier);
        if let Some(word) = Word::reserved(text, self.source.dialect) {
            Token::Word(word)
        } else if text == "_LOC_" {
            let line = 1 + self.source.text[..start].matches('\n').count();
            let place = format!("{}:{line}", self.source.name);
            Token::Literal(Literal::String(self.arena.alloc_slice_copy(place.as_bytes())))
        } else if text.starts_with(|c: char| c.is_ascii_uppercase()) {
            Token::Upper(self.symbols.intern(text))
        } else {
            Token::Lower(self.symbols.intern(text))
        }
    }

    fn number(&mut self) -> Result<Token<'t>> {
        let start = self.at;
        let is_hex = |byte: u8| matches!(byte, b'0'..=b'9' | b'A'..=b'F');
        let int = if self.rest().as_bytes().get(2).copied().is_some_and(is_hex) && self.eat("0x") {
            i64::from_str_radix(self.take_while(is_hex), 16)
        } else {
            let digits = self.take_while(|byte| byte.is_ascii_digit());
            // After a dot, as in `pair.1.2`, digits are a field.
            let is_field = self.source.text[..start].ends_with('.');
            if !is_field && self.eat(".") {
                self.take_while(|byte| byte.is_ascii_digit());
                return match self.source.text[start..self.at].parse::<f64>() {
                    Ok(value) if value.is_finite() => Ok(Token::Literal(Literal::Real(value.to_bits()))),
                    _ => self.fail(start, "this number is too large for a `float`"),
                };
            }
            digits.parse()
        };
        match int {
            Ok(value) => Ok(Token::Literal(Literal::Int(value))),
            Err(_) => self.fail(start, "this number does not fit the 64 bits of an `int`"),
        }
    }

    fn push_char(&self, bytes: &mut Vec<u8>, character: char) {
        match (self.source.encoding, u8::try_from(character)) {
            (Encoding::Latin1, Ok(byte)) => bytes.push(byte),
            _ => bytes.extend(character.encode_utf8(&mut [0; 4]).bytes()),
        }
    }

    fn quoted(&mut self) -> Result<&'t [u8]> {
        let (start, quote) = (self.at, self.next_char());
        let (mut bytes, mut bad_escape) = (Vec::new(), None);
        loop {
            match self.next_char() {
                None => {
                    self.at = start + 1;
                    return self.unclosed(start, "this string is never closed");
                }
                Some('\\') => match self.escape() {
                    Ok(byte) => bytes.push(byte),
                    Err(error) => bad_escape = bad_escape.or(Some(error)),
                },
                next if next == quote => {
                    return bad_escape.map_or_else(|| Ok(&*self.arena.alloc_slice_copy(&bytes)), Err);
                }
                Some(character) => self.push_char(&mut bytes, character),
            }
        }
    }

    /// What follows a backslash. One that starts no escape stands for itself.
    fn escape(&mut self) -> Result<u8> {
        let (start, rest) = (self.at - 1, self.rest());
        let (length, byte) = match *rest.as_bytes() {
            [byte @ (b'"' | b'\'' | b'\\'), ..] => (1, Ok(byte)),
            [b'n', ..] => (1, Ok(b'\n')),
            [b'r', ..] => (1, Ok(b'\r')),
            [b't', ..] => (1, Ok(b'\t')),
            [b'0'..=b'9', b'0'..=b'9', b'0'..=b'9', ..] => (3, u8::from_str_radix(&rest[..3], 8)),
            [b'x', a, b, ..] if a.is_ascii_hexdigit() && b.is_ascii_hexdigit() => {
                (3, u8::from_str_radix(&rest[1..3], 16))
            }
            _ => (0, Ok(b'\\')),
        };
        self.at += length;
        byte.or_else(|_| self.fail(start, "an escape of three digits must be octal, and at most `\\377`"))
    }

    fn tag_name(&mut self) -> Option<Symbol> {
        let name = xml_name(self.rest());
        self.at += name.len();
        (!name.is_empty()).then(|| self.symbols.intern(name))
    }

    fn content(&mut self) -> Result<Token<'t>> {
        let start = self.at;
        if self.eat("{") {
            Ok(self.open_brace())
        } else if self.eat("</xml>") {
            self.mode = Mode::Code;
            Ok(Token::XmlClose)
        } else if self.eat("</") {
            match self.tag_name() {
                Some(name) if self.eat(">") => Ok(Token::TagClose(name)),
                _ => self.fail(start, "an end tag must have the form `</name>`"),
            }
        } else if self.eat("<") {
            let Some(name) = self.tag_name() else {
                return self.fail_with_fix(
                    start,
                    "this `<` starts no tag",
                    "write `&lt;` for the character",
                    "&lt;",
                );
            };
            self.mode = Mode::Tag;
            Ok(Token::TagOpen(name))
        } else {
            self.text()
        }
    }

    fn text(&mut self) -> Result<Token<'t>> {
        let mut bytes = Vec::new();
        while !self.rest().starts_with(['<', '{']) && !self.rest().starts_with("(*") && !self.sees_margin() {
            match self.next_char() {
                None => break,
                Some('&') => bytes.extend(self.entity()?.bytes()),
                Some(character) => self.push_char(&mut bytes, character),
            }
        }
        Ok(Token::Text(self.arena.alloc_slice_copy(&bytes)))
    }

    fn entity(&mut self) -> Result<String> {
        let start = self.at - 1;
        let name = self.take_while(|byte| byte.is_ascii_alphanumeric() || byte == b'#');
        if !self.eat(";") {
            self.at = start + 1;
            return self.fail_with_fix(
                start,
                "this `&` starts no character entity",
                "write `&amp;` for the character",
                "&amp;",
            );
        }
        let decoded = match name.strip_prefix('#') {
            Some(digits) => digits.parse().ok().and_then(char::from_u32).map(String::from),
            None => {
                let table = &html_escape::NAMED_ENTITIES;
                let found = table.binary_search_by_key(&name.as_bytes(), |entry| entry.0);
                found.ok().map(|index| table[index].1.to_owned())
            }
        };
        decoded.map_or_else(|| self.fail(start, format!("there is no character entity `&{name};`")), Ok)
    }

    fn tag(&mut self) -> Result<Token<'t>> {
        if let Some(name) = self.tag_name() {
            return Ok(Token::Lower(name));
        }
        match self.rest().as_bytes()[0] {
            b'0'..=b'9' => self.number(),
            b'"' => Ok(Token::Literal(Literal::String(self.quoted()?))),
            _ if self.eat("{") => Ok(self.open_brace()),
            _ if self.eat("=") => Ok(Token::Word(Word::Equal)),
            _ if self.eat("/") => Ok(Token::Word(Word::Slash)),
            _ if self.eat(">") => {
                self.mode = Mode::Content;
                Ok(Token::Word(Word::Greater))
            }
            b'<' => {
                self.mode = Mode::Content;
                let end = self.at;
                self.at = self.source.text[..end].trim_end().len();
                let error = self.fail_with_fix(self.at, "this tag lacks its `>`", "add `>`", ">");
                self.at = end;
                error
            }
            _ => self.stray("in a tag"),
        }
    }
}
