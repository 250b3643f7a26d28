//! Signatures and structures.
//!
//! Every module is made for a named signature. The types that a signature leaves open are its *slots*, and
//! what the generator knows of a module is which type fills each slot.

use super::declarations::Constructors;
use super::types::{Substitution, Ty, TypeId};
use super::{Ml, indented};
use crate::tape::Generator;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct SignatureId(usize);

#[derive(Clone)]
pub(super) struct Signature {
    name: String,
    /// Each has the path, the seed and the `show` that it has inside the signature.
    slots: Vec<TypeId>,
    /// The slots that are datatypes, which neither `where type` nor `sharing` may touch.
    datatypes: Vec<TypeId>,
    specs: Vec<Spec>,
}

#[derive(Clone)]
enum Spec {
    /// A slot, with its seed and its `show`.
    Type(TypeId, Option<Constructors>),
    Alias(String, Ty),
    Value(String, Vec<TypeId>, Ty),
    Exception(String, Option<Ty>),
    /// A substructure, and the slot of this signature that each of its own slots is.
    Structure(String, SignatureId, Vec<TypeId>),
}

/// For each slot of a signature, its type where that is known, or where it is required.
pub(super) type Filling = Vec<Option<Ty>>;

#[derive(Clone)]
pub(super) struct Module {
    pub path: String,
    pub signature: SignatureId,
    pub types: Vec<Ty>,
}

impl Ml<'_> {
    pub(super) fn signature_name(&self, id: SignatureId) -> String {
        self.signatures[id.0].name.clone()
    }

    pub(super) fn slots(&self, id: SignatureId) -> Vec<TypeId> {
        self.signatures[id.0].slots.clone()
    }

    pub(super) fn unknown(&self, id: SignatureId) -> Filling {
        vec![None; self.signatures[id.0].slots.len()]
    }

    pub(super) fn any_signature(&mut self) -> SignatureId {
        SignatureId(self.signatures.len() - 1 - self.dice.below(self.signatures.len()))
    }

    pub(super) fn signature_declaration(&mut self) -> String {
        let name = self.fresh("SIG");
        let mut signature = Signature { name, slots: Vec::new(), datatypes: Vec::new(), specs: Vec::new() };
        let lines = self.scoped(|this| {
            let mut lines = this.several(70, 2, |this| this.structure_spec(&mut signature)).concat();
            lines.push(this.type_spec(&mut signature));
            lines.extend(this.several(75, 4, |this| this.spec(&mut signature)));
            lines
        });
        let text = format!("signature {} = sig{}\nend", signature.name, indented(&lines));
        self.signatures.push(signature);
        text
    }

    fn spec(&mut self, signature: &mut Signature) -> String {
        let (spec, text) = match self.dice.below(8) {
            1 | 2 => return self.type_spec(signature),
            3 => {
                let (name, ty) = (self.fresh("t"), self.any_type(2));
                let text = format!("type {name} = {}", self.write(&ty));
                (Spec::Alias(name, ty), text)
            }
            4 => {
                let (name, argument) = (self.fresh("E"), self.dice.chance(60).then(|| self.any_type(1)));
                let text = format!("exception {}", self.constructor_binding(&name, &argument));
                (Spec::Exception(name, argument), text)
            }
            form => {
                let (name, (vars, ty)) =
                    (self.fresh("f"), if form == 0 { (Vec::new(), self.any_type(2)) } else { self.scheme() });
                let text = format!("val {name} : {}", self.write(&ty));
                (Spec::Value(name, vars, ty), text)
            }
        };
        signature.specs.push(spec);
        text
    }

    fn type_spec(&mut self, signature: &mut Signature) -> String {
        let (name, params, admits_equality) = (self.fresh("t"), self.parameters(), self.dice.chance(35));
        let id = self.new_type(name, params.clone(), admits_equality);
        let constructors = self.dice.chance(25).then(|| self.constructors(id));
        let ty = self.generic(id);
        let spec = match &constructors {
            Some(constructors) => format!("datatype {}", self.datatype_binding(id, constructors)),
            None => format!("{} {}", if admits_equality { "eqtype" } else { "type" }, self.write(&ty)),
        };
        let (seed, show) = (self.fresh("seed"), self.fresh("show"));
        let shows = |result, &param| Ty::arrow(Ty::arrow(Ty::var(param), Ty::STRING), result);
        let show_type = self.write(&params.iter().rev().fold(Ty::arrow(ty.clone(), Ty::STRING), shows));
        let text =
            format!("{spec}\nval {seed} : {}\nval {show} : {show_type}", self.write(&seed_type(&params, ty)));
        (self.types[id.0].seed, self.types[id.0].show) = (seed, show);
        self.scope.types.push(id);
        signature.slots.push(id);
        signature.datatypes.extend(constructors.as_ref().map(|_| id));
        signature.specs.push(Spec::Type(id, constructors));
        text
    }

    /// A substructure, some of whose types share with earlier ones.
    fn structure_spec(&mut self, signature: &mut Signature) -> Vec<String> {
        let small: Vec<_> =
            (0..self.signatures.len()).filter(|&index| self.signatures[index].slots.len() <= 3).collect();
        let Some(index) = self.dice.any(&small) else { return Vec::new() };
        let (name, inner) = (self.fresh("A"), self.signatures[index].clone());
        let (mut lines, mut slots) = (vec![format!("structure {name} : {}", inner.name)], Vec::new());
        let earlier: Vec<_> =
            signature.slots.iter().copied().filter(|slot| !signature.datatypes.contains(slot)).collect();
        for &slot in &inner.slots {
            let (info, is_datatype) = (self.info(slot).clone(), inner.datatypes.contains(&slot));
            let is_like = |other: &TypeId| {
                let other = self.info(*other);
                !is_datatype && other.params == info.params && other.admits_equality == info.admits_equality
            };
            // Two slots of one signature stay apart, since a functor could not be asked to make them equal.
            let like: Vec<_> =
                earlier.iter().copied().filter(|other| is_like(other) && !slots.contains(other)).collect();
            if let Some(shared) = self.dice.chance(75).then(|| self.dice.any(&like)).flatten() {
                lines.push(format!("sharing type {} = {name}.{}", self.info(shared).path, info.path));
                slots.push(shared);
                continue;
            }
            let own = self.qualified(&name, slot);
            signature.slots.push(own);
            signature.datatypes.extend(is_datatype.then_some(own));
            slots.push(own);
        }
        signature.specs.push(Spec::Structure(name, SignatureId(index), slots));
        lines
    }

    /// Brings into scope a new type that is reached as `slot` of the structure at `path`.
    fn qualified(&mut self, path: &str, slot: TypeId) -> TypeId {
        let mut info = self.info(slot).clone();
        for name in [&mut info.path, &mut info.seed, &mut info.show] {
            *name = format!("{path}.{name}");
        }
        self.types.push(info);
        self.scope.types.push(TypeId(self.types.len() - 1));
        TypeId(self.types.len() - 1)
    }

    /// Brings a structure into scope. The slots that are not known become new types.
    pub(super) fn bind_structure(&mut self, path: &str, signature: SignatureId, known: Filling) -> Module {
        let fill = |this: &mut Self, slot| {
            let id = this.qualified(path, slot);
            this.generic(id)
        };
        let slots = self.slots(signature).into_iter().zip(known);
        let types = slots.map(|(slot, known)| known.unwrap_or_else(|| fill(self, slot))).collect();
        let module = Module { path: path.into(), signature, types };
        self.bind_components(&format!("{path}."), &module);
        self.scope.modules.push(module.clone());
        module
    }

    pub(super) fn bind_components(&mut self, prefix: &str, module: &Module) {
        let Signature { slots, specs, .. } = self.signatures[module.signature.0].clone();
        let realization: Substitution = slots.into_iter().zip(module.types.iter().cloned()).collect();
        let realize = |this: &Self, ty: &Ty| this.substitute(ty, &realization);
        for spec in specs {
            match spec {
                Spec::Type(slot, constructors) => {
                    let (info, ty) = (self.info(slot).clone(), realize(self, &self.generic(slot)));
                    for (name, argument) in constructors.into_iter().flatten() {
                        let argument = argument.map(|argument| realize(self, &argument));
                        self.bind_constructor(
                            format!("{prefix}{name}"),
                            info.params.clone(),
                            argument,
                            ty.clone(),
                        );
                    }
                    self.scope.aliases.extend(
                        info.params.is_empty().then(|| (format!("{prefix}{}", info.path), ty.clone())),
                    );
                    self.bind(
                        &format!("{prefix}{}", info.seed),
                        info.params.clone(),
                        seed_type(&info.params, ty),
                    );
                }
                Spec::Alias(name, ty) => {
                    self.scope.aliases.push((format!("{prefix}{name}"), realize(self, &ty)))
                }
                Spec::Value(name, vars, ty) => {
                    self.bind(&format!("{prefix}{name}"), vars, realize(self, &ty))
                }
                Spec::Exception(name, argument) => {
                    let argument = argument.map(|argument| realize(self, &argument));
                    self.bind_constructor(format!("{prefix}{name}"), Vec::new(), argument, Ty::EXN);
                }
                Spec::Structure(name, signature, slots) => {
                    let known = slots.iter().map(|&slot| Some(realize(self, &self.generic(slot)))).collect();
                    self.bind_structure(&format!("{prefix}{name}"), signature, known);
                }
            }
        }
    }

    pub(super) fn structure_declaration(&mut self, depth: u32) -> String {
        // Favouring what functors give makes their applications common.
        let result = self
            .dice
            .any(&self.scope.functors)
            .filter(|_| self.dice.chance(60))
            .map(|functor| functor.result);
        let (name, signature) = (self.fresh("M"), result.unwrap_or_else(|| self.any_signature()));
        let (text, known) = self.structure(signature, &self.unknown(signature), depth);
        self.bind_structure(&name, signature, known);
        format!("structure {name} = {text}")
    }

    /// A structure expression whose slots are as `required`, and what is known of all its slots.
    pub(super) fn structure(
        &mut self,
        signature: SignatureId,
        required: &Filling,
        depth: u32,
    ) -> (String, Filling) {
        self.phrase(|this| {
            let fits = |module: &&Module| {
                let mut slots = module.types.iter().zip(required);
                module.signature == signature
                    && slots.all(|(ty, required)| required.as_ref().is_none_or(|required| required == ty))
            };
            let modules: Vec<_> = this.scope.modules.iter().filter(fits).cloned().collect();
            let is_free = depth > 0 && required.iter().all(Option::is_none);
            let reuse = if depth == 0 { 12 } else { 3 };
            match this.dice.weighted(&[(3, 0), (reuse, 1), (3, 2), (8, 3), (1, 4)]) {
                1 if let Some(module) = this.dice.any(&modules) => {
                    (module.path, module.types.into_iter().map(Some).collect())
                }
                2 if depth > 0 => this.ascription(signature, required, depth - 1),
                3 if is_free && let Some(application) = this.functor_application(signature, depth - 1) => {
                    application
                }
                4 if depth > 0 => this.enclosed(|this| {
                    let declarations = this.private_declarations(depth - 1);
                    let (body, known) = this.structure(signature, required, depth - 1);
                    (format!("let{}\nin {body} end", indented(&declarations)), known)
                }),
                _ => this.enclosed(|this| this.literal(signature, required, depth.saturating_sub(1))),
            }
        })
    }

    /// Makes a structure in a scope of its own, and forgets the slots that mention that scope's types.
    pub(super) fn enclosed(
        &mut self,
        make: impl FnOnce(&mut Self) -> (String, Filling),
    ) -> (String, Filling) {
        let first_local = TypeId(self.types.len());
        let (text, known) = self.scoped(make);
        (text, known.into_iter().map(|ty| ty.filter(|ty| !ty.mentions(&|id| id >= first_local))).collect())
    }

    fn private_declarations(&mut self, depth: u32) -> Vec<String> {
        self.several(35, 2, |this| {
            let is_structure = depth > 0 && !this.scope.has_component_names && this.dice.chance(50);
            if is_structure { this.structure_declaration(depth - 1) } else { this.declaration(1, true) }
        })
    }

    fn ascription(&mut self, id: SignatureId, required: &Filling, depth: u32) -> (String, Filling) {
        let (body, mut known) = self.structure(id, required, depth);
        let Signature { name, slots, datatypes, .. } = self.signatures[id.0].clone();
        if !self.dice.chance(65) {
            return (format!("{body} : {name}"), known);
        }
        let mut text = format!("{body} :> {name}");
        for ((slot, known), required) in slots.into_iter().zip(&mut known).zip(required) {
            known.take_if(|_| required.is_none() && (datatypes.contains(&slot) || !self.dice.chance(45)));
            if let Some(ty) = known {
                text += &format!(" where type {} = {}", self.written_slot(slot), self.write(ty));
            }
        }
        (text, known)
    }

    fn written_slot(&self, slot: TypeId) -> String {
        self.tyvar_sequence(&self.info(slot).params) + &self.info(slot).path
    }

    fn literal(&mut self, id: SignatureId, required: &Filling, depth: u32) -> (String, Filling) {
        let Signature { slots, specs, .. } = self.signatures[id.0].clone();
        let mut lines = self.private_declarations(depth);
        self.scope.has_component_names = true;
        let given = slots.iter().zip(required).filter_map(|(&slot, ty)| Some((slot, ty.clone()?)));
        let mut realization: Substitution = given.collect();
        lines.extend(
            specs.into_iter().map(|spec| self.phrase(|this| this.implement(spec, &mut realization, depth))),
        );
        let known = slots.iter().map(|&slot| Some(self.substitute(&self.generic(slot), &realization)));
        (format!("struct{}\nend", indented(&lines)), known.collect())
    }

    /// The declarations that meet one specification.
    fn implement(&mut self, spec: Spec, realization: &mut Substitution, depth: u32) -> String {
        match spec {
            Spec::Type(slot, constructors) => self.implement_type(slot, constructors, realization),
            Spec::Alias(name, ty) => {
                format!("type {name} = {}", self.write(&self.substitute(&ty, realization)))
            }
            Spec::Value(name, vars, ty) => {
                self.implement_value(&name, vars, self.substitute(&ty, realization))
            }
            Spec::Exception(name, argument) => {
                self.exception(name, argument.map(|ty| self.substitute(&ty, realization)))
            }
            Spec::Structure(name, signature, slots) => {
                let required = slots.iter().map(|&slot| filled(realization, slot)).collect();
                let (text, known) = self.structure(signature, &required, depth);
                realization.extend(slots.into_iter().zip(self.bind_structure(&name, signature, known).types));
                format!("structure {name} = {text}")
            }
        }
    }

    fn implement_value(&mut self, name: &str, vars: Vec<TypeId>, ty: Ty) -> String {
        if ty.as_constructor().0.is_some() {
            return self.function(name, vars, ty, 2);
        }
        let text = format!(
            "val {name} : {} = {} handle _ => {}",
            self.write(&ty),
            self.expression(&ty, 2),
            self.constant(&ty)
        );
        self.bind(name, vars, ty);
        text
    }

    fn implement_type(
        &mut self,
        slot: TypeId,
        constructors: Option<Constructors>,
        realization: &mut Substitution,
    ) -> String {
        let (info, required) = (self.info(slot).clone(), filled(realization, slot));
        let params = &info.params;
        let (definition, ty) = if let Some(constructors) = constructors {
            let id = self.new_type(info.path.clone(), params.clone(), info.admits_equality);
            realization.push((slot, self.generic(id)));
            let realize = |(name, argument): (_, Option<Ty>)| {
                (name, argument.map(|ty| self.substitute(&ty, realization)))
            };
            let (binding, show) = self.define_datatype(id, &constructors.into_iter().map(realize).collect());
            (format!("datatype {binding}\n{show}"), self.generic(id))
        } else if required.is_none() && self.dice.chance(30) {
            let (text, id) =
                self.datatype_declaration(info.path.clone(), params.clone(), info.admits_equality);
            (text, self.generic(id))
        } else {
            let ty = required.unwrap_or_else(|| {
                self.with_only(params, |this| this.type_for(2, info.admits_equality, params))
            });
            (format!("type {} = {}", self.written_slot(slot), self.write(&ty)), ty)
        };
        realization.push((slot, ty.clone()));
        let seed = self.implement_value(&info.seed, params.clone(), seed_type(params, ty.clone()));
        format!(
            "{definition}\n{seed}\nfun {} y = {} y",
            self.show_head(&info.show, params),
            self.show_without_seeds(&ty, params)
        )
    }
}

fn filled(realization: &Substitution, slot: TypeId) -> Option<Ty> {
    realization.iter().find(|entry| entry.0 == slot).map(|entry| entry.1.clone())
}

fn seed_type(params: &[TypeId], ty: Ty) -> Ty {
    if params.is_empty() {
        ty
    } else {
        Ty::arrow(Ty::product(params.iter().copied().map(Ty::var).collect()), ty)
    }
}
