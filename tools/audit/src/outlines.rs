//! Outlines: the positions of structures' declarations, which are given to variables that nothing mentions.

use rustc_hash::FxHashMap;
use signet_certs::{Certificate, Position};
use signet_kernel::syntax::{Component, Dec, Label, Mod, Step, StepId, Symbol};
use signet_print::operands;

/// Each position, and for an outline its name. An outline is moved to the step that best stands for its structure:
/// a declaration of that name inside it, or else the export of that name.
pub(crate) fn resolved(certificate: &Certificate) -> Vec<(Position, Option<Symbol>)> {
    let step = |id: StepId| certificate.steps[id.index()];
    let mut mentioned = vec![false; certificate.steps.len()];
    let mut exports = FxHashMap::default();
    for each in &certificate.steps {
        operands(each, |operand| mentioned[operand.step().index()] = true);
        if let Step::Claim(module, _) = *each
            && let Step::Mod(Mod::Struct(components)) = step(module.0)
        {
            exports.extend(components.iter().copied());
        }
    }
    let mut declarations = Vec::new();
    for position in &certificate.positions {
        if let Step::Dec(Dec::Mod(var, _)) = step(position.step)
            && let Step::Var(name) = step(var.0)
        {
            declarations.push(((name, position.source, position.end), position));
        }
    }
    declarations.sort_by_key(|&(key, position)| (key, position.step));

    // Backwards, since it is the last structure of a name that is exported.
    let positions = certificate.positions.iter().rev().map(|&position| match step(position.step) {
        Step::Var(name) if !mentioned[position.step.index()] => {
            let exported = match exports.remove(&Label::Structure(name)) {
                Some(Component::Mod(module)) if matches!(step(module.0), Step::Mod(_)) => Some(module.0),
                _ => None,
            };
            let key = (name, position.source, position.end);
            let last = declarations[..declarations.partition_point(|found| found.0 <= key)].last();
            let inside = last.filter(|((own, source, _), found)| {
                (*own, *source) == (name, position.source) && found.start >= position.start
            });
            (
                Position {
                    step: inside.map(|found| found.1.step).or(exported).unwrap_or(position.step),
                    ..position
                },
                Some(name),
            )
        }
        _ => (position, None),
    });
    positions.collect()
}
