//! Dependency parsing over bunsetsu.
