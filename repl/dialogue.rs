//! The dialogue mode: each line is an utterance, read in the context of those before it.

use std::io;

use kakari::{Error, Term};
use rustyline::DefaultEditor;
use rustyline::error::ReadlineError;

use crate::colour;
use crate::session::{Halt, Session};

const PROMPT: &str = "> ";

pub fn run(session: &mut Session, at_terminal: bool) -> Result<(), Halt> {
    let mut editor = match at_terminal.then(DefaultEditor::new).transpose() {
        Ok(editor) => editor,
        Err(error) => return session.settle(Err(io::Error::other(error).into())).map(drop),
    };
    if at_terminal {
        colour::note("Type Japanese. An empty line starts a new dialogue, and Ctrl-D leaves.");
    }
    let mut context = Term::atom("[]");
    loop {
        let line = match editor.as_mut().map_or_else(|| piped_line(session), typed_line) {
            Ok(Some(line)) => line,
            ended => return session.settle(ended.map(|_| true)).map(drop),
        };
        match line.trim() {
            "" => context = Term::atom("[]"),
            utterance => {
                let outcome = turn(session, utterance, &mut context);
                session.settle_query(outcome)?;
            }
        }
    }
}

fn typed_line(editor: &mut DefaultEditor) -> Result<Option<String>, Error> {
    loop {
        match editor.readline(PROMPT) {
            Ok(line) => {
                // The dialogue works as well without its history.
                let _ = editor.add_history_entry(&line);
                return Ok(Some(line));
            }
            Err(ReadlineError::Interrupted) => {}
            Err(ReadlineError::Eof) => return Ok(None),
            Err(error) => return Err(io::Error::other(error).into()),
        }
    }
}

/// The next line of standard input, echoed as if it had been typed.
fn piped_line(session: &mut Session) -> Result<Option<String>, Error> {
    let read = "read_line_to_codes(user_input, _Codes), _Codes \\== -1, _Codes \\== end_of_file, atom_codes(Line, _Codes)";
    let Some(answer) = session.engine.once(read)? else { return Ok(None) };
    let line: String = answer.get("Line")?;
    session.engine.console().print(&format!("{}\n", format!("{PROMPT}{line}").trim_end()))?;
    Ok(Some(line))
}

fn turn(session: &mut Session, utterance: &str, context: &mut Term) -> Result<bool, Error> {
    let _running = session.interrupts.running();
    let query = session.engine.query("dialogue_turn(_Text, _Context, Next)")?;
    let answer = query.bind("_Text", Term::atom(utterance)).bind("_Context", context.clone()).first()?;
    let Some(next) = answer.as_ref().and_then(|answer| answer.term("Next")) else { return Ok(false) };
    context.clone_from(next);
    Ok(true)
}
