//! Functors, and functors of functors.
//!
//! The generator works out for itself what each application's types are, and later code relies on that. So a
//! checker that is less than fully transparent rejects the program.

use super::Ml;
use super::modules::{Filling, SignatureId};
use super::types::{Head, Ty, TypeId};

#[derive(Clone)]
pub(super) struct Functor {
    path: String,
    domain: SignatureId,
    pub result: SignatureId,
    /// The types that stand for the slots of the argument.
    params: Vec<TypeId>,
    /// The slots of the result, in terms of those.
    known: Filling,
}

/// A functor that takes functors, and then a structure that it passes through them.
#[derive(Clone)]
pub(super) struct Combinator {
    name: String,
    /// The name of each functor parameter, and a functor of its signature.
    formals: Vec<(String, Functor)>,
    /// What it applies, from first to last.
    stages: Vec<Stage>,
}

#[derive(Clone)]
enum Stage {
    Formal(usize),
    Fixed(Functor),
}

impl Ml<'_> {
    pub(super) fn functor_declaration(&mut self) -> String {
        let (name, param, domain) = (self.fresh("F"), self.fresh("X"), self.any_signature());
        let result = if self.dice.chance(50) { domain } else { self.any_signature() };
        let (params, (body, known)) = self.scoped(|this| {
            let params = this.bind_parameter(&param, domain);
            (params, this.structure(result, &this.unknown(result), 2))
        });
        let text = format!("functor {name} ({param} : {}) = {body}", self.signature_name(domain));
        self.scope.functors.push(Functor { path: name, domain, result, params, known });
        text
    }

    fn bind_parameter(&mut self, name: &str, signature: SignatureId) -> Vec<TypeId> {
        let types = self.bind_structure(name, signature, self.unknown(signature)).types;
        types.iter().filter_map(|ty| if let Head::Named(id) = ty.head { Some(id) } else { None }).collect()
    }

    /// What is known of the result of `functor`, given what is known of its argument.
    fn result_of(&self, functor: &Functor, argument: &Filling) -> Filling {
        let pairs = || functor.params.iter().copied().zip(argument);
        let given = pairs().filter_map(|(param, ty)| Some((param, ty.clone()?))).collect();
        let is_known = |ty: &&Ty| !ty.mentions(&|id| pairs().any(|(param, ty)| param == id && ty.is_none()));
        functor
            .known
            .iter()
            .map(|ty| ty.as_ref().filter(is_known).map(|ty| self.substitute(ty, &given)))
            .collect()
    }

    fn any_functor(&mut self, test: impl Fn(&Functor) -> bool) -> Option<Functor> {
        self.dice
            .any(&self.scope.functors.iter().filter(|functor| test(functor)).collect::<Vec<_>>())
            .cloned()
    }

    pub(super) fn functor_application(
        &mut self,
        result: SignatureId,
        depth: u32,
    ) -> Option<(String, Filling)> {
        let has_literals = !self.scope.has_component_names;
        let functor = self.any_functor(|functor| has_literals && functor.result == result)?;
        let (argument, known) = self.structure(functor.domain, &self.unknown(functor.domain), depth);
        Some((format!("{} ({argument})", functor.path), self.result_of(&functor, &known)))
    }

    pub(super) fn higher_order_declaration(&mut self) -> String {
        let Some(functor) = self.any_functor(|_| true) else { return self.functor_declaration() };
        match self.dice.any(&self.scope.combinators) {
            Some(combinator) if self.dice.chance(70) => self.partial_application(&combinator),
            _ if self.dice.chance(30) => self.nested_functor(functor),
            _ => self.combinator(functor),
        }
    }

    fn functor_spec(&mut self, name: &str, like: &Functor) -> String {
        let (domain, result) = (self.signature_name(like.domain), self.signature_name(like.result));
        format!("functor {name} ({} : {domain}) : {result}", self.fresh("X"))
    }

    /// Puts a functor in a structure, which an ascription may or may not make abstract.
    fn nested_functor(&mut self, mut functor: Functor) -> String {
        let (holder, name) = (self.fresh("M"), self.fresh("F"));
        let ascription = match self.dice.one_of(["", ":", ":>"]) {
            "" => String::new(),
            colon => format!(" {colon} sig {} end", self.functor_spec(&name, &functor)),
        };
        let text = format!("structure {holder}{ascription} = struct functor {name} = {} end", functor.path);
        if ascription.starts_with(" :>") {
            functor.known.fill(None);
        }
        self.scope.functors.push(Functor { path: format!("{holder}.{name}"), ..functor });
        text
    }

    fn combinator(&mut self, first: Functor) -> String {
        let (name, param, domain, mut result) =
            (self.fresh("H"), self.fresh("X"), first.domain, first.result);
        let (mut formals, mut stages) = (vec![(self.fresh("F"), first)], vec![Stage::Formal(0)]);
        while stages.len() < 3
            && self.dice.chance(60)
            && let Some(next) = self.any_functor(|functor| functor.domain == result)
        {
            let is_endomorphism = formals[0].1.domain == result;
            let (stage, like) = match self.dice.below(3) {
                0 if is_endomorphism => (Stage::Formal(0), formals[0].1.clone()),
                1 => (Stage::Fixed(next.clone()), next),
                _ => {
                    formals.push((self.fresh("F"), next.clone()));
                    (Stage::Formal(formals.len() - 1), next)
                }
            };
            stages.push(stage);
            result = like.result;
        }
        let (mut lines, mut body) = (Vec::new(), param.clone());
        for stage in &stages {
            body = match stage {
                Stage::Formal(index) => format!("{} ({body})", formals[*index].0),
                Stage::Fixed(functor) => format!("{} ({body})", functor.path),
            };
            if self.dice.chance(40) {
                let name = self.fresh("M");
                lines.push(format!("structure {name} = {}", std::mem::replace(&mut body, name.clone())));
            }
        }
        if !lines.is_empty() {
            body = format!("let {} in {body} end", lines.join(" "));
        }
        let specs: Vec<_> = formals.iter().map(|(name, like)| self.functor_spec(name, like)).collect();
        let text = format!(
            "functor {name} ({}) ({param} : {}) =\n  {body}",
            specs.join(" "),
            self.signature_name(domain)
        );
        self.scope.combinators.push(Combinator { name, formals, stages });
        text
    }

    /// Gives a combinator its functors, names the functor that results, and applies that.
    fn partial_application(&mut self, combinator: &Combinator) -> String {
        let mut actual = |like: &Functor| {
            self.any_functor(|other| (other.domain, other.result) == (like.domain, like.result))
                .expect("`like` itself")
        };
        let actuals: Vec<_> = combinator.formals.iter().map(|formal| actual(&formal.1)).collect();
        let mut composed = actuals[0].clone();
        for stage in &combinator.stages[1..] {
            let next = match stage {
                Stage::Formal(index) => &actuals[*index],
                Stage::Fixed(functor) => functor,
            };
            (composed.known, composed.result) = (self.result_of(next, &composed.known), next.result);
        }
        let pairs = combinator.formals.iter().zip(&actuals);
        let arguments: Vec<_> =
            pairs.map(|(formal, actual)| format!("functor {} = {}", formal.0, actual.path)).collect();
        composed.path = self.fresh("F");
        let text = format!("functor {} = {} ({})", composed.path, combinator.name, arguments.join(" "));
        self.scope.functors.push(composed);
        format!("{text}\n{}\n{}", self.structure_declaration(1), self.observation())
    }
}
