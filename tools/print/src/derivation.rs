//! The kernel's trace as a tree of rules, and the text of their judgments.

use std::ops::Range;

use bumpalo::Bump;
use rustc_hash::FxHashMap;
use signet_certs::{Assumed, Certificate, Obligations, Rejection};
use signet_kernel::semantic::{Class, Value};
use signet_kernel::syntax::StepId;
use signet_kernel::trace::{Conclusion, Event, Goal};
use signet_kernel::{Checker, Limits, Rule};

use crate::lexicon::Role;
use crate::printer::Printer;
use crate::{Extent, excerpt};

/// How many steps are checked between two readings of the trace.
const BATCH: usize = 1 << 12;

/// One use of a rule.
#[derive(Clone, Copy)]
pub struct Node<'a> {
    pub rule: Rule,
    pub goal: Goal<'a>,
    pub conclusion: Option<Conclusion<'a>>,
    pub held: bool,
    /// The index of the first node after its premises.
    pub end: usize,
}

impl Node<'_> {
    /// The step that it checks or recalls.
    pub fn step(&self) -> Option<StepId> {
        match self.goal {
            Goal::Step(step) | Goal::Pattern(step, _) => Some(step),
            _ => None,
        }
    }
}

/// All that the kernel did with a certificate, as the kernel reported it.
pub struct Derivation<'a> {
    /// The certificate, followed by the steps of the library entries that it was held to.
    pub certificate: Certificate<'a>,
    /// Each before its premises.
    pub nodes: Vec<Node<'a>>,
    pub verdict: Result<Vec<Assumed>, Rejection>,
    /// The step of each named signature, by what it evaluated to.
    named: FxHashMap<Class<'a>, StepId>,
}

impl<'a> Derivation<'a> {
    /// Verifies `certificate` with the trace on.
    pub fn trace(mut certificate: Certificate<'a>, limits: Limits, arena: &'a Bump) -> Self {
        let mut checker = Checker::new(arena, limits);
        checker.record_trace();
        let mut nodes = Vec::new();
        let checked = certificate.steps.chunks(BATCH).try_for_each(|steps| {
            let checked = checker.check(steps);
            grow(&mut nodes, checker.take_trace());
            checked.map_err(Rejection::Derivation)
        });
        let verdict = checked.and_then(|()| Obligations::of(&certificate, arena)).and_then(|obligations| {
            let verdict = obligations.discharge(&mut checker);
            certificate.steps.extend(obligations.steps);
            certificate.names = obligations.names;
            verdict
        });
        grow(&mut nodes, checker.take_trace());
        let named = nodes.iter().rev().filter_map(|node| match (node.rule, node.conclusion) {
            (Rule::SigNamed, Some(Conclusion::Sig(class))) => Some((class, node.step()?)),
            _ => None,
        });
        Self { certificate, named: named.collect(), nodes, verdict }
    }

    /// The outermost nodes among `nodes`, which must be whole trees.
    pub fn trees(&self, nodes: Range<usize>) -> impl Iterator<Item = usize> {
        let next = |&node: &usize| self.nodes.get(node).map(|node| node.end);
        std::iter::successors(Some(nodes.start), next).take_while(move |&node| node < nodes.end)
    }

    pub fn premises(&self, node: usize) -> impl Iterator<Item = usize> {
        self.trees(node + 1..self.nodes[node].end)
    }

    /// The nodes from a root down to the rule that refused. It is empty if no rule did.
    pub fn failure(&self) -> Vec<usize> {
        let failed = |last: Option<usize>| last.filter(|&node| !self.nodes[node].held);
        let root = failed(self.trees(0..self.nodes.len()).last());
        std::iter::successors(root, |&node| failed(self.premises(node).last())).collect()
    }

    /// The judgment of a node. `extent` limits each thing that it says of a phrase, and `subject` the phrase, which is
    /// left out if that is absent.
    pub fn judgment(&self, node: usize, subject: Option<Extent>, extent: Extent) -> String {
        let Node { goal, conclusion, rule, .. } = self.nodes[node];
        excerpt(&self.certificate, &Bump::new(), extent, |p| {
            p.named = Some(&self.named);
            match goal {
                Goal::Step(step) => {
                    p.subject(step, subject);
                    match (conclusion, rule) {
                        (Some(Conclusion::Kind(_)), _) => p.text(" kind"),
                        (Some(Conclusion::Sig(_)), _) => p.text(" signature"),
                        (Some(conclusion @ Conclusion::Con(..)), _) => {
                            p.sign("::").classifier(conclusion, extent)
                        }
                        (Some(conclusion), _) => p.sign(":").classifier(conclusion, extent),
                        (None, Rule::Entail) => p.text(" follows from its library"),
                        (None, _) => p,
                    }
                }
                Goal::Pattern(step, ty) => p.subject(step, subject).sign("matches").semantic(ty, extent),
                Goal::Equal(a, b, kind) => {
                    p.semantic(a, extent).sign("≡").semantic(b, extent).sign("::").class(kind, extent)
                }
                Goal::Subsume(have, want) => p.class(have, extent).sign("≤").class(want, extent),
                Goal::Component(label, ..) => p.text("component ").label(label, Role::of(label)),
                Goal::Disjoint(left, right) => p.semantic(left, extent).sign("~").semantic(right, extent),
                Goal::Reduce(value) if rule == Rule::Unfold => p.text("unfolds to ").semantic(value, extent),
                Goal::Reduce(value) if rule == Rule::Beta => p.text("applies ").semantic(value, extent),
                Goal::Reduce(value) => p.text("projects from ").semantic(value, extent),
            }
        })
    }

    /// A constructor as the kernel evaluated it.
    pub fn value(&self, value: Value<'a>, extent: Extent) -> String {
        excerpt(&self.certificate, &Bump::new(), extent, |p| p.semantic(value, extent))
    }

    /// The type, kind or signature that the kernel found for the phrase of a node.
    pub fn classifier(&self, node: usize, extent: Extent) -> Option<String> {
        match self.nodes[node] {
            Node { goal: Goal::Pattern(_, ty), .. } => {
                Some(excerpt(&self.certificate, &Bump::new(), extent, |p| p.semantic(ty, extent)))
            }
            Node { conclusion: None | Some(Conclusion::Kind(_) | Conclusion::Sig(_)), .. } => None,
            Node { conclusion: Some(conclusion), .. } => {
                Some(excerpt(&self.certificate, &Bump::new(), extent, |p| p.classifier(conclusion, extent)))
            }
        }
    }
}

/// Adds the nodes of `events`, in which every rule that is entered is left.
fn grow<'a>(nodes: &mut Vec<Node<'a>>, events: Vec<Event<'a>>) {
    let mut open = Vec::new();
    for event in events {
        match (event, open.last()) {
            (Event::Enter(rule, goal), _) => {
                open.push(nodes.len());
                nodes.push(Node { rule, goal, conclusion: None, held: false, end: nodes.len() + 1 });
            }
            (Event::Conclude(conclusion), Some(&node)) => nodes[node].conclusion = Some(conclusion),
            (Event::Leave(held), Some(&node)) => {
                (nodes[node].held, nodes[node].end) = (held, nodes.len());
                open.pop();
            }
            (_, None) => {}
        }
    }
}

impl<'c> Printer<'c> {
    fn sign(&mut self, sign: &'static str) -> &mut Self {
        self.fill().text(sign).text(" ")
    }

    fn subject(&mut self, step: StepId, extent: Option<Extent>) -> &mut Self {
        extent.into_iter().fold(self, |p, extent| p.within(extent, |p| p.any(step)))
    }

    pub(crate) fn semantic(&mut self, value: Value<'c>, extent: Extent) -> &mut Self {
        let id = self.of_value(value);
        self.within(extent, |p| p.any(id.0))
    }

    pub(crate) fn class(&mut self, class: Class<'c>, extent: Extent) -> &mut Self {
        let id = self.of_class(class);
        self.within(extent, |p| p.any(id))
    }

    fn classifier(&mut self, conclusion: Conclusion<'c>, extent: Extent) -> &mut Self {
        match conclusion {
            Conclusion::Term(ty, _) => self.semantic(ty, extent),
            Conclusion::Kind(class)
            | Conclusion::Sig(class)
            | Conclusion::Con(_, class)
            | Conclusion::Mod(_, class, _) => self.class(class, extent),
        }
    }
}
