//! Many short lists of numbers in one buffer.

/// Lists of keys or of rows, end to end.
#[derive(Debug, Default)]
pub(super) struct Lists {
    items: Vec<u32>,
    ends: Vec<usize>,
}

impl Lists {
    pub fn clear(&mut self) {
        self.items.clear();
        self.ends.clear();
    }

    #[cfg(feature = "train")]
    pub fn push(&mut self, items: impl Iterator<Item = u32>) -> &[u32] {
        self.push_with(|all| all.extend(items))
    }

    /// Adds a list of what `append` appends.
    #[inline]
    pub fn push_with(&mut self, append: impl FnOnce(&mut Vec<u32>)) -> &[u32] {
        let start = self.items.len();
        append(&mut self.items);
        self.ends.push(self.items.len());
        &self.items[start..]
    }

    pub fn get(&self, list: usize) -> &[u32] {
        &self.items[list.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[list]]
    }
}
