//! Terms, atoms, sorting and the database.

mod arguments;
mod atoms;
mod characters;
mod database;
mod globals;
mod integers;
mod joining;
mod lambda;
mod lists;
mod order;
mod predicates;
mod resources;
mod solutions;
mod sorting;
mod sub_atom;
mod terms;
mod text;
mod types;

use super::Family;
use crate::machine::{Generator, Machine, Next};
use crate::term::{Cell, Result};

pub(super) const FAMILIES: &[Family] = &[
    Family { title: "Type tests", builtins: types::BUILTINS },
    Family { title: "Comparing and unifying", builtins: order::BUILTINS },
    Family { title: "Terms", builtins: terms::BUILTINS },
    Family { title: "Integers", builtins: integers::BUILTINS },
    Family { title: "Atoms and characters", builtins: atoms::BUILTINS },
    Family { title: "Atoms and characters", builtins: sub_atom::BUILTINS },
    Family { title: "Atoms and characters", builtins: joining::BUILTINS },
    Family { title: "Atoms and characters", builtins: characters::BUILTINS },
    Family { title: "Lists and sorting", builtins: lists::BUILTINS },
    Family { title: "Lists and sorting", builtins: sorting::BUILTINS },
    Family { title: "The database", builtins: database::BUILTINS },
    Family { title: "The database", builtins: predicates::BUILTINS },
    Family { title: "All solutions", builtins: solutions::BUILTINS },
    Family { title: "Lambdas", builtins: lambda::BUILTINS },
    Family { title: "Global variables and assignment", builtins: globals::BUILTINS },
    Family { title: "Time, memory and chance", builtins: resources::BUILTINS },
];

/// Ends a built-in with a closure as its generator. Like any generator, it must hold no heap cells.
fn generate(
    m: &mut Machine,
    step: impl FnMut(&mut Machine, &[Cell]) -> Result<Next> + Send + 'static,
) -> Result<bool> {
    struct Steps<F>(F);

    impl<F: FnMut(&mut Machine, &[Cell]) -> Result<Next> + Send> Generator for Steps<F> {
        fn next(&mut self, m: &mut Machine, args: &[Cell]) -> Result<Next> {
            (self.0)(m, args)
        }
    }

    m.generate(Steps(step))
}

/// Ends a built-in by trying each candidate in turn. No choice is left after the last.
fn try_each<T: Send + 'static>(
    m: &mut Machine,
    candidates: impl IntoIterator<Item = T, IntoIter: Send + 'static>,
    mut attempt: impl FnMut(&mut Machine, &[Cell], T) -> Result<bool> + Send + 'static,
) -> Result<bool> {
    let mut candidates = candidates.into_iter().peekable();
    generate(m, move |m, args| match candidates.next() {
        Some(candidate) => Ok(Next::after(attempt(m, args, candidate)?, candidates.peek().is_some())),
        None => Ok(Next::Done),
    })
}
