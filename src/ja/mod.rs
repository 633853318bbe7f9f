//! Japanese text: morphemes, bunsetsu and dependencies.

pub(crate) mod analyser;
pub(crate) mod conjugation;
mod csv;
pub(crate) mod dependency;
pub(crate) mod label;
pub(crate) mod model;
mod normalise;
pub(crate) mod read;
pub(crate) mod semantics;
pub(crate) mod sentence;
pub(crate) mod tag;
#[cfg(feature = "train")]
pub(crate) mod train;
pub(crate) mod tree;
#[cfg(feature = "train")]
pub(crate) mod treebank;

pub use label::{Case, Label};
pub use sentence::Sentence;
pub use tree::{Link, Tree};
#[cfg(feature = "train")]
pub use dependency::eval::Accuracy;
pub use model::{Model, ModelError};
#[cfg(feature = "train")]
pub use train::{Evaluation, Split, Templates, Trainer, TrainingError, Treebank};
