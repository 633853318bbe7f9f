//! Joining and splitting text.

use super::arguments::{partial_list, reserve, unify_list};
use super::text::{Spelling, any_text, string_text, unify_atom};
use crate::machine::{Builtin, Machine};
use crate::term::{Cell, Exception, Result};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::new("atomic_list_concat", "+Parts, ?Atom", "Atom is the texts and numbers in Parts, joined.", |m, args| {
        let text = join(m, args[0], "")?.ok_or_else(Exception::instantiation)?;
        unify_atom(m, args[1], &text)
    })
    .inline(),
    Builtin::new(
        "atomic_list_concat",
        "?Parts, +Separator, ?Atom",
        "Joins Parts with Separator between them or, if any is unbound, splits Atom at each Separator.",
        join_or_split,
    )
    .inline(),
    Builtin::new(
        "split_string",
        "+Text, +Separators, +Padding, ?Parts",
        "Splits Text at each character of Separators, and trims those of Padding from each part, a list of characters.",
        split_string,
    )
    .inline(),
];

/// None if the list or one of its parts is unbound.
fn join(m: &Machine, list: Cell, separator: &str) -> Result<Option<String>> {
    partial_list(m, list)?;
    let Some(parts) = m.heap.list(list).ok().filter(|parts| !parts.iter().any(|part| part.is_var())) else {
        return Ok(None);
    };
    let mut text = String::new();
    for (n, &part) in parts.iter().enumerate() {
        text.push_str(if n > 0 { separator } else { "" });
        text.push_str(&any_text(m, part)?);
        // Interning copies the text once more.
        reserve(m, text.len() / 4)?;
        if n % 1024 == 1023 || part.is_pointer() {
            m.budget.check()?;
        }
    }
    Ok(Some(text))
}

fn join_or_split(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let separator = string_text(m, args[1])?.into_owned();
    if let Some(text) = join(m, args[0], &separator)? {
        return unify_atom(m, args[2], &text);
    }
    let whole = any_text(m, args[2])?.into_owned();
    if separator.is_empty() {
        return Err(Exception::domain("non_empty_atom", args[1]));
    }
    reserve(m, 3 * whole.matches(&separator).count())?;
    let parts: Vec<Cell> = whole.split(&separator).map(|part| m.atom(part)).collect();
    unify_list(m, args[0], &parts)
}

fn split_string(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let set = |cell| {
        let mut chars: Vec<char> = string_text(m, cell)?.chars().collect();
        chars.sort_unstable();
        Result::Ok(move |c: char| chars.binary_search(&c).is_ok())
    };
    let (text, is_separator, is_padding) =
        (string_text(m, args[0])?.into_owned(), set(args[1])?, set(args[2])?);
    reserve(m, 3 * text.chars().count())?;
    let (mut rest, mut parts) = (Some(text.trim_end_matches(&is_padding)), Vec::new());
    while let Some(text) = rest {
        // Trimming first lets a run of separators that are also padding count as one.
        let mut halves = text.trim_start_matches(&is_padding).splitn(2, &is_separator);
        parts.push(Spelling::Chars.list(m, halves.next().unwrap_or("").trim_end_matches(&is_padding))?);
        rest = halves.next();
    }
    unify_list(m, args[3], &parts)
}
