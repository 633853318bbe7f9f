//! `call/N` and the primitives under `catch/3`, clean-up and interpreted bodies in `kb/system.pl`.

use smallvec::SmallVec;

use super::choice::{CATCH, CLEANUP};
use super::dispatch::Step;
use super::{Builtin, Machine, Pc};
use crate::store::{Definition, PredId, Store};
use crate::term::{Atom, Atoms, Cell, Exception, Functor, Result, Tag, atom};

const MAX_CALL_ARITY: usize = 16;

pub(crate) const CONTROL: &[Builtin] = &[
    Builtin::new("true", "", "Succeeds.", |_, _| Ok(true)).core().inline(),
    Builtin::new("fail", "", "Fails.", |_, _| Ok(false)).core().inline(),
    Builtin::new("false", "", "Fails.", |_, _| Ok(false)).core().inline(),
    Builtin::new("throw", "+Ball", "Raises a copy of Ball, for catch/3 to take.", throw).core().inline(),
    Builtin::new("$catch", "?Catcher, -State", "", enter_catch),
    Builtin::new("$exit_catch", "-State", "", exit_catch).inline(),
    Builtin::new("$cleanup", ":Goal, -Level", "", enter_cleanup),
    Builtin::new("$exit_cleanup", "+Level", "", exit_cleanup),
    Builtin::new("$cut", "+Level", "", cut),
    Builtin::new("$give", "+Generator, +Term", "", Machine::give).inline(),
];

/// The predicates that the machine itself calls.
#[derive(Clone, Copy)]
pub(super) struct Helpers {
    pub(super) call: PredId,
    pub(super) interpret: PredId,
    pub(super) collect: PredId,
    pub(super) delegate: PredId,
}

pub(super) fn declare(store: &mut Store, atoms: &mut Atoms) -> Helpers {
    let binary = [atom::COMMA, atom::SEMICOLON, atom::BAR, atom::ARROW, atom::SOFT_ARROW, atom::COLON];
    let constructs = binary.into_iter().map(|name| Functor::new(name, 2)).chain([Functor::new(atom::CUT, 0)]);
    let calls = (1..=MAX_CALL_ARITY).map(|arity| (Functor::new(atom::CALL, arity), Definition::Call));
    for (functor, definition) in constructs.map(|functor| (functor, Definition::Control)).chain(calls) {
        let pred = store.entry(atoms, atom::SYSTEM, functor);
        (store[pred].definition, store[pred].core) = (definition, true);
    }
    let mut entry = |module, name, arity| {
        let functor = Functor::new(atoms.intern(name), arity);
        store.entry(atoms, module, functor)
    };
    Helpers {
        call: entry(atom::USER, "call", 1),
        interpret: entry(atom::SYSTEM, "$interpret", 3),
        collect: entry(atom::SYSTEM, "$collect", 3),
        delegate: entry(atom::SYSTEM, "$delegate", 1),
    }
}

fn is_connective(name: Atom, arity: usize) -> bool {
    arity == 2 && matches!(name, atom::COMMA | atom::SEMICOLON | atom::BAR | atom::ARROW | atom::SOFT_ARROW)
}

impl Machine {
    /// A term without its `Module:` prefixes, resolved, and the innermost module.
    #[inline]
    pub(crate) fn strip_module(&self, mut module: Atom, term: Cell) -> (Atom, Cell) {
        let mut term = self.heap.resolve(term);
        // The bound ends the walk on a cyclic term.
        for _ in 0..self.heap.top() {
            if term.tag() != Tag::Struct || self.cell_at(term.address()) != Functor::QUALIFIED.cell() {
                break;
            }
            let Some(name) = self.resolve(self.cell_at(term.address() + 1)).as_atom() else { break };
            (module, term) = (name, self.resolve(self.cell_at(term.address() + 2)));
        }
        (module, term)
    }

    /// Converts a term to a body as the standard does: variable goals become `call/1`. Edinburgh's `|`
    /// becomes `;`.
    pub(crate) fn body(&mut self, term: Cell) -> Result<Cell> {
        let mut pending: SmallVec<[Cell; 8]> = SmallVec::from_slice(&[term]);
        let (mut must_rebuild, mut steps) = (false, 0usize);
        while let Some(goal) = pending.pop() {
            match self.heap.callable(goal) {
                Some((name, args)) if is_connective(name, args.len()) => {
                    must_rebuild |= name == atom::BAR;
                    pending.extend_from_slice(args);
                }
                Some(_) => {}
                None if self.resolve(goal).is_var() => must_rebuild = true,
                None => return Err(Exception::type_error("callable", term)),
            }
            steps += 1;
            if steps > self.heap.top() + (1 << 20) {
                return Err(Exception::representation("acyclic_term"));
            }
        }
        if !must_rebuild {
            return Ok(term);
        }
        let root = self.heap.top();
        self.heap.cells.push(term);
        let mut places = vec![root];
        while let Some(at) = places.pop() {
            let goal = self.resolve(self.heap.cells[at]);
            self.heap.cells[at] = match self.heap.callable(goal) {
                Some((name, &[a, b])) if is_connective(name, 2) => {
                    places.extend([self.heap.top() + 1, self.heap.top() + 2]);
                    self.heap.compound(if name == atom::BAR { atom::SEMICOLON } else { name }, &[a, b])
                }
                Some(_) => goal,
                None => self.heap.compound(atom::CALL, &[goal]),
            };
        }
        Ok(self.heap.cells[root])
    }

    /// Calls a goal, with `extra` more arguments that stand in the registers from the second on.
    pub(super) fn call_goal(&mut self, module: Atom, goal: Cell, extra: usize) -> Result<Step> {
        let (module, goal) = self.strip_module(module, goal);
        let Some((name, args)) = self.heap.callable(goal) else {
            return Err(Exception::expected("callable", goal));
        };
        let arity = args.len() + extra;
        if arity > Machine::MAX_ARITY {
            return Err(Exception::representation("max_procedure_arity"));
        }
        // Resolving as they go keeps these short loops from becoming calls to `memmove`.
        for n in 0..extra {
            let from = if args.is_empty() { n } else { extra - 1 - n };
            self.regs[args.len() + from] = self.heap.resolve(self.regs[1 + from]);
        }
        for (reg, &arg) in self.regs.iter_mut().zip(args) {
            *reg = self.heap.resolve(arg);
        }
        Ok(Step::Call(self.store.entry(&mut self.atoms, module, Functor::new(name, arity))))
    }

    /// Calls a control construct whose arguments are in the registers.
    pub(super) fn call_construct(&mut self, module: Atom, functor: Functor) -> Result<Step> {
        let goal = self.heap.compound(functor.name(), &self.regs[..functor.arity()]);
        if functor == Functor::QUALIFIED {
            let prefix = self.resolve(self.regs[0]);
            let inner = self.regs[1];
            return self.call_goal(
                prefix.as_atom().ok_or_else(|| Exception::expected("module", prefix))?,
                inner,
                0,
            );
        }
        let body = self.body(goal)?;
        Ok(self.interpret(module, body))
    }

    pub(super) fn interpret(&mut self, module: Atom, body: Cell) -> Step {
        self.regs[..3].copy_from_slice(&[body, module.into(), Cell::size(self.cut_barrier)]);
        Step::Call(self.helpers.interpret)
    }
}

fn throw(_: &mut Machine, args: &[Cell]) -> Result<bool> {
    Err(if args[0].is_var() { Exception::instantiation() } else { Exception::ball(args[0]) })
}

/// Marks where an exception resumes. The catch is active while its state is unbound.
fn enter_catch(m: &mut Machine, _: &[Cell]) -> Result<bool> {
    m.push_choice(Pc(&CATCH), 2);
    Ok(true)
}

fn exit_catch(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let top = m.choices.len() - 1;
    if m.choices[top].alternative == Pc(&CATCH) && m.resolve(m.saved_by(top)[1]) == args[0] {
        m.pop_choice();
        return Ok(true);
    }
    Ok(m.unify(args[0], Cell::TRUE))
}

fn enter_cleanup(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (_, goal) = m.strip_module(m.context, args[0]);
    m.heap.functor(goal).ok_or_else(|| Exception::expected("callable", goal))?;
    let unified = m.unify(args[1], Cell::size(m.choices.len()));
    m.push_choice(Pc(&CLEANUP), 1);
    m.attach(None);
    Ok(unified)
}

/// Cleans up now if the goal left no choice.
fn exit_cleanup(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    if args[0] == Cell::size(m.choices.len() - 1) { cut(m, args) } else { Ok(true) }
}

fn cut(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let level = args[0].as_int().ok_or_else(|| Exception::expected("integer", args[0]))?;
    // No cut may reach the query's own choice point.
    let floor = m.queries.last().map_or(0, |query| query.choice + 1);
    m.cut((level as usize).max(floor))?;
    Ok(true)
}
