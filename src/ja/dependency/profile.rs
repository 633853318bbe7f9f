//! What the model can observe of one bunsetsu.
//!
//! Every value is a 32-bit id. Saved models hold hashes of these ids, so a change to what an attribute
//! means needs a new attribute.

use crate::ja::normalise;
use crate::ja::sentence::{Sentence, Token, head_word, typed_word_id, word_id};
use crate::ja::tag::{Major, Pos};

/// Declares an enum whose variants have the names that `kb/ja` uses.
macro_rules! named {
    ($(#[$doc:meta])* $name:ident { $($(#[$variant_doc:meta])* $variant:ident $text:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum $name { $($(#[$variant_doc])* $variant,)* }

        impl $name {
            pub const NAMES: &[&str] = &[$($text,)*];

            pub fn named(name: &str) -> Option<Self> {
                Self::NAMES.iter().position(|&other| other == name).map(|index| [$(Self::$variant,)*][index])
            }
        }
    };
}
pub(super) use named;

named! {
    /// A property with one value. The *head word* is the last content word, the *tail* is that or a
    /// nominal suffix after it, and the *form* is how the last word ends (the paper's 語形).
    Attribute {
        Lemma "lemma", Pos "pos", Subpos "subpos", Ctype "ctype", Cform "cform", Domain "domain",
        Tail "tail", TailPos "tail_pos", Category "category", Flags "flags", LastChar "last_char",
        Script "script", First "first", FirstPos "first_pos", Length "length", Shape "shape",
        Form "form", FormMajor "form_major", FormMinor "form_minor", LastCform "last_cform",
        Particle "particle", ParticlePos "particle_pos", Particle2 "particle2", Particle2Pos "particle2_pos",
        Function "function", Voice "voice", Kind "kind", Punctuation "punctuation", Open "open",
        Close "close", Ending "ending", Role "role", Place "place", LastWord "last_word",
    }
}

named! {
    /// A property with a set of values.
    Bag {
        ContentWords "content_words", FunctionWords "function_words", Tags "tags", Kanji "kanji",
        Meanings "meanings",
    }
}

named! {
    /// What can depend on a bunsetsu.
    Kind {
        Verb "verb", Adjective "adjective", Copula "copula", Derived "derived", Noun "noun",
        Adverb "adverb", Adnominal "adnominal", Conjunction "conjunction", Other "other",
    }
}

named! {
    /// The mark that ends a bunsetsu. Any other symbol has its word's id.
    Punctuation { None "none", Comma "comma", FullStop "full_stop", }
}

/// Combines two ids. The order matters.
pub(super) const fn mix(id: u32, other: u32) -> u32 {
    let product = (id.rotate_left(13) ^ other).wrapping_mul(0x9e37_79b1);
    product ^ product >> 15
}

impl Attribute {
    /// The value that a G-tree rule calls `name`.
    pub fn value_named(self, name: &str) -> Result<u32, String> {
        use crate::ja::conjugation::Cform;
        let value = match self {
            Self::Lemma | Self::Tail | Self::First | Self::LastWord | Self::Particle | Self::Particle2 => {
                Some(typed_word_id(name))
            }
            Self::Pos => Pos::first_named(name).map(|pos| pos.major() as u32),
            Self::Cform | Self::LastCform => Cform::named(name).map(|form| form.id().into()),
            Self::Kind => Kind::named(name).map(|kind| kind as u32),
            Self::Punctuation => Punctuation::named(name).map(|mark| mark as u32),
            _ => return Err(format!("a rule cannot test `{}`", Self::NAMES[self as usize])),
        };
        value.ok_or_else(|| format!("`{name}` is no value of `{}`", Self::NAMES[self as usize]))
    }
}

const BAG_SIZE: usize = 7;

/// The first few distinct values of a [`Bag`].
#[derive(Clone, Copy, Debug, Default)]
struct Values {
    len: u32,
    items: [u32; BAG_SIZE],
}

impl FromIterator<u32> for Values {
    fn from_iter<I: IntoIterator<Item = u32>>(values: I) -> Values {
        let mut set = Values::default();
        for value in values {
            let len = set.len as usize;
            if len < set.items.len() && !set.items[..len].contains(&value) {
                set.items[len] = value;
                set.len += 1;
            }
        }
        set
    }
}

/// The attributes of a bunsetsu.
#[derive(Clone, Debug)]
pub(super) struct Profile {
    values: [u32; Attribute::NAMES.len()],
    bags: [Values; Bag::NAMES.len()],
    pub kind: Kind,
    /// How many brackets it opens and closes.
    pub opens: i32,
    pub closes: i32,
    /// A Bloom filter of the kanji in its content words.
    pub kanji: u64,
}

impl Profile {
    pub fn new(sentence: &Sentence, chunk: usize) -> Profile {
        let tokens = sentence.chunk_tokens(chunk);
        let is_word = |token: &Token| token.tag.pos.major() != Major::Special;
        let head = head_word(tokens);
        let is_suffix = |token: &Token| {
            use Pos::{Counter, NominalPredicateSuffix, NominalSuffix, SpecialSuffix};
            matches!(token.tag.pos, NominalPredicateSuffix | NominalSuffix | Counter | SpecialSuffix)
        };
        let tail = head + tokens[head..].iter().rposition(is_suffix).unwrap_or(0);
        let first = tokens[..head].iter().position(is_word).unwrap_or(head);
        let last = tail + tokens[tail..].iter().rposition(is_word).unwrap_or(0);

        let mut profile = Profile {
            values: [0; Attribute::NAMES.len()],
            bags: Default::default(),
            kind: kind(&tokens[head..]),
            opens: 0,
            closes: 0,
            kanji: 0,
        };
        profile.set(Attribute::Kind, profile.kind as u32);
        profile.read_content(sentence, &tokens[first..=tail], &tokens[head]);
        profile.read_marks(tokens);
        profile.read_ending(&tokens[head..=last], &tokens[tail + 1..=last]);
        profile
    }

    pub fn get(&self, attribute: Attribute) -> u32 {
        self.values[attribute as usize]
    }

    /// The places of a bag, and how many of them are filled.
    pub fn bag(&self, bag: Bag) -> ([u32; BAG_SIZE], usize) {
        let values = &self.bags[bag as usize];
        (values.items, values.len as usize)
    }

    pub fn is_predicate(&self) -> bool {
        matches!(self.kind, Kind::Verb | Kind::Adjective | Kind::Copula | Kind::Derived)
    }

    pub fn has_comma(&self) -> bool {
        self.get(Attribute::Punctuation) == Punctuation::Comma as u32
    }

    fn set(&mut self, attribute: Attribute, value: u32) {
        self.values[attribute as usize] = value;
    }

    fn read_content(&mut self, sentence: &Sentence, words: &[Token], head: &Token) {
        let (first, before, tail) = (&words[0], &words[..words.len() - 1], &words[words.len() - 1]);
        self.set(Attribute::Lemma, head.lemma_id);
        self.set(Attribute::Pos, head.tag.pos.major() as u32);
        self.set(Attribute::Subpos, pos_id(head));
        self.set(Attribute::Ctype, head.tag.ctype.id().into());
        self.set(Attribute::Cform, head.tag.cform.id().into());
        self.set(Attribute::Domain, lowest_bit(head.semantics.domains()));
        self.set(Attribute::Tail, tail.lemma_id);
        self.set(Attribute::TailPos, pos_id(tail));
        let category = lowest_bit(tail.semantics.categories());
        self.set(Attribute::Category, if category == 0 { pos_id(tail) } else { category << 8 });
        self.set(Attribute::Flags, tail.semantics.flags());
        self.set(Attribute::First, first.lemma_id);
        self.set(Attribute::FirstPos, pos_id(first));
        self.set(Attribute::Length, words.len().min(5) as u32);
        self.set(Attribute::Shape, words.iter().map(pos_id).fold(0, mix));

        let lemma = sentence.lemma(tail);
        let last_char = match lemma.chars().next_back() {
            Some(plain @ ('ぁ'..='ゖ' | 'ァ'..='ー' | '一'..='鿿')) => plain,
            _ => normalise::keys(lemma).last().unwrap_or(' '),
        };
        self.set(Attribute::LastChar, last_char.into());
        self.set(Attribute::Script, script(last_char));
        let kanji =
            |token| sentence.lemma(token).chars().filter(|c| ('一'..='鿿').contains(c)).map(u32::from);
        self.kanji = words.iter().flat_map(kanji).fold(0, |filter, c| filter | 1 << (mix(1, c) % 64));
        self.bags[Bag::Kanji as usize] = kanji(tail).collect();
        self.bags[Bag::ContentWords as usize] = before.iter().rev().map(|word| word.lemma_id).collect();
        let rest = |&bits: &u64| Some(bits & bits.wrapping_sub(1));
        let bits = std::iter::successors(Some(head.semantics.0 | tail.semantics.0), rest);
        self.bags[Bag::Meanings as usize] =
            bits.take_while(|&bits| bits != 0).map(u64::trailing_zeros).collect();
    }

    fn read_marks(&mut self, tokens: &[Token]) {
        let visible = || tokens.iter().filter(|token| token.tag.pos != Pos::Space);
        self.bags[Bag::Tags as usize] = visible().rev().map(pos_id).collect();
        for token in tokens {
            if token.tag.pos == Pos::OpenBracket {
                self.opens += 1;
                self.set(Attribute::Open, token.surface_id);
            } else if token.tag.pos == Pos::CloseBracket {
                self.closes += 1;
                self.set(Attribute::Close, token.surface_id);
            }
        }
        let mark = visible().next_back().map_or(Punctuation::None as u32, |token| match token.tag.pos {
            Pos::Comma => Punctuation::Comma as u32,
            Pos::FullStop => Punctuation::FullStop as u32,
            Pos::Symbol | Pos::OpenBracket => token.surface_id,
            _ => Punctuation::None as u32,
        });
        self.set(Attribute::Punctuation, mark);
    }

    /// `words` run from the head word to the last word, and `function_words` are those after the tail.
    fn read_ending(&mut self, words: &[Token], function_words: &[Token]) {
        let last = &words[words.len() - 1];
        let (major, cform) = (last.tag.pos.major(), u32::from(last.tag.cform.id()));
        let (form_major, form_minor) = match cform {
            0 => (major as u32, pos_id(last)),
            _ => (u32::from(last.tag.ctype.id()) << 8, cform << 8),
        };
        let is_grammatical = matches!(last.tag.pos, Pos::AdverbialNoun | Pos::FormalNoun)
            || matches!(major, Major::Particle | Major::Adverb | Major::Conjunction)
            || matches!(major, Major::Demonstrative | Major::Adnominal);
        let form = if is_grammatical { mix(last.surface_id, form_minor) } else { form_minor };
        self.set(Attribute::Form, form);
        self.set(Attribute::FormMajor, form_major);
        self.set(Attribute::FormMinor, form_minor);
        self.set(Attribute::LastCform, cform);
        self.set(Attribute::LastWord, last.lemma_id);
        self.set(Attribute::Ending, mix(form, self.get(Attribute::Punctuation)));
        self.set(Attribute::Role, mix(self.get(Attribute::Ending), self.kind as u32));
        self.set(Attribute::Voice, words.iter().fold(0, |bits, word| bits | voice(word.lemma_id)));

        let function_words = || function_words.iter().filter(|word| word.tag.pos.major() != Major::Special);
        self.set(Attribute::Function, function_words().map(|word| word.lemma_id).fold(form, mix));
        let ids = function_words().rev().map(|word| mix(word.surface_id, pos_id(word)));
        self.bags[Bag::FunctionWords as usize] = ids.collect();
        let particles = words.iter().rev().filter(|word| word.tag.pos.major() == Major::Particle);
        let slots =
            [(Attribute::Particle, Attribute::ParticlePos), (Attribute::Particle2, Attribute::Particle2Pos)];
        for (particle, (word, pos)) in particles.zip(slots) {
            self.set(word, particle.surface_id);
            self.set(pos, pos_id(particle));
        }
    }
}

/// Marks the first and last bunsetsu of a sentence as such.
pub(super) fn mark_places(profiles: &mut [Profile]) {
    let count = profiles.len();
    for (index, profile) in profiles.iter_mut().enumerate() {
        profile.set(Attribute::Place, u32::from(index == 0) + 2 * u32::from(index + 1 == count));
    }
}

/// The kind of a bunsetsu, given its tokens from the head word on.
fn kind(tokens: &[Token]) -> Kind {
    let has = |pos| tokens.iter().any(|token| token.tag.pos == pos);
    match tokens[0].tag.pos {
        _ if has(Pos::Verb) => Kind::Verb,
        _ if has(Pos::Copula) => Kind::Copula,
        Pos::Adjective => Kind::Adjective,
        _ if tokens.iter().any(|token| token.tag.cform.id() != 0) => Kind::Derived,
        Pos::Adverb | Pos::AdverbialDemonstrative => Kind::Adverb,
        Pos::Adnominal | Pos::AdnominalDemonstrative => Kind::Adnominal,
        Pos::Conjunction => Kind::Conjunction,
        pos => match pos.major() {
            Major::Noun | Major::Demonstrative | Major::Undefined | Major::Suffix => Kind::Noun,
            _ => Kind::Other,
        },
    }
}

/// A bit for each class of auxiliary that moves a predicate's arguments to other cases.
fn voice(lemma: u32) -> u32 {
    const CLASSES: [(u32, u32); 12] = [
        (word_id("れる"), 1),
        (word_id("られる"), 1),
        (word_id("せる"), 2),
        (word_id("させる"), 2),
        (word_id("できる"), 4),
        (word_id("出来る"), 4),
        (word_id("たい"), 8),
        (word_id("もらう"), 16),
        (word_id("いただく"), 16),
        (word_id("頂く"), 16),
        (word_id("ある"), 32),
        (word_id("なる"), 64),
    ];
    CLASSES.iter().fold(0, |bits, &(word, class)| if word == lemma { class } else { bits })
}

fn pos_id(token: &Token) -> u32 {
    token.tag.pos as u32 + 1
}

/// The position of the lowest set bit, from 1; 0 if there is none.
fn lowest_bit(bits: u32) -> u32 {
    if bits == 0 { 0 } else { bits.trailing_zeros() + 1 }
}

fn script(c: char) -> u32 {
    match c {
        'ぁ'..='ゖ' => 1,
        'ァ'..='ー' => 2,
        '一'..='鿿' => 3,
        '0'..='9' | '０'..='９' => 4,
        'A'..='Z' | 'a'..='z' | 'Ａ'..='Ｚ' | 'ａ'..='ｚ' => 5,
        _ => 6,
    }
}
