//! The whole pipeline, for one thread.

use std::sync::Arc;

use super::analyser::{Scratch, UserDictionary};
use super::dependency::{self, Strategy, Worker};
use super::read::{Reader, Syntax};
use super::sentence::Span;
use super::split::first_piece;
use super::{Input, InputError, Model, Passage, Sentence, Tree, split};
use crate::encoding::{self, Encoding};

/// Parses Japanese. It holds buffers, so give each thread a clone; clones share the model.
///
/// ```
/// let mut parser = kakari::ja::Parser::new();
/// for (sentence, tree) in parser.parse("彼は本を読んだ。") {
///     let roles: Vec<String> = (sentence.bunsetsu().zip(&tree.links))
///         .map(|(bunsetsu, link)| format!("{} {}", bunsetsu.lemma(), link.label))
///         .collect();
///     assert_eq!(roles, ["彼 case(ga)", "本 case(wo)", "読む root"]);
/// }
/// ```
pub struct Parser {
    model: Arc<Model>,
    words: Option<Arc<UserDictionary>>,
    strategy: Strategy,
    scratch: Scratch,
    worker: Worker,
    /// Our own analysis of a sentence that was given in another tag set.
    shadow: Sentence,
}

impl Default for Parser {
    fn default() -> Self {
        Self::new()
    }
}

impl Clone for Parser {
    fn clone(&self) -> Self {
        Self { words: self.words.clone(), strategy: self.strategy, ..Self::with_model(self.model.clone()) }
    }
}

impl Parser {
    /// A parser with the embedded model.
    pub fn new() -> Self {
        Self::with_model(Model::embedded())
    }

    /// A parser with another model.
    pub fn with_model(model: impl Into<Arc<Model>>) -> Self {
        let (words, strategy, scratch, worker, shadow) = Default::default();
        Self { model: model.into(), words, strategy, scratch, worker, shadow }
    }

    /// Adds the words of a CSV file to the lexicon, in place of any added before. Its columns are
    /// `surface,reading,pos,lemma,ctype,category`, of which only the first is needed.
    pub fn set_user_dictionary(&mut self, csv: &[u8], encoding: Option<Encoding>) -> Result<(), InputError> {
        let words = UserDictionary::parse(&encoding::decode(csv, encoding)?, &self.model.analyser);
        self.words = Some(Arc::new(words.map_err(|(line, cause)| InputError::new(line, cause))?));
        Ok(())
    }

    /// Searches with a beam of this width, or exactly (as at first) for `None`.
    pub fn set_beam(&mut self, width: Option<usize>) {
        self.strategy = width.map_or(Strategy::Exact, Strategy::Beam);
    }

    /// Splits a text into lines and sentences, and gives each with its best tree.
    pub fn parse(&mut self, text: &str) -> Vec<(Sentence, Tree)> {
        let mut parses = Vec::new();
        for (line, number) in text.lines().zip(1..) {
            let (mut counted, mut offset) = (0, 0);
            for range in split(line) {
                offset += line[std::mem::replace(&mut counted, range.start)..range.start].chars().count();
                let (mut sentence, mut tree) = (Sentence::default(), Tree::default());
                self.analyse(&line[range], &mut sentence);
                (sentence.line, sentence.offset, sentence.number) = (number, offset, parses.len() as u64 + 1);
                self.best_tree(&sentence, &mut tree);
                parses.push((sentence, tree));
            }
        }
        parses
    }

    /// Overwrites `sentence` with the morphemes and bunsetsu of a text, taken as one sentence.
    ///
    /// # Panics
    ///
    /// If the text is longer than 256 MiB.
    pub fn analyse(&mut self, text: &str, sentence: &mut Sentence) {
        assert!(text.len() <= super::sentence::MAX_BYTES, "a sentence may have at most 256 MiB");
        analyse(&self.model, self.words.as_deref(), &mut self.scratch, text, sentence);
    }

    /// Overwrites `sentence` with a passage's morphemes and bunsetsu, keeping any that it gives.
    pub fn read(&mut self, passage: &Passage, sentence: &mut Sentence) -> Result<(), InputError> {
        match passage.input {
            Input::Text | Input::Lines => self.analyse(&passage.text, sentence),
            Input::Cabocha => self.read_given(passage, Syntax::Cabocha, sentence)?,
            Input::Knp => self.read_given(passage, Syntax::Knp, sentence)?,
        }
        (sentence.line, sentence.offset, sentence.number) = (passage.line, passage.offset, passage.number);
        Ok(())
    }

    fn read_given(
        &mut self,
        passage: &Passage,
        syntax: Syntax,
        sentence: &mut Sentence,
    ) -> Result<(), InputError> {
        let (mut reader, mut number) = (Reader::new(syntax), passage.line);
        sentence.clear();
        std::mem::swap(&mut reader.sentence, sentence);
        for line in passage.text.split_terminator('\n') {
            reader.line(line).map_err(|cause| InputError::new(number, cause))?;
            number += 1;
        }
        reader.finish().map_err(|cause| InputError::new(number - 1, cause))?;
        *sentence = reader.sentence;

        self.annotate(sentence);
        if sentence.chunks.is_empty() && is_foreign(sentence) {
            // Our bunsetsu, as far as their ends are ends of the given morphemes.
            analyse(&self.model, self.words.as_deref(), &mut self.scratch, &sentence.text, &mut self.shadow);
            let starts = (1..self.shadow.chunks.len()).map(|chunk| self.shadow.chunk_span(chunk).start);
            let starts =
                starts.filter_map(|at| sentence.tokens.binary_search_by_key(&at, |t| t.surface.start).ok());
            let bounds: Vec<usize> = [0].into_iter().chain(starts).chain([sentence.tokens.len()]).collect();
            sentence.chunks.extend(bounds.windows(2).map(|pair| Span::new(pair[0], pair[1])));
        } else if sentence.chunks.is_empty() {
            self.model.analyser.chunk(sentence, &mut self.scratch);
        }
        Ok(())
    }

    /// Overwrites `tree` with the sentence's best tree.
    pub fn best_tree(&mut self, sentence: &Sentence, tree: &mut Tree) {
        let sentence = if self.cast_shadow(sentence) { &self.shadow } else { sentence };
        self.worker.best(&self.model.dependency, sentence, self.strategy, tree);
    }

    /// The sentence's trees, best first. There is at least one, and with a beam only one.
    pub fn trees(&mut self, sentence: &Sentence) -> impl Iterator<Item = Tree> + Send + use<> {
        let graph = self.graph(sentence);
        self.trees_of(sentence, graph)
    }

    pub(crate) fn graph(&mut self, sentence: &Sentence) -> Vec<dependency::Arc> {
        let sentence = if self.cast_shadow(sentence) { &self.shadow } else { sentence };
        self.worker.graph(&self.model.dependency, sentence)
    }

    pub(crate) fn trees_of(
        &self,
        sentence: &Sentence,
        graph: Vec<dependency::Arc>,
    ) -> impl Iterator<Item = Tree> + Send + use<> {
        dependency::trees(sentence.chunks.len(), graph, self.strategy)
    }

    /// Looks up the semantics of morphemes that were given.
    pub(crate) fn annotate(&self, sentence: &mut Sentence) {
        self.model.analyser.annotate(sentence);
    }

    /// Makes each word that can start the text a token of `sentence`, and gives their costs, least first.
    pub(crate) fn first_words(&mut self, text: &str, sentence: &mut Sentence) -> Vec<f64> {
        sentence.clear();
        sentence.text.push_str(text);
        self.model.analyser.first_words(sentence, self.words.as_deref(), &mut self.scratch)
    }

    /// The model knows only JUMAN's tags, so it weighs other morphemes through our own.
    fn cast_shadow(&mut self, sentence: &Sentence) -> bool {
        is_foreign(sentence) && self.model.analyser.reanalyse(sentence, &mut self.shadow, &mut self.scratch)
    }
}

fn is_foreign(sentence: &Sentence) -> bool {
    sentence.tokens.iter().filter(|token| !token.foreign_tag.range().is_empty()).count() * 5
        > sentence.tokens.len()
}

fn analyse(
    model: &Model,
    words: Option<&UserDictionary>,
    scratch: &mut Scratch,
    text: &str,
    sentence: &mut Sentence,
) {
    sentence.clear();
    sentence.text.push_str(text);
    let mut start = 0;
    while start < text.len() {
        let end = start + first_piece(&text[start..]);
        model.analyser.tokenise(sentence, Span::new(start, end), &[], words, scratch);
        start = end;
    }
    model.analyser.chunk(sentence, scratch);
}
