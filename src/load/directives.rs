//! The directives that are not goals: module headers, inclusion and conditional compilation.

use super::consult::{At, Unit, run, run_goal};
use super::diagnostic::{Site, report};
use super::loader::Origin;
use super::messages::abbreviate;
use super::{Diagnostic, Loader, Severity, check, export, source};
use crate::machine::Machine;
use crate::store::Definition;
use crate::term::{Cell, Exception, Result};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Branch {
    Taken,
    /// Skipped, though a later one may be taken.
    Awaited,
    Over,
}

/// An `if` that awaits its `endif`.
pub(super) struct Condition {
    branch: Branch,
    site: Site,
}

fn misplaced(goal: Cell, reason: &str) -> Exception {
    Exception::permission("run", "directive", goal).because(reason)
}

impl Unit {
    pub(super) fn is_skipping(&self) -> bool {
        self.conditions.last().is_some_and(|condition| condition.branch != Branch::Taken)
    }

    /// Obeys `if`, `elif`, `else` or `endif`. False for any other directive.
    pub(super) fn conditional(&mut self, m: &mut Machine, goal: Cell, at: At<'_>) -> Result<bool> {
        let (test, opens) = match m.heap.callable(goal).map(|(name, args)| (m.atoms.text(name), args)) {
            Some(("if", &[test])) => (test, true),
            Some(("elif", &[test])) => (test, false),
            Some(("else", [])) => (Cell::TRUE, false),
            Some(("endif", [])) => {
                return self.conditions.pop().map(|_| true).ok_or_else(|| misplaced(goal, "no `if` is open"));
            }
            _ => return Ok(false),
        };
        self.publish(m, at);
        if opens {
            let branch = if self.is_skipping() { Branch::Over } else { Branch::Awaited };
            self.conditions.push(Condition { branch, site: at.site() });
        }
        let condition = self.conditions.last_mut().ok_or_else(|| misplaced(goal, "no `if` is open"))?;
        let test = m.qualified(self.module, test);
        condition.branch = match condition.branch {
            Branch::Awaited => {
                check::confined(m, test, |m| run(m, test, |_| Branch::Taken))?.unwrap_or(Branch::Awaited)
            }
            Branch::Taken | Branch::Over => Branch::Over,
        };
        Ok(true)
    }

    /// Reports the conditions that a file has left open.
    pub(super) fn close_conditions(&mut self, m: &mut Machine, outer: usize) {
        for condition in self.conditions.drain(outer.min(self.conditions.len())..) {
            report(m, Diagnostic::new(Severity::Error, condition.site, "this `if` has no `endif`".into()));
        }
    }

    pub(super) fn directive(&mut self, m: &mut Machine, goal: Cell, at: At<'_>) -> Result<()> {
        self.publish(m, at);
        match m.heap.callable(goal).map(|(name, args)| (m.atoms.text(name), args)) {
            Some(("module", &[name, exports])) => self.open_module(m, goal, [name, exports], at),
            Some(("include", &[file])) => self.include(m, m.heap.resolve(file)),
            // Hints to other compilers; and the encoding, which is settled before reading starts.
            Some(("mode" | "encoding", [_])) => Ok(()),
            _ => {
                let goal = check::declarations(m, self.module, goal, at.place())?;
                let goal = m.qualified(self.module, goal);
                run_goal(m, goal, || at.site()).map(drop)
            }
        }
    }

    fn open_module(
        &mut self,
        m: &mut Machine,
        goal: Cell,
        [name, exports]: [Cell; 2],
        at: At<'_>,
    ) -> Result<()> {
        let Some(index) = self.record else { return Ok(()) };
        let name = m.heap.resolve(name);
        let module = m.atoms.pin(name.as_atom().ok_or_else(|| Exception::expected("atom", name))?);
        if self.header.is_some() || !self.defined.is_empty() {
            return Err(misplaced(goal, "module/2 must come before the file's clauses"));
        }
        let files = &m.state::<Loader>().program.files;
        let other =
            files.iter().find(|file| file.module == Some(module)).map(|file| file.origins[0].name.clone());
        if other.is_some() || m.store.is_library(module) {
            let owner = other.as_deref().unwrap_or("the system");
            return Err(
                Exception::permission("redefine", "module", name).because(format!("it belongs to {owner}"))
            );
        }
        (self.module, self.header) = (module, Some(at.site()));
        let program = m.state::<Loader>().program_mut();
        program.files[index].module = Some(module);
        program.exports.insert(module, Vec::new());
        m.heap.list(exports)?;
        export(m, module, exports)
    }

    pub(super) fn check_exports(&self, m: &mut Machine) {
        let Some(header) = &self.header else { return };
        for functor in m.state::<Loader>().program.exports.get(&self.module).cloned().unwrap_or_default() {
            if m.store
                .find(self.module, functor)
                .is_none_or(|pred| m.store[pred].definition == Definition::Undefined)
            {
                let name = m.heap.indicator(functor);
                let message = format!("{} is exported but not defined", abbreviate(m, name));
                report(m, Diagnostic::new(Severity::Warning, header.clone(), message));
            }
        }
    }

    fn include(&mut self, m: &mut Machine, file: Cell) -> Result<()> {
        let origin = Origin::of_file(&source::find(m, file)?);
        let loader = m.state::<Loader>();
        if loader.frames.iter().any(|frame| frame.path == origin.path) {
            return Err(Exception::permission("include", "source_sink", file).because("it includes itself"));
        }
        if let Some(index) = self.record {
            loader.program_mut().files[index].origins.push(origin.clone());
        }
        let Some(text) = origin.read(m)? else { return Ok(()) };
        self.within(m, &origin, |unit, m| unit.read(m, &origin, &text))
    }
}
