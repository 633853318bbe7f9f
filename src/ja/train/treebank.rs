//! The sentences to train or evaluate on.

use std::path::Path;

use super::TrainingError;
use crate::encoding::Encoding;
use crate::ja::analyser::Analyser;
use crate::ja::dependency::eval::Accuracy;
use crate::ja::dependency::train::is_head_final;
use crate::ja::model::Model;
use crate::ja::treebank::{self, Annotated};
use crate::ja::{Sentence, Tree};

/// Which documents of a public corpus's folder to read. Any other file or folder is read whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Split {
    /// Those to train on.
    Train,
    /// Those to tune on.
    Dev,
    /// Those held out for final figures.
    Test,
}

/// Sentences with their right morphemes, bunsetsu and trees.
#[derive(Clone, Debug, Default)]
pub struct Treebank {
    pub(super) sentences: Vec<Annotated>,
    skipped: usize,
}

impl Treebank {
    /// Adds a KNP or CaboCha file, which may be gzipped, or all those under a folder. The encoding is
    /// detected unless it is given.
    ///
    /// # Errors
    ///
    /// If a file is unreadable or malformed; the error names its line.
    pub fn read(
        &mut self,
        path: impl AsRef<Path>,
        split: Split,
        encoding: Option<Encoding>,
    ) -> Result<(), TrainingError> {
        let split = match split {
            Split::Train => "train",
            Split::Dev => "dev",
            Split::Test => "test",
        };
        for gold in treebank::read(path.as_ref(), split, encoding)? {
            if is_head_final(&gold.tree) {
                self.sentences.push(gold);
            } else {
                self.skipped += 1;
            }
        }
        Ok(())
    }

    /// The number of sentences kept.
    pub fn len(&self) -> usize {
        self.sentences.len()
    }

    /// Whether no sentence was kept.
    pub fn is_empty(&self) -> bool {
        self.sentences.is_empty()
    }

    /// The number of sentences skipped because they are not head-final trees.
    pub fn skipped(&self) -> usize {
        self.skipped
    }

    /// Scores any parser. `parse` is given each sentence's morphemes and bunsetsu, with the semantic
    /// categories of `model`'s lexicon, and returns its tree. Any link that this lacks is wrong.
    ///
    /// # Errors
    ///
    /// The first that `parse` returns.
    pub fn score<E>(
        &self,
        model: &Model,
        mut parse: impl FnMut(&Sentence) -> Result<Tree, E>,
    ) -> Result<Accuracy, E> {
        let mut accuracy = Accuracy::default();
        for gold in self.annotated(&model.analyser) {
            accuracy.add(&gold, &parse(&gold.sentence)?.links);
        }
        Ok(accuracy)
    }

    /// The sentences, with what the lexicon knows of their words.
    pub(super) fn annotated(&self, analyser: &Analyser) -> Vec<Annotated> {
        let mut sentences = self.sentences.clone();
        sentences.iter_mut().for_each(|gold| analyser.annotate(&mut gold.sentence));
        sentences
    }
}
