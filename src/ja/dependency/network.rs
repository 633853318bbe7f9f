//! Learnt combinations of features: a small network under the maximum-entropy output.
//!
//! Uchimoto et al. (section 4.2) choose their combinations by hand and ask for a way to select them. This
//! learns them, after Kiperwasser and Goldberg (2016). A bunsetsu is the sum of its features' vectors. An
//! LSTM in each direction adds its context. A pair's hidden layer sums its two ends and its own features,
//! and gives the scores of the arc and its labels. The gates are piecewise linear, to suit fixed point.

use super::codec::fields;
use super::dense::{ACTIVATION_BITS, Dense, WEIGHT_BITS};
use super::labels::LABEL_SLOTS;
use super::pair::Pair;
use super::profile::Profile;
use super::rows::{ROW_SCALE, Rows};
use super::spec::Use;
use super::template::{Features, Keys};
use super::vectorised::vectorised;

/// The sizes of a bunsetsu's vector, of an LSTM's state, and of a pair's hidden layer.
pub(super) const EMBEDDING: usize = 48;
pub(super) const STATE: usize = 32;
pub(super) const HIDDEN: usize = 64;
/// A bunsetsu's vector and the state before it.
pub(super) const LSTM_INPUT: usize = EMBEDDING + STATE;
/// The input, forget and output gates, and the new content.
pub(super) const GATES: usize = 4 * STATE;
/// A bunsetsu's vector and both states.
pub(super) const CONTEXT: usize = EMBEDDING + 2 * STATE;
/// The number of labels, rounded up to suit [`Dense`].
pub(super) const LABEL_OUTPUTS: usize = 32;

const ONE: i16 = 1 << ACTIVATION_BITS;

#[derive(Clone, Debug)]
pub(super) struct Network {
    pub bunsetsu: Rows<EMBEDDING>,
    pub pair: Rows<HIDDEN>,
    pub rightward: Dense<LSTM_INPUT, GATES>,
    pub leftward: Dense<LSTM_INPUT, GATES>,
    pub as_dependent: Dense<CONTEXT, HIDDEN>,
    pub as_head: Dense<CONTEXT, HIDDEN>,
    pub arc: [i16; HIDDEN],
    pub label: Dense<HIDDEN, LABEL_OUTPUTS>,
}
fields!(Network { bunsetsu, pair, rightward, leftward, as_dependent, as_head, arc, label });

/// The network's values for one sentence.
#[derive(Debug, Default)]
pub(super) struct Activations {
    contexts: Vec<[i16; CONTEXT]>,
    /// The first is for bunsetsu 1.
    heads: Vec<[i16; HIDDEN]>,
    dependents: Vec<[i16; HIDDEN]>,
    /// One for each pair.
    hidden: Vec<[i16; HIDDEN]>,
}

impl Network {
    /// Appends the score of each pair of a sentence of at least two bunsetsu.
    pub fn score_arcs(
        &self,
        features: &Features,
        (profiles, pairs): (&[Profile], &[Pair]),
        keys: &mut Keys,
        state: &mut Activations,
        scores: &mut Vec<f32>,
    ) {
        let Activations { contexts, heads, dependents, hidden } = state;
        // All keys come first, so that the rows of bunsetsu are loaded meanwhile.
        keys.lists.clear();
        for index in 0..profiles.len() {
            self.bunsetsu.prefetch(features.of(Use::Bunsetsu).push_keys(profiles, &Pair::alone(index), keys));
        }
        for pair in pairs {
            features.of(Use::Pair).push_keys(profiles, pair, keys);
        }
        let lists = &keys.lists;
        contexts.resize(profiles.len(), [0; CONTEXT]);
        for (index, context) in contexts.iter_mut().enumerate() {
            context[..EMBEDDING].copy_from_slice(&self.bunsetsu.sum(lists.get(index)).map(activation));
        }
        // One layer at a time, so that its weights stay in the first-level cache.
        run_lstm(&self.rightward, contexts.iter_mut(), EMBEDDING);
        run_lstm(&self.leftward, contexts.iter_mut().rev(), EMBEDDING + STATE);
        dependents.clear();
        dependents
            .extend(contexts[..profiles.len() - 1].iter().map(|context| self.as_dependent.apply(context)));
        heads.clear();
        heads.extend(contexts[1..].iter().map(|context| self.as_head.apply(context)));

        hidden.resize(pairs.len(), [0; HIDDEN]);
        for (list, (pair, hidden)) in (profiles.len()..).zip(pairs.iter().zip(hidden)) {
            let own = self.pair.sum(lists.get(list));
            let ends = [&dependents[pair.dependent], &heads[pair.head - 1]];
            scores.push(score_pair(&own, ends, &self.arc, hidden));
        }
    }

    /// The score of each label of a pair that [`Network::score_arcs`] has seen.
    pub fn score_labels(&self, state: &Activations, pair: usize) -> [f32; LABEL_SLOTS] {
        let scores = self.label.apply(&state.hidden[pair]);
        std::array::from_fn(|label| f32::from(scores[label]) / f32::from(ONE))
    }
}

/// Converts a sum of [`Rows`].
#[inline(always)]
fn activation(sum: i16) -> i16 {
    const FACTOR: i16 = ONE / ROW_SCALE as i16;
    sum.clamp(i16::MIN / FACTOR, i16::MAX / FACTOR) * FACTOR
}

vectorised! {
    /// Writes a pair's hidden layer, from its own features and its two ends, and returns its score.
    fn score_pair(own: &[i16; HIDDEN], ends: [&[i16; HIDDEN]; 2], arc: &[i16; HIDDEN], hidden: &mut [i16; HIDDEN]) -> f32 {
        let (mut units, mut score) = ([0; HIDDEN], 0_i32);
        for k in 0..HIDDEN {
            units[k] = activation(own[k]).saturating_add(ends[0][k]).saturating_add(ends[1][k]).max(0);
        }
        for k in 0..HIDDEN {
            score = score.wrapping_add(i32::from(units[k]) * i32::from(arc[k]));
        }
        *hidden = units;
        score as f32 / (1 << (ACTIVATION_BITS + WEIGHT_BITS)) as f32
    }
}

/// Writes the state after each bunsetsu into its context, at `offset`.
fn run_lstm<'a>(
    layer: &Dense<LSTM_INPUT, GATES>,
    contexts: impl Iterator<Item = &'a mut [i16; CONTEXT]>,
    offset: usize,
) {
    let (mut input, mut cells) = ([0; LSTM_INPUT], [0; STATE]);
    for context in contexts {
        input[..EMBEDDING].copy_from_slice(&context[..EMBEDDING]);
        let state = next_state(&layer.apply(&input), &mut cells);
        input[EMBEDDING..].copy_from_slice(&state);
        context[offset..offset + STATE].copy_from_slice(&state);
    }
}

vectorised! {
    fn next_state(gates: &[i16; GATES], cells: &mut [i16; STATE]) -> [i16; STATE] {
        /// Cells are bounded so that `gated` cannot overflow.
        const CELL_LIMIT: i16 = 31 * ONE;
        let mut state = [0; STATE];
        for k in 0..STATE {
            let added = gated(gates[k], gates[3 * STATE + k].clamp(-ONE, ONE));
            cells[k] = (gated(gates[STATE + k], cells[k]) + added).clamp(-CELL_LIMIT, CELL_LIMIT);
            state[k] = gated(gates[2 * STATE + k], cells[k].clamp(-ONE, ONE));
        }
        state
    }
}

/// `value` times the hard sigmoid of `gate`. The factors are shifted so that the result is the high half
/// of their product, which is one instruction.
#[inline(always)]
fn gated(gate: i16, value: i16) -> i16 {
    let gate = (gate.clamp(-2 * ONE, 2 * ONE) + 2 * ONE) << 4;
    ((i32::from(gate) * i32::from((value << 2) + 2)) >> 16) as i16
}
