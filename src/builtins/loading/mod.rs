//! Loading programs, and declarations.

use super::Family;

pub(super) const FAMILIES: &[Family] = &[];
