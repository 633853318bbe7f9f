//! Compiling a clause to steps. An active edge is a step with the values of the variables that it carries.

use smallvec::SmallVec;

use super::{Condition, Kind, NodeId, Op, Program, Rule, RuleId, Step, StepId};
use crate::chart::calls::is_ours;
use crate::chart::declarations::declared;
use crate::chart::terms::{Bank, Frozen, Signature, Term};
use crate::machine::Machine;
use crate::store::{Definition, Place};
use crate::term::{Atom, Cell, Functor, atom};

/// Branches nested deeper than this are left to the machine.
const MAX_NESTING: usize = 100;
const TRUE: Term = Term::constant(Cell::TRUE);
const FAIL: Term = Term::constant(Cell::atom(atom::FAIL));
const CUT: Term = Term::constant(Cell::atom(atom::CUT));

type Goals = SmallVec<[(Atom, Term); 8]>;

struct Compiler<'a> {
    program: &'a mut Program,
    m: &'a mut Machine,
    bank: &'a mut Bank,
    rule: RuleId,
    depth: usize,
}

impl Program {
    pub(super) fn add_rule(
        &mut self,
        m: &mut Machine,
        bank: &mut Bank,
        node: NodeId,
        clause: Frozen,
        place: Place,
    ) {
        let (head, body) = match bank.callable(clause.term) {
            Some((atom::NECK, &[head, body])) => (head, body),
            _ => (clause.term, TRUE),
        };
        let (id, start, module) =
            (self.rules.len() as RuleId, self.steps.len() as StepId, self.node(node).module);
        let goals = conjuncts(bank, module, body);
        let mut compiler = Compiler { program: self, m, bank, rule: id, depth: 0 };
        let commits = compiler.body(&goals);
        compiler.emit(Op::Finish, module, head);
        let steps = start..self.steps.len() as StepId;
        let signature = Signature::of(bank, bank.args(head).iter().copied());
        self.rules.push(Rule {
            node,
            head,
            signature,
            vars: clause.vars,
            steps,
            is_chain: false,
            commits,
            place,
        });
        self.nodes[node as usize].rules.push(id);
        if self.node(node).pred.and_then(|pred| declared(m, pred)).is_some_and(|d| d.head_argument.is_some())
        {
            self.put_head_goal_first(bank, id);
        }
        self.find_carried(bank, id);
    }

    /// Under a declared head argument, the goal that shares it goes first wherever it stands in the
    /// clause, as in semantic-head-driven generation (Shieber and others 1990).
    fn put_head_goal_first(&mut self, bank: &Bank, id: RuleId) {
        let rule = self.rule(id);
        let (start, position) = (rule.steps.start, bank.arg(rule.head, self.node(rule.node).index_argument));
        let pure = rule
            .steps
            .clone()
            .map(|at| self.step(at))
            .take_while(|step| matches!(step.op, Op::Call(_) | Op::Unify));
        let shares = |step: &Step| matches!(step.op, Op::Call(node) if bank.args(step.goal).get(self.node(node).index_argument) == Some(&position));
        if let Some(at) = { pure }.position(shares) {
            let moved = &mut self.steps[start as usize..=start as usize + at];
            moved.rotate_right(1);
            moved.iter_mut().zip(start + 1..).for_each(|(step, next)| step.next = next);
        }
    }

    /// A step carries the variables that appear both before it, or in the head, and from it on.
    fn find_carried(&mut self, bank: &Bank, id: RuleId) {
        let Rule { head, vars, ref steps, .. } = self.rules[id as usize];
        // The first step at which each variable may have a value, and the last that needs it.
        let mut spans = vec![(StepId::MAX, 0); vars as usize];
        bank.each_var(head, |var, _| spans[var as usize].0 = steps.start);
        for at in steps.clone() {
            for term in [Some(self.step(at).goal), self.step(at).assume].into_iter().flatten() {
                bank.each_var(term, |var, _| spans[var as usize] = (spans[var as usize].0.min(at + 1), at));
            }
        }
        // Twins need two calls that divide their work in different ways, or a result that is dropped.
        let is_local =
            |step: &Step| matches!(step.op, Op::Unify | Op::Inline(_) | Op::Cost | Op::If(_) | Op::Not(_));
        let mut calls = steps.clone().filter(|&at| !is_local(self.step(at)));
        let (first, second) = (calls.next().unwrap_or(steps.end), calls.next().unwrap_or(steps.end));
        let dropped = spans.iter().filter(|span| span.0 == first + 1).map(|span| span.1).min();
        for at in steps.start..steps.end - 1 {
            self.steps[at as usize].packs = at > dropped.map_or(second, |last_use| second.min(last_use));
            let start = self.carried.len() as u32;
            self.carried.extend(
                (0..vars).filter(|&var| (spans[var as usize].0..=spans[var as usize].1).contains(&at)),
            );
            self.steps[at as usize].carried = (start, self.carried.len() as u32);
        }
    }
}

/// The goals of a conjunction, each with its module.
fn conjuncts(bank: &Bank, module: Atom, body: Term) -> Goals {
    let (mut goals, mut pending) = (Goals::new(), Goals::from_slice(&[(module, body)]));
    while let Some((module, goal)) = pending.pop() {
        match bank.callable(goal) {
            Some((atom::TRUE, [])) => {}
            Some((atom::COMMA, &[a, b])) => pending.extend([(module, b), (module, a)]),
            Some((atom::COLON, &[prefix, goal]))
                if prefix.as_constant().and_then(Cell::as_atom).is_some() =>
            {
                pending.extend(prefix.as_constant().map(|prefix| (prefix.name(), goal)));
            }
            _ => goals.push((module, goal)),
        }
    }
    goals
}

impl Compiler<'_> {
    fn here(&self) -> StepId {
        self.program.steps.len() as StepId
    }

    fn emit(&mut self, op: Op, module: Atom, goal: Term) -> StepId {
        let (at, rule, conditional) = (self.here(), self.rule, self.depth > 0);
        let (assume, lookahead, construct, carried) = (None, None, None, (0, 0));
        self.program.steps.push(Step {
            op,
            goal,
            assume,
            module,
            rule,
            next: at + 1,
            order: at,
            conditional,
            packs: true,
            lookahead,
            construct,
            carried,
        });
        at
    }

    /// Compiles a body, in which the goals before each cut are a guard. Says whether it has a cut.
    fn body(&mut self, goals: &[(Atom, Term)]) -> bool {
        let parts: Vec<&[(Atom, Term)]> = goals.split(|&(_, goal)| goal == CUT).collect();
        let Some((rest, guards)) = parts.split_last() else { return false };
        for (at, guard) in guards.iter().enumerate() {
            let module = guard.first().map_or(atom::USER, |&(module, _)| module);
            let qualified = guard.iter().map(|&(own, goal)| {
                if own == module {
                    goal
                } else {
                    self.bank.compound(atom::COLON, &[Term::constant(own.into()), goal])
                }
            });
            let goals: Vec<Term> = qualified.collect();
            let guard =
                goals.into_iter().rev().reduce(|rest, goal| self.bank.compound(atom::COMMA, &[goal, rest]));
            if at == 0 {
                let condition = self.condition(module, guard.unwrap_or(TRUE));
                self.emit(Op::If(condition), module, guard.unwrap_or(TRUE));
            } else {
                self.branches(module, Some((guard.unwrap_or(TRUE), false)), TRUE, FAIL);
            }
        }
        rest.iter().for_each(|&(module, goal)| self.goal(module, goal));
        !guards.is_empty()
    }

    fn goal(&mut self, module: Atom, goal: Term) {
        let Some((name, args)) = self.bank.callable(goal) else {
            self.emit(Op::Meta, module, goal);
            return;
        };
        let start = self.here();
        match (name, args) {
            (atom::SEMICOLON, &[left, right]) if self.depth < MAX_NESTING => match self.bank.callable(left) {
                Some((arrow @ (atom::ARROW | atom::SOFT_ARROW), &[condition, then])) => {
                    self.branches(module, Some((condition, arrow == atom::SOFT_ARROW)), then, right);
                }
                _ => self.branches(module, None, left, right),
            },
            (atom::ARROW | atom::SOFT_ARROW, &[condition, then]) if self.depth < MAX_NESTING => {
                self.branches(module, Some((condition, name == atom::SOFT_ARROW)), then, FAIL);
            }
            (atom::NOT, &[negated]) => {
                let condition = self.condition(module, negated);
                self.emit(Op::Not(condition), module, goal);
            }
            (atom::DOLLAR, &[assumed, cost]) => {
                let op = match self.op(module, assumed) {
                    call @ Op::Call(_) => call,
                    _ => Op::Meta,
                };
                let at = self.emit(op, module, assumed);
                self.program.steps[at as usize].assume = Some(cost);
            }
            _ => {
                let op = self.op(module, goal);
                self.emit(op, module, goal);
            }
        }
        if self.here() > start + 1 {
            self.program.steps[start as usize].construct = Some((goal, self.here()));
        }
    }

    fn op(&mut self, module: Atom, goal: Term) -> Op {
        let Some(functor) = self.bank.functor(goal) else { return Op::Meta };
        match self.program.op(self.m, module, functor) {
            // Its goal arguments are given their module when it runs.
            Op::Call(node)
                if self.program.node(node).pred.is_some_and(|pred| self.m.store[pred].meta.is_some()) =>
            {
                Op::Meta
            }
            op => op,
        }
    }

    fn condition(&mut self, module: Atom, goal: Term) -> Condition {
        let ops: Vec<Op> =
            conjuncts(self.bank, module, goal).iter().map(|&(module, goal)| self.op(module, goal)).collect();
        let is_core =
            |op: &Op| matches!(*op, Op::Unify) || matches!(*op, Op::Inline(id) if self.m.builtin(id).core);
        let may_loop =
            ops.iter().any(|op| matches!(*op, Op::Call(node) if self.program.node(node).traits.may_loop));
        Condition { otherwise: None, inline: ops.iter().all(is_core), all_answers: false, may_loop }
    }

    /// A disjunction, perhaps with a condition and whether all of its answers count.
    fn branches(&mut self, module: Atom, condition: Option<(Term, bool)>, then: Term, otherwise: Term) {
        self.depth += 1;
        let fork = match condition {
            Some((goal, all_answers)) => {
                let condition = Condition { all_answers, ..self.condition(module, goal) };
                self.emit(Op::If(condition), module, goal)
            }
            None => self.emit(Op::Fork(0), module, TRUE),
        };
        conjuncts(self.bank, module, then).iter().for_each(|&(module, goal)| self.goal(module, goal));
        let jump = self.emit(Op::Jump, module, TRUE);
        let here = self.here();
        match &mut self.program.steps[fork as usize].op {
            Op::If(condition) => condition.otherwise = Some(here),
            op => *op = Op::Fork(here),
        }
        conjuncts(self.bank, module, otherwise).iter().for_each(|&(module, goal)| self.goal(module, goal));
        self.program.steps[jump as usize].next = self.here();
        self.depth -= 1;
    }
}

impl Program {
    /// How a goal is proved. A predicate that has no node yet is left to the machine.
    pub(crate) fn op(&self, m: &mut Machine, module: Atom, functor: Functor) -> Op {
        match (functor.name(), functor.arity()) {
            (atom::EQUALS, 2) => return Op::Unify,
            (atom::FAIL | atom::FALSE, 0) => return Op::Fail,
            (atom::COLON, 2) => return Op::Meta,
            (_, arity) if arity > Machine::MAX_ARITY => return Op::Machine,
            _ => {}
        }
        let (pred, node) = self.callee(m, module, functor);
        match (m.store[pred].definition, node) {
            (Definition::Call, _) => Op::Meta,
            _ if is_ours(m, pred, atom::PHRASE) => Op::Meta,
            (Definition::Builtin(id), _) => match m.builtin(id) {
                builtin if builtin.name == "cost" => Op::Cost,
                builtin if builtin.inline && !builtin.effects => Op::Inline(id),
                _ => Op::Machine,
            },
            (_, Some(node))
                if self.node(node).kind != Kind::Machine || !self.node(node).abducibles.is_empty() =>
            {
                Op::Call(node)
            }
            _ => Op::Machine,
        }
    }
}
