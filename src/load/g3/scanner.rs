//! Prolog's tokens, with the line ends that G3's notation gives a meaning to.

use std::ops::Range;

use crate::syntax::{Lexer, Position, Token};

/// A mistake, at a byte of the file.
pub(super) struct Mistake {
    pub(super) at: usize,
    pub(super) message: String,
}

pub(super) type Scanned<T> = Result<T, Mistake>;

/// Stands at one token. Looking ahead is cloning.
#[derive(Clone)]
pub(super) struct Scanner<'a> {
    text: &'a str,
    lexer: Lexer<'a>,
    /// Where the token before this one ends.
    pub(super) previous_end: usize,
    /// Where and why this token is none.
    flaw: Option<(usize, String)>,
}

impl<'a> Scanner<'a> {
    /// Stands at the first token from a byte on.
    pub(super) fn new(text: &'a str, from: usize) -> Scanner<'a> {
        let mut scanner = Scanner { text, lexer: Lexer::new(text), previous_end: from, flaw: None };
        scanner.lexer.end = from;
        scanner.advance();
        scanner
    }

    pub(super) fn advance(&mut self) {
        self.previous_end = self.lexer.end;
        let known = |byte_offset| Position { byte_offset, ..Position::START };
        let error = self.lexer.advance().err().map(|flaw| flaw.locate(self.text, known(self.previous_end)));
        self.flaw = error.map(|error| (error.byte_offset, error.message));
    }

    pub(super) fn peek(&self) -> Scanner<'a> {
        let mut next = self.clone();
        next.advance();
        next
    }

    pub(super) fn token(&self) -> Token {
        self.lexer.token
    }

    pub(super) fn start(&self) -> usize {
        self.lexer.start
    }

    pub(super) fn spelling(&self) -> &'a str {
        self.lexer.spelling()
    }

    pub(super) fn is(&self, spelling: &str) -> bool {
        self.spelling() == spelling
    }

    pub(super) fn is_arrow(&self) -> bool {
        self.is("->") || self.is("→")
    }

    pub(super) fn is_gap(&self) -> bool {
        matches!(self.spelling(), "..." | "…" | "……")
    }

    /// Whether a line, or the text, ends before this token.
    pub(super) fn follows_line_end(&self) -> bool {
        self.token() == Token::EndOfText || self.text[self.previous_end..self.start()].contains(['\n', '\r'])
    }

    /// The text of a word or a quoted atom.
    pub(super) fn name(&self) -> Option<&str> {
        let is_word = self.spelling().starts_with(|c| c == '\'' || unicode_ident::is_xid_start(c));
        let is_name = matches!(self.token(), Token::Name | Token::Functor);
        (is_name && is_word && self.flaw.is_none()).then(|| self.lexer.text())
    }

    /// Passes this token if it is so spelt.
    pub(super) fn accept(&mut self, spelling: &str) -> bool {
        let found = self.is(spelling);
        if found {
            self.advance();
        }
        found
    }

    pub(super) fn expect(&mut self, spelling: &str) -> Scanned<()> {
        if self.accept(spelling) { Ok(()) } else { Err(self.unexpected(&format!("`{spelling}`"))) }
    }

    pub(super) fn mistake(&self, message: impl Into<String>) -> Mistake {
        Mistake { at: self.start(), message: message.into() }
    }

    pub(super) fn unexpected(&self, wanted: &str) -> Mistake {
        if let Some((at, message)) = self.flaw.clone() {
            return Mistake { at, message };
        }
        if self.token() == Token::EndOfText {
            return self.missing(wanted);
        }
        let found: String = self.spelling().chars().take(40).collect();
        self.mistake(format!("expected {wanted}, found `{found}`"))
    }

    /// The mistake of a line that ends too soon.
    pub(super) fn missing(&self, wanted: &str) -> Mistake {
        Mistake { at: self.previous_end, message: format!("expected {wanted}, but the line ends") }
    }

    /// Passes from an opening bracket to its closing one, and returns the bytes of both and all between.
    pub(super) fn bracketed(&mut self, open: &str, close: &str) -> Scanned<Range<usize>> {
        let (start, mut depth) = (self.start(), 0usize);
        while self.token() != Token::EndOfText {
            if self.flaw.is_some() {
                return Err(self.unexpected(close));
            }
            depth = depth + usize::from(self.is(open)) - usize::from(self.is(close));
            let is_stop = self.token() == Token::End;
            self.advance();
            if depth == 0 {
                return Ok(start..self.previous_end);
            } else if is_stop && !self.is(close) {
                break;
            }
        }
        Err(Mistake { at: start, message: format!("this `{open}` has no closing `{close}`") })
    }

    /// Passes the rest of a line with any guard, up to a `}` that closes something before it.
    pub(super) fn skip_line(&mut self) {
        loop {
            let mut ahead = self.clone();
            if self.is("{") && ahead.bracketed("{", "}").is_ok() {
                *self = ahead;
            } else {
                self.advance();
            }
            if self.is("}") || self.follows_line_end() && !self.is("{") {
                return;
            }
        }
    }
}
