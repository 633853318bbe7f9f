//! Exports and imports. An import is a link in the importing module.

use super::messages::abbreviate;
use super::specs::indicator;
use super::{Loader, Severity, each_item, report_here};
use crate::machine::Machine;
use crate::store::Definition;
use crate::term::{Atom, Cell, Exception, Functor, Result, atom};

pub(crate) enum Imports {
    All,
    /// Each with the name that it is to have.
    Only(Vec<(Functor, Atom)>),
    Except(Vec<Functor>),
}

impl Imports {
    /// Reads `[p/1, q//2 as r]` or `except([p/1])`.
    pub(crate) fn parse(m: &mut Machine, term: Cell) -> Result<Imports> {
        let except = m.atoms.get("except").and_then(|name| m.heap.matches::<1>(term, name));
        let mut named = Vec::new();
        for item in m.heap.list(except.map_or(term, |[list]| list))? {
            match m.heap.callable(item).map(|(name, args)| (m.atoms.text(name), args)) {
                Some(("op", [_, _, _])) => {}
                Some(("as", &[original, name])) => {
                    let name = m.heap.resolve(name);
                    named.push((
                        indicator(m, original)?,
                        name.as_atom().ok_or_else(|| Exception::expected("atom", name))?,
                    ));
                }
                _ => named.push(indicator(m, item).map(|functor| (functor, functor.name()))?),
            }
        }
        Ok(if except.is_some() {
            Imports::Except(named.into_iter().map(|pair| pair.0).collect())
        } else {
            Imports::Only(named)
        })
    }
}

/// Adds predicate indicators to what a module exports, and defines any operators among them.
pub(crate) fn export(m: &mut Machine, module: Atom, items: Cell) -> Result<()> {
    each_item(m, items, |m, _, item| {
        if m.heap.callable(item).is_some_and(|(name, args)| args.len() == 3 && m.atoms.text(name) == "op") {
            return m.once(item).map(drop);
        }
        let functor = indicator(m, item)?;
        m.store.entry(&mut m.atoms, module, functor);
        m.state::<Loader>().program_mut().exports.entry(module).or_default().push(functor);
        Ok(())
    })
}

/// Makes predicates of `from` visible in `into`, and returns them under their new names.
pub(crate) fn import(m: &mut Machine, into: Atom, from: Atom, imports: &Imports) -> Result<Vec<Functor>> {
    let exports = m.state::<Loader>().program.exports.get(&from).cloned().unwrap_or_default();
    let wanted: Vec<(Functor, Atom)> = match imports {
        Imports::Only(named) => named.clone(),
        Imports::All => exports.iter().map(|&functor| (functor, functor.name())).collect(),
        Imports::Except(left) => {
            exports.iter().filter(|f| !left.contains(f)).map(|&f| (f, f.name())).collect()
        }
    };
    let is_private = |m: &Machine, functor| {
        let own = m.store.find(from, functor).map(|pred| m.store[pred].definition);
        from != atom::SYSTEM && own == Some(Definition::Clauses) && !exports.contains(&functor)
    };
    let mut imported = Vec::new();
    for (functor, name) in wanted {
        let local = Functor::new(name, functor.arity());
        imported.push(local);
        let source = match m.store.is_library(from) {
            // Our libraries are visible anyway, and give way to the user's definitions.
            true if local == functor && !m.store.is_library(into) && !is_private(m, functor) => continue,
            true => m.lookup(from, functor)?,
            false => m.store.find(from, functor),
        };
        let source = source.ok_or_else(|| Exception::existence("procedure", m.heap.indicator(functor)))?;
        let link = m.store.entry(&mut m.atoms, into, local);
        let was_imported = m.state::<Loader>().program.imported.contains(&link);
        let (severity, obstacle) = match m.store[link].definition {
            _ if m.store.target(link) == m.store.target(source) && (was_imported || link == source) => {
                continue;
            }
            Definition::Link(other) if was_imported => (
                Severity::Error,
                format!("it is already imported from {}", m.atoms.text(m.store[other].module)),
            ),
            Definition::Undefined | Definition::Link(_) => {
                m.redefine(link, Definition::Link(source));
                m.state::<Loader>().program_mut().imported.insert(link);
                continue;
            }
            _ => (Severity::Warning, format!("{} has its own definition", m.atoms.text(into))),
        };
        let name = m.indicator(source);
        report_here(m, severity, format!("{} is not imported: {obstacle}", abbreviate(m, name)));
    }
    Ok(imported)
}
