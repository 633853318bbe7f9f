//! The tables that a parse runs from.

use std::fmt::Write;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

use hashbrown::HashMap;

use super::classes::{ClassId, Classes};
use super::source::{self, Callee, Element, Problem, SetMethod, Source};
use super::stages::stages;
use crate::store::Place;
use crate::syntax::write_atom;
use crate::term::{Atom, Atoms, Functor, atom};

/// What every object answers.
pub(super) const STANDARD_MESSAGES: [Atom; 5] =
    [atom::CLASS, atom::SURFACE, atom::SPAN, atom::PARTS, atom::FEATURE];

pub(crate) struct Rule {
    pub(crate) class: ClassId,
    pub(crate) elements: Vec<Element<ClassId>>,
    pub(crate) guard: Option<Callee>,
    pub(crate) has_features: bool,
    pub(crate) is_remote: bool,
    /// The innermost set that holds it.
    pub(crate) set: usize,
    pub(crate) place: Place,
}

pub(crate) struct Set {
    pub(crate) name: Option<Atom>,
    /// Its own rules and those of its inner sets.
    pub(crate) rules: Range<usize>,
    /// When its own rules may apply.
    pub(crate) stages: Range<usize>,
}

/// An outermost set with all its inner sets, whose candidates are found together.
pub(crate) struct Group {
    pub(crate) sets: Range<usize>,
    pub(crate) methods: Range<usize>,
}

/// What an object of some class takes part in.
#[derive(Default)]
pub(crate) struct Uses {
    /// The rules, in order, each with the element that it matches.
    pub(crate) elements: Vec<(usize, usize)>,
    /// The classes of it that a remote rule looks for.
    pub(crate) sought: Vec<ClassId>,
}

pub(crate) struct Grammar {
    pub(crate) version: usize,
    pub(crate) classes: Classes,
    pub(crate) rules: Vec<Rule>,
    pub(crate) sets: Vec<Set>,
    pub(crate) groups: Vec<Group>,
    /// Outer sets' before inner sets'.
    pub(crate) set_methods: Vec<SetMethod>,
    pub(crate) stage_count: usize,
    /// A longer chain of rules with one element has gone round a cycle.
    pub(crate) unary_rule_count: usize,
    /// The names of the terms that are objects, and that hold a parse in progress.
    pub(crate) object: Atom,
    pub(crate) workspace: Atom,
    /// For each message, who answers it. None stands for every class.
    class_methods: HashMap<Functor, HashMap<Option<ClassId>, Callee>>,
    /// Whether any of those is named as a standard message is.
    replaces_standard: bool,
    /// The elements that name each class.
    mentions: Vec<Vec<(usize, usize)>>,
    uses: Vec<OnceLock<Uses>>,
}

impl Grammar {
    pub(super) fn link(
        atoms: &mut Atoms,
        sources: &[Arc<Source>],
        version: usize,
    ) -> Result<Grammar, Vec<Problem>> {
        let all = concatenate(sources);
        let (mut classes, stages) =
            match (Classes::new(atoms, &all.subclasses), stages(atoms, &all.sets, &all.orders)) {
                (Ok(classes), Ok(stages)) => (classes, stages),
                (classes, stages) => {
                    return Err(classes
                        .err()
                        .into_iter()
                        .chain(stages.err().into_iter().flatten())
                        .collect());
                }
            };
        let rules: Vec<Rule> = all.rules.iter().map(|rule| Rule::new(rule, &mut classes)).collect();
        let mut class_methods: HashMap<Functor, HashMap<_, _>> = HashMap::new();
        for method in &all.class_methods {
            let class = method.class.map(|name| classes.intern(name));
            class_methods.entry(method.message).or_default().insert(class, method.callee);
        }
        let mut mentions = vec![Vec::new(); classes.len()];
        for (number, rule) in rules.iter().enumerate() {
            for (at, element) in rule.elements.iter().enumerate() {
                mentions[element.class].push((number, at));
            }
        }
        let set = |(set, stages): (&source::Set, _)| Set { name: set.name, rules: set.rules.clone(), stages };
        Ok(Grammar {
            version,
            stage_count: stages.iter().map(|stages| stages.start + 1).max().unwrap_or(0),
            unary_rule_count: rules.iter().filter(|rule| rule.elements.len() == 1).count(),
            sets: all.sets.iter().zip(stages).map(set).collect(),
            groups: groups(&all),
            set_methods: all.set_methods,
            object: atoms.intern_pinned("object"),
            workspace: atoms.intern_pinned("$g3"),
            uses: (0..classes.len()).map(|_| OnceLock::new()).collect(),
            replaces_standard: class_methods
                .keys()
                .any(|message| STANDARD_MESSAGES.contains(&message.name())),
            classes,
            rules,
            class_methods,
            mentions,
        })
    }

    pub(crate) fn class_count(&self) -> usize {
        self.classes.len()
    }

    pub(crate) fn uses(&self, class: ClassId) -> &Uses {
        self.uses[class].get_or_init(|| {
            let mut uses = Uses::default();
            for &ancestor in self.classes.lineage(class) {
                let mentions = &self.mentions[ancestor];
                uses.elements.extend(mentions);
                if mentions.iter().any(|&(rule, _)| self.rules[rule].is_remote) {
                    uses.sought.push(ancestor);
                }
            }
            uses.elements.sort_unstable();
            uses
        })
    }

    /// The set whose method this is.
    pub(crate) fn set_of(&self, method: &SetMethod) -> &Set {
        &self.sets[method.set]
    }

    /// Whether any class has a method for a message.
    pub(crate) fn knows(&self, message: Functor) -> bool {
        self.class_methods.contains_key(&message)
    }

    pub(super) fn messages(&self) -> impl Iterator<Item = Functor> {
        self.class_methods.keys().copied()
    }

    /// The method of the nearest class that has one.
    #[inline]
    pub(crate) fn method(&self, class: Atom, message: Functor) -> Option<Callee> {
        if !self.replaces_standard && STANDARD_MESSAGES.contains(&message.name()) {
            return None;
        }
        let methods = self.class_methods.get(&message)?;
        let lineage = self.classes.id(class).map_or(&[][..], |class| self.classes.lineage(class));
        lineage.iter().find_map(|&class| methods.get(&Some(class))).or_else(|| methods.get(&None)).copied()
    }

    /// A rule as it was written, without its variables and its guard.
    pub(crate) fn rule_text(&self, atoms: &Atoms, rule: usize) -> String {
        let name = |class| {
            let mut text = String::new();
            write_atom(&mut text, atoms.text(self.classes.name(class)));
            text
        };
        let mut text = name(self.rules[rule].class) + " ->";
        for element in &self.rules[rule].elements {
            let gap = if element.remote { " ..." } else { "" };
            let (open, close) = if element.invalidates { ("[", "]") } else { ("", "") };
            let _ = write!(text, "{gap} {open}{}{close}", name(element.class));
        }
        text
    }
}

impl Rule {
    fn new(rule: &source::Rule, classes: &mut Classes) -> Rule {
        let element = |&Element { class, invalidates, remote }| Element {
            class: classes.intern(class),
            invalidates,
            remote,
        };
        let elements = rule.elements.iter().map(element).collect();
        let source::Rule { guard, has_features, set, place, .. } = *rule;
        let is_remote = rule.elements.iter().any(|element| element.remote);
        Rule { class: classes.intern(rule.class), elements, guard, has_features, is_remote, set, place }
    }
}

fn concatenate(sources: &[Arc<Source>]) -> Source {
    let mut all = Source::default();
    for source in sources {
        let (sets, rules) = (all.sets.len(), all.rules.len());
        all.sets.extend(source.sets.iter().map(|set| source::Set {
            name: set.name,
            parent: set.parent.map(|parent| sets + parent),
            rules: rules + set.rules.start..rules + set.rules.end,
        }));
        all.rules
            .extend(source.rules.iter().map(|rule| source::Rule { set: sets + rule.set, ..rule.clone() }));
        let methods = source.set_methods.iter();
        all.set_methods.extend(methods.map(|method| SetMethod { set: sets + method.set, ..method.clone() }));
        all.orders.extend(&source.orders);
        all.subclasses.extend(&source.subclasses);
        all.class_methods.extend(&source.class_methods);
    }
    all.set_methods.sort_by_key(|method| method.set);
    all
}

fn groups(all: &Source) -> Vec<Group> {
    let mut starts: Vec<usize> = (0..all.sets.len()).filter(|&set| all.sets[set].parent.is_none()).collect();
    starts.push(all.sets.len());
    let first_method = |set| all.set_methods.partition_point(|method| method.set < set);
    let group = |ends: &[usize]| Group {
        sets: ends[0]..ends[1],
        methods: first_method(ends[0])..first_method(ends[1]),
    };
    starts.windows(2).map(group).collect()
}
