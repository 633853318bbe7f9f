//! The `kakari` command, run as a user runs it.
#![cfg(all(unix, feature = "cli"))]

mod running;
mod transcripts;
