//! Training and evaluation of the whole pipeline.

mod evaluation;
mod treebank;

use std::fmt;
use std::path::{Path, PathBuf};

pub use self::evaluation::Evaluation;
pub use self::treebank::{Split, Treebank};
use super::dependency::spec::Spec;
use super::model::Model;
use super::treebank::TreebankError;
use super::{analyser, dependency};

/// Why training or evaluation cannot go on. It displays as the place and the cause.
#[derive(Debug)]
pub struct TrainingError(pub(crate) String);

/// The feature templates and G-tree rules of a dependency model.
#[derive(Clone, Debug)]
pub struct Templates(Spec);

impl Templates {
    pub(crate) fn checked(spec: Spec) -> Result<Templates, String> {
        dependency::train::check(&spec).map(|()| Templates(spec))
    }

    /// Those that a model was trained with.
    pub fn of(model: &Model) -> Templates {
        Templates(model.dependency.spec().clone())
    }

    /// Leaves out a group of templates, those that use a feature (`dep:lemma`), or those that use an
    /// attribute of any bunsetsu (`lemma`). Several names may be joined by `+`.
    ///
    /// # Errors
    ///
    /// If a name matches no template.
    pub fn without(&self, names: &str) -> Result<Templates, TrainingError> {
        self.0.without(names).map(Templates).map_err(TrainingError)
    }
}

/// Builds models. The same treebank and settings always give the same model, on any number of threads.
pub struct Trainer<'a> {
    templates: Templates,
    dictionary: Option<PathBuf>,
    progress: &'a (dyn Fn(&str, usize, usize) + Sync),
}

impl<'a> Trainer<'a> {
    /// A trainer that takes its words from the treebank alone, and reports nothing.
    pub fn new(templates: Templates) -> Trainer<'a> {
        Trainer { templates, dictionary: None, progress: &|_, _, _| {} }
    }

    /// Adds words and semantic categories from a folder of `mecab-jumandic` CSV files.
    pub fn dictionary(self, folder: impl AsRef<Path>) -> Trainer<'a> {
        Trainer { dictionary: Some(folder.as_ref().to_owned()), ..self }
    }

    /// Calls `report` now and then with the name of a stage, its steps done, and its steps in all.
    pub fn progress(self, report: &'a (dyn Fn(&str, usize, usize) + Sync)) -> Trainer<'a> {
        Trainer { progress: report, ..self }
    }

    /// Trains every stage. The parser learns from the treebank's morphemes and from the analyser's.
    ///
    /// # Errors
    ///
    /// If the dictionary cannot be read, or no sentence has an arc to learn from.
    pub fn train(&self, treebank: &Treebank) -> Result<Model, TrainingError> {
        dependency::train::check_treebank(&treebank.sentences).map_err(TrainingError)?;
        let sentences: Vec<_> = treebank.sentences.iter().map(|gold| &gold.sentence).collect();
        let report = |done, total| (self.progress)("morphemes and bunsetsu", done, total);
        let trained = analyser::train::train(&sentences, self.dictionary.as_deref(), &report)?;
        self.train_parser(treebank, trained.analyser, &trained.retagged)
    }

    /// Trains only the dependency parser, from the treebank's morphemes, and keeps the rest of `base`.
    ///
    /// # Errors
    ///
    /// If no sentence has an arc to learn from.
    pub fn retrain(&self, base: Model, treebank: &Treebank) -> Result<Model, TrainingError> {
        dependency::train::check_treebank(&treebank.sentences).map_err(TrainingError)?;
        self.train_parser(treebank, base.analyser, &[])
    }

    fn train_parser(
        &self,
        treebank: &Treebank,
        analyser: analyser::Analyser,
        retagged: &[super::Sentence],
    ) -> Result<Model, TrainingError> {
        let report = |done, total| (self.progress)("dependencies", done, total);
        let dependency =
            dependency::train::train(&self.templates.0, &treebank.annotated(&analyser), retagged, &report);
        Ok(Model { analyser, dependency: dependency.map_err(TrainingError)? })
    }
}

impl fmt::Debug for Trainer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Trainer").field("dictionary", &self.dictionary).finish_non_exhaustive()
    }
}

impl From<TreebankError> for TrainingError {
    fn from(error: TreebankError) -> TrainingError {
        TrainingError(error.to_string())
    }
}

impl fmt::Display for TrainingError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for TrainingError {}
