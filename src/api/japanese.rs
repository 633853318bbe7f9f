//! What joins the Japanese parser to an engine.

use super::{Engine, Error};
use crate::builtins::japanese::{self, Japanese};
use crate::ja::{Parser, Sentence, Tree};
use crate::machine::Machine;
use crate::term::Exception;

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
