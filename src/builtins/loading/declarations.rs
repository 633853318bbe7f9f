//! Declarations about predicates and warnings.

use hashbrown::HashSet;

use crate::load::{Loader, Program, each_indicator, each_item};
use crate::machine::{Builtin, Machine};
use crate::store::{Definition, PredId, Predicate};
use crate::term::{Cell, Exception, Result, atom};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::new(
        "dynamic",
        "+Predicates",
        "These predicates may be changed, and fail while they have no clauses.",
        dynamic,
    )
    .effects(),
    Builtin::new("dynamic", "+Predicates, +Options", "As dynamic/1. Tables are always incremental.", dynamic)
        .effects(),
    Builtin::new("discontiguous", "+Predicates", "Their clauses need not stand together.", |m, args| {
        note(m, args[0], |program| &mut program.discontiguous)
    })
    .effects(),
    Builtin::new("multifile", "+Predicates", "Their clauses may come from several files.", |m, args| {
        note(m, args[0], |program| &mut program.multifile)
    })
    .effects(),
    Builtin::new(
        "meta_predicate",
        "+Heads",
        "Arguments marked 0 to 9, :, ^ or // belong to the caller's module.",
        meta_predicate,
    )
    .effects(),
    Builtin::new(
        "module_transparent",
        "+Predicates",
        "Accepted for old programs, with no effect: use meta_predicate/1.",
        |m, args| each_indicator(m, args[0], |_, _, _| Ok(())).map(|()| true),
    )
    .effects(),
    Builtin::new(
        "style_check",
        "+Change",
        "Turns a warning off or on to the end of the file: -singleton, +discontiguous.",
        |m, args| style_check(m, args[0], false),
    )
    .effects(),
    Builtin::new(
        "no_style_check",
        "+Warning",
        "Turns off single_var, discontiguous or all warnings.",
        |m, args| style_check(m, args[0], true),
    )
    .effects(),
    Builtin::new("unknown", "-Old, +New", "The old way to read and set the flag unknown.", unknown).effects(),
];

fn dynamic(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    each_indicator(m, args[0], |m, module, functor| {
        m.definable(module, functor).map(|pred| m.make_dynamic(pred))
    })?;
    Ok(true)
}

fn note(m: &mut Machine, predicates: Cell, set: fn(&mut Program) -> &mut HashSet<PredId>) -> Result<bool> {
    each_indicator(m, predicates, |m, module, functor| {
        let pred = m.definable(module, functor)?;
        if matches!(m.store[pred].definition, Definition::Undefined | Definition::Link(_)) {
            m.redefine(pred, Definition::Clauses);
        }
        set(m.state::<Loader>().program_mut()).insert(pred);
        Ok(())
    })?;
    Ok(true)
}

fn meta_predicate(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    each_item(m, args[0], |m, module, head| {
        let functor = m.heap.functor(head).ok_or_else(|| Exception::type_error("callable", head))?;
        let mode = |arg: Cell| match (arg.as_atom(), arg.as_int()) {
            (Some(atom::COLON), _) => Ok(Some(Predicate::NOT_A_GOAL)),
            (Some(atom::CARET), _) => Ok(Some(0)),
            (Some(atom::INT_DIVIDE), _) => Ok(Some(2)),
            (Some(_), _) => Ok(None),
            (_, Some(extra @ 0..=9)) => Ok(Some(extra as u8)),
            _ if arg.is_var() => Err(Exception::instantiation()),
            _ => Err(Exception::domain("meta_argument_specifier", arg)),
        };
        let modes: Vec<Option<u8>> =
            m.heap.args(head).iter().map(|&arg| mode(m.heap.resolve(arg))).collect::<Result<_>>()?;
        let pred = m.definable(module, functor)?;
        m.store[pred].meta = modes.iter().any(Option::is_some).then(|| modes.into());
        m.redeclared(pred);
        Ok(())
    })?;
    Ok(true)
}

fn style_check(m: &mut Machine, changes: Cell, off: bool) -> Result<bool> {
    each_item(m, changes, |m, _, change| {
        let (name, off) = match m.heap.callable(change) {
            Some((sign @ (atom::MINUS | atom::PLUS), &[name])) => (m.heap.resolve(name), sign == atom::MINUS),
            _ => (change, off),
        };
        let name = name.as_atom().ok_or_else(|| Exception::expected("atom", name))?;
        m.with_state(|m, loader: &mut Loader| match m.atoms.text(name) {
            "singleton" | "single_var" => loader.tolerated.singletons = off,
            "discontiguous" => loader.tolerated.discontiguous = off,
            "all" => (loader.tolerated.singletons, loader.tolerated.discontiguous) = (off, off),
            // Other systems have warnings that we never give.
            _ => {}
        });
        Ok(())
    })?;
    Ok(true)
}

fn unknown(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (flag, trace) = (m.atom("unknown"), m.atom("trace"));
    let new = if args[1] == trace { atom::ERROR.into() } else { args[1] };
    let goals =
        [m.compound("current_prolog_flag", &[flag, args[0]]), m.compound("set_prolog_flag", &[flag, new])];
    let goal = m.heap.compound(atom::COMMA, &goals);
    m.then_call(goal)
}
