//! Says what was missing, or what differed, where the kernel refused. It reads only the trace and the steps.

use bumpalo::Bump;
use rustc_hash::FxHashSet;
use signet_kernel::semantic::{Row, Shape, Value};
use signet_kernel::syntax::{Dec, Flavour, Kind, Label, Mod, Pat, Sig, SigId, Spec, Step, StepId, Term};
use signet_kernel::trace::{Conclusion, Effect, Goal};
use signet_kernel::{Reason, Rule};

use crate::lexicon::{self, Role};
use crate::{Derivation, Extent, Operand, excerpt, operands, phrase};

/// How much is shown of a type that was expected or found.
const WHOLE: Extent = Extent { depth: 12, parts: 120, width: Some(96) };
/// How much is shown of a phrase inside a sentence.
const BRIEF: Extent = Extent { depth: 4, parts: 40, width: None };
/// How many steps are searched for a culprit, since sharing can make a small graph a huge tree.
const SEARCH: usize = 100_000;

/// The rules that failed, from the last one that is about a step down to the one that refused.
struct Failure<'d, 'a> {
    derivation: &'d Derivation<'a>,
    node: usize,
    step: StepId,
    goals: Vec<Goal<'a>>,
}

impl<'a> Derivation<'a> {
    fn failed(&self) -> Option<Failure<'_, 'a>> {
        let path = self.failure();
        let at = path.iter().rposition(|&node| self.nodes[node].step().is_some())?;
        let goals = path[at + 1..].iter().map(|&node| self.nodes[node].goal).collect();
        Some(Failure { derivation: self, node: path[at], step: self.nodes[path[at]].step()?, goals })
    }

    /// One line that names what the kernel found missing or different, if its reason leaves anything to name.
    pub fn culprit(&self) -> Option<String> {
        let reason = self.verdict.as_ref().err()?.refusal()?.reason;
        self.failed()?.culprit(reason)
    }

    /// The two lines `expected: …` and `found: …`, if the kernel refused a comparison.
    pub fn comparison(&self) -> Option<String> {
        let failure = self.failed()?;
        // Outside the last component the two sides are whole signatures, which say little.
        let inside = failure.goals.rsplit(|goal| matches!(goal, Goal::Component(..))).next()?;
        let [found, wanted] = inside.iter().find_map(|&goal| failure.sides(goal, WHOLE))?;
        Some(format!("expected: {wanted}\nfound: {found}"))
    }

    /// Where the kernel refused, what it expected and what it found, as lines of `caption: text`.
    pub fn complaint(&self) -> Vec<String> {
        let Some(failure) = self.failed() else { return Vec::new() };
        let rule = self.nodes[failure.node].rule.name();
        let mut lines = vec![format!("checking: {}, by {rule}", failure.show(failure.step))];
        let found = |last| format!("found: {}", self.judgment(last, Some(BRIEF), WHOLE));
        lines.extend(
            self.comparison().or(failure.last_phrase().filter(|_| failure.goals.is_empty()).map(found)),
        );
        lines.extend(self.culprit().map(|culprit| format!("fault: {culprit}")));
        lines
    }
}

impl<'a> Failure<'_, 'a> {
    fn at(&self, id: StepId) -> Step<'a> {
        self.derivation.certificate.steps[id.index()]
    }

    fn show(&self, step: StepId) -> String {
        phrase(&self.derivation.certificate, step, BRIEF)
    }

    fn path(&self, labels: &[Label]) -> String {
        let name = |name| self.derivation.certificate.name(name);
        let spelt =
            labels.iter().zip(0..).map(|(&label, at)| lexicon::label(label, Role::of(label), at > 0, name));
        code(&spelt.collect::<Vec<_>>().join("."))
    }

    /// What was found and what was wanted, if the goal compares two things.
    fn sides(&self, goal: Goal<'a>, extent: Extent) -> Option<[String; 2]> {
        let certificate = &self.derivation.certificate;
        match goal {
            Goal::Equal(found, wanted, _) => {
                Some([found, wanted].map(|side| self.derivation.value(side, extent)))
            }
            Goal::Subsume(found, wanted) => Some(
                [found, wanted]
                    .map(|side| excerpt(certificate, &Bump::new(), extent, |p| p.class(side, extent))),
            ),
            _ => None,
        }
    }

    fn culprit(&self, reason: Reason) -> Option<String> {
        let component = |goal: &Goal| if let Goal::Component(label, ..) = *goal { Some(label) } else { None };
        let components: Vec<_> = self.goals.iter().filter_map(component).collect();
        let fault = match reason {
            Reason::MissingLabel(_) if matches!(self.goals.last(), Some(Goal::Component(..))) => {
                return Some(format!("the component {} is missing", self.path(&components)));
            }
            _ if let Some(&Goal::Disjoint(left, right)) = self.goals.last() => self.overlap(left, right),
            Reason::MissingLabel(label) => format!("{} is missing", self.path(&[label])),
            Reason::DuplicateLabel(label) => format!("{} occurs twice", self.path(&[label])),
            Reason::MissingField => match self.at(self.step) {
                Step::Term(Term::Project(_, part) | Term::Cut(_, part)) => {
                    format!("the record has no {}", code(&self.show(part.0)))
                }
                _ => return None,
            },
            Reason::Unbound => format!("{} is not in scope", code(&self.show(self.step))),
            Reason::BoundTwice => format!("{} is bound already", code(&self.show(self.rebound()?))),
            Reason::UnevenAlternatives => format!("only one side binds {}", code(&self.show(self.uneven()?))),
            Reason::NotValuable => format!("{} may have an effect", code(&self.show(self.effect()?))),
            Reason::NotTransparent => {
                format!("the result does not define {}", self.path(&self.hidden_type()?))
            }
            _ => self.difference().or_else(|| self.last_premise(reason))?,
        };
        Some(if components.is_empty() {
            fault
        } else {
            format!("in the component {}, {fault}", self.path(&components))
        })
    }

    /// The innermost two things that were compared, and the fields that lead to them.
    fn difference(&self) -> Option<String> {
        let fields: Vec<_> =
            self.goals.windows(2).filter_map(|pair| differing_field(pair[0], pair[1])).collect();
        let last = *self.goals.last()?;
        let fault = match last {
            Goal::Equal(found, wanted, _) if let Some((label, is_wanted)) = odd_label(found, wanted) => {
                format!("{} is {}", self.path(&[label]), if is_wanted { "missing" } else { "not expected" })
            }
            _ => {
                let [found, wanted] = self.sides(last, BRIEF)?;
                let aside = if found == wanted { ", which is another of that name" } else { "" };
                format!("expected {} but found {}{aside}", code(&wanted), code(&found))
            }
        };
        Some(if fields.is_empty() { fault } else { format!("in the field {}, {fault}", self.path(&fields)) })
    }

    /// The node of the last phrase that the refused step checked.
    fn last_phrase(&self) -> Option<usize> {
        self.derivation
            .premises(self.node)
            .filter(|&node| self.derivation.nodes[node].step().is_some())
            .last()
    }

    /// A rule that refuses with no failed premise has found fault with the last phrase that it checked.
    fn last_premise(&self, reason: Reason) -> Option<String> {
        let derivation = self.derivation;
        let last = self.last_phrase()?;
        let is_about_it = !matches!(derivation.nodes[self.node].rule, Rule::SigWhere | Rule::Assume);
        let judgment = code(&derivation.judgment(last, Some(BRIEF), BRIEF));
        is_about_it.then(|| format!("{reason}: found {judgment}"))
    }

    fn overlap(&self, left: Value<'a>, right: Value<'a>) -> String {
        let in_right: FxHashSet<_> = labels(right).into_iter().flatten().collect();
        match labels(left).into_iter().flatten().find(|label| in_right.contains(label)) {
            Some(label) => format!("both rows have the field {}", self.path(&[label])),
            None => {
                let [left, right] = [left, right].map(|row| code(&self.derivation.value(row, BRIEF)));
                format!("no fact in scope keeps {left} apart from {right}")
            }
        }
    }

    /// The variables that a pattern binds, with any repeats.
    fn variables(&self, pattern: StepId) -> Vec<StepId> {
        let (mut found, mut pending) = (Vec::new(), vec![pattern]);
        for _ in 0..SEARCH {
            let Some(next) = pending.pop() else { break };
            match self.at(next) {
                Step::Var(_) => found.push(next),
                Step::Pat(Pat::Construct(_, arg)) => pending.extend(arg.map(|arg| arg.0)),
                Step::Pat(Pat::Or(left, _)) => pending.push(left.0),
                step @ Step::Pat(_) => operands(&step, |operand| pending.push(operand.step())),
                _ => {}
            }
        }
        found
    }

    fn uneven(&self) -> Option<StepId> {
        let Step::Pat(Pat::Or(left, right)) = self.at(self.step) else { return None };
        let [left, right] =
            [left, right].map(|side| self.variables(side.0).into_iter().collect::<FxHashSet<_>>());
        left.symmetric_difference(&right).min().copied()
    }

    /// A variable of the refused step that it names twice, or that was bound before the step was reached.
    fn rebound(&self) -> Option<StepId> {
        let step = self.at(self.step);
        let mut binds = match step {
            Step::Dec(Dec::Val(pattern, _)) => self.variables(pattern.0),
            Step::Term(Term::Fn(_, arms) | Term::Case(_, arms) | Term::Handle(_, arms)) => {
                arms.iter().flat_map(|arm| self.variables(arm.0.0)).take(SEARCH).collect()
            }
            _ => Vec::new(),
        };
        operands(&step, |operand| {
            binds.extend(matches!(operand, Operand::Binder(_)).then(|| operand.step()))
        });
        let derivation = self.derivation;
        let own: FxHashSet<_> = derivation.premises(self.node).collect();
        let mut seen = FxHashSet::default();
        // The first node about a variable is the one that binds it.
        let first_nodes =
            derivation.nodes.iter().enumerate().filter_map(|(at, node)| Some((at, node.step()?)));
        let mut bound: FxHashSet<_> = first_nodes
            .filter(|&(at, var)| seen.insert(var) && !own.contains(&at))
            .map(|(_, var)| var)
            .collect();
        binds.into_iter().find(|&var| !bound.insert(var))
    }

    /// The first phrase that has an effect of its own, among those that the refused step evaluates.
    fn effect(&self) -> Option<StepId> {
        let derivation = self.derivation;
        let concludes_effect = |node: usize| {
            matches!(
                derivation.nodes[node].conclusion,
                Some(Conclusion::Term(_, Effect::Effectful) | Conclusion::Mod(.., Effect::Effectful))
            )
        };
        let has_effect = |&node: &usize| match derivation.nodes[node].rule {
            Rule::DecException => true,
            Rule::DecVal | Rule::DecMod => derivation.premises(node).any(concludes_effect),
            _ => concludes_effect(node),
        };
        let inner = |&node: &usize| derivation.premises(node).find(has_effect);
        let is_cause = |&node: &usize| {
            use Rule::{TermApp, TermCase, TermHandle, TermRaise};
            matches!(derivation.nodes[node].rule, TermApp | TermCase | TermHandle | TermRaise)
                || inner(&node).is_none()
        };
        derivation.nodes[std::iter::successors(inner(&self.node), inner).find(is_cause)?].step()
    }

    /// The path of a constructor that the result of the refused functor leaves abstract.
    fn hidden_type(&self) -> Option<Vec<Label>> {
        let (Step::Sig(Sig::Functor(_, _, SigId(result))) | Step::Mod(Mod::Functor(_, _, SigId(result), _))) =
            self.at(self.step)
        else {
            return None;
        };
        let (mut pending, mut defined) = (vec![(result, Vec::new())], FxHashSet::default());
        let mut budget = SEARCH;
        while let Some((class, path)) = pending.pop() {
            budget = budget.checked_sub(path.len() + 1)?;
            let inside = |label| [&path[..], &[label]].concat();
            match self.at(class) {
                _ if defined.contains(&path) => {}
                Step::Kind(Kind::Type | Kind::Name | Kind::Row(_)) | Step::Var(_) => return Some(path),
                Step::Kind(Kind::Pi(_, result)) => pending.push((result.0, path)),
                Step::Kind(Kind::Record(_, fields)) => {
                    pending.extend(fields.iter().rev().map(|&(label, kind)| (kind.0, inside(label))));
                }
                Step::Sig(Sig::Struct(_, specs)) => {
                    pending.extend(specs.iter().rev().filter_map(|&(label, spec)| match spec {
                        Spec::Con(kind) => Some((kind.0, inside(label))),
                        Spec::Mod(sig) => Some((sig.0, inside(label))),
                        Spec::Val(_) => None,
                    }))
                }
                Step::Sig(Sig::Where(sig, clauses)) => {
                    defined.extend(clauses.iter().map(|clause| [&path[..], clause.path].concat()));
                    pending.push((sig.0, path));
                }
                Step::Sig(Sig::Functor(Flavour::Generative, ..)) => {}
                Step::Sig(Sig::Named(_, sig) | Sig::Functor(.., sig)) | Step::Kind(Kind::Static(sig)) => {
                    pending.push((sig.0, path));
                }
                _ => {}
            }
        }
        None
    }
}

/// A phrase inside a sentence. One that is a quoted name has its quotes already.
fn code(text: &str) -> String {
    let is_quoted = text.starts_with('`') && text.ends_with('`') && text.matches('`').count() == 2;
    if is_quoted { text.to_owned() } else { format!("`{text}`") }
}

/// The labels of a row or a sum.
fn labels(value: Value) -> Option<Vec<Label>> {
    match *value {
        Shape::Row(Row { fields, .. }) => Some(fields.iter().map(|field| field.0).collect()),
        Shape::Data(_, sum, _) => Some(sum.iter().map(|summand| summand.0).collect()),
        _ => None,
    }
}

/// A label that only one of two rows or sums has, and whether that is the wanted one.
fn odd_label(found: Value, wanted: Value) -> Option<(Label, bool)> {
    let (found, wanted) = (labels(found)?, labels(wanted)?);
    let only_in =
        |one: &[Label], other: &[Label]| one.iter().copied().find(|l| other.binary_search(l).is_err());
    only_in(&wanted, &found)
        .map(|label| (label, true))
        .or(only_in(&found, &wanted).map(|label| (label, false)))
}

/// The label of the fields that `inner` compares, if `outer` compares their rows.
fn differing_field<'a>(outer: Goal<'a>, inner: Goal<'a>) -> Option<Label> {
    let (Goal::Equal(found, wanted, _), Goal::Equal(a, b, _)) = (outer, inner) else { return None };
    let (Shape::Row(found), Shape::Row(wanted)) = (*found, *wanted) else { return None };
    let wanted: FxHashSet<_> =
        wanted.fields.iter().filter(|field| field.1 == b).map(|field| field.0).collect();
    found.fields.iter().find(|field| field.1 == a && wanted.contains(&field.0)).map(|field| field.0)
}
