//! A naive interpreter of G3, which matches every rule against everything in each round.

use std::collections::HashSet;

/// Past this many objects or answers, a grammar is too lively to compare.
const MAX_SIZE: usize = 120;

#[derive(Clone, Debug)]
pub struct Element {
    pub class: usize,
    pub remote: bool,
    pub invalidates: bool,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub class: usize,
    pub elements: Vec<Element>,
    /// The guard wants the start of the first part and the end of the last to differ in parity.
    pub guarded: bool,
    pub set: usize,
}

#[derive(Clone, Copy, Debug)]
pub enum Method {
    DropFirst,
    Reverse,
    /// Keeps only the first candidate, and on backtracking all the others.
    FirstOrRest,
}

#[derive(Clone, Debug)]
pub struct Set {
    pub parent: Option<usize>,
    pub method: Option<Method>,
}

/// Sets and rules are in the order of the file.
#[derive(Clone, Debug, Default)]
pub struct Grammar {
    pub sets: Vec<Set>,
    pub rules: Vec<Rule>,
    pub orders: Vec<(usize, usize)>,
    pub subclasses: Vec<(usize, usize)>,
}

#[derive(Clone)]
struct Object {
    class: usize,
    from: usize,
    to: usize,
    valid: bool,
    tree: String,
}

/// A rule and its parts.
type Candidate = (usize, Vec<usize>);

#[derive(Clone)]
struct Parse {
    objects: Vec<Object>,
    offered: HashSet<Candidate>,
    stage: usize,
}

impl Grammar {
    fn is_a(&self, class: usize, ancestor: usize) -> bool {
        class == ancestor
            || self.subclasses.iter().any(|&(sub, parent)| sub == class && self.is_a(parent, ancestor))
    }

    fn holds(&self, outer: usize, set: usize) -> bool {
        outer == set || self.sets[set].parent.is_some_and(|parent| self.holds(outer, parent))
    }

    fn precedes(&self, before: usize, after: usize) -> bool {
        self.orders.iter().any(|&(a, b)| self.holds(a, before) && self.holds(b, after))
    }

    /// The stage at which each set opens, unless the order is cyclic.
    pub fn openings(&self) -> Option<Vec<usize>> {
        let sets = 0..self.sets.len();
        let mut openings = vec![0; sets.len()];
        for _ in 0..=sets.len() {
            let opening =
                |set| sets.clone().filter(|&a| self.precedes(a, set)).map(|a| openings[a] + 1).max();
            openings = sets.clone().map(|set| opening(set).unwrap_or(0)).collect();
        }
        openings.iter().all(|&stage| stage < sets.len()).then_some(openings)
    }

    /// The valid objects of each answer, or `None` if there are too many.
    pub fn parse(&self, words: &[usize]) -> Option<Vec<String>> {
        let word =
            |(from, &class)| Object { class, from, to: from + 1, valid: true, tree: format!("w{from}") };
        let objects = words.iter().enumerate().map(word).collect();
        let mut answers = Vec::new();
        self.run(Parse { objects, offered: HashSet::new(), stage: 0 }, &self.openings()?, &mut answers)?;
        Some(answers)
    }

    fn run(&self, mut parse: Parse, openings: &[usize], answers: &mut Vec<String>) -> Option<()> {
        let sets = 0..self.sets.len();
        if parse.objects.len() > MAX_SIZE || answers.len() > MAX_SIZE {
            return None;
        } else if parse.stage == sets.len() {
            let valid: Vec<&str> =
                parse.objects.iter().filter(|object| object.valid).map(|object| &*object.tree).collect();
            answers.push(format!("[{}]", valid.join(",")));
            return Some(());
        }
        let has_opened = |set: usize| openings[set] <= parse.stage;
        let is_open = |set| {
            has_opened(set) && !sets.clone().any(|later| self.precedes(set, later) && has_opened(later))
        };
        let of_group = |outermost| -> Vec<Candidate> {
            let rules = self
                .rules
                .iter()
                .enumerate()
                .filter(|(_, rule)| self.holds(outermost, rule.set) && is_open(rule.set));
            let all = rules.flat_map(|(number, rule)| {
                self.matches(rule, &parse.objects).into_iter().map(move |parts| (number, parts))
            });
            all.filter(|candidate| !parse.offered.contains(candidate)).collect()
        };
        let mut groups = sets.clone().filter(|&set| self.sets[set].parent.is_none()).map(of_group);
        let Some(candidates) = groups.find(|candidates| !candidates.is_empty()) else {
            parse.stage += 1;
            return self.run(parse, openings, answers);
        };
        parse.offered.extend(candidates.iter().cloned());
        let choices = sets.fold(vec![candidates.clone()], |choices, set| {
            choices.into_iter().flat_map(|choice| self.narrow(set, choice)).collect()
        });
        for chosen in choices {
            let mut parse = parse.clone();
            for candidate in candidates.iter().filter(|candidate| chosen.contains(candidate)) {
                self.apply(candidate, &mut parse.objects);
            }
            self.run(parse, openings, answers)?;
        }
        Some(())
    }

    fn matches(&self, rule: &Rule, objects: &[Object]) -> Vec<Vec<usize>> {
        let mut from_the_left: Vec<usize> = (0..objects.len()).filter(|&at| objects[at].valid).collect();
        from_the_left.sort_by_key(|&at| (objects[at].from, objects[at].to));
        let mut matches: Vec<Vec<usize>> = vec![Vec::new()];
        for element in &rule.elements {
            let follows = |parts: &[usize], next: &Object| {
                parts.last().is_none_or(|&last| {
                    objects[last].to == next.from || element.remote && objects[last].to < next.from
                })
            };
            let pairs = matches.iter().flat_map(|parts| from_the_left.iter().map(move |&next| (parts, next)));
            let pairs = pairs.filter(|&(parts, next)| {
                self.is_a(objects[next].class, element.class) && follows(parts, &objects[next])
            });
            matches = pairs.map(|(parts, next)| [parts, &[next][..]].concat()).collect();
        }
        matches.retain(|parts| {
            !rule.guarded || (objects[parts[0]].from + objects[parts[parts.len() - 1]].to) % 2 == 1
        });
        matches
    }

    fn narrow(&self, set: usize, candidates: Vec<Candidate>) -> Vec<Vec<Candidate>> {
        let (own, others): (Vec<_>, Vec<_>) =
            candidates.iter().cloned().partition(|(rule, _)| self.holds(set, self.rules[*rule].set));
        let choices = match self.sets[set].method.filter(|_| !own.is_empty()) {
            None => return vec![candidates],
            Some(Method::DropFirst) => vec![own[1..].to_vec()],
            Some(Method::Reverse) => vec![own.into_iter().rev().collect()],
            Some(Method::FirstOrRest) => vec![own[..1].to_vec(), own[1..].to_vec()],
        };
        choices.into_iter().map(|chosen| [others.clone(), chosen].concat()).collect()
    }

    fn apply(&self, (rule, parts): &Candidate, objects: &mut Vec<Object>) {
        if parts.iter().all(|&part| objects[part].valid) {
            let Rule { class, elements, .. } = &self.rules[*rule];
            let trees: Vec<&str> = parts.iter().map(|&part| &*objects[part].tree).collect();
            let (from, to) = (objects[parts[0]].from, objects[parts[parts.len() - 1]].to);
            objects.push(Object {
                class: *class,
                from,
                to,
                valid: true,
                tree: format!("c{class}({})", trees.join(",")),
            });
            for (&part, element) in parts.iter().zip(elements) {
                objects[part].valid = !element.invalidates;
            }
        }
    }
}
