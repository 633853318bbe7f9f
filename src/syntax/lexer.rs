//! Tokens. The lexer allocates only for big integers: a token's text is a slice or lies in one buffer.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::chars::{self, Class};
use super::error::{Mistake, Parsed};
use super::literals;
use crate::term::Number;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Token {
    Name,
    /// A name with an opening bracket hard against it. The bracket is the next token.
    Functor,
    Variable,
    Number,
    DoubleQuoted,
    BackQuoted,
    /// One of `( ) [ ] { } , |`.
    Punct(u8),
    /// The stop that ends a clause.
    End,
    EndOfText,
}

#[derive(Clone)]
pub(crate) struct Lexer<'a> {
    pub(super) source: &'a str,
    /// Refuses what the standard does not allow.
    pub(super) strict: bool,
    /// Whether a backslash in quotes starts an escape sequence.
    pub(super) escapes: bool,
    /// The characters that stand for others outside quotes.
    pub(super) conversions: Option<Arc<BTreeMap<char, char>>>,
    pub(crate) token: Token,
    /// Where the token starts and ends.
    pub(crate) start: usize,
    pub(crate) end: usize,
    /// The value of a `Number`.
    pub(super) number: Number,
    /// The token's text, unless it had to be put together in `buffer`.
    slice: Option<&'a str>,
    buffer: String,
    /// The end of the last line that had an unclosed quote.
    stray_line_end: usize,
}

impl<'a> Lexer<'a> {
    pub(crate) fn new(source: &'a str) -> Lexer<'a> {
        Lexer {
            source,
            strict: false,
            escapes: true,
            conversions: None,
            token: Token::End,
            start: 0,
            end: 0,
            number: Number::Int(0),
            slice: None,
            buffer: String::new(),
            stray_line_end: 0,
        }
    }

    /// The text of a name or a quoted token, with escapes undone.
    #[inline]
    pub(crate) fn text(&self) -> &str {
        self.slice.unwrap_or(&self.buffer)
    }

    /// The token as it was typed.
    #[inline]
    pub(crate) fn spelling(&self) -> &'a str {
        &self.source[self.start..self.end]
    }

    #[inline(always)]
    fn byte(&self, at: usize) -> Option<u8> {
        self.source.as_bytes().get(at).copied()
    }

    #[inline(always)]
    fn char(&self, at: usize) -> Option<char> {
        let byte = self.byte(at)?;
        if byte.is_ascii() { Some(byte.into()) } else { self.source[at..].chars().next() }
    }

    #[inline(always)]
    fn skip_while(&self, mut at: usize, wanted: impl Fn(char) -> bool) -> usize {
        while let Some(c) = self.char(at).filter(|&c| wanted(c)) {
            at += c.len_utf8();
        }
        at
    }

    /// Moves to the next token. It moves forward even on a mistake, so that reading can go on.
    pub(crate) fn advance(&mut self) -> Parsed<()> {
        let scanned = if self.conversions.is_some() { self.scan_converted() } else { self.scan() };
        self.token = *scanned.as_ref().unwrap_or(&Token::Name);
        scanned.map(drop)
    }

    #[inline(always)]
    fn scan(&mut self) -> Parsed<Token> {
        loop {
            let at = self.end;
            self.start = at;
            let Some(c) = self.char(at) else { return Ok(Token::EndOfText) };
            self.end += c.len_utf8();
            match (chars::class(c), c) {
                (Class::Layout, _) => continue,
                (Class::Small, _) => self.end = self.skip_while(self.end, chars::is_alphanumeric),
                (Class::Capital, _) => {
                    self.end = self.skip_while(self.end, chars::is_alphanumeric);
                    return Ok(Token::Variable);
                }
                (Class::Digit, _) => return self.scan_number(),
                (Class::Symbol, '.') if self.is_end_at(self.end) => return Ok(Token::End),
                (Class::Symbol, '/') if self.byte(self.end) == Some(b'*') => {
                    let length = self.source[at + 2..].find("*/");
                    self.end = length.map_or(self.source.len(), |length| at + length + 4);
                    length.ok_or_else(|| Mistake::at(at, "this comment has no closing `*/`"))?;
                    continue;
                }
                (Class::Symbol, _) => self.end = self.skip_while(self.end, chars::is_symbol),
                (Class::Solo, '%') => {
                    let rest = &self.source.as_bytes()[at..];
                    self.end =
                        at + rest.iter().position(|b| matches!(b, b'\n' | b'\r')).unwrap_or(rest.len());
                    continue;
                }
                (Class::Solo, '!' | ';') => {}
                (Class::Solo, '\'') => return self.scan_quoted(b'\'').map(|()| self.name_or_functor()),
                (Class::Solo, '"') => return self.scan_quoted(b'"').map(|()| Token::DoubleQuoted),
                (Class::Solo, '`') => return self.scan_quoted(b'`').map(|()| Token::BackQuoted),
                (Class::Solo, _) => return Ok(Token::Punct(c as u8)),
                (Class::Other, _) => return Err(Mistake::at(at, chars::complaint(c))),
            }
            self.slice = Some(self.spelling());
            return Ok(self.name_or_functor());
        }
    }

    /// Scans a converted copy of the text ahead, which grows until the token ends well within it.
    #[cold]
    fn scan_converted(&mut self) -> Parsed<Token> {
        let (from, rest) = (self.end, &self.source[self.end..]);
        let mut length = 64;
        loop {
            let copy: String = rest.chars().take(length).map(|c| self.convert(c)).collect();
            let mut inner = Lexer { strict: self.strict, escapes: self.escapes, ..Lexer::new(&copy) };
            let scanned = inner.scan();
            let [start, end] = [inner.start, inner.end].map(|at| copy[..at].chars().count());
            let offset = |chars| from + rest.char_indices().nth(chars).map_or(rest.len(), |(at, _)| at);
            if end + 16 > length && offset(length) < self.source.len() {
                length *= 2;
                continue;
            }
            self.end = offset(start);
            if matches!(self.byte(self.end), Some(b'\'' | b'"' | b'`')) || inner.spelling().starts_with("0'")
            {
                return self.scan();
            }
            (self.start, self.end, self.slice) = (self.end, offset(end), None);
            self.buffer = inner.text().to_owned();
            self.number = inner.number.clone();
            return scanned.map_err(|mistake| mistake.moved_to(self.start));
        }
    }

    #[inline(always)]
    fn convert(&self, c: char) -> char {
        self.conversions.as_ref().and_then(|table| table.get(&c)).copied().unwrap_or(c)
    }

    #[inline(always)]
    pub(super) fn name_or_functor(&self) -> Token {
        if self.char(self.end).map(|c| self.convert(c)) == Some('(') { Token::Functor } else { Token::Name }
    }

    /// Passes the bracket after a functor.
    #[inline(always)]
    pub(super) fn skip_bracket(&mut self) {
        self.end += self.char(self.end).map_or(0, char::len_utf8);
    }

    fn is_end_at(&self, at: usize) -> bool {
        self.char(at).is_none_or(|c| c == '%' || chars::class(c) == Class::Layout)
    }

    #[inline(always)]
    fn scan_number(&mut self) -> Parsed<Token> {
        let (mut at, mut value) = (self.start, 0i64);
        while let Some(digit) = self.byte(at).filter(u8::is_ascii_digit) {
            value = value.wrapping_mul(10).wrapping_add((digit - b'0').into());
            at += 1;
        }
        self.end = at;
        if at - self.start <= 18 && matches!(self.byte(at), Some(b',' | b')' | b']' | b' ') | None) {
            self.number = Number::Int(value);
        } else {
            let (rest, number) = literals::number(&self.source[self.start..], self.strict)
                .map_err(|message| Mistake::at(self.start, message))?;
            (self.end, self.number) = (self.source.len() - rest.len(), number);
        }
        Ok(Token::Number)
    }

    fn scan_quoted(&mut self, quote: u8) -> Parsed<()> {
        let (mut run, mut at, mut mistake) = (self.end, self.end, None);
        self.buffer.clear();
        loop {
            match self.byte(at) {
                Some(byte) if byte == quote && self.byte(at + 1) == Some(quote) => {
                    self.buffer.push_str(&self.source[run..=at]);
                    at += 2;
                    run = at;
                }
                Some(byte) if byte == quote => break,
                Some(b'\\') if self.escapes => match literals::escape(&self.source[at + 1..], self.strict) {
                    Ok((rest, c)) => {
                        self.buffer.push_str(&self.source[run..at]);
                        self.buffer.extend(c);
                        at = self.source.len() - rest.len();
                        run = at;
                    }
                    Err(message) => {
                        mistake.get_or_insert_with(|| Mistake::at(at, message));
                        at = self.skip_while(at + 1, |c| c.is_ascii_alphanumeric());
                        at += usize::from(self.byte(at) == Some(b'\\'));
                    }
                },
                // Reading resumes just after the quote, which was most likely a stray one, unless the text
                // ends in a continued line.
                None | Some(b'\n' | b'\r') => {
                    // A second stray quote gives up the line, or a line of them would take quadratic time.
                    if run == self.source.len() || std::mem::replace(&mut self.stray_line_end, at) == at {
                        self.end = at;
                    }
                    let message = format!("no closing {} on this line", char::from(quote));
                    return Err(Mistake::at(self.start, message));
                }
                Some(byte) => {
                    if self.strict && byte.is_ascii_control() {
                        mistake.get_or_insert_with(|| Mistake::at(at, "a control character must be escaped"));
                    }
                    at += 1;
                }
            }
        }
        let last_run = &self.source[run..at];
        self.slice = (run == self.end).then_some(last_run);
        if self.slice.is_none() {
            self.buffer.push_str(last_run);
        }
        self.end = at + 1;
        mistake.map_or(Ok(()), Err)
    }

    /// Skips to the end of the clause. A full-width stop that ends its line counts as one.
    pub(super) fn skip_clause(&mut self) {
        while !matches!(self.token, Token::End | Token::EndOfText) {
            if matches!(self.spelling(), "。" | "．" | "｡") {
                let next = self.skip_while(self.end, |c| matches!(c, ' ' | '\t' | '\u{3000}'));
                if matches!(self.byte(next), None | Some(b'\n' | b'\r' | b'%')) {
                    self.token = Token::End;
                    return;
                }
            }
            let _ = self.advance();
        }
    }
}

/// The offset just after the first clause of `text`, well formed or not. `None` if more text is needed.
pub(crate) fn clause_end(text: &str) -> Option<usize> {
    let mut lexer = Lexer::new(text);
    let _ = lexer.advance();
    lexer.skip_clause();
    (lexer.token == Token::End).then_some(lexer.end)
}

/// Whether no token of `text` holds the character.
pub(crate) fn is_only_in_comments(text: &str, c: char) -> bool {
    let mut lexer = Lexer::new(text);
    while lexer.token != Token::EndOfText {
        let _ = lexer.advance();
        if lexer.spelling().contains(c) {
            return false;
        }
    }
    true
}
