//! CoNLL-U. A bunsetsu's head word carries its arc, and its other words depend on that one.
//! `MISC` marks the bunsetsu as UD Japanese does.

use std::fmt::Write;

use super::{Record, breaks_line, push_decimal, visible};
use crate::ja::sentence::{Token, head_word, word_id};
use crate::ja::tag::{Major, Pos};
use crate::ja::{Case, Label};

pub(super) fn write(record: &Record<'_>, out: &mut String) {
    let Record { sentence, tree, .. } = *record;
    out.extend(["# sent_id = ", &record.id(), "\n# text = "]);
    out.extend(sentence.text.trim().chars().map(|c| if breaks_line(c) { visible(c) } else { c }));
    out.push_str("\n# score = ");
    push_decimal(out, tree.score);
    out.push('\n');
    if let Some(pairs) = record.pairs {
        let pairs: Vec<&str> = pairs.iter().map(|pair| &*pair.prolog).collect();
        _ = writeln!(out, "# pairs = [{}]", pairs.join(", "));
    }

    // A given space is no word, unless it is all that its bunsetsu has.
    let heads: Vec<usize> = (sentence.chunks.iter())
        .map(|chunk| chunk.start as usize + head_word(&sentence.tokens[chunk.range()]))
        .collect();
    let is_word = |at: &usize| sentence.tokens[*at].tag.pos != Pos::Space || heads.binary_search(at).is_ok();
    let words: Vec<usize> = (0..sentence.tokens.len()).filter(is_word).collect();
    let id_of = |token| words.partition_point(|&word| word < token) + 1;

    for (chunk, link) in tree.links.iter().enumerate() {
        let (head, range) = (heads[chunk], sentence.chunks[chunk].range());
        let is_function =
            |token: &Token| !token.tag.pos.is_content() && token.tag.pos.major() != Major::Special;
        let last_function = (head + 1..range.end).rfind(|&at| is_function(&sentence.tokens[at]));
        for (index, at) in range.filter(is_word).enumerate() {
            let (token, id) = (&sentence.tokens[at], id_of(at));
            let word = sentence.morpheme(token);
            let (governor, relation, position) = match link.head {
                None if at == head => (0, "root", "ROOT"),
                Some(to) if at == head => {
                    let [from, to_tokens] = [chunk, to].map(|chunk| sentence.chunk_tokens(chunk));
                    (id_of(heads[to]), between_bunsetsu(link.label, from, to_tokens), "SEM_HEAD")
                }
                _ => {
                    let position = match at > head && is_function(token) {
                        true if Some(at) == last_function => "SYN_HEAD",
                        true => "FUNC",
                        false => "CONT",
                    };
                    (id_of(head), within_bunsetsu(token, &sentence.tokens[head], at > head), position)
                }
            };
            _ = write!(out, "{id}\t");
            push_field(out, word.surface());
            push_field(out, word.lemma());
            out.extend([universal_pos(token, at > head), "\t"]);
            push_field(out, &word.tags().into_iter().filter(|&tag| tag != "*").collect::<Vec<_>>().join("-"));
            let label = if index == 0 { 'B' } else { 'I' };
            _ = write!(
                out,
                "_\t{governor}\t{relation}\t_\tBunsetuBILabel={label}|BunsetuPositionType={position}"
            );
            if at == head && link.head.is_some() {
                _ = write!(out, "|Role={}", link.label);
            }
            let next = words
                .get(id)
                .map_or(sentence.text.len(), |&next| sentence.tokens[next].surface.start as usize);
            push_spacing(out, &sentence.text[token.surface.end as usize..next]);
        }
    }
    out.push('\n');
}

/// Writes a column and its tab. Inside one, only single spaces are allowed.
fn push_field(out: &mut String, text: &str) {
    let mut parts = text.split_whitespace().peekable();
    out.push_str(if parts.peek().is_none() { "_\t" } else { "" });
    while let Some(part) = parts.next() {
        out.extend(part.chars().map(|c| if breaks_line(c) { visible(c) } else { c }));
        out.push(if parts.peek().is_some() { ' ' } else { '\t' });
    }
}

fn push_spacing(out: &mut String, gap: &str) {
    if gap.is_empty() {
        out.push_str("|SpaceAfter=No");
    } else if gap != " " {
        out.push_str("|SpacesAfter=");
        for c in gap.chars() {
            match c {
                ' ' => out.push_str("\\s"),
                '\t' => out.push_str("\\t"),
                _ => _ = write!(out, "\\u{:04X}", c as u32),
            }
        }
    }
    out.push('\n');
}

fn is_predicate(tokens: &[Token]) -> bool {
    tokens.iter().any(|token| token.tag.ctype.id() != 0 && token.tag.cform.name() != "語幹")
}

/// UD wants `conj` and `appos` to point right, so, like UD Japanese, we use neither; `Role` keeps them.
fn between_bunsetsu(label: Label, dependent: &[Token], head: &[Token]) -> &'static str {
    let (is_clause, to_noun) =
        (is_predicate(dependent), head[head_word(head)].tag.pos.major() == Major::Noun);
    let is_adnominal = || {
        let last = dependent.iter().rfind(|token| token.tag.pos.major() != Major::Special);
        last.is_some_and(|last| {
            let form = last.tag.cform.name();
            last.lemma_id == word_id("の")
                || ["基本形", "タ形", "連体形"].iter().any(|end| form.ends_with(end))
        })
    };
    match (label, dependent[head_word(dependent)].tag.pos) {
        (Label::Case(Case::Ga), _) => {
            if is_clause {
                "csubj"
            } else {
                "nsubj"
            }
        }
        (Label::Case(Case::Ga2), _) => "nsubj:outer",
        (Label::Case(Case::To), _) if is_clause => "ccomp",
        (Label::Case(Case::Wo), _) => "obj",
        (Label::Case(_), _) => "obl",
        (Label::Gap(_), _) => "acl",
        (_, Pos::Adnominal | Pos::AdnominalDemonstrative) => "det",
        (_, Pos::Adverb | Pos::AdverbialDemonstrative) => "advmod",
        (_, Pos::Conjunction) => "cc",
        (_, Pos::Interjection) => "discourse",
        (_, pos) if pos.major() == Major::Special => "dep",
        _ if is_clause => {
            if to_noun && is_adnominal() {
                "acl"
            } else {
                "advcl"
            }
        }
        (Label::Mod, _) if is_predicate(head) && !(to_noun && is_adnominal()) => "obl",
        _ => "nmod",
    }
}

fn within_bunsetsu(token: &Token, head: &Token, follows_head: bool) -> &'static str {
    match universal_pos(token, follows_head) {
        "PUNCT" => "punct",
        "AUX" if token.tag.pos == Pos::Copula && head.tag.ctype.id() == 0 => "cop",
        "AUX" => "aux",
        "ADP" => "case",
        "SCONJ" | "PART" => "mark",
        "NUM" if !follows_head => "nummod",
        _ => "compound",
    }
}

fn universal_pos(token: &Token, follows_head: bool) -> &'static str {
    const SUBORDINATORS: [u32; 5] =
        [word_id("が"), word_id("から"), word_id("けど"), word_id("けれど"), word_id("ながら")];
    match token.tag.pos {
        Pos::Symbol | Pos::Space => "SYM",
        Pos::ProperNoun | Pos::PlaceName | Pos::PersonName | Pos::OrganisationName => "PROPN",
        Pos::Numeral => "NUM",
        Pos::NominalDemonstrative => "PRON",
        Pos::AdnominalDemonstrative | Pos::Adnominal => "DET",
        Pos::AdverbialDemonstrative | Pos::Adverb => "ADV",
        Pos::FormalNoun if follows_head => "SCONJ",
        Pos::ConjunctiveParticle if SUBORDINATORS.contains(&token.lemma_id) => "SCONJ",
        Pos::FinalParticle | Pos::AdjectivalSuffix | Pos::NominalPredicateSuffix => "PART",
        Pos::Verb if follows_head => "AUX",
        Pos::VerbalSuffix | Pos::AdjectivalPredicateSuffix => "AUX",
        pos => match pos.major() {
            Major::Special => "PUNCT",
            Major::Verb => "VERB",
            Major::Adjective => "ADJ",
            Major::Copula | Major::Auxiliary => "AUX",
            Major::Particle => "ADP",
            Major::Conjunction => "CCONJ",
            Major::Interjection => "INTJ",
            Major::Undefined => "X",
            _ => "NOUN",
        },
    }
}
