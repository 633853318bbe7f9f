//! Sums over all the proofs in a forest, without listing them.

use num_bigint::BigUint;

use super::graph::Components;
use super::prover::{Chart, EdgeId, NONE, Prover, Root};
use crate::term::{Cell, Number, Result, atom};

impl Chart {
    /// The edges that an edge's derivations use.
    pub(crate) fn parts(&self, edge: EdgeId) -> impl Iterator<Item = EdgeId> {
        let both = |number| [self.derivation(number).from, self.derivation(number).child];
        self.derivations(edge).flat_map(both).filter(|&part| part != NONE)
    }

    /// The components of the forest below these edges, each after all that it uses.
    pub(crate) fn components_below(&self, roots: &[EdgeId]) -> Components {
        Components::from_roots(self.edges.len(), roots.iter().copied(), |edge| self.parts(edge))
    }
}

/// A count, unboxed while it is small.
#[derive(Clone)]
enum Count {
    Small(u64),
    Big(Box<BigUint>),
}

impl Count {
    fn add_product(&mut self, a: &Count, b: &Count) {
        if let (Count::Small(sum), Count::Small(a), Count::Small(b)) = (&mut *self, a, b)
            && let Some(total) = a.checked_mul(*b).and_then(|product| product.checked_add(*sum))
        {
            *sum = total;
            return;
        }
        let product = match (a, b) {
            (Count::Small(a), Count::Small(b)) => BigUint::from(*a) * b,
            (Count::Small(small), Count::Big(big)) | (Count::Big(big), Count::Small(small)) => &**big * small,
            (Count::Big(a), Count::Big(b)) => &**a * &**b,
        };
        match self {
            Count::Small(sum) => *self = Count::Big(Box::new(product + *sum)),
            Count::Big(sum) => **sum += product,
        }
    }
}

/// The number of proofs of all a goal's answers, or `inf`.
pub(crate) fn count(prover: &mut Prover, root: Root) -> Result<Cell> {
    const ONE: Count = Count::Small(1);
    let answers = prover.answer_edges(root);
    let components = prover.chart.components_below(&answers);
    // Every edge has some finite proof, so a cycle that an answer uses gives it endless ones.
    if components.order.iter().any(|&edge| components.cyclic[edge as usize]) {
        return Ok(atom::INF.into());
    }
    let (mut counts, mut bytes) = (vec![Count::Small(0); prover.chart.edges.len()], 0);
    for (done, &edge) in components.order.iter().enumerate() {
        let (chart, mut sum) = (&*prover.chart, Count::Small(0));
        for derivation in chart.derivations(edge).map(|number| chart.derivation(number)) {
            let [from, child] =
                [derivation.from, derivation.child].map(|part| counts.get(part as usize).unwrap_or(&ONE));
            sum.add_product(from, child);
        }
        if let Count::Big(big) = &sum {
            bytes += big.bits() as usize / 8;
            prover.check_limits(bytes)?;
        } else if done % 4096 == 0 {
            prover.m.budget.check()?;
        }
        counts[edge as usize] = sum;
    }
    let mut total = Count::Small(0);
    answers.iter().for_each(|&edge| total.add_product(&counts[edge as usize], &ONE));
    let total = match total {
        Count::Small(small) => small.into(),
        Count::Big(big) => *big,
    };
    Ok(prover.m.heap.put_number(&Number::from(num_bigint::BigInt::from(total))))
}
