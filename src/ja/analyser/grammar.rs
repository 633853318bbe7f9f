//! How words inflect and connect.
//!
//! The lexicon stores a conjugating word once, as a stem with a *paradigm*. A paradigm maps each
//! *ending* to *forms*, and a form has a tag and the class by which it connects to its neighbours.

use crawdad::Trie;
use smallvec::SmallVec;

use super::bytes::Input;
use super::unknown::Guess;
use crate::ja::conjugation::{Cform, Ctype};
use crate::ja::tag::{Pos, Tag};

/// The class of both ends of the text. The classes of guesses come next.
pub(super) const EDGE_CLASS: u16 = 0;
pub(super) const FIRST_WORD_CLASS: usize = 1 + Guess::ALL.len();

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Form {
    pub class: u16,
    pub cost: i16,
    /// The form's ending, and the ending of the lemma. Ending 0 is empty.
    pub ending: u16,
    pub lemma_ending: u16,
    pub tag: Tag,
    /// -ln of the form's share of its paradigm, in eighths.
    pub rarity: u8,
    /// Whether the next form has the same paradigm and ending.
    pub has_twin: bool,
}

pub(super) struct Grammar {
    /// Form 0 stands for none.
    pub forms: Vec<Form>,
    pub endings: Vec<String>,
    ending_trie: Option<Trie>,
    /// The first form for each paradigm and ending.
    slots: Vec<u16>,
    pub classes: usize,
    /// For each class, the cost of following each class.
    pub connections: Vec<i8>,
}

impl Grammar {
    pub fn new(forms: Vec<Form>, endings: Vec<String>, slots: Vec<u16>, classes: usize) -> Self {
        let ending_trie = Trie::from_records(endings.iter().zip(0..).skip(1)).ok();
        Self { forms, endings, ending_trie, slots, classes, connections: Vec::new() }
    }

    #[inline]
    pub fn form(&self, form: u16) -> &Form {
        &self.forms[usize::from(form)]
    }

    pub fn paradigms(&self) -> usize {
        self.slots.len() / self.endings.len()
    }

    /// The first paradigm of this part of speech and type, which no one word owns, and any form of it.
    pub fn paradigm_of(&self, pos: Pos, ctype: Ctype) -> Option<(u16, &Form)> {
        self.slots.chunks(self.endings.len()).zip(0..).find_map(|(slots, paradigm)| {
            let form = self.form(*slots.iter().find(|&&form| form != 0)?);
            (form.tag.pos == pos && form.tag.ctype == ctype).then_some((paradigm, form))
        })
    }

    /// The endings that start `keys`, the empty one among them, each with its length.
    #[inline]
    pub fn endings_at(&self, keys: &[char], found: &mut SmallVec<[(u32, usize); 8]>) {
        found.push((0, 0));
        if let Some(trie) = &self.ending_trie {
            trie.common_prefix_search(keys.iter().copied()).for_each(|ending| found.push(ending));
        }
    }

    /// Calls `visit` with each form that the paradigm has for the ending.
    #[inline]
    pub fn forms_of(&self, paradigm: u16, ending: u32, mut visit: impl FnMut(u16)) {
        let mut form = self.slots[usize::from(paradigm) * self.endings.len() + ending as usize];
        while form != 0 {
            visit(form);
            form = if self.form(form).has_twin { form + 1 } else { 0 };
        }
    }

    /// The costs of connecting each class to a following word of this class.
    #[inline]
    pub fn connections_to(&self, class: u16) -> &[i8] {
        &self.connections[usize::from(class) * self.classes..][..self.classes]
    }

    pub fn read(input: &mut Input<'_>) -> Option<Self> {
        let endings: Vec<String> = input.string()?.split('\n').map(str::to_owned).collect();
        let classes = usize::from(input.value::<u16>()?);
        let forms = (0..input.value::<u16>()?).map(|_| {
            let form = Form {
                class: input.value()?,
                cost: input.value()?,
                ending: input.value()?,
                lemma_ending: input.value()?,
                tag: Tag {
                    pos: *Pos::ALL.get(usize::from(input.value::<u8>()?))?,
                    ctype: Ctype::from_id(input.value()?)?,
                    cform: Cform::from_id(input.value()?)?,
                },
                rarity: input.value()?,
                has_twin: input.value::<u8>()? != 0,
            };
            (usize::from(form.class) < classes
                && usize::from(form.ending.max(form.lemma_ending)) < endings.len())
            .then_some(form)
        });
        let forms: Vec<Form> = forms.collect::<Option<_>>()?;
        let slots: Vec<u16> = input.column()?;
        let connections = input.column_of(classes * classes)?;
        let is_sound = classes >= FIRST_WORD_CLASS
            && !forms.last()?.has_twin
            && slots.iter().all(|&form| usize::from(form) < forms.len());
        is_sound.then(|| Self { connections, ..Self::new(forms, endings, slots, classes) })
    }

    #[cfg(feature = "train")]
    pub fn write(&self, output: &mut super::bytes::Output) {
        output.column(self.endings.join("\n").bytes());
        output.value(self.classes as u16);
        output.value(self.forms.len() as u16);
        for form in &self.forms {
            output.value(form.class);
            output.value(form.cost);
            output.value(form.ending);
            output.value(form.lemma_ending);
            let Tag { pos, ctype, cform } = form.tag;
            for byte in [pos as u8, ctype.id(), cform.id(), form.rarity, form.has_twin.into()] {
                output.value(byte);
            }
        }
        output.column(self.slots.iter().copied());
        output.column(self.connections.iter().copied());
    }
}
