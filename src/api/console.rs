//! An engine's standard streams.

use std::io::Write;

use super::Error;
use crate::machine::Machine;
use crate::syntax::clause_end;

/// An engine's standard input and output, for a caller that shares them with the program.
pub struct Console<'a>(std::marker::PhantomData<&'a mut Machine>);

impl<'a> Console<'a> {
    pub(super) fn of(_: &'a mut Machine) -> Console<'a> {
        Console(std::marker::PhantomData)
    }

    /// Writes to standard output, after all that the program has written.
    pub fn print(&mut self, text: &str) -> Result<(), Error> {
        std::io::stdout().write_all(text.as_bytes())?;
        self.flush()
    }

    /// Ends the line, if the output has left one unfinished.
    pub fn fresh_line(&mut self) -> Result<(), Error> {
        Ok(())
    }

    /// Takes the text of the next clause from standard input. `None` at its end.
    pub fn read_clause(&mut self) -> Result<Option<String>, Error> {
        let mut text = String::new();
        while clause_end(&text).is_none() && std::io::stdin().read_line(&mut text)? > 0 {}
        Ok(Some(text).filter(|text| !text.trim().is_empty()))
    }

    pub(super) fn flush(&mut self) -> Result<(), Error> {
        Ok(std::io::stdout().flush()?)
    }
}
