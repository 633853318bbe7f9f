//! The REPL at a terminal.

mod complete;
mod editor;
mod highlight;
mod keys;
mod tokens;

use std::env;
use std::io::{self, IsTerminal};
use std::path::PathBuf;

use kakari::{Answer, Error, Term, clause_end};
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{CompletionType, Config, Editor};

use crate::colour::{self, Colour};
use crate::session::{Halt, Session};
use keys::Choice;

const PROMPT: &str = "?- ";
const HISTORY_ENTRIES: usize = 2000;
/// An answer with more parts or characters than these is shortened, to this depth.
const SHORT_PARTS: usize = 400;
const SHORT_CHARS: usize = 2000;
const SHORT_DEPTH: usize = 10;

pub fn run(session: &mut Session) -> Result<(), Halt> {
    let mut editor = match open_editor() {
        Ok(editor) => editor,
        Err(error) => return session.settle(Err(io::Error::other(error).into())).map(drop),
    };
    let history = history_file();
    if let Some(path) = &history {
        // The REPL works as well without its history.
        let _ = editor.load_history(path);
    }
    colour::note(concat!(
        "kakari ",
        env!("CARGO_PKG_VERSION"),
        ". Type `help.` for help, and Ctrl-D to leave."
    ));
    loop {
        editor.set_helper(Some(editor::Helper::new(session.engine.predicates())));
        let input = match editor.readline(PROMPT) {
            Ok(input) => input,
            Err(ReadlineError::Interrupted) => continue,
            Err(ReadlineError::Eof) => {
                session.forget_errors();
                return Ok(());
            }
            Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                colour::error(&"the terminal sent text that is not UTF-8");
                continue;
            }
            Err(error) => return session.settle(Err(io::Error::other(error).into())).map(drop),
        };
        if editor.add_history_entry(input.trim()).is_ok_and(|added| added)
            && let Some(path) = &history
        {
            let _ = path.parent().map(std::fs::create_dir_all);
            let _ = editor.append_history(path);
        }
        let mut rest = input.as_str();
        while let Some((query, after)) = clause_end(rest).map(|end| rest.split_at(end)) {
            session.forget_errors();
            let outcome = answer(session, query);
            let is_error = outcome.is_err();
            session.settle_query(outcome)?;
            if is_error {
                colour::message(&"");
                break;
            }
            rest = after;
        }
    }
}

fn open_editor() -> rustyline::Result<Editor<editor::Helper, FileHistory>> {
    let config = Config::builder().completion_type(CompletionType::List).max_history_size(HISTORY_ENTRIES)?;
    Editor::with_config(config.build())
}

fn history_file() -> Option<PathBuf> {
    let variable = |name| env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    if env::var_os("KAKARI_HISTORY").is_some() {
        return variable("KAKARI_HISTORY");
    }
    let state = variable("XDG_STATE_HOME").or_else(|| variable("LOCALAPPDATA"));
    Some(state.or_else(|| Some(variable("HOME")?.join(".local/state")))?.join("kakari/history"))
}

/// Prints a query's answers, for as long as the user asks for more.
fn answer(session: &mut Session, query: &str) -> Result<bool, Error> {
    let _running = session.interrupts.running();
    session.engine.console().discard_input();
    let mut answers = session.engine.query(query.trim())?;
    // Output that goes elsewhere cannot be seen, so there is nothing to choose by.
    let mut wants_all = !io::stdout().is_terminal();
    while let Some(answer) = answers.next().transpose()? {
        let (mut text, mut is_shortened) = shorten(&answer);
        let more = answers.may_have_more();
        let mut console = answers.console();
        console.fresh_line()?;
        let goes_on = loop {
            console.print(&highlight::answer(&text))?;
            if !more || wants_all {
                break more;
            }
            match keys::choose(&text, is_shortened)? {
                Choice::Next => break true,
                Choice::Stop => break false,
                Choice::All => {
                    wants_all = true;
                    break true;
                }
                Choice::Whole => {
                    console.print("\n")?;
                    (text, is_shortened) = (format!("{answer:#}"), false);
                }
            }
        };
        console.print(if more && !goes_on { " .\n" } else { ending(&text, goes_on) })?;
        if !goes_on {
            if is_shortened {
                colour::note("% Shortened. To see all of a value, add print(Variable) to the query.");
            }
            return console.print("\n").map(|()| true);
        }
    }
    answers.console().fresh_line()?;
    answers.console().print(&format!("{}\n\n", Colour::Error.on_output("false.")))?;
    Ok(false)
}

/// What follows the text of an answer. A full stop must not join the symbols before it.
pub fn ending(answer: &str, goes_on: bool) -> &'static str {
    match (goes_on, answer.ends_with(tokens::is_symbol)) {
        (true, _) => " ;\n",
        (false, true) => " .\n",
        (false, false) => ".\n",
    }
}

/// The text of an answer, and whether any of it is left out.
fn shorten(answer: &Answer) -> (String, bool) {
    let mut parts: Vec<&Term> = answer.iter().map(|(_, term)| term).collect();
    let mut at = 0;
    while at < parts.len() && parts.len() <= SHORT_PARTS {
        parts.extend(parts[at].args().iter().take(SHORT_PARTS));
        at += 1;
    }
    let is_large = parts.len() > SHORT_PARTS;
    let text = if is_large { format!("{answer:#.SHORT_DEPTH$}") } else { format!("{answer:#}") };
    let cut = |line: &str| match line.char_indices().nth(SHORT_CHARS) {
        Some((end, _)) => format!("{}...", &line[..end]),
        None => line.to_owned(),
    };
    let short = text.lines().map(cut).collect::<Vec<_>>().join("\n");
    let is_shortened = short != text || is_large && short.contains("...");
    (short, is_shortened)
}
