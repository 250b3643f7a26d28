//! Elaborates the entries of the built-in libraries.

use signet_common::Span;
use signet_kernel::syntax::Base;

use super::{Entry, LIBRARIES, Library, SML_BASIS};
use crate::elaborator::{Context, Elaborator};
use crate::project::Dialect;
use crate::statics::Stamp;
use crate::statics::env::{Item, Key, Signature, Space, Structure};
use crate::statics::names::{Dictionary, Equality, Home, Name, Numeric};
use crate::statics::types::{Classes, TyFun, TypeKind};
use crate::syntax::ast::{Dec, DecKind, ExpKind, PatKind};
use crate::syntax::parse_builtin;

impl<'a> Elaborator<'a, '_> {
    pub fn load(&mut self, library: Library, key @ (space, name): Key) -> Option<Item<'a>> {
        match library.entry(space, self.text(name)) {
            Some(entry) => self.entry_item(self.changed(entry, key).unwrap_or(entry), key),
            // Only the libraries that have the top-level environment have `=` and the like.
            None => library.entry(Space::Type, "int").and_then(|_| self.initial_item(key)),
        }
    }

    /// What an entry means by a name.
    pub fn load_for_entry(&mut self, own: Entry, key @ (space, name): Key) -> Option<Item<'a>> {
        match own.mentioned(space, self.text(name)) {
            Some(entry) => {
                self.entry_item(self.changed(entry, key).filter(|new| !new.is(own)).unwrap_or(entry), key)
            }
            None => self.initial_item(key),
        }
    }

    /// What the compiler has in place of an entry.
    fn changed(&self, entry: Entry, (space, name): Key) -> Option<Entry> {
        entry.changed(self.libraries.target.changes()?, space, self.text(name))
    }

    fn entry_item(&mut self, entry: Entry, key: Key) -> Option<Item<'a>> {
        let known = self.libraries.loaded.get(&entry.text.as_ptr()).copied();
        let declared = known.unwrap_or_else(|| self.elaborate_entry(entry, &entry.program()));
        self.libraries.loaded.insert(entry.text.as_ptr(), declared);
        let item = self.find_in(declared, key);
        if let Some(Item::Functor(functor)) = item {
            self.libraries.functors.insert((entry.library, key.1), functor);
        }
        item
    }

    /// An entry is elaborated as if nothing else were going on.
    fn elaborate_entry(&mut self, entry: Entry, text: &str) -> Structure<'a> {
        let context = std::mem::replace(
            &mut self.context,
            Context { dialect: Dialect::Smlnj, entry: Some(entry), ..Context::default() },
        );
        let floor = self.scope.isolate();
        let program = parse_builtin(self.session, self.statics.bump(), text);
        let specified =
            self.at_path(Vec::new(), |this| match program.groups.first().and_then(|group| group.first()) {
                Some(Dec { kind: DecKind::Signature([bind]), .. }) if !entry.is_declaration() => {
                    let signature = this.signature(&bind.value);
                    Some(this.built_in_module(entry.library, signature))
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

    fn built_in_module(&mut self, library: Library, signature: Signature<'a>) -> Structure<'a> {
        let root = Some(self.libraries.roots[library as usize].1);
        let names: Vec<_> = signature.names.iter().map(|spec| self.built_in_name(library, spec)).collect();
        let images: Vec<_> = names.iter().map(|name| self.identity(library, name)).collect();
        if images.iter().all(Option::is_none) {
            let mut names = names.into_iter();
            return self.statics.rename(signature, root, |_, spec| names.next().unwrap_or(spec)).body;
        }
        let images = names.into_iter().zip(images).map(|(name, image)| image.unwrap_or(TyFun::Name(name)));
        let realization = self.statics.mapping(signature.names, images);
        self.statics.realize_structure(signature.body, &[realization], root)
    }

    /// What the compiler makes a type that the Basis leaves abstract.
    fn identity(&mut self, library: Library, name: &Name<'a>) -> Option<TyFun<'a>> {
        let identity = self.libraries.target.identity(&self.dotted(name.path.iter().copied()));
        let identity = identity.filter(|_| library.description().assumed_from == SML_BASIS)?;
        let entry = Entry { library: Library::Basis, text: "type" };
        let declared = self.elaborate_entry(entry, &format!("type t = {}", identity.definition));
        let key = (Space::Type, self.intern("t"));
        let Item::Type(tystr) = self.find_in(declared, key)? else { return None };
        self.libraries.identities.push((identity.name, tystr.tyfun));
        Some(tystr.tyfun)
    }

    /// Has the certificate name the compiler, and the sized types that the user has chosen for `int` and its kin, even
    /// if the program never names them.
    pub fn name_compiler(&mut self) {
        self.emitter().assume_compiler();
        for base in ["int", "word", "real"] {
            let chosen = self.libraries.target.default_type(base).filter(|&(_, is_given)| is_given);
            if let Some((structure, _)) = chosen.and_then(|(choice, _)| choice.sized()?.split_once('.')) {
                let key = (Space::Structure, self.intern(structure));
                self.load(Library::Basis, key);
            }
        }
    }

    fn built_in_name(&mut self, library: Library, spec: &'a Name<'a>) -> &'a Name<'a> {
        let text = self.dotted(spec.path.iter().copied()).replace('\'', ".");
        let path: Vec<_> = text.split('.').map(|part| self.intern(part)).collect();
        let name = self.statics.name_born(Stamp::BUILT_IN, &path, spec.arity, Span::NONE, spec.origin.get());
        self.libraries.owners.insert(name, library);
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
        if library.description().assumed_from == SML_BASIS {
            let target = &self.libraries.target;
            let sized = target.default_type(&text).and_then(|(choice, _)| choice.sized()).unwrap_or(&text);
            let bits = overloading(&target.assumed_name(sized)).and_then(|(.., bits)| bits);
            let numeric = overloading(&target.assumed_name(&text)).map(|(class, sized, _)| {
                (class, text.split_once('.').map_or(sized, |(own, _)| own).to_owned())
            });
            let is_time = target.dialect == Dialect::Polyml && text == "Time.time";
            let numeric = if is_time { Some((Classes::TIME, "Time".to_owned())) } else { numeric };
            name.numeric.set(numeric.map(|(class, own)| Numeric {
                class,
                structure: self.intern(&own),
                bits,
            }));
        }
        name
    }

    /// Loads what the overloaded operators since the last call have turned out to mean: each is the value of its name
    /// in the structure of its type, whatever the program has done to those names.
    pub fn load_operators(&mut self) {
        for (operator, ty) in std::mem::take(&mut self.libraries.operator_uses) {
            if let TypeKind::App(name, _) = ty.form()
                && let Some(Numeric { structure, .. }) = name.numeric.get()
                && self.libraries.operator(structure, operator).is_none()
                && let basis = Some(self.libraries.structure(Library::Basis))
                && let Some(Item::Value(value)) = self.find_path(basis, [structure], (Space::Value, operator))
            {
                self.libraries.operators.insert((structure, operator), value);
            }
        }
    }

    /// The names that a program can get from a library, in a fixed order.
    pub fn library_keys(&mut self, library: Library) -> Vec<Key> {
        library.names().into_iter().map(|(space, name)| (space, self.intern(name))).collect()
    }

    /// Assumes every constant of every library.
    pub fn assume_libraries(&mut self) {
        let reference = self.intern("ref");
        self.name_compiler();
        for &library in LIBRARIES.iter().filter(|library| library.is_imported()) {
            for key in self
                .library_keys(library)
                .into_iter()
                .chain([(Space::Value, reference), (Space::Type, reference)])
            {
                self.load(library, key).into_iter().for_each(|item| self.emitter().assume_item(item));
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
