//! Compiled feature templates, which turn a pair of bunsetsu into 32-bit feature keys.

use super::gtree::Rules;
use super::lists::Lists;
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
    #[inline(always)]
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

/// The most features with one value that a template may have.
const MAX_CONJUNCTS: usize = 6;
/// Templates that all have at most this many are summed with fewer additions.
const NARROW: usize = 2;
/// As many as a `u8` can index, with one that is always zero.
const MAX_SINGLES: usize = 255;

/// A template's key is the sum of its seed and of a hash of each feature's name and value. A feature is
/// thus hashed once however many templates have it, and every template takes the same few additions.
#[derive(Clone, Copy, Debug)]
struct Template {
    /// A hash of the features' names, so that keys do not depend on the order of templates.
    seed: u32,
    /// Indices into [`Keys::hashes`], padded with 0.
    singles: [u8; MAX_CONJUNCTS],
}

/// A basic feature, the hash of its name, and its index in [`Keys::hashes`].
type Hashed<T> = (T, u32, u8);

/// The templates of one [`Use`].
#[derive(Clone, Debug, Default)]
pub(super) struct Templates {
    /// The distinct features, by kind, so that the loops over them do not branch.
    of_dependent: Vec<Hashed<Attribute>>,
    of_head: Vec<Hashed<Attribute>>,
    elsewhere: Vec<Hashed<(Site, Attribute)>>,
    relations: Vec<Hashed<Relation>>,
    agreements: Vec<Hashed<Attribute>>,
    singles: Vec<Single>,
    plain: Vec<Template>,
    is_narrow: bool,
    with_several: Vec<(Template, Several)>,
}

/// Space for the keys of pairs or bunsetsu.
#[derive(Debug)]
pub(super) struct Keys {
    hashes: [u32; MAX_SINGLES + 1],
    pub lists: Lists,
}

impl Default for Keys {
    fn default() -> Keys {
        Keys { hashes: [0; MAX_SINGLES + 1], lists: Lists::default() }
    }
}

impl Templates {
    pub fn is_empty(&self) -> bool {
        self.plain.is_empty() && self.with_several.is_empty()
    }

    fn add(&mut self, spec: &TemplateSpec, feeds: Use) -> Result<(), String> {
        let mut template = Template { seed: word_id(&spec.features.join(" ")), singles: [0; MAX_CONJUNCTS] };
        let (mut free, mut several) = (template.singles.iter_mut(), None);
        for feature in &spec.features {
            let (site, name) = match (feature.split_once(':'), feeds) {
                (None, Use::Bunsetsu) => ("dep", &feature[..]),
                (Some(_), Use::Bunsetsu) => return Err("a bunsetsu template names bare attributes".into()),
                (None, _) => ("", &feature[..]),
                (Some(parts), _) => parts,
            };
            match basic_feature(site, name)? {
                Basic::Single(single) => {
                    let place = free.next().ok_or_else(|| format!("more than {MAX_CONJUNCTS} features"))?;
                    *place = self.index_of(single, word_id(feature))?;
                }
                Basic::Several(values) if several.is_none() => several = Some(values),
                Basic::Several(_) => {
                    return Err("only one feature of a template may have several values".into());
                }
            }
        }
        let mut all = self.plain.iter().chain(self.with_several.iter().map(|(other, _)| other));
        match several {
            _ if all.any(|other| other.seed == template.seed) => {}
            Some(several) => self.with_several.push((template, several)),
            None => self.plain.push(template),
        }
        self.is_narrow = self.plain.iter().all(|template| template.singles[NARROW] == 0);
        Ok(())
    }

    fn index_of(&mut self, single: Single, name: u32) -> Result<u8, String> {
        let known = self.singles.iter().position(|&other| other == single);
        let index = u8::try_from(1 + known.unwrap_or(self.singles.len()))
            .map_err(|_| format!("more than {MAX_SINGLES} different basic features"))?;
        if known.is_none() {
            self.singles.push(single);
            match single {
                Single::At(Site::Dependent, attribute) => self.of_dependent.push((attribute, name, index)),
                Single::At(Site::Head, attribute) => self.of_head.push((attribute, name, index)),
                Single::At(site, attribute) => self.elsewhere.push(((site, attribute), name, index)),
                Single::Relation(relation) => self.relations.push((relation, name, index)),
                Single::Same(attribute) => self.agreements.push((attribute, name, index)),
            }
        }
        Ok(index)
    }

    /// The keys of a pair. For `bunsetsu` templates, the pair is [`Pair::alone`].
    pub fn keys<'a>(&self, profiles: &[Profile], pair: &Pair, space: &'a mut Keys) -> &'a [u32] {
        space.lists.clear();
        self.push_keys(profiles, pair, space)
    }

    /// The same, as one more of the lists in `space`.
    pub fn push_keys<'a>(&self, profiles: &[Profile], pair: &Pair, space: &'a mut Keys) -> &'a [u32] {
        let Keys { hashes, lists } = space;
        let (dependent, head) = (&profiles[pair.dependent], &profiles[pair.head]);
        hash(&self.of_dependent, hashes, |attribute| dependent.get(attribute));
        hash(&self.of_head, hashes, |attribute| head.get(attribute));
        hash(&self.elsewhere, hashes, |(site, attribute)| {
            site.find(profiles, pair).map_or(ABSENT, |at| at.get(attribute))
        });
        hash(&self.relations, hashes, |relation| pair.get(relation));
        hash(&self.agreements, hashes, |attribute| (dependent.get(attribute) == head.get(attribute)).into());

        lists.push_with(|keys| {
            if self.is_narrow {
                keys.extend(self.plain.iter().map(|template| template.key::<NARROW>(hashes)));
            } else {
                keys.extend(self.plain.iter().map(|template| template.key::<MAX_CONJUNCTS>(hashes)));
            }
            for (template, several) in &self.with_several {
                several.push_keys(template.key::<MAX_CONJUNCTS>(hashes), profiles, pair, keys);
            }
        })
    }
}

impl Template {
    /// The key, if the template has at most `N` features with one value.
    #[inline]
    fn key<const N: usize>(&self, hashes: &[u32; MAX_SINGLES + 1]) -> u32 {
        self.singles[..N].iter().fold(self.seed, |key, &index| key.wrapping_add(hashes[usize::from(index)]))
    }
}

impl Several {
    /// Appends `key` mixed with each distinct value.
    #[inline]
    fn push_keys(self, key: u32, profiles: &[Profile], pair: &Pair, keys: &mut Vec<u32>) {
        let start = keys.len();
        let (others, attribute) = match self {
            Several::At(site, bag) => {
                if let Some(profile) = site.find(profiles, pair) {
                    // Mixing every place and dropping the spare ones takes no branch.
                    let (places, count) = profile.bag(bag);
                    keys.extend(places.map(|value| mix(key, value)));
                    keys.truncate(start + count);
                }
                return;
            }
            Several::Between(attribute) => (&profiles[pair.dependent + 1..pair.head], attribute),
            Several::Beyond(attribute) => (&profiles[pair.head + 1..], attribute),
        };
        for key in others.iter().map(|other| mix(key, other.get(attribute))) {
            if !keys[start..].contains(&key) {
                keys.push(key);
            }
        }
    }
}

#[inline(always)]
fn hash<T: Copy>(features: &[Hashed<T>], hashes: &mut [u32; MAX_SINGLES + 1], value: impl Fn(T) -> u32) {
    for &(feature, name, index) in features {
        hashes[usize::from(index)] = mix(name, value(feature));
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
