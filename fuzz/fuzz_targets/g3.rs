//! Any text loads as a G3 grammar without a panic, each mistake has a place in it, and what loaded can run.
//!
//! `cargo +nightly fuzz run g3 -- -dict=fuzz/g3.dict -max_len=300`

#![no_main]

use std::time::Duration;

use kakari::{Engine, Limits};

const PARSE: &str = "g3_parse([word(a, x, [f]), word(b, y, []), word(a, z, [])], Objects), g3_draw(Objects)";

libfuzzer_sys::fuzz_target!(|text: &str| {
    let limits = Limits::new().time(Duration::from_secs(1)).memory(16 << 20).inferences(20_000);
    let mut engine = Engine::builder().sandbox(true).limits(limits).build();
    let diagnostics = engine.consult_str("fuzz.g3", text).unwrap_or_else(|error| error.diagnostics().to_vec());
    let lines = text.split(['\n', '\r']).count();
    assert!(diagnostics.iter().all(|diagnostic| diagnostic.line() <= lines));
    // An error is a fine outcome.
    let _ = engine.once(PARSE);
});
