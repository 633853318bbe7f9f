//! Goals that are known only when they run: `call/N`, `phrase/2,3` and `Module:Goal`.

use smallvec::SmallVec;

use super::Prover;
use crate::chart::World;
use crate::chart::calls::{is_ours, resolve};
use crate::chart::program::{Op, StepId};
use crate::chart::terms::{Bound, Term};
use crate::machine::Machine;
use crate::store::Definition;
use crate::term::{Atom, Cell, Exception, Functor, Result, atom};

/// What a step asks for, under the present bindings. Its op is never [`Op::Meta`].
#[derive(Clone, Copy)]
pub(crate) struct Goal {
    pub(crate) op: Op,
    pub(crate) module: Atom,
    pub(crate) term: Bound,
}

pub(super) fn is_control(functor: Functor) -> bool {
    matches!(
        (functor.name(), functor.arity()),
        (atom::COMMA | atom::SEMICOLON | atom::ARROW | atom::SOFT_ARROW | atom::DOLLAR, 2)
            | (atom::NOT, 1)
            | (atom::CUT | atom::TRUE, 0)
    )
}

impl Prover<'_> {
    /// The goal of a step of the rule whose variables start at `offset`.
    #[inline(always)]
    pub(crate) fn goal(&mut self, at: StepId, offset: u32) -> Result<Goal> {
        let step = self.world.program.step(at);
        let goal = Goal { op: step.op, module: step.module, term: step.goal.at(offset) };
        if matches!(goal.op, Op::Meta) { self.unwrap(goal.module, goal.term) } else { Ok(goal) }
    }

    #[inline(never)]
    pub(super) fn unwrap(&mut self, mut module: Atom, mut term: Bound) -> Result<Goal> {
        // What `call/N` adds to the goal.
        let mut extra: SmallVec<[Bound; 4]> = SmallVec::new();
        loop {
            self.count_work()?;
            term = self.world.unifier.resolve(term);
            let Some((name, own)) = self.world.bank.callable(term.term) else {
                return Err(self.not_callable(term));
            };
            let mut args: SmallVec<[Bound; 4]> =
                own.iter().map(|arg| self.world.unifier.resolve(arg.at(term.offset))).collect();
            if let (atom::COLON, &[prefix, inner]) = (name, &args[..]) {
                module = prefix
                    .term
                    .as_constant()
                    .and_then(Cell::as_atom)
                    .ok_or_else(|| self.not_callable(prefix))?;
                term = inner;
                continue;
            }
            if !extra.is_empty() {
                args.append(&mut extra);
                term = self.build(name, &args);
                continue;
            }
            let functor = Functor::new(name, args.len());
            if is_control(functor) {
                let World { bank, unifier, program, .. } = &mut *self.world;
                let body = unifier.freeze(bank, term).term;
                return Ok(Goal {
                    op: Op::Call(program.ensure_body(self.m, bank, module, body)?),
                    module,
                    term,
                });
            }
            if args.len() > Machine::MAX_ARITY {
                return Ok(Goal { op: Op::Machine, module, term });
            }
            let pred = resolve(self.m, module, functor);
            if self.m.store[pred].definition == Definition::Call {
                (term, extra) = (args[0], args[1..].into());
            } else if is_ours(self.m, pred, atom::PHRASE) {
                let rest = args.get(2).copied().unwrap_or(Term::NIL.at(0));
                term = self.grammar_body(args[0], [args[1], rest])?;
            } else {
                self.world.ensure(self.m, pred)?;
                let op = self.world.program.op(self.m, module, functor);
                if let (Op::Call(_), Some(meta)) = (op, self.m.store[pred].meta.clone()) {
                    for (arg, _) in args.iter_mut().zip(meta.iter()).filter(|(_, mode)| mode.is_some()) {
                        if self.world.bank.functor(arg.term) != Some(Functor::QUALIFIED) {
                            *arg = self.build(atom::COLON, &[Term::constant(module.into()).at(0), *arg]);
                        }
                    }
                    term = self.build(name, &args);
                }
                return Ok(Goal { op, module, term });
            }
        }
    }

    /// `name(args...)`, from terms that may lie at different offsets.
    pub(super) fn build(&mut self, name: Atom, args: &[Bound]) -> Bound {
        let World { bank, unifier, .. } = &mut *self.world;
        let vars: SmallVec<[Term; 8]> = (0..args.len() as u32).map(Term::var).collect();
        let offset = unifier.fresh(args.len() as u32);
        args.iter().zip(offset..).for_each(|(&arg, var)| unifier.set(var, arg));
        bank.compound(name, &vars).at(offset)
    }

    /// The goal that a grammar body stands for. The lists stay out of its translation, since they may be long.
    fn grammar_body(&mut self, body: Bound, lists: [Bound; 2]) -> Result<Bound> {
        let offset = self.world.unifier.fresh(3);
        let [input, rest, goal] = [0, 1, 2].map(|var| Term::var(var).at(offset));
        let name = self.m.atoms.intern("$grammar_body");
        let translation = self.build(name, &[body, input, rest, goal]);
        self.run_inline(None, translation)?;
        let World { bank, unifier, .. } = &mut *self.world;
        let joined = unifier.unify(bank, input, lists[0]) && unifier.unify(bank, rest, lists[1]);
        Ok(if joined { goal } else { Term::constant(atom::FAIL.into()).at(0) })
    }

    fn not_callable(&mut self, term: Bound) -> Exception {
        Exception::expected(
            "callable",
            self.world.unifier.export(&mut self.world.bank, &mut self.m.heap, term),
        )
    }
}
