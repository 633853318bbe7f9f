//! Declaring hypotheses, and asking for explanations.

use crate::abduce::{Explanations, Settings, inside};
use crate::chart::prover::{Keep, Options};
use crate::chart::{self, Abducible, Cost, Finished};
use crate::load::{current_place, each_indicator};
use crate::machine::{Builtin, Machine};
use crate::store::Place;
use crate::term::{Atom, Cell, Exception, Result, atom};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::new(
        "abducible",
        "+Pattern, +Cost",
        "Declares that goals which unify with Pattern, or are of Name/Arity, may be assumed at Cost.",
        abducible,
    )
    .effects(),
    Builtin::new(
        "$",
        ":Goal, +Cost",
        "Goal may be assumed here, at Cost. Outside abduce it is just Goal.",
        |m, args| m.then_call(args[0]),
    ),
    Builtin::new("cost", "+Cost", "Using this clause costs Cost. Outside abduce it is true.", |_, _| {
        Ok(true)
    })
    .inline(),
    Builtin::new(
        "abduce",
        ":Goal, -Hypotheses, -Cost",
        "Each distinct answer and set of hypotheses once, at its least cost, cheapest first.",
        abduce,
    ),
    Builtin::new(
        "abduce",
        ":Goal, -Hypotheses, -Cost, +Options",
        "As abduce/3, with the options depth(D), max_cost(C), proof(P) and model(weighted).",
        abduce,
    ),
    Builtin::new(
        "chart_inside",
        ":Goal, -Probability",
        "The sum over Goal's proofs of exp(-cost).",
        |m, _| {
            let finished = Finished::new(
                m,
                Options { keep: Keep::Proofs, abduce: true, drop_outputs: true, ..Options::default() },
                inside,
            );
            m.generate(finished)
        },
    ),
];

fn abducible(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let place = current_place(m);
    let cost = Cost::read(m, args[1], Place::default())?;
    let declare = |m: &mut Machine, module: Atom, pattern: Cell| {
        let functor = m.heap.functor(pattern).ok_or_else(|| Exception::expected("callable", pattern))?;
        if !m.heap.is_acyclic(pattern) {
            return Err(Exception::representation("acyclic_term"));
        }
        let (pred, abducible) =
            (m.definable(module, functor)?, Abducible { pattern: m.heap.store(pattern), cost, place });
        // An explanation can then be asserted, to see what follows from it.
        m.make_dynamic(pred);
        chart::declare(m, pred, |declared| {
            if !declared.abducibles.contains(&abducible) {
                declared.abducibles.push(abducible);
            }
        });
        Ok(())
    };
    let (module, pattern) = m.strip_module(m.context, args[0]);
    match m.heap.callable(pattern) {
        Some((atom::SLASH | atom::INT_DIVIDE | atom::DOT | atom::COMMA, [_, _])) => {
            each_indicator(m, args[0], |m, module, functor| {
                let pattern = m.heap.skeleton(functor);
                declare(m, module, pattern)
            })
        }
        _ => declare(m, module, pattern),
    }
    .map(|()| true)
}

fn abduce(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (module, _) = m.strip_module(m.context, args[0]);
    let mut settings = Settings {
        module,
        depth: None,
        max_cost: f64::INFINITY,
        weighted: false,
        proof: false,
        patience: None,
    };
    for option in args.get(3).map_or(Ok(Vec::new()), |&options| m.heap.list(options))? {
        let bad = || {
            if option.is_var() {
                Exception::instantiation()
            } else {
                Exception::domain("abduce_option", option)
            }
        };
        let Some((name, &[value])) = m.heap.callable(option) else { return Err(bad()) };
        let value = m.heap.resolve(value);
        match (m.atoms.text(name), value.as_atom().map(|value| m.atoms.text(value))) {
            ("proof", _) => settings.proof = true,
            _ if value.is_var() => return Err(Exception::instantiation()),
            ("depth" | "max_cost", Some("inf" | "infinite")) => {}
            ("depth", _) => match value.as_int().ok_or_else(|| Exception::type_error("integer", value))? {
                ..0 => return Err(Exception::domain("not_less_than_zero", value)),
                depth => settings.depth = Some(depth.min(1 << 31) as u32),
            },
            ("max_cost", _) => settings.max_cost = Cost::read(m, value, Place::default())?.value,
            ("$patience", _) => settings.patience = value.as_int().map(i64::unsigned_abs),
            ("model", Some(model @ ("weighted" | "cost"))) => settings.weighted = model == "weighted",
            _ => return Err(bad()),
        }
    }
    let explanations = Explanations::new(m, settings);
    m.generate(explanations)
}
