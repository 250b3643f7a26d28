//! Matches. Arms are tried in order, and a long run of arms that each start with a constructor is indexed by it.

use rustc_hash::FxHashMap;
use signet_kernel::syntax::{Arm, Label, Pat, Step, StepId, Term};

use super::{Compiler, Target, kept};
use crate::code::{Address, Instruction, Operand, Unary};
use crate::names::Summand;
use crate::primitives;

/// A shorter run of arms is tried one by one.
const MIN_INDEXED_ARMS: usize = 6;

/// What is matched.
enum Subject {
    Value(Operand),
    /// A record that every arm takes apart, so that it need not be built.
    Fields(FxHashMap<Label, Operand>),
}

/// What the code for a pattern leaves to do.
#[derive(Default)]
struct Matched {
    /// The tests, which must be told where to go when they fail.
    failures: Vec<Address>,
    variables: Vec<(StepId, Operand)>,
}

impl Compiler<'_, '_> {
    pub(super) fn case(&mut self, id: StepId, subject: StepId, arms: &[Arm], target: Target) {
        let takes_apart =
            |arm: &Arm| matches!(self.unit.step(arm.0.0), Step::Pat(Pat::Record(_) | Pat::Wild));
        let subject = match *self.unit.step(subject) {
            Step::Term(Term::Record(fields))
                if arms.iter().all(takes_apart) && !self.unit.facts(subject).is_outlined =>
            {
                let values: FxHashMap<_, _> =
                    fields.iter().map(|&(label, term)| (label, kept(self.operand(term.0)))).collect();
                if values.len() < fields.len() {
                    self.stuck(subject, "a label occurs twice");
                }
                Subject::Fields(values)
            }
            _ => Subject::Value(kept(self.operand(subject))),
        };
        self.arms(id, &subject, arms, target, Instruction::Fail("Match"));
    }

    pub(super) fn match_value(&mut self, id: StepId, value: Operand, arms: &[Arm], target: Target) {
        self.arms(id, &Subject::Value(value), arms, target, Instruction::Fail("Match"));
    }

    pub(super) fn handle(&mut self, id: StepId, body: StepId, arms: &[Arm], target: Target) {
        let to = self.fresh();
        let handle = self.emit(id, Instruction::Handle { to, handler: 0 });
        self.phrase(body, Target::Register(to));
        self.emit(id, Instruction::Unhandle);
        self.deliver(id, Operand::Temporary(to), target);
        let exit = self.exit(id, target);
        self.land([handle]);
        let exception = Operand::Local(to);
        self.arms(id, &Subject::Value(exception), arms, target, Instruction::Reraise(exception));
        self.land(exit);
    }

    /// Matches the pattern of a declaration, and brings its variables into scope.
    #[inline(never)]
    pub(super) fn bind_pattern(&mut self, dec: StepId, pat: StepId, value: Operand) {
        let failures = self.match_and_bind(dec, pat, &Subject::Value(kept(value)));
        if !failures.is_empty() {
            let success = self.emit(dec, Instruction::Jump(0));
            self.land(failures);
            self.emit(dec, Instruction::Fail("Bind"));
            self.land([success]);
        }
    }

    /// The jump past the remaining arms, unless the last one returned.
    fn exit(&mut self, id: StepId, target: Target) -> Option<Address> {
        matches!(target, Target::Register(_)).then(|| self.emit(id, Instruction::Jump(0)))
    }

    fn arms(
        &mut self,
        id: StepId,
        subject: &Subject,
        mut arms: &[Arm],
        target: Target,
        unmatched: Instruction,
    ) {
        let mut exits = Vec::new();
        while let [arm, ..] = *arms {
            let keys = self.keys(arms);
            if keys.1.len() >= MIN_INDEXED_ARMS {
                self.indexed(id, subject, arms, &keys, target, &mut exits);
                arms = &arms[keys.1.len()..];
            } else {
                let failures = self.arm(id, subject, arm, target, &mut exits);
                self.land(failures);
                arms = &arms[1..];
            }
        }
        self.emit(id, unmatched);
        self.land(exits);
    }

    /// Gives the tests that can fail.
    fn arm(
        &mut self,
        id: StepId,
        subject: &Subject,
        arm: Arm,
        target: Target,
        exits: &mut Vec<Address>,
    ) -> Vec<Address> {
        let mark = self.mark();
        let failures = self.match_and_bind(id, arm.0.0, subject);
        self.phrase(arm.1.0, target);
        exits.extend(self.exit(id, target));
        self.leave(mark);
        failures
    }

    /// The constructors of the first arms, as long as each tests one first, and at one place: the value or a field.
    fn keys(&mut self, arms: &[Arm]) -> (Option<Label>, Vec<Summand>) {
        let key = |arm: &Arm| {
            let (field, pat) = match *self.unit.step(arm.0.0) {
                Step::Pat(Pat::Record(&[(label, first), ..])) => (Some(label), first),
                _ => (None, arm.0),
            };
            let Step::Pat(Pat::Construct(tag, _)) = self.unit.step(pat.0) else { return None };
            let Step::Term(Term::Constructor(_, label)) = *self.unit.step(tag.0) else { return None };
            Some((field, self.unit.label(label)))
        };
        let field = arms.first().and_then(key).and_then(|key| key.0);
        let run = arms.iter().map_while(key).take_while(|key| key.0 == field);
        (field, run.map(|key| self.names.summand(key.1)).collect())
    }

    #[inline(never)]
    fn indexed(
        &mut self,
        id: StepId,
        subject: &Subject,
        arms: &[Arm],
        (field, keys): &(Option<Label>, Vec<Summand>),
        target: Target,
        exits: &mut Vec<Address>,
    ) {
        let top = self.top;
        let value = self.part(id, subject, *field);
        let switch = self.emit(id, Instruction::Jump(0));
        self.top = top;
        let (mut table, mut last) = (FxHashMap::default(), 0);
        // An arm that fails goes on to the next with the same constructor.
        let mut waiting = FxHashMap::<Summand, Vec<Address>>::default();
        for (&arm, &key) in arms.iter().zip(keys) {
            last = self.here();
            table.entry(key).or_insert(last);
            self.land(waiting.remove(&key).unwrap_or_default());
            waiting.insert(key, self.arm(id, subject, arm, target, exits));
        }
        self.land(waiting.into_values().flatten());
        // Any other value tries the last arm, which checks its shape and then fails.
        self.code.instructions[switch as usize] =
            Instruction::Switch { value, arms: Box::new(table), otherwise: last };
    }

    /// The subject, or one of its fields.
    fn part(&mut self, site: StepId, subject: &Subject, field: Option<Label>) -> Operand {
        match (subject, field) {
            (&Subject::Value(value), None) => value,
            (&Subject::Value(value), Some(label)) => kept(self.select(site, self.top, value, label)),
            (Subject::Fields(fields), _) => match field.and_then(|label| fields.get(&label)) {
                Some(&value) => value,
                None => self.stuck(site, "a field or a component is absent"),
            },
        }
    }

    fn match_and_bind(&mut self, site: StepId, pat: StepId, subject: &Subject) -> Vec<Address> {
        let mut matched = Matched::default();
        self.pattern(site, pat, subject, &mut matched);
        matched.variables.into_iter().for_each(|(var, value)| self.bind(var, value));
        matched.failures
    }

    fn pattern(&mut self, site: StepId, id: StepId, subject: &Subject, matched: &mut Matched) {
        match (*self.unit.step(id), subject) {
            (Step::Pat(Pat::Wild), _) => {}
            (Step::Pat(Pat::Record([])), &Subject::Value(value)) => {
                _ = self.unary(site, self.top, Unary::ExpectRecord, value)
            }
            (Step::Pat(Pat::Record(fields)), _) => {
                for &(label, field) in fields {
                    let value = self.part(site, subject, Some(label));
                    self.pattern(site, field.0, &Subject::Value(value), matched);
                }
            }
            (Step::Var(_), &Subject::Value(value)) => matched.variables.push((id, value)),
            (Step::Pat(Pat::Literal(literal)), &Subject::Value(value)) => {
                let literal = self.constant(primitives::literal(literal));
                matched
                    .failures
                    .push(self.emit(site, Instruction::TestLiteral { value, literal, otherwise: 0 }));
            }
            (Step::Pat(Pat::Construct(tag, argument)), &Subject::Value(value)) => {
                let (top, tag) = (self.top, self.operand(tag.0));
                self.top = top;
                let to = argument.map(|_| self.fresh());
                matched.failures.push(self.emit(site, Instruction::Test { value, tag, to, otherwise: 0 }));
                if let Some((argument, to)) = argument.zip(to) {
                    self.pattern(site, argument.0, &Subject::Value(Operand::Local(to)), matched);
                }
            }
            (Step::Pat(Pat::Ref(contents)), &Subject::Value(from)) => {
                let to = self.fresh();
                self.emit(site, Instruction::Dereference { to, from });
                self.pattern(site, contents.0, &Subject::Value(Operand::Local(to)), matched);
            }
            (Step::Pat(Pat::And(first, second)), _) => {
                self.pattern(site, first.0, subject, matched);
                self.pattern(site, second.0, subject, matched);
            }
            (Step::Pat(Pat::Or(first, second)), _) => {
                self.alternatives(site, [first.0, second.0], subject, matched)
            }
            _ => self.refuse(site, "expected a pattern"),
        }
    }

    /// Whichever alternative matches moves its variables to the same registers.
    #[inline(never)]
    fn alternatives(
        &mut self,
        site: StepId,
        [first, second]: [StepId; 2],
        subject: &Subject,
        matched: &mut Matched,
    ) {
        let (mut left, mut right) = (Matched::default(), Matched::default());
        self.pattern(site, first, subject, &mut left);
        let mut homes = Vec::new();
        for (var, from) in left.variables {
            let to = self.fresh();
            self.emit(site, Instruction::Move { to, from });
            homes.push((var, to));
        }
        let success = self.emit(site, Instruction::Jump(0));
        self.land(left.failures);
        self.pattern(site, second, subject, &mut right);
        let others: FxHashMap<_, _> = right.variables.into_iter().collect();
        for (var, to) in homes {
            let from = others.get(&var).copied().unwrap_or_else(|| self.stuck(site, "a variable is unbound"));
            self.emit(site, Instruction::Move { to, from });
            matched.variables.push((var, Operand::Local(to)));
        }
        self.land([success]);
        matched.failures.append(&mut right.failures);
    }
}
