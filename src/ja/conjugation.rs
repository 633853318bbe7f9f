//! JUMAN's conjugation types (活用型) and conjugated forms (活用形). The endings are in the lexicon.

/// A conjugation type, by its JUMAN number; 0 for a word that does not conjugate.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Ctype(u8);

/// A conjugated form, numbered alike for every type; 0 for a word that does not conjugate.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Cform(u8);

impl Ctype {
    pub fn named(name: &str) -> Option<Self> {
        TYPES.iter().position(|row| row.0 == name).map(|index| Self(index as u8))
    }

    pub fn from_id(id: u8) -> Option<Self> {
        (usize::from(id) < TYPES.len()).then_some(Self(id))
    }

    pub fn id(self) -> u8 {
        self.0
    }

    pub fn name(self) -> &'static str {
        TYPES[usize::from(self.0)].0
    }

    /// JUMAN's number for a form of this type, or 0 if the type has no such form.
    pub fn number_of(self, form: Cform) -> u8 {
        let mut forms = TYPES[usize::from(self.0)].1.iter().copied().flatten();
        forms.position(|&other| other == form).map_or(0, |index| index as u8 + 1)
    }
}

impl Cform {
    pub const fn named(name: &str) -> Option<Self> {
        let mut id = 0;
        while id < FORMS.len() {
            if same(FORMS[id].as_bytes(), name.as_bytes()) {
                return Some(Self(id as u8));
            }
            id += 1;
        }
        None
    }

    pub fn from_id(id: u8) -> Option<Self> {
        (usize::from(id) < FORMS.len()).then_some(Self(id))
    }

    pub fn id(self) -> u8 {
        self.0
    }

    pub fn name(self) -> &'static str {
        FORMS[usize::from(self.0)]
    }
}

const fn same(a: &[u8], b: &[u8]) -> bool {
    let mut at = 0;
    while a.len() == b.len() && at < a.len() && a[at] == b[at] {
        at += 1;
    }
    a.len() == b.len() && at == a.len()
}

macro_rules! forms {
    ($($name:literal),* $(,)?) => { &[$(Cform::named($name).unwrap()),*] };
}

/// Models store these positions, so new forms go at the end.
#[rustfmt::skip]
const FORMS: &[&str] = &[
    "*", "語幹", "基本形", "未然形", "意志形", "省略意志形", "命令形", "基本条件形", "基本連用形",
    "タ接連用形", "タ形", "タ系推量形", "タ系省略推量形", "タ系条件形", "タ系連用テ形",
    "タ系連用タリ形", "タ系連用チャ形", "音便条件形", "基本推量形", "基本省略推量形",
    "タ系連用チャ形２", "音便条件形２", "文語基本形", "文語未然形", "文語連用形", "文語連体形",
    "文語命令形", "エ基本形", "ダ列基本連体形", "ダ列特殊連体形", "ダ列基本推量形",
    "ダ列基本省略推量形", "ダ列基本条件形", "ダ列基本連用形", "ダ列特殊連用形", "ダ列タ形",
    "ダ列タ系推量形", "ダ列タ系省略推量形", "ダ列タ系条件形", "ダ列タ系連用テ形", "ダ列タ系連用タリ形",
    "ダ列タ系連用ジャ形", "ダ列文語連体形", "ダ列文語条件形", "デアル列基本形", "デアル列命令形",
    "デアル列基本推量形", "デアル列基本省略推量形", "デアル列基本条件形", "デアル列基本連用形",
    "デアル列タ形", "デアル列タ系推量形", "デアル列タ系省略推量形", "デアル列タ系条件形",
    "デアル列タ系連用テ形", "デアル列タ系連用タリ形", "デス列基本形", "デス列基本推量形",
    "デス列基本省略推量形", "デス列タ形", "デス列タ系推量形", "デス列タ系省略推量形",
    "デス列タ系条件形", "デス列タ系連用テ形", "デス列タ系連用タリ形", "ヤ列基本形", "ヤ列基本推量形",
    "ヤ列基本省略推量形", "ヤ列タ形", "ヤ列タ系推量形", "ヤ列タ系省略推量形", "ヤ列タ系条件形",
    "ヤ列タ系連用タリ形", "音便基本形", "音便推量形", "音便省略推量形", "文語条件形", "文語音便条件形",
    "デス列音便基本形", "デス列音便基本推量形", "デス列音便基本省略推量形",
];

/// Each type with its forms, both in JUMAN's order. The forms come in runs that types share.
const TYPES: &[(&str, &[&[Cform]])] = &[
    ("*", &[]),
    ("母音動詞", &[VERB, forms!["文語命令形"]]),
    ("子音動詞カ行", &[VERB]),
    ("子音動詞カ行促音便形", &[VERB]),
    ("子音動詞ガ行", &[VERB]),
    ("子音動詞サ行", &[VERB]),
    ("子音動詞タ行", &[VERB]),
    ("子音動詞ナ行", &[VERB]),
    ("子音動詞バ行", &[VERB]),
    ("子音動詞マ行", &[VERB]),
    ("子音動詞ラ行", &[VERB]),
    ("子音動詞ラ行イ形", &[VERB]),
    ("子音動詞ワ行", &[VERB]),
    ("子音動詞ワ行文語音便形", &[VERB]),
    ("カ変動詞", &[VERB]),
    ("カ変動詞来", &[VERB]),
    ("サ変動詞", &[VERB, LITERARY_VERB]),
    ("ザ変動詞", &[VERB, LITERARY_VERB]),
    ("イ形容詞アウオ段", &[I_ADJECTIVE]),
    ("イ形容詞イ段", &[I_ADJECTIVE]),
    ("イ形容詞イ段特殊", &[I_ADJECTIVE]),
    ("ナ形容詞", &[NA, DA, NI, DATTA, NARU, DEARU_DESU, YA]),
    ("ナノ形容詞", &[NA, NO, DA, NI, DATTA, NARU, DEARU_DESU, YA]),
    ("ナ形容詞特殊", &[NA, NO, DA, NI, KU, DATTA, NARU, DEARU_DESU, YA]),
    ("タル形容詞", &[forms!["語幹", "基本形", "基本連用形"]]),
    ("判定詞", &[NA, NO, DA, DATTA, DEARU_DESU]),
    ("無活用型", &[forms!["語幹", "基本形"]]),
    ("助動詞ぬ型", &[NU]),
    ("助動詞だろう型", &[DAROU]),
    ("助動詞そうだ型", &[SOUDA]),
    ("助動詞く型", &[forms!["語幹", "基本形", "基本連用形", "文語連体形"]]),
    ("動詞性接尾辞ます型", &[MASU]),
    ("動詞性接尾辞うる型", &[forms!["語幹", "基本形", "基本条件形"]]),
];

#[rustfmt::skip]
const VERB: &[Cform] = forms![
    "語幹", "基本形", "未然形", "意志形", "省略意志形", "命令形", "基本条件形", "基本連用形",
    "タ接連用形", "タ形", "タ系推量形", "タ系省略推量形", "タ系条件形", "タ系連用テ形",
    "タ系連用タリ形", "タ系連用チャ形", "音便条件形",
];
#[rustfmt::skip]
const I_ADJECTIVE: &[Cform] = forms![
    "語幹", "基本形", "命令形", "基本推量形", "基本省略推量形", "基本条件形", "基本連用形", "タ形",
    "タ系推量形", "タ系省略推量形", "タ系条件形", "タ系連用テ形", "タ系連用タリ形", "タ系連用チャ形",
    "タ系連用チャ形２", "音便条件形", "音便条件形２", "文語基本形", "文語未然形", "文語連用形",
    "文語連体形", "文語命令形", "エ基本形",
];
#[rustfmt::skip]
const DATTA: &[Cform] = forms![
    "ダ列タ形", "ダ列タ系推量形", "ダ列タ系省略推量形", "ダ列タ系条件形", "ダ列タ系連用テ形",
    "ダ列タ系連用タリ形", "ダ列タ系連用ジャ形",
];
#[rustfmt::skip]
const DEARU_DESU: &[Cform] = forms![
    "デアル列基本形", "デアル列命令形", "デアル列基本推量形", "デアル列基本省略推量形",
    "デアル列基本条件形", "デアル列基本連用形", "デアル列タ形", "デアル列タ系推量形",
    "デアル列タ系省略推量形", "デアル列タ系条件形", "デアル列タ系連用テ形", "デアル列タ系連用タリ形",
    "デス列基本形", "デス列音便基本形", "デス列基本推量形", "デス列音便基本推量形",
    "デス列基本省略推量形", "デス列音便基本省略推量形", "デス列タ形", "デス列タ系推量形",
    "デス列タ系省略推量形", "デス列タ系条件形", "デス列タ系連用テ形", "デス列タ系連用タリ形",
];
#[rustfmt::skip]
const YA: &[Cform] = forms![
    "ヤ列基本形", "ヤ列基本推量形", "ヤ列基本省略推量形", "ヤ列タ形", "ヤ列タ系推量形",
    "ヤ列タ系省略推量形", "ヤ列タ系条件形", "ヤ列タ系連用タリ形",
];
#[rustfmt::skip]
const NU: &[Cform] = forms![
    "語幹", "基本形", "基本条件形", "基本連用形", "基本推量形", "基本省略推量形", "タ形", "タ系条件形",
    "タ系連用テ形", "タ系推量形", "タ系省略推量形", "音便基本形", "音便推量形", "音便省略推量形",
    "文語連体形", "文語条件形", "文語音便条件形",
];
#[rustfmt::skip]
const DAROU: &[Cform] = forms![
    "語幹", "基本形", "ダ列基本省略推量形", "ダ列基本条件形", "デアル列基本推量形",
    "デアル列基本省略推量形", "デス列基本推量形", "デス列基本省略推量形", "ヤ列基本推量形",
    "ヤ列基本省略推量形",
];
#[rustfmt::skip]
const MASU: &[Cform] = forms![
    "語幹", "基本形", "未然形", "意志形", "省略意志形", "命令形", "タ形", "タ系条件形", "タ系連用テ形",
    "タ系連用タリ形",
];
const LITERARY_VERB: &[Cform] = forms!["文語基本形", "文語未然形", "文語命令形"];
const NA: &[Cform] = forms!["語幹", "基本形", "ダ列基本連体形"];
const NO: &[Cform] = forms!["ダ列特殊連体形"];
const DA: &[Cform] = forms!["ダ列基本推量形", "ダ列基本省略推量形", "ダ列基本条件形"];
const NI: &[Cform] = forms!["ダ列基本連用形"];
const KU: &[Cform] = forms!["ダ列特殊連用形"];
const NARU: &[Cform] = forms!["ダ列文語連体形", "ダ列文語条件形"];
const SOUDA: &[Cform] = forms!["語幹", "基本形", "ダ列タ系連用テ形", "デアル列基本形", "デス列基本形"];

#[cfg(test)]
mod tests {
    use super::{Cform, Ctype};

    #[test]
    fn numbers_are_those_of_the_public_treebanks() {
        for (ctype, type_number, cform, form_number) in [
            ("母音動詞", 1, "文語命令形", 18),
            ("子音動詞ラ行", 10, "タ系連用テ形", 14),
            ("サ変動詞", 16, "文語未然形", 19),
            ("イ形容詞アウオ段", 18, "文語連体形", 21),
            ("ナ形容詞", 21, "ヤ列基本形", 41),
            ("ナノ形容詞", 22, "デス列タ形", 36),
            ("判定詞", 25, "デアル列タ形", 21),
            ("助動詞ぬ型", 27, "音便基本形", 12),
            ("動詞性接尾辞ます型", 31, "タ形", 7),
        ] {
            let ctype = Ctype::named(ctype).unwrap();
            assert_eq!(
                (ctype.id(), ctype.number_of(Cform::named(cform).unwrap())),
                (type_number, form_number)
            );
        }
    }
}
