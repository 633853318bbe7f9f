//! What the JUMAN dictionary says of a word's meaning: categories, domains and a few flags.

/// The categories (カテゴリ) of nouns.
const CATEGORIES: [&str; 22] = [
    "人",
    "組織・団体",
    "動物",
    "植物",
    "動物-部位",
    "植物-部位",
    "人工物-食べ物",
    "人工物-衣類",
    "人工物-乗り物",
    "人工物-金銭",
    "人工物-その他",
    "自然物",
    "場所-施設",
    "場所-施設部位",
    "場所-自然",
    "場所-機能",
    "場所-その他",
    "時間",
    "数量",
    "形・模様",
    "色",
    "抽象物",
];

/// The domains (ドメイン) of content words.
const DOMAINS: [&str; 12] = [
    "文化・芸術",
    "レクリエーション",
    "スポーツ",
    "健康・医学",
    "家庭・暮らし",
    "料理・食事",
    "交通",
    "教育・学習",
    "科学・技術",
    "ビジネス",
    "メディア",
    "政治",
];

/// How the notes that become flags start. `自他動詞:自` names an intransitive partner, so the word is transitive.
const FLAGS: [&str; 14] = [
    "自他動詞:自",
    "自他動詞:他",
    "補文ト",
    "可能動詞",
    "授受動詞",
    "人名末尾",
    "地名末尾",
    "組織名末尾",
    "準内容語",
    "修飾（ニ格）",
    "修飾（デ格）",
    "弱時相名詞",
    "数量修飾",
    "用言弱修飾",
];

const FIRST_DOMAIN: usize = CATEGORIES.len();
const FIRST_FLAG: usize = FIRST_DOMAIN + DOMAINS.len();

/// A set of categories, domains and flags.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Semantics(pub u64);

impl Semantics {
    /// Reads a dictionary's notes, such as `代表表記:机/つくえ カテゴリ:人工物-その他 ドメイン:家庭・暮らし`.
    pub fn parse(notes: &str) -> Self {
        let bits = |names: &[&str], values: &str| {
            let known = values.split([';', ':']).filter_map(|value| names.iter().position(|&n| n == value));
            known.fold(0, |bits, index| bits | 1 << index)
        };
        Self(notes.split(' ').fold(0, |all, note| {
            all | match note.split_once(':') {
                Some(("カテゴリ", values)) => bits(&CATEGORIES, values),
                Some(("ドメイン", values)) => bits(&DOMAINS, values) << FIRST_DOMAIN,
                _ => {
                    FLAGS.iter().position(|flag| note.starts_with(flag)).map_or(0, |i| 1 << (FIRST_FLAG + i))
                }
            }
        }))
    }

    pub fn category(name: &str) -> Option<Self> {
        CATEGORIES.iter().position(|&other| other == name).map(|index| Self(1 << index))
    }

    pub fn with_categories_of(self, other: Self) -> Self {
        Self(self.0 ^ u64::from(self.categories() ^ other.categories()))
    }

    /// The categories, one bit each, the most concrete lowest.
    pub fn categories(self) -> u32 {
        (self.0 & ((1 << FIRST_DOMAIN) - 1)) as u32
    }

    /// The domains, one bit each.
    pub fn domains(self) -> u32 {
        (self.0 >> FIRST_DOMAIN & ((1 << DOMAINS.len()) - 1)) as u32
    }

    /// The flags, one bit each: bit 0 is transitive, bit 1 intransitive, bit 2 takes a と clause.
    pub fn flags(self) -> u32 {
        (self.0 >> FIRST_FLAG) as u32
    }

    pub fn category_names(self) -> impl Iterator<Item = &'static str> {
        let sets = std::iter::successors(Some(self.categories()), |&bits| Some(bits & bits.wrapping_sub(1)));
        sets.map_while(|bits| CATEGORIES.get(bits.trailing_zeros() as usize).copied())
    }
}
