//! Signature expressions and specifications (rules 62 to 84), and functor signatures (HO (26)).

use std::cell::{Cell, OnceCell};

use signet_common::{Diagnostic, Span, Symbol};
use signet_kernel::syntax::Label;

use crate::codes;
use crate::elaborator::Elaborator;
use crate::project::Dialect;
use crate::statics::Stamp;
use crate::statics::env::{
    Constructors, Datatype, Env, Form, FunctorItem, Item, Key, Named, Signature, Space, Status, Structure,
    TyStr, Value,
};
use crate::statics::functors::{Behaviour, Functor, Partiality};
use crate::statics::names::{Dictionary, Equality, Name, Origin};
use crate::statics::scope::Mark;
use crate::statics::types::{Scheme, TyFun};
use crate::statics::words;
use crate::syntax::ast::{
    Bind, Datatypes, FunctorParam, FunsigExp, Ident, SigExp, SigExpKind, Spec, TypDesc,
};

/// Where the innermost `sig … end` began.
#[derive(Clone, Copy)]
pub(super) struct Specs {
    pub mark: Mark,
    pub start: Stamp,
}

impl<'a> Elaborator<'a, '_> {
    /// Rules 66 and 67.
    pub fn signature_dec(&mut self, binds: &'a [Bind<SigExp<'a>>]) {
        self.end_overloading_context();
        self.bind_all(Space::Signature, binds, |this, bind| {
            let signature = this.signature(&bind.value);
            let signature = this.name_signature(bind.name.name, signature);
            Item::Signature(this.statics.alloc(signature))
        });
    }

    fn name_signature(&mut self, name: Symbol, signature: Signature<'a>) -> Signature<'a> {
        if self.context.module_depth > 0
            || signature.body.instance().is_some()
            || signature.body.is_incomplete()
        {
            return signature;
        }
        let mut shape = self.statics.shape_of(signature.body);
        shape.named = OnceCell::from(Named { name, names: signature.names, emitted: OnceCell::new() });
        let identity =
            self.statics.mapping(signature.names, signature.names.iter().map(|&name| TyFun::Name(name)));
        Signature { body: self.statics.view(shape, self.statics.list(&[identity])), ..signature }
    }

    /// Rule 65.
    pub fn signature(&mut self, exp: &'a SigExp<'a>) -> Signature<'a> {
        match exp.kind {
            SigExpKind::Id(name) => self.named_signature(name),
            _ => self.close_signature(|this| this.instance_of(exp)),
        }
    }

    fn named_signature(&mut self, name: Ident) -> Signature<'a> {
        match self.resolve_short(Space::Signature, name) {
            Item::Signature(&signature) => signature,
            _ => self.statics.error_signature(),
        }
    }

    /// Binds the names that `body` specifies and leaves flexible.
    fn close_signature(&mut self, body: impl FnOnce(&mut Self) -> Structure<'a>) -> Signature<'a> {
        let (start, first) = (self.statics.tick(), self.context.flexible.len());
        let mut body = self.at_path(Vec::new(), body);
        let mut names = self.context.flexible.split_off(first);
        let specified = names.len();
        names.retain(|name| name.link.get().is_none());
        if names.len() < specified {
            let links = [self.statics.links(start)];
            body = self.statics.realize_structure(body, &links, None);
            for name in &names {
                name.functor
                    .set(name.functor.get().map(|functor| self.statics.realize_functor(functor, &links)));
            }
        }
        Signature { names: self.statics.list(&names), body, subst: &[] }
    }

    /// Rules 62 to 64. The names that the result specifies join those of the enclosing signature.
    pub(super) fn instance_of(&mut self, exp: &'a SigExp<'a>) -> Structure<'a> {
        let start = self.statics.tick();
        match exp.kind {
            SigExpKind::Id(name) => {
                let signature = self.named_signature(name);
                let instance = self.statics.respecify(signature);
                self.context.flexible.extend(instance.names);
                instance.body
            }
            SigExpKind::Sig(specs) => {
                let within = Specs { mark: self.scope.mark(), start };
                specs.iter().for_each(|spec| self.spec(spec, within));
                self.statics.view(self.scope.take(within.mark), &[])
            }
            SigExpKind::Where(base, refinements) => {
                let instance = self.instance_of(base);
                refinements.iter().for_each(|refinement| self.refine(instance, refinement, start));
                instance
            }
            SigExpKind::Error => self.statics.structure(Form::Error),
        }
    }

    /// Adds an item to the signature. Rule 77 wants it to be the first of its name.
    fn specify(&mut self, key: Key, item: Item<'a>, span: Span, within: Specs) {
        if let Some((mark, first)) = self.scope.bound(key)
            && mark >= within.mark
        {
            let message = format!("the {} `{}` is specified twice", key.0.noun(), self.text(key.1));
            return self.report(
                Diagnostic::new(codes::DUPLICATE_SPEC, span, message).label(first.span(), "first here"),
            );
        }
        self.scope.bind(key, item);
    }

    /// Descriptions joined by `and`: none sees another.
    fn specify_all<T>(
        &mut self,
        space: Space,
        descriptions: &'a [T],
        within: Specs,
        mut describe: impl FnMut(&mut Self, &'a T) -> (Ident, Item<'a>),
    ) {
        let items: Vec<_> = descriptions.iter().map(|description| describe(self, description)).collect();
        items.into_iter().for_each(|(name, item)| self.specify((space, name.name), item, name.span, within));
    }

    fn spec(&mut self, spec: &'a Spec<'a>, within: Specs) {
        match *spec {
            Spec::Val(descriptions) => {
                self.specify_all(Space::Value, descriptions, within, |this, description| {
                    let scheme = this.specified_scheme(&description.value);
                    this.value_spec(description.name, scheme, Status::Variable)
                })
            }
            Spec::Exception(descriptions) => {
                self.specify_all(Space::Value, descriptions, within, |this, description| {
                    let scheme = Scheme::mono(this.exception_type(description).0);
                    this.value_spec(description.name, scheme, Status::Exception)
                })
            }
            // The derived form for `type t = ty and u = ty'` is a sequence, so `u` sees `t`.
            Spec::Type(descriptions) => descriptions.chunks(1).for_each(|description| {
                self.specify_all(Space::Type, description, within, |this, description| {
                    this.type_spec(description, false)
                });
            }),
            Spec::Eqtype(descriptions) => {
                self.specify_all(Space::Type, descriptions, within, |this, description| {
                    this.type_spec(description, true)
                });
            }
            Spec::Datatype(datatypes) => self.datatype_spec(datatypes, within),
            Spec::Replication(name, original) => match self.resolve(Space::Type, &original) {
                Item::Type(&TyStr { constructors: Some(constructors), .. }) => {
                    self.specify_datatypes(&[(name, constructors.datatype, None)], within);
                }
                Item::Type(tystr) => self.specify(
                    (Space::Type, name.name),
                    self.plain_type(tystr.tyfun, name.span),
                    name.span,
                    within,
                ),
                _ => self.specify((Space::Type, name.name), Item::Error, name.span, within),
            },
            Spec::Structure(descriptions) => {
                self.specify_all(Space::Structure, descriptions, within, |this, description| {
                    (
                        description.name,
                        Item::Structure(
                            this.inside(description.name.name, |this| this.instance_of(&description.value)),
                        ),
                    )
                })
            }
            Spec::StructureDefinition(description, definition) => {
                let (start, name) = (self.statics.tick(), description.name);
                let instance = self.inside(name.name, |this| this.instance_of(&description.value));
                let outer = self.resolve_structure(&definition);
                self.define_structure(instance, outer, start, definition.span());
                self.specify((Space::Structure, name.name), Item::Structure(instance), name.span, within);
            }
            Spec::Functor(descriptions) => {
                self.specify_all(Space::Functor, descriptions, within, |this, description| {
                    let functor = this.funsig(&description.value);
                    (description.name, this.functor_spec(description.name, functor))
                })
            }
            Spec::Include(included) => included.iter().for_each(|exp| self.include(exp, within)),
            Spec::SharingType(tycons) => self.share_types(tycons, within),
            Spec::Sharing(structures) => self.share_structures(structures, within),
            Spec::Error => self.scope.open(self.statics.structure(Form::Error)),
        }
    }

    /// Rule 75.
    fn include(&mut self, exp: &'a SigExp<'a>, within: Specs) {
        let instance = self.instance_of(exp);
        if instance.is_incomplete() {
            self.scope.open(self.statics.structure(Form::Error));
        }
        for (key, item) in self.statics.components(instance) {
            if !(self.context.dialect == Dialect::Smlnj && self.merge_included(key, item, within)) {
                self.specify(key, item, exp.span, within);
            }
        }
    }

    /// Rules 79 and 83.
    fn value_spec(&mut self, name: Ident, scheme: Scheme<'a>, status: Status<'a>) -> (Ident, Item<'a>) {
        let value = Value {
            scheme: Cell::new(scheme),
            status,
            slot: Label::Value(name.name),
            place: None,
            span: name.span,
        };
        (name, Item::Value(self.statics.alloc(value)))
    }

    /// Makes a name flexible. If it admits equality, it comes with a component for that, which is returned.
    fn add_flexible(&mut self, name: &'a Name<'a>, tycon: Symbol) -> Option<Label> {
        self.context.flexible.push(name);
        name.admits_equality().then(|| {
            name.dictionary.set(Dictionary::Specified(name.path));
            words::equality_slot(&mut self.session.symbols, tycon)
        })
    }

    /// Rules 69, 70 and 80.
    fn type_spec(&mut self, description: &'a TypDesc<'a>, is_eqtype: bool) -> (Ident, Item<'a>) {
        let TypDesc { params, name: tycon, definition } = *description;
        if let Some(definition) = definition {
            let tyfun = self.tyfun(params, definition);
            return (tycon, self.plain_type(tyfun, tycon.span));
        }
        let name = self.statics.name(&[tycon.name], params.len(), tycon.span, Origin::Specification);
        name.equality.set(if is_eqtype { Equality::IfArguments } else { Equality::Never });
        let equality_slot = self.add_flexible(name, tycon.name);
        let tystr = TyStr { tyfun: TyFun::Name(name), constructors: None, equality_slot, span: tycon.span };
        (tycon, Item::Type(self.statics.alloc(tystr)))
    }

    /// Rule 71.
    fn datatype_spec(&mut self, datatypes: Datatypes<'a>, within: Specs) {
        let group = self.datatype_group(datatypes, false);
        let members = datatypes.binds.iter().zip(group.datatypes).zip(&group.names);
        let members = members
            .map(|((bind, &datatype), name)| (bind.name, datatype, self.add_flexible(name, bind.name.name)));
        let members: Vec<_> = members.collect();
        self.specify_datatypes(&members, within);
        for (name, item) in group.abbreviations {
            self.specify((Space::Type, name.name), item, name.span, within);
        }
    }

    /// Rules 71 and 72. The types come first, since each one's constructors may mention all of them.
    fn specify_datatypes(&mut self, members: &[(Ident, &'a Datatype<'a>, Option<Label>)], within: Specs) {
        let mut values = Vec::new();
        for &(name, datatype, equality_slot) in members {
            let constructors = Constructors {
                datatype,
                slot: words::coercions_slot(&mut self.session.symbols, name.name),
                place: None,
            };
            let tystr = TyStr {
                tyfun: datatype.tyfun,
                constructors: Some(constructors),
                equality_slot,
                span: name.span,
            };
            self.specify((Space::Type, name.name), Item::Type(self.statics.alloc(tystr)), name.span, within);
            values.extend(
                self.statics.constructor_values(constructors).into_iter().map(|value| (value, name.span)),
            );
        }
        for ((key, item), span) in values {
            let own = item.span();
            self.specify(key, item, if own.start > span.start { own } else { span }, within);
        }
    }

    fn functor_spec(&mut self, name: Ident, functor: Option<&'a Functor<'a>>) -> Item<'a> {
        let Some(functor) = functor else { return Item::Error };
        let statics = self.statics.name(&[name.name], 0, name.span, Origin::Specification);
        statics.functor.set(Some(functor));
        self.context.flexible.push(statics);
        Item::Functor(self.statics.alloc(FunctorItem {
            functor,
            statics: Some(statics),
            place: None,
            span: name.span,
        }))
    }

    /// The signature with one component, a functor under the name that currying uses.
    pub(super) fn functor_holder(&mut self, functor: Option<&'a Functor<'a>>, span: Span) -> Signature<'a> {
        self.close_signature(|this| {
            let (name, mut shape) = (Ident { name: this.statics.words.curried, span }, Env::default());
            shape.bind((Space::Functor, name.name), this.functor_spec(name, functor));
            this.statics.view(shape, &[])
        })
    }

    pub fn funsig_dec(&mut self, binds: &'a [Bind<FunsigExp<'a>>]) {
        self.bind_all(Space::Funsig, binds, |this, bind| {
            this.funsig(&bind.value).map_or(Item::Error, Item::Funsig)
        });
    }

    pub(super) fn funsig(&mut self, exp: &'a FunsigExp<'a>) -> Option<&'a Functor<'a>> {
        match *exp {
            FunsigExp::Id(name) => match self.resolve_short(Space::Funsig, name) {
                Item::Funsig(functor) => Some(functor),
                _ => None,
            },
            FunsigExp::Arrow(params, result) => self.funsig_arrow(params, result),
            FunsigExp::Total(span, inner) => {
                self.funsig(inner).and_then(|functor| self.total_funsig(functor, span))
            }
        }
    }

    /// A curried functor returns a structure that holds the rest of it.
    fn funsig_arrow(
        &mut self,
        params: &'a [FunctorParam<'a>],
        result: &'a SigExp<'a>,
    ) -> Option<&'a Functor<'a>> {
        let (first, rest) = params.split_first()?;
        let param = self.close_signature(|this| this.instance_of(&first.sig));
        let mark = self.scope.mark();
        self.bind_param(first, param.body);
        let result = match rest.first() {
            None => self.result_signature(result),
            Some(next) => {
                let functor = self.funsig_arrow(rest, result);
                self.functor_holder(functor, next.sig.span)
            }
        };
        self.scope.restore(mark);
        Some(self.statics.alloc(Functor {
            param_name: first.name.map(|name| name.name),
            param,
            result,
            behaviour: Behaviour::Unknown,
            partiality: Some(Partiality {
                span: first.sig.span,
                reason: "only this specification is known of the functor",
            }),
        }))
    }

    /// The result of a functor signature. If it leaves any type open, its last name is its evidence.
    fn result_signature(&mut self, exp: &'a SigExp<'a>) -> Signature<'a> {
        let signature = self.close_signature(|this| this.instance_of(exp));
        // A built-in functor is never known by more than its specification.
        if signature.names.is_empty() || self.context.entry.is_some() {
            return signature;
        }
        let word = self.statics.words.evidence;
        let name = self.at_path(Vec::new(), |this| this.statics.name(&[word], 0, exp.span, Origin::Evidence));
        let mut shape = self.statics.shape_of(signature.body);
        shape.bind((Space::Evidence, word), self.plain_type(TyFun::Name(name), exp.span));
        let names = self.statics.list(&[signature.names, &[name]].concat());
        Signature { names, body: self.statics.view(shape, &[]), ..signature }
    }

    pub(super) fn bind_param(&mut self, param: &FunctorParam<'a>, structure: Structure<'a>) {
        match param.name {
            Some(name) => self.scope.bind((Space::Structure, name.name), Item::Structure(structure)),
            None => self.open(structure),
        }
    }
}
