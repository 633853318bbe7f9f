//! Graphs as lists of `arc(Dependent, Head, Label, Weight)`.

use std::collections::BTreeMap;

use super::{count, finite};
use crate::machine::Machine;
use crate::search::{Arc, Fills, Graph, Tree};
use crate::term::{Atom, Cell, Exception, Result, atom};

/// The arcs of a list: each one's term, and what it says.
pub(super) struct Arcs {
    terms: Vec<Cell>,
    arcs: Vec<Arc>,
}

impl Arcs {
    pub(super) fn read(m: &mut Machine, list: Cell) -> Result<Arcs> {
        let terms = m.heap.list(list)?;
        let names = ["arc", "case", "gap"].map(|name| m.atoms.intern(name));
        let mut cases = Vec::new();
        let arcs = terms.iter().map(|&term| read_arc(m, term, names, &mut cases)).collect::<Result<_>>()?;
        Ok(Arcs { terms, arcs })
    }

    /// `None` if some node has no arc. `exclusive` is a list of `Arc1-Arc2`.
    pub(super) fn graph(&self, m: &mut Machine, exclusive: &[Cell]) -> Result<Option<Graph>> {
        let mut by_dependent: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        for (index, arc) in self.arcs.iter().enumerate().filter(|_| !exclusive.is_empty()) {
            by_dependent.entry(arc.dependent).or_default().push(index);
        }
        let mut pairs = Vec::new();
        for &pair in exclusive {
            let sides = m.heap.matches(pair, atom::MINUS).ok_or_else(|| Exception::expected("pair", pair))?;
            let [left, right] = sides;
            let (lefts, rights) =
                (self.matching(m, left, &by_dependent)?, self.matching(m, right, &by_dependent)?);
            for a in lefts {
                m.budget.check()?;
                m.check_memory(3 * size_of_val(&pairs[..]))?;
                // Both at once, since the two patterns may share variables.
                let mut both = |b: usize| {
                    m.tentatively(|m| m.unify(left, self.terms[a]) && m.unify(right, self.terms[b]))
                };
                pairs.extend(rights.iter().filter(|&&b| both(b)).map(|&b| (a, b)));
            }
        }
        Ok(Graph::new(&self.arcs, &pairs))
    }

    /// The arcs that unify with a pattern.
    fn matching(
        &self,
        m: &mut Machine,
        pattern: Cell,
        by_dependent: &BTreeMap<usize, Vec<usize>>,
    ) -> Result<Vec<usize>> {
        let name = m.atoms.intern("arc");
        let [dependent, _, _, _] = m.heap.matches(pattern, name).ok_or_else(|| not_an_arc(pattern))?;
        let dependents = dependent.as_int().map_or(0..=usize::MAX, |only| only as usize..=only as usize);
        let candidates = by_dependent.range(dependents).flat_map(|(_, arcs)| arcs.iter().copied());
        Ok(candidates.filter(|&index| m.can_unify(pattern, self.terms[index])).collect())
    }
}

fn not_an_arc(term: Cell) -> Exception {
    Exception::expected("arc", term).because("an arc is arc(Dependent, Head, Label, Weight)")
}

/// `cases` holds the cases met so far in the standard order of terms, each with its number.
fn read_arc(
    m: &Machine,
    term: Cell,
    [arc, case, gap]: [Atom; 3],
    cases: &mut Vec<(Cell, u32)>,
) -> Result<Arc> {
    let [dependent, head, label, weight] = m.heap.matches(term, arc).ok_or_else(|| not_an_arc(term))?;
    let in_arc = |error: Exception| error.because(format!("in {}", m.quote(term)));
    let (dependent, head) = (count(m, dependent, 0).map_err(in_arc)?, count(m, head, 0).map_err(in_arc)?);
    if head <= dependent {
        return Err(
            Exception::domain("rightward_arc", term).because("a head lies to the right of its dependent")
        );
    }
    let fills = match m.heap.callable(label) {
        Some((name, &[which])) if name == case || name == gap => {
            if !m.heap.is_ground(which) {
                return Err(in_arc(Exception::instantiation()));
            }
            let found = cases.binary_search_by(|&(other, _)| m.heap.compare(&m.atoms, other, which));
            let at = found.unwrap_or_else(|at| {
                cases.insert(at, (which, cases.len() as u32));
                at
            });
            if name == case { Fills::Head(cases[at].1) } else { Fills::Dependent(cases[at].1) }
        }
        _ => Fills::Nothing,
    };
    Ok(Arc { dependent, head, fills, weight: finite(m, weight).map_err(in_arc)? })
}

/// Unifies `[Tree, Score]` with a tree of the arcs in `list`. The score is an integer if `may_be_integer`
/// and the tree's weights are all integers.
pub(super) fn unify_tree(
    m: &mut Machine,
    list: Cell,
    tree: &Tree,
    may_be_integer: bool,
    targets: [Cell; 2],
) -> Result<bool> {
    /// Above this, a float no longer holds every integer.
    const EXACT: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;
    let terms = m.heap.list(list)?;
    let chosen = || tree.arcs.iter().map(|&index| terms[index]);
    let has_integer_weight = |arc| m.heap.is_integer(m.heap.resolve(m.heap.args(arc)[3]));
    let is_integer = may_be_integer && tree.score.abs() < EXACT && chosen().all(has_integer_weight);
    let score = if is_integer { m.heap.integer(tree.score as i64) } else { m.heap.float(tree.score) };
    let arcs = m.heap.list_of(chosen());
    Ok(m.unify(targets[0], arcs) && m.unify(targets[1], score))
}
