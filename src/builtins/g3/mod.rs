//! Running G3 grammars; `load::g3` reads them and explains their terms.
//!
//! A parse goes in *rounds*. Each finds one outermost rule set's new candidates, lets the methods narrow
//! them, outer before inner, and applies what is left. `kb/lib/g3.pl` calls the methods, so that they can
//! backtrack, and all else happens here, in a [`workspace`] that backtracking restores.
//!
//! The paper leaves open what happens when two candidates of a round would invalidate the same object.
//! We apply them by rule and then from the left, and the later one finds its object gone.

mod loops;
mod matcher;
mod object;
mod rounds;
mod send;
mod workspace;

use super::Family;
use crate::machine::Builtin;

pub(super) const FAMILIES: &[Family] = &[Family {
    title: "G3 grammars",
    builtins: &[
        Builtin::new(
            "::",
            "+Object, +Message",
            "Calls the method of a G3 object's class, or of the nearest class above it that has one.",
            send::send,
        )
        .effects(),
        Builtin::new("$g3_start", "+Words, +Trace, -Workspace", "", rounds::start).effects(),
        Builtin::new("$g3_run", "+Workspace, -Events, -Request", "", rounds::run).effects(),
        Builtin::new("$g3_choose", "+Workspace, +Chosen", "", rounds::choose).effects(),
        Builtin::new("$g3_current", "+What, -List", "", rounds::current).effects(),
        Builtin::new("$g3_name", "+Object, -Name", "", object::name).effects(),
        Builtin::new("$g3_rule", "+Object, -Text, -Place", "", object::rule).effects(),
    ],
}];
