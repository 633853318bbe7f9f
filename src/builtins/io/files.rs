//! Whole files, and their names.

use std::path::Path;

use super::characters::read_until;
use super::read::all_terms;
use super::stream_term;
use super::streams::{OpenOptions, close_stream, file_name, open_file};
use crate::load::file_error;
use crate::machine::{Builtin, Machine};
use crate::syntax::DoubleQuotes;
use crate::term::{Cell, Result, atom};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::new("exists_file", "+File", "There is such a file.", |m, args| {
        Ok(Path::new(&file_name(m, args[0])?).is_file())
    })
    .outside_sandbox(),
    Builtin::new("exists_directory", "+Path", "There is such a directory.", |m, args| {
        Ok(Path::new(&file_name(m, args[0])?).is_dir())
    })
    .outside_sandbox(),
    Builtin::new("delete_file", "+File", "Deletes a file.", |m, args| {
        std::fs::remove_file(file_name(m, args[0])?)
            .map(|()| true)
            .map_err(|error| file_error("delete", args[0], &error))
    })
    .outside_sandbox(),
    Builtin::new("rename_file", "+Old, +New", "Renames a file.", |m, args| {
        let renamed = std::fs::rename(file_name(m, args[0])?, file_name(m, args[1])?);
        renamed.map(|()| true).map_err(|error| file_error("rename", args[0], &error))
    })
    .outside_sandbox(),
    Builtin::new("absolute_file_name", "+File, -Path", "The path of a file from the root.", |m, args| {
        let path = std::path::absolute(file_name(m, args[0])?)
            .map_err(|error| file_error("open", args[0], &error))?;
        let path = m.atom(&path.to_string_lossy());
        Ok(m.unify(args[1], path))
    })
    .outside_sandbox(),
    Builtin::new(
        "read_file_to_terms",
        "+File, -Terms, +Options",
        "All the terms of a file. The options are open/4's.",
        |m, args| {
            let terms = with_file(m, args[0], args[2], all_terms)?;
            let terms = m.heap.list_of(terms);
            Ok(m.unify(args[1], terms))
        },
    )
    .outside_sandbox(),
    Builtin::new(
        "read_file_to_codes",
        "+File, -Codes, +Options",
        "All the text of a file. The options are open/4's.",
        |m, args| {
            let text = with_file(m, args[0], args[2], |m, stream| read_until(m, stream, None))?;
            let codes = m.heap.codes(&text);
            Ok(m.unify(args[1], codes))
        },
    )
    .outside_sandbox(),
    Builtin::new(
        "phrase_from_file",
        ":Body, +File",
        "Parses a file's text: codes if \"...\" is read as codes, or else characters.",
        phrase_from_file,
    )
    .outside_sandbox(),
];

fn with_file<T>(
    m: &mut Machine,
    file: Cell,
    options: Cell,
    read: fn(&mut Machine, Cell) -> Result<T>,
) -> Result<T> {
    let options = OpenOptions::parse(m, options)?;
    let id = open_file(m, file, "read", options)?;
    let stream = stream_term(m, id);
    let outcome = read(m, stream);
    close_stream(m, id).and(outcome)
}

fn phrase_from_file(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let text = with_file(m, args[1], Cell::NIL, |m, stream| read_until(m, stream, None))?;
    let list = match m.syntax.double_quotes {
        DoubleQuotes::Codes => m.heap.codes(&text),
        _ => m.heap.chars(&mut m.atoms, &text),
    };
    let goal = m.heap.compound(atom::PHRASE, &[args[0], list]);
    m.then_call(goal)
}
