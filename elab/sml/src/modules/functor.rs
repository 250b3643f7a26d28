//! Functor expressions, application (rule 54), and the matching of a functor to its specification.

use signet_common::{Diagnostic, Span, Symbol};
use signet_kernel::syntax::{Flavour, Label};

use super::mismatch::Site;
use crate::classes::totality::partiality;
use crate::codes;
use crate::elaborator::Elaborator;
use crate::infer::count;
use crate::statics::env::{Env, Form, FunctorItem, Item, Signature, Space, Structure};
use crate::statics::functors::{Behaviour, Code, Functor, Generation, Partiality};
use crate::statics::names::{Dictionary, Home, Name, Origin, Place};
use crate::statics::realize::Realization;
use crate::statics::types::TyFun;
use crate::syntax::ast::{Bind, FunctorArg, FunctorExp, FunctorExpKind, FunctorParam, Ident, LongId, StrExp};
use crate::tree::{Component, Dec, FunctorDefinition, Module, ModuleKind};

/// A functor's parameter, while its body is elaborated.
struct Parameter<'a> {
    name: Option<Symbol>,
    place: Place<'a>,
    domain: Signature<'a>,
    /// The domain, with the names that the body knows it by.
    opened: Signature<'a>,
    /// How many declarations and generated names there were before the body.
    decs: usize,
    generated: usize,
}

impl<'a> Parameter<'a> {
    fn names(&self) -> impl ExactSizeIterator<Item = TyFun<'a>> + use<'a> {
        self.opened.names.iter().map(|&name| TyFun::Name(name))
    }
}

/// A functor's body in the IL, and its signature.
struct Body<'a> {
    decs: &'a [Dec<'a>],
    module: Module<'a>,
    result: Structure<'a>,
}

impl<'a> Elaborator<'a, '_> {
    /// Rules 85 and 86.
    pub fn functor_dec(&mut self, binds: &'a [Bind<FunctorExp<'a>>]) {
        self.end_overloading_context();
        self.bind_all(Space::Functor, binds, |this, bind| this.functor_exp(&bind.value, bind.name));
    }

    fn functor_exp(&mut self, exp: &'a FunctorExp<'a>, name: Ident) -> Item<'a> {
        match exp.kind {
            FunctorExpKind::Lambda(params, body) => self.functor_lambda(params, body, name),
            FunctorExpKind::Id(id) => self.resolve(Space::Functor, &id),
            FunctorExpKind::App(functor, args) => {
                let result = self.inside(name.name, |this| this.curried_application(functor, args));
                self.rest_of_functor(result, functor, args.len(), exp.span)
            }
            FunctorExpKind::Let(decs, body) => {
                let mark = self.scope.mark();
                self.decs(decs);
                let functor = self.functor_exp(body, name);
                self.scope.restore(mark);
                functor
            }
            FunctorExpKind::Ascribe(inner, ascription, funsig) => {
                let spec = self.funsig(funsig);
                let signature = self.functor_holder(spec, name.span);
                let actual = |this: &mut Self| {
                    let functor = this.functor_exp(inner, name);
                    this.hold_functor(functor)
                };
                let site = Site::ascription(inner.span, name.span);
                let holder = self.inside(name.name, |this| this.ascribe(actual, ascription, signature, site));
                self.held_functor(holder).unwrap_or(Item::Error)
            }
            FunctorExpKind::Explicit(value, ty) => self.explicit_functor(value, ty, name),
            FunctorExpKind::Error => Item::Error,
        }
    }

    /// The structure that a curried functor returns: it holds the functor that takes the next argument.
    fn hold_functor(&mut self, functor: Item<'a>) -> Structure<'a> {
        let mut holder = Env::default();
        holder.bind((Space::Functor, self.statics.words.curried), functor);
        self.statics.literal(holder)
    }

    pub fn held_functor(&mut self, holder: Structure<'a>) -> Option<Item<'a>> {
        self.find_in(holder, (Space::Functor, self.statics.words.curried))
    }

    fn open_parameter(&mut self, domain: Signature<'a>, name: Option<Symbol>) -> Parameter<'a> {
        let place = self.statics.variable(name.unwrap_or(self.statics.words.argument));
        let opened = self.at_path(Vec::from_iter(name), |this| {
            this.statics.abstract_module(domain, place, Origin::Parameter)
        });
        Parameter {
            name,
            place,
            domain,
            opened,
            decs: self.decs.len(),
            generated: self.statics.generated.len(),
        }
    }

    fn define_functor(
        &mut self,
        name: Ident,
        flavour: Flavour,
        param: &Parameter<'a>,
        body: &Body<'a>,
        code: Option<Code<'a>>,
    ) -> Place<'a> {
        let (decs, result) = (body.decs, body.result);
        let definition = FunctorDefinition {
            flavour,
            param: param.place,
            domain: param.domain,
            decs,
            body: body.module,
            result,
            code,
        };
        self.bind_module_as(name.name, ModuleKind::Functor(self.statics.alloc(definition)), name.span)
    }

    fn defined(
        &self,
        param: &Parameter<'a>,
        result: Structure<'a>,
        code: Code<'a>,
        partiality: Option<Partiality>,
    ) -> &'a Functor<'a> {
        let result = Signature { names: &[], body: result, subst: &[] };
        self.statics.alloc(Functor {
            param_name: param.name,
            param: param.opened,
            result,
            behaviour: Behaviour::Defined(code),
            partiality,
        })
    }

    fn functor_lambda(
        &mut self,
        params: &'a [FunctorParam<'a>],
        body: &'a StrExp<'a>,
        name: Ident,
    ) -> Item<'a> {
        let Some((first, rest)) = params.split_first() else { return Item::Error };
        self.functor_with(first, name, |this, _| match rest {
            [] => this.strexp(body),
            _ => {
                let functor = this.functor_lambda(rest, body, name);
                this.hold_functor(functor)
            }
        })
    }

    /// Rule 86. The body is elaborated once, here.
    pub fn functor_with(
        &mut self,
        param: &'a FunctorParam<'a>,
        name: Ident,
        body: impl FnOnce(&mut Self, Signature<'a>) -> Structure<'a>,
    ) -> Item<'a> {
        let (domain, written) = (self.signature(&param.sig), param);
        let param = self.open_parameter(domain, written.name.map(|name| name.name));
        let (mark, goals) = (self.scope.mark(), self.resolver.goals.len());
        self.bind_param(written, param.opened.body);
        self.context.module_depth += 1;
        let structure = self.at_path(Vec::new(), |this| body(this, param.opened));
        self.context.module_depth -= 1;
        self.end_goals(goals);
        self.require_resolved_records();
        self.scope.restore(mark);
        let (result, module) = self.export(structure);
        let code = self.statics.close_code(param.generated, param.opened.names, result, &[]);
        let body = Body { decs: self.take_decs(param.decs), module, result };
        let functor = self.defined(&param, result, code, partiality(body.decs, code));
        let place = Some(self.define_functor(name, functor.flavour(), &param, &body, Some(code)));
        Item::Functor(self.statics.alloc(FunctorItem { functor, statics: None, place, span: name.span }))
    }

    pub(super) fn structure_application(
        &mut self,
        id: &'a LongId<'a>,
        args: &'a [FunctorArg<'a>],
        span: Span,
    ) -> Structure<'a> {
        let result = self.curried_application(id, args);
        if self.held_functor(result).is_none() {
            return result;
        }
        let message = format!(
            "`{}` needs more than {} to give a structure",
            self.long_text(id),
            count(args.len(), "argument")
        );
        self.report(
            Diagnostic::new(codes::FUNCTOR_ARITY, span, message)
                .help("bind a partial application with `functor`"),
        );
        self.statics.structure(Form::Error)
    }

    /// The functor that `result` holds, after `given` arguments.
    fn rest_of_functor(
        &mut self,
        result: Structure<'a>,
        id: &LongId<'a>,
        given: usize,
        span: Span,
    ) -> Item<'a> {
        self.held_functor(result).unwrap_or_else(|| {
            if !result.is_incomplete() {
                let (name, given) = (self.long_text(id), count(given, "argument"));
                self.error(
                    codes::FUNCTOR_ARITY,
                    span,
                    format!("`{name}` gives a structure after {given}, and not a functor"),
                );
            }
            Item::Error
        })
    }

    fn curried_application(&mut self, id: &'a LongId<'a>, args: &'a [FunctorArg<'a>]) -> Structure<'a> {
        let mut functor = self.resolve(Space::Functor, id);
        let mut result = self.statics.structure(Form::Error);
        for (given, arg) in args.iter().enumerate() {
            let span = match arg {
                FunctorArg::Structure(exp) => exp.span,
                FunctorArg::Positional(span, _) => *span,
            };
            if given > 0 {
                functor = self.rest_of_functor(result, id, given, span);
            }
            let item = if let Item::Functor(item) = functor { Some(item) } else { None };
            let argument = self.functor_argument(arg, item);
            result = match item {
                Some(item) => self.apply_functor(item, argument, Site::argument(span, id.span())),
                None => self.statics.structure(Form::Error),
            };
        }
        result
    }

    fn functor_argument(
        &mut self,
        arg: &'a FunctorArg<'a>,
        functor: Option<&'a FunctorItem<'a>>,
    ) -> Structure<'a> {
        let (span, exps) = match arg {
            FunctorArg::Structure(exp) => return self.strexp(exp),
            FunctorArg::Positional(span, exps) => (*span, *exps),
        };
        let structures: Vec<_> = exps.iter().map(|exp| self.strexp(exp)).collect();
        let Some(functor) = functor else { return self.statics.structure(Form::Error) };
        let mut keys = self.statics.static_components(functor.functor.param.body);
        keys.retain(|(key, _)| key.0 == Space::Structure);
        if keys.len() != structures.len() {
            let message = format!(
                "the functor takes {}, but is given {}",
                count(keys.len(), "structure"),
                structures.len()
            );
            self.report(
                Diagnostic::new(codes::FUNCTOR_ARITY, span, message).label(functor.span, "declared here"),
            );
            return self.statics.structure(Form::Error);
        }
        let mut env = Env::default();
        keys.into_iter()
            .zip(structures)
            .for_each(|((key, _), structure)| env.bind(key, Item::Structure(structure)));
        self.statics.literal(env)
    }

    /// Rule 54: the functor's static behaviour is replayed on the argument's types.
    pub fn apply_functor(
        &mut self,
        item: &'a FunctorItem<'a>,
        argument: Structure<'a>,
        site: Site,
    ) -> Structure<'a> {
        let (realization, module) = self.match_signature(argument, item.functor.param, site);
        let Some(place) = item.place else { return self.statics.structure(Form::Error) };
        let application = self.bind_module(
            ModuleKind::Apply(place, module, item.functor.partiality.is_none()),
            site.required.to(site.actual),
        );
        self.functor_result(item, realization, application)
    }

    /// The result of a functor on this realization of its parameter, as the module at `application`.
    pub fn functor_result(
        &mut self,
        item: &'a FunctorItem<'a>,
        given: &'a Realization<'a>,
        application: Place<'a>,
    ) -> Structure<'a> {
        let (functor, start) = (item.functor, self.statics.generated.len());
        let (result, offered): (_, Vec<_>) = match (item.statics, functor.behaviour) {
            (Some(name), _) => {
                let (result, images) = self.statics.specified_result(
                    functor,
                    name,
                    self.statics.images(given),
                    Some(application),
                );
                let evidence = self.statics.dot(application, Label::Value(self.statics.words.evidence));
                let offer = |(&spec, &image): (&&'a Name<'a>, &TyFun<'a>)| match spec.dictionary.get() {
                    _ if spec.is_evidence() => Some((spec, image, Dictionary::At(evidence))),
                    Dictionary::Specified(path) => Some((spec, image, Dictionary::In(application, path))),
                    _ => None,
                };
                (result, functor.result.names.iter().zip(images).filter_map(offer).collect())
            }
            (None, Behaviour::Defined(code)) => {
                let realization = self.statics.replay(code, given, Some(application));
                let offered = code.hidden().zip(realization.images).filter_map(|(hidden, image)| {
                    Some((
                        hidden.name,
                        image.get()?,
                        Dictionary::At(self.statics.dot(application, hidden.equality_label?)),
                    ))
                });
                let offered = offered.collect();
                let place = if code.hides() {
                    self.statics.dot(application, self.statics.words.result_label())
                } else {
                    application
                };
                (
                    self.statics.realize_structure(functor.result.body, &[given, realization], Some(place)),
                    offered,
                )
            }
            (None, _) => return self.statics.structure(Form::Error),
        };
        self.statics.adopt_dictionaries(start, &offered);
        result
    }

    /// HO (59), with its variances put right: the specification's parameter goes to the actual functor,
    /// and what comes back must match the specification's result. The IL gets a functor that does just
    /// that, and the name returned stands for its static part.
    pub(super) fn match_functor(
        &mut self,
        actual: &'a FunctorItem<'a>,
        spec: &'a Functor<'a>,
        name: Ident,
        site: Site,
    ) -> (&'a Name<'a>, Place<'a>) {
        if spec.partiality.is_none()
            && let Err(diagnostic) = self.require_total(
                actual,
                &format!("cannot give `{}` its specification", self.text(name.name)),
                site.required,
            )
        {
            self.report(diagnostic);
        }
        let param = self.open_parameter(spec.param, None);
        let given = self.statics.mapping(spec.param.names, param.names());
        let wanted = self.statics.realize_signature(spec.result, &[given]);
        let (realization, module) = self.at_path(Vec::new(), |this| {
            let result = this.apply_functor(actual, param.opened.body, site.in_functor(name.name, true));
            this.match_signature(result, wanted, site.in_functor(name.name, false))
        });
        let outcome = |this: &mut Self| {
            (
                this.statics.images(realization),
                this.statics.realize_structure(wanted.body, &[realization], None),
            )
        };
        let (results, result) = outcome(self);
        let code = self.statics.close_code(param.generated, param.opened.names, result, results);
        let module = self.with_evidence(module, realization, code);
        let (results, result) = outcome(self);
        let body = Body { decs: self.take_decs(param.decs), module, result };
        let generates = code.steps.iter().any(|step| matches!(step, Generation::Fresh(_)));
        let stays_total =
            actual.functor.partiality.is_none() && code.steps.is_empty() && self.may_be_canonical(result);
        let partiality = spec.partiality.filter(|_| !stays_total);
        let behaviour = |generator| Behaviour::Matched { code, results, generator };
        let flavour = Functor { partiality, ..*spec }.specified_flavour();
        let place = self.define_functor(name, flavour, &param, &body, generates.then_some(code));
        let generator = generates
            .then(|| self.name_functor(name, self.defined(&param, result, code, spec.partiality), place));
        let matched = self.statics.alloc(Functor { behaviour: behaviour(generator), partiality, ..*spec });
        let statics = self.name_functor(name, matched, place);
        if !generates {
            return (statics, place);
        }
        // The specification has no room for hidden components, so a second functor projects them away.
        let param = self.open_parameter(spec.param, None);
        let args = self.statics.bump().alloc_slice_fill_iter(param.names());
        let (result, _) = self.statics.specified_result(spec, statics, args, None);
        self.statics.generated.truncate(param.generated);
        let application =
            self.module(ModuleKind::Apply(place, self.module(ModuleKind::Path(param.place)), false));
        let body = Body {
            decs: &[],
            module: self.module(ModuleKind::Dot(application, self.statics.words.result_label())),
            result,
        };
        let place = self.define_functor(name, Flavour::Applicative, &param, &body, None);
        statics.home.set(Home::At(place));
        (statics, place)
    }

    /// Completes the match of a functor's result: realizes its evidence, if it has any, and adds that to `module`.
    fn with_evidence(
        &mut self,
        module: Module<'a>,
        realization: &Realization<'a>,
        code: Code<'a>,
    ) -> Module<'a> {
        let slot = realization
            .names
            .last()
            .filter(|name| name.is_evidence())
            .and_then(|name| realization.slot(name));
        let (Some(slot), ModuleKind::Struct(components)) = (slot, &module.kind) else { return module };
        let (word, evidence) = (self.statics.words.evidence, self.statics.evidence(code));
        slot.set(Some(evidence));
        let added =
            [(Label::Type(word), Component::Type(evidence)), (Label::Value(word), Component::Evidence(code))];
        self.module(ModuleKind::Struct(self.statics.list(&[components, &added[..]].concat())))
    }

    fn name_functor(&mut self, name: Ident, functor: &'a Functor<'a>, place: Place<'a>) -> &'a Name<'a> {
        let statics = self.statics.name(&[name.name], 0, name.span, Origin::Specification);
        statics.functor.set(Some(functor));
        statics.home.set(Home::At(place));
        self.statics.generated.push(Generation::Fresh(statics));
        statics
    }
}
