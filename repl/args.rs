//! The command line.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Parser, Subcommand, ValueHint};
use kakari::Limits;

const EXIT_STATUS: &str = "\
With neither -g nor --query, opens the REPL, or answers the queries piped to standard input.

Exit status: 0 on success, 1 if a goal failed or had no answer, 2 after an error.";

/// A logic-programming engine for language: Prolog, a head-driven chart, abduction and Japanese parsing.
#[derive(Parser)]
#[command(name = "kakari", version, args_conflicts_with_subcommands = true, after_help = EXIT_STATUS)]
pub struct Args {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub run: Run,
}

#[derive(Subcommand)]
pub enum Command {
    /// Report a program's mistakes, and what the chart will prove, without running it
    Check(crate::check::Args),
    /// Parse Japanese into bunsetsu, dependencies and case roles
    #[cfg(feature = "ja")]
    Parse(Box<crate::parse::Args>),
    /// Build a Japanese model from treebanks
    #[cfg(feature = "train")]
    Train(crate::train::Args),
    /// Score a Japanese model against treebanks
    #[cfg(feature = "train")]
    Eval(crate::eval::Args),
    /// Print a script that completes this command's arguments in a shell
    Completions {
        /// The shell to write it for
        shell: clap_complete::Shell,
    },
}

#[derive(clap::Args)]
pub struct Run {
    /// Programs to load
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub files: Vec<PathBuf>,
    /// Run a goal once and exit; may be given several times
    #[arg(short, long = "goal", value_name = "GOAL", allow_hyphen_values = true)]
    pub goals: Vec<String>,
    /// Print a goal's answers, one to a line, and exit
    #[arg(long, value_name = "GOAL", allow_hyphen_values = true)]
    pub query: Option<String>,
    /// Read each line as an utterance of a dialogue, in the domain that the files give
    #[cfg(feature = "ja")]
    #[arg(long, requires = "files", conflicts_with_all = ["goals", "query", "json"])]
    pub dialogue: bool,
    /// Draw the query's proofs, explanations or trees in a .svg, .dot or .html file, in place of printing
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, requires = "query", conflicts_with = "json")]
    pub draw: Option<String>,
    /// Draw the query's chart, with its positions and pointers
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, requires = "query", conflicts_with = "json")]
    pub draw_chart: Option<String>,
    /// Print or draw at most N answers to a query
    #[arg(short = 'n', long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    pub max_answers: Option<u64>,
    /// Print each answer as a JSON object
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub limits: LimitArgs,
}

impl Run {
    /// A subcommand that stands after an option or a file, and so was taken for a file that is not there.
    pub fn misplaced_subcommand(&self) -> Option<&str> {
        let missing = self.files.iter().filter(|file| !file.is_file() && !file.with_extension("pl").exists());
        missing.filter_map(|file| file.to_str()).find(|name| Command::has_subcommand(name))
    }
}

#[derive(clap::Args)]
pub struct LimitArgs {
    /// Stop a query after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<Duration>,
    /// Bound the memory of a query and its program, such as 64M
    #[arg(long, value_name = "SIZE", value_parser = size, default_value = "2G")]
    memory_limit: usize,
    /// Stop a query after this many calls
    #[arg(long, value_name = "N")]
    inference_limit: Option<u64>,
}

impl LimitArgs {
    pub fn limits(&self) -> Limits {
        let limits = Limits::new().memory(self.memory_limit);
        let limits = self.time_limit.map_or(limits, |time| limits.time(time));
        self.inference_limit.map_or(limits, |count| limits.inferences(count))
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let number = text.strip_suffix('s').unwrap_or(text).parse().ok().filter(|&number| number > 0.0);
    number
        .and_then(|number| Duration::try_from_secs_f64(number).ok())
        .ok_or("expected a positive number of seconds, such as 10 or 0.5")
}

fn size(text: &str) -> Result<usize, &'static str> {
    let text = text.to_ascii_uppercase();
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let power = match unit {
        "" | "B" => Some(0),
        _ => ["K", "M", "G", "T"].iter().zip(1..).find_map(|(prefix, power)| {
            matches!(unit.strip_prefix(prefix)?, "" | "B" | "IB").then_some(power)
        }),
    };
    let bytes =
        number.trim().parse::<f64>().ok().zip(power).map(|(number, power)| number * 1024f64.powi(power));
    match bytes {
        Some(bytes) if bytes >= f64::from(1 << 20) => Ok(bytes as usize),
        Some(_) => Err("the least is 1M, and a number without a unit counts bytes"),
        None => Err("expected a size such as 64M or 2G"),
    }
}
