//! The entries of the built-in libraries, read from the same text as the verifier reads.

use std::collections::HashMap;
use std::sync::LazyLock;

/// The library among whose entries a compiler's count.
pub(super) const BASIS: &str = "sml-basis";

pub(super) static CATALOGUE: LazyLock<Catalogue> = LazyLock::new(Catalogue::read);

/// An s-expression.
pub(super) enum Tree {
    Atom(&'static str),
    List(Vec<Tree>),
}

impl Tree {
    /// Takes the items up to the next unmatched `)` off the front of `text`. No atom of a library holds a space.
    fn items(text: &mut &'static str) -> Vec<Self> {
        let mut items = Vec::new();
        loop {
            *text = text.trim_start();
            let (word, rest) = text.split_at(text.find([' ', '(', ')']).map_or(text.len(), |end| end.max(1)));
            *text = rest;
            items.push(match word {
                "" | ")" => return items,
                "(" => Self::List(Self::items(text)),
                atom => Self::Atom(atom),
            });
        }
    }

    pub(super) fn atom(&self) -> Option<&'static str> {
        if let Self::Atom(atom) = *self { Some(atom) } else { None }
    }

    fn list(&self) -> &[Self] {
        if let Self::List(items) = self { items } else { &[] }
    }
}

/// A group of libraries, and the name of a type in it.
pub(super) type TypeName = (&'static str, &'static str);

/// The types of ML's entries.
#[derive(Clone, PartialEq)]
pub(super) enum Ty {
    Base(&'static str),
    Param(usize),
    Named(TypeName, Vec<Ty>),
    Ref(Box<Ty>),
    Arrow(Box<Ty>, Box<Ty>),
    Record(Vec<(String, Ty)>),
    /// A constructor's argument and result.
    Tag(Option<Box<Ty>>, Box<Ty>),
    /// A datatype, and its constructors.
    Data(Box<Ty>, Vec<(&'static str, Option<Ty>)>),
}

pub(super) struct Entry {
    pub library: &'static str,
    /// With its namespace, as in `v:List.rev`.
    pub label: &'static str,
    pub spec: Vec<Tree>,
    /// For each parameter of a value, whether it is an instance of equality and not a type.
    pub params: Vec<bool>,
    /// A value's type, or what a type is defined to be. A module, or a value with rows, has none.
    pub ty: Option<Ty>,
}

/// An entry whose type mentions a named type, with the arguments that it gives it.
pub(super) type Mention = (usize, Vec<Ty>);

#[derive(Default)]
pub(super) struct Catalogue {
    pub entries: Vec<Entry>,
    places: HashMap<(&'static str, &'static str), usize>,
    /// The values of a type's own library that give one, and those that take one.
    pub producers: HashMap<TypeName, Vec<Mention>>,
    pub consumers: HashMap<TypeName, Vec<Mention>>,
}

impl Catalogue {
    fn read() -> Self {
        let mut catalogue = Self::default();
        for &(library, text) in signet_certs::LIBRARIES {
            text.lines().filter_map(|line| Entry::read(library, line)).for_each(|entry| catalogue.add(entry));
        }
        catalogue
    }

    fn add(&mut self, entry: Entry) {
        let index = self.entries.len();
        let note = |mentions: &mut HashMap<_, Vec<_>>, ty: &Ty| match ty {
            Ty::Named(name, args) if name.0 == entry.library => {
                mentions.entry(*name).or_default().push((index, args.clone()))
            }
            _ => {}
        };
        if let Some(mut ty) = entry.ty.as_ref().filter(|_| entry.label.starts_with("v:")) {
            while let Ty::Arrow(argument, result) = ty {
                match &**argument {
                    Ty::Record(fields) => fields.iter().for_each(|field| note(&mut self.consumers, &field.1)),
                    argument => note(&mut self.consumers, argument),
                }
                ty = result;
            }
            note(&mut self.producers, ty);
        }
        self.places.insert((entry.library, entry.label), index);
        self.entries.push(entry);
    }

    pub(super) fn find(&self, library: &str, label: &str) -> Option<usize> {
        let places: &HashMap<(&str, &str), usize> = &self.places;
        places.get(&(library, label)).copied()
    }
}

impl Entry {
    fn read(library: &'static str, line: &'static str) -> Option<Self> {
        let mut spec = Tree::items(&mut line.strip_prefix('(')?);
        let mut entry =
            Self { library, label: spec.remove(0).atom()?, spec: Vec::new(), params: Vec::new(), ty: None };
        let mut reader = Reader { group: entry.group(), variables: Vec::new() };
        entry.ty = match &spec[..] {
            [Tree::Atom("con"), kind] if let [Tree::Atom("S"), definition, _] = kind.list() => {
                reader.ty(definition)
            }
            [ty] if let [Tree::Atom("forall"), Tree::Atom("total"), params, body] = ty.list() => {
                reader.variables =
                    params.list().iter().filter_map(|param| param.list().first()?.atom()).collect();
                entry.params = params.list().iter().map(|param| param.list().len() == 3).collect();
                reader.ty(body)
            }
            [ty] => reader.ty(ty),
            _ => None,
        };
        Some(Self { spec, ..entry })
    }

    pub(super) fn group(&self) -> &'static str {
        signet_certs::compiler(self.library).map_or(self.library, |_| BASIS)
    }

    pub(super) fn name(&self) -> &'static str {
        &self.label[2..]
    }
}

struct Reader {
    group: &'static str,
    variables: Vec<&'static str>,
}

impl Reader {
    fn ty(&self, tree: &Tree) -> Option<Ty> {
        let boxed = |tree: &Tree| self.ty(tree).map(Box::new);
        let optional =
            |tree: &Tree| if tree.atom() == Some("-") { Some(None) } else { self.ty(tree).map(Some) };
        if let Tree::Atom(atom) = *tree {
            let named = atom.strip_prefix("t:").map(|name| Ty::Named((self.group, name), Vec::new()));
            return named
                .or_else(|| self.variables.iter().position(|&variable| variable == atom).map(Ty::Param));
        }
        let (head, operands) = tree.list().split_first()?;
        Some(match (head.atom()?, operands) {
            (base @ ("int" | "word" | "real" | "char" | "string" | "exn"), []) => Ty::Base(base),
            ("from", [group, label]) => {
                Ty::Named((group.atom()?.trim_matches('"'), label.atom()?.strip_prefix("t:")?), Vec::new())
            }
            ("cdot", [instance, _]) => self.ty(instance)?,
            ("capp", [function, argument]) => {
                let Ty::Named(name, mut args) = self.ty(function)? else { return None };
                args.push(self.ty(argument)?);
                Ty::Named(name, args)
            }
            ("ref", [contents]) => Ty::Ref(boxed(contents)?),
            ("->", [argument, result]) => Ty::Arrow(boxed(argument)?, boxed(result)?),
            ("tag", [argument, result]) => Ty::Tag(optional(argument)?.map(Box::new), boxed(result)?),
            ("*", fields) => {
                let field = |(index, ty): (u32, &Tree)| Some((index.to_string(), self.ty(ty)?));
                Ty::Record((1..).zip(fields).map(field).collect::<Option<_>>()?)
            }
            ("product", fields) => {
                let field = |pair: &[Tree]| Some((pair[0].atom()?.to_owned(), self.ty(&pair[1])?));
                Ty::Record(fields.chunks_exact(2).map(field).collect::<Option<_>>()?)
            }
            ("data", [ty, summands @ ..]) => {
                let summand = |pair: &[Tree]| Some((pair[0].atom()?, optional(&pair[1])?));
                Ty::Data(boxed(ty)?, summands.chunks_exact(2).map(summand).collect::<Option<_>>()?)
            }
            _ => return None,
        })
    }
}
