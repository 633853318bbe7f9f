//! Where each variable of a clause is, at one point of its code.

use super::goals::Vars;
use crate::store::code::Reg;

#[derive(Clone)]
pub(super) struct Registers {
    /// The variables that have a value.
    pub(super) seen: Vars,
    /// Those whose value is in the frame.
    pub(super) spilled: Vars,
    pub(super) has_frame: bool,
    /// The variables that each register holds.
    holding: Vec<Vars>,
    /// Registers with a term that is no variable's value: an argument, or a part under construction.
    reserved: Vec<bool>,
    /// The first register that no call of the clause uses for an argument.
    first_temporary: usize,
}

pub(super) fn members(vars: Vars) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(vars), |rest| Some(rest & rest.wrapping_sub(1)))
        .take_while(|&rest| rest != 0)
        .map(|rest| rest.trailing_zeros() as usize)
}

impl Registers {
    pub(super) fn new(first_temporary: usize) -> Registers {
        let (holding, reserved) = (vec![0; first_temporary], vec![false; first_temporary]);
        Registers { seen: 0, spilled: 0, has_frame: false, holding, reserved, first_temporary }
    }

    pub(super) fn find(&self, var: usize) -> Option<Reg> {
        self.holding.iter().position(|vars| vars >> var & 1 == 1).map(|reg| reg as Reg)
    }

    pub(super) fn holding(&self, reg: Reg) -> Vars {
        self.holding[usize::from(reg)]
    }

    /// Reserves a register that holds nothing `live`, the hinted one if it can.
    pub(super) fn reserve(&mut self, hint: Option<Reg>, live: Vars) -> Reg {
        let is_free = |&reg: &usize| !self.reserved[reg] && self.holding[reg] & live == 0;
        let candidates = hint.map(usize::from).into_iter().chain(self.first_temporary..self.holding.len());
        let reg = { candidates }.find(is_free).unwrap_or(self.holding.len());
        if reg == self.holding.len() {
            self.holding.push(0);
            self.reserved.push(false);
        }
        self.overwrite(reg as Reg);
        reg as Reg
    }

    /// Reserves this very register, whatever it held.
    pub(super) fn overwrite(&mut self, reg: Reg) {
        self.holding[usize::from(reg)] = 0;
        self.keep(reg);
    }

    /// Reserves a register along with what it holds.
    pub(super) fn keep(&mut self, reg: Reg) {
        self.reserved[usize::from(reg)] = true;
    }

    pub(super) fn release(&mut self, reg: Reg) {
        self.reserved[usize::from(reg)] = false;
    }

    pub(super) fn release_all(&mut self) {
        self.reserved.fill(false);
    }

    pub(super) fn assign(&mut self, reg: Reg, vars: Vars) {
        self.holding[usize::from(reg)] |= vars;
        self.seen |= vars;
    }

    /// After a call, or backtracking.
    pub(super) fn forget(&mut self) {
        self.holding.fill(0);
        self.release_all();
    }
}
