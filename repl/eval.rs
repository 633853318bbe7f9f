//! `kakari eval`.

use std::io::Write;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::Arc;

use clap::{ValueEnum, ValueHint};
use kakari::Engine;
use kakari::ja::{
    Accuracy, Encoding, Evaluation, Model, Parser, Sentence, Split, Templates, Trainer, Tree, Treebank,
};

use crate::train::{Result, bar, exit_code, read, show, templates};

#[derive(clap::Args)]
pub struct Args {
    /// KNP or CaboCha files, gzipped or not, or folders of them
    #[arg(value_name = "TREEBANK", required = true, value_hint = ValueHint::AnyPath)]
    treebanks: Vec<PathBuf>,
    /// The model to score, in place of the default one
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    model: Option<PathBuf>,
    /// Which documents of a public corpus's folder to score
    #[arg(long, value_name = "NAME", default_value = "dev")]
    split: SplitName,
    /// Use the backward beam of this width, in place of exact search
    #[arg(long, value_name = "K")]
    beam: Option<NonZeroUsize>,
    /// Also compare beam widths, the case constraint and the three bounds
    #[arg(long)]
    searches: bool,
    /// Also score without a group of templates or a feature (join several by +); each use adds a row
    #[arg(long, value_name = "GROUP")]
    without: Vec<String>,
    /// Train the dependency parser on this treebank first, and anew for each --without; may be repeated
    #[arg(long, value_name = "TREEBANK", value_hint = ValueHint::AnyPath)]
    train: Vec<PathBuf>,
    /// With --train, the templates to use in place of the model's: best, uchimoto, or a Prolog file
    #[arg(long, value_name = "NAME", requires = "train")]
    templates: Option<PathBuf>,
    /// Score the trees that a G3 grammar chooses
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    #[arg(conflicts_with_all = ["beam", "searches", "without", "train"])]
    grammar: Option<PathBuf>,
    /// The treebanks' encoding, if it is not to be detected
    #[arg(long, value_name = "NAME")]
    encoding: Option<Encoding>,
}

#[derive(Clone, Copy, ValueEnum)]
enum SplitName {
    Train,
    Dev,
    Test,
}

pub fn run(args: &Args) -> ExitCode {
    exit_code(evaluate(args))
}

fn evaluate(args: &Args) -> Result<()> {
    let mut model = args.model.as_ref().map_or_else(|| Ok(Model::embedded()), Model::open)?;
    let whole = args.templates.as_deref().map_or_else(|| Ok(Templates::of(&model)), templates)?;
    let reduced = args.without.iter().map(|names| Ok(whole.without(names)?)).collect::<Result<Vec<_>>>()?;
    let split = match args.split {
        SplitName::Train => Split::Train,
        SplitName::Dev => Split::Dev,
        SplitName::Test => Split::Test,
    };
    let treebank = read(&args.treebanks, split, args.encoding)?;
    if treebank.is_empty() {
        return Err("nothing to score: no sentence is a head-final tree".into());
    }
    if let Some(grammar) = &args.grammar {
        return evaluate_grammar(grammar, Arc::new(model), &treebank);
    }
    let training =
        (!args.train.is_empty()).then(|| read(&args.train, Split::Train, args.encoding)).transpose()?;
    if let Some(training) = &training {
        model = retrain(model, whole, training)?;
    }

    let out = &mut std::io::stdout();
    let accuracy = args.report(&args.evaluation(&model, &treebank), treebank.len(), out)?;
    if !reduced.is_empty() {
        let how = if training.is_some() { "retrained" } else { "not retrained" };
        let heading = format!("without ({how})");
        writeln!(out, "\n{heading:<32}{:>7}{:>9}{:>10}{:>11}", "arcs", "change", "labelled", "sentences")?;
    }
    for (names, templates) in args.without.iter().zip(reduced) {
        let less = if let Some(training) = &training {
            model = retrain(model, templates, training)?;
            args.evaluation(&model, &treebank).accuracy(|| {})
        } else {
            args.evaluation(&model, &treebank).accuracy_without(names)?
        };
        let (arcs, change) = (less.arcs(), less.arcs() - accuracy.arcs());
        writeln!(
            out,
            "{names:<32}{arcs:>7.2}{change:>+9.2}{:>10.2}{:>11.2}",
            less.labelled(),
            less.sentences()
        )?;
    }
    Ok(())
}

/// Where the grammar finds no tree, all the sentence's arcs count as wrong.
fn evaluate_grammar(grammar: &Path, model: Arc<Model>, treebank: &Treebank) -> Result<()> {
    let mut engine = Engine::new();
    engine.set_parser(Parser::with_model(model.clone()));
    engine.consult_file(grammar)?;
    let (bar, mut failures) = (bar("parsing", treebank.len()), 0);
    let accuracy = treebank.score(&model, |sentence: &Sentence| -> Result<Tree> {
        bar.inc(1);
        let tree = engine
            .tree_by("g3_tree", sentence)
            .map_err(|error| format!("in {}: {error}", sentence.text()))?;
        failures += usize::from(tree.is_none());
        Ok(tree.unwrap_or_default())
    })?;
    bar.finish_and_clear();
    Ok(writeln!(std::io::stdout(), "{accuracy}\nsentences without a tree: {failures}")?)
}

fn retrain(base: Model, templates: Templates, treebank: &Treebank) -> Result<Model> {
    let bar = bar("training", 0);
    let report = |stage: &str, done, total| show(&bar, stage, done, total);
    Ok(Trainer::new(templates).progress(&report).retrain(base, treebank)?)
}

impl Args {
    fn evaluation<'a>(&self, model: &'a Model, treebank: &Treebank) -> Evaluation<'a> {
        Evaluation::new(model, treebank).beam(self.beam.map(NonZeroUsize::get))
    }

    fn report(
        &self,
        evaluation: &Evaluation<'_>,
        sentences: usize,
        out: &mut impl Write,
    ) -> Result<Accuracy> {
        let bar = bar("parsing", sentences);
        let accuracy = evaluation.accuracy(|| bar.inc(1));
        bar.finish_and_clear();
        writeln!(out, "{accuracy}\n{}\n{}", evaluation.gtree(), evaluation.raw_text())?;
        if self.searches {
            write!(out, "\n{}", evaluation.searches())?;
        }
        Ok(accuracy)
    }
}
