//! Help, suggestions, pictures and tracing.

pub(crate) mod catalogue;
mod help;
mod pictures;
#[cfg(all(test, feature = "train"))]
mod reference;
pub(crate) mod suggest;
pub(crate) mod trace;

use super::Family;

pub(super) const FAMILIES: &[Family] = &[
    Family { title: "Help and tracing", builtins: help::BUILTINS },
    Family { title: "Help and tracing", builtins: trace::BUILTINS },
    Family { title: "Pictures", builtins: pictures::BUILTINS },
];
