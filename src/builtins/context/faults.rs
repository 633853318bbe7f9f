//! Cycles in a domain's hierarchies, facts about names that nothing declares, and facts that no text can match.

use hashbrown::{HashMap, HashSet};

use crate::load::Severity;
use crate::machine::Machine;
use crate::store::{Clause, Place};
use crate::term::{Atom, Functor, atom};

/// How many names of a long cycle are shown.
const SHOWN: usize = 8;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Fault {
    pub(super) place: Place,
    pub(super) message: String,
    is_cycle: bool,
}

impl Fault {
    fn warning(place: Place, message: String) -> Self {
        Self { place, message, is_cycle: false }
    }

    pub(super) fn severity(&self) -> Severity {
        if self.is_cycle { Severity::Error } else { Severity::Warning }
    }
}

/// The user's facts of one predicate whose arguments are all atoms.
struct Facts<const N: usize> {
    rows: Vec<([Atom; N], Place)>,
    /// Whether there is no other clause, so that the rows are all that holds.
    is_complete: bool,
}

impl<const N: usize> Facts<N> {
    fn read(m: &Machine, name: &str) -> Self {
        let mut facts = Facts { rows: Vec::new(), is_complete: true };
        for clause in clauses(m, name, N) {
            let names: Vec<Atom> = clause.head_args().iter().filter_map(|arg| arg.as_atom()).collect();
            match names.try_into() {
                Ok(names) if !clause.is_rule() => facts.rows.push((names, clause.place)),
                _ => facts.is_complete = false,
            }
        }
        facts
    }

    fn column(&self, index: usize) -> impl Iterator<Item = (Atom, Place)> {
        self.rows.iter().map(move |(names, place)| (names[index], *place))
    }
}

fn clauses<'m>(m: &'m Machine, name: &str, arity: usize) -> impl Iterator<Item = &'m Clause> + use<'m> {
    let pred = m.atoms.get(name).and_then(|name| m.store.visible(atom::USER, Functor::new(name, arity)));
    pred.into_iter().flat_map(|pred| m.store[pred].clauses().iter()).map(|(_, clause)| -> &Clause { clause })
}

pub(super) fn find(m: &Machine) -> Vec<Fault> {
    let [sense, isa, part_of, marks] =
        ["sense", "isa", "part_of", "marks"].map(|name| Facts::<2>::read(m, name));
    let attribute = Facts::<3>::read(m, "attribute");
    let mut faults = cycles(m, "isa", &isa);
    faults.extend(cycles(m, "part_of", &part_of));
    faults.extend(unmatchable(m, &marks));

    let in_hierarchy = || isa.column(0).chain(isa.column(1));
    if sense.is_complete && isa.is_complete {
        let used =
            attribute.column(0).chain(attribute.column(2)).chain(part_of.column(0)).chain(part_of.column(1));
        let declared = sense.column(1).chain(in_hierarchy());
        faults.extend(undeclared(m, used, declared, "concept", "sense/2 or isa/2"));
    }
    if attribute.is_complete && isa.is_complete {
        let declared = attribute.column(1).chain(in_hierarchy());
        faults.extend(undeclared(m, marks.column(0), declared, "attribute", "attribute/3 or isa/2"));
    }
    faults.sort_by_key(|fault| fault.place);
    faults
}

/// Lemmas that are not atoms, such as `"駅"`, and particles written as case labels, such as `ni`.
fn unmatchable(m: &Machine, marks: &Facts<2>) -> Vec<Fault> {
    let lemmas = clauses(m, "sense", 2)
        .filter(|clause| !clause.is_rule() && clause.head_args()[0].as_atom().is_none())
        .map(|clause| Fault::warning(clause.place, "a lemma must be an atom, such as 駅 or '7000円'".into()));
    let particles =
        marks.column(1).filter(|&(name, _)| m.atoms.text(name).is_ascii()).map(|(name, place)| {
            Fault::warning(place, format!("the particle {} must be written in kana", m.atoms.text(name)))
        });
    lemmas.chain(particles).collect()
}

/// One fault for each undeclared name, at a fact that uses it.
fn undeclared(
    m: &Machine,
    used: impl Iterator<Item = (Atom, Place)>,
    declared: impl Iterator<Item = (Atom, Place)>,
    kind: &str,
    declarers: &str,
) -> Vec<Fault> {
    let mut seen: HashSet<Atom> = declared.map(|(name, _)| name).collect();
    let fault = |(name, place)| {
        let message = format!("the {kind} {} is undeclared: no {declarers} names it", m.atoms.text(name));
        Fault::warning(place, message)
    };
    used.filter(|&(name, _)| seen.insert(name)).map(fault).collect()
}

/// The facts that close a cycle, by a depth-first walk upwards.
fn cycles(m: &Machine, relation: &str, facts: &Facts<2>) -> Vec<Fault> {
    let mut unwalked: HashMap<Atom, Vec<(Atom, Place)>> = HashMap::new();
    for &([lower, upper], place) in facts.rows.iter().rev() {
        unwalked.entry(lower).or_default().push((upper, place));
    }
    let mut faults = Vec::new();
    for (start, _) in facts.column(0) {
        let (mut path, mut depths) = (vec![start], HashMap::<Atom, usize>::from_iter([(start, 0)]));
        while let Some(&lower) = path.last() {
            let Some((upper, place)) = unwalked.get_mut(&lower).and_then(Vec::pop) else {
                depths.remove(&lower);
                path.pop();
                continue;
            };
            if let Some(&depth) = depths.get(&upper) {
                let cycle = &path[depth..];
                let mut names: Vec<&str> = cycle.iter().take(SHOWN).map(|&name| m.atoms.text(name)).collect();
                names.extend((cycle.len() > SHOWN).then_some("..."));
                let message = format!("{relation}/2 has a cycle: {} -> {}", names.join(" -> "), names[0]);
                faults.push(Fault { place, message, is_cycle: true });
            } else {
                depths.insert(upper, path.len());
                path.push(upper);
            }
        }
    }
    faults
}
