//! Colour, where it is wanted (<https://no-color.org>), and messages to the user.

use std::env;
use std::fmt::Display;
use std::io::{self, IsTerminal, Write};

#[derive(Clone, Copy)]
pub enum Colour {
    Variable,
    Number,
    Quoted,
    Matched,
    Faint,
    Error,
}

impl Colour {
    pub fn paint(self, text: &str) -> String {
        let code = match self {
            Colour::Variable => "36",
            Colour::Number => "35",
            Colour::Quoted => "32",
            Colour::Matched => "1;7",
            Colour::Faint => "2",
            Colour::Error => "1;31",
        };
        format!("\x1b[{code}m{text}\x1b[0m")
    }

    pub fn on_output(self, text: &str) -> String {
        if suits_output() { self.paint(text) } else { text.to_owned() }
    }

    fn on_messages(self, text: &str) -> String {
        if suits(&io::stderr()) { self.paint(text) } else { text.to_owned() }
    }
}

pub fn is_dumb_terminal() -> bool {
    env::var_os("TERM").is_some_and(|name| name == "dumb")
}

fn suits(stream: &impl IsTerminal) -> bool {
    stream.is_terminal()
        && env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
        && !is_dumb_terminal()
}

pub fn suits_output() -> bool {
    suits(&io::stdout())
}

/// Writes a line to standard error. If that fails, there is nowhere left to say so.
pub fn message(text: &dyn Display) {
    let _ = io::stderr().write_all(format!("{text}\n").as_bytes());
}

pub fn error(text: &dyn Display) {
    message(&format_args!("{} {text}", Colour::Error.on_messages("error:")));
}

pub fn note(text: &str) {
    message(&Colour::Faint.on_messages(text));
}
