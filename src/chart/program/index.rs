//! Rules by their head argument: its functor, and that of its first argument.

use hashbrown::HashMap;

use super::RuleId;
use crate::chart::terms::{Bank, Term};
use crate::term::Cell;

/// Each part is None where the term has a variable.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Key(Option<Cell>, Option<Cell>);

impl Key {
    pub(crate) fn of(bank: &Bank, term: Term) -> Key {
        Key::of_parts(bank, term, bank.args(term).first().copied().unwrap_or(term))
    }

    pub(crate) fn of_parts(bank: &Bank, term: Term, first: Term) -> Key {
        Key(bank.top_key(term), bank.top_key(first))
    }

    pub(crate) fn is_complete(self) -> bool {
        self.1.is_some()
    }
}

#[derive(Default)]
pub(crate) struct RuleIndex(HashMap<Key, Vec<RuleId>>);

impl RuleIndex {
    pub(super) fn add(&mut self, key: Key, rule: RuleId) {
        self.0.entry(key).or_default().push(rule);
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    fn under(&self, key: Key) -> impl Iterator<Item = RuleId> {
        self.0.get(&key).into_iter().flatten().copied()
    }

    /// The rules that a complete key may match, but for those with a variable as head argument.
    pub(crate) fn keyed(&self, key: Key) -> impl Iterator<Item = RuleId> {
        let keys = [key.1.map(|_| key), key.0.map(|_| Key(key.0, None))];
        keys.into_iter().flatten().flat_map(|key| self.under(key))
    }

    pub(crate) fn unkeyed(&self) -> impl Iterator<Item = RuleId> {
        self.under(Key(None, None))
    }

    /// The key that stands for all those with the same rules as this one.
    pub(super) fn nearest(&self, key: Key) -> Key {
        [key, Key(key.0, None)].into_iter().find(|key| self.0.contains_key(key)).unwrap_or(Key(None, None))
    }
}
