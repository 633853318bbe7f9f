//! Text in terms: atoms, numbers, and lists of characters or codes.

use std::borrow::Cow;

use super::arguments::reserve;
use crate::machine::Machine;
use crate::syntax::{read_number, write_float};
use crate::term::{Cell, Exception, Number, Result, Tag};

/// How a list spells a text.
#[derive(Clone, Copy)]
pub(super) enum Spelling {
    Chars,
    Codes,
}

impl Spelling {
    /// The spelling that a resolved element belongs to.
    pub(super) fn of(element: Cell) -> Spelling {
        if element.tag() == Tag::Int { Spelling::Codes } else { Spelling::Chars }
    }

    /// The character that a resolved element stands for.
    #[inline]
    pub(super) fn character(self, m: &Machine, cell: Cell) -> Result<char> {
        match self {
            Spelling::Chars => cell
                .as_atom()
                .and_then(|name| m.atoms.as_char(name))
                .ok_or_else(|| Exception::expected("character", cell)),
            Spelling::Codes if m.heap.is_integer(cell) => cell
                .as_int()
                .and_then(|code| char::from_u32(code.try_into().ok()?))
                .ok_or_else(|| Exception::representation("character_code")),
            Spelling::Codes if Spelling::Chars.character(m, cell).is_ok() => Err(Exception::type_error("integer", cell)
                .because("codes are wanted, and \"text\" is a list of characters unless the flag double_quotes says otherwise")),
            Spelling::Codes => Err(Exception::expected("integer", cell)),
        }
    }

    #[inline]
    pub(super) fn element(self, m: &mut Machine, c: char) -> Cell {
        match self {
            Spelling::Chars => m.atoms.intern_char(c).into(),
            Spelling::Codes => Cell::size(c as usize),
        }
    }

    /// The text of a list. None if the list or any element is unbound, though the others are checked.
    pub(super) fn read(self, m: &Machine, list: Cell) -> Result<Option<String>> {
        let (length, tail) = m.heap.skip_list(list);
        if tail != Cell::NIL && !tail.is_var() {
            return Err(Exception::type_error("list", list));
        }
        let (mut text, mut complete, mut rest) = (String::with_capacity(length), tail == Cell::NIL, list);
        while let Some((element, tail)) = m.heap.uncons(rest) {
            if element.is_var() {
                complete = false;
            } else {
                text.push(self.character(m, element)?);
            }
            rest = tail;
        }
        Ok(complete.then_some(text))
    }

    pub(super) fn list(self, m: &mut Machine, text: &str) -> Result<Cell> {
        reserve(m, 2 * text.chars().count())?;
        Ok(match self {
            Spelling::Chars => m.heap.chars(&mut m.atoms, text),
            Spelling::Codes => m.heap.codes(text),
        })
    }

    pub(super) fn unify(self, m: &mut Machine, target: Cell, text: &str) -> Result<bool> {
        let list = self.list(m, text)?;
        Ok(m.unify(target, list))
    }
}

/// The text of an atom or a number.
pub(super) fn atomic_text(m: &Machine, cell: Cell) -> Option<Cow<'_, str>> {
    if let Some(name) = cell.as_atom() {
        return Some(m.atoms.text(name).into());
    }
    Some(Cow::Owned(match m.heap.number(cell)? {
        Number::Int(value) => value.to_string(),
        Number::Big(value) => value.to_string(),
        Number::Float(value) => {
            let mut text = String::new();
            write_float(&mut text, value);
            text
        }
    }))
}

/// The text of an atom, a number, or a list of characters or codes. `[]` is the atom.
pub(super) fn any_text(m: &Machine, cell: Cell) -> Result<Cow<'_, str>> {
    match m.heap.uncons(cell) {
        Some((first, _)) => {
            Ok(Spelling::of(first).read(m, cell)?.ok_or_else(Exception::instantiation)?.into())
        }
        None => atomic_text(m, cell).ok_or_else(|| Exception::expected("text", cell)),
    }
}

/// Like [`any_text`], where SWI-Prolog would have a string: `[]` is `""`.
pub(super) fn string_text(m: &Machine, cell: Cell) -> Result<Cow<'_, str>> {
    if cell == Cell::NIL { Ok("".into()) } else { any_text(m, cell) }
}

pub(super) fn unify_atom(m: &mut Machine, target: Cell, text: &str) -> Result<bool> {
    if let Some(name) = target.as_atom() {
        return Ok(m.atoms.text(name) == text);
    }
    reserve(m, text.len() / size_of::<Cell>())?;
    let name = m.atom(text);
    Ok(m.unify(target, name))
}

/// The number that a text spells with no layout before it.
pub(super) fn plain_number(text: &str) -> Option<Number> {
    let digits = text.strip_prefix(['-', '+']).unwrap_or(text);
    digits.starts_with(|c: char| c.is_ascii_digit()).then(|| read_number(text))?
}
