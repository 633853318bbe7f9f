//! Loading programs: what is defined afterwards, and what is reported.

mod directives;
mod encodings;
mod files;
mod modules;

use std::fs;
use std::path::PathBuf;

use kakari::Engine;

/// An engine, with a folder of its own for source files.
struct Project {
    engine: Engine,
    folder: PathBuf,
}

impl Project {
    fn new(name: &str, files: &[(&str, &str)]) -> Project {
        let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("loading").join(name);
        let project = Project { engine: Engine::builder().capture_output(true).build(), folder };
        for (name, text) in files {
            project.write(name, text);
        }
        project
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        let path = self.folder.join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }

    /// Consults a file, and checks that each diagnostic has the place and holds the words expected.
    #[track_caller]
    fn consult(&mut self, name: &str, expected: &[(&str, &str)]) {
        let found = match self.engine.consult_file(self.folder.join(name)) {
            Ok(warnings) => warnings,
            Err(error) if error.diagnostics().is_empty() => panic!("{error}"),
            Err(error) => error.diagnostics().to_vec(),
        };
        let found: Vec<String> = found.iter().map(ToString::to_string).collect();
        let fits = |(text, (place, words)): (&String, &(&str, &str))| {
            text.contains(&format!("{place}: "))
                && text.lines().next().is_some_and(|line| line.contains(words))
        };
        assert!(
            found.len() == expected.len() && found.iter().zip(expected).all(fits),
            "{}",
            found.join("\n")
        );
    }

    /// The values of `X` for which the goal holds, or its error.
    fn all(&mut self, goal: &str) -> String {
        let goal = format!("catch((findall(X, ({goal}), _Xs), print(_Xs)), error(_E, _), print(_E))");
        self.engine.once(goal.as_str()).unwrap();
        self.engine.take_output()
    }
}

/// Loads one file, `main.pl`.
#[track_caller]
fn load(name: &str, text: &str, expected: &[(&str, &str)]) -> Project {
    let mut project = Project::new(name, &[("main.pl", text)]);
    project.consult("main.pl", expected);
    project
}
