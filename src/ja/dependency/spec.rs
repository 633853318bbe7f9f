//! Feature templates and G-tree rules as plain data: what `kb/ja` says, and what a model keeps of it.

use super::codec::fields;
use super::profile::named;

named! {
    /// What a template's features feed.
    Use {
        /// A weight for the arc.
        Arc "arc",
        /// A weight for each label of the arc.
        Label "label",
        /// The network's vector for one bunsetsu.
        Bunsetsu "bunsetsu",
        /// The network's hidden layer for one pair.
        Pair "pair",
    }
}

impl Use {
    pub fn parse(name: &str) -> Result<Use, String> {
        Use::named(name).ok_or_else(|| unknown("use of a template", name, Use::NAMES))
    }
}

named! {
    /// What the scores of arcs are probabilities of.
    Objective {
        /// Each arc is a yes-or-no event of its own, as in the paper.
        Binary "binary",
        /// All the trees without crossings compete, and an arc has the probability of those that hold it.
        Tree "tree",
    }
}

/// A conjunction of basic features.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct TemplateSpec {
    /// The name of a [`Use`].
    pub feeds: String,
    /// The names under which it can be left out.
    pub groups: Vec<String>,
    /// Such as `dep:form` and `distance`.
    pub features: Vec<String>,
}
fields!(TemplateSpec { feeds, groups, features });

/// An attribute has one of these values.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Condition {
    pub attribute: String,
    pub values: Vec<String>,
}
fields!(Condition { attribute, values });

/// A bunsetsu that meets all of `dependent` cannot depend on one that meets all of `head`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct RuleSpec {
    pub dependent: Vec<Condition>,
    pub head: Vec<Condition>,
}
fields!(RuleSpec { dependent, head });

/// Everything about a model but its weights.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Spec {
    /// The name of an [`Objective`].
    pub objective: String,
    /// For each [`Use`], how often a feature must be seen in training.
    pub cutoffs: Vec<u32>,
    pub templates: Vec<TemplateSpec>,
    pub rules: Vec<RuleSpec>,
}
fields!(Spec { objective, cutoffs, templates, rules });

#[cfg(feature = "train")]
impl Spec {
    /// Leaves out the templates of a group, or those that use a feature (`dep:lemma`) or an attribute
    /// (`lemma`, of any bunsetsu). Several names may be joined by `+`.
    pub fn without(&self, names: &str) -> Result<Spec, String> {
        let mut spec = self.clone();
        for name in names.split('+') {
            let matches = |template: &TemplateSpec| {
                let is_named = |feature: &String| feature == name || feature.split(':').nth(1) == Some(name);
                template.groups.iter().any(|group| group == name) || template.features.iter().any(is_named)
            };
            if !self.templates.iter().any(matches) {
                let mut groups: Vec<_> = self.templates.iter().flat_map(|t| &t.groups).cloned().collect();
                groups.sort();
                groups.dedup();
                return Err(format!(
                    "no template has the group or feature `{name}`; the groups are {}",
                    groups.join(", ")
                ));
            }
            spec.templates.retain(|template| !matches(template));
        }
        Ok(spec)
    }
}

/// The message for a name that is none of `known`.
pub(super) fn unknown(what: &str, name: &str, known: &[&str]) -> String {
    format!("`{name}` is no {what}; choose from {}", known.join(", "))
}
