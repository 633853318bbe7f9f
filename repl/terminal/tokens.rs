//! A forgiving scan of text that is still being typed. It decides colours and completions, never meaning.

use std::ops::Range;

#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Kind {
    Name,
    Variable,
    Number,
    Quoted { closed: bool },
    Comment,
    Bracket,
    Other,
}

pub fn is_symbol(c: char) -> bool {
    "+-*/\\^<>=~:.?@#&$".contains(c)
}

fn is_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// The tokens, which cover the text, with their byte ranges.
pub fn scan(text: &str) -> impl Iterator<Item = (Kind, Range<usize>)> {
    let mut at = 0;
    std::iter::from_fn(move || {
        let (kind, length) = token(&text[at..])?;
        at += length;
        Some((kind, at - length..at))
    })
}

fn token(text: &str) -> Option<(Kind, usize)> {
    let first = text.chars().next()?;
    let run = |from: usize, holds: fn(char) -> bool| {
        text[from..].find(|c| !holds(c)).map_or(text.len(), |n| from + n)
    };
    Some(match first {
        '%' => (Kind::Comment, run(0, |c| c != '\n')),
        '/' if text.starts_with("/*") => {
            (Kind::Comment, text[2..].find("*/").map_or(text.len(), |end| end + 4))
        }
        '\'' | '"' | '`' => quoted(text, first),
        '0' if text.starts_with("0'") => {
            let count = if text[2..].starts_with('\\') || text[2..].starts_with("''") { 4 } else { 3 };
            (Kind::Number, text.chars().take(count).map(char::len_utf8).sum())
        }
        '0'..='9' => {
            let whole = run(0, is_word);
            let fraction =
                text[whole..].strip_prefix('.').is_some_and(|rest| rest.starts_with(char::is_numeric));
            (Kind::Number, if fraction { run(whole + 1, is_word) } else { whole })
        }
        '(' | ')' | '[' | ']' | '{' | '}' => (Kind::Bracket, 1),
        _ if first == '_' || first.is_uppercase() => (Kind::Variable, run(first.len_utf8(), is_word)),
        _ if is_word(first) => (Kind::Name, run(0, is_word)),
        _ if is_symbol(first) => (Kind::Other, run(0, is_symbol)),
        _ => (Kind::Other, first.len_utf8()),
    })
}

fn quoted(text: &str, quote: char) -> (Kind, usize) {
    let mut escaped = false;
    for (at, c) in text.char_indices().skip(1) {
        if c == quote && !escaped {
            return (Kind::Quoted { closed: true }, at + 1);
        }
        escaped = c == '\\' && !escaped;
    }
    (Kind::Quoted { closed: false }, text.len())
}
