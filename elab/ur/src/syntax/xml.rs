//! XML, which expands to the library's `tag`, `join` and `cdata`, and the shorthands for CSS.

use rustc_hash::FxHashSet;
use signet_common::{Diagnostic, Edit, Span, Symbol};
use signet_kernel::syntax::Literal;

use super::Result;
use super::ast::{Arg, At, Con, Exp, ExpForm, Implicits, Library, Origin, Path, Qualifier};
use super::parser::{Parser, fail};
use super::token::{Token, Word};
use crate::codes;
use crate::text::capitalize;

/// The attributes of one element. The first four are arguments of `tag`, and not fields.
#[derive(Default)]
struct Attributes<'t> {
    class: Option<Exp<'t>>,
    dynamic_class: Option<Exp<'t>>,
    style: Option<Exp<'t>>,
    dynamic_style: Option<Exp<'t>>,
    id: Option<Exp<'t>>,
    /// All that start with `data-` or `aria-`.
    data: Option<Exp<'t>>,
    fields: Vec<(Con<'t>, Exp<'t>)>,
    names: FxHashSet<String>,
}

fn string_constant<'t>(exp: Exp<'t>) -> Option<&'t [u8]> {
    if let ExpForm::Literal(Literal::String(bytes)) = exp.form { Some(bytes) } else { None }
}

fn words(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty())
}

impl<'t> Parser<'_, 't> {
    pub fn xml(&mut self) -> Result<Exp<'t>> {
        let (start, is_empty) = (self.here(), self.peek() == Token::XmlEmpty);
        self.skip(1);
        if is_empty {
            return Ok(self.text(start, b""));
        }
        let outer = std::mem::take(&mut self.context.open_tags);
        let content = self.content()?;
        self.end_tag(start, "xml", Token::XmlClose)?;
        self.context.open_tags = outer;
        Ok(self.node(start, content.form))
    }

    fn end_tag(&mut self, start: Span, name: &str, wanted: Token) -> Result<()> {
        if self.peek() == wanted {
            self.skip(1);
            return Ok(());
        }
        Err(self.unclosed_element(start, name).into())
    }

    fn markup(&self, span: Span, function: Exp<'t>, args: &[Exp<'t>]) -> Exp<'t> {
        let args: Vec<_> = args.iter().map(|arg| Arg::Exp(arg)).collect();
        self.at(span, ExpForm::Markup(function, self.list(&args)))
    }

    fn text(&mut self, span: Span, bytes: &[u8]) -> Exp<'t> {
        let text = self.string(span, bytes);
        self.call(span, "cdata", &[text])
    }

    fn content(&mut self) -> Result<Exp<'t>> {
        let mut items = Vec::new();
        loop {
            let start = self.here();
            items.push(match self.peek() {
                Token::Text(bytes) => {
                    self.skip(1);
                    self.text(start, bytes)
                }
                Token::TagOpen(name) => self.nested(|this| this.element(name))?,
                _ if self.sees_splice() => {
                    let (value, txt) = (self.splice()?, self.library_path(Library::Top, "txt"));
                    let txt = self.at(value.span, ExpForm::Var(txt, Implicits::All));
                    self.apply(self.since(start), txt, &[Arg::Exp(value)])
                }
                Token::Word(Word::LBrace) => self.braced(1, Self::exp)?,
                _ => break,
            });
        }
        let Some(last) = items.pop() else { return Ok(self.text(self.here(), b"")) };
        Ok(items.into_iter().rfold(last, |rest, item| {
            let join = self.basis(item.span, "join");
            self.markup(item.span.to(rest.span), join, &[item, rest])
        }))
    }

    pub fn sees_splice(&self) -> bool {
        self.sees_all(&[Word::LBrace, Word::LBracket]) && self.word_at(2) != Some(Word::RBracket)
    }

    /// `{[e]}`
    pub fn splice(&mut self) -> Result<Exp<'t>> {
        self.braced(1, |this| {
            let opener = this.here();
            this.skip(1);
            let exp = this.exp()?;
            this.close(opener, Word::RBracket).map(|()| exp)
        })
    }

    fn element(&mut self, name: Symbol) -> Result<Exp<'t>> {
        let (start, written) = (self.here(), self.symbols.text(name).to_owned());
        self.skip(1);
        if written == "xml" && self.sees(Word::Greater) {
            let error =
                Diagnostic::new(codes::BAD_XML, self.since(start), "`<xml>` cannot be directly inside XML");
            return Err(error.help("is a `{` or an `</xml>` missing before it?").into());
        }
        let variable = match written.as_str() {
            "table" => "tabl".into(),
            "url" => "url_".into(),
            other => other.replace("datetime-local", "datetime_local"),
        };
        let path = match self.is_2008() {
            true => self.library_path(Library::Basis, &variable),
            false => Path::local(self.symbols.intern(&variable)),
        };
        let mut args = Vec::new();
        while self.sees(Word::LBrace) {
            args.push(Arg::Con(self.braced(1, Self::con)?));
        }
        let head = self.apply(start, self.at(start, ExpForm::Tag(path)), &args);
        let attributes = self.attributes(path.name)?;
        let content = if self.eat(Word::Slash) {
            self.expect(Word::Greater)?;
            self.no_content(start, &written)
        } else {
            self.expect(Word::Greater)?;
            let start_tag = self.since(start);
            self.context.open_tags.push(name);
            let content = self.content()?;
            self.context.open_tags.pop();
            self.end_tag(start_tag, &written, Token::TagClose(name))?;
            match written.as_str() {
                "form" => return self.form(start, &attributes, content),
                "subform" | "subforms" | "entry" => {
                    return Ok(self.markup(self.since(start), head, &[content]));
                }
                _ => content,
            }
        };
        let mut args = Vec::new();
        if !self.is_2008() {
            args.push(attributes.class.unwrap_or_else(|| self.basis(start, "null")));
            args.push(self.optional(start, attributes.dynamic_class));
            args.push(attributes.style.unwrap_or_else(|| self.basis(start, "noStyle")));
            args.push(self.optional(start, attributes.dynamic_style));
        }
        let mut fields = attributes.fields;
        fields.splice(..0, attributes.data.map(|data| (self.name(data.span, "Data"), data)));
        args.push(self.at(start, ExpForm::Record(self.list(&fields))));
        args.push(self.apply(start, head, &[Arg::Exp(self.at(start, ExpForm::Record(&[])))]));
        args.push(content);
        let tag = self.basis(start, "tag");
        Ok(self.markup(self.since(start), tag, &args))
    }

    /// These two tags use a form's fields themselves, so their content must be said to use none.
    fn no_content(&mut self, span: Span, tag: &str) -> Exp<'t> {
        if self.is_2008() || !matches!(tag, "submit" | "dyn") {
            return self.text(span, b"");
        }
        let cdata = self.basis_with(span, "cdata", Implicits::Kinds);
        let args =
            [Arg::Con(self.omitted(span)), Arg::Con(self.row(span, &[])), Arg::Exp(self.string(span, b""))];
        self.apply(span, cdata, &args)
    }

    fn optional(&mut self, span: Span, value: Option<Exp<'t>>) -> Exp<'t> {
        match value {
            Some(value) => self.call(value.span, "Some", &[value]),
            None => self.basis(span, "None"),
        }
    }

    fn form(&mut self, start: Span, attributes: &Attributes<'t>, content: Exp<'t>) -> Result<Exp<'t>> {
        if let Some(class) = attributes.dynamic_class {
            return fail(codes::BAD_XML, class.span, "`<form>` has no `dynClass` attribute");
        }
        let form = self.library_path(Library::Basis, "form");
        let form = self.at(start, ExpForm::Tag(form));
        let args = [self.optional(start, attributes.id), self.optional(start, attributes.class), content];
        Ok(self.markup(self.since(start), form, &args[if self.is_2008() { 2 } else { 0 }..]))
    }

    fn attributes(&mut self, tag: Symbol) -> Result<Attributes<'t>> {
        let mut attributes = Attributes::default();
        while let Token::Lower(name) = self.peek() {
            let (here, name) = (self.here(), self.symbols.text(name).to_owned());
            self.skip(1);
            let value = match (self.eat(Word::Equal), self.here(), self.peek()) {
                (false, ..) => self.basis(here, "True"),
                (true, span, Token::Literal(literal)) => {
                    self.skip(1);
                    self.at(span, ExpForm::Literal(literal))
                }
                (true, span, Token::Lower(name)) => {
                    let value = format!("{{{}}}", self.symbols.text(name));
                    let error = self.unexpected("a constant, or an expression in braces");
                    return Err(error.fix("put it in braces", [Edit::replace(span, value)]).into());
                }
                (true, ..) => self.braced(1, Self::exp)?,
            };
            if self.is_2008() {
                attributes.fields.push((self.name(here, &capitalize(&name)), value));
            } else {
                self.attribute(&mut attributes, tag, At { span: here, form: &name }, value)?;
            }
        }
        Ok(attributes)
    }

    fn attribute(
        &mut self,
        all: &mut Attributes<'t>,
        tag: Symbol,
        name: At<&str>,
        value: Exp<'t>,
    ) -> Result<()> {
        let (At { span: here, form: name }, origin) = (name, Origin::Attribute { tag, name: name.span });
        let repeated =
            || fail(codes::BAD_XML, here, format!("this element already has the attribute `{name}`"));
        let (slot, value) = match (name, string_constant(value)) {
            ("class", Some(text)) => (&mut all.class, self.classes(value.span, text)),
            ("class", None) => (&mut all.class, value),
            ("style", Some(text)) => (&mut all.style, self.style(value.span, text)?),
            ("style", None) => (&mut all.style, value),
            ("dynClass", _) => (&mut all.dynamic_class, value),
            ("dynStyle", _) => (&mut all.dynamic_style, value),
            _ => {
                return if self.ordinary_attribute(all, origin, At { span: here, form: name }, value)
                    || self.symbols.text(tag) == "form"
                {
                    Ok(())
                } else {
                    repeated()
                };
            }
        };
        slot.replace(self.derived(origin, value)).map_or(Ok(()), |_| repeated())
    }

    /// Says whether the element had no such attribute yet.
    fn ordinary_attribute(
        &mut self,
        all: &mut Attributes<'t>,
        origin: Origin<'t>,
        At { span: here, form: name }: At<&str>,
        value: Exp<'t>,
    ) -> bool {
        if let Some((kind @ ("data" | "aria"), key)) = name.split_once('-') {
            let args = [
                self.basis(here, &format!("{kind}_kind")),
                self.string(here, key.as_bytes()),
                self.derived(origin, value),
            ];
            let data = self.call(here, "data_attr", &args);
            all.data = Some(all.data.map_or(data, |earlier| self.call(here, "data_attrs", &[earlier, data])));
            return true;
        }
        let field = match name {
            "type" => "Typ".into(),
            "name" => "Nam".into(),
            _ => capitalize(&name.replace('-', "_")),
        };
        let value = match (field.as_str(), value.form) {
            ("Href" | "Src", ExpForm::Literal(_)) => self.call(value.span, "bless", &[value]),
            ("Nam", ExpForm::Literal(_)) => self.call(value.span, "blessMeta", &[value]),
            _ => value,
        };
        all.id = if field == "Id" { Some(self.derived(origin, value)) } else { all.id };
        all.fields.push((self.name(here, &field), value));
        all.names.insert(field)
    }

    /// Expands `CLASS "…"` and `STYLE "…"`.
    pub fn css_shorthand(&mut self, function: Exp<'t>, args: &[Arg<'t>]) -> Result<Option<Exp<'t>>> {
        let (ExpForm::Var(Path { qualifier: Qualifier::Modules([]), name }, _), &[Arg::Exp(arg)]) =
            (function.form, args)
        else {
            return Ok(None);
        };
        let &At { span, form: ExpForm::Literal(Literal::String(text)) } = arg else { return Ok(None) };
        match self.symbols.text(name) {
            "CLASS" => Ok(Some(self.classes(span, text))),
            "STYLE" => self.style(span, text).map(Some),
            _ => Ok(None),
        }
    }

    /// Where a word of the string at `span` is written, or else the whole string.
    fn word_in(&self, span: Span, word: &[u8]) -> Span {
        let (text, mut start) = (self.source.at(span), span.start);
        for part in text.split([' ', '\t', '\n', '"']) {
            if part.as_bytes() == word {
                return Span { start, end: start + word.len() as u32 };
            }
            start += part.len() as u32 + 1;
        }
        span
    }

    /// Each word names a `style` in scope.
    fn classes(&mut self, span: Span, text: &[u8]) -> Exp<'t> {
        let mut all = None;
        for word in words(text) {
            let name = if word == b"table" { "tabl".into() } else { String::from_utf8_lossy(word) };
            let path = Path::local(self.symbols.intern(&name.replace('-', "_")));
            let class = self.at(self.word_in(span, word), ExpForm::Var(path, Implicits::All));
            all = Some(all.map_or(class, |earlier| self.call(span, "classes", &[earlier, class])));
        }
        all.unwrap_or_else(|| self.basis(span, "null"))
    }

    fn style(&mut self, span: Span, text: &[u8]) -> Result<Exp<'t>> {
        let mut style = self.basis(span, "noStyle");
        for written in text.split(|&byte| byte == b';').filter(|part| !part.trim_ascii().is_empty()) {
            let Some(colon) = written.iter().position(|&byte| byte == b':') else {
                return fail(
                    codes::BAD_XML,
                    span,
                    "each part of a style must have the form `property: value`",
                );
            };
            let name = self.string(span, written[..colon].trim_ascii());
            let mut property = self.call(span, "property", &[name]);
            for word in words(&written[colon + 1..]) {
                let value = self.css_value(span, word);
                property = self.call(span, "value", &[property, value]);
            }
            style = self.call(span, "oneProperty", &[style, property]);
        }
        Ok(style)
    }

    fn css_value(&mut self, span: Span, word: &[u8]) -> Exp<'t> {
        let url = match word.strip_prefix(b"url(").and_then(|rest| rest.strip_suffix(b")")) {
            Some([b'"', url @ .., b'"'] | [b'\'', url @ .., b'\''] | url) => url,
            None => return self.call(span, "atom", &[self.string(span, word)]),
        };
        let url = self.call(span, "bless", &[self.string(span, url)]);
        self.call(span, "css_url", &[url])
    }
}
