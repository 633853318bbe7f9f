//! Japanese text: the lattice, bunsetsu and dependency trees as terms.

mod rules;
mod terms;

use self::rules::weighted_graph;
pub(crate) use self::rules::{interpret, set_sentence, tree_by, trees};
use self::terms::bunsetsu_list;
use super::Family;
use crate::ja::dependency::Arc;
use crate::ja::{self, Bunsetsu, Parser, Sentence, Tree};
use crate::load::text_of;
use crate::machine::{Builtin, Generator, Machine, Next, State};
use crate::term::{Cell, Exception, Result, atom};

pub(super) const FAMILIES: &[Family] = &[Family { title: "Japanese", builtins: BUILTINS }];

const BUILTINS: &[Builtin] = &[
    Builtin::new(
        "ja_morpheme",
        "+Chars, ?Rest, ?Morpheme, ?Cost",
        "Each word that can start the characters, cheapest first. Cost is -ln of its probability.",
        ja_morpheme,
    ),
    Builtin::new("ja_morphemes", "+Text, ?Morphemes", "The best morphemes of a text.", |m, args| {
        let sentence = analyse(m, args[0])?;
        let words: Vec<Cell> =
            sentence.tokens.iter().map(|token| terms::morpheme(m, sentence.morpheme(token))).collect();
        let list = m.heap.list_of(words);
        Ok(m.unify(args[1], list))
    })
    .inline(),
    Builtin::new("ja_sentences", "+Text, ?Sentences", "The sentences of a text, as atoms.", |m, args| {
        let text = text_of(m, args[0])?;
        let sentences = text.lines().flat_map(|line| ja::split(line).map(move |range| &line[range]));
        let sentences: Vec<Cell> = sentences.map(|sentence| m.atom(sentence)).collect();
        let list = m.heap.list_of(sentences);
        Ok(m.unify(args[1], list))
    })
    .inline(),
    Builtin::new("ja_bunsetsu", "+Text, ?Bunsetsu", "The best bunsetsu of a text.", |m, args| {
        let sentence = analyse(m, args[0])?;
        let list = bunsetsu_list(m, &sentence);
        Ok(m.unify(args[1], list))
    })
    .inline(),
    Builtin::new(
        "ja_graph",
        "+Bunsetsu, ?Arcs",
        "The semantic dependency graph, after prefer/4 and forbid/3, ready for best_tree/3.",
        |m, args| {
            let (_, graph) = graph_of(m, args[0])?;
            let list = terms::arc_list(m, graph.iter());
            Ok(m.unify(args[1], list))
        },
    )
    .effects(),
    Builtin::new(
        "ja_parse",
        "+Text, ?Bunsetsu, ?Tree, ?Score",
        "The bunsetsu of a text and each of their trees, best first.",
        ja_parse,
    )
    .effects(),
    Builtin::new("bunsetsu_surface", "+Bunsetsu, ?Surface", "A bunsetsu's text, as typed.", |m, args| {
        let [_, surface, _] = terms::bunsetsu_args(m, args[0])?;
        Ok(m.unify(args[1], surface))
    })
    .inline(),
    Builtin::new("bunsetsu_morphemes", "+Bunsetsu, ?Morphemes", "A bunsetsu's morphemes.", |m, args| {
        let [_, _, morphemes] = terms::bunsetsu_args(m, args[0])?;
        Ok(m.unify(args[1], morphemes))
    })
    .inline(),
    Builtin::new("bunsetsu_head", "+Bunsetsu, ?Morpheme", "A bunsetsu's head word.", |m, args| {
        select(m, args, |bunsetsu| Some(bunsetsu.head_word()), None)
    })
    .inline(),
    Builtin::new("bunsetsu_lemma", "+Bunsetsu, ?Lemma", "The lemma of a bunsetsu's head word.", |m, args| {
        select(m, args, |bunsetsu| Some(bunsetsu.head_word()), Some(terms::LEMMA))
    })
    .inline(),
    Builtin::new(
        "bunsetsu_pos",
        "+Bunsetsu, ?Pos",
        "The part of speech of a bunsetsu's head word.",
        |m, args| select(m, args, |bunsetsu| Some(bunsetsu.head_word()), Some(terms::POS)),
    )
    .inline(),
    Builtin::new(
        "bunsetsu_particle",
        "+Bunsetsu, ?Particle",
        "The particle that ends a bunsetsu. Fails if none does.",
        |m, args| select(m, args, |bunsetsu| bunsetsu.particle(), Some(terms::LEMMA)),
    )
    .inline(),
];

/// No word of the lattice is longer, so no more of a long list is read.
const LOOKAHEAD_CHARS: usize = 256;
/// Roughly what the terms and arcs for a byte of text take.
const BYTES_PER_TEXT_BYTE: usize = 64;

#[derive(Default)]
pub(crate) struct Japanese {
    /// Made on first use, since loading a model takes milliseconds.
    pub(crate) parser: Option<Parser>,
    /// Reused by the accessors.
    bunsetsu: Sentence,
    /// Whether `depends/3` and `sentence/2` are ours to fill, once that has been asked.
    owns_facts: Option<[bool; 2]>,
}

impl State for Japanese {
    fn fork(&self) -> Self {
        Self { parser: self.parser.clone(), bunsetsu: Sentence::default(), owns_facts: self.owns_facts }
    }
}

fn parser(m: &mut Machine) -> &mut Parser {
    m.state::<Japanese>().parser.get_or_insert_with(Parser::new)
}

fn analyse(m: &mut Machine, text: Cell) -> Result<Sentence> {
    let (text, mut sentence) = (text_of(m, text)?, Sentence::default());
    m.check_memory(text.len() * BYTES_PER_TEXT_BYTE)?;
    if text.len() > ja::sentence::MAX_BYTES {
        return Err(Exception::representation("sentence_length"));
    }
    parser(m).analyse(&text, &mut sentence);
    Ok(sentence)
}

/// The sentence that a list of bunsetsu spells, and its graph.
fn graph_of(m: &mut Machine, list: Cell) -> Result<(Sentence, Vec<Arc>)> {
    let (bunsetsu, mut sentence) = (m.heap.list(list)?, Sentence::default());
    for &term in &bunsetsu {
        terms::read_bunsetsu(m, term, &mut sentence)?;
    }
    let given: Vec<_> = sentence.tokens.iter().map(|token| token.semantics).collect();
    parser(m).annotate(&mut sentence);
    for (token, given) in sentence.tokens.iter_mut().zip(given) {
        token.semantics = token.semantics.with_categories_of(given);
    }
    let graph = weighted_graph(m, &sentence, &bunsetsu)?;
    Ok((sentence, graph))
}

/// Unifies the second argument with the morpheme that `choose` picks, or with one of its fields.
fn select(
    m: &mut Machine,
    args: &[Cell],
    choose: fn(Bunsetsu<'_>) -> Option<ja::Morpheme<'_>>,
    field: Option<usize>,
) -> Result<bool> {
    let index = m.with_state(|m, Japanese { bunsetsu: sentence, .. }| {
        sentence.clear();
        terms::read_bunsetsu(m, args[0], sentence)?;
        let chosen = choose(sentence.bunsetsu_at(0)).map(|word| word.byte_range());
        Ok::<_, Exception>(sentence.tokens.iter().position(|token| Some(token.surface.range()) == chosen))
    })?;
    let Some(index) = index else { return Ok(false) };
    let [_, _, morphemes] = terms::bunsetsu_args(m, args[0])?;
    let morpheme = m.heap.args(skip(m, morphemes, index))[0];
    let value = field.map_or(morpheme, |field| m.heap.args(morpheme)[field]);
    Ok(m.unify(args[1], value))
}

/// What is left of a list that has at least `count` elements.
fn skip(m: &Machine, list: Cell, count: usize) -> Cell {
    (0..count).fold(list, |list, _| m.heap.args(list)[1])
}

fn ja_morpheme(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (mut text, mut rest) = (String::new(), args[0]);
    for _ in 0..LOOKAHEAD_CHARS {
        if rest == Cell::NIL {
            break;
        }
        let [c, tail] = m.heap.matches(rest, atom::DOT).ok_or_else(|| Exception::expected("list", rest))?;
        text.push(terms::read_char(m, c)?);
        rest = tail;
    }
    let mut sentence = Sentence::default();
    let costs = parser(m).first_words(&text, &mut sentence);
    m.generate(Words { sentence, costs, next: 0 })
}

struct Words {
    /// Its tokens are the alternatives.
    sentence: Sentence,
    costs: Vec<f64>,
    next: usize,
}

impl Generator for Words {
    fn next(&mut self, m: &mut Machine, args: &[Cell]) -> Result<Next> {
        let Some(token) = self.sentence.tokens.get(self.next) else { return Ok(Next::Done) };
        let rest = skip(m, args[0], self.sentence.text[..token.surface.end as usize].chars().count());
        let unified = m.unify(args[1], rest) && {
            let (word, cost) =
                (terms::morpheme(m, self.sentence.morpheme(token)), m.heap.float(self.costs[self.next]));
            m.unify(args[2], word) && m.unify(args[3], cost)
        };
        self.next += 1;
        Ok(Next::after(unified, self.next < self.costs.len()))
    }
}

fn ja_parse(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let sentence = analyse(m, args[0])?;
    let list = bunsetsu_list(m, &sentence);
    if !m.unify(args[1], list) {
        return Ok(false);
    }
    // By way of the terms, so that the trees are exactly those of ja_graph/2.
    let (sentence, graph) = graph_of(m, list)?;
    let trees = parser(m).trees_of(&sentence, graph.clone());
    m.generate(Parses { graph, trees })
}

struct Parses<T> {
    graph: Vec<Arc>,
    trees: T,
}

impl<T: Iterator<Item = Tree> + Send> Generator for Parses<T> {
    fn next(&mut self, m: &mut Machine, args: &[Cell]) -> Result<Next> {
        m.budget.check()?;
        let Some(tree) = self.trees.next() else { return Ok(Next::Done) };
        let (list, score) = (tree_term(m, &self.graph, &tree), m.heap.float(tree.score));
        Ok(Next::after(m.unify(args[2], list) && m.unify(args[3], score), true))
    }

    fn bytes(&self) -> usize {
        3 * size_of_val(&self.graph[..])
    }
}

fn tree_term(m: &mut Machine, graph: &[Arc], tree: &Tree) -> Cell {
    let arcs = tree.links.iter().enumerate().filter_map(|(dependent, link)| {
        let (head, label) = (link.head?, link.label);
        let found = terms::find_arc(graph, dependent, head, label).copied();
        Some(found.unwrap_or_else(|| Arc::last_resort(head)))
    });
    let arcs: Vec<Arc> = arcs.collect();
    terms::arc_list(m, arcs.iter())
}

/// `graph(Bunsetsu, Arcs, Tree)`.
pub(crate) fn graph_term(m: &mut Machine, sentence: &Sentence, tree: &Tree) -> Result<Cell> {
    let list = bunsetsu_list(m, sentence);
    let graph = weighted_graph(m, sentence, &m.heap.list(list)?)?;
    let parts = [list, terms::arc_list(m, graph.iter()), tree_term(m, &graph, tree)];
    Ok(m.compound("graph", &parts))
}
