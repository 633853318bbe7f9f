//! Colours for queries and answers, and matching brackets.

use super::tokens::{Kind, scan};
use crate::colour::{self, Colour};

pub fn answer(text: &str) -> String {
    if colour::suits_output() { paint(text, None) } else { text.to_owned() }
}

/// The text in colour, with the bracket at or before the cursor and its partner marked.
pub fn paint(text: &str, cursor: Option<usize>) -> String {
    let (pairs, strays) = brackets(text);
    let pair_at = |at: usize| pairs.iter().find(|pair| pair.contains(&at));
    let marked = cursor.and_then(|at| pair_at(at).or_else(|| pair_at(at.checked_sub(1)?)));
    let painted = scan(text).map(|(kind, range)| {
        let colour = match kind {
            Kind::Variable => Colour::Variable,
            Kind::Number => Colour::Number,
            Kind::Quoted { .. } => Colour::Quoted,
            Kind::Comment => Colour::Faint,
            Kind::Bracket if marked.is_some_and(|pair| pair.contains(&range.start)) => Colour::Matched,
            Kind::Bracket if strays.binary_search(&range.start).is_ok() => Colour::Error,
            _ => return text[range].to_owned(),
        };
        colour.paint(&text[range])
    });
    painted.collect()
}

/// Where the pairs of brackets are, and the closing ones that close nothing.
fn brackets(text: &str) -> (Vec<[usize; 2]>, Vec<usize>) {
    let (mut pairs, mut strays, mut open) = (Vec::new(), Vec::new(), Vec::new());
    for (_, range) in scan(text).filter(|&(kind, _)| kind == Kind::Bracket) {
        match (open.last(), &text[range.clone()]) {
            (_, bracket @ ("(" | "[" | "{")) => open.push((range.start, bracket)),
            (Some(&(at, "(")), ")") | (Some(&(at, "[")), "]") | (Some(&(at, "{")), "}") => {
                pairs.push([at, range.start]);
                open.pop();
            }
            _ => strays.push(range.start),
        }
    }
    (pairs, strays)
}
