//! All that is public.

use crate::machine::Machine;
use crate::term::{Exception, atom};
use crate::{builtins, load, syntax};

/// A knowledge base and its provers.
pub struct Engine {
    pub(crate) machine: Machine,
}

impl Engine {
    /// An engine with no program.
    pub fn new() -> Engine {
        Engine { machine: builtins::machine() }
    }

    /// Loads a program.
    pub fn consult_str(&mut self, name: &str, source: &str) -> Result<(), String> {
        let file = self.machine.store.file_number(name);
        load::consult_text(&mut self.machine, atom::USER, file, source).map_err(|error| self.describe(error))
    }

    /// Proves a goal once, and returns it as it then stands.
    pub fn once(&mut self, goal: &str) -> Result<Option<String>, String> {
        let m = &mut self.machine;
        let read = syntax::read_term_text(goal, &mut m.heap, &mut m.atoms, &m.syntax).map_err(|e| format!("{e:?}"))?;
        let found = m.once(read.term).map_err(|error| self.describe(error))?;
        Ok(found.then(|| self.machine.quote(read.term)))
    }

    fn describe(&mut self, error: Exception) -> String {
        self.machine.ball(error).map_or_else(|stop| format!("{stop:?}"), |ball| self.machine.quote(ball))
    }
}
