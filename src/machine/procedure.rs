//! Calls that compiled code cannot make directly: links, built-ins, first calls and clause tables.

use super::builtin::Sequel;
use super::choice::RETRY_TABLE;
use super::compile::suits_switches;
use super::dispatch::Step;
use super::{Machine, Pc, Unknown};
use crate::store::code::{Instr, Purpose};
use crate::store::{Clause, Cursor, Definition, Plan, PredId};
use crate::term::{Atom, Cell, Exception, Functor, Result, atom};

/// How many cells after its arguments a table's choice point saves.
const SEARCH_CELLS: usize = 5;

/// A search of a clause table, which has the arguments in the registers and then any body.
struct Search {
    pred: PredId,
    generation: u64,
    cursor: Cursor,
}

impl Machine {
    /// The predicate that a call in this module would run, loading a library if need be.
    pub(crate) fn lookup(&mut self, module: Atom, functor: Functor) -> Result<Option<PredId>> {
        match self.store.visible(module, functor) {
            None => (self.hooks.autoload)(self, functor),
            found => Ok(found),
        }
    }

    /// The error for a call to an undefined predicate, unless such calls fail.
    pub(crate) fn unknown_procedure(&mut self, pred: PredId) -> Result<()> {
        if self.settings.unknown == Unknown::Warning {
            let name = self.indicator(pred);
            (self.hooks.warn)(self, format!("unknown procedure {}", self.quote(name)));
        }
        if self.settings.unknown != Unknown::Error {
            return Ok(());
        }
        self.culprit = Some(self.store[pred].functor);
        Err(Exception::existence("procedure", self.indicator(pred)))
    }

    pub(super) fn enter(&mut self, called: PredId) -> Result<Step> {
        let (module, functor) = (self.store[called].module, self.store[called].functor);
        let (mut pred, arity) = (called, functor.arity());
        loop {
            match self.store[pred].definition {
                Definition::Link(target) => pred = target,
                Definition::Clauses => {
                    self.store.shortcut(called, pred);
                    return self.enter_clauses(pred, module);
                }
                Definition::Call => {
                    self.store.set_stub(called, Instr::RunGoal { extra: arity as u8 - 1, module });
                    return self.call_goal(module, self.regs[0], arity - 1);
                }
                Definition::Control => return self.call_construct(module, functor),
                Definition::Builtin(id) => {
                    self.store.set_stub(called, Instr::RunBuiltin { arity: arity as u8, id, module });
                    return self.call_builtin(id, arity, module);
                }
                Definition::Foreign(id) => {
                    self.context = module;
                    let closure = self.foreign[id as usize].clone();
                    let succeeded = self
                        .with_arguments(arity, &*closure)
                        .inspect_err(|_| self.culprit = Some(functor))?;
                    return self.follow(succeeded, module, arity);
                }
                Definition::Undefined => {
                    self.registers_used = self.registers_used.max(arity);
                    let Some(target) = self.lookup(self.store[pred].module, functor)? else {
                        return self.unknown_procedure(pred).map(|()| Step::Fail);
                    };
                    if target != pred {
                        self.store[pred].definition = Definition::Link(target);
                    }
                }
            }
        }
    }

    #[inline(never)]
    pub(super) fn call_builtin(&mut self, id: u16, arity: usize, module: Atom) -> Result<Step> {
        self.context = module;
        let succeeded = self.with_arguments(arity, |m, args| m.run_builtin(id, args))?;
        if self.sequel.is_some() {
            return self.follow(succeeded, module, arity);
        }
        Ok(if succeeded { Step::Go(self.continuation) } else { Step::Fail })
    }

    fn follow(&mut self, succeeded: bool, module: Atom, arity: usize) -> Result<Step> {
        match self.sequel.take() {
            _ if !succeeded => Ok(Step::Fail),
            None => Ok(Step::Go(self.continuation)),
            Some(Sequel::Generate(generator)) => self.start_generator(generator, arity),
            Some(Sequel::Enter(pred)) => Ok(Step::Call(pred)),
            Some(Sequel::Call(goal)) => self.call_goal(module, goal, 0),
            Some(Sequel::Search { pred, head, body, purpose }) => {
                let args = self.heap.args(head);
                self.regs[..args.len()].copy_from_slice(args);
                self.regs[args.len()] = body;
                self.start_search(pred, purpose)
            }
        }
    }

    fn enter_clauses(&mut self, pred: PredId, caller: Atom) -> Result<Step> {
        if let Some(meta) = &self.store[pred].meta {
            for (reg, _) in meta.iter().enumerate().filter(|(_, mode)| mode.is_some()) {
                if self.heap.functor(self.regs[reg]) != Some(Functor::QUALIFIED) {
                    self.regs[reg] = self.heap.compound(atom::COLON, &[caller.into(), self.regs[reg]]);
                }
            }
        }
        loop {
            match self.store[pred].plan() {
                Plan::Compiled(code) => return Ok(Step::Go(Pc(code.entry()))),
                Plan::Indexed => return self.start_search(pred, Purpose::Call),
                Plan::Unprepared => self.prepare(pred),
                Plan::Delegated => {
                    let (module, functor) = (self.store[pred].module, self.store[pred].functor);
                    let goal = self.heap.compound(functor.name(), &self.regs[..functor.arity()]);
                    self.regs[0] = self.qualified(module, goal);
                    return Ok(Step::Call(self.helpers.delegate));
                }
            }
        }
    }

    fn prepare(&mut self, pred: PredId) {
        self.registers_used = self.registers_used.max(self.store[pred].functor.arity());
        let plan = if (self.hooks.delegates)(self, pred) {
            Plan::Delegated
        } else if self.store[pred].dynamic || !suits_switches(self.store[pred].clauses()) {
            Plan::Indexed
        } else {
            let clauses: Vec<Clause> =
                self.store[pred].clauses().iter().map(|(_, clause)| clause.clone()).collect();
            Plan::Compiled(self.compile(pred, &clauses))
        };
        self.store.set_plan(pred, plan);
    }

    pub(super) fn start_search(&mut self, pred: PredId, purpose: Purpose) -> Result<Step> {
        let arity = self.store[pred].functor.arity();
        for reg in 0..arity {
            self.regs[reg] = self.resolve(self.regs[reg]);
        }
        let (table, args) = (self.store[pred].clauses(), &self.regs[..arity]);
        let (mut cursor, generation) = (table.select(&self.heap, args), self.store.generation());
        let Some(slot) = table.advance(&mut cursor, generation, &self.heap, args) else {
            return Ok(Step::Fail);
        };
        // Looking one clause ahead saves the choice point when this is the only match.
        if let Some(next) = table.advance(&mut cursor, generation, &self.heap, args) {
            let count = args.len() + 1;
            if purpose == Purpose::Call {
                self.regs[count - 1] = Cell::NIL;
            }
            self.regs[count..count + SEARCH_CELLS]
                .copy_from_slice(&Search { pred, generation, cursor }.save(next));
            self.push_choice(Pc(&RETRY_TABLE[purpose as usize]), count + SEARCH_CELLS);
        }
        self.try_clause(pred, slot, purpose)
    }

    pub(super) fn resume_search(&mut self, purpose: Purpose) -> Result<Step> {
        let at = self.saved.len() - SEARCH_CELLS;
        let (mut search, slot) = Search::restore(&self.saved[at..]);
        let pred = &self.store[search.pred];
        let args = &self.regs[..pred.functor.arity()];
        match pred.clauses().advance(&mut search.cursor, search.generation, &self.heap, args) {
            Some(next) => self.saved[at..].copy_from_slice(&search.save(next)),
            None => self.pop_choice(),
        }
        self.try_clause(search.pred, slot, purpose)
    }

    /// Whether a search of this predicate's table is under way.
    pub(super) fn is_being_searched(&self, pred: PredId) -> bool {
        (0..self.choices.len()).any(|at| {
            let saved = self.saved_by(at);
            RETRY_TABLE.as_ptr_range().contains(&self.choices[at].alternative.0)
                && Search::restore(&saved[saved.len() - SEARCH_CELLS..]).0.pred == pred
        })
    }

    fn try_clause(&mut self, pred: PredId, slot: u32, purpose: Purpose) -> Result<Step> {
        let clause = &self.store[pred].clauses()[slot];
        if purpose == Purpose::Call && clause.is_rule() {
            if let Some(code) = &clause.code {
                return Ok(Step::Go(Pc(code.entry())));
            }
            let own = [clause.clone()];
            let code = self.compile(pred, &own);
            let entry = Pc(code.entry());
            self.store.set_clause_code(pred, slot, code);
            return Ok(Step::Go(entry));
        }
        let arity = self.store[pred].functor.arity();
        let (erased, args) = (clause.is_erased(), clause.head_args());
        // Constants need no copy: most facts are matched where they lie.
        let matched = if !clause.is_rule() && args.iter().all(|arg| !arg.is_pointer()) {
            let constants = std::ptr::from_ref(args);
            // SAFETY: binding leaves the store alone. This is on the path of every fact found.
            unsafe { &*constants }
                .iter()
                .enumerate()
                .all(|(reg, &constant)| self.match_constant(self.regs[reg], constant))
                && (purpose == Purpose::Call || self.match_constant(self.regs[arity], Cell::TRUE))
        } else {
            let (head, body, start) = (clause.head(), clause.body(), self.heap.top());
            self.heap.load(&clause.term);
            self.notice_growth();
            self.unify_arguments(head.shifted(start))
                && (purpose == Purpose::Call || self.unify(self.regs[arity], body.shifted(start)))
        };
        if !matched {
            return Ok(Step::Fail);
        }
        if purpose == Purpose::Retract && !erased {
            self.erase(pred, slot);
        }
        Ok(Step::Go(self.continuation))
    }

    /// Unifies the registers with the arguments of a head on the heap.
    pub(super) fn unify_arguments(&mut self, head: Cell) -> bool {
        self.heap.arg_range(head).enumerate().all(|(reg, at)| self.unify(self.regs[reg], self.cell_at(at)))
    }
}

impl Search {
    /// The search and the slot to try next, as integers that the collector passes over.
    fn save(&self, next: u32) -> [Cell; SEARCH_CELLS] {
        let Cursor { index, keyed, unkeyed } = self.cursor;
        let pred = u64::from(self.pred.0) << 16 | u64::from(index as u16);
        let cell = |value: u64| Cell::int(value as i64);
        [cell(pred), cell(self.generation), cell(keyed.into()), cell(unkeyed.into()), cell(next.into())]
    }

    fn restore(cells: &[Cell]) -> (Search, u32) {
        let (pred, generation) = (cells[0].address(), cells[1].address() as u64);
        let slot = |at: usize| cells[at].address() as u32;
        let cursor = Cursor { index: u32::from(pred as u16), keyed: slot(2), unkeyed: slot(3) };
        (Search { pred: PredId((pred >> 16) as u32), generation, cursor }, slot(4))
    }
}
