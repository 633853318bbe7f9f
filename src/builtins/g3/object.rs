//! Objects as terms. A candidate is the very object that applying it would add.

use crate::load::g3::{self, Grammar};
use crate::machine::Machine;
use crate::term::{Atom, Cell, Exception, Heap, Result};

/// `object(From, To, Class, Origin, Parts, Features, Serial)`, which sorts by position.
#[derive(Clone, Copy)]
pub(super) struct Object {
    pub(super) from: Cell,
    pub(super) to: Cell,
    pub(super) class: Atom,
    /// A word's surface, or the number of the rule that made it.
    pub(super) origin: Cell,
    /// `[]` for a word.
    pub(super) parts: Cell,
    pub(super) features: Cell,
    /// Counts words and candidates as they are found.
    pub(super) serial: usize,
}

impl Object {
    #[inline(always)]
    pub(super) fn read(heap: &Heap, grammar: &Grammar, term: Cell) -> Option<Object> {
        let (name, &[from, to, class, origin, parts, features, serial]) = heap.callable(term)? else {
            return None;
        };
        (name == grammar.object).then_some(Object {
            from: heap.resolve(from),
            to: heap.resolve(to),
            class: heap.resolve(class).as_atom()?,
            origin: heap.resolve(origin),
            parts: heap.resolve(parts),
            features: heap.resolve(features),
            serial: heap.resolve(serial).as_int()?.try_into().ok()?,
        })
    }

    #[inline(always)]
    pub(super) fn expect(heap: &Heap, grammar: &Grammar, term: Cell) -> Result<Object> {
        Object::read(heap, grammar, term).ok_or_else(|| Exception::expected("g3_object", term))
    }

    pub(super) fn write(self, heap: &mut Heap, grammar: &Grammar) -> Cell {
        let Object { from, to, class, origin, parts, features, serial } = self;
        heap.compound(grammar.object, &[from, to, class.into(), origin, parts, features, Cell::size(serial)])
    }

    /// The surfaces of its words, joined. Those in the gap of a remote rule are not its own.
    pub(super) fn surface(self, m: &mut Machine, grammar: &Grammar) -> Result<Cell> {
        if self.parts == Cell::NIL {
            return Ok(self.origin);
        }
        let mut text = String::new();
        self.write_surface(m, grammar, &mut text)?;
        Ok(m.atom(&text))
    }

    fn write_surface(self, m: &mut Machine, grammar: &Grammar, text: &mut String) -> Result<()> {
        let mut pending = vec![self];
        while let Some(object) = pending.pop() {
            match object.origin.as_atom() {
                Some(surface) => *text += m.atoms.text(surface),
                None if object.parts == Cell::NIL => *text += &m.quote(object.origin),
                None => {}
            }
            for part in m.heap.list(object.parts)?.into_iter().rev() {
                // Parts are older than their whole, which ends the walk on any term.
                let older = Object::read(&m.heap, grammar, part).filter(|part| part.serial < object.serial);
                pending.push(older.ok_or_else(|| Exception::expected("g3_object", part))?);
            }
            m.count_inference()?;
        }
        Ok(())
    }

    /// How a message names it: `格 彼は...読む 0-5`, with the gaps of its own rule.
    pub(super) fn describe(self, m: &mut Machine, grammar: &Grammar) -> Result<String> {
        let elements = self.rule(grammar).map_or(&[][..], |rule| &grammar.rules[rule].elements);
        let mut text = m.quote(self.class.into()) + " ";
        let parts = m.heap.list(self.parts)?.into_iter().map(|part| Object::expect(&m.heap, grammar, part));
        let parts = if self.parts == Cell::NIL { vec![self] } else { parts.collect::<Result<_>>()? };
        for (at, part) in parts.into_iter().enumerate() {
            if elements.get(at).is_some_and(|element| element.remote) {
                text += "...";
            }
            part.write_surface(m, grammar, &mut text)?;
        }
        Ok(format!("{text} {}-{}", m.quote(self.from), m.quote(self.to)))
    }

    /// None for a word.
    fn rule(self, grammar: &Grammar) -> Option<usize> {
        let rule = usize::try_from(self.origin.as_int()?).ok()?;
        (self.parts != Cell::NIL && rule < grammar.rules.len()).then_some(rule)
    }
}

/// How a message names a rule: its text and its place.
pub(super) fn describe_rule(m: &Machine, grammar: &Grammar, rule: usize) -> String {
    let place = m.store.describe(grammar.rules[rule].place).unwrap_or_default();
    format!("`{}` at {place}", grammar.rule_text(&m.atoms, rule))
}

/// `'$g3_rule'/3`: the text and the place of the rule that made an object. It fails for a word.
pub(super) fn rule(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let grammar = g3::grammar(m)?;
    let Some(rule) = Object::expect(&m.heap, &grammar, args[0])?.rule(&grammar) else { return Ok(false) };
    let place = m.store.describe(grammar.rules[rule].place).unwrap_or_default();
    let [text, place] = [grammar.rule_text(&m.atoms, rule), place].map(|text| m.atom(&text));
    Ok(m.unify(args[1], text) && m.unify(args[2], place))
}

/// `'$g3_name'/2`: how the trace and the drawings name an object.
pub(super) fn name(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let grammar = g3::grammar(m)?;
    let name = Object::expect(&m.heap, &grammar, args[0])?.describe(m, &grammar)?;
    let name = m.atom(&name);
    Ok(m.unify(args[1], name))
}
