//! `Object::Message`.

use smallvec::SmallVec;

use super::object::Object;
use crate::load::g3::{self, Callee, Grammar};
use crate::machine::Machine;
use crate::term::{Cell, Exception, Functor, Result, atom};

pub(super) fn send(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let grammar = g3::grammar(m)?;
    let object = Object::expect(&m.heap, &grammar, args[0])?;
    // `Object::(Class:Message)` starts the search at that class.
    let (class, message) = m.strip_module(object.class, args[1]);
    let (name, rest) = m.heap.callable(message).ok_or_else(|| Exception::expected("callable", message))?;
    let selector = Functor::new(name, rest.len());
    if let Some(callee) = grammar.method(class, selector) {
        let mut arguments: SmallVec<[Cell; 8]> = SmallVec::from_slice(&args[..1]);
        arguments.extend_from_slice(rest);
        let goal = goal(m, callee, &arguments);
        return m.then_call(goal);
    }
    match (m.atoms.text(name), rest) {
        ("class", &[class]) => Ok(has_class(m, &grammar, object, class)),
        ("span", &[from, to]) => Ok(m.unify(from, object.from) && m.unify(to, object.to)),
        ("parts", &[parts]) => Ok(m.unify(parts, object.parts)),
        ("feature", &[feature]) => has_feature(m, object, feature),
        ("surface", &[surface]) => object.surface(m, &grammar).map(|own| m.unify(surface, own)),
        _ if grammar.knows(selector) => Ok(false),
        _ => {
            let cause = format!("no class defines it; it was sent to {}", object.describe(m, &grammar)?);
            Err(Exception::existence("method", m.heap.indicator(selector)).because(cause))
        }
    }
}

/// A call that reaches its module from any other.
pub(super) fn goal(m: &mut Machine, callee: Callee, arguments: &[Cell]) -> Cell {
    let goal = m.heap.compound(callee.name, arguments);
    m.heap.compound(atom::COLON, &[callee.module.into(), goal])
}

/// An unbound class is the object's own; a given one may be any above it.
fn has_class(m: &mut Machine, grammar: &Grammar, object: Object, class: Cell) -> bool {
    let asked = m.heap.resolve(class).as_atom().and_then(|name| grammar.classes.id(name));
    match (grammar.classes.id(object.class), asked) {
        (Some(own), Some(asked)) => grammar.classes.is_a(own, asked),
        _ => m.unify(class, object.class.into()),
    }
}

/// Leaves a choice only if several features have the name asked for.
fn has_feature(m: &mut Machine, object: Object, feature: Cell) -> Result<bool> {
    let wanted = m.heap.functor(feature);
    let mut alike: SmallVec<[Cell; 4]> = SmallVec::new();
    let mut rest = object.features;
    // A guard may ask before it has finished the list, and the bound ends the walk on a cyclic one.
    for _ in 0..m.heap.top() {
        let Some([own, tail]) = m.heap.matches(rest, atom::DOT) else { break };
        if wanted.is_none() || own.is_var() || m.heap.functor(own) == wanted {
            alike.push(own);
        }
        rest = tail;
    }
    match alike[..] {
        [] => Ok(false),
        [only] => Ok(m.unify(feature, only)),
        _ => {
            let either = |others: Option<Cell>, own| {
                let first = m.heap.compound(atom::EQUALS, &[feature, own]);
                Some(others.map_or(first, |others| m.heap.compound(atom::SEMICOLON, &[first, others])))
            };
            let goal = alike.into_iter().rev().fold(None, either);
            goal.map_or(Ok(false), |goal| m.then_call(goal))
        }
    }
}
