//! Loading files, declarations, and grammar rules.

mod declarations;
mod expansion;
mod files;

use super::Family;

pub(super) const FAMILIES: &[Family] = &[
    Family { title: "Loading programs", builtins: files::BUILTINS },
    Family { title: "Declarations", builtins: declarations::BUILTINS },
    Family { title: "Grammar rules and expansion", builtins: expansion::BUILTINS },
];
