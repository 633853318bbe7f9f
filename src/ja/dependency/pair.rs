//! What the model can observe of a dependent and a candidate head together.

use std::ops::Range;

use super::profile::{Attribute, Kind, Profile, named};
use crate::ja::sentence::word_id;

named! {
    /// A property of two bunsetsu and of those between them.
    Relation {
        Distance "distance", DistanceClass "distance_class", Comma "comma", Commas "commas", Wa "wa",
        Brackets "brackets", Nesting "nesting", Predicates "predicates", Clauses "clauses", Nouns "nouns",
        HasSameForm "has_same_form", SameForms "same_forms", HasSameHead "has_same_head",
        SameKinds "same_kinds", HasSameTailPos "has_same_tail_pos", Similarity "similarity",
        SimilarityClass "similarity_class", SimilarityRank "similarity_rank",
        SimilarityBefore "similarity_before", Aligned "aligned", SharedKanji "shared_kanji",
    }
}

/// A dependent and a candidate head.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pair {
    pub dependent: usize,
    pub head: usize,
    values: [u8; Relation::NAMES.len()],
}

impl Pair {
    /// A bunsetsu paired with itself, with nothing between.
    pub fn alone(index: usize) -> Pair {
        Pair { dependent: index, head: index, values: [0; Relation::NAMES.len()] }
    }

    pub fn get(&self, relation: Relation) -> u32 {
        self.values[relation as usize].into()
    }

    fn set(&mut self, relation: Relation, value: impl Into<u8>) {
        self.values[relation as usize] = value.into();
    }

    fn count(&mut self, relation: Relation, seen: bool, most: u8) {
        self.set(relation, most.min(self.values[relation as usize] + u8::from(seen)));
    }

    /// Counts a bunsetsu as lying between the two.
    fn pass_over(&mut self, dependent: &Profile, other: &Profile) {
        let same = |attribute| dependent.get(attribute) == other.get(attribute);
        self.count(Relation::Comma, other.has_comma(), 1);
        self.count(Relation::Commas, other.has_comma(), 2);
        self.count(Relation::Wa, other.get(Attribute::Particle) == const { word_id("は") }, 1);
        self.count(Relation::Predicates, other.is_predicate(), 3);
        self.count(Relation::Clauses, other.is_predicate() && other.has_comma(), 2);
        self.count(Relation::Nouns, matches!(other.kind, Kind::Noun | Kind::Copula), 3);
        self.count(Relation::HasSameForm, same(Attribute::Form), 1);
        self.count(Relation::SameForms, same(Attribute::Form), 2);
        self.count(Relation::HasSameTailPos, same(Attribute::TailPos), 1);
        self.values[Relation::Brackets as usize] |=
            u8::from(other.opens > 0) | u8::from(other.closes > 0) << 1;
    }
}

/// The candidate pairs of a sentence, in order of dependent and then head.
#[derive(Debug, Default)]
pub(super) struct Pairs {
    pub all: Vec<Pair>,
    starts: Vec<usize>,
    /// The similarity of the current dependent, and of the one before it, to each later bunsetsu.
    similarities: [Vec<u8>; 2],
}

impl Pairs {
    /// The number of bunsetsu that have a head.
    pub fn dependents(&self) -> usize {
        self.starts.len() - 1
    }

    /// The indices of a dependent's pairs.
    pub fn of(&self, dependent: usize) -> Range<usize> {
        self.starts[dependent]..self.starts[dependent + 1]
    }

    /// Describes the pairs that `allows` lets through.
    pub fn fill(&mut self, profiles: &[Profile], allows: impl Fn(usize, usize) -> bool) {
        self.all.clear();
        self.starts.clear();
        self.starts.push(0);
        self.similarities.iter_mut().for_each(|row| row.resize(profiles.len(), 0));
        for dependent in 0..profiles.len().saturating_sub(1) {
            self.similarities.swap(0, 1);
            for (value, other) in self.similarities[0].iter_mut().zip(profiles).skip(dependent + 1) {
                *value = similarity(&profiles[dependent], other);
            }
            self.push_pairs_of(dependent, profiles, &allows);
            self.starts.push(self.all.len());
        }
    }

    fn push_pairs_of(
        &mut self,
        dependent: usize,
        profiles: &[Profile],
        allows: impl Fn(usize, usize) -> bool,
    ) {
        let [similarities, before] = &self.similarities;
        let mut pair = Pair::alone(dependent);
        // Of the bunsetsu passed over: the brackets left open, whether one was closed that they had not
        // opened, how many there were of each kind, their parts of speech, and the greatest similarity.
        let (mut depth, mut escaped, mut kinds, mut tags, mut rival) =
            (0, false, [0; Kind::NAMES.len()], 0_u64, None);
        for (head, profile) in profiles.iter().enumerate().skip(dependent + 1) {
            let tag = 1 << (profile.get(Attribute::Subpos) % 64);
            let similarity = similarities[head];
            depth += profile.opens - profile.closes;
            if allows(dependent, head) {
                let distance = head - dependent;
                pair.head = head;
                pair.set(Relation::Distance, [0, 1, 2, 3, 4, 5, 5, 6, 6, 6, 6, 7][distance.min(11)]);
                pair.set(Relation::DistanceClass, u8::from(distance > 1) + u8::from(distance > 5));
                pair.set(Relation::Nesting, u8::from(escaped) + 2 * u8::from(depth > 0));
                pair.set(Relation::SameKinds, kinds[profile.kind as usize]);
                pair.set(Relation::HasSameHead, tags & tag != 0);
                pair.set(Relation::Similarity, similarity.min(12));
                pair.set(Relation::SimilarityClass, (similarity / 3).min(3));
                let beaten_later = similarities[head + 1..].iter().any(|&other| other > similarity);
                pair.set(
                    Relation::SimilarityRank,
                    u8::from(rival >= Some(similarity)) + 2 * u8::from(beaten_later),
                );
                let aligned = aligned(profiles, dependent, head);
                pair.set(Relation::Aligned, aligned);
                let both_follow = dependent > 0 && distance > 1;
                let likeness = 1 + aligned.min(1) + 2 * (before[head - 1] / 3).min(3);
                pair.set(Relation::SimilarityBefore, if both_follow { likeness } else { 0 });
                let shared = profile.kanji & profiles[dependent].kanji;
                pair.set(
                    Relation::SharedKanji,
                    u8::from(shared != 0) + u8::from(shared & shared.wrapping_sub(1) != 0),
                );
                self.all.push(pair);
            }
            pair.pass_over(&profiles[dependent], profile);
            escaped |= depth < 0;
            depth = depth.max(0);
            kinds[profile.kind as usize] = (kinds[profile.kind as usize] + 1).min(2);
            tags |= tag;
            rival = rival.max(Some(similarity));
        }
    }
}

/// How alike two bunsetsu are as conjuncts, from 0 to 15.
fn similarity(a: &Profile, b: &Profile) -> u8 {
    use Attribute::{
        Category, Domain, First, FirstPos, LastChar, Length, Script, Shape, Subpos, Tail, TailPos,
    };
    let same = |attribute| u8::from(a.get(attribute) == b.get(attribute));
    2 * [Tail, Category, LastChar].map(same).iter().sum::<u8>()
        + [TailPos, Subpos, First, FirstPos, Shape, Script, Length].map(same).iter().sum::<u8>()
        + u8::from(a.kanji & b.kanji != 0)
        + (same(Domain) & u8::from(a.get(Domain) != 0))
}

/// How many of the three bunsetsu before each end alike, as in AのBとCのD.
fn aligned(profiles: &[Profile], dependent: usize, head: usize) -> u8 {
    let before = profiles[..dependent].iter().rev().zip(profiles[dependent + 1..head].iter().rev());
    before.take(3).take_while(|(a, b)| a.get(Attribute::Form) == b.get(Attribute::Form)).count() as u8
}
