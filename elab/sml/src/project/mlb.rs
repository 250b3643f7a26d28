//! ML Basis files, as "Formal Specification of the ML Basis system" and MLton define them. A file's
//! members are loaded as they are met, since how a source parses depends on the ones before it.

use rustc_hash::FxHashMap;
use signet_common::{Diagnostic, FileId, Span};

use super::annotations::{self, Settings};
use super::generators::{FOLDER, Generator};
use super::loader::{BasisId, Declared, Interface, Loader, Scope, basis};
use super::paths::FileKind;
use super::text::{Cursor, Read, is_blank, is_identifier, quote, quote_path};
use super::variables::Member;
use super::{BasDec, BasExp, Dialect, Library, Namespace, UnitId, codes};
use crate::syntax::ast::{Bind, Ident};

const KEYWORDS: [&str; 12] =
    ["and", "ann", "bas", "basis", "end", "functor", "in", "let", "local", "open", "signature", "structure"];

/// The files that declare the fixity of the Basis Library, and not all of it.
const WITH_FIXITY: [&str; 4] =
    ["basis/infixes.mlb", "basis/pervasive.mlb", "basis/basis-none.mlb", "basis/build/sources.mlb"];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    /// A keyword, `=` or `;`.
    Reserved,
    Identifier,
    Path,
    String,
    Eof,
}

struct Token {
    kind: Kind,
    text: String,
    span: Span,
}

struct Reader<'l, 's, 'd, 'a> {
    loader: &'l mut Loader<'s, 'd, 'a>,
    cursor: Cursor,
    token: Token,
    scope: Scope,
    settings: Settings,
}

pub fn load(loader: &mut Loader<'_, '_, '_>, file: FileId) -> UnitId {
    let mut cursor = Cursor::new(loader.session.sources.file(file));
    cursor.has_line_comments = true;
    let settings = Settings::initial(loader.options.dialect.unwrap_or(Dialect::Mlton), loader.options);
    let token = Token { kind: Kind::Eof, text: String::new(), span: cursor.since(0) };
    let mut reader = Reader { loader, cursor, token, scope: Scope::default(), settings };
    let start = reader.scope.mark();
    let mut decs = Vec::new();
    let read = reader.file(&mut decs);
    if reader.loader.report(read).is_none() {
        reader.lose(&mut decs);
    }
    let declared = reader.scope.take_since(start);
    loader.add_unit(&decs, Interface::Mlb(declared))
}

impl<'a> Reader<'_, '_, '_, 'a> {
    /// Moves on, and gives the token that was current.
    fn advance(&mut self) -> Read<Token> {
        let cursor = &mut self.cursor;
        cursor.skip_blanks()?;
        let start = cursor.at;
        let (kind, text) = if let Some(text) = cursor.string()? {
            (Kind::String, text)
        } else if let Some(mark) = ["=", ";"].into_iter().find(|mark| cursor.eat(mark)) {
            (Kind::Reserved, mark.to_owned())
        } else {
            let mut text = String::new();
            loop {
                text += cursor.take_while(|next| !is_blank(next) && !"\"=;(".contains(next));
                if cursor.rest().starts_with("(*") || !cursor.eat("(") {
                    break;
                }
                text.push('(');
            }
            let kind = match text.as_str() {
                "" => Kind::Eof,
                word if KEYWORDS.contains(&word) => Kind::Reserved,
                word if is_identifier(word) => Kind::Identifier,
                _ => Kind::Path,
            };
            (kind, text)
        };
        Ok(std::mem::replace(&mut self.token, Token { kind, text, span: cursor.since(start) }))
    }

    fn at(&self, word: &str) -> bool {
        self.token.kind == Kind::Reserved && self.token.text == word
    }

    fn eat(&mut self, word: &str) -> Read<bool> {
        if self.at(word) { self.advance().map(|_| true) } else { Ok(false) }
    }

    fn expect(&mut self, word: &str) -> Read<()> {
        if self.eat(word)? { Ok(()) } else { Err(self.expected(&quote(word))) }
    }

    fn expected(&self, what: &str) -> Box<Diagnostic> {
        let found = if self.token.kind == Kind::Eof {
            "the end of the file".to_owned()
        } else {
            quote(&self.token.text)
        };
        Box::new(Diagnostic::new(codes::SYNTAX, self.token.span, format!("expected {what}, found {found}")))
    }

    fn ident(&mut self) -> Read<Ident> {
        if self.token.kind != Kind::Identifier {
            return Err(self.expected("an identifier"));
        }
        let token = self.advance()?;
        Ok(Ident { name: self.loader.session.symbols.intern(&token.text), span: token.span })
    }

    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Read<T>) -> Read<T> {
        self.loader.enter(self.token.span)?;
        let result = read(self);
        self.loader.leave();
        result
    }

    fn file(&mut self, decs: &mut Vec<BasDec<'a>>) -> Read<()> {
        self.advance()?;
        self.decs(decs)?;
        if self.token.kind == Kind::Eof { Ok(()) } else { Err(self.expected("a file or a declaration")) }
    }

    fn decs(&mut self, decs: &mut Vec<BasDec<'a>>) -> Read<()> {
        while !(self.at("in") || self.at("end") || self.token.kind == Kind::Eof) {
            self.dec(decs)?;
        }
        Ok(())
    }

    /// Declarations, and the keyword after them.
    fn decs_until(&mut self, closer: &str) -> Read<&'a [BasDec<'a>]> {
        let mut decs = Vec::new();
        self.nested(|reader| reader.decs(&mut decs))?;
        self.expect(closer)?;
        Ok(self.loader.arena.alloc_slice_copy(&decs))
    }

    fn dec(&mut self, decs: &mut Vec<BasDec<'a>>) -> Read<()> {
        if matches!(self.token.kind, Kind::Path | Kind::String) {
            let token = self.advance()?;
            let member = self.member(&token.text, token.span, decs);
            if self.loader.report(member).is_none() {
                self.lose(decs);
            }
        } else if self.eat("local")? {
            let start = self.scope.mark();
            let hidden = self.decs_until("in")?;
            let middle = self.scope.mark();
            decs.push(BasDec::Local(hidden, self.decs_until("end")?));
            self.scope.fixities.end_local(start.0, middle.0);
            self.scope.bases.end_local(start.1, middle.1);
        } else if self.eat("ann")? {
            let outer = self.settings;
            self.annotations()?;
            self.nested(|reader| reader.decs(decs))?;
            self.expect("end")?;
            self.settings = outer;
        } else if self.eat("basis")? {
            decs.push(self.basis_dec()?);
        } else if self.eat("open")? {
            self.open(decs)?;
        } else if let Some(namespace) =
            Namespace::of(&self.token.text).filter(|_| self.token.kind == Kind::Reserved)
        {
            self.advance()?;
            let binds =
                self.binds(|reader, name| if reader.eat("=")? { reader.ident() } else { Ok(name) })?;
            decs.push(BasDec::Rename(namespace, self.loader.arena.alloc_slice_copy(&binds)));
        } else if !self.eat(";")? {
            return Err(self.expected("a file or a declaration"));
        }
        Ok(())
    }

    /// The strings after `ann`, and `in`.
    fn annotations(&mut self) -> Read<()> {
        // MLKit writes its own annotations without quotes, and none of them bears on checking.
        if self.token.kind == Kind::Identifier && annotations::names().all(|name| name != self.token.text) {
            while matches!(self.token.kind, Kind::Identifier | Kind::Path) {
                self.advance()?;
            }
        } else if self.token.kind != Kind::String {
            return Err(self.expected("an annotation in quotes"));
        }
        while self.token.kind == Kind::String {
            let token = self.advance()?;
            if let Err(reason) = self.settings.annotate(&token.text) {
                let message = format!("the annotation {} is ignored: {reason}", quote(&token.text));
                self.loader.session.diagnostics.push(Diagnostic::new(
                    codes::BAD_ANNOTATION,
                    token.span,
                    message,
                ));
            }
        }
        self.expect("in")
    }

    fn binds<T>(&mut self, mut value: impl FnMut(&mut Self, Ident) -> Read<T>) -> Read<Vec<Bind<T>>> {
        let (mut binds, mut seen) = (Vec::new(), FxHashMap::default());
        loop {
            let name = self.ident()?;
            if let Some(first) = seen.insert(name.name, name.span) {
                let text = self.loader.session.symbols.text(name.name);
                let message = format!("`{text}` is bound twice in one declaration; remove or rename one");
                let error =
                    Diagnostic::new(codes::DUPLICATE, name.span, message).label(first, "the first is here");
                self.loader.session.diagnostics.push(error);
            }
            binds.push(Bind { name, value: value(self, name)? });
            if !self.eat("and")? {
                return Ok(binds);
            }
        }
    }

    fn basis_dec(&mut self) -> Read<BasDec<'a>> {
        let mut bound = Vec::new();
        let binds = self.binds(|reader, name| {
            reader.expect("=")?;
            let (basexp, basis) = reader.basexp()?;
            bound.push((name.name, Some(basis)));
            Ok(basexp)
        })?;
        self.scope.bases.declare(&bound);
        Ok(BasDec::Basis(self.loader.arena.alloc_slice_copy(&binds)))
    }

    fn basexp(&mut self) -> Read<(BasExp<'a>, BasisId)> {
        let start = self.scope.mark();
        if self.eat("bas")? {
            let decs = self.decs_until("end")?;
            let declared = self.scope.take_since(start);
            Ok((BasExp::Bas(decs), self.new_basis(declared)))
        } else if self.eat("let")? {
            let decs = self.decs_until("in")?;
            let (body, basis) = self.nested(Self::basexp)?;
            self.expect("end")?;
            self.scope.take_since(start);
            Ok((BasExp::Let(decs, self.loader.arena.alloc(body)), basis))
        } else if self.token.kind == Kind::Identifier {
            let name = self.ident()?;
            Ok(match self.find_basis(name) {
                Some(basis) => (BasExp::Id(name), basis),
                None => {
                    let error = self.loader.arena.alloc([BasDec::Error]);
                    (BasExp::Bas(error), self.new_basis(Declared::default()))
                }
            })
        } else {
            Err(self.expected("`bas`, `let` or the name of a basis"))
        }
    }

    fn new_basis(&mut self, declared: Declared) -> BasisId {
        self.loader.bases.push(declared);
        BasisId(self.loader.bases.len() - 1)
    }

    fn find_basis(&mut self, name: Ident) -> Option<BasisId> {
        let basis = self.scope.bases.get(name.name);
        if basis.is_none() {
            let text = self.loader.session.symbols.text(name.name);
            let message =
                format!("no basis named `{text}` is in scope; declare it with `basis {text} = bas ... end`");
            self.loader.session.diagnostics.push(Diagnostic::new(codes::UNBOUND, name.span, message));
        }
        basis
    }

    fn open(&mut self, decs: &mut Vec<BasDec<'a>>) -> Read<()> {
        let (mut names, mut bases, mut unbound) = (Vec::new(), Vec::new(), None);
        loop {
            let name = self.ident()?;
            match self.find_basis(name) {
                Some(basis) => {
                    names.push(name);
                    bases.push(basis);
                }
                None => unbound = Some(BasDec::Error),
            }
            if self.token.kind != Kind::Identifier {
                break;
            }
        }
        for basis in bases {
            self.scope.declare(&self.loader.bases[basis.0]);
        }
        decs.push(BasDec::Open(self.loader.arena.alloc_slice_copy(&names)));
        decs.extend(unbound);
        Ok(())
    }

    /// Stands for a member whose fault has been reported.
    fn lose(&mut self, decs: &mut Vec<BasDec<'a>>) {
        self.scope.lacks_member = true;
        decs.push(BasDec::Error);
    }

    fn member(&mut self, written: &str, span: Span, decs: &mut Vec<BasDec<'a>>) -> Read<()> {
        let path = match self.loader.expand(&self.cursor.folder, written, span)? {
            Member::File(path) => path,
            Member::BuiltIn(library, name) => {
                self.built_in(library, &name, decs);
                return Ok(());
            }
        };
        let Some(kind) = FileKind::of(&path) else {
            let message = format!("{} is not a source file or a project file", quote_path(&path));
            let help = match Generator::of(&path) {
                Some(generator) => {
                    let outputs: Vec<_> =
                        generator.outputs(written.as_ref()).iter().map(|path| quote_path(path)).collect();
                    format!("list what `{}` makes of it: {}", generator.command(), outputs.join(" and "))
                }
                None => "the extensions are .sml, .sig, .fun, .ML, .mtc, .mlb and .cm".to_owned(),
            };
            return Err(Box::new(Diagnostic::new(codes::UNKNOWN_KIND, span, message).help(help)));
        };
        let file = match kind {
            FileKind::Source => self.loader.read_source(&path, span)?,
            _ => Some(self.loader.read_member(&path, kind, span)?),
        };
        let Some(file) = file else {
            self.lose(decs);
            return Ok(());
        };
        let mut dec = self.loader.include(file, kind, span, self.settings, &mut self.scope);
        // SML/NJ's `ml-lex` may have stood in for MLton's, and its output uses `Unsafe`.
        if self.loader.path(file).starts_with(FOLDER) {
            dec = BasDec::Local(&[BasDec::Library(Library::Unsafe)], self.loader.arena.alloc([dec]));
        }
        decs.push(dec);
        Ok(())
    }

    fn built_in(&mut self, library: Library, name: &str, decs: &mut Vec<BasDec<'a>>) {
        let has_basis = matches!(library, Library::Basis | Library::MltonPrompt);
        decs.extend((library != Library::Basis).then_some(BasDec::Library(library)));
        decs.extend(has_basis.then(|| BasDec::Library(basis(self.settings.dialect))));
        if has_basis || WITH_FIXITY.contains(&name) {
            self.scope.fixities.declare(&self.loader.basis_fixities);
        }
    }
}
