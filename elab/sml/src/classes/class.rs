//! Reads a signature as a class (MTC 30), and an instance of it as a structure.

use signet_common::{Diagnostic, Span, Symbol};

use crate::codes;
use crate::elaborator::Elaborator;
use crate::statics::Stamp;
use crate::statics::classes::{Class, Constraint};
use crate::statics::env::{Env, Item, Key, Signature, Status, Structure, Value};
use crate::statics::names::{Name, Origin};
use crate::statics::types::{TyFun, Type, TypeKind};

/// Any class: a tree of atomic ones and unconstrained types.
pub(super) struct Composite<'a> {
    pub signature: Signature<'a>,
    pub atoms: &'a [Atom<'a>],
    /// Its `t` components and its unconstrained types, each with its path.
    pub parameters: &'a [(&'a [Symbol], Type<'a>)],
}

/// An atomic class inside a class. Its types are in terms of the whole signature's names.
#[derive(Clone, Copy)]
pub(super) struct Atom<'a> {
    pub path: &'a [Symbol],
    pub class: &'a Class<'a>,
    pub types: &'a [Type<'a>],
    pub structure: Structure<'a>,
}

#[derive(Default)]
struct Parts<'a> {
    atoms: Vec<Atom<'a>>,
    parameters: Vec<(&'a [Symbol], Type<'a>)>,
}

/// Whether a name is specified by `type` alone.
fn is_plain(name: &Name<'_>) -> bool {
    !name.admits_equality() && name.origin.get() != Origin::Datatype
}

impl<'a> Elaborator<'a, '_> {
    /// A structure's type `t` and its shape, if that type is its first component and takes no arguments.
    pub(super) fn atomic(&mut self, structure: Structure<'a>) -> Option<(Type<'a>, Symbol)> {
        let mut items = self.items(structure);
        items.retain(|item| !matches!(item.1, Item::Value(Value { status: Status::Constructor(..), .. })));
        let &((_, first), Item::Type(t)) = items.first()? else { return None };
        if self.text(first) != "t" || t.tyfun.arity() > 0 {
            return None;
        }
        let names: Vec<_> = items
            .iter()
            .map(|&((space, name), _)| format!("{} {}", space.keyword(), self.text(name)))
            .collect();
        Some((self.statics.apply(t.tyfun, &[]), self.intern(&names.join(", "))))
    }

    pub(super) fn class(&mut self, signature: Signature<'a>, span: Span) -> Option<&'a Composite<'a>> {
        self.try_class(signature).map_err(|complaint| self.not_a_class(&complaint, span)).ok()?
    }

    fn not_a_class(&mut self, complaint: &str, span: Span) {
        let diagnostic =
            Diagnostic::new(codes::NOT_A_CLASS, span, format!("this signature is not a class: {complaint}"));
        self.report(
            diagnostic
                .note("a class starts with `type t`, or holds only classes and types that are not named `t`"),
        );
    }

    /// None after an error in the signature itself.
    pub(super) fn try_class(
        &mut self,
        signature: Signature<'a>,
    ) -> Result<Option<&'a Composite<'a>>, String> {
        if signature.body.is_incomplete() {
            return Ok(None);
        }
        for name in signature.names {
            let complaint = match name.path.last() {
                _ if name.functor.get().is_some() => "is a functor",
                _ if name.arity == 0 => continue,
                Some(&last) if self.text(last) == "t" => "is abstract and takes arguments",
                _ if !is_plain(name) => "takes arguments, and so cannot be an `eqtype` or a `datatype`",
                _ => continue,
            };
            return Err(format!("`{}` {complaint}", self.dotted(name.path.iter().copied())));
        }
        let mut parts = Parts::default();
        self.class_parts(signature, signature.body, &mut Vec::new(), &mut parts)?;
        let (atoms, parameters) = (self.statics.list(&parts.atoms), self.statics.list(&parts.parameters));
        Ok(Some(self.statics.alloc(Composite { signature, atoms, parameters })))
    }

    fn class_parts(
        &mut self,
        whole: Signature<'a>,
        structure: Structure<'a>,
        path: &mut Vec<Symbol>,
        parts: &mut Parts<'a>,
    ) -> Result<(), String> {
        if let Some((subject, shape)) = self.atomic(structure) {
            let t = self.intern("t");
            parts.parameters.push((self.statics.list(&[&path[..], &[t]].concat()), subject));
            let (signature, images) = self.own_signature(whole, structure);
            let types = self.statics.list(&[&[subject], &images[..]].concat());
            let class = self.statics.alloc(Class { signature, shape });
            parts.atoms.push(Atom { path: self.statics.list(path), class, types, structure });
            return Ok(());
        }
        for ((space, name), item) in self.statics.components(structure) {
            path.push(name);
            match item {
                _ if self.statics.is_exhausted() => {}
                Item::Structure(inner) => self.class_parts(whole, inner, path, parts)?,
                Item::Type(tystr) if tystr.tyfun.arity() == 0 && self.text(name) != "t" => {
                    parts.parameters.push((self.statics.list(path), self.statics.apply(tystr.tyfun, &[])));
                }
                Item::Error => {}
                _ => {
                    return Err(format!(
                        "the {} `{}` does not follow a first `type t`",
                        space.noun(),
                        self.dotted(path.iter().copied())
                    ));
                }
            }
            path.pop();
        }
        Ok(())
    }

    /// A signature for one atom alone, and what its names stand for in the whole class.
    fn own_signature(&mut self, whole: Signature<'a>, atom: Structure<'a>) -> (Signature<'a>, Vec<Type<'a>>) {
        let (signature, images) = match self.statics.named_signature(atom) {
            Some(named)
                if named
                    .0
                    .names
                    .iter()
                    .all(|name| name.functor.get().is_none() && (name.arity == 0 || is_plain(name))) =>
            {
                named
            }
            _ => {
                let names = self.statics.mentioned(whole.names, atom);
                let signature = Signature { names, body: atom, subst: &[] };
                // Its own copy of the names, which the whole class's realizations then leave alone.
                let own = self.at_path(Vec::new(), |this| this.statics.respecify(signature));
                (own, names.iter().map(|&name| TyFun::Name(name)).collect())
            }
        };
        (signature, images.into_iter().map(|image| self.statics.as_type(image)).collect())
    }

    /// Which of the class's names a type is, if it is one.
    pub(super) fn name_index(class: &Composite<'a>, ty: Type<'a>) -> Option<usize> {
        let TypeKind::App(name, _) = ty.form() else { return None };
        class.signature.names.iter().position(|own| own.is(name))
    }

    /// MTC 30: in a constraint, a parameter is abstract, or the same as an earlier constraint's type.
    pub(super) fn require_abstract(&mut self, class: &Composite<'a>, span: Span) -> Option<()> {
        let is_abstract = |ty: Type<'a>| {
            Self::name_index(class, ty).is_some()
                || matches!(ty.form(), TypeKind::Param { .. } | TypeKind::Error)
        };
        let Some(&(path, _)) = class.parameters.iter().find(|parameter| !is_abstract(parameter.1)) else {
            return Some(());
        };
        self.not_a_class(
            &format!("its parameter `{}` is not abstract", self.dotted(path.iter().copied())),
            span,
        );
        None
    }

    /// MTC 17: a parameter of a canonical instance mentions none of the class's own types.
    pub(super) fn abstract_parameter(&mut self, class: &Composite<'a>) -> Option<&'a [Symbol]> {
        let oldest = class.signature.names.first().map_or(Stamp::BUILT_IN, |name| name.birth);
        let mut is_abstract = |ty| {
            let mut found = false;
            self.statics
                .each_young_node(ty, oldest, &mut |node| found |= Self::name_index(class, node).is_some());
            found
        };
        class.parameters.iter().find(|parameter| is_abstract(parameter.1)).map(|parameter| parameter.0)
    }

    /// The constraints that make up a class whose names stand for these types, and the structure that
    /// their instances form together.
    pub(super) fn assemble(
        &mut self,
        class: &Composite<'a>,
        types: &[Type<'a>],
        name: Symbol,
    ) -> (Vec<Constraint<'a>>, Structure<'a>) {
        let realization = [self.statics.at_types(class.signature, types)];
        let constraint = |atom: &Atom<'a>| {
            let types = self.statics.bump().alloc_slice_fill_iter(atom.types.iter().map(|ty| {
                let ty = self.statics.realize(ty, &realization);
                self.statics.function(ty).map_or(ty, |tyfun| self.statics.as_type(tyfun))
            }));
            Constraint {
                class: atom.class,
                types,
                place: self.statics.variable(atom.path.last().copied().unwrap_or(name)),
            }
        };
        let constraints: Vec<_> = class.atoms.iter().map(constraint).collect();
        let whole = self.statics.realize_structure(class.signature.body, &realization, None);
        let mut atoms = class
            .atoms
            .iter()
            .zip(&constraints)
            .map(|(atom, &constraint)| (atom.path, constraint))
            .peekable();
        let structure = self.assemble_at(whole, &mut Vec::new(), &mut |path| {
            atoms.next_if(|atom| atom.0 == path).map(|atom| atom.1)
        });
        (constraints, structure)
    }

    fn assemble_at(
        &mut self,
        part: Structure<'a>,
        path: &mut Vec<Symbol>,
        atom_at: &mut impl FnMut(&[Symbol]) -> Option<Constraint<'a>>,
    ) -> Structure<'a> {
        if let Some(constraint) = atom_at(path) {
            return self.statics.instance_structure(constraint);
        }
        let mut env = Env::default();
        for (key, mut item) in self.statics.components(part) {
            if let (Item::Structure(inner), false) = (item, self.statics.is_exhausted()) {
                path.push(key.1);
                item = Item::Structure(self.assemble_at(inner, path, atom_at));
                path.pop();
            }
            env.bind(key, item);
        }
        self.statics.literal(env)
    }

    /// The values of an atomic class, but for its constructors.
    pub(super) fn methods(&mut self, atom: &Atom<'a>) -> Vec<Key> {
        let is_method = |(key, item): (Key, Item<'a>)| {
            matches!(item, Item::Value(Value { status: Status::Variable, .. })).then_some(key)
        };
        self.statics.components(atom.structure).into_iter().filter_map(is_method).collect()
    }
}
