//! What the start of a clause asks of a call, so that a call can be settled without a choice point.
//!
//! A *test* is a leading comparison or type test on parts of the head, or a variable that the head
//! repeats. Its [`Question`] can be put to the arguments before anything is bound. The answer may rule the
//! clause out; or show that it will reach its cut, which rules out the clauses after it.

use crate::machine::arith::orderings;
use crate::store::Clause;
use crate::store::code::{Operand, Outcome, Probe, TypeTest};
use crate::term::{Cell, Stored, Tag, atom};

const MAX_TESTS: usize = 4;

/// A probe with the constant that [`Operand::CONSTANT`] stands for.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Question(pub(super) Probe, pub(super) Cell);

impl Question {
    pub(super) fn class_of(operand: Operand) -> Question {
        Question(Probe::Class(operand), Cell::NIL)
    }
}

/// A set of outcomes, a bit for each.
type Outcomes = u8;

const fn set(outcome: Outcome) -> Outcomes {
    1 << outcome.0
}

#[derive(Clone, Copy)]
struct Test {
    question: Question,
    passes: Outcomes,
    fails: Outcomes,
}

/// What the switches on the way to some code have found out.
#[derive(Clone, Default)]
pub(super) struct Knowledge {
    /// The arguments whose top matches that of every remaining clause.
    pub(super) matched: Vec<usize>,
    pub(super) answers: Vec<(Question, Outcome)>,
}

impl Knowledge {
    fn answer(&self, question: Question) -> Option<Outcome> {
        self.answers.iter().find(|(asked, _)| *asked == question).map(|&(_, outcome)| outcome)
    }

    fn says(&self, question: Question, outcomes: Outcomes) -> bool {
        self.answer(question).is_some_and(|outcome| set(outcome) & outcomes != 0)
    }

    fn is_unbound(&self, operand: Operand) -> bool {
        self.says(Question::class_of(Operand { path: [0; 2], ..operand }), set(Outcome::UNBOUND))
    }

    /// Whether asking could tell anything.
    fn is_open(&self, question: Question) -> bool {
        let (Probe::Class(a) | Probe::Order(a, _) | Probe::Same(a, _)) = question.0;
        let (Probe::Class(b) | Probe::Order(_, b) | Probe::Same(_, b)) = question.0;
        self.answer(question).is_none() && !self.is_unbound(a) && !self.is_unbound(b)
    }
}

pub(super) struct Guard<'a> {
    clause: &'a Clause,
    /// The variables near the top of the head, the shallowest first.
    places: Vec<(Cell, Operand)>,
    leading: Vec<Test>,
    /// The first variable that the head repeats.
    repeated: Option<Test>,
    /// Whether a cut comes right after the leading tests.
    cuts: bool,
}

impl<'a> Guard<'a> {
    pub(super) fn new(clause: &'a Clause) -> Guard<'a> {
        let (term, places) = (&clause.term, places(&clause.term, clause.head_args()));
        let repeated = places.iter().enumerate().find_map(|(at, &(var, later))| {
            let &(_, first) =
                places[..at].iter().find(|(other, first)| *other == var && first.path[0] == 0)?;
            Some(sameness(Question(Probe::Same(first, later), Cell::NIL), true))
        });
        let mut guard = Guard { clause, places, leading: Vec::new(), repeated, cuts: false };
        let mut body = clause.body();
        while guard.leading.len() <= MAX_TESTS {
            let [goal, rest] = term.matches(body, atom::COMMA).unwrap_or([body, Cell::TRUE]);
            guard.cuts = goal == Cell::atom(atom::CUT);
            let Some(test) = guard.test(goal) else { break };
            guard.leading.push(test);
            body = rest;
        }
        guard
    }

    fn place(&self, cell: Cell) -> Option<Operand> {
        self.places.iter().find(|(var, _)| *var == cell).map(|&(_, operand)| operand)
    }

    fn test(&self, goal: Cell) -> Option<Test> {
        let (name, args) = self.clause.term.callable(goal)?;
        if let (&[arg], Some(test)) = (args, TypeTest::named(name)) {
            let classes = set(Outcome::ATOM) | set(Outcome::INTEGER) | set(Outcome::COMPOUND);
            let passes = match test {
                TypeTest::Var | TypeTest::Float => 0,
                TypeTest::NonVar => classes,
                TypeTest::Atom => set(Outcome::ATOM),
                TypeTest::Atomic => set(Outcome::ATOM) | set(Outcome::INTEGER),
                TypeTest::Number | TypeTest::Integer => set(Outcome::INTEGER),
                TypeTest::Compound => set(Outcome::COMPOUND),
                TypeTest::Callable => set(Outcome::ATOM) | set(Outcome::COMPOUND),
            };
            // The head may yet bind an unbound argument, so that outcome decides nothing.
            return Some(Test {
                question: Question::class_of(self.place(arg)?),
                passes,
                fails: classes & !passes,
            });
        }
        let &[left, right] = args else { return None };
        // One order of the operands lets `X < Y` and `Y =< X` share a question.
        let swapped = self.place(left).is_none_or(|a| self.place(right).is_some_and(|b| b < a));
        let (a, other) = if swapped { (self.place(right)?, left) } else { (self.place(left)?, right) };
        let (b, constant) =
            if other.is_pointer() { (self.place(other)?, Cell::NIL) } else { (Operand::CONSTANT, other) };
        let same = Question(Probe::Same(a, b), constant);
        match name {
            atom::EQUALS | atom::IDENTICAL => Some(sameness(same, true)),
            atom::NOT_UNIFIABLE | atom::NOT_IDENTICAL => Some(sameness(same, false)),
            _ => {
                let holds =
                    orderings(name).map(|holds| if swapped { holds.reverse_bits() >> 5 } else { holds })?;
                let passes = holds << Outcome::LESS.0;
                let fails = (holds ^ 0b111) << Outcome::LESS.0;
                Some(Test { question: Question(Probe::Order(a, b), constant), passes, fails })
            }
        }
    }

    /// Whether the clause is certain to fail, and to raise no error first.
    pub(super) fn is_ruled_out(&self, known: &Knowledge) -> bool {
        for test in self.repeated.iter().chain(&self.leading) {
            if known.says(test.question, test.fails) {
                return true;
            }
            if matches!(test.question.0, Probe::Order(..)) && !known.says(test.question, test.passes) {
                break;
            }
        }
        false
    }

    /// Whether the clause is certain to reach its cut.
    pub(super) fn commits(&self, known: &Knowledge) -> bool {
        let unbound = self.arguments().filter(|&arg| known.is_unbound(arg));
        self.commits_but_for(None, known) || { unbound }.any(|arg| self.commits_but_for(Some(arg), known))
    }

    /// The same, given that `output` is unbound and so matches anything. The other arguments must match
    /// without binding, since they might share a variable with it.
    fn commits_but_for(&self, output: Option<Operand>, known: &Knowledge) -> bool {
        let (term, args) = (&self.clause.term, self.clause.head_args());
        let is_output = |arg: usize| output.is_some_and(|output| usize::from(output.reg) == arg);
        let is_shallow = |arg: usize| {
            let parts = term.args(args[arg]);
            let is_flat = parts.len() <= Operand::MAX_STEP && parts.iter().all(|part| part.is_var());
            args[arg].is_var() || known.matched.contains(&arg) && args[arg].tag() != Tag::Boxed && is_flat
        };
        let inputs = || self.places.iter().filter(|(_, operand)| !is_output(operand.reg.into()));
        let agrees = |&(var, operand): &(Cell, Operand)| {
            inputs().find(|(other, _)| *other == var).is_some_and(|&(_, first)| {
                first == operand
                    || known.says(Question(Probe::Same(first, operand), Cell::NIL), set(Outcome::SAME))
            })
        };
        self.cuts
            && args.len() <= Operand::MAX_ARGUMENTS
            && self.leading.iter().all(|test| known.says(test.question, test.passes))
            && (0..args.len()).all(|arg| is_output(arg) || is_shallow(arg))
            && inputs().all(agrees)
    }

    fn arguments(&self) -> impl Iterator<Item = Operand> + use<> {
        (0..self.clause.head_args().len()).map_while(Operand::argument)
    }

    /// The first leading test that is still worth asking about.
    pub(super) fn leading_question(&self, known: &Knowledge) -> Option<Question> {
        let undecided = self.leading.iter().find(|test| !known.says(test.question, test.passes))?;
        Some(undecided.question).filter(|&question| known.is_open(question))
    }

    /// A question whose answer may rule the clause out, or make it commit.
    pub(super) fn question(&self, known: &Knowledge) -> Option<Question> {
        let output = || {
            let outputs = self.arguments().filter(|&arg| self.commits_but_for(Some(arg), known));
            let unmatched = outputs.filter(|arg| !known.matched.contains(&arg.reg.into()));
            unmatched.map(Question::class_of).filter(|&question| known.is_open(question)).last()
        };
        let repeated = || self.repeated.map(|test| test.question).filter(|&question| known.is_open(question));
        self.leading_question(known).or_else(output).or_else(repeated)
    }

    /// Whether two answers to a question would tell this clause the same.
    pub(super) fn treats_alike(&self, question: Question, a: Outcome, b: Outcome) -> bool {
        let verdict =
            |test: &Test, outcome| (test.passes & set(outcome) != 0, test.fails & set(outcome) != 0);
        let mut tests = self.repeated.iter().chain(&self.leading).filter(|test| test.question == question);
        tests.all(|test| verdict(test, a) == verdict(test, b))
    }
}

fn sameness(question: Question, wanted: bool) -> Test {
    let (same, different) = (set(Outcome::SAME), set(Outcome::DIFFERENT));
    let (passes, fails) = if wanted { (same, different) } else { (different, same) };
    Test { question, passes, fails }
}

fn places(term: &Stored, args: &[Cell]) -> Vec<(Cell, Operand)> {
    let mut found: Vec<_> =
        args.iter().enumerate().map_while(|(arg, &cell)| Some((cell, Operand::argument(arg)?))).collect();
    let mut level = 0..found.len();
    for depth in 0..2 {
        for at in level.clone() {
            let (cell, mut operand) = found[at];
            for (step, &part) in (1..).zip(term.args(cell).iter().take(Operand::MAX_STEP)) {
                operand.path[depth] = step;
                found.push((part, operand));
            }
        }
        level = level.end..found.len();
    }
    found.retain(|(cell, _)| cell.is_var());
    found
}
