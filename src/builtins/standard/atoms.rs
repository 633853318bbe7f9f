//! Converting between atoms, numbers, characters and codes.

use super::arguments::{self, optional_natural};
use super::sub_atom::char_count;
use super::text::{Spelling, any_text, atomic_text, plain_number, string_text, unify_atom};
use crate::machine::{Builtin, Machine};
use crate::syntax::read_number;
use crate::term::{Atom, Cell, Exception, Number, Result};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::new("atom_length", "+Atom, ?Length", "Atom has this many characters.", |m, args| {
        let name = standard_atom(m, args[0])?;
        optional_natural(m, args[1])?;
        let length = char_count(m, name);
        Ok(m.unify(args[1], Cell::size(length)))
    })
    .core()
    .inline(),
    Builtin::new("atom_chars", "?Atom, ?Chars", "Atom is spelled by these characters.", |m, args| {
        spell_atom(m, args, Spelling::Chars)
    })
    .core()
    .inline(),
    Builtin::new(
        "atom_codes",
        "?Atom, ?Codes",
        "Atom is spelled by these Unicode code points.",
        |m, args| spell_atom(m, args, Spelling::Codes),
    )
    .core()
    .inline(),
    Builtin::new("number_chars", "?Number, ?Chars", "Number is spelled by these characters.", |m, args| {
        spell_number(m, args, Spelling::Chars)
    })
    .core()
    .inline(),
    Builtin::new("number_codes", "?Number, ?Codes", "Number is spelled by these codes.", |m, args| {
        spell_number(m, args, Spelling::Codes)
    })
    .core()
    .inline(),
    Builtin::new("char_code", "?Char, ?Code", "Char has this Unicode code point.", char_code).core().inline(),
    Builtin::new(
        "name",
        "?Atomic, ?Codes",
        "Codes, or characters, spell this number if they can, or else this atom.",
        name,
    )
    .inline(),
    Builtin::new(
        "atom_number",
        "?Atom, ?Number",
        "Atom spells Number. Fails if it spells none.",
        atom_number,
    )
    .inline(),
    Builtin::new("upcase_atom", "+Text, ?Upper", "Upper is the atom for Text in upper case.", |m, args| {
        unify_atom(m, args[1], &any_text(m, args[0])?.to_uppercase())
    })
    .inline(),
    Builtin::new("downcase_atom", "+Text, ?Lower", "Lower is the atom for Text in lower case.", |m, args| {
        unify_atom(m, args[1], &any_text(m, args[0])?.to_lowercase())
    })
    .inline(),
    Builtin::new("$text_atom", "+Text, ?Atom", "", |m, args| {
        let text = string_text(m, args[0])?.into_owned();
        unify_atom(m, args[1], &text)
    })
    .inline(),
];

/// An argument where the standard wants an atom, and SWI-Prolog would take any text.
pub(super) fn standard_atom(m: &Machine, cell: Cell) -> Result<Atom> {
    arguments::atom(cell).map_err(|error| match any_text(m, cell) {
        Ok(_) => error.because("atomic_list_concat/2 makes an atom of numbers and other text"),
        Err(_) => error,
    })
}

fn spell_atom(m: &mut Machine, args: &[Cell], spelling: Spelling) -> Result<bool> {
    let name = if args[0].is_var() { None } else { Some(standard_atom(m, args[0])?) };
    match (name, spelling.read(m, args[1])?) {
        (_, Some(text)) => unify_atom(m, args[0], &text),
        (Some(name), None) => {
            let text = m.atoms.text(name).to_owned();
            spelling.unify(m, args[1], &text)
        }
        (None, None) => Err(Exception::instantiation()),
    }
}

fn unify_number(m: &mut Machine, target: Cell, number: &Number) -> bool {
    let number = m.heap.put_number(number);
    m.unify(target, number)
}

/// The text of an argument that must be a number.
fn number_text(m: &Machine, cell: Cell) -> Result<String> {
    let text = atomic_text(m, cell).filter(|_| cell.as_atom().is_none());
    Ok(text.ok_or_else(|| Exception::expected("number", cell))?.into_owned())
}

fn spell_number(m: &mut Machine, args: &[Cell], spelling: Spelling) -> Result<bool> {
    let written = if args[0].is_var() { None } else { Some(number_text(m, args[0])?) };
    match (written, spelling.read(m, args[1])?) {
        (_, Some(text)) => match read_number(&text) {
            Some(number) => Ok(unify_number(m, args[0], &number)),
            None => Err(Exception::error("syntax_error", &["illegal_number"], None)),
        },
        (Some(text), None) => spelling.unify(m, args[1], &text),
        (None, None) => Err(Exception::instantiation()),
    }
}

fn char_code(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let read =
        |spelling: Spelling, cell: Cell| (!cell.is_var()).then(|| spelling.character(m, cell)).transpose();
    let c = read(Spelling::Chars, args[0])?
        .or(read(Spelling::Codes, args[1])?)
        .ok_or_else(Exception::instantiation)?;
    let name = Spelling::Chars.element(m, c);
    Ok(m.unify(args[0], name) && m.unify(args[1], Cell::size(c as usize)))
}

fn name(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    if !args[0].is_var() {
        let text =
            atomic_text(m, args[0]).ok_or_else(|| Exception::type_error("atomic", args[0]))?.into_owned();
        // Old programs match against "text", which is characters here.
        let given = m.heap.uncons(args[1]).filter(|(first, _)| !first.is_var());
        return given.map_or(Spelling::Codes, |(first, _)| Spelling::of(first)).unify(m, args[1], &text);
    }
    // They also append "text" to codes, so the list may mix the two.
    let elements = m.heap.list(args[1])?.into_iter();
    let text: String =
        elements.map(|element| Spelling::of(element).character(m, element)).collect::<Result<_>>()?;
    match plain_number(&text) {
        Some(number) => Ok(unify_number(m, args[0], &number)),
        None => unify_atom(m, args[0], &text),
    }
}

fn atom_number(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    if args[0].is_var() {
        return unify_atom(m, args[0], &number_text(m, args[1])?);
    }
    let text = any_text(m, args[0]).ok().filter(|_| m.heap.number(args[0]).is_none());
    let number = plain_number(&text.ok_or_else(|| Exception::type_error("atom", args[0]))?);
    Ok(number.is_some_and(|number| unify_number(m, args[1], &number)))
}
