//! Loading and reloading whole files.

use std::path::Path;

use super::consult::Unit;
use super::loader::{LoadedFile, Origin};
use super::{Imports, Loader, import, library, source};
use crate::chart;
use crate::machine::Machine;
use crate::store::Definition;
use crate::stream::{Streams, USER_INPUT, io_error};
use crate::syntax::DoubleQuotes;
use crate::term::{Atom, Cell, Exception, Result, atom};

/// Libraries of other systems whose everyday predicates are built in here, or are in another library.
const BUILT_IN: &[&str] = &[
    "aggregate",
    "apply",
    "apply_macros",
    "arithmetic",
    "assoc",
    "backcomp",
    "basics",
    "between",
    "charsio",
    "codesio",
    "ctypes",
    "dcgs",
    "debug",
    "dialect",
    "edinburgh",
    "error",
    "format",
    "gensym",
    "iso_ext",
    "lambda",
    "listing",
    "lists",
    "occurs",
    "ordsets",
    "pairs",
    "pio",
    "pure_input",
    "quintus",
    "random",
    "readutil",
    "solution_sequences",
    "sort",
    "statistics",
    "strings",
    "system",
    "tabling",
    "terms",
    "time",
    "yall",
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum When {
    Always,
    NotLoaded,
}

/// Loads a file for the user. What it sets `double_quotes` to holds for later queries, but not for later files.
pub(crate) fn consult_file(m: &mut Machine, path: &Path) -> Result<()> {
    let found = if path.is_file() { None } else { source::with_extension(path) };
    let origin = Origin::of_file(found.as_deref().unwrap_or(path));
    for_user(m, |m| load_file(m, atom::USER, origin, When::Always))
}

/// Loads a text as if it were a file of this name.
pub(crate) fn consult_text(m: &mut Machine, name: &str, text: &str) -> Result<()> {
    for_user(m, |m| {
        load_text(m, atom::USER, Origin::of_text(name), text.strip_prefix('\u{feff}').unwrap_or(text))
    })
}

fn for_user(m: &mut Machine, load: impl FnOnce(&mut Machine) -> Result<Option<Atom>>) -> Result<()> {
    let before = quotes(m);
    let start = m.state::<Loader>().quotes;
    set_quotes(m, start);
    let outcome = load(m);
    if quotes(m) == start || matches!(outcome, Ok(Some(_))) {
        set_quotes(m, before);
    }
    outcome?.map_or(Ok(()), |module| import(m, atom::USER, module, &Imports::All).map(drop))
}

fn quotes(m: &Machine) -> (DoubleQuotes, bool) {
    (m.syntax.double_quotes, m.syntax.plain_backslash)
}

fn set_quotes(m: &mut Machine, quotes: (DoubleQuotes, bool)) {
    (m.syntax.double_quotes, m.syntax.plain_backslash) = quotes;
}

/// Loads one of our own libraries, with the standard syntax and no expansion of the user's.
pub(super) fn consult_library(m: &mut Machine, module: Atom, text: &str) -> Result<()> {
    let syntax = std::mem::take(&mut m.syntax);
    // No limit may leave a library half loaded.
    let budget = std::mem::take(&mut m.budget);
    m.budget.memory_bytes = usize::MAX;
    let outcome = Unit::new(module, true).load(m, Origin::of_text(m.atoms.text(module)), text);
    (m.syntax, m.budget) = (syntax, budget);
    outcome
}

/// Loads a file, `library(Name)` or `user` into a module, and returns any module that it declares.
pub(crate) fn load_spec(m: &mut Machine, into: Atom, spec: Cell, when: When) -> Result<Option<Atom>> {
    if let Some([name]) = m.atoms.get("library").and_then(|library| m.heap.matches(spec, library)) {
        let name = source::spelled_path(m, name)?.replace('/', "_");
        return match library::libraries().find(|library| library.name == name && name != "system") {
            Some(library) => library::ensure_loaded(m, library).map(Some),
            None if BUILT_IN.contains(&name.as_str()) => Ok(Some(atom::SYSTEM)),
            None => Err(Exception::existence("source_sink", spec)),
        };
    }
    let before = quotes(m);
    let outcome = if spec == atom::USER.into() {
        load_typed(m, into)
    } else {
        let origin = Origin::of_file(&source::find(m, spec)?);
        load_file(m, into, origin, when)
    };
    set_quotes(m, before);
    outcome
}

/// Loads standard input, up to its end or `end_of_file.`
fn load_typed(m: &mut Machine, into: Atom) -> Result<Option<Atom>> {
    let (mut text, room) = (String::new(), m.memory_left());
    while let Some(input) = m.state::<Streams>().input(USER_INPUT) {
        let clause =
            input.peek_clause(room.saturating_sub(text.len())).map_err(|error| io_error("read", &error))?;
        let (length, last) = (clause.len(), clause.is_empty() || clause.trim() == "end_of_file.");
        text.push_str(clause);
        input.consume(length);
        if last {
            input.reset();
            break;
        }
        m.count_inference()?;
    }
    let name = format!("user:{}", m.state::<Loader>().program.files.len() + 1);
    load_text(m, into, Origin::of_text(&name), &text)
}

fn load_file(m: &mut Machine, into: Atom, mut origin: Origin, when: When) -> Result<Option<Atom>> {
    let loader = m.state::<Loader>();
    if let Some(file) = loader.program.files.iter().find(|file| file.origins[0].path == origin.path) {
        if when == When::NotLoaded || loader.frames.iter().any(|frame| frame.path == origin.path) {
            return Ok(file.module);
        }
        origin.name = file.origins[0].name.clone();
    }
    origin.read(m)?.map_or(Ok(None), |text| load_text(m, into, origin, &text))
}

fn load_text(m: &mut Machine, into: Atom, origin: Origin, text: &str) -> Result<Option<Atom>> {
    let loaded_by = m.atoms.pin(into);
    let fresh = LoadedFile { origins: vec![origin.clone()], loaded_by, module: None, predicates: Vec::new() };
    let files = &mut m.state::<Loader>().program_mut().files;
    let index = files.iter().position(|file| file.origins[0].path == origin.path).unwrap_or(files.len());
    match files.get_mut(index) {
        Some(file) => {
            let old = std::mem::replace(file, fresh);
            unload(m, &old);
        }
        None => files.push(fresh),
    }
    let mut unit = Unit::new(into, false);
    unit.record = Some(index);
    unit.load(m, origin, text)?;
    Ok(m.state::<Loader>().program.files[index].module)
}

/// Erases the clauses and the chart's declarations that came from a file.
fn unload(m: &mut Machine, file: &LoadedFile) {
    let numbers: Vec<u32> = file.origins.iter().map(|origin| m.store.file_number(&origin.name)).collect();
    for &number in &numbers {
        chart::forget_file(m, number);
    }
    for &pred in &file.predicates {
        let own = m.store[pred].clauses().iter().filter(|(_, clause)| numbers.contains(&clause.place.file));
        let slots: Vec<u32> = own.map(|(slot, _)| slot).collect();
        let is_shared = m.store[pred].dynamic || m.state::<Loader>().program.multifile.contains(&pred);
        if !is_shared && !slots.is_empty() && slots.len() == m.store[pred].clauses().len() {
            (m.store[pred].meta, m.store[pred].nonterminal) = (None, false);
            m.redefine(pred, Definition::Undefined);
        } else {
            for slot in slots {
                m.erase(pred, slot);
            }
        }
    }
}

/// Reloads the files that have changed since they were loaded, or whose included files have.
pub(crate) fn make(m: &mut Machine) -> Result<()> {
    let program = m.state::<Loader>().program.clone();
    for file in program.files.iter().filter(|file| file.origins.iter().any(Origin::has_changed)) {
        let (before, start) = (quotes(m), m.state::<Loader>().quotes);
        set_quotes(m, start);
        let outcome = load_file(m, file.loaded_by, Origin::of_file(&file.origins[0].path), When::Always);
        set_quotes(m, before);
        if let Some(module) = outcome? {
            import(
                m,
                file.loaded_by,
                module,
                &Imports::Except(program.exports.get(&module).cloned().unwrap_or_default()),
            )?;
        }
    }
    Ok(())
}
