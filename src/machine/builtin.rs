//! How a predicate written in Rust is declared and called.

use std::sync::Arc;

use super::{Generator, Machine};
use crate::store::code::Purpose;
use crate::store::{Definition, PredId};
use crate::term::{Cell, Exception, Functor, Result};

/// Takes the resolved arguments, and says whether the call succeeds.
type Run = fn(&mut Machine, &[Cell]) -> Result<bool>;

/// A closure of the user's that runs as a built-in does.
pub(crate) type Foreign = Arc<dyn Fn(&mut Machine, &[Cell]) -> Result<bool> + Send + Sync>;

/// The one declaration of a built-in, from which its help and its page of the reference come too.
pub(crate) struct Builtin {
    pub(crate) name: &'static str,
    /// The arguments with their modes, separated by commas: `"+Atom, ?Length"`.
    pub(crate) modes: &'static str,
    pub(crate) help: &'static str,
    pub(crate) arity: usize,
    pub(crate) core: bool,
    pub(crate) inline: bool,
    pub(crate) effects: bool,
    pub(crate) outside_sandbox: bool,
    run: Run,
}

impl Builtin {
    pub(crate) const fn new(
        name: &'static str,
        modes: &'static str,
        help: &'static str,
        run: Run,
    ) -> Builtin {
        let (mut arity, mut at) = (!modes.is_empty() as usize, 0);
        while at < modes.len() {
            arity += (modes.as_bytes()[at] == b',') as usize;
            at += 1;
        }
        Builtin {
            name,
            modes,
            help,
            arity,
            core: false,
            inline: false,
            effects: false,
            outside_sandbox: false,
            run,
        }
    }

    /// Part of the ISO core, which users may not redefine.
    pub(crate) const fn core(self) -> Builtin {
        Builtin { core: true, ..self }
    }

    /// Has at most one answer, sets no sequel and ignores [`Machine::context`], so that compiled code
    /// and the chart may call it directly.
    pub(crate) const fn inline(self) -> Builtin {
        Builtin { inline: true, ..self }
    }

    /// Changes or reads something besides its arguments: streams, the database, flags, the clock.
    pub(crate) const fn effects(self) -> Builtin {
        Builtin { effects: true, ..self }
    }

    /// Reaches outside the engine, so a sandbox refuses it.
    pub(crate) const fn outside_sandbox(self) -> Builtin {
        Builtin { outside_sandbox: true, effects: true, ..self }
    }
}

/// What the machine does in place of returning from a built-in.
pub(super) enum Sequel {
    Generate(Box<dyn Generator>),
    Call(Cell),
    /// The arguments are in the registers.
    Enter(PredId),
    Search {
        pred: PredId,
        head: Cell,
        body: Cell,
        purpose: Purpose,
    },
}

impl Machine {
    pub(crate) fn builtin(&self, id: u16) -> &'static Builtin {
        self.builtins[usize::from(id)]
    }

    /// Defines a predicate by a closure.
    pub(crate) fn define_foreign(&mut self, pred: PredId, closure: Foreign) {
        self.foreign.push(closure);
        self.redefine(pred, Definition::Foreign(self.foreign.len() as u32 - 1));
    }

    /// Ends a built-in by handing its answers over to a generator.
    pub(crate) fn generate(&mut self, generator: impl Generator + 'static) -> Result<bool> {
        self.sequel = Some(Sequel::Generate(Box::new(generator)));
        Ok(true)
    }

    /// Ends a built-in by calling a goal in its context, as `call/1` would.
    pub(crate) fn then_call(&mut self, goal: Cell) -> Result<bool> {
        self.sequel = Some(Sequel::Call(goal));
        Ok(true)
    }

    /// Ends a built-in by calling a predicate.
    pub(crate) fn then_enter(&mut self, pred: PredId, args: &[Cell]) -> Result<bool> {
        if args.len() > Machine::MAX_ARITY {
            return Err(Exception::representation("max_procedure_arity"));
        }
        self.regs[..args.len()].copy_from_slice(args);
        self.sequel = Some(Sequel::Enter(pred));
        Ok(true)
    }

    /// Ends a built-in by unifying `head :- body` with each clause of `pred` in turn, as `clause/2` does.
    pub(crate) fn then_inspect(&mut self, pred: PredId, head: Cell, body: Cell) -> Result<bool> {
        self.sequel = Some(Sequel::Search { pred, head, body, purpose: Purpose::Inspect });
        Ok(true)
    }

    /// Ends a built-in by running the clauses of `pred` itself, though its calls go to the other prover.
    pub(crate) fn then_resolve(&mut self, pred: PredId, head: Cell) -> Result<bool> {
        self.sequel = Some(Sequel::Search { pred, head, body: Cell::NIL, purpose: Purpose::Call });
        Ok(true)
    }

    /// Like [`Machine::then_inspect`], erasing each clause found.
    pub(crate) fn then_retract(&mut self, pred: PredId, head: Cell, body: Cell) -> Result<bool> {
        self.reclaim(pred);
        self.sequel = Some(Sequel::Search { pred, head, body, purpose: Purpose::Retract });
        Ok(true)
    }

    /// Runs a built-in on resolved arguments.
    #[inline(always)]
    pub(crate) fn run_builtin(&mut self, id: u16, args: &[Cell]) -> Result<bool> {
        let builtin = self.builtin(id);
        let is_refused = builtin.outside_sandbox && self.settings.sandbox;
        let outcome = if is_refused { Err(self.refuse(builtin)) } else { (builtin.run)(self, args) };
        debug_assert!(!builtin.inline || self.sequel.is_none(), "{} cannot be inline", builtin.name);
        if outcome.is_err() {
            self.blame(builtin);
        }
        self.notice_growth();
        outcome
    }

    #[cold]
    fn refuse(&mut self, builtin: &Builtin) -> Exception {
        Exception::permission("call", "sandboxed_procedure", self.atom(builtin.name))
    }

    #[cold]
    fn blame(&mut self, builtin: &Builtin) {
        self.culprit = Some(Functor::new(self.atoms.intern(builtin.name), builtin.arity));
    }

    /// Gives `work` the first registers, resolved.
    #[inline(always)]
    pub(super) fn with_arguments<T>(
        &mut self,
        arity: usize,
        work: impl FnOnce(&mut Machine, &[Cell]) -> T,
    ) -> T {
        // The cells go one at a time: a wide copy of what was just written stalls the processor.
        let (mut few, mut many) = ([Cell::NIL; 8], Vec::new());
        let args = few.get_mut(..arity).unwrap_or_else(|| {
            many.resize(arity, Cell::NIL);
            &mut many
        });
        for (reg, arg) in args.iter_mut().enumerate() {
            *arg = self.resolve(self.regs[reg]);
        }
        work(self, args)
    }
}
