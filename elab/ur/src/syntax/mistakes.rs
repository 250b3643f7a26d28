//! Words for syntax errors. Where a slip is easy to recognize, the message says what was probably meant.

use signet_common::{Diagnostic, Edit, Span};
use signet_kernel::syntax::Literal;

use super::parser::Parser;
use super::token::{Token, Word};
use crate::text::capitalize;
use crate::{Dialect, codes};

/// Tags that have no content in HTML or in Ur/Web's library.
#[rustfmt::skip]
const EMPTY_TAGS: [&str; 16] = [
    "br", "hr", "img", "link", "meta", "textbox", "password", "checkbox", "hidden", "submit", "upload", "dyn",
    "active", "ctextbox", "ccheckbox", "radioOption",
];

fn syntax(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(codes::SYNTAX, span, message)
}

impl Parser<'_, '_> {
    /// Reports an error, unless the same mistake has been reported.
    pub fn report(&mut self, error: Diagnostic) {
        let text = self.source.at(error.span);
        let is_name = Word::reserved(text, self.dialect).is_some_and(Word::may_be_meant_as_name);
        let is_repeated = self.errors.last().is_some_and(|last| last.span == error.span)
            || is_name && self.source.leading(error.span).is_none() && !self.misused.insert(text)
            || text == "end" && !self.is_balanced && !self.errors.is_empty();
        if !is_repeated {
            self.errors.push(self.explain_prime(error));
        }
    }

    /// Adds a hint to an error at what ML takes for a type variable, and Ur for the start of a string.
    fn explain_prime(&self, error: Diagnostic) -> Diagnostic {
        let rest = self.source.at(error.span.to(self.tokens[self.tokens.len() - 1].span));
        let Some(rest) = rest.strip_prefix('\'') else { return error };
        let after = rest.trim_start_matches(|next: char| next.is_ascii_alphanumeric());
        if rest.starts_with(|first: char| first.is_ascii_lowercase()) && !after.starts_with('\'') {
            error.help(
                "`'` starts a string; a type parameter has no prime, and is bound as in `fun f [a] (x : a)`",
            )
        } else {
            error
        }
    }

    fn found(&self) -> String {
        match self.peek() {
            Token::Word(word) if word.text().starts_with(char::is_alphabetic) => {
                format!("the reserved word `{}`", word.text())
            }
            Token::Word(word) => format!("`{}`", word.text()),
            Token::Lower(name) | Token::Upper(name) => format!("`{}`", self.symbols.text(name)),
            Token::Literal(_) => "a constant".into(),
            Token::Backtick => "a backquote".into(),
            Token::XmlOpen | Token::XmlEmpty => "`<xml>`".into(),
            Token::XmlClose => "`</xml>`".into(),
            Token::TagOpen(name) => format!("`<{}>`", self.symbols.text(name)),
            Token::TagClose(name) => format!("`</{}>`", self.symbols.text(name)),
            Token::Text(_) | Token::Error(_) => "text".into(),
            Token::End => "the end of the file".into(),
        }
    }

    /// Whether the next token starts another declaration on a line of its own, or ends the file.
    fn sees_next_declaration(&self) -> bool {
        self.peek() == Token::End
            || self.word_at(0).is_some_and(Word::starts_declaration)
                && self.source.leading(self.here()).is_some()
    }

    /// Whether the token that comes `ahead` can only follow a whole expression.
    pub fn sees_closer_at(&self, ahead: usize) -> bool {
        use Word::{And, End, In, RBrace, RParen};
        self.peek_at(ahead) == Token::End
            || self.word_at(ahead).is_some_and(|word| {
                word.starts_declaration() || matches!(word, And | End | In | RParen | RBrace)
            })
    }

    /// The error that `what` does not come next.
    pub fn unexpected(&self, what: &str) -> Diagnostic {
        if let Token::Error(index) = self.peek() {
            return self.bad_tokens[index].clone();
        }
        let (here, last) = (self.here(), self.last());
        if self.position > 0 && self.sees_next_declaration() && !what.starts_with("a spec") {
            let error = syntax(last, format!("expected {what} after this, but found {}", self.found()));
            return if self.peek() == Token::End {
                error
            } else {
                error.label(here, "the next declaration starts here")
            };
        }
        self.advise(syntax(here, format!("expected {what}, but found {}", self.found())), what)
    }

    fn advise(&self, error: Diagnostic, what: &str) -> Diagnostic {
        let (here, last) = (self.here(), self.last());
        let (text, previous) = (self.source.at(here), self.source.at(last));
        let replace = |error: Diagnostic, span, advice: &str, text: &str| {
            error.fix(advice, [Edit::replace(span, text)])
        };
        let upper = text.to_ascii_uppercase();
        match (what, self.peek()) {
            _ if self.context.in_sql
                && upper != text
                && Word::reserved(&upper, Dialect::Current).is_some() =>
            {
                replace(error, here, "the keywords of SQL are written in capitals", &upper)
            }
            (_, Token::Word(Word::Equal)) if previous == "=" && last.end == here.start => {
                replace(error, last.to(here), "equality is written `=`", "=")
            }
            ("`=>`", Token::Word(Word::Arrow | Word::Equal)) => replace(error, here, "write `=>`", "=>"),
            ("`:`", Token::Word(Word::Explicit)) => {
                replace(error, here, "a type follows `:`, and a kind `::`", ":")
            }
            ("`WHERE`", Token::Word(Word::RParen)) => {
                error.fix("to change every row, write `WHERE TRUE`", [Edit::before(here, " WHERE TRUE")])
            }
            ("a capitalized name", Token::Lower(_)) => {
                replace(error, here, "start it with a capital", &capitalize(text))
            }
            ("an SQL expression", Token::Lower(_)) => {
                replace(error, here, "to use a value in SQL, write `{[…]}`", &format!("{{[{text}]}}"))
            }
            ("`else`", _) => {
                error.help("every `if` has an `else`; a statement that does nothing is `return ()`")
            }
            ("an expression", Token::Word(Word::If | Word::Case | Word::Fn)) => {
                error.help(format!("put the whole `{text}` in parentheses"))
            }
            ("`]`", Token::Word(Word::Comma)) => error.help("a list is written `a :: b :: []`"),
            ("a type or another constructor", Token::Literal(Literal::Int(_))) if previous == "[" => {
                error.help("a list is written `a :: b :: []`")
            }
            ("a declaration", Token::Word(Word::Bar)) => {
                error.help("a function has one clause; to match its argument, use `case`")
            }
            ("a declaration", Token::Word(Word::End)) => {
                error.help("no `let`, `struct` or `sig` is open here")
            }
            ("a specification", Token::Word(Word::Fun)) => {
                error.help("a function is specified as `val f : a -> b`")
            }
            (_, Token::Word(word)) if word.may_be_meant_as_name() => {
                error.help("if it is meant as a name, choose another")
            }
            _ => error,
        }
    }

    pub fn reserved_word(&self, span: Span) -> Diagnostic {
        syntax(span, format!("`{}` is a reserved word, so it cannot be a name", self.source.at(span)))
    }

    /// The error that the bracket at `opener` is not closed by `closer` here.
    pub fn unclosed(&self, opener: Span, closer: &str) -> Diagnostic {
        let (last, bracket) = (self.last(), self.source.at(opener));
        if self.sees_next_declaration() || matches!(self.word_at(0), Some(Word::End | Word::In)) {
            let error = syntax(opener, format!("this `{bracket}` is never closed"));
            return error.fix(format!("add `{closer}`"), [Edit::after(last, closer)]);
        }
        match self.peek() {
            Token::Error(_) => self.unexpected(closer),
            _ => self.unexpected(&format!("`{closer}`")).label(opener, format!("to close this `{bracket}`")),
        }
    }

    /// The error that the element `name`, whose start tag is `tag`, does not end here.
    pub fn unclosed_element(&self, tag: Span, name: &str) -> Diagnostic {
        let (here, closer) = (self.here(), format!("</{name}>"));
        let closes_another = match self.peek() {
            Token::TagClose(other) => self.context.open_tags.contains(&other),
            Token::XmlClose => true,
            Token::Error(_) => return self.unexpected(&closer),
            _ => {
                let error = Diagnostic::new(codes::BAD_XML, tag, format!("this `<{name}>` is never closed"));
                return error.help(format!("add `{closer}`"));
            }
        };
        if !closes_another {
            let message = format!("expected `{closer}`, but found {}", self.found());
            return Diagnostic::new(codes::BAD_XML, here, message).label(tag, "the element starts here");
        }
        if EMPTY_TAGS.contains(&name) {
            let error = Diagnostic::new(codes::BAD_XML, tag, format!("this `<{name}>` is never closed"));
            let bracket = Span { start: tag.end - 1, ..tag };
            return error.fix("an element without content ends in `/>`", [Edit::before(bracket, "/")]);
        }
        let error =
            Diagnostic::new(codes::BAD_XML, here, format!("expected `{closer}`, but found {}", self.found()));
        let error = error.label(tag, "this element is still open");
        match self.outdented_after(tag) {
            Some(place) => error
                .label(place, "by the indentation, it ends before this")
                .fix(format!("add `{closer}`"), [Edit::before(place, closer)]),
            None => error.fix(format!("add `{closer}`"), [Edit::before(here, closer)]),
        }
    }

    /// The first child of the element at `tag` that is not indented as one, if some before it are.
    fn outdented_after(&self, tag: Span) -> Option<Span> {
        let (column, mut depth, mut has_children) = (self.source.leading(tag)?, 0, false);
        let first = self.tokens.partition_point(|token| token.span.start < tag.end);
        for (position, token) in self.tokens[..self.position].iter().enumerate().skip(first) {
            match self
                .source
                .leading(token.span)
                .filter(|_| depth == 0 && !matches!(token.form, Token::Text(_)))
            {
                Some(own) if own <= column => return has_children.then_some(token.span),
                own => has_children |= own.is_some(),
            }
            depth += match token.form {
                Token::TagOpen(_) => 1,
                Token::TagClose(_) => -1,
                Token::Word(Word::Slash) if self.tokens[position + 1].form == Token::Word(Word::Greater) => {
                    -1
                }
                other => other.bracket_depth(),
            };
        }
        None
    }

    /// Reports and skips a `;` that nothing follows.
    pub fn stray_semicolon(&mut self) {
        let here = self.here();
        let error = syntax(here, "nothing follows this `;`, which only separates the statements of a block");
        self.report(error.fix("remove it", [Edit::delete(here)]));
        self.skip(1);
    }

    /// The error that a statement lacks its `;`, if the one that starts at token `first` has run on into a line
    /// that is indented as another.
    pub fn run_on_statement(&self, first: usize) -> Option<Diagnostic> {
        let (start, mut depth) = (self.tokens[first].span, 0);
        let column = self.source.column(start);
        let last = self.position - usize::from(self.sees_closer_at(0));
        let next = (first + 1..=last).find(|&position| {
            depth += self.tokens[position - 1].form.bracket_depth();
            depth == 0 && self.source.leading(self.tokens[position].span).is_some_and(|own| own <= column)
        })?;
        let end = self.tokens[next - 1].span;
        let error = syntax(start.to(end), "this statement lacks its `;`");
        Some(
            error
                .label(self.tokens[next].span, "so this is read as an argument")
                .fix("add `;`", [Edit::after(end, ";")]),
        )
    }

    /// The error that no `;` follows `x <- e`, which starts at token `first`.
    pub fn unfinished_bind(&self, first: usize) -> Diagnostic {
        let statement = self.since(self.tokens[first].span);
        match self.run_on_statement(first) {
            Some(error) => error,
            None if self.sees_closer_at(0) => syntax(statement, "a block cannot end with `<-`")
                .help("follow it with `;` and the rest of the block, such as `return x`"),
            None if matches!(self.peek(), Token::Error(_)) => self.unexpected("`;`"),
            None => self
                .unexpected("`;`")
                .help("what follows `<-` is one application; put anything else in parentheses"),
        }
    }
}
