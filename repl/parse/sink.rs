//! Takes the workers' output in order: writes records, answers the query, or gathers pictures.

use std::io::{self, Write};

use indicatif::ProgressBar;
use kakari::ja::Format;
use kakari::{Engine, Error, Term};

use super::worker::{Output, Parse};
use super::{Args, Stop};
use crate::{colour, session};

pub struct Sink {
    query: Option<Query>,
    drawing: Option<Drawing>,
    progress: ProgressBar,
}

/// One engine answers for every sentence, so what the goal asserts is there for the next.
struct Query {
    engine: Engine,
    goal: Term,
    json: bool,
    answered: bool,
}

struct Drawing {
    engine: Engine,
    file: String,
    graphs: Vec<Term>,
}

impl Sink {
    pub fn new(args: &Args, engine: Option<Engine>, progress: ProgressBar) -> Result<Self, Stop> {
        let drawing = args.draw.clone().zip(engine.clone());
        let mut drawing = drawing.map(|(file, engine)| Drawing { engine, file, graphs: Vec::new() });
        // With nothing to draw yet, this only checks the file's extension.
        drawing.as_mut().map(Drawing::write).transpose()?;
        let query = args.query.as_ref().zip(engine).map(|(goal, engine)| {
            let goal = engine.prepare(goal).map_err(|error| Stop::of_engine(&error, None))?;
            Ok(Query { engine, goal, json: args.format() == Format::Json, answered: false })
        });
        Ok(Self { query: query.transpose()?, drawing, progress })
    }

    pub fn take(&mut self, output: Output) -> Result<(), Stop> {
        for warning in &output.warnings {
            self.progress.suspend(|| colour::message(&format_args!("warning: {warning}")));
        }
        if let Some(query) = &mut self.query {
            for parse in &output.parses {
                let place = Some((&*output.file, parse.sentence.line()));
                query.answer(parse).map_err(|error| Stop::of_engine(&error, place))?;
            }
        }
        if let Some(drawing) = &mut self.drawing {
            output.parses.iter().try_for_each(|parse| drawing.add(parse))?;
        }
        let mut stdout = io::stdout().lock();
        match stdout.write_all(output.text.as_bytes()).and_then(|()| stdout.flush()) {
            Ok(()) => output.stop.map_or(Ok(()), Err),
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Err(Stop::ClosedPipe),
            Err(error) => Err(Stop::Error(format!("cannot write the output: {error}"))),
        }
    }

    /// Says whether the query had an answer, or there was something to draw.
    pub fn finish(&mut self) -> Result<bool, Stop> {
        let answered = self.query.as_ref().is_none_or(|query| query.answered);
        if let Some(Drawing { file, .. }) = self.drawing.as_ref().filter(|drawing| drawing.graphs.is_empty())
        {
            colour::message(&format_args!("warning: the input has no sentence, so {file} is not written"));
        }
        self.drawing.as_mut().map_or(Ok(answered), Drawing::write)
    }
}

impl Drawing {
    /// `draw/2` takes no more, and a corpus should not be parsed to its end to learn that.
    const MAX_PARSES: usize = 1000;

    fn add(&mut self, Parse { sentence, tree, .. }: &Parse) -> Result<(), Stop> {
        if self.graphs.len() == Self::MAX_PARSES {
            return Err(Stop::Error(format!("--draw takes at most {} parses", Self::MAX_PARSES)));
        }
        self.graphs.push(self.engine.graph(sentence, tree).map_err(|error| Stop::of_engine(&error, None))?);
        Ok(())
    }

    fn write(&mut self) -> Result<bool, Stop> {
        let drawn = session::draw(&mut self.engine, Term::list(&self.graphs), &self.file, None);
        drawn.map_err(|error| Stop::of_engine(&error, None))
    }
}

impl Drop for Sink {
    fn drop(&mut self) {
        self.progress.finish_and_clear();
    }
}

impl Query {
    fn answer(&mut self, Parse { sentence, tree, pairs }: &Parse) -> Result<(), Error> {
        self.engine.set_sentence(sentence, tree);
        if let Some(pairs) = pairs {
            self.engine.once("retractall(pair(_, _, _))")?;
            pairs.iter().try_for_each(|pair| self.engine.assert(pair.clone()))?;
        }
        let mut answers = self.engine.query(&self.goal)?;
        while let Some(answer) = answers.next().transpose()? {
            self.answered = true;
            let text = if self.json { answer.to_json()? } else { answer.to_string() };
            answers.console().fresh_line()?;
            answers.console().print(&(text + "\n"))?;
        }
        Ok(())
    }
}
