//! Any text is read to its end without a panic, and each term in it reads back as it is written.
//!
//! `cargo +nightly fuzz run reader -- -dict=fuzz/reader.dict -max_len=200`

#![no_main]

// The reader is private to the library, so its source is compiled in.
#[allow(dead_code, unused_imports)]
#[path = "../../src/syntax/mod.rs"]
mod syntax;
#[allow(dead_code, unused_imports)]
#[path = "../../src/term/mod.rs"]
mod term;

use std::sync::LazyLock;

use syntax::{Reader, Specifier, Syntax, WriteOptions, clause_end, write_clause, write_term};
use term::{Atoms, Cell, Heap};

static START: LazyLock<(Atoms, Syntax)> = LazyLock::new(|| {
    let mut syntax = Syntax::default();
    for name in ["fx", "fy", "xf", "yf", "xfx", "xfy", "yfx"] {
        syntax.operators.define(200, Specifier::from_name(name).unwrap(), name);
    }
    (Atoms::default(), syntax)
});

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (mut heap, mut atoms, syntax) = (Heap::default(), START.0.clone(), &START.1);
    assert!(clause_end(text).is_none_or(|end| text.is_char_boundary(end)));
    for mut reader in [Reader::new(text), Reader::new(text).strict()] {
        while let Some(read) = reader.read(&mut heap, &mut atoms, syntax).transpose() {
            match read {
                Ok(read) => reads_back(&mut heap, &mut atoms, syntax, read.term),
                Err(error) => assert!(text.is_char_boundary(error.byte_offset)),
            }
        }
    }
});

fn reads_back(heap: &mut Heap, atoms: &mut Atoms, syntax: &Syntax, term: Cell) {
    let mut texts = [const { String::new() }; 3];
    let quoted = WriteOptions { numbervars: false, ..WriteOptions::writeq() };
    write_term(&mut texts[0], heap, atoms, &syntax.operators, term, &quoted).unwrap();
    write_term(&mut texts[1], heap, atoms, &syntax.operators, term, &WriteOptions::canonical()).unwrap();
    write_clause(&mut texts[2], heap, atoms, &syntax.operators, term, usize::MAX).unwrap();
    for (index, text) in texts.iter().enumerate() {
        for reader in [Reader::new(text), Reader::new(text).strict()] {
            let back =
                reader.read_only(heap, atoms, syntax).unwrap_or_else(|error| panic!("{text}: {error}"));
            // A clause loses `:- true`, and its `'$VAR'` terms become variables.
            let may_differ = index == 2 && ["true", "$VAR"].iter().any(|word| texts[0].contains(word));
            assert!(may_differ || heap.store(back.term) == heap.store(term), "{text}");
        }
    }
}
