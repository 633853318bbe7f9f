//! The machine's instruction set, in the family of Warren's (1983).
//!
//! Every variable lives on the heap, so none is unsafe. Clauses work in registers, and spill to a
//! frame only what must survive a call. Jumps are relative to their instruction.

use super::PredId;
use crate::term::{Atom, Cell, Functor, Stored};

pub(crate) type Reg = u16;
pub(crate) type Slot = u8;
/// The slots of a frame that hold terms still needed: the collector's map.
pub(crate) type LiveSlots = u64;

/// The orderings that satisfy a comparison: bit 0 for less, 1 for equal, 2 for greater.
pub(crate) type Orderings = u8;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum TypeTest {
    Var,
    NonVar,
    Atom,
    Atomic,
    Number,
    Integer,
    Float,
    Compound,
    Callable,
}

/// An argument of the call, or a part of one: each step of the path that is not 0 takes that argument.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub(crate) struct Operand {
    pub(crate) reg: u8,
    pub(crate) path: [u8; 2],
}

impl Operand {
    pub(crate) const MAX_ARGUMENTS: usize = 32;
    pub(crate) const MAX_STEP: usize = 16;
    /// Stands for the key of a probe's cases.
    pub(crate) const CONSTANT: Operand = Operand { reg: u8::MAX, path: [0; 2] };

    pub(crate) fn argument(arg: usize) -> Option<Operand> {
        (arg < Operand::MAX_ARGUMENTS).then_some(Operand { reg: arg as u8, path: [0; 2] })
    }
}

/// A question about a call's arguments that binds nothing and raises nothing.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Probe {
    Class(Operand),
    /// How two small integers compare.
    Order(Operand, Operand),
    /// Whether a constant is the same as a bound term.
    Same(Operand, Operand),
}

/// The answer to a [`Probe`], which is the number of the case to take.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Outcome(pub(crate) u8);

impl Outcome {
    pub(crate) const UNKNOWN: Outcome = Outcome(0);
    pub(crate) const UNBOUND: Outcome = Outcome(1);
    pub(crate) const ATOM: Outcome = Outcome(2);
    pub(crate) const INTEGER: Outcome = Outcome(3);
    pub(crate) const COMPOUND: Outcome = Outcome(4);
    /// Equal and greater follow.
    pub(crate) const LESS: Outcome = Outcome(1);
    pub(crate) const SAME: Outcome = Outcome(1);
    pub(crate) const DIFFERENT: Outcome = Outcome(2);
}

impl Probe {
    pub(crate) fn outcomes(self) -> impl Iterator<Item = Outcome> {
        let count = match self {
            Probe::Class(_) => 5,
            Probe::Order(..) => 4,
            Probe::Same(..) => 3,
        };
        (0..count).map(Outcome)
    }
}

/// What a search of the clause table does with the clause it finds.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Purpose {
    Call,
    Inspect,
    Retract,
}

/// A test's `otherwise` is where it jumps when false; 0 backtracks.
#[derive(Clone, Copy, PartialEq, Debug)]
#[repr(u8)]
pub(crate) enum Instr {
    GetConstant {
        reg: Reg,
        constant: Cell,
    },
    GetValue {
        a: Reg,
        b: Reg,
    },
    GetStruct {
        reg: Reg,
        functor: Functor,
    },
    GetList {
        reg: Reg,
    },
    GetListVarVar {
        reg: Reg,
        head: Reg,
        tail: Reg,
    },
    GetListValueVar {
        reg: Reg,
        head: Reg,
        tail: Reg,
    },
    UnifyVar {
        to: Reg,
    },
    UnifyVarVar {
        first: Reg,
        second: Reg,
    },
    UnifyValue {
        reg: Reg,
    },
    UnifyConstant {
        constant: Cell,
    },
    UnifyVoid {
        count: u16,
    },

    PutVar {
        to: Reg,
    },
    PutConstant {
        to: Reg,
        constant: Cell,
    },
    /// Starts a structure, whose arguments the unify instructions write.
    PutStruct {
        to: Reg,
        functor: Functor,
    },
    PutBoxed {
        to: Reg,
        functor: Functor,
    },
    PutList {
        to: Reg,
        head: Reg,
        tail: Reg,
    },
    Move {
        to: Reg,
        from: Reg,
    },
    Move2 {
        to: [Reg; 2],
        from: [Reg; 2],
    },
    Spill {
        slot: Slot,
        from: Reg,
    },
    Spill2 {
        slot: [Slot; 2],
        from: [Reg; 2],
    },
    Load {
        slot: Slot,
        to: Reg,
    },
    Load2 {
        slot: [Slot; 2],
        to: [Reg; 2],
    },

    Allocate {
        slots: Slot,
    },
    Call {
        pred: PredId,
        live: LiveSlots,
    },
    Execute {
        pred: PredId,
    },
    DeallocateExecute {
        pred: PredId,
    },
    Proceed,
    DeallocateProceed,
    /// A deterministic built-in, which leaves the registers as they are.
    Builtin {
        arity: u8,
        id: u16,
        args: [Reg; 5],
    },
    /// `arg/3`, whose built-in takes every call that has no answer.
    Arg {
        id: u16,
        to: Reg,
        n: Reg,
        term: Reg,
    },
    /// Runs a clause too large to compile from its term, which [`Code::sources`] keeps.
    Interpret {
        pred: PredId,
        term: usize,
    },

    // The whole code of a predicate that has none compiled, as called from `module`.
    RunBuiltin {
        arity: u8,
        id: u16,
        module: Atom,
    },
    RunGoal {
        extra: u8,
        module: Atom,
    },
    RunTable {
        pred: PredId,
    },

    /// Jumps on a register's top key, or on that of its list's first element. The cases follow, in
    /// order of key, and then a jump for any other key.
    Switch {
        first_element: bool,
        reg: Reg,
        cases: u16,
        var: i32,
        list: i32,
    },
    /// Takes the case that follows for the probe's outcome.
    Probe {
        probe: Probe,
    },
    Case {
        to: i32,
        key: Cell,
    },
    Try {
        arity: u16,
        clause: i32,
    },
    Retry {
        clause: i32,
    },
    Trust {
        clause: i32,
    },
    Jump {
        to: i32,
    },
    Fail,
    /// Leaves a choice point for another branch of this clause, and notes in `slot` how to cut it.
    Branch {
        slot: Option<Slot>,
        other: i32,
    },
    /// Never run: the collector's map for the branch that follows.
    Live {
        live: LiveSlots,
    },
    /// Cuts before the clause has a frame.
    NeckCut,
    Cut,
    CutTo {
        slot: Slot,
        keep: u8,
    },
    SoftCut {
        slot: Slot,
    },

    Add {
        to: Reg,
        a: Reg,
        b: Reg,
    },
    AddConstant {
        to: Reg,
        a: Reg,
        b: i32,
    },
    Subtract {
        to: Reg,
        a: Reg,
        b: Reg,
    },
    Multiply {
        to: Reg,
        a: Reg,
        b: Reg,
    },
    /// Any other evaluable functor of one or two arguments.
    Apply {
        function: u8,
        to: Reg,
        a: Reg,
        b: Reg,
    },
    Evaluate {
        to: Reg,
        from: Reg,
    },
    Compare {
        holds: Orderings,
        a: Reg,
        b: Reg,
        otherwise: i32,
    },
    CompareConstant {
        holds: Orderings,
        a: Reg,
        b: i32,
        otherwise: i32,
    },
    Identical {
        wanted: bool,
        a: Reg,
        b: Reg,
        otherwise: i32,
    },
    /// Compares in the standard order.
    Precedes {
        holds: Orderings,
        a: Reg,
        b: Reg,
        otherwise: i32,
    },
    /// `\=/2`.
    Apart {
        a: Reg,
        b: Reg,
        otherwise: i32,
    },
    /// Whether the term is unbound or has this top key.
    Fits {
        reg: Reg,
        otherwise: i32,
        key: Cell,
    },
    Is {
        test: TypeTest,
        reg: Reg,
        otherwise: i32,
    },

    // The alternatives of the machine's own choice points, and the two ends of a run.
    RetryTable {
        purpose: Purpose,
    },
    RetryGenerator,
    Catch,
    Cleanup,
    Discard,
    Exhausted,
    Answer,
}

pub(crate) struct Code {
    instrs: Box<[Instr]>,
    entry: usize,
    /// The clauses compiled, which keep alive the atoms and terms that the instructions name.
    #[allow(clippy::vec_box, reason = "instructions hold the addresses")]
    sources: Vec<Box<Stored>>,
}

impl Code {
    #[allow(clippy::vec_box, reason = "instructions hold the addresses")]
    pub(crate) fn new(instrs: Vec<Instr>, entry: usize, sources: Vec<Box<Stored>>) -> Code {
        Code { instrs: instrs.into(), entry, sources }
    }

    pub(crate) fn entry(&self) -> *const Instr {
        self.instrs.as_ptr().wrapping_add(self.entry)
    }

    pub(crate) fn addresses(&self) -> std::ops::Range<usize> {
        let range = self.instrs.as_ptr_range();
        range.start as usize..range.end as usize
    }

    pub(crate) fn sources(&self) -> impl Iterator<Item = &Stored> {
        self.sources.iter().map(|source| &**source)
    }
}

const _: () = assert!(size_of::<Instr>() == 16);
