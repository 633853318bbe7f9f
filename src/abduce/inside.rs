//! Inside probabilities: the sum over all proofs of exp(-cost), on the packed forest.

use crate::chart::prover::{EdgeId, How, Prover, Root};
use crate::term::{Cell, Result};

/// Round a cycle the sum is a series. If it has not begun to settle after this many terms, it diverges.
const PATIENCE: u64 = 1 << 14;
/// A series that settles as slowly as it can is cut off here.
const MAX_TERMS: u64 = 1 << 22;

pub(crate) fn inside(prover: &mut Prover, root: Root) -> Result<Cell> {
    let answers = prover.answer_edges(root);
    let (chart, components) = (&*prover.chart, prover.chart.components_below(&answers));
    let mut sums = vec![0.0; chart.edges.len()];
    let sum_of = |edge: EdgeId, sums: &[f64]| -> f64 {
        let through = |number: u32| {
            let costs = chart.leaves(number).map(|leaf| match chart.leaf(leaf).how {
                How::Paid(cost) | How::Assumed(cost) | How::AssumedHere(cost) => cost.value,
                How::Solved => 0.0,
            });
            let parts = [chart.derivation(number).from, chart.derivation(number).child];
            let factors = parts
                .iter()
                .filter_map(|&part| sums.get(part as usize).copied())
                .chain([(-costs.sum::<f64>()).exp()]);
            factors.fold(
                1.0,
                |product, factor| if product == 0.0 || factor == 0.0 { 0.0 } else { product * factor },
            )
        };
        chart.derivations(edge).map(through).sum()
    };
    for group in components.groups() {
        // The total at the last power of two, and how much it had grown since the one before.
        let (mut total, mut growth) = (0.0, f64::INFINITY);
        for round in 1..=MAX_TERMS {
            let mut changed = false;
            for &edge in group {
                let sum = sum_of(edge, &sums);
                changed |= std::mem::replace(&mut sums[edge as usize], sum) != sum;
            }
            if !changed || !components.cyclic[group[0] as usize] {
                break;
            }
            prover.m.budget.check()?;
            if round.is_power_of_two() {
                let now: f64 = group.iter().map(|&edge| sums[edge as usize]).sum();
                if round >= PATIENCE && now - total >= 1.999 * growth {
                    group.iter().for_each(|&edge| sums[edge as usize] = f64::INFINITY);
                    break;
                }
                (total, growth) = (now, now - total);
            }
        }
    }
    Ok(prover.m.heap.float(answers.iter().fold(0.0, |total, &edge| total + sums[edge as usize])))
}
