//! Morphemes, bunsetsu, labels and arcs, to terms and back.

use crate::ja::dependency::Arc;
use crate::ja::semantics::Semantics;
use crate::ja::sentence::{Given, MAX_BYTES};
use crate::ja::{Bunsetsu, Case, Label, Link, Morpheme, Sentence, Tree};
use crate::machine::Machine;
use crate::term::{Cell, Exception, Result};

/// Positions in `morpheme(Surface, Lemma, Reading, Pos, Subpos, Ctype, Cform, Categories)`.
pub(super) const LEMMA: usize = 1;
pub(super) const POS: usize = 3;

pub(super) fn morpheme(m: &mut Machine, word: Morpheme<'_>) -> Cell {
    let [pos, subpos, ctype, cform] = word.tags();
    let [a, b, c, d, e, f, g] =
        [word.surface(), word.lemma(), word.reading(), pos, subpos, ctype, cform].map(|text| m.atom(text));
    let categories: Vec<Cell> = word.categories().map(|name| m.atom(name)).collect();
    let categories = m.heap.list_of(categories);
    m.compound("morpheme", &[a, b, c, d, e, f, g, categories])
}

pub(super) fn bunsetsu(m: &mut Machine, bunsetsu: Bunsetsu<'_>) -> Cell {
    let words: Vec<Cell> = bunsetsu.morphemes().map(|word| morpheme(m, word)).collect();
    let args = [Cell::size(bunsetsu.index()), m.atom(bunsetsu.surface()), m.heap.list_of(words)];
    m.compound("bunsetsu", &args)
}

pub(super) fn bunsetsu_list(m: &mut Machine, sentence: &Sentence) -> Cell {
    let all: Vec<Cell> = sentence.bunsetsu().map(|each| bunsetsu(m, each)).collect();
    m.heap.list_of(all)
}

pub(super) fn label(m: &mut Machine, label: Label) -> Cell {
    match label.parts() {
        (name, Some(case)) => {
            let case = m.atom(case.name());
            m.compound(name, &[case])
        }
        (name, None) => m.atom(name),
    }
}

pub(super) fn arc_list<'a>(m: &mut Machine, arcs: impl Iterator<Item = &'a Arc>) -> Cell {
    let arcs = arcs.map(|arc| {
        let args =
            [Cell::size(arc.dependent), Cell::size(arc.head), label(m, arc.label), m.heap.float(arc.weight)];
        m.compound("arc", &args)
    });
    let arcs: Vec<Cell> = arcs.collect();
    m.heap.list_of(arcs)
}

/// The resolved arguments of a term that must be `name/N`.
fn args_of<const N: usize>(m: &Machine, name: &str, term: Cell) -> Result<[Cell; N]> {
    let args = m.atoms.get(name).and_then(|name| m.heap.matches(term, name));
    args.ok_or_else(|| Exception::expected(name, m.heap.resolve(term)))
}

fn atom_text(m: &Machine, term: Cell) -> Result<&str> {
    term.as_atom().map(|atom| m.atoms.text(atom)).ok_or_else(|| Exception::expected("atom", term))
}

pub(super) fn bunsetsu_args(m: &Machine, term: Cell) -> Result<[Cell; 3]> {
    args_of(m, "bunsetsu", term)
}

/// Appends a bunsetsu to the sentence.
pub(super) fn read_bunsetsu(m: &Machine, term: Cell, sentence: &mut Sentence) -> Result<()> {
    let morphemes = m.heap.list(bunsetsu_args(m, term)?[2])?;
    if morphemes.is_empty() {
        return Err(Exception::domain("bunsetsu", term).because("it has no morphemes"));
    }
    sentence.open_chunk();
    for morpheme in morphemes {
        let [fields @ .., categories] = args_of::<8>(m, "morpheme", morpheme)?;
        let mut texts = [""; 7];
        for (text, field) in texts.iter_mut().zip(fields) {
            *text = atom_text(m, field)?;
        }
        let bytes =
            sentence.text.len() + sentence.strings.len() + texts.iter().map(|text| text.len()).sum::<usize>();
        if bytes > 8 * MAX_BYTES {
            return Err(Exception::representation("sentence_length"));
        }
        m.check_memory(bytes)?;
        let mut semantics = Semantics::default();
        for category in m.heap.list(categories)? {
            semantics.0 |= Semantics::category(atom_text(m, category)?).unwrap_or_default().0;
        }
        let [surface, lemma, reading, tag @ ..] = texts;
        sentence.push_given(Given { surface, lemma, reading, tag }).semantics = semantics;
    }
    Ok(())
}

pub(super) fn read_char(m: &Machine, term: Cell) -> Result<char> {
    let of_code = || char::from_u32(term.as_int()?.try_into().ok()?);
    let found = term.as_atom().map_or_else(of_code, |atom| m.atoms.as_char(atom));
    found.ok_or_else(|| Exception::expected("character", term))
}

fn read_label(m: &Machine, term: Cell) -> Result<Label> {
    let labels = Case::ALL.into_iter().flat_map(|case| [Label::Case(case), Label::Gap(case)]);
    let is_term = |label: &Label| match (label.parts(), m.heap.callable(term)) {
        ((name, case), Some((functor, args))) if m.atoms.text(functor) == name => args
            .iter()
            .map(|&arg| atom_text(m, m.heap.resolve(arg)).ok())
            .eq(case.map(|case| Some(case.name()))),
        _ => false,
    };
    let found = labels.chain([Label::Coord, Label::Appos, Label::Mod]).find(is_term);
    found.ok_or_else(|| {
        if term.is_var() { Exception::instantiation() } else { Exception::domain("label", term) }
    })
}

/// The tree that a list of arcs gives over the bunsetsu of a graph, with the graph's probabilities.
pub(super) fn read_tree(m: &Machine, list: Cell, length: usize, graph: &[Arc]) -> Result<Tree> {
    let mut tree = Tree { links: vec![Link::ROOT; length], score: 0.0, optimal: false };
    let malformed =
        || Exception::domain("tree", list).because("each bunsetsu but the last needs one head on its right");
    for term in m.heap.list(list)? {
        let [dependent, head, label, weight] = args_of(m, "arc", term)?;
        let index = |cell: Cell| cell.as_int().and_then(|index| usize::try_from(index).ok());
        let ends = index(dependent).zip(index(head)).filter(|&(from, to)| from < to && to < length);
        let (dependent, head) =
            ends.filter(|&(from, _)| tree.links[from].head.is_none()).ok_or_else(malformed)?;
        let label = read_label(m, label)?;
        let prob = find_arc(graph, dependent, head, label).map_or(0.0, |arc| arc.log_prob.exp());
        tree.links[dependent] = Link { head: Some(head), label, prob };
        tree.score += m.heap.number(weight).ok_or_else(|| Exception::expected("number", weight))?.to_f64();
    }
    if tree.links.iter().filter(|link| link.head.is_none()).count() > 1 { Err(malformed()) } else { Ok(tree) }
}

/// Finds an arc in a graph that is in order of dependent.
pub(super) fn find_arc(graph: &[Arc], dependent: usize, head: usize, label: Label) -> Option<&Arc> {
    let own = graph[graph.partition_point(|arc| arc.dependent < dependent)..].iter();
    own.take_while(|arc| arc.dependent == dependent).find(|arc| arc.head == head && arc.label == label)
}
