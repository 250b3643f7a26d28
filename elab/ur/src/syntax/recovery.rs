//! Sequences of declarations, and how parsing goes on after a syntax error in one of them.

use signet_common::{Diagnostic, Edit, Span};
use signet_kernel::syntax::Label;

use super::Result;
use super::ast::{At, Binding, Gap};
use super::parser::Parser;
use super::token::{Token, Word};
use crate::codes;

/// How a token changes the number of `end`s that are awaited.
pub fn block_depth(token: Token) -> isize {
    match token {
        Token::Word(Word::Let | Word::Struct | Word::Sig) => 1,
        Token::Word(Word::End) => -1,
        _ => 0,
    }
}

/// The names that the tokens of a declaration seem to bind. Those inside its blocks are local.
fn declared_names(tokens: &[At<Token>], is_balanced: bool) -> Vec<Label> {
    use Word::{
        And, Bar, Class, Con, Datatype, Equal, Functor, LBrace, RBrace, Rec, Signature, Structure, Type, Val,
    };
    let (mut names, mut depth, mut braces, mut keyword, mut in_pattern) = (Vec::new(), 0, 0, Val, false);
    for pair in tokens.windows(2) {
        depth += block_depth(pair[0].form);
        let previous = if let Token::Word(word) = pair[0].form { Some(word) } else { None };
        if depth > 0 && is_balanced {
            continue;
        } else if let Some(word) = previous.filter(|word| word.starts_declaration()) {
            (keyword, in_pattern) = (word, word == Val && !matches!(pair[1].form, Token::Lower(_)));
        }
        braces += isize::from(previous == Some(LBrace)) - isize::from(previous == Some(RBrace));
        in_pattern &= previous != Some(Equal) || braces > 0;
        let is_first = previous.is_some_and(|word| word.starts_declaration() || matches!(word, And | Rec));
        names.extend(match (pair[1].form, keyword) {
            (Token::Upper(name), Datatype) if matches!(previous, Some(Equal | Bar)) => {
                Some(Label::Value(name))
            }
            (Token::Upper(name), Structure | Functor) if is_first => Some(Label::Structure(name)),
            (Token::Upper(name), Signature) if is_first => Some(Label::Signature(name)),
            (Token::Lower(name), Con | Type | Class | Datatype) if is_first => Some(Label::Type(name)),
            (Token::Lower(name), _) if is_first || in_pattern => Some(Label::Value(name)),
            _ => None,
        });
    }
    names
}

impl<'t> Parser<'_, 't> {
    /// Declarations or specifications, up to the `end` of the block that starts at `opener`, or else to the end
    /// of the file. `item` gives nothing if none comes next.
    pub fn many<T: Copy>(
        &mut self,
        opener: Option<Span>,
        noun: &str,
        item: fn(&mut Self) -> Result<Option<T>>,
        gap: fn(Gap<'t>) -> T,
    ) -> &'t [At<T>] {
        let (mut items, mut previous): (Vec<At<T>>, _) = (Vec::new(), None);
        let context = self.context.clone();
        while self.peek() != Token::End && !opener.is_some_and(|opener| self.sees_end_of(opener, &items)) {
            let (mut first, start) = (self.position, self.here());
            let mut error = match item(self) {
                Ok(Some(form)) if self.sees_boundary() => {
                    items.push(At { span: self.since(start), form });
                    previous = Some(first);
                    continue;
                }
                Ok(_) => self.unexpected(noun),
                Err(error) => *error,
            };
            // A keyword in the middle of a line was most likely meant as part of the declaration before it.
            if let Some(earlier) = previous.take().filter(|_| self.source.leading(start).is_none())
                && self.position <= first + 1
            {
                if self.position > first {
                    error = self.reserved_word(start);
                }
                items.pop();
                first = earlier;
            }
            self.context = context.clone();
            self.report(error);
            self.skip_declaration(first, opener.is_some());
            items.push(At { span: self.since(self.tokens[first].span), form: gap(self.gap(first)) });
        }
        self.list(&items)
    }

    /// A binding of a `let`. One that has an error is a gap, if the layout shows beyond doubt where it ends.
    pub fn local_binding(&mut self) -> Result<Option<Binding<'t>>> {
        let (first, context) = (self.position, self.context.clone());
        let error = match self.binding() {
            Err(error) if self.is_balanced => error,
            parsed => return parsed,
        };
        let column = self.source.column(self.tokens[first].span);
        let mut depth: isize =
            self.tokens[first..self.position].iter().map(|token| block_depth(token.form)).sum();
        let is_outside = |token: &At<Token>| {
            let starts_line = self.source.leading(token.span).is_some_and(|own| own <= column);
            depth += block_depth(token.form);
            depth < 0
                || depth == 0
                    && starts_line
                    && matches!(token.form, Token::Word(word) if word == Word::In || word.starts_declaration())
        };
        let Some(count) = self.tokens[self.position..].iter().position(is_outside) else { return Err(error) };
        let next = self.tokens[self.position + count];
        let is_sibling = matches!(next.form, Token::Word(Word::Val | Word::Fun))
            && self.source.leading(next.span) == Some(column);
        if !is_sibling && next.form != Token::Word(Word::In) {
            return Err(error);
        }
        self.skip(count);
        self.context = context;
        self.report(*error);
        Ok(Some(Binding::Gap(self.gap(first))))
    }

    /// Whether a declaration may end here. ML's `;` after one is reported and skipped.
    fn sees_boundary(&mut self) -> bool {
        if self.sees(Word::Semicolon) && self.sees_closer_at(1) {
            self.stray_semicolon();
        }
        self.peek() == Token::End
            || self.word_at(0).is_some_and(|word| word.starts_declaration() || word == Word::End)
    }

    /// Whether the items of a block stop here: at `end`, or where the indentation shows that it is missing.
    pub fn sees_end_of<T>(&self, opener: Span, items: &[At<T>]) -> bool {
        self.sees(Word::End)
            || self.missing_ends > 0
                && items.first().is_some_and(|first| {
                    let outer = self.source.indent(opener);
                    self.source.column(first.span) > outer
                        && self.source.leading(self.here()).is_some_and(|column| column <= outer)
                })
    }

    /// Reads the `end` of the block that starts at `opener`. If the file lacks one and it clearly belongs
    /// here, that is reported and parsing goes on as if it were there.
    pub fn end(&mut self, opener: Span) -> Result<()> {
        let is_outdented =
            || self.source.leading(self.here()).is_some_and(|column| column < self.source.indent(opener));
        let is_missing = self.missing_ends > 0
            && if self.sees(Word::End) { is_outdented() } else { self.sees_closer_at(0) };
        if !is_missing {
            return self.expect(Word::End);
        }
        let (last, keyword) = (self.last(), self.source.at(opener));
        let error = Diagnostic::new(codes::SYNTAX, opener, format!("this `{keyword}` has no `end`"));
        self.missing_ends -= 1;
        // An earlier error may have taken the `end` with it.
        if self.errors.last().is_none_or(|earlier| earlier.span.start <= opener.start) {
            self.report(
                error.label(last, "it seems to end here").fix("add `end`", [Edit::after(last, " end")]),
            );
        }
        Ok(())
    }

    /// Moves past the declaration that starts at token `first` and has an error here. The next one is the first
    /// that starts a line no further to the right.
    fn skip_declaration(&mut self, first: usize, is_nested: bool) {
        let column = self.source.column(self.tokens[first].span);
        self.skip(usize::from(self.position == first));
        let mut depth: isize =
            self.tokens[first..self.position].iter().map(|token| block_depth(token.form)).sum();
        while self.peek() != Token::End {
            let starts_left_of = |limit| self.source.leading(self.here()).is_some_and(|own| own < limit);
            let stops = match self.word_at(0) {
                Some(Word::End) => {
                    is_nested && if self.is_balanced { depth <= 0 } else { starts_left_of(column) }
                }
                Some(word) => {
                    word.starts_declaration()
                        && (depth <= 0 || !self.is_balanced)
                        && starts_left_of(column + 1)
                }
                None => false,
            };
            if stops {
                break;
            }
            depth += block_depth(self.peek());
            self.skip(1);
        }
        if !self.is_balanced {
            self.missing_ends -= depth;
        }
    }

    fn gap(&self, first: usize) -> Gap<'t> {
        use Word::{Constraint, End, Export, Include, Index, Open, Policy, Task};
        let tokens = &self.tokens[first..self.position];
        let names = declared_names(tokens, self.is_balanced);
        let may_be_nameless =
            matches!(tokens[0].form, Token::Word(Constraint | Export | Index | Policy | Task | End));
        let swallows_file = self.peek() == Token::End
            && matches!(tokens[tokens.len() - 1].form, Token::Error(_) | Token::Text(_));
        let hides_names = names.is_empty() && !may_be_nameless
            || swallows_file
            || matches!(tokens[0].form, Token::Word(Open | Include));
        Gap { names: self.list(&names), hides_names }
    }
}
