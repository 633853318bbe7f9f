//! What joins a parse to the user's program: `prefer/4` and `forbid/3` before the search, and
//! `depends/3` and `sentence/2` after it.

use super::{Japanese, parser, terms};
use crate::ja::dependency::Arc;
use crate::ja::{Sentence, Tree};
use crate::machine::Machine;
use crate::store::{Definition, End, Place, PredId};
use crate::term::{Cell, Exception, Functor, Result, atom};

/// Preferences add up to no more than this either way, so that the sum over a tree stays exact enough.
const MAX_DELTA: f64 = 1e9;

fn user_predicate(m: &mut Machine, name: &str, arity: usize) -> PredId {
    let functor = Functor::new(m.atoms.intern_pinned(name), arity);
    m.store.entry(&mut m.atoms, atom::USER, functor)
}

fn is_defined(m: &mut Machine, name: &str, arity: usize) -> bool {
    let pred = user_predicate(m, name, arity);
    let pred = &m.store[m.store.target(pred)];
    match pred.definition {
        Definition::Undefined => false,
        Definition::Clauses => pred.clauses().len() > 0,
        _ => true,
    }
}

/// The best trees under the program's rules. With no rules, no term is built.
pub(crate) fn trees(m: &mut Machine, sentence: &Sentence, count: usize) -> Result<Vec<Tree>> {
    let mut bunsetsu = Vec::new();
    if is_defined(m, "prefer", 4) || is_defined(m, "forbid", 3) {
        bunsetsu.extend(sentence.bunsetsu().map(|each| terms::bunsetsu(m, each)));
    } else if count == 1 {
        let mut tree = Tree::default();
        parser(m).best_tree(sentence, &mut tree);
        return Ok(vec![tree]);
    }
    let graph = weighted_graph(m, sentence, &bunsetsu)?;
    let trees = parser(m).trees_of(sentence, graph).take(count);
    trees.map(|tree| m.budget.check().map(|()| tree)).collect()
}

/// The tree that the first answer to `predicate(+Bunsetsu, -Arcs)` gives.
pub(crate) fn tree_by(m: &mut Machine, predicate: &str, sentence: &Sentence) -> Result<Option<Tree>> {
    let (bunsetsu, arcs) = (terms::bunsetsu_list(m, sentence), m.heap.var());
    let goal = m.compound(predicate, &[bunsetsu, arcs]);
    if !m.once(goal)? {
        return Ok(None);
    }
    let mut tree = terms::read_tree(m, arcs, sentence.chunks.len(), &[])?;
    // The goal has decided, and the model has no say.
    for link in &mut tree.links {
        link.prob = 1.0;
    }
    Ok(Some(tree))
}

/// Calls `visit` with the tree, pairs and new context of each answer to `interpret/4`, until it says to stop.
pub(crate) fn interpret(
    m: &mut Machine,
    sentence: &Sentence,
    context: Cell,
    mut visit: impl FnMut(&Machine, Tree, Cell, Cell) -> bool,
) -> Result<()> {
    let (bunsetsu, graph) = (terms::bunsetsu_list(m, sentence), parser(m).graph(sentence));
    let [same, arcs, pairs, after] = [(); 4].map(|()| m.heap.var());
    let reading = m.compound("reading", &[same, arcs, pairs]);
    let goal = m.compound("interpret", &[bunsetsu, context, reading, after]);
    each_answer(m, goal, |m| {
        Ok(visit(m, terms::read_tree(m, arcs, sentence.chunks.len(), &graph)?, pairs, after))
    })
}

/// The sentence's graph without the forbidden arcs, and with every preference added.
pub(super) fn weighted_graph(m: &mut Machine, sentence: &Sentence, bunsetsu: &[Cell]) -> Result<Vec<Arc>> {
    let graph = parser(m).graph(sentence);
    m.check_memory(3 * size_of_val(&graph[..]))?;
    let (forbids, prefers) = (is_defined(m, "forbid", 3), is_defined(m, "prefer", 4));
    if !forbids && !prefers {
        return Ok(graph);
    }
    let mut kept = Vec::with_capacity(graph.len());
    for mut arc in graph {
        let (dependent, head, label) =
            (bunsetsu[arc.dependent], bunsetsu[arc.head], terms::label(m, arc.label));
        let mut is_forbidden = false;
        if forbids {
            let goal = m.compound("forbid", &[dependent, head, label]);
            each_answer(m, goal, |_| {
                is_forbidden = true;
                Ok(false)
            })?;
        }
        if prefers && !is_forbidden {
            let delta = m.heap.var();
            let goal = m.compound("prefer", &[dependent, head, label, delta]);
            each_answer(m, goal, |m| {
                let delta = m.heap.resolve(delta);
                let number =
                    m.heap.number(delta).map(|number| number.to_f64()).filter(|value| !value.is_nan());
                let fault =
                    || Exception::expected("number", delta).because("prefer/4 must give a number as Delta");
                arc.weight = (arc.weight + number.ok_or_else(fault)?).clamp(-MAX_DELTA, MAX_DELTA);
                Ok(true)
            })?;
        }
        kept.extend((!is_forbidden).then_some(arc));
    }
    Ok(kept)
}

/// Calls `visit` on each answer until it says to stop, and undoes all bindings.
fn each_answer(
    m: &mut Machine,
    goal: Cell,
    mut visit: impl FnMut(&mut Machine) -> Result<bool>,
) -> Result<()> {
    let mut query = m.open(goal);
    loop {
        match m.next_answer(&mut query).and_then(|found| Ok(found && visit(m)?)) {
            Ok(true) => {}
            Ok(false) => {
                m.discard(query);
                return Ok(());
            }
            // The error's terms are on the query's heap, which must therefore stay.
            Err(error) => return m.commit(query).and(Err(error)),
        }
    }
}

/// Replaces the facts of `depends/3` and `sentence/2`. They are clauses, so that whatever the chart
/// has proved from one sentence is discarded with it. A program's own definition is left alone.
pub(crate) fn set_sentence(m: &mut Machine, sentence: &Sentence, tree: &Tree) {
    const FACTS: [(&str, usize); 2] = [("depends", 3), ("sentence", 2)];
    let is_free = FACTS.map(|(name, arity)| !is_defined(m, name, arity));
    let owns = *m.state::<Japanese>().owns_facts.get_or_insert(is_free);

    let bunsetsu: Vec<Cell> = sentence.bunsetsu().map(|each| terms::bunsetsu(m, each)).collect();
    let arcs = tree.links.iter().zip(&bunsetsu).filter_map(|(link, &dependent)| {
        let args = [dependent, *bunsetsu.get(link.head?)?, terms::label(m, link.label)];
        Some(m.compound("depends", &args))
    });
    let arcs: Vec<Cell> = arcs.collect();
    let place = [Cell::size(sentence.line() as usize), m.atom(sentence.text())];
    let facts = [arcs, vec![m.compound("sentence", &place)]];

    for (((name, arity), facts), _) in FACTS.into_iter().zip(facts).zip(owns).filter(|&(_, owned)| owned) {
        let pred = user_predicate(m, name, arity);
        m.make_dynamic(pred);
        let slots: Vec<u32> = m.store[pred].clauses().iter().map(|(slot, _)| slot).collect();
        slots.into_iter().for_each(|slot| m.erase(pred, slot));
        for fact in facts {
            let clause = m.heap.store(fact);
            m.add_clause(pred, clause, Place::default(), End::Back);
        }
    }
}
