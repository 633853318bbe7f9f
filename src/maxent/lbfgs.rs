//! Limited-memory BFGS (Liu and Nocedal 1989) with a backtracking line search, for convex functions.

use std::collections::VecDeque;

/// How many steps the estimate of curvature remembers.
const HISTORY: usize = 8;
const MAX_ITERATIONS: usize = 500;
const MAX_HALVINGS: usize = 50;
/// A step must gain this share of what its slope promises (Armijo's condition).
const SUFFICIENT_DECREASE: f64 = 1e-4;
/// The search ends when a step gains less than this share of the value.
const TOLERANCE: f64 = 1e-11;

/// How many vectors as long as the point are held at once.
pub(super) const VECTORS: usize = 2 * HISTORY + 7;

/// A past step, and the change of gradient over it.
struct Correction {
    step: Vec<f64>,
    change: Vec<f64>,
    curvature: f64,
}

/// Minimises a function of `dimensions` variables, starting from zero. `evaluate` writes the gradient at
/// a point and returns the value there, or an error that ends the search.
pub(super) fn minimise<E>(
    dimensions: usize,
    mut evaluate: impl FnMut(&[f64], &mut [f64]) -> Result<f64, E>,
) -> Result<Vec<f64>, E> {
    let (mut point, mut gradient) = (vec![0.0; dimensions], vec![0.0; dimensions]);
    let (mut next_point, mut next_gradient) = (point.clone(), gradient.clone());
    let mut value = evaluate(&point, &mut gradient)?;
    let mut history = VecDeque::new();
    for _ in 0..MAX_ITERATIONS {
        let direction = direction(&gradient, &history);
        let slope = dot(&gradient, &direction);
        if slope >= 0.0 {
            break;
        }
        let mut length = if history.is_empty() { (-slope).sqrt().recip().min(1.0) } else { 1.0 };
        let mut accepted = None;
        for _ in 0..MAX_HALVINGS {
            next_point.copy_from_slice(&point);
            add_scaled(&mut next_point, length, &direction);
            let next_value = evaluate(&next_point, &mut next_gradient)?;
            if next_value <= value + SUFFICIENT_DECREASE * length * slope {
                accepted = Some(next_value);
                break;
            }
            length /= 2.0;
        }
        let Some(next_value) = accepted else { break };
        let (step, change) = (difference(&next_point, &point), difference(&next_gradient, &gradient));
        let curvature = dot(&step, &change);
        if curvature > 0.0 {
            history.truncate(HISTORY - 1);
            history.push_front(Correction { step, change, curvature });
        }
        std::mem::swap(&mut point, &mut next_point);
        std::mem::swap(&mut gradient, &mut next_gradient);
        if std::mem::replace(&mut value, next_value) - next_value <= TOLERANCE * next_value.abs().max(1.0) {
            break;
        }
    }
    Ok(point)
}

/// The quasi-Newton direction, by the two-loop recursion. The newest correction is first.
fn direction(gradient: &[f64], history: &VecDeque<Correction>) -> Vec<f64> {
    let mut direction: Vec<f64> = gradient.iter().map(|g| -g).collect();
    let mut shares = [0.0; HISTORY];
    for (past, share) in history.iter().zip(&mut shares) {
        *share = dot(&past.step, &direction) / past.curvature;
        add_scaled(&mut direction, -*share, &past.change);
    }
    if let Some(newest) = history.front() {
        let scale = newest.curvature / dot(&newest.change, &newest.change);
        direction.iter_mut().for_each(|d| *d *= scale);
    }
    for (past, share) in history.iter().zip(shares).rev() {
        let excess = dot(&past.change, &direction) / past.curvature;
        add_scaled(&mut direction, share - excess, &past.step);
    }
    direction
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn difference(a: &[f64], b: &[f64]) -> Vec<f64> {
    a.iter().zip(b).map(|(a, b)| a - b).collect()
}

pub(super) fn add_scaled(target: &mut [f64], scale: f64, source: &[f64]) {
    target.iter_mut().zip(source).for_each(|(t, s)| *t += scale * s);
}
