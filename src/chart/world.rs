//! What charts share: interned terms, the compiled program and finished tables; and discarding them
//! when the clauses change.

use std::sync::Arc;

use hashbrown::HashMap;

use super::graph::BitSet;
use super::program::{Kind, NodeId, Program};
use super::terms::{Bank, Frozen, Term, Unifier};
use crate::machine::{Machine, State};
use crate::store::{Definition, PredId};
use crate::term::{AtomMarks, Functor, Result, Stored};

/// How much garbage the bank may hold besides its share in proportion to what is kept.
const SLACK_BYTES: usize = 4 << 20;

#[derive(Default)]
pub(crate) struct World {
    pub(crate) bank: Bank,
    pub(crate) program: Program,
    pub(crate) unifier: Unifier,
    tables: Vec<Tables>,
    /// Counts the times that tables were discarded.
    pub(super) clock: u64,
    /// The store's generation when the tables of volatile predicates were last known to be good.
    generation: u64,
    table_bytes: usize,
    /// The goals that the machine is proving for charts, outermost first, with who asked.
    pub(super) suspended: Vec<(Term, NodeId)>,
    pub(super) suspended_at: HashMap<Term, usize>,
    id: u64,
    sessions: usize,
    /// The rules have changed, so no new chart starts here.
    outdated: bool,
}

/// The finished tables of one predicate, by call.
#[derive(Default)]
struct Tables {
    by_call: HashMap<Term, Arc<[Frozen]>>,
    discarded_at: u64,
    bytes: usize,
    /// The part of the bank that is worth keeping for them.
    bank_bytes: usize,
}

impl World {
    #[inline]
    pub(super) fn table(&self, node: NodeId, call: Term) -> Option<&Arc<[Frozen]>> {
        self.tables.get(node as usize)?.by_call.get(&call)
    }

    #[inline]
    pub(super) fn has_tables(&self, node: NodeId) -> bool {
        self.tables.get(node as usize).is_some_and(|tables| !tables.by_call.is_empty())
    }

    fn tables_of(&mut self, node: NodeId) -> &mut Tables {
        if self.tables.len() <= node as usize {
            self.tables.resize_with(self.program.nodes.len(), Tables::default);
        }
        &mut self.tables[node as usize]
    }

    /// Keeps the answers of a chart that started at `since`, unless they are out of date already.
    pub(super) fn publish(&mut self, node: NodeId, call: Term, answers: Arc<[Frozen]>, since: u64) {
        let tables = self.tables_of(node);
        if tables.discarded_at <= since {
            let bytes = size_of_val(&*answers) + 64;
            tables.by_call.insert(call, answers);
            tables.bytes += bytes;
            self.table_bytes += bytes;
        }
    }

    /// Notes that this much of the bank serves a predicate's declared tables, and is no garbage.
    pub(super) fn retain_bank(&mut self, node: NodeId, bytes: usize) {
        let tables = self.tables_of(node);
        tables.bank_bytes += if tables.by_call.is_empty() { 0 } else { bytes };
    }

    /// Discards the tables of these predicates and of all that call them.
    fn discard(&mut self, nodes: impl IntoIterator<Item = NodeId>) {
        self.clock += 1;
        let stale = BitSet::closure(nodes, |node| self.program.node(node).callers.iter().copied());
        for node in stale.iter() {
            let fresh = Tables { discarded_at: self.clock, ..Tables::default() };
            self.table_bytes -= std::mem::replace(self.tables_of(node), fresh).bytes;
        }
    }

    pub(crate) fn bytes(&self) -> usize {
        self.bank.bytes() + self.program.bytes() + self.table_bytes
    }

    fn is_mostly_garbage(&self, limit: usize) -> bool {
        let slack = SLACK_BYTES.min(limit / 16) + 4 * self.program.bytes();
        self.bytes() > slack
            && self.bytes() > slack + 2 * self.tables.iter().map(|t| t.bank_bytes).sum::<usize>()
    }

    fn apply(&mut self, m: &Machine, changes: Changes) {
        self.outdated |= changes.declarations;
        let mut stale = Vec::new();
        for (pred, rule_added) in changes.preds {
            let Some(node) = self.program.known(pred) else { continue };
            let own = &m.store[pred];
            let keeps_its_kind = match self.program.node(node).kind {
                Kind::Facts => own.clauses().has_only_ground_facts(),
                Kind::Machine => !rule_added,
                Kind::Rules | Kind::Undefined => false,
            };
            self.outdated |= !keeps_its_kind || own.definition != Definition::Clauses;
            stale.push(node);
        }
        if std::mem::replace(&mut self.generation, m.store.generation()) != self.generation {
            stale.extend(self.program.volatile.iter().copied());
        }
        if !stale.is_empty() && !self.outdated {
            self.discard(stale);
        }
    }
}

/// The current world is the last. The others last while charts in them are open.
#[derive(Default)]
struct Worlds {
    all: Vec<World>,
    made: u64,
}

impl State for Worlds {
    fn fork(&self) -> Self {
        Worlds::default()
    }

    fn bytes(&self) -> usize {
        self.all.iter().map(World::bytes).sum()
    }

    fn mark_atoms(&self, marks: &mut AtomMarks) {
        for world in &self.all {
            world.bank.mark_atoms(marks);
            world.program.mark_atoms(marks);
        }
    }
}

/// What has changed since a chart last started. It stands apart from the worlds, which may be lent out.
#[derive(Default)]
struct Changes {
    /// With whether a rule was added.
    preds: HashMap<PredId, bool>,
    declarations: bool,
}

impl State for Changes {
    fn fork(&self) -> Self {
        Changes::default()
    }
}

/// The machine's hook for a change to a watched predicate.
pub(crate) fn changed(m: &mut Machine, pred: PredId, added: Option<&Stored>) {
    let is_rule = added.is_some_and(|clause| clause.functor(clause.root()) == Some(Functor::CLAUSE));
    *m.state::<Changes>().preds.entry(pred).or_default() |= is_rule;
    super::automatic::changed(m, pred, added);
}

pub(crate) fn abolish_tables(m: &mut Machine) {
    m.with_state(|_, worlds: &mut Worlds| {
        if let Some(world) = worlds.all.last_mut() {
            world.discard(0..world.program.nodes.len() as NodeId);
        }
    });
    tidy(m);
}

pub(super) fn note_redeclaration(m: &mut Machine) {
    m.state::<Changes>().declarations = true;
}

/// A claim on a world, which keeps it until [`WorldId::leave`].
#[derive(Clone, Copy)]
pub(super) struct WorldId(u64);

impl WorldId {
    /// The world that reflects the current clauses.
    pub(super) fn enter(m: &mut Machine) -> WorldId {
        let changes = std::mem::take(m.state::<Changes>());
        m.with_state(|m, worlds: &mut Worlds| {
            if let Some(world) = worlds.all.last_mut() {
                world.apply(m, changes);
            }
            if worlds.all.last().is_none_or(|world| world.outdated) {
                worlds.all.retain(|world| world.sessions > 0);
                worlds.made += 1;
                worlds.all.push(World {
                    id: worlds.made,
                    generation: m.store.generation(),
                    ..World::default()
                });
            }
            let last = worlds.all.len() - 1;
            let world = &mut worlds.all[last];
            world.sessions += 1;
            WorldId(world.id)
        })
    }

    pub(super) fn with<T>(self, m: &mut Machine, work: impl FnOnce(&mut Machine, &mut World) -> T) -> T {
        m.with_state(|m, worlds: &mut Worlds| {
            let at = worlds.all.partition_point(|world| world.id < self.0);
            work(m, &mut worlds.all[at])
        })
    }

    pub(super) fn leave(self, m: &mut Machine) {
        self.with(m, |_, world| world.sessions -= 1);
        tidy(m);
    }
}

/// Drops the newest worlds if nobody needs them. The bank has no collector: it is built anew.
fn tidy(m: &mut Machine) {
    let limit = m.budget.memory_bytes;
    let worlds = &mut m.state::<Worlds>().all;
    while worlds
        .pop_if(|world| world.sessions == 0 && (world.outdated || world.is_mostly_garbage(limit)))
        .is_some()
    {}
}

/// Shows how the chart has analysed a predicate, and all that it reaches.
pub(crate) fn with_program<T>(
    m: &mut Machine,
    pred: PredId,
    look: impl FnOnce(&World, NodeId) -> T,
) -> Result<T> {
    let id = WorldId::enter(m);
    let outcome = id.with(m, |m, world| world.ensure(m, pred).map(|node| look(world, node)));
    id.leave(m);
    outcome
}

impl World {
    pub(crate) fn ensure(&mut self, m: &mut Machine, pred: PredId) -> Result<NodeId> {
        self.program.ensure(m, &mut self.bank, pred)
    }
}
