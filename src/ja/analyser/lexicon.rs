//! The words: a trie from keys to entries. A conjugating word's key is its stem.

use std::ops::Range;

use smallvec::SmallVec;

use super::bytes::Input;
use super::grammar::Grammar;
use super::lattice::{Source, Word};
use super::text::Text;
use super::trie::{Matches, Trie};
use crate::ja::prefetch::prefetch;
use crate::ja::semantics::Semantics;

/// Marks an entry's `inflection` as a paradigm. Otherwise it is the word's only form.
pub(super) const PARADIGM: u16 = 1 << 15;
/// The cost of an entry that the search passes over: kana that match everywhere and are never
/// right, and words that training hides in order to learn about unknown ones.
pub(super) const HIDDEN: i16 = i16::MAX;

#[derive(Clone, Copy, Debug)]
pub(super) struct Entry {
    pub cost: i16,
    pub inflection: u16,
    /// Where the entry's line of `strings` starts.
    line: u32,
    semantics: u16,
    /// -ln of the word's probability, in eighths.
    pub rarity: u8,
    /// Whether the next entry has the same key.
    has_twin: bool,
}

/// A word to be put in a lexicon.
pub(super) struct Draft {
    pub key: String,
    pub cost: i16,
    pub inflection: u16,
    /// The reading of the key, or nothing if that is the key in hiragana.
    pub reading: String,
    /// Its reading in a compound, if that differs: 店 is みせ, but てん in 専門店.
    pub compound_reading: String,
    /// The lemma, or nothing if that is the key and the paradigm's ending.
    pub lemma: String,
    pub semantics: Semantics,
    pub rarity: u8,
}

pub(super) struct Lexicon {
    pub trie: Trie,
    pub entries: Vec<Entry>,
    /// A line for each entry: its reading, lemma and reading in a compound, between tabs.
    strings: String,
    semantics: Vec<Semantics>,
}

impl Lexicon {
    /// Builds a lexicon from one or more drafts, sorted by key.
    pub fn new(drafts: &[Draft]) -> Result<Self, String> {
        let mut semantics: Vec<Semantics> = drafts.iter().map(|draft| draft.semantics).collect();
        semantics.sort_unstable();
        semantics.dedup();
        let (mut entries, mut strings, mut records) = (Vec::new(), String::new(), Vec::new());
        for twins in drafts.chunk_by(|a, b| a.key == b.key) {
            records.push((&twins[0].key, entries.len() as u32));
            for (index, draft) in twins.iter().enumerate() {
                entries.push(Entry {
                    cost: draft.cost,
                    inflection: draft.inflection,
                    line: u32::try_from(strings.len()).map_err(|_| "too many words")?,
                    semantics: u16::try_from(semantics.partition_point(|&other| other < draft.semantics))
                        .map_err(|_| "too many combinations of semantic categories")?,
                    rarity: draft.rarity,
                    has_twin: index + 1 < twins.len(),
                });
                let line = [&*draft.reading, &draft.lemma, &draft.compound_reading].join("\t");
                strings.extend([line.trim_end_matches('\t'), "\n"]);
            }
        }
        let trie = Trie::new(records).map_err(|error| format!("cannot index the words: {error}"))?;
        Ok(Self { trie, entries, strings, semantics })
    }

    /// Finds the keys that start at each of `starts`.
    pub fn find_keys(&self, text: &Text, starts: Range<usize>, matches: &mut Matches) {
        self.trie.find(&text.keys, starts, matches);
        matches.values().for_each(|first| prefetch(&self.entries, first as usize));
    }

    /// Calls `visit` with each word that starts at `start` and ends by `limit`, given the keys found.
    #[inline]
    pub fn words_at<const HIDDEN_TOO: bool>(
        &self,
        grammar: &Grammar,
        (text, matches): (&Text, &Matches),
        start: usize,
        limit: usize,
        mut visit: impl FnMut(Word),
    ) {
        let mut endings = SmallVec::<[_; 8]>::new();
        for (stem_end, first) in matches.at(start).take_while(|&(end, _)| end <= limit) {
            endings.clear();
            for (entry, id) in self.entries.get(first as usize..).unwrap_or_default().iter().zip(first..) {
                let mut found = |form, end: usize| {
                    if end == limit || text.may_break(end) {
                        let (class, cost) = (grammar.form(form).class, grammar.form(form).cost);
                        let (start, end, cost) =
                            (start as u32, end as u32, i32::from(entry.cost) + i32::from(cost));
                        visit(Word { start, end, cost, class, form, entry: id, source: Source::Lexicon });
                    }
                };
                if entry.cost == HIDDEN && !HIDDEN_TOO {
                    // Passed over.
                } else if entry.inflection & PARADIGM == 0 {
                    found(entry.inflection, stem_end);
                } else {
                    if endings.is_empty() {
                        grammar.endings_at(&text.keys[stem_end..limit], &mut endings);
                    }
                    for &(ending, length) in &endings {
                        grammar.forms_of(entry.inflection ^ PARADIGM, ending, |form| {
                            found(form, stem_end + length)
                        });
                    }
                }
                if !entry.has_twin {
                    break;
                }
            }
        }
    }

    pub fn semantics(&self, entry: u32) -> Semantics {
        self.semantics[usize::from(self.entries[entry as usize].semantics)]
    }

    pub fn prefetch_strings(&self, entry: u32) {
        prefetch(self.strings.as_bytes(), self.entries[entry as usize].line as usize);
    }

    /// The entry's reading and lemma, as in its [`Draft`].
    #[inline]
    pub fn strings(&self, entry: u32, is_compound: bool) -> (&str, &str) {
        let end = self.entries.get(entry as usize + 1).map_or(self.strings.len(), |next| next.line as usize);
        let line = &self.strings[self.entries[entry as usize].line as usize..end - 1];
        let Some(tab) = line.bytes().position(|byte| byte == b'\t') else { return (line, "") };
        match line[tab + 1..].split_once('\t') {
            Some((lemma, reading)) => (if is_compound { reading } else { &line[..tab] }, lemma),
            None => (&line[..tab], &line[tab + 1..]),
        }
    }

    pub fn read(input: &mut Input<'_>, grammar: &Grammar) -> Option<Self> {
        let trie = Trie::from_bytes(input.bytes(1)?)?;
        let semantics: Vec<_> = input.column()?.into_iter().map(Semantics).collect();
        let strings = input.string()?.to_owned();
        let costs: Vec<i16> = input.column()?;
        let count = costs.len();
        let (inflections, meanings): (Vec<u16>, Vec<u16>) =
            (input.column_of(count)?, input.column_of(count)?);
        let (rarities, twins): (Vec<u8>, Vec<u8>) = (input.column_of(count)?, input.column_of(count)?);

        let mut line_ends = strings.bytes().zip(1..).filter(|&(byte, _)| byte == b'\n').map(|(_, end)| end);
        let (mut entries, mut line, paradigms) = (Vec::with_capacity(count), 0, grammar.paradigms());
        for id in 0..count {
            let (inflection, has_twin) = (inflections[id], twins[id] != 0);
            let bound = if inflection & PARADIGM == 0 { grammar.forms.len() } else { paradigms };
            if usize::from(inflection & !PARADIGM) >= bound || usize::from(meanings[id]) >= semantics.len() {
                return None;
            }
            let (cost, semantics, rarity) = (costs[id], meanings[id], rarities[id]);
            entries.push(Entry { cost, inflection, line, semantics, rarity, has_twin });
            line = line_ends.next()?;
        }
        (line as usize == strings.len()).then_some(Self { trie, entries, strings, semantics })
    }

    /// Writes the entries column by column, which compresses better than row by row.
    #[cfg(feature = "train")]
    pub fn write(&self, output: &mut super::bytes::Output) {
        output.column(self.trie.to_bytes());
        output.column(self.semantics.iter().map(|semantics| semantics.0));
        output.column(self.strings.bytes());
        output.column(self.entries.iter().map(|entry| entry.cost));
        output.column(self.entries.iter().map(|entry| entry.inflection));
        output.column(self.entries.iter().map(|entry| entry.semantics));
        output.column(self.entries.iter().map(|entry| entry.rarity));
        output.column(self.entries.iter().map(|entry| u8::from(entry.has_twin)));
    }
}
