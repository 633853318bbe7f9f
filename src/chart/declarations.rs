//! What a program has declared about its predicates for the chart.

use std::sync::Arc;

use hashbrown::HashMap;

use super::Cost;
use crate::machine::{Machine, State};
use crate::store::{Place, PredId};
use crate::term::{AtomMarks, Stored};

/// How a table combines the values of one argument, among answers that agree on the indexed ones.
#[derive(Clone, PartialEq)]
pub(crate) enum Mode {
    Index,
    First,
    Last,
    Min,
    Max,
    /// By `call(Goal, Old, New, Joined)`.
    Join(Stored),
}

#[derive(Clone, Default, PartialEq)]
pub(crate) enum Prover {
    #[default]
    Undeclared,
    Chart,
    /// With a mode for each argument, or none at all.
    Table(Arc<[Mode]>),
}

#[derive(Clone, PartialEq)]
pub(crate) struct Abducible {
    pub(crate) pattern: Stored,
    pub(crate) cost: Cost,
    pub(crate) place: Place,
}

#[derive(Clone, Default)]
pub(crate) struct Declared {
    pub(crate) prover: Prover,
    /// Counted from 0.
    pub(crate) head_argument: Option<usize>,
    pub(crate) abducibles: Vec<Abducible>,
    /// The file that declared the prover or the head argument.
    pub(crate) file: u32,
}

#[derive(Clone, Default)]
pub(super) struct Declarations(Arc<HashMap<PredId, Declared>>);

impl State for Declarations {
    fn fork(&self) -> Self {
        self.clone()
    }

    fn mark_atoms(&self, marks: &mut AtomMarks) {
        for declared in self.0.values() {
            declared.abducibles.iter().for_each(|abducible| marks.cells(abducible.pattern.cells()));
            if let Prover::Table(modes) = &declared.prover {
                for mode in modes.iter() {
                    if let Mode::Join(goal) = mode {
                        marks.cells(goal.cells());
                    }
                }
            }
        }
    }
}

pub(crate) fn declared(m: &mut Machine, pred: PredId) -> Option<&Declared> {
    m.state::<Declarations>().0.get(&pred)
}

/// Changes what is declared of a predicate. It then exists, even with no clauses.
pub(crate) fn declare(m: &mut Machine, pred: PredId, change: impl FnOnce(&mut Declared)) {
    change(Arc::make_mut(&mut m.state::<Declarations>().0).entry(pred).or_default());
    m.store[pred].definition = crate::store::Definition::Clauses;
    m.redeclared(pred);
    super::world::note_redeclaration(m);
}

/// Drops what a file declared, before it is loaded again.
pub(crate) fn forget_file(m: &mut Machine, file: u32) {
    let from_file = |declared: &Declared| {
        declared.file == file || declared.abducibles.iter().any(|a| a.place.file == file)
    };
    let preds: Vec<PredId> =
        m.state::<Declarations>().0.iter().filter(|(_, d)| from_file(d)).map(|(&pred, _)| pred).collect();
    for pred in preds {
        declare(m, pred, |declared| {
            declared.abducibles.retain(|abducible| abducible.place.file != file);
            if declared.file == file {
                (declared.prover, declared.head_argument, declared.file) = (Prover::Undeclared, None, 0);
            }
        });
    }
}
