//! Assignments that backtracking keeps, and dropping the records of those that it need not undo.

use hashbrown::HashSet;

use super::Machine;
use super::unify::{UNDO, Undo};
use crate::term::Cell;

impl Machine {
    /// Overwrites a cell of the heap for good, as `nb_setarg/3` does.
    pub(crate) fn assign_for_good(&mut self, address: usize, value: Cell) {
        self.heap.cells[address] = value;
        if !value.is_pointer() {
            return;
        }
        // The value must last as long as the cell: any choice point that keeps one now keeps both.
        let top = self.heap.top();
        let choices = self.choices.iter_mut().rev().map(|choice| &mut choice.heap);
        let queries = self.queries.iter_mut().map(|outer| &mut outer.heap_barrier);
        let barriers =
            choices.take_while(|heap| **heap > address).chain(queries).chain([&mut self.heap_barrier]);
        for barrier in barriers.filter(|barrier| **barrier > address) {
            *barrier = top;
        }
    }

    /// Keeps only each place's first assignment after a choice point, so that a loop runs in flat memory.
    pub(super) fn tidy_assignments(&mut self, first_choice: usize) {
        if self.undo.is_empty() {
            return;
        }
        let mut kept = self.choices[first_choice].trail;
        let count = self.trail[kept..].iter().filter(|&&entry| entry == UNDO).count();
        let mut records = self.undo.split_off(self.undo.len() - count).into_iter();
        for at in first_choice..self.choices.len() {
            let (mut cells, mut keys) = (HashSet::new(), HashSet::new());
            let end = self.choices.get(at + 1).map_or(self.trail.len(), |next| next.trail);
            for entry in std::mem::replace(&mut self.choices[at].trail, kept)..end {
                if self.trail[entry] == UNDO
                    && let Some(record) = records.next()
                {
                    let needed = match record {
                        Undo::Cell { address, .. } => {
                            address < self.choices[at].heap && cells.insert(address)
                        }
                        Undo::Global { key, .. } => keys.insert(key),
                    };
                    if !needed {
                        continue;
                    }
                    self.undo.push(record);
                }
                self.trail[kept] = self.trail[entry];
                kept += 1;
            }
        }
        self.trail.truncate(kept);
    }
}
