//! Proofs and explanations as Rust values.

use std::fmt;

use hashbrown::HashSet;

use super::{Answer, Answers, Error, FromTerm, Term};

/// Deeper steps are indented no further.
const MAX_INDENT: usize = 40;

/// A proof tree, from [`Answers::proofs`], an [`Explanation`], or the term that `chart_proof/2` gives.
///
/// It displays as an outline, one goal to a line.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Proof(Term);

/// How a proof accounts for its goal.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Step {
    /// By a clause and the subproofs, or by a built-in.
    Proved,
    /// As a hypothesis, at this cost.
    Assumed(f64),
    /// As a hypothesis that is paid for elsewhere in the proof.
    Merged,
}

fn parts(term: &Term) -> Option<(Step, Vec<&Term>)> {
    match (term.name()?, term.args()) {
        ("proof", [_, subproofs]) => Some((Step::Proved, subproofs.as_list()?)),
        ("assumed", [_, cost]) => Some((Step::Assumed(cost.get().ok()?), Vec::new())),
        ("merged", [_]) => Some((Step::Merged, Vec::new())),
        _ => None,
    }
}

impl FromTerm for Proof {
    fn from_term(root: &Term) -> Result<Proof, Error> {
        let (mut pending, mut seen) = (vec![root], HashSet::new());
        while let Some(term) = pending.pop() {
            // A subproof may be shared, and is checked once.
            if seen.insert(term.args().as_ptr()) {
                pending.extend(parts(term).ok_or_else(|| Error::expected("proof", term))?.1);
            }
        }
        Ok(Proof(root.clone()))
    }
}

impl From<Proof> for Term {
    fn from(proof: Proof) -> Term {
        proof.0
    }
}

impl Proof {
    /// What is proved.
    pub fn goal(&self) -> &Term {
        &self.0.args()[0]
    }

    /// How it is proved.
    pub fn step(&self) -> Step {
        parts(&self.0).map_or(Step::Proved, |(step, _)| step)
    }

    /// The proofs of the goals in the body of the clause used, in order.
    pub fn subproofs(&self) -> Vec<Proof> {
        parts(&self.0).into_iter().flat_map(|(_, subproofs)| subproofs).cloned().map(Proof).collect()
    }

    /// This proof and all those within it, each before its subproofs, with their depths from 0.
    pub fn walk(&self) -> impl Iterator<Item = (usize, Proof)> + use<> {
        let mut pending = vec![(0, self.clone())];
        std::iter::from_fn(move || {
            let (depth, proof) = pending.pop()?;
            pending.extend(proof.subproofs().into_iter().rev().map(|subproof| (depth + 1, subproof)));
            Some((depth, proof))
        })
    }
}

impl fmt::Display for Proof {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (depth, proof) in self.walk() {
            write!(f, "{}{}", if depth > 0 { "\n" } else { "" }, "  ".repeat(depth.min(MAX_INDENT)))?;
            fmt::Display::fmt(proof.goal(), f)?;
            match proof.step() {
                Step::Proved => {}
                Step::Assumed(cost) => write!(f, " (assumed, at {cost})")?,
                Step::Merged => f.write_str(" (merged)")?,
            }
        }
        Ok(())
    }
}

/// An answer that holds if some hypotheses do, from [`Answers::explanations`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Explanation {
    /// The values of the query's variables.
    pub answer: Answer,
    /// What is assumed. Its variables have the same names here as in the answer and the proof.
    pub hypotheses: Vec<Term>,
    /// The cost of the hypotheses and of the clauses used.
    pub cost: f64,
    /// How the goal follows from them.
    pub proof: Proof,
}

/// The options of `abduce/4`, for [`Answers::explanations`].
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[must_use]
pub struct Abduction {
    depth: Option<usize>,
    max_cost: Option<f64>,
    weighted: bool,
}

impl Abduction {
    /// Costs that add up, with no bound on them or on depth.
    pub fn new() -> Abduction {
        Abduction::default()
    }

    /// Allows at most this many clause applications on any branch.
    pub fn depth(self, depth: usize) -> Abduction {
        Abduction { depth: Some(depth), ..self }
    }

    /// Leaves out explanations that cost more.
    pub fn max_cost(self, cost: f64) -> Abduction {
        Abduction { max_cost: Some(cost), ..self }
    }

    /// Uses Hobbs's scheme, in which the number after `$` in a body multiplies the cost of the clause's head.
    pub fn weighted(self, weighted: bool) -> Abduction {
        Abduction { weighted, ..self }
    }

    fn options(self, proof: Term) -> Term {
        let options = [
            ("depth", self.depth.map(Term::from)),
            ("max_cost", self.max_cost.map(Term::from)),
            ("model", self.weighted.then(|| "weighted".into())),
            ("proof", Some(proof)),
        ];
        options.into_iter().filter_map(|(name, value)| Some(Term::compound(name, [value?]))).collect()
    }
}

impl Answers<'_> {
    /// Has the chart prove the query, as `chart_proof/2` does, and gives each proof with its answer.
    ///
    /// ```
    /// let mut engine = kakari::Engine::new();
    /// engine.consult_str("path.pl", "path(A, C) :- path(A, B), edge(B, C). path(A, A). edge(a, b).")?;
    /// let (_, proof) = engine.query("path(a, b)")?.proofs().next().expect("it has a proof")?;
    /// assert_eq!(proof.to_string(), "path(a, b)\n  path(a, a)\n  edge(a, b)");
    /// # Ok::<(), kakari::Error>(())
    /// ```
    pub fn proofs(mut self) -> impl Iterator<Item = Result<(Answer, Proof), Error>> {
        self.wrap_goal("chart_proof", &[Term::var("Proof")]);
        std::iter::from_fn(move || self.next_with_results())
            .map(|item| item.and_then(|(answer, results)| Ok((answer, results[0].get()?))))
    }

    /// Explains the query, as `abduce/4` does: each answer and set of hypotheses once, cheapest first.
    ///
    /// ```
    /// use kakari::{Abduction, Engine};
    ///
    /// let mut engine = Engine::new();
    /// engine.consult_str("wet.pl", "wet :- rain $ 2. wet :- sprinkler $ 5.")?;
    /// let best = engine.query("wet")?.explanations(Abduction::new()).next().expect("there is one")?;
    /// assert_eq!((best.hypotheses, best.cost), (vec!["rain".into()], 2.0));
    /// # Ok::<(), kakari::Error>(())
    /// ```
    pub fn explanations(mut self, options: Abduction) -> impl Iterator<Item = Result<Explanation, Error>> {
        self.wrap_goal(
            "abduce",
            &[Term::var("Hypotheses"), Term::var("Cost"), options.options(Term::var("Proof"))],
        );
        std::iter::from_fn(move || self.next_with_results()).map(|item| {
            let (answer, results) = item?;
            Ok(Explanation {
                answer,
                hypotheses: results[0].get()?,
                cost: results[1].get()?,
                proof: results[2].get()?,
            })
        })
    }
}
