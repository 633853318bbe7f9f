//! The user's own words, from a CSV file.

use super::Analyser;
use super::lexicon::{Draft, Lexicon, PARADIGM};
use super::token::to_hiragana;
use crate::ja::conjugation::Ctype;
use crate::ja::semantics::Semantics;
use crate::ja::tag::{Major, Pos, Tag};
use crate::ja::{csv, normalise};

/// The columns in their default order, each with the names that a header may give it.
const COLUMNS: [&[&str]; 6] = [
    &["surface", "word", "表層形", "表記", "単語", "見出し語"],
    &["reading", "読み", "よみ"],
    &["pos", "品詞"],
    &["lemma", "原形", "基本形"],
    &["ctype", "活用型"],
    &["category", "カテゴリ"],
];
const MAX_WORD_UNITS: usize = 100;
/// A user's word outbids the words inside it, and yet yields to a longer word that holds it.
const COST: i16 = -10;
const COST_PER_UNIT: i16 = -45;
/// As likely as one word in 20,000, in eighths of a nat.
const RARITY: u8 = 80;

/// Words added to a model's lexicon.
pub(crate) struct UserDictionary(Option<Lexicon>);

impl UserDictionary {
    pub(super) fn lexicon(&self) -> Option<&Lexicon> {
        self.0.as_ref()
    }

    /// An error has its line and cause.
    pub fn parse(text: &str, analyser: &Analyser) -> Result<Self, (u64, String)> {
        let lines = text.split(if text.contains('\n') { '\n' } else { '\r' }).zip(1..);
        let lines = lines.map(|(line, number)| (line.trim_start_matches('\u{feff}').trim_end(), number));
        let mut lines =
            lines.filter(|(line, _)| !line.is_empty() && *line != "#" && !line.starts_with("# ")).peekable();
        // Spreadsheets may save with tabs or semicolons, and an input method types a full-width comma.
        let separator_of =
            |(line, _): (&str, u64)| ['\t', ',', ';', '，'].into_iter().find(|&c| line.contains(c));
        let separator = lines.clone().take(20).find_map(separator_of).unwrap_or(',');
        // Excel's own way to name the separator.
        lines.next_if(|(line, _)| line.strip_suffix(separator) == Some("sep="));

        let (mut drafts, mut order, mut last) =
            (Vec::new(), (0..COLUMNS.len()).map(Some).collect::<Vec<_>>(), 0);
        for (line, number) in &mut lines {
            let error = |cause: String| (number, cause);
            let fields =
                csv::fields(line, separator).ok_or_else(|| error("a quotation mark is not closed".into()))?;
            let mut fields: Vec<&str> = fields.iter().map(|field| field.trim()).collect();
            fields.truncate(fields.iter().rposition(|field| !field.is_empty()).map_or(0, |last| last + 1));
            if let Some(columns) = header(&fields) {
                if !columns.contains(&Some(0)) {
                    return Err(error("the header has no column `surface`".into()));
                } else if !drafts.is_empty() && columns != order {
                    return Err(error("the header comes after other lines; start a title with `# `".into()));
                }
                order = columns;
            } else if fields.len() > order.len() {
                let names: Vec<_> =
                    order.iter().map(|column| column.map_or("", |column| COLUMNS[column][0])).collect();
                return Err(error(format!(
                    "{} fields, but the columns are {}",
                    fields.len(),
                    names.join(",")
                )));
            } else if !fields.is_empty() {
                let mut row = [""; COLUMNS.len()];
                for (column, field) in
                    order.iter().zip(fields).filter_map(|(&column, field)| Some((column?, field)))
                {
                    row[column] = if field == "*" && column > 0 { "" } else { field };
                }
                drafts.push(draft(row, analyser).map_err(error)?);
            }
            last = number;
        }
        drafts.sort_by(|a, b| a.key.cmp(&b.key));
        let lexicon = (!drafts.is_empty()).then(|| Lexicon::new(&drafts)).transpose();
        lexicon.map(Self).map_err(|cause| (last, cause))
    }
}

/// The column of each field, if the line is a header. The user's own columns, such as notes, have none.
fn header(fields: &[&str]) -> Option<Vec<Option<usize>>> {
    let column =
        |field: &&str| COLUMNS.iter().position(|names| names.iter().any(|n| n.eq_ignore_ascii_case(field)));
    let columns: Vec<_> = fields.iter().map(column).collect();
    let named = (0..COLUMNS.len()).filter(|&column| columns.contains(&Some(column))).count();
    // 品詞,ひんし is a word with its reading, and `word` alone may be a word.
    (named > 1 || matches!(fields, [only] if only.eq_ignore_ascii_case("surface"))).then_some(columns)
}

fn draft(row: [&str; COLUMNS.len()], analyser: &Analyser) -> Result<Draft, String> {
    let [surface, reading, pos, lemma, ctype, category] = row;
    let mut key: String = normalise::keys(surface).collect();
    let mut reading: String = normalise::keys(reading).map(to_hiragana).collect();
    let length = key.chars().count();
    if length == 0 || length > MAX_WORD_UNITS {
        return Err(format!("a word must have from 1 to {MAX_WORD_UNITS} characters"));
    } else if row.iter().any(|field| field.contains(char::is_control)) {
        return Err("a field holds a tab or another control character".into());
    } else if !reading.is_empty() && reading != key && reading.chars().all(|c| c.is_ascii_digit()) {
        return Err(format!("the reading is `{reading}`; the columns are surface,reading,pos, not MeCab's"));
    }
    let semantics = Semantics::parse(&format!("カテゴリ:{category}"));
    if semantics.category_names().count() < category.split_terminator(';').count() {
        return Err(format!("`{category}` is not a JUMAN category, such as 人, 組織・団体 or 人工物-食べ物"));
    }
    let pos = part_of_speech(pos).ok_or_else(|| {
        format!("`{pos}` is not a JUMAN part of speech, such as 普通名詞, 人名, 地名, 動詞 or 副詞")
    })?;

    let grammar = &analyser.grammar;
    let inflection = if ctype.is_empty() && !matches!(pos.major(), Major::Verb | Major::Adjective) {
        let form = grammar.forms.iter().skip(1).position(|form| form.tag == Tag::plain(pos));
        form.ok_or_else(|| format!("the model has no word like a {} {}", pos.name(), pos.subname()))? as u16
            + 1
    } else {
        let name = if ctype.is_empty() { usual_type(&key) } else { ctype };
        let (paradigm, form) =
            Ctype::named(name).and_then(|ctype| grammar.paradigm_of(pos, ctype)).ok_or_else(|| {
                format!(
                    "`{surface}` needs its dictionary form and a JUMAN ctype, such as 母音動詞 or ナ形容詞"
                )
            })?;
        let ending = &grammar.endings[usize::from(form.lemma_ending)];
        let stem = |word: &str| word.strip_suffix(ending).filter(|stem| !stem.is_empty()).map(str::to_owned);
        key = stem(&key).ok_or_else(|| format!("a word of the type {name} must end in {ending}"))?;
        reading = stem(&reading).unwrap_or(reading);
        paradigm | PARADIGM
    };
    let cost = COST + COST_PER_UNIT * (length as i16 - 1);
    Ok(Draft {
        key,
        cost,
        inflection,
        reading,
        compound_reading: String::new(),
        lemma: lemma.to_owned(),
        semantics,
        rarity: RARITY,
    })
}

/// Reads 人名, 名詞-人名 or 名詞; nothing is a proper noun.
fn part_of_speech(name: &str) -> Option<Pos> {
    match name.split_once(['-', ':', '/']) {
        Some((pos, subpos)) => Pos::named(pos, subpos),
        None if name.is_empty() => Some(Pos::ProperNoun),
        None => Pos::first_named(name).or_else(|| Pos::ALL.iter().copied().find(|pos| pos.subname() == name)),
    }
}

/// The conjugation type that a dictionary form most often has.
fn usual_type(lemma: &str) -> &'static str {
    let mut last = lemma.chars().rev();
    match (last.next().unwrap_or_default(), last.next().unwrap_or_default()) {
        ('る', 'す') => "サ変動詞",
        ('る', vowel) if "いきぎじちびみりえけげせぜてでねべめれ".contains(vowel) => {
            "母音動詞"
        }
        ('る', _) => "子音動詞ラ行",
        ('く', _) => "子音動詞カ行",
        ('ぐ', _) => "子音動詞ガ行",
        ('す', _) => "子音動詞サ行",
        ('つ', _) => "子音動詞タ行",
        ('ぬ', _) => "子音動詞ナ行",
        ('ぶ', _) => "子音動詞バ行",
        ('む', _) => "子音動詞マ行",
        ('う', _) => "子音動詞ワ行",
        ('い', 'し') => "イ形容詞イ段",
        ('い', _) => "イ形容詞アウオ段",
        ('だ', _) => "ナ形容詞",
        _ => "",
    }
}
