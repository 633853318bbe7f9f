//! G3 grammars.

use super::Family;

pub(super) const FAMILIES: &[Family] = &[];
