//! What joins the Japanese parser to an engine.

use super::term::{Exporter, Importer};
use super::{Engine, Error, Term};
use crate::builtins::japanese::{self, Japanese};
use crate::ja::{Pair, Parser, Record, Sentence, Tree};
use crate::machine::Machine;
use crate::term::Exception;

/// One way to understand a sentence in its context, from [`Engine::interpret`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// The tree, whose score includes what the context adds.
    pub tree: Tree,
    /// What the sentence says, as `pair(Concept, Attribute, Value)` terms.
    pub pairs: Vec<Term>,
    /// The context for the next sentence.
    pub context: Term,
    spelled: Vec<Pair>,
}

impl Reading {
    fn new(tree: Tree, pairs: &Term, context: Term) -> Result<Self, Error> {
        let pairs: Vec<Term> = pairs.get()?;
        let spell = |pair: &Term| {
            let parts = pair.matches("pair").ok_or_else(|| Error::expected("pair", pair))?;
            let ([concept, attribute, value], [c, a, v]) = (parts, parts.each_ref().map(Term::to_json));
            Ok(Pair {
                json: format!(r#"{{"concept":{},"attribute":{},"value":{}}}"#, c?, a?, v?),
                prolog: pair.to_string(),
                plain: format!("{concept}: {attribute} = {value}"),
            })
        };
        let spelled = pairs.iter().map(spell).collect::<Result<_, Error>>()?;
        Ok(Self { tree, pairs, context, spelled })
    }

    /// The reading of `sentence`, ready to be written with its pairs.
    pub fn record<'a>(&'a self, sentence: &'a Sentence) -> Record<'a> {
        let mut record = Record::new(sentence, &self.tree);
        record.pairs = Some(&self.spelled);
        record
    }
}

impl Engine {
    /// Has the `ja_` predicates use this parser's model, user dictionary and search.
    pub fn set_parser(&mut self, parser: Parser) {
        self.begin().state::<Japanese>().parser = Some(parser);
    }

    /// The sentence's best `count` trees, best first, under the program's `prefer/4` and `forbid/3`.
    ///
    /// ```
    /// let mut engine = kakari::Engine::new();
    /// engine.consult_str("rules.pl", "forbid(D, H, _) :- bunsetsu_lemma(D, 赤い), bunsetsu_lemma(H, 屋根).")?;
    /// let mut sentence = kakari::ja::Sentence::default();
    /// kakari::ja::Parser::new().analyse("赤い屋根の家が見えた。", &mut sentence);
    /// assert_eq!(engine.trees(&sentence, 1)?[0].links[0].head, Some(2));
    /// # Ok::<(), kakari::Error>(())
    /// ```
    pub fn trees(&mut self, sentence: &Sentence, count: usize) -> Result<Vec<Tree>, Error> {
        self.within_limits(|m| japanese::trees(m, sentence, count))
    }

    /// The tree that the first answer to `predicate(+Bunsetsu, -Arcs)` gives the sentence, if any.
    pub fn tree_by(&mut self, predicate: &str, sentence: &Sentence) -> Result<Option<Tree>, Error> {
        self.within_limits(|m| japanese::tree_by(m, predicate, sentence))
    }

    /// The first `count` readings that `interpret/4` gives the sentence. The first context is the empty list.
    pub fn interpret(
        &mut self,
        sentence: &Sentence,
        context: &Term,
        count: usize,
    ) -> Result<Vec<Reading>, Error> {
        let mut readings = Vec::new();
        self.within_limits(|m| {
            let context = Importer::default().import(&mut m.heap, &mut m.atoms, context);
            japanese::interpret(m, sentence, context, |m, tree, pairs, context| {
                let mut exporter = Exporter::new(&m.heap, &m.atoms, &[]);
                readings.push(Reading::new(tree, &exporter.export(pairs), exporter.export(context)));
                readings.len() < count
            })
        })?;
        readings.into_iter().take(count).collect()
    }

    /// The term `graph(Bunsetsu, Arcs, Tree)`: the sentence's candidate arcs and one of its trees, for `draw/2`.
    pub fn graph(&mut self, sentence: &Sentence, tree: &Tree) -> Result<Term, Error> {
        self.within_limits(|m| {
            let graph = japanese::graph_term(m, sentence, tree)?;
            Ok(Exporter::new(&m.heap, &m.atoms, &[]).export(graph))
        })
    }

    /// Makes this the parse that `depends/3` and `sentence/2` describe, in place of the last one.
    pub fn set_sentence(&mut self, sentence: &Sentence, tree: &Tree) {
        japanese::set_sentence(self.begin(), sentence, tree);
    }

    fn within_limits<T>(
        &mut self,
        work: impl FnOnce(&mut Machine) -> Result<T, Exception>,
    ) -> Result<T, Error> {
        let limits = self.limits;
        let m = self.begin();
        limits.start(&mut m.budget);
        let result = work(m).map_err(|error| Error::raised(m, error));
        self.console().flush().and(result)
    }
}
