//! `format/1,2,3`, with the directives of Quintus Prolog and SWI-Prolog.

mod columns;
mod numbers;

use std::str::Chars;

use num_bigint::BigInt;

use super::write::{holds, portrayed, text_room, text_with, text_with_options};
use super::{capture, is_text_sink, put, text_output, unify_text_sink};
use crate::load::text_of;
use crate::machine::{Builtin, Machine};
use crate::stream::Streams;
use crate::syntax::WriteOptions;
use crate::term::{Cell, Exception, Result};
use columns::Columns;

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::new("format", "+Format", "Writes text with ~ directives.", |m, args| {
        format(m, None, args[0], Cell::NIL)
    })
    .effects(),
    Builtin::new(
        "format",
        "+Format, :Arguments",
        "Writes text with ~ directives. Columns go by display width.",
        |m, args| format(m, None, args[0], args[1]),
    )
    .effects(),
    Builtin::new(
        "format",
        "+Output, +Format, :Arguments",
        "As format/2, to a stream, atom(A), codes(Cs) or chars(Cs).",
        |m, args| format(m, Some(args[0]), args[1], args[2]),
    )
    .effects(),
];

fn format(m: &mut Machine, sink: Option<Cell>, template: Cell, args: Cell) -> Result<bool> {
    if let Some(sink) = sink.filter(|&sink| is_text_sink(m, sink)) {
        let text = render(m, template, args, 0)?;
        return unify_text_sink(m, sink, &text);
    }
    let id = text_output(m, sink)?;
    let column = m.state::<Streams>().output(id).map_or(0, |output| output.column);
    let text = render(m, template, args, column)?;
    put(m, id, &text)
}

/// The whole output, as it would be if it started at `column`.
pub(super) fn render(m: &mut Machine, template: Cell, args: Cell, column: usize) -> Result<String> {
    let template = text_of(m, template)?;
    let args = m.heap.list(args).unwrap_or_else(|_| vec![m.heap.resolve(args)]).into_iter();
    let mut formatter = Formatter { out: Columns::new(column, text_room(m)), m, args };
    let mut rest = template.as_str();
    while let Some((plain, directive)) = rest.split_once('~') {
        formatter.out.text.push_str(plain);
        let mut chars = directive.chars();
        formatter.directive(&mut chars)?;
        rest = chars.as_str();
    }
    if formatter.args.next().is_some() {
        return Err(mistake("too many arguments"));
    }
    Ok(formatter.out.text + rest)
}

fn mistake(message: &str) -> Exception {
    Exception::error("format", &[message], None)
}

struct Formatter<'a> {
    m: &'a mut Machine,
    args: std::vec::IntoIter<Cell>,
    out: Columns,
}

impl Formatter<'_> {
    fn arg(&mut self) -> Result<Cell> {
        self.args.next().ok_or_else(|| mistake("not enough arguments"))
    }

    fn count_arg(&mut self) -> Result<usize> {
        let arg = self.arg()?;
        let count = arg.as_int().ok_or_else(|| Exception::expected("integer", arg))?;
        count.try_into().map_err(|_| Exception::domain("not_less_than_zero", arg))
    }

    fn integer_arg(&mut self) -> Result<BigInt> {
        let arg = self.arg()?;
        let value = if arg.as_atom().is_some() { None } else { self.m.evaluate(arg)?.to_big() };
        value.ok_or_else(|| Exception::type_error("integer", arg))
    }

    /// The number before a directive's letter: digits, `*` for an argument, or a backquoted character.
    fn count(&mut self, chars: &mut Chars<'_>) -> Result<Option<usize>> {
        let text = chars.as_str();
        let (digits, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
        if let Some(rest) = text.strip_prefix('*') {
            *chars = rest.chars();
            self.count_arg().map(Some)
        } else if let Some(rest) = text.strip_prefix('`') {
            *chars = rest.chars();
            Ok(chars.next().map(|c| c as usize))
        } else {
            *chars = rest.chars();
            Ok((!digits.is_empty()).then(|| digits.parse().unwrap_or(usize::MAX)))
        }
    }

    fn directive(&mut self, chars: &mut Chars<'_>) -> Result<()> {
        let count = self.count(chars)?;
        match chars.next().ok_or_else(|| mistake("the format ends inside a directive"))? {
            '~' => self.out.text.push('~'),
            'n' => self.out.repeat('\n', count.unwrap_or(1))?,
            'N' if self.out.column() == 0 => {}
            'N' => self.out.text.push('\n'),
            'c' => {
                let c = character(self.count_arg()?)?;
                self.out.repeat(c, count.unwrap_or(1))?;
            }
            'i' => _ = self.arg()?,
            't' => self.out.fill_here(count.map_or(Ok(' '), character)?),
            '|' => self.out.stop_at(count.unwrap_or_else(|| self.out.column()))?,
            '+' => self.out.stop_after(count.unwrap_or(8))?,
            letter => {
                self.out.reserve(count.unwrap_or(0).saturating_mul(2))?;
                let text = self.argument_text(letter, count)?;
                self.out.reserve(text.len())?;
                self.out.text.push_str(&text);
            }
        }
        Ok(())
    }

    fn argument_text(&mut self, letter: char, count: Option<usize>) -> Result<String> {
        Ok(match letter {
            'd' => numbers::decimal(&self.integer_arg()?, count.unwrap_or(0), None),
            'D' => numbers::decimal(&self.integer_arg()?, count.unwrap_or(0), Some((',', 3))),
            'I' => numbers::decimal(&self.integer_arg()?, 0, Some(('_', count.unwrap_or(3).max(1)))),
            'r' | 'R' => {
                let radix = count.filter(|radix| (2..=36).contains(radix));
                let radix = radix.ok_or_else(|| mistake("~r needs a radix from 2 to 36"))?;
                let digits = self.integer_arg()?.to_str_radix(radix as u32);
                if letter == 'R' { digits.to_uppercase() } else { digits }
            }
            'e' | 'f' | 'g' => {
                let arg = self.arg()?;
                numbers::float(&self.m.evaluate(arg)?, letter, count.unwrap_or(6))
            }
            'w' | 'q' | 'k' | 'p' | 'a' | 's' | 'W' | '@' => {
                let arg = self.arg()?;
                self.term_text(letter, arg)?
            }
            _ => return Err(mistake(&format!("unknown directive ~{letter}"))),
        })
    }

    fn term_text(&mut self, letter: char, term: Cell) -> Result<String> {
        match letter {
            'w' => text_with(self.m, term, WriteOptions::write()),
            'q' => text_with(self.m, term, WriteOptions::writeq()),
            'k' => text_with(self.m, term, WriteOptions::canonical()),
            'p' => portrayed(self.m, term, WriteOptions::writeq()),
            'a' if term == Cell::NIL => Ok("[]".into()),
            'a' | 's' => text_of(self.m, term),
            'W' => {
                let options = self.arg()?;
                text_with_options(self.m, term, options)
            }
            _ => {
                let goal = self.m.qualified(self.m.context, term);
                Ok(capture(self.m, |m| holds(m, goal))?.1)
            }
        }
    }
}

fn character(code: usize) -> Result<char> {
    code.try_into().ok().and_then(char::from_u32).ok_or_else(|| Exception::representation("character_code"))
}
