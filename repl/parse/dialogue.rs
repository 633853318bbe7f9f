//! Carries the context from one sentence to the next, for `--context`.

use kakari::ja::{Passage, Sentence};
use kakari::{Engine, Error, Reading, Term};

/// What has been said so far.
#[derive(Clone, Default)]
pub struct Dialogue {
    context: Option<Term>,
    document: String,
}

impl Dialogue {
    /// The sentence's readings. The dialogue goes on from the best.
    pub fn read(
        &mut self,
        engine: &mut Engine,
        passage: &Passage,
        sentence: &Sentence,
        count: usize,
    ) -> Result<Vec<Reading>, Error> {
        let document = sentence.id().map_or("", document_of);
        let is_new = passage.starts_paragraph || document != self.document;
        document.clone_into(&mut self.document);
        let context =
            self.context.take().filter(|_| !is_new).unwrap_or_else(|| Term::list(Vec::<Term>::new()));
        let readings = engine.interpret(sentence, &context, count)?;
        let best = readings.first().ok_or_else(|| Error::new("interpret/4 has no answer"))?;
        self.context = Some(best.context.clone());
        Ok(readings)
    }
}

/// An `S-ID` without the short numbers at its end, which count sentences.
fn document_of(mut id: &str) -> &str {
    let is_count = |part: &str| part.len() < 4 && part.bytes().all(|byte| byte.is_ascii_digit());
    while let Some((document, _)) = id.rsplit_once('-').filter(|(_, last)| is_count(last)) {
        id = document;
    }
    if id.bytes().all(|byte| byte.is_ascii_digit()) { "" } else { id }
}
