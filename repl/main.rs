//! The `kakari` command.

mod args;
mod check;
mod colour;
#[cfg(feature = "ja")]
mod dialogue;
#[cfg(feature = "train")]
mod eval;
mod interrupts;
#[cfg(feature = "ja")]
mod parse;
mod session;
mod terminal;
#[cfg(feature = "train")]
mod train;

use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use args::{Args, Command};
use session::Session;

fn main() -> ExitCode {
    let args = Args::parse();
    match args.command {
        None => match args.run.misplaced_subcommand() {
            Some(name) => {
                colour::error(&format_args!(
                    "a subcommand comes before its options and files: kakari {name} ..."
                ));
                ExitCode::from(2)
            }
            None => Session::run(&args.run),
        },
        Some(Command::Check(args)) => check::run(&args),
        #[cfg(feature = "ja")]
        Some(Command::Parse(args)) => parse::run(&args),
        #[cfg(feature = "train")]
        Some(Command::Train(args)) => train::run(&args),
        #[cfg(feature = "train")]
        Some(Command::Eval(args)) => eval::run(&args),
        Some(Command::Completions { shell }) => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Args::command(), "kakari", &mut script);
            std::io::Write::write_all(&mut std::io::stdout(), &script)
                .map_or(ExitCode::from(2), |()| ExitCode::SUCCESS)
        }
    }
}
