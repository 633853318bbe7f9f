//! Code for one clause: its head, its calls and its control constructs.

use super::goals::{Commit, Goal, Kind, Numbering, Vars, is_guard, vars_of};
use super::registers::{Registers, members};
use super::terms::small_constant;
use crate::machine::Machine;
use crate::store::code::{Instr, LiveSlots, Reg, Slot};
use crate::store::{Clause, PredId};
use crate::term::Cell;

pub(super) struct Compiler<'a> {
    pub(super) m: &'a Machine,
    pub(super) vars: &'a Numbering<'a>,
    pub(super) regs: Registers,
    /// The variables that the current goal or any later one needs.
    pub(super) live: Vars,
    /// For each variable, the register in which the next call wants it.
    pub(super) hints: [Option<Reg>; Vars::BITS as usize],
    pub(super) registers_used: usize,
    slots: [Option<Slot>; Vars::BITS as usize],
    slots_used: usize,
    code: Vec<Instr>,
    /// The last place that is jumped to, before which instructions must not fuse with later ones.
    label: usize,
    /// Inside a condition, the slot that a cut goes back to.
    local_cut: Option<Slot>,
}

/// None if the clause needs more variables or slots than code can name.
pub(super) fn compile(m: &mut Machine, pred: PredId, clause: &Clause) -> Option<Vec<Instr>> {
    let mut vars = Numbering::new(clause)?;
    let goals = vars.goals(m, m.store[pred].module, clause.body(), 0)?;
    let head = clause.head_args();
    let first_temporary = head.len().max(widest_call(&goals));
    let mut compiler = Compiler {
        m,
        vars: &vars,
        regs: Registers::new(first_temporary),
        live: 0,
        hints: [None; Vars::BITS as usize],
        registers_used: first_temporary,
        slots: [None; Vars::BITS as usize],
        slots_used: 0,
        code: Vec::new(),
        label: 0,
        local_cut: None,
    };
    compiler.head(head, &goals);
    compiler.sequence(&goals, 0, true);
    let Compiler { mut code, slots_used, registers_used, .. } = compiler;
    m.registers_used = m.registers_used.max(registers_used);
    for instr in &mut code {
        if let Instr::Allocate { slots } = instr {
            *slots = slots_used as Slot;
        }
    }
    (slots_used <= LiveSlots::BITS as usize).then_some(code)
}

fn widest_call(goals: &[Goal]) -> usize {
    let width = |goal: &Goal| match &goal.kind {
        Kind::Call(_, args) => args.len(),
        Kind::Branch { condition, then, otherwise, .. } => {
            widest_call(condition).max(widest_call(then)).max(widest_call(otherwise))
        }
        _ => 0,
    };
    goals.iter().map(width).max().unwrap_or(0)
}

impl Compiler<'_> {
    /// Adds an instruction, fused with those before it where one does the work of several.
    pub(super) fn emit(&mut self, instr: Instr) {
        let (replaced, fused) = match (&self.code[self.label..], instr) {
            (&[.., Instr::GetList { reg }, Instr::UnifyVar { to: head }], Instr::UnifyVar { to: tail }) => {
                (2, Instr::GetListVarVar { reg, head, tail })
            }
            (
                &[.., Instr::GetList { reg }, Instr::UnifyValue { reg: head }],
                Instr::UnifyVar { to: tail },
            ) => (2, Instr::GetListValueVar { reg, head, tail }),
            (&[.., Instr::UnifyVar { to: first }], Instr::UnifyVar { to: second }) => {
                (1, Instr::UnifyVarVar { first, second })
            }
            (&[.., Instr::UnifyVoid { count }], Instr::UnifyVoid { .. }) => {
                (1, Instr::UnifyVoid { count: count + 1 })
            }
            (&[.., Instr::Move { to: a, from: b }], Instr::Move { to, from }) => {
                (1, Instr::Move2 { to: [a, to], from: [b, from] })
            }
            (&[.., Instr::Spill { slot: a, from: b }], Instr::Spill { slot, from }) => {
                (1, Instr::Spill2 { slot: [a, slot], from: [b, from] })
            }
            (&[.., Instr::Load { slot: a, to: b }], Instr::Load { slot, to }) => {
                (1, Instr::Load2 { slot: [a, slot], to: [b, to] })
            }
            _ => (0, instr),
        };
        self.code.truncate(self.code.len() - replaced);
        self.code.push(fused);
    }

    /// Points the jump at `from` to the next instruction.
    fn land(&mut self, from: usize) {
        self.label = self.code.len();
        if let Instr::Jump { to }
        | Instr::Branch { other: to, .. }
        | Instr::Compare { otherwise: to, .. }
        | Instr::CompareConstant { otherwise: to, .. }
        | Instr::Identical { otherwise: to, .. }
        | Instr::Precedes { otherwise: to, .. }
        | Instr::Apart { otherwise: to, .. }
        | Instr::Fits { otherwise: to, .. }
        | Instr::Is { otherwise: to, .. } = &mut self.code[from]
        {
            *to = (self.label - from) as i32;
        }
    }

    fn new_slot(&mut self) -> Slot {
        self.slots_used += 1;
        // A clause that runs out of slots is thrown away.
        ((self.slots_used - 1) % LiveSlots::BITS as usize) as Slot
    }

    pub(super) fn slot(&mut self, var: usize) -> Slot {
        let slot = self.slots[var].unwrap_or_else(|| self.new_slot());
        *self.slots[var].insert(slot)
    }

    /// Makes sure of a frame that holds these variables, and returns the collector's map of it.
    fn spill(&mut self, needed: Vars) -> LiveSlots {
        if !std::mem::replace(&mut self.regs.has_frame, true) {
            self.emit(Instr::Allocate { slots: 0 });
        }
        let mut live = 0;
        for var in members(needed & self.regs.seen) {
            let slot = self.slot(var);
            live |= 1 << slot;
            if let Some(from) = self.regs.find(var).filter(|_| self.regs.spilled >> var & 1 == 0) {
                self.emit(Instr::Spill { slot, from });
                self.regs.spilled |= 1 << var;
            }
        }
        live
    }

    /// Notes where the first call among these goals wants its variables. False if there is none.
    fn aim_at(&mut self, goals: &[Goal]) -> bool {
        goals.iter().any(|goal| match &goal.kind {
            Kind::Call(_, args) => {
                self.hints.fill(None);
                for (reg, &arg) in args.iter().enumerate().rev() {
                    if let Some(var) = self.vars.number(arg) {
                        self.hints[var] = Some(reg as Reg);
                    }
                }
                true
            }
            Kind::Branch { condition, then, otherwise, .. } => {
                self.aim_at(condition) || self.aim_at(then) || self.aim_at(otherwise)
            }
            _ => false,
        })
    }

    fn head(&mut self, args: &[Cell], body: &[Goal]) {
        self.aim_at(body);
        for (reg, &arg) in args.iter().enumerate() {
            match self.unseen(arg) {
                Some(var) => self.regs.assign(reg as Reg, 1 << var),
                None => self.regs.keep(reg as Reg),
            }
        }
        for (reg, &arg) in args.iter().enumerate() {
            self.live = self.vars.vars_in(&args[reg..]) | vars_of(body);
            if self.vars.number(arg).is_none_or(|var| self.regs.holding(reg as Reg) >> var & 1 == 0) {
                self.get(arg, reg as Reg);
            }
        }
    }

    /// Compiles goals after which `after` is needed. If they are `last`, their code leaves the clause.
    fn sequence(&mut self, goals: &[Goal], after: Vars, last: bool) {
        for (at, goal) in goals.iter().enumerate() {
            let rest = &goals[at + 1..];
            let (after, last) = (after | vars_of(rest), last && rest.is_empty());
            self.aim_at(&goals[at..]);
            self.goal(goal, after, last);
            if last && matches!(goal.kind, Kind::Call(..) | Kind::Branch { .. } | Kind::Fail) {
                return;
            }
        }
        if last {
            self.emit(if self.regs.has_frame { Instr::DeallocateProceed } else { Instr::Proceed });
        }
    }

    fn goal(&mut self, goal: &Goal, after: Vars, last: bool) {
        self.live = goal.vars | after;
        match goal.kind {
            Kind::Call(pred, args) => self.call(pred, args, after, last),
            Kind::Builtin(id, cells) => {
                let mut args = [0; 5];
                for (reg, &cell) in args.iter_mut().zip(cells) {
                    *reg = self.value(cell);
                }
                self.emit(Instr::Builtin { arity: cells.len() as u8, id, args });
            }
            Kind::Arg(id, [n, term, part]) => {
                let (n, term, to) =
                    (self.value(n), self.value(term), self.reserve(self.unseen(part), self.live));
                self.emit(Instr::Arg { id, to, n, term });
                self.get(part, to);
            }
            Kind::Unify(a, b) | Kind::Match(a, b) => self.unify(a, b),
            Kind::Fits(var, key) => {
                let reg = self.value(var);
                self.emit(Instr::Fits { reg, otherwise: 0, key });
            }
            Kind::Precedes(holds, a, b) => {
                let (a, b) = (self.value(a), self.value(b));
                self.emit(Instr::Precedes { holds, a, b, otherwise: 0 });
            }
            Kind::Apart(a, b) => {
                let (a, b) = (self.value(a), self.value(b));
                self.emit(Instr::Apart { a, b, otherwise: 0 });
            }
            Kind::Is(result, expression) => {
                let (var, spared) = (self.unseen(result), after | self.vars.vars_in(&[result]));
                let reg = self.operation(expression, var, spared).unwrap_or_else(|| {
                    let (from, to) = (self.value(expression), self.reserve(var, self.live));
                    self.emit(Instr::Evaluate { to, from });
                    to
                });
                self.get(result, reg);
            }
            Kind::Compare(holds, a, b) => {
                let (a, otherwise) = (self.operand(a), 0);
                let instr = match small_constant(b) {
                    Some(b) => Instr::CompareConstant { holds, a, b, otherwise },
                    None => Instr::Compare { holds, a, b: self.operand(b), otherwise },
                };
                self.emit(instr);
            }
            Kind::Identical(wanted, a, b) => {
                let (a, b) = (self.value(a), self.value(b));
                self.emit(Instr::Identical { wanted, a, b, otherwise: 0 });
            }
            Kind::Type(test, cell) => {
                let reg = self.value(cell);
                self.emit(Instr::Is { test, reg, otherwise: 0 });
            }
            Kind::Cut => self.emit(match self.local_cut {
                Some(slot) => Instr::CutTo { slot, keep: 1 },
                None if self.regs.has_frame => Instr::Cut,
                None => Instr::NeckCut,
            }),
            Kind::Fail => self.emit(Instr::Fail),
            Kind::Branch { commit, ref condition, ref then, ref otherwise } => {
                self.before_branches(goal, after, last);
                self.branches(commit, [condition, then, otherwise], after, last);
                if !goal.keeps_registers() {
                    self.regs.forget();
                }
            }
        }
        self.regs.release_all();
    }

    fn call(&mut self, pred: PredId, args: &[Cell], after: Vars, last: bool) {
        // What is spilled first need not be moved out of the arguments' way.
        if !last {
            self.spill(after);
        }
        let unspilled = after & !self.regs.spilled;
        for (at, &arg) in args.iter().enumerate() {
            let reg = at as Reg;
            self.live = self.vars.vars_in(&args[at..]) | unspilled;
            if self.vars.number(arg).is_some_and(|var| self.regs.holding(reg) >> var & 1 == 1) {
                self.regs.keep(reg);
                continue;
            }
            let displaced = self.regs.holding(reg) & self.live & !self.regs.spilled;
            self.regs.overwrite(reg);
            if let Some(var) = members(displaced).find(|&var| self.regs.find(var).is_none()) {
                let to = self.reserve(Some(var), self.live);
                self.emit(Instr::Move { to, from: reg });
                self.regs.assign(to, displaced);
                self.regs.release(to);
            }
            self.put(arg, reg);
        }
        let instr = match (last, self.regs.has_frame) {
            (false, _) => Instr::Call { pred, live: self.spill(after) },
            (true, true) => Instr::DeallocateExecute { pred },
            (true, false) => Instr::Execute { pred },
        };
        self.emit(instr);
        self.regs.forget();
    }

    /// Gives the variables needed after the branches one place, whichever branch runs.
    fn before_branches(&mut self, goal: &Goal, after: Vars, last: bool) {
        for var in members(goal.vars & after & !self.regs.seen) {
            let to = self.reserve(Some(var), self.live);
            self.emit(Instr::PutVar { to });
            self.regs.assign(to, 1 << var);
        }
        self.regs.release_all();
        if !last && !goal.keeps_registers() {
            self.spill(after);
        }
    }

    fn branches(
        &mut self,
        commit: Commit,
        [condition, then, otherwise]: [&[Goal]; 3],
        after: Vars,
        last: bool,
    ) {
        let (then_needs, otherwise_needs) = (after | vars_of(then), after | vars_of(otherwise));
        let live = (!is_guard(commit, condition)).then(|| self.spill(otherwise_needs));
        let before = self.regs.clone();
        let mut exits = Vec::new();
        if live.is_some() {
            let slot = (commit != Commit::Never).then(|| self.new_slot());
            exits.push(self.code.len());
            self.emit(Instr::Branch { slot, other: 0 });
            if let Some(slot) = slot {
                let outer = self.local_cut.replace(slot);
                self.sequence(condition, then_needs, false);
                self.local_cut = outer;
                self.emit(if commit == Commit::Soft {
                    Instr::SoftCut { slot }
                } else {
                    Instr::CutTo { slot, keep: 0 }
                });
            }
        } else {
            for test in condition {
                self.goal(test, vars_of(condition) | then_needs | otherwise_needs, false);
                exits.push(self.code.len() - 1);
            }
        }
        self.sequence(then, after, last);
        let join = self.code.len();
        if !last {
            self.emit(Instr::Jump { to: 0 });
        }
        self.regs = before.clone();
        if let Some(live) = live {
            self.emit(Instr::Live { live });
            self.regs.forget();
        }
        for exit in exits {
            self.land(exit);
        }
        if live.is_some() {
            self.emit(Instr::Trust { clause: 1 });
        }
        self.sequence(otherwise, after, last);
        if !last {
            self.land(join);
        }
        self.regs = before;
    }
}
