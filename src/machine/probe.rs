//! Answering the questions by which compiled code chooses among clauses.

use super::{Machine, Pc};
use crate::store::code::{Instr, Operand, Outcome, Probe};
use crate::term::{Cell, Tag};

impl Machine {
    /// Where the probe at `pc` goes.
    #[inline(always)]
    pub(super) fn probe(&self, pc: Pc, probe: Probe) -> Pc {
        let outcome = self.outcome(probe, case(pc.offset(1)).1).unwrap_or(Outcome::UNKNOWN);
        let chosen = pc.offset(1 + i32::from(outcome.0));
        chosen.offset(case(chosen).0)
    }

    #[inline(always)]
    fn outcome(&self, probe: Probe, constant: Cell) -> Option<Outcome> {
        let second =
            |b: Operand| if b.reg == Operand::CONSTANT.reg { Some(constant) } else { self.operand(b) };
        match probe {
            Probe::Class(a) => match self.operand(a)?.tag() {
                Tag::Ref => Some(Outcome::UNBOUND),
                Tag::Atom => Some(Outcome::ATOM),
                Tag::Int => Some(Outcome::INTEGER),
                Tag::List | Tag::Struct => Some(Outcome::COMPOUND),
                _ => None,
            },
            Probe::Order(a, b) => {
                let (a, b) = (self.operand(a)?.as_int()?, second(b)?.as_int()?);
                Some(Outcome(Outcome::LESS.0 + u8::from(a >= b) + u8::from(a > b)))
            }
            Probe::Same(a, b) => {
                let a = self.operand(a).filter(|a| !a.is_pointer())?;
                let b = second(b).filter(|b| !b.is_var())?;
                Some(if a == b { Outcome::SAME } else { Outcome::DIFFERENT })
            }
        }
    }

    /// None if the argument has no such part yet.
    #[inline(always)]
    fn operand(&self, Operand { reg, path }: Operand) -> Option<Cell> {
        let part =
            |term, step: u8| Some(self.resolve(self.cell_at(self.heap.argument_address(term, step.into())?)));
        let term = self.resolve(self.regs[usize::from(reg)]);
        match path {
            [0, _] => Some(term),
            [step, 0] => part(term, step),
            [first, second] => part(part(term, first)?, second),
        }
    }
}

#[inline(always)]
fn case(pc: Pc) -> (i32, Cell) {
    match pc.instr() {
        Instr::Case { to, key } => (to, key),
        _ => unreachable!("a probe is followed by its cases"),
    }
}
