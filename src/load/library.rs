//! The libraries and grammars in `kb/`, which are embedded in the crate. A library loads on first use.

use std::path::Path;

use super::consult_library;
use crate::machine::Machine;
use crate::store::{Definition, PredId};
use crate::term::{Atom, Functor, Result, atom};

pub(crate) struct Library {
    /// Also the name of its module.
    pub(crate) name: &'static str,
    pub(crate) text: &'static str,
}

// `LIBRARIES`, and `EXPORTS` as sorted names, arities and library numbers.
include!(concat!(env!("OUT_DIR"), "/libraries.rs"));

static SYSTEM: Library = Library { name: "system", text: include_str!("../../kb/system.pl") };

macro_rules! with_texts {
    ($($path:literal),*) => { &[$(($path, include_str!(concat!("../../", $path)))),*] };
}

static GRAMMARS: &[(&str, &str)] = with_texts![
    "kb/g3/japanese.g3",
    "kb/g3/japanese_bunsetsu.g3",
    "kb/g3/japanese_preferences.g3",
    "kb/g3/japanese_statistical.g3"
];

/// The text of one of our grammars, for a path that names it where there is no such file.
pub(super) fn grammar(path: &Path) -> Option<&'static str> {
    GRAMMARS.iter().find(|(own, _)| Path::new(own) == path && !path.exists()).map(|&(_, text)| text)
}

/// The predicates of the ISO core that are written in Prolog.
const CORE: &[(&str, usize)] =
    &[("catch", 3), ("\\+", 1), ("once", 1), ("repeat", 0), ("bagof", 3), ("setof", 3)];

/// Loads what a new machine needs before it can run.
pub(crate) fn boot(m: &mut Machine) -> Result<()> {
    consult_library(m, atom::SYSTEM, SYSTEM.text)?;
    for &(name, arity) in CORE {
        let functor = Functor::new(m.atoms.intern(name), arity);
        let pred = m.store.entry(&mut m.atoms, atom::SYSTEM, functor);
        m.store[pred].core = true;
    }
    Ok(())
}

pub(crate) fn libraries() -> impl Iterator<Item = &'static Library> {
    [&SYSTEM].into_iter().chain(LIBRARIES)
}

/// The name and arity of everything that loads on first use, with its library.
pub(crate) fn exports() -> impl Iterator<Item = (&'static str, usize, &'static Library)> {
    EXPORTS.iter().map(|&(name, arity, library)| (name, arity, &LIBRARIES[library]))
}

/// Loads a library unless it is loaded, and returns its module. That is named `library(Name)`, so
/// that a module of the user's may have any plain name.
pub(crate) fn ensure_loaded(m: &mut Machine, library: &Library) -> Result<Atom> {
    let module = m.atoms.intern_pinned(&format!("library({})", library.name));
    if !m.store.is_library(module) {
        m.store.declare_library(module);
        consult_library(m, module, library.text)?;
    }
    Ok(module)
}

pub(crate) fn autoload(m: &mut Machine, functor: Functor) -> Result<Option<PredId>> {
    let wanted = (m.atoms.text(functor.name()), functor.arity());
    let Ok(at) = EXPORTS.binary_search_by(|&(name, arity, _)| (name, arity).cmp(&wanted)) else {
        return Ok(None);
    };
    let module = ensure_loaded(m, &LIBRARIES[EXPORTS[at].2])?;
    Ok(m.store.find(module, functor).filter(|&pred| m.store[pred].definition != Definition::Undefined))
}
