//! Gathers words from the JUMAN dictionary and the treebanks, and splits them into stems and endings.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use hashbrown::HashMap;

use super::{FOLDS, fold_of};
use crate::ja::conjugation::{Cform, Ctype};
use crate::ja::semantics::Semantics;
use crate::ja::sentence::{Sentence, Token};
use crate::ja::tag::{Major, Pos, Tag};
use crate::ja::treebank::TreebankError;
use crate::ja::{csv, normalise};

/// The files of `mecab-jumandic` that are read. Its 170,000 Wikipedia titles and its emoticons are not.
const FILES: [&str; 13] = [
    "Assert",
    "AuxV",
    "ContentW",
    "Demonstrative",
    "Noun.hukusi",
    "Noun.keishiki",
    "Noun.koyuu",
    "Noun.suusi",
    "Postp",
    "Prefix",
    "Special",
    "Suffix",
    "Auto",
];
const STEM: Cform = Cform::named("語幹").unwrap();

/// What makes two words one entry. A stem's tag has no form.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Identity {
    pub key: String,
    pub tag: Tag,
    pub is_stem: bool,
}

/// How the dictionary lists a word.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Listing {
    #[default]
    Absent,
    /// Acquired automatically from text.
    Acquired,
    /// Another spelling of a word, often in kana.
    Variant,
    Standard,
}

/// One of the homographs that share an entry.
#[derive(Debug, Default)]
pub(super) struct Sense {
    pub lemma: String,
    pub reading: String,
    pub semantics: Semantics,
    pub listing: Listing,
    /// How often the treebanks have it alone, and in a compound.
    counts: [u32; 2],
}

#[derive(Debug, Default)]
pub(super) struct Record {
    senses: Vec<Sense>,
    pub counts: [u32; FOLDS],
}

impl Record {
    pub fn listing(&self) -> Listing {
        self.senses.iter().map(|sense| sense.listing).max().unwrap_or_default()
    }

    /// The commonest sense alone or in a compound, or else the best listed.
    pub fn sense(&self, is_compound: bool) -> &Sense {
        let rank = |sense: &&Sense| (sense.counts[usize::from(is_compound)], sense.counts, sense.listing);
        self.senses.iter().rev().max_by_key(rank).unwrap_or(&self.senses[0])
    }

    /// The semantics of the commonest sense that the dictionary lists.
    pub fn semantics(&self) -> Semantics {
        let listed = self.senses.iter().rev().filter(|sense| sense.listing > Listing::Acquired);
        listed
            .max_by_key(|sense| (sense.counts, sense.listing))
            .map(|sense| sense.semantics)
            .unwrap_or_default()
    }

    fn sense_mut(&mut self, lemma: &str, reading: &str) -> &mut Sense {
        let index = self.senses.iter().position(|sense| sense.lemma == lemma && sense.reading == reading);
        let index = index.unwrap_or_else(|| {
            self.senses.push(Sense {
                lemma: lemma.to_owned(),
                reading: reading.to_owned(),
                ..Sense::default()
            });
            self.senses.len() - 1
        });
        &mut self.senses[index]
    }
}

#[derive(Default)]
pub(super) struct Vocabulary {
    pub words: HashMap<Identity, Record>,
    /// What a lemma of each type adds to its stem.
    pub lemma_endings: BTreeMap<Ctype, String>,
    pub endings: BTreeMap<Ctype, BTreeSet<(String, Cform)>>,
    /// How often the treebanks have each tag, and each lemma as each part of speech and form.
    pub tag_counts: HashMap<Tag, u32>,
    pub lemma_counts: HashMap<(u32, Pos, Cform), u32>,
}

/// A line of the dictionary, or a morpheme of a treebank.
struct Row<'a> {
    surface: &'a str,
    lemma: &'a str,
    reading: &'a str,
    tag: Tag,
}

impl Vocabulary {
    pub fn collect(gold: &[&Sentence], dictionary: Option<&Path>) -> Result<Self, TreebankError> {
        let mut vocabulary = Self::default();
        if let Some(folder) = dictionary {
            let paths = FILES.map(|name| folder.join(format!("{name}.csv")));
            let read = |path| std::fs::read(path).map_err(|error| TreebankError::new(path, None, error));
            let files: Vec<Vec<u8>> =
                paths.iter().map(|path| read(path.as_path())).collect::<Result<_, _>>()?;
            for pass in [Self::learn_lemma_ending, Self::add_listed] {
                for (path, bytes) in paths.iter().zip(&files) {
                    rows(bytes, |row, notes| pass(&mut vocabulary, row, notes))
                        .map_err(|(line, cause)| TreebankError::new(path, Some(line), cause))?;
                }
            }
        }
        for (index, sentence) in gold.iter().enumerate() {
            for (at, token) in
                sentence.tokens.iter().enumerate().filter(|(_, token)| token.tag.pos != Pos::Space)
            {
                let is_noun =
                    |at| sentence.tokens.get(at).is_some_and(|t: &Token| t.tag.pos.major() == Major::Noun);
                let is_compound = is_noun(at.wrapping_sub(1)) || is_noun(at + 1);
                let (surface, lemma, tag) = (sentence.surface(token), sentence.lemma(token), token.tag);
                *vocabulary.tag_counts.entry(tag).or_default() += 1;
                *vocabulary.lemma_counts.entry((token.lemma_id, tag.pos, tag.cform)).or_default() += 1;
                let row = Row { surface, lemma, reading: sentence.reading(token), tag };
                if let Some((record, reading)) = vocabulary.record(&row) {
                    record.counts[fold_of(index, gold.len())] += 1;
                    record.sense_mut(lemma, reading).counts[usize::from(is_compound)] += 1;
                }
            }
        }
        Ok(vocabulary)
    }

    fn learn_lemma_ending(&mut self, row: &Row<'_>, _notes: &str) {
        if row.tag.cform == STEM
            && let Some(ending) = row.lemma.strip_prefix(row.surface)
        {
            self.lemma_endings.entry(row.tag.ctype).or_insert_with(|| ending.to_owned());
        }
    }

    fn add_listed(&mut self, row: &Row<'_>, notes: &str) {
        if let Some((_, ending)) = self.split(row) {
            self.endings.entry(row.tag.ctype).or_default().insert((ending.to_owned(), row.tag.cform));
        }
        let Some((record, reading)) = self.record(row) else { return };
        let sense = record.sense_mut(row.lemma, reading);
        if sense.listing == Listing::Absent || row.surface == row.lemma {
            let standard = notes.split_once("代表表記:").and_then(|(_, rest)| rest.split('/').next());
            let listing = match standard {
                _ if notes.starts_with("自動獲得") => Listing::Acquired,
                Some(standard) if standard != row.lemma => Listing::Variant,
                _ => Listing::Standard,
            };
            if listing > sense.listing {
                (sense.listing, sense.semantics) = (listing, Semantics::parse(notes));
            }
        }
    }

    /// The stem and ending of a word that conjugates regularly and has a stem.
    fn split<'a>(&self, row: &Row<'a>) -> Option<(&'a str, &'a str)> {
        let stem = row
            .lemma
            .strip_suffix(self.lemma_endings.get(&row.tag.ctype)?)
            .filter(|stem| !stem.is_empty())?;
        Some((stem, row.surface.strip_prefix(stem)?))
    }

    /// The record for a word, and the reading of its key. Numbers are left to be guessed.
    fn record<'a>(&mut self, row: &Row<'a>) -> Option<(&mut Record, &'a str)> {
        let is_listed = |ending: &str| {
            self.endings
                .get(&row.tag.ctype)
                .is_some_and(|all| all.contains(&(ending.to_owned(), row.tag.cform)))
        };
        let split = self.split(row).filter(|(_, ending)| is_listed(ending));
        let (stem, ending) = split.unwrap_or((row.surface, ""));
        let key: String = normalise::keys(stem).collect();
        let is_number = row.tag.pos == Pos::Numeral && key.contains(|c: char| c.is_ascii_digit());
        if key.is_empty() || key.contains(normalise::SPACE) || is_number || row.tag.pos == Pos::Undefined {
            return None;
        }
        let tag = if split.is_some() { Tag { cform: Cform::default(), ..row.tag } } else { row.tag };
        // A treebank separates alternative readings with a slash.
        let reading = row.reading.split('/').next().filter(|first| !first.is_empty()).unwrap_or(row.reading);
        let record = self.words.entry(Identity { key, tag, is_stem: split.is_some() }).or_default();
        Some((record, reading.strip_suffix(ending).unwrap_or("")))
    }
}

/// Calls `visit` with each row of a dictionary file and its notes.
fn rows(bytes: &[u8], mut visit: impl FnMut(&Row<'_>, &str)) -> Result<(), (u64, &'static str)> {
    let (mut last, mut undecodable, mut lines) = ((String::new(), Tag::default()), Vec::new(), 0);
    for (line, number) in bytes.split(|&byte| byte == b'\n').zip(1..).filter(|(line, _)| !line.is_empty()) {
        lines += 1;
        // A few lines of the published files are cut in the middle of a character.
        let Ok(line) = std::str::from_utf8(line) else {
            undecodable.push(number);
            continue;
        };
        let fields = csv::fields(line.trim_end_matches('\r'), ',').unwrap_or_default();
        let [surface, _, _, _, pos, subpos, ctype, cform, lemma, reading, notes, ..] = &fields[..] else {
            return Err((number, "expected the 11 fields of mecab-jumandic"));
        };
        let names = [pos, subpos, ctype, cform].map(AsRef::as_ref);
        if last.0 != names.concat() {
            last = (names.concat(), Tag::nearest(names));
        }
        visit(&Row { surface, lemma, reading, tag: last.1 }, notes);
    }
    match undecodable.first() {
        Some(&first) if undecodable.len() * 2 > lines => Err((first, "not UTF-8: use mecab-jumandic-utf8")),
        _ => Ok(()),
    }
}
