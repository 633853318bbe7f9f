//! Prolog flags.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::{answer_rows, boolean, word};
use crate::load::Loader;
use crate::machine::{Builtin, Machine, State, Unknown};
use crate::syntax::DoubleQuotes;
use crate::term::{AtomMarks, Cell, Exception, Functor, Result, Stored, atom};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::new("current_prolog_flag", "?Flag, ?Value", "Each flag with its value.", current_flag)
        .core()
        .effects(),
    Builtin::new("set_prolog_flag", "+Flag, +Value", "Changes a flag.", set_flag).core().effects(),
    Builtin::new(
        "create_prolog_flag",
        "+Flag, +Value, +Options",
        "Makes a flag of the user's. With keep(true), an old value stays.",
        create_flag,
    )
    .effects(),
];

/// The flags that only hold a value: the user's, and those accepted for other systems' programs.
#[derive(Clone, Default)]
struct Flags(Arc<BTreeMap<String, Stored>>);

impl State for Flags {
    fn fork(&self) -> Flags {
        self.clone()
    }

    fn mark_atoms(&self, marks: &mut AtomMarks) {
        for value in self.0.values() {
            marks.cells(value.cells());
        }
    }
}

const OURS: [&str; 15] = [
    "bounded",
    "max_integer",
    "min_integer",
    "integer_rounding_function",
    "max_arity",
    "char_conversion",
    "debug",
    "unknown",
    "double_quotes",
    "character_escapes",
    "auto_chart",
    "sandbox",
    "dialect",
    "version_data",
    "argv",
];
/// Other systems' flags, which change no answer.
const TOLERATED: &[&str] = &[
    "version",
    "optimise",
    "last_call_optimisation",
    "generate_debug_info",
    "gc",
    "verbose",
    "verbose_load",
    "stack_limit",
    "table_space",
    "answer_write_options",
    "toplevel_print_options",
    "encoding",
    "iso",
    "discontiguous_warnings",
    "single_var_warnings",
];

fn value(m: &mut Machine, name: &str) -> Option<Cell> {
    if let Some(stored) = m.state::<Flags>().0.get(name).cloned() {
        return Some(m.heap.load(&stored));
    }
    Some(match name {
        "bounded" => boolean(false),
        "max_integer" => m.heap.integer(i64::MAX),
        "min_integer" => m.heap.integer(i64::MIN),
        "integer_rounding_function" => m.atom("toward_zero"),
        "max_arity" => Cell::size(Functor::MAX_ARITY),
        "char_conversion" => m.atom(if m.syntax.converting { "on" } else { "off" }),
        "debug" => m.atom("off"),
        "unknown" => m.atom(match m.settings.unknown {
            Unknown::Error => "error",
            Unknown::Fail => "fail",
            Unknown::Warning => "warning",
        }),
        "double_quotes" => m.atom(m.syntax.double_quotes.name()),
        "character_escapes" => boolean(!m.syntax.plain_backslash),
        "auto_chart" => boolean(m.settings.auto_chart),
        "sandbox" => boolean(m.settings.sandbox),
        "dialect" => m.atom("kakari"),
        "version_data" => {
            let numbers =
                env!("CARGO_PKG_VERSION").split('.').filter_map(|part| part.parse().ok().map(Cell::int));
            m.compound("kakari", &numbers.chain([Cell::NIL]).collect::<Vec<_>>())
        }
        "argv" => Cell::NIL,
        _ => return None,
    })
}

fn flag_name(m: &Machine, flag: Cell) -> Result<String> {
    let name = flag.as_atom().ok_or_else(|| Exception::expected("atom", flag))?;
    Ok(m.atoms.text(name).to_owned())
}

fn current_flag(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    if !args[0].is_var() {
        let name = flag_name(m, args[0])?;
        return match value(m, &name) {
            Some(found) => Ok(m.unify(args[1], found)),
            None if TOLERATED.contains(&name.as_str()) => Ok(false),
            None => Err(Exception::domain("prolog_flag", args[0])),
        };
    }
    let held = m.state::<Flags>().0.clone();
    let names = OURS.into_iter().chain(held.keys().map(String::as_str).filter(|name| !OURS.contains(name)));
    let rows = names.filter_map(|name| Some([m.atom(name), value(m, name)?])).collect();
    answer_rows(m, args, rows)
}

fn hold(m: &mut Machine, name: &str, value: Cell) {
    let stored = m.heap.store(value);
    Arc::make_mut(&mut m.state::<Flags>().0).insert(name.to_owned(), stored);
}

fn set_flag(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (setting, name) = (word(m, args[1])?.to_owned(), flag_name(m, args[0])?);
    let is_integer = m.heap.is_integer(args[1]);
    let fixed = || Err(Exception::permission("modify", "flag", args[0]));
    match (name.as_str(), setting.as_str()) {
        ("bounded" | "sandbox", "true" | "false") | ("dialect" | "version_data", _) => return fixed(),
        ("integer_rounding_function", "down" | "toward_zero") => return fixed(),
        ("max_integer" | "min_integer" | "max_arity", _) if is_integer => return fixed(),
        ("char_conversion", "on" | "off" | "true" | "false") => {
            m.syntax.converting = matches!(&*setting, "on" | "true")
        }
        ("debug", "on" | "off" | "true" | "false") | ("argv", _) => hold(m, &name, args[1]),
        ("unknown", "error") => m.settings.unknown = Unknown::Error,
        ("unknown", "fail") => m.settings.unknown = Unknown::Fail,
        ("unknown", "warning") => m.settings.unknown = Unknown::Warning,
        ("double_quotes", "chars" | "codes" | "atom" | "string") => {
            m.syntax.double_quotes = DoubleQuotes::from_name(&setting).unwrap_or_default();
            m.with_state(|m, loader: &mut Loader| loader.notice_quotes(&m.syntax));
        }
        ("character_escapes", "true" | "false") => {
            m.syntax.plain_backslash = setting == "false";
            m.with_state(|m, loader: &mut Loader| loader.notice_quotes(&m.syntax));
        }
        ("auto_chart", "true" | "false" | "on" | "off") => {
            m.settings.auto_chart = matches!(&*setting, "true" | "on");
            for pred in m.store.ids() {
                m.redeclared(pred);
            }
        }
        (name, _) if OURS.contains(&name) => {
            return Err(Exception::domain("flag_value", m.heap.compound(atom::PLUS, args)));
        }
        (name, _) if TOLERATED.contains(&name) || value(m, name).is_some() => hold(m, name, args[1]),
        _ => return Err(Exception::domain("prolog_flag", args[0])),
    }
    Ok(true)
}

fn create_flag(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let name = flag_name(m, args[0])?;
    let options = super::options(m, args[2], "prolog_flag_option")?;
    if value(m, &name).is_none() {
        hold(m, &name, args[1]);
    } else if !options.iter().any(|(option, value, _)| option == "keep" && *value == Cell::TRUE) {
        set_flag(m, &args[..2])?;
    }
    Ok(true)
}
