//! The JUMAN tag set: parts of speech, conjugation types and conjugated forms, with the numbers
//! that the KNP format gives them.

use super::conjugation::{Cform, Ctype};

macro_rules! parts_of_speech {
    ($($variant:ident $pos:literal $number:literal $subpos:literal $subnumber:literal,)*) => {
        /// A part of speech together with its subdivision.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
        #[repr(u8)]
        pub(crate) enum Pos { #[default] $($variant,)* }

        impl Pos {
            pub const ALL: &[Pos] = &[$(Pos::$variant,)*];
            const ROWS: &[(&str, u8, &str, u8)] = &[$(($pos, $number, $subpos, $subnumber),)*];

            /// The four names of the tag of a word that does not conjugate, each with a comma after it.
            pub fn plain_csv(self) -> &'static str {
                const ALL: &[&str] = &[$(concat!($pos, ",", $subpos, ",*,*,"),)*];
                ALL[self as usize]
            }
        }
    };
}

parts_of_speech! {
    Undefined "未定義語" 15 "その他" 1,
    FullStop "特殊" 1 "句点" 1,
    Comma "特殊" 1 "読点" 2,
    OpenBracket "特殊" 1 "括弧始" 3,
    CloseBracket "特殊" 1 "括弧終" 4,
    Symbol "特殊" 1 "記号" 5,
    Space "特殊" 1 "空白" 6,
    Verb "動詞" 2 "*" 0,
    Adjective "形容詞" 3 "*" 0,
    Copula "判定詞" 4 "*" 0,
    Auxiliary "助動詞" 5 "*" 0,
    CommonNoun "名詞" 6 "普通名詞" 1,
    VerbalNoun "名詞" 6 "サ変名詞" 2,
    ProperNoun "名詞" 6 "固有名詞" 3,
    PlaceName "名詞" 6 "地名" 4,
    PersonName "名詞" 6 "人名" 5,
    OrganisationName "名詞" 6 "組織名" 6,
    Numeral "名詞" 6 "数詞" 7,
    FormalNoun "名詞" 6 "形式名詞" 8,
    AdverbialNoun "名詞" 6 "副詞的名詞" 9,
    TemporalNoun "名詞" 6 "時相名詞" 10,
    NominalDemonstrative "指示詞" 7 "名詞形態指示詞" 1,
    AdnominalDemonstrative "指示詞" 7 "連体詞形態指示詞" 2,
    AdverbialDemonstrative "指示詞" 7 "副詞形態指示詞" 3,
    Adverb "副詞" 8 "*" 0,
    CaseParticle "助詞" 9 "格助詞" 1,
    AdverbialParticle "助詞" 9 "副助詞" 2,
    ConjunctiveParticle "助詞" 9 "接続助詞" 3,
    FinalParticle "助詞" 9 "終助詞" 4,
    Conjunction "接続詞" 10 "*" 0,
    Adnominal "連体詞" 11 "*" 0,
    Interjection "感動詞" 12 "*" 0,
    NounPrefix "接頭辞" 13 "名詞接頭辞" 1,
    VerbPrefix "接頭辞" 13 "動詞接頭辞" 2,
    IAdjectivePrefix "接頭辞" 13 "イ形容詞接頭辞" 3,
    NaAdjectivePrefix "接頭辞" 13 "ナ形容詞接頭辞" 4,
    NominalPredicateSuffix "接尾辞" 14 "名詞性述語接尾辞" 1,
    NominalSuffix "接尾辞" 14 "名詞性名詞接尾辞" 2,
    Counter "接尾辞" 14 "名詞性名詞助数辞" 3,
    SpecialSuffix "接尾辞" 14 "名詞性特殊接尾辞" 4,
    AdjectivalPredicateSuffix "接尾辞" 14 "形容詞性述語接尾辞" 5,
    AdjectivalSuffix "接尾辞" 14 "形容詞性名詞接尾辞" 6,
    VerbalSuffix "接尾辞" 14 "動詞性接尾辞" 7,
}

/// A part of speech without its subdivision. The values are JUMAN's numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(u8)]
pub(crate) enum Major {
    Special = 1,
    Verb,
    Adjective,
    Copula,
    Auxiliary,
    Noun,
    Demonstrative,
    Adverb,
    Particle,
    Conjunction,
    Adnominal,
    Interjection,
    Prefix,
    Suffix,
    Undefined,
}

impl Pos {
    pub fn named(pos: &str, subpos: &str) -> Option<Self> {
        Self::ROWS.iter().position(|row| row.2 == subpos && row.0 == pos).map(|index| Self::ALL[index])
    }

    /// The first subdivision of a part of speech, such as the common noun for 名詞.
    pub fn first_named(pos: &str) -> Option<Self> {
        Self::ROWS.iter().position(|row| row.0 == pos).map(|index| Self::ALL[index])
    }

    pub fn name(self) -> &'static str {
        Self::ROWS[self as usize].0
    }

    pub fn subname(self) -> &'static str {
        Self::ROWS[self as usize].2
    }

    pub fn subnumber(self) -> u8 {
        Self::ROWS[self as usize].3
    }

    pub fn major(self) -> Major {
        const MAJORS: [Major; 15] = [
            Major::Special,
            Major::Verb,
            Major::Adjective,
            Major::Copula,
            Major::Auxiliary,
            Major::Noun,
            Major::Demonstrative,
            Major::Adverb,
            Major::Particle,
            Major::Conjunction,
            Major::Adnominal,
            Major::Interjection,
            Major::Prefix,
            Major::Suffix,
            Major::Undefined,
        ];
        MAJORS[usize::from(Self::ROWS[self as usize].1) - 1]
    }

    /// Whether such a word can stand alone (自立語), and so head a bunsetsu.
    pub fn is_content(self) -> bool {
        !matches!(
            self.major(),
            Major::Special
                | Major::Copula
                | Major::Auxiliary
                | Major::Particle
                | Major::Prefix
                | Major::Suffix
        )
    }
}

/// All that JUMAN's grammar says of a morpheme.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Tag {
    pub pos: Pos,
    pub ctype: Ctype,
    pub cform: Cform,
}

impl Tag {
    /// The tag of a word that does not conjugate.
    pub fn plain(pos: Pos) -> Self {
        Self { pos, ..Self::default() }
    }

    /// The nearest tag to `[pos, subpos, ctype, cform]`; compare [`names`](Self::names) to see if it is exact.
    pub fn nearest([pos, subpos, ctype, cform]: [&str; 4]) -> Self {
        Self {
            pos: Pos::named(pos, subpos).or_else(|| Pos::first_named(pos)).unwrap_or_default(),
            ctype: Ctype::named(ctype).unwrap_or_default(),
            cform: Cform::named(cform).unwrap_or_default(),
        }
    }

    /// `[pos, subpos, ctype, cform]`, with `*` for what does not apply.
    pub fn names(self) -> [&'static str; 4] {
        [self.pos.name(), self.pos.subname(), self.ctype.name(), self.cform.name()]
    }
}
