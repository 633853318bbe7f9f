//! `best_tree/3,4` and `beam_tree/4`.

use super::arcs::{Arcs, unify_tree};
use super::{count, non_negative, option};
use crate::machine::{Builtin, Generator, Machine, Next};
use crate::search::{self, Bound, Options, Outcome, Search};
use crate::term::{Cell, Exception, Result, atom};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::new(
        "best_tree",
        "+Arcs, -Tree, -Score",
        "Each well-formed tree of a list of arc(Dependent, Head, Label, Weight), heaviest first.",
        best_tree,
    ),
    Builtin::new(
        "best_tree",
        "+Arcs, -Tree, -Score, +Options",
        "The same, with bound(B), exclusive(ArcPairs), crossing(Penalty), max_subproblems(N) and stats(List).",
        best_tree,
    ),
    Builtin::new(
        "beam_tree",
        "+Arcs, +Width, -Tree, -Score",
        "The best well-formed tree that a beam search from the last node finds.",
        beam_tree,
    )
    .inline(),
];

const OPTION: &str = "best_tree_option";

fn options(m: &Machine, args: &[Cell]) -> Result<Vec<Cell>> {
    m.heap.list(args.get(3).copied().unwrap_or(Cell::NIL))
}

fn best_tree(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let arcs = Arcs::read(m, args[0])?;
    let (mut settings, mut exclusive, mut may_be_integer) = (Options::default(), Vec::new(), true);
    for term in options(m, args)? {
        match option(m, term, OPTION)? {
            ("bound", name) => settings.bound = bound(m, name)?,
            ("exclusive", pairs) => exclusive.extend(m.heap.list(pairs)?),
            ("crossing", penalty) => {
                settings.crossing = Some(non_negative(m, penalty)?);
                may_be_integer = m.heap.is_integer(penalty);
            }
            ("max_subproblems", limit) => settings.max_subproblems = count(m, limit, 1)?,
            ("stats", _) => {}
            _ => {
                let known = "the options are bound/1, exclusive/1, crossing/1, max_subproblems/1 and stats/1";
                return Err(Exception::domain(OPTION, term).because(known));
            }
        }
    }
    let Some(graph) = arcs.graph(m, &exclusive)? else { return Ok(false) };
    m.generate(Trees { search: Search::new(graph, settings), may_be_integer })
}

fn bound(m: &Machine, name: Cell) -> Result<Bound> {
    match m.atoms.text(name.as_atom().ok_or_else(|| Exception::expected("atom", name))?) {
        "max_tree" => Ok(Bound::MaxTree),
        "penalty" => Ok(Bound::Penalty),
        "projective" => Ok(Bound::Projective),
        _ => Err(Exception::domain("bound", name).because("the bounds are max_tree, penalty and projective")),
    }
}

struct Trees {
    search: Search,
    may_be_integer: bool,
}

impl Generator for Trees {
    fn next(&mut self, m: &mut Machine, args: &[Cell]) -> Result<Next> {
        let memory_left = m.memory_left();
        let tree = loop {
            match self.search.step() {
                Some(Outcome::Found(tree)) => break tree,
                Some(Outcome::Exhausted) => return Ok(Next::Done),
                Some(Outcome::GaveUp) => {
                    let cause =
                        "no well-formed tree was found within max_subproblems, though there may be one";
                    return Err(Exception::resource("subproblems").because(cause));
                }
                None if self.search.bytes() > memory_left => m.check_memory(self.search.bytes())?,
                None => m.count_inference().and_then(|()| m.budget.check())?,
            }
        };
        let mut unified = unify_tree(m, args[0], &tree, self.may_be_integer, [args[1], args[2]])?;
        for term in options(m, args)? {
            if let ("stats", wanted) = option(m, term, OPTION)? {
                unified = unified && unify_stats(m, wanted, self.search.subproblems(), tree.optimal);
            }
        }
        Ok(Next::after(unified, tree.optimal))
    }

    fn bytes(&self) -> usize {
        self.search.bytes()
    }
}

/// A list that is given may ask for the figures that it wants, in any order.
fn unify_stats(m: &mut Machine, wanted: Cell, subproblems: usize, optimal: bool) -> bool {
    let optimal = if optimal { atom::TRUE } else { atom::FALSE };
    let stats =
        [m.compound("subproblems", &[Cell::size(subproblems)]), m.compound("optimal", &[optimal.into()])];
    match m.heap.list(wanted) {
        Ok(items) if !items.iter().any(|item| item.is_var()) => {
            items.into_iter().all(|item| stats.iter().any(|&stat| m.unify_or_undo(item, stat)))
        }
        _ => {
            let list = m.heap.list_of(stats);
            m.unify(wanted, list)
        }
    }
}

fn beam_tree(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (arcs, width) = (Arcs::read(m, args[0])?, count(m, args[1], 1)?);
    let Some(graph) = arcs.graph(m, &[])? else { return Ok(false) };
    let mut calls = 0_usize;
    let proceed = |bytes| {
        calls += 1;
        if calls.is_multiple_of(64) { m.budget.check().and(m.check_memory(bytes)) } else { Ok(()) }
    };
    let Some(tree) = search::beam_tree(&graph, width, proceed)? else { return Ok(false) };
    unify_tree(m, args[0], &tree, true, [args[2], args[3]])
}
