//! Takes the workers' output in order: writes records, or answers the query.

use std::io::{self, Write};

use indicatif::ProgressBar;
use kakari::ja::Format;
use kakari::{Engine, Error, Term};

use super::worker::{Output, Parse};
use super::{Args, Stop};
use crate::colour;

pub struct Sink {
    query: Option<Query>,
    progress: ProgressBar,
}

/// One engine answers for every sentence, so what the goal asserts is there for the next.
struct Query {
    engine: Engine,
    goal: Term,
    json: bool,
    answered: bool,
}

impl Sink {
    pub fn new(args: &Args, engine: Option<Engine>, progress: ProgressBar) -> Result<Self, Stop> {
        let query = args.query.as_ref().zip(engine).map(|(goal, engine)| {
            let goal = engine.prepare(goal).map_err(|error| Stop::of_engine(&error, None))?;
            Ok(Query { engine, goal, json: args.format() == Format::Json, answered: false })
        });
        Ok(Self { query: query.transpose()?, progress })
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
        let mut stdout = io::stdout().lock();
        match stdout.write_all(output.text.as_bytes()).and_then(|()| stdout.flush()) {
            Ok(()) => output.stop.map_or(Ok(()), Err),
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Err(Stop::ClosedPipe),
            Err(error) => Err(Stop::Error(format!("cannot write the output: {error}"))),
        }
    }

    pub fn succeeded(&self) -> bool {
        self.query.as_ref().is_none_or(|query| query.answered)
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
