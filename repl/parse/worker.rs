//! Parses a batch, on any thread.

use std::num::NonZeroUsize;
use std::sync::Arc;

use kakari::ja::{Format, MAX_SENTENCE_CHARS, Parser, Passage, Record, Sentence, Tree};
use kakari::{Engine, Error, Reading, Term};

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

#[derive(Clone)]
pub struct Worker {
    parser: Parser,
    /// The user's program as it was loaded, for `prefer/4`, `forbid/3`, a grammar or a dialogue.
    engine: Option<Engine>,
    has_grammar: bool,
    dialogue: Option<Dialogue>,
    nbest: Option<usize>,
    /// None if a query takes the parses.
    format: Option<Format>,
    sentence: Sentence,
    trees: Vec<Tree>,
    /// How much the last batch wrote, which is a good guess at the next.
    written_bytes: usize,
}

impl Worker {
    pub fn new(args: &Args, parser: Parser, engine: Option<Engine>) -> Self {
        Self {
            parser,
            engine,
            has_grammar: args.grammar.is_some(),
            dialogue: args.context.then(Dialogue::default),
            nbest: args.nbest.map(NonZeroUsize::get),
            format: args.query.is_none().then(|| args.format()),
            sentence: Sentence::default(),
            trees: vec![Tree::default()],
            written_bytes: 0,
        }
    }

    pub fn parse(&mut self, Batch { file, passages, stop }: Batch) -> Output {
        let text = String::with_capacity(self.written_bytes.min(1 << 20) * 5 / 4);
        let mut output = Output { file, text, parses: Vec::new(), warnings: Vec::new(), stop: None };
        output.stop =
            passages.iter().try_for_each(|passage| self.parse_one(passage, &mut output)).err().or(stop);
        self.written_bytes = output.text.len();
        output
    }

    fn parse_one(&mut self, passage: &Passage, output: &mut Output) -> Result<(), Stop> {
        let Self { parser, sentence, trees, .. } = self;
        let (file, line) = (&*output.file, passage.line);
        if passage.is_overlong {
            let warning =
                format!("a sentence of more than {MAX_SENTENCE_CHARS} characters is parsed in pieces");
            output.warnings.push(format!("{file}:{line}: {warning}"));
        }
        parser.read(passage, sentence).map_err(|error| Stop::of_input(file, &error))?;

        let failed = |error| Stop::of_engine(&error, Some((file, line)));
        let (count, mut readings) = (self.nbest.unwrap_or(1), Vec::new());
        match (&mut self.engine, &mut self.dialogue) {
            (Some(engine), Some(dialogue)) => {
                readings = dialogue.read(engine, passage, sentence, count).map_err(failed)?;
                if readings.is_empty() {
                    return Err(Stop::at(file, line, "interpret/4 has no answer"));
                }
                *trees = readings.iter().map(|reading| reading.tree.clone()).collect();
            }
            (Some(engine), None) if self.has_grammar => {
                match engine.tree_by("g3_tree", sentence).map_err(failed)? {
                    Some(tree) => trees[0] = tree,
                    None => {
                        let warning = "the grammar finds no tree, so the model's is given";
                        output.warnings.push(format!("{file}:{line}: {warning}"));
                        parser.best_tree(sentence, &mut trees[0]);
                    }
                }
            }
            (Some(engine), None) => *trees = engine.trees(sentence, count).map_err(failed)?,
            (None, _) if count > 1 => *trees = parser.trees(sentence).take(count).collect(),
            (None, _) => parser.best_tree(sentence, &mut trees[0]),
        }

        for (index, tree) in trees.iter().enumerate() {
            let reading = readings.get(index);
            if let Some(format) = self.format {
                let record =
                    reading.map_or_else(|| Record::new(sentence, tree), |reading| reading.record(sentence));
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

/// What has been said so far.
#[derive(Clone, Default)]
struct Dialogue {
    context: Option<Term>,
    document: String,
}

impl Dialogue {
    /// The sentence's readings. The dialogue goes on from the best.
    fn read(
        &mut self,
        engine: &mut Engine,
        passage: &Passage,
        sentence: &Sentence,
        count: usize,
    ) -> Result<Vec<Reading>, Error> {
        let document = sentence.id().map_or("", document_of);
        let is_new = passage.starts_paragraph || document != self.document;
        document.clone_into(&mut self.document);
        let context =
            self.context.take().filter(|_| !is_new).unwrap_or_else(|| Term::list(Vec::<Term>::new()));
        let readings = engine.interpret(sentence, &context, count)?;
        self.context = readings.first().map(|best| best.context.clone());
        Ok(readings)
    }
}

/// An `S-ID` without the short numbers at its end, which count sentences.
fn document_of(mut id: &str) -> &str {
    let is_count = |part: &str| part.len() < 4 && part.bytes().all(|byte| byte.is_ascii_digit());
    while let Some((document, _)) = id.rsplit_once('-').filter(|(_, last)| is_count(last)) {
        id = document;
    }
    if id.bytes().all(|byte| byte.is_ascii_digit()) { "" } else { id }
}
