//! The labels of dependency arcs.

use std::fmt;

/// A surface case, named after its particle.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Case {
    /// ガ: the subject.
    Ga,
    /// ヲ: the object.
    Wo,
    /// ニ: the goal, recipient, place or time.
    Ni,
    /// ト: the partner or quotation.
    To,
    /// デ: the means or place.
    De,
    /// カラ: the source.
    Kara,
    /// ヨリ: the standard of comparison.
    Yori,
    /// ヘ: the direction.
    He,
    /// マデ: the limit.
    Made,
    /// ガ２: the outer subject, as 象 in 象は鼻が長い.
    Ga2,
}

impl Case {
    /// Every case, in the order of precedence that decides a treebank's labels.
    pub(crate) const ALL: [Self; 10] = [
        Self::Ga,
        Self::Wo,
        Self::Ni,
        Self::To,
        Self::De,
        Self::Kara,
        Self::Yori,
        Self::He,
        Self::Made,
        Self::Ga2,
    ];

    /// The name in a label, such as `ga`.
    pub fn name(self) -> &'static str {
        ["ga", "wo", "ni", "to", "de", "kara", "yori", "he", "made", "ga2"][self as usize]
    }

    /// The name in the KNP format, such as `ガ`.
    pub(crate) fn katakana(self) -> &'static str {
        ["ガ", "ヲ", "ニ", "ト", "デ", "カラ", "ヨリ", "ヘ", "マデ", "ガ２"][self as usize]
    }
}

/// What a bunsetsu is to its head. It displays as in Prolog: `case(ga)`, `mod`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Label {
    /// The dependent fills this case of the head.
    Case(Case),
    /// A relative clause: the head fills this case of the dependent.
    Gap(Case),
    /// Coordination.
    Coord,
    /// Apposition.
    Appos,
    /// Any other modifier.
    #[default]
    Mod,
    /// The last bunsetsu, which has no head.
    Root,
}

impl Label {
    /// The label's name and its argument, if it has one: `("case", Some(Case::Ga))`.
    pub(crate) fn parts(self) -> (&'static str, Option<Case>) {
        match self {
            Self::Case(case) => ("case", Some(case)),
            Self::Gap(case) => ("gap", Some(case)),
            Self::Coord => ("coord", None),
            Self::Appos => ("appos", None),
            Self::Mod => ("mod", None),
            Self::Root => ("root", None),
        }
    }
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.parts() {
            (name, Some(case)) => f.pad(&format!("{name}({})", case.name())),
            (name, None) => f.pad(name),
        }
    }
}
