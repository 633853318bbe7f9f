//! The built-in predicates, a family to a file, and the making of a machine that has them all.

mod abduction;
mod arithmetic;
mod chart;
mod context;
mod control;
mod g3;
mod io;
#[cfg(feature = "ja")]
pub(crate) mod japanese;
mod loading;
mod scoring;
mod standard;
pub(crate) mod tools;

use crate::load::{Severity, library, report_here};
use crate::machine::{Builtin, CONTROL, Hooks, Machine};

/// Built-ins that the reference lists under one heading.
pub(crate) struct Family {
    pub(crate) title: &'static str,
    pub(crate) builtins: &'static [Builtin],
}

const GROUPS: &[&[Family]] = &[
    &[
        Family { title: "Control", builtins: CONTROL },
        Family { title: "Control", builtins: control::BUILTINS },
        Family { title: "Arithmetic", builtins: arithmetic::BUILTINS },
        Family { title: "The chart", builtins: chart::BUILTINS },
        Family { title: "Abduction", builtins: abduction::BUILTINS },
    ],
    standard::FAMILIES,
    io::FAMILIES,
    loading::FAMILIES,
    scoring::FAMILIES,
    #[cfg(feature = "ja")]
    japanese::FAMILIES,
    context::FAMILIES,
    g3::FAMILIES,
    tools::FAMILIES,
];

pub(crate) fn families() -> impl Iterator<Item = &'static Family> {
    GROUPS.iter().copied().flatten()
}

/// A machine that is ready to run.
pub(crate) fn machine() -> Machine {
    let warn = |m: &mut Machine, message| report_here(m, Severity::Warning, message);
    let hooks = Hooks {
        autoload: library::autoload,
        delegates: crate::chart::delegates,
        changed: crate::chart::changed,
        warn,
    };
    let mut m = Machine::new(families().flat_map(|family| family.builtins), hooks);
    library::boot(&mut m).expect("kb/system.pl is part of the crate, and loads");
    m
}
