//! Help, tracing and pictures.

use super::Family;

pub(super) const FAMILIES: &[Family] = &[];
