//! Classes of characters, by their Unicode properties and whatever the locale.

use super::text::Spelling;
use super::try_each;
use crate::machine::{Builtin, Machine};
use crate::term::{Cell, Exception, Result};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::new(
        "char_type",
        "?Char, +Type",
        "Char is of Type: alnum, alpha, csym, csymf, ascii, white, space, cntrl, digit, lower, upper, punct, graph, print, \
         end_of_line, newline, period, quote, paren, digit(Weight), xdigit(Weight), lower(Upper), upper(Lower), \
         to_lower(Upper) or to_upper(Lower).",
        |m, args| classify(m, args, Spelling::Chars),
    ),
    Builtin::new("code_type", "?Code, +Type", "Like char_type/2, with codes.", |m, args| {
        classify(m, args, Spelling::Codes)
    }),
];

#[derive(Clone, Copy)]
enum Class {
    Plain(fn(char) -> bool),
    /// Digits of this radix, with their weights.
    Digit(u32),
    /// Relates a character to its partner, and the partner back to it.
    Case(fn(char) -> Option<char>, fn(char) -> Option<char>),
}

/// The result of a change of case, if that is one character.
fn only(mut chars: impl Iterator<Item = char>) -> Option<char> {
    chars.next().filter(|_| chars.next().is_none())
}

fn upper(c: char) -> Option<char> {
    only(c.to_uppercase()).or(Some(c))
}

fn lower(c: char) -> Option<char> {
    only(c.to_lowercase()).or(Some(c))
}

fn upper_of_lower(c: char) -> Option<char> {
    upper(c).filter(|_| c.is_lowercase())
}

fn lower_of_upper(c: char) -> Option<char> {
    lower(c).filter(|_| c.is_uppercase())
}

/// As in C, the digits of other scripts count as letters.
fn is_letter(c: char) -> bool {
    c.is_alphanumeric() && !c.is_ascii_digit()
}

fn is_visible(c: char) -> bool {
    !c.is_whitespace() && !c.is_control()
}

fn class_named(name: &str, arity: usize) -> Option<Class> {
    Some(match (name, arity) {
        ("digit", 1) => Class::Digit(10),
        ("xdigit", 1) => Class::Digit(16),
        ("lower", 1) => Class::Case(upper_of_lower, lower_of_upper),
        ("upper", 1) => Class::Case(lower_of_upper, upper_of_lower),
        ("to_lower", 1) => Class::Case(upper, lower),
        ("to_upper", 1) => Class::Case(lower, upper),
        (_, 0) => Class::Plain(match name {
            "alnum" => char::is_alphanumeric,
            "alpha" => is_letter,
            "csym" => |c| c.is_alphanumeric() || c == '_',
            "csymf" => |c| is_letter(c) || c == '_',
            "ascii" => |c| c.is_ascii(),
            "white" => |c| matches!(c, ' ' | '\t' | '\u{3000}'),
            "space" => char::is_whitespace,
            "cntrl" => char::is_control,
            "digit" => |c| c.is_ascii_digit(),
            "lower" => char::is_lowercase,
            "upper" => char::is_uppercase,
            "punct" => |c| is_visible(c) && !c.is_alphanumeric(),
            "graph" => is_visible,
            "print" => |c| !c.is_control(),
            "end_of_line" => |c| ('\n'..='\r').contains(&c),
            "newline" => |c| c == '\n',
            "period" => |c| ".?!".contains(c),
            "quote" => |c| "'\"`".contains(c),
            "paren" => |c| "()[]{}".contains(c),
            "end_of_file" => |_| false,
            _ => return None,
        }),
        _ => return None,
    })
}

/// Either predicate takes a character or a code.
fn given(m: &Machine, cell: Cell) -> Result<Option<char>> {
    (!cell.is_var()).then(|| Spelling::of(cell).character(m, cell)).transpose()
}

fn classify(m: &mut Machine, args: &[Cell], spelling: Spelling) -> Result<bool> {
    let (name, parameters) =
        m.heap.callable(args[1]).ok_or_else(|| Exception::expected("char_type", args[1]))?;
    let (name, parameter) = (m.atoms.text(name), parameters.first().map(|&cell| m.heap.resolve(cell)));
    let class =
        class_named(name, parameters.len()).ok_or_else(|| Exception::type_error("char_type", args[1]))?;
    // What get_code/1 and get_char/1 give at the end is of no other class.
    if args[0] == Cell::int(-1) || args[0].as_atom().is_some_and(|end| m.atoms.text(end) == "end_of_file") {
        return Ok(name == "end_of_file");
    }
    if let Some(c) = given(m, args[0])? {
        return is_of_class(m, c, class, args[1], spelling);
    }
    let found = match (class, parameter.filter(|parameter| !parameter.is_var())) {
        (Class::Digit(radix), Some(weight)) => {
            weight.as_int().and_then(|n| char::from_digit(n.try_into().ok()?, radix))
        }
        (Class::Case(_, back), Some(partner)) => given(m, partner)?.and_then(back),
        _ => {
            let members = ('\0'..=char::MAX).filter(move |&c| match class {
                Class::Plain(holds) => holds(c),
                Class::Digit(radix) => c.is_digit(radix),
                Class::Case(partner, _) => partner(c).is_some(),
            });
            return try_each(m, members, move |m, args, c| {
                let element = spelling.element(m, c);
                Ok(m.unify(args[0], element) && is_of_class(m, c, class, args[1], spelling)?)
            });
        }
    };
    Ok(found.map(|c| spelling.element(m, c)).is_some_and(|element| m.unify(args[0], element)))
}

fn is_of_class(m: &mut Machine, c: char, class: Class, kind: Cell, spelling: Spelling) -> Result<bool> {
    let parameter = m.heap.args(kind).first().map_or(kind, |&cell| m.heap.resolve(cell));
    let value = match class {
        Class::Plain(holds) => return Ok(holds(c)),
        Class::Digit(radix) => c.to_digit(radix).map(|weight| Cell::int(weight.into())),
        Class::Case(partner, _) => match given(m, parameter)? {
            None => partner(c).map(|partner| spelling.element(m, partner)),
            other => return Ok(partner(c) == other),
        },
    };
    Ok(value.is_some_and(|value| m.unify(parameter, value)))
}
