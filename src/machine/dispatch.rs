//! The instruction loop.

use super::arith::ordering_bit;
use super::choice::{DISCARD, FRAME_HEADER};
use super::{Machine, Pc};
use crate::store::PredId;
use crate::store::code::{Instr, Purpose, Reg, Slot};
use crate::term::{Cell, Functor, Result, Stored, Tag, atom};

/// What the loop does next.
#[derive(Clone, Copy)]
pub(super) enum Step {
    Go(Pc),
    /// Calls a predicate with the arguments in the registers, and the current continuation.
    Call(PredId),
    Fail,
}

const INT: u64 = Tag::Int as u64;

#[inline(always)]
fn both_small(a: Cell, b: Cell) -> bool {
    ((a.bits() ^ INT) | (b.bits() ^ INT)) & 7 == 0
}

impl Machine {
    /// Runs until the query has an answer or has no more.
    #[allow(
        clippy::too_many_lines,
        reason = "one loop keeps the machine's state in the processor's registers"
    )]
    pub(super) fn run(&mut self, first: Step) -> Result<bool> {
        let mut pc = self.take(first)?;
        // The next argument of the structure being read or written.
        let (mut cursor, mut writing) = (0, false);

        macro_rules! require {
            ($holds:expr) => {
                if !$holds {
                    pc = self.backtrack();
                    continue;
                }
            };
        }
        macro_rules! test {
            ($holds:expr, $otherwise:expr) => {
                if !$holds {
                    pc = if $otherwise == 0 { self.backtrack() } else { pc.offset($otherwise) };
                    continue;
                }
            };
        }
        macro_rules! go {
            ($target:expr) => {{
                pc = $target;
                continue;
            }};
        }
        macro_rules! step {
            ($step:expr) => {
                go!(match $step? {
                    Step::Go(target) => target,
                    Step::Call(pred) => self.call(pred)?,
                    Step::Fail => self.backtrack(),
                })
            };
        }
        macro_rules! open {
            ($reg:expr, $tag:expr, $size:expr, $matches:expr) => {{
                let term = self.value($reg);
                writing = term.is_var();
                if writing {
                    cursor = self.extend_heap($size);
                    self.bind(term, Cell::pointer($tag, cursor));
                } else {
                    cursor = term.address();
                    require!(term.tag() == $tag && $matches);
                }
            }};
        }
        macro_rules! unify_var {
            ($to:expr) => {{
                let cell = if writing { self.fresh_at(cursor) } else { self.cell_at(cursor) };
                self.set_reg($to, cell);
                cursor += 1;
            }};
        }
        macro_rules! unify_with {
            ($cell:expr) => {{
                if writing {
                    self.set_cell(cursor, $cell);
                } else {
                    require!(self.unify($cell, self.cell_at(cursor)));
                }
                cursor += 1;
            }};
        }
        macro_rules! put_block {
            ($to:expr, $tag:expr, $functor:expr) => {{
                let at = self.extend_heap($functor.arity() + 1);
                self.set_cell(at, $functor.cell());
                self.set_reg($to, Cell::pointer($tag, at));
                (cursor, writing) = (at + 1, true);
            }};
        }
        macro_rules! arithmetic {
            ($to:expr, $a:expr, $b:expr, $name:expr, $small:expr) => {{
                let (a, b) = ($a, $b);
                let small: fn(i64, i64) -> Option<i64> = $small;
                let result = match small(a.bits() as i64, (b.bits() ^ INT) as i64) {
                    Some(bits) if both_small(a, b) => Cell::from_bits(bits as u64),
                    _ => self.apply_operator($name, a, b)?,
                };
                self.set_reg($to, result);
            }};
        }
        macro_rules! compare {
            ($holds:expr, $a:expr, $b:expr, $otherwise:expr) => {{
                let (a, b) = ($a, $b);
                let holds = if both_small(a, b) {
                    ordering_bit((a.bits() as i64).cmp(&(b.bits() as i64))) & $holds != 0
                } else {
                    self.compare_values($holds, a, b)?
                };
                test!(holds, $otherwise);
            }};
        }

        loop {
            // SAFETY: as for `Pc::instr`. Matching in place loads only the fields that an arm uses.
            match *unsafe { &*pc.0 } {
                Instr::GetConstant { reg, constant } => {
                    require!(self.match_constant(self.reg(reg), constant))
                }
                Instr::GetValue { a, b } => require!(self.unify(self.reg(a), self.reg(b))),
                Instr::GetStruct { reg, functor } => {
                    open!(reg, Tag::Struct, functor.arity() + 1, self.cell_at(cursor) == functor.cell());
                    if writing {
                        self.set_cell(cursor, functor.cell());
                    }
                    cursor += 1;
                }
                Instr::GetList { reg } => open!(reg, Tag::List, 2, true),
                Instr::GetListVarVar { reg, head, tail } => {
                    open!(reg, Tag::List, 2, true);
                    unify_var!(head);
                    unify_var!(tail);
                }
                Instr::GetListValueVar { reg, head, tail } => {
                    open!(reg, Tag::List, 2, true);
                    unify_with!(self.reg(head));
                    unify_var!(tail);
                }
                Instr::UnifyVar { to } => unify_var!(to),
                Instr::UnifyVarVar { first, second } => {
                    unify_var!(first);
                    unify_var!(second);
                }
                Instr::UnifyValue { reg } => unify_with!(self.reg(reg)),
                Instr::UnifyConstant { constant } => unify_with!(constant),
                Instr::UnifyVoid { count } => {
                    let end = cursor + usize::from(count);
                    while writing && cursor < end {
                        self.fresh_at(cursor);
                        cursor += 1;
                    }
                    cursor = end;
                }

                Instr::PutVar { to } => {
                    let var = self.heap.var();
                    self.set_reg(to, var);
                }
                Instr::PutConstant { to, constant } => self.set_reg(to, constant),
                Instr::PutStruct { to, functor } => put_block!(to, Tag::Struct, functor),
                Instr::PutBoxed { to, functor } => put_block!(to, Tag::Boxed, functor),
                Instr::PutList { to, head, tail } => {
                    let at = self.extend_heap(2);
                    self.set_cell(at, self.reg(head));
                    self.set_cell(at + 1, self.reg(tail));
                    self.set_reg(to, Cell::pointer(Tag::List, at));
                }
                Instr::Move { to, from } => self.set_reg(to, self.reg(from)),
                Instr::Move2 { to, from } => {
                    self.set_reg(to[0], self.reg(from[0]));
                    self.set_reg(to[1], self.reg(from[1]));
                }
                Instr::Spill { slot, from } => self.set_slot(slot, self.reg(from)),
                Instr::Spill2 { slot, from } => {
                    self.set_slot(slot[0], self.reg(from[0]));
                    self.set_slot(slot[1], self.reg(from[1]));
                }
                Instr::Load { slot, to } => self.set_reg(to, self.slot(slot)),
                Instr::Load2 { slot, to } => {
                    self.set_reg(to[0], self.slot(slot[0]));
                    self.set_reg(to[1], self.slot(slot[1]));
                }

                Instr::Allocate { slots } => self.allocate(slots.into()),
                Instr::Call { pred, .. } => {
                    self.continuation = pc.offset(1);
                    go!(self.call(pred)?);
                }
                Instr::Execute { pred } => go!(self.call(pred)?),
                Instr::DeallocateExecute { pred } => {
                    self.deallocate();
                    go!(self.call(pred)?);
                }
                Instr::Proceed => go!(self.continuation),
                Instr::DeallocateProceed => {
                    self.deallocate();
                    go!(self.continuation);
                }
                Instr::Builtin { arity, id, ref args } => {
                    self.resume = pc;
                    require!(self.call_inline(id, &args[..usize::from(arity)])?);
                }
                Instr::Arg { id, to, n, term } => {
                    let (n, term) = (self.value(n), self.value(term));
                    let Some(at) = n.as_int().and_then(|n| self.heap.argument_address(term, n as usize))
                    else {
                        self.run_builtin(id, &[n, term, Cell::NIL])?;
                        go!(self.backtrack());
                    };
                    self.set_reg(to, self.cell_at(at));
                }
                Instr::Interpret { pred, term } => step!(Result::Ok(self.interpret_clause(pred, term))),

                Instr::RunBuiltin { arity, id, module } => step!(self.call_builtin(id, arity.into(), module)),
                Instr::RunGoal { extra, module } => step!(self.call_goal(module, self.reg(0), extra.into())),
                Instr::RunTable { pred } => step!(self.start_search(pred, Purpose::Call)),

                Instr::Switch { first_element, reg, cases, var, list } => {
                    let mut term = self.value(reg);
                    if first_element {
                        term = self.resolve(self.cell_at(term.address()));
                    }
                    go!(match term.tag() {
                        Tag::List => pc.offset(list),
                        Tag::Ref => pc.offset(var),
                        _ => select_case(
                            pc,
                            cases,
                            if term.is_pointer() { self.cell_at(term.address()) } else { term }
                        ),
                    });
                }
                Instr::Probe { probe } => go!(self.probe(pc, probe)),
                Instr::Try { arity, clause } => {
                    self.push_choice(pc.offset(1), arity.into());
                    go!(pc.offset(clause));
                }
                Instr::Retry { clause } => {
                    self.newest().alternative = pc.offset(1);
                    go!(pc.offset(clause));
                }
                Instr::Trust { clause } => {
                    self.pop_choice();
                    go!(pc.offset(clause));
                }
                Instr::Jump { to } | Instr::Case { to, .. } => go!(pc.offset(to)),
                Instr::Fail | Instr::Live { .. } => go!(self.backtrack()),
                Instr::Branch { slot, other } => {
                    if let Some(slot) = slot {
                        self.set_slot(slot, Cell::size(self.choices.len()));
                    }
                    // The frame holds the real continuation; this one leads the collector to its map.
                    self.continuation = pc.offset(other);
                    self.push_choice(self.continuation, 0);
                }
                Instr::NeckCut => self.cut_from(pc, self.cut_barrier)?,
                Instr::Cut => self.cut_from(pc, self.word(self.frame + 2) as usize)?,
                Instr::CutTo { slot, keep } => {
                    self.cut_from(pc, self.slot(slot).address() + usize::from(keep))?
                }
                Instr::SoftCut { slot } => self.soft_cut(self.slot(slot).address()),

                Instr::Add { to, a, b } => {
                    arithmetic!(to, self.value(a), self.value(b), atom::PLUS, i64::checked_add)
                }
                Instr::AddConstant { to, a, b } => {
                    arithmetic!(to, self.value(a), Cell::int(b.into()), atom::PLUS, i64::checked_add);
                }
                Instr::Subtract { to, a, b } => {
                    arithmetic!(to, self.value(a), self.value(b), atom::MINUS, i64::checked_sub);
                }
                Instr::Multiply { to, a, b } => {
                    let multiply = |a: i64, b: i64| Some((a >> 3).checked_mul(b)? | INT as i64);
                    arithmetic!(to, self.value(a), self.value(b), atom::STAR, multiply);
                }
                Instr::Apply { function, to, a, b } => {
                    let result = self.apply(function, self.value(a), self.value(b))?;
                    self.set_reg(to, result);
                }
                Instr::Evaluate { to, from } => {
                    let result = self.evaluate_to_cell(self.value(from))?;
                    self.set_reg(to, result);
                }
                Instr::Compare { holds, a, b, otherwise } => {
                    compare!(holds, self.value(a), self.value(b), otherwise)
                }
                Instr::CompareConstant { holds, a, b, otherwise } => {
                    compare!(holds, self.value(a), Cell::int(b.into()), otherwise);
                }
                Instr::Identical { wanted, a, b, otherwise } => {
                    test!(self.identical(self.value(a), self.value(b)) == wanted, otherwise);
                }
                Instr::Precedes { holds, a, b, otherwise } => {
                    let order = self.heap.compare(&self.atoms, self.value(a), self.value(b));
                    test!(ordering_bit(order) & holds != 0, otherwise);
                }
                Instr::Apart { a, b, otherwise } => {
                    test!(!self.can_unify(self.reg(a), self.reg(b)), otherwise)
                }
                Instr::Fits { reg, otherwise, key } => {
                    let term = self.value(reg);
                    let top = match term.tag() {
                        Tag::List => Functor::LIST.cell(),
                        Tag::Struct => self.cell_at(term.address()),
                        _ => term,
                    };
                    test!(term.is_var() || top == key, otherwise);
                }
                Instr::Is { test, reg, otherwise } => {
                    test!(test.holds(&self.heap, self.value(reg)), otherwise)
                }

                Instr::RetryTable { purpose } => step!(self.resume_search(purpose)),
                Instr::RetryGenerator => step!(self.step_generator()),
                Instr::Catch | Instr::Discard | Instr::Cleanup => {
                    self.cut(self.choices.len() - 1)?;
                    go!(self.backtrack());
                }
                Instr::Exhausted => return Ok(false),
                Instr::Answer => return Ok(true),
            }
            pc = pc.offset(1);
        }
    }

    #[inline(always)]
    fn reg(&self, reg: Reg) -> Cell {
        debug_assert!(usize::from(reg) < self.regs.len());
        // SAFETY: the compiler's bound on a clause's size keeps its registers within the array.
        unsafe { *self.regs.get_unchecked(usize::from(reg)) }
    }

    #[inline(always)]
    fn set_reg(&mut self, reg: Reg, cell: Cell) {
        debug_assert!(usize::from(reg) < self.regs.len());
        // SAFETY: as for `reg`.
        unsafe { *self.regs.get_unchecked_mut(usize::from(reg)) = cell };
    }

    #[inline(always)]
    fn value(&self, reg: Reg) -> Cell {
        self.resolve(self.reg(reg))
    }

    #[inline(always)]
    fn slot(&self, slot: Slot) -> Cell {
        Cell::from_bits(self.word(self.frame + FRAME_HEADER + usize::from(slot)))
    }

    #[inline(always)]
    fn set_slot(&mut self, slot: Slot, cell: Cell) {
        self.set_word(self.frame + FRAME_HEADER + usize::from(slot), cell.bits());
    }

    /// Adds cells that the next instructions must write, and returns the first one's address.
    #[inline(always)]
    #[allow(clippy::uninit_vec, reason = "filling the cells first would write each one twice")]
    fn extend_heap(&mut self, size: usize) -> usize {
        let at = self.heap.top();
        self.heap.cells.reserve(size);
        // SAFETY: the room is reserved, and nothing reads the cells before they are written.
        unsafe { self.heap.cells.set_len(at + size) };
        at
    }

    #[inline(always)]
    fn fresh_at(&mut self, address: usize) -> Cell {
        let var = Cell::pointer(Tag::Ref, address);
        self.set_cell(address, var);
        var
    }

    #[inline(always)]
    fn call(&mut self, pred: PredId) -> Result<Pc> {
        let entry = self.store.entry_point(pred);
        if entry == 0 || self.budget.inferences >= self.budget.next_tick {
            return self.take(Step::Call(pred));
        }
        self.budget.inferences += 1;
        self.cut_barrier = self.choices.len();
        Ok(Pc(entry as *const Instr))
    }

    /// Takes steps until one reaches code.
    #[inline(never)]
    fn take(&mut self, mut step: Step) -> Result<Pc> {
        loop {
            step = match step {
                Step::Go(pc) => return Ok(pc),
                Step::Fail => return Ok(self.backtrack()),
                Step::Call(pred) => {
                    self.budget.inferences += 1;
                    if self.budget.inferences > self.budget.next_tick {
                        self.tick(self.store[pred].functor.arity())?;
                    }
                    self.cut_barrier = self.choices.len();
                    match self.store.entry_point(pred) {
                        0 => self.enter(pred)?,
                        entry => return Ok(Pc(entry as *const Instr)),
                    }
                }
            }
        }
    }

    #[inline(never)]
    fn call_inline(&mut self, id: u16, regs: &[Reg]) -> Result<bool> {
        let mut args = [Cell::NIL; 5];
        for (at, &reg) in regs.iter().enumerate() {
            args[at] = self.value(reg);
        }
        self.run_builtin(id, &args[..regs.len()])
    }

    /// Cuts in mid-clause, whose code must outlive any clean-up goal.
    #[inline(always)]
    fn cut_from(&mut self, pc: Pc, count: usize) -> Result<()> {
        if count < self.attached.guarded {
            self.resume = pc;
        }
        self.cut(count)
    }

    fn soft_cut(&mut self, choice: usize) {
        if choice + 1 == self.choices.len() {
            self.pop_choice();
        } else {
            self.choices[choice].alternative = Pc(&DISCARD);
        }
    }

    /// Whether two resolved cells are the same term.
    #[inline]
    pub(crate) fn identical(&self, a: Cell, b: Cell) -> bool {
        a == b
            || a.is_pointer()
                && !a.is_var()
                && a.tag() == b.tag()
                && self.heap.compare(&self.atoms, a, b).is_eq()
    }

    #[inline(never)]
    fn interpret_clause(&mut self, pred: PredId, term: usize) -> Step {
        // SAFETY: the running code owns the term at this address.
        let clause = self.heap.load(unsafe { &*(term as *const Stored) });
        self.notice_growth();
        let is_rule = self.heap.functor(clause) == Some(Functor::CLAUSE);
        let [head, body] =
            self.heap.matches(clause, atom::NECK).filter(|_| is_rule).unwrap_or([clause, Cell::TRUE]);
        if self.unify_arguments(head) { self.interpret(self.store[pred].module, body) } else { Step::Fail }
    }
}

/// Where a switch goes for a key.
#[inline(always)]
fn select_case(switch: Pc, cases: u16, key: Cell) -> Pc {
    let mut case = switch.offset(1);
    let mut count = i32::from(cases);
    while count > 4 {
        let half = count / 2;
        if matches!(case.offset(half).instr(), Instr::Case { key: middle, .. } if middle.bits() <= key.bits())
        {
            case = case.offset(half);
        }
        count -= half;
    }
    for at in 0..count {
        if let Instr::Case { to, key: own } = case.offset(at).instr()
            && own == key
        {
            return case.offset(at + to);
        }
    }
    switch.offset(1 + i32::from(cases))
}
