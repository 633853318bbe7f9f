//! The depth-first machine: a register machine in the family of Warren's (1983).
//!
//! Terms live on one heap, which [`collector`] compacts at calls. A built-in may therefore keep cells
//! in Rust variables for as long as it runs, even across [`Machine::once`], but not after it returns.

pub(crate) mod arith;
mod assignment;
mod builtin;
mod choice;
mod collector;
mod compile;
mod control;
mod database;
mod dispatch;
mod generator;
mod limits;
mod probe;
mod procedure;
mod query;
mod state;
mod type_test;
mod unify;

use std::sync::Arc;

use hashbrown::HashMap;

pub(crate) use builtin::{Builtin, Foreign};
pub(crate) use control::CONTROL;
pub(crate) use generator::{Generator, Next};
pub(crate) use limits::Budget;
pub(crate) use query::Query;
pub(crate) use state::State;

use crate::store::code::Instr;
use crate::store::{Definition, PredId, Store};
use crate::syntax::Syntax;
use crate::term::{Atom, Atoms, Cell, Functor, Heap, Result, Stored, atom};

/// Enough for any clause that the compiler accepts.
const REGISTERS: usize = 4096;

/// An address in compiled code. The store keeps that code until the collector finds no such address.
#[derive(Clone, Copy, PartialEq)]
struct Pc(*const Instr);

// SAFETY: code is immutable, and is owned by the same machine as the address.
unsafe impl Send for Pc {}

/// What the machine asks of the layers above it.
#[derive(Clone, Copy)]
pub(crate) struct Hooks {
    /// Loads the library that exports a predicate, if one does, and returns that predicate.
    pub(crate) autoload: fn(&mut Machine, Functor) -> Result<Option<PredId>>,
    /// Whether calls to a predicate go to `'$delegate'/1`, the other prover. Asked at its first call.
    pub(crate) delegates: fn(&mut Machine, PredId) -> bool,
    /// A watched predicate has changed: by the clause given, if one was added.
    pub(crate) changed: fn(&mut Machine, PredId, Option<&Stored>),
    /// Shows the user a warning.
    pub(crate) warn: fn(&mut Machine, String),
}

/// What calling an undefined predicate does.
#[derive(Clone, Copy, PartialEq, Eq, Default)]
pub(crate) enum Unknown {
    #[default]
    Error,
    Fail,
    /// Warns, and then fails.
    Warning,
}

/// What a clone of the machine inherits, besides atoms, clauses and [`State`]s.
#[derive(Clone)]
pub(crate) struct Settings {
    pub(crate) unknown: Unknown,
    pub(crate) auto_chart: bool,
    /// Refuses the built-ins marked [`Builtin::outside_sandbox`].
    pub(crate) sandbox: bool,
    /// Collects no atoms: for a fork that is handed terms by its parent.
    pub(crate) keep_atoms: bool,
}

pub(crate) struct Machine {
    pub(crate) heap: Heap,
    pub(crate) atoms: Atoms,
    pub(crate) store: Store,
    pub(crate) syntax: Syntax,
    pub(crate) settings: Settings,
    pub(crate) budget: Budget,
    pub(crate) random: arith::Random,
    /// The module from which the running built-in was called.
    pub(crate) context: Atom,

    regs: Box<[Cell; REGISTERS]>,
    /// How many registers compiled code uses, and so a nested query saves.
    registers_used: usize,
    /// Frames: see [`choice::FRAME_HEADER`].
    stack: Vec<u64>,
    frame: usize,
    continuation: Pc,
    /// Where the code that called an inline built-in goes on.
    resume: Pc,
    /// How many choice points there were when the current predicate was called.
    cut_barrier: usize,
    choices: Vec<choice::Choice>,
    /// The arguments that choice points restore.
    saved: Vec<Cell>,
    trail: Vec<usize>,
    undo: Vec<unify::Undo>,
    /// The heap's top and the stack's at the newest choice point.
    heap_barrier: usize,
    stack_barrier: usize,
    attached: generator::Attachments,
    queries: Vec<query::Outer>,
    unify_stack: Vec<(usize, usize, usize)>,
    /// What the running built-in wants done after it.
    sequel: Option<builtin::Sequel>,
    /// The predicate that raised the exception on its way.
    culprit: Option<Functor>,
    backtrackable: HashMap<Atom, Cell>,
    schedule: collector::Schedule,

    builtins: Arc<[&'static Builtin]>,
    foreign: Vec<Foreign>,
    functions: Arc<arith::Functions>,
    hooks: Hooks,
    helpers: control::Helpers,
    states: Vec<Option<Box<dyn state::AnyState>>>,
    state_types: Vec<std::any::TypeId>,
}

impl Machine {
    /// The most arguments that a predicate may have.
    pub(crate) const MAX_ARITY: usize = 1024;

    /// A machine with these built-ins and no clauses. `kb/system.pl` must be loaded before it runs.
    pub(crate) fn new(builtins: impl IntoIterator<Item = &'static Builtin>, hooks: Hooks) -> Machine {
        let (mut atoms, mut store) = (Atoms::default(), Store::default());
        atoms.loading = true;
        let builtins: Arc<[&Builtin]> = builtins.into_iter().collect();
        for (id, builtin) in builtins.iter().enumerate() {
            let functor = Functor::new(atoms.intern(builtin.name), builtin.arity);
            let pred = store.entry(&mut atoms, atom::SYSTEM, functor);
            debug_assert!(
                store[pred].definition == Definition::Undefined,
                "{} is declared twice",
                builtin.name
            );
            store[pred].definition = Definition::Builtin(id as u16);
            store[pred].core = builtin.core;
        }
        let helpers = control::declare(&mut store, &mut atoms);
        let functions = Arc::new(arith::Functions::new(&mut atoms));
        atoms.loading = false;
        Machine::idle(atoms, store, builtins, functions, hooks, helpers)
    }

    fn idle(
        atoms: Atoms,
        store: Store,
        builtins: Arc<[&'static Builtin]>,
        functions: Arc<arith::Functions>,
        hooks: Hooks,
        helpers: control::Helpers,
    ) -> Machine {
        Machine {
            heap: Heap::default(),
            atoms,
            store,
            syntax: Syntax::default(),
            settings: Settings {
                unknown: Unknown::Error,
                auto_chart: true,
                sandbox: false,
                keep_atoms: false,
            },
            budget: Budget::default(),
            random: arith::Random::default(),
            context: atom::USER,
            regs: Box::new([Cell::NIL; REGISTERS]),
            registers_used: 16,
            stack: vec![0; 1024],
            frame: 0,
            continuation: Pc(&choice::ANSWER[1]),
            resume: Pc(std::ptr::null()),
            cut_barrier: 0,
            choices: Vec::new(),
            saved: Vec::new(),
            trail: Vec::new(),
            undo: Vec::new(),
            heap_barrier: 0,
            stack_barrier: 0,
            attached: generator::Attachments::default(),
            queries: Vec::new(),
            unify_stack: Vec::new(),
            sequel: None,
            culprit: None,
            backtrackable: HashMap::new(),
            schedule: collector::Schedule::default(),
            builtins,
            foreign: Vec::new(),
            functions,
            hooks,
            helpers,
            states: Vec::new(),
            state_types: Vec::new(),
        }
    }

    /// An idle machine that shares what this one has loaded.
    pub(crate) fn fork(&self) -> Machine {
        let (atoms, store) = (self.atoms.clone(), self.store.clone());
        let (builtins, functions) = (self.builtins.clone(), self.functions.clone());
        Machine {
            syntax: self.syntax.clone(),
            settings: self.settings.clone(),
            budget: self.budget.fork(),
            registers_used: self.registers_used,
            foreign: self.foreign.clone(),
            states: self.states.iter().map(|state| state.as_ref().map(|state| state.fork_boxed())).collect(),
            state_types: self.state_types.clone(),
            ..Machine::idle(atoms, store, builtins, functions, self.hooks, self.helpers)
        }
    }

    /// The atom with this text, as a cell.
    pub(crate) fn atom(&mut self, text: &str) -> Cell {
        self.atoms.intern(text).into()
    }

    /// `name(args...)`.
    pub(crate) fn compound(&mut self, name: &str, args: &[Cell]) -> Cell {
        self.heap.compound(self.atoms.intern(name), args)
    }

    /// `Name/Arity`, with its module unless that is the user's or one of ours.
    pub(crate) fn indicator(&mut self, pred: PredId) -> Cell {
        let (module, indicator) = (self.store[pred].module, self.heap.indicator(self.store[pred].functor));
        if self.store.is_library(module) { indicator } else { self.qualified(module, indicator) }
    }

    /// A term as the user's module would name it.
    pub(crate) fn qualified(&mut self, module: Atom, term: Cell) -> Cell {
        if module == atom::USER { term } else { self.heap.compound(atom::COLON, &[module.into(), term]) }
    }

    /// The term as `writeq/1` writes it, shortened, for a message.
    pub(crate) fn quote(&self, term: Cell) -> String {
        let mut options = crate::syntax::WriteOptions::writeq();
        options.max_depth = Some(12);
        let mut text = String::new();
        // What was written before any error still serves a message.
        let _ = crate::syntax::write_term(
            &mut text,
            &self.heap,
            &self.atoms,
            &self.syntax.operators,
            term,
            &options,
        );
        text
    }
}
