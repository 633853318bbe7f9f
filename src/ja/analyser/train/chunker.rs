//! Trains the chunker, on the treebank's morphemes and on those that the analyser finds.

use super::costs::lanes_at;
use super::learner::{Learner, shuffle, to_rows};
use super::without_full_stop;
use crate::ja::analyser::Analyser;
use crate::ja::analyser::chunker::{Chunker, Context, FEATURES, words};
use crate::ja::analyser::window::{LANES, Window, slot};
use crate::ja::sentence::Sentence;

const EPOCHS: usize = 12;
const MAX_RATE: f32 = 0.015;
const SCALE: f32 = 100.0;

struct Example {
    /// For each word and the end, the first weight of each of its features.
    items: Vec<[u32; FEATURES]>,
    /// Whether each word starts a bunsetsu.
    starts: Vec<bool>,
}

impl Example {
    fn new(sentence: &Sentence, gold: &Sentence, rows: usize) -> Self {
        let gold_start = |chunk: usize| {
            let span = gold.chunk_span(chunk);
            span.end - gold.text[span.range()].trim_start().len() as u32
        };
        let gold_starts: Vec<u32> = (0..gold.chunks.len()).map(gold_start).collect();
        let mut context = Context::default();
        let items = words(sentence).map(Some).chain([None]).map(|token| context.advance(token));
        Self {
            items: items.map(|hashes| hashes.map(|hash| (slot(hash, rows) * LANES) as u32)).collect(),
            starts: words(sentence)
                .map(|token| gold_starts.binary_search(&token.surface.start).is_ok())
                .collect(),
        }
    }
}

pub(super) fn train(gold: &[&Sentence], found: &[Sentence], analyser: &Analyser) -> Chunker {
    let rows = (gold.iter().map(|sentence| sentence.tokens.len()).sum::<usize>() / 3).clamp(256, 1 << 18);
    let mut examples = Vec::new();
    for (index, (&gold, found)) in gold.iter().zip(found).enumerate() {
        let mut given = gold.clone();
        analyser.annotate(&mut given);
        let given = without_full_stop(&given).filter(|_| index % 4 == 0).unwrap_or(given);
        examples.extend([&given, found].map(|sentence| Example::new(sentence, gold, rows)));
    }
    let boundaries =
        examples.iter().flat_map(|example| (1..example.starts.len()).map(move |at| (example, at)));
    let mut boundaries: Vec<_> = boundaries.collect();

    let (mut learner, mut direction) = (Learner::new(rows * LANES), Vec::new());
    for epoch in 0..EPOCHS {
        shuffle(&mut boundaries, epoch);
        for &(example, at) in &boundaries {
            let sign = if example.starts[at] { 1.0 } else { -1.0 };
            let shortfall =
                1.0 - sign * lanes_at(&example.items, at).map(|i| learner.weights[i]).sum::<f32>();
            if shortfall > 0.0 {
                direction.extend(lanes_at(&example.items, at).map(|index| (index as u32, sign)));
            }
            learner.step(&mut direction, shortfall, MAX_RATE);
        }
    }
    Chunker(Window { rows: to_rows(&learner.average(), SCALE) })
}
