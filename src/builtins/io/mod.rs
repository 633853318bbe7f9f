//! Streams, and reading and writing terms.

use super::Family;

pub(super) const FAMILIES: &[Family] = &[];
