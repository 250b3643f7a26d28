//! The instructions of a register machine.
//!
//! Each call has a window of registers. On entry, register 0 holds what was called and register 1 its argument. The
//! window starts at the caller's register `to`, and the result is left there. Jumps go only forward, so a loop is a call.

use rustc_hash::FxHashMap;
use signet_kernel::syntax::{Label, StepId};

use crate::block::Labels;
use crate::heap::Link;
use crate::names::Summand;
use crate::primitives::Primitive;
use crate::value::Value;

pub(crate) type Register = u32;

/// The place of an instruction in its code.
pub(crate) type Address = u32;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct CodeId(pub u32);

/// How code is called. Calling it in another way is stuck.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sort {
    Function,
    Generalization,
    Functor,
}

impl Sort {
    pub(crate) fn description(self) -> &'static str {
        match self {
            Self::Function => "a function",
            Self::Generalization => "a polymorphic value",
            Self::Functor => "a functor",
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Operand {
    /// The register of a variable.
    Local(Register),
    /// A register that is read once, so that its value may be moved out.
    Temporary(Register),
    /// An index into [`Code::constants`].
    Constant(u32),
    /// An index into the block of the closure in register 0.
    Captured(u32),
}

/// The operations on one value that have no effect, and so can also be done on constants ahead of time.
#[derive(Clone, Copy)]
pub(crate) enum Unary {
    /// A component of a structure.
    Dot(Label),
    /// A constructor, from its datatype's coercions.
    Constructor(Summand),
    /// Applies a constructor that takes no argument.
    Construct,
    /// Generalizes over this many types.
    Erase(u32),
    /// These give their operand, if it is of that sort.
    ExpectRecord,
    ExpectConstructor(bool),
}

/// The operations of Ur's records, on a record or a field and a second operand.
#[derive(Clone, Copy)]
pub(crate) enum RowOperation {
    Field,
    Project,
    Join,
    Cut,
}

/// The primitives that the machine does itself when both operands are small integers and the result is in range.
#[derive(Clone, Copy)]
pub(crate) enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
}

pub(crate) type Operands = Box<[Operand]>;

#[repr(u8)]
pub(crate) enum Instruction {
    Move {
        to: Register,
        from: Operand,
    },
    Select {
        to: Register,
        from: Operand,
        label: Label,
    },
    Unary {
        to: Register,
        from: Operand,
        operation: Unary,
    },
    Dereference {
        to: Register,
        from: Operand,
    },
    Construct {
        to: Register,
        tag: Operand,
        argument: Operand,
    },
    /// The result must fit in `64 - spare_bits` bits. If not, `primitive` decides.
    Arithmetic {
        operation: Arithmetic,
        spare_bits: u8,
        to: Register,
        left: Operand,
        right: Operand,
        primitive: Link<Primitive>,
    },
    /// Applies a primitive that calls no function, to one operand or to the tuple of two or three.
    Primitive {
        to: Register,
        primitive: Link<Primitive>,
        arguments: Operands,
    },
    /// Makes a record, or a structure. The operands are in the order of the labels.
    Block {
        is_structure: bool,
        to: Register,
        labels: Labels,
        items: Operands,
    },
    Close {
        sort: Sort,
        to: Register,
        code: CodeId,
        captures: Operands,
    },
    /// Makes another function of the running one's recursive group. They share one block, so no cycle is needed.
    Sibling {
        sort: Sort,
        to: Register,
        code: CodeId,
    },
    /// Closes a constructor over its variables.
    Delay {
        to: Register,
        con: StepId,
        variables: Box<[(StepId, Operand)]>,
    },
    Rows {
        operation: RowOperation,
        to: Register,
        left: Operand,
        right: Operand,
    },
    NewException {
        to: Register,
        name: Box<str>,
    },
    Call {
        sort: Sort,
        to: Register,
        function: Operand,
        argument: Operand,
    },
    /// The registers below `used` may hold something, and are emptied.
    TailCall {
        sort: Sort,
        used: Register,
        function: Operand,
        argument: Operand,
    },
    Return {
        used: Register,
        value: Operand,
    },
    Jump(Address),
    /// Goes on if the constructor `tag` made `value`, and puts its argument in `to`.
    Test {
        value: Operand,
        tag: Operand,
        to: Option<Register>,
        otherwise: Address,
    },
    TestLiteral {
        value: Operand,
        literal: Operand,
        otherwise: Address,
    },
    /// Skips to the first arm that could match.
    Switch {
        value: Operand,
        arms: Box<FxHashMap<Summand, Address>>,
        otherwise: Address,
    },
    /// Until the next `Unhandle`, an exception is put in `to`, and the code goes on at `handler`.
    Handle {
        to: Register,
        handler: Address,
    },
    Unhandle,
    Raise(Operand),
    /// Raises an exception that no arm of a handler matched.
    Reraise(Operand),
    /// Raises the library's exception of this name.
    Fail(&'static str),
    Stuck(&'static str),
    /// Gives the primitive in register 0 the reply in register 1.
    Resume,
    /// Ends the run with the value in register 0.
    Halt,
}

#[derive(Default)]
pub(crate) struct Code {
    pub instructions: Vec<Instruction>,
    /// The phrase of each instruction. The library's code has none, and its failures are put down to its caller.
    pub sites: Vec<StepId>,
    pub constants: Vec<Value>,
    pub registers: usize,
}
