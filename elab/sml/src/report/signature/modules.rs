//! The signatures of structures and functors.

use std::fmt::Write;

use rustc_hash::FxHashMap;
use signet_common::Symbol;

use super::Listing;
use crate::report::types::spelling::{Missing, Subject};
use crate::statics::env::{Form, FunctorItem, Item, Named, Signature, Space, Structure};
use crate::statics::functors::{Behaviour, Functor, Generation};
use crate::statics::names::Name;
use crate::statics::realize::Images;
use crate::statics::types::TyFun;

/// The declared signature that this is, if it refines nothing of that.
pub(super) fn declared<'a>(signature: &Signature<'a>) -> Option<&'a Named<'a>> {
    signature
        .body
        .instance()
        .map(|instance| instance.0)
        .filter(|named| named.names.len() == signature.names.len())
}

fn is_matched(name: &Name<'_>) -> bool {
    name.functor.get().is_some_and(|functor| matches!(functor.behaviour, Behaviour::Matched { .. }))
}

impl<'a> Listing<'_, 'a, '_> {
    pub(super) fn signature_item(&mut self, symbol: Symbol, signature: &'a Signature<'a>) {
        self.line(&format!("signature {} =", self.cx.text(symbol)));
        let start = self.checkpoint();
        self.binding(signature.names, &[], |this| match declared(signature) {
            Some(named) if this.signature_name(named).is_none() => this.expanded(signature.body),
            _ => this.sigexp(signature.body),
        });
        self.leave(start);
        declared(signature).into_iter().for_each(|named| _ = self.signatures.insert(named, symbol));
    }

    /// A name that means this signature here.
    fn signature_name(&mut self, named: &'a Named<'a>) -> Option<Symbol> {
        let alias = self.signatures.get(&std::ptr::from_ref(named)).copied();
        std::iter::once(named.name).chain(alias).find(|&symbol| {
            matches!(self.cx.find((Space::Signature, symbol)),
                Some(Item::Signature(found)) if declared(found).is_some_and(|found| std::ptr::eq(found, named)))
        })
    }

    /// A signature's name with what is known of its types, or else its specifications.
    pub(super) fn sigexp(&mut self, structure: Structure<'a>) {
        if let Some((named, images)) = structure.instance()
            && self.instance(named, images)
        {
            let Form::View(view) = structure.form else { return };
            for &((_, tycon), _) in view.shape.items.iter().filter(|item| item.0.0 == Space::Type) {
                self.record(Subject::Tycon(tycon), &[tycon]);
            }
            return;
        }
        self.unnamed_sigexp(structure);
    }

    /// `S where type …`, with any sharing around it. Says whether that tells all there is to know.
    fn instance(&mut self, named: &'a Named<'a>, images: Images<'a>) -> bool {
        let Some(symbol) = self.signature_name(named) else {
            self.printer.spellings.missing.push(Missing::signature(named));
            return false;
        };
        let images: Vec<_> =
            named.names.iter().zip(images).filter_map(|(&own, image)| Some((own, image.get()?))).collect();
        self.refined(symbol, &images)
    }

    /// The same for any signature, given the image of each name that it binds.
    pub(super) fn refined(&mut self, symbol: Symbol, images: &[(&'a Name<'a>, TyFun<'a>)]) -> bool {
        let (mut introduced, mut shared, mut defined) = (FxHashMap::default(), Vec::new(), Vec::new());
        for &(own, image) in images {
            match image.name() {
                Some(name) if is_matched(name) => return false,
                _ if own.functor.get().is_some() => self.functors += 1,
                Some(name) if let Some(&first) = introduced.get(&Missing::name(name)) => {
                    shared.push([first, own.path])
                }
                Some(name) if self.is_new(name) && name.admits_equality() != own.admits_equality() => {
                    return false;
                }
                Some(name) if self.is_new(name) => _ = introduced.insert(Missing::name(name), own.path),
                _ => defined.push((own.path, image)),
            }
        }
        let start = self.checkpoint();
        self.depth += 1;
        if !shared.is_empty() {
            self.text.push_str(" sig");
            self.line("include");
        }
        let _ = write!(self.text, " {}", self.cx.text(symbol));
        for (path, image) in defined {
            if !self.is_full() {
                let definition = self.definition(self.cx.dotted(path.iter().copied()), image);
                self.line(&format!("where type {definition}"));
            }
        }
        for paths in &shared {
            let [first, other] = paths.map(|path| self.cx.dotted(path.iter().copied()));
            self.line(&format!("sharing type {first} = {other}"));
        }
        self.depth -= 1;
        if !shared.is_empty() {
            self.line("end");
        }
        // `where` cannot mention the signature's own types.
        if self.missing_since(start).iter().any(|missing| introduced.contains_key(missing)) {
            self.retract(start);
            return false;
        }
        for &(own, image) in images {
            image.name().into_iter().for_each(|name| self.record_name(name, own.path));
        }
        true
    }

    pub(super) fn expanded(&mut self, structure: Structure<'a>) {
        self.text.push_str(" sig");
        let empty = self.text.len();
        self.depth += 1;
        self.items(structure);
        self.depth -= 1;
        if self.text.len() == empty { self.text.push_str(" end") } else { self.line("end") }
    }

    pub(super) fn functor_item(&mut self, name: &str, item: &'a FunctorItem<'a>) {
        self.line("");
        let (start, functors) = (self.text.len(), self.functors);
        let _ = write!(self.text, "functor {name}");
        self.functor(item.functor, item.statics, ":", Vec::new());
        // Only a program with classes has a use for the word, or can read it.
        if self.has_classes && item.functor.partiality.is_none() && self.functors == functors {
            self.text.insert_str(start, "total ");
        }
        self.functors += 1;
    }

    /// A functor's parameter, and its result with the names that each application makes.
    fn applied(&mut self, functor: &'a Functor<'a>, name: Option<&'a Name<'a>>) -> [Signature<'a>; 2] {
        let (code, name) = match (functor.behaviour, name.filter(|name| is_matched(name))) {
            (_, Some(name)) => (None, Some(name)),
            (Behaviour::Defined(code), _) if code.subst.is_empty() => {
                return [functor.param, Signature { names: code.generated, ..functor.result }];
            }
            (Behaviour::Defined(code), _) => (Some(code), None),
            _ => return [functor.param, functor.result],
        };
        // More is known of it than its result says, as when a functor that it calls has been supplied.
        let param = self.cx.statics.respecify(functor.param);
        let statics = &mut self.cx.statics;
        let args = &*statics.bump().alloc_slice_fill_iter(param.names.iter().map(|&name| TyFun::Name(name)));
        let (start, mut body) = (statics.generated.len(), functor.result.body);
        if let Some(name) = name {
            (body, _) = statics.specified_result(functor, name, args, None);
        } else if let Some(code) = code {
            let given = statics.mapping(code.params, args.iter().copied());
            let made = statics.replay(code, given, None);
            body = statics.realize_structure(body, &[given, made], None);
        }
        let names: Vec<_> =
            statics.generated.split_off(start).iter().flat_map(Generation::names).copied().collect();
        [param, Signature { names: statics.list(&names), body, subst: &[] }]
    }

    /// `(X : S) … : result`. The earlier parameters of a curried functor have `made` some names.
    pub(super) fn functor(
        &mut self,
        functor: &'a Functor<'a>,
        name: Option<&'a Name<'a>>,
        separator: &str,
        mut made: Vec<&'a Name<'a>>,
    ) {
        let (start, functors, [param, result]) =
            (self.checkpoint(), self.functors, self.applied(functor, name));
        match functor.param_name {
            Some(name) => {
                let _ = write!(self.text, " ({} :", self.cx.text(name));
                self.binding(param.names, &[name], |this| this.sigexp(param.body));
                self.cx.scope.bind((Space::Structure, name), Item::Structure(param.body));
            }
            None => {
                self.text.push_str(" (");
                self.depth += 2;
                self.binding(param.names, &[], |this| this.items(param.body));
                self.depth -= 2;
                self.cx.scope.open(param.body);
            }
        }
        self.text.push(')');
        self.functors = functors;
        made.extend(result.names);
        if let Some(Item::Functor(rest)) = self.cx.held_functor(result.body) {
            self.functor(rest.functor, rest.statics, separator, made);
            self.functors += 1;
        } else {
            let _ = write!(self.text, " {separator}");
            self.binding(&made, &[], |this| this.sigexp(result.body));
        }
        self.leave(start);
    }
}
