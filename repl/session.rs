//! One run of the command: loading, goals, queries and the exit status.

use std::process::ExitCode;

use kakari::{Engine, Error, ErrorKind};

use crate::args::Run;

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
    engine: Engine,
    status: Status,
    max_answers: u64,
}

impl Session {
    pub fn run(args: &Run) -> ExitCode {
        let engine = Engine::builder().limits(args.limits.limits()).build();
        let mut session =
            Session { engine, status: Status::Success, max_answers: args.max_answers.unwrap_or(u64::MAX) };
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
        for file in &args.files {
            let loaded = self.engine.consult_file(file);
            self.settle(loaded.map(|_| true))?;
        }
        for goal in &args.goals {
            let found = self.engine.once(goal).map(|answer| answer.is_some());
            if matches!(found, Ok(false)) {
                eprintln!("warning: the goal failed: {goal}");
            }
            if !self.settle(found)? {
                return Ok(());
            }
        }
        let layout = |plain| if args.json { Layout::Json } else { plain };
        if let Some(query) = &args.query {
            let found = self.answer(query, layout(Layout::Lines));
            self.settle(found)?;
        } else if args.goals.is_empty() {
            while let Some(query) = self.engine.console().read_clause().transpose() {
                let unreadable = query.is_err();
                let found = query.and_then(|query| self.answer(&query, layout(Layout::Toplevel)));
                if !self.settle(found)? && unreadable {
                    break;
                }
            }
        }
        Ok(())
    }

    /// Reports any error, and says whether the step succeeded.
    fn settle(&mut self, outcome: Result<bool, Error>) -> Result<bool, Halt> {
        let status = match outcome {
            Ok(true) => Status::Success,
            Ok(false) => Status::Failure,
            Err(error) => {
                if let ErrorKind::Halt(status) = error.kind() {
                    return Err(Halt(status));
                }
                eprintln!("error: {error}");
                Status::Error
            }
        };
        self.status = self.status.max(status);
        Ok(status == Status::Success)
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
                Layout::Toplevel => format!("{answer:#}{}\n", if more { " ;" } else { ".\n" }),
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
