//! Pairs each source phrase with the node of the trace that checked it.

use std::cmp::Reverse;
use std::collections::VecDeque;

use rustc_hash::FxHashMap;
use signet_certs::Position;
use signet_kernel::Rule;
use signet_kernel::syntax::{StepId, Symbol};
use signet_print::Derivation;

pub(crate) struct Phrase {
    pub position: Position,
    /// Absent if the kernel never reached its step.
    pub node: Option<usize>,
    /// The innermost other phrase that holds it.
    pub parent: Option<usize>,
    /// The outermost phrase with the same extent, which may be this one.
    pub outermost: usize,
    /// The name of the structure that it declares, if it is an outline.
    pub outline: Option<Symbol>,
}

pub(crate) struct Phrases {
    /// In source order, each before those inside it.
    pub list: Vec<Phrase>,
    /// For each step, the first node about it.
    first: Vec<Option<usize>>,
    /// For each node that recalls a shared step, the node that checked it.
    origins: FxHashMap<usize, usize>,
    /// For each node, the outermost phrase that is paired with it.
    pub located: Vec<Option<usize>>,
}

impl Phrases {
    pub fn of(derivation: &Derivation) -> Self {
        let (nodes, steps) = (&derivation.nodes, derivation.certificate.steps.len());
        let (mut first, mut latest, mut uses) = (vec![None; steps], vec![0; steps], vec![0usize; steps]);
        let mut origins = FxHashMap::default();
        for (at, node) in nodes.iter().enumerate() {
            let Some(step) = node.step().map(StepId::index) else { continue };
            first[step].get_or_insert(at);
            uses[step] += 1;
            if node.rule == Rule::Shared {
                origins.insert(at, latest[step]);
            } else {
                latest[step] = at;
            }
        }

        let mut list = nested(crate::outlines::resolved(&derivation.certificate));
        let mut located = vec![None; nodes.len()];
        for (at, phrase) in
            list.iter_mut().enumerate().filter(|(_, phrase)| uses[phrase.position.step.index()] == 1)
        {
            phrase.node = first[phrase.position.step.index()];
            if let Some(node) = phrase.node {
                located[node].get_or_insert(at);
            }
        }

        // A step that is used many times has a node for each use. Its phrases take, in order, those that lie
        // directly under the nodes of the phrase around them.
        let mut under: FxHashMap<(Option<usize>, StepId), VecDeque<usize>> = FxHashMap::default();
        let mut around: Vec<(usize, usize)> = Vec::new();
        for (at, node) in nodes.iter().enumerate() {
            while around.pop_if(|(end, _)| *end <= at).is_some() {}
            match (located[at], node.step()) {
                (Some(phrase), _) => around.push((node.end, list[phrase].outermost)),
                (_, Some(step)) => {
                    under.entry((around.last().map(|outer| outer.1), step)).or_default().push_back(at)
                }
                _ => {}
            }
        }
        let mut anchors: Vec<Option<usize>> = Vec::with_capacity(list.len());
        for (at, phrase) in list.iter_mut().enumerate() {
            let (step, outer) = (phrase.position.step, phrase.parent.and_then(|parent| anchors[parent]));
            anchors.push(phrase.node.map(|_| phrase.outermost).or(outer));
            if phrase.node.is_none() {
                let own = under.get_mut(&(outer, step)).and_then(VecDeque::pop_front);
                own.into_iter().for_each(|node| located[node] = Some(at));
                phrase.node = own.or(first[step.index()]);
            }
        }
        Self { list, first, origins, located }
    }

    /// The outermost phrase with the extent of the one that is paired with `node`.
    pub fn extent_of(&self, node: usize) -> Option<usize> {
        self.located[node].map(|phrase| self.list[phrase].outermost)
    }

    /// The node that checked the step that `node` recalls, or else `node`.
    pub fn origin(&self, node: usize) -> usize {
        self.origins.get(&node).copied().unwrap_or(node)
    }

    pub fn node_of(&self, step: StepId) -> Option<usize> {
        self.first[step.index()]
    }

    /// The smallest phrase that holds the byte at `offset`. Of several that are as small, it is the outermost step.
    pub fn at(&self, source: u32, offset: u32) -> Option<usize> {
        let holds = |position: Position| {
            position.source == source && (position.start..position.end).contains(&offset)
        };
        let holding = self.list.iter().enumerate().filter(|(_, phrase)| holds(phrase.position));
        holding
            .min_by_key(|(_, phrase)| (phrase.node.is_none(), phrase.position.end - phrase.position.start))
            .map(|(at, _)| at)
    }

    /// The phrase of a node, or else of the nearest node around it that has one.
    pub fn around(&self, derivation: &Derivation, node: usize) -> Option<usize> {
        (0..=node)
            .rev()
            .filter(|&outer| derivation.nodes[outer].end > node)
            .find_map(|outer| self.located[outer])
    }
}

fn nested(mut positions: Vec<(Position, Option<Symbol>)>) -> Vec<Phrase> {
    positions.sort_by_key(|(position, _)| {
        (position.source, position.start, Reverse((position.end, position.step)))
    });
    positions.dedup();
    let (mut list, mut open) = (Vec::<Phrase>::with_capacity(positions.len()), Vec::new());
    for (position, outline) in positions {
        let outside = |outer: Position| outer.source != position.source || outer.end < position.end;
        while open.pop_if(|outer: &mut usize| outside(list[*outer].position)).is_some() {}
        let parent = open.last().copied();
        let twin = parent
            .map(|parent| &list[parent])
            .filter(|outer| (outer.position.start, outer.position.end) == (position.start, position.end));
        let outermost = twin.map_or(list.len(), |twin| twin.outermost);
        list.push(Phrase { position, node: None, parent, outermost, outline });
        open.push(list.len() - 1);
    }
    list
}
