//! The key that is pressed after an answer.

use std::io::{self, Write};

use console::{Key, Term};
use unicode_width::UnicodeWidthStr;

use crate::colour::{self, Colour};

pub enum Choice {
    Next,
    All,
    Whole,
    Stop,
}

/// Shows which key does what after the text of an answer, and waits for one of them.
pub fn choose(answer: &str, is_shortened: bool) -> io::Result<Choice> {
    let mut terminal = Term::stdout();
    let hint = format!("  (; next, a all, {}. stop)", if is_shortened { "w whole, " } else { "" });
    let columns = usize::from(terminal.size().1).max(1);
    let last_line = answer.lines().next_back().unwrap_or_default().width();
    // A hint that ran over the edge could not be erased. Where wide characters have wrapped is a guess.
    if last_line + hint.len() >= columns {
        writeln!(terminal)?;
    }
    write!(terminal, "{}", Colour::Faint.on_output(&hint))?;
    let choice = loop {
        match terminal.read_key_raw() {
            Ok(Key::Char(';' | '；' | ' ' | '　' | 'n') | Key::Tab) => break Choice::Next,
            Ok(Key::Char('a' | 'ａ' | 'あ')) => break Choice::All,
            Ok(Key::Char('w' | 'ｗ')) if is_shortened => break Choice::Whole,
            Ok(Key::Char('.' | '。' | '．' | 'q' | '\x04') | Key::Enter | Key::Escape | Key::CtrlC) => {
                break Choice::Stop;
            }
            Ok(_) => {}
            Err(error) => return Err(error),
        }
    };
    if !colour::is_dumb_terminal() {
        write!(terminal, "{}\x1b[K", "\x08".repeat(hint.len()))?;
    }
    Ok(choice)
}
