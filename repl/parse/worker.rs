//! Parses a batch, on any thread.

use std::num::NonZeroUsize;
use std::sync::Arc;

use kakari::Engine;
use kakari::ja::{Format, MAX_SENTENCE_CHARS, Parser, Passage, Record, Sentence, Tree};

use super::source::Batch;
use super::{Args, Stop};

/// What became of a batch.
pub struct Output {
    pub file: Arc<str>,
    /// The records, or for a query the parses themselves.
    pub text: String,
    pub parses: Vec<(Sentence, Tree)>,
    pub warnings: Vec<String>,
    pub stop: Option<Stop>,
}

#[derive(Clone)]
pub struct Worker {
    parser: Parser,
    /// The user's program as it was loaded, for `prefer/4`, `forbid/3` or a grammar.
    engine: Option<Engine>,
    has_grammar: bool,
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
        match (&mut self.engine, self.nbest) {
            (Some(engine), _) if self.has_grammar => {
                match engine.tree_by("g3_tree", sentence).map_err(failed)? {
                    Some(tree) => trees[0] = tree,
                    None => {
                        output.warnings.push(format!(
                            "{file}:{line}: the grammar finds no tree, so the model's is given"
                        ));
                        parser.best_tree(sentence, &mut trees[0]);
                    }
                }
            }
            (Some(engine), count) => *trees = engine.trees(sentence, count.unwrap_or(1)).map_err(failed)?,
            (None, Some(count)) => *trees = parser.trees(sentence).take(count).collect(),
            (None, None) => parser.best_tree(sentence, &mut trees[0]),
        }

        for (tree, rank) in trees.iter().zip(1..) {
            match (self.format, Record::new(sentence, tree)) {
                (Some(format), record) if self.nbest.is_some() => {
                    record.ranked(rank).write(format, &mut output.text)
                }
                (Some(format), record) => record.write(format, &mut output.text),
                (None, _) => output.parses.push((sentence.clone(), tree.clone())),
            }
        }
        Ok(())
    }
}
