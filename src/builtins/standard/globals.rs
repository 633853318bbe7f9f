//! Global variables, counters, and assignment to the arguments of terms.

use hashbrown::HashMap;

use super::arguments::{self, reserve};
use super::terms::argument_address;
use super::try_each;
use crate::machine::{Builtin, Machine, State};
use crate::term::{Atom, AtomMarks, Cell, Exception, Functor, Number, Result, Stored, atom};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::new(
        "nb_setval",
        "+Name, ?Value",
        "Gives a global variable a copy of Value, which backtracking keeps.",
        set_for_good,
    )
    .inline()
    .effects(),
    Builtin::new(
        "b_setval",
        "+Name, ?Value",
        "Gives a global variable this Value until backtracking or the query's end.",
        set_for_now,
    )
    .inline()
    .effects(),
    Builtin::new("nb_getval", "+Name, ?Value", "The value of a global variable.", get).inline().effects(),
    Builtin::new("b_getval", "+Name, ?Value", "The same as nb_getval/2.", get).inline().effects(),
    Builtin::new("nb_current", "?Name, ?Value", "Each global variable with its value.", current).effects(),
    Builtin::new("nb_delete", "+Name", "Removes a global variable.", |m, args| {
        let name = m.atoms.pin(arguments::atom(args[0])?);
        m.state::<Globals>().set(name, None);
        Ok(true)
    })
    .inline()
    .effects(),
    Builtin::new(
        "flag",
        "+Key, ?Old, +New",
        "Reads a counter, which starts at 0, and sets it to an atom or to the value of New.",
        flag,
    )
    .inline()
    .effects(),
    Builtin::new(
        "setarg",
        "+N, +Term, ?Value",
        "Replaces the Nth argument of Term until backtracking.",
        |m, args| Ok(argument_address(m, args[0], args[1])?.map(|at| m.assign(at, args[2])).is_some()),
    )
    .inline()
    .effects(),
    Builtin::new(
        "nb_setarg",
        "+N, +Term, ?Value",
        "Replaces the Nth argument of Term by a copy of Value, for good.",
        |m, args| {
            let Some(at) = argument_address(m, args[0], args[1])? else { return Ok(false) };
            let value = if args[2].is_pointer() { m.heap.copy(args[2]) } else { args[2] };
            m.assign_for_good(at, value);
            Ok(true)
        },
    )
    .inline()
    .effects(),
    Builtin::new(
        "nb_linkarg",
        "+N, +Term, ?Value",
        "Like nb_setarg/3 with no copy, so backtracking may unbind parts of Value.",
        |m, args| {
            Ok(argument_address(m, args[0], args[1])?.map(|at| m.assign_for_good(at, args[2])).is_some())
        },
    )
    .inline()
    .effects(),
];

/// A value with more cells than this stays on the heap once it is there, so that reading it is quick.
const LARGE: usize = 64;

#[derive(Clone)]
enum Value {
    Constant(Cell),
    Term(Stored),
}

impl Value {
    fn of(m: &mut Machine, term: Cell) -> Value {
        if term.is_pointer() { Value::Term(m.heap.store(term)) } else { Value::Constant(term) }
    }

    fn cells(&self) -> &[Cell] {
        match self {
            Value::Constant(cell) => std::slice::from_ref(cell),
            Value::Term(term) => term.cells(),
        }
    }
}

/// What backtracking keeps of a variable. The machine holds `Version-Term` for a value on the heap,
/// which stands in front of this one while the versions agree.
#[derive(Clone, Default)]
struct Variable {
    version: usize,
    value: Option<Value>,
}

/// Names and keys are pinned.
#[derive(Clone, Default)]
struct Globals {
    variables: HashMap<Atom, Variable>,
    flags: HashMap<Cell, Value>,
    cells: usize,
}

impl Globals {
    fn set(&mut self, name: Atom, value: Option<Value>) {
        let size = |value: &Option<Value>| value.as_ref().map_or(0, |value| value.cells().len());
        let variable = self.variables.entry(name).or_default();
        self.cells = self.cells + size(&value) - size(&variable.value);
        *variable = Variable { version: variable.version + 1, value };
    }
}

impl State for Globals {
    fn fork(&self) -> Self {
        self.clone()
    }

    fn bytes(&self) -> usize {
        self.cells * size_of::<Cell>() + (self.variables.len() + self.flags.len()) * 2 * size_of::<Variable>()
    }

    fn mark_atoms(&self, marks: &mut AtomMarks) {
        for value in self.variables.values().flat_map(|variable| &variable.value).chain(self.flags.values()) {
            marks.cells(value.cells());
        }
    }
}

fn set_for_good(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (name, value) = (m.atoms.pin(arguments::atom(args[0])?), Value::of(m, args[1]));
    let size = value.cells().len();
    reserve(m, size)?;
    m.state::<Globals>().set(name, Some(value));
    Ok(size <= LARGE || value_of(m, name).is_some())
}

fn set_for_now(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let name = arguments::atom(args[0])?;
    let version = m.state::<Globals>().variables.entry(name).or_default().version;
    keep_on_heap(m, name, version, args[1]);
    Ok(true)
}

fn keep_on_heap(m: &mut Machine, name: Atom, version: usize, value: Cell) {
    let entry = m.heap.compound(atom::MINUS, &[Cell::size(version), value]);
    m.set_backtrackable(name, entry);
}

fn value_of(m: &mut Machine, name: Atom) -> Option<Cell> {
    let Variable { version, value } = m.state::<Globals>().variables.get(&name)?.clone();
    if let Some([seen, term]) = m.backtrackable(name).and_then(|entry| m.heap.matches(entry, atom::MINUS))
        && seen == Cell::size(version)
    {
        return Some(term);
    }
    Some(match value? {
        Value::Constant(cell) => cell,
        Value::Term(stored) => {
            let term = m.heap.load(&stored);
            if stored.cells().len() > LARGE {
                keep_on_heap(m, name, version, term);
            }
            term
        }
    })
}

fn get(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let value =
        value_of(m, arguments::atom(args[0])?).ok_or_else(|| Exception::existence("variable", args[0]))?;
    Ok(m.unify(args[1], value))
}

fn current(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let mut names: Vec<Atom> = if args[0].is_var() {
        m.state::<Globals>().variables.keys().copied().collect()
    } else {
        args[0].as_atom().into_iter().collect()
    };
    names.sort_unstable_by_key(|&name| m.atoms.text(name));
    try_each(m, names, |m, args, name| {
        Ok(value_of(m, name).is_some_and(|value| m.unify(args[0], name.into()) && m.unify(args[1], value)))
    })
}

fn flag(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let key = match m.heap.functor(args[0]) {
        Some(functor) => Functor::new(m.atoms.pin(functor.name()), functor.arity()).cell(),
        None if args[0].as_int().is_some() => args[0],
        None => return Err(Exception::expected("key", args[0])),
    };
    let old = m.state::<Globals>().flags.get(&key).cloned().unwrap_or(Value::Constant(Cell::int(0)));
    let old = m.heap.load_cells(old.cells());
    if !m.unify(args[1], old) {
        return Ok(false);
    }
    let mut new = m.heap.resolve(args[2]);
    if new.as_atom().is_none() {
        // Counters are not weighed against the memory limit, so they stay small.
        new = match m.evaluate(new)? {
            Number::Big(_) => return Err(Exception::representation("flag_value")),
            number => m.heap.put_number(&number),
        };
    }
    let new = Value::of(m, new);
    m.state::<Globals>().flags.insert(key, new);
    Ok(true)
}
