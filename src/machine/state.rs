//! State that the layers above keep in a machine: streams, tables, loaded files.

use std::any::{Any, TypeId};

use super::Machine;
use crate::term::AtomMarks;

/// One value of each such type lives in a machine, made when first asked for. It holds no heap cells.
pub(crate) trait State: Default + Send + 'static {
    /// What a clone of the engine starts with. It must be quick.
    fn fork(&self) -> Self;

    /// What counts against the memory limit. It must be quick.
    fn bytes(&self) -> usize {
        0
    }

    /// Marks the atoms held here that are not pinned.
    fn mark_atoms(&self, _marks: &mut AtomMarks) {}
}

pub(super) trait AnyState: Any + Send {
    fn fork_boxed(&self) -> Box<dyn AnyState>;
    fn bytes(&self) -> usize;
    fn mark_atoms(&self, marks: &mut AtomMarks);
}

impl<T: State> AnyState for T {
    fn fork_boxed(&self) -> Box<dyn AnyState> {
        Box::new(self.fork())
    }

    fn bytes(&self) -> usize {
        State::bytes(self)
    }

    fn mark_atoms(&self, marks: &mut AtomMarks) {
        State::mark_atoms(self, marks);
    }
}

impl Machine {
    fn state_position<T: State>(&mut self) -> usize {
        let holds = |(&own, slot): (&TypeId, &Option<_>)| own == TypeId::of::<T>() && slot.is_some();
        self.state_types.iter().zip(&self.states).position(holds).unwrap_or_else(|| {
            self.state_types.push(TypeId::of::<T>());
            self.states.push(Some(Box::new(T::default())));
            self.states.len() - 1
        })
    }

    pub(crate) fn state<T: State>(&mut self) -> &mut T {
        let at = self.state_position::<T>();
        downcast(&mut self.states[at])
    }

    /// Lends out a state beside the machine. `work` must not run goals, nor ask for the same state.
    pub(crate) fn with_state<T: State, R>(&mut self, work: impl FnOnce(&mut Machine, &mut T) -> R) -> R {
        let at = self.state_position::<T>();
        let mut lent = self.states[at].take();
        let result = work(self, downcast(&mut lent));
        self.states[at] = lent;
        result
    }
}

fn downcast<T: State>(slot: &mut Option<Box<dyn AnyState>>) -> &mut T {
    slot.as_deref_mut().and_then(|state| (state as &mut dyn Any).downcast_mut()).expect("found by its type")
}
