//! Compiled feature templates, which turn a pair of bunsetsu into 32-bit feature keys.

use smallvec::SmallVec;

use super::gtree::Rules;
use super::pair::{Pair, Relation};
use super::profile::{Attribute, Bag, Profile, mix, named};
use super::spec::{Objective, Spec, TemplateSpec, Use, unknown};
use crate::ja::sentence::word_id;

named! {
    /// A bunsetsu, located from a pair.
    Site {
        Dependent "dep", Head "head", BeforeDependent "before_dep", AfterDependent "after_dep",
        BeforeHead "before_head", AfterHead "after_head", Root "root",
        /// The first predicate after the head.
        NextPredicate "next_predicate",
        /// The first bunsetsu between the two that has the dependent's form.
        SameForm "same_form",
        /// The first bunsetsu between the two whose head word has the head's part of speech.
        SameHead "same_head",
    }
}

/// The value of every attribute of a site that has no bunsetsu.
const ABSENT: u32 = u32::MAX;

impl Site {
    fn find<'a>(self, profiles: &'a [Profile], pair: &Pair) -> Option<&'a Profile> {
        let like = |end: usize, attribute| {
            let mut between = profiles[pair.dependent + 1..pair.head].iter();
            between.find(|other| other.get(attribute) == profiles[end].get(attribute))
        };
        match self {
            Site::Dependent => profiles.get(pair.dependent),
            Site::Head => profiles.get(pair.head),
            Site::BeforeDependent => profiles[..pair.dependent].last(),
            Site::AfterDependent => profiles.get(pair.dependent + 1),
            Site::BeforeHead => profiles[..pair.head].last(),
            Site::AfterHead => profiles.get(pair.head + 1),
            Site::Root => profiles.last(),
            Site::NextPredicate => profiles[pair.head + 1..].iter().find(|other| other.is_predicate()),
            Site::SameForm => like(pair.dependent, Attribute::Form),
            Site::SameHead => like(pair.head, Attribute::Subpos),
        }
    }
}

/// A basic feature with one value.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Single {
    At(Site, Attribute),
    Relation(Relation),
    /// Whether the dependent and the head agree.
    Same(Attribute),
}

/// A basic feature with a set of values, each of which gives a key.
#[derive(Clone, Copy, Debug)]
enum Several {
    At(Site, Bag),
    Between(Attribute),
    /// Of the bunsetsu after the head.
    Beyond(Attribute),
}

enum Basic {
    Single(Single),
    Several(Several),
}

#[derive(Clone, Debug)]
struct Template {
    /// A hash of the features' names, so that keys do not depend on the order of templates.
    seed: u32,
    /// Indices into [`Templates::singles`].
    singles: SmallVec<[u8; 16]>,
    several: Option<Several>,
}

/// The templates of one [`Use`].
#[derive(Clone, Debug, Default)]
pub(super) struct Templates {
    /// Each basic feature once, however many templates share it.
    singles: Vec<Single>,
    templates: Vec<Template>,
}

/// As many as a `u8` can index.
const MAX_SINGLES: usize = 256;

/// Space for the keys of a pair or a bunsetsu.
#[derive(Debug)]
pub(super) struct Keys {
    values: [u32; MAX_SINGLES],
    keys: Vec<u32>,
}

impl Default for Keys {
    fn default() -> Keys {
        Keys { values: [0; MAX_SINGLES], keys: Vec::new() }
    }
}

impl Templates {
    pub fn is_empty(&self) -> bool {
        self.templates.is_empty()
    }

    fn add(&mut self, spec: &TemplateSpec, feeds: Use) -> Result<(), String> {
        let seed = word_id(&spec.features.join(" "));
        let mut template = Template { seed, singles: SmallVec::new(), several: None };
        for feature in &spec.features {
            let (site, name) = match (feature.split_once(':'), feeds) {
                (None, Use::Bunsetsu) => ("dep", &feature[..]),
                (Some(_), Use::Bunsetsu) => return Err("a bunsetsu template names bare attributes".into()),
                (None, _) => ("", &feature[..]),
                (Some(parts), _) => parts,
            };
            match basic_feature(site, name)? {
                Basic::Single(single) => template.singles.push(self.index_of(single)?),
                Basic::Several(several) if template.several.is_none() => template.several = Some(several),
                Basic::Several(_) => {
                    return Err("only one feature of a template may have several values".into());
                }
            }
        }
        if self.templates.iter().all(|other| other.seed != seed) {
            self.templates.push(template);
        }
        Ok(())
    }

    fn index_of(&mut self, single: Single) -> Result<u8, String> {
        let index = self.singles.iter().position(|&other| other == single).unwrap_or_else(|| {
            self.singles.push(single);
            self.singles.len() - 1
        });
        index.try_into().map_err(|_| format!("more than {MAX_SINGLES} different basic features"))
    }

    /// The keys of a pair. For `bunsetsu` templates, the pair is [`Pair::alone`].
    pub fn keys<'a>(&self, profiles: &[Profile], pair: &Pair, space: &'a mut Keys) -> &'a [u32] {
        let Keys { values, keys } = space;
        let (dependent, head) = (&profiles[pair.dependent], &profiles[pair.head]);
        for (value, single) in values.iter_mut().zip(&self.singles) {
            *value = match *single {
                Single::At(Site::Dependent, attribute) => dependent.get(attribute),
                Single::At(Site::Head, attribute) => head.get(attribute),
                Single::At(site, attribute) => {
                    site.find(profiles, pair).map_or(ABSENT, |at| at.get(attribute))
                }
                Single::Relation(relation) => pair.get(relation),
                Single::Same(attribute) => (dependent.get(attribute) == head.get(attribute)).into(),
            };
        }
        keys.clear();
        for template in &self.templates {
            let key =
                template.singles.iter().fold(template.seed, |key, &at| mix(key, values[usize::from(at)]));
            let (others, attribute) = match template.several {
                None => {
                    keys.push(key);
                    continue;
                }
                Some(Several::At(site, bag)) => {
                    let values = site.find(profiles, pair).map_or(&[][..], |at| at.bag(bag));
                    keys.extend(values.iter().map(|&value| mix(key, value)));
                    continue;
                }
                Some(Several::Between(attribute)) => (&profiles[pair.dependent + 1..pair.head], attribute),
                Some(Several::Beyond(attribute)) => (&profiles[pair.head + 1..], attribute),
            };
            let start = keys.len();
            for key in others.iter().map(|other| mix(key, other.get(attribute))) {
                if !keys[start..].contains(&key) {
                    keys.push(key);
                }
            }
        }
        keys
    }
}

fn basic_feature(site: &str, name: &str) -> Result<Basic, String> {
    let attribute = || {
        Attribute::named(name).ok_or_else(|| match Bag::named(name) {
            Some(_) => format!("`{name}` has several values, so it cannot follow `{site}:`"),
            None => unknown("attribute", name, &[Attribute::NAMES, Bag::NAMES].concat()),
        })
    };
    Ok(match (site, Site::named(site), Bag::named(name)) {
        ("", ..) => Basic::Single(Single::Relation(
            Relation::named(name).ok_or_else(|| unknown("relation", name, Relation::NAMES))?,
        )),
        ("same", ..) => Basic::Single(Single::Same(attribute()?)),
        ("between", ..) => Basic::Several(Several::Between(attribute()?)),
        ("beyond", ..) => Basic::Several(Several::Beyond(attribute()?)),
        (_, Some(site), Some(bag)) => Basic::Several(Several::At(site, bag)),
        (_, Some(site), None) => Basic::Single(Single::At(site, attribute()?)),
        (_, None, _) => {
            return Err(unknown("site", site, &[Site::NAMES, &["same", "between", "beyond"]].concat()));
        }
    })
}

/// A compiled [`Spec`].
#[derive(Clone, Debug)]
pub(super) struct Features {
    pub objective: Objective,
    pub rules: Rules,
    templates: [Templates; Use::NAMES.len()],
}

impl Features {
    pub fn compile(spec: &Spec) -> Result<Features, String> {
        let name = &spec.objective;
        let objective = Objective::named(name).ok_or_else(|| unknown("objective", name, Objective::NAMES))?;
        let mut templates: [Templates; Use::NAMES.len()] = Default::default();
        for template in &spec.templates {
            let feeds = Use::parse(&template.feeds)?;
            let in_template = |cause| format!("in the template [{}]: {cause}", template.features.join(", "));
            templates[feeds as usize].add(template, feeds).map_err(in_template)?;
        }
        Ok(Features { objective, rules: Rules::compile(&spec.rules)?, templates })
    }

    pub fn of(&self, feeds: Use) -> &Templates {
        &self.templates[feeds as usize]
    }
}
