//! Terms, atoms, sorting and the database.

use super::Family;

pub(super) const FAMILIES: &[Family] = &[];
