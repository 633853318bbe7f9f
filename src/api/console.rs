//! An engine's standard streams.

use super::Error;
use crate::machine::Machine;
use crate::stream::{Streams, USER_ERROR, USER_INPUT, USER_OUTPUT};
use crate::syntax::Reader;

/// The longest clause that [`Console::read_clause`] takes.
const MAX_CLAUSE_BYTES: usize = 1 << 28;

/// An engine's standard streams, for a caller that shares them with the program, as a REPL does.
pub struct Console<'a>(pub(super) &'a mut Machine);

impl Console<'_> {
    /// Takes what the program has written to standard output, if the engine captures it.
    pub fn take_output(&mut self) -> String {
        self.0.state::<Streams>().take_text(USER_OUTPUT)
    }

    /// Takes what the program has written to standard error, if the engine captures it.
    pub fn take_messages(&mut self) -> String {
        self.0.state::<Streams>().take_text(USER_ERROR)
    }

    /// Writes to standard output, after all that the program has written.
    pub fn print(&mut self, text: &str) -> Result<(), Error> {
        let Some(output) = self.0.state::<Streams>().output(USER_OUTPUT) else { return Ok(()) };
        output.write(text)?;
        Ok(output.flush()?)
    }

    /// Ends the line, if standard output has one unfinished.
    pub fn fresh_line(&mut self) -> Result<(), Error> {
        let is_unfinished =
            self.0.state::<Streams>().output(USER_OUTPUT).is_some_and(|output| output.column > 0);
        if is_unfinished { self.print("\n") } else { Ok(()) }
    }

    /// Takes the text of the next clause, well formed or not, from standard input. `None` at its end.
    pub fn read_clause(&mut self) -> Result<Option<String>, Error> {
        let m = &mut *self.0;
        let Some(input) = m.state::<Streams>().input(USER_INPUT) else { return Ok(None) };
        let text = input.peek_clause(MAX_CLAUSE_BYTES)?.to_owned();
        input.consume(text.len());
        // What the program reads next starts on the next line.
        if let Some(next_line) = input.pending().trim_start_matches([' ', '\t', '\r']).strip_prefix('\n') {
            input.consume(input.pending().len() - next_line.len());
        }
        let is_layout = clause_end(&text).is_none()
            && matches!(Reader::new(&text).read(&mut Default::default(), &mut m.atoms, &m.syntax), Ok(None));
        Ok((!is_layout).then_some(text))
    }

    /// Drops what the program has fetched from standard input and left unread, such as the end of a typed line.
    pub fn discard_input(&mut self) {
        if let Some(input) = self.0.state::<Streams>().input(USER_INPUT) {
            input.consume(input.pending().len());
        }
    }

    pub(super) fn flush(&mut self) -> Result<(), Error> {
        Ok(self.0.state::<Streams>().flush_all()?)
    }
}

impl std::fmt::Debug for Console<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Console").finish_non_exhaustive()
    }
}

/// The byte offset just after the full stop that ends a text's first clause, well formed or not. `None` if
/// more text is needed.
///
/// ```
/// assert_eq!(kakari::clause_end("X = '. '. Y = 2."), Some(9));
/// assert_eq!(kakari::clause_end("X = 1."), Some(6));
/// assert_eq!(kakari::clause_end("X = 1.5"), None);
/// ```
pub fn clause_end(text: &str) -> Option<usize> {
    crate::syntax::clause_end(text)
}
