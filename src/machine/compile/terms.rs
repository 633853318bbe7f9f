//! Code that matches, builds and evaluates the terms of a clause.

use super::clause::Compiler;
use super::goals::Vars;
use crate::store::code::{Instr, Reg};
use crate::term::{Cell, Functor, Tag, atom};

impl Compiler<'_> {
    /// The number of a repeated variable that has no value yet.
    pub(super) fn unseen(&self, cell: Cell) -> Option<usize> {
        self.vars.number(cell).filter(|var| self.regs.seen >> var & 1 == 0)
    }

    fn is_void(&self, cell: Cell) -> bool {
        cell.is_var() && self.vars.number(cell).is_none()
    }

    /// Reserves a register for a term, if possible the one in which the next call wants it.
    pub(super) fn reserve(&mut self, var: Option<usize>, live: Vars) -> Reg {
        let reg = self.regs.reserve(var.and_then(|var| self.hints[var]), live);
        self.registers_used = self.registers_used.max(usize::from(reg) + 1);
        reg
    }

    /// A register for a variable that the next instruction gives its first value.
    fn introduce(&mut self, var: usize) -> Reg {
        let reg = self.reserve(Some(var), self.live);
        self.regs.assign(reg, 1 << var);
        self.regs.release(reg);
        reg
    }

    /// A register that holds the term. It stays reserved until the end of the goal, unless a variable's.
    pub(super) fn value(&mut self, cell: Cell) -> Reg {
        let var = self.vars.number(cell);
        var.and_then(|var| self.regs.find(var)).unwrap_or_else(|| {
            let reg = self.reserve(var, self.live);
            self.put(cell, reg);
            if var.is_some() {
                self.regs.release(reg);
            }
            reg
        })
    }

    /// Puts a term in a reserved register.
    pub(super) fn put(&mut self, cell: Cell, to: Reg) {
        let term = self.vars.term;
        match cell.tag() {
            Tag::Ref => {
                let Some(var) = self.vars.number(cell) else { return self.emit(Instr::PutVar { to }) };
                let instr = match self.regs.find(var) {
                    Some(from) => Instr::Move { to, from },
                    None if self.unseen(cell).is_some() => Instr::PutVar { to },
                    None => Instr::Load { slot: self.slot(var), to },
                };
                self.emit(instr);
                self.regs.assign(to, 1 << var);
            }
            Tag::List => {
                let args = term.args(cell);
                let (tail, head) = (self.value(args[1]), self.value(args[0]));
                self.emit(Instr::PutList { to, head, tail });
                self.release_parts(args, &[Some(head), Some(tail)]);
            }
            Tag::Struct | Tag::Boxed => {
                let (functor, args) = (term.0[cell.address()].functor(), &term.0[term.arg_range(cell)]);
                let parts: Vec<_> = args
                    .iter()
                    .map(|&arg| (arg.is_pointer() && !arg.is_var()).then(|| self.value(arg)))
                    .collect();
                let boxed = cell.tag() == Tag::Boxed;
                self.emit(if boxed {
                    Instr::PutBoxed { to, functor }
                } else {
                    Instr::PutStruct { to, functor }
                });
                for (&arg, &part) in args.iter().zip(&parts) {
                    match part {
                        Some(reg) => self.emit(Instr::UnifyValue { reg }),
                        None => self.unify_leaf(arg),
                    }
                }
                self.release_parts(args, &parts);
            }
            _ => self.emit(Instr::PutConstant { to, constant: cell }),
        }
    }

    fn release_parts(&mut self, args: &[Cell], parts: &[Option<Reg>]) {
        for (&arg, part) in args.iter().zip(parts) {
            if let (None, Some(reg)) = (self.vars.number(arg), part) {
                self.regs.release(*reg);
            }
        }
    }

    /// Matches or writes an argument that is a variable or a constant.
    fn unify_leaf(&mut self, arg: Cell) {
        let instr = if self.is_void(arg) {
            Instr::UnifyVoid { count: 1 }
        } else if let Some(var) = self.unseen(arg) {
            Instr::UnifyVar { to: self.introduce(var) }
        } else if arg.is_var() {
            Instr::UnifyValue { reg: self.value(arg) }
        } else {
            Instr::UnifyConstant { constant: arg }
        };
        self.emit(instr);
    }

    /// Unifies a term with a register, and releases the register.
    pub(super) fn get(&mut self, cell: Cell, reg: Reg) {
        let term = self.vars.term;
        let mut pending = vec![(cell, reg)];
        while let Some((cell, reg)) = pending.pop() {
            if !cell.is_compound() {
                self.get_leaf(cell, reg);
                self.regs.release(reg);
                continue;
            }
            let functor = term.functor(cell).unwrap_or(Functor::LIST);
            self.emit(if functor == Functor::LIST {
                Instr::GetList { reg }
            } else {
                Instr::GetStruct { reg, functor }
            });
            self.regs.release(reg);
            let first = pending.len();
            for &arg in term.args(cell) {
                if arg.is_pointer() && !arg.is_var() {
                    let to = self.reserve(None, self.live);
                    self.emit(Instr::UnifyVar { to });
                    pending.push((arg, to));
                } else {
                    self.unify_leaf(arg);
                }
            }
            pending[first..].reverse();
        }
    }

    fn get_leaf(&mut self, cell: Cell, reg: Reg) {
        if let Some(var) = self.unseen(cell) {
            self.regs.assign(reg, 1 << var);
        } else if !cell.is_pointer() {
            self.emit(Instr::GetConstant { reg, constant: cell });
        } else if !self.is_void(cell) {
            let other = self.value(cell);
            self.emit(Instr::GetValue { a: reg, b: other });
            self.release_parts(&[cell], &[Some(other)]);
        }
    }

    pub(super) fn unify(&mut self, a: Cell, b: Cell) {
        // The side that is cheaper to have in a register is matched against the other.
        let rank = |cell: Cell| match () {
            () if self.unseen(cell).is_some() || self.is_void(cell) => 2,
            () => u8::from(!cell.is_var()),
        };
        let (whole, pattern) = if rank(a) <= rank(b) { (a, b) } else { (b, a) };
        let reg = match self.unseen(pattern) {
            Some(var) if !whole.is_var() => {
                let reg = self.reserve(Some(var), self.live);
                self.put(whole, reg);
                reg
            }
            _ => self.value(whole),
        };
        self.regs.keep(reg);
        self.get(pattern, reg);
    }

    /// A register with the expression's value, or with a term that evaluates to it.
    pub(super) fn operand(&mut self, cell: Cell) -> Reg {
        self.operation(cell, None, self.live).unwrap_or_else(|| self.value(cell))
    }

    /// Compiles an evaluable functor, whose value `var` will take. `live` is what its result must spare.
    pub(super) fn operation(&mut self, cell: Cell, var: Option<usize>, live: Vars) -> Option<Reg> {
        let term = self.vars.term;
        let (name, args) = term.callable(cell)?;
        let function = self.m.functions.find(Functor::new(name, args.len()))?;
        let a = self.operand(*args.first()?);
        let constant = args.get(1).and_then(|&arg| small_constant(arg));
        let addend = constant.filter(|_| matches!(name, atom::PLUS | atom::MINUS));
        let b = if args.len() == 2 && addend.is_none() { self.operand(args[1]) } else { a };
        self.release_parts(args, &[Some(a), Some(b)]);
        let to = self.reserve(var, live);
        self.emit(match (name, args.len(), addend) {
            (_, _, Some(b)) => Instr::AddConstant { to, a, b: if name == atom::MINUS { -b } else { b } },
            (atom::PLUS, 2, _) => Instr::Add { to, a, b },
            (atom::MINUS, 2, _) => Instr::Subtract { to, a, b },
            (atom::STAR, 2, _) => Instr::Multiply { to, a, b },
            _ => Instr::Apply { function, to, a, b },
        });
        Some(to)
    }
}

/// An integer that fits an instruction, negated or not.
pub(super) fn small_constant(cell: Cell) -> Option<i32> {
    i32::try_from(cell.as_int()?).ok().filter(|&value| value != i32::MIN)
}
