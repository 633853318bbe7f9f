//! What a built-in raises. It becomes a term only when something catches or reports it.

use super::{Atoms, Cell, Heap, atom};

pub(crate) type Result<T> = std::result::Result<T, Exception>;

/// A boxed [`Fault`], so that results stay small. Its cells lie on the heap: raise it, don't keep it.
#[derive(Debug)]
pub(crate) struct Exception(pub(crate) Box<Fault>);

#[derive(Debug)]
pub(crate) enum Fault {
    /// `error(Name(Words..., Culprit), context(_, Message))`: the shape of all the standard's errors.
    Error { name: &'static str, words: Vec<String>, culprit: Option<Cell>, message: Option<String> },
    /// Any term, as `throw/1` raises it.
    Ball(Cell),
    /// The end of the query. No `catch/3` sees it.
    Stop(Stop),
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Stop {
    Halt(i32),
    Interrupted,
    TimeLimit,
    InferenceLimit,
}

impl From<Stop> for Exception {
    fn from(stop: Stop) -> Exception {
        Exception(Box::new(Fault::Stop(stop)))
    }
}

impl Exception {
    #[cold]
    pub(crate) fn error(name: &'static str, words: &[&str], culprit: Option<Cell>) -> Exception {
        let words = words.iter().map(|&word| word.to_owned()).collect();
        Exception(Box::new(Fault::Error { name, words, culprit, message: None }))
    }

    pub(crate) fn ball(term: Cell) -> Exception {
        Exception(Box::new(Fault::Ball(term)))
    }

    pub(crate) fn instantiation() -> Exception {
        Exception::error("instantiation_error", &[], None)
    }

    pub(crate) fn type_error(expected: &str, culprit: Cell) -> Exception {
        Exception::error("type_error", &[expected], Some(culprit))
    }

    /// An instantiation error for a variable, or else a type error. The culprit is resolved.
    pub(crate) fn expected(expected: &str, culprit: Cell) -> Exception {
        if culprit.is_var() { Exception::instantiation() } else { Exception::type_error(expected, culprit) }
    }

    pub(crate) fn domain(domain: &str, culprit: Cell) -> Exception {
        Exception::error("domain_error", &[domain], Some(culprit))
    }

    pub(crate) fn existence(kind: &str, culprit: Cell) -> Exception {
        Exception::error("existence_error", &[kind], Some(culprit))
    }

    pub(crate) fn permission(action: &str, kind: &str, culprit: Cell) -> Exception {
        Exception::error("permission_error", &[action, kind], Some(culprit))
    }

    pub(crate) fn representation(limit: &str) -> Exception {
        Exception::error("representation_error", &[limit], None)
    }

    pub(crate) fn evaluation(cause: &str) -> Exception {
        Exception::error("evaluation_error", &[cause], None)
    }

    pub(crate) fn resource(resource: &str) -> Exception {
        Exception::error("resource_error", &[resource], None)
    }

    /// Adds a sentence for the reader of the error.
    #[cold]
    pub(crate) fn because(mut self, text: impl Into<String>) -> Exception {
        if let Fault::Error { message, .. } = &mut *self.0 {
            *message = Some(text.into());
        }
        self
    }

    /// The ball, with `culprit_predicate` (an indicator) as an error's context.
    pub(crate) fn into_term(
        self,
        heap: &mut Heap,
        atoms: &mut Atoms,
        culprit_predicate: Option<Cell>,
    ) -> std::result::Result<Cell, Stop> {
        match *self.0 {
            Fault::Stop(stop) => Err(stop),
            Fault::Ball(term) => Ok(term),
            Fault::Error { name, words, culprit, message } => {
                let args: Vec<Cell> =
                    words.iter().map(|word| atoms.intern(word).into()).chain(culprit).collect();
                let formal = heap.compound(atoms.intern(name), &args);
                let parts = [culprit_predicate, message.map(|text| atoms.intern(&text).into())];
                let parts = parts.map(|part| part.unwrap_or_else(|| heap.var()));
                let context = heap.compound(atom::CONTEXT, &parts);
                Ok(heap.compound(atom::ERROR, &[formal, context]))
            }
        }
    }
}
