//! Compiles one function, or one top-level phrase, just before it first runs.
//!
//! By then the top-level variables that it mentions have their values. So they are constants here, as is whatever is
//! built from constants alone. An ill-formed phrase compiles to an instruction that gets stuck.

mod closures;
mod patterns;
mod phrases;

use rustc_hash::FxHashMap;
use signet_kernel::syntax::{Dec, Step, StepId};

use self::closures::Group;
pub(crate) use self::closures::Sources;
use crate::block::Labels;
use crate::code::{Address, Code, Instruction, Operand, Register};
use crate::names::Names;
use crate::unit::Unit;
use crate::value::Value;

/// Where the value of a phrase goes.
#[derive(Clone, Copy)]
enum Target {
    Return,
    Register(Register),
}

#[derive(Clone, Copy)]
enum Binding {
    Operand(Operand),
    /// A function of the recursive group that is being compiled.
    Member(usize),
}

/// A point to which [`Compiler::leave`] takes back the scope and the registers.
#[derive(Clone, Copy)]
struct Mark {
    bindings: usize,
    top: Register,
}

pub(crate) struct Compiler<'c, 'a> {
    /// The unit's place among the machine's.
    home: usize,
    unit: &'c mut Unit<'a>,
    names: &'c mut Names<'a>,
    sources: &'c mut Sources,
    code: Code,
    /// The variables in scope that are not constant, and the shared blocks that have been built.
    scope: FxHashMap<StepId, Binding>,
    /// The keys of `scope`, in the order in which they were bound.
    trail: Vec<StepId>,
    /// The first free register.
    top: Register,
    /// The group of the function being compiled, and its place there.
    group: Option<(std::rc::Rc<Group>, usize)>,
}

impl<'c, 'a> Compiler<'c, 'a> {
    pub(crate) fn new(
        home: usize,
        unit: &'c mut Unit<'a>,
        names: &'c mut Names<'a>,
        sources: &'c mut Sources,
    ) -> Self {
        let code = Code { registers: 2, ..Code::default() };
        Self {
            home,
            unit,
            names,
            sources,
            code,
            scope: FxHashMap::default(),
            trail: Vec::new(),
            top: 2,
            group: None,
        }
    }

    /// Code that evaluates declarations, and then gives the value of a phrase.
    pub(crate) fn program(mut self, decs: &[StepId], phrase: StepId) -> Code {
        decs.iter().for_each(|&dec| self.declare(dec));
        self.phrase(phrase, Target::Return);
        self.code
    }

    /// Code that evaluates a top-level declaration, and the variables whose values it gives as a tuple.
    pub(crate) fn top_level(mut self, dec: StepId) -> (Code, Vec<StepId>) {
        self.declare(dec);
        let variables = self.trail.clone();
        if !self.code.instructions.is_empty() {
            let items = variables.iter().map(|&var| self.variable(var)).collect();
            let to = self.fresh();
            self.emit(dec, Instruction::Block { is_structure: false, to, labels: Labels::default(), items });
            self.deliver(dec, Operand::Temporary(to), Target::Return);
        }
        (self.code, variables)
    }

    fn declare(&mut self, id: StepId) {
        let Step::Dec(dec) = *self.unit.step(id) else { return self.refuse(id, "expected a declaration") };
        match dec {
            Dec::Val(pat, term) => {
                let value = self.operand(term.0);
                self.bind_pattern(id, pat.0, value);
            }
            Dec::Mod(var, module) => {
                let value = self.operand(module.0);
                self.bind(var.0, value);
            }
            Dec::Rec(group) => self.recursive(id, group),
            Dec::Con(var, con) => {
                let value = self.delay(con.0);
                self.bind(var.0, value);
            }
            Dec::Data(group) => {
                for datatype in group {
                    let coercions = &mut self.unit.constants[datatype.coercions.0.index()];
                    coercions.get_or_insert_with(|| Value::Coercions(self.names.new_family()));
                }
            }
            Dec::Exception(var, _) => {
                let Step::Var(name) = *self.unit.step(var.0) else {
                    return self.refuse(id, "expected a variable");
                };
                let (to, name) = (self.fresh(), self.names.text(self.unit.symbol(name)).into());
                self.emit(id, Instruction::NewException { to, name });
                self.bind(var.0, Operand::Local(to));
            }
            _ => unreachable!("a form of a later kernel"),
        }
    }

    /// A variable has one binder. So if that gives it a constant, it is that constant everywhere.
    fn bind(&mut self, key: StepId, value: Operand) {
        match self.value_of(value) {
            Some(constant) => self.unit.constants[key.index()] = Some(constant.clone()),
            None => self.enter(key, Binding::Operand(kept(value))),
        }
    }

    fn enter(&mut self, key: StepId, binding: Binding) {
        self.scope.insert(key, binding);
        self.trail.push(key);
    }

    fn look_up(&mut self, key: StepId) -> Option<Operand> {
        if let Some(constant) = self.unit.constants[key.index()].clone() {
            return Some(self.constant(constant));
        }
        Some(match *self.scope.get(&key)? {
            Binding::Operand(operand) => operand,
            Binding::Member(index) => self.member(key, index, 0),
        })
    }

    fn variable(&mut self, var: StepId) -> Operand {
        self.look_up(var).unwrap_or_else(|| self.stuck(var, "a variable is unbound"))
    }

    fn mark(&self) -> Mark {
        Mark { bindings: self.trail.len(), top: self.top }
    }

    fn leave(&mut self, mark: Mark) {
        for key in self.trail.drain(mark.bindings..) {
            self.scope.remove(&key);
        }
        self.top = mark.top;
    }

    fn fresh(&mut self) -> Register {
        self.top += 1;
        // A call also writes its argument, one register up.
        self.code.registers = self.code.registers.max(self.top as usize + 1);
        self.top - 1
    }

    /// Frees the registers from `to` up, and emits an instruction that reads its operands and then writes `to`.
    fn result(&mut self, site: StepId, to: Register, instruction: Instruction) -> Operand {
        self.emit(site, instruction);
        self.top = to;
        Operand::Temporary(self.fresh())
    }

    fn here(&self) -> Address {
        self.code.instructions.len() as Address
    }

    fn emit(&mut self, site: StepId, instruction: Instruction) -> Address {
        self.code.instructions.push(instruction);
        self.code.sites.extend((!self.unit.is_library()).then_some(site));
        self.here() - 1
    }

    /// Aims the jumps at these addresses at the next instruction.
    fn land(&mut self, jumps: impl IntoIterator<Item = Address>) {
        let here = self.here();
        for jump in jumps {
            match &mut self.code.instructions[jump as usize] {
                Instruction::Jump(target)
                | Instruction::Handle { handler: target, .. }
                | Instruction::Test { otherwise: target, .. }
                | Instruction::TestLiteral { otherwise: target, .. } => *target = here,
                _ => unreachable!("only these instructions wait for a target"),
            }
        }
    }

    fn constant(&mut self, value: Value) -> Operand {
        self.code.constants.push(value);
        Operand::Constant(self.code.constants.len() as u32 - 1)
    }

    fn value_of(&self, operand: Operand) -> Option<&Value> {
        if let Operand::Constant(index) = operand { self.code.constants.get(index as usize) } else { None }
    }

    fn refuse(&mut self, site: StepId, why: &'static str) {
        self.emit(site, Instruction::Stuck(why));
    }

    /// As [`Self::refuse`], where a value is wanted.
    fn stuck(&mut self, site: StepId, why: &'static str) -> Operand {
        self.refuse(site, why);
        self.constant(Value::Evidence)
    }

    /// How many registers may hold something at this point.
    fn used(&self) -> Register {
        self.code.registers as Register - 1
    }

    fn deliver(&mut self, site: StepId, value: Operand, target: Target) {
        match target {
            Target::Return => _ = self.emit(site, Instruction::Return { used: self.used().max(2), value }),
            Target::Register(to) if value == Operand::Temporary(to) => {}
            Target::Register(to) => _ = self.emit(site, Instruction::Move { to, from: value }),
        }
    }
}

/// The same value, as an operand that may be read again.
fn kept(operand: Operand) -> Operand {
    if let Operand::Temporary(register) = operand { Operand::Local(register) } else { operand }
}
