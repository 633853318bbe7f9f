//! `Object::Message`.

use smallvec::SmallVec;

use super::object::Object;
use crate::load::g3::{self, Grammar};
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
        let mut arguments: SmallVec<[Cell; 8]> = SmallVec::new();
        arguments.push(args[0]);
        for &argument in rest {
            arguments.push(argument);
        }
        let pred = m.store.entry(&mut m.atoms, callee.module, Functor::new(callee.name, arguments.len()));
        return m.then_enter(pred, &arguments);
    }
    match (name, rest) {
        (atom::CLASS, &[class]) => Ok(has_class(m, &grammar, object, class)),
        (atom::SPAN, &[from, to]) => Ok(m.unify(from, object.from) && m.unify(to, object.to)),
        (atom::PARTS, &[parts]) => Ok(m.unify(parts, object.parts)),
        (atom::FEATURE, &[feature]) => has_feature(m, object, feature),
        (atom::SURFACE, &[surface]) => object.surface(m, &grammar).map(|own| m.unify(surface, own)),
        _ if grammar.knows(selector) => Ok(false),
        _ => {
            let cause = format!("no class defines it; it was sent to {}", object.describe(m, &grammar)?);
            Err(Exception::existence("method", m.heap.indicator(selector)).because(cause))
        }
    }
}

/// An unbound class is the object's own; a given one may be any above it.
fn has_class(m: &mut Machine, grammar: &Grammar, object: Object, class: Cell) -> bool {
    let asked = m.heap.resolve(class).as_atom().and_then(|name| grammar.classes.id(name));
    match (grammar.classes.id(object.class), asked) {
        (Some(own), Some(asked)) => grammar.classes.is_a(own, asked),
        _ => m.unify(class, object.class.into()),
    }
}

/// Leaves a choice only if several features look like the one asked for.
fn has_feature(m: &mut Machine, object: Object, feature: Cell) -> Result<bool> {
    let mut alike: SmallVec<[Cell; 4]> = SmallVec::new();
    // A guard may ask before it has finished the list.
    let (feature, mut rest, mut steps) = (m.heap.resolve(feature), object.features, m.heap.top());
    while let Some(own) = m.next_alike(feature, &mut rest, &mut steps) {
        alike.push(own);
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
