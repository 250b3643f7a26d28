//! Shows the kernel's refusal as an error in the text that was read.

use rustc_hash::FxHashMap;
use signet_certs::Rejection;
use signet_common::{Code, Diagnostic, Position, Session, Span};
use signet_kernel::Rule;
use signet_kernel::syntax::StepId;
use signet_print::Derivation;

use crate::library;

/// The error for a derivation that was read into `session`, and that the kernel rejected.
pub fn refusal(session: &Session, derivation: &Derivation, rejection: Rejection, code: Code) -> Diagnostic {
    let failed: Vec<_> = derivation.failure().into_iter().map(|node| derivation.nodes[node]).collect();
    let span = place(session, failed.iter().filter_map(|node| node.step()).chain([rejection.step()]));
    let Some(refusal) = rejection.refusal() else {
        return library::error(&derivation.certificate, rejection, code, span);
    };
    let subject = match failed.first().map(|root| root.rule) {
        Some(Rule::Entail) => "the library does not give this".to_owned(),
        _ => format!("the rule {} refuses this", refusal.rule.name()),
    };
    let culprit = derivation.culprit().unwrap_or_else(|| refusal.reason.to_string());
    let mut error = Diagnostic::new(code, span, format!("{subject}: {culprit}"));
    let is_said =
        |line: &str| line.split_once(": ").is_some_and(|(_, side)| culprit.contains(&format!("`{side}`")));
    error.notes.extend(derivation.comparison().filter(|sides| !sides.lines().all(is_said)));
    let rule = refusal.rule.name();
    let help = format!(
        "`signet explain {rule}` states the rule, and `signet explain` on this program shows the derivation"
    );
    error.label(span, refusal.reason.to_string()).help(help)
}

/// Where the last of `steps` is written, each being a premise of the one before. A shared step is written in many
/// places, so each is looked for directly inside the one before it, or inside the definition that that one names.
fn place(session: &Session, steps: impl Iterator<Item = StepId> + Clone) -> Span {
    let positions = session.builder.positions();
    let parents = parents(positions);
    let mut uses: FxHashMap<StepId, Vec<usize>> = steps.clone().map(|step| (step, Vec::new())).collect();
    for (at, position) in positions.iter().enumerate() {
        uses.entry(position.step).and_modify(|uses| uses.push(at));
    }
    let step_of = |at: Option<usize>| at.map(|at| positions[at].step);
    let found = steps.fold(None, |outer, step| {
        let distance =
            |&at: &usize| (Some(at) != outer, parents[at] != outer, step_of(parents[at]) != step_of(outer));
        uses[&step].iter().copied().min_by_key(distance).or(outer)
    });
    found.map_or(Span::NONE, |at| positions[at].span)
}

/// For each phrase, the index of the one directly around it. The reader records a phrase after those inside it.
fn parents(positions: &[Position]) -> Vec<Option<usize>> {
    let (mut parents, mut outermost) = (vec![None; positions.len()], Vec::new());
    for (at, position) in positions.iter().enumerate() {
        let is_inside = |inner: &mut usize| {
            let inner = positions[*inner].span;
            position.span.start <= inner.start && inner.end <= position.span.end
        };
        while let Some(inner) = outermost.pop_if(is_inside) {
            parents[inner] = Some(at);
        }
        outermost.push(at);
    }
    parents
}
