//! Running the steps of a transcript.

use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::Duration;

const PATIENCE: Duration = Duration::from_secs(120);
/// The answer to a query of our own, which shows where the output of a transcript's query ends.
const MARK: &str = "end_of_transcript_step";

/// A shell command, with its standard output and standard error as one.
pub struct Process {
    child: Child,
    lines: Receiver<String>,
}

impl Process {
    pub fn start(command: &str, folder: &Path, last_status: i32) -> Process {
        let binary =
            std::env::var("TRANSCRIPT_BINARY").unwrap_or_else(|_| env!("CARGO_BIN_EXE_kakari").into());
        let binaries = Path::new(&binary).parent().unwrap();
        let path = format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap_or_default());
        let mut child = Command::new("sh")
            .args(["-c", &format!("exec 2>&1; (exit {last_status}); {command}")])
            .env("PATH", path)
            .current_dir(folder)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let (sender, lines) = channel();
        let output = BufReader::new(child.stdout.take().unwrap());
        std::thread::spawn(move || {
            output.lines().map_while(Result::ok).try_for_each(|line| sender.send(line))
        });
        Process { child, lines }
    }

    /// What a query prints. The empty one gives what has been printed so far.
    pub fn ask(&mut self, query: &str) -> String {
        // A process that has halted reads no more, and its output shows that.
        let _ = writeln!(self.child.stdin.as_ref().unwrap(), "{query}\nMark = {MARK}.");
        self.read()
    }

    /// The rest of the output, and the exit status.
    pub fn finish(&mut self) -> (String, i32) {
        self.child.stdin = None;
        (self.read(), self.child.wait().unwrap().code().unwrap_or(-1))
    }

    fn read(&mut self) -> String {
        let mut text = String::new();
        loop {
            match self.lines.recv_timeout(PATIENCE) {
                Ok(line) if !line.contains(MARK) => text = text + line.trim_end() + "\n",
                // The tracer shows our query too.
                Ok(line) if line.starts_with(' ') => {}
                Err(RecvTimeoutError::Timeout) => panic!("no end to the output after:\n{text}"),
                _ => return text.trim_matches('\n').to_owned(),
            }
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.child.stdin = None;
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
