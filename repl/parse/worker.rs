//! Parses a batch, on any thread.

use std::num::NonZeroUsize;
use std::sync::Arc;

use kakari::ja::{Format, MAX_SENTENCE_CHARS, Parser, Passage, Record, Sentence, Tree};
use kakari::{Engine, Error, Reading, Term};

use super::dialogue::Dialogue;
use super::source::Batch;
use super::{Args, Stop};

/// What became of a batch.
pub struct Output {
    pub file: Arc<str>,
    /// The records, or for a query the parses themselves.
    pub text: String,
    pub parses: Vec<Parse>,
    pub warnings: Vec<String>,
    pub stop: Option<Stop>,
}

pub struct Parse {
    pub sentence: Sentence,
    pub tree: Tree,
    pub pairs: Option<Vec<Term>>,
}

/// The buffers for one passage of a batch.
#[derive(Clone, Default)]
struct Slot {
    sentence: Sentence,
    trees: Vec<Tree>,
    /// In a dialogue, one for each tree.
    readings: Vec<Reading>,
}

/// What chooses a sentence's trees.
#[derive(Clone)]
enum Chooser {
    Model,
    /// The engines hold the user's program as it was loaded.
    Rules(Engine),
    Grammar(Engine),
    Dialogue(Engine, Dialogue),
}

#[derive(Clone)]
pub struct Worker {
    parser: Parser,
    chooser: Chooser,
    nbest: Option<usize>,
    /// None if a query or a drawing takes the parses.
    format: Option<Format>,
    slots: Vec<Slot>,
    /// How much the last batch wrote, which is a good guess at the next.
    written_bytes: usize,
}

/// A slot that has held a longer text than this gives its memory back.
const KEPT_TEXT_BYTES: usize = 400;

impl Worker {
    pub fn new(args: &Args, parser: Parser, engine: Option<Engine>) -> Self {
        let chooser = match engine {
            Some(engine) if args.context => Chooser::Dialogue(engine, Dialogue::default()),
            Some(engine) if args.grammar.is_some() => Chooser::Grammar(engine),
            Some(engine) => Chooser::Rules(engine),
            None => Chooser::Model,
        };
        let (nbest, format) = (
            args.nbest.map(NonZeroUsize::get),
            (args.query.is_none() && args.draw.is_none()).then(|| args.format()),
        );
        Self { parser, chooser, nbest, format, slots: Vec::new(), written_bytes: 0 }
    }

    /// Takes the whole batch through one stage before the next, so that each stage's tables stay in cache.
    pub fn parse(&mut self, Batch { file, mut passages, stop }: Batch) -> Output {
        let text = String::with_capacity(self.written_bytes.min(1 << 21) * 5 / 4);
        let mut output = Output { file, text, parses: Vec::new(), warnings: Vec::new(), stop };
        let mut slots = std::mem::take(&mut self.slots);
        slots.resize_with(slots.len().max(passages.len()), Slot::default);

        for stage in [Self::analyse, Self::choose, Self::write] {
            let results = passages
                .iter()
                .zip(&mut slots)
                .map(|(passage, slot)| stage(self, passage, slot, &mut output));
            if let Some((done, stop)) = results.enumerate().find_map(|(at, result)| Some((at, result.err()?)))
            {
                passages.truncate(done);
                output.stop = Some(stop);
            }
        }
        slots.retain(|slot| slot.sentence.text().len() <= KEPT_TEXT_BYTES);
        (self.slots, self.written_bytes) = (slots, output.text.len());
        output
    }

    fn analyse(&mut self, passage: &Passage, slot: &mut Slot, output: &mut Output) -> Result<(), Stop> {
        if passage.is_overlong {
            output.warn(
                passage,
                &format!("a sentence of more than {MAX_SENTENCE_CHARS} characters is parsed in pieces"),
            );
        }
        self.parser.read(passage, &mut slot.sentence).map_err(|error| Stop::of_input(&output.file, &error))
    }

    fn choose(&mut self, passage: &Passage, slot: &mut Slot, output: &mut Output) -> Result<(), Stop> {
        let (Slot { sentence, trees, readings }, count) = (slot, self.nbest.unwrap_or(1));
        let failed = |error: Error| Stop::of_engine(&error, Some((&output.file, passage.line)));
        trees.resize_with(1, Tree::default);
        match &mut self.chooser {
            Chooser::Model if count == 1 => self.parser.best_tree(sentence, &mut trees[0]),
            Chooser::Model => *trees = self.parser.trees(sentence).take(count).collect(),
            Chooser::Rules(engine) => *trees = engine.trees(sentence, count).map_err(failed)?,
            Chooser::Grammar(engine) => match engine.tree_by("g3_tree", sentence).map_err(failed)? {
                Some(tree) => trees[0] = tree,
                None => {
                    output.warn(passage, "the grammar finds no tree, so the model's is given");
                    self.parser.best_tree(sentence, &mut trees[0]);
                }
            },
            Chooser::Dialogue(engine, dialogue) => {
                *readings = dialogue.read(engine, passage, sentence, count).map_err(failed)?;
                *trees = readings.iter().map(|reading| reading.tree.clone()).collect();
            }
        }
        Ok(())
    }

    fn write(&mut self, _: &Passage, slot: &mut Slot, output: &mut Output) -> Result<(), Stop> {
        let Slot { sentence, trees, readings } = slot;
        for (index, tree) in trees.iter().enumerate() {
            let reading = readings.get(index);
            if let Some(format) = self.format {
                let record =
                    reading.map_or_else(|| Record::new(sentence, tree), |found| found.record(sentence));
                let record = if self.nbest.is_some() { record.ranked(index + 1) } else { record };
                record.write(format, &mut output.text);
            } else {
                let pairs = reading.map(|reading| reading.pairs.clone());
                output.parses.push(Parse { sentence: sentence.clone(), tree: tree.clone(), pairs });
            }
        }
        Ok(())
    }
}

impl Output {
    fn warn(&mut self, passage: &Passage, warning: &str) {
        self.warnings.push(format!("{}:{}: {warning}", self.file, passage.line));
    }
}
