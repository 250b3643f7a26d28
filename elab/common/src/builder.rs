//! Writes the steps of a derivation, sharing those that are equal.

use std::hash::BuildHasher;

use bumpalo::Bump;
use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;
use signet_kernel::syntax::{
    Assumption, Con, ConId, Dec, DecId, Kind, KindId, Mod, ModId, Pat, PatId, Sig, SigId, Step, StepId,
    Symbol, Term, TermId, VarId,
};

use crate::Span;

/// How many steps gather before a listener hears of them.
const BATCH: usize = 4096;

/// A source phrase, and the step that it elaborated to. A shared step may have many.
#[derive(Clone, Copy, Debug)]
pub struct Position {
    /// The step.
    pub step: StepId,
    /// The phrase.
    pub span: Span,
}

type Listener<'a> = Box<dyn FnMut(&[Step<'a>]) + 'a>;

/// A derivation in the making.
///
/// Kinds, constructors and signatures are always shared. Terms, patterns and modules are shared only
/// on request, since most occur once and a look-up would be wasted on them.
pub struct Builder<'a> {
    arena: &'a Bump,
    steps: Vec<Step<'a>>,
    /// The shared steps, each with its hash, so that growing the table reads no step.
    shared: HashTable<(u32, StepId)>,
    positions: Vec<Position>,
    listener: Option<Listener<'a>>,
    heard: usize,
}

impl<'a> Builder<'a> {
    pub(crate) fn new(arena: &'a Bump) -> Self {
        let (steps, positions) = (Vec::new(), Vec::new());
        Self { arena, steps, shared: HashTable::new(), positions, listener: None, heard: 0 }
    }

    /// Has `listener` hear every step, in batches, so that a kernel can check while elaboration goes on.
    pub fn listen(&mut self, listener: impl FnMut(&[Step<'a>]) + 'a) {
        self.listener = Some(Box::new(listener));
    }

    /// Tells the listener of the remaining steps, and gives up the whole derivation.
    pub fn finish(&mut self) -> Vec<Step<'a>> {
        self.flush();
        self.listener = None;
        std::mem::take(&mut self.steps)
    }

    fn flush(&mut self) {
        if let Some(listener) = &mut self.listener {
            listener(&self.steps[self.heard..]);
            self.heard = self.steps.len();
        }
    }

    /// The steps so far, until [`Self::finish`] takes them.
    pub fn steps(&self) -> &[Step<'a>] {
        &self.steps
    }

    /// Where the steps come from.
    pub fn positions(&self) -> &[Position] {
        &self.positions
    }
}

/// What the front ends write with.
#[doc(hidden)]
impl<'a> Builder<'a> {
    /// The arena that holds the lists inside steps.
    pub fn arena(&self) -> &'a Bump {
        self.arena
    }

    /// Copies a list for use inside a step.
    pub fn list<T: Copy>(&self, items: &[T]) -> &'a [T] {
        self.arena.alloc_slice_copy(items)
    }

    /// Records that the phrase at `span` elaborated to `step`.
    pub fn locate(&mut self, step: StepId, span: Span) {
        if span != Span::NONE {
            self.positions.push(Position { step, span });
        }
    }

    /// Records that `span` declares the module `name`, which may have no step of its own since its declarations are hoisted.
    pub fn outline(&mut self, name: Symbol, span: Span) {
        if span != Span::NONE {
            let marker = self.var(name);
            self.locate(marker.0, span);
        }
    }

    fn push(&mut self, step: Step<'a>) -> StepId {
        self.steps.push(step);
        StepId(self.steps.len() as u32 - 1)
    }

    fn share(&mut self, step: Step<'a>) -> StepId {
        let hash = FxBuildHasher.hash_one(step) as u32;
        // The table reads both ends of a hash.
        let widen = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
        let is_same = |&(other, id): &(u32, StepId)| other == hash && self.steps[id.index()] == step;
        let entry = self.shared.entry(widen(hash), is_same, |&(hash, _)| widen(hash)).or_insert_with(|| {
            self.steps.push(step);
            (hash, StepId(self.steps.len() as u32 - 1))
        });
        entry.get().1
    }

    pub fn var(&mut self, name: Symbol) -> VarId {
        VarId(self.push(Step::Var(name)))
    }

    pub fn assume(&mut self, assumption: Assumption) -> VarId {
        VarId(self.push(Step::Assume(assumption)))
    }

    pub fn kind(&mut self, kind: Kind<'a>) -> KindId {
        KindId(self.share(Step::Kind(kind)))
    }

    pub fn con(&mut self, con: Con<'a>) -> ConId {
        ConId(self.share(Step::Con(con)))
    }

    pub fn sig(&mut self, sig: Sig<'a>) -> SigId {
        SigId(self.share(Step::Sig(sig)))
    }

    pub fn term(&mut self, term: Term<'a>) -> TermId {
        TermId(self.push(Step::Term(term)))
    }

    pub fn shared_term(&mut self, term: Term<'a>) -> TermId {
        TermId(self.share(Step::Term(term)))
    }

    pub fn pat(&mut self, pat: Pat<'a>) -> PatId {
        PatId(self.push(Step::Pat(pat)))
    }

    pub fn shared_pat(&mut self, pat: Pat<'a>) -> PatId {
        PatId(self.share(Step::Pat(pat)))
    }

    pub fn module(&mut self, module: Mod<'a>) -> ModId {
        ModId(self.push(Step::Mod(module)))
    }

    pub fn shared_module(&mut self, module: Mod<'a>) -> ModId {
        ModId(self.share(Step::Mod(module)))
    }

    pub fn dec(&mut self, dec: Dec<'a>) -> DecId {
        DecId(self.push(Step::Dec(dec)))
    }

    /// Makes `dec` the program's next top-level declaration.
    pub fn declare(&mut self, dec: DecId) {
        self.push(Step::Declare(dec));
        if self.steps.len() - self.heard >= BATCH {
            self.flush();
        }
    }

    /// Ends the program.
    pub fn claim(&mut self, exports: ModId, sig: SigId) {
        self.push(Step::Claim(exports, sig));
    }
}
