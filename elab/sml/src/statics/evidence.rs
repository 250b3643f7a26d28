//! How equality functions get out of a functor that is known only by its specification.
//!
//! An actual functor may declare datatypes that its specification's result mentions, or merely holds. Their
//! equality functions are made when it runs. So each specified result has one more abstract type, its
//! *evidence*, and a value of that type. Matching realizes it as a record of those functions, and of the
//! evidence of the unknown functors that the actual one calls. Whoever learns the type can take the value apart.

use signet_common::Span;

use super::functors::{Code, Generation};
use super::names::{Dictionary, Home, Name, Origin, Place, PlaceKind};
use super::types::{TyFun, Type, TypeKind};
use super::{Stamp, Statics};

impl<'a> Code<'a> {
    /// The generated names that the evidence has a field for, in order.
    pub fn witnessed(&self) -> impl Iterator<Item = &'a Name<'a>> + use<'a> {
        self.generated.iter().copied().filter(|name| name.has_dictionary())
    }
}

impl<'a> Statics<'a> {
    /// What the evidence of a functor with this code is.
    pub fn evidence(&mut self, code: Code<'a>) -> TyFun<'a> {
        let fields: Vec<_> = code.witnessed().map(|name| self.dictionary_type(name)).collect();
        self.lambda(&[], self.tuple(&fields))
    }

    fn dictionary_type(&mut self, name: &'a Name<'a>) -> Type<'a> {
        if name.is_evidence() {
            return self.apply_name(name, &[]);
        }
        let predicate =
            self.name_born(Stamp::BUILT_IN, &[], name.arity + 1, Span::NONE, Origin::Specification);
        predicate.home.set(Home::Predicate);
        let params: Vec<_> = (0..name.arity).map(|_| self.bound(None, false)).collect();
        let compared = self.apply_name(name, self.list(&params));
        self.apply_name(predicate, self.list(&[&[compared], &params[..]].concat()))
    }

    /// The type function whose equality function has this type, if it is one of [`Home::Predicate`].
    pub fn compared(&self, ty: Type<'a>) -> Option<TyFun<'a>> {
        match ty.form() {
            TypeKind::App(name, [body, params @ ..]) if matches!(name.home.get(), Home::Predicate) => {
                Some(self.lambda(params, body))
            }
            _ => None,
        }
    }

    /// Gives the names that an application has generated since `start` the dictionaries that its result
    /// offers. Each offer is for the image of a name of the functor.
    pub fn adopt_dictionaries(&mut self, start: usize, offers: &[(&'a Name<'a>, TyFun<'a>, Dictionary<'a>)]) {
        let Some(&&Name { birth: oldest, .. }) =
            self.generated[start..].iter().flat_map(Generation::names).next()
        else {
            return;
        };
        for &(name, image, dictionary) in offers {
            match (image, dictionary) {
                (TyFun::Lambda(record), Dictionary::At(place)) if name.is_evidence() => {
                    self.unpack(record.body, place, oldest);
                }
                _ => adopt(image, dictionary, oldest),
            }
        }
    }

    /// Finds the dictionaries in the evidence at `place`.
    fn unpack(&self, ty: Type<'a>, place: Place<'a>, oldest: Stamp) {
        self.spend(1);
        match ty.form() {
            _ if self.is_exhausted() => {}
            TypeKind::Record(fields) => {
                for &(label, field) in fields {
                    self.unpack(field, self.place(PlaceKind::Field(place, label)), oldest);
                }
            }
            _ => adopt(
                self.compared(ty).unwrap_or_else(|| self.lambda(&[], ty)),
                Dictionary::At(place),
                oldest,
            ),
        }
    }
}

fn adopt<'a>(image: TyFun<'a>, dictionary: Dictionary<'a>, oldest: Stamp) {
    if let TyFun::Name(name) = image
        && name.birth >= oldest
        && matches!(name.dictionary.get(), Dictionary::None)
    {
        name.dictionary.set(dictionary);
    }
}
