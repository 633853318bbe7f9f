//! `me_train/3`, `me_prob/4` and the models that they share.
//!
//! A model is a handle, `me_model(N)`, so that storing one in a clause copies nothing.

use std::sync::Arc;

use hashbrown::HashMap;

use super::{count, maxent_file, non_negative, option};
use crate::machine::{Builtin, Generator, Machine, Next, State};
use crate::maxent::{Classifier, Events};
use crate::syntax::{Operators, WriteOptions, write_term};
use crate::term::{AtomMarks, Cell, Exception, Result, Stored, atom};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::new(
        "me_train",
        "+Events, -Model",
        "Trains a maximum-entropy model on Outcome-Features pairs.",
        train,
    )
    .effects(),
    Builtin::new(
        "me_train",
        "+Events, -Model, +Options",
        "The same, with l2(Strength) (default 1) and cutoff(N) (default 1).",
        train,
    )
    .effects(),
    Builtin::new(
        "me_prob",
        "+Model, +Features, ?Outcome, -P",
        "P is the probability of Outcome, given a list of features. Outcomes come likeliest first.",
        probability,
    ),
    Builtin::new("me_save", "+Model, +File", "Writes a model to a file.", maxent_file::save)
        .outside_sandbox(),
    Builtin::new("me_load", "+File, -Model", "Reads a model that me_save/2 wrote.", maxent_file::load)
        .outside_sandbox(),
    Builtin::new("me_free", "+Model", "Discards a model, to have its memory back.", free).effects(),
];

const DEFAULT_L2: f64 = 1.0;

/// A classifier, with the terms that its numbers stand for.
pub(super) struct Model {
    pub outcomes: Vec<Stored>,
    /// By their canonical text.
    pub features: HashMap<String, usize>,
    pub classifier: Classifier,
}

impl Model {
    fn bytes(&self) -> usize {
        let row = size_of::<(String, usize)>() + size_of::<f64>() * self.outcomes.len();
        let features = self.features.keys().map(|text| text.len() + row);
        features.chain(self.outcomes.iter().map(Stored::bytes)).sum()
    }
}

#[derive(Clone, Default)]
struct Models {
    /// `None` once freed.
    all: Vec<Option<Arc<Model>>>,
    bytes: usize,
    /// The standard ones, so that a term's text does not change with the user's.
    operators: Arc<Operators>,
}

impl State for Models {
    fn fork(&self) -> Models {
        self.clone()
    }

    fn bytes(&self) -> usize {
        self.bytes
    }

    fn mark_atoms(&self, marks: &mut AtomMarks) {
        let outcomes = self.all.iter().flatten().flat_map(|model| &model.outcomes);
        outcomes.for_each(|outcome| marks.cells(outcome.cells()));
    }
}

/// Writes ground terms as text that is the same only for the same term.
pub(super) struct Namer {
    operators: Arc<Operators>,
    options: WriteOptions,
    text: String,
}

impl Namer {
    pub fn new(m: &mut Machine) -> Namer {
        let options = WriteOptions { max_bytes: m.memory_left(), ..WriteOptions::canonical() };
        Namer { operators: m.state::<Models>().operators.clone(), options, text: String::new() }
    }

    pub fn name(&mut self, m: &Machine, term: Cell) -> Result<&str> {
        if !m.heap.is_ground(term) {
            return Err(Exception::instantiation().because("outcomes and features are ground terms"));
        }
        self.text.clear();
        write_term(&mut self.text, &m.heap, &m.atoms, &self.operators, term, &self.options)?;
        Ok(&self.text)
    }
}

/// Keeps a model, and unifies `target` with its handle.
pub(super) fn unify_new(m: &mut Machine, target: Cell, model: Model) -> Result<bool> {
    let bytes = model.bytes();
    m.check_memory(bytes)?;
    let models = m.state::<Models>();
    models.bytes += bytes;
    models.all.push(Some(Arc::new(model)));
    let number = Cell::size(models.all.len() - 1);
    let handle = m.compound("me_model", &[number]);
    Ok(m.unify(target, handle))
}

/// The number and the model of a handle.
pub(super) fn find(m: &mut Machine, handle: Cell) -> Result<(usize, Arc<Model>)> {
    let name = m.atoms.intern("me_model");
    let number = m.heap.matches(handle, name).and_then(|[number]| number.as_int());
    let number = number.ok_or_else(|| Exception::expected("me_model", handle))? as usize;
    let model = m.state::<Models>().all.get(number).cloned().flatten();
    Ok((number, model.ok_or_else(|| Exception::existence("me_model", handle))?))
}

fn free(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (number, model) = find(m, args[0])?;
    let models = m.state::<Models>();
    models.bytes -= model.bytes();
    models.all[number] = None;
    Ok(true)
}

fn train(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (mut l2, mut cutoff) = (DEFAULT_L2, 1);
    for term in m.heap.list(args.get(2).copied().unwrap_or(Cell::NIL))? {
        match option(m, term, "me_train_option")? {
            ("l2", strength) => l2 = non_negative(m, strength)?,
            ("cutoff", least) => cutoff = count(m, least, 0)?,
            _ => {
                return Err(
                    Exception::domain("me_train_option", term).because("the options are l2/1 and cutoff/1")
                );
            }
        }
    }
    let (mut events, outcomes, mut features) = read_events(m, args[0])?;
    let kept = events.cut_off(cutoff);
    features.retain(|_, number| kept.binary_search(number).map(|new| *number = new).is_ok());
    m.check_memory(events.training_bytes())?;
    let classifier = events.train(l2, || m.budget.check())?;
    unify_new(m, args[1], Model { outcomes, features, classifier })
}

/// The events, with the outcomes and features that their numbers stand for.
fn read_events(m: &mut Machine, list: Cell) -> Result<(Events, Vec<Stored>, HashMap<String, usize>)> {
    let (mut namer, mut events, mut outcomes) = (Namer::new(m), Events::default(), Vec::new());
    let (mut outcome_numbers, mut features) = (HashMap::new(), HashMap::new());
    let number = |numbers: &mut HashMap<String, usize>, name: &str| {
        let next = numbers.len();
        *numbers.entry_ref(name).or_insert(next)
    };
    let mut observations = 0;
    for event in m.heap.list(list)? {
        m.budget.check()?;
        let malformed = || Exception::expected("pair", event).because("an event is Outcome-Features");
        let [outcome, observed] = m.heap.matches(event, atom::MINUS).ok_or_else(malformed)?;
        let outcome_number = number(&mut outcome_numbers, namer.name(m, outcome)?);
        if outcome_number == outcomes.len() {
            outcomes.push(m.heap.store(outcome));
        }
        let observed = m.heap.list(observed)?.into_iter();
        let observed = observed.map(|feature| Ok(number(&mut features, namer.name(m, feature)?)));
        let observed = distinct(observed.collect::<Result<_>>()?);
        // Events can share one long list, and so be far larger here than on the heap.
        observations += observed.len();
        m.check_memory(observations * size_of::<usize>())?;
        events.push(outcome_number, observed);
    }
    if outcomes.is_empty() {
        return Err(Exception::domain("non_empty_list", list).because("there are no events to train on"));
    }
    Ok((events, outcomes, features))
}

fn distinct(mut numbers: Vec<usize>) -> Vec<usize> {
    numbers.sort_unstable();
    numbers.dedup();
    numbers
}

fn probability(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let ((_, model), mut namer) = (find(m, args[0])?, Namer::new(m));
    let mut known = Vec::new();
    for feature in m.heap.list(args[1])? {
        known.extend(model.features.get(namer.name(m, feature)?));
    }
    let probabilities = model.classifier.probabilities(&distinct(known));
    let mut answers: Vec<(Stored, f64)> = Vec::new();
    for (outcome, probability) in model.outcomes.iter().zip(probabilities) {
        let fits = m.tentatively(|m| {
            let outcome = m.heap.load(outcome);
            m.unify(args[2], outcome)
        });
        answers.extend(fits.then(|| (outcome.clone(), probability)));
    }
    if m.heap.is_ground(args[2]) {
        let probability = m.heap.float(answers.first().map_or(0.0, |answer| answer.1));
        return Ok(m.unify(args[3], probability));
    }
    answers.sort_by(|a, b| b.1.total_cmp(&a.1));
    m.generate(Outcomes(answers.into_iter()))
}

struct Outcomes(std::vec::IntoIter<(Stored, f64)>);

impl Generator for Outcomes {
    fn next(&mut self, m: &mut Machine, args: &[Cell]) -> Result<Next> {
        let Some((outcome, probability)) = self.0.next() else { return Ok(Next::Done) };
        let (outcome, probability) = (m.heap.load(&outcome), m.heap.float(probability));
        Ok(Next::after(m.unify(args[2], outcome) && m.unify(args[3], probability), self.0.len() > 0))
    }

    fn mark_atoms(&self, marks: &mut AtomMarks) {
        self.0.as_slice().iter().for_each(|(outcome, _)| marks.cells(outcome.cells()));
    }
}
