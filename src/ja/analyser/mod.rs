//! Raw text to morphemes and bunsetsu.
//!
//! The analyser is a minimum-cost lattice search in the manner of JUMAN and MeCab. A *node* is a
//! word of the lexicon or a guess at an unknown one; a path costs the sum of its words, of the
//! *connections* between their *classes*, and of its word boundaries, which are scored from the
//! characters around them as in pointwise segmenters. The chunker then decides, at each boundary
//! between morphemes, whether a bunsetsu starts there.

mod bytes;
mod chunker;
mod grammar;
mod lattice;
mod lexicon;
mod text;
mod token;
#[cfg(feature = "train")]
pub(crate) mod train;
mod trie;
mod unknown;
mod user;
mod window;

use self::bytes::Input;
use self::chunker::Chunker;
use self::grammar::Grammar;
use self::lattice::{Keys, Lattice, Word};
use self::lexicon::Lexicon;
use self::text::Text;
use self::trie::Matches;
use self::unknown::Guesser;
pub(crate) use self::user::UserDictionary;
use self::window::{Scores, Window};
use super::sentence::{Sentence, Span, append};

/// The layout of the analyser's bytes in a model file.
const VERSION: u16 = 1;

/// The lexicon and the trained costs.
pub(crate) struct Analyser {
    grammar: Grammar,
    lexicon: Lexicon,
    guesser: Guesser,
    /// The cost of a word boundary, from the characters around it.
    boundaries: Window,
    chunker: Chunker,
}

/// The buffers that one thread reuses.
#[derive(Default)]
pub(crate) struct Scratch {
    text: Text,
    lattice: Lattice,
    scores: Scores,
}

impl Analyser {
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, String> {
        let mut input = Input::new(bytes);
        if let Some(version) = input.value::<u16>().filter(|&version| version != VERSION) {
            return Err(format!(
                "its analyser has version {version}, and this kakari reads version {VERSION}"
            ));
        }
        let mut read = || {
            let grammar = Grammar::read(&mut input)?;
            let lexicon = Lexicon::read(&mut input, &grammar)?;
            let (guesser, boundaries) = (Guesser::read(&mut input)?, Window::read(&mut input)?);
            Some(Self { grammar, lexicon, guesser, boundaries, chunker: Chunker(Window::read(&mut input)?) })
        };
        read().ok_or_else(|| "its analyser is damaged".to_owned())
    }

    #[cfg(feature = "train")]
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut output = bytes::Output::default();
        output.value(VERSION);
        self.grammar.write(&mut output);
        self.lexicon.write(&mut output);
        self.guesser.write(&mut output);
        self.boundaries.write(&mut output);
        self.chunker.0.write(&mut output);
        output.finish()
    }

    /// Appends the morphemes of some bytes of the sentence's text, none across the offsets in `breaks`.
    pub fn tokenise(
        &self,
        sentence: &mut Sentence,
        bytes: Span,
        breaks: &[u32],
        user: Option<&UserDictionary>,
        scratch: &mut Scratch,
    ) {
        let Scratch { text, lattice, scores } = scratch;
        let user = user.and_then(UserDictionary::lexicon);
        text.set(&sentence.text, bytes);
        self.lexicon.trie.prefetch(&text.keys);
        let costs = self.boundaries.score(text.len(), |at| text.features(at), scores);
        let copy = append(&mut sentence.strings, &sentence.text[bytes.range()]);
        for &word in lattice.best_path(self, user, text, costs, breaks) {
            self.push_token(word, user, (text, copy), sentence);
        }
    }

    /// Analyses the text of `given` afresh within its bunsetsu. Fails if one of them gets no morpheme.
    pub fn reanalyse(&self, given: &Sentence, sentence: &mut Sentence, scratch: &mut Scratch) -> bool {
        sentence.clear();
        sentence.text.push_str(&given.text);
        let ends: Vec<u32> = (0..given.chunks.len()).map(|chunk| given.chunk_span(chunk).end).collect();
        self.tokenise(sentence, Span::new(0, given.text.len()), &ends, None, scratch);
        for end in ends {
            let first = sentence.chunks.last().map_or(0, |chunk| chunk.end as usize);
            let count = sentence.tokens[first..].iter().take_while(|token| token.surface.start < end).count();
            sentence.chunks.push(Span::new(first, first + count));
        }
        sentence.chunks.iter().all(|chunk| !chunk.range().is_empty())
    }

    /// Groups the sentence's morphemes into bunsetsu.
    pub fn chunk(&self, sentence: &mut Sentence, scratch: &mut Scratch) {
        self.chunker.chunk(sentence, &mut scratch.scores);
    }

    /// Makes every word that can start the sentence's text one of its tokens, and returns their
    /// costs out of context, as -ln of a probability.
    pub fn first_words(
        &self,
        sentence: &mut Sentence,
        user: Option<&UserDictionary>,
        scratch: &mut Scratch,
    ) -> Vec<f64> {
        let (text, user) = (&mut scratch.text, user.and_then(UserDictionary::lexicon));
        text.set(&sentence.text, Span::new(0, sentence.text.len()));
        let (start, mut words) = (text.skip_spaces(0), Vec::new());
        if start < text.len() {
            let mut keys = Keys::default();
            self.find_keys(user, text, start..start + 1, &mut keys);
            self.words_at::<true>(user, (text, &keys), start, text.len(), |word| {
                words.push((self.rarity(word, user), word))
            });
        }
        words.sort_by(|a, b| a.0.total_cmp(&b.0));
        let copy = append(&mut sentence.strings, &sentence.text);
        for &(_, word) in &words {
            self.push_token(word, user, (text, copy), sentence);
        }
        words.into_iter().map(|(rarity, _)| rarity).collect()
    }

    /// Looks up the semantics of morphemes that were given.
    pub fn annotate(&self, sentence: &mut Sentence) {
        let (mut text, mut matches) = (Text::default(), Matches::default());
        for token in &mut sentence.tokens {
            text.set(&sentence.text, token.surface);
            let mut best: Option<Word> = None;
            self.lexicon.find_keys(&text, 0..1, &mut matches);
            self.lexicon.words_at::<true>(&self.grammar, (&text, &matches), 0, text.len(), |word| {
                let tag = self.grammar.form(word.form).tag;
                let fits = tag == token.tag || (best.is_none() && tag.pos == token.tag.pos);
                if fits && word.end as usize == text.len() {
                    best = Some(word);
                }
            });
            if let Some(word) = best {
                token.semantics = self.lexicon.semantics(word.entry);
            }
        }
    }
}
