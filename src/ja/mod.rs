//! Japanese text: morphemes, bunsetsu and dependencies, without an engine.
//!
//! [`Parser::parse`] does it all for a text. For a stream, [`Passages`] cuts the input up,
//! [`Parser::read`] and [`Parser::best_tree`] analyse each passage into buffers that are reused,
//! and a [`Record`] writes the result in any [`Format`].
//!
//! ```
//! use kakari::ja::{Format, Input, Parser, Passages, Record, Sentence, Tree};
//!
//! let (mut parser, mut out) = (Parser::new(), String::new());
//! let (mut sentence, mut tree) = (Sentence::default(), Tree::default());
//! for passage in Passages::new("雨が降った。風も吹いた。".as_bytes(), Input::Text, None) {
//!     parser.read(&passage?, &mut sentence)?;
//!     parser.best_tree(&sentence, &mut tree);
//!     Record::new(&sentence, &tree).write(Format::Json, &mut out);
//! }
//! assert_eq!(out.lines().count(), 2);
//! # Ok::<(), kakari::ja::InputError>(())
//! ```

pub(crate) mod analyser;
pub(crate) mod conjugation;
mod csv;
pub(crate) mod dependency;
pub(crate) mod label;
pub(crate) mod model;
mod normalise;
mod parser;
mod prefetch;
pub(crate) mod read;
pub(crate) mod semantics;
pub(crate) mod sentence;
mod split;
mod stream;
pub(crate) mod tag;
#[cfg(feature = "train")]
pub(crate) mod train;
pub(crate) mod tree;
#[cfg(feature = "train")]
pub(crate) mod treebank;
mod view;
mod write;

pub use crate::encoding::Encoding;
#[cfg(feature = "train")]
pub use dependency::eval::Accuracy;
pub use label::{Case, Label};
pub use model::{Model, ModelError};
pub use parser::Parser;
pub use sentence::Sentence;
pub use split::{MAX_SENTENCE_CHARS, split};
pub use stream::{Input, InputError, Passage, Passages};
#[cfg(feature = "train")]
pub use train::{Evaluation, Split, Templates, Trainer, TrainingError, Treebank};
pub use tree::{Link, Tree};
pub use view::{Bunsetsu, Morpheme};
pub(crate) use write::Pair;
pub use write::{Format, Record};
