//! From the place of a stored clause back to its text.

use hashbrown::HashMap;

use super::Finding;
use crate::load::Diagnostic;
use crate::load::diagnostic::Site;
use crate::machine::Machine;
use crate::store::Place;
use crate::syntax::{Lexer, Position, Token};

/// Says where a clause is, in a message about another place.
pub(super) fn nearby(m: &Machine, place: Place, here: Place) -> String {
    match m.store.describe(place).filter(|_| place.file != here.file) {
        Some(elsewhere) => format!("at {elsewhere}"),
        None => format!("on line {}", place.line),
    }
}

/// `texts` are by file number. What lies in no such file was loaded before the check, and is left out.
pub(super) fn locate(
    m: &Machine,
    texts: &HashMap<u32, String>,
    mut findings: Vec<Finding>,
) -> Vec<Diagnostic> {
    findings.sort_by_key(|finding| finding.place);
    let (mut file, mut start) = (0, Position::START);
    let located = findings.into_iter().filter_map(|Finding { place, goal, severity, message }| {
        let (text, name) = (texts.get(&place.file)?, m.store.file_name(place)?);
        if std::mem::replace(&mut file, place.file) != file {
            start = Position::START;
        }
        while (start.line, start.column) < (place.line as usize, place.column as usize) {
            start.advance(text, start.byte_offset + text[start.byte_offset..].chars().next()?.len_utf8());
        }
        let clause = &text[start.byte_offset..];
        let offset = goal.and_then(|goal| find_goal(clause, m.atoms.text(goal.name()), goal.arity()));
        let mut at = start;
        at.advance(text, start.byte_offset + offset.unwrap_or(0));
        Some(Diagnostic::new(severity, Site::new(&name.into(), text, at), message))
    });
    located.collect()
}

/// Where the first clause of a text calls a predicate. Terms keep no places, so this goes by its tokens: it
/// takes the use of the name whose arguments fit best, and of those the outermost.
fn find_goal(text: &str, name: &str, arity: usize) -> Option<usize> {
    struct Use {
        start: usize,
        depth: usize,
        arguments: usize,
    }
    let (mut lexer, mut uses, mut in_body) = (Lexer::new(text), Vec::<Use>::new(), false);
    // For each open bracket, the use whose arguments it holds.
    let (mut open, mut opening) = (Vec::<Option<usize>>::new(), None);
    while lexer.advance().is_ok() {
        match lexer.token {
            Token::End | Token::EndOfText => break,
            Token::Name | Token::Functor if !in_body => {
                in_body = matches!(lexer.text(), ":-" | "-->" | "?-" | "->")
            }
            Token::Name | Token::Functor if lexer.text() == name => {
                opening = (lexer.token == Token::Functor).then_some(uses.len());
                uses.push(Use { start: lexer.start, depth: open.len(), arguments: opening.iter().len() });
            }
            Token::Punct(b'(' | b'[' | b'{') => open.push(opening.take()),
            Token::Punct(b')' | b']' | b'}') => drop(open.pop()),
            Token::Punct(b',') => open.last().into_iter().flatten().for_each(|&at| uses[at].arguments += 1),
            _ => {}
        }
    }
    // A grammar rule or a closure leaves arguments out.
    let misfit = |found: &Use| arity.checked_sub(found.arguments).unwrap_or(usize::MAX);
    uses.iter().min_by_key(|found| (misfit(found), found.depth)).map(|found| found.start)
}
