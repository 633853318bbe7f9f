//! Checks the domain of `library(context)`. It is native because it needs the places of clauses.

mod faults;

use hashbrown::HashSet;

use self::faults::Fault;
use super::Family;
use crate::load::{Loader, report_at};
use crate::machine::{Builtin, Machine, State};
use crate::term::{Cell, Result};

pub(super) const FAMILIES: &[Family] = &[Family { title: "Context", builtins: BUILTINS }];

const BUILTINS: &[Builtin] = &[
    Builtin::new("$check_domain", "", "", check).effects(),
    Builtin::new("$check_domain_after_loading", "", "", |m, _| {
        let goal = m.atom("$check_domain");
        let goal = m.heap.store(goal);
        m.state::<Loader>().defer_to_outermost(goal);
        Ok(true)
    })
    .effects(),
];

#[derive(Clone, Default)]
struct Checked {
    /// The store's generation at the last check.
    generation: u64,
    /// What was wrong then, which is not said again.
    faults: HashSet<Fault>,
}

impl State for Checked {
    fn fork(&self) -> Self {
        self.clone()
    }
}

fn check(m: &mut Machine, _: &[Cell]) -> Result<bool> {
    let generation = m.store.generation();
    if std::mem::replace(&mut m.state::<Checked>().generation, generation) != generation {
        let faults = faults::find(m);
        let known = std::mem::replace(&mut m.state::<Checked>().faults, faults.iter().cloned().collect());
        for fault in faults.into_iter().filter(|fault| !known.contains(fault)) {
            let severity = fault.severity();
            report_at(m, fault.place, severity, fault.message);
        }
    }
    Ok(true)
}
