//! A training sentence as a lattice whose nodes know their features and how wrong they are.

use super::costs::Layout;
use super::tables::Tables;
use crate::ja::analyser::Analyser;
use crate::ja::analyser::lattice::{Keys, Source};
use crate::ja::analyser::text::Text;
use crate::ja::sentence::{Sentence, Span};
use crate::ja::tag::Tag;

/// Longer sentences are left out, so that positions fit 16 bits.
const MAX_UNITS: usize = 4096;

/// The loss of a word with the right span and the wrong tag, against 1 for a wrong span.
const WRONG_MAJOR_LOSS: f32 = 1.0;
const WRONG_DETAIL_LOSS: f32 = 0.4;

pub(super) struct Node {
    pub start: u16,
    /// Where the next word starts, after any spaces.
    pub next: u16,
    pub class: u16,
    /// A guess has a weight for each part of speech, from each of its features on.
    pub lanes: u8,
    /// The lane that has the least loss, or a number past them all if they are equally wrong.
    right_lane: u8,
    loss: f32,
    pub features: [u32; 7],
}

impl Node {
    pub fn loss(&self, lane: u8) -> f32 {
        if self.right_lane < self.lanes && lane != self.right_lane { WRONG_DETAIL_LOSS } else { self.loss }
    }
}

pub(super) struct Example {
    pub fold: usize,
    /// In order of start.
    pub nodes: Vec<Node>,
    /// For each unit and the end, the first weight of each of its boundary features.
    pub windows: Vec<[u32; 4]>,
}

impl Example {
    pub fn new(
        gold: &Sentence,
        fold: usize,
        analyser: &Analyser,
        tables: &Tables,
        layout: &Layout,
    ) -> Option<Self> {
        let mut text = Text::default();
        text.set(&gold.text, Span::new(0, gold.text.len()));
        if text.len() > MAX_UNITS {
            return None;
        }
        let mut reached = vec![false; text.len() + 1];
        reached[text.skip_spaces(0)] = true;
        let (mut nodes, mut keys) = (Vec::new(), Keys::default());
        analyser.find_keys(None, &text, 0..text.len(), &mut keys);
        for start in 0..text.len() {
            if !reached[start] {
                continue;
            }
            let token = gold.tokens.binary_search_by_key(&text.offsets[start], |token| token.surface.start);
            let token = token.ok().map(|index| &gold.tokens[index]);
            analyser.words_at::<false>(None, (&text, &keys), start, text.len(), |word| {
                let end = word.end as usize;
                let right =
                    token.filter(|token| token.surface.end == text.offsets[end]).map(|token| token.tag);
                let (lanes, right_lane, tag, features) = if let Source::Guess(guess) = word.source {
                    let all = guess.parts_of_speech();
                    let lane = all.iter().position(|&pos| Some(Tag::plain(pos)) == right);
                    let features = guess.features(&text, start, end).map(|hash| layout.guess(hash));
                    (all.len(), lane.unwrap_or(all.len()), Tag::plain(all[lane.unwrap_or(0)]), features)
                } else {
                    let tag = analyser.grammar.form(word.form).tag;
                    let [a, b, c, d, e, f] = layout.entry(word.entry as usize, tables, Some(fold));
                    (1, 1, tag, [a, b, c, d, e, f, layout.form(tag)])
                };
                let loss = match right {
                    Some(right) if right == tag => 0.0,
                    Some(right) if right.pos.major() == tag.pos.major() => WRONG_DETAIL_LOSS,
                    Some(_) => WRONG_MAJOR_LOSS,
                    // By length, so that one long wrong word is not better than several short ones.
                    None => 0.75 + 0.25 * (end - start) as f32,
                };
                let next = text.skip_spaces(end);
                reached[next] = true;
                let (start, next, lanes, right_lane) =
                    (start as u16, next as u16, lanes as u8, right_lane as u8);
                nodes.push(Node { start, next, class: word.class, lanes, right_lane, loss, features });
            });
        }
        nodes.shrink_to_fit();
        let windows =
            (0..=text.len()).map(|at| text.features(at).map(|hash| layout.boundary(hash))).collect();
        (!nodes.is_empty()).then_some(Self { fold, nodes, windows })
    }
}
