//! The hierarchy of classes.

use std::sync::OnceLock;

use hashbrown::{HashMap, HashSet};

use super::graph;
use super::source::{Mention, Problem};
use crate::term::{Atom, Atoms};

/// The number of a class that the grammar names.
pub(crate) type ClassId = usize;

#[derive(Default)]
pub(crate) struct Classes {
    ids: HashMap<Atom, ClassId>,
    names: Vec<Atom>,
    parents: Vec<Vec<ClassId>>,
    /// Worked out on demand: all of them together would be quadratic in the hierarchy's depth.
    lineages: Vec<OnceLock<Vec<ClassId>>>,
}

impl Classes {
    pub(super) fn new(atoms: &Atoms, subclasses: &[(Mention, Atom)]) -> Result<Classes, Problem> {
        let mut classes = Classes::default();
        let mut declared = HashMap::new();
        for (number, &(sub, parent)) in subclasses.iter().enumerate() {
            let edge = (classes.intern(sub.name), classes.intern(parent));
            if declared.insert(edge, number).is_none() {
                classes.parents[edge.0].push(edge.1);
            }
        }
        let Err(cycle) = graph::sort(&classes.parents) else { return Ok(classes) };
        let latest = graph::edges(&cycle).map(|edge| declared[&edge]).max().unwrap_or_default();
        let name = |class: ClassId| atoms.text(classes.names[class]);
        let steps = graph::edges(&cycle).map(|(sub, parent)| format!("{} is a {}", name(sub), name(parent)));
        let message = format!("cyclic class hierarchy: {}", graph::list(steps));
        Err(Problem { place: subclasses[latest].0.place, message })
    }

    pub(super) fn intern(&mut self, name: Atom) -> ClassId {
        *self.ids.entry(name).or_insert_with(|| {
            self.names.push(name);
            self.parents.push(Vec::new());
            self.lineages.push(OnceLock::new());
            self.names.len() - 1
        })
    }

    pub(super) fn len(&self) -> usize {
        self.names.len()
    }

    pub(crate) fn id(&self, name: Atom) -> Option<ClassId> {
        self.ids.get(&name).copied()
    }

    pub(crate) fn name(&self, class: ClassId) -> Atom {
        self.names[class]
    }

    /// A class and all those above it: each before its own superclasses, and else as they were declared.
    pub(crate) fn lineage(&self, class: ClassId) -> &[ClassId] {
        self.lineages[class].get_or_init(|| {
            let (mut lineage, mut seen) = (Vec::new(), HashSet::new());
            let mut path = vec![(class, self.parents[class].iter())];
            while let Some((class, rest)) = path.last_mut() {
                match rest.rfind(|&&parent| seen.insert(parent)) {
                    Some(&parent) => path.push((parent, self.parents[parent].iter())),
                    None => {
                        lineage.push(*class);
                        path.pop();
                    }
                }
            }
            lineage.reverse();
            lineage
        })
    }

    pub(crate) fn is_a(&self, class: ClassId, ancestor: ClassId) -> bool {
        class == ancestor || self.lineage(class).contains(&ancestor)
    }
}
