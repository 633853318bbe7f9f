//! One order for a set of hypotheses, so that sets equal up to renaming get equal keys.

use crate::chart::World;
use crate::chart::terms::{Bound, Term};
use crate::term::atom;

/// How many ways of breaking ties are compared. Past that, a highly symmetric set may be given twice.
const MAX_TIES: usize = 720;

/// A hypothesis on its own: its form, and its variables by their numbers in the whole explanation.
struct Shape {
    form: u64,
    vars: Vec<u32>,
}

type Rank = (u64, Vec<u32>);

/// The key of an explanation. None if two hypotheses have become identical: merging them is another branch.
pub(super) fn key(world: &mut World, goals: &[Bound], hypotheses: &[Bound]) -> Option<Term> {
    let World { bank, unifier, .. } = world;
    let mut terms: Vec<Term> = goals.iter().map(|&goal| unifier.freeze_part(bank, goal)).collect();
    let goal_vars = unifier.numbered();
    let mut members: Vec<(Term, Bound)> =
        hypotheses.iter().map(|&term| (unifier.freeze_part(bank, term), term)).collect();
    let vars = unifier.end_freezing();
    members.sort_unstable_by_key(|(term, _)| (!term.is_ground(), term.bits()));
    if members.windows(2).any(|pair| pair[0].0 == pair[1].0) {
        return None;
    }
    let (ground, open) = members.split_at(members.partition_point(|(term, _)| term.is_ground()));
    terms.extend(ground.iter().map(|&(term, _)| term));
    let shapes = open.iter().map(|&(term, bound)| {
        let mut vars = Vec::new();
        bank.each_var(term, |var, _| vars.push(var));
        Shape { form: unifier.freeze(bank, bound).term.bits(), vars }
    });
    let shapes: Vec<Shape> = shapes.collect();
    let numbers: Vec<u32> = (0..vars).map(|var| if var < goal_vars { var } else { u32::MAX }).collect();
    let (_, order) =
        least_order(&shapes, (0..shapes.len()).collect(), numbers, goal_vars, &mut MAX_TIES.clone());

    goals.iter().for_each(|&goal| _ = unifier.freeze_part(bank, goal));
    terms.extend(order.into_iter().map(|at| unifier.freeze_part(bank, open[at].1)));
    unifier.end_freezing();
    Some(bank.compound(atom::MINUS, &terms))
}

/// Takes the least hypothesis next, given how the variables are numbered so far, and tries each of a tie.
fn least_order(
    shapes: &[Shape],
    mut left: Vec<usize>,
    mut numbers: Vec<u32>,
    mut next: u32,
    ties: &mut usize,
) -> (Vec<Rank>, Vec<usize>) {
    let (mut ranks, mut order) = (Vec::new(), Vec::new());
    let take = |at: usize, numbers: &mut [u32], next: &mut u32| {
        for &var in shapes[at].vars.iter() {
            if numbers[var as usize] == u32::MAX {
                (numbers[var as usize], *next) = (*next, *next + 1);
            }
        }
    };
    left.sort_unstable_by_key(|&at| std::cmp::Reverse(shapes[at].form));
    while let Some(&last) = left.last() {
        let rank = |at: usize| {
            (shapes[at].form, shapes[at].vars.iter().map(|&var| numbers[var as usize]).collect::<Vec<u32>>())
        };
        let alike = left.iter().copied().rev().take_while(|&at| shapes[at].form == shapes[last].form);
        let least = alike.clone().map(rank).min().unwrap_or_default();
        let tied: Vec<usize> = alike.filter(|&at| rank(at) == least).collect();
        ranks.push(least);
        if tied.len() > 1 && *ties >= tied.len() {
            *ties -= tied.len();
            let outcomes = tied.iter().map(|&first| {
                let (mut numbers, mut next) = (numbers.clone(), next);
                take(first, &mut numbers, &mut next);
                (
                    least_order(
                        shapes,
                        left.iter().copied().filter(|&at| at != first).collect(),
                        numbers,
                        next,
                        ties,
                    ),
                    first,
                )
            });
            let ((rest_ranks, rest), first) = outcomes.min().unwrap_or_default();
            return ([ranks, rest_ranks].concat(), [order, vec![first], rest].concat());
        }
        take(tied[0], &mut numbers, &mut next);
        order.push(tied[0]);
        left.retain(|&at| at != tied[0]);
    }
    (ranks, order)
}
