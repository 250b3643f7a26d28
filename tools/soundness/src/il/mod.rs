//! The laws of the kernel's judgments, on IL that is made directly.

mod emit;
mod generate;
pub(crate) mod judgments;
mod oracle;
mod tree;

use bumpalo::Bump;
use signet_kernel::syntax::Flavour;

use self::emit::Emitter;
use self::generate::Il;
use self::tree::{Con, Former, Kind, Sig, Var};
use crate::lab::{Lab, Verdict};
use crate::tape::Dice;

/// A variable that no generator makes.
const SUBJECT: Var = Var::MAX;

/// Asks the kernel whether the steps that `question` writes hold under the assumptions in scope. It is a
/// violation of `law` if the answer is not `expected`.
fn ask(
    lab: &mut Lab,
    il: &Il,
    expected: Option<bool>,
    law: &str,
    question: impl FnOnce(&mut Emitter),
) -> Verdict<bool> {
    let arena = Bump::new();
    let mut emitter = Emitter::new(&arena, &il.context.bindings);
    question(&mut emitter);
    if let Some(questions) = &mut lab.questions {
        questions.push(signet_certs::write::to_string(&emitter.clone().into_certificate()));
    }
    let answer = lab.traced(&arena, |checker| checker.check(&emitter.steps));
    if expected.is_none_or(|expected| expected == answer.is_ok()) {
        lab.count(if answer.is_ok() { "questions answered yes" } else { "questions answered no" });
        return Ok(answer.is_ok());
    }
    lab.exhibit(&signet_certs::write::to_string(&emitter.into_certificate()), "cert");
    let details = answer.map_or_else(|refusal| refusal.to_string(), |()| "the kernel accepts it".into());
    Err(lab.violation(format!("this does not hold: {law}"), details))
}

fn equal(
    lab: &mut Lab,
    il: &Il,
    expected: Option<bool>,
    law: &str,
    (a, b): (&Con, &Con),
    kind: &Kind,
) -> Verdict<bool> {
    ask(lab, il, expected, law, |emitter| emitter.declare_kind(a, &Kind::singleton(b.clone(), kind.clone())))
}

/// Requires that a relation on three things, which `related` decides, is reflexive and transitive.
fn preorder(
    lab: &mut Lab,
    mut related: impl FnMut(&mut Lab, Option<bool>, &str, usize, usize) -> Verdict<bool>,
) -> Verdict<[[bool; 3]; 3]> {
    let mut table = [[false; 3]; 3];
    for (i, j) in (0..9).map(|cell| (cell / 3, cell % 3)) {
        table[i][j] = related(lab, (i == j).then_some(true), "reflexivity", i, j)?;
    }
    for (i, j, k) in (0..27).map(|cell| (cell / 9, cell / 3 % 3, cell % 3)) {
        if table[i][j] && table[j][k] && !table[i][k] {
            related(lab, Some(true), "transitivity", i, k)?;
        }
    }
    Ok(table)
}

/// One step of eta expansion, where the kind has one.
fn eta(il: &Il, con: &Con, kind: &Kind) -> Con {
    match kind.shape() {
        Kind::Pi(param, from, to) => {
            let var = il.context.names.fresh();
            let to = il.context.names.in_kind(to, *param, &Con::Var(var));
            Con::Lam(var, from.clone(), to.into(), con.clone().app(Con::Var(var)).into())
        }
        Kind::Record(_, fields) => {
            Con::Form(Former::Record, (0..fields.len()).map(|label| con.clone().dot(label)).collect())
        }
        _ => con.clone(),
    }
}

/// Equivalence is an equivalence and a congruence, respects beta, eta and substitution, and agrees with the
/// naive normalizer. Three arguments are put in one context, which gives both equal pairs and near misses.
pub(crate) fn equivalence(dice: &mut Dice, lab: &mut Lab) -> Verdict {
    let il = &mut Il::new(dice);
    let (hole, from, kind) = (il.context.names.fresh(), il.kind(1), il.kind(2));
    let (body, normal) = il.under(hole, &from, |il| {
        let body = il.con(&kind, 3);
        let normal = il.context.normal(&body, &kind);
        equal(lab, il, Some(true), "a constructor equals its normal form", (&body, &normal), &kind)
            .map(|_| (body, normal))
    })?;
    let arguments = [(); 3].map(|()| il.con(&from, 1));
    let filled = arguments.each_ref().map(|argument| il.context.names.in_con(&body, hole, argument));

    let redex =
        Con::Lam(hole, from.clone().into(), kind.clone().into(), body.into()).app(arguments[0].clone());
    equal(lab, il, Some(true), "beta", (&redex, &filled[0]), &kind)?;
    equal(lab, il, Some(true), "eta", (&eta(il, &filled[1], &kind), &filled[1]), &kind)?;
    let filled_normal = il.context.names.in_con(&normal, hole, &arguments[2]);
    equal(lab, il, Some(true), "substitution", (&filled[2], &filled_normal), &kind)?;

    let table = preorder(lab, |lab, expected, law, i, j| {
        equal(lab, il, expected, law, (&filled[i], &filled[j]), &kind)
    })?;
    for (i, j) in [(0, 1), (1, 2), (2, 0)] {
        let (pair, inputs) = ((&filled[i], &filled[j]), (&arguments[i], &arguments[j]));
        let naive = [il.context.equal(pair.0, pair.1, &kind), il.context.equal(inputs.0, inputs.1, &from)];
        let agreement = "agreement with the naive normalizer";
        let same_inputs = equal(lab, il, Some(naive[1]), agreement, inputs, &from)?;
        for (expected, law) in
            [(table[j][i], "symmetry"), (naive[0], agreement), (table[i][j] || same_inputs, "congruence")]
        {
            if table[i][j] != expected {
                equal(lab, il, Some(expected), law, pair, &kind)?;
            }
        }
    }
    Ok(())
}

/// Subkinding is a preorder that holds where it should, and agrees with the naive normalizer.
pub(crate) fn subkinding(dice: &mut Dice, lab: &mut Lab) -> Verdict {
    let il = &mut Il::new(dice);
    let middle = il.kind(3);
    let kinds = [il.relative(&middle, true), middle.clone(), il.relative(&middle, false)];
    preorder(lab, |lab, _, _, i, j| {
        let naive = il
            .context
            .under(SUBJECT, &kinds[i], |context| context.has_kind(&Con::Var(SUBJECT), &kinds[i], &kinds[j]));
        let law =
            if i <= j { "a kind is below its relaxation" } else { "agreement with the naive normalizer" };
        ask(lab, il, Some(i <= j || naive), law, |emitter| {
            emitter.assume_con(SUBJECT, &kinds[i]);
            emitter.declare_kind(&Con::Var(SUBJECT), &kinds[j]);
        })
    })
    .map(drop)
}

/// The signature of exactly the module whose static part is `path`.
fn selfify(sig: &Sig, path: &Con) -> Sig {
    match sig {
        Sig::Con(kind) => Sig::Con(Kind::singleton(path.clone(), kind.clone())),
        Sig::Struct(var, components) => {
            let component = |(label, component)| selfify(component, &path.clone().dot(label));
            Sig::Struct(*var, components.iter().enumerate().map(component).collect())
        }
        Sig::Functor(Flavour::Applicative, var, from, to) => Sig::Functor(
            Flavour::Applicative,
            *var,
            from.clone(),
            selfify(to, &path.clone().app(Con::Var(*var))).into(),
        ),
        _ => sig.clone(),
    }
}

/// The path, through structures, of the first component of `sig` that later ones could depend on.
fn first_static_component(sig: &Sig) -> Option<Vec<usize>> {
    let inside = |(label, component)| Some([vec![label], first_static_component(component)?].concat());
    match sig {
        Sig::Con(_) | Sig::Functor(..) => Some(Vec::new()),
        Sig::Struct(_, components) => components.iter().enumerate().find_map(inside),
        _ => None,
    }
}

/// Subsignature is a preorder that holds where it should. A module has its selfified signature, which is a
/// subsignature of the original.
pub(crate) fn subsignature(dice: &mut Dice, lab: &mut Lab) -> Verdict {
    let il = &mut Il::new(dice);
    let middle = il.sig(2);
    let sigs = [il.relative_sig(&middle, true), middle.clone(), il.relative_sig(&middle, false)];
    preorder(lab, |lab, expected, law, i, j| {
        let (expected, law) =
            if i < j { (Some(true), "a signature is below its relaxation") } else { (expected, law) };
        ask(lab, il, expected, law, |emitter| {
            emitter.assume_module(SUBJECT, &sigs[i]);
            emitter.declare_sig(SUBJECT, &sigs[j]);
        })
    })?;
    let module = il.context.names.fresh();
    let own = selfify(&middle, &Con::Var(module));
    ask(lab, il, Some(true), "selfification", |emitter| {
        emitter.assume_module(module, &middle);
        emitter.declare_sig(module, &own);
        emitter.assume_module(SUBJECT, &own);
        emitter.declare_sig(SUBJECT, &middle);
    })?;
    ask(lab, il, Some(true), "a signature describes itself", |emitter| {
        emitter.assume_module(module, &middle);
        emitter.declare_static_part(module, &own);
        emitter.declare_definition(&middle);
    })?;
    // A definition is checked outside the signature, so it must not rest on an earlier component.
    let Some(path) = first_static_component(&middle).filter(|path| !path.is_empty()) else { return Ok(()) };
    let definition = path.iter().fold(Con::Var(module), |con, &label| con.dot(label));
    let refined = Sig::Where(middle.clone().into(), path, definition);
    ask(lab, il, Some(true), "selfification by `where`", |emitter| {
        emitter.assume_module(module, &middle);
        emitter.declare_sig(module, &refined);
        emitter.assume_module(SUBJECT, &refined);
        emitter.declare_sig(SUBJECT, &middle);
    })
    .map(drop)
}
