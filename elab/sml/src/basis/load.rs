//! Elaborates the entries of the built-in libraries.

use signet_common::{Span, Symbol};
use signet_kernel::syntax::Base;

use super::{Entry, LIBRARIES, files};
use crate::elaborator::{Context, Elaborator};
use crate::project::{Dialect, Library};
use crate::statics::Stamp;
use crate::statics::env::{Item, Key, Signature, Space, Structure, Value};
use crate::statics::names::{Dictionary, Equality, Home, Name, Numeric};
use crate::statics::types::Classes;
use crate::syntax::ast::{Dec, DecKind, ExpKind, PatKind};
use crate::syntax::parse_builtin;

impl<'a> Elaborator<'a, '_> {
    pub fn load(&mut self, library: Library, key @ (space, name): Key) -> Option<Item<'a>> {
        match self.libraries.entry(library, space, self.text(name)) {
            Some(_) if self.text(name).contains('\'') => None,
            Some(entry) => self.entry_item(entry, key),
            None if matches!(library, Library::Basis | Library::Pervasive) => self.initial_item(key),
            None => None,
        }
    }

    /// What an entry means by a name: that of its own library, private ones too, or else the Basis's.
    pub fn load_for_entry(&mut self, own: Entry, key @ (space, name): Key) -> Option<Item<'a>> {
        let index: &rustc_hash::FxHashMap<(files::Library, Space, &str), Entry> = &self.libraries.index;
        let found = [own.library, files::Library::Basis]
            .map(|library| index.get(&(library, space, self.text(name))).copied());
        match found.into_iter().flatten().find(|entry| !std::ptr::eq(entry.text, own.text)) {
            Some(entry) => self.entry_item(entry, key),
            None => self.initial_item(key),
        }
    }

    fn entry_item(&mut self, entry: Entry, key: Key) -> Option<Item<'a>> {
        let known = self.libraries.loaded.get(&entry.text.as_ptr()).copied();
        let declared = known.unwrap_or_else(|| self.elaborate_entry(entry));
        self.libraries.loaded.insert(entry.text.as_ptr(), declared);
        self.find_in(declared, key)
    }

    /// An entry is elaborated as if nothing else were going on.
    fn elaborate_entry(&mut self, entry: Entry) -> Structure<'a> {
        let context = std::mem::replace(
            &mut self.context,
            Context { dialect: Dialect::Smlnj, entry: Some(entry), ..Context::default() },
        );
        let floor = self.scope.isolate();
        let head = entry.text.split_once(" : ").map_or(entry.text, |(head, _)| head);
        let is_declaration = !entry.text.starts_with(['d', 't']) && head.contains(" = ");
        let text =
            if is_declaration { entry.text } else { &format!("signature Entry = sig {} end", entry.text) };
        let program = parse_builtin(self.session, self.statics.bump(), text);
        let specified =
            self.at_path(Vec::new(), |this| match program.groups.first().and_then(|group| group.first()) {
                Some(Dec { kind: DecKind::Signature([bind]), .. }) if !is_declaration => {
                    let signature = this.signature(&bind.value);
                    Some(this.built_in_module(signature))
                }
                dec => {
                    dec.inspect(|dec| this.library_dec(dec));
                    None
                }
            });
        let declared = self.scope.leave_isolation(floor);
        self.context = context;
        specified.unwrap_or_else(|| self.statics.literal(declared))
    }

    /// A signature or an alias. It makes no declaration of the IL, and ends no context of the program.
    fn library_dec(&mut self, dec: &'a Dec<'a>) {
        match dec.kind {
            DecKind::Val { plain: [bind], .. }
                if let (PatKind::Id(name), ExpKind::Id(original)) = (bind.pat.kind, bind.exp.kind) =>
            {
                let item = self.resolve(Space::Value, &original);
                self.scope.bind((Space::Value, name.last.name), item);
            }
            _ => {
                let pending = std::mem::take(&mut self.pending);
                self.dec(dec);
                self.pending = pending;
            }
        }
    }

    fn built_in_module(&mut self, signature: Signature<'a>) -> Structure<'a> {
        let names: Vec<_> = signature.names.iter().map(|spec| self.built_in_name(spec)).collect();
        let mut names = names.into_iter();
        self.statics.rename(signature, Some(self.libraries.root), |_, spec| names.next().unwrap_or(spec)).body
    }

    fn built_in_name(&mut self, spec: &'a Name<'a>) -> &'a Name<'a> {
        let text = self.dotted(spec.path.iter().copied()).replace('\'', ".");
        let path: Vec<_> = text.split('.').map(|part| self.intern(part)).collect();
        let name = self.statics.name_born(Stamp::BUILT_IN, &path, spec.arity, Span::NONE, spec.origin.get());
        let base = match &text[..] {
            "int" => Some(Base::Int),
            "word" => Some(Base::Word),
            "real" => Some(Base::Real),
            "char" => Some(Base::Char),
            "string" => Some(Base::String),
            "exn" => Some(Base::Exn),
            _ => None,
        };
        name.home.set(base.map_or(Home::Assumed, Home::Base));
        if spec.admits_equality() {
            let is_mutable = spec.arity > 0 && text.rsplit('.').next() == Some("array");
            name.equality.set(if is_mutable { Equality::Always } else { Equality::IfArguments });
            name.dictionary.set(Dictionary::Assumed);
        }
        name.numeric.set(overloading(&text).map(|(class, structure, bits)| Numeric {
            class,
            structure: self.intern(structure),
            bits,
        }));
        name
    }

    /// A value of a structure of the Basis, whatever the program has done to those names.
    pub fn library_value(&mut self, structure: Symbol, name: Symbol) -> Option<&'a Value<'a>> {
        match self.find_path(
            Some(self.libraries.structure(Library::Basis)),
            [structure],
            (Space::Value, name),
        )? {
            Item::Value(value) => Some(value),
            _ => None,
        }
    }

    /// The names that a program can get from a library, in a fixed order.
    pub fn library_keys(&mut self, library: Library) -> Vec<Key> {
        let names = self.libraries.index.keys().map(|&(_, space, name)| (name, space as u8, space));
        let mut names: Vec<_> = names
            .filter(|&(name, _, space)| {
                !name.contains('\'') && self.libraries.entry(library, space, name).is_some()
            })
            .collect();
        names.sort_unstable_by_key(|&(name, order, _)| (order, name));
        names.into_iter().map(|(name, _, space)| (space, self.intern(name))).collect()
    }

    /// Assumes every constant of every library.
    pub fn assume_libraries(&mut self) {
        let reference = self.intern("ref");
        for library in LIBRARIES {
            for key in self
                .library_keys(library)
                .into_iter()
                .chain([(Space::Value, reference), (Space::Type, reference)])
            {
                self.load(library, key).into_iter().for_each(|item| self.assume_item(item));
            }
        }
    }
}

/// The overloading class of a built-in type, the structure that has its operators, and its width.
fn overloading(name: &str) -> Option<(Classes, &str, Option<u32>)> {
    let (structure, tycon) = name.split_once('.').unwrap_or(("", name));
    let (class, default, bits) = match tycon {
        "int" => (Classes::INT, "Int", 63),
        "word" => (Classes::WORD, "Word", 63),
        "real" => (Classes::REAL, "Real", 64),
        "char" => (Classes::CHAR, "Char", 8),
        "string" => (Classes::STRING, "String", 8),
        _ => return None,
    };
    match structure {
        "" => Some((class, default, Some(bits))),
        "IntInf" => Some((class, structure, None)),
        "WideChar" | "WideString" => Some((class, structure, Some(32))),
        _ => Some((class, structure, Some(structure.strip_prefix(default)?.parse().ok()?))),
    }
}
