//! What the user may have meant by a predicate that is not there.

use super::catalogue;
use crate::machine::Machine;
use crate::syntax::write_atom;
use crate::term::{Atom, Cell, Functor, atom};

const MAX_SUGGESTIONS: usize = 4;
/// Longer names are compared only for equality, since a distance takes quadratic time.
const MAX_NAME_CHARS: usize = 64;

/// "did you mean ...?", if the ball says that a procedure is unknown and some other is close.
pub(crate) fn for_ball(m: &Machine, ball: Cell) -> Option<String> {
    let [formal, _] = m.heap.matches(ball, atom::ERROR)?;
    let [kind, indicator] = m.heap.matches(formal, m.atoms.get("existence_error")?)?;
    let (module, indicator) = m.strip_module(atom::USER, indicator);
    let [name, arity] = m.heap.matches(indicator, atom::SLASH)?;
    let (name, arity) = (m.atoms.text(name.as_atom()?), usize::try_from(arity.as_int()?).ok()?);
    (m.atoms.text(kind.as_atom()?) == "procedure").then(|| did_you_mean(m, module, name, Some(arity)))?
}

pub(crate) fn for_call(m: &Machine, module: Atom, called: Functor) -> Option<String> {
    did_you_mean(m, module, m.atoms.text(called.name()), Some(called.arity()))
}

/// Offers the same name at other arities or in other modules, or else the nearest spellings.
pub(super) fn did_you_mean(m: &Machine, module: Atom, name: &str, arity: Option<usize>) -> Option<String> {
    if matches!((name, arity), ("exit" | "quit", None | Some(0))) {
        return Some("did you mean halt/0?".into());
    }
    let wanted: Vec<char> = name.to_lowercase().chars().take(MAX_NAME_CHARS + 1).collect();
    // One kanji says as much as several letters.
    let allowed = match wanted.len() {
        2 if !name.is_ascii() => 1,
        0..=2 => 0,
        3..=6 => 1,
        _ => 2,
    };
    let spelling =
        |known: &str| (known == name).then_some(0).or_else(|| Some(1 + distance(&wanted, known, allowed)?));
    let mut near = Vec::new();
    for (known, known_arity) in catalogue::callable(m, module) {
        if let Some(spelling) = spelling(&known) {
            near.push((
                spelling,
                arity.map_or(0, |arity| arity.abs_diff(known_arity)),
                label(m, module, &known, known_arity, arity),
            ));
        }
    }
    for pred in catalogue::defined_by_user(m).map(|id| &m.store[id]) {
        let (known, known_arity) = (m.atoms.text(pred.functor.name()), pred.functor.arity());
        if known == name && m.store.visible(module, pred.functor).is_none() {
            let mut owner = String::new();
            write_atom(&mut owner, m.atoms.text(pred.module));
            near.push((0, 0, format!("{owner}:{}", label(m, pred.module, known, known_arity, arity))));
        }
    }
    near.sort();
    let &(spelling, apart, _) = near.first()?;
    // Another spelling at another arity is two mistakes, so it is offered only as a last resort.
    near.retain(|candidate| candidate.0 == spelling && (spelling == 0 || candidate.1 == apart));
    let labels: Vec<String> = near.into_iter().take(MAX_SUGGESTIONS).map(|(_, _, label)| label).collect();
    let (last, others) = labels.split_last()?;
    let others = if others.is_empty() { String::new() } else { others.join(", ") + " or " };
    Some(format!("did you mean {others}{last}?"))
}

fn label(m: &Machine, module: Atom, name: &str, arity: usize, asked: Option<usize>) -> String {
    let mut text = String::new();
    write_atom(&mut text, name);
    let functor = m.atoms.get(name).map(|name| Functor::new(name, arity));
    match functor.and_then(|functor| m.store.visible(module, functor)) {
        Some(pred) if m.store[pred].nonterminal && asked.is_none_or(|asked| asked + 2 == arity) => {
            format!("{text}/{arity} (a nonterminal: see phrase/2)")
        }
        _ => format!("{text}/{arity}"),
    }
}

/// Damerau's edit distance without regard to case, if it is within `allowed`.
fn distance(a: &[char], b: &str, allowed: usize) -> Option<usize> {
    let b: Vec<char> = b.chars().flat_map(char::to_lowercase).take(MAX_NAME_CHARS + 1).collect();
    if a.len().abs_diff(b.len()) > allowed || a.len().max(b.len()) > MAX_NAME_CHARS {
        return None;
    }
    let mut rows: Vec<Vec<usize>> = vec![(0..=b.len()).collect()];
    for i in 1..=a.len() {
        let mut row = vec![i];
        for j in 1..=b.len() {
            let replaced = rows[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]);
            let is_swap = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
            let swapped = if is_swap { rows[i - 2][j - 2] + 1 } else { usize::MAX };
            row.push(replaced.min(swapped).min(rows[i - 1][j] + 1).min(row[j - 1] + 1));
        }
        rows.push(row);
    }
    Some(rows[a.len()][b.len()]).filter(|&distance| distance <= allowed)
}
