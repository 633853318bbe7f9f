//! `draw/2,3`. `kb/lib/draw.pl` runs the goals and spells the terms, and [`crate::draw`] lays them out.

use std::io::ErrorKind;
use std::path::Path;

use crate::chart::prover::{Keep, Options};
use crate::chart::{self, Finished};
use crate::draw::{
    self, Arc, Chart, Dependencies, Edge, Format, Kind, Node, Picture, Position, Reading, Tree,
};
use crate::load::{file_error, text_of};
use crate::machine::{Builtin, Machine};
use crate::term::{Cell, Exception, Result, atom};

/// The most nodes, edges, or words and arcs in one picture; and the most pictures in one file.
const MAX_PARTS: usize = 10_000;
const MAX_READINGS: usize = 1000;
/// Longer text is cut, even under the pointer.
const MAX_TEXT_CHARS: usize = 1000;
/// Roughly what the markup of one part takes, besides its text.
const BYTES_PER_PART: usize = 2000;

const READINGS_ON_A_PAGE: usize = 10;
const RIVALS: usize = 3;

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::new(
        "draw",
        "+What, +File",
        "Writes a picture to a .svg, .dot or .html file. What is proof(Goal), explanation(Goal), chart(Goal), \
         graph(Arcs), parse(Text), g3(Objects), a proof, or a list of these. Fails if there is no answer to draw.",
        start,
    )
    .outside_sandbox(),
    Builtin::new("draw", "+What, +File, +Options", "As draw/2, with the options readings(N), rivals(N) and format(F).", start)
        .outside_sandbox(),
    Builtin::new("$draw", "+Readings, +File, +Format", "", finish).outside_sandbox(),
    Builtin::new("$fits_picture", "+Kind, +Count", "", |m, args| {
        let (count, is_readings) = (index(args[1]).unwrap_or(usize::MAX), args[0] == m.atom("readings"));
        if is_readings { fits_file(count) } else { fits_picture(count) }.map(|()| true)
    }),
    Builtin::new("$chart_positions", ":Goal, -Positions", "", |m, _| {
        let finished = Finished::new(m, Options { keep: Keep::Edges, ..Options::default() }, |prover, root| {
            fits_picture(prover.chart.edges.len())?;
            chart::positions(prover, root)
        });
        m.generate(finished)
    }),
    Builtin::new("$dot_label", "+Text, -Escaped", "", |m, args| {
        let escaped = m.atom(&draw::text::Dot(&text_of(m, args[0])?).to_string());
        Ok(m.unify(args[1], escaped))
    }),
];

fn fits_picture(parts: usize) -> Result<()> {
    let reason = || format!("a picture has at most {MAX_PARTS} nodes, edges, or words and arcs");
    if parts <= MAX_PARTS { Ok(()) } else { Err(Exception::representation("picture_size").because(reason())) }
}

fn fits_file(readings: usize) -> Result<()> {
    let reason = || format!("a file has at most {MAX_READINGS} readings");
    if readings <= MAX_READINGS {
        Ok(())
    } else {
        Err(Exception::representation("picture_size").because(reason()))
    }
}

fn format_named(name: &str, culprit: Cell) -> Result<Format> {
    let reason = "the format, or else the file's extension, must be svg, dot or html";
    Format::named(name).ok_or_else(|| Exception::domain("picture_format", culprit).because(reason))
}

/// Checks the arguments before any goal runs.
fn start(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let file = text_of(m, args[1])?;
    let extension = Path::new(&file).extension().unwrap_or_default().to_string_lossy().into_owned();
    let (mut format, mut count, mut rivals) = ((extension, args[1]), None, RIVALS);
    for option in args.get(2).map_or(Ok(Vec::new()), |&options| m.heap.list(options))? {
        let unknown = || {
            if option.is_var() {
                Exception::instantiation()
            } else {
                Exception::domain("draw_option", option)
            }
        };
        let Some((name, &[value])) = m.heap.callable(option) else { return Err(unknown()) };
        match (m.atoms.text(name), m.heap.resolve(value)) {
            ("format", value) => format = (text_of(m, value)?, value),
            ("readings", value) if value == Cell::int(0) => {
                return Err(Exception::domain("positive_integer", value));
            }
            ("readings", value) => count = Some(index(value)?),
            ("rivals", value) => rivals = index(value)?,
            _ => return Err(unknown()),
        }
    }
    let is_page = format_named(&format.0, format.1)? == Format::Html;
    let count = count.unwrap_or(if is_page { READINGS_ON_A_PAGE } else { 1 });
    fits_file(count)?;
    let (module, readings, format) = (m.context.into(), m.heap.var(), m.atom(&format.0));
    let goals = [
        m.compound("$readings", &[module, args[0], Cell::size(count), Cell::size(rivals), readings]),
        m.compound("$draw", &[readings, args[1], format]),
    ];
    let goal = m.heap.compound(atom::COMMA, &goals);
    m.then_call(goal)
}

fn finish(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (terms, mut readings) = (m.heap.list(args[0])?, Vec::new());
    fits_file(terms.len())?;
    let mut reader = Reader { m, bytes: 0 };
    for term in terms {
        let [caption, picture] = reader.parts(term)?;
        readings.push(Reading { caption: reader.text(caption)?, picture: reader.picture(picture)? });
    }
    let text = draw::render(&readings, format_named(&text_of(m, args[2])?, args[2])?);
    let written = crate::atomic::write(Path::new(&text_of(m, args[1])?), text.as_bytes());
    written.map(|()| true).map_err(|error| match file_error("create", args[1], &error) {
        refusal if error.kind() == ErrorKind::NotFound => refusal.because("its folder does not exist"),
        refusal => refusal,
    })
}

fn index(cell: Cell) -> Result<usize> {
    let value = cell.as_int().ok_or_else(|| Exception::expected("integer", cell))?;
    usize::try_from(value).map_err(|_| Exception::domain("not_less_than_zero", cell))
}

/// Reads the terms that `kb/lib/draw.pl` describes.
struct Reader<'a> {
    m: &'a Machine,
    /// What the file is likely to take so far.
    bytes: usize,
}

impl Reader<'_> {
    fn parts<const N: usize>(&self, term: Cell) -> Result<[Cell; N]> {
        let heap = &self.m.heap;
        let parts = heap.functor(term).and_then(|functor| heap.matches(term, functor.name()));
        parts.ok_or_else(|| Exception::expected("picture", term))
    }

    fn text(&mut self, term: Cell) -> Result<String> {
        let name = term.as_atom().ok_or_else(|| Exception::expected("atom", term))?;
        let mut chars = self.m.atoms.text(name).chars();
        let mut text: String = chars.by_ref().take(MAX_TEXT_CHARS).collect();
        text.extend(chars.next().map(|_| '…'));
        self.bytes += BYTES_PER_PART + 8 * text.len();
        self.m.budget.check().and_then(|()| self.m.check_memory(self.bytes)).map(|()| text)
    }

    fn each<const N: usize, T>(
        &mut self,
        list: Cell,
        mut read: impl FnMut(&mut Self, [Cell; N]) -> Result<T>,
    ) -> Result<Vec<T>> {
        let items = self.m.heap.list(list)?;
        fits_picture(items.len())?;
        items.into_iter().map(|item| self.parts(item).and_then(|parts| read(self, parts))).collect()
    }

    fn picture(&mut self, term: Cell) -> Result<Box<dyn Picture>> {
        let m = self.m;
        Ok(match m.heap.callable(term).map(|(name, args)| (m.atoms.text(name), args)) {
            Some(("tree", &[nodes])) => Box::new(self.tree(nodes)?),
            Some(("chart", &[positions])) => Box::new(self.chart(positions)?),
            Some(("graph", &[words, arcs])) => Box::new(self.graph(words, arcs)?),
            _ => return Err(Exception::expected("picture", term)),
        })
    }

    fn tree(&mut self, nodes: Cell) -> Result<Tree> {
        let (mut ancestors, mut count) = (Vec::new(), 0);
        let nodes = self.each(nodes, |reader, [depth, kind, label, note]| {
            ancestors.truncate(index(depth)?);
            let parent = ancestors.last().copied();
            ancestors.push(count);
            count += 1;
            let kind = match kind.as_atom().map(|name| reader.m.atoms.text(name)) {
                Some("known") => Kind::Known,
                Some("assumed") => Kind::Assumed,
                Some("merged") => Kind::Merged,
                Some("invalid") => Kind::Invalid,
                _ => Kind::Derived,
            };
            Ok(Node { parent, kind, label: reader.text(label)?, note: reader.text(note)? })
        });
        nodes.map(Tree)
    }

    fn chart(&mut self, positions: Cell) -> Result<Chart> {
        let (count, _) = self.m.heap.skip_list(positions);
        let positions = self.each(positions, |reader, [name, edges]| {
            let edges = reader.each(edges, |reader, [number, text, is_finished, pointer]| {
                let (number, pointer) = (index(number).ok(), index(pointer).ok().filter(|&at| at < count));
                Ok(Edge { number, text: reader.text(text)?, is_finished: is_finished == Cell::TRUE, pointer })
            });
            Ok(Position { name: reader.text(name)?, edges: edges? })
        });
        positions.map(Chart)
    }

    fn graph(&mut self, words: Cell, arcs: Cell) -> Result<Dependencies> {
        let words = self.m.heap.list(words)?;
        fits_picture(words.len() + self.m.heap.skip_list(arcs).0)?;
        let arcs = self.each(arcs, |reader, [from, to, label, is_chosen]| {
            let (dependent, head) = (index(from)?, index(to)?);
            if head <= dependent || head >= words.len() {
                let reason =
                    format!("a head lies to the right of its dependent, and there are {} words", words.len());
                return Err(Exception::domain("head", to).because(reason));
            }
            Ok(Arc { dependent, head, label: reader.text(label)?, is_chosen: is_chosen == Cell::TRUE })
        })?;
        Ok(Dependencies {
            words: words.into_iter().map(|word| self.text(word)).collect::<Result<_>>()?,
            arcs,
        })
    }
}
