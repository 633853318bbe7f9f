//! A predicate: what defines it, what was declared of it, and how calls to it run.

use std::sync::Arc;

use super::ClauseTable;
use super::code::{Code, Instr};
use crate::term::{Atom, Functor};

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Debug)]
pub(crate) struct PredId(pub(crate) u32);

impl PredId {
    #[inline(always)]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Definition {
    Undefined,
    /// By clauses, perhaps none.
    Clauses,
    /// By the machine's built-in of this number.
    Builtin(u16),
    /// By the machine's registered closure of this number.
    Foreign(u32),
    /// `call/N`.
    Call,
    /// A control construct, such as `,/2`.
    Control,
    /// By another module's predicate: imported, or found there when first called.
    Link(PredId),
}

/// How calls run, decided at the first one.
#[derive(Clone)]
pub(crate) enum Plan {
    Unprepared,
    /// All the clauses and their switches in one block of code.
    Compiled(Arc<Code>),
    /// Through the clause table and its indexes: for dynamic and for large predicates.
    Indexed,
    /// By the other prover.
    Delegated,
}

#[derive(Clone)]
pub(crate) struct Predicate {
    pub(crate) module: Atom,
    pub(crate) functor: Functor,
    pub(crate) definition: Definition,
    pub(super) plan: Plan,
    /// The instruction that its entry point leads to, if it has no compiled code.
    pub(super) stub: Option<Arc<Instr>>,
    pub(super) table: Option<Arc<ClauseTable>>,
    /// For each argument that belongs to the caller's module, how many arguments a call adds to it,
    /// or [`Predicate::NOT_A_GOAL`].
    pub(crate) meta: Option<Arc<[Option<u8>]>>,
    pub(crate) dynamic: bool,
    /// Defined by grammar rules, so that its last two arguments are its input and the rest.
    pub(crate) nonterminal: bool,
    /// Part of the ISO core.
    pub(crate) core: bool,
    /// Whether the other prover wants to hear of a change to any clause, or only to rules.
    pub(crate) watch_clauses: bool,
    pub(crate) watch_rules: bool,
}

impl Predicate {
    /// The `:` of a `meta_predicate` declaration.
    pub(crate) const NOT_A_GOAL: u8 = u8::MAX;

    pub(super) fn new(module: Atom, functor: Functor) -> Predicate {
        Predicate {
            module,
            functor,
            definition: Definition::Undefined,
            plan: Plan::Unprepared,
            stub: None,
            table: None,
            meta: None,
            dynamic: false,
            nonterminal: false,
            core: false,
            watch_clauses: false,
            watch_rules: false,
        }
    }

    #[inline(always)]
    pub(crate) fn plan(&self) -> &Plan {
        &self.plan
    }

    #[inline(always)]
    pub(crate) fn clauses(&self) -> &ClauseTable {
        static EMPTY: ClauseTable = ClauseTable::new();
        self.table.as_deref().unwrap_or(&EMPTY)
    }
}
