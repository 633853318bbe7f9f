//! Consulting, modules, and what has been loaded.

use std::path::Path;

use crate::builtins::io::answer_rows;
use crate::load::{self, Imports, Loader, When, each_item, import, load_spec};
use crate::machine::{Builtin, Machine};
use crate::term::{Cell, Exception, Result, atom};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::new(
        "consult",
        "+Files",
        "Loads files, replacing what they defined before. `user` is standard input.",
        consult,
    )
    .effects(),
    Builtin::new("reconsult", "+Files", "The old name of consult/1.", consult).effects(),
    Builtin::new("compile", "+Files", "As consult/1, which compiles anyway.", consult).effects(),
    Builtin::new(".", "+File, +Files", "A list as a goal consults its files.", |m, args| {
        let files = m.heap.compound(atom::DOT, args);
        consult(m, &[files])
    })
    .effects(),
    Builtin::new(
        "ensure_loaded",
        "+Files",
        "Loads files or library(Name), unless they are loaded.",
        use_module,
    )
    .effects(),
    Builtin::new(
        "use_module",
        "+Files",
        "Loads modules unless they are loaded, and imports their exports.",
        use_module,
    )
    .effects(),
    Builtin::new(
        "use_module",
        "+File, +Imports",
        "Imports only [p/1, q/2 as r], or all except([p/1]).",
        use_module,
    )
    .effects(),
    Builtin::new("reexport", "+Files", "As use_module/1, and exports the imports.", reexport).effects(),
    Builtin::new("reexport", "+File, +Imports", "As use_module/2, and exports the imports.", reexport)
        .effects(),
    Builtin::new("export", "+Predicates", "Adds to the exports of this module.", |m, args| {
        load::export(m, m.context, args[0]).map(|()| true)
    })
    .effects(),
    Builtin::new("make", "", "Reloads the files that have changed.", |m, _| load::make(m).map(|()| true))
        .outside_sandbox(),
    Builtin::new("initialization", ":Goal", "Runs Goal when the file has been loaded.", initialization)
        .effects(),
    Builtin::new(
        "initialization",
        ":Goal, +When",
        "Runs Goal now, after_load, or as main: last, and then halts.",
        initialization,
    )
    .effects(),
    Builtin::new("source_file", "?File", "Each file that has been loaded.", source_file).effects(),
    Builtin::new(
        "current_module",
        "?Module",
        "Each module that a file has declared, and user and system.",
        current_module,
    )
    .effects(),
    Builtin::new(
        "prolog_load_context",
        "?Key, ?Value",
        "The module, file, source or directory being loaded.",
        load_context,
    )
    .effects(),
];

fn load_all(m: &mut Machine, args: &[Cell], when: When, exported: bool) -> Result<bool> {
    let imports = args.get(1).map_or(Ok(Imports::All), |&list| Imports::parse(m, list))?;
    // "name" is a list, but of characters rather than of files.
    let is_text = m.heap.list(args[0]).is_ok_and(|items| {
        items
            .iter()
            .any(|&item| item.as_int().is_some() || item == atom::DOT.into() || item == atom::SLASH.into())
    });
    let load = |m: &mut Machine, into, spec| {
        // DEC-10 Prolog's [-file].
        let spec = m.heap.matches(spec, atom::MINUS).map_or(spec, |[file]| file);
        let Some(module) = load_spec(m, into, spec, when)? else { return Ok(()) };
        for functor in import(m, into, module, &imports)?.into_iter().filter(|_| exported) {
            let indicator = m.heap.indicator(functor);
            load::export(m, into, indicator)?;
        }
        Ok(())
    };
    if is_text { load(m, m.context, args[0]) } else { each_item(m, args[0], load) }.map(|()| true)
}

fn consult(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    load_all(m, args, When::Always, false)
}

fn use_module(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    load_all(m, args, When::NotLoaded, false)
}

fn reexport(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    load_all(m, args, When::NotLoaded, true)
}

fn initialization(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let is_main = match args.get(1).map(|&when| (when, when.as_atom().map(|name| m.atoms.text(name)))) {
        None | Some((_, Some("after_load"))) => false,
        Some((_, Some("main"))) => true,
        Some((_, Some("now"))) => return m.then_call(args[0]),
        Some((when, _)) if when.is_var() => return Err(Exception::instantiation()),
        Some((when, _)) => return Err(Exception::domain("initialization_type", when)),
    };
    let goal = m.qualified(m.context, args[0]);
    let stored = m.heap.store(goal);
    if m.state::<Loader>().defer(stored, is_main) { Ok(true) } else { m.then_call(goal) }
}

fn path_atom(m: &mut Machine, path: &Path) -> Cell {
    m.atom(&path.to_string_lossy())
}

fn source_file(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let rows = m.with_state(|m, loader: &mut Loader| {
        loader.loaded_paths().map(|path| [path_atom(m, path)]).collect()
    });
    answer_rows(m, args, rows)
}

fn current_module(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let modules = [atom::USER, atom::SYSTEM].into_iter().chain(m.state::<Loader>().modules());
    let rows = modules.map(|module| [module.into()]).collect();
    answer_rows(m, args, rows)
}

fn load_context(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let Some(frame) = m.state::<Loader>().frames.last() else { return Ok(false) };
    let (module, path) = (frame.module, frame.path.clone());
    let (file, directory) = (path_atom(m, &path), path_atom(m, path.parent().unwrap_or(&path)));
    let values = [("module", module.into()), ("file", file), ("source", file), ("directory", directory)];
    let rows = values.into_iter().map(|(key, value)| [m.atom(key), value]).collect();
    answer_rows(m, args, rows)
}
