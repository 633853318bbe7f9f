//! The lattice of a text, searched for its cheapest path as it is built (Viterbi).

use std::ops::Range;

use super::Analyser;
use super::grammar::EDGE_CLASS;
use super::lexicon::Lexicon;
use super::text::Text;
use super::trie::Matches;
use super::unknown::{Guess, Known};
use super::window::REACH;
use crate::ja::tag::Pos;

/// A path is dropped where it costs this much more than the best one to the same position.
const BEAM: i32 = 56;
const NONE: u32 = u32::MAX;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Source {
    Lexicon,
    User,
    Guess(Guess),
}

/// A word that may stand between two positions of a text.
#[derive(Clone, Copy, Debug)]
pub(super) struct Word {
    pub start: u32,
    pub end: u32,
    pub cost: i32,
    pub entry: u32,
    pub class: u16,
    /// For a guess, the index of its part of speech.
    pub form: u16,
    pub source: Source,
}

/// A word whose `cost` has become that of the cheapest path through it.
struct Node {
    word: Word,
    previous: u32,
    /// Another node that ends where this one does.
    sibling: u32,
}

/// A path that reaches the position in hand.
#[derive(Clone, Copy)]
struct Arrival {
    cost: i32,
    class: u16,
    node: u32,
}

/// The keys that a text has, of the lexicon and of a user's.
#[derive(Default)]
pub(super) struct Keys {
    lexicon: Matches,
    user: Matches,
}

#[derive(Default)]
pub(super) struct Lattice {
    keys: Keys,
    nodes: Vec<Node>,
    /// For each position, the last node to end there and the least cost of any.
    ends: Vec<(u32, i32)>,
    arrivals: Vec<Arrival>,
    path: Vec<Word>,
}

impl Analyser {
    /// Prepares for [`Analyser::words_at`] at each of `starts`.
    pub(super) fn find_keys(
        &self,
        user: Option<&Lexicon>,
        text: &Text,
        starts: Range<usize>,
        keys: &mut Keys,
    ) {
        self.lexicon.find_keys(text, starts.clone(), &mut keys.lexicon);
        if let Some(user) = user {
            user.find_keys(text, starts, &mut keys.user);
        }
    }

    /// Calls `visit` with each word that starts at `start`, which is no space, and ends by `limit`.
    #[inline]
    pub(super) fn words_at<const HIDDEN_TOO: bool>(
        &self,
        user: Option<&Lexicon>,
        (text, keys): (&Text, &Keys),
        start: usize,
        limit: usize,
        mut visit: impl FnMut(Word),
    ) {
        let mut known = Known::default();
        self.lexicon.words_at::<HIDDEN_TOO>(&self.grammar, (text, &keys.lexicon), start, limit, |word| {
            let is_noun =
                (Pos::CommonNoun..=Pos::OrganisationName).contains(&self.grammar.form(word.form).tag.pos);
            known.any = true;
            known.nouns |= u64::from(is_noun).checked_shl(word.end - word.start).unwrap_or(0);
            visit(word);
        });
        if let Some(user) = user {
            user.words_at::<true>(&self.grammar, (text, &keys.user), start, limit, |word| {
                visit(Word { source: Source::User, ..word })
            });
        }
        self.guesser.words_at(text, start, limit, known, visit);
    }
}

impl Lattice {
    /// The cheapest words that cover the text but for its spaces. None crosses a byte offset in
    /// `breaks`, which are in order.
    pub fn best_path(
        &mut self,
        analyser: &Analyser,
        user: Option<&Lexicon>,
        text: &Text,
        boundary_costs: &[i32],
        breaks: &[u32],
    ) -> &[Word] {
        analyser.find_keys(user, text, 0..text.len(), &mut self.keys);
        self.nodes.clear();
        self.ends.clear();
        self.ends.resize(text.len() + 1, (NONE, i32::MAX));
        self.arrivals.clear();
        self.arrivals.push(Arrival { cost: 0, class: EDGE_CLASS, node: NONE });

        let (first, mut limit) = (text.skip_spaces(0), 0);
        for start in first..text.len() {
            if start > first && !self.gather(start) {
                continue;
            }
            if start >= limit {
                let next = breaks.get(breaks.partition_point(|&offset| offset <= text.offsets[start]));
                limit = next
                    .map_or(text.len(), |&next| text.offsets[..text.len()].partition_point(|&o| o < next));
            }
            analyser.words_at::<false>(user, (text, &self.keys), start, limit, |mut word| {
                let (cost, previous) = cheapest(&self.arrivals, analyser.grammar.connections_to(word.class));
                word.cost += cost + boundary_costs[start + REACH];
                let (last, least) = &mut self.ends[text.skip_spaces(word.end as usize)];
                if word.cost - BEAM <= *least {
                    self.nodes.push(Node { word, previous, sibling: *last });
                    (*last, *least) = (self.nodes.len() as u32 - 1, word.cost.min(*least));
                }
            });
        }

        self.path.clear();
        if self.gather(text.len()) {
            let mut node = cheapest(&self.arrivals, analyser.grammar.connections_to(EDGE_CLASS)).1;
            while let Some(Node { word, previous, .. }) = self.nodes.get(node as usize) {
                if word.source == Source::Lexicon {
                    analyser.lexicon.prefetch_strings(word.entry);
                }
                self.path.push(*word);
                node = *previous;
            }
            self.path.reverse();
        }
        &self.path
    }

    /// Collects the paths that reach a position within the beam, and says whether there are any.
    #[inline]
    fn gather(&mut self, position: usize) -> bool {
        let (mut node, least) = self.ends[position];
        self.arrivals.clear();
        while let Some(Node { word, sibling, .. }) = self.nodes.get(node as usize) {
            if word.cost - BEAM <= least {
                self.arrivals.push(Arrival { cost: word.cost, class: word.class, node });
            }
            node = *sibling;
        }
        !self.arrivals.is_empty()
    }
}

/// The cost and node of the best path to continue, given the cost of connecting from each class.
#[inline]
fn cheapest(arrivals: &[Arrival], connections: &[i8]) -> (i32, u32) {
    // Packed into one number, so that the minimum is taken without a branch.
    let packed = |arrival: &Arrival| {
        i64::from(arrival.cost + i32::from(connections[usize::from(arrival.class)])) << 32
            | i64::from(arrival.node)
    };
    let best = arrivals.iter().map(packed).fold(i64::MAX, i64::min);
    ((best >> 32) as i32, best as u32)
}

#[cfg(test)]
mod tests {
    use super::{Analyser, EDGE_CLASS, Keys, Lattice, REACH, Text, Word};
    use crate::ja::Model;
    use crate::ja::analyser::window::Scores;
    use crate::ja::sentence::Span;

    fn cost(analyser: &Analyser, boundaries: &[i32], path: &[Word]) -> i32 {
        let classes: Vec<u16> =
            [EDGE_CLASS].into_iter().chain(path.iter().map(|w| w.class)).chain([EDGE_CLASS]).collect();
        let connection =
            |pair: &[u16]| i32::from(analyser.grammar.connections_to(pair[1])[usize::from(pair[0])]);
        let words = path.iter().map(|word| word.cost + boundaries[word.start as usize + REACH]);
        classes.windows(2).map(connection).chain(words).sum()
    }

    /// Every path from a position to the end.
    fn paths(analyser: &Analyser, text: &Text, start: usize) -> Vec<Vec<Word>> {
        if start == text.len() {
            return vec![Vec::new()];
        }
        let (mut all, mut keys) = (Vec::new(), Keys::default());
        analyser.find_keys(None, text, start..start + 1, &mut keys);
        analyser.words_at::<false>(None, (text, &keys), start, text.len(), |word| {
            let rests = paths(analyser, text, text.skip_spaces(word.end as usize));
            all.extend(rests.into_iter().map(|rest| [vec![word], rest].concat()));
        });
        all
    }

    #[test]
    fn the_best_path_is_the_cheapest_of_all_paths() {
        let analyser = Model::embedded().analyser;
        let (mut text, mut lattice, mut scores) = (Text::default(), Lattice::default(), Scores::default());
        let chars: Vec<char> =
            "東京都の外国人参政権について、くるまで 3万人のゾルバスキーと話したかった。".chars().collect();
        for window in chars.windows(5).filter(|window| window[0] != ' ') {
            let phrase: String = window.iter().collect();
            text.set(&phrase, Span::new(0, phrase.len()));
            let boundaries = analyser.boundaries.score(text.len(), |at| text.features(at), &mut scores);

            let all = paths(&analyser, &text, 0);
            let name = |word: &Word| (word.end, word.entry, word.form, word.source);
            let best = lattice.best_path(&analyser, None, &text, boundaries, &[]);
            let best = all.iter().find(|path| path.iter().map(name).eq(best.iter().map(name))).unwrap();
            let least = all.iter().map(|path| cost(&analyser, boundaries, path)).min();
            assert_eq!(Some(cost(&analyser, boundaries, best)), least, "{phrase}");
        }
    }
}
