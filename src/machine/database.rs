//! Changing the program, so that compiled code and the other prover keep up.

use super::Machine;
use crate::store::{Definition, End, Place, Plan, PredId};
use crate::term::{Atom, Cell, Exception, Functor, Result, Stored, atom};

impl Machine {
    /// The predicate that a clause or declaration in this module is about. It may still be undefined,
    /// or a link that a definition would override.
    pub(crate) fn definable(&mut self, module: Atom, functor: Functor) -> Result<PredId> {
        if functor.arity() > Machine::MAX_ARITY {
            return Err(Exception::representation("max_procedure_arity"));
        }
        let own = self.store.entry(&mut self.atoms, module, functor);
        let target = self.store.target(own);
        if self.store[target].dynamic && !self.store.is_library(self.store[target].module) {
            return Ok(target);
        }
        if self.store[own].definition != Definition::Clauses
            && self.store.is_core(functor)
            && !self.store.is_library(module)
        {
            return Err(Exception::permission("modify", "static_procedure", self.heap.indicator(functor)));
        }
        Ok(own)
    }

    /// Checks a clause, and returns its predicate and its stored form.
    pub(crate) fn prepare_clause(&mut self, module: Atom, clause: Cell) -> Result<(PredId, Stored)> {
        let (module, clause) = self.strip_module(module, clause);
        let [head, body] = self.heap.matches(clause, atom::NECK).unwrap_or([clause, Cell::TRUE]);
        let (owner, head) = self.strip_module(module, head);
        let functor = self.heap.functor(head).ok_or_else(|| Exception::expected("callable", head))?;
        let mut term = head;
        if body != Cell::TRUE || functor == Functor::CLAUSE {
            let body = self.body(body)?;
            let body =
                if owner == module { body } else { self.heap.compound(atom::COLON, &[module.into(), body]) };
            term = self.heap.compound(atom::NECK, &[head, body]);
        }
        if !self.heap.is_acyclic(term) {
            return Err(Exception::representation("acyclic_term"));
        }
        Ok((self.definable(owner, functor)?, self.heap.store(term)))
    }

    /// Adds a clause from [`Machine::prepare_clause`]. Whether that is allowed is the caller's to check.
    pub(crate) fn add_clause(&mut self, pred: PredId, clause: Stored, place: Place, end: End) {
        if self.store[pred].definition != Definition::Clauses {
            self.redefine(pred, Definition::Clauses);
        }
        self.reclaim(pred);
        let is_rule = clause.functor(clause.root()) == Some(Functor::CLAUSE);
        let news = (self.store[pred].watch_clauses || is_rule && self.store[pred].watch_rules)
            .then(|| clause.clone());
        self.store.add(pred, clause, place, end);
        if news.is_some() {
            (self.hooks.changed)(self, pred, news.as_ref());
        }
    }

    /// Erases a clause. Slots stay valid until the next addition or [`Machine::reclaim`].
    pub(crate) fn erase(&mut self, pred: PredId, slot: u32) {
        self.store.erase(pred, slot);
        if self.store[pred].watch_clauses {
            (self.hooks.changed)(self, pred, None);
        }
    }

    /// Erases all of a predicate's clauses and defines it anew: as having none, as a link, or not at all.
    pub(crate) fn redefine(&mut self, pred: PredId, definition: Definition) {
        let slots: Vec<u32> = self.store[pred].clauses().iter().map(|(slot, _)| slot).collect();
        for slot in slots {
            self.store.erase(pred, slot);
        }
        self.reclaim(pred);
        // A link that led back here would never end.
        let circular = matches!(definition, Definition::Link(to) if self.store.target(to) == pred);
        self.store[pred].definition = if circular { Definition::Undefined } else { definition };
        self.redeclared(pred);
    }

    /// Makes a predicate dynamic, keeping any clauses.
    pub(crate) fn make_dynamic(&mut self, pred: PredId) {
        if !std::mem::replace(&mut self.store[pred].dynamic, true)
            || self.store[pred].definition != Definition::Clauses
        {
            self.store[pred].definition = Definition::Clauses;
            self.redeclared(pred);
        }
    }

    /// Has the next call decide afresh how a predicate runs, after a declaration about it.
    pub(crate) fn redeclared(&mut self, pred: PredId) {
        self.store.set_plan(pred, Plan::Unprepared);
        if self.store[pred].watch_clauses || self.store[pred].watch_rules {
            (self.hooks.changed)(self, pred, None);
        }
    }

    /// Frees a predicate's erased clauses, once they are enough to pay for the work.
    #[inline]
    pub(crate) fn reclaim(&mut self, pred: PredId) {
        let table = self.store[pred].clauses();
        if table.erased() > 4 + table.len() + self.choices.len() / 4 && self.schedule.may_reclaim() {
            if self.is_being_searched(pred) {
                self.schedule.postpone_reclaiming(self.choices.len() / 4);
            } else {
                self.store.compact(pred);
            }
        }
    }
}
