//! What a sealing hides: the types that it makes abstract, and the components that it drops.

use rustc_hash::FxHashSet;
use signet_kernel::semantic::{Class, Form, Shape, Value};
use signet_kernel::syntax::{Con, Kind, Label, Mod, Sig, SigId, Spec, Step};
use signet_kernel::trace::Conclusion;

use crate::{Audit, BRIEF};

/// Signatures are shared graphs, so a walk over one as a tree must stop somewhere.
const MOST_COMPONENTS: usize = 20_000;

#[derive(Default)]
pub(crate) struct Hidden {
    /// The path of each type that is abstract outside, and what it is inside if the kernel has a value for that.
    pub types: Vec<(String, Option<String>)>,
    pub dropped: Vec<String>,
    /// Whether some hidden type is more, inside, than another abstract type.
    pub has_representation: bool,
    visited: usize,
    /// The names of the signature's components, at any depth.
    kept: FxHashSet<String>,
}

impl Hidden {
    pub fn lines(&self) -> Vec<String> {
        let types = self.types.iter().map(|(path, inside)| match inside {
            Some(inside) => format!("type {path}, which is {inside} inside"),
            None => format!("type {path}"),
        });
        let dropped = (!self.dropped.is_empty()).then(|| format!("dropped: {}", self.dropped.join(", ")));
        let more = (self.visited > MOST_COMPONENTS)
            .then(|| "… and more: the signature is too large to list".to_owned());
        types.chain(dropped).chain(more).collect()
    }
}

/// The static part and the class of the module inside a sealing, as far as they are known.
type Inside<'a> = (Option<Value<'a>>, Option<Class<'a>>);

impl<'a> Audit<'a> {
    /// What the sealing that `node` checks hides, if it checks one.
    pub(crate) fn hidden(&self, node: usize) -> Option<Hidden> {
        let (sig, body) = match self.step(self.derivation.nodes[node].step()?) {
            Step::Mod(Mod::Functor(_, _, sig, body)) if matches!(self.step(body.0), Step::Mod(Mod::Let(own, ..)) if own == sig) =>
            {
                return self.hidden(
                    self.premises(node)
                        .find(|&premise| self.derivation.nodes[premise].step() == Some(body.0))?,
                );
            }
            Step::Mod(Mod::Seal(body, sig) | Mod::Let(sig, _, body) | Mod::Functor(_, _, sig, body)) => {
                (sig, body)
            }
            _ => return None,
        };
        let mut premises = self.derivation.premises(node).map(|at| self.derivation.nodes[at]);
        let inside = premises.find_map(|premise| match premise.conclusion {
            Some(Conclusion::Mod(value, class, _)) if premise.step() == Some(body.0) => {
                Some((value, Some(class)))
            }
            _ => None,
        });
        let mut hidden = Hidden::default();
        self.hide(sig, inside?, &[], "", &mut hidden);
        // A structure that is written inside its sealing is never built whole, so what it drops are declarations.
        let decs = self.derivation.premises(node).filter(|&premise| self.phrases.located[premise].is_some());
        let names =
            decs.flat_map(|dec| self.bound_by(dec)).filter_map(|var| self.derivation.nodes[var].step());
        for name in names.map(|var| self.show(var, BRIEF)).filter(|name| !name.contains('.')) {
            if hidden.kept.insert(name.clone()) {
                hidden.dropped.push(name);
            }
        }
        Some(hidden)
    }

    /// The label of the datatype whose coercions `spec` specifies. A datatype's constructors leave nothing to hide.
    fn datatype_of(&self, spec: Spec) -> Option<Label> {
        let Spec::Val(mut ty) = spec else { return None };
        if let Step::Con(Con::Forall(_, _, body)) = self.step(ty.0) {
            ty = body;
        }
        let Step::Con(Con::Data(mut ty, _)) = self.step(ty.0) else { return None };
        while let Step::Con(Con::App(function, _)) = self.step(ty.0) {
            ty = function;
        }
        if let Step::Con(Con::Dot(_, label)) = self.step(ty.0) { Some(label) } else { None }
    }

    /// `defined` are the paths, from here, that a `where` outside has defined.
    fn hide(
        &self,
        mut sig: SigId,
        inside: Inside<'a>,
        defined: &[&[Label]],
        prefix: &str,
        hidden: &mut Hidden,
    ) {
        let mut defined = defined.to_vec();
        let specs = loop {
            sig = match self.step(sig.0) {
                Step::Sig(Sig::Named(_, sig)) => sig,
                Step::Sig(Sig::Where(sig, clauses)) => {
                    defined.extend(clauses.iter().map(|clause| clause.path));
                    sig
                }
                Step::Sig(Sig::Struct(_, specs)) => break specs,
                _ => return,
            };
        };
        let path = |label| format!("{prefix}{}", self.certificate().label(label));
        let datatypes: FxHashSet<_> = specs.iter().filter_map(|spec| self.datatype_of(spec.1)).collect();
        for &(label, spec) in specs {
            hidden.kept.insert(self.certificate().label(label).into_owned());
            hidden.visited += 1;
            if hidden.visited > MOST_COMPONENTS {
                return;
            }
            let below: Vec<_> = defined.iter().filter_map(|path| path.strip_prefix(&[label])).collect();
            let (value, class) = component(inside, label);
            match spec {
                _ if below.contains(&&[][..]) || datatypes.contains(&label) => {}
                Spec::Con(kind) if !matches!(self.step(kind.0), Step::Kind(Kind::Singleton(..))) => {
                    hidden.has_representation |=
                        value.is_some_and(|value| !matches!(*value, Shape::Neutral(..)));
                    hidden.types.push((path(label), value.map(|value| self.derivation.value(value, BRIEF))));
                }
                Spec::Mod(sig) => self.hide(sig, (value, class), &below, &(path(label) + "."), hidden),
                _ => {}
            }
        }
        let kept: FxHashSet<_> = specs.iter().map(|spec| spec.0).collect();
        let dropped = labels(inside.1)
            .into_iter()
            .filter(|label| !kept.contains(label) && !matches!(label, Label::Index(_)));
        let mut dropped: Vec<_> = dropped.map(path).collect();
        hidden.kept.extend(dropped.iter().cloned());
        dropped.sort();
        hidden.visited += dropped.len();
        hidden.dropped.extend(dropped);
    }
}

fn component<'a>((value, class): Inside<'a>, label: Label) -> Inside<'a> {
    fn find<T: Copy>(fields: &[(Label, T)], label: Label) -> Option<T> {
        Some(fields[fields.binary_search_by_key(&label, |field| field.0).ok()?].1)
    }
    let value =
        value.and_then(|value| if let Shape::Record(fields) = *value { find(fields, label) } else { None });
    (
        value,
        class.and_then(|class| if let Form::Fields(fields, _) = *class { find(fields, label) } else { None }),
    )
}

fn labels(class: Option<Class>) -> Vec<Label> {
    match class.map(|class| *class) {
        Some(Form::Fields(fields, _)) => fields.iter().map(|field| field.0).collect(),
        Some(Form::Record(telescope)) => telescope.items.iter().map(|item| item.0).collect(),
        Some(Form::Singleton(_, class) | Form::Refined(class, _)) => labels(Some(class)),
        _ => Vec::new(),
    }
}
