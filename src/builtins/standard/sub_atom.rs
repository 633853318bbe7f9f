//! Parts of atoms. Positions count characters, and reaching one takes constant time in any atom.

use std::ops::Range;

use super::arguments::{optional_natural, reserve};
use super::atoms::standard_atom;
use super::text::unify_atom;
use super::{generate, try_each};
use crate::machine::{Builtin, Machine, Next, State};
use crate::term::{Atom, AtomMarks, Cell, Exception, Result};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::new("atom_concat", "?Start, ?End, ?Whole", "Whole is Start followed by End.", atom_concat)
        .core(),
    Builtin::new(
        "sub_atom",
        "+Atom, ?Before, ?Length, ?After, ?Part",
        "Part is Length characters of Atom, with Before characters before it and After after it.",
        sub_atom,
    )
    .core(),
];

/// How many characters lie between milestones.
const STRIDE: usize = 16;
/// An atom of fewer bytes is simply scanned.
const SHORT: usize = 256;

/// Where the characters of a long atom lie.
struct Layout {
    atom: Atom,
    chars: usize,
    /// The byte offset of each [`STRIDE`]th character.
    milestones: Vec<usize>,
}

/// The layouts of the long atoms last used, the newest first.
#[derive(Default)]
struct Layouts(Vec<Layout>);

impl State for Layouts {
    fn fork(&self) -> Self {
        Layouts::default()
    }

    fn mark_atoms(&self, marks: &mut AtomMarks) {
        for layout in &self.0 {
            marks.atom(layout.atom);
        }
    }
}

fn with_layout<T>(m: &mut Machine, atom: Atom, read: impl FnOnce(&Layout) -> T) -> T {
    const KEPT: usize = 4;
    m.with_state(|m, Layouts(layouts)| {
        if let Some(at) = layouts.iter().position(|layout| layout.atom == atom) {
            layouts[..=at].rotate_right(1);
        } else {
            let text = m.atoms.text(atom);
            let milestones =
                text.char_indices().map(|(at, _)| at).chain([text.len()]).step_by(STRIDE).collect();
            layouts.truncate(KEPT - 1);
            layouts.insert(0, Layout { atom, chars: text.chars().count(), milestones });
        }
        read(&layouts[0])
    })
}

pub(super) fn char_count(m: &mut Machine, atom: Atom) -> usize {
    match m.atoms.text(atom) {
        text if text.len() < SHORT => text.chars().count(),
        _ => with_layout(m, atom, |layout| layout.chars),
    }
}

/// The bytes of `length` characters from a position, in an atom of `chars` characters.
fn byte_range(m: &mut Machine, atom: Atom, chars: usize, position: usize, length: usize) -> Range<usize> {
    let (bytes, end) = (m.atoms.text(atom).len(), position + length);
    if bytes == chars {
        return position..end;
    }
    // A place is a byte offset and how many characters remain to skip from there.
    let [from, to] = if bytes < SHORT {
        [(0, position), (0, end)]
    } else {
        with_layout(m, atom, |layout| [position, end].map(|at| (layout.milestones[at / STRIDE], at % STRIDE)))
    };
    let text = m.atoms.text(atom);
    let reach = |(offset, skip): (usize, usize)| {
        text[offset..].char_indices().nth(skip).map_or(bytes, |(at, _)| offset + at)
    };
    let start = reach(from);
    start..reach(if length < to.1 { (start, length) } else { to })
}

/// Unifies with a part of an atom, making a new atom only for a variable.
fn unify_part(m: &mut Machine, target: Cell, whole: Atom, byte_range: Range<usize>) -> Result<bool> {
    let (part, target) = (&m.atoms.text(whole)[byte_range], m.heap.resolve(target));
    if !target.is_var() {
        return Ok(target.as_atom().is_some_and(|name| m.atoms.text(name) == part));
    }
    match m.atoms.get(part) {
        Some(name) => Ok(m.unify(target, name.into())),
        None => {
            let part = part.to_owned();
            unify_atom(m, target, &part)
        }
    }
}

fn optional_atom(m: &Machine, cell: Cell) -> Result<Option<Atom>> {
    if cell.is_var() { Ok(None) } else { standard_atom(m, cell).map(Some) }
}

fn atom_concat(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    if args[2].is_var() && (args[0].is_var() || args[1].is_var()) {
        return Err(Exception::instantiation());
    }
    let (start, end, whole) =
        (optional_atom(m, args[0])?, optional_atom(m, args[1])?, optional_atom(m, args[2])?);
    let text = |name| m.atoms.text(name);
    let split = |m: &mut Machine, args: &[Cell], whole, at| {
        let length = m.atoms.text(whole).len();
        Ok(unify_part(m, args[0], whole, 0..at)? && unify_part(m, args[1], whole, at..length)?)
    };
    match (start.map(text), end.map(text), whole) {
        (Some(start), Some(end), _) => {
            reserve(m, (start.len() + end.len()) / 4)?;
            let joined = [start, end].concat();
            unify_atom(m, args[2], &joined)
        }
        (Some(start), _, Some(whole)) if text(whole).starts_with(start) => {
            let at = start.len();
            split(m, args, whole, at)
        }
        (_, Some(end), Some(whole)) if text(whole).ends_with(end) => {
            let at = text(whole).len() - end.len();
            split(m, args, whole, at)
        }
        (None, None, Some(whole)) => {
            let length = text(whole).len();
            try_each(m, 0..=length, move |m, args, at| {
                Ok(m.atoms.text(whole).is_char_boundary(at) && split(m, args, whole, at)?)
            })
        }
        _ => Ok(false),
    }
}

fn sub_atom(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (whole, part) = (standard_atom(m, args[0])?, optional_atom(m, args[4])?);
    let (before, length, after) =
        (optional_natural(m, args[1])?, optional_natural(m, args[2])?, optional_natural(m, args[3])?);
    let (chars, length) = (char_count(m, whole), part.map(|part| char_count(m, part)).or(length));
    let Some(spare) = chars.checked_sub([before, length, after].into_iter().flatten().sum()) else {
        return Ok(false);
    };
    let answer = move |m: &mut Machine, args: &[Cell], (before, length): (usize, usize)| {
        if !unify_positions(m, args, before, length, chars) {
            return Ok(false);
        }
        let byte_range = byte_range(m, whole, chars, before, length);
        unify_part(m, args[4], whole, byte_range)
    };
    match (before, length, after) {
        (Some(before), Some(length), _) => answer(m, args, (before, length)),
        (Some(before), None, Some(_)) => answer(m, args, (before, spare)),
        (None, Some(length), Some(_)) => answer(m, args, (spare, length)),
        (Some(before), None, None) => try_each(m, (0..=spare).map(move |length| (before, length)), answer),
        (None, None, Some(_)) => try_each(m, (0..=spare).map(move |before| (before, spare - before)), answer),
        (None, Some(length), None) => match part {
            Some(part) if length > 0 => occurrences(m, whole, part, length, chars),
            _ => try_each(m, (0..=spare).map(move |before| (before, length)), answer),
        },
        (None, None, None) => {
            let spans =
                (0..=chars).flat_map(move |before| (0..=chars - before).map(move |length| (before, length)));
            try_each(m, spans, answer)
        }
    }
}

fn unify_positions(m: &mut Machine, args: &[Cell], before: usize, length: usize, chars: usize) -> bool {
    m.unify(args[1], Cell::size(before))
        && m.unify(args[2], Cell::size(length))
        && m.unify(args[3], Cell::size(chars - before - length))
}

/// Each place of a part that is not empty, overlapping ones too.
fn occurrences(m: &mut Machine, whole: Atom, part: Atom, length: usize, chars: usize) -> Result<bool> {
    // A place is a byte offset and a position.
    let find_from = move |m: &Machine, (offset, position): (usize, usize)| {
        let rest = &m.atoms.text(whole)[offset..];
        let at = rest.find(m.atoms.text(part))?;
        Some((offset + at, position + rest[..at].chars().count()))
    };
    let step = m.atoms.text(part).chars().next().map_or(1, char::len_utf8);
    let Some(mut place) = find_from(m, (0, 0)) else { return Ok(false) };
    generate(m, move |m, args| {
        let unified = unify_positions(m, args, place.1, length, chars);
        let next = find_from(m, (place.0 + step, place.1 + 1));
        place = next.unwrap_or(place);
        Ok(Next::after(unified, next.is_some()))
    })
}
