//! The tokens of a `.cm` file.

use signet_common::{Diagnostic, Span};

use crate::project::text::{Cursor, Read, is_alphanumeric, is_blank, quote};
use crate::project::{Namespace, codes};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A keyword, a name, or a path in CM's own syntax.
    Word,
    /// A path in quotes, in the syntax of the operating system.
    String,
    /// `(`, `)` or `:`, and an operator in a condition.
    Mark,
    /// `#if` and its kin. The tokens of its line follow, and then an `EndOfLine`.
    Directive,
    EndOfLine,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub text: String,
    pub span: Span,
}

/// Longer operators come before their prefixes.
const OPERATORS: [&str; 19] =
    ["&&", "||", "==", "!=", "<>", "<=", ">=", "<", ">", "=", "!", "~", "+", "-", "*", "/", "%", "(", ")"];

pub fn tokenize(cursor: &mut Cursor) -> Read<Vec<Token>> {
    let mut tokens: Vec<Token> = Vec::new();
    loop {
        cursor.skip_blanks()?;
        let start = cursor.at;
        let (kind, text) = if cursor.rest().is_empty() {
            return Ok(tokens);
        } else if cursor.eat("#") {
            directive(cursor, start, &mut tokens)?;
            continue;
        } else if let Some(text) = cursor.string()? {
            (Kind::String, text)
        } else if let Some(mark) = ["(", ")", ":"].into_iter().find(|mark| cursor.eat(mark)) {
            (Kind::Mark, mark.to_owned())
        } else if tokens
            .last()
            .is_some_and(|last| last.kind == Kind::Word && Namespace::of(&last.text).is_some())
            && cursor.rest().starts_with(is_alphanumeric)
        {
            (Kind::Word, cursor.take_while(is_alphanumeric).to_owned())
        } else {
            (Kind::Word, cursor.take_while(|next| !is_blank(next) && !"():\"".contains(next)).to_owned())
        };
        tokens.push(Token { kind, text, span: cursor.since(start) });
    }
}

/// The rest of a line that starts with `#`.
fn directive(cursor: &mut Cursor, start: usize, tokens: &mut Vec<Token>) -> Read<()> {
    let in_line = |next| is_blank(next) && next != '\n';
    cursor.take_while(in_line);
    let name = cursor.take_while(is_alphanumeric).to_owned();
    let verbatim = name == "error" || name == "line";
    tokens.push(Token { kind: Kind::Directive, text: name, span: cursor.since(start) });
    loop {
        cursor.take_while(in_line);
        let start = cursor.at;
        let (kind, text) = if cursor.rest().is_empty() || cursor.rest().starts_with('\n') {
            tokens.push(Token { kind: Kind::EndOfLine, text: String::new(), span: cursor.since(start) });
            return Ok(());
        } else if verbatim {
            (Kind::String, cursor.take_while(|next| next != '\n').trim_end().to_owned())
        } else if cursor.eat("\\\n") || cursor.skip_comment()? {
            continue;
        } else if let Some(operator) = OPERATORS.into_iter().find(|operator| cursor.eat(operator)) {
            (Kind::Mark, operator.to_owned())
        } else if cursor.rest().starts_with(is_alphanumeric) {
            (Kind::Word, cursor.take_while(is_alphanumeric).to_owned())
        } else {
            (Kind::String, cursor.take_while(|next| !is_blank(next)).to_owned())
        };
        tokens.push(Token { kind, text, span: cursor.since(start) });
    }
}

/// Tokens that are being parsed.
pub struct Tokens<'t> {
    pub rest: &'t [Token],
    /// Where they end.
    pub end: Span,
}

impl<'t> Tokens<'t> {
    pub fn span(&self) -> Span {
        self.rest.first().map_or(self.end, |token| token.span)
    }

    pub fn take_if(&mut self, wanted: impl FnOnce(&Token) -> bool) -> Option<&'t Token> {
        self.rest.first().is_some_and(wanted).then(|| self.rest.split_off_first()).flatten()
    }

    pub fn at(&self, text: &str) -> bool {
        self.rest.first().is_some_and(|token| token.is(text))
    }

    pub fn eat(&mut self, text: &str) -> bool {
        self.take_if(|token| token.is(text)).is_some()
    }

    pub fn eat_keyword(&mut self, keyword: &str) -> bool {
        self.take_if(|token| token.is_keyword(keyword)).is_some()
    }

    pub fn expect(&mut self, text: &str) -> Read<()> {
        if self.eat(text) { Ok(()) } else { Err(self.expected(&quote(text))) }
    }

    pub fn word(&mut self, what: &str) -> Read<&'t Token> {
        self.take_if(|token| token.kind == Kind::Word).ok_or_else(|| self.expected(what))
    }

    pub fn path(&mut self) -> Read<&'t Token> {
        self.take_if(|token| matches!(token.kind, Kind::Word | Kind::String))
            .ok_or_else(|| self.expected("a file"))
    }

    /// `structure A` or the like, if that comes next.
    pub fn module_name(&mut self) -> Read<Option<(Namespace, &'t Token)>> {
        let keyword = self.rest.first().filter(|token| token.kind == Kind::Word);
        let Some(namespace) = keyword.and_then(|token| Namespace::of(&token.text)) else { return Ok(None) };
        self.rest.split_off_first();
        let name = self
            .take_if(|token| token.kind == Kind::Word && crate::project::text::is_identifier(&token.text));
        Ok(Some((namespace, name.ok_or_else(|| self.expected("an identifier"))?)))
    }

    /// What stands between parentheses, if they come next.
    pub fn parenthesized(&mut self) -> Read<&'t [Token]> {
        if !self.eat("(") {
            return Ok(&[]);
        }
        let mut depth = 1;
        let length = self.rest.iter().position(|token| {
            depth += i32::from(token.is("(")) - i32::from(token.is(")"));
            depth == 0
        });
        let inside;
        (inside, self.rest) = self.rest.split_at(length.unwrap_or(self.rest.len()));
        self.expect(")").map(|()| inside)
    }

    pub fn expected(&self, what: &str) -> Box<Diagnostic> {
        let found = match self.rest.first() {
            Some(token) if token.kind == Kind::EndOfLine => "the end of the line".to_owned(),
            Some(token) if token.kind == Kind::Directive => quote(&format!("#{}", token.text)),
            Some(token) => quote(&token.text),
            None => "nothing more".to_owned(),
        };
        Box::new(Diagnostic::new(codes::SYNTAX, self.span(), format!("expected {what}, found {found}")))
    }
}

impl Token {
    pub fn is(&self, text: &str) -> bool {
        matches!(self.kind, Kind::Word | Kind::Mark) && self.text == text
    }

    /// CM's own keywords may be capitalized.
    pub fn is_keyword(&self, keyword: &str) -> bool {
        self.kind == Kind::Word && self.text.eq_ignore_ascii_case(keyword)
    }
}
