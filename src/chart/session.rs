//! A chart as the machine sees it: work that stops to have goals proved, and so needs no native stack.

use super::World;
use super::prover::{Chart, Options, Prover, Request, Root};
use super::terms::Frozen;
use super::world::WorldId;
use crate::machine::{Generator, Machine, Next};
use crate::term::{Atom, AtomMarks, Cell, Exception, Result, atom};

/// A chart in its world. Whoever holds one passes on the calls of its [`Generator`].
pub(crate) struct Session {
    world: WorldId,
    pub(crate) chart: Box<Chart>,
    /// What the machine is proving for it, and the answers so far.
    request: Option<Request>,
    received: Vec<Frozen>,
}

pub(crate) enum Progress {
    /// The chart is finished, or has done the work asked of it.
    Stopped,
    /// Give this to the machine, and then run again.
    Needs(Next),
}

impl Session {
    pub(crate) fn new(m: &mut Machine, options: Options) -> Session {
        let world = WorldId::enter(m);
        Session { world, chart: Box::new(Chart::new(options)), request: None, received: Vec::new() }
    }

    pub(crate) fn with<T>(&mut self, m: &mut Machine, work: impl FnOnce(&mut Prover) -> T) -> T {
        self.world.with(m, |m, world| work(&mut Prover::new(m, world, &mut self.chart)))
    }

    pub(crate) fn ask(&mut self, m: &mut Machine, module: Atom, goal: Cell) -> Result<Root> {
        self.with(m, |prover| {
            let (module, goal) = prover.import_goal(module, goal)?;
            let node = prover.root_node(module, goal.term)?;
            prover.ask(node, goal)
        })
    }

    /// Whether the machine's answers to a request have yet to be used, by [`Session::run`].
    pub(crate) fn is_waiting(&self) -> bool {
        self.request.is_some()
    }

    /// Works until the chart is finished, or its count of work reaches `work`.
    pub(crate) fn run(&mut self, m: &mut Machine, work: u64) -> Result<Progress> {
        let (answered, received) = (self.request.take(), std::mem::take(&mut self.received));
        let asked = self.with(m, |prover| {
            if let Some(request) = answered {
                prover.world.resume();
                prover.answer(request, &received)?;
            }
            let Some(request) = prover.run(work)? else { return Ok(None) };
            prover.world.suspend(prover.m, request)?;
            Result::Ok(Some((request, prover.world.bank.export(&mut prover.m.heap, request.terms))))
        })?;
        self.request = asked.map(|(request, _)| request);
        let terms = asked.and_then(|(_, terms)| m.heap.matches(terms, atom::MINUS));
        Ok(terms
            .map_or(Progress::Stopped, |[goal, template]| Progress::Needs(Next::Collect { goal, template })))
    }

    pub(crate) fn receive(&mut self, m: &mut Machine, template: Cell) -> Result<()> {
        self.received.push(self.world.with(m, |m, world| world.bank.import(&m.heap, template))?);
        Ok(())
    }

    pub(crate) fn close(self, m: &mut Machine) {
        if self.request.is_some() {
            self.world.with(m, |_, world| world.resume());
        }
        self.world.leave(m);
    }

    pub(crate) fn bytes(&self) -> usize {
        self.chart.bytes() + size_of_val(&self.received[..])
    }

    pub(crate) fn mark_atoms(&self, marks: &mut AtomMarks) {
        self.chart.mark_atoms(marks);
    }
}

impl Prover<'_> {
    /// Checks a goal from the heap, and interns it.
    pub(crate) fn import_goal(&mut self, module: Atom, goal: Cell) -> Result<(Atom, Frozen)> {
        let (module, goal) = self.m.strip_module(module, goal);
        self.m.heap.functor(goal).ok_or_else(|| Exception::expected("callable", goal))?;
        self.m.body(goal)?;
        Ok((module, self.world.bank.import(&self.m.heap, goal)?))
    }
}

impl World {
    /// Notes that the machine is proving a goal. To be asked it again meanwhile is a cycle.
    fn suspend(&mut self, m: &mut Machine, request: Request) -> Result<()> {
        self.unifier.check_acyclic()?;
        let goal = request.terms.term;
        let Some(&start) = self.suspended_at.get(&goal) else {
            self.suspended_at.insert(goal, self.suspended.len());
            self.suspended.push((goal, request.asker));
            return Ok(());
        };
        let mut preds: Vec<_> =
            self.suspended[start..].iter().filter_map(|&(_, node)| self.program.node(node).pred).collect();
        preds.dedup();
        let indicators: Vec<Cell> = preds.iter().take(8).map(|&pred| m.indicator(pred)).collect();
        let names: Vec<String> = indicators.iter().map(|&indicator| m.quote(indicator)).collect();
        let goal = self.bank.export(&mut m.heap, Frozen { term: self.bank.arg(goal, 1), ..request.terms });
        let message = format!(
            "{} cannot be finished: it depends on itself through negation, aggregation or a condition, at {}",
            names.join(" -> "),
            m.quote(goal)
        );
        Err(Exception::domain("stratified_program", indicators.first().copied().unwrap_or(goal))
            .because(message))
    }

    fn resume(&mut self) {
        if let Some((goal, _)) = self.suspended.pop() {
            self.suspended_at.remove(&goal);
        }
    }
}

/// Makes a term from a finished chart.
pub(crate) type Conclude = fn(&mut Prover, Root) -> Result<Cell>;

/// A built-in that finishes the chart of its first argument, and then has one answer from it.
pub(crate) struct Finished {
    session: Session,
    module: Atom,
    root: Option<Root>,
    conclude: Conclude,
}

impl Finished {
    /// `conclude` makes the term that the second argument is unified with.
    pub(crate) fn new(m: &mut Machine, options: Options, conclude: Conclude) -> Finished {
        Finished { session: Session::new(m, options), module: m.context, root: None, conclude }
    }
}

impl Generator for Finished {
    fn next(&mut self, m: &mut Machine, args: &[Cell]) -> Result<Next> {
        let root = self.root.map_or_else(|| self.session.ask(m, self.module, args[0]), Ok)?;
        self.root = Some(root);
        if let Progress::Needs(request) = self.session.run(m, u64::MAX)? {
            return Ok(request);
        }
        let conclusion = self.session.with(m, |prover| (self.conclude)(prover, root))?;
        Ok(Next::after(m.unify(args[1], conclusion), false))
    }

    delegate_to_session!();
}

/// The methods of a [`Generator`] whose field `session` is its chart.
macro_rules! delegate_to_session {
    () => {
        fn receive(&mut self, m: &mut Machine, template: Cell) -> Result<()> {
            self.session.receive(m, template)
        }

        fn close(self: Box<Self>, m: &mut Machine) {
            self.session.close(m);
        }

        fn bytes(&self) -> usize {
            self.session.bytes()
        }

        fn mark_atoms(&self, marks: &mut crate::term::AtomMarks) {
            self.session.mark_atoms(marks);
        }
    };
}
pub(crate) use delegate_to_session;
