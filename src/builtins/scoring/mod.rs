//! Tree search and maximum entropy.

use super::Family;

pub(super) const FAMILIES: &[Family] = &[];
