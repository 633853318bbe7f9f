//! Abduction.
