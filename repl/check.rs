//! `kakari check`.

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::ValueHint;
use kakari::{Engine, Severity};

use crate::args::LimitArgs;
use crate::colour;

#[derive(clap::Args)]
#[command(after_help = "Exit status: 0 if there is no mistake, 1 after warnings, 2 after errors.")]
pub struct Args {
    /// The files of one program
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath, required = true)]
    files: Vec<PathBuf>,
    /// Report only mistakes, and not what the chart will prove
    #[arg(short, long)]
    quiet: bool,
    #[command(flatten)]
    limits: LimitArgs,
}

pub fn run(args: &Args) -> ExitCode {
    let report = match Engine::builder().limits(args.limits.limits()).build().check(&args.files) {
        Ok(report) => report,
        Err(error) => {
            error.diagnostics().iter().for_each(|diagnostic| colour::message(diagnostic));
            colour::error(&error);
            return ExitCode::from(2);
        }
    };
    let listed = report.chart.iter().filter(|_| !args.quiet);
    let listing: String = listed.map(|predicate| format!("{predicate}\n")).collect();
    let written = io::stdout().write_all(listing.as_bytes());
    report.diagnostics.iter().for_each(|diagnostic| colour::message(diagnostic));
    if let Some(error) = written.err().filter(|error| error.kind() != io::ErrorKind::BrokenPipe) {
        colour::error(&format_args!("cannot write the output: {error}"));
        return ExitCode::from(2);
    }
    let statuses = report.diagnostics.iter().map(|diagnostic| match diagnostic.severity() {
        Severity::Error => 2,
        Severity::Warning => 1,
        _ => 0,
    });
    ExitCode::from(statuses.max().unwrap_or(0))
}
