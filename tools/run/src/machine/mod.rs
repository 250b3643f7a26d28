//! The machine's state, and how it runs a whole program.

mod calls;
mod execute;
pub(crate) mod operations;
mod rows;

use signet_kernel::syntax::{Dec, Mod, Step, StepId};
use typed_arena::Arena;

pub(crate) use self::calls::Continuation;
pub(crate) use self::rows::Delayed;
use crate::code::{Address, Code, CodeId, Register, Sort};
use crate::compile::{Compiler, Sources};
use crate::heap::read_meter;
use crate::link::Linker;
use crate::names::Names;
use crate::primitives::{self, Host};
use crate::unit::Unit;
use crate::value::{Outcome, Stop, Value, stuck};
use crate::{Derivation, Failure, Library, Reason, World};

/// These end a runaway recursion at about 2 GiB, short of the limit on memory.
const MAX_FRAMES: usize = 16_000_000;
const MAX_REGISTERS: usize = 128_000_000;

const START: CodeId = CodeId(0);
const RESUMPTION: CodeId = CodeId(1);

/// The program's place among the units.
const PROGRAM: usize = 0;

/// A place in a call.
#[derive(Clone, Copy)]
struct Frame {
    code: CodeId,
    address: Address,
    /// Where its window of registers starts.
    base: u32,
}

#[derive(Clone, Copy)]
struct Handler {
    /// How many calls were waiting when it was set.
    frames: usize,
    to: Register,
    frame: Frame,
}

pub(crate) struct Machine<'a, 'io> {
    pub names: Names<'a>,
    pub units: Vec<Unit<'a>>,
    pub linker: Linker,
    arena: &'a Arena<Code>,
    sources: Sources,
    /// What has been compiled so far, by number.
    codes: Vec<Option<&'a Code>>,
    registers: Vec<Value>,
    /// The calls that wait for a result.
    frames: Vec<Frame>,
    handlers: Vec<Handler>,
    host: Host<'io>,
    fuel: u64,
    /// How deeply the evaluation of a row nests on the host's stack.
    nesting: u32,
    exceptions: u64,
    /// The phrase of the program to which a failure is attributed.
    site: StepId,
}

impl<'a, 'io> Machine<'a, 'io> {
    pub(crate) fn new(
        program: Derivation<'a>,
        library: Library,
        arena: &'a Arena<Code>,
        fuel: u64,
        world: World<'io>,
    ) -> Self {
        primitives::prepare(program);
        read_meter();
        let mut machine = Self {
            names: Names::new(program.names),
            units: vec![Unit::program(program)],
            linker: Linker::new(program, library),
            arena,
            sources: Sources::default(),
            codes: Vec::new(),
            registers: vec![Value::Evidence; 64],
            frames: Vec::new(),
            handlers: Vec::new(),
            host: Host::new(world),
            fuel,
            nesting: 0,
            exceptions: 0,
            site: StepId(0),
        };
        let added = [execute::start(), execute::resumption()].map(|code| machine.add(code));
        debug_assert!(added == [START, RESUMPTION]);
        machine
    }

    /// Evaluates the program, and then the actions that it left for its exit.
    pub(crate) fn run_program(mut self) -> Result<u8, Failure> {
        // The library's own declarations cost the program no fuel.
        let fuel = std::mem::replace(&mut self.fuel, u64::MAX);
        let linked = self.link(PROGRAM);
        self.fuel = fuel;
        let mut outcome =
            linked.and_then(|()| self.evaluate(PROGRAM, !self.linker.has_continuations)).map(drop);
        let site = self.site;
        while !matches!(outcome, Err(Stop::Fail(_)))
            && let Some(action) = self.host.exit_actions.pop()
        {
            if let Err(stop @ (Stop::Fail(_) | Stop::Exit(_))) = self.call(action, Value::tuple([])) {
                outcome = Err(stop);
            }
        }
        let (step, reason) = match outcome {
            Ok(()) => return Ok(0),
            Err(Stop::Exit(status)) => return Ok(status),
            Err(Stop::Fail(reason)) => (self.site, *reason),
            Err(Stop::Raise(packet)) => {
                let message = primitives::Messages::new(&mut self.names).of(&packet);
                (site, Reason::Uncaught(String::from_utf8_lossy(&message).into_owned()))
            }
        };
        Err(Failure { step, reason })
    }

    /// Evaluates a unit's declarations, and gives the module that it exports.
    ///
    /// If each declaration `runs_once`, it is compiled after those before it have run, and their variables are constants.
    pub(crate) fn evaluate(&mut self, unit: usize, runs_once: bool) -> Outcome {
        let (mut decs, mut exports) = (Vec::new(), None);
        for (_, step) in self.units[unit].steps() {
            match *step {
                Step::Declare(dec) => decs.push(dec.0),
                Step::Claim(module, _) => exports = Some(module.0),
                _ => {}
            }
        }
        let exports = exports.ok_or_else(|| stuck("the derivation has no claim"))?;
        if runs_once {
            decs.drain(..).try_for_each(|dec| self.declare(unit, dec))?;
        }
        let code = self.compiler(unit).program(&decs, exports);
        self.run_code(code)
    }

    /// A declaration that runs once. So do those of a structure that it binds, however that is sealed.
    fn declare(&mut self, unit: usize, dec: StepId) -> Outcome<()> {
        if let Step::Dec(Dec::Mod(var, module)) = *self.units[unit].step(dec) {
            let mut module = module.0;
            while !self.units[unit].is_shared(module) {
                module = match *self.units[unit].step(module) {
                    Step::Mod(Mod::Seal(inner, _) | Mod::Ascribe(inner, _)) => inner.0,
                    Step::Mod(Mod::Let(_, decs, body)) => {
                        decs.iter().try_for_each(|dec| self.declare(unit, dec.0))?;
                        body.0
                    }
                    _ => break,
                };
            }
            let code = self.compiler(unit).program(&[], module);
            self.units[unit].constants[var.0.index()] = Some(self.run_code(code)?);
            return Ok(());
        }
        let (code, variables) = self.compiler(unit).top_level(dec);
        if !code.instructions.is_empty() {
            let values = self.run_code(code)?;
            for (var, value) in variables.iter().zip(values.as_record()?.items()) {
                self.units[unit].constants[var.index()] = Some(value.clone());
            }
        }
        Ok(())
    }

    fn compiler(&mut self, unit: usize) -> Compiler<'_, 'a> {
        Compiler::new(unit, &mut self.units[unit], &mut self.names, &mut self.sources)
    }

    pub(crate) fn add(&mut self, code: Code) -> CodeId {
        let id = self.sources.add(None);
        self.keep(id, code);
        id
    }

    fn keep(&mut self, id: CodeId, code: Code) -> &'a Code {
        let (index, code) = (id.0 as usize, &*self.arena.alloc(code));
        self.codes.resize(self.codes.len().max(index + 1), None);
        self.codes[index].insert(code)
    }

    #[inline(always)]
    fn compiled(&mut self, id: CodeId) -> &'a Code {
        match self.codes.get(id.0 as usize) {
            Some(&Some(code)) => code,
            _ => self.compile(id),
        }
    }

    #[cold]
    fn compile(&mut self, id: CodeId) -> &'a Code {
        let source = self.sources.get(id);
        let code = self.compiler(source.unit).function(source);
        self.keep(id, code)
    }

    fn run_code(&mut self, code: Code) -> Outcome {
        let id = self.add(code);
        self.call(Value::Code(Sort::Function, id), Value::Evidence)
    }

    /// Calls a function, when no other is running.
    fn call(&mut self, function: Value, argument: Value) -> Outcome {
        let mut stack = std::mem::take(&mut self.registers);
        (stack[0], stack[1]) = (function, argument);
        self.frames.clear();
        self.handlers.clear();
        let outcome = self.execute(&mut stack, Frame { code: START, address: 0, base: 0 });
        self.registers = stack;
        outcome
    }

    #[cold]
    fn grow(stack: &mut Vec<Value>, least: usize) -> Outcome<()> {
        if least > MAX_REGISTERS {
            return Err(Reason::TooDeep.into());
        }
        let size = (least + least / 2).min(MAX_REGISTERS);
        stack.reserve_exact(size - stack.len());
        stack.resize(size, Value::Evidence);
        Ok(())
    }

    #[inline]
    fn burn(&mut self, fuel: u64) -> Outcome<()> {
        self.fuel = self.fuel.checked_sub(fuel).ok_or_else(|| Stop::from(Reason::OutOfFuel))?;
        Ok(())
    }

    /// Notes the phrase of the instruction before `address`, if that is the program's.
    #[inline]
    fn note(&mut self, code: &Code, address: Address) {
        if let Some(&site) = code.sites.get(address as usize - 1) {
            self.site = site;
        }
    }

    #[cold]
    fn blame(&mut self, code: &Code, address: Address, stop: Stop) -> Stop {
        self.note(code, address);
        stop
    }
}
