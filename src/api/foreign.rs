//! Rust closures as predicates.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use super::term::{Exporter, Importer};
use super::{Error, Term};
use crate::machine::{Foreign, Generator, Machine, Next};
use crate::term::{Cell, Exception, Result as Raised, atom};

/// What a closure given to [`Engine::register`](crate::Engine::register) may return.
///
/// | Type | The call |
/// | --- | --- |
/// | `()` | succeeds |
/// | `bool` | succeeds or fails |
/// | `Option` of a [`Row`] | has that answer, or fails |
/// | `Vec` or array of [`Row`]s | has those answers |
/// | any `Iterator` of [`Row`]s that is `Send + 'static` | takes its answers one by one, as they are needed |
/// | `Result` of any of these and [`Error`] | may raise an exception |
///
/// The parameter only keeps these cases apart, and is inferred.
pub trait Reply<Case>: private::Reply<Case> {}

/// One answer of a registered closure: a value for each argument, to be unified with it.
///
/// It is a tuple, an array or a `Vec` of values that convert to [`Term`]s, or a `Result` of one
/// and [`Error`]. `Term::var("_")` leaves an argument as it is.
pub trait Row: private::Row {}

impl<Case, T: private::Reply<Case>> Reply<Case> for T {}
impl<T: private::Row> Row for T {}

mod private {
    use super::{Error, Term};

    pub enum Outcome {
        Holds(bool),
        Rows(Box<dyn Iterator<Item = Result<Vec<Term>, Error>> + Send>),
    }

    pub struct Eager;
    pub struct Lazy;

    pub trait Reply<Case> {
        fn outcome(self) -> Result<Outcome, Error>;
    }

    pub trait Row {
        fn terms(self) -> Result<Vec<Term>, Error>;
    }

    impl Reply<Eager> for () {
        fn outcome(self) -> Result<Outcome, Error> {
            Ok(Outcome::Holds(true))
        }
    }

    impl Reply<Eager> for bool {
        fn outcome(self) -> Result<Outcome, Error> {
            Ok(Outcome::Holds(self))
        }
    }

    fn eager(rows: impl IntoIterator<Item = impl Row>) -> Result<Outcome, Error> {
        let rows: Vec<_> = rows.into_iter().map(Row::terms).collect();
        Ok(Outcome::Rows(Box::new(rows.into_iter())))
    }

    impl<R: Row> Reply<Eager> for Option<R> {
        fn outcome(self) -> Result<Outcome, Error> {
            eager(self)
        }
    }

    impl<R: Row> Reply<Eager> for Vec<R> {
        fn outcome(self) -> Result<Outcome, Error> {
            eager(self)
        }
    }

    impl<R: Row, const N: usize> Reply<Eager> for [R; N] {
        fn outcome(self) -> Result<Outcome, Error> {
            eager(self)
        }
    }

    impl<I: Iterator<Item: Row> + Send + 'static> Reply<Lazy> for I {
        fn outcome(self) -> Result<Outcome, Error> {
            Ok(Outcome::Rows(Box::new(self.map(Row::terms))))
        }
    }

    impl<Case, R: Reply<Case>> Reply<(Case,)> for Result<R, Error> {
        fn outcome(self) -> Result<Outcome, Error> {
            self?.outcome()
        }
    }

    impl<T: Into<Term>> Row for Vec<T> {
        fn terms(self) -> Result<Vec<Term>, Error> {
            Ok(self.into_iter().map(Into::into).collect())
        }
    }

    impl<T: Into<Term>, const N: usize> Row for [T; N] {
        fn terms(self) -> Result<Vec<Term>, Error> {
            Ok(self.map(Into::into).into())
        }
    }

    impl<R: Row> Row for Result<R, Error> {
        fn terms(self) -> Result<Vec<Term>, Error> {
            self?.terms()
        }
    }

    macro_rules! tuples {
        ($(($($type:ident $index:tt)*))*) => {$(
            impl<$($type: Into<Term>),*> Row for ($($type,)*) {
                fn terms(self) -> Result<Vec<Term>, Error> {
                    Ok(vec![$(self.$index.into()),*])
                }
            }
        )*};
    }

    tuples! {
        (A 0) (A 0 B 1) (A 0 B 1 C 2) (A 0 B 1 C 2 D 3) (A 0 B 1 C 2 D 3 E 4) (A 0 B 1 C 2 D 3 E 4 F 5)
        (A 0 B 1 C 2 D 3 E 4 F 5 G 6) (A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7)
    }
}

use private::Outcome;

pub(super) fn wrap<Case, R: Reply<Case>>(closure: impl Fn(&[Term]) -> R + Send + Sync + 'static) -> Foreign {
    Arc::new(move |m, args| {
        let (terms, exporter) = export(m, args);
        if exporter.is_cut_short() {
            return Err(Exception::resource("memory").because("the arguments are too large for a closure"));
        }
        if !exporter.cycles().is_empty() {
            return Err(Exception::representation("acyclic_term"));
        }
        drop(exporter);
        match guarded(m, || closure(&terms).outcome())? {
            Outcome::Holds(holds) => Ok(holds),
            Outcome::Rows(rows) => m.generate(Rows(rows)),
        }
    })
}

/// The same arguments always get the same names for their variables.
fn export<'a>(m: &'a Machine, args: &[Cell]) -> (Vec<Term>, Exporter<'a>) {
    let mut exporter = Exporter::new(&m.heap, &m.atoms, &[]).within(m.budget.memory_bytes);
    (args.iter().map(|&arg| exporter.export(arg)).collect(), exporter)
}

/// Runs the user's code. Its panic must not unwind through the machine, which it would leave broken.
fn guarded<T>(m: &mut Machine, work: impl FnOnce() -> Result<T, Error>) -> Raised<T> {
    let outcome = catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let text =
            panic.downcast_ref::<String>().map(String::as_str).or_else(|| panic.downcast_ref().copied());
        Err(Error::new(format_args!("the closure panicked: {}", text.unwrap_or("no message"))))
    });
    m.budget.check()?;
    outcome.map_err(|error| raise(m, &error))
}

fn raise(m: &mut Machine, error: &Error) -> Exception {
    let Some(term) = error.term() else {
        return Exception::error("system_error", &[], None).because(error.to_string());
    };
    let ball = Importer::default().import(&mut m.heap, &mut m.atoms, term);
    // An error without a context is raised as a built-in's is, so that it names the predicate.
    if let Some([formal, context]) = m.heap.matches(ball, atom::ERROR)
        && context.is_var()
    {
        match m.heap.callable(formal).map(|(name, args)| (m.atoms.text(name), args)) {
            Some(("instantiation_error", [])) => return Exception::instantiation(),
            Some(("type_error", &[kind, found])) => {
                if let Some(kind) = kind.as_atom() {
                    return Exception::type_error(m.atoms.text(kind), found);
                }
            }
            _ => {}
        }
    }
    if ball.is_var() { Exception::instantiation() } else { Exception::ball(ball) }
}

struct Rows(Box<dyn Iterator<Item = Result<Vec<Term>, Error>> + Send>);

impl Generator for Rows {
    fn next(&mut self, m: &mut Machine, args: &[Cell]) -> Raised<Next> {
        let step = || Ok((self.0.next().transpose()?, self.0.size_hint().1 != Some(0)));
        let (Some(row), more) = guarded(m, step)? else { return Ok(Next::Done) };
        if row.len() != args.len() {
            let message = format!("the closure gave {} values for {} arguments", row.len(), args.len());
            return Err(raise(m, &Error::new(message)));
        }
        let mut importer = Importer::default();
        let values = row.iter().map(|term| importer.import(&mut m.heap, &mut m.atoms, term));
        let mut pairs: Vec<(Cell, Cell)> = values.zip(args.iter().copied()).collect();
        if !importer.variables().is_empty() {
            let given = export(m, args).1.into_importer();
            let same = |(name, var): &(Arc<str>, Cell)| Some((*var, given.variable(name)?));
            pairs.extend(importer.variables().iter().filter_map(same));
        }
        Ok(Next::after(pairs.into_iter().all(|(a, b)| m.unify(a, b)), more))
    }
}
