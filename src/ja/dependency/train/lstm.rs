//! One direction of the LSTM, with back-propagation through time.

use super::layer::Layer;
use super::random::Random;
use crate::ja::dependency::network::{CONTEXT, EMBEDDING, GATES, LSTM_INPUT, STATE};

/// What a step of the forward pass leaves for the backward pass.
#[derive(Clone, Debug)]
struct Step {
    bunsetsu: usize,
    input: [f32; LSTM_INPUT],
    /// After their activation functions.
    gates: [f32; GATES],
    cells_before: [f32; STATE],
    cells: [f32; STATE],
}

#[derive(Clone, Debug)]
pub(super) struct Lstm {
    pub layer: Layer<LSTM_INPUT, GATES>,
    is_leftward: bool,
    steps: Vec<Step>,
}

impl Lstm {
    pub fn new(is_leftward: bool, random: &mut Random) -> Lstm {
        Lstm { layer: Layer::new(random), is_leftward, steps: Vec::new() }
    }

    /// Where this direction's state starts in a context.
    fn offset(&self) -> usize {
        EMBEDDING + STATE * usize::from(self.is_leftward)
    }

    /// Reads the embeddings in `contexts`, and writes the states.
    pub fn forward(&mut self, contexts: &mut [[f32; CONTEXT]]) {
        self.steps.clear();
        let (mut input, mut cells) = ([0.0; LSTM_INPUT], [0.0; STATE]);
        for time in 0..contexts.len() {
            let bunsetsu = if self.is_leftward { contexts.len() - 1 - time } else { time };
            let context = &mut contexts[bunsetsu];
            input[..EMBEDDING].copy_from_slice(&context[..EMBEDDING]);
            let mut gates = self.layer.forward(&input);
            gates[..3 * STATE].iter_mut().for_each(|gate| *gate = (*gate / 4.0 + 0.5).clamp(0.0, 1.0));
            gates[3 * STATE..].iter_mut().for_each(|content| *content = content.clamp(-1.0, 1.0));
            let cells_before = cells;
            cells = std::array::from_fn(|k| gates[STATE + k] * cells[k] + gates[k] * gates[3 * STATE + k]);
            self.steps.push(Step { bunsetsu, input, gates, cells_before, cells });
            for k in 0..STATE {
                input[EMBEDDING + k] = gates[2 * STATE + k] * cells[k].clamp(-1.0, 1.0);
            }
            context[self.offset()..][..STATE].copy_from_slice(&input[EMBEDDING..]);
        }
    }

    /// Reads the gradients of the states in `errors`, and adds to those of the embeddings.
    pub fn backward(&mut self, errors: &mut [[f32; CONTEXT]]) {
        let gate_slope = |gate: f32| if 0.0 < gate && gate < 1.0 { 0.25 } else { 0.0 };
        let clamp_slope = |value: f32| if value.abs() < 1.0 { 1.0 } else { 0.0 };
        let offset = self.offset();
        let (mut input_error, mut cell_error) = ([0.0; LSTM_INPUT], [0.0; STATE]);
        for Step { bunsetsu, input, gates, cells_before, cells } in self.steps.iter().rev() {
            let mut gate_error = [0.0; GATES];
            for k in 0..STATE {
                let [enter, keep, show, content] = [0, 1, 2, 3].map(|gate| gates[gate * STATE + k]);
                let state = input_error[EMBEDDING + k] + errors[*bunsetsu][offset + k];
                let cell = cell_error[k] + state * show * clamp_slope(cells[k]);
                gate_error[k] = cell * content * gate_slope(enter);
                gate_error[STATE + k] = cell * cells_before[k] * gate_slope(keep);
                gate_error[2 * STATE + k] = state * cells[k].clamp(-1.0, 1.0) * gate_slope(show);
                gate_error[3 * STATE + k] = cell * enter * clamp_slope(content);
                cell_error[k] = cell * keep;
            }
            input_error = [0.0; LSTM_INPUT];
            self.layer.backward(input, &gate_error, &mut input_error);
            errors[*bunsetsu]
                .iter_mut()
                .zip(&input_error[..EMBEDDING])
                .for_each(|(sum, error)| *sum += error);
        }
    }
}
