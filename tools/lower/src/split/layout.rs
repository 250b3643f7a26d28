//! What can be read off a kind or a signature without evaluating it.

use rustc_hash::{FxHashMap, FxHashSet};
use signet_kernel::syntax::{
    self as il, Con, Definition, Domain, Label, Param, Refinement, Sig, Spec, Step, StepId, Totality, VarId,
};

use super::eval::totality_of;
use super::{Splitter, unexpected};
use crate::intern::{Fields, Interner, sorted};
use crate::omega::types::{Kind, KindNode};
use crate::{Failure, Result};

/// The form of a module's term. Two signatures of one shape need no coercion between them.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Shape(u32);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum ShapeNode<'a> {
    Value,
    Structure(Fields<'a, Shape>),
    Functor(Totality, Option<Kind>, Shape, Shape),
}

#[derive(Default)]
pub struct Layouts<'a> {
    /// The variables that are given arguments: parameters and self variables.
    parameters: FxHashSet<VarId>,
    free: FxHashMap<StepId, &'a [VarId]>,
    kinds: FxHashMap<StepId, Option<Kind>>,
    shapes: FxHashMap<StepId, Shape>,
    shape_nodes: Interner<ShapeNode<'a>>,
    items: FxHashMap<StepId, Fields<'a, Spec>>,
    clauses: FxHashMap<StepId, &'a [Refinement<'a>]>,
    /// What the source calls each signature that it names.
    pub names: FxHashMap<StepId, &'a str>,
}

/// The parameters and the self variable that a step binds.
fn binders<'a>(step: Step<'a>) -> (&'a [Param], Option<VarId>) {
    match step {
        Step::Kind(il::Kind::Pi(params, _))
        | Step::Con(Con::Forall(_, params, _) | Con::Lam(params, ..))
        | Step::Term(il::Term::Gen(_, params, ..)) => (params, None),
        Step::Sig(Sig::Functor(_, param, _)) | Step::Mod(il::Mod::Functor(_, param, ..)) => {
            (std::slice::from_ref(param), None)
        }
        Step::Kind(il::Kind::Record(this, _)) | Step::Sig(Sig::Struct(this, _)) => (&[], this),
        _ => (&[], None),
    }
}

pub fn classifier(spec: Spec) -> StepId {
    match spec {
        Spec::Con(il::KindId(step)) | Spec::Val(il::ConId(step)) | Spec::Mod(il::SigId(step)) => step,
    }
}

pub fn domain_of(param: Param) -> Result<StepId> {
    match param.domain {
        Domain::Con(il::KindId(step)) | Domain::Mod(il::SigId(step)) => Ok(step),
        Domain::Kind => Err(Failure::NotMl),
    }
}

/// The steps that evaluating a kind, constructor or signature may reach, but for its parameters' domains.
fn parts(step: Step) -> Vec<StepId> {
    match step {
        Step::Kind(il::Kind::Singleton(con, kind)) => vec![con.0, kind.0],
        Step::Kind(il::Kind::Pi(_, kind)) => vec![kind.0],
        Step::Kind(il::Kind::Record(_, fields)) => fields.iter().map(|field| field.1.0).collect(),
        Step::Kind(il::Kind::Static(sig)) | Step::Sig(Sig::Functor(.., sig) | Sig::Named(_, sig)) => {
            vec![sig.0]
        }
        Step::Con(Con::Arrow(a, b) | Con::App(a, b) | Con::Tag(Some(a), b)) => vec![a.0, b.0],
        Step::Con(
            Con::Ref(a) | Con::Forall(.., a) | Con::Tag(None, a) | Con::Lam(.., a) | Con::Dot(a, _),
        ) => vec![a.0],
        Step::Con(Con::Product(fields) | Con::Record(fields)) => {
            fields.iter().map(|field| field.1.0).collect()
        }
        Step::Con(Con::Data(ty, sum)) => {
            sum.iter().filter_map(|summand| summand.1).chain([ty]).map(|c| c.0).collect()
        }
        Step::Sig(Sig::Struct(_, items)) => items.iter().map(|item| classifier(item.1)).collect(),
        Step::Sig(Sig::Where(sig, clauses)) => {
            let definitions = clauses.iter().filter_map(|clause| match clause.definition {
                Definition::Con(con) => Some(con.0),
                Definition::Shared(_) => None,
            });
            definitions.chain([sig.0]).collect()
        }
        _ => Vec::new(),
    }
}

/// Of clauses that are sorted and agree on their first `depth` labels, those that go on with `label`.
pub fn clauses_at(clauses: &[Refinement], depth: usize, label: Label) -> std::ops::Range<usize> {
    clauses.partition_point(|clause| clause.path[depth] < label)
        ..clauses.partition_point(|clause| clause.path[depth] <= label)
}

impl<'a> Layouts<'a> {
    pub fn new(steps: &[Step<'a>]) -> Self {
        let bound = steps.iter().map(|&step| binders(step));
        let parameters =
            bound.flat_map(|(params, this)| params.iter().map(|param| param.var).chain(this)).collect();
        Self { parameters, ..Self::default() }
    }

    pub fn shape(&mut self, node: ShapeNode<'a>) -> Shape {
        Shape(self.shape_nodes.number(node))
    }
}

impl<'a> Splitter<'_, 'a> {
    /// The parameters and self variables that are free in a kind, constructor or signature, in order.
    pub fn free(&mut self, id: StepId) -> &'a [VarId] {
        if let Some(free) = self.layouts.free.get(&id) {
            return free;
        }
        let (params, this) = binders(self.step(id));
        let mut free = Vec::from_iter(self.layouts.parameters.get(&VarId(id)).copied());
        for part in params.iter().filter_map(|&param| domain_of(param).ok()).chain(parts(self.step(id))) {
            free.extend(self.free(part));
        }
        free.sort_unstable();
        free.dedup();
        free.retain(|&var| Some(var) != this && params.iter().all(|param| param.var != var));
        let free = self.arena.alloc_slice_copy(&free);
        self.layouts.free.insert(id, free);
        free
    }

    /// The self variable and the items of a record kind or a structure signature.
    pub fn items(&mut self, id: StepId) -> (Option<VarId>, Fields<'a, Spec>) {
        let step = self.step(id);
        let items = self.layouts.items.entry(id).or_insert_with(|| match step {
            Step::Kind(il::Kind::Record(_, fields)) => {
                sorted(self.arena, fields.iter().map(|&(label, kind)| (label, Spec::Con(kind))).collect())
            }
            Step::Sig(Sig::Struct(_, items)) => sorted(self.arena, items.to_vec()),
            _ => &[],
        });
        (binders(step).1, items)
    }

    /// The clauses of a `where`, sorted by path.
    pub fn clauses(&mut self, id: StepId) -> &'a [Refinement<'a>] {
        let Step::Sig(Sig::Where(_, clauses)) = self.step(id) else { return &[] };
        self.layouts.clauses.entry(id).or_insert_with(|| {
            let sorted = self.arena.alloc_slice_copy(clauses);
            sorted.sort_unstable_by_key(|clause| clause.path);
            sorted
        })
    }

    /// The kind of the abstract types of a kind or a signature, if it has any. This eliminates singletons.
    pub fn abstract_kind(&mut self, id: StepId) -> Result<Option<Kind>> {
        if let Some(&kind) = self.layouts.kinds.get(&id) {
            return Ok(kind);
        }
        let kind = match self.step(id) {
            Step::Kind(il::Kind::Type) => Some(self.types.kind(KindNode::Type)),
            Step::Kind(il::Kind::Singleton(..)) | Step::Sig(Sig::Definition(_)) => None,
            Step::Kind(il::Kind::Static(sig)) | Step::Sig(Sig::Named(_, sig)) => self.abstract_kind(sig.0)?,
            Step::Kind(il::Kind::Pi(params, result)) => self.function_kind(params, result.0)?,
            Step::Sig(Sig::Functor(_, param, result)) => self.function_kind(&[*param], result.0)?,
            Step::Kind(il::Kind::Record(..)) | Step::Sig(Sig::Struct(..)) => {
                let mut fields = Vec::new();
                for &(label, spec) in self.items(id).1.iter().filter(|item| !matches!(item.1, Spec::Val(_))) {
                    fields.extend(self.abstract_kind(classifier(spec))?.map(|kind| (label, kind)));
                }
                (!fields.is_empty()).then(|| self.types.record_kind(fields))
            }
            Step::Sig(Sig::Where(sig, _)) => {
                let clauses = self.clauses(id);
                self.abstract_kind(sig.0)?.and_then(|kind| self.without(kind, clauses, 0))
            }
            _ => return Err(Failure::NotMl),
        };
        self.layouts.kinds.insert(id, kind);
        Ok(kind)
    }

    /// A parameter that has no abstract type is left out.
    pub fn function_kind(&mut self, params: &[Param], result: StepId) -> Result<Option<Kind>> {
        let Some(result) = self.abstract_kind(result)? else { return Ok(None) };
        let wrap = |result, &param| {
            let domain = self.abstract_kind(domain_of(param)?)?;
            Ok(domain.map_or(result, |domain| self.types.kind(KindNode::Arrow(domain, result))))
        };
        params.iter().rev().try_fold(result, wrap).map(Some)
    }

    /// What is left of a kind without the components that `clauses` define.
    fn without(&mut self, kind: Kind, clauses: &[Refinement], depth: usize) -> Option<Kind> {
        let fields = match (clauses.first(), self.types.kind_node(kind)) {
            (None, _) => return Some(kind),
            (Some(first), KindNode::Record(fields)) if first.path.len() > depth => fields,
            _ => return None,
        };
        let left = fields.iter().filter_map(|&(label, kind)| {
            Some((label, self.without(kind, &clauses[clauses_at(clauses, depth, label)], depth + 1)?))
        });
        let left: Vec<_> = left.collect();
        (!left.is_empty()).then(|| self.types.record_kind(left))
    }

    pub fn signature_shape(&mut self, id: StepId) -> Result<Shape> {
        if let Some(&shape) = self.layouts.shapes.get(&id) {
            return Ok(shape);
        }
        let shape = match self.step(id) {
            Step::Con(_) | Step::Var(_) | Step::Assume(_) => self.layouts.shape(ShapeNode::Value),
            Step::Sig(Sig::Named(_, sig) | Sig::Where(sig, _)) => self.signature_shape(sig.0)?,
            Step::Sig(Sig::Functor(flavour, param, result)) => {
                self.functor_shape(totality_of(flavour), *param, result.0)?
            }
            Step::Sig(Sig::Struct(..) | Sig::Definition(_)) => {
                let dynamic = self.items(id).1.iter().filter(|item| !matches!(item.1, Spec::Con(_)));
                let fields =
                    dynamic.map(|&(label, spec)| Ok((label, self.signature_shape(classifier(spec))?)));
                let fields = fields.collect::<Result<_>>()?;
                self.layouts.shape(ShapeNode::Structure(sorted(self.arena, fields)))
            }
            Step::Sig(Sig::Disjoint(..)) => return Err(Failure::NotMl),
            _ => return unexpected(),
        };
        self.layouts.shapes.insert(id, shape);
        Ok(shape)
    }

    pub fn functor_shape(&mut self, totality: Totality, param: Param, result: StepId) -> Result<Shape> {
        let domain = domain_of(param)?;
        let node = ShapeNode::Functor(
            totality,
            self.abstract_kind(domain)?,
            self.signature_shape(domain)?,
            self.signature_shape(result)?,
        );
        Ok(self.layouts.shape(node))
    }
}
