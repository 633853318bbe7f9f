//! A maximum-entropy model as a file of Prolog facts:
//!
//! ```text
//! kakari_maxent(1).            the version
//! outcomes([yes,no]).
//! feature(near, [0.5,-0.5]).   a weight for each outcome
//! features(1).                 how many there were, which shows that the file is whole
//! ```

use std::fs::File;
use std::io::{ErrorKind, Read};
use std::path::Path;

use hashbrown::HashMap;

use super::finite;
use super::maxent::{Model, Namer, find, unify_new};
use crate::encoding;
use crate::load::text_of;
use crate::machine::Machine;
use crate::maxent::Classifier;
use crate::syntax::{Reader, Syntax, write_float};
use crate::term::{Cell, Exception, Result};

const VERSION: i64 = 1;

fn io_error(file: Cell, error: &std::io::Error) -> Exception {
    let exception = match error.kind() {
        ErrorKind::NotFound => Exception::existence("source_sink", file),
        _ => Exception::permission("open", "source_sink", file),
    };
    exception.because(error.to_string())
}

pub(super) fn save(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let ((_, model), name) = (find(m, args[0])?, text_of(m, args[1])?);
    let outcomes: Vec<Cell> = model.outcomes.iter().map(|outcome| m.heap.load(outcome)).collect();
    let outcomes = m.heap.list_of(outcomes);
    let mut text = format!("kakari_maxent({VERSION}).\noutcomes({}).\n", Namer::new(m).name(m, outcomes)?);
    let mut features: Vec<_> = model.features.iter().collect();
    features.sort_unstable_by_key(|(_, number)| **number);
    for ((feature, _), weights) in features.iter().zip(model.classifier.rows()) {
        text.extend(["feature(", feature, ", "]);
        for (index, &weight) in weights.iter().enumerate() {
            text.push(if index == 0 { '[' } else { ',' });
            write_float(&mut text, weight);
        }
        text.push_str("]).\n");
    }
    text += &format!("features({}).\n", features.len());
    crate::atomic::write(Path::new(&name), text.as_bytes()).map_err(|error| io_error(args[1], &error))?;
    Ok(true)
}

pub(super) fn load(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (name, mut bytes) = (text_of(m, args[0])?, Vec::new());
    let read = File::open(&name).and_then(|file| file.take(m.memory_left() as u64).read_to_end(&mut bytes));
    m.check_memory(read.map_err(|error| io_error(args[0], &error))?)?;
    let text = encoding::decode(&bytes, None).unwrap_or_default();
    let mut facts = Facts { reader: Reader::new(&text), syntax: Syntax::default(), line: 1 };
    match facts.model(m) {
        Ok(model) => unify_new(m, args[1], model),
        Err(cause) => {
            Err(Exception::domain("me_model_file", args[0])
                .because(format!("{name}:{}: {cause}", facts.line)))
        }
    }
}

struct Facts<'a> {
    reader: Reader<'a>,
    syntax: Syntax,
    /// Of the latest fact.
    line: usize,
}

/// What is wrong with a file.
type Cause = String;

impl Facts<'_> {
    fn next(&mut self, m: &mut Machine) -> std::result::Result<Cell, Cause> {
        match self.reader.read(&mut m.heap, &mut m.atoms, &self.syntax) {
            Ok(Some(fact)) => {
                self.line = fact.line;
                Ok(fact.term)
            }
            Ok(None) => Err("the model is truncated".into()),
            Err(error) => {
                self.line = error.line;
                Err(format!("the model is truncated or damaged: {}", error.message))
            }
        }
    }

    fn model(&mut self, m: &mut Machine) -> std::result::Result<Model, Cause> {
        let names = ["kakari_maxent", "outcomes", "feature", "features"];
        let [header, outcomes, feature, end] = names.map(|name| m.atoms.intern(name));
        let version =
            self.next(m).ok().and_then(|fact| m.heap.matches(fact, header)).and_then(|[n]| n.as_int());
        match version {
            Some(VERSION) => {}
            Some(newer) if newer > VERSION => {
                return Err(format!("format version {newer} needs a newer kakari"));
            }
            _ => return Err("not a model that me_save/2 wrote".into()),
        }
        let fact = self.next(m)?;
        let outcomes = m.heap.matches(fact, outcomes).and_then(|[list]| m.heap.list(list).ok());
        let outcomes = outcomes.filter(|list| !list.is_empty() && m.heap.is_ground(fact));
        let outcomes = outcomes.ok_or("expected outcomes/1, with a list of ground terms")?;

        let (mut namer, mut features, mut weights) = (Namer::new(m), HashMap::new(), Vec::new());
        let last = loop {
            let fact = self.next(m)?;
            let Some([name, row]) = m.heap.matches(fact, feature) else { break fact };
            let row =
                m.heap.list(row).and_then(|row| row.into_iter().map(|weight| finite(m, weight)).collect());
            let row: Option<Vec<f64>> = row.ok();
            weights.extend(
                row.filter(|row| row.len() == outcomes.len()).ok_or("expected a weight for each outcome")?,
            );
            let name = namer.name(m, name).map_err(|_| "expected a ground feature")?;
            if features.insert(name.to_owned(), features.len()).is_some() {
                return Err(format!("the feature {name} comes twice"));
            }
        };
        if m.heap.matches(last, end) != Some([Cell::size(features.len())]) {
            return Err(format!("expected feature/2, or features({}) to end the model", features.len()));
        }
        let classifier = Classifier::new(outcomes.len(), weights);
        Ok(Model {
            outcomes: outcomes.into_iter().map(|term| m.heap.store(term)).collect(),
            features,
            classifier,
        })
    }
}
