//! The chart prover, after Den's generalized chart algorithm (1993).
//!
//! A *position* is a value of the *head argument*. A *chain rule* shares that argument with its first
//! goal. A new goal opens a position and introduces the facts and non-chain rules there; a *finished
//! edge* starts the chain rules whose first goal it matches; and an *active edge* combines with the
//! finished edges at the position that it waits on. A top-down filter keeps out what no goal wants.
//!
//! We depart from the paper in these ways:
//!
//! - A goal whose other arguments matter is keyed on its whole call ([`program`]). The same three
//!   procedures are then ordinary tabling.
//! - A bottom-up filter (Moore 2000) drops an active edge whose next goal cannot start at its position.
//! - Edges hold variables, and are packed up to renaming.
//! - Negations, conditions and impure goals go to the machine, which may open another chart. Only
//!   finished tables are shared between charts, so a negation never sees a half-built one.

mod answers;
mod automatic;
pub(crate) mod calls;
mod cost;
mod count;
mod declarations;
pub(crate) mod graph;
mod inspect;
mod positions;
pub(crate) mod program;
pub(crate) mod proof;
pub(crate) mod prover;
mod session;
mod strategy;
pub(crate) mod terms;
mod world;

pub(crate) use answers::Answers;
pub(crate) use automatic::{delegates, is_left_recursive};
pub(crate) use cost::Cost;
pub(crate) use count::count;
pub(crate) use declarations::{Abducible, Declared, Mode, Prover, declare, declared, forget_file};
pub(crate) use inspect::{attempts, edges};
pub(crate) use positions::positions;
pub(crate) use session::{Conclude, Finished, Progress, Session};
pub(crate) use strategy::{Demand, Strategy, strategies};
pub(crate) use world::{World, abolish_tables, changed};
