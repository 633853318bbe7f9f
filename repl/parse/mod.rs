//! `kakari parse`. A `source` cuts the input into batches, `worker`s parse them, and the `sink`
//! takes their output in the input's order.

mod args;
mod dialogue;
mod sink;
mod source;
mod worker;

use std::fmt::Display;
use std::iter::from_fn;
use std::path::Path;
use std::process::ExitCode;
use std::sync::mpsc::{SyncSender, channel, sync_channel};
use std::sync::{Arc, Mutex};
use std::thread;

use kakari::ja::{InputError, Model, Parser};
use kakari::{Engine, ErrorKind};

pub use self::args::Args;
use self::sink::Sink;
use self::source::{Batch, Source};
use self::worker::Worker;
use crate::colour;

/// How far the reading may run ahead of the writing.
const BATCHES_PER_THREAD: usize = 4;

/// Why the run ends early.
enum Stop {
    Error(String),
    /// Nobody reads the output any more.
    ClosedPipe,
    Halt(i32),
}

impl Stop {
    fn at(file: impl Display, line: u64, cause: impl Display) -> Self {
        Self::Error(format!("{file}:{line}: {cause}"))
    }

    fn of_file(path: &Path, cause: impl Display) -> Self {
        Self::Error(format!("{}: {cause}", path.display()))
    }

    fn of_input(file: impl Display, error: &InputError) -> Self {
        let hint = if error.is_undecodable { "; name the encoding with --encoding" } else { "" };
        Self::at(file, error.line, format_args!("{}{hint}", error.cause))
    }

    /// An error of the user's program, and the place in the input that it arose on.
    fn of_engine(error: &kakari::Error, place: Option<(&str, u64)>) -> Self {
        match (error.kind(), place) {
            (ErrorKind::Halt(141), _) => Self::ClosedPipe,
            (ErrorKind::Halt(status), _) => Self::Halt(status),
            (_, Some((file, line))) => Self::at(file, line, error),
            (_, None) => Self::Error(error.to_string()),
        }
    }
}

pub fn run(args: &Args) -> ExitCode {
    ExitCode::from(match parse(args) {
        Ok(true) | Err(Stop::ClosedPipe | Stop::Halt(0)) => 0,
        Ok(false) => 1,
        Err(Stop::Halt(status)) => u8::try_from(status).unwrap_or(u8::MAX),
        Err(Stop::Error(message)) => {
            colour::error(&message);
            2
        }
    })
}

/// Says whether the run succeeded: a query must have an answer for some sentence.
fn parse(args: &Args) -> Result<bool, Stop> {
    if let Some(conflict) = args.conflict() {
        return Err(Stop::Error(conflict.to_owned()));
    }
    let source = Source::new(args)?;
    let parser = parser(args)?;
    let engine = engine(args, &parser)?;
    let mut worker = Worker::new(args, parser, engine.clone());
    let mut sink = Sink::new(args, engine, source.progress())?;
    if args.threads() == 1 {
        source.into_iter().try_for_each(|batch| sink.take(worker.parse(batch)))?;
    } else {
        in_parallel(source, &worker, args.threads(), &mut sink)?;
    }
    sink.finish()
}

fn parser(args: &Args) -> Result<Parser, Stop> {
    let mut parser = match &args.model {
        Some(path) => Parser::with_model(Model::open(path).map_err(|error| Stop::Error(error.to_string()))?),
        None => Parser::new(),
    };
    parser.set_beam(args.beam_width());
    if let Some(path) = &args.user_dict {
        let csv = std::fs::read(path).map_err(|error| Stop::of_file(path, error))?;
        // --encoding is the input's, and counts here only where the dictionary's own is unclear.
        let added = parser.set_user_dictionary(&csv, None).or_else(|error| match args.encoding {
            Some(_) if error.is_undecodable => parser.set_user_dictionary(&csv, args.encoding),
            _ => Err(error),
        });
        added.map_err(|error| Stop::of_input(path.display(), &error))?;
    }
    Ok(parser)
}

/// An engine with the user's program, if any option needs one.
fn engine(args: &Args, parser: &Parser) -> Result<Option<Engine>, Stop> {
    if args.kb.is_empty() && args.grammar.is_none() && args.query.is_none() && args.draw.is_none() {
        return Ok(None);
    }
    let mut engine = Engine::builder().limits(args.limits.limits()).print_diagnostics(true).build();
    engine.set_parser(parser.clone());
    for path in args.kb.iter().chain(&args.grammar) {
        engine.consult_file(path).map_err(|error| Stop::of_engine(&error, None))?;
    }
    if engine.load_errors() > 0 {
        return Err(Stop::Error("nothing was parsed, since the program has errors".to_owned()));
    }
    Ok(Some(engine))
}

/// Each batch goes to whichever worker is free, with a channel for its output. The sink has those
/// channels in the input's order.
///
/// The threads are not waited for after an error, since the source may be waiting for a terminal.
fn in_parallel(source: Source, worker: &Worker, threads: usize, sink: &mut Sink) -> Result<(), Stop> {
    let refused = |error| Stop::Error(format!("cannot start {threads} threads: {error}"));
    let failed = || Stop::Error("a thread failed".to_owned());
    let (jobs, queue) = channel::<(Batch, SyncSender<_>)>();
    let queue = Arc::new(Mutex::new(queue));
    for _ in 0..threads {
        let (mut worker, queue) = (worker.clone(), queue.clone());
        let next_job = move || queue.lock().ok()?.recv().ok();
        let work = move || from_fn(next_job).all(|(batch, reply)| reply.send(worker.parse(batch)).is_ok());
        thread::Builder::new().spawn(work).map_err(refused)?;
    }
    let (in_order, outputs) = sync_channel(BATCHES_PER_THREAD * threads);
    let deal = move || {
        source.into_iter().all(|batch| {
            let (reply, output) = sync_channel(1);
            in_order.send(output).is_ok() && jobs.send((batch, reply)).is_ok()
        })
    };
    let dealer = thread::Builder::new().spawn(deal).map_err(refused)?;
    for output in outputs {
        sink.take(output.recv().map_err(|_| failed())?)?;
    }
    dealer.join().map(drop).map_err(|_| failed())
}
