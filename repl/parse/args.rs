//! The options of `kakari parse`.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{ValueEnum, ValueHint};
use kakari::ja::{self, Encoding};

use crate::args::LimitArgs;

const DEFAULT_BEAM: usize = 5;
/// Each thread holds a few batches and their output, so this bounds the memory used by default.
const MAX_DEFAULT_THREADS: usize = 8;

#[derive(clap::Args)]
pub struct Args {
    /// Files to parse, gzipped or not; with none, or for -, standard input
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub files: Vec<PathBuf>,
    /// Take each line as one sentence, even an empty one
    #[arg(long)]
    lines: bool,
    /// What the input is; given morphemes and bunsetsu are kept, and given heads ignored
    #[arg(long, value_enum, value_name = "FORMAT", default_value = "text")]
    input: Input,
    /// How to write each parse
    #[arg(long, value_enum, default_value = "tree")]
    format: Format,
    /// Draw the parses with their candidate arcs in a .svg, .dot or .html file, in place of printing
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, conflicts_with_all = ["format", "query", "json"])]
    pub draw: Option<String>,
    /// Load rules: prefer/4, forbid/3 and whatever --query calls; may be given several times
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub kb: Vec<PathBuf>,
    /// Print a goal's answers for each sentence, which it sees as depends/3 and sentence/2
    #[arg(long, value_name = "GOAL", allow_hyphen_values = true)]
    pub query: Option<String>,
    /// Print each answer to --query as a JSON object; without --query, the same as --format json
    #[arg(long)]
    json: bool,
    /// Read the input as a dialogue about the domain in --kb; an empty line starts a new one
    #[arg(long, requires = "kb", conflicts_with_all = ["grammar", "beam"])]
    pub context: bool,
    /// Let a G3 grammar choose each tree
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, conflicts_with = "nbest")]
    pub grammar: Option<PathBuf>,
    /// How to search for the best tree [default: exact]
    #[arg(long, value_enum)]
    search: Option<Search>,
    /// Search with a beam of this width [default: 5]
    #[arg(long, value_name = "K")]
    beam: Option<NonZeroUsize>,
    /// Give the K best trees of each sentence
    #[arg(long, value_name = "K")]
    pub nbest: Option<NonZeroUsize>,
    /// Parse on this many threads; the output is the same [default: one for each core, up to 8]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// The input's encoding: utf-8, utf-16, shift_jis, euc-jp or iso-2022-jp [default: recognised]
    #[arg(long, value_name = "NAME")]
    pub encoding: Option<Encoding>,
    /// Use a model that `kakari train` wrote
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub model: Option<PathBuf>,
    /// Add words from a file of lines such as `きゃりー,きゃりー,人名`
    #[arg(long, value_name = "CSV", value_hint = ValueHint::FilePath)]
    pub user_dict: Option<PathBuf>,
    #[command(flatten)]
    pub limits: LimitArgs,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Input {
    Text,
    Mecab,
    Cabocha,
    Knp,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    Tree,
    Json,
    Cabocha,
    Knp,
    Conllu,
    Prolog,
    Dot,
    Svg,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Search {
    Exact,
    Beam,
}

impl Args {
    /// What is wrong with options that are each right alone.
    pub fn conflict(&self) -> Option<&'static str> {
        if self.search == Some(Search::Exact) && self.beam.is_some() {
            Some("--beam sets the width of --search beam, not of --search exact")
        } else if self.beam_width().is_some() && self.nbest.is_some_and(|count| count.get() > 1) {
            Some("a beam finds only one tree: --nbest needs --search exact")
        } else if (self.json || self.query.is_some()) && !matches!(self.format, Format::Tree | Format::Json) {
            Some("--query prints answers, and --json prints JSON, in place of what --format would write")
        } else {
            None
        }
    }

    pub fn input(&self) -> ja::Input {
        match self.input {
            Input::Text if self.lines => ja::Input::Lines,
            Input::Text => ja::Input::Text,
            Input::Mecab | Input::Cabocha => ja::Input::Cabocha,
            Input::Knp => ja::Input::Knp,
        }
    }

    pub fn format(&self) -> ja::Format {
        match self.format {
            Format::Tree if self.json => ja::Format::Json,
            Format::Tree => ja::Format::Tree,
            Format::Json => ja::Format::Json,
            Format::Cabocha => ja::Format::Cabocha,
            Format::Knp => ja::Format::Knp,
            Format::Conllu => ja::Format::Conllu,
            Format::Prolog => ja::Format::Prolog,
            Format::Dot => ja::Format::Dot,
            Format::Svg => ja::Format::Svg,
        }
    }

    pub fn beam_width(&self) -> Option<usize> {
        self.beam.map(NonZeroUsize::get).or((self.search == Some(Search::Beam)).then_some(DEFAULT_BEAM))
    }

    pub fn threads(&self) -> usize {
        let cores =
            || std::thread::available_parallelism().map_or(1, |cores| cores.get().min(MAX_DEFAULT_THREADS));
        // Each sentence of a dialogue needs the one before.
        if self.context { 1 } else { self.threads.map_or_else(cores, usize::from) }
    }
}
