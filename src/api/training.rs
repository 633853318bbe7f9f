//! Reads feature templates and G-tree rules, which are Prolog, into the plain data that `ja` trains from.

use std::path::Path;

use super::{Engine, Error, Term};
use crate::ja::dependency::spec::{Condition, RuleSpec, Spec, TemplateSpec, Use};
use crate::ja::{Templates, TrainingError};

const GTREE: &str = include_str!("../../kb/ja/gtree.pl");

impl Templates {
    /// The templates of the default model (`kb/ja/templates.pl`).
    pub fn best() -> Templates {
        Templates::built_in(include_str!("../../kb/ja/templates.pl"))
    }

    /// The templates of Uchimoto, Sekine and Isahara (`kb/ja/uchimoto.pl`).
    pub fn uchimoto() -> Templates {
        Templates::built_in(include_str!("../../kb/ja/uchimoto.pl"))
    }

    /// Loads a Prolog file that defines `template/3`, and perhaps `objective/1` and `cutoff/2`. If it
    /// defines `no_head/2`, those rules replace the default G-tree.
    ///
    /// # Errors
    ///
    /// If the file does not load, or names a feature that does not exist.
    pub fn open(path: impl AsRef<Path>) -> Result<Templates, TrainingError> {
        let (path, mut engine) = (path.as_ref(), Engine::new());
        engine.consult_file(path).map_err(|error| TrainingError(error.to_string()))?;
        let templates = spec(&mut engine).map_err(|error| error.to_string()).and_then(Templates::checked);
        templates.map_err(|cause| TrainingError(format!("{}: {cause}", path.display())))
    }

    fn built_in(source: &str) -> Templates {
        let mut engine = Engine::new();
        let spec = engine.consult_str("templates.pl", source).and_then(|_| spec(&mut engine));
        let templates = spec.map_err(|error| error.to_string()).and_then(Templates::checked);
        templates.expect("the templates that are part of the crate are sound")
    }
}

fn spec(engine: &mut Engine) -> Result<Spec, Error> {
    if !defines(engine, "no_head", 2)? {
        engine.consult_str("gtree.pl", GTREE)?;
    }
    let objective =
        solutions(engine, "objective")?.first().map_or_else(|| "tree".into(), |[name]| text(name));
    let mut cutoffs = vec![1; Use::NAMES.len()];
    for [feeds, least] in solutions(engine, "cutoff")? {
        cutoffs[Use::parse(&text(&feeds)).map_err(Error::new)? as usize] = least.get()?;
    }
    let mut templates = Vec::new();
    for [feeds, groups, features] in solutions(engine, "template")? {
        templates.push(TemplateSpec {
            feeds: text(&feeds),
            groups: texts(&groups),
            features: texts(&features),
        });
    }
    if templates.is_empty() {
        return Err(Error::new("there is no template(Use, Group, Features)"));
    }
    let mut rules = Vec::new();
    for [dependent, head] in solutions(engine, "no_head")? {
        rules.push(RuleSpec { dependent: conditions(&dependent)?, head: conditions(&head)? });
    }
    Ok(Spec { objective, cutoffs, templates, rules })
}

fn defines(engine: &mut Engine, name: &str, arity: usize) -> Result<bool, Error> {
    Ok(engine.once(format!("current_predicate({name}/{arity})"))?.is_some())
}

/// The arguments of every answer to `name/N`; none if it is not defined.
fn solutions<const N: usize>(engine: &mut Engine, name: &str) -> Result<Vec<[Term; N]>, Error> {
    if !defines(engine, name, N)? {
        return Ok(Vec::new());
    }
    let query = engine.query(format!("length(Arguments, {N}), _Goal =.. [{name}|Arguments], _Goal"))?;
    query.map(|answer| answer?.get("Arguments")).collect()
}

/// An atom's name, or `Site:Attribute`. Anything else is written out, for the message that refuses it.
fn text(term: &Term) -> String {
    match term.matches(":").map(|[site, name]| (site.as_atom(), name.as_atom())) {
        Some((Some(site), Some(name))) => format!("{site}:{name}"),
        _ => term.as_atom().map_or_else(|| term.to_string(), str::to_owned),
    }
}

/// The elements of a list, or else the term itself.
fn texts(term: &Term) -> Vec<String> {
    term.as_list().unwrap_or_else(|| vec![term]).into_iter().map(text).collect()
}

fn conditions(list: &Term) -> Result<Vec<Condition>, Error> {
    let malformed = |term| Error::new(format!("no_head/2 takes lists of Attribute = Values, not {term}"));
    let condition = |term| {
        let [attribute, values] = Term::matches(term, "=").ok_or_else(|| malformed(term))?;
        Ok(Condition { attribute: text(attribute), values: texts(values) })
    };
    list.as_list().ok_or_else(|| malformed(list))?.into_iter().map(condition).collect()
}
