//! One run of the command: loading, goals, queries and the exit status.

use std::io::{self, IsTerminal};
use std::process::ExitCode;

use kakari::{Engine, Error, ErrorKind, Term};

use crate::args::Run;
use crate::interrupts::Interrupts;
use crate::{colour, terminal};

/// The worst that has happened, as an exit status.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Success,
    Failure,
    Error,
}

/// How answers are printed.
#[derive(Clone, Copy, PartialEq)]
enum Layout {
    Lines,
    Json,
    Toplevel,
}

/// The program called `halt` with this status.
pub struct Halt(i32);

pub struct Session {
    pub engine: Engine,
    pub interrupts: Interrupts,
    status: Status,
    /// How many of the engine's load errors the status has taken into account.
    load_errors: usize,
    max_answers: u64,
}

impl Session {
    pub fn run(args: &Run) -> ExitCode {
        let engine = Engine::builder().limits(args.limits.limits()).print_diagnostics(true).build();
        let mut session = Session {
            engine,
            interrupts: Interrupts::default(),
            load_errors: 0,
            status: Status::Success,
            max_answers: args.max_answers.unwrap_or(u64::MAX),
        };
        ExitCode::from(match session.work(args) {
            Ok(()) => session.status as u8,
            Err(Halt(0)) if session.status == Status::Error => Status::Error as u8,
            // Only a byte reaches the parent, and 256 must not pass for success.
            Err(Halt(status)) => {
                if status != 0 && status as u8 == 0 {
                    u8::MAX
                } else {
                    status as u8
                }
            }
        })
    }

    fn work(&mut self, args: &Run) -> Result<(), Halt> {
        let reads_queries = args.goals.is_empty() && args.query.is_none();
        let at_terminal = reads_queries && !args.json && io::stdin().is_terminal();
        if reads_queries {
            self.interrupts.catch(self.engine.cancel_handle(), at_terminal);
        }
        for file in &args.files {
            let _running = at_terminal.then(|| self.interrupts.running());
            let loaded = self.engine.consult_file(file);
            self.settle(loaded.map(|_| true))?;
        }
        for goal in &args.goals {
            let found = self.engine.once(goal).map(|answer| answer.is_some());
            if matches!(found, Ok(false)) {
                colour::message(&format_args!("warning: the goal failed: {goal}"));
            }
            if !self.settle(found)? {
                return Ok(());
            }
        }
        let layout = |plain| if args.json { Layout::Json } else { plain };
        match &args.query {
            Some(query) if args.draw.is_some() || args.draw_chart.is_some() => {
                let drawn = self.draw(query, args);
                self.settle_query(drawn)
            }
            Some(query) => {
                let found = self.answer(query, layout(Layout::Lines));
                self.settle_query(found)
            }
            #[cfg(feature = "ja")]
            None if args.dialogue => crate::dialogue::run(self, at_terminal),
            None if at_terminal => terminal::run(self),
            None if reads_queries => self.answer_input(layout(Layout::Toplevel)),
            None => Ok(()),
        }
    }

    /// Writes the pictures of a query, and says whether there was something to draw.
    fn draw(&mut self, query: &str, args: &Run) -> Result<bool, Error> {
        let goal = self.engine.prepare(query)?;
        let goal = goal.matches("?-").map_or(&goal, |[pasted]| pasted);
        for (subject, file) in [("chart", &args.draw_chart), ("query", &args.draw)] {
            let Some(file) = file else { continue };
            if !draw(&mut self.engine, Term::compound(subject, [goal]), file, args.max_answers)? {
                colour::message(&format_args!("warning: the query has no answer, so {file} is not written"));
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn answer_input(&mut self, layout: Layout) -> Result<(), Halt> {
        loop {
            let query = match self.engine.console().read_clause() {
                Ok(Some(query)) => query,
                ended => return self.settle(ended.map(|_| true)).map(drop),
            };
            let _running = self.interrupts.running();
            let found = self.answer(query.trim(), layout);
            self.settle_query(found)?;
        }
    }

    /// Reports any error, and says whether the step succeeded.
    pub fn settle(&mut self, outcome: Result<bool, Error>) -> Result<bool, Halt> {
        let load_errors = self.engine.load_errors();
        if std::mem::replace(&mut self.load_errors, load_errors) < load_errors {
            self.status = Status::Error;
        }
        let status = match outcome {
            Ok(true) => Status::Success,
            Ok(false) => Status::Failure,
            Err(error) => {
                match error.kind() {
                    ErrorKind::Halt(status) => return Err(Halt(status)),
                    ErrorKind::Syntax => colour::message(&error),
                    _ => colour::error(&error),
                }
                Status::Error
            }
        };
        self.status = self.status.max(status);
        Ok(status == Status::Success)
    }

    /// Like [`Session::settle`], with any message on a line of its own.
    pub fn settle_query(&mut self, outcome: Result<bool, Error>) -> Result<(), Halt> {
        if outcome.as_ref().is_err_and(|error| !matches!(error.kind(), ErrorKind::Halt(_))) {
            // The query's own error is the one to report.
            let _ = self.engine.console().fresh_line();
        }
        self.settle(outcome).map(drop)
    }

    /// Somebody at a terminal has seen the errors so far, and their shell need not.
    pub fn forget_errors(&mut self) {
        self.status = Status::Success;
    }

    /// Prints a query's answers, and says whether it had any.
    fn answer(&mut self, query: &str, layout: Layout) -> Result<bool, Error> {
        let mut answers = self.engine.query(query)?;
        let mut count = 0;
        while let Some(answer) = answers.next().transpose()? {
            count += 1;
            let more = count < self.max_answers && answers.may_have_more();
            let text = match layout {
                Layout::Lines => format!("{answer}\n"),
                Layout::Json => answer.to_json()? + "\n",
                Layout::Toplevel => {
                    let text = format!("{answer:#}");
                    format!("{text}{}{}", terminal::ending(&text, more), if more { "" } else { "\n" })
                }
            };
            answers.console().fresh_line()?;
            answers.console().print(&text)?;
            if !more {
                return Ok(true);
            }
        }
        answers.console().fresh_line()?;
        match layout {
            Layout::Toplevel => answers.console().print("false.\n\n")?,
            Layout::Lines if count == 0 => answers.console().print("false\n")?,
            _ => {}
        }
        Ok(count > 0)
    }
}

/// Calls our `draw/3`, though the program may have its own, and says whether there was something to draw.
pub fn draw(engine: &mut Engine, what: Term, file: &str, readings: Option<u64>) -> Result<bool, Error> {
    let options = Term::list(readings.map(|count| Term::compound("readings", [count])));
    let query = engine.query("system:draw(user:_What, _File, _Options)")?;
    Ok(query.bind("_What", what).bind("_File", file).bind("_Options", options).first()?.is_some())
}
