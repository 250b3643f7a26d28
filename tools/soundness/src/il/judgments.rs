//! Laws that relate the kernel's answers to each other, on questions that are built to make their premises hold.

use super::generate::{ATOMS, Il};
use super::tree::{Con, Kind, Sig};
use super::{SUBJECT, ask, equal, eta, preorder, selfify};
use crate::lab::{Lab, Verdict};
use crate::tape::Dice;

/// Constructors that are equal are so either way round, through a third, and inside any context.
pub(crate) fn congruence(dice: &mut Dice, lab: &mut Lab) -> Verdict {
    let il = &mut Il::new(dice);
    let (hole, from, kind) = (il.context.names.fresh(), il.kind(2), il.kind(1));
    let con = il.con(&from, 2);
    let forms = [il.context.normal(&con, &from), eta(il, &con, &from), con];
    let context = il.under(hole, &from, |il| il.con(&kind, 3));
    let filled = forms.each_ref().map(|form| il.context.names.in_con(&context, hole, form));
    for (i, j) in [(0, 1), (1, 2), (2, 0)] {
        equal(lab, il, Some(true), "a constructor equals its other forms", (&forms[i], &forms[j]), &from)?;
        equal(lab, il, Some(true), "symmetry", (&forms[j], &forms[i]), &from)?;
        equal(lab, il, Some(true), "congruence", (&filled[i], &filled[j]), &kind)?;
    }
    Ok(())
}

/// Constructors that are equal for unknown rows and names are equal for all, even for ones that overlap.
///
/// The kernel does the substituting. It is given a function whose results are the two constructors, as an assumption,
/// since an argument of such a function need not be disjoint from anything.
pub(crate) fn substitution(dice: &mut Dice, lab: &mut Lab) -> Verdict {
    let il = &mut Il::new(dice);
    // The kinds of the other assumptions could mention the unknowns, which the function binds anew.
    il.context.bindings.truncate(ATOMS + 1);
    let unknowns = il.context.bindings.clone();
    let kind = il.dice.one_of([Kind::row(Kind::Type), Kind::Type, Kind::row(Kind::Name)]);
    let left = il.con(&kind, 3);
    let right = if il.dice.chance(20) { il.con(&kind, 1) } else { il.context.normal(&left, &kind) };
    let sides = [left, right].map(|side| Kind::singleton(side, kind.clone()));
    let results = Kind::Record(il.context.names.fresh(), sides.into());
    let abstracted = |to: Kind, (var, from): &(_, Kind)| Kind::Pi(*var, from.clone().into(), to.into());
    let function = unknowns.iter().rev().fold(results, abstracted);

    let mut equal_at = |il: &Il, expected, arguments: &[Con]| {
        let result = arguments.iter().cloned().fold(Con::Var(SUBJECT), Con::app);
        ask(lab, il, expected, "equivalence is closed under substitution", |emitter| {
            emitter.assume_con(SUBJECT, &function);
            emitter.declare_kind(&result.clone().dot(0), &Kind::singleton(result.dot(1), kind.clone()));
        })
    };
    let generic: Vec<_> = unknowns.iter().map(|(var, _)| Con::Var(*var)).collect();
    if equal_at(il, None, &generic)? {
        for _ in 0..3 {
            let arguments: Vec<_> = unknowns.iter().map(|(_, kind)| il.con(kind, 1)).collect();
            equal_at(il, Some(true), &arguments)?;
        }
    }
    Ok(())
}

/// A module has a signature exactly if its selfified signature is below that one, and subsignature is transitive
/// among signatures that are in no particular order.
pub(crate) fn selfification(dice: &mut Dice, lab: &mut Lab) -> Verdict {
    let il = &mut Il::new(dice);
    let (module, declared) = (il.context.names.fresh(), il.sig(2));
    let own = selfify(&declared, &Con::Var(module));
    let (laxer, other) = (il.relative_sig(&declared, false), wander(il, &declared));
    let sigs = [own, selfify(&laxer, &Con::Var(module)), other];
    let below = |lab: &mut Lab, expected, law: &str, i: usize, j: usize| {
        ask(lab, il, expected, law, |emitter| {
            emitter.assume_module(module, &declared);
            emitter.assume_module(SUBJECT, &sigs[i]);
            emitter.declare_sig(SUBJECT, &sigs[j]);
        })
    };
    let table = preorder(lab, below)?;
    below(lab, Some(true), "selfification keeps signatures in order", 0, 1)?;
    for (sig, is_above) in sigs.iter().zip(table[0]) {
        ask(lab, il, Some(is_above), "selfification gives the least signature", |emitter| {
            emitter.assume_module(module, &declared);
            emitter.declare_sig(module, sig);
        })?;
    }
    Ok(())
}

/// A signature two steps from this one, each of which may be up or down.
fn wander(il: &mut Il, from: &Sig) -> Sig {
    let [first, second] = [(); 2].map(|()| il.dice.chance(40));
    let between = il.relative_sig(from, first);
    il.relative_sig(&between, second)
}
