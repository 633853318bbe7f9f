//! Lays a vocabulary out as the analyser's lexicon, paradigms and classes, all still without costs.

use std::collections::{BTreeMap, BTreeSet};

use hashbrown::{HashMap, HashSet};

use super::vocabulary::{Identity, Listing, Record, Vocabulary};
use super::{FOLDS, fold_of};
use crate::ja::analyser::Analyser;
use crate::ja::analyser::chunker::Chunker;
use crate::ja::analyser::grammar::{FIRST_WORD_CLASS, Form, Grammar};
use crate::ja::analyser::lexicon::{Draft, Lexicon, PARADIGM};
use crate::ja::analyser::text::{Script, Text};
use crate::ja::analyser::token::to_hiragana;
use crate::ja::analyser::trie::Matches;
use crate::ja::analyser::unknown::{Guess, Guesser};
use crate::ja::analyser::window::{Window, feature};
use crate::ja::conjugation::{Cform, Ctype};
use crate::ja::normalise;
use crate::ja::sentence::{Sentence, Span, typed_word_id};
use crate::ja::tag::{Major, Pos, Tag};

/// A word seen this often connects as a class of its own, up to a bound on the size of the matrix.
const OWN_CLASS_FUNCTION_WORD: u32 = 5;
const OWN_CLASS_CONTENT_WORD: u32 = 60;
const MAX_OWN_CLASSES: usize = 800;
/// A word in hiragana that matches this often in vain is left out of the search.
const FUTILE_MATCHES: u32 = 150;

/// What training knows of an entry of the lexicon.
pub(super) struct Facts {
    pos: Pos,
    listing: Listing,
    /// The scripts of the key's ends, and its length.
    shape: u32,
    can_be_guessed: bool,
    is_hiragana: bool,
    /// In each fold, how often it is the right word, and how often it matches the text at all.
    counts: [u32; FOLDS],
    matches: [u32; FOLDS],
}

impl Facts {
    /// Whether the word would be unknown without this fold, or is kana that are not worth trying.
    pub fn is_hidden(&self, fold: Option<usize>) -> bool {
        let count = sum(&self.counts, fold);
        (self.can_be_guessed && self.listing == Listing::Absent && count == 0)
            || (self.is_hiragana && sum(&self.matches, fold) >= FUTILE_MATCHES * (1 + 2 * count))
    }

    /// The features that the entry shares with others, as they are without this fold.
    pub fn features(&self, fold: Option<usize>) -> [u32; 5] {
        let (count, matches) = (sum(&self.counts, fold), sum(&self.matches, fold));
        let scale = |count: u32| (count + 1).ilog2() + count.min(2);
        let misses = (2.0 * ((f64::from(matches.max(count)) + 0.5) / (f64::from(count) + 0.5)).log2()) as u32;
        let (pos, listing) = (self.pos as u32, self.listing as u32);
        [
            feature(0, [pos, self.shape]),
            feature(1, [pos, listing, count.min(2)]),
            feature(2, [self.shape, listing, count.min(2)]),
            feature(3, [scale(count).min(8), misses]),
            feature(4, [self.pos.major() as u32, misses / 2]),
        ]
    }
}

fn sum(counts: &[u32; FOLDS], without: Option<usize>) -> u32 {
    counts.iter().sum::<u32>() - without.map_or(0, |fold| counts[fold])
}

/// A class: a part of speech and a form, and perhaps one word.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Class {
    pub pos: Pos,
    pub cform: Cform,
    lemma: Option<u32>,
}

pub(super) struct Tables {
    pub facts: Vec<Facts>,
    /// For each class, the number of its part of speech with its form.
    pub groups: Vec<u16>,
    /// For each class, its part of speech.
    pub parts_of_speech: Vec<Pos>,
}

impl Tables {
    pub fn build(mut vocabulary: Vocabulary) -> Result<(Analyser, Self), String> {
        let mut words: Vec<_> = vocabulary.words.drain().collect();
        words.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        let total = f64::from(vocabulary.tag_counts.values().sum::<u32>()) + 1.0;

        let mut builder = Builder::new(&vocabulary);
        // Shared forms and paradigms come first, where a user's dictionary finds them.
        for (identity, _) in &words {
            builder.inflection(identity, None);
        }
        let (mut drafts, mut facts) = (Vec::new(), Vec::new());
        for twins in words.chunk_by(|a, b| a.0.key == b.0.key) {
            let all: u32 = twins.iter().map(|(_, record)| sum(&record.counts, None)).sum();
            for (identity, record) in twins {
                // A rare tag on a common word is mostly a slip of the annotator.
                let count = sum(&record.counts, None);
                if record.listing() > Listing::Acquired || count * 300 >= all {
                    drafts.push(builder.draft(identity, record, (f64::from(count) + 0.2) / total));
                    facts.push(Self::facts(identity, record));
                }
            }
        }
        let Builder { forms, endings, slots, classes, .. } = builder;
        if forms.len() >= usize::from(PARADIGM) {
            return Err("too many distinct tags".to_owned());
        }

        let mut numbers = HashMap::new();
        let mut group = |class: &Class| {
            let next = numbers.len() as u16;
            *numbers.entry((class.pos, class.cform)).or_insert(next)
        };
        let groups = classes.iter().map(&mut group).collect();
        let analyser = Analyser {
            grammar: Grammar::new(forms, endings, slots, classes.len()),
            lexicon: Lexicon::new(&drafts)?,
            guesser: Guesser { rows: Vec::new() },
            boundaries: Window { rows: Vec::new() },
            chunker: Chunker(Window { rows: Vec::new() }),
        };
        Ok((
            analyser,
            Self { facts, groups, parts_of_speech: classes.iter().map(|class| class.pos).collect() },
        ))
    }

    fn facts(identity: &Identity, record: &Record) -> Facts {
        let scripts: Vec<Script> = identity.key.chars().map(Script::of).collect();
        let (first, last, pos) = (scripts[0], scripts[scripts.len() - 1], identity.tag.pos);
        Facts {
            pos,
            listing: record.listing(),
            shape: (first as u32) << 12
                | (last as u32) << 8
                | (scripts.len().min(6) as u32) << 1
                | u32::from(identity.is_stem),
            can_be_guessed: scripts.iter().all(|&script| script == first)
                && (pos.major() == Major::Noun || (pos == Pos::Symbol && scripts.len() == 1))
                && (first != Script::Kanji || scripts.len() <= 3),
            is_hiragana: first == Script::Hiragana,
            counts: record.counts,
            matches: [0; FOLDS],
        }
    }

    /// Counts where each entry matches, and numbers the classes that match most first, so that
    /// the connections in use share cache lines.
    pub fn count_matches(&mut self, analyser: &mut Analyser, gold: &[&Sentence]) {
        let mut uses = vec![0_u32; self.groups.len()];
        let (mut text, mut matches) = (Text::default(), Matches::default());
        for (index, sentence) in gold.iter().enumerate() {
            text.set(&sentence.text, Span::new(0, sentence.text.len()));
            analyser.lexicon.find_keys(&text, 0..text.len(), &mut matches);
            for start in 0..text.len() {
                let mut last = None;
                analyser.lexicon.words_at::<true>(
                    &analyser.grammar,
                    (&text, &matches),
                    start,
                    text.len(),
                    |word| {
                        uses[usize::from(word.class)] += 1;
                        if last.replace(word.entry) != Some(word.entry) {
                            self.facts[word.entry as usize].matches[fold_of(index, gold.len())] += 1;
                        }
                    },
                );
            }
        }
        let mut order: Vec<usize> = (0..uses.len()).collect();
        order[FIRST_WORD_CLASS..].sort_by_key(|&class| std::cmp::Reverse(uses[class]));
        self.groups = order.iter().map(|&class| self.groups[class]).collect();
        self.parts_of_speech = order.iter().map(|&class| self.parts_of_speech[class]).collect();
        for form in &mut analyser.grammar.forms {
            form.class = order.iter().position(|&class| class == usize::from(form.class)).unwrap_or(0) as u16;
        }
    }
}

/// -ln of a probability, in eighths.
fn rarity(probability: f64) -> u8 {
    (-8.0 * probability.ln()).round() as u8
}

struct Builder<'a> {
    vocabulary: &'a Vocabulary,
    /// The classes that belong to one word, and those words.
    own_classes: HashSet<(u32, Pos, Cform)>,
    owners: HashSet<(u32, Pos)>,
    seen: BTreeSet<(Pos, Cform)>,
    classes: Vec<Class>,
    class_ids: HashMap<Class, u16>,
    endings: Vec<String>,
    forms: Vec<Form>,
    slots: Vec<u16>,
    inflections: HashMap<(Tag, bool, Option<u32>), u16>,
}

impl<'a> Builder<'a> {
    fn new(vocabulary: &'a Vocabulary) -> Self {
        let threshold = |pos: Pos| match pos {
            Pos::FormalNoun | Pos::AdverbialNoun => OWN_CLASS_FUNCTION_WORD,
            _ if pos.is_content() => OWN_CLASS_CONTENT_WORD,
            _ if pos.major() == Major::Particle => OWN_CLASS_FUNCTION_WORD,
            _ => 2 * OWN_CLASS_FUNCTION_WORD,
        };
        let ranked =
            vocabulary.lemma_counts.iter().map(|(&key, &count)| (count * 100 / threshold(key.1), key));
        let ranked: BTreeSet<_> = ranked.filter(|&(rank, _)| rank >= 100).collect();
        let own_classes: HashSet<_> =
            ranked.iter().rev().take(MAX_OWN_CLASSES).map(|&(_, key)| key).collect();

        let endings = vocabulary.endings.values().flatten().map(|(ending, _)| ending);
        let endings: BTreeSet<String> =
            endings.chain(vocabulary.lemma_endings.values()).cloned().chain([String::new()]).collect();
        let mut classes = vec![Class::default()];
        classes.extend(Guess::ALL.map(|guess| Class { pos: guess.parts_of_speech()[0], ..Class::default() }));
        debug_assert_eq!(classes.len(), FIRST_WORD_CLASS);
        Self {
            vocabulary,
            owners: own_classes.iter().map(|&(lemma, pos, _)| (lemma, pos)).collect(),
            own_classes,
            seen: vocabulary.tag_counts.keys().map(|tag| (tag.pos, tag.cform)).collect(),
            classes,
            class_ids: HashMap::new(),
            endings: endings.into_iter().collect(),
            forms: vec![Form::default()],
            slots: Vec::new(),
            inflections: HashMap::new(),
        }
    }

    fn draft(&mut self, identity: &Identity, record: &Record, probability: f64) -> Draft {
        let (sense, key) = (record.sense(false), &identity.key);
        let lemma =
            Some(typed_word_id(&sense.lemma)).filter(|&id| self.owners.contains(&(id, identity.tag.pos)));
        let keys = |word| normalise::keys(word).collect::<String>();
        let is_spoken = |word: &str| word.chars().all(|c| matches!(c, 'ぁ'..='ゖ' | 'ー'));
        let [reading, compound_reading] = [sense, record.sense(true)].map(|sense| {
            let reading: String = normalise::keys(&sense.reading).map(to_hiragana).collect();
            let reads_as_written = !is_spoken(&reading) || reading.chars().eq(key.chars().map(to_hiragana));
            if reads_as_written { String::new() } else { reading }
        });
        let is_own_lemma =
            identity.is_stem || keys(&sense.lemma) == *key || sense.lemma.contains(char::is_control);
        Draft {
            key: key.clone(),
            cost: 0,
            inflection: self.inflection(identity, lemma),
            compound_reading: if compound_reading == reading { String::new() } else { compound_reading },
            reading,
            lemma: if is_own_lemma { String::new() } else { sense.lemma.clone() },
            semantics: record.semantics(),
            rarity: rarity(probability),
        }
    }

    fn inflection(&mut self, identity: &Identity, lemma: Option<u32>) -> u16 {
        let Identity { tag, is_stem, .. } = *identity;
        if let Some(&inflection) = self.inflections.get(&(tag, is_stem, lemma)) {
            return inflection;
        }
        let inflection = if is_stem {
            self.paradigm(tag.pos, tag.ctype, lemma) | PARADIGM
        } else {
            let class = self.class(tag, lemma);
            self.forms.push(Form { class, tag, ..Form::default() });
            self.forms.len() as u16 - 1
        };
        self.inflections.insert((tag, is_stem, lemma), inflection);
        inflection
    }

    fn paradigm(&mut self, pos: Pos, ctype: Ctype, lemma: Option<u32>) -> u16 {
        let vocabulary = self.vocabulary;
        let count = |cform| vocabulary.tag_counts.get(&Tag { pos, ctype, cform }).copied().unwrap_or(0);
        let mut by_ending = BTreeMap::<&str, Vec<Cform>>::new();
        for (ending, cform) in &vocabulary.endings[&ctype] {
            by_ending.entry(ending).or_default().push(*cform);
        }
        let total: u32 = by_ending.values().flatten().map(|&cform| count(cform)).sum();
        let number = |ending: &str| self.endings.partition_point(|other| other.as_str() < ending) as u16;
        let lemma_ending = number(&vocabulary.lemma_endings[&ctype]);
        let by_ending: Vec<_> =
            by_ending.into_iter().map(|(ending, cforms)| (number(ending), cforms)).collect();

        let first_slot = self.slots.len();
        self.slots.resize(first_slot + self.endings.len(), 0);
        for (ending, mut cforms) in by_ending {
            // Forms that treebanks all but never choose would only crowd the lattice: a bare stem
            // of most verbs, and the rarer of two forms that are spelled alike.
            cforms.sort_by_key(|&cform| std::cmp::Reverse(count(cform)));
            let most = count(cforms[0]);
            cforms.truncate(cforms.iter().take_while(|&&cform| count(cform) * 100 > most).count().max(1));
            if ending == 0 && ctype.name().starts_with("子音動詞") {
                continue;
            }
            self.slots[first_slot + usize::from(ending)] = self.forms.len() as u16;
            for (index, &cform) in cforms.iter().enumerate() {
                let (tag, has_twin) = (Tag { pos, ctype, cform }, index + 1 < cforms.len());
                let rarity = rarity((f64::from(count(cform)) + 0.5) / (f64::from(total) + 10.0));
                let class = self.class(tag, lemma);
                self.forms.push(Form { class, cost: 0, ending, lemma_ending, tag, rarity, has_twin });
            }
        }
        (first_slot / self.endings.len()) as u16
    }

    /// Forms that no treebank has share one class for their part of speech.
    fn class(&mut self, Tag { pos, cform, .. }: Tag, lemma: Option<u32>) -> u16 {
        let lemma = lemma.filter(|&lemma| self.own_classes.contains(&(lemma, pos, cform)));
        let class = Class {
            pos,
            cform: if self.seen.contains(&(pos, cform)) { cform } else { Cform::default() },
            lemma,
        };
        *self.class_ids.entry(class).or_insert_with(|| {
            self.classes.push(class);
            self.classes.len() as u16 - 1
        })
    }
}
