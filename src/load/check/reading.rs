//! How loading differs when a program is only checked: declarations take effect, and nothing else does.

use hashbrown::{HashMap, HashSet};

use super::goals::{Goal, Reached, calls, search};
use crate::load::Loader;
use crate::machine::Machine;
use crate::store::Place;
use crate::term::{Atom, Cell, Result, Stored, atom};

const DECLARATIONS: &[&str] = &[
    ".",
    "abducible",
    "char_conversion",
    "chart",
    "compile",
    "consult",
    "create_prolog_flag",
    "discontiguous",
    "dynamic",
    "ensure_loaded",
    "export",
    "head_argument",
    "meta_predicate",
    "multifile",
    "no_style_check",
    "op",
    "reconsult",
    "reexport",
    "set_prolog_flag",
    "style_check",
    "table",
    "unknown",
    "use_module",
];

/// The built-ins that depend on more than their arguments, but change nothing.
const INQUIRIES: &[&str] = &[
    "absolute_file_name",
    "clause",
    "current_module",
    "current_op",
    "current_predicate",
    "current_prolog_flag",
    "exists_directory",
    "exists_file",
    "prolog_load_context",
];

pub(super) struct Directive {
    pub(super) module: Atom,
    pub(super) goal: Stored,
    pub(super) place: Place,
}

/// What a check keeps of the user's files.
#[derive(Default)]
pub(in crate::load) struct Checking {
    /// By file number.
    pub(in crate::load) texts: HashMap<u32, String>,
    pub(super) directives: Vec<Directive>,
}

enum Nature {
    Inquires,
    Declares,
    Acts,
}

fn nature(m: &mut Machine, module: Atom, goal: Cell) -> Result<Nature> {
    let term = m.heap.store(goal);
    let callees = calls(m, &term, Goal::new(module, term.root()))?;
    // `chart(Goal)` has no effects, and is no declaration.
    let asks_chart = callees.iter().any(|(goal, _)| goal.is_charted);
    let mut nature = Nature::Inquires;
    let acts = search(m, callees.into_iter().map(|(_, pred)| pred), |reached| match reached {
        Reached::Builtin(builtin) if DECLARATIONS.contains(&builtin.name) => {
            nature = Nature::Declares;
            false
        }
        Reached::Builtin(builtin) => builtin.effects && !INQUIRIES.contains(&builtin.name),
        Reached::Unknown => true,
    })?;
    Ok(if acts.is_some() || asks_chart { Nature::Acts } else { nature })
}

/// What is to be run of a directive. In a check, that is its declarations and the goals that prepare them.
pub(in crate::load) fn declarations(m: &mut Machine, module: Atom, goal: Cell, place: Place) -> Result<Cell> {
    if m.state::<Loader>().checking.is_none() || m.store.is_library(module) {
        return Ok(goal);
    }
    let directive = Directive { module, goal: m.heap.store(goal), place };
    if let Some(checking) = &mut m.state::<Loader>().checking {
        checking.directives.push(directive);
    }
    let (mut parts, mut rest) = (Vec::new(), m.body(goal)?);
    while let Some([first, next]) = m.heap.matches(rest, atom::COMMA).filter(|_| parts.len() < m.heap.top()) {
        parts.push(first);
        rest = next;
    }
    let (mut kept, mut declared, mut unknown) = (Vec::new(), 0, HashSet::new());
    for part in parts.into_iter().chain([rest]) {
        let variables = m.heap.variables(part);
        match nature(m, module, part)? {
            Nature::Acts => unknown.extend(variables),
            _ if variables.iter().any(|variable| unknown.contains(variable)) => unknown.extend(variables),
            Nature::Inquires => kept.push(part),
            Nature::Declares => {
                kept.push(part);
                declared = kept.len();
            }
        }
    }
    let kept = kept.into_iter().take(declared).rev();
    Ok(kept.reduce(|rest, part| m.heap.compound(atom::COMMA, &[part, rest])).unwrap_or(Cell::TRUE))
}

/// Runs a goal that loading cannot do without: a condition or an expansion. In a check, one that could
/// act on the world runs in a sandbox.
pub(in crate::load) fn confined<T>(
    m: &mut Machine,
    goal: Cell,
    run: impl FnOnce(&mut Machine) -> Result<T>,
) -> Result<T> {
    let sandbox = m.settings.sandbox;
    if m.state::<Loader>().checking.is_some() {
        m.settings.sandbox |= matches!(nature(m, atom::USER, goal)?, Nature::Acts);
    }
    let outcome = run(m);
    m.settings.sandbox = sandbox;
    outcome
}
