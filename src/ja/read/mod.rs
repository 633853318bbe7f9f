//! Reads sentences that other tools have analysed: the KNP format (and JUMAN's, which is KNP's
//! without bunsetsu), and the CaboCha format (and MeCab's, likewise).

mod cabocha;
mod knp;

use nom::character::complete::{alphanumeric0, char, digit1, i32, satisfy};
use nom::combinator::{eof, opt};
use nom::sequence::{preceded, terminated};
use nom::{IResult, Parser, branch::alt, bytes::complete::tag};

use super::Case;
use super::sentence::{MAX_BYTES, Sentence};
#[cfg(feature = "train")]
use super::{Label, Link, Tree};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Syntax {
    Knp,
    Cabocha,
}

/// What a file says of one bunsetsu.
#[derive(Clone, Debug, Default)]
#[cfg_attr(not(feature = "train"), expect(dead_code, reason = "only training reads the given heads"))]
struct Annotation {
    head: i32,
    kind: char,
    /// The last base phrase, and the base phrase that fills each of its cases.
    phrase: Option<u32>,
    cases: Vec<(Case, u32)>,
}

/// Builds one sentence after another from lines.
#[derive(Debug)]
pub(crate) struct Reader {
    syntax: Syntax,
    pub sentence: Sentence,
    annotations: Vec<Annotation>,
    phrases: u32,
    complete: bool,
}

impl Reader {
    pub fn new(syntax: Syntax) -> Self {
        let (sentence, annotations) = Default::default();
        Self { syntax, sentence, annotations, phrases: 0, complete: false }
    }

    /// Takes the next line, and says whether it completed [`sentence`](Self::sentence).
    pub fn line(&mut self, line: &str) -> Result<bool, String> {
        if std::mem::take(&mut self.complete) {
            self.sentence.clear();
            self.annotations.clear();
            self.phrases = 0;
        }
        // Files that were joined keep their byte-order marks, which a morpheme's own surface may also be.
        let bare = line.trim_start_matches('\u{feff}').trim();
        if self.sentence.strings.len().max(self.sentence.text.len()) + line.len() > MAX_BYTES {
            return Err(format!("the sentence is longer than {} MiB", MAX_BYTES >> 20));
        } else if ends_sentence(line) {
            self.close_chunk()?;
            self.complete = true;
        } else if let Some((head, kind, _)) = unit('*', bare) {
            self.close_chunk()?;
            if self.sentence.chunks.is_empty() && !self.sentence.tokens.is_empty() {
                return Err("morphemes come before the first bunsetsu line (`* 1D`)".to_owned());
            }
            self.sentence.open_chunk();
            self.annotations.push(Annotation { head, kind, ..Annotation::default() });
        } else if !bare.is_empty() {
            match self.syntax {
                Syntax::Knp => self.knp_line(line, bare)?,
                Syntax::Cabocha => self.cabocha_line(line, bare)?,
            }
        }
        Ok(self.complete)
    }

    /// Checks that the input did not stop inside a sentence.
    pub fn finish(&self) -> Result<(), String> {
        if self.complete || (self.sentence.tokens.is_empty() && self.sentence.chunks.is_empty()) {
            return Ok(());
        }
        Err("the input ends inside a sentence, with no `EOS`".to_owned())
    }

    fn close_chunk(&self) -> Result<(), String> {
        match self.sentence.chunks.last() {
            Some(chunk) if chunk.range().is_empty() => {
                Err("the bunsetsu before this line has no morphemes".into())
            }
            _ => Ok(()),
        }
    }

    fn comment(&mut self, line: &str) {
        if let Some(id) = line.strip_prefix("# S-ID:") {
            id.split(' ').next().unwrap_or(id).clone_into(&mut self.sentence.id);
        }
    }

    /// The tree that the file gives, which need not be well formed. A head outside the sentence is none.
    #[cfg(feature = "train")]
    pub fn tree(&self) -> Tree {
        let link = |dependent: &Annotation| {
            let head = usize::try_from(dependent.head).ok().filter(|&head| head < self.annotations.len());
            head.map_or(Link::ROOT, |head| Link {
                head: Some(head),
                label: label(dependent, &self.annotations[head]),
                prob: 1.0,
            })
        };
        Tree { links: self.annotations.iter().map(link).collect(), score: 0.0, optimal: true }
    }
}

pub(super) fn ends_sentence(line: &str) -> bool {
    line.trim_start_matches('\u{feff}').trim() == "EOS"
}

/// An arc's label comes from the relations between the last base phrases of its two ends.
#[cfg(feature = "train")]
fn label(dependent: &Annotation, head: &Annotation) -> Label {
    let filled = |owner: &Annotation, filler: &Annotation| {
        Case::ALL.into_iter().find(|&case| filler.phrase.is_some_and(|at| owner.cases.contains(&(case, at))))
    };
    match dependent.kind {
        'A' => Label::Appos,
        'P' | 'I' => Label::Coord,
        _ => (filled(head, dependent).map(Label::Case))
            .or_else(|| filled(dependent, head).map(Label::Gap))
            .unwrap_or(Label::Mod),
    }
}

/// The head, kind and remainder of a line such as `* 2D`, `* 0 2D 0/1 0.5` or `+ -1D <rel/>`.
fn unit(marker: char, line: &str) -> Option<(i32, char, &str)> {
    let opening = (char(marker), char(' '), opt((digit1, char(' '))));
    let kind = terminated(satisfy(|c| c.is_ascii_uppercase()), (alphanumeric0, alt((tag(" "), eof))));
    let parsed: IResult<_, _, ()> = preceded(opening, (i32, kind)).parse(line);
    // A tab follows the surface of a CaboCha morpheme, however much that looks like a bunsetsu line.
    parsed.ok().filter(|_| !line.contains('\t')).map(|(rest, (head, kind))| (head, kind, rest))
}

/// The start of a line, for a message.
fn excerpt(line: &str) -> String {
    let start: String = line.chars().take(40).collect();
    format!("{start:?}{}", if start.len() < line.len() { "..." } else { "" })
}
