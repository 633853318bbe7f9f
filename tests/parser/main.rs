//! Training, evaluation and model files, through the command.
//!
//! `tiny.knp` is five sentences written and model-labelled for these tests, and one that is not head-final.
#![cfg(all(feature = "cli", feature = "train"))]

mod evaluation;
mod model_files;
mod training;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const TINY: &str = include_str!("tiny.knp");

/// A fresh folder that holds `tiny.knp`, in which to run the command.
struct Folder(PathBuf);

impl Folder {
    fn new(name: &str) -> Folder {
        let folder = Folder(Path::new(env!("CARGO_TARGET_TMPDIR")).join("parser").join(name));
        let _ = fs::remove_dir_all(&folder.0);
        fs::create_dir_all(&folder.0).unwrap();
        folder.write("tiny.knp", TINY);
        folder
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.0.join(name), contents).unwrap();
    }

    fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.0.join(name)).unwrap()
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_kakari"));
        command.current_dir(&self.0).args(arguments.split(' '));
        command
    }

    /// Standard error and then standard output, with runs of spaces as one, of a run that ends with `status`.
    fn run(&self, arguments: &str, status: i32) -> String {
        let output = self.command(arguments).output().unwrap();
        let text = String::from_utf8([output.stderr, output.stdout].concat()).unwrap();
        assert_eq!(output.status.code(), Some(status), "kakari {arguments}\n{text}");
        text.split(' ').filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
    }

    #[track_caller]
    fn expect(&self, arguments: &str, status: i32, parts: &[&str]) {
        let text = self.run(arguments, status);
        for part in parts {
            assert!(text.contains(part), "kakari {arguments}: no {part:?} in\n{text}");
        }
    }
}
